#include "vtkSMLamellaProxy.h"

#include "DefaultViews.h"
#include "vtkClientServerStream.h"
#include "vtkCommand.h"
#include "vtkObjectFactory.h"
#include "vtkPVXMLElement.h"
#include "vtkSMDoubleVectorProperty.h"
#include "vtkSMOrderedPropertyIterator.h"
#include "vtkSMPropertyHelper.h"
#include "vtkSMPropertyIterator.h"
#include "vtkSMSession.h"
#include "vtkSMSessionProxyManager.h"
#include "vtkSMTrace.h"

#include <algorithm>
#include <set>
#include <sstream>
#include <string>

namespace {

// An input with the hint <LamellaReplaces first="A" last="B"/> takes the place of the properties
// from A to B. One of them that was changed all the same would be ignored without a word.
std::string FindIgnoredProperty(vtkSMProxy *proxy) {
  vtkNew<vtkSMOrderedPropertyIterator> properties;
  properties->SetProxy(proxy);
  vtkPVXMLElement *span = nullptr;
  std::string input;
  bool inside = false;
  for (properties->Begin(); !properties->IsAtEnd(); properties->Next()) {
    vtkSMProperty *property = properties->GetProperty();
    const std::string name = properties->GetKey();
    vtkPVXMLElement *hints = property->GetHints();
    vtkPVXMLElement *hint = hints ? hints->FindNestedElementByName("LamellaReplaces") : nullptr;
    if (hint && vtkSMPropertyHelper(property).GetAsProxy()) {
      span = hint;
      input = name;
    }
    inside = inside || (span && name == span->GetAttributeOrEmpty("first"));
    if (inside && property->IsA("vtkSMVectorProperty") && !property->IsValueDefault()) {
      std::ostringstream fault;
      fault << name << " is set here, but it comes from the " << input
            << ". Set it there, and restore its default here.";
      return fault.str();
    }
    inside = inside && name != span->GetAttributeOrEmpty("last");
  }
  return {};
}

// The proxy and all that it depends on.
std::set<vtkSMProxy *> PipelineOf(vtkSMProxy *last) {
  std::set<vtkSMProxy *> found;
  for (std::vector<vtkSMProxy *> open{last}; !open.empty();) {
    vtkSMProxy *proxy = open.back();
    open.pop_back();
    if (proxy && found.insert(proxy).second) {
      for (unsigned int i = 0; i < proxy->GetNumberOfProducers(); ++i) {
        open.push_back(proxy->GetProducerProxy(i));
      }
    }
  }
  return found;
}

// LamellaEvolve runs its input to learn its own times. A script passes through invalid states
// while it sets properties, so those times must wait for the next update.
bool RunsInputForTimes(vtkSMProxy *last) {
  const std::set<vtkSMProxy *> pipeline = PipelineOf(last);
  return std::any_of(pipeline.begin(), pipeline.end(), [](vtkSMProxy *proxy) {
    return proxy->GetXMLName() && proxy->GetXMLName() == std::string("LamellaEvolve");
  });
}

} // namespace

vtkStandardNewMacro(vtkSMLamellaProxy);

void vtkSMLamellaProxy::UpdateVTKObjects() {
  const bool modified = this->ArePropertiesModified();
  if (modified) {
    CheckTables(this);
  }
  this->Superclass::UpdateVTKObjects();
  if (modified) {
    this->WatchUpstream();
    this->RefreshTimes();
  }
}

// A filter's times follow those of its inputs. ParaView tells it of their first change only.
void vtkSMLamellaProxy::WatchUpstream() {
  if (!this->GetProperty("Input") || !this->GetProperty("TimestepValues")) {
    return;
  }
  for (vtkSMProxy *proxy : PipelineOf(this)) {
    if (proxy != this && std::count(this->Watched.begin(), this->Watched.end(), proxy) == 0) {
      this->Watched.emplace_back(proxy);
      proxy->AddObserver(vtkCommand::UpdateEvent, this, &vtkSMLamellaProxy::FollowUpstream);
    }
  }
}

void vtkSMLamellaProxy::FollowUpstream() {
  this->WatchUpstream();
  vtkSMSessionProxyManager *manager = this->GetSessionProxyManager();
  if (manager && !manager->GetInLoadXMLState() && !RunsInputForTimes(this)) {
    this->RefreshTimes();
  }
}

void vtkSMLamellaProxy::RefreshTimes() {
  // Until it is registered, a filter may lack its input. While tracing, the new times would be
  // recorded as an assignment; the GUI refreshes them itself on Apply.
  if (this->Refreshing || !this->GetProperty("TimestepValues") || vtkSMTrace::GetActiveTracer() ||
      !this->GetSessionProxyManager()->GetProxyName("sources", this)) {
    return;
  }
  this->Refreshing = true;
  this->PostponeMesh(true); // a script may set many more properties before it wants a frame
  this->Superclass::UpdatePipelineInformation();
  this->PostponeMesh(false);
  this->Refreshing = false;
}

void vtkSMLamellaProxy::PostponeMesh(bool postpones) {
  if (this->GetProperty("NumberOfFrames") && this->GetProperty("CheckpointMegabytes")) { // a solver
    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "SetPostponesMesh"
           << static_cast<int>(postpones) << vtkClientServerStream::End;
    this->ExecuteStream(stream);
  }
}

// An automatic mesh is chosen in this pass, for which ParaView itself shows no progress.
void vtkSMLamellaProxy::UpdatePipelineInformation() {
  if (!this->Refreshing && !this->GetSessionProxyManager()->GetProxyName("sources", this)) {
    this->CreateVTKObjects(); // it is being created, and its user has yet to say what to solve
    this->PostponeMesh(true);
    this->Superclass::UpdatePipelineInformation();
    this->PostponeMesh(false);
    return;
  }
  this->GetSession()->PrepareProgress();
  this->Superclass::UpdatePipelineInformation();
  this->GetSession()->CleanupPendingProgress();
}

void vtkSMLamellaProxy::CheckTables(vtkSMProxy *proxy) {
  std::string fault = FindIgnoredProperty(proxy);
  const auto properties = vtk::TakeSmartPointer(proxy->NewPropertyIterator());
  for (properties->Begin(); !properties->IsAtEnd(); properties->Next()) {
    auto *table = vtkSMDoubleVectorProperty::SafeDownCast(properties->GetProperty());
    const int columns =
        table && table->GetRepeatCommand() ? table->GetNumberOfElementsPerCommand() : 1;
    if (columns > 1 && table->GetNumberOfElements() % columns != 0) {
      fault = std::string(properties->GetKey()) + " has " +
              std::to_string(table->GetNumberOfElements()) +
              " values; it must have whole rows of " + std::to_string(columns) + ".";
    }
  }
  const char *typing = vtkSMPropertyHelper(proxy, "TypingFault", true).GetAsString();
  fault = typing && *typing ? typing : fault;
  vtkSMPropertyHelper(proxy, "PropertyFault", true).Set(fault.c_str());
}

void vtkSMLamellaProxy::AddConsumer(vtkSMProperty *property, vtkSMProxy *consumer) {
  this->Superclass::AddConsumer(property, consumer);
  vtkSMSessionProxyManager *manager = this->GetSessionProxyManager();
  if (consumer->GetXMLName() && !manager->GetProxyName("representations", consumer)) {
    lamella::GuideDisplay(this, consumer, manager->GetInLoadXMLState());
  }
}

void vtkSMLamellaProxy::PostUpdateData(bool usingCache) {
  this->Superclass::PostUpdateData(usingCache);
  vtkSMProperty *times = this->GetProperty("TimestepValues");
  if (times && !vtkSMTrace::GetActiveTracer() && RunsInputForTimes(this)) {
    this->UpdatePropertyInformation(times);
  }
  for (const char *name : {"LastError", "Notes", "Summary"}) {
    if (vtkSMProperty *report = this->GetProperty(name)) {
      this->UpdatePropertyInformation(report);
    }
  }
}

#include "Proxies.h"

#include "lamella/problem.h"
#include "pqApplicationCore.h"
#include "pqUndoStack.h"
#include "vtkDataObject.h"
#include "vtkPVArrayInformation.h"
#include "vtkPVDataInformation.h"
#include "vtkSMProperty.h"
#include "vtkSMSourceProxy.h"

#include <algorithm>
#include <map>

namespace lamella {
namespace {

constexpr const char *GuidedMark = "Lamella.Guided";

// Diagrams, gauges and comparisons do not pass their run's field data on.
vtkPVArrayInformation *FindLabel(vtkSMSourceProxy *source, const char *name) {
  for (; source; source = InputOf(source)) {
    if (auto *label =
            source->GetDataInformation(0)->GetArrayInformation(name, vtkDataObject::FIELD)) {
      return label;
    }
  }
  return nullptr;
}

} // namespace

Edit::Edit(vtkSMProxy *proxy) : Proxy(proxy), Trace("PropertiesModified") {
  this->Trace = vtkSMTrace::TraceItemArgs().arg("proxy", proxy);
}

Edit::~Edit() { this->Proxy->UpdateVTKObjects(); }

Edit &Edit::SetAll(const char *name, const std::vector<double> &values) {
  vtkSMPropertyHelper helper(this->Proxy, name);
  if (this->Proxy->GetProperty(name)->IsA("vtkSMIntVectorProperty")) {
    helper.Set(std::vector<int>(values.begin(), values.end()).data(), values.size());
  } else {
    helper.Set(values.data(), values.size());
  }
  return *this;
}

Edit &Edit::Suggest(const char *name, const std::string &value) {
  vtkSMProperty *property = this->Proxy->GetProperty(name);
  vtkSMPropertyHelper helper(property);
  const std::string key = std::string("Lamella.") + name;
  const std::string current = helper.GetAsVariant(0).ToString();
  // The leading sign keeps an empty suggestion in a state file.
  const char *last = this->Proxy->GetAnnotation(key.c_str());
  if (last ? "=" + current == last : current.empty() || property->IsValueDefault()) {
    if (property->IsA("vtkSMStringVectorProperty")) {
      helper.Set(value.c_str());
    } else {
      helper.Set(std::stoi(value));
    }
    if (!last || "=" + value != last) {
      this->Proxy->SetAnnotation(key.c_str(), ("=" + value).c_str());
    }
  }
  return *this;
}

bool IsUndoing() {
  pqUndoStack *stack = pqApplicationCore::instance()->getUndoStack();
  return stack && (stack->getInUndo() || stack->getInRedo());
}

bool IsLamella(vtkSMProxy *proxy) {
  return proxy && (proxy->IsA("vtkSMLamellaProxy") || proxy->IsA("vtkSMLamellaPresetProxy"));
}

void MarkAsGuided(vtkSMProxy *display) { display->SetAnnotation(GuidedMark, "1"); }

bool IsGuided(vtkSMProxy *display) { return display->HasAnnotation(GuidedMark); }

std::vector<vtkSMProxy *> DisplaysIn(vtkSMProxy *view) {
  std::vector<vtkSMProxy *> displays;
  vtkSMPropertyHelper all(view, "Representations");
  for (unsigned int i = 0; i < all.GetNumberOfElements(); ++i) {
    if (InputOf(all.GetAsProxy(i))) {
      displays.push_back(all.GetAsProxy(i));
    }
  }
  return displays;
}

std::vector<vtkSMProxy *> VisibleDisplaysIn(vtkSMProxy *view) {
  std::vector<vtkSMProxy *> displays = DisplaysIn(view);
  const auto hidden = [](vtkSMProxy *display) {
    return vtkSMPropertyHelper(display, "Visibility").GetAsInt() == 0;
  };
  displays.erase(std::remove_if(displays.begin(), displays.end(), hidden), displays.end());
  return displays;
}

vtkSMSourceProxy *InputOf(vtkSMProxy *proxy) {
  vtkSMProperty *input = proxy ? proxy->GetProperty("Input") : nullptr;
  return input && vtkSMPropertyHelper(input).GetNumberOfElements() > 0
             ? vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(input).GetAsProxy())
             : nullptr;
}

bool IsInSI(vtkSMSourceProxy *source) { return FindLabel(source, "Units") != nullptr; }

bool IsRadial(vtkSMSourceProxy *source) {
  vtkPVArrayInformation *geometry = FindLabel(source, "Geometry"); // planar runs have none
  return geometry && geometry->GetComponentRange(0)[0] != LAM_GEOMETRY_DUCT;
}

std::string QuantityOf(const std::string &array) {
  std::string name = array.substr(0, array.find(" ("));
  for (const std::string prefix : {"Exact", "Reference"}) {
    name.erase(0, name.rfind(prefix, 0) == 0 ? prefix.size() : 0);
  }
  return name;
}

std::string UnitOf(const std::string &quantity) {
  static const std::map<std::string, std::string> units = {
      {"Position", "m"},          {"Time", "s"},
      {"Pressure", "Pa"},         {"Stress", "Pa"},
      {"PeakPressure", "Pa"},     {"Stiffness", "Pa"},
      {"Velocity", "m/s"},        {"SoundSpeed", "m/s"},
      {"Density", "kg/m³"},       {"SpecificVolume", "m³/kg"},
      {"InternalEnergy", "J/kg"}, {"TotalEnergy", "J/kg"},
      {"Impulse", "Pa s"},        {"Temperature", "K"}};
  const auto unit = units.find(quantity.substr(0, quantity.find("Difference")));
  return unit == units.end() ? "" : unit->second;
}

std::string TitleOf(const std::string &quantity, vtkSMSourceProxy *source) {
  const std::string name = quantity == "Position" && IsRadial(source) ? "Radius" : quantity;
  return IsInSI(source) && !UnitOf(quantity).empty() ? name + " (" + UnitOf(quantity) + ")" : name;
}

} // namespace lamella

#include "FirstApply.h"

#include "Charts.h"
#include "Displays.h"
#include "Pictures.h"
#include "Proxies.h"
#include "Spreadsheets.h"
#include "Tiling.h"
#include "pqActiveObjects.h"
#include "pqApplicationCore.h"
#include "pqApplyBehavior.h"
#include "pqCoreUtilities.h"
#include "pqDataRepresentation.h"
#include "pqObjectBuilder.h"
#include "pqPipelineBrowserWidget.h"
#include "pqPipelineSource.h"
#include "pqPropertiesPanel.h"
#include "pqProxyModifiedStateUndoElement.h"
#include "pqServerManagerModel.h"
#include "pqTimeKeeper.h"
#include "pqUndoStack.h"
#include "vtkPVProgressHandler.h"
#include "vtkSMParaViewPipelineControllerWithRendering.h"
#include "vtkSMPropertyIterator.h"
#include "vtkSMProxyLocator.h"
#include "vtkSMSession.h"
#include "vtkSMViewProxy.h"

#include <QScrollArea>
#include <QScrollBar>
#include <QTimer>

#include <algorithm>

namespace lamella {
namespace {

using Controller = vtkSMParaViewPipelineControllerWithRendering;

constexpr const char *AwaitsView = "lamellaAwaitsView"; // Qt properties of a source
constexpr const char *IsKeptUp = "lamellaIsKeptUp";     // and of a display

pqServerManagerModel *Model() { return pqApplicationCore::instance()->getServerManagerModel(); }

bool IsSpreadsheet(vtkSMProxy *view) {
  return view->GetXMLName() == std::string("SpreadSheetView");
}

// A property with the hint <LamellaWindowDefault value="..."/> has a better default than scripts
// get.
void SetWindowDefaults(pqPipelineSource *source) {
  vtkSMProxy *proxy = source->getProxy();
  const auto properties = vtk::TakeSmartPointer(proxy->NewPropertyIterator());
  for (properties->Begin(); IsLamella(proxy) && !properties->IsAtEnd(); properties->Next()) {
    int value = 0;
    vtkPVXMLElement *hint = HintOf(properties->GetProperty(), "LamellaWindowDefault");
    if (hint && hint->GetScalarAttribute("value", &value) &&
        properties->GetProperty()->IsValueDefault()) {
      Edit(proxy).Set(properties->GetKey(), value);
    }
  }
}

void Guide(vtkSMProxy *display, bool restored) {
  auto *owner = Model()->findItem<pqDataRepresentation *>(display);
  vtkSMSourceProxy *source = InputOf(display);
  if (!owner || !owner->getView() || owner->property(IsKeptUp).toBool()) {
    return;
  }
  owner->setProperty(IsKeptUp, true);
  MarkAsGuided(display);
  if (HintOf(source, "LamellaChart") && display->GetProperty("SeriesPlotCorner")) {
    GuideChart(display, restored);
  } else if ((HintOf(source, "LamellaDiagram") || HintOf(source, "LamellaDisc")) &&
             display->GetProperty("DataAxesGrid")) {
    GuidePicture(display, restored);
  } else if (HintOf(source, "LamellaColumns") && IsSpreadsheet(ViewOf(display))) {
    GuideSpreadsheet(display);
  }
}

// Curves against the same X share a chart, and the gauges' summaries a spreadsheet.
bool CanJoin(vtkSMSourceProxy *source, vtkSMViewProxy *view) {
  const std::vector<vtkSMProxy *> displays = DisplaysIn(view);
  return !displays.empty() &&
         std::all_of(displays.begin(), displays.end(), [&](vtkSMProxy *display) {
           vtkSMSourceProxy *other = InputOf(display);
           if (display->GetProperty("SeriesPlotCorner")) {
             return IsLamella(other) &&
                    AbscissaOf(source) == vtkSMPropertyHelper(display, "XArrayName").GetAsString();
           }
           // ParaView gives a new spreadsheet a display of the first port, which is then hidden.
           const bool hidden = vtkSMPropertyHelper(display, "Visibility").GetAsInt() == 0;
           return IsSpreadsheet(view) && (IsGuided(display) || hidden) &&
                  std::string(other->GetXMLName()) == source->GetXMLName();
         });
}

vtkSMViewProxy *FindView(vtkSMSourceProxy *source, const std::string &type) {
  for (vtkSMViewProxy *view : ViewsInTab()) {
    if (view->GetXMLName() == type && CanJoin(source, view)) {
      return view;
    }
  }
  return FindEmptyView(type.c_str());
}

// A comparison draws its inputs' curves itself.
void HideInputs(vtkSMSourceProxy *source, vtkSMViewProxy *view) {
  vtkPVXMLElement *hint = HintOf(source, "Visibility");
  int replaces = 1;
  if (hint) {
    hint->GetScalarAttribute("replace_input", &replaces);
  }
  for (const char *name : {"Input", "Reference"}) {
    vtkSMPropertyHelper input(source, name, true);
    if (replaces && source->GetProperty(name) && input.GetAsProxy()) {
      vtkNew<Controller>()->Hide(vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()),
                                 static_cast<int>(input.GetOutputPort()), view);
    }
  }
}

bool IsRefused(pqProxy *source) {
  const char *error =
      source ? vtkSMPropertyHelper(source->getProxy(), "LastError", true).GetAsString() : nullptr;
  return error && *error;
}

// False if the source has refused its properties, and so has nothing to show yet.
bool Show(pqPipelineSource *item) {
  vtkSMSourceProxy *source = item->getSourceProxy();
  source->UpdatePipeline(item->getServer()->getTimeKeeper()->getTime());
  if (IsRefused(item)) {
    return false;
  }
  vtkNew<Controller> controller;
  vtkSMViewProxy *first = nullptr;
  for (int port = 0; port < item->getNumberOfOutputPorts(); ++port) {
    const char *type = controller->GetPreferredViewType(source, port);
    if (!type || type == std::string("None")) {
      continue;
    }
    vtkSMViewProxy *view = FindView(source, type);
    first = first ? first : view;
    HideInputs(source, view);
    if (vtkSMProxy *display = controller->Show(source, port, view)) {
      Guide(display, false);
    }
  }
  CloseUnusedViews();
  pqActiveObjects::instance().setActiveView(Model()->findItem<pqView *>(first));
  return true;
}

void BeforeParaView(pqProxy *proxy) {
  auto *source = qobject_cast<pqPipelineSource *>(proxy);
  if (!source || !IsLamella(source->getProxy())) {
    return;
  }
  if (source->modifiedState() == pqProxy::UNINITIALIZED) {
    vtkNew<pqProxyModifiedStateUndoElement> undo;
    undo->SetSession(source->getServer()->session());
    undo->MadeUnmodified(source);
    ADD_UNDO_ELEM(undo);
    source->setModifiedState(pqProxy::UNMODIFIED); // ParaView then shows nothing
    source->setProperty(AwaitsView, true);
    // A sweep moves below its new Base in the pipeline browser, which then selects the Base.
    vtkSMPropertyHelper base(source->getProxy(), "Base", true);
    pqPipelineSource *active = pqActiveObjects::instance().activeSource();
    if (active && source->getProxy()->GetProperty("Base") &&
        base.GetAsProxy() == active->getProxy()) {
      pqActiveObjects::instance().setActiveSource(source);
    }
  }
}

// Each report repaints the whole window, which without a graphics card takes longer than ParaView's
// tenth of a second between reports. Returns the interval before.
double PaceProgress(double seconds) {
  vtkPVProgressHandler *progress =
      pqActiveObjects::instance().activeServer()->session()->GetProgressHandler();
  const double before = progress->GetProgressInterval();
  progress->SetProgressInterval(seconds);
  return before;
}

// Once every panel is applied, since the cure for a refusal may lie upstream.
void ShowAwaiting() {
  for (pqPipelineSource *source : Model()->findItems<pqPipelineSource *>()) {
    if (source->property(AwaitsView).toBool() &&
        source->modifiedState() != pqProxy::UNINITIALIZED) {
      source->setProperty(AwaitsView, source->getViews().empty() && !Show(source));
    }
  }
}

void LabelCharts() {
  for (pqView *view : Model()->findItems<pqView *>()) {
    if (LabelChart(view->getProxy())) {
      view->render();
    }
  }
}

// ParaView keeps the panel's scroll position, but what must be set, and any error, are at the top.
void ScrollToTop(pqPropertiesPanel *panel, pqProxy *source) {
  auto *area = panel->findChild<QScrollArea *>();
  if (area && source && IsLamella(source->getProxy())) {
    area->verticalScrollBar()->setValue(0);
  }
}

// Displays come back from a state file, or by Undo and Redo.
void GuideRestored() {
  for (pqDataRepresentation *display : Model()->findItems<pqDataRepresentation *>()) {
    if (IsGuided(display->getProxy())) {
      Guide(display->getProxy(), true);
    }
  }
}

// A click on an eye in the pipeline browser may add a run to a chart.
void GuideEyes(pqPipelineBrowserWidget *browser) {
  const auto added = std::make_shared<QList<QPointer<pqRepresentation>>>();
  auto *expiry = new QTimer(browser);
  expiry->setSingleShot(true);
  QObject::connect(expiry, &QTimer::timeout, [added] { added->clear(); });
  QObject::connect(Model(), &pqServerManagerModel::representationAdded, browser,
                   [added, expiry](pqRepresentation *display) {
                     added->append(display);
                     expiry->start(0);
                   });
  QObject::connect(browser, &pqFlatTreeView::clicked, browser, [added] {
    for (const auto &display : std::exchange(*added, {})) {
      if (display && display->getProxy()->GetProperty("SeriesPlotCorner") &&
          IsLamella(InputOf(display->getProxy()))) {
        Guide(display->getProxy(), false);
        display->renderViewEventually();
      }
    }
  });
}

} // namespace

void GuideFirstApply(pqPropertiesPanel *panel) {
  QWidget *window = pqCoreUtilities::mainWidget();
  auto *paraview = window->findChild<pqApplyBehavior *>();
  if (!paraview) {
    return;
  }
  // Slots run in the order of their connection.
  const auto appliedAll = qOverload<>(&pqPropertiesPanel::applied);
  QObject::disconnect(panel, nullptr, paraview, nullptr);
  paraview->unregisterPanel(panel);
  QObject::connect(panel, qOverload<pqProxy *>(&pqPropertiesPanel::applied), BeforeParaView);
  const auto interval = std::make_shared<double>();
  QObject::connect(panel, appliedAll, [interval] {
    *interval = PaceProgress(0.5);
    ShowAwaiting();
  });
  paraview->registerPanel(panel);
  QObject::connect(panel, appliedAll, [interval, panel] {
    PaceProgress(*interval);
    LabelCharts();
    if (IsRefused(pqActiveObjects::instance().activeSource())) {
      ScrollToTop(panel, pqActiveObjects::instance().activeSource());
    }
  });

  pqApplicationCore *core = pqApplicationCore::instance();
  QObject::connect(core->getObjectBuilder(), &pqObjectBuilder::sourceCreated, SetWindowDefaults);
  QObject::connect(core->getObjectBuilder(), &pqObjectBuilder::filterCreated, SetWindowDefaults);
  QObject::connect(Model(), &pqServerManagerModel::sourceAdded, panel,
                   [panel](pqPipelineSource *source) { ScrollToTop(panel, source); });
  QObject::connect(
      Model(), &pqServerManagerModel::sourceRemoved, panel,
      [] {
        const pqScopedUndoExclude unrecorded;
        LabelCharts();
      },
      Qt::QueuedConnection);
  QObject::connect(core, &pqApplicationCore::stateLoaded, GuideRestored);
  if (pqUndoStack *stack = core->getUndoStack()) {
    QObject::connect(stack, &pqUndoStack::undone, GuideRestored);
    QObject::connect(stack, &pqUndoStack::redone, GuideRestored);
  }
  GuideRestored(); // a state file on the command line may have come first
  if (auto *browser = window->findChild<pqPipelineBrowserWidget *>()) {
    GuideEyes(browser);
  }
}

} // namespace lamella

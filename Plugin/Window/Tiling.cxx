#include "Tiling.h"

#include "Observer.h"
#include "Proxies.h"
#include "pqActiveObjects.h"
#include "pqApplicationCore.h"
#include "pqMultiViewWidget.h"
#include "pqObjectBuilder.h"
#include "pqServerManagerModel.h"
#include "pqTabbedMultiViewWidget.h"
#include "vtkSMParaViewPipelineControllerWithRendering.h"
#include "vtkSMSessionProxyManager.h"
#include "vtkSMSourceProxy.h"
#include "vtkSMViewLayoutProxy.h"
#include "vtkSMViewProxy.h"

#include <QTabWidget>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <tuple>

namespace lamella {
namespace {

using Layout = vtkSMViewLayoutProxy;

constexpr double TabAspect = 1.7; // width over height, on most screens

struct Cell {
  int Location;
  double Width, Height;
  vtkSMViewProxy *View;
};

std::vector<Cell> CellsOf(Layout *layout, Cell whole = {0, TabAspect, 1, nullptr}) {
  if (!layout->IsSplitCell(whole.Location)) {
    whole.View = layout->GetView(whole.Location);
    return {whole};
  }
  const double share = layout->GetSplitFraction(whole.Location);
  const auto side = layout->GetSplitDirection(whole.Location) == Layout::HORIZONTAL ? &Cell::Width
                                                                                    : &Cell::Height;
  Cell first = whole;
  Cell second = whole;
  first.Location = Layout::GetFirstChild(whole.Location);
  second.Location = Layout::GetSecondChild(whole.Location);
  first.*side *= share;
  second.*side *= 1 - share;
  std::vector<Cell> cells = CellsOf(layout, first);
  const std::vector<Cell> others = CellsOf(layout, second);
  cells.insert(cells.end(), others.begin(), others.end());
  return cells;
}

bool IsUnused(const Cell &cell) { return !cell.View || DisplaysIn(cell.View).empty(); }

bool IsOurs(const Cell &cell) {
  const auto displays = cell.View ? DisplaysIn(cell.View) : std::vector<vtkSMProxy *>{};
  return std::all_of(displays.begin(), displays.end(),
                     [](vtkSMProxy *display) { return IsLamella(InputOf(display)); });
}

// Gives equal areas to the views of each part of the layout that has only Lamella's.
void Equalise(Layout *layout, int location = 0) {
  if (!layout->IsSplitCell(location)) {
    return;
  }
  const int first = Layout::GetFirstChild(location);
  const std::vector<Cell> cells = CellsOf(layout, {location, 1, 1, nullptr});
  const double share = static_cast<double>(CellsOf(layout, {first, 1, 1, nullptr}).size()) /
                       static_cast<double>(cells.size());
  if (std::all_of(cells.begin(), cells.end(), IsOurs) &&
      layout->GetSplitFraction(location) != share) {
    layout->SetSplitFraction(location, share);
  }
  Equalise(layout, first);
  Equalise(layout, Layout::GetSecondChild(location));
}

// Splits the largest of Lamella's views, or else the largest of all, and returns the new cell.
int Split(Layout *layout) {
  const std::vector<Cell> cells = CellsOf(layout);
  const auto rank = [](const Cell &cell) {
    return std::tuple(IsOurs(cell), std::lround(100 * cell.Width * cell.Height), -cell.Location);
  };
  const Cell cell = *std::max_element(
      cells.begin(), cells.end(), [&](const Cell &a, const Cell &b) { return rank(a) < rank(b); });
  // The first two lie one above the other, as a profile and its x-t diagram share their X.
  const bool beside = cells.size() == 1 ? !IsOurs(cell) : cell.Width > 1.2 * cell.Height;
  return layout->Split(cell.Location, beside ? Layout::HORIZONTAL : Layout::VERTICAL, 0.5) + 1;
}

void Close(vtkSMViewProxy *view) {
  pqApplicationCore *core = pqApplicationCore::instance();
  core->getObjectBuilder()->destroy(core->getServerManagerModel()->findItem<pqView *>(view));
}

pqTabbedMultiViewWidget *Tabs() {
  return qobject_cast<pqTabbedMultiViewWidget *>(
      pqApplicationCore::instance()->manager("MULTIVIEW_WIDGET"));
}

// ParaView's own answer is the tab of the active view, which an empty tab lacks.
Layout *ActiveTab() { return Tabs() ? Tabs()->layoutProxy() : nullptr; }

Layout *NewTab() {
  vtkSMSessionProxyManager *manager = pqActiveObjects::instance().proxyManager();
  const auto proxy = vtk::TakeSmartPointer(manager->NewProxy("misc", "ViewLayout"));
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->InitializeProxy(proxy);
  controller->RegisterLayoutProxy(proxy);
  Layout *layout = Layout::SafeDownCast(proxy);
  if (auto *pages = Tabs() ? Tabs()->findChild<QTabWidget *>() : nullptr) {
    pages->setCurrentWidget(Tabs()->findTab(layout));
  }
  return layout;
}

// A trace assumes that a layout's views have been mentioned before it.
void MentionInTrace(Layout *layout) {
  for (vtkSMViewProxy *view : layout->GetViews()) {
    const Edit mention(view);
  }
}

bool DetachViewsWithoutCell() {
  pqApplicationCore *core = pqApplicationCore::instance();
  for (pqView *view : core->getServerManagerModel()->findItems<pqView *>()) {
    if (IsUndoing() && !Layout::FindLayout(view->getViewProxy()) && view->widget()) {
      view->cancelPendingRenders();
      view->widget()->setParent(nullptr);
    }
  }
  return true;
}

} // namespace

void ProtectViewsFromUndo() {
  const auto watch = [](pqProxy *item) {
    if (Layout::SafeDownCast(item->getProxy())) {
      Observer::Add(item->getProxy(), vtkCommand::ConfigureEvent, DetachViewsWithoutCell);
    }
  };
  pqServerManagerModel *model = pqApplicationCore::instance()->getServerManagerModel();
  QObject::connect(model, &pqServerManagerModel::proxyAdded, watch);
  for (pqProxy *item : model->findItems<pqProxy *>()) {
    watch(item);
  }
}

std::vector<vtkSMViewProxy *> ViewsInTab() {
  std::vector<vtkSMViewProxy *> views;
  if (Layout *layout = ActiveTab()) {
    views = layout->GetViews();
  }
  pqView *active = pqActiveObjects::instance().activeView();
  std::stable_partition(views.begin(), views.end(), [active](vtkSMViewProxy *view) {
    return active && view == active->getViewProxy();
  });
  return views;
}

vtkSMViewProxy *FindEmptyView(const char *type) {
  Layout *layout = ActiveTab() ? ActiveTab() : NewTab();
  MentionInTrace(layout);
  layout->RestoreMaximizedState();
  std::vector<Cell> cells = CellsOf(layout);
  const int active = pqActiveObjects::instance().activeLayoutLocation();
  std::stable_partition(cells.begin(), cells.end(),
                        [active](const Cell &cell) { return cell.Location == active; });
  const auto unused = std::find_if(cells.begin(), cells.end(), IsUnused);
  const bool splits = unused == cells.end();
  vtkSMViewProxy *view = splits ? nullptr : unused->View;
  if (!view || std::strcmp(view->GetXMLName(), type) != 0) {
    if (view) {
      Close(view);
    }
    const int location = splits ? Split(layout) : unused->Location;
    view = pqApplicationCore::instance()
               ->getObjectBuilder()
               ->createView(type, pqActiveObjects::instance().activeServer())
               ->getViewProxy();
    vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->AssignViewToLayout(view, layout,
                                                                               location);
  }
  if (splits) {
    Equalise(layout);
  }
  return view;
}

void CloseUnusedViews() {
  while (Layout *layout = ActiveTab()) {
    const std::vector<Cell> cells = CellsOf(layout);
    const auto unused = std::find_if(cells.begin(), cells.end(),
                                     [](const Cell &cell) { return cell.View && IsUnused(cell); });
    if (unused == cells.end() || cells.size() == 1) {
      return;
    }
    Close(unused->View);
    layout->Collapse(unused->Location);
    Equalise(layout);
  }
}

void FindEmptyTab(const QString &name) {
  Layout *layout = ActiveTab();
  const std::vector<Cell> cells = layout ? CellsOf(layout) : std::vector<Cell>{};
  if (layout) {
    MentionInTrace(layout);
  }
  if (!layout || !std::all_of(cells.begin(), cells.end(), IsUnused)) {
    layout = NewTab();
  }
  pqApplicationCore::instance()->getServerManagerModel()->findItem<pqProxy *>(layout)->rename(name);
}

} // namespace lamella

#include "Toolbars.h"

#include "Charts.h"
#include "Examples.h"
#include "Pictures.h"
#include "Proxies.h"
#include "Tiling.h"
#include "pqActiveObjects.h"
#include "pqApplicationCore.h"
#include "pqServerManagerModel.h"
#include "pqUndoStack.h"
#include "vtkSMViewProxy.h"

#include <QMainWindow>
#include <QToolBar>

namespace lamella {
namespace {

// What the quantities' buttons act on: a guided display in the active view, or else in its tab.
struct Target {
  static Target Find() {
    for (vtkSMViewProxy *view : ViewsInTab()) {
      for (vtkSMProxy *display : VisibleDisplaysIn(view)) {
        const bool chart = display->GetProperty("SeriesPlotCorner") != nullptr;
        if (IsGuided(display) && (chart || display->GetProperty("LookupTable"))) {
          return {view, display, chart};
        }
      }
    }
    return {};
  }

  bool Shows(const std::string &quantity) const {
    return this->View && (this->IsChart ? ChartShows(this->View, quantity)
                                        : PictureShows(this->Display, quantity));
  }

  vtkSMViewProxy *View;
  vtkSMProxy *Display;
  bool IsChart;
};

void Toggle(const std::string &quantity) {
  const Target target = Target::Find();
  if (!target.View) {
    return;
  }
  const pqScopedUndoSet step("Show " + QString::fromStdString(quantity));
  if (target.IsChart) {
    ShowInChart(target.View, quantity, !target.Shows(quantity));
  } else {
    ColourPicture(target.Display, quantity);
  }
  pqApplicationCore::instance()->getServerManagerModel()->findItem<pqView *>(target.View)->render();
}

void AddQuantity(QToolBar *toolbar, const std::string &quantity) {
  QAction *action = toolbar->addAction(QString::fromStdString(quantity));
  action->setObjectName(action->text());
  action->setToolTip("Show or hide the " + action->text().toLower() +
                     " in the active Lamella view");
  action->setCheckable(true);
  const auto follow = [action, quantity] {
    const Target target = Target::Find();
    action->setEnabled(target.View != nullptr);
    action->setChecked(target.Shows(quantity));
  };
  QObject::connect(action, &QAction::triggered, action, [quantity] { Toggle(quantity); });
  // Whatever changes the answer also renders a view.
  const auto watch = [action, follow](pqView *view) {
    QObject::connect(view, &pqView::endRender, action, follow, Qt::QueuedConnection);
  };
  pqServerManagerModel *model = pqApplicationCore::instance()->getServerManagerModel();
  QObject::connect(model, &pqServerManagerModel::viewAdded, action, watch);
  for (pqView *view : model->findItems<pqView *>()) {
    watch(view);
  }
  QObject::connect(&pqActiveObjects::instance(), &pqActiveObjects::viewChanged, action, follow,
                   Qt::QueuedConnection);
  follow();
}

} // namespace

void AddToolbars(QMainWindow *window, pqPropertiesPanel *panel) {
  QToolBar *quantities = window->addToolBar("Lamella Quantities");
  quantities->setObjectName("LamellaQuantities");
  for (const char *quantity : {"Pressure", "Velocity", "Density"}) {
    AddQuantity(quantities, quantity);
  }
  // ParaView's first row has room beside the time, and its last row has room for the examples.
  if (auto *next = window->findChild<QToolBar *>("customViewpointsToolbar")) {
    window->insertToolBar(next, quantities);
  }
  QToolBar *examples = window->addToolBar("Lamella Examples");
  examples->setObjectName("LamellaExamples");
  AddExamples(examples, panel);
}

} // namespace lamella

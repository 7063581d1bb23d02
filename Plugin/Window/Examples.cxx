#include "Examples.h"

#include "Charts.h"
#include "Displays.h"
#include "Proxies.h"
#include "Tiling.h"
#include "pqActiveObjects.h"
#include "pqAnimationManager.h"
#include "pqAnimationScene.h"
#include "pqCoreUtilities.h"
#include "pqObjectBuilder.h"
#include "pqPVApplicationCore.h"
#include "pqPipelineSource.h"
#include "pqPropertiesPanel.h"
#include "pqServerManagerModel.h"
#include "pqTimeKeeper.h"
#include "pqUndoStack.h"
#include "vtkSMAnimationSceneProxy.h"
#include "vtkSMSessionProxyManager.h"
#include "vtkSMTimeKeeperProxy.h"
#include "vtkSMViewProxy.h"

#include <QAction>
#include <QMainWindow>
#include <QToolBar>

#include <algorithm>
#include <set>

namespace lamella {
namespace {

constexpr const char *ExampleMark = "Lamella.Example";
constexpr const char *PausedMark = "Lamella.Paused"; // its times were dropped here, not by the user

std::vector<vtkPVXMLElement *> ChildrenOf(vtkPVXMLElement *parent, const std::string &name) {
  std::vector<vtkPVXMLElement *> children;
  for (unsigned int i = 0; parent && i < parent->GetNumberOfNestedElements(); ++i) {
    if (parent->GetNestedElement(i)->GetName() == name) {
      children.push_back(parent->GetNestedElement(i));
    }
  }
  return children;
}

void SetProperties(vtkPVXMLElement *step, vtkSMProxy *proxy) {
  Edit edit(proxy);
  for (vtkPVXMLElement *setting : ChildrenOf(step, "Set")) {
    const char *name = setting->GetAttribute("name");
    if (const char *text = setting->GetAttribute("text")) {
      edit.Set(name, text);
    } else {
      std::vector<double> values(16);
      values.resize(
          setting->GetVectorAttribute("values", static_cast<int>(values.size()), values.data()));
      edit.SetAll(name, values);
    }
  }
}

// The examples last from microseconds to a second, so Play goes through one only while the active
// tab shows it, and then through no other tab's run.
void FollowTab() {
  std::set<vtkSMProxy *> shown;
  for (vtkSMViewProxy *view : ViewsInTab()) {
    for (vtkSMProxy *display : DisplaysIn(view)) {
      for (vtkSMProxy *source = InputOf(display); source; source = InputOf(source)) {
        shown.insert(source);
      }
    }
  }
  pqAnimationScene *scene = pqPVApplicationCore::instance()->animationManager()->getActiveScene();
  if (shown.empty() || !scene) {
    return;
  }
  vtkSMProxy *clock = scene->getServer()->getTimeKeeper()->getProxy();
  const auto isExample = [](vtkSMProxy *run) { return run->HasAnnotation(ExampleMark); };
  const bool showsExample = std::any_of(shown.begin(), shown.end(), isExample);
  bool changed = false;
  for (auto *source :
       pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineSource *>(
           scene->getServer())) {
    vtkSMProxy *run = source->getProxy();
    while (InputOf(run)) {
      run = InputOf(run);
    }
    vtkSMProxy *proxy = source->getProxy();
    const bool wanted = shown.count(run) > 0 || !(showsExample || isExample(run));
    if (IsLamella(run) && proxy->GetProperty("TimestepValues") &&
        (wanted ? proxy->HasAnnotation(PausedMark)
                : vtkSMTimeKeeperProxy::IsTimeSourceTracked(clock, proxy))) {
      const pqScopedUndoExclude unrecorded;
      const Edit edit(clock);
      vtkSMTimeKeeperProxy::SetSuppressTimeSource(clock, proxy, !wanted);
      wanted ? proxy->RemoveAnnotation(PausedMark) : proxy->SetAnnotation(PausedMark, "1");
      changed = true;
    }
  }
  if (changed) {
    vtkSMAnimationSceneProxy::UpdateAnimationUsingDataTimeSteps(scene->getProxy());
  }
}

void Open(vtkPVXMLElement *example, pqPropertiesPanel *panel) {
  pqActiveObjects &active = pqActiveObjects::instance();
  pqObjectBuilder *builder = pqApplicationCore::instance()->getObjectBuilder();
  const QString label = example->GetAttribute("label");
  CLEAR_UNDO_STACK(); // as for a state file; Undo would render half of the pipeline on its way
  const pqScopedUndoExclude unrecorded;
  FindEmptyTab(label);
  // Each view is drawn once it has its final size. The status bar still shows progress.
  QWidget *views = qobject_cast<QMainWindow *>(pqCoreUtilities::mainWidget())->centralWidget();
  views->setUpdatesEnabled(false);

  pqPipelineSource *run =
      builder->createSource("sources", "LamellaExperiment", active.activeServer());
  run->rename(label);
  run->getProxy()->SetAnnotation(ExampleMark, "1");
  if (example->GetAttribute("logarithmic")) {
    run->getProxy()->SetAnnotation(LogarithmicMark, "1");
  }
  SetProperties(example, run->getProxy());
  panel->apply();
  const QPointer<pqView> profile = active.activeView();
  for (vtkPVXMLElement *filter : ChildrenOf(example, "Filter")) {
    SetProperties(filter,
                  builder->createFilter("filters", filter->GetAttribute("name"), run)->getProxy());
    panel->apply();
    if (const char *quantity = filter->GetAttribute("show")) {
      ShowInChart(active.activeView()->getProxy(), "Pressure", false);
      ShowInChart(active.activeView()->getProxy(), quantity, true);
    }
  }
  active.setActiveView(profile);
  active.setActiveSource(run);
  FollowTab();

  int frame = 0;
  example->GetScalarAttribute("frame", &frame);
  const std::vector<double> times =
      vtkSMPropertyHelper(run->getProxy(), "TimestepValues").GetDoubleArray();
  if (!times.empty()) {
    Edit(pqPVApplicationCore::instance()->animationManager()->getActiveScene()->getProxy())
        .Set("AnimationTime", times[std::min<size_t>(frame, times.size() - 1)]);
  }
  views->setUpdatesEnabled(true);
}

} // namespace

void AddExamples(QToolBar *toolbar, pqPropertiesPanel *panel) {
  vtkSMProxy *experiment =
      pqActiveObjects::instance().proxyManager()->GetPrototypeProxy("sources", "LamellaExperiment");
  for (vtkPVXMLElement *example : ChildrenOf(HintOf(experiment, "LamellaExamples"), "Example")) {
    QAction *action = toolbar->addAction(example->GetAttribute("label"));
    action->setObjectName(action->text());
    action->setToolTip(QString(example->GetAttribute("help")).simplified());
    action->setStatusTip(action->toolTip());
    QObject::connect(
        action, &QAction::triggered, panel, [example = vtkSmartPointer(example), panel] {
          // A server that lacks the plugin has no such source.
          vtkSMSessionProxyManager *manager = pqActiveObjects::instance().proxyManager();
          if (manager && manager->HasDefinition("sources", "LamellaExperiment")) {
            Open(example, panel);
          } else {
            qWarning("Load the Lamella plugin on the server too.");
          }
        });
  }
  QObject::connect(&pqActiveObjects::instance(), &pqActiveObjects::viewChanged, panel, FollowTab,
                   Qt::QueuedConnection);
}

} // namespace lamella

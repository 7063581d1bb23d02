#include "Commands.h"

#include "Displays.h"
#include "Proxies.h"
#include "pqActiveObjects.h"
#include "pqAnimationManager.h"
#include "pqAnimationScene.h"
#include "pqObjectBuilder.h"
#include "pqPVApplicationCore.h"
#include "pqPipelineSource.h"
#include "pqPropertiesPanel.h"
#include "pqProxyWidget.h"
#include "pqProxyWidgetDialog.h"
#include "pqServerManagerModel.h"
#include "pqTimeKeeper.h"
#include "pqUndoStack.h"
#include "vtkDataObject.h"
#include "vtkSMAnimationSceneProxy.h"

#include <QAbstractButton>
#include <QApplication>

#include <algorithm>

namespace lamella {
namespace {

// ParaView restores a source's own properties, and not those of its preset.
void RestorePreset(pqPropertiesPanel *panel) {
  for (pqProxyWidget *fields : panel->findChildren<pqProxyWidget *>()) {
    if (fields->proxy()->IsA("vtkSMLamellaPresetProxy") && fields->isVisibleTo(panel)) {
      const pqScopedUndoSet step("Restore Defaults");
      const Edit edit(fields->proxy());
      fields->reset(); // drops what is typed but not applied
      fields->restoreDefaults();
    }
  }
}

// Undo brings back the scene's time, or the data's, but not both.
void AgreeOnTime() {
  pqAnimationScene *scene = pqPVApplicationCore::instance()->animationManager()->getActiveScene();
  bool used = false;
  const pqScopedUndoExclude unrecorded;
  for (auto *source :
       pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineSource *>()) {
    if (IsLamella(source->getProxy()) && source->getProxy()->GetProperty("TimestepValues")) {
      source->getSourceProxy()->UpdatePipelineInformation();
      used = true;
    }
  }
  if (used && scene) {
    vtkSMAnimationSceneProxy::UpdateAnimationUsingDataTimeSteps(scene->getProxy());
    const auto [start, end] = scene->getClockTimeRange();
    const double time = std::clamp(scene->getAnimationTime(), start, std::max(start, end));
    scene->setAnimationTime(time);
    scene->getServer()->getTimeKeeper()->setTime(time); // the scene tells it of changes only
    pqApplicationCore::instance()->render();
  }
}

// ParaView takes numbered files for one series, but each of these is a whole run.
void OpenOthers(pqPipelineSource *reader, const QStringList &files) {
  if (reader->getProxy()->GetXMLName() == std::string("LamellaReader") && files.size() > 1) {
    reader->rename(files.front().section('/', -1));
    for (const QString &file : files.mid(1)) {
      pqApplicationCore::instance()->getObjectBuilder()->createReader("sources", "LamellaReader",
                                                                      {file}, reader->getServer());
    }
  }
}

// The CSV writer starts on point data, of which a run has only FaceVelocity, and on five digits.
class CsvDefaults : public QObject {
public:
  using QObject::QObject;

  bool eventFilter(QObject *object, QEvent *event) override {
    auto *dialog =
        event->type() == QEvent::Polish ? qobject_cast<pqProxyWidgetDialog *>(object) : nullptr;
    vtkSMProxy *writer = dialog ? dialog->proxy() : nullptr;
    if (writer && writer->GetProperty("FieldDelimiter") && IsLamella(InputOf(writer))) {
      constexpr int Digits = 12;
      const auto port = vtkSMPropertyHelper(writer, "Input").GetOutputPort();
      vtkSMPropertyHelper association(writer, "FieldAssociation", true);
      if (InputOf(writer)->GetDataInformation(port)->DataSetTypeIsA(VTK_RECTILINEAR_GRID)) {
        association.Set(vtkDataObject::CELL);
      }
      if (writer->GetProperty("Precision")->IsValueDefault()) {
        vtkSMPropertyHelper(writer, "Precision").Set(Digits);
      }
      writer->UpdateVTKObjects();
    }
    return false;
  }
};

} // namespace

void CompleteCommands(pqPropertiesPanel *panel) {
  pqApplicationCore *core = pqApplicationCore::instance();
  if (auto *button = panel->findChild<QAbstractButton *>("PropertiesRestoreDefaults")) {
    QObject::connect(button, &QAbstractButton::clicked, panel, [panel] { RestorePreset(panel); });
  }
  if (pqUndoStack *stack = core->getUndoStack()) {
    QObject::connect(stack, &pqUndoStack::undone, AgreeOnTime);
    QObject::connect(stack, &pqUndoStack::redone, AgreeOnTime);
  }
  QObject::connect(
      core->getObjectBuilder(),
      qOverload<pqPipelineSource *, const QStringList &>(&pqObjectBuilder::readerCreated),
      OpenOthers);
  qApp->installEventFilter(new CsvDefaults(panel));
}

} // namespace lamella

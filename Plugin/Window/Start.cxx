// The one entry of this library, which Bundle/LoadWindow.cxx calls.
#include "Commands.h"
#include "FirstApply.h"
#include "Panels.h"
#include "Tiling.h"
#include "Toolbars.h"
#include "pqActiveObjects.h"
#include "pqCoreUtilities.h"
#include "pqPropertiesPanel.h"
#include "vtkSMSessionProxyManager.h"

#include <QApplication>
#include <QMainWindow>
#include <QTimer>

namespace {

// The plugin may be loaded before there is a window, or a session that knows its proxies.
bool Start() {
  auto *window = qobject_cast<QMainWindow *>(pqCoreUtilities::mainWidget());
  auto *panel = window && window->isVisible()
                    ? window->findChild<pqPropertiesPanel *>("propertiesPanel")
                    : nullptr;
  vtkSMSessionProxyManager *manager = panel ? pqActiveObjects::instance().proxyManager() : nullptr;
  if (!manager || !manager->HasDefinition("sources", "LamellaExperiment")) {
    return false;
  }
  lamella::AddPanelWidgets();
  lamella::ProtectViewsFromUndo();
  lamella::GuideFirstApply(panel);
  lamella::CompleteCommands(panel);
  lamella::AddToolbars(window, panel);
  return true;
}

void StartSoon() {
  auto *timer = new QTimer(qApp);
  QObject::connect(timer, &QTimer::timeout,
                   [timer] { Start() ? timer->stop() : timer->start(20); });
  timer->start(0);
}

} // namespace

extern "C" __attribute__((visibility("default"))) void lamella_start_window() {
  if (qApp) {
    StartSoon();
  }
}

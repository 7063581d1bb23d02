// What window.py needs of the window, and ParaView's Python cannot reach.
#include "pqEventDispatcher.h"

#include <QApplication>
#include <QWidget>

// The share of the named field's height that is on the screen.
extern "C" double share_in_sight(const char *name) {
  for (QWidget *widget : QApplication::allWidgets()) {
    if (widget->objectName() == name && widget->inherits("pqPropertyWidget") &&
        widget->isVisible() && widget->height() > 0) {
      return static_cast<double>(widget->visibleRegion().boundingRect().height()) /
             widget->height();
    }
  }
  return 0;
}

// Otherwise the player sends its next event as soon as a command processes events.
extern "C" void hold_player(bool held) { pqEventDispatcher::deferEventsIfBlocked(held); }

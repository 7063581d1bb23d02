// For window.py, since ParaView's test player cannot tell whether a field is scrolled out of sight.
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

// The Lamella toolbars: the examples, and the quantities that the active view shows.
#ifndef lamella_Toolbars_h
#define lamella_Toolbars_h

class pqPropertiesPanel;
class QMainWindow;

namespace lamella {

void AddToolbars(QMainWindow *window, pqPropertiesPanel *panel);

} // namespace lamella

#endif

// The examples of XML/Fragments/Examples.xml, each opened as a user would build it.
#ifndef lamella_Examples_h
#define lamella_Examples_h

class pqPropertiesPanel;
class QToolBar;

namespace lamella {

void AddExamples(QToolBar *toolbar, pqPropertiesPanel *panel);

} // namespace lamella

#endif

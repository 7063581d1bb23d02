// Shows a new Lamella source or filter, in place of ParaView's own way of doing so.
#ifndef lamella_FirstApply_h
#define lamella_FirstApply_h

class pqPropertiesPanel;

namespace lamella {

void GuideFirstApply(pqPropertiesPanel *panel);

} // namespace lamella

#endif

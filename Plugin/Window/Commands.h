// Makes ParaView's own commands do the whole job for Lamella: Restore Defaults, Undo, Open and
// Save Data.
#ifndef lamella_Commands_h
#define lamella_Commands_h

class pqPropertiesPanel;

namespace lamella {

void CompleteCommands(pqPropertiesPanel *panel);

} // namespace lamella

#endif

// Lamella's own widgets in the Properties panel, and what fits ParaView's to a narrow dock.
#ifndef lamella_Panels_h
#define lamella_Panels_h

namespace lamella {

void AddPanelWidgets();

} // namespace lamella

#endif

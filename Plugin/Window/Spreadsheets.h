#ifndef lamella_Spreadsheets_h
#define lamella_Spreadsheets_h

class vtkSMProxy;

namespace lamella {

// ParaView sorts a spreadsheet's columns by name. This keeps at the left those that the source
// lists in its hint <LamellaColumns first="Gauge PeakPressure"/>.
void GuideSpreadsheet(vtkSMProxy *display);

} // namespace lamella

#endif

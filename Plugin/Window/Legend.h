#ifndef lamella_Legend_h
#define lamella_Legend_h

class vtkSMProxy;

namespace lamella {

// After the chart's next render, moves its legend to where it covers least of the curves, unless
// the user has placed it.
void ClearLegendOfCurves(vtkSMProxy *view);

} // namespace lamella

#endif

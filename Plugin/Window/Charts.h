// Keeps the window's line charts readable: a colour and an axis for each curve, titles and names.
#ifndef lamella_Charts_h
#define lamella_Charts_h

#include <string>

class vtkSMProxy;

namespace lamella {

// Call it once for each guided display of a chart. One that is `restored` keeps its colours and
// axes.
void GuideChart(vtkSMProxy *display, bool restored);

// Brings a chart's titles and names up to date with its data. False for any other view.
bool LabelChart(vtkSMProxy *view);

// `quantity` is Pressure, Velocity or Density. The pressure of an experiment is its Stress.
bool ChartShows(vtkSMProxy *view, const std::string &quantity);

// A chart has two axes, so a third quantity takes the place of the one on the right.
void ShowInChart(vtkSMProxy *view, const std::string &quantity, bool shown);

// An annotation of a source whose pressures span decades.
inline constexpr const char *LogarithmicMark = "Lamella.Logarithmic";

} // namespace lamella

#endif

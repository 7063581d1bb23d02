// What a display of a Lamella proxy shows, from hints in the proxy's XML:
//
//   <LamellaChart x="Position" series="Pressure|Density"/>
//     A line chart plots, against the cell array or column `x`, those that `series` matches.
//   <LamellaDiagram/>
//     A render view stretches an x-t surface to a readable shape, and labels its axes.
#ifndef lamella_DefaultViews_h
#define lamella_DefaultViews_h

class vtkSMProxy;
class vtkSMSourceProxy;

namespace lamella {

// Call it as `display` is given its input, before ParaView picks its own defaults. A display that
// is `restored` from a state file keeps its settings.
void GuideDisplay(vtkSMSourceProxy *source, vtkSMProxy *display, bool restored);

} // namespace lamella

#endif

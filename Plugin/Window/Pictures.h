// The window's render views: an x-t diagram or a disc that fills its view, beside its colour bar.
#ifndef lamella_Pictures_h
#define lamella_Pictures_h

#include <string>

class vtkSMProxy;

namespace lamella {

// Call it once for each guided display of such a picture. One that is `restored` keeps its colours.
void GuidePicture(vtkSMProxy *display, bool restored);

// `quantity` is as for ShowInChart.
bool PictureShows(vtkSMProxy *display, const std::string &quantity);
void ColourPicture(vtkSMProxy *display, const std::string &quantity);

} // namespace lamella

#endif

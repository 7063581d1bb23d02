// Where the window puts a new view.
#ifndef lamella_Tiling_h
#define lamella_Tiling_h

#include <QString>

#include <vector>

class vtkSMViewProxy;

namespace lamella {

// A view of this type that shows nothing. It is an unused one, or takes the place of one, or
// shares the room of Lamella's other views evenly. Other views keep their contents.
vtkSMViewProxy *FindEmptyView(const char *type);

// Closes the active tab's views that have no displays, not even hidden ones.
void CloseUnusedViews();

// The views of the active tab, the active one first.
std::vector<vtkSMViewProxy *> ViewsInTab();

// Opens a tab, unless the active one shows nothing, and names it.
void FindEmptyTab(const QString &name);

// When Undo joins two cells, ParaView deletes the widget of a view that it may yet render.
void ProtectViewsFromUndo();

} // namespace lamella

#endif

// Shows a frame's layers in a line chart: a tint behind the curves, and a strip of names above.
#ifndef lamella_LayerBands_h
#define lamella_LayerBands_h

#include "vtkContextItem.h"

#include <string>
#include <vector>

class vtkChartXY;
class vtkDataArray;
class vtkFieldData;
class vtkRectilinearGrid;

namespace lamella {

class LayerBands : public vtkContextItem {
public:
  static LayerBands *New();
  vtkTypeMacro(LayerBands, vtkContextItem);

  // On the server: adds to `notes` what Read needs to know of the grid.
  static void Describe(vtkRectilinearGrid *grid, vtkFieldData *notes);

  // On the client. `x` has each cell's place along the chart's axis; null for no bands.
  void Read(vtkFieldData *notes, vtkDataArray *x);

  // Leaves room above the chart for the strip of each run in it.
  static void MakeRoom(vtkChartXY *chart);

  bool Paint(vtkContext2D *painter) override;

private:
  struct Band {
    double Left, Right;
    int Layer, Material;
    bool Broken;
    std::string Name;
  };

  static std::vector<LayerBands *> ShownIn(vtkChartXY *chart);

  std::vector<Band> Bands;
};

} // namespace lamella

#endif

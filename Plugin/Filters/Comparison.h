// Two lines on the cells of one of them, and the VTK arrays that show their difference.
#ifndef lamella_Comparison_h
#define lamella_Comparison_h

#include "AxialLine.h"

class vtkFieldData;
class vtkPolyData;
class vtkRectilinearGrid;

namespace lamella {

class Comparison {
public:
  // Throws if the lines have no quantity or no place in common. They, and the arrays of the
  // cross-section that weights means and norms, must outlive it.
  Comparison(const AxialLine &input, const AxialLine &reference, bool onReferenceMesh,
             const lam_cross_section &section);

  // Adds the reference and the differences to the input's own grid, or to one rank's part of it.
  void AddToGrid(int axis, vtkRectilinearGrid *grid) const;

  void BuildPolyline(vtkPolyData *polyline) const;
  void AddNorms(vtkFieldData *data) const;
  std::string Summary() const;

private:
  // Cell k of the dataset lies in the interval that `intervalOf(k)` gives.
  template <typename IntervalOf>
  void AddCellArrays(const std::vector<double> &faces, IntervalOf intervalOf,
                     vtkDataSet *data) const;

  const AxialLine &Input;
  const AxialLine &Reference;
  const AxialLine &Mesh;
  lam_cross_section Section;
  std::vector<int> Paired;
  std::array<lam_difference, FlowCount> Differences{};
  double InputCovered = 0;
  double ReferenceCovered = 0;
};

} // namespace lamella

#endif

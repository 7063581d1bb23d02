// Any dataset, composite or spread over ranks, reduced to cells along one axis.
#ifndef lamella_AxialLine_h
#define lamella_AxialLine_h

#include "AxialBlock.h"

namespace lamella {

struct AxialLine {
  ArrayNames Arrays; // where each quantity came from; empty if it is absent
  std::vector<double> Faces;
  std::vector<double> Values; // as in lam_line: NaN in gaps

  int64_t CellCount() const { return static_cast<int64_t>(this->Faces.size()) - 1; }
  const double *ValuesOf(int quantity) const { return &this->Values[quantity * this->CellCount()]; }

  // The means of a quantity in other cells, and the length of each that this line covers.
  void Remap(int quantity, const std::vector<double> &faces, double *means, double *lengths) const;
};

// With `distributed`, every rank must call it. All then get the same line, or throw the same.
AxialLine ReadAlongAxis(vtkDataObject *data, const AxialRequest &request, bool distributed);

} // namespace lamella

#endif

// Any dataset, composite or spread over ranks, reduced to cells along an axis, a radius or time.
#ifndef lamella_AxialLine_h
#define lamella_AxialLine_h

#include "AxialBlock.h"
#include "lamella/polyline.h"
#include "lamella/radial.h"

namespace lamella {

struct AxialLine {
  int64_t CellCount() const { return static_cast<int64_t>(this->Faces.size()) - 1; }
  double *ValuesOf(Quantity quantity) {
    return &this->Values[static_cast<int>(quantity) * this->CellCount()];
  }
  const double *ValuesOf(int quantity) const { return &this->Values[quantity * this->CellCount()]; }

  // Lends its arrays to the library, which only reads them.
  lam_line View() const;

  // Of a sloped line: the same, with more faces. See lam_line_cut.
  AxialLine Cut(const std::vector<double> &cuts, double widest) const;

  // If its rows are at the centres of the other's cells, it takes those cells.
  void AdoptCells(const AxialLine &other);

  // The means of a quantity in other cells, and the volume of each that this line covers.
  void Remap(int quantity, const lam_cross_section &section, std::vector<double> faces,
             double *means, double *volumes) const;

  Findings Found;
  std::vector<double> Faces;
  std::vector<double> Values;  // as in lam_line: NaN in gaps
  std::vector<double> Centres; // the rows' positions, if each is a cell
};

// With `distributed`, every rank must call it. All then get the same line, or throw the same.
AxialLine ReadAlongAxis(vtkDataObject *data, const AxialRequest &request, bool distributed);

// One line for each array that was derived or converted.
std::string DescribeDerivations(const Findings &found, const std::string &prefix);

} // namespace lamella

#endif

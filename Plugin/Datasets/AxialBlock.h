// One dataset or table as the library's pieces or samples along an axis.
#ifndef lamella_AxialBlock_h
#define lamella_AxialBlock_h

#include "ArrayNames.h"
#include "lamella/remap.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

class vtkDataObject;
class vtkDataSet;

namespace lamella {

// Density, velocity and pressure, in the order of Quantity.
constexpr int QuantityCount = 3;
using ArrayNames = std::array<std::string, QuantityCount>;

struct AxialRequest {
  std::string Role;     // "Input" or "Reference", as in the properties' names; empty if alone
  ArrayNames Arrays;    // empty to guess
  std::string Position; // a table's column; empty to guess
  double Scale = 1;     // position = Scale * coordinate + Shift
  double Shift = 0;
  int Axis = 0;
  std::array<bool, QuantityCount> Wanted{true, true, true};
  bool SkipNonFinite = false;
  std::array<Quantity, QuantityCount> Quantities{Quantity::Density, Quantity::Velocity,
                                                 Quantity::Pressure};
  std::optional<std::array<bool, QuantityCount>> Required{}; // if not set, any one will do
};

struct AxialBlock {
  int Dimension = -1; // of its cells; 0 for rows and loose points, -1 if it is empty
  std::string Fault;  // why it could not be read
  ArrayNames Arrays;  // empty where there is none; its values are then 0
  std::vector<lam_piece> Pieces;
  std::vector<double> Samples; // positions, in place of pieces, if Dimension is 0
  std::vector<double> Values;  // QuantityCount for each piece or sample
};

// Never throws for bad data: a block of lower dimension than the others may be as bad as it likes.
AxialBlock ReadBlock(vtkDataObject *block, const AxialRequest &request);

// A point's position along the axis. A Lamella frame shown against mass still gives its place.
double CoordinateOf(vtkDataSet *data, long long point, int axis);

} // namespace lamella

#endif

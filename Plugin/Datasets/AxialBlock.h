// One dataset or table as the library's pieces or samples along an axis, a radius or time.
#ifndef lamella_AxialBlock_h
#define lamella_AxialBlock_h

#include "AxialRequest.h"
#include "lamella/remap.h"

class vtkDataObject;
class vtkDataSet;

namespace lamella {

struct AxialBlock {
  std::string Fault; // why it could not be read
  Findings Found;
  std::vector<lam_piece> Pieces;
  std::vector<double> Samples; // positions, in place of pieces, if its dimension is 0
  std::vector<double> Values;  // the request's quantities for each, and then any slopes
};

// Never throws for bad data: a block of lower dimension than the others may be as bad as it likes.
AxialBlock ReadBlock(vtkDataObject *block, const AxialRequest &request);

// A point's position along the axis. A Lamella frame shown against mass still gives its place.
double CoordinateOf(vtkDataSet *data, long long point, int axis);

} // namespace lamella

#endif

// The two ways of reading a block, and what they share.
#ifndef lamella_BlockReaders_h
#define lamella_BlockReaders_h

#include "AxialBlock.h"
#include "FlowRecipe.h"

namespace lamella {

// A table, or a dataset's points.
void ReadSamples(vtkDataObject *block, const AxialRequest &request, AxialBlock &result);

// The cells of the result's dimension.
void ReadCells(vtkDataSet *data, const AxialRequest &request, AxialBlock &result);

// The dimension of the cells of highest dimension; 0 for loose points, and -1 if it is empty.
int DimensionOf(vtkDataSet *data);

// `flatAxis` is the normal of a mesh that lies in a coordinate plane, or else -1.
lam_radius RadiusFor(const AxialRequest &request, int flatAxis);

// The first axis in which the radius is measured.
int FirstAxisOf(const lam_radius &radius);

// The values of items, checked, and mirrored if the request says so.
class ValueReader {
public:
  ValueReader(ArraySet &arrays, const AxialRequest &request,
              const std::optional<lam_radius> &radius, Findings &found);

  // A missed probe gives NaN, which leaves a gap. `position` is for messages.
  void Read(const Item &item, const double centre[3], double position, double *values) const;

  const FlowRecipe Recipe;

private:
  const AxialRequest &Request;
  const Findings &Found;
  vtkDataArray *Valid;
};

} // namespace lamella

#endif

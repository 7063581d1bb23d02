// One frame of a run, solved or stored, and the grid that shows it.
#ifndef lamella_Frame_h
#define lamella_Frame_h

#include "ArrayPool.h"
#include "lamella/run.h"
#include "vtkDoubleArray.h"
#include "vtkFieldData.h"
#include "vtkSmartPointer.h"

#include <array>
#include <vector>

class vtkInformation;
class vtkRectilinearGrid;

namespace lamella {

// How frames are shown. Changing it never changes a solution.
struct Display {
  bool MassCoordinate = false;
  double StripHeight = 0; // 0 for a line
};

struct Frame {
  // Where to write a field's new values. An array that an earlier grid still uses is left to it,
  // so a field that is written once is shared by every grid.
  double *Overwrite(lam_field field, int64_t cellCount);

  // Takes the run's current frame. Static fields are read only if absent.
  void Read(const lam_run *run);

  // Takes what every frame says of its problem: the geometry, the units, the layers' names and the
  // estimated error.
  void Label(const lam_problem &problem);

  vtkSmartPointer<vtkFieldData> Labels;
  double Time = 0;
  lam_statistics Statistics{};
  lam_balance Balance{};
  std::array<vtkSmartPointer<vtkDoubleArray>, LAM_FIELD_COUNT> Fields; // null where absent
  ArrayPool Pool;
};

// What a refusal should leave: the pipeline rejects a structured output without an extent.
void DescribeEmptyGrid(vtkInformation *output);

void DescribeTimes(const std::vector<double> &times, vtkInformation *output);

// Announces the times and extent of the grids to come. Throws if `display` is invalid.
void DescribeSeries(const std::vector<double> &times, int64_t cellCount, const Display &display,
                    vtkInformation *output);

// The time that the pipeline asks for, kept within the announced ones.
double RequestedTime(vtkInformation *output);

// Takes the frame's arrays without copying them.
void BuildGrid(const Frame &frame, const Display &display, vtkRectilinearGrid *grid);

vtkSmartPointer<vtkDoubleArray> NewArray(const char *name, vtkIdType size);

// Adds a new array to `data`, and returns where to write its values.
double *AddArray(vtkFieldData *data, const char *name, vtkIdType size);

} // namespace lamella

#endif

// The least and greatest value of each array over a run, to which a chart can hold its axes.
#ifndef lamella_RunRanges_h
#define lamella_RunRanges_h

#include <array>
#include <map>
#include <string>

class vtkAlgorithm;
class vtkDataArray;

namespace lamella {

struct RunRanges {
  void Include(vtkDataArray *array);

  // Includes the frames of a solver or reader, from the first, as far as about a second of work
  // reaches; a run on an automatic mesh to its end. A failure only ends the survey: the frame that
  // has it reports it.
  void Survey(vtkAlgorithm *run);

  std::map<std::string, std::array<double, 2>> ByName;
};

} // namespace lamella

#endif

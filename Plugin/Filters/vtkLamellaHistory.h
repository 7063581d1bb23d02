// The base of filters that read a whole time series of Lamella frames, and give one timeless
// result.
#ifndef vtkLamellaHistory_h
#define vtkLamellaHistory_h

#include "GaugeRecord.h"
#include "vtkLamellaAlgorithm.h"
#include "vtkSmartPointer.h"

#include <vector>

class vtkRectilinearGrid;

class VTKLAMELLA_EXPORT vtkLamellaHistory : public vtkLamellaAlgorithm {
public:
  vtkAbstractTypeMacro(vtkLamellaHistory, vtkLamellaAlgorithm);

  // 0 leaves the choice to the filter.
  vtkSetMacro(NumberOfTimes, int);

protected:
  vtkLamellaHistory();

  struct InputFrame : lamella::GaugeInput {
    vtkSmartPointer<vtkRectilinearGrid> Grid; // keeps the snapshot's arrays alive
  };

  static InputFrame FrameOf(vtkRectilinearGrid *grid, double time);

  // Throws once the user has cancelled.
  void CheckProgress(double time, double progress);

  int FillInputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  int RequestUpdateExtent(vtkInformation *request, vtkInformationVector **inputs,
                          vtkInformationVector *outputs) override;

  // Whether the input has any time that is asked for, and not only stored ones.
  bool InputIsSolved();
  int CountInputFrames();
  int CountInputCells();

  // Evenly spaced if the input is solved; otherwise at most `count` of its frames.
  std::vector<double> ChooseTimes(int count);

  // Runs the pipeline upstream, and reports `progress`.
  InputFrame Fetch(double time, double progress);

  int NumberOfTimes = 0;
  int LeastNumberOfTimes = 0;
};

#endif

// The x-t diagram of a run: a surface with time along Y, and the paths of the interfaces.
#ifndef vtkLamellaSpaceTime_h
#define vtkLamellaSpaceTime_h

#include "vtkLamellaHistory.h"

class VTKLAMELLA_EXPORT vtkLamellaSpaceTime : public vtkLamellaHistory {
public:
  static vtkLamellaSpaceTime *New();
  vtkTypeMacro(vtkLamellaSpaceTime, vtkLamellaHistory);

  vtkSetMacro(MaximumColumns, int);
  vtkSetMacro(SchlierenContrast, double);

protected:
  vtkLamellaSpaceTime() = default;

  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  int MaximumColumns = 0;
  double SchlierenContrast = 0;
  int ColumnCount = 0;
  std::vector<double> Times;
};

#endif

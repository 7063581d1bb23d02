// Solves a set-up and gives its frames as a time series. As it stands it is LamellaLayerStack;
// with SetProblem it is a preset source.
#ifndef vtkLamellaSolver_h
#define vtkLamellaSolver_h

#include "Frame.h"
#include "vtkLamellaSetup.h"

#include <memory>

class VTKLAMELLA_EXPORT vtkLamellaSolver : public vtkLamellaSetup {
public:
  static vtkLamellaSolver *New();
  vtkTypeMacro(vtkLamellaSolver, vtkLamellaSetup);

  // Takes the place of this object's own set-up, but for threads, instructions and checkpoints.
  void SetProblem(vtkLamellaSetup *preset) { this->Assign(this->Preset, preset); }

  vtkSetMacro(NumberOfFrames, int);
  void SetXCoordinate(int massCoordinate);
  void SetStripHeight(double height);

  // While set, an information pass does not spend seconds on choosing an automatic mesh. It then
  // gives the times alone.
  void SetPostponesMesh(int postpones);

  double GetEndTime() override;
  vtkMTimeType GetMTime() override;
  vtkMTimeType GetRestartTime() override;

#ifndef __VTK_WRAP__
  lam_problem GetProblem() override;
  lam_settings GetSettings() override;

  // These four throw if the set-up is invalid. The caller may seek the run to any time.
  lam_run *GetRun();
  std::vector<double> GetFrameTimes();
  int64_t CountCells();
  // The problem, with the spacing of its automatic mesh.
  lam_problem GetMeshedProblem();
#endif

protected:
  vtkLamellaSolver();

  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

  // Null until there is one for the present properties.
  const lam_run *GetExistingRun();

  lamella::Frame Current;

private:
  vtkSmartPointer<vtkLamellaSetup> Preset;
  int NumberOfFrames = 2;
  bool PostponesMesh = false;
  bool HasPostponedMesh = false;
  lamella::Display Display;
  std::unique_ptr<lam_run, decltype(&lam_run_destroy)> Run{nullptr, lam_run_destroy};
  vtkTimeStamp RunTime;
};

#endif

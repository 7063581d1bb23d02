// Solves from the state in any dataset or table, taken at one time.
#ifndef vtkLamellaEvolve_h
#define vtkLamellaEvolve_h

#include "AxialLine.h"
#include "vtkLamellaSolver.h"

class VTKLAMELLA_EXPORT vtkLamellaEvolve : public vtkLamellaSolver {
public:
  static vtkLamellaEvolve *New();
  vtkTypeMacro(vtkLamellaEvolve, vtkLamellaSolver);

  vtkLamellaSetMacro(InputTime, double, InputTime);
  vtkLamellaSetMacro(Axis, int, Axis);
  void SetDensityArray(const char *name) { this->Select(this->FlowArrays[0], name); }
  void SetVelocityArray(const char *name) { this->Select(this->FlowArrays[1], name); }
  void SetPressureArray(const char *name) { this->Select(this->FlowArrays[2], name); }
  void SetGammaArray(const char *name) { this->Select(this->MaterialArrays[0], name); }
  void SetStiffnessArray(const char *name) { this->Select(this->MaterialArrays[1], name); }
  void SetPositionArray(const char *name) { this->Select(this->PositionArray, name); }
  vtkLamellaSetMacro(UseMaterialArrays, int, UseMaterialArrays);
  vtkLamellaSetMacro(Gamma, double, Gamma);
  vtkLamellaSetMacro(Stiffness, double, Stiffness);

  // Where the initial state came from.
  const char *GetSummary() { return this->Summary.c_str(); }

  double GetEndTime() override;
  vtkMTimeType GetRestartTime() override;

protected:
  vtkLamellaEvolve();

  int FillInputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  int RequestUpdateExtent(vtkInformation *request, vtkInformationVector **inputs,
                          vtkInformationVector *outputs) override;
  void FillInitialState(lam_problem &problem) override;

private:
  void Select(std::string &selection, const char *name);
  double ChooseInputTime();
  void ReadInput();
  void ReadLines(vtkDataObject *input);
  void ChooseProfile();

  double InputTime = 0;
  int Axis = 0;
  lamella::ArrayNames FlowArrays;
  lamella::ArrayNames MaterialArrays;
  std::string PositionArray;
  bool UseMaterialArrays = true;
  double Gamma = 0;
  double Stiffness = 0;

  lamella::AxialLine Flow;      // density, velocity and pressure
  lamella::AxialLine Materials; // gamma and Pi, in the same cells
  lam_profile Profile{};        // within those two; empty after a failure
  std::string Summary;
  vtkTimeStamp ReadTime;
};

#endif

// Solves from the state in any dataset or table, taken at one time.
#ifndef vtkLamellaEvolve_h
#define vtkLamellaEvolve_h

#include "AxialLine.h"
#include "ReadingProperties.h"
#include "Upstream.h"
#include "vtkLamellaSolver.h"

class VTKLAMELLA_EXPORT vtkLamellaEvolve : public vtkLamellaSolver {
public:
  static vtkLamellaEvolve *New();
  vtkTypeMacro(vtkLamellaEvolve, vtkLamellaSolver);

  vtkLamellaSetMacro(InputTime, double, InputTime);
  vtkLamellaReadingMacro();
  void SetDensityArray(const char *name) { this->Select(lamella::Quantity::Density, name); }
  void SetVelocityArray(const char *name) { this->Select(lamella::Quantity::Velocity, name); }
  void SetPressureArray(const char *name) { this->Select(lamella::Quantity::Pressure, name); }
  void SetGammaArray(const char *name) { this->Select(lamella::Quantity::Gamma, name); }
  void SetStiffnessArray(const char *name) { this->Select(lamella::Quantity::Stiffness, name); }
  void SetVolumeFractionArray(const char *name) {
    this->Select(lamella::Quantity::VolumeFraction, name);
  }
  void SetPositionArray(const char *name) { this->Select(lamella::Quantity::Position, name); }
  void SetMomentumArray(const char *name) { this->Select(lamella::Quantity::Momentum, name); }
  void SetEnergyArray(const char *name) { this->Select(lamella::Quantity::Energy, name); }
  void SetTemperatureArray(const char *name) { this->Select(lamella::Quantity::Temperature, name); }
  vtkLamellaSetMacro(StartAtRest, int, StartAtRest);
  vtkLamellaSetMacro(UseMaterialArrays, int, UseMaterialArrays);
  vtkLamellaSetMacro(SecondGamma, double, SecondGamma);
  vtkLamellaSetMacro(SecondStiffness, double, SecondStiffness);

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
  template <typename Member, typename Value> void SetOption(Member &member, Value value) {
    this->Assign(member, value);
  }

  void Select(lamella::Quantity quantity, const char *name);
  double ChooseInputTime();
  lamella::AxialRequest MakeRequest();
  void ReadInput();
  void PrepareCells(const lamella::AxialRequest &request);
  void MixMaterials();
  void ChooseProfile();
  std::string Doubts(const lamella::AxialRequest &request);
  std::string Summarise(double time) const;

  double InputTime = 0;
  lamella::ReadingOptions Options;
  lamella::ByQuantity<std::string> Selected{};
  bool StartAtRest = false;
  bool UseMaterialArrays = true;
  double SecondGamma = 0;
  double SecondStiffness = 0;

  lamella::Upstream Source;
  lamella::AxialLine Line; // the flow and its materials
  lam_profile Profile{};   // within the line; empty after a failure
  std::string InputNotes;
  std::string Summary;
  vtkTimeStamp ReadTime;
};

#endif

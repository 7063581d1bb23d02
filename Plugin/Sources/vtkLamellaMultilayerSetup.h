// The editable fields of a multilayer preset: two alternating materials at rest.
#ifndef vtkLamellaMultilayerSetup_h
#define vtkLamellaMultilayerSetup_h

#include "vtkLamellaSetup.h"

class VTKLAMELLA_EXPORT vtkLamellaMultilayerSetup : public vtkLamellaSetup {
public:
  static vtkLamellaMultilayerSetup *New();
  vtkTypeMacro(vtkLamellaMultilayerSetup, vtkLamellaSetup);

  vtkLamellaSetMacro(NumberOfLayers, int, NumberOfLayers);
  void SetBasePressure(double pressure);

  vtkLamellaSetMacro(FirstWidth, double, First.width);
  vtkLamellaSetMacro(FirstDensity, double, First.density);
  vtkLamellaSetMacro(FirstGamma, double, First.gamma);
  vtkLamellaSetMacro(FirstStiffness, double, First.stiffness);

  vtkLamellaSetMacro(SecondWidth, double, Second.width);
  vtkLamellaSetMacro(SecondDensity, double, Second.density);
  vtkLamellaSetMacro(SecondGamma, double, Second.gamma);
  vtkLamellaSetMacro(SecondStiffness, double, Second.stiffness);

protected:
  vtkLamellaMultilayerSetup() = default;

  void FillInitialState(lam_problem &problem) override;

private:
  int NumberOfLayers = 0;
  lam_layer First{};
  lam_layer Second{};
};

#endif

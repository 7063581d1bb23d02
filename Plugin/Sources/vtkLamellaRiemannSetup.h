// The editable fields of a Riemann preset: two states that meet at an interface.
#ifndef vtkLamellaRiemannSetup_h
#define vtkLamellaRiemannSetup_h

#include "vtkLamellaSetup.h"

class VTKLAMELLA_EXPORT vtkLamellaRiemannSetup : public vtkLamellaSetup {
public:
  static vtkLamellaRiemannSetup *New();
  vtkTypeMacro(vtkLamellaRiemannSetup, vtkLamellaSetup);

  void SetDomain(double left, double right);
  vtkLamellaSetMacro(InterfacePosition, double, InterfacePosition);

  vtkLamellaSetMacro(LeftDensity, double, Layers[0].density);
  vtkLamellaSetMacro(LeftVelocity, double, Layers[0].velocity);
  vtkLamellaSetMacro(LeftPressure, double, Layers[0].pressure);
  vtkLamellaSetMacro(LeftGamma, double, Layers[0].gamma);
  vtkLamellaSetMacro(LeftStiffness, double, Layers[0].stiffness);

  vtkLamellaSetMacro(RightDensity, double, Layers[1].density);
  vtkLamellaSetMacro(RightVelocity, double, Layers[1].velocity);
  vtkLamellaSetMacro(RightPressure, double, Layers[1].pressure);
  vtkLamellaSetMacro(RightGamma, double, Layers[1].gamma);
  vtkLamellaSetMacro(RightStiffness, double, Layers[1].stiffness);

protected:
  vtkLamellaRiemannSetup() { this->Layers.resize(2); }

  void FillInitialState(lam_problem &problem) override;

private:
  double LeftEnd = 0;
  double InterfacePosition = 0;
  double RightEnd = 0;
};

#endif

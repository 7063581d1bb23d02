// Solves a Riemann preset, and adds the exact solution at each cell's centre.
#ifndef vtkLamellaRiemannProblem_h
#define vtkLamellaRiemannProblem_h

#include "vtkLamellaSolver.h"

class VTKLAMELLA_EXPORT vtkLamellaRiemannProblem : public vtkLamellaSolver {
public:
  static vtkLamellaRiemannProblem *New();
  vtkTypeMacro(vtkLamellaRiemannProblem, vtkLamellaSolver);

protected:
  vtkLamellaRiemannProblem() = default;

  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;
};

#endif

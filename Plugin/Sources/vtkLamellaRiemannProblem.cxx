#include "vtkLamellaRiemannProblem.h"

#include "ExactArrays.h"
#include "vtkObjectFactory.h"
#include "vtkRectilinearGrid.h"

vtkStandardNewMacro(vtkLamellaRiemannProblem);

void vtkLamellaRiemannProblem::Execute(vtkInformation *request, vtkInformationVector **inputs,
                                       vtkInformationVector *outputs) {
  this->Superclass::Execute(request, inputs, outputs);
  lamella::AddExactSolution(this->GetProblem(), this->Current,
                            vtkRectilinearGrid::GetData(outputs));
}

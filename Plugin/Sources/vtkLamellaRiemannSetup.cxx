#include "vtkLamellaRiemannSetup.h"

#include "Failure.h"
#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkLamellaRiemannSetup);

void vtkLamellaRiemannSetup::SetDomain(double left, double right) {
  this->Assign(this->LeftEnd, left);
  this->Assign(this->RightEnd, right);
}

void vtkLamellaRiemannSetup::FillInitialState(lam_problem &problem) {
  if (!(this->LeftEnd < this->InterfacePosition && this->InterfacePosition < this->RightEnd)) {
    lamella::Fail("InterfacePosition is ", this->InterfacePosition,
                  "; it must lie inside Domain, which is ", this->LeftEnd, " to ", this->RightEnd,
                  ".");
  }
  this->Layers[0].width = this->InterfacePosition - this->LeftEnd;
  this->Layers[1].width = this->RightEnd - this->InterfacePosition;
  lamella::Call(lam_layer_check, &this->Layers.front(), "Left state");
  lamella::Call(lam_layer_check, &this->Layers.back(), "Right state");
  problem.origin = this->LeftEnd;
  this->Superclass::FillInitialState(problem);
}

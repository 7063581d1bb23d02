#include "vtkLamellaMultilayerSetup.h"

#include "Failure.h"
#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkLamellaMultilayerSetup);

void vtkLamellaMultilayerSetup::SetBasePressure(double pressure) {
  this->Assign(this->First.pressure, pressure);
  this->Assign(this->Second.pressure, pressure);
}

void vtkLamellaMultilayerSetup::FillInitialState(lam_problem &problem) {
  if (this->NumberOfLayers < 1 || this->NumberOfLayers > LAM_MAX_LAYERS) {
    lamella::Fail("NumberOfLayers is ", this->NumberOfLayers, "; it must be from 1 to ",
                  LAM_MAX_LAYERS, ".");
  }
  lamella::Call(lam_layer_check, &this->First, "First material");
  lamella::Call(lam_layer_check, &this->Second, "Second material");
  // An odd number of layers is no repeat of the pair.
  problem.repeat = this->NumberOfLayers % 2 == 0 ? this->NumberOfLayers / 2 : 1;
  this->Layers.resize(this->NumberOfLayers / problem.repeat);
  for (size_t i = 0; i < this->Layers.size(); ++i) {
    this->Layers[i] = i % 2 == 0 ? this->First : this->Second;
  }
  this->Superclass::FillInitialState(problem);
}

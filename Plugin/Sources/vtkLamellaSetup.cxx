#include "vtkLamellaSetup.h"

#include "Failure.h"

namespace {

void LendRows(const std::vector<double> &rows, lam_signal &signal) {
  signal.row_count = static_cast<int64_t>(rows.size() / 2);
  signal.rows = rows.data();
}

} // namespace

vtkLamellaSetup::vtkLamellaSetup() {
  this->SetNumberOfInputPorts(0);
  this->SetNumberOfOutputPorts(0);
  this->Given.repeat = 1;
}

void vtkLamellaSetup::AddLayer(double width, double density, double velocity, double pressure,
                               double gamma, double stiffness) {
  this->Layers.push_back({width, density, velocity, pressure, gamma, stiffness});
  this->Restart();
}

void vtkLamellaSetup::ClearLayers() {
  this->Layers.clear();
  this->Restart();
}

void vtkLamellaSetup::SetLayersFile(const char *path) {
  this->Assign(this->LayersFile, path ? path : "");
}

void vtkLamellaSetup::Restart() {
  lam_layers_release(&this->LayersOfFile);
  this->LeftLoad.Forget();
  this->RightLoad.Forget();
  this->RestartTime.Modified();
  this->Modified();
}

lam_problem vtkLamellaSetup::GetProblem() {
  this->CheckProperties();
  lam_problem problem = this->Given;
  LendRows(this->LeftRows, problem.left.signal);
  LendRows(this->RightRows, problem.right.signal);
  this->LeftLoad.Drive(problem.left);
  this->RightLoad.Drive(problem.right);
  this->FillInitialState(problem);
  return problem;
}

std::string vtkLamellaSetup::GetLoadNotes() {
  return this->LeftLoad.Notes(this->GetEndTime()) + this->RightLoad.Notes(this->GetEndTime());
}

void vtkLamellaSetup::FillInitialState(lam_problem &problem) {
  if (this->LayersFile.empty()) {
    problem.layer_count = static_cast<int64_t>(this->Layers.size());
    problem.layers = this->Layers.data();
    return;
  }
  if (this->LayersOfFile.count == 0) {
    lamella::Call(lam_layers_read, this->LayersFile.c_str(), &this->LayersOfFile);
  }
  problem.layer_count = this->LayersOfFile.count;
  problem.layers = this->LayersOfFile.layers;
  problem.origin += this->LayersOfFile.origin;
  this->Note(this->LayersOfFile.notes);
}

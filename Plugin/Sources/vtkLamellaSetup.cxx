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

void vtkLamellaSetup::AddAreaRow(double position, double area) {
  this->AreaRows.insert(this->AreaRows.end(), {position, area});
  this->Restart();
}

void vtkLamellaSetup::ClearAreaRows() {
  this->AreaRows.clear();
  this->Restart();
}

void vtkLamellaSetup::SetEndTime(double time) {
  if (this->Settings.mesh == LAM_MESH_AUTOMATIC) {
    this->Assign(this->EndTime, time);
  } else if (this->EndTime != time) {
    this->EndTime = time;
    this->Modified();
  }
}

lam_settings vtkLamellaSetup::GetSettings() {
  lam_settings settings = this->Settings;
  settings.end_time = settings.mesh == LAM_MESH_AUTOMATIC ? this->GetEndTime() : 0;
  return settings;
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
  problem.geometry.row_count = static_cast<int64_t>(this->AreaRows.size() / 2);
  problem.geometry.rows = this->AreaRows.data();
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

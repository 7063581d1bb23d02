#include "vtkLamellaSetup.h"

#include "Failure.h"
#include "lamella/layers_file.h"

#include <memory>

namespace {

std::vector<lam_layer> ReadLayers(const std::string &path) {
  lam_layer_list list{};
  const std::unique_ptr<lam_layer_list, decltype(&lam_layers_release)> owner(&list,
                                                                             lam_layers_release);
  lamella::Call(lam_layers_read, path.c_str(), &list);
  return {list.layers, list.layers + list.count};
}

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
  this->LayersOfFile.clear();
  this->RestartTime.Modified();
  this->Modified();
}

lam_problem vtkLamellaSetup::GetProblem() {
  this->CheckProperties();
  lam_problem problem = this->Given;
  LendRows(this->LeftRows, problem.left.signal);
  LendRows(this->RightRows, problem.right.signal);
  this->FillInitialState(problem);
  return problem;
}

void vtkLamellaSetup::FillInitialState(lam_problem &problem) {
  const bool fromFile = !this->LayersFile.empty();
  if (fromFile && this->LayersOfFile.empty()) {
    this->LayersOfFile = ReadLayers(this->LayersFile);
  }
  const std::vector<lam_layer> &layers = fromFile ? this->LayersOfFile : this->Layers;
  problem.layer_count = static_cast<int64_t>(layers.size());
  problem.layers = layers.data();
}

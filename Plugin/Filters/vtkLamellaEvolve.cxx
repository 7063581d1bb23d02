#include "vtkLamellaEvolve.h"

#include "Failure.h"
#include "Timeline.h"
#include "lamella/profile.h"
#include "vtkDataObject.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkMultiProcessController.h"
#include "vtkObjectFactory.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <cmath>

namespace {

using lamella::Quantity;
using Pipeline = vtkStreamingDemandDrivenPipeline;

// Under MPI each rank reads its own piece of the input, and all then hold the whole line.
std::pair<int, int> OwnPiece() {
  vtkMultiProcessController *controller = vtkMultiProcessController::GetGlobalController();
  return controller ? std::pair(controller->GetLocalProcessId(), controller->GetNumberOfProcesses())
                    : std::pair(0, 1);
}

std::string Source(Quantity quantity, const std::string &array, double constant) {
  std::ostringstream text;
  text << lamella::NameOf(quantity);
  if (array.empty()) {
    text << " = " << constant;
  } else {
    text << " from \"" << array << '"';
  }
  return text.str();
}

} // namespace

vtkStandardNewMacro(vtkLamellaEvolve);

vtkLamellaEvolve::vtkLamellaEvolve() { this->SetNumberOfInputPorts(1); }

void vtkLamellaEvolve::Select(std::string &selection, const char *name) {
  this->Assign(selection, lamella::SelectedArray(name));
}

double vtkLamellaEvolve::GetEndTime() {
  const double given = this->Superclass::GetEndTime();
  return given == 0 && this->Profile.cell_count > 0
             ? 0.25 * lam_profile_crossing_time(&this->Profile)
             : given;
}

vtkMTimeType vtkLamellaEvolve::GetRestartTime() {
  return std::max(this->Superclass::GetRestartTime(), this->ReadTime.GetMTime());
}

int vtkLamellaEvolve::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

void vtkLamellaEvolve::FillInitialState(lam_problem &problem) { problem.profile = this->Profile; }

// The output's extent and times depend on the data, so they are read in the information pass.
void vtkLamellaEvolve::Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  output->Remove(Pipeline::TIME_STEPS());
  output->Remove(Pipeline::TIME_RANGE());
  output->Remove(CAN_PRODUCE_SUB_EXTENT());
  lamella::DescribeEmptyGrid(output);
  const vtkMTimeType inputChanged =
      Pipeline::SafeDownCast(this->GetInputExecutive())->GetPipelineMTime();
  if (this->Profile.cell_count == 0 ||
      this->ReadTime < std::max(inputChanged, this->Superclass::GetRestartTime())) {
    this->ReadInput();
  }
  this->Superclass::Describe(inputs, outputs);
}

double vtkLamellaEvolve::ChooseInputTime() {
  const lamella::Timeline times(this, 0);
  if (times.Frames.empty()) {
    return 0;
  }
  // Another solver's last frame may fall a little short of the time that it was asked for.
  const double slack = 0.01 * (times.Frames.back() - times.Frames.front());
  if (!(this->InputTime <= times.Frames.back() + slack) && this->InputTime != 0) {
    lamella::Fail("InputTime is ", this->InputTime, "; the input's times run from ",
                  times.Frames.front(), " to ", times.Frames.back(), ".");
  }
  return times.Nearest(this->InputTime);
}

void vtkLamellaEvolve::ReadInput() {
  this->Profile = {};
  this->Summary.clear();
  if (this->Axis < 0 || this->Axis > 2) {
    lamella::Fail("Axis is ", this->Axis, "; it must be X, Y or Z.");
  }
  const double time = this->ChooseInputTime();
  const auto [piece, pieceCount] = OwnPiece();
  this->UpdateInput(time, piece, pieceCount);
  this->ReadLines(this->GetInputDataObject(0, 0));
  this->ChooseProfile();
  this->ReadTime.Modified();

  std::ostringstream summary;
  summary << this->Profile.cell_count << " cells at time " << time << ": "
          << Source(Quantity::Density, this->Flow.Arrays[0], 0) << ", "
          << Source(Quantity::Velocity, this->Flow.Arrays[1], 0) << ", "
          << Source(Quantity::Pressure, this->Flow.Arrays[2], 0) << ", "
          << Source(Quantity::Gamma, this->Materials.Arrays[0], this->Gamma) << ", "
          << Source(Quantity::Stiffness, this->Materials.Arrays[1], this->Stiffness) << ".";
  this->Summary = summary.str();
}

void vtkLamellaEvolve::ReadLines(vtkDataObject *input) {
  lamella::AxialRequest request;
  request.Axis = this->Axis;
  request.Position = this->PositionArray;
  request.Arrays = this->FlowArrays;
  request.Required = {true, false, true};
  this->Flow = lamella::ReadAlongAxis(input, request, true);

  request.Quantities = {Quantity::Gamma, Quantity::Stiffness, Quantity::Stiffness};
  request.Wanted = {this->UseMaterialArrays, this->UseMaterialArrays, false};
  request.Arrays = this->MaterialArrays;
  request.Required = {false, false, false};
  this->Materials = lamella::ReadAlongAxis(input, request, true);
}

void vtkLamellaEvolve::ChooseProfile() {
  const int64_t count = this->Flow.CellCount();
  double *gamma = this->Materials.Values.data();
  double *stiffness = gamma + count;
  if (this->Materials.Arrays[0].empty()) {
    std::fill_n(gamma, count, this->Gamma);
  }
  if (this->Materials.Arrays[1].empty()) {
    std::fill_n(stiffness, count, this->Stiffness);
  }

  // A line sample may stick out of its data at either end.
  const double *density = this->Flow.ValuesOf(0);
  const auto isGap = [](double value) { return std::isnan(value); };
  const int64_t first = std::find_if_not(density, density + count, isGap) - density;
  const int64_t end = std::find_if(density + first, density + count, isGap) - density;
  if (first == end || !std::all_of(density + end, density + count, isGap)) {
    lamella::Fail("The input has no data at x = ", this->Flow.Faces[end],
                  "; the fluid must have no gap.");
  }
  lam_profile_join_materials(end - first, this->Flow.ValuesOf(2) + first, gamma + first,
                             stiffness + first);
  lam_problem problem{};
  problem.profile = {end - first,
                     this->Flow.Faces.data() + first,
                     density + first,
                     this->Flow.ValuesOf(1) + first,
                     this->Flow.ValuesOf(2) + first,
                     gamma + first,
                     stiffness + first};
  lamella::Call(lam_problem_check, &problem);
  this->Profile = problem.profile;
}

// The state is already read, so this asks for whatever the input holds, and runs nothing upstream.
int vtkLamellaEvolve::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                          vtkInformationVector *) {
  vtkInformation *input = inputs[0]->GetInformationObject(0);
  vtkInformation *held = vtkDataObject::GetData(input)->GetInformation();
  const auto [piece, pieceCount] = OwnPiece();
  this->RequestInput(held->Has(vtkDataObject::DATA_TIME_STEP())
                         ? held->Get(vtkDataObject::DATA_TIME_STEP())
                         : this->InputTime,
                     piece, pieceCount, input);
  return 1;
}

#include "vtkLamellaEvolve.h"

#include "Doubts.h"
#include "Failure.h"
#include "Timeline.h"
#include "lamella/derive.h"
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

// The corners of a line are cut into at least this many cells.
constexpr int64_t FewestCells = 1000;

// A fraction that has been advected may pass its bounds by this much.
constexpr double FractionSlack = 1e-3;

} // namespace

vtkStandardNewMacro(vtkLamellaEvolve);

vtkLamellaEvolve::vtkLamellaEvolve() { this->SetNumberOfInputPorts(1); }

void vtkLamellaEvolve::Select(Quantity quantity, const char *name) {
  this->Assign(this->Selected[quantity], lamella::SelectedArray(name));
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
  this->Note(this->InputNotes);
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

lamella::AxialRequest vtkLamellaEvolve::MakeRequest() {
  lamella::AxialRequest request(this->Options);
  request.Selected = this->Selected;
  request.Wanted = {true, !this->StartAtRest, true};
  request.QuantityCount = lamella::MaterialCount;
  request.UseMaterialArrays = this->UseMaterialArrays;
  request.SecondGamma = this->SecondGamma;
  request.SecondStiffness = this->SecondStiffness;
  request.Geometry = this->GetProblem().geometry.kind;
  this->Source.Examine(this, 0, request);
  request.Axis = request.IsOneRow && request.Axis == lamella::RadiusAxis ? 0 : request.Axis;
  return request;
}

void vtkLamellaEvolve::ReadInput() {
  this->Profile = {};
  this->Summary.clear();
  lamella::CheckOptions(this->Options);
  if (this->Options.Axis == lamella::TimeAxis) {
    lamella::Fail("Axis is Time, but a history is no initial state. To drive an end with it, give "
                  "its file as LeftBoundaryFile or RightBoundaryFile.");
  }
  lamella::CheckNumber("SecondGamma", this->SecondGamma,
                       this->SecondGamma == 0 || this->SecondGamma > 1, ", and 0 or above 1");
  lamella::CheckNumber("Gamma", this->Options.Gamma,
                       this->SecondGamma == 0 || this->Options.Gamma > 1, " and above 1");
  const double time = this->ChooseInputTime();
  const auto [piece, pieceCount] = OwnPiece();
  this->UpdateInput(time, piece, pieceCount);
  const lamella::AxialRequest request = this->MakeRequest();
  this->Line = lamella::ReadAlongAxis(this->GetInputDataObject(0, 0), request, true);
  if (this->Line.Found.Is.IsSolid) {
    lamella::Fail("The input has a Stress array, so it is a run of real materials. Their laws, "
                  "strength and damage cannot be restarted from a profile. Raise that run's "
                  "EndTime, or store it and use ContinueTo.");
  }
  this->PrepareCells(request);
  this->MixMaterials();
  this->ChooseProfile();
  this->ReadTime.Modified();
  this->InputNotes = this->Doubts(request);
  this->Summary = this->Summarise(time);
}

void vtkLamellaEvolve::PrepareCells(const lamella::AxialRequest &request) {
  std::vector<double> &faces = this->Line.Faces;
  if (this->Line.Found.Is.IsCorners) {
    const int64_t count =
        std::clamp<int64_t>(this->GetSettings().cell_count, FewestCells, LAM_MAX_CELLS);
    this->Line = this->Line.Cut({}, (faces.back() - faces.front()) / static_cast<double>(count));
  } else if (this->Line.Found.Is.Dimension == 0 && lamella::PowerOf(request.Geometry) > 0 &&
             faces[1] > 0 && faces[0] < faces[1] - faces[0]) {
    faces[0] = 0; // rows say where the cells are, but not that the first begins at the centre
  }
}

void vtkLamellaEvolve::MixMaterials() {
  const double *fraction = this->Line.ValuesOf(Quantity::VolumeFraction);
  double *gamma = this->Line.ValuesOf(Quantity::Gamma);
  double *stiffness = this->Line.ValuesOf(Quantity::Stiffness);
  for (int64_t cell = 0; cell < this->Line.CellCount() && this->SecondGamma != 0; ++cell) {
    if (fraction[cell] < -FractionSlack || fraction[cell] > 1 + FractionSlack) {
      lamella::Fail("The volume fraction \"", this->Line.Found.Arrays[Quantity::VolumeFraction],
                    "\" is ", fraction[cell], " near x = ", this->Line.Faces[cell],
                    "; it must be from 0 to 1.");
    }
    lam_mix_materials(fraction[cell], this->SecondGamma, this->SecondStiffness, &gamma[cell],
                      &stiffness[cell]);
  }
}

void vtkLamellaEvolve::ChooseProfile() {
  // A line sample may stick out of its data at either end.
  const int64_t count = this->Line.CellCount();
  const double *density = this->Line.ValuesOf(Quantity::Density);
  const auto isGap = [](double value) { return std::isnan(value); };
  const int64_t first = std::find_if_not(density, density + count, isGap) - density;
  const int64_t end = std::find_if(density + first, density + count, isGap) - density;
  if (first == end || !std::all_of(density + end, density + count, isGap)) {
    lamella::Fail("The input has no data at x = ", this->Line.Faces[end],
                  "; the fluid must have no gap.");
  }
  const auto from = [&](Quantity quantity) { return this->Line.ValuesOf(quantity) + first; };
  lam_profile_join_materials(end - first, from(Quantity::Pressure), from(Quantity::Gamma),
                             from(Quantity::Stiffness));
  lam_problem problem{};
  problem.profile = {end - first,
                     this->Line.Faces.data() + first,
                     from(Quantity::Density),
                     from(Quantity::Velocity),
                     from(Quantity::Pressure),
                     from(Quantity::Gamma),
                     from(Quantity::Stiffness)};
  lamella::Call(lam_problem_check, &problem);
  this->Profile = problem.profile;
}

std::string vtkLamellaEvolve::Doubts(const lamella::AxialRequest &request) {
  const lamella::Findings &found = this->Line.Found;
  std::string notes = found.Notes + lamella::DoubtGeometry(request, found, request.Geometry) +
                      lamella::DoubtUnits(request, found, {}, "EndTime and the other properties");
  if (request.IsInSi) {
    notes += "The input comes from a LamellaExperiment, but only a stiffened gas is evolved, "
             "without strength or failure. Unless all its layers are ideal gases, raise that "
             "run's EndTime instead.\n";
  }
  if (!found.PossibleVelocities.empty()) {
    notes += "No velocity was found, so the fluid starts at rest, but it may be among " +
             found.PossibleVelocities + ". Select VelocityArray, or turn on StartAtRest.\n";
  }
  if (const std::string &name = found.Hints[Quantity::VolumeFraction]; !name.empty()) {
    notes += "\"" + name + "\" looks like a volume fraction, but all is taken for one material. " +
             "Set SecondGamma and SecondStiffness, or turn off UseMaterialArrays.\n";
  }
  // Positive if the first material is the denser.
  double contrast = 0;
  if (this->SecondGamma != 0) {
    const double *fraction = this->Line.ValuesOf(Quantity::VolumeFraction) +
                             (this->Profile.faces - this->Line.Faces.data());
    const auto [least, most] = std::minmax_element(fraction, fraction + this->Profile.cell_count);
    contrast = (*most - *least > 0.5) *
               (this->Profile.density[most - fraction] - this->Profile.density[least - fraction]);
  }
  if (contrast * (this->Options.Stiffness - this->SecondStiffness) < 0) {
    notes +=
        "The stiffer material is in the lighter cells. Gamma and Stiffness are those where \"" +
        found.Arrays[Quantity::VolumeFraction] + "\" is 1; if not, swap them with the second's.\n";
  }
  return notes;
}

std::string vtkLamellaEvolve::Summarise(double time) const {
  const lamella::Findings &found = this->Line.Found;
  std::ostringstream summary;
  summary << this->Profile.cell_count << " cells at time " << time << ": ";
  const double constants[] = {0, 0, 0, this->Options.Gamma, this->Options.Stiffness};
  for (size_t index = 0; index < std::size(constants); ++index) {
    summary << (index > 0 ? ", " : "") << lamella::NameOf(static_cast<Quantity>(index));
    if (found.Arrays[index].empty()) {
      summary << " = " << constants[index];
    } else {
      summary << " from \"" << found.Arrays[index] << '"';
    }
  }
  if (this->SecondGamma != 0) {
    summary << " where \"" << found.Arrays[Quantity::VolumeFraction] << "\" is 1, and "
            << this->SecondGamma << " and " << this->SecondStiffness << " where it is 0";
  }
  return summary.str() + "." + lamella::DescribeDerivations(found, "");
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

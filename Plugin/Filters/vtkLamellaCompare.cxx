#include "vtkLamellaCompare.h"

#include "ComparedPair.h"
#include "Comparison.h"
#include "Failure.h"
#include "Frame.h"
#include "vtkFieldData.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkPolyData.h"
#include "vtkRectilinearGrid.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <cmath>

vtkStandardNewMacro(vtkLamellaCompare);

namespace {

using lamella::CheckNumber;
using lamella::Fail;
using Pipeline = vtkStreamingDemandDrivenPipeline;

// Times that files give in single precision are no closer than this fraction of the run.
constexpr double SameTime = 1e-6;

double DurationOf(const lamella::Timeline &timeline) {
  if (timeline.Frames.empty()) {
    return 0;
  }
  const double duration = timeline.Frames.back() - timeline.Frames.front();
  return duration > 0 ? duration : std::abs(timeline.Frames.back());
}

std::string Reach(const lamella::Timeline &timeline) {
  std::ostringstream text;
  text << (timeline.Solves ? "runs" : "has frames") << " from " << timeline.Frames.front() << " to "
       << timeline.Frames.back();
  return text.str();
}

} // namespace

vtkLamellaCompare::vtkLamellaCompare() {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(1);
}

void vtkLamellaCompare::Select(int port, lamella::Quantity quantity, const char *name) {
  const std::string chosen = lamella::SelectedArray(name);
  if (chosen != this->Selected[port][quantity]) {
    this->Selected[port][quantity] = chosen;
    this->Modified();
  }
}

int vtkLamellaCompare::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1); // so that a missing one sets LastError
  return 1;
}

int vtkLamellaCompare::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataSet");
  return 1;
}

// A structured output must announce its size, which only a rectilinear input tells in advance.
int vtkLamellaCompare::RequestDataObject(vtkInformation *, vtkInformationVector **inputs,
                                         vtkInformationVector *outputs) {
  // The cells of a 2D or 3D grid are not those of a radius. Its size is not yet known.
  const bool keepsGrid =
      !this->OnReferenceMesh && vtkRectilinearGrid::GetData(inputs[0]) &&
      (this->Options.Axis != lamella::RadiusAxis || lamella::IsFromLamella(this, 0));
  vtkInformation *output = outputs->GetInformationObject(0);
  if (keepsGrid && !vtkRectilinearGrid::GetData(output)) {
    output->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkRectilinearGrid>());
  } else if (!keepsGrid && !vtkPolyData::GetData(output)) {
    output->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkPolyData>());
  }
  return 1;
}

vtkLamellaCompare::Moment vtkLamellaCompare::MomentFor(vtkInformation *output) {
  Moment moment{{this, 0}, {this, 1, this->TimeScale, this->TimeShift}, 0, 0, 0};
  if (output->Has(Pipeline::UPDATE_TIME_STEP())) {
    moment.Asked = output->Get(Pipeline::UPDATE_TIME_STEP());
  } else if (output->Has(Pipeline::TIME_RANGE())) {
    moment.Asked = output->Get(Pipeline::TIME_RANGE())[0];
  }
  moment.ReferenceTime = moment.Reference.Nearest(
      moment.Reference.HasOnlyFrames() ? moment.Asked : moment.Input.Nearest(moment.Asked));
  moment.InputTime = moment.Input.Nearest(moment.ReferenceTime);
  return moment;
}

// The frames of one side that the other can match.
std::vector<double> vtkLamellaCompare::ComparableTimes(const Moment &moment) const {
  const bool referenceLeads = moment.Reference.HasOnlyFrames() || moment.Input.Frames.empty();
  std::vector<double> times;
  for (const double time : (referenceLeads ? moment.Reference : moment.Input).Frames) {
    const double other = (referenceLeads ? moment.Input : moment.Reference).Nearest(time);
    if (std::abs(other - time) <=
        std::max(this->TimeTolerance, SameTime) * DurationOf(moment.Input)) {
      times.push_back(time);
    }
  }
  return times;
}

void vtkLamellaCompare::Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  output->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  if (vtkPolyData::GetData(output)) {
    output->Remove(Pipeline::WHOLE_EXTENT());
  }
  for (int port = 0; port < 2; ++port) {
    if (inputs[port]->GetNumberOfInformationObjects() == 0) {
      Fail(port ? "Reference" : "Input", " is not set.");
    }
  }
  CheckNumber("XScale", this->XScale, this->XScale != 0, " and not 0");
  CheckNumber("XShift", this->XShift, true, "");
  CheckNumber("TimeScale", this->TimeScale, this->TimeScale > 0, " and positive");
  CheckNumber("TimeShift", this->TimeShift, true, "");
  CheckNumber("TimeTolerance", this->TimeTolerance, this->TimeTolerance >= 0, " and not negative");
  lamella::CheckOptions(this->Options);
  CheckNumber("Gamma", this->Options.Gamma, this->Options.Gamma == 0 || this->Options.Gamma > 1,
              ", and 0 or above 1");
  CheckNumber("Stiffness", this->Options.Stiffness, true, "");
  CheckNumber("ArrivalFraction", this->ArrivalFraction,
              this->ArrivalFraction > 0 && this->ArrivalFraction <= 1, ", above 0 and at most 1");
  if (!this->CompareDensity && !this->CompareVelocity && !this->ComparePressure) {
    Fail("CompareDensity, CompareVelocity and ComparePressure are all off.");
  }
  const std::vector<double> times = this->ComparableTimes(this->MomentFor(output));
  if (!times.empty()) {
    const double range[] = {times.front(), times.back()};
    output->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    output->Set(Pipeline::TIME_RANGE(), range, 2);
  }
}

int vtkLamellaCompare::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                           vtkInformationVector *outputs) {
  vtkInformation *infos[] = {inputs[0]->GetInformationObject(0),
                             inputs[1]->GetInformationObject(0)};
  if (!infos[0] || !infos[1]) {
    return 1;
  }
  const Moment moment = this->MomentFor(outputs->GetInformationObject(0));
  const double times[] = {moment.InputTime, moment.Reference.Unscaled(moment.ReferenceTime)};
  for (int port = 0; port < 2; ++port) {
    if (std::isfinite(times[port])) {
      infos[port]->Set(Pipeline::UPDATE_TIME_STEP(), times[port]);
    }
    // The output's extent has been copied here, and would crop whatever lies upstream.
    if (const int *extent = lamella::StructuredExtent(infos[port])) {
      infos[port]->Set(Pipeline::UPDATE_EXTENT(), extent, 6);
    } else {
      infos[port]->Remove(Pipeline::UPDATE_EXTENT());
    }
  }
  return 1;
}

// Throws if the two times are too far apart. Returns a warning, or nothing.
std::string vtkLamellaCompare::CheckTimes(const Moment &moment) const {
  const double gap = std::abs(moment.InputTime - moment.ReferenceTime);
  const double duration = DurationOf(moment.Input);
  const double ownTime = moment.Reference.Unscaled(moment.ReferenceTime);
  if (moment.Input.Origin == moment.Reference.Origin && !moment.Input.Frames.empty() &&
      (this->TimeScale != 1 || this->TimeShift != 0) && ownTime != moment.InputTime) {
    Fail("Input and Reference come from one source, which cannot be at two times at once. Use a "
         "second copy of it, or a Force Time filter.");
  }
  std::ostringstream warning;
  if (gap > SameTime * duration) {
    warning << "Input cannot reach t = " << moment.ReferenceTime
            << ", the nearest time of Reference: it " << Reach(moment.Input) << ". ";
    if (gap > this->TimeTolerance * duration) {
      Fail(warning.str(), "Change its EndTime, or TimeShift, TimeScale or TimeTolerance.");
    }
    warning << "It is taken at t = " << moment.InputTime << ".";
  } else if (moment.Reference.Frames.size() > 1 && moment.Input.Frames.size() > 1 &&
             moment.Reference.HasOnlyFrames() && this->ComparableTimes(moment).size() == 1) {
    warning << "Only one time of Reference suits Input, which " << Reach(moment.Input)
            << "; Reference " << Reach(moment.Reference)
            << ". If those are frame numbers, set TimeScale.";
  }
  return warning.str();
}

lamella::AxialRequest vtkLamellaCompare::RequestFor(int port) {
  lamella::AxialRequest request(this->Options);
  request.Role = port ? "Reference" : "Input";
  request.Selected = this->Selected[port];
  request.Wanted = {this->CompareDensity, this->CompareVelocity, this->ComparePressure};
  request.SkipNonFinite = this->SkipNonFinite;
  request.AlongTime = request.Axis == lamella::TimeAxis;
  request.MayBeHistory = port == 0;
  if (port == 1) {
    request.Scale = this->XScale;
    request.Shift = this->XShift;
    request.TimeScale = this->TimeScale;
    request.TimeShift = this->TimeShift;
  }
  // A scale that is given is taken to do the converting.
  request.ConvertsPosition =
      request.Conversion != lamella::Units::Automatic || std::abs(this->XScale) == 1;
  request.ConvertsTime = request.Conversion != lamella::Units::Automatic || this->TimeScale == 1;
  this->Sources[port].Examine(this, port, request);
  // A single row of cells along X, such as a Lamella frame, has no other axis.
  if (request.AlongTime ||
      (request.IsOneRow && (port == 0 || request.Axis == lamella::RadiusAxis))) {
    request.Axis = 0;
  }
  return request;
}

void vtkLamellaCompare::Execute(vtkInformation *, vtkInformationVector **inputs,
                                vtkInformationVector *outputs) {
  vtkInformation *info = outputs->GetInformationObject(0);
  const Moment moment = this->MomentFor(info);
  const std::string warning =
      this->Options.Axis == lamella::TimeAxis ? "" : this->CheckTimes(moment);

  lamella::ComparedPair pair({vtkDataObject::GetData(inputs[0]), vtkDataObject::GetData(inputs[1])},
                             {this->RequestFor(0), this->RequestFor(1)},
                             Pipeline::GetUpdateNumberOfPieces(info) > 1);
  if (this->AlignArrivals && !pair.IsInTime()) {
    Fail("AlignArrivals is on, but it is for histories, and these are profiles.");
  }
  const double arrivalShift = this->AlignArrivals ? pair.AlignArrivals(this->ArrivalFraction) : 0;
  pair.RefineCorners(this->OnReferenceMesh);
  const lamella::Comparison comparison(pair.Lines[0], pair.Lines[1], this->OnReferenceMesh,
                                       pair.CrossSection());

  vtkDataObject *output = vtkDataObject::GetData(info);
  const bool isFirstPiece = Pipeline::GetUpdatePiece(info) == 0;
  this->Note(isFirstPiece ? warning + "\n" + pair.Doubts() : "");
  if (auto *grid = vtkRectilinearGrid::SafeDownCast(output)) {
    grid->ShallowCopy(vtkDataObject::GetData(inputs[0]));
    if (pair.Requests[0].Axis == lamella::RadiusAxis) {
      Fail("Along Radius, this Input cannot hold the result. Set Mesh to Reference.");
    }
    comparison.AddToGrid(pair.Requests[0].Axis, grid);
  } else if (isFirstPiece) {
    comparison.BuildPolyline(vtkPolyData::SafeDownCast(output));
  }
  comparison.AddNorms(output->GetFieldData());
  *lamella::AddArray(output->GetFieldData(), "InputTime", 1) = moment.InputTime;
  *lamella::AddArray(output->GetFieldData(), "ReferenceTime", 1) = moment.ReferenceTime;
  output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), moment.ReferenceTime);

  std::ostringstream summary;
  if (pair.IsInTime()) {
    *lamella::AddArray(output->GetFieldData(), "ArrivalShift", 1) = arrivalShift;
    summary << "Compared along time.";
  } else {
    summary << "Compared at t = " << moment.ReferenceTime << ". " << warning << pair.Weighting();
  }
  if (this->AlignArrivals) {
    summary << " The reference is moved by " << arrivalShift << " to align the arrivals.";
  }
  this->Summary = summary.str() + "\n" + comparison.Summary();
}

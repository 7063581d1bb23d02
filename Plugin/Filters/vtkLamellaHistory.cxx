#include "vtkLamellaHistory.h"

#include "Failure.h"
#include "Frame.h"
#include "Timeline.h"
#include "lamella/run.h"
#include "vtkCellData.h"
#include "vtkDoubleArray.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkPointData.h"
#include "vtkRectilinearGrid.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

const double *ValuesOf(vtkDataArray *array, lam_field field, vtkIdType count) {
  auto *doubles = vtkDoubleArray::SafeDownCast(array);
  if (!doubles || doubles->GetNumberOfComponents() != 1 || doubles->GetNumberOfValues() < count) {
    lamella::Fail("The input lacks the array ", lam_field_name(field),
                  "; it must be a Lamella run, solved or stored.");
  }
  return doubles->GetPointer(0);
}

bool HasStress(vtkRectilinearGrid *grid) {
  return grid->GetCellData()->HasArray(lam_field_name(LAM_FIELD_STRESS)) != 0;
}

lam_snapshot SnapshotOf(vtkRectilinearGrid *grid, double time) {
  const vtkIdType count = grid->GetNumberOfCells();
  const auto cells = [grid, count](lam_field field) {
    return ValuesOf(grid->GetCellData()->GetArray(lam_field_name(field)), field, count);
  };
  // This array is present when X is the mass coordinate.
  vtkDataArray *faces = grid->GetPointData()->GetArray(lam_field_name(LAM_FIELD_FACE_POSITION));
  return {time,
          count,
          grid->GetCellData()->HasArray(lam_field_name(LAM_FIELD_VOLUME_FRACTION)) != 0,
          ValuesOf(faces ? faces : grid->GetXCoordinates(), LAM_FIELD_FACE_POSITION, count + 1),
          cells(LAM_FIELD_DENSITY),
          cells(LAM_FIELD_VELOCITY),
          cells(HasStress(grid) ? LAM_FIELD_STRESS : LAM_FIELD_PRESSURE),
          cells(LAM_FIELD_PEAK_PRESSURE),
          cells(LAM_FIELD_IMPULSE),
          cells(LAM_FIELD_LAYER)};
}

} // namespace

vtkLamellaHistory::vtkLamellaHistory() {
  this->SetNumberOfOutputPorts(2);
  this->WholeOnFirstRank = true;
}

int vtkLamellaHistory::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject"); // Fetch explains a wrong type
  return 1;
}

void vtkLamellaHistory::Describe(vtkInformationVector **, vtkInformationVector *outputs) {
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    vtkInformation *output = outputs->GetInformationObject(port);
    output->Remove(Pipeline::TIME_STEPS());
    output->Remove(Pipeline::TIME_RANGE());
    output->Remove(Pipeline::WHOLE_EXTENT());
  }
  lamella::DescribeEmptyGrid(outputs->GetInformationObject(0));
  this->CheckUpstream();
  if (this->CountInputFrames() < 2 || this->CountInputCells() < 1) {
    lamella::Fail("The input must be a Lamella run, solved or stored, with at least two frames.");
  }
  if (this->NumberOfTimes < this->LeastNumberOfTimes || this->NumberOfTimes == 1 ||
      this->NumberOfTimes > LAM_MAX_FRAMES) {
    lamella::Fail("NumberOfTimes is ", this->NumberOfTimes, "; it must be ",
                  this->LeastNumberOfTimes < 0 ? "-1, " : "", "0, or from 2 to ", LAM_MAX_FRAMES,
                  ".");
  }
}

int vtkLamellaHistory::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                           vtkInformationVector *) {
  vtkInformation *input = inputs[0]->GetInformationObject(0);
  const double first = this->CountInputFrames() > 0 ? input->Get(Pipeline::TIME_STEPS(), 0) : 0;
  this->RequestInput(first, Pipeline::GetUpdatePiece(input),
                     Pipeline::GetUpdateNumberOfPieces(input), input);
  return 1;
}

bool vtkLamellaHistory::InputIsSolved() { return lamella::Timeline(this, 0).Solves; }

int vtkLamellaHistory::CountInputFrames() {
  return this->GetInputInformation()->Length(Pipeline::TIME_STEPS());
}

int vtkLamellaHistory::CountInputCells() {
  const int *extent = this->GetInputInformation()->Get(Pipeline::WHOLE_EXTENT());
  return extent ? extent[1] - extent[0] : 0;
}

std::vector<double> vtkLamellaHistory::ChooseTimes(int count) {
  const int frameCount = this->CountInputFrames();
  const double *frames = this->GetInputInformation()->Get(Pipeline::TIME_STEPS());
  const bool between = count != frameCount && this->InputIsSolved();
  std::vector<double> times(between ? count : std::min(count, frameCount));
  const auto size = static_cast<int64_t>(times.size());
  for (int64_t i = 0; i < size; ++i) {
    times[i] = between ? frames[0] + lam_frame_time(frames[frameCount - 1] - frames[0], size, i)
                       : frames[i * (frameCount - 1) / (size - 1)];
  }
  return times;
}

vtkLamellaHistory::InputFrame vtkLamellaHistory::FrameOf(vtkRectilinearGrid *grid, double time) {
  InputFrame frame{{}, vtkSmartPointer<vtkRectilinearGrid>::New()};
  frame.Grid->ShallowCopy(grid);
  frame.Snapshot = SnapshotOf(frame.Grid, time);
  if (HasStress(grid)) {
    const lam_field field = LAM_FIELD_FACE_VELOCITY;
    frame.FaceVelocity = ValuesOf(frame.Grid->GetPointData()->GetArray(lam_field_name(field)),
                                  field, frame.Snapshot.cell_count + 1);
  }
  return frame;
}

void vtkLamellaHistory::CheckProgress(double time, double progress) {
  if (!this->Continues(progress)) {
    lamella::Fail("The update was cancelled at time ", time, ".");
  }
}

vtkLamellaHistory::InputFrame vtkLamellaHistory::Fetch(double time, double progress) {
  this->CheckProgress(time, progress);
  this->UpdateInput(time, 0, 1);
  auto *input = vtkRectilinearGrid::SafeDownCast(this->GetInputDataObject(0, 0));
  if (!input || input->GetNumberOfCells() != this->CountInputCells()) {
    lamella::Fail("The input must be a Lamella run, solved or stored, with all its cells; at time ",
                  time, " it is not.");
  }
  return FrameOf(input, time);
}

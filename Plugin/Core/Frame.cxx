#include "Frame.h"

#include "Failure.h"
#include "lamella/substance.h"
#include "vtkCellData.h"
#include "vtkInformation.h"
#include "vtkPointData.h"
#include "vtkRectilinearGrid.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkStringArray.h"

#include <algorithm>

namespace lamella {
namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

int RowsOfPoints(const Display &display) { return display.StripHeight > 0 ? 2 : 1; }

vtkSmartPointer<vtkDoubleArray> Coordinates(const char *name, int count, double last) {
  auto coordinates = NewArray(name, count);
  coordinates->SetValue(0, 0);
  coordinates->SetValue(count - 1, last);
  return coordinates;
}

void AddFaceField(vtkDoubleArray *field, int rows, vtkPointData *data) {
  if (rows == 1) {
    data->AddArray(field);
    return;
  }
  const vtkIdType count = field->GetNumberOfValues();
  double *values = AddArray(data, field->GetName(), rows * count);
  for (int row = 0; row < rows; ++row) {
    std::copy_n(field->GetPointer(0), count, values + row * count);
  }
}

vtkStringArray *AddTexts(vtkFieldData *data, const char *name) {
  vtkNew<vtkStringArray> texts;
  texts->SetName(name);
  data->AddArray(texts);
  return texts;
}

void AddTotals(const Frame &frame, vtkFieldData *data) {
  const auto add = [data](const char *name, auto value) {
    *AddArray(data, name, 1) = static_cast<double>(value);
  };
  add("Steps", frame.Statistics.steps);
  add("RejectedSteps", frame.Statistics.rejected_steps);
  add("Stages", frame.Statistics.stages);
  add("Iterations", frame.Statistics.iterations);
  add("SolveSeconds", frame.Statistics.solve_seconds);
  add("VolumeDrift", frame.Balance.volume_drift);
  add("MomentumDrift", frame.Balance.momentum_drift);
  add("EnergyDrift", frame.Balance.energy_drift);
  for (int label = 0; frame.Labels && label < frame.Labels->GetNumberOfArrays(); ++label) {
    data->AddArray(frame.Labels->GetAbstractArray(label));
  }
}

} // namespace

vtkSmartPointer<vtkDoubleArray> NewArray(const char *name, vtkIdType size) {
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(name);
  if (!array->SetNumberOfValues(size)) {
    throw std::bad_alloc();
  }
  return array;
}

double *AddArray(vtkFieldData *data, const char *name, vtkIdType size) {
  const auto array = NewArray(name, size);
  data->AddArray(array);
  return array->GetPointer(0);
}

double *Frame::Overwrite(lam_field field, int64_t cellCount) {
  vtkSmartPointer<vtkDoubleArray> &array = this->Fields[field];
  array = nullptr; // first, so that its memory can serve again
  array = this->Pool.NewArray(lam_field_name(field),
                              cellCount + (lam_field_is_on_faces(field) ? 1 : 0));
  return array->GetPointer(0);
}

void DescribeEmptyGrid(vtkInformation *output) {
  output->Set(Pipeline::WHOLE_EXTENT(), 0, -1, 0, -1, 0, -1);
}

void DescribeTimes(const std::vector<double> &times, vtkInformation *output) {
  const double range[] = {times.front(), times.back()};
  output->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
  output->Set(Pipeline::TIME_RANGE(), range, 2);
}

void Frame::Label(const lam_problem &problem) {
  if (this->Labels) {
    return;
  }
  this->Labels = vtkSmartPointer<vtkFieldData>::New();
  if (problem.geometry.kind != LAM_GEOMETRY_PLANAR) {
    *AddArray(this->Labels, "Geometry", 1) = problem.geometry.kind;
  }
  if (problem.spacing.cell_count > 0) {
    *AddArray(this->Labels, "EstimatedError", 1) = problem.spacing.estimated_error;
  }
  if (problem.in_si_units) {
    AddTexts(this->Labels, "Units")->InsertNextValue("SI");
  }
  if (problem.substances) {
    vtkStringArray *names = AddTexts(this->Labels, "LayerNames");
    for (int64_t layer = 0; layer < problem.layer_count; ++layer) {
      const char *name = problem.substances[layer].name;
      names->InsertNextValue(std::string(name, std::find(name, name + LAM_SUBSTANCE_NAME_SIZE, 0)));
    }
  }
}

void Frame::Read(const lam_run *run) {
  std::array<double *, LAM_FIELD_COUNT> targets{};
  try {
    for (int index = 0; index < LAM_FIELD_COUNT; ++index) {
      const auto field = static_cast<lam_field>(index);
      const lam_field_use use = lam_run_field_use(run, field);
      if (use == LAM_FIELD_CHANGING || (use == LAM_FIELD_STATIC && !this->Fields[field])) {
        targets[field] = this->Overwrite(field, lam_run_cell_count(run));
      }
    }
  } catch (const std::bad_alloc &) {
    this->Fields = {}; // or an unfilled static field would pass for read
    throw;
  }
  lam_run_read(run, targets.data(), LAM_FIELD_COUNT, &this->Balance);
  this->Label(*lam_run_problem(run));
  this->Time = lam_run_time(run);
  this->Statistics = lam_run_statistics(run);
}

void DescribeSeries(const std::vector<double> &times, int64_t cellCount, const Display &display,
                    vtkInformation *output) {
  if (!(display.StripHeight >= 0 && display.StripHeight <= LAM_MAX_MAGNITUDE)) {
    Fail("StripHeight is ", display.StripHeight, "; it must be from 0 to ", LAM_MAX_MAGNITUDE, ".");
  }
  DescribeTimes(times, output);
  output->Set(Pipeline::WHOLE_EXTENT(), 0, static_cast<int>(cellCount), 0,
              RowsOfPoints(display) - 1, 0, 0);
}

double RequestedTime(vtkInformation *output) {
  const double *range = output->Get(Pipeline::TIME_RANGE());
  if (!output->Has(Pipeline::UPDATE_TIME_STEP())) {
    return range[0];
  }
  return std::clamp(output->Get(Pipeline::UPDATE_TIME_STEP()), range[0], range[1]);
}

void BuildGrid(const Frame &frame, const Display &display, vtkRectilinearGrid *grid) {
  vtkDoubleArray *positions = frame.Fields[LAM_FIELD_FACE_POSITION];
  const int rows = RowsOfPoints(display);
  grid->SetDimensions(static_cast<int>(positions->GetNumberOfValues()), rows, 1);
  grid->SetXCoordinates(display.MassCoordinate ? frame.Fields[LAM_FIELD_FACE_MASS_COORDINATE].Get()
                                               : positions);
  grid->SetYCoordinates(Coordinates("Y", rows, display.StripHeight));
  grid->SetZCoordinates(Coordinates("Z", 1, 0));

  AddFaceField(frame.Fields[LAM_FIELD_FACE_VELOCITY], rows, grid->GetPointData());
  if (display.MassCoordinate) {
    AddFaceField(positions, rows, grid->GetPointData());
  }
  for (int field = 0; field < LAM_FIELD_COUNT; ++field) {
    if (frame.Fields[field] && !lam_field_is_on_faces(static_cast<lam_field>(field))) {
      grid->GetCellData()->AddArray(frame.Fields[field]);
    }
  }
  grid->GetCellData()->SetActiveScalars(lam_field_name(LAM_FIELD_PRESSURE));
  AddTotals(frame, grid->GetFieldData());
  grid->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), frame.Time);
}

} // namespace lamella

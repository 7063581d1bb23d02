#include "vtkLamellaReader.h"

#include "ExactArrays.h"
#include "Failure.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkRectilinearGrid.h"

#include <vtksys/SystemTools.hxx>

#include <algorithm>
#include <cmath>
#include <utility>

namespace {

// `added` evenly spaced frames up to `end`; 0 for about the spacing of the last two.
void AddTimes(double end, int64_t added, std::vector<double> &times) {
  constexpr double roundOff = 1e-9;
  const double last = times.back();
  const auto stored = static_cast<int64_t>(times.size());
  const double spacing = stored > 1 ? last - times[stored - 2] : end - last;
  const double wanted = added ? added : std::ceil((end - last) / spacing * (1 - roundOff));
  if (stored + wanted > LAM_MAX_FRAMES) {
    lamella::Fail("ContinueTo = ", end, " would add ", wanted, " frames to the ", stored,
                  " stored; the limit is ", LAM_MAX_FRAMES, " in all. Set AddedFrames to fewer.");
  }
  const auto count = stored + static_cast<int64_t>(wanted);
  // Where all frames are evenly spaced, the times are those of a source, to the last bit.
  const bool even = std::abs(lam_frame_time(end, count, stored - 1) - last) <= 1e-15 * last;
  for (int64_t frame = stored; frame < count; ++frame) {
    const double time =
        even ? lam_frame_time(end, count, frame)
             : end - lam_frame_time(end - last, count - stored + 1, count - 1 - frame);
    if (time > times.back()) {
      times.push_back(time);
    }
  }
}

int64_t NearestFrame(const double *times, int64_t count, double time) {
  const int64_t next = std::lower_bound(times, times + count - 1, time) - times;
  return next > 0 && time - times[next - 1] < times[next] - time ? next - 1 : next;
}

} // namespace

vtkStandardNewMacro(vtkLamellaReader);

vtkLamellaReader::vtkLamellaReader() {
  this->SetNumberOfInputPorts(0);
  this->WholeOnFirstRank = true;
}

int vtkLamellaReader::CanReadFile(const char *path) {
  return path &&
         (vtksys::SystemTools::StringEndsWith(path, ".lamella.h5") || lam_store_recognise(path));
}

void vtkLamellaReader::SetFileName(const char *path) {
  this->FileName = path ? path : "";
  this->Reload();
}

void vtkLamellaReader::Reload() {
  this->Outdated = true;
  this->Modified();
}

void vtkLamellaReader::SetXCoordinate(int massCoordinate) {
  this->Display.MassCoordinate = massCoordinate != 0;
  this->Modified();
}

void vtkLamellaReader::SetStripHeight(double height) {
  this->Display.StripHeight = height;
  this->Modified();
}

const lam_store *vtkLamellaReader::GetStore() {
  if (std::exchange(this->Outdated, false)) {
    this->Run.reset();
    this->Store.reset();
    this->Current = {};
  }
  if (!this->Store) {
    lam_store *store = nullptr;
    lamella::Call(lam_store_open, this->FileName.c_str(), &store);
    this->Store.reset(store);
  }
  return this->Store.get();
}

lam_settings vtkLamellaReader::GetSettings() {
  lam_settings settings = *lam_store_settings(this->GetStore());
  settings.threads = this->Threads;
  settings.max_steps = this->MaximumSteps ? this->MaximumSteps : settings.max_steps;
  lamella::Call(lam_settings_check, &settings);
  return settings;
}

std::vector<double> vtkLamellaReader::GetFrameTimes() {
  const lam_store *store = this->GetStore();
  if (!(this->ContinueTo >= 0 && this->ContinueTo <= LAM_MAX_MAGNITUDE)) {
    lamella::Fail("ContinueTo is ", this->ContinueTo, "; it must be from 0 to ", LAM_MAX_MAGNITUDE,
                  ".");
  }
  if (this->AddedFrames < 0) {
    lamella::Fail("AddedFrames is ", this->AddedFrames, "; it must be 0 or more.");
  }
  const double *stored = lam_store_times(store);
  std::vector<double> times(stored, stored + lam_store_frame_count(store));
  if (this->ContinueTo > times.back()) {
    AddTimes(this->ContinueTo, this->AddedFrames, times);
  }
  return times;
}

int vtkLamellaReader::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkRectilinearGrid");
  return 1;
}

void vtkLamellaReader::Describe(vtkInformationVector **, vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  lamella::DescribeEmptyGrid(output);
  const lam_settings settings = this->GetSettings();
  const lam_settings *running = this->Run ? lam_run_settings(this->Run.get()) : &settings;
  if (running->threads != settings.threads || running->max_steps != settings.max_steps) {
    this->Run.reset();
  }
  lamella::DescribeSeries(this->GetFrameTimes(), lam_store_cell_count(this->GetStore()),
                          this->Display, output);
}

void vtkLamellaReader::Execute(vtkInformation *, vtkInformationVector **,
                               vtkInformationVector *outputs) {
  const lam_store *store = this->GetStore();
  const double *times = lam_store_times(store);
  const int64_t count = lam_store_frame_count(store);
  const double time = lamella::RequestedTime(outputs->GetInformationObject(0));
  if (time > times[count - 1]) {
    this->ShowContinued(time, vtkRectilinearGrid::GetData(outputs));
  } else {
    this->ShowStored(NearestFrame(times, count, time), vtkRectilinearGrid::GetData(outputs));
  }
}

void vtkLamellaReader::ShowStored(int64_t frame, vtkRectilinearGrid *grid) {
  const lam_store *store = this->GetStore();
  // Should a read fail, no half-read array is left to be taken for a static one.
  lamella::Frame next = std::exchange(this->Current, {});
  for (int index = 0; index < LAM_FIELD_COUNT; ++index) {
    const auto field = static_cast<lam_field>(index);
    const lam_field_use use = lam_store_field_use(store, field);
    if (use == LAM_FIELD_CHANGING || (use == LAM_FIELD_STATIC && !next.Fields[field])) {
      lamella::Call(lam_store_read_field, store, frame, field,
                    next.Overwrite(field, lam_store_cell_count(store)));
    }
  }
  lamella::Call(lam_store_read_totals, store, frame, &next.Statistics, &next.Balance);
  next.Label(*lam_store_problem(store));
  next.Time = lam_store_times(store)[frame];
  this->Current = std::move(next);
  lamella::BuildGrid(this->Current, this->Display, grid);
  if (lam_store_has_exact_solution(store)) {
    const lamella::ExactArrays exact = lamella::AddExactArrays(grid);
    lamella::Call(lam_store_read_exact_solution, store, frame, exact.Density, exact.Velocity,
                  exact.Pressure);
  }
}

void vtkLamellaReader::ShowContinued(double time, vtkRectilinearGrid *grid) {
  const lam_store *store = this->GetStore();
  if (!this->Run) {
    const lam_settings settings = this->GetSettings();
    lam_run *run = nullptr;
    lamella::Call(lam_store_resume, store, &settings, &run);
    this->Run.reset(run);
  }
  const lam_progress progress = this->LibraryProgress();
  lamella::Call(lam_run_seek, this->Run.get(), time, &progress);
  this->Current.Read(this->Run.get());
  char notes[LAM_NOTES_SIZE];
  lam_run_notes(this->Run.get(), notes);
  this->Note(notes);
  lamella::BuildGrid(this->Current, this->Display, grid);
  if (lam_store_has_exact_solution(store)) {
    lamella::AddExactSolution(*lam_store_problem(store), this->Current, grid);
  }
}

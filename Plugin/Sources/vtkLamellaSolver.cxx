#include "vtkLamellaSolver.h"

#include "Failure.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkRectilinearGrid.h"

#include <algorithm>
#include <utility>

vtkStandardNewMacro(vtkLamellaSolver);

vtkLamellaSolver::vtkLamellaSolver() {
  this->SetNumberOfOutputPorts(1);
  this->WholeOnFirstRank = true;
}

void vtkLamellaSolver::SetXCoordinate(int massCoordinate) {
  this->Display.MassCoordinate = massCoordinate != 0;
  this->Modified();
}

void vtkLamellaSolver::SetStripHeight(double height) {
  this->Display.StripHeight = height;
  this->Modified();
}

double vtkLamellaSolver::GetEndTime() {
  return this->Preset ? this->Preset->GetEndTime() : this->Superclass::GetEndTime();
}

vtkMTimeType vtkLamellaSolver::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Preset ? this->Preset->GetMTime() : 0);
}

vtkMTimeType vtkLamellaSolver::GetRestartTime() {
  return std::max(this->Superclass::GetRestartTime(),
                  this->Preset ? this->Preset->GetRestartTime() : 0);
}

lam_problem vtkLamellaSolver::GetProblem() {
  return this->Preset ? this->Preset->GetProblem() : this->Superclass::GetProblem();
}

lam_settings vtkLamellaSolver::GetSettings() {
  const lam_settings own = this->Superclass::GetSettings();
  lam_settings settings = this->Preset ? this->Preset->GetSettings() : own;
  settings.threads = own.threads;
  settings.instructions = own.instructions;
  settings.checkpoint_megabytes = own.checkpoint_megabytes;
  return settings;
}

void vtkLamellaSolver::SetPostponesMesh(int postpones) {
  this->PostponesMesh = postpones != 0;
  if (std::exchange(this->HasPostponedMesh, false)) {
    this->Modified();
  }
}

const lam_run *vtkLamellaSolver::GetExistingRun() {
  return this->RunTime < this->GetRestartTime() ? nullptr : this->Run.get();
}

lam_problem vtkLamellaSolver::GetMeshedProblem() {
  lam_problem problem = this->GetProblem();
  if (this->GetSettings().mesh == LAM_MESH_AUTOMATIC) {
    problem.spacing = lam_run_problem(this->GetRun())->spacing;
  }
  return problem;
}

lam_run *vtkLamellaSolver::GetRun() {
  if (!this->GetExistingRun()) {
    this->Run.reset();
    this->Current = {};
    const lam_problem problem = this->GetProblem();
    const lam_settings settings = this->GetSettings();
    lam_run *run = nullptr;
    const lam_progress progress = this->LibraryProgress();
    lamella::Call(lam_run_create_with_progress, &problem, &settings, &progress, &run);
    this->Run.reset(run);
    this->RunTime.Modified();
  }
  return this->Run.get();
}

std::vector<double> vtkLamellaSolver::GetFrameTimes() {
  lamella::Call(lam_frame_times_check, this->GetEndTime(), this->NumberOfFrames);
  std::vector<double> times(this->NumberOfFrames);
  for (int frame = 0; frame < this->NumberOfFrames; ++frame) {
    times[frame] = lam_frame_time(this->GetEndTime(), this->NumberOfFrames, frame);
  }
  return times;
}

int64_t vtkLamellaSolver::CountCells() {
  const lam_problem problem = this->GetProblem();
  const lam_settings settings = this->GetSettings();
  lamella::Call(lam_run_check, &problem, &settings);
  if (settings.mesh != LAM_MESH_AUTOMATIC) {
    return lam_planned_cell_count(&problem, &settings);
  }
  this->HasPostponedMesh = this->PostponesMesh && !this->GetExistingRun();
  return this->HasPostponedMesh ? 1 : lam_run_cell_count(this->GetRun());
}

int vtkLamellaSolver::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkRectilinearGrid");
  return 1;
}

void vtkLamellaSolver::Describe(vtkInformationVector **, vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  lamella::DescribeEmptyGrid(output);
  // The times come first, so that the animation keeps them while the set-up is refused.
  const std::vector<double> times = this->GetFrameTimes();
  lamella::DescribeTimes(times, output);
  lamella::DescribeSeries(times, this->CountCells(), this->Display, output);
  this->Note(this->Preset ? this->Preset->GetLoadNotes() : this->GetLoadNotes());
}

void vtkLamellaSolver::Execute(vtkInformation *, vtkInformationVector **,
                               vtkInformationVector *outputs) {
  lam_run *run = this->GetRun();
  const lam_progress progress = this->LibraryProgress();
  lamella::Call(lam_run_seek, run, lamella::RequestedTime(outputs->GetInformationObject(0)),
                &progress);
  this->Current.Read(run);
  char notes[LAM_NOTES_SIZE];
  lam_run_notes(run, notes);
  this->Note(notes);
  lamella::BuildGrid(this->Current, this->Display, vtkRectilinearGrid::GetData(outputs));
}

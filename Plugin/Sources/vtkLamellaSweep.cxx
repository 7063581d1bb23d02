#include "vtkLamellaSweep.h"

#include "Failure.h"
#include "Frame.h"
#include "vtkDataSetAttributes.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkLamellaExperiment.h"
#include "vtkMultiProcessController.h"
#include "vtkObjectFactory.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkStringArray.h"
#include "vtkTable.h"

#include <cstdio>
#include <type_traits>

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

// All ranks work together only where each was asked for its own piece.
lam_ranks RanksFor(vtkInformation *output) {
  vtkMultiProcessController *controller = vtkMultiProcessController::GetGlobalController();
  if (!controller ||
      controller->GetNumberOfProcesses() != Pipeline::GetUpdateNumberOfPieces(output)) {
    return {0, 1, nullptr, nullptr};
  }
  const auto allGather = [](const void *own, void *all, size_t size, void *context) {
    static_cast<vtkMultiProcessController *>(context)->AllGather(
        static_cast<const char *>(own), static_cast<char *>(all), static_cast<vtkIdType>(size));
  };
  return {controller->GetLocalProcessId(), controller->GetNumberOfProcesses(), allGather,
          controller};
}

// Adds the column of `value(case)`, which gives numbers or text.
template <typename Value>
void AddColumn(vtkTable *table, const char *name, int64_t rows, const Value &value) {
  if constexpr (!std::is_arithmetic_v<decltype(value(0))>) {
    vtkNew<vtkStringArray> column;
    column->SetName(name);
    for (int64_t row = 0; row < rows; ++row) {
      column->InsertNextValue(value(row));
    }
    table->GetRowData()->AddArray(column);
  } else {
    double *column = lamella::AddArray(table->GetRowData(), name, rows);
    for (int64_t row = 0; row < rows; ++row) {
      column[row] = static_cast<double>(value(row));
    }
  }
}

void FillTable(const lam_study *study, bool errorBars, vtkTable *table) {
  const int64_t rows = lam_study_case_count(study);
  const auto add = [=](const char *name, const auto &value) {
    AddColumn(table, name, rows, value);
  };
  add("Case", [](int64_t row) { return row; });
  for (int parameter = 0; parameter < lam_study_parameter_count(study); ++parameter) {
    const char *name = lam_study_parameter_name(study, parameter);
    if (lam_study_parameter_is_material(study, parameter)) {
      add(name, [=](int64_t row) { return lam_study_material_name(study, row, parameter); });
    } else {
      add(name, [=](int64_t row) { return lam_study_value(study, row, parameter); });
    }
  }
  const auto outcome = [=](int64_t row) { return lam_study_outcome(study, row); };
  add("PeakPressure", [=](int64_t row) { return outcome(row).peak_pressure; });
  add("Impulse", [=](int64_t row) { return outcome(row).impulse; });
  add("ArrivalTime", [=](int64_t row) { return outcome(row).arrival_time; });
  add("Steps", [=](int64_t row) { return outcome(row).steps; });
  add("SolveSeconds", [=](int64_t row) { return outcome(row).solve_seconds; });
  add("Status", [=](int64_t row) { return lam_outcome_status_name(outcome(row).status); });
  add("Message", [=](int64_t row) { return lam_study_message(study, row); });
  add("Notes", [=](int64_t row) { return lam_study_notes(study, row); });
  add("RearVelocity", [=](int64_t row) { return outcome(row).rear_velocity; });
  add("FailedLayerCount", [=](int64_t row) { return outcome(row).failed_layer_count; });
  add("FailedLayers", [=](int64_t row) { return std::string(outcome(row).failed_layers); });
  add("FirstArrivalTime", [=](int64_t row) { return outcome(row).first_arrival_time; });
  if (errorBars) {
    add("RearVelocityError", [=](int64_t row) { return outcome(row).rear_velocity_error; });
    add("PeakPressureError", [=](int64_t row) { return outcome(row).peak_pressure_error; });
    add("ImpulseError", [=](int64_t row) { return outcome(row).impulse_error; });
    add("ArrivalTimeError", [=](int64_t row) { return outcome(row).arrival_time_error; });
  }

  double &failed = *lamella::AddArray(table->GetFieldData(), "FailedCases", 1) = 0;
  for (int64_t row = 0; row < rows; ++row) {
    failed += outcome(row).status != LAM_OK;
  }
  *lamella::AddArray(table->GetFieldData(), "ResumedCases", 1) =
      static_cast<double>(lam_study_resumed_count(study));
}

} // namespace

vtkStandardNewMacro(vtkLamellaSweep);

vtkLamellaSweep::vtkLamellaSweep() {
  this->SetNumberOfInputPorts(1);
  this->SetNumberOfOutputPorts(1);
}

int vtkLamellaSweep::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

// Only the base's properties count, so this asks for the frame that it holds, or else its first.
int vtkLamellaSweep::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                         vtkInformationVector *outputs) {
  if (vtkInformation *input = inputs[0]->GetInformationObject(0)) {
    vtkInformation *held = vtkDataObject::GetData(input)->GetInformation();
    vtkInformation *output = outputs->GetInformationObject(0);
    auto *time = vtkDataObject::DATA_TIME_STEP();
    this->RequestInput(held->Has(time) ? held->Get(time) : 0, Pipeline::GetUpdatePiece(output),
                       Pipeline::GetUpdateNumberOfPieces(output), input);
  }
  return 1;
}

int vtkLamellaSweep::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

// It refuses nothing: a rank that alone could not read a file would leave the others waiting.
void vtkLamellaSweep::Describe(vtkInformationVector **, vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  output->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  // The pipeline has copied these from the base.
  output->Remove(Pipeline::TIME_STEPS());
  output->Remove(Pipeline::TIME_RANGE());
  output->Remove(Pipeline::WHOLE_EXTENT());
}

vtkLamellaSetup *vtkLamellaSweep::FindBase() {
  if (this->GetNumberOfInputConnections(0) == 0) {
    return this;
  }
  vtkAlgorithm *producer = this->GetInputAlgorithm(0, 0);
  if (producer->IsA("vtkPVPostFilter")) { // ParaView puts one behind every source
    producer = producer->GetInputAlgorithm(0, 0);
  }
  auto *base = vtkLamellaSolver::SafeDownCast(producer);
  if (!base) {
    lamella::Fail("Base must be a source that solves: LamellaExperiment, LamellaLayerStack, "
                  "LamellaRiemannProblem, LamellaMultilayer or LamellaEvolve.");
  }
  return base;
}

vtkLamellaSweep::Study vtkLamellaSweep::CreateStudy() {
  vtkLamellaSetup *base = this->FindBase();
  const lam_problem problem = base->GetProblem();
  this->Note(base->GetLoadNotes());
  lam_settings settings = base->GetSettings();
  settings.threads = this->GetSettings().threads;
  settings.instructions = this->GetSettings().instructions;
  lam_study_options options{};
  options.error_bars = this->ErrorBars;
  double endTime = base->GetEndTime();
  if (auto *experiment = vtkLamellaExperiment::SafeDownCast(base)) {
    options.stack = experiment->GetStack();
    options.automatic_ends = experiment->GetAutomaticEnds();
    endTime = experiment->HasAutomaticEndTime() ? 0 : endTime;
  }
  const auto kind = static_cast<lam_gauge_kind>(this->Gauge);
  const lam_study_plan plan = {
      &problem,
      &settings,
      endTime,
      {kind, kind == LAM_GAUGE_INTERFACE ? this->GaugeInterface : this->GaugePosition},
      this->ArrivalFraction,
      this->Ranges.c_str(),
      this->Cases.c_str(),
      this->CasesFile.c_str()};
  lam_study *study = nullptr;
  lamella::Call(lam_study_create_with, &plan, &options, &study);
  return {study, lam_study_destroy};
}

vtkLamellaSweep::Journal vtkLamellaSweep::OpenJournal(const std::string &path) {
  lam_journal *journal = nullptr;
  lamella::Call(lam_journal_open, path.c_str(), &journal);
  return {journal, lam_journal_close};
}

void vtkLamellaSweep::NoteDoubts(const lam_study *study) {
  int64_t count = 0;
  int64_t first = 0;
  for (int64_t row = lam_study_case_count(study) - 1; row >= 0; --row) {
    if (*lam_study_notes(study, row)) {
      ++count;
      first = row;
    }
  }
  if (count > 0) {
    this->Note(std::to_string(count) + " of " + std::to_string(lam_study_case_count(study)) +
               " cases are in doubt; see the column Notes. Case " + std::to_string(first) + ": " +
               lam_study_notes(study, first));
  }
}

void vtkLamellaSweep::Execute(vtkInformation *, vtkInformationVector **,
                              vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  vtkTable::GetData(output)->Initialize(); // of the base's field data
  const lam_ranks all = RanksFor(output);
  const lam_ranks *ranks = all.count > 1 ? &all : nullptr;
  const bool first = Pipeline::GetUpdatePiece(output) == 0;
  if (!ranks && !first) {
    return;
  }

  Study study{nullptr, lam_study_destroy};
  Journal file{nullptr, lam_journal_close};
  lam_error error{};
  try {
    study = this->CreateStudy();
    if (all.rank == 0 && !this->JournalFile.empty()) {
      file = OpenJournal(this->JournalFile);
    } else if (!this->Memory) {
      this->Memory = OpenJournal("");
    }
  } catch (const std::exception &failure) {
    error.status = LAM_INVALID_INPUT;
    std::snprintf(error.message, sizeof error.message, "%s", failure.what());
  }
  if (lam_ranks_agree(ranks, error.status, &error) != LAM_OK) {
    lamella::Fail(error.message);
  }

  const lam_progress progress = this->LibraryProgress();
  lamella::Call(lam_study_run, study.get(), file ? file.get() : this->Memory.get(), ranks,
                &progress);
  if (all.rank == 0) {
    FillTable(study.get(), this->ErrorBars, vtkTable::GetData(output));
    this->NoteDoubts(study.get());
  }
}

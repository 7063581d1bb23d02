#include "vtkLamellaSweep.h"

#include "Failure.h"
#include "Frame.h"
#include "lamella/layers_file.h"
#include "vtkDataSetAttributes.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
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
  if constexpr (std::is_pointer_v<decltype(value(0))>) {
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

void FillTable(const lam_study *study, vtkTable *table) {
  const int64_t rows = lam_study_case_count(study);
  const auto add = [=](const char *name, const auto &value) {
    AddColumn(table, name, rows, value);
  };
  add("Case", [](int64_t row) { return row; });
  for (int parameter = 0; parameter < lam_study_parameter_count(study); ++parameter) {
    const char *name = lam_study_parameter_name(study, parameter);
    const auto value = [=](int64_t row) { return lam_study_value(study, row, parameter); };
    if (lam_study_parameter_is_material(study, parameter)) {
      add(name, [=](int64_t row) { return lam_material_at(static_cast<int>(value(row)))->name; });
    } else {
      add(name, value);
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

  double &failed = *lamella::AddArray(table->GetFieldData(), "FailedCases", 1) = 0;
  for (int64_t row = 0; row < rows; ++row) {
    failed += outcome(row).status != LAM_OK;
  }
  *lamella::AddArray(table->GetFieldData(), "ResumedCases", 1) =
      static_cast<double>(lam_study_resumed_count(study));
}

} // namespace

vtkStandardNewMacro(vtkLamellaSweep);

vtkLamellaSweep::vtkLamellaSweep() { this->SetNumberOfOutputPorts(1); }

int vtkLamellaSweep::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

// It refuses nothing: a rank that alone could not read a file would leave the others waiting.
void vtkLamellaSweep::Describe(vtkInformationVector **, vtkInformationVector *outputs) {
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
}

vtkLamellaSweep::Study vtkLamellaSweep::CreateStudy() {
  const lam_problem problem = this->GetProblem();
  this->Note(this->GetLoadNotes());
  const lam_settings settings = this->GetSettings();
  const auto kind = static_cast<lam_gauge_kind>(this->Gauge);
  const lam_study_plan plan = {
      &problem,
      &settings,
      this->GetEndTime(),
      {kind, kind == LAM_GAUGE_INTERFACE ? this->GaugeInterface : this->GaugePosition},
      this->ArrivalFraction,
      this->Ranges.c_str(),
      this->Cases.c_str(),
      this->CasesFile.c_str()};
  lam_study *study = nullptr;
  lamella::Call(lam_study_create, &plan, &study);
  return {study, lam_study_destroy};
}

vtkLamellaSweep::Journal vtkLamellaSweep::OpenJournal(const std::string &path) {
  lam_journal *journal = nullptr;
  lamella::Call(lam_journal_open, path.c_str(), &journal);
  return {journal, lam_journal_close};
}

void vtkLamellaSweep::Execute(vtkInformation *, vtkInformationVector **,
                              vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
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
    FillTable(study.get(), vtkTable::GetData(output));
  }
}

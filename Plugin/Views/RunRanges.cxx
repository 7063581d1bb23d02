#include "RunRanges.h"

#include "CancelKeys.h"
#include "Failure.h"
#include "vtkLamellaReader.h"
#include "vtkLamellaSolver.h"

#include <algorithm>

namespace lamella {
namespace {

constexpr double MostWork = 4e7;   // in cell-steps
constexpr double StepsPerRead = 4; // what reading a frame costs

void IncludeFrame(const Frame &frame, RunRanges &ranges) {
  for (const auto &field : frame.Fields) {
    ranges.Include(field);
  }
}

void SurveySolver(vtkLamellaSolver *solver, RunRanges &ranges) {
  lam_run *run = solver->GetRun();
  const lam_settings *settings = lam_run_settings(run);
  const double mostWork =
      MostWork + (settings->mesh == LAM_MESH_AUTOMATIC ? settings->max_work : 0);
  const auto cells = static_cast<double>(lam_run_cell_count(run));
  const std::vector<double> times = solver->GetFrameTimes();
  if (cells * StepsPerRead * 10 > mostWork) {
    return; // too few frames to be worth their memory
  }
  Call(lam_run_seek, run, times.front(), nullptr);
  Frame frame;
  double work = 0;
  for (const double time : times) {
    for (; lam_run_time(run) < time; work += cells) {
      if (work > mostWork || solver->GetAbortExecute() || CancelKeysHeld()) {
        return;
      }
      Call(lam_run_step, run, time);
    }
    frame.Read(run);
    IncludeFrame(frame, ranges);
    work += StepsPerRead * cells;
  }
}

void SurveyStore(const lam_store *store, RunRanges &ranges) {
  const int64_t cells = lam_store_cell_count(store);
  const auto affordable = static_cast<int64_t>(MostWork / StepsPerRead) / cells;
  Frame frame;
  for (int64_t number = 0; number < std::min(lam_store_frame_count(store), affordable); ++number) {
    for (int index = 0; index < LAM_FIELD_COUNT; ++index) {
      const auto field = static_cast<lam_field>(index);
      if (lam_store_field_use(store, field) == LAM_FIELD_CHANGING) {
        Call(lam_store_read_field, store, number, field, frame.Overwrite(field, cells));
      }
    }
    IncludeFrame(frame, ranges);
  }
}

} // namespace

void RunRanges::Include(vtkDataArray *array) {
  if (!array || !array->GetName()) {
    return;
  }
  double own[2];
  array->GetFiniteRange(own);
  if (own[0] <= own[1]) {
    auto &range =
        this->ByName.try_emplace(array->GetName(), std::array{own[0], own[1]}).first->second;
    range = {std::min(range[0], own[0]), std::max(range[1], own[1])};
  }
}

void RunRanges::Survey(vtkAlgorithm *run) {
  try {
    if (auto *solver = vtkLamellaSolver::SafeDownCast(run)) {
      SurveySolver(solver, *this);
    } else if (auto *reader = vtkLamellaReader::SafeDownCast(run)) {
      SurveyStore(reader->GetStore(), *this);
    }
  } catch (const std::exception &) {
    return;
  }
}

} // namespace lamella

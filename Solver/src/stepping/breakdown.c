/* The message of a run that cannot go on. */
#include "stepping/run.h"
#include "support/error.h"

#include <inttypes.h>
#include <math.h>

static const char *cause_of(lam_fault fault) {
  switch (fault) {
  case LAM_FAULT_VOLUME:
    return "its volume does not stay positive, even with tiny steps";
  case LAM_FAULT_PRESSURE:
    return "p + Pi does not stay positive, even with tiny steps";
  case LAM_FAULT_ITERATION:
    return "the pressure iteration does not converge, even with tiny steps";
  default:
    return "the step has shrunk to round-off";
  }
}

static const char *remedy_for(const lam_stepper_type *type, const lam_settings *settings) {
  if (!type->is_last_resort) {
    return "Try Scheme Implicit Conservative with StepControl Adaptive.";
  }
  return settings->step_control == LAM_STEP_ADAPTIVE ? "Try a smaller Tolerance or another Mesh."
                                                     : "Try StepControl Adaptive.";
}

/* With no fault to point at a cell, the one that sound crosses soonest is what holds steps down. */
static int64_t quickest_cell(const lam_stepper *stepper, const lam_moment *moment) {
  int64_t quickest = 0;
  double least = INFINITY;
  for (int64_t i = 0; i < stepper->cell_count; ++i) {
    lam_cell_batch cell;
    stepper->type->read(stepper, &moment->state, moment->clock.time, i, 1, &cell);
    const double crossing_time =
        cell.mass[0] *
        sqrt(cell.volume[0] / (cell.gamma[0] * (cell.pressure[0] + cell.stiffness[0])));
    if (crossing_time < least) {
      least = crossing_time;
      quickest = i;
    }
  }
  return quickest;
}

lam_status lam_report_breakdown(const lam_run *run, const lam_moment *moment,
                                const lam_step_report *report, lam_error *error) {
  const int64_t index = report->fault ? report->fault_cell : quickest_cell(run->stepper, moment);
  lam_cell_batch cell;
  run->stepper->type->read(run->stepper, &moment->state, moment->clock.time, index, 1, &cell);
  const char *cause = cause_of(report->fault);
  const char *remedy = remedy_for(run->stepper->type, &run->settings);
  /* A fluid left with this share of its room, or of its p + Pi, is in effect crushed or parted. */
  const double trace = 1e-6;
  const lam_ledger *ledger = &moment->state.ledger;
  const double room = 1 + (ledger->right_shift - ledger->left_shift) / run->initial.volume;
  const double shifted_pressure = cell.pressure[0] + cell.stiffness[0];
  /* In the other schemes a cell can lose its heat without having expanded. */
  const bool keeps_entropy = run->stepper->type->rescues;
  if (room < trace) {
    cause = "the ends have crushed the fluid to nothing";
    remedy = "End the run before this time, or stop the piston.";
  } else if (report->fault == LAM_FAULT_VACUUM ||
             (keeps_entropy && report->fault &&
              shifted_pressure < trace * (cell.peak_pressure[0] + cell.stiffness[0]))) {
    cause = cell.stiffness[0] > 0 ? "cavitation; the pressure has fallen to -Pi and the fluid parts"
                                  : "a vacuum has opened";
  }
  return LAM_FAIL(error, LAM_BREAKDOWN,
                  "The run broke down at t = %.6g in cell %" PRId64 " of layer %.0f (density %.6g, "
                  "pressure %.6g): %s. %s",
                  moment->clock.time, index, cell.layer[0], 1 / cell.volume[0], cell.pressure[0],
                  cause, remedy);
}

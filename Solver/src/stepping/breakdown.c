/* The message of a run that cannot go on. */
#include "material/material.h"
#include "material/stress.h"
#include "stepping/run.h"
#include "support/error.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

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

typedef struct diagnosis {
  char cause[160];
  const char *remedy;
} diagnosis;

static diagnosis say(const char *cause, const char *remedy) {
  diagnosis found = {.remedy = remedy};
  (void)snprintf(found.cause, sizeof found.cause, "%s", cause);
  return found;
}

/* Steps shrink as a cell nears the end of its law, so its last state lies just inside. */
static bool is_at_end_of_law(const lam_medium *medium, const lam_cell_batch *cell) {
  const double volume = cell->volume[0];
  const bool is_open = cell->pressure[0] <= lam_cutoff_after(medium->cutoff, cell->damage[0]);
  return volume < 1.02 * medium->least_volume ||
         (medium->law == LAM_LAW_MIE_GRUENEISEN && !is_open &&
          lam_modulus_at(medium, volume, cell->pressure[0] + cell->deviator[0]) <
              0.05 * medium->rest_modulus);
}

static diagnosis diagnose(const lam_run *run, const lam_moment *moment, lam_fault fault,
                          const lam_cell_batch *cell) {
  /* A fluid left with this share of its room, or of its p + Pi, is in effect crushed or parted. */
  const double trace = 1e-6;
  const lam_mesh *mesh = run->stepper->mesh;
  const lam_ledger *ledger = &moment->state.ledger;
  if (1 + (ledger->right_shift - ledger->left_shift) / run->initial.volume < trace) {
    return say("the ends have crushed the fluid to nothing",
               "End the run before this time, or stop the piston.");
  }
  const double hollow = lam_volume_within(&mesh->shape, mesh->faces[0]);
  if (lam_is_radial(mesh->shape.kind) && hollow + ledger->left_shift < trace * hollow) {
    return say("the inner surface has reached the centre",
               "Set Origin to 0, and fill the hollow with a gas or a gap.");
  }
  const lam_medium *medium = mesh->general ? mesh->layers[(int64_t)cell->layer[0]].medium : NULL;
  if (medium && is_at_end_of_law(medium, cell)) {
    diagnosis found = {
        .remedy =
            "Lower the load, give constants that hold there, or end the run before this time."};
    (void)snprintf(found.cause, sizeof found.cause,
                   "the state is outside the range of its %s law, which needs a density below %.4g "
                   "and a real sound speed",
                   lam_law_name(medium), 1 / medium->least_volume);
    return found;
  }
  const char *remedy = remedy_for(run->stepper->type, &run->settings);
  const double stiffness = medium ? medium->stiffness : cell->stiffness[0];
  const bool is_gas = !medium || medium->law == LAM_LAW_STIFFENED_GAS;
  /* In other schemes a cell can lose its heat without having expanded. */
  const bool has_parted =
      fault == LAM_FAULT_VACUUM ||
      (run->stepper->type->rescues && fault &&
       cell->pressure[0] + stiffness < trace * (cell->peak_pressure[0] + stiffness));
  if (is_gas && has_parted && stiffness > 0) {
    return say("cavitation; the pressure has fallen to -Pi and the fluid parts",
               "Give it a cutoff in LamellaExperiment.");
  }
  if (is_gas && has_parted) {
    return say("a vacuum has opened", run->stepper->type->is_last_resort
                                          ? "Put a gap there in LamellaExperiment."
                                          : remedy);
  }
  if (!run->stepper->type->fixed_grid &&
      cell->volume[0] * mesh->density[mesh->layers[(int64_t)cell->layer[0]].first_cell] < trace) {
    return say("a heavier neighbour has crushed it",
               run->settings.mesh == LAM_MESH_AUTOMATIC ? remedy : "Set Mesh to Automatic.");
  }
  return say(cause_of(fault), remedy);
}

lam_status lam_report_breakdown(const lam_run *run, const lam_moment *moment,
                                const lam_step_report *report, lam_error *error) {
  const int64_t index = report->fault ? report->fault_cell : quickest_cell(run->stepper, moment);
  lam_cell_batch cell;
  run->stepper->type->read(run->stepper, &moment->state, moment->clock.time, index, 1, &cell);
  const diagnosis found = diagnose(run, moment, report->fault, &cell);
  return LAM_FAIL(error, LAM_BREAKDOWN,
                  "The run broke down at t = %.6g in cell %" PRId64 " of layer %.0f (density %.6g, "
                  "pressure %.6g): %s. %s",
                  moment->clock.time, index, cell.layer[0], 1 / cell.volume[0], cell.pressure[0],
                  found.cause, found.remedy);
}

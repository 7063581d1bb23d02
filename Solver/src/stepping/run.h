/* The inside of a run. */
#ifndef LAMELLA_STEPPING_RUN_H
#define LAMELLA_STEPPING_RUN_H

#include "lamella/run.h"
#include "mesh/births.h"
#include "stepping/checkpoints.h"
#include "stepping/threads.h"

typedef struct lam_totals {
  double mass;
  double volume;
  double momentum;
  double energy;
  double energy_scale; /* positive, even where the energy is not */
} lam_totals;

struct lam_run {
  lam_problem *problem;
  lam_settings settings;        /* as given */
  lam_settings scheme_settings; /* with the instruction set chosen */
  lam_stepper *stepper;
  lam_control control;
  lam_threads threads;
  lam_checkpoints checkpoints;
  lam_totals initial;
  lam_births births; /* of a moving grid */
  double solve_seconds;

  /* A frame between two steps is a side step from the earlier one. To know which step that is, the
   * next one must already have been accepted; it is kept, so that playing forward repeats nothing.
   */
  lam_moment step;
  lam_moment next;
  lam_moment side;
  bool has_next;
  const lam_moment *frame; /* `step` or `side` */
  double frame_time;
};

/* Makes run->step the current frame. */
void lam_show_step(lam_run *run);

/* The same after run->step has been replaced, which voids the step found ahead of it. */
void lam_adopt_step(lam_run *run);

/* Makes time 0 the current step and frame. */
void lam_rewind(lam_run *run);

/* Reads the current frame's cells from `first` on, up to `end` or a full batch. Returns how many.
 */
int lam_read_batch(const lam_run *run, int64_t first, int64_t end, lam_cell_batch *cells);

lam_totals lam_frame_totals(const lam_run *run);

/* Explains why no step from `moment` succeeds. */
lam_status lam_report_breakdown(const lam_run *run, const lam_moment *moment,
                                const lam_step_report *report, lam_error *error);

#endif

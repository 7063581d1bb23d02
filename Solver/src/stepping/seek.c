/* Moving a run to a time. */
#include "stepping/run.h"
#include "support/error.h"

#include <math.h>
#include <omp.h>

/* Sums of steps miss a round time by round-off; a frame that near a step is that step. */
static const double same_time = 1e-13;

static void swap(lam_moment *a, lam_moment *b) {
  const lam_moment held = *a;
  *a = *b;
  *b = held;
}

static lam_step_report attempt(lam_run *run, const lam_moment *from, const lam_clock *plan,
                               bool measure_error, lam_state *to) {
  const lam_step step = {.time = from->clock.time,
                         .size = plan->next_step,
                         .stable_step = from->clock.stable_step,
                         .rescue = lam_is_rescue(&run->control, plan),
                         .impact_time = from->clock.impact_time,
                         .has_fronts = from->clock.has_fronts > 0,
                         .threads = run->threads.team,
                         .measure_error = measure_error,
                         .mean_pressure = from->clock.mean_pressure,
                         .mean_velocity = from->clock.mean_velocity};
  lam_step_report report = {0};
  const double began = omp_get_wtime();
  run->stepper->type->attempt(run->stepper, &step, &from->state, to, &report);
  /* What a stage does once costs about two iterations. */
  lam_threads_observe(&run->threads,
                      fmax(report.iterations + 2 * report.stages, 1) *
                          (double)lam_solved_cells(run->stepper, to),
                      omp_get_wtime() - began);
  return report;
}

/* Finds the accepted step that follows run->step. */
static lam_status look_ahead(lam_run *run, lam_error *error) {
  if (run->has_next) {
    return LAM_OK;
  }
  lam_clock *clock = &run->next.clock;
  *clock = run->step.clock;
  lam_step_report report = {0};
  do {
    if (report.fault == LAM_FAULT_VACUUM || lam_has_stalled(clock)) {
      return lam_report_breakdown(run, &run->step, &report, error);
    }
    report = attempt(run, &run->step, clock, run->control.adaptive, &run->next.state);
  } while (!lam_judge_step(&run->control, &report, clock));
  run->has_next = true;
  return LAM_OK;
}

static void take_next(lam_run *run) {
  swap(&run->step, &run->next);
  lam_adopt_step(run);
  lam_checkpoints_offer(&run->checkpoints, run->threads.team, &run->step);
}

/* Shorter than a step that was accepted, so it needs no error test and hardly ever fails. If it
 * does, it goes in pieces, and needs the memory of run->next for that. */
static lam_status side_step(lam_run *run, double time, lam_error *error) {
  const lam_moment *from = &run->step;
  lam_clock clock = from->clock;
  clock.next_step = INFINITY;
  for (;;) {
    const bool last = clock.next_step >= time - clock.time;
    clock.next_step = fmin(clock.next_step, time - clock.time);
    const lam_step_report report = attempt(run, from, &clock, false, &run->side.state);
    if (!lam_judge_side_step(&run->control, &report, &clock)) {
      if (lam_has_stalled(&clock)) {
        return lam_report_breakdown(run, from, &report, error);
      }
      continue;
    }
    clock.time = last ? time : clock.time;
    run->side.clock = clock;
    if (last) {
      run->frame = &run->side;
      return LAM_OK;
    }
    swap(&run->side, &run->next);
    run->has_next = false;
    from = &run->next;
  }
}

/* Moves run->step to the latest step at hand that is not after `time`. */
static void restore(lam_run *run, double time) {
  const lam_moment *checkpoint = lam_checkpoints_find(&run->checkpoints, time);
  const bool past = run->step.clock.time > time;
  if (checkpoint && (past || checkpoint->clock.steps > run->step.clock.steps)) {
    lam_copy_moment(run->stepper->state_size, 1, checkpoint, &run->step);
    lam_adopt_step(run);
  } else if (past) {
    lam_rewind(run);
  } else {
    lam_show_step(run);
  }
}

static lam_status march(lam_run *run, double time, const lam_progress *progress, lam_error *error) {
  const double margin = same_time * time;
  restore(run, time + margin);
  const double from = run->step.clock.time;
  while (run->step.clock.time < time - margin) {
    const double done = (run->step.clock.time - from) / (time - from);
    if (progress && progress->report && !progress->report(done, progress->context)) {
      return LAM_FAIL(error, LAM_CANCELLED, "The run was cancelled at t = %.6g.", run->frame_time);
    }
    LAM_TRY(lam_check_reach(&run->control, &run->step.clock, time, error));
    LAM_TRY(look_ahead(run, error));
    if (run->next.clock.time > time + margin) {
      LAM_TRY(side_step(run, time, error));
      break;
    }
    take_next(run);
  }
  run->frame_time = time;
  return LAM_OK;
}

lam_status lam_run_seek(lam_run *run, double time, const lam_progress *progress, lam_error *error) {
  LAM_TRY(lam_check_number("The time", time, 0, LAM_MAX_MAGNITUDE, error));
  if (time == run->frame_time) {
    return LAM_OK;
  }
  const double began = omp_get_wtime();
  const lam_status status = march(run, time, progress, error);
  run->solve_seconds += omp_get_wtime() - began;
  return status;
}

lam_status lam_run_step(lam_run *run, double end_time, lam_error *error) {
  LAM_TRY(lam_check_number("The end time", end_time, 0, LAM_MAX_MAGNITUDE, error));
  if (end_time > run->frame_time) {
    LAM_TRY(lam_check_reach(&run->control, &run->step.clock, end_time, error));
    const double began = omp_get_wtime();
    const lam_status status = look_ahead(run, error);
    run->solve_seconds += omp_get_wtime() - began;
    LAM_TRY(status);
    if (run->next.clock.time < end_time - same_time * end_time) {
      take_next(run);
      return LAM_OK;
    }
  }
  return lam_run_seek(run, end_time, NULL, error);
}

#include "automatic/refine.h"

#include "automatic/digest.h"
#include "automatic/placement.h"
#include "stepping/run.h"
#include "support/error.h"
#include "support/memory.h"

#include <math.h>

/* Of one trial's resolution to the last one's. Below the least, their difference says too little.
 * From the thrifty one up, all earlier trials together cost about half of the last. */
static const double least_ratio = 1.3;
static const double thrifty_ratio = 1.8;
static const double most_ratio = 2.5;

/* The orders at which differences are believed to fall. A peak behind a sharp front has the lower.
 */
static const double lowest_order = 0.6;
static const double highest_order = 1.1;

typedef struct trial {
  lam_run *run;
  double resolution;
  lam_digest digest;
  double work;
  /* From the trial before; 0 in the first. */
  double ratio;
  double work_order;                /* the power of the resolution that the work grew with */
  double differences[LAM_MEASURES]; /* per doubling */
} trial;

typedef struct search {
  const lam_problem *problem;
  const lam_settings *settings;
  const lam_progress *progress;
  double horizon; /* the end time, or a little before the run breaks down */
  double work;
} search;

static void release(trial *done) {
  lam_run_destroy(done->run);
  lam_digest_release(&done->digest);
  *done = (trial){0};
}

static lam_status start(const search *self, trial *next, lam_error *error) {
  lam_problem spaced = *self->problem;
  LAM_TRY(lam_place_cells(self->problem, next->resolution, &spaced.spacing, error));
  const lam_status status = lam_run_create(&spaced, self->settings, &next->run, error);
  lam_spacing_release(&spaced.spacing);
  return status;
}

static double attempts_of(const lam_run *run) {
  return run->frame->clock.steps + run->frame->clock.rejected_steps;
}

/* Gives LAM_STEP_LIMIT once the work has run out. */
static lam_status solve(search *self, trial *next, lam_error *error) {
  while (lam_run_time(next->run) < self->horizon) {
    const double before = attempts_of(next->run);
    LAM_TRY(lam_run_step(next->run, self->horizon, error));
    const double work = (attempts_of(next->run) - before) *
                        (double)lam_solved_cells(next->run->stepper, &next->run->frame->state);
    next->work += work;
    self->work += work;
    if (self->work > self->settings->max_work) {
      return LAM_STEP_LIMIT;
    }
    /* Most searches end early, and the root keeps their progress in sight. */
    if (self->progress && self->progress->report &&
        !self->progress->report(sqrt(self->work / self->settings->max_work),
                                self->progress->context)) {
      return LAM_FAIL(error, LAM_CANCELLED, "The run was cancelled while it chose its mesh.");
    }
  }
  return lam_digest_create(next->run, &next->digest)
             ? LAM_OK
             : LAM_NO_MEMORY(error, lam_run_cell_count(next->run));
}

/* Richardson's estimate, at the order that the last three trials show. */
static void estimate_errors(const trial *last, trial *next) {
  const double ratio = next->ratio;
  double found[LAM_MEASURES];
  lam_compare_digests(&last->digest, &next->digest, found);
  double errors[LAM_MEASURES];
  for (int k = 0; k < LAM_MEASURES; ++k) {
    const double before = last->differences[k];
    next->differences[k] = found[k] * ratio / (2 * (ratio - 1));
    const double seen = before > 0 ? log(before / next->differences[k]) / log(last->ratio) : 0;
    const double order = fmin(fmax(seen, lowest_order), highest_order);
    /* Two meshes may agree by chance, but no error falls faster than at second order. */
    const double least = before > 0 ? 4 * before / (3 * pow(last->ratio * ratio, 2)) : 0;
    errors[k] = fmin(fmax(found[k] / (pow(ratio, order) - 1), least), 1);
  }
  lam_spacing *spacing = &next->run->problem->spacing;
  spacing->layer_error = fmax(errors[LAM_MEASURE_PEAK], errors[LAM_MEASURE_IMPULSE]);
  spacing->estimated_error = fmax(spacing->layer_error, errors[LAM_MEASURE_FRAME]);
}

/* The first trial is kept whatever becomes of it. One that breaks down gives the user that error at
 * its time, so the mesh is chosen for the frames before. */
static lam_status solve_first(search *self, trial *first, lam_error *error) {
  LAM_TRY(start(self, first, error));
  lam_error cause;
  lam_status status = solve(self, first, &cause);
  if (status == LAM_BREAKDOWN && lam_run_time(first->run) > 0) {
    self->horizon = 0.8 * lam_run_time(first->run);
    status = lam_run_seek(first->run, self->horizon, NULL, &cause);
    status = status == LAM_OK ? solve(self, first, &cause) : status;
  }
  if (status == LAM_CANCELLED || status == LAM_OUT_OF_MEMORY) {
    return LAM_FAIL(error, status, "%s", cause.message);
  }
  return LAM_OK;
}

/* Even steps to the resolution that seems to be needed, or else to the finest that the work allows.
 */
static double next_ratio(const search *self, const trial *last) {
  const double usual_order = 0.8;
  const double spare = (self->settings->max_work - self->work) / last->work;
  const double root = 1 / fmax(last->work_order, 2);
  const double at_once = pow(0.85 * spare, root);
  if (last->ratio == 0) {
    return fmin(2, at_once);
  }
  const double excess = last->run->problem->spacing.estimated_error / self->settings->accuracy;
  const double needed = fmax(1.1 * pow(excess, 1 / usual_order), thrifty_ratio);
  if (fmin(needed, at_once) <= most_ratio) {
    return fmin(needed, at_once);
  }
  const double in_steps = fmin(needed, pow(0.7 * spare, root));
  return pow(in_steps, 1 / ceil(log(in_steps) / log(most_ratio)));
}

static lam_status refine(search *self, trial *best, lam_error *error) {
  LAM_TRY(solve_first(self, best, error));
  /* One difference shows no order, so there are at least three trials. */
  for (int count = 1;
       best->digest.faces &&
       (count < 3 || best->run->problem->spacing.estimated_error > self->settings->accuracy);
       ++count) {
    const double ratio = next_ratio(self, best);
    if (!(ratio >= least_ratio)) {
      break;
    }
    trial next = {.resolution = best->resolution * ratio, .ratio = ratio};
    lam_error cause;
    lam_status status = start(self, &next, &cause);
    status = status == LAM_OK ? solve(self, &next, &cause) : status;
    if (status != LAM_OK) {
      release(&next);
      return status == LAM_CANCELLED ? LAM_FAIL(error, status, "%s", cause.message) : LAM_OK;
    }
    estimate_errors(best, &next);
    next.work_order = fmin(log(next.work / best->work) / log(ratio), 3);
    next.run->solve_seconds += best->run->solve_seconds;
    release(best);
    *best = next;
  }
  return LAM_OK;
}

lam_status lam_refine(const lam_problem *problem, const lam_settings *settings,
                      const lam_progress *progress, lam_run **run, lam_error *error) {
  search self = {problem, settings, progress, settings->end_time, 0};
  trial best = {.resolution = lam_first_resolution(problem)};
  const lam_status status = refine(&self, &best, error);
  if (status == LAM_OK) {
    *run = best.run;
    best.run = NULL;
    lam_checkpoints_add(&(*run)->checkpoints, &(*run)->step); /* so the last frame is at hand */
    lam_rewind(*run);
  }
  release(&best);
  return status;
}

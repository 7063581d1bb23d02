#include "automatic/refine.h"

#include "automatic/digest.h"
#include "automatic/placement.h"
#include "stepping/run.h"
#include "support/error.h"
#include "support/memory.h"

#include <math.h>

static const double usual_ratio = 2;   /* of one trial's resolution to the last one's */
static const double least_ratio = 1.3; /* below this, the difference says too little */

/* The orders at which differences are believed to fall. A peak behind a sharp front has the lower.
 */
static const double lowest_order = 0.6;
static const double highest_order = 1.1;

typedef struct trial {
  lam_run *run;
  double resolution;
  lam_digest digest;
  double work;
  double differences[LAM_MEASURES]; /* from the trial before, per doubling; or 0 */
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
static double estimate_error(const trial *last, trial *next) {
  const double ratio = next->resolution / last->resolution;
  double found[LAM_MEASURES];
  lam_compare_digests(&last->digest, &next->digest, found);
  double largest = 0;
  for (int k = 0; k < LAM_MEASURES; ++k) {
    const double before = last->differences[k];
    next->differences[k] = found[k] * ratio / (2 * (ratio - 1));
    const double seen = before > 0 ? log2(before / next->differences[k]) : 0;
    const double order = fmin(fmax(seen, lowest_order), highest_order);
    /* Two meshes may agree by chance, but no error falls faster than at second order. */
    const double error = fmax(found[k] / (pow(ratio, order) - 1), before / (3 * ratio * ratio));
    largest = fmax(largest, error);
  }
  return fmin(largest, 1);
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

static lam_status refine(search *self, trial *best, lam_error *error) {
  LAM_TRY(solve_first(self, best, error));
  /* One difference shows no order, so there are at least three trials. */
  for (int count = 1;
       best->digest.faces &&
       (count < 3 || best->run->problem->spacing.estimated_error > self->settings->accuracy);
       ++count) {
    /* Work grows with the square of the resolution, or a little faster. */
    const double affordable = 0.9 * sqrt((self->settings->max_work - self->work) / best->work);
    if (!(affordable >= least_ratio)) {
      break;
    }
    trial next = {.resolution = best->resolution * fmin(usual_ratio, affordable)};
    lam_error cause;
    lam_status status = start(self, &next, &cause);
    status = status == LAM_OK ? solve(self, &next, &cause) : status;
    if (status != LAM_OK) {
      release(&next);
      return status == LAM_CANCELLED ? LAM_FAIL(error, status, "%s", cause.message) : LAM_OK;
    }
    next.run->problem->spacing.estimated_error = estimate_error(best, &next);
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
    lam_rewind(*run);
  }
  release(&best);
  return status;
}

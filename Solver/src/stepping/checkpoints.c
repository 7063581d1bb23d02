#include "stepping/checkpoints.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

/* A copy into fresh memory costs as much as a step, or several on a small mesh. So copies are at
 * least this many steps apart, and this many stepped values: some hundredths of a second. */
enum { LEAST_INTERVAL = 8, LEAST_WORK = 5000000 };

void lam_copy_moment(size_t state_size, int threads, const lam_moment *from, lam_moment *to) {
  to->clock = from->clock;
  double *values = to->state.values;
  to->state = from->state;
  to->state.values = values;

#pragma omp parallel for num_threads(threads) if (threads > 1)
  for (int part = 0; part < threads; ++part) {
    const size_t first = state_size * (size_t)part / (size_t)threads;
    const size_t end = state_size * (size_t)(part + 1) / (size_t)threads;
    memcpy(to->state.values + first, from->state.values + first, (end - first) * sizeof(double));
  }
}

lam_checkpoints lam_checkpoints_for(size_t state_size, int megabytes) {
  const size_t affordable = ((size_t)megabytes << 20) / (state_size * sizeof(double));
  const int64_t steps = (int64_t)(LEAST_WORK / state_size);
  return (lam_checkpoints){.state_size = state_size,
                           .capacity = affordable < LAM_MOST_CHECKPOINTS ? (int)affordable
                                                                         : LAM_MOST_CHECKPOINTS,
                           .interval = steps > LEAST_INTERVAL ? steps : LEAST_INTERVAL};
}

void lam_checkpoints_release(lam_checkpoints *checkpoints) {
  for (int k = 0; k < LAM_MOST_CHECKPOINTS; ++k) {
    free(checkpoints->moments[k].state.values);
    checkpoints->moments[k].state.values = NULL;
  }
  checkpoints->count = 0;
}

static bool is_due(const lam_checkpoints *checkpoints, const lam_moment *moment) {
  return ((int64_t)moment->clock.steps - checkpoints->origin) % checkpoints->interval == 0;
}

/* Dropped moments move behind the kept ones, and their memory is used again. */
static void thin(lam_checkpoints *checkpoints) {
  checkpoints->interval *= 2;
  int kept = 0;
  for (int k = 0; k < checkpoints->count; ++k) {
    const lam_moment moment = checkpoints->moments[k];
    if (is_due(checkpoints, &moment)) {
      checkpoints->moments[k] = checkpoints->moments[kept];
      checkpoints->moments[kept++] = moment;
    }
  }
  checkpoints->count = kept;
}

static bool can_follow(const lam_checkpoints *checkpoints, const lam_moment *moment) {
  const int count = checkpoints->count;
  return checkpoints->capacity > 0 &&
         (count == 0 || moment->clock.steps > checkpoints->moments[count - 1].clock.steps);
}

static void append(lam_checkpoints *checkpoints, int threads, const lam_moment *moment) {
  lam_moment *slot = &checkpoints->moments[checkpoints->count];
  if (!slot->state.values) {
    slot->state.values = lam_reserve_doubles(checkpoints->state_size);
  }
  if (slot->state.values) {
    lam_copy_moment(checkpoints->state_size, threads, moment, slot);
    ++checkpoints->count;
  } else {
    checkpoints->capacity = checkpoints->count;
  }
}

void lam_checkpoints_offer(lam_checkpoints *checkpoints, int threads, const lam_moment *moment) {
  if (!can_follow(checkpoints, moment)) {
    return;
  }
  while (is_due(checkpoints, moment) && checkpoints->count == checkpoints->capacity) {
    thin(checkpoints);
  }
  if (is_due(checkpoints, moment)) {
    append(checkpoints, threads, moment);
  }
}

void lam_checkpoints_add(lam_checkpoints *checkpoints, const lam_moment *moment) {
  if (can_follow(checkpoints, moment) && checkpoints->count < checkpoints->capacity) {
    append(checkpoints, 1, moment);
  }
}

void lam_checkpoints_pin(lam_checkpoints *checkpoints, const lam_moment *moment) {
  checkpoints->origin = (int64_t)moment->clock.steps;
  lam_checkpoints_offer(checkpoints, 1, moment);
}

const lam_moment *lam_checkpoints_find(const lam_checkpoints *checkpoints, double time) {
  for (int k = checkpoints->count - 1; k >= 0; --k) {
    if (checkpoints->moments[k].clock.time <= time) {
      return &checkpoints->moments[k];
    }
  }
  return NULL;
}

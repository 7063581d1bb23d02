/* Copies of the state at evenly spaced steps, thinned by half whenever they fill their budget. */
#ifndef LAMELLA_STEPPING_CHECKPOINTS_H
#define LAMELLA_STEPPING_CHECKPOINTS_H

#include "stepping/control.h"

/* With at least half as many, going back costs under a thirtieth of the run. */
enum { LAM_MOST_CHECKPOINTS = 64 };

typedef struct lam_moment {
  lam_clock clock;
  lam_state state;
} lam_moment;

typedef struct lam_checkpoints {
  size_t state_size;
  int capacity;
  int count;
  int64_t interval; /* in steps */
  int64_t origin;   /* the step from which intervals are counted */
  lam_moment moments[LAM_MOST_CHECKPOINTS];
} lam_checkpoints;

void lam_copy_moment(size_t state_size, int threads, const lam_moment *from, lam_moment *to);

lam_checkpoints lam_checkpoints_for(size_t state_size, int megabytes);
void lam_checkpoints_release(lam_checkpoints *checkpoints);

/* Keeps a copy if one is due. Without the memory for it, the run goes on with fewer. */
void lam_checkpoints_offer(lam_checkpoints *checkpoints, int threads, const lam_moment *moment);

/* Keeps a copy though none is due, if there is room. */
void lam_checkpoints_add(lam_checkpoints *checkpoints, const lam_moment *moment);

/* Makes `moment` the first of an empty set, which thinning never drops. */
void lam_checkpoints_pin(lam_checkpoints *checkpoints, const lam_moment *moment);

/* The latest at or before `time`, or null. */
const lam_moment *lam_checkpoints_find(const lam_checkpoints *checkpoints, double time);

#endif

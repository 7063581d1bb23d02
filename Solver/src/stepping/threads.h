/* Chooses the number of threads for the next step. A number that the user gives is kept. The
 * automatic choice follows the measured time of the steps, because on a busy machine threads that
 * wait at barriers are far slower than one thread. Results do not depend on the choice. */
#ifndef LAMELLA_STEPPING_THREADS_H
#define LAMELLA_STEPPING_THREADS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct lam_threads {
  int team; /* threads for the next step */
  bool automatic;

  /* The automatic choice only. */
  int most;
  double serial_cost;         /* seconds for a unit of work on one thread */
  double saved_seconds;       /* by the team lately, against one thread */
  double seconds_until_retry; /* on one thread, before a team is tried again */
  int (*free_cores)(void);
} lam_threads;

/* `requested` is 0 for automatic. A small mesh has work for fewer threads than requested. */
lam_threads lam_threads_for(int requested, int64_t cell_count);

void lam_threads_observe(lam_threads *threads, double work, double seconds);

#endif

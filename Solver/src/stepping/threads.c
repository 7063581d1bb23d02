#include "stepping/threads.h"

#include "support/cores.h"

#include <math.h>
#include <omp.h>

enum {
  LEAST_CELLS_PER_THREAD = 2000,    /* about one block, which threads cannot divide */
  AUTOMATIC_CELLS_PER_THREAD = 4000 /* with fewer, the barriers cost as much as a thread gains */
};

/* After a team has lost some time, one thread runs this many times as long before the next try.
 * Failed tries therefore cost at most 2% of a run. */
static const double retry_delay_factor = 50;

/* The seconds that a team may lose while its threads start and fill their caches. */
static const double startup_allowance = 0.002;

/* The seconds between checks for free cores. A shorter run would not repay the start-up. */
static const double check_interval = 0.02;

/* The most seconds of earlier savings that count against slow steps. */
static const double most_saved_seconds = 0.25;

static int clamp_team(int64_t wanted, int64_t most) {
  const int64_t team = wanted < most ? wanted : most;
  return team > 1 ? (int)team : 1;
}

lam_threads lam_threads_for(int requested, int64_t cell_count) {
  const int64_t cells_each = requested > 0 ? LEAST_CELLS_PER_THREAD : AUTOMATIC_CELLS_PER_THREAD;
  const int64_t useful = omp_in_parallel() ? 1 : cell_count / cells_each;
  if (useful < 2 || requested == 1) {
    return (lam_threads){.team = 1};
  }
  const int cores = lam_claim_cores();
  if (requested > 0) {
    return (lam_threads){.team = clamp_team(requested, useful)};
  }
  return (lam_threads){.team = 1,
                       .automatic = cores > 1,
                       .most = clamp_team(cores, useful),
                       .seconds_until_retry = check_interval,
                       .free_cores = lam_count_free_cores};
}

static void observe_one_thread(lam_threads *threads, double work, double seconds) {
  const double cost = seconds / work;
  threads->serial_cost = threads->serial_cost > 0 ? 0.5 * (threads->serial_cost + cost) : cost;
  threads->seconds_until_retry -= seconds;
  if (threads->seconds_until_retry <= 0) {
    threads->team = clamp_team(threads->free_cores(), threads->most);
    threads->seconds_until_retry = check_interval;
  }
}

/* Time saved earlier offsets slow steps, so that a brief interruption does not end a team. The
 * offset is limited, to two steps on a large mesh, so that a lasting load soon does. */
static void observe_team(lam_threads *threads, double work, double seconds) {
  const double serial_seconds = threads->serial_cost * work;
  threads->saved_seconds = fmin(threads->saved_seconds + serial_seconds - seconds,
                                fmax(most_saved_seconds, 2 * serial_seconds));
  if (threads->saved_seconds < -startup_allowance) {
    threads->team = 1;
    threads->seconds_until_retry = -retry_delay_factor * threads->saved_seconds;
    threads->saved_seconds = 0;
  }
}

void lam_threads_observe(lam_threads *threads, double work, double seconds) {
  if (!threads->automatic) {
    return;
  }
  if (threads->team > 1) {
    observe_team(threads, work, seconds);
  } else {
    observe_one_thread(threads, work, seconds);
  }
}

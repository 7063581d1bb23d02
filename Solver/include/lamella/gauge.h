/* Histories at a particle, an interface or a fixed position, read from a run's frames. */
#ifndef LAMELLA_GAUGE_H
#define LAMELLA_GAUGE_H

#include "lamella/problem.h"
#include "lamella/snapshot.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lam_gauge_kind {
  LAM_GAUGE_PARTICLE = 0,  /* `place` is where it starts */
  LAM_GAUGE_INTERFACE = 1, /* `place` counts from 0 at the left end, or -1 at the right */
  LAM_GAUGE_POSITION = 2   /* `place` is where it stays */
} lam_gauge_kind;

typedef struct lam_gauge {
  lam_gauge_kind kind;
  double place;
} lam_gauge;

typedef struct lam_reading {
  double time;
  double position;
  double density;
  double velocity;
  double pressure;
  double peak_pressure; /* so far, between frames too */
  double impulse;       /* time integral of the pressure less its first value */
  bool in_fluid;        /* if not, the values are those of the nearest end */

  /* What the next reading starts from. */
  double first_pressure;
  int64_t cell; /* the values lie between this cell's and the next one's, */
  double share; /* which has this weight */
  double cell_peak_pressure;
  double cell_impulse;
} lam_reading;

/* The reading in the run's first frame. Refuses a gauge that is not in the fluid then. */
lam_status lam_gauge_start(const lam_gauge *gauge, const lam_snapshot *first, lam_reading *reading,
                           lam_error *error);

/* The reading in a frame later than `previous`, of the same cells as `first`. */
lam_reading lam_gauge_advance(const lam_gauge *gauge, const lam_snapshot *first,
                              const lam_reading *previous, const lam_snapshot *now);

/* Whether the gauge stays on an end that is held at the gauge's first pressure. Its readings are
 * then those of the cell beside the surface: they time a wave, but their peak and impulse are
 * false. */
bool lam_is_on_free_surface(const lam_problem *problem, const lam_gauge *gauge,
                            const lam_reading *first);

/* Gives the readings of such a gauge the pressure of the surface itself. */
void lam_hold_first_pressure(lam_reading *readings, int64_t count);

/* A wave has arrived once the pressure has risen or fallen by `fraction` of its largest change.
 * This is that threshold, or infinity if the pressure changes by round-off only. */
double lam_arrival_threshold(const lam_reading *readings, int64_t count, double fraction);

/* The same for the first wave alone, which may be a thousand times weaker than a later one. */
double lam_first_arrival_threshold(const lam_reading *readings, int64_t count, double fraction);

/* How much of the signal falls between the readings: the larger of the share of its peak that they
 * miss, over 10, and of their error in its impulse, over its range times their duration. Readings
 * that resolve it give less than 0.003, and from 0.02 on they mislead. */
double lam_sampling_loss(const lam_reading *readings, int64_t count);

/* The first reading by which the threshold has been reached; `count` if there is none. */
int64_t lam_arrival_index(const lam_reading *readings, int64_t count, double threshold);

/* When the threshold was reached between two readings; a jump is located by its impulse. */
double lam_arrival_time(const lam_reading *before, const lam_reading *after, double threshold);

/* The two above together; -1 if the threshold was never reached. */
double lam_time_of_threshold(const lam_reading *readings, int64_t count, double threshold);

/* A front's rise is timed from this share below the arrival's threshold to as much above it. */
#define LAM_RISE_SHARE 0.2

/* Times are negative if their threshold was never reached. */
typedef struct lam_gauge_history {
  const lam_reading *readings;
  int64_t count;
  double rise_start;
  double arrival_time;
  double rise_end;
  double threshold; /* of the arrival */
} lam_gauge_history;

/* With the times that its readings alone give. */
lam_gauge_history lam_gauge_history_of(const lam_reading *readings, int64_t count, double fraction);

/* The absolute errors to expect. */
typedef struct lam_error_bars {
  double peak_pressure;
  double impulse;
  double arrival_time;
} lam_error_bars;

/* From the same gauge in a run and in its companion; see lam_run_create_companion. */
lam_error_bars lam_gauge_error_bars(const lam_gauge_history *own,
                                    const lam_gauge_history *companion);

#ifdef __cplusplus
}
#endif
#endif

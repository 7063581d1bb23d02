/* Choosing steps. Nothing here knows which frames will be asked for, or when the run ends. */
#ifndef LAMELLA_STEPPING_CONTROL_H
#define LAMELLA_STEPPING_CONTROL_H

#include "schemes/stepper.h"

/* All that a run knows at the end of a step, besides the state. Counts are doubles, which hold them
 * exactly, so that a stored run keeps one kind of number. */
typedef struct lam_clock {
  double time;
  double next_step;   /* to try first */
  double stable_step; /* at CFL 1 */
  double steps;
  double rejected_steps;
  double stages;
  double iterations;
  double tiny_failures; /* since the last step of a sensible size */
  bool rescue;          /* for the next attempt; never set once a step is accepted */

  double impact_time;
  double tension; /* the greatest so far that nothing relieved, and its cell */
  double tension_cell;

  /* Adaptive steps only. */
  double mean_pressure;
  double mean_velocity;
  double first_mean_pressure;
  double strongest_signal; /* squared, in the norm of lam_step_error */
  double has_fronts;       /* 1 or 0; see lam_step */
} lam_clock;

typedef struct lam_control {
  const lam_problem *problem;
  const lam_settings *settings;
  bool adaptive; /* asked for, and the scheme is implicit */
  bool rescues;  /* a failed step may be tried again at first order */
  double cell_count;
  double cfl;
  int ramp_steps;
  double allowed_error;  /* of a step, relative to the signal */
  double wave_cfl;       /* the cells that a wave may always cross in a step */
  double volume_change;  /* the most in a step */
  double shortest_step;  /* that accuracy may ask for */
  double load_margin[2]; /* of the boundaries' signals */
} lam_control;

lam_control lam_control_for(const lam_problem *problem, const lam_settings *settings,
                            const lam_stepper *stepper);

lam_clock lam_start_clock(const lam_control *control, double stable_step);

/* Each judges an attempt at clock->next_step. It moves the clock past the step and returns true, or
 * plans a safer attempt and returns false. A side step only has to be free of faults. */
bool lam_judge_step(const lam_control *control, const lam_step_report *report, lam_clock *clock);
bool lam_judge_side_step(const lam_control *control, const lam_step_report *report,
                         lam_clock *clock);

/* Whether the attempt at clock->next_step is to be of first order. */
bool lam_is_rescue(const lam_control *control, const lam_clock *clock);

/* Whether steps have shrunk so far that the run cannot go on. */
bool lam_has_stalled(const lam_clock *clock);

/* Refuses `time` as soon as it is plain that it lies beyond the step limit. */
lam_status lam_check_reach(const lam_control *control, const lam_clock *clock, double time,
                           lam_error *error);

#endif

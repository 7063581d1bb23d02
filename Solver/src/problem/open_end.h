/* The fluid beyond an open end, which answers the end's motion with one outgoing wave. */
#ifndef LAMELLA_PROBLEM_OPEN_END_H
#define LAMELLA_PROBLEM_OPEN_END_H

#include "lamella/problem.h"

typedef struct lam_wave_response {
  double pressure;
  double impedance; /* d pressure / d speed */
} lam_wave_response;

/* The pressure on a piston driven into resting `fluid` at `speed`: behind a shock if that is
 * positive, behind a rarefaction otherwise. */
lam_wave_response lam_piston_response(const lam_layer *fluid, double speed);

/* A wave that spreads at an end leaves a wake, whose outward velocity grows at this rate times the
 * excess pressure. A wave that converges beyond the end is let out as a plane one. */
static inline double lam_wake_rate(double spreading, double outward, double density) {
  return spreading * outward > 0 ? spreading * outward / density : 0;
}

#endif

/* The material beyond an open end, which answers the end's motion with one outgoing wave. */
#ifndef LAMELLA_MATERIAL_WAVE_CURVE_H
#define LAMELLA_MATERIAL_WAVE_CURVE_H

#include "material/medium.h"
#include "problem/open_end.h"

enum { LAM_CURVE_POINTS = 512 }; /* on each side of rest */

/* The stress on a piston against its speed: behind a shock, with its elastic precursor, or behind a
 * rarefaction. */
typedef struct lam_wave_curve {
  lam_layer state;
  double lowest_stress;
  int first; /* of the points in use; a plain stiffened gas needs none */
  int count;
  double speeds[2 * LAM_CURVE_POINTS + 1];
  double stresses[2 * LAM_CURVE_POINTS + 1];
} lam_wave_curve;

void lam_trace_wave_curve(const lam_medium *medium, const lam_layer *state, lam_wave_curve *curve);

lam_wave_response lam_wave_curve_at(const lam_wave_curve *curve, double speed);

#endif

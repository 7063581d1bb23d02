/* The implicit part of a step. */
#ifndef LAMELLA_SCHEMES_SEMI_IMPLICIT_PRESSURE_H
#define LAMELLA_SCHEMES_SEMI_IMPLICIT_PRESSURE_H

#include "schemes/semi_implicit/split_step.h"

/* Sets the faces' mean pressure and velocity, by SDIRK2 or at order 1 by implicit Euler. Returns
 * the most cells that a face crosses in the step, unless it reports a fault. */
double lam_solve_for_faces(const lam_tiled *tiled, int order, lam_split_step *step,
                           lam_step_report *report);

#endif

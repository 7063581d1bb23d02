/* Kapila's two-fluid model on a fixed grid, implicit in pressure and explicit in transport. The
 * stepper serves the resolved layers and their homogenised mixture. */
#ifndef LAMELLA_SCHEMES_SEMI_IMPLICIT_SEMI_IMPLICIT_H
#define LAMELLA_SCHEMES_SEMI_IMPLICIT_SEMI_IMPLICIT_H

#include "schemes/stepper.h"

extern const lam_stepper_type lam_semi_implicit_stepper;

#endif

/* The inside of the explicit stepper: explicit.c creates it and reads its states, and ssprk.c takes
 * its steps. */
#ifndef LAMELLA_SCHEMES_EXPLICIT_STEPPER_H
#define LAMELLA_SCHEMES_EXPLICIT_STEPPER_H

#include "schemes/explicit/stage.h"

/* The arrays that a state may have, in order. The workspace begins with a state of its own. */
typedef enum lam_explicit_array {
  LAM_EXPLICIT_VOLUME,
  LAM_EXPLICIT_VELOCITY,
  LAM_EXPLICIT_ENERGY,
  LAM_EXPLICIT_PRESSURE,
  LAM_EXPLICIT_IMPEDANCE,
  LAM_EXPLICIT_STIFFNESS,
  LAM_EXPLICIT_RELIEF,
  LAM_EXPLICIT_ENCLOSED,
  LAM_EXPLICIT_DEVIATOR,
  LAM_EXPLICIT_PLASTIC_STRAIN,
  LAM_EXPLICIT_DAMAGE,
  LAM_EXPLICIT_PEAK,
  LAM_EXPLICIT_IMPULSE,
  LAM_EXPLICIT_ARRAYS
} lam_explicit_array;

typedef struct lam_explicit {
  lam_tiled tiled;
  lam_stepper_type type; /* with the arrays of this problem */
  const char *array_names[LAM_EXPLICIT_ARRAYS];
  int slots[LAM_EXPLICIT_ARRAYS]; /* each array's place in a state, or -1 */
  lam_tile_kernel kernel;
  lam_explicit_stage constants;
  double *stiffness; /* of a plain gas, where it is a constant */
  lam_wave_curve beyond[2];
} lam_explicit;

lam_particles lam_particles_in(const lam_explicit *self, double *values);
lam_deformations lam_deformations_in(const lam_explicit *self, double *values);

/* The flux at an end, from `inside`: its cell at that face. */
lam_face_flux lam_explicit_end_flux(const lam_explicit *self, const lam_explicit_stage *stage,
                                    const lam_layer *inside, int side, const lam_ledger *ledger,
                                    double time);

/* The step at CFL 1 from a state at time 0, allowing for the waves that its jumps send out. */
double lam_explicit_first_step(const lam_explicit *self, const lam_state *state);

void lam_explicit_attempt(lam_stepper *stepper, const lam_step *step, const lam_state *from,
                          lam_state *to, lam_step_report *report);

#endif

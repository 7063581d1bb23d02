/* The stepper of both implicit schemes. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_IMPLICIT_H
#define LAMELLA_SCHEMES_IMPLICIT_IMPLICIT_H

#include "mesh/quiet.h"
#include "schemes/implicit/ends.h"

extern const lam_stepper_type lam_conservative_stepper;
extern const lam_stepper_type lam_filtered_stepper;

/* The arrays that a state may have, in order. */
typedef enum lam_state_array_id {
  LAM_STATE_VOLUME,
  LAM_STATE_VELOCITY,
  LAM_STATE_PRESSURE,
  LAM_STATE_PEAK,
  LAM_STATE_INTEGRAL,
  LAM_STATE_ENERGY,
  LAM_STATE_DAMAGE,
  LAM_STATE_DEVIATOR,
  LAM_STATE_PLASTIC_STRAIN,
  LAM_STATE_ENCLOSED,
  LAM_STATE_ARRAYS
} lam_state_array_id;

typedef struct lam_implicit {
  lam_stepper base;
  lam_stepper_type type; /* the scheme's, with the arrays of this problem */
  const char *array_names[LAM_STATE_ARRAYS];
  int slots[LAM_STATE_ARRAYS]; /* each array's place in a state, or -1 */
  const lam_tally *(*solve_stage)(lam_stage *stage, int *iterations);
  lam_mesh mesh;
  double total_mass;
  lam_layout whole; /* of the whole line, which sets the size of every array */
  lam_quiet_end quiet[2];
  int64_t first_cell; /* of the stage's window; see window.h */
  lam_outside outside[2];
  lam_stage stage;
  double *memory; /* every array of `stage` that is not part of a state */
} lam_implicit;

/* Null for an array that this problem does not need. */
static inline double *lam_state_array(const lam_implicit *self, const lam_state *state,
                                      lam_state_array_id array) {
  const int slot = self->slots[array];
  return slot < 0 ? NULL : state->values + (size_t)slot * self->whole.array_size;
}

/* One step of the stage's window, in whose layout both states are. */
void lam_sdirk_step(lam_implicit *self, const lam_step *step, const lam_state *from, lam_state *to,
                    lam_step_report *report);

/* The members of both types: state.c has all but the first, which is in window.c. */
void lam_implicit_attempt(lam_stepper *stepper, const lam_step *step, const lam_state *from,
                          lam_state *to, lam_step_report *report);
double lam_implicit_start(lam_stepper *stepper, lam_state *state);
void lam_implicit_read(const lam_stepper *stepper, const lam_state *state, double time,
                       int64_t first, int count, lam_cell_batch *batch);
void lam_implicit_export(const lam_stepper *stepper, const lam_state *state, double time, int array,
                         double *values);
void lam_implicit_import(const lam_stepper *stepper, const double *values, int array,
                         lam_state *state);

#endif

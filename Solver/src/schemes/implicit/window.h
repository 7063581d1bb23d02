/* Steps solve only a window of the line. The cells beyond it are quiet (mesh/quiet.h), and still as
 * they were at time 0. A state holds its window alone, in that window's layout. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_WINDOW_H
#define LAMELLA_SCHEMES_IMPLICIT_WINDOW_H

#include "schemes/implicit/implicit.h"

typedef struct lam_window {
  int64_t first;
  lam_layout layout;
} lam_window;

static inline lam_window lam_window_of(const lam_implicit *self, const lam_state *state) {
  return (lam_window){(int64_t)state->quiet_cells[0],
                      lam_layout_for(lam_solved_cells(&self->base, state))};
}

/* Sets a state's quiet cells to the most that are possible within the given ones. */
void lam_choose_window(const lam_implicit *self, const double most_quiet_cells[2],
                       lam_state *state);

/* Puts the mesh's constants into the stage, for the window of a state. */
void lam_set_stage(lam_implicit *self, const lam_state *state);

/* Values first .. first + count - 1 of a state's array, from inside its window or beyond. */
void lam_read_array(const lam_implicit *self, const lam_state *state, lam_state_array_id array,
                    double time, int64_t first, int64_t count, double *line);

static inline bool lam_is_on_faces(lam_state_array_id array) {
  return array == LAM_STATE_VELOCITY || array == LAM_STATE_ENCLOSED;
}

#endif

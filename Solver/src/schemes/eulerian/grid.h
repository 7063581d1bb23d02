/* What the explicit and the semi-implicit scheme for Kapila's model share: the state on a fixed
 * grid, its ends, and its frames. */
#ifndef LAMELLA_SCHEMES_EULERIAN_GRID_H
#define LAMELLA_SCHEMES_EULERIAN_GRID_H

#include "schemes/eulerian/setup.h"
#include "schemes/eulerian/step.h"

enum {
  LAM_GRID_CELL_ARRAYS = 7,                         /* those of lam_grid_cells */
  LAM_GRID_STATE_ARRAYS = LAM_GRID_CELL_ARRAYS + 2, /* with peak and impulse */
  LAM_GRID_WORKSPACE_ARRAYS = 3                     /* a scheme's own come after these */
};

extern const char *const lam_grid_array_names[LAM_GRID_STATE_ARRAYS];

/* The first member of each scheme's own structure. */
typedef struct lam_grid {
  lam_tiled tiled;
  lam_composition composition;
  lam_grid_step constants;
  const double *layer_starts; /* in mass, and the total after them */
  lam_mixture beyond[2];      /* the initial fluid at each end */
} lam_grid;

lam_status lam_grid_create(const lam_stepper_type *type, size_t size, int workspace_arrays,
                           const lam_problem *problem, const lam_settings *settings,
                           lam_stepper **stepper, lam_error *error);

/* Members of lam_stepper_type. */
double lam_grid_start(lam_stepper *stepper, lam_state *state);
void lam_grid_read(const lam_stepper *stepper, const lam_state *state, double time, int64_t first,
                   int count, lam_cell_batch *batch);

/* The cells in a state's values, or in as many arrays of the workspace. */
lam_grid_cells lam_grid_cells_in(const lam_tiled *tiled, double *values);

/* Of density, velocity, pressure and fraction. */
void lam_grid_fill_ghosts(const lam_grid *self, const lam_grid_cells *cells);

/* Also fills the ghosts of `from`. */
lam_grid_step lam_grid_begin_step(const lam_grid *self, double dt, const lam_state *from,
                                  lam_state *to, lam_ledger end_fluxes[2]);
lam_ledger lam_grid_ledger_after(const lam_ledger *before, const lam_grid_step *step);

/* Names the first cell of step->to that is not admissible. */
void lam_grid_report_fault(const lam_grid_step *step, lam_step_report *report);

#endif

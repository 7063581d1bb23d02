/* What the explicit reference schemes share: plain arrays with ghost cells at both ends, swept in
 * tiles that fit the first-level cache. The tiles do not depend on the number of threads. */
#ifndef LAMELLA_SCHEMES_TILED_TILED_H
#define LAMELLA_SCHEMES_TILED_TILED_H

#include "mesh/mesh.h"
#include "schemes/stepper.h"
#include "support/simd.h"

enum {
  LAM_TILE_SIZE = 256,
  LAM_TILE_ROOM = LAM_TILE_SIZE + 16, /* for a tile's cells with their neighbours, or its faces */
  LAM_GHOSTS = 2
};

/* The first member of each scheme's own structure. */
typedef struct lam_tiled {
  lam_stepper stepper;
  const lam_problem *problem;
  const lam_settings *settings;
  lam_mesh mesh;
  bool periodic;
  size_t stride;     /* from one array to the next */
  double *workspace; /* the scheme's constants and scratch arrays */
} lam_tiled;

/* Takes over the mesh, even on failure, and allocates a scheme's structure of `size` bytes. */
lam_status lam_tiled_create(const lam_stepper_type *type, size_t size, int workspace_arrays,
                            const lam_problem *problem, const lam_settings *settings,
                            lam_mesh *mesh, lam_stepper **stepper, lam_error *error);
void lam_tiled_destroy(lam_stepper *stepper);

/* Cell 0 of an array in a state's values or in the workspace. */
double *lam_tiled_array(const lam_tiled *tiled, double *values, int array);

/* Continues an array periodically, or as its mirror image. */
void lam_fill_ghosts(const lam_tiled *tiled, double *array);

void lam_tiled_export(const lam_stepper *stepper, const lam_state *state, double time, int array,
                      double *values);
void lam_tiled_import(const lam_stepper *stepper, const double *values, int array,
                      lam_state *state);

/* The end cell, or the cell `offset` places further out; side 0 is the left. */
LAM_INLINE int64_t lam_end_cell(const lam_tiled *tiled, int side, int offset) {
  return side ? tiled->stepper.cell_count - 1 + offset : -offset;
}

/* A kernel updates cells first .. first + count - 1. It returns their highest rate, the inverse of
 * the step at CFL 1, or infinity if one of them is not admissible. */
typedef double (*lam_tile_kernel)(const void *stage, int64_t first, int count);

double lam_sweep_tiles(const lam_tiled *tiled, int threads, lam_tile_kernel kernel,
                       const void *stage);

/* Refuses a CFL number above 1. */
lam_status lam_check_explicit_cfl(const lam_settings *settings, lam_error *error);

/* Refuses a fixed step that is unstable from the start, and then destroys the stepper. */
lam_status lam_check_explicit_step(lam_stepper **stepper, lam_error *error);

/* Why a cell is not admissible, from its new density or volume, and from its p + Pi over its total
 * energy per volume before the step. */
lam_fault lam_fault_of(double density, double old_margin);

/* Completes the report of a step that ended with admissible cells and this highest rate. */
void lam_report_rate(const lam_tiled *tiled, const lam_step *step, double rate,
                     lam_step_report *report);

/* The change from a cell's centre to its right face, by the generalised minmod limiter. `shares`
 * holds, for the cell's two faces, the part of the jump across it that falls in the cell on its
 * left. `reach` is theta / 2: the part of a jump that the change may take up. */
LAM_INLINE double lam_half_slope(const double *value, const double *shares, double reach) {
  const double behind = value[0] - value[-1];
  const double ahead = value[1] - value[0];
  const double central = 0.5 * ((1 - shares[0]) * behind + shares[1] * ahead);
  return lam_minmod(central, reach * lam_minmod(behind, ahead));
}

/* Interpolates between a face's two cells, without their ghosts. At an end, the end cell's value.
 */
double lam_value_at_face(const lam_tiled *tiled, const double *values, const double *shares,
                         int64_t face);

/* The pressure history of each cell. Peak and impulse are the last two arrays of a state. */
typedef struct lam_history {
  const double *initial_pressure;
  const double *old_pressure;
  const double *old_peak;
  const double *old_impulse;
  double *peak;
  double *impulse;
} lam_history;

void lam_start_history(const lam_tiled *tiled, lam_state *state);
lam_history lam_history_between(const lam_tiled *tiled, const lam_state *from, lam_state *to,
                                int pressure_array);
void lam_read_history(const lam_tiled *tiled, const lam_state *state, int64_t first, int count,
                      lam_cell_batch *batch);

LAM_INLINE void lam_record_history(lam_history history, const double *pressure, double dt,
                                   int64_t first, int count) {
#pragma omp simd
  for (int64_t i = first; i < first + count; ++i) {
    const double mean_pressure = 0.5 * (history.old_pressure[i] + pressure[i]);
    history.peak[i] = lam_max(history.old_peak[i], pressure[i]);
    history.impulse[i] =
        history.old_impulse[i] + dt * (mean_pressure - history.initial_pressure[i]);
  }
}

#endif

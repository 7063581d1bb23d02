/* A step in three parts:
 *
 *   1. pressure.simd.c finds the pressure and velocity of each face, implicitly;
 *   2. motion.simd.c lets them accelerate and compress the fluid of each cell;
 *   3. transport.simd.c hands what has moved out of a cell to its neighbour.
 *
 * The first two follow the fluid and the third is geometry, so the splitting adds no error in time.
 * Face i is on the left of cell i. */
#ifndef LAMELLA_SCHEMES_SEMI_IMPLICIT_SPLIT_STEP_H
#define LAMELLA_SCHEMES_SEMI_IMPLICIT_SPLIT_STEP_H

#include "schemes/eulerian/step.h"
#include "tridiagonal/tridiagonal.h"

/* An implicit Euler stage. */
typedef struct lam_pressure_stage {
  double dt;
  double *pressure; /* of cells */
  double *velocity; /* of faces */
} lam_pressure_stage;

/* Newton's equations for the change in pressure, in the interleaved layout. */
typedef struct lam_pressure_system {
  lam_layout layout;
  double *excess;
  double *coupling;
  double *source;
  lam_tridiagonal work;
} lam_pressure_system;

typedef struct lam_split_step {
  lam_grid_step grid;
  lam_step plan;
  double iteration_tolerance;

  /* SDIRK2 has two stages. Implicit Euler has only `last`, and gives `first` no weight. */
  lam_pressure_stage first;
  lam_pressure_stage last;
  double first_weight; /* in the step's means */
  lam_pressure_stage now;
  double earlier_dt; /* for which the first stage's slopes act in this stage */
  const double *guess;

  /* On faces. */
  double *left_share; /* of the two cells' impedances */
  double *viscous_stress;
  double *start_velocity;
  double *mobility;      /* a stage's gain in velocity for a unit drop in pressure */
  double *face_pressure; /* means over the step */
  double *face_velocity;
  double *face_power;

  /* In cells. */
  double *pressure_rate;
  double *viscosity;        /* the viscous pressure for a unit closing speed of the faces */
  double *tangent_pressure; /* where the law is linearised; admissible, unlike an iterate */
  lam_grid_cells moved;     /* after part 2 */
  double *stretch;          /* a moved cell's width over the grid's */

  lam_pressure_system system;
  lam_step_error *tile_errors;
} lam_split_step;

LAM_INLINE double lam_mass_in(const lam_grid_step *grid, int64_t cell) {
  return grid->from.density[cell] / grid->inverse_width[cell];
}

/* A tile has the face on the left of each cell, and the last tile also has the right end. */
LAM_INLINE int lam_faces_of_tile(const lam_grid_step *grid, int64_t first, int count) {
  return count + (first + count == grid->cell_count);
}

/* A cell's velocity once the explicit viscosity has acted. */
LAM_INLINE double lam_viscous_velocity(const lam_split_step *step, int64_t cell) {
  const double force = step->viscous_stress[cell] - step->viscous_stress[cell + 1];
  return step->grid.from.velocity[cell] + step->grid.dt * force / lam_mass_in(&step->grid, cell);
}

/* A face's velocity before the present stage's pressure acts on it. */
LAM_INLINE double lam_input_velocity(const lam_split_step *step, int64_t face) {
  const double start = step->start_velocity[face];
  const double gain = step->earlier_dt / step->first.dt * (step->first.velocity[face] - start);
  return start + lam_only_if(step->earlier_dt > 0, gain);
}

LAM_INLINE double lam_mean_of_stages(const lam_split_step *step, double first, double last) {
  return last + lam_only_if(step->first_weight > 0, step->first_weight * (first - last));
}

/* Each kernel takes a lam_split_step. Those that return something say what. */
typedef struct lam_pressure_kernels {
  lam_tile_kernel find_viscous_stress;
  lam_tile_kernel interpolate_velocity;
  lam_tile_kernel find_rates;
  lam_tile_kernel find_viscosity;
  lam_tile_kernel begin_stage;
  lam_tile_kernel linearise_at_guess;
  lam_tile_kernel linearise; /* the largest residual, in units of the tolerance */
  lam_tile_kernel correct;
} lam_pressure_kernels;

typedef struct lam_motion_kernels {
  lam_tile_kernel average_stages; /* the most cells that a face crosses in the step */
  lam_tile_kernel move_cells;     /* infinity if a moved cell is not admissible */
  lam_tile_kernel measure_error;
} lam_motion_kernels;

typedef struct lam_transport_kernels {
  lam_tile_kernel transport; /* the highest rate */
} lam_transport_kernels;

LAM_DECLARE_VARIANTS(lam_pressure_kernels, lam_pressure_kernels);
LAM_DECLARE_VARIANTS(lam_motion_kernels, lam_motion_kernels);
LAM_DECLARE_VARIANTS(lam_transport_kernels, lam_transport_kernels);

#endif

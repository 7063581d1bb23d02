/* One step of Kapila's model, and the reconstruction within a cell. */
#ifndef LAMELLA_SCHEMES_EULERIAN_STEP_H
#define LAMELLA_SCHEMES_EULERIAN_STEP_H

#include "schemes/eulerian/mixture.h"
#include "schemes/tiled/tiled.h"

typedef struct lam_grid_cells {
  double *density;
  double *momentum;
  double *energy; /* total, per volume */
  double *fraction;
  double *velocity;
  double *pressure;
  double *label; /* the initial mass coordinate of the fluid at the centre */
} lam_grid_cells;

LAM_INLINE lam_mixture lam_mixture_in(const lam_grid_cells *cells, int64_t i) {
  return (lam_mixture){cells->density[i], cells->velocity[i], cells->pressure[i],
                       cells->fraction[i]};
}

typedef struct lam_grid_step {
  int64_t cell_count;
  lam_phases phases;
  const double *inverse_width;
  const double *shares; /* of faces; see lam_half_slope */
  double reach;

  lam_grid_cells from;
  lam_grid_cells to;
  double dt;
  lam_history history;
  lam_ledger *end_fluxes; /* left and right; the kernel sets momentum and energy */
} lam_grid_step;

/* The limited changes from the centre of cell i of step->from to its right face. */
LAM_INLINE lam_mixture lam_half_slopes(const lam_grid_step *step, int64_t i) {
  const double *shares = step->shares + i;
  return (lam_mixture){lam_half_slope(step->from.density + i, shares, step->reach),
                       lam_half_slope(step->from.velocity + i, shares, step->reach),
                       lam_half_slope(step->from.pressure + i, shares, step->reach),
                       lam_half_slope(step->from.fraction + i, shares, step->reach)};
}

/* These keep a reconstructed state admissible, and a trace inert. */
typedef struct lam_edge_bounds {
  double least_density;
  double least_pressure;
  double most_fraction;
} lam_edge_bounds;

LAM_INLINE lam_edge_bounds lam_edge_bounds_of(const lam_grid_step *step, int64_t i) {
  const double *density = step->from.density;
  const lam_mixture cell = lam_mixture_in(&step->from, i);
  return (lam_edge_bounds){
      0.1 * lam_min(cell.density, lam_min(density[i - 1], density[i + 1])),
      cell.pressure - 0.9 * lam_pressure_margin(step->phases, cell.fraction, cell.pressure),
      cell.fraction > step->phases.inert_fraction ? 1 : step->phases.inert_fraction};
}

/* The state at `offset`, which is -1 at the left face and 1 at the right one. */
LAM_INLINE lam_mixture lam_along_slope(lam_mixture centre, lam_mixture half_slope, double offset,
                                       lam_edge_bounds bounds) {
  return (lam_mixture){
      lam_max(centre.density + offset * half_slope.density, bounds.least_density),
      centre.velocity + offset * half_slope.velocity,
      lam_max(centre.pressure + offset * half_slope.pressure, bounds.least_pressure),
      lam_min(lam_max(centre.fraction + offset * half_slope.fraction, 0), bounds.most_fraction)};
}

/* The explicit scheme's. */
typedef struct lam_grid_kernels {
  lam_tile_kernel step;
} lam_grid_kernels;

LAM_DECLARE_VARIANTS(lam_grid_kernels, lam_grid_kernels);

#endif

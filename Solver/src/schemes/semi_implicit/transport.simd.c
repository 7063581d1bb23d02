/* Each face of the grid takes the slice of the moved cell that has crossed it. */
#include "schemes/eulerian/contents.h"
#include "schemes/semi_implicit/split_step.h"

/* The mean state of the slice of cell i that has left by the face on this `side`, 1 for the right.
 * Velocity is linear in mass, or a light remainder would get a wild one. */
LAM_INLINE lam_mixture slice_of(const lam_grid_step *remap, const double *stretch, int64_t i,
                                double side, double width) {
  const lam_mixture cell = lam_mixture_in(&remap->from, i);
  const lam_mixture slope = lam_half_slopes(remap, i);
  const double part = lam_min(width * remap->inverse_width[i] / stretch[i], 1);
  lam_mixture slice = lam_along_slope(cell, slope, side * (1 - part), lam_edge_bounds_of(remap, i));
  slice.velocity =
      cell.velocity + side * (1 - part * slice.density / cell.density) * slope.velocity;
  return slice;
}

static double transport(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
  lam_grid_step remap = s.grid;
  remap.from = s.moved;
  lam_tile_fluxes flux;
#pragma omp simd
  for (int64_t k = 0; k <= count; ++k) {
    const int64_t i = first + k;
    const double velocity = s.face_velocity[i];
    const double width = fabs(velocity) * remap.dt;
    const lam_mixture l = slice_of(&remap, s.stretch, i - 1, 1, width);
    const lam_mixture r = slice_of(&remap, s.stretch, i, -1, width);
    const bool from_left = velocity >= 0;
    const lam_mixture slice = {
        from_left ? l.density : r.density, from_left ? l.velocity : r.velocity,
        from_left ? l.pressure : r.pressure, from_left ? l.fraction : r.fraction};
    flux.mass[k] = velocity * slice.density;
    flux.momentum[k] = flux.mass[k] * slice.velocity;
    flux.energy[k] = velocity * lam_mixture_energy(remap.phases, slice.fraction, slice.pressure) +
                     0.5 * flux.momentum[k] * slice.velocity;
    lam_set_amounts(remap.phases, slice, velocity, &flux.phases, k);
  }
  lam_apply_fluxes(&remap, s.stretch, &flux, first, count);
  lam_record_history(remap.history, remap.to.pressure, remap.dt, first, count);
  return lam_highest_rate(&remap, first, count);
}

const lam_transport_kernels LAM_VARIANT(lam_transport_kernels) = {transport};

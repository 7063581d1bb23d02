/* Mass, momentum and energy are conserved. The volume fraction obeys
 *   alpha_t + (u alpha)_x = (soft phase's share of a change in volume) u_x,
 * whose right side is integrated along a path on which both phases bear one pressure. */
#include "schemes/eulerian/contents.h"

#include <stdalign.h>

typedef struct edge_states {
  double density[LAM_TILE_ROOM];
  double velocity[LAM_TILE_ROOM];
  double pressure[LAM_TILE_ROOM];
  double fraction[LAM_TILE_ROOM];
} edge_states;

/* Edges are those of the cells before, in and after the tile: face k joins cells k and k + 1. */
typedef struct tile {
  alignas(64) edge_states left_edge;
  edge_states right_edge;
  lam_tile_fluxes flux;
} tile;

LAM_INLINE void set_edge(edge_states *edges, int64_t k, lam_mixture centre, lam_mixture slope,
                         double direction, lam_edge_bounds bounds) {
  const lam_mixture edge = lam_along_slope(centre, slope, direction, bounds);
  edges->density[k] = edge.density;
  edges->velocity[k] = edge.velocity;
  edges->pressure[k] = edge.pressure;
  edges->fraction[k] = edge.fraction;
}

/* Limited slopes, and half a step of the equations in primitive form. */
LAM_INLINE void predict(const lam_grid_step *step, int64_t first, int count, tile *t) {
  const lam_grid_cells from = step->from;
#pragma omp simd
  for (int64_t k = 0; k < count + 2; ++k) {
    const int64_t i = first + k - 1;
    const lam_mixture now = lam_mixture_in(&from, i);
    const lam_mixture slope = lam_half_slopes(step, i);
    const lam_response response = lam_response_of(step->phases, now.fraction, now.pressure);
    const double ratio = step->dt * step->inverse_width[i];
    const double u = now.velocity;
    const double compaction = now.fraction - response.soft_share;
    const lam_mixture centre = {
        now.density - ratio * (u * slope.density + now.density * slope.velocity),
        now.velocity - ratio * (u * slope.velocity + slope.pressure / now.density),
        now.pressure - ratio * (u * slope.pressure + response.modulus * slope.velocity),
        now.fraction - ratio * (u * slope.fraction + compaction * slope.velocity)};
    const lam_edge_bounds bounds = lam_edge_bounds_of(step, i);
    set_edge(&t->left_edge, k, centre, slope, -1, bounds);
    set_edge(&t->right_edge, k, centre, slope, 1, bounds);
  }
}

LAM_INLINE lam_mixture edge_at(const edge_states *edges, int64_t k) {
  return (lam_mixture){edges->density[k], edges->velocity[k], edges->pressure[k],
                       edges->fraction[k]};
}

/* The HLLC solver. Each wave has the speed of its own side, raised by a bound on the compression
 * there. With one bound for both, a gas would hammer a stiff neighbour at that one's sound speed.
 */
LAM_INLINE void find_fluxes(const lam_grid_step *step, int count, tile *t) {
  const lam_phases phases = step->phases;
#pragma omp simd
  for (int64_t k = 0; k <= count; ++k) {
    const lam_mixture l = edge_at(&t->right_edge, k);
    const lam_mixture r = edge_at(&t->left_edge, k + 1);
    const double left_sound = lam_mixture_sound_speed(phases, l);
    const double right_sound = lam_mixture_sound_speed(phases, r);
    const double closing = lam_max(l.velocity - r.velocity, 0);
    const double push =
        (l.pressure - r.pressure) / (l.density * left_sound + r.density * right_sound);
    const double left_wave =
        l.velocity - left_sound - lam_steepness(phases, l.fraction) * (closing + lam_max(-push, 0));
    const double right_wave =
        r.velocity + right_sound + lam_steepness(phases, r.fraction) * (closing + lam_max(push, 0));
    const double left_impedance = l.density * (l.velocity - left_wave);
    const double right_impedance = r.density * (right_wave - r.velocity);
    const double inverse = 1 / (left_impedance + right_impedance);
    const double contact = inverse * (left_impedance * l.velocity + right_impedance * r.velocity +
                                      (l.pressure - r.pressure));

    const bool from_left = contact >= 0;
    const lam_mixture upwind = {
        from_left ? l.density : r.density, from_left ? l.velocity : r.velocity,
        from_left ? l.pressure : r.pressure, from_left ? l.fraction : r.fraction};
    const double wave = from_left ? left_wave : right_wave;
    const bool supersonic = (left_wave >= 0) | (right_wave <= 0);
    const double velocity = supersonic ? upwind.velocity : contact;
    const double kick = velocity - upwind.velocity;
    const double pressure = upwind.pressure + upwind.density * (wave - upwind.velocity) * kick;
    /* The volume that the fluid crossing the face had before the wave met it. */
    const double volume = velocity * (wave - upwind.velocity) / (wave - velocity);
    const double energy = lam_mixture_energy(phases, upwind.fraction, upwind.pressure) +
                          0.5 * upwind.density * lam_square(upwind.velocity);
    const double work =
        upwind.density * volume * velocity * kick + upwind.pressure * (volume - velocity);

    t->flux.mass[k] = upwind.density * volume;
    t->flux.momentum[k] = upwind.density * volume * velocity + pressure;
    t->flux.energy[k] = energy * volume + work + pressure * velocity;
    lam_set_amounts(phases, upwind, volume, &t->flux.phases, k);
  }
}

static double run_step(const void *shared, int64_t first, int count) {
  const lam_grid_step step = *(const lam_grid_step *)shared; /* no store can alias it */
  tile t;
  predict(&step, first, count, &t);
  find_fluxes(&step, count, &t);
  lam_apply_fluxes(&step, NULL, &t.flux, first, count);
  lam_record_history(step.history, step.to.pressure, step.dt, first, count);
  return lam_highest_rate(&step, first, count);
}

const lam_grid_kernels LAM_VARIANT(lam_grid_kernels) = {run_step};

/* The faces' mean pressure p, velocity u and power act on the fluid of each cell, which keeps its
 * mass m:
 *
 *   width += dt [u]        m velocity -= dt [p]        m total energy -= dt [power]
 *
 * where [] is the right face's value less the left one's. */
#include "schemes/eulerian/contents.h"
#include "schemes/semi_implicit/split_step.h"

LAM_INLINE double mean_pressure(const lam_split_step *s, int64_t i) {
  return lam_mean_of_stages(s, s->first.pressure[i], s->last.pressure[i]);
}

/* A face's pressure has the opposite weights to its velocity, as in a Riemann problem.
 *
 * The power is pressure times velocity, less the product of their jumps. That term is of second
 * order, and would move heat between the cells, even out of a cold one. */
static double average_stages(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
  const double *cell_velocity = s.grid.from.velocity;
  const int64_t end = first + lam_faces_of_tile(&s.grid, first, count);
  double most_cells = 0;
#pragma omp simd reduction(max : most_cells)
  for (int64_t i = first; i < end; ++i) {
    const double left = lam_mass_in(&s.grid, i - 1);
    const double right = lam_mass_in(&s.grid, i);
    const double share = s.left_share[i];
    const double pressure_jump = mean_pressure(&s, i) - mean_pressure(&s, i - 1);
    const double velocity_jump = lam_viscous_velocity(&s, i) - lam_viscous_velocity(&s, i - 1);
    const double pressure = mean_pressure(&s, i - 1) + share * pressure_jump;
    const double velocity = lam_mean_of_stages(&s, s.first.velocity[i], s.last.velocity[i]);
    const double old_velocity =
        (left * cell_velocity[i - 1] + right * cell_velocity[i]) / (left + right);
    s.face_velocity[i] = velocity;
    s.face_pressure[i] = pressure + s.viscous_stress[i];
    s.face_power[i] = pressure * velocity + s.viscous_stress[i] * old_velocity -
                      share * (1 - share) * pressure_jump * velocity_jump;
    const double rate =
        lam_max(velocity * s.grid.inverse_width[i], -velocity * s.grid.inverse_width[i - 1]);
    most_cells = lam_max(most_cells, s.grid.dt * rate);
  }
  return most_cells;
}

static double move_cells(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
  const lam_grid_cells from = s.grid.from;
  const double *p = s.face_pressure;
  const double *u = s.face_velocity;
  lam_tile_contents contents;
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const int64_t i = first + k;
    const double ratio = s.grid.dt * s.grid.inverse_width[i];
    s.stretch[i] = 1 + ratio * (u[i + 1] - u[i]);
    const double compression = 1 / s.stretch[i];
    s.moved.density[i] = compression * from.density[i];
    s.moved.momentum[i] = compression * (from.momentum[i] - ratio * (p[i + 1] - p[i]));
    s.moved.energy[i] =
        compression * (from.energy[i] - ratio * (s.face_power[i + 1] - s.face_power[i]));
    s.moved.velocity[i] = s.moved.momentum[i] / s.moved.density[i];
    s.moved.label[i] = from.label[i];
    contents.internal_energy[k] =
        s.moved.energy[i] - 0.5 * s.moved.momentum[i] * s.moved.velocity[i];
    lam_set_amounts(s.grid.phases, lam_mixture_in(&from, i), compression, &contents.phases, k);
  }
  lam_settle_cells(s.grid.phases, &contents, first, count, &s.moved);
  lam_grid_step motion = s.grid;
  motion.to = s.moved;
  return lam_highest_rate(&motion, first, count);
}

/* The last stage's slope less the step's mean slope. Implicit Euler reports its whole change. */
LAM_INLINE double local_error(const lam_split_step *s, double start, double first, double last) {
  const double weight = s->first_weight;
  const double stages_per_step = s->grid.dt / s->last.dt;
  const double estimate =
      weight * stages_per_step * (last - start - stages_per_step * (first - start));
  return weight > 0 ? estimate : last - start;
}

LAM_INLINE double velocity_error(const lam_split_step *s, int64_t face) {
  return local_error(s, s->start_velocity[face], s->first.velocity[face], s->last.velocity[face]);
}

/* The tile's part of the sums, with the means relative to those of the step before. */
static double measure_error(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
  double errors = 0, crossings = 0, signals = 0, scales = 0, compliances = 0;
  double pressures = 0, velocities = 0, volume_change = 0;
#pragma omp simd reduction(+ : errors, crossings, signals, scales, compliances, pressures, velocities) \
    reduction(max : volume_change)
  for (int64_t i = first; i < first + count; ++i) {
    const lam_mixture cell = lam_mixture_in(&s.moved, i);
    const double modulus = lam_response_of(s.grid.phases, cell.fraction, cell.pressure).modulus;
    const double mass = lam_mass_in(&s.grid, i);
    const double compliance = mass / (cell.density * modulus);
    const double pressure_error =
        local_error(&s, s.grid.from.pressure[i], s.first.pressure[i], s.last.pressure[i]);
    const double error =
        compliance * lam_square(pressure_error) +
        0.5 * mass * (lam_square(velocity_error(&s, i)) + lam_square(velocity_error(&s, i + 1)));
    const double pressure = cell.pressure - s.plan.mean_pressure;
    const double velocity = cell.velocity - s.plan.mean_velocity;
    errors += error;
    const double speed = fabs(cell.velocity) + sqrt(modulus / cell.density);
    crossings += error / (speed * s.grid.inverse_width[i]);
    signals += compliance * pressure * pressure + mass * velocity * velocity;
    scales += s.moved.energy[i] / s.grid.inverse_width[i];
    compliances += compliance;
    pressures += compliance * pressure;
    velocities += mass * velocity;
    volume_change = lam_max(volume_change, fabs(s.stretch[i] - 1) / lam_min(s.stretch[i], 1));
  }
  s.tile_errors[first / LAM_TILE_SIZE] = (lam_step_error){.error_squared = errors,
                                                          .crossing_time = crossings,
                                                          .signal_squared = signals,
                                                          .scale_squared = scales,
                                                          .compliance = compliances,
                                                          .mean_pressure = pressures,
                                                          .mean_velocity = velocities,
                                                          .volume_change = volume_change};
  return 0;
}

const lam_motion_kernels LAM_VARIANT(lam_motion_kernels) = {average_stages, move_cells,
                                                            measure_error};

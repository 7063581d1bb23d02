/* The kernels that both schemes share: momentum, and the passage from stage to stage. */
#include "schemes/implicit/kernels.h"

#include <math.h>

/* Each face's area where the input's velocity would take it. That is right to second order. */
LAM_INLINE void find_radial_areas(const lam_stage *s, const lam_block *block, bool spherical) {
  LAM_FOR_FACES (i, block) {
    const double radius = lam_radius_enclosing(spherical, s->input.enclosed[i]);
    s->area[i] =
        lam_radial_area(spherical, lam_max(radius + s->dt * s->input.velocity[i], 0.5 * radius));
  }
}

static void find_duct_areas(const lam_stage *s, const lam_block *block) {
  for (ptrdiff_t i = lam_at(block, 0, 0); i < lam_at(block, block->rows + 1, 0); ++i) {
    const double position = lam_position_enclosing(s->shape, s->input.enclosed[i]);
    s->area[i] = lam_area_at(s->shape, position + s->dt * s->input.velocity[i]);
  }
}

LAM_KERNEL(find_areas) {
  const lam_stage s = *shared;
  lam_fetch_halo(&s.layout, block, 1, s.input.enclosed);
  lam_fetch_halo(&s.layout, block, 1, s.input.velocity);
  if (s.shape->kind == LAM_GEOMETRY_SPHERICAL) {
    find_radial_areas(&s, block, true);
  } else if (s.shape->kind == LAM_GEOMETRY_CYLINDRICAL) {
    find_radial_areas(&s, block, false);
  } else {
    find_duct_areas(shared, block);
  }
  LAM_FOR_FACES (i, block) {
    s.inverse_face_mass[i] = 2 * s.area[i] / (s.mass[LAM_LEFT(i)] + s.mass[i]);
  }
}

/* u = u0 - dt A / dm_f (P_right - P_left) */
LAM_KERNEL(drive_faces) {
  const lam_stage s = *shared;
  LAM_FOR_FACES (i, block) {
    s.output.velocity[i] = s.input.velocity[i] +
                           s.dt * s.inverse_face_mass[i] * (s.unknown[LAM_LEFT(i)] - s.unknown[i]);
  }
  for (int side = 0; side < 2 && !s.periodic; ++side) {
    const lam_end *end = &shared->ends[side];
    if (lam_block_holds(block, end->face)) {
      s.output.velocity[end->face] =
          end->velocity + end->inward * s.dt * s.inverse_face_mass[end->face] *
                              (end->outer_pressure - s.unknown[end->cell]);
    }
  }
}

/* The same equation for the increments. Taken from P itself, the round-off in its differences would
 * come back as a pressure error CFL^2 times as large. */
LAM_INLINE void correct_face(const lam_stage *s, ptrdiff_t i, double jump) {
  s->output.velocity[i] += s->dt * s->inverse_face_mass[i] * jump;
}

LAM_INLINE void correct_block(const lam_stage *shared, const lam_block *shared_block) {
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  lam_substitution sweep = lam_begin_substitution(&shared->layout, &shared->system, block.index);
  double jumps[LAM_LANES + 1];
  lam_read_chunk_jumps(&shared->layout, &shared->system, block.index, jumps);
  LAM_FOR_LANES (lane) {
    const ptrdiff_t i = lam_at(&block, block.rows - 1, lane);
    (void)lam_substitute(&s.system, i, lane, &sweep);
    s.unknown[i] += sweep.value[lane];
    correct_face(&s, LAM_RIGHT(i), jumps[lane + 1]);
    correct_face(&s, lam_at(&block, 0, lane), jumps[lane]);
  }
  for (int row = block.rows - 2; row >= 0; --row) {
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = lam_at(&block, row, lane);
      correct_face(&s, LAM_RIGHT(i), lam_substitute(&s.system, i, lane, &sweep));
      s.unknown[i] += sweep.value[lane];
    }
  }
}

/* Twice the kinetic energy that is lost when velocities, not energies, are extrapolated. */
LAM_INLINE double spread(lam_stage_weights weights, double start, double input, double output) {
  const double to_input = weights.input * (input - start);
  const double to_output = weights.output * (output - start);
  return to_input * (input - start) + to_output * (output - start) -
         lam_square(to_input + to_output);
}

LAM_INLINE double face_spread(const lam_stage *s, ptrdiff_t i) {
  return spread(s->weights, s->start.velocity[i], s->input.velocity[i], s->output.velocity[i]);
}

LAM_INLINE double extrapolated(lam_stage_weights weights, double start, double input,
                               double output) {
  return start + (weights.input * (input - start) + weights.output * (output - start));
}

/* These two return the next input's pressure. `heat` is the kinetic energy that went missing. */

LAM_INLINE double extrapolate_gas(const lam_stage *s, ptrdiff_t i, double volume, double heat,
                                  bool filtered) {
  const double start = s->start.pressure[i];
  const double output = s->output.pressure[i];
  const double gain = s->weights.input * s->input.volume[i] * (s->input.pressure[i] - start) +
                      s->weights.output * s->output.volume[i] * (output - start) +
                      (s->gamma[i] - 1) * heat;
  const double pressure = start + gain / volume;
  if (!filtered) {
    return pressure;
  }
  /* Where the wave equation's pressure was kept, it is pressure that the stages integrate.
   * Extrapolating energy there heats the gas beside each interface until the run fails. */
  return pressure + s->filtered.blend_weight[i] *
                        (extrapolated(s->weights, start, s->input.pressure[i], output) - pressure);
}

/* Here the pressure serves only as a guess, and for the step's error. */
LAM_INLINE double extrapolate_general(const lam_stage *s, ptrdiff_t i, double heat) {
  s->next_input.energy[i] =
      extrapolated(s->weights, s->start.energy[i], s->input.energy[i], s->output.energy[i]) + heat;
  return extrapolated(s->weights, s->start.pressure[i], s->input.pressure[i],
                      s->output.pressure[i]);
}

/* The guess follows the extrapolation within a factor of two of the stage just solved, and neither
 * opens nor closes a cell. */
LAM_INLINE double next_guess(const lam_stage *s, lam_row row, int lane, double pressure,
                             lam_physics physics) {
  const lam_medium medium = lam_medium_at(s, row, lane, physics);
  const double output = s->output.pressure[row.first + lane];
  double margin = fabs(output + medium.stiffness);
  if (lam_is_general(physics)) {
    margin =
        lam_min(margin, output - lam_cutoff_after(medium.cutoff, s->past.damage[row.first + lane]));
  }
  return lam_max(lam_min(pressure, output + margin), output - 0.5 * margin);
}

/* The next stage's input, linear in volume, velocity and total energy. It may overwrite this one's.
 */
LAM_INLINE void extrapolate(const lam_stage *shared, const lam_block *shared_block, bool filtered,
                            lam_physics physics) {
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  double fault_rows[LAM_LANES];
  lam_clear_faults(fault_rows);
  LAM_FOR_ROWS (index, &block) {
    const lam_row row = lam_row_at(&s, &block, index, NULL, physics);
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = row.first + lane;
      const double heat = filtered
                              ? 0.5 * spread(s.weights, lam_cell_velocity(&s, s.start.velocity, i),
                                             lam_cell_velocity(&s, s.input.velocity, i),
                                             lam_cell_velocity(&s, s.output.velocity, i))
                              : 0.25 * (face_spread(&s, i) + face_spread(&s, LAM_RIGHT(i)));
      const double volume =
          extrapolated(s.weights, s.start.volume[i], s.input.volume[i], s.output.volume[i]);
      const double pressure = lam_is_general(physics)
                                  ? extrapolate_general(&s, i, heat)
                                  : extrapolate_gas(&s, i, volume, heat, filtered);
      s.next_input.volume[i] = volume;
      s.next_input.pressure[i] = pressure;
      s.output.pressure[i] = next_guess(&s, row, lane, pressure, physics);
      lam_require(volume > 0, &block, index, lane, fault_rows);
    }
  }
  LAM_FOR_FACES (i, &block) {
    if (lam_is_curved(physics)) {
      s.next_input.enclosed[i] = extrapolated(s.weights, s.start.enclosed[i], s.input.enclosed[i],
                                              lam_output_enclosed(&s, i));
    }
    s.next_input.velocity[i] =
        extrapolated(s.weights, s.start.velocity[i], s.input.velocity[i], s.output.velocity[i]);
  }
  lam_tally_faults(&s, &block, fault_rows, LAM_FAULT_VOLUME);
}

LAM_KERNEL(correct) { correct_block(shared, block); }
LAM_KERNEL(extrapolate_filtered) { extrapolate(shared, block, true, LAM_PLANAR_GAS); }
LAM_KERNEL_FOR_ALL_PHYSICS(extrapolate_conservative, extrapolate(shared, block, false, physics))

const lam_step_kernels LAM_VARIANT(lam_step_kernels) = {
    drive_faces, correct, extrapolate_conservative, extrapolate_filtered, find_areas};

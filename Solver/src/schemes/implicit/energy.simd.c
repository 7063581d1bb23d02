/* The filtered scheme's corrector for energy: a conservative update with a little diffusion of
 * pressure, blended with the predictor's pressure wherever it would leave a spike. */
#include "schemes/implicit/kernels.h"

#include <math.h>

/* The diffusion is explicit. This is the largest share of a cell's heat capacity that one face may
 * exchange in a stage; at 1, strong shocks and rarefactions still break down. */
#define DIFFUSION_CAP 0.5

/* In smooth flow a long stage's own acoustics damp what more diffusion would overshoot. There the
 * cap rises with the square of the stage's CFL number, by up to this factor, as long as the heat
 * moved is no more than a relative pressure jump of this size would move at the plain cap. */
#define MOST_RELIEF 30.0
#define SMOOTH_JUMP 0.01

LAM_KERNEL(balance) {
  const lam_stage s = *shared;
  const double *pressure = s.unknown;
  const double *velocity = s.output.velocity;
  lam_fetch_halo(&s.layout, block, 2, s.unknown);
  lam_fetch_halo(&s.layout, block, 1, s.output.volume);
  lam_fetch_halo(&s.layout, block, 2, s.output.velocity);

  alignas(64) double half_rise[LAM_BLOCK_ROOM]; /* of the reconstruction, from centre to face */
  alignas(64) double mass_flux[LAM_BLOCK_ROOM]; /* |u| / V */
  alignas(64) double capacity[LAM_BLOCK_ROOM];  /* de / dp */
  alignas(64) double relief[LAM_BLOCK_ROOM];
  alignas(64) double flux[LAM_BLOCK_ROOM];
  const ptrdiff_t base = lam_base_of(block);
  const double reconstruct = s.settings->energy_diffusion_order == 2 ? 0.5 : 0;
  LAM_FOR_CELLS (i, block, 1) {
    const double left = (pressure[i] - pressure[LAM_LEFT(i)]) * s.inverse_face_mass[i];
    const double right = (pressure[LAM_RIGHT(i)] - pressure[i]) * s.inverse_face_mass[LAM_RIGHT(i)];
    half_rise[i - base] = reconstruct * s.mass[i] * lam_minmod(left, right);
    const double volume = s.output.volume[i];
    const double inverse = 1 / (volume * (s.gamma[i] - 1));
    mass_flux[i - base] = fabs(lam_cell_velocity(&s, velocity, i)) * (s.gamma[i] - 1) * inverse;
    capacity[i - base] = volume * volume * inverse;
    const double impedance_squared =
        s.gamma[i] * (pressure[i] + s.stiffness[i]) * (s.gamma[i] - 1) * inverse;
    relief[i - base] =
        lam_min(impedance_squared * lam_square(s.dt * s.inverse_mass[i]), MOST_RELIEF);
  }

  /* Tiny steps get no faster a rate than CFL 1 does, or a cell that is being crushed would shed its
   * heat as fast as it gained it, and collapse. */
  const double cap = DIFFUSION_CAP / lam_max(s.dt, 0.25 * s.step.stable_step);
  LAM_FOR_FACES (i, block) {
    const ptrdiff_t j = LAM_LEFT(i);
    const double jump = pressure[i] - pressure[j];
    const double face_pressure = 0.5 * (pressure[j] + pressure[i]) +
                                 0.25 * (s.mass[j] - s.mass[i]) * s.inverse_face_mass[i] * jump;
    const double speed = lam_max(capacity[j - base], capacity[i - base]) *
                         lam_max(mass_flux[j - base], mass_flux[i - base]);
    const double gap = jump - (half_rise[j - base] + half_rise[i - base]);
    const double smooth_gap =
        SMOOTH_JUMP * lam_min(pressure[j] + s.stiffness[j], pressure[i] + s.stiffness[i]);
    const double most =
        cap * lam_min(s.mass[j] * capacity[j - base], s.mass[i] * capacity[i - base]) *
        lam_max(fabs(gap),
                lam_min(lam_min(relief[j - base], relief[i - base]) * fabs(gap), smooth_gap));
    flux[i - base] = velocity[i] * face_pressure - 0.5 * lam_max(lam_min(speed * gap, most), -most);
  }
  for (int side = 0; side < 2 && !s.periodic; ++side) {
    const lam_end *end = &shared->ends[side];
    if (lam_block_holds(block, end->face)) {
      flux[end->face - base] = velocity[end->face] * end->face_pressure;
    }
  }

  LAM_FOR_CELLS (i, block, 0) {
    const double now = lam_cell_velocity(&s, velocity, i);
    const double before = lam_cell_velocity(&s, s.input.velocity, i);
    const double heating = s.dt * s.inverse_mass[i] * (flux[i - base] - flux[LAM_RIGHT(i) - base]) -
                           0.5 * (now - before) * (now + before);
    const double growth = s.output.volume[i] - s.input.volume[i];
    const double gain =
        (s.gamma[i] - 1) * heating - (s.input.pressure[i] + s.gamma[i] * s.stiffness[i]) * growth;
    s.filtered.conserved_pressure[i] = s.input.pressure[i] + gain / s.output.volume[i];
  }
}

LAM_INLINE void blend_block(const lam_stage *shared, const lam_block *shared_block) {
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  const double *predicted = s.unknown;
  const double *conserved = s.filtered.conserved_pressure;
  lam_fetch_halo(&s.layout, &block, 1, s.filtered.conserved_pressure);
  const double most = s.filtered.blends ? 1 : 0;
  double fault_rows[LAM_LANES];
  lam_clear_faults(fault_rows);
  LAM_FOR_ROWS (row, &block) {
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = lam_at(&block, row, lane);
      const double far_left = predicted[LAM_LEFT(LAM_LEFT(i))];
      const double left = predicted[LAM_LEFT(i)];
      const double right = predicted[LAM_RIGHT(i)];
      const double far_right = predicted[LAM_RIGHT(LAM_RIGHT(i))];
      const double feature = lam_max(lam_max(far_left, left), lam_max(right, far_right)) -
                             lam_min(lam_min(far_left, left), lam_min(right, far_right)) +
                             1e-14 * (predicted[i] + s.stiffness[i]);
      const double spike =
          conserved[i] - conserved[LAM_RIGHT(i)] -
          s.filtered.left_weight[i] * (conserved[LAM_LEFT(i)] - conserved[LAM_RIGHT(i)]);
      const double ratio = lam_min(fabs(spike) / feature, most);
      const double weight = lam_square(lam_square(lam_square(ratio)));
      const double pressure = conserved[i] + weight * (predicted[i] - conserved[i]);
      s.filtered.blend_weight[i] = weight;
      s.output.pressure[i] = pressure;
      lam_require(lam_gas_is_admissible(s.stiffness[i], s.output.volume[i], pressure), &block, row,
                  lane, fault_rows);
    }
  }
  lam_tally_faults(&s, &block, fault_rows, LAM_FAULT_PRESSURE);
}

LAM_KERNEL(blend) { blend_block(shared, block); }

const lam_energy_kernels LAM_VARIANT(lam_energy_kernels) = {balance, blend};

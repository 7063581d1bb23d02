/* The filtered scheme's predictor: the discrete wave equation p - p0 + a^2 (V - V0) = 0, multiplied
 * by V. Newton's method reaches the paper's fixed point in half the solves. */
#include "schemes/implicit/kernels.h"
#include "schemes/implicit/newton.h"

LAM_KERNEL(guess) {
  const lam_stage s = *shared;
  lam_fetch_halo(&s.layout, block, 1, s.guess);
  LAM_FOR_CELLS (i, block, 1) {
    s.unknown[i] = s.guess[i];
  }
}

LAM_INLINE double central_growth(const lam_stage *s, const double *velocity, ptrdiff_t i) {
  return s->dt * s->inverse_mass[i] * lam_velocity_jump(velocity, i);
}

/* After the first outer pass, the volume includes what the filter has added. That does not shrink
 * with the step, so all of a large correction would leave the law without a root. */
LAM_INLINE double growth_of(const lam_stage *s, ptrdiff_t i, bool at_guess, bool corrected) {
  const double growth = central_growth(s, at_guess ? s->input.velocity : s->output.velocity, i);
  const double most = 0.1 * s->input.volume[i] / s->gamma[i];
  return corrected ? growth + lam_max(lam_min(s->filtered.correction[i], most), -most) : growth;
}

LAM_INLINE lam_cell_law evaluate(const lam_stage *s, ptrdiff_t i, double growth) {
  const double volume = s->input.volume[i] + growth;
  /* Ahead of a strong shock the input's p + Pi can be slightly negative, and the law would have no
   * root. Predicting from its magnitude costs no energy, which is balanced from the true input. */
  const double input = lam_max(s->input.pressure[i], -s->input.pressure[i] - 2 * s->stiffness[i]);
  const double rise = s->unknown[i] - input;
  const double shifted = s->unknown[i] + s->stiffness[i];
  const double per_stretch =
      lam_max(rise + s->gamma[i] * shifted, lam_max(shifted, 0)) * (s->dt * s->inverse_mass[i]);
  return (lam_cell_law){.residual = rise * volume + s->gamma[i] * shifted * growth,
                        .capacity = volume + s->gamma[i] * growth,
                        .shifted_pressure = shifted,
                        .per_left = per_stretch,
                        .per_right = per_stretch};
}

LAM_INLINE void linearise_about(const lam_stage *shared, const lam_block *shared_block,
                                bool at_guess, bool corrected) {
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  lam_elimination sweep;
  lam_begin_elimination(&sweep);
  LAM_FOR_ROWS (row, &block) {
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = lam_at(&block, row, lane);
      const double growth = growth_of(&s, i, at_guess, corrected);
      lam_eliminate_law(&s, &block, row, lane, evaluate(&s, i, growth), at_guess, &sweep);
    }
  }
  lam_end_elimination(&shared->layout, &shared->system, block.index, sweep);
}

LAM_KERNEL(linearise_at_guess) { linearise_about(shared, block, true, false); }

LAM_KERNEL(linearise) {
  if (shared->filtered.corrected) {
    linearise_about(shared, block, false, true);
  } else {
    linearise_about(shared, block, false, false);
  }
}

/* Writes the candidate volume that this iterate would give, and tests it. */
LAM_INLINE void test(const lam_stage *shared, const lam_block *shared_block, bool corrected) {
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  double *candidate = s.filtered.strength > 0 ? s.filtered.candidate : s.output.volume;
  const double tolerance = s.settings->iteration_tolerance;
  double fault_rows[LAM_LANES];
  lam_clear_faults(fault_rows);
  LAM_FOR_ROWS (row, &block) {
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = lam_at(&block, row, lane);
      const double growth = growth_of(&s, i, false, corrected);
      const lam_cell_law law = evaluate(&s, i, growth);
      const double heat = law.shifted_pressure * (s.input.volume[i] + growth);
      lam_require(
          lam_law_holds(law, tolerance * heat + lam_gas_round_off(&s, i, law, LAM_PLANAR_GAS)),
          &block, row, lane, fault_rows);
      const double volume = s.input.volume[i] + central_growth(&s, s.output.velocity, i);
      candidate[i] = corrected ? volume + s.filtered.correction[i] : volume;
    }
  }
  lam_tally_faults(&s, &block, fault_rows, LAM_FAULT_ITERATION);
}

LAM_KERNEL(test_iterate) {
  if (shared->filtered.corrected) {
    test(shared, block, true);
  } else {
    test(shared, block, false);
  }
}

LAM_KERNEL(keep_correction) {
  const lam_stage s = *shared;
  LAM_FOR_CELLS (i, block, 0) {
    s.filtered.correction[i] =
        s.output.volume[i] - (s.input.volume[i] + central_growth(&s, s.output.velocity, i));
  }
}

const lam_wave_kernels LAM_VARIANT(lam_wave_kernels) = {guess, linearise_at_guess, test_iterate,
                                                        linearise, keep_correction};

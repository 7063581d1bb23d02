/* The conservative scheme's stage. The unknown is P, the stress plus the artificial viscosity q:
 *
 *   u = u0 - dt A / dm_f (P_right - P_left)
 *   V = V0 + dt / dm (A u |right - A u |left)
 *   e = e0 - P (V - V0) + ((u - u0)_left^2 + (u - u0)_right^2) / 4
 *
 * The last term is the kinetic energy that an implicit Euler step removes, so the three conserve
 * total energy for any P and any areas A, however far Newton's iteration has come. They are closed
 * by the cell law, P = max(p(V, e) - deviator + q, cutoff), which is multiplied by V. */
#include "schemes/implicit/kernels.h"
#include "schemes/implicit/newton.h"

/* In a front, what Newton's method leaves over is only a little more or less artificial viscosity.
 * So the residual may also be this many tolerances of q. */
#define VISCOUS_SLACK 200.0

/* What the faces do to a cell. The compiler drops whatever a caller does not use. */
typedef struct motion {
  double left_kick; /* u - u0 */
  double right_kick;
  double growth_per_swell;
  double growth; /* V - V0 */
  double volume;
  double energy_rise; /* e - e0 */
  lam_viscous viscous;
} motion;

/* At the guess, the faces still have the input's velocities. */
LAM_INLINE motion motion_of(const lam_stage *s, ptrdiff_t i, bool at_guess, lam_physics physics) {
  const double *velocity = at_guess ? s->input.velocity : s->output.velocity;
  const double left_kick = at_guess ? 0 : velocity[i] - s->input.velocity[i];
  const double right_kick = at_guess ? 0 : velocity[LAM_RIGHT(i)] - s->input.velocity[LAM_RIGHT(i)];
  const double swell = lam_swell(s, velocity, i, physics);
  const double growth_per_swell = s->dt * s->inverse_mass[i];
  const double growth = growth_per_swell * swell;
  const double dissipation = 0.25 * (lam_square(left_kick) + lam_square(right_kick));
  return (motion){left_kick,
                  right_kick,
                  growth_per_swell,
                  growth,
                  s->input.volume[i] + growth,
                  dissipation - s->unknown[i] * growth,
                  lam_viscous_stress(s, i, swell)};
}

/* How far the material is from bearing the present P. */
typedef struct mismatch {
  double residual;   /* (P - q - stress) V */
  double grueneisen; /* its slope by -e */
  double modulus;    /* its slope by V, along which e falls by P dV */
  double shifted_pressure;
  bool is_open;
} mismatch;

LAM_INLINE double gas_gain(const lam_stage *s, lam_medium medium, ptrdiff_t i, motion cell) {
  return lam_gas_gain(medium.gamma, medium.stiffness, s->input.pressure[i], cell.growth,
                      cell.energy_rise);
}

LAM_INLINE mismatch gas_mismatch(const lam_stage *s, lam_medium medium, ptrdiff_t i, motion cell) {
  return (mismatch){.residual = (s->unknown[i] - s->input.pressure[i]) * cell.volume -
                                cell.viscous.times_volume - gas_gain(s, medium, i, cell),
                    .grueneisen = medium.gamma - 1,
                    .modulus = lam_gas_modulus(medium.gamma, medium.stiffness, s->unknown[i]),
                    .shifted_pressure = s->unknown[i] + medium.stiffness};
}

LAM_INLINE mismatch general_mismatch(const lam_stage *s, lam_medium medium, lam_law_terms terms,
                                     ptrdiff_t i, motion cell, lam_physics physics) {
  const double unknown = s->unknown[i];
  const double energy = s->input.energy[i] + cell.energy_rise;
  const lam_deviator deviator = lam_deviator_at(s, medium, i, cell.volume, physics);
  const double thermal = unknown - terms.cold + deviator.stress;
  const double closed =
      thermal * cell.volume - terms.grueneisen * energy - cell.viscous.times_volume;
  const double open = (unknown - lam_cutoff_after(medium.cutoff, s->past.damage[i])) *
                      lam_max(cell.volume, LAM_LEAST_CAPACITY * s->input.volume[i]);
  const double modulus = thermal + terms.grueneisen * unknown - terms.grueneisen_slope * energy +
                         cell.volume * (deviator.slope - terms.cold_slope);
  const bool is_open = (open < closed) & lam_can_open(medium);
  return (mismatch){is_open ? open : closed, lam_only_if(!is_open, terms.grueneisen),
                    lam_only_if(!is_open, modulus),
                    lam_only_if(!is_open, modulus / (terms.grueneisen + 1)), is_open};
}

/* The guess has evaluated the law at the input's volume, and the first iteration takes its tangent.
 */
LAM_INLINE lam_law_terms terms_of(lam_row row, int lane, motion cell, bool at_guess) {
  const lam_law_terms terms = lam_terms_in(row.terms, lane);
  return at_guess ? lam_tangent_terms(terms, cell.growth) : terms;
}

LAM_INLINE lam_cell_law law_of(const lam_stage *s, lam_row row, int lane, motion cell,
                               bool at_guess, lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const lam_medium medium = lam_medium_at(s, row, lane, physics);
  const mismatch miss =
      lam_is_general(physics)
          ? general_mismatch(s, medium, terms_of(row, lane, cell, at_guess), i, cell, physics)
          : gas_mismatch(s, medium, i, cell);
  const double per_swell = lam_max(miss.modulus, 0) * cell.growth_per_swell +
                           lam_only_if(!miss.is_open, cell.viscous.slope);
  const double left = per_swell * lam_area(s, i, physics);
  const double right = per_swell * lam_area(s, LAM_RIGHT(i), physics);
  /* The kicks' part of the slope must not reverse it, or the matrix would lose its signs. */
  return (lam_cell_law){
      .residual = miss.residual,
      .capacity = cell.volume + miss.grueneisen * cell.growth,
      .shifted_pressure = miss.shifted_pressure,
      .per_left =
          at_guess ? left : lam_max(left + 0.5 * miss.grueneisen * cell.left_kick, 0.1 * left),
      .per_right =
          at_guess ? right : lam_max(right - 0.5 * miss.grueneisen * cell.right_kick, 0.1 * right)};
}

LAM_INLINE lam_row row_at_iterate(const lam_stage *s, const lam_block *block, int index,
                                  lam_terms_row *terms, lam_physics physics) {
  const lam_row row = lam_row_at(s, block, index, terms, physics);
  if (lam_is_general(physics)) {
    alignas(64) double volumes[LAM_LANES];
    LAM_FOR_LANES (lane) {
      volumes[lane] = motion_of(s, row.first + lane, false, physics).volume;
    }
    lam_find_terms(row.media, volumes, terms);
  }
  return row;
}

LAM_INLINE void linearise_block(const lam_stage *shared, const lam_block *shared_block,
                                lam_scratch *scratch, bool at_guess, lam_physics physics) {
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  lam_terms_row terms = {0};
  lam_elimination sweep;
  lam_begin_elimination(&sweep);
  LAM_FOR_ROWS (index, &block) {
    const lam_row row =
        at_guess ? lam_row_at(&s, &block, index, lam_input_terms(scratch, index), physics)
                 : row_at_iterate(&s, &block, index, &terms, physics);
    LAM_FOR_LANES (lane) {
      lam_eliminate_law(&s, &block, index, lane,
                        law_of(&s, row, lane, motion_of(&s, row.first + lane, at_guess, physics),
                               at_guess, physics),
                        at_guess, &sweep);
    }
  }
  lam_end_elimination(&shared->layout, &shared->system, block.index, sweep);
}

/* Both scales are times the volume. */
LAM_INLINE double allowed_residual(double tolerance, double scale, double viscous) {
  return tolerance * (scale + VISCOUS_SLACK * fabs(viscous));
}

/* These two write the output that the iterate would give, and say whether it will do. */

LAM_INLINE bool accept_gas(const lam_stage *s, lam_row row, int lane, double tolerance,
                           lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const lam_medium medium = lam_medium_at(s, row, lane, physics);
  const motion cell = motion_of(s, i, false, physics);
  const lam_cell_law law = law_of(s, row, lane, cell, false, physics);
  const double pressure = s->input.pressure[i] + gas_gain(s, medium, i, cell) / cell.volume;
  const double heat = law.shifted_pressure * cell.volume - cell.viscous.times_volume;
  const double allowed = allowed_residual(tolerance, heat, cell.viscous.times_volume) +
                         lam_gas_round_off(s, i, law, physics);
  s->output.volume[i] = cell.volume;
  s->output.pressure[i] = pressure;
  return lam_both(lam_law_holds(law, allowed),
                  lam_gas_is_admissible(medium.stiffness, cell.volume, pressure));
}

LAM_INLINE bool accept_general(const lam_stage *s, lam_row row, int lane, double tolerance,
                               lam_responses *responses, ptrdiff_t base, lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const lam_medium medium = lam_medium_at(s, row, lane, physics);
  const motion cell = motion_of(s, i, false, physics);
  const lam_cell_law law = law_of(s, row, lane, cell, false, physics);
  const double energy = s->input.energy[i] + cell.energy_rise;
  const lam_deviator deviator = lam_deviator_at(s, medium, i, cell.volume, physics);
  const lam_response response =
      lam_response_at(medium, lam_terms_in(row.terms, lane), s->past.damage[i], cell.volume, energy,
                      deviator.stress);
  /* Yield and failure happen far below the modulus, so the stress itself sets the scale. */
  const double unknown = s->unknown[i];
  const double scale =
      lam_min(response.modulus, fabs(unknown) + fabs(unknown - s->input.pressure[i]));
  const bool is_open =
      general_mismatch(s, medium, lam_terms_in(row.terms, lane), i, cell, physics).is_open;
  const double viscous = lam_only_if(!is_open, cell.viscous.times_volume);
  const double round_off = LAM_ROUND_OFF * (response.modulus + fabs(unknown)) *
                           (cell.volume + lam_swept_volume(s, i, physics));
  s->output.volume[i] = cell.volume;
  s->output.energy[i] = energy;
  s->output.pressure[i] = response.stress;
  responses->modulus[i - base] = response.modulus;
  responses->relief[i - base] = response.relief;
  responses->deviator[i - base] = deviator.stress;
  responses->excess[i - base] = deviator.excess;
  responses->crowding[i - base] = lam_crowding_from(lam_terms_in(row.terms, lane));
  return lam_both(
      lam_law_holds(law, allowed_residual(tolerance, scale * cell.volume, viscous) + round_off),
      response.admissible);
}

LAM_INLINE void test_block(const lam_stage *shared, const lam_block *shared_block,
                           lam_scratch *scratch, lam_physics physics) {
  enum { ROWS_PER_LOOK = 8 };
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  const double tolerance = s.settings->iteration_tolerance;
  lam_terms_row terms = {0};
  double fault_rows[LAM_LANES];
  lam_clear_faults(fault_rows);
  LAM_FOR_ROWS (index, &block) {
    if (s.may_iterate_again && index % ROWS_PER_LOOK == 0 &&
        (scratch->has_fault || lam_has_faults(fault_rows))) {
      break;
    }
    const lam_row row = row_at_iterate(&s, &block, index, &terms, physics);
    LAM_FOR_LANES (lane) {
      lam_require(lam_is_general(physics)
                      ? accept_general(&s, row, lane, tolerance, &scratch->responses,
                                       lam_base_of(&block), physics)
                      : accept_gas(&s, row, lane, tolerance, physics),
                  &block, index, lane, fault_rows);
    }
  }
  lam_tally_faults(&s, &block, fault_rows, LAM_FAULT_ITERATION);
}

LAM_KERNEL_FOR_ALL_PHYSICS(linearise_at_guess,
                           linearise_block(shared, block, scratch, true, physics))
LAM_KERNEL_FOR_ALL_PHYSICS(linearise, linearise_block(shared, block, scratch, false, physics))
LAM_KERNEL_FOR_ALL_PHYSICS(test_iterate, test_block(shared, block, scratch, physics))

const lam_conservative_kernels LAM_VARIANT(lam_conservative_kernels) = {linearise_at_guess,
                                                                        test_iterate, linearise};

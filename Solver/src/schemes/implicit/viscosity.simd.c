/* The conservative scheme's artificial viscosity and heat conduction. A limiter confines both to
 * fronts. Their coefficients are found from the stage's input, and held through its iteration. */
#include "schemes/implicit/kernels.h"

/* The first is what the acoustic Riemann problem between a cell's faces gives. The second is twice
 * what a strong shock's gives, and spreads such a shock over about three cells. */
#define LINEAR 0.5
#define QUADRATIC 0.25

/* The limiter lets a cell's rate be this multiple of a neighbour's. The larger value clips smooth
 * peaks least, but squares a front off until it overshoots. */
#define SMOOTH_REACH 2.0
#define FRONT_REACH 1.5

/* Where a step changes the pressure by less than this share of its range, a front may be about to
 * arrive. Round-off must not choose the viscosity that it meets. */
#define FAINT_CHANGE 1e-11

/* A weak front does not steepen, and rings behind itself once steps pass CFL 1. So its linear
 * coefficient gains 1 with each further cell that it crosses in a step, up to a limit that leaves a
 * stiff layer undamped. Waves are weak while they strain the material by less than this. */
#define MOST_CFL_GAIN 4.0
#define WEAK_STRAIN 0.03

/* A strong expansion spreads by itself, and viscosity would only heat it. The linear term fades as
 * the velocity jump nears this share of the sound speed. What can fail keeps it, or its free
 * surface would rebound from a strong release and spall or cavitate. */
#define STRONG_EXPANSION 0.25

/* A damped start (see births.h), or the closing of a gap, has no limiter and a linear coefficient
 * of 1, at which a cell's first response to a piston is the exact one. Both wear off while sound
 * crosses a cell this often.
 */
#define START_CROSSINGS 22.0

/* SDIRK overshoots where a shock passes a cell within one step. So viscosity grows with the cells
 * that sound crosses in the step, in full where the step compresses the fluid by this much and the
 * rate has changed outright. In smooth flow both factors are small, and third order survives.
 * Without the first, the limiter chatters in weak waves and amplifies round-off. */
#define FULL_STRAIN 0.2
#define MOST_CELLS_CROSSED 10.0

/* Conduction is explicit, and stable while a face exchanges at most this share of a cell. */
#define MOST_EXCHANGE 0.25

/* Of a block's cells, at the guess. */
typedef struct acoustics {
  alignas(64) double impedance[LAM_BLOCK_ROOM];
  /* Of the pressure's fall. Unlike the velocity gradient, it is continuous across an interface. */
  double rate[LAM_BLOCK_ROOM];
  double crowding[LAM_BLOCK_ROOM]; /* general: see lam_crowding_from */
} acoustics;

LAM_INLINE bool is_open(const lam_stage *s, lam_row row, int lane, lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  return lam_is_general(physics) &&
         s->guess[i] <=
             lam_cutoff_after(lam_medium_at(s, row, lane, physics).cutoff, s->past.damage[i]);
}

LAM_INLINE double guessed_modulus(const lam_stage *s, lam_row row, int lane, lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const lam_medium medium = lam_medium_at(s, row, lane, physics);
  if (!lam_is_general(physics)) {
    return lam_gas_modulus(medium.gamma, medium.stiffness, s->guess[i]);
  }
  return lam_max(lam_wave_modulus(medium, lam_terms_in(row.terms, lane), s->past.damage[i],
                                  s->input.volume[i], s->guess[i], is_open(s, row, lane, physics)),
                 0);
}

LAM_INLINE void find_acoustics(const lam_stage *s, const lam_block *block, const double *velocity,
                               int reach, lam_scratch *scratch, acoustics *cells,
                               lam_physics physics) {
  const ptrdiff_t base = lam_base_of(block);
  LAM_FOR_ROWS_WITHIN (index, block, reach) {
    const lam_row row = lam_row_at(s, block, index, lam_input_terms(scratch, index), physics);
    if (lam_is_general(physics)) {
      lam_find_terms(row.media, s->input.volume + row.first, row.terms);
    }
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = row.first + lane;
      const double density = 1 / s->input.volume[i];
      const double squared = guessed_modulus(s, row, lane, physics) * density;
      scratch->density[i - base] = density;
      cells->impedance[i - base] = sqrt(squared);
      if (lam_is_general(physics)) {
        cells->crowding[i - base] = lam_crowding_from(lam_terms_in(row.terms, lane));
      }
      cells->rate[i - base] =
          lam_only_if(!is_open(s, row, lane, physics),
                      squared * s->inverse_mass[i] * lam_swell(s, velocity, i, physics));
    }
  }
}

/* 0 where the flow is smooth, and 1 in a front: compares a cell's rate with its neighbours'. */
LAM_INLINE double roughness_of(const lam_stage *s, const double *rate, ptrdiff_t k, double reach) {
  const double faint = FAINT_CHANGE * s->conservative.pressure_range / s->step.size;
  const double scale = rate[k] / (lam_square(rate[k]) + (lam_square(faint) + 1e-300));
  const double left = rate[LAM_LEFT(k)] * scale;
  const double right = rate[LAM_RIGHT(k)] * scale;
  const double smoothness = lam_min(0.5 * (left + right), reach * lam_min(left, right));
  return 1 - lam_min(lam_max(smoothness, 0), 1);
}

/* The velocity jump that viscosity acts on, per swell. Flow that merely converges, or that speeds
 * up through a narrowing, gets none. */
LAM_INLINE double jump_per_swell(const lam_stage *s, const double *velocity, ptrdiff_t i,
                                 lam_physics physics) {
  if (!lam_is_curved(physics)) {
    return 1;
  }
  const double swell = lam_swell(s, velocity, i, physics);
  const double most = 2 / (s->area[i] + s->area[LAM_RIGHT(i)]);
  const double ratio = lam_max(lam_min(lam_velocity_jump(velocity, i) / swell, most), 0);
  return swell != 0 ? ratio : most;
}

/* `part` is the limiter's: 0 where the flow is smooth, and 1 or more in a front. */
LAM_INLINE void set_viscosity(const lam_stage *s, lam_row row, int lane, double part,
                              const acoustics *cells, ptrdiff_t k, double per_swell, double swell,
                              lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const double gamma = lam_medium_at(s, row, lane, physics).gamma;
  const double impedance = cells->impedance[k];
  const double speed = impedance * s->input.volume[i];
  const double crossing_rate = impedance * s->inverse_mass[i] * lam_area(s, LAM_RIGHT(i), physics);
  /* A cavity that closes is a start too. Its viscosity begins to resist just before it is shut. */
  const double young = lam_max(1 - s->conservative.age * (1 / START_CROSSINGS) * crossing_rate,
                               lam_only_if(is_open(s, row, lane, physics), 1));
  const double share = lam_max(part + young * (1 - part), part);

  const double expansion = lam_max(swell * per_swell, 0);
  const double gain = s->conservative.has_fronts *
                      lam_min(lam_max(s->step.size * crossing_rate - 1, 0), MOST_CFL_GAIN);
  const double modulus = impedance * speed;
  /* The coefficient, times the modulus. */
  const double full =
      share * (modulus * (LINEAR + lam_min(young, 1 - LINEAR)) +
               gain * lam_max(modulus - s->conservative.pressure_range * (1 / WEAK_STRAIN), 0));
  const bool fades =
      !lam_is_general(physics) || !lam_can_fail(lam_medium_at(s, row, lane, physics));
  const double unfaded =
      lam_max(speed - lam_only_if(fades, 1 - young) * expansion * (1 / STRONG_EXPANSION), 0);
  /* The divisor keeps the viscous tension below two thirds of p + Pi. */
  const double linear =
      full * unfaded * speed / (modulus * speed + 1.5 * gamma * expansion * full + 1e-200);
  s->conservative.linear[i] = linear * per_swell;
  s->conservative.quadratic[i] = part * QUADRATIC * (gamma + 1) *
                                 (lam_is_general(physics) ? cells->crowding[k] : 1) * per_swell *
                                 per_swell;
}

LAM_INLINE void guess_block(const lam_stage *shared, const lam_block *block, lam_scratch *scratch,
                            lam_physics physics) {
  const lam_stage s = *shared;
  const ptrdiff_t base = lam_base_of(block);
  const double *velocity = s.input.velocity;
  lam_fetch_halo(&s.layout, block, 2, s.input.volume);
  lam_fetch_halo(&s.layout, block, 2, s.guess);
  lam_fetch_halo(&s.layout, block, 3, s.input.velocity);
  if (lam_is_general(physics)) {
    lam_fetch_halo(&s.layout, block, 2, s.past.damage);
  }
  if (lam_is_curved(physics)) {
    lam_fetch_halo(&s.layout, block, 3, s.area);
  }
  const double reach = s.conservative.has_fronts > 0 ? FRONT_REACH : SMOOTH_REACH;
  acoustics cells;
  find_acoustics(&s, block, velocity, 2, scratch, &cells, physics);
  LAM_FOR_ROWS_WITHIN (index, block, 1) {
    const lam_row row = lam_row_at(&s, block, index, NULL, physics);
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = row.first + lane;
      const double part = roughness_of(&s, cells.rate, i - base, reach);
      const double per_swell = jump_per_swell(&s, velocity, i, physics);
      const double swell = lam_swell(&s, velocity, i, physics);
      set_viscosity(&s, row, lane, part, &cells, i - base, per_swell, swell, physics);
      const double density =
          lam_only_if(!is_open(&s, row, lane, physics), scratch->density[i - base]);
      s.unknown[i] = s.guess[i] + lam_viscous_stress(&s, i, swell).times_volume * density;
      const double area = 0.5 * (lam_area(&s, i, physics) + lam_area(&s, LAM_RIGHT(i), physics));
      scratch->swapped_mass[i - base] =
          part * s.step.size * lam_max(-swell, 0) * density * (per_swell * area);
    }
  }
}

/* Viscosity alone overheats the cells where a shock is born, at a wall or an interface. So inside a
 * shock, neighbours of one layer exchange heat as if they swapped the mass that it compresses. */
LAM_INLINE void conduct_block(const lam_stage *shared, const lam_block *block,
                              const lam_scratch *scratch, lam_physics physics) {
  const lam_stage s = *shared;
  const ptrdiff_t base = lam_base_of(block);
  const bool general = lam_is_general(physics);
  /* e - Pi V. For a plain gas it is times gamma - 1, which both sides of a face share. */
  alignas(64) double heat[LAM_BLOCK_ROOM];
  alignas(64) double flux[LAM_BLOCK_ROOM];
  if (general) {
    lam_fetch_halo(&s.layout, block, 1, s.start.energy);
  }
  LAM_FOR_ROWS_WITHIN (index, block, 1) {
    const lam_row row = lam_row_at(&s, block, index, NULL, physics);
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = row.first + lane;
      const double stiffness = lam_medium_at(&s, row, lane, physics).stiffness;
      heat[i - base] = general ? s.start.energy[i] - stiffness * s.start.volume[i]
                               : s.start.volume[i] * (s.start.pressure[i] + stiffness);
    }
  }
  LAM_FOR_FACES (i, block) {
    const ptrdiff_t j = LAM_LEFT(i);
    const double *swapped = scratch->swapped_mass;
    const double mass = lam_min(lam_max(swapped[j - base], swapped[i - base]),
                                MOST_EXCHANGE * lam_min(s.mass[j], s.mass[i]));
    const double conducts =
        lam_only_if(!general || lam_max(s.past.damage[j], s.past.damage[i]) < LAM_CAVITATED,
                    (double)s.conservative.conducts[i]);
    flux[i - base] =
        conducts * s.conservative.heat_share * mass * (heat[j - base] - heat[i - base]);
  }
  LAM_FOR_CELLS (i, block, 0) {
    const double gain = (flux[i - base] - flux[LAM_RIGHT(i) - base]) * s.inverse_mass[i];
    if (general) {
      s.input.energy[i] = s.start.energy[i] + gain;
    } else {
      s.input.pressure[i] = s.start.pressure[i] + gain * scratch->density[i - base];
    }
  }
}

/* In a long step the limiter also compares a cell's rate with its own at the start. */
LAM_INLINE void find_block_shocks(const lam_stage *shared, const lam_block *block,
                                  lam_scratch *scratch, lam_physics physics) {
  const lam_stage s = *shared;
  const ptrdiff_t base = lam_base_of(block);
  const double *velocity = s.output.velocity;
  lam_fetch_halo(&s.layout, block, 2, s.output.velocity);
  const double reach = s.conservative.has_fronts > 0 ? FRONT_REACH : SMOOTH_REACH;
  acoustics cells;
  find_acoustics(&s, block, velocity, 1, scratch, &cells, physics);
  LAM_FOR_ROWS (index, block) {
    const lam_row row = lam_row_at(&s, block, index, NULL, physics);
    LAM_FOR_LANES (lane) {
      const ptrdiff_t i = row.first + lane;
      const double swell = lam_swell(&s, velocity, i, physics);
      const double kept =
          lam_only_if(swell != 0, lam_swell(&s, s.start.velocity, i, physics) / swell);
      const double change = lam_min(fabs(1 - kept), 1);
      const double step_per_mass = s.step.size * s.inverse_mass[i];
      const double strain = step_per_mass * lam_max(-swell, 0) * scratch->density[i - base];
      const double impedance = cells.impedance[i - base];
      const double cells_crossed = lam_min(
          step_per_mass * impedance * lam_area(&s, LAM_RIGHT(i), physics), MOST_CELLS_CROSSED);
      const double part = roughness_of(&s, cells.rate, i - base, reach) +
                          cells_crossed * change * lam_min(strain * (1 / FULL_STRAIN), 1);
      set_viscosity(&s, row, lane, part, &cells, i - base, jump_per_swell(&s, velocity, i, physics),
                    swell, physics);
    }
  }
}

LAM_KERNEL_FOR_ALL_PHYSICS(guess, guess_block(shared, block, scratch, physics))
LAM_KERNEL_FOR_ALL_PHYSICS(conduct_heat, conduct_block(shared, block, scratch, physics))
LAM_KERNEL_FOR_ALL_PHYSICS(find_shocks, find_block_shocks(shared, block, scratch, physics))

const lam_viscosity_kernels LAM_VARIANT(lam_viscosity_kernels) = {guess, conduct_heat, find_shocks};

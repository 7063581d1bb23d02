/* The end of every update on the fixed grid: from what a tile's cells hold to their volume
 * fraction and their one pressure. */
#ifndef LAMELLA_SCHEMES_EULERIAN_CONTENTS_H
#define LAMELLA_SCHEMES_EULERIAN_CONTENTS_H

#include "schemes/eulerian/step.h"

/* A smaller volume fraction is round-off, and the cell is pure. */
#define LAM_TRACE_FRACTION 1e-13

/* An amount of each phase, in the state that it had before the update: per volume in a cell, or
 * as a flux through a face. */
typedef struct lam_phase_amounts {
  double soft_volume[LAM_TILE_ROOM];
  double stiff_volume[LAM_TILE_ROOM];
  double soft_heat[LAM_TILE_ROOM];
  double stiff_heat[LAM_TILE_ROOM];
} lam_phase_amounts;

typedef struct lam_tile_contents {
  lam_phase_amounts phases;
  double internal_energy[LAM_TILE_ROOM]; /* per volume, as conservation gives it */
} lam_tile_contents;

/* Face k is on the left of the tile's cell k. */
typedef struct lam_tile_fluxes {
  double mass[LAM_TILE_ROOM];
  double momentum[LAM_TILE_ROOM];
  double energy[LAM_TILE_ROOM];
  lam_phase_amounts phases;
} lam_tile_fluxes;

/* Entry k becomes `volume` of the fluid `state`. */
LAM_INLINE void lam_set_amounts(lam_phases phases, lam_mixture state, double volume,
                                lam_phase_amounts *amounts, int64_t k) {
  const lam_pair heats = lam_heats(phases, state.fraction, state.pressure);
  amounts->soft_volume[k] = state.fraction * volume;
  amounts->stiff_volume[k] = (1 - state.fraction) * volume;
  amounts->soft_heat[k] = heats.soft * volume;
  amounts->stiff_heat[k] = heats.stiff * volume;
}

LAM_INLINE double lam_clamp_fraction(double fraction) { return lam_min(lam_max(fraction, 0), 1); }

/* Fits both phases into the cell, on a path on which they bear one pressure. */
LAM_INLINE void lam_fit_phases(lam_phases phases, const lam_phase_amounts *held, int count,
                               double *fractions, double *pressures) {
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const lam_equilibrium fitted =
        lam_equilibrate(phases, (lam_pair){held->soft_volume[k], held->stiff_volume[k]},
                        (lam_pair){held->soft_heat[k], held->stiff_heat[k]});
    fractions[k] = lam_clamp_fraction(fitted.fraction);
    pressures[k] = fitted.pressure;
  }
}

/* The energy that the fit misses is a viscous pressure's work, so the phases share it as they share
 * a change in volume. Neither gives up more than half its heat; if that is too little, the step
 * fails. */
LAM_INLINE void lam_share_heat(lam_phases phases, const double *internal_energy, int count,
                               double *fractions, double *pressures) {
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const double fraction = fractions[k];
    const double pressure = pressures[k];
    const double missing = internal_energy[k] - lam_mixture_energy(phases, fraction, pressure);
    const lam_pair held = lam_heats(phases, fraction, pressure);
    const double fair = missing * lam_response_of(phases, fraction, pressure).soft_share;
    const double least = -0.5 * held.soft;
    const double most = missing + 0.5 * held.stiff;
    const double to_soft = least <= most ? lam_min(lam_max(fair, least), most) : NAN;
    const lam_pair heats = {held.soft + to_soft, held.stiff + missing - to_soft};
    const lam_equilibrium settled = lam_equilibrate(phases, lam_volumes(fraction), heats);
    fractions[k] = lam_clamp_fraction(settled.fraction);
    pressures[k] = settled.pressure;
  }
}

/* Pure cells and inert traces keep their carried fraction, and take the pressure from the energy.
 */
LAM_INLINE void lam_settle_pure_cells(lam_phases phases, const lam_tile_contents *contents,
                                      int count, double *fractions, double *pressures) {
  const lam_phase_amounts *held = &contents->phases;
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const double carried = held->soft_volume[k] / (held->soft_volume[k] + held->stiff_volume[k]);
    const double fraction = carried > 1 - LAM_TRACE_FRACTION ? 1
                            : carried < LAM_TRACE_FRACTION   ? 0
                                                             : carried;
    const double pressure =
        (contents->internal_energy[k] - lam_mixture_energy(phases, fraction, 0)) /
        lam_mixture_capacity(phases, fraction);
    const double settled_fraction = fractions[k];
    const double settled_pressure = pressures[k];
    const bool is_mixed = lam_min(1 - fraction, fraction - phases.inert_fraction) > 0;
    fractions[k] = is_mixed ? settled_fraction : fraction;
    pressures[k] = is_mixed ? settled_pressure : pressure;
  }
}

/* Sets the fraction and the pressure of cells first .. first + count - 1. */
LAM_INLINE void lam_settle_cells(lam_phases phases, const lam_tile_contents *contents,
                                 int64_t first, int count, const lam_grid_cells *cells) {
  double *fractions = cells->fraction + first;
  double *pressures = cells->pressure + first;
  lam_fit_phases(phases, &contents->phases, count, fractions, pressures);
  lam_share_heat(phases, contents->internal_energy, count, fractions, pressures);
  lam_settle_pure_cells(phases, contents, count, fractions, pressures);
}

/* What is left in a cell after the fluxes, which may not quite empty it. */
LAM_INLINE double lam_carried(double amount, double ratio, const double *flux) {
  return lam_max(amount - ratio * (flux[1] - flux[0]), 1e-3 * amount);
}

/* Writes step->to from step->from and the fluxes. The fluid of cell i starts with `stretch[i]`
 * times that cell's width; null stands for 1. */
LAM_INLINE void lam_apply_fluxes(const lam_grid_step *step, const double *stretch,
                                 const lam_tile_fluxes *flux, int64_t first, int count) {
  const lam_grid_cells from = step->from;
  const lam_grid_cells to = step->to;
  lam_tile_contents contents;
  lam_phase_amounts *held = &contents.phases;
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const int64_t i = first + k;
    const double size = stretch ? stretch[i] : 1;
    const double ratio = step->dt * step->inverse_width[i];
    to.density[i] = size * from.density[i] - ratio * (flux->mass[k + 1] - flux->mass[k]);
    to.momentum[i] = size * from.momentum[i] - ratio * (flux->momentum[k + 1] - flux->momentum[k]);
    to.energy[i] = size * from.energy[i] - ratio * (flux->energy[k + 1] - flux->energy[k]);
    to.label[i] = from.label[i] - 0.5 * step->dt * (flux->mass[k] + flux->mass[k + 1]);
    to.velocity[i] = to.momentum[i] / to.density[i];
    contents.internal_energy[k] = to.energy[i] - 0.5 * to.momentum[i] * to.velocity[i];

    lam_set_amounts(step->phases, lam_mixture_in(&from, i), size, held, k);
    held->soft_volume[k] = lam_carried(held->soft_volume[k], ratio, flux->phases.soft_volume + k);
    held->stiff_volume[k] =
        lam_carried(held->stiff_volume[k], ratio, flux->phases.stiff_volume + k);
    held->soft_heat[k] = lam_carried(held->soft_heat[k], ratio, flux->phases.soft_heat + k);
    held->stiff_heat[k] = lam_carried(held->stiff_heat[k], ratio, flux->phases.stiff_heat + k);
  }
  lam_settle_cells(step->phases, &contents, first, count, &to);
  if (first == 0) {
    step->end_fluxes[0] = (lam_ledger){.momentum = flux->momentum[0], .energy = flux->energy[0]};
  }
  if (first + count == step->cell_count) {
    step->end_fluxes[1] =
        (lam_ledger){.momentum = flux->momentum[count], .energy = flux->energy[count]};
  }
}

/* The inverse of the step at CFL 1 in these cells, or infinity if one is not admissible. */
LAM_INLINE double lam_highest_rate(const lam_grid_step *step, int64_t first, int count) {
  double rate = 0;
#pragma omp simd reduction(max : rate)
  for (int64_t i = first; i < first + count; ++i) {
    const lam_mixture state = lam_mixture_in(&step->to, i);
    const double speed = fabs(state.velocity) + lam_mixture_sound_speed(step->phases, state);
    const double margin = lam_pressure_margin(step->phases, state.fraction, state.pressure);
    const double cell_rate = speed * step->inverse_width[i];
    const bool admissible = (state.density > 0) & (margin > 0);
    rate = lam_max(rate, admissible ? cell_rate : INFINITY);
  }
  return rate;
}

#endif

/* From pressure to the stress along x, which is positive in compression:
 *
 *   stress = max(p - deviator, cutoff).
 *
 * The deviator is elastic up to the flow stress and perfectly plastic beyond. A cell whose stress
 * is held at the cut-off is "open": part of its volume is a cavity. */
#ifndef LAMELLA_MATERIAL_STRESS_H
#define LAMELLA_MATERIAL_STRESS_H

#include "material/medium.h"

#include <math.h>

/* Stored files hold these numbers. A cell that has been damaged has no strength. */
enum {
  LAM_INTACT = 0,
  LAM_HEALED = 1,    /* it had a cavity, which has closed */
  LAM_CAVITATED = 2, /* it has one */
  LAM_BROKEN = 3     /* spalled, or a gap: it holds no tension for good */
};

/* The schemes undershoot by up to this share of a release. */
#define LAM_UNDERSHOOT 0.01
/* The cell at a free surface rebounds from a strong shock by up to this share of its own peak. */
#define LAM_EDGE_UNDERSHOOT 0.15
/* Undershoots open slight cavities. One counts as damage once its volume is this share of what the
 * cell gained by its release. */
#define LAM_LEAST_CAVITY 0.25

/* What a cell keeps of its past deformation. */
typedef struct lam_deformation {
  double deviator;
  double plastic_strain; /* equivalent */
  double damage;
} lam_deformation;

/* A gas has no cavity: at a cut-off of 0 it has merely lost its heat. */
LAM_INLINE bool lam_can_open(lam_medium medium) {
  return (medium.law == LAM_LAW_MIE_GRUENEISEN) | (medium.stiffness > 0) | (medium.cutoff > 0);
}

LAM_INLINE bool lam_can_fail(lam_medium medium) {
  return (medium.cutoff > -LAM_UNLIMITED) | (medium.spall < LAM_UNLIMITED);
}

LAM_INLINE double lam_cutoff_after(double cutoff, double damage) {
  return lam_max(cutoff, damage == LAM_BROKEN ? 0 : -LAM_UNLIMITED);
}

LAM_INLINE double lam_shear_modulus_after(lam_medium medium, double damage) {
  return lam_only_if(damage == LAM_INTACT, medium.shear_modulus);
}

typedef struct lam_deviator {
  double stress;
  double slope;  /* by the volume */
  double excess; /* of the elastic trial over the flow stress */
} lam_deviator;

/* After the volume has gone from `start` to `volume` in one step. The strain is the logarithm of
 * their ratio to third order, and changes sign exactly when they are swapped. */
LAM_INLINE lam_deviator lam_deviator_after(lam_medium medium, lam_deformation past, double start,
                                           double volume) {
  const double modulus = lam_shear_modulus_after(medium, past.damage);
  const double per_sum = 2 / (lam_max(volume, 0) + start);
  const double trial = past.deviator + modulus * (volume - start) * per_sum;
  const double stress = lam_max(lam_min(trial, medium.flow_stress), -medium.flow_stress);
  return (lam_deviator){stress, lam_only_if(stress == trial, modulus * start * per_sum * per_sum),
                        fabs(trial - stress)};
}

/* The modulus of the fastest wave. An open cell has that of the material about its cavity. */
LAM_INLINE double lam_wave_modulus(lam_medium medium, lam_law_terms terms, double damage,
                                   double volume, double pressure, bool is_open) {
  const double bulk = lam_modulus_from(terms, volume, pressure);
  return (is_open ? medium.rest_modulus : bulk) + lam_shear_modulus_after(medium, damage);
}

typedef struct lam_response {
  double stress;
  double modulus; /* as lam_wave_modulus */
  double relief;  /* how far the cut-off has raised the stress; not positive unless open */
  bool admissible;
} lam_response;

LAM_INLINE lam_response lam_response_at(lam_medium medium, lam_law_terms terms, double damage,
                                        double volume, double energy, double deviator) {
  const double pressure = lam_pressure_from(terms, 1 / volume, energy);
  const double cutoff = lam_cutoff_after(medium.cutoff, damage);
  const double relief = cutoff - (pressure - deviator);
  const bool is_open = (relief >= 0) & lam_can_open(medium);
  const double modulus = lam_wave_modulus(medium, terms, damage, volume, pressure, is_open);
  return (lam_response){lam_max(cutoff, pressure - deviator), modulus, relief,
                        (volume > medium.least_volume) & (modulus * volume < 1e300) &
                            (modulus > lam_shear_modulus_after(medium, damage)) &
                            (fabs(pressure) < 1e300)};
}

typedef struct lam_step_outcome {
  double stress;
  lam_deformation deformation;
} lam_step_outcome;

/* Plastic flow, cavitation and spall, once a step has been solved. `peak` is the highest stress so
 * far. A tension that the scheme's own undershoot may explain does not break the cell. */
LAM_INLINE lam_step_outcome lam_outcome_of(lam_medium medium, lam_deformation past,
                                           lam_deviator deviator, lam_response response,
                                           double peak, bool is_at_edge) {
  const double undershoot = (is_at_edge ? LAM_EDGE_UNDERSHOOT : LAM_UNDERSHOOT) * peak;
  const bool breaks =
      (response.stress < -lam_max(medium.spall, 2 * undershoot)) | (past.damage == LAM_BROKEN);
  const bool has_cavity = response.relief > LAM_LEAST_CAVITY * (peak - response.stress);
  const bool was_damaged = past.damage > LAM_INTACT;
  const bool stays_open = (past.damage == LAM_CAVITATED) & (response.relief > 0);
  const double closed = was_damaged ? (double)LAM_HEALED : (double)LAM_INTACT;
  const double unbroken = (has_cavity | stays_open) ? (double)LAM_CAVITATED : closed;
  const double damage = breaks ? (double)LAM_BROKEN : unbroken;
  /* The deviator is 2 G times the elastic part of the deviatoric strain. */
  const double flow = deviator.excess / lam_max(1.5 * medium.shear_modulus, 1 / LAM_UNLIMITED);
  return (lam_step_outcome){
      lam_max(response.stress, lam_cutoff_after(medium.cutoff, damage)),
      {lam_only_if(damage == LAM_INTACT, deviator.stress), past.plastic_strain + flow, damage}};
}

/* The tension in a material that has been given no way to fail, beyond what its strength lets a
 * solid bear for certain. */
LAM_INLINE double lam_unrelieved_tension(lam_medium medium, double stress) {
  return lam_only_if(!lam_can_fail(medium),
                     -stress - lam_only_if(medium.shear_modulus > 0, 3 * medium.flow_stress));
}

#endif

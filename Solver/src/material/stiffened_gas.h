/* The Noble-Abel stiffened gas, p = (gamma - 1) e / (V - b) - gamma Pi. */
#ifndef LAMELLA_MATERIAL_STIFFENED_GAS_H
#define LAMELLA_MATERIAL_STIFFENED_GAS_H

#include "material/medium.h"
#include "support/error.h"

enum { LAM_GAS_COVOLUME };

LAM_INLINE lam_law_terms lam_stiffened_gas_terms(lam_medium medium, double volume) {
  const double covolume = medium.constants[LAM_GAS_COVOLUME];
  const double per_free_volume = 1 / (lam_max(volume, medium.least_volume) - covolume);
  const double crowding = covolume * per_free_volume;
  return (lam_law_terms){.cold = -medium.gamma * medium.stiffness,
                         .grueneisen = (medium.gamma - 1) * (1 + crowding),
                         .grueneisen_slope = (1 - medium.gamma) * crowding * per_free_volume,
                         .thermal_steepness = 1 + crowding};
}

static inline void lam_stiffened_gas_prepare(const lam_layer *layer, const lam_substance *substance,
                                             lam_medium *medium) {
  medium->stiffness = layer->stiffness;
  medium->constants[LAM_GAS_COVOLUME] = substance->covolume;
  medium->gamma = layer->gamma;
  medium->least_volume = lam_max(1.000001 * substance->covolume, 1 / LAM_UNLIMITED);
}

static inline lam_status lam_stiffened_gas_check(const lam_layer *layer,
                                                 const lam_substance *substance, lam_error *error) {
  /* Nearer to 1, internal energy swamps everything else in double precision. */
  const double lowest_gamma = 1.000001;
  const double highest_gamma = 1000;
  if (!(layer->gamma >= lowest_gamma && layer->gamma <= highest_gamma)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "gamma is %.10g; it must be above 1 (%.7g to %g).",
                    layer->gamma, lowest_gamma, highest_gamma);
  }
  LAM_TRY(lam_check_number("stiffness Pi", layer->stiffness, 0, LAM_MAX_MAGNITUDE, error));
  if (!(layer->pressure + layer->stiffness >= 1 / LAM_MAX_MAGNITUDE)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "pressure is %.10g with Pi = %.10g; p + Pi must be positive (at least %g).",
                    layer->pressure, layer->stiffness, 1 / LAM_MAX_MAGNITUDE);
  }
  return lam_check_number("the covolume b", substance->covolume, 0, LAM_MAX_MAGNITUDE, error);
}

/* Without a covolume, pressure can stand for energy as a state. A cold, fast or stiff cell then
 * loses no digits to it. */

LAM_INLINE double lam_gas_modulus(double gamma, double stiffness, double pressure) {
  return gamma * (pressure + stiffness);
}

LAM_INLINE double lam_gas_energy(double gamma, double stiffness, double volume, double pressure) {
  return volume * (pressure + gamma * stiffness) / (gamma - 1);
}

LAM_INLINE double lam_gas_pressure(double gamma, double stiffness, double density, double energy) {
  return (gamma - 1) * density * energy - gamma * stiffness;
}

/* The rise in pressure, times the new volume, when the volume grows and the energy rises. */
LAM_INLINE double lam_gas_gain(double gamma, double stiffness, double pressure, double growth,
                               double energy_rise) {
  return (gamma - 1) * energy_rise - (pressure + gamma * stiffness) * growth;
}

/* The upper bound turns away infinities, and every comparison turns away NaN. */
LAM_INLINE bool lam_gas_is_admissible(double stiffness, double volume, double pressure) {
  return (volume > 0) & (pressure + stiffness > 0) & (volume * (pressure + stiffness) < 1e300);
}

#endif

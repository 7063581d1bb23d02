/* The shock Mie-Grueneisen law. With the compression n = 1 - rho0 V,
 *
 *   p = h (1 - Gamma0 n / 2) + Gamma0 rho0 e,   h = rho0 c0^2 n / (1 - s n)^2.
 *
 * No shock expands a solid, so in tension h is linear in the density: rho0 c0^2 n / (1 - n). */
#ifndef LAMELLA_MATERIAL_MIE_GRUENEISEN_H
#define LAMELLA_MATERIAL_MIE_GRUENEISEN_H

#include "material/medium.h"
#include "support/error.h"

enum { LAM_MG_DENSITY, LAM_MG_MODULUS, LAM_MG_SLOPE, LAM_MG_GAMMA, LAM_MG_OFFSET };

LAM_INLINE lam_law_terms lam_mie_grueneisen_terms(lam_medium medium, double volume) {
  const double *constants = medium.constants;
  const double rho0 = constants[LAM_MG_DENSITY];
  const double gamma0 = constants[LAM_MG_GAMMA];
  const double inside = lam_max(volume, medium.least_volume);
  const double compression = 1 - rho0 * inside;
  const double hardening = constants[LAM_MG_SLOPE] * lam_max(compression, 0);
  /* Of the shock's speed to c0, or in tension of the density to rho0. */
  const double ratio = 1 / (1 - hardening - lam_min(compression, 0));
  const double secant = constants[LAM_MG_MODULUS] * ratio * lam_max(ratio, 1);
  const double share = 1 - 0.5 * gamma0 * compression;
  const double slope =
      -rho0 * secant * ((1 + hardening) * ratio * share - 0.5 * gamma0 * compression);
  /* A Newton iterate beyond the law's end sees its tangent there. */
  return (lam_law_terms){.cold = constants[LAM_MG_OFFSET] + secant * compression * share +
                                 slope * (volume - inside),
                         .cold_slope = slope,
                         .grueneisen = gamma0 * rho0 * volume,
                         .grueneisen_slope = gamma0 * rho0};
}

static inline void lam_mie_grueneisen_prepare(const lam_layer *layer,
                                              const lam_substance *substance, lam_medium *medium) {
  medium->constants[LAM_MG_DENSITY] = substance->rho0;
  medium->constants[LAM_MG_MODULUS] = substance->rho0 * substance->c0 * substance->c0;
  medium->constants[LAM_MG_SLOPE] = substance->s;
  medium->constants[LAM_MG_GAMMA] = substance->gamma0;
  medium->gamma = lam_max(4 * substance->s - 1, 1.1);
  /* The pole is at s n = 1. At 0.9 of the way to it, a shock runs at ten times c0. */
  medium->least_volume = (1 - 0.9 / lam_max(substance->s, 1)) / substance->rho0;
  if (substance->gamma0 == 0) { /* no energy can supply the initial pressure */
    medium->constants[LAM_MG_OFFSET] =
        layer->pressure - lam_mie_grueneisen_terms(*medium, 1 / layer->density).cold;
  }
}

static inline lam_status
lam_mie_grueneisen_check(const lam_layer *layer, const lam_substance *substance, lam_error *error) {
  (void)layer;
  const double largest = LAM_MAX_MAGNITUDE;
  LAM_TRY(lam_check_number("rho0", substance->rho0, 1 / largest, largest, error));
  LAM_TRY(lam_check_number("c0", substance->c0, 1 / largest, largest, error));
  LAM_TRY(lam_check_number("s", substance->s, 0, 10, error));
  return lam_check_number("Gamma0", substance->gamma0, 0, 10, error);
}

#endif

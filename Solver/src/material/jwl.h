/* The Jones-Wilkins-Lee law of detonation products. With v = rho0 V,
 *
 *   p = A (1 - omega / (R1 v)) exp(-R1 v) + B (1 - omega / (R2 v)) exp(-R2 v) + omega e / V. */
#ifndef LAMELLA_MATERIAL_JWL_H
#define LAMELLA_MATERIAL_JWL_H

#include "material/medium.h"
#include "support/error.h"
#include "support/functions.h"

/* The rates are R1 rho0 and R2 rho0. */
enum { LAM_JWL_A, LAM_JWL_A_RATE, LAM_JWL_B, LAM_JWL_B_RATE, LAM_JWL_OMEGA };

LAM_INLINE lam_law_terms lam_jwl_terms(lam_medium medium, double volume) {
  const double *constants = medium.constants;
  const double omega = constants[LAM_JWL_OMEGA];
  const double inside = lam_max(volume, medium.least_volume);
  const double a_rate = constants[LAM_JWL_A_RATE];
  const double b_rate = constants[LAM_JWL_B_RATE];
  const double a = constants[LAM_JWL_A] * lam_decay(a_rate * inside);
  const double b = constants[LAM_JWL_B] * lam_decay(b_rate * inside);
  const double inverse = 1 / (a_rate * b_rate * inside);
  const double density = inverse * a_rate * b_rate;
  const double stored = (a * b_rate + b * a_rate) * inverse; /* cold energy per volume */
  const double slope = omega * density * (a + b + stored) - (a * a_rate + b * b_rate);
  return (lam_law_terms){.cold = a + b - omega * stored + slope * (volume - inside),
                         .cold_slope = slope,
                         .grueneisen = omega,
                         .thermal_steepness = 1};
}

static inline void lam_jwl_prepare(const lam_layer *layer, const lam_substance *substance,
                                   lam_medium *medium) {
  (void)layer;
  medium->constants[LAM_JWL_A] = substance->a;
  medium->constants[LAM_JWL_A_RATE] = substance->r1 * substance->rho0;
  medium->constants[LAM_JWL_B] = substance->b;
  medium->constants[LAM_JWL_B_RATE] = substance->r2 * substance->rho0;
  medium->constants[LAM_JWL_OMEGA] = substance->omega;
  medium->gamma = 3;                             /* the usual index of dense products */
  medium->least_volume = 0.01 / substance->rho0; /* far beyond any fit */
}

static inline lam_status lam_jwl_check(const lam_layer *layer, const lam_substance *substance,
                                       lam_error *error) {
  (void)layer;
  const double largest = LAM_MAX_MAGNITUDE;
  LAM_TRY(lam_check_number("rho0", substance->rho0, 1 / largest, largest, error));
  LAM_TRY(lam_check_number("A", substance->a, 0, largest, error));
  LAM_TRY(lam_check_number("B", substance->b, -largest, largest, error));
  LAM_TRY(lam_check_number("R1", substance->r1, 0.01, 100, error));
  LAM_TRY(lam_check_number("R2", substance->r2, 0.01, 100, error));
  return lam_check_number("omega", substance->omega, 1e-3, 10, error);
}

#endif

/* A material as the schemes see it. Every equation of state has the form
 *
 *   p = f(V) + k(V) e,   written here as   p = cold(V) + grueneisen(V) e / V,
 *
 * since the Grueneisen coefficient k V of a gas stays finite where a Newton iterate has V = 0. */
#ifndef LAMELLA_MATERIAL_MEDIUM_H
#define LAMELLA_MATERIAL_MEDIUM_H

#include "lamella/substance.h"
#include "support/simd.h"

enum { LAM_LAW_CONSTANTS = 5 };

/* The cut-off, spall stress or yield stress of a material that has none. */
#define LAM_UNLIMITED 1e100

/* All members are doubles, so that a kernel can hold one medium in each SIMD lane. */
typedef struct lam_medium {
  double law;
  double constants[LAM_LAW_CONSTANTS]; /* each law names its own */
  double least_volume;                 /* the law ends here */
  /* Of a stiffened gas, its own. Otherwise, that of the gas whose shocks steepen alike. */
  double gamma;
  double stiffness;     /* Pi of a stiffened gas, otherwise 0 */
  double rest_modulus;  /* density times sound speed squared, at time 0 */
  double shear_modulus; /* 4/3 G: the deviator per strain along x */
  double flow_stress;   /* 2/3 Y: the largest deviator */
  double spall;
  double cutoff;
} lam_medium;

/* A law at one volume. Slopes are by the volume. */
typedef struct lam_law_terms {
  double cold;
  double cold_slope;
  double grueneisen;
  double grueneisen_slope;
  double thermal_steepness; /* -V k' / k */
} lam_law_terms;

/* The terms at a volume that is larger by `growth`, to first order. */
LAM_INLINE lam_law_terms lam_tangent_terms(lam_law_terms terms, double growth) {
  terms.cold += terms.cold_slope * growth;
  terms.grueneisen += terms.grueneisen_slope * growth;
  return terms;
}

/* V / (V - b), by which a covolume steepens shocks; 1 without one. */
LAM_INLINE double lam_crowding_from(lam_law_terms terms) {
  return lam_max(terms.thermal_steepness, 1);
}

LAM_INLINE double lam_pressure_from(lam_law_terms terms, double density, double energy) {
  return terms.cold + terms.grueneisen * density * energy;
}

/* The bulk modulus, density times sound speed squared. A state is admissible while it is positive.
 */
LAM_INLINE double lam_modulus_from(lam_law_terms terms, double volume, double pressure) {
  return terms.thermal_steepness * (pressure - terms.cold) + terms.grueneisen * pressure -
         volume * terms.cold_slope;
}

#endif

/* Density, velocity and pressure from the variables that other codes write. */
#ifndef LAMELLA_DERIVE_H
#define LAMELLA_DERIVE_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lam_density_source {
  LAM_DENSITY_GIVEN,
  LAM_DENSITY_FROM_VOLUME,
  LAM_DENSITY_FROM_TEMPERATURE /* and the pressure, which is then given */
} lam_density_source;

typedef enum lam_pressure_source {
  LAM_PRESSURE_GIVEN,
  LAM_PRESSURE_FROM_ENERGY,
  LAM_PRESSURE_FROM_TEMPERATURE
} lam_pressure_source;

typedef struct lam_derivation {
  lam_density_source density;
  bool velocity_from_momentum;
  lam_pressure_source pressure;
  bool energy_is_total;
  bool energy_is_per_volume;
  double gas_constant; /* p + Pi = density R T */
} lam_derivation;

/* As written: each of the first three holds the variable that the derivation takes it from. */
typedef struct lam_flow_state {
  double density;
  double velocity[3];
  double pressure;
  double gamma;
  double stiffness;
} lam_flow_state;

void lam_derive_state(const lam_derivation *derivation, lam_flow_state *state);

/* Turns `gamma` and `stiffness`, of the material that has `fraction` of the volume, into those of
 * its mixture with a second at the same pressure. */
void lam_mix_materials(double fraction, double second_gamma, double second_stiffness, double *gamma,
                       double *stiffness);

#ifdef __cplusplus
}
#endif
#endif

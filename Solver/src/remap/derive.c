#include "lamella/derive.h"

void lam_derive_state(const lam_derivation *derivation, lam_flow_state *state) {
  if (derivation->density == LAM_DENSITY_FROM_VOLUME) {
    state->density = 1 / state->density;
  } else if (derivation->density == LAM_DENSITY_FROM_TEMPERATURE) {
    state->density =
        (state->pressure + state->stiffness) / (derivation->gas_constant * state->density);
  }
  double kinetic = 0; /* per volume */
  for (int axis = 0; axis < 3; ++axis) {
    state->velocity[axis] /= derivation->velocity_from_momentum ? state->density : 1;
    kinetic += 0.5 * state->density * state->velocity[axis] * state->velocity[axis];
  }
  if (derivation->pressure == LAM_PRESSURE_FROM_ENERGY) {
    const double energy = state->pressure * (derivation->energy_is_per_volume ? 1 : state->density);
    const double internal = derivation->energy_is_total ? energy - kinetic : energy;
    state->pressure = (state->gamma - 1) * internal - state->gamma * state->stiffness;
  } else if (derivation->pressure == LAM_PRESSURE_FROM_TEMPERATURE) {
    state->pressure =
        state->density * derivation->gas_constant * state->pressure - state->stiffness;
  }
}

/* The internal energies per volume, (p + gamma Pi) / (gamma - 1), add up at every pressure. */
void lam_mix_materials(double fraction, double second_gamma, double second_stiffness, double *gamma,
                       double *stiffness) {
  if (fraction >= 1) {
    return;
  }
  if (fraction <= 0) {
    *gamma = second_gamma;
    *stiffness = second_stiffness;
    return;
  }
  const double first = fraction / (*gamma - 1);
  const double second = (1 - fraction) / (second_gamma - 1);
  const double cold_energy = first * *gamma * *stiffness + second * second_gamma * second_stiffness;
  *gamma = 1 + 1 / (first + second);
  *stiffness = cold_energy / (first + second + 1);
}

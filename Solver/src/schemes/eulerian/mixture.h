/* Two stiffened gases at one pressure and velocity. `fraction` is the volume fraction of the softer
 * one, that with the smaller Pi. A stiffened gas's bulk modulus, gamma (p + Pi), does not depend on
 * its density, so the model needs only the density of the mixture. */
#ifndef LAMELLA_SCHEMES_EULERIAN_MIXTURE_H
#define LAMELLA_SCHEMES_EULERIAN_MIXTURE_H

#include "support/simd.h"

#include <math.h>

typedef struct lam_phase {
  double gamma;
  double stiffness;
  double capacity; /* 1 / (gamma - 1) */
  double rigidity; /* (gamma - 1) / gamma */
} lam_phase;

typedef struct lam_phases {
  lam_phase soft;
  lam_phase stiff;
  /* Up to this fraction, the softer phase deforms with the stiffer one. Traces smeared from an
   * interface would otherwise cavitate under any tension, and spread through the whole layer. */
  double inert_fraction;
} lam_phases;

typedef struct lam_mixture {
  double density;
  double velocity;
  double pressure;
  double fraction;
} lam_mixture;

/* One amount for each phase. */
typedef struct lam_pair {
  double soft;
  double stiff;
} lam_pair;

LAM_INLINE lam_pair lam_volumes(double fraction) { return (lam_pair){fraction, 1 - fraction}; }

/* The part of each phase's energy above Pi times its volume; positive where that phase is. */
LAM_INLINE lam_pair lam_heats(lam_phases phases, double fraction, double pressure) {
  return (lam_pair){fraction * (pressure + phases.soft.stiffness) * phases.soft.capacity,
                    (1 - fraction) * (pressure + phases.stiff.stiffness) * phases.stiff.capacity};
}

/* Internal energy per volume. */
LAM_INLINE double lam_mixture_energy(lam_phases phases, double fraction, double pressure) {
  const lam_pair heats = lam_heats(phases, fraction, pressure);
  return heats.soft + heats.stiff + fraction * phases.soft.stiffness +
         (1 - fraction) * phases.stiff.stiffness;
}

/* d energy / d pressure at fixed fractions. */
LAM_INLINE double lam_mixture_capacity(lam_phases phases, double fraction) {
  return fraction * phases.soft.capacity + (1 - fraction) * phases.stiff.capacity;
}

/* How far the pressure can fall. The softer phase cavitates first. */
LAM_INLINE double lam_pressure_margin(lam_phases phases, double fraction, double pressure) {
  return pressure +
         (fraction > phases.inert_fraction ? phases.soft.stiffness : phases.stiff.stiffness);
}

typedef struct lam_response {
  double modulus;    /* Wood's: density times the squared sound speed */
  double soft_share; /* of any change in volume */
} lam_response;

LAM_INLINE lam_response lam_response_of(lam_phases phases, double fraction, double pressure) {
  const double stiff = phases.stiff.gamma * (pressure + phases.stiff.stiffness);
  const double soft = fraction > phases.inert_fraction
                          ? phases.soft.gamma * (pressure + phases.soft.stiffness)
                          : stiff;
  const double scale = stiff / (fraction * stiff + (1 - fraction) * soft);
  return (lam_response){soft * scale, fraction * scale};
}

LAM_INLINE double lam_mixture_sound_speed(lam_phases phases, lam_mixture state) {
  return sqrt(lam_response_of(phases, state.fraction, state.pressure).modulus / state.density);
}

/* How much faster than sound a strong shock runs, for each unit of the velocity jump. */
LAM_INLINE double lam_steepness(lam_phases phases, double fraction) {
  return 0.5 * (1 + fraction * phases.soft.gamma + (1 - fraction) * phases.stiff.gamma);
}

typedef struct lam_equilibrium {
  double fraction;
  double pressure;
} lam_equilibrium;

/* Fits two phases into a unit volume, each working against the final pressure P = p + Pi. A phase
 * then takes up (gamma - 1) / gamma (volume + heat / P), and their sum gives a quadratic. */
LAM_INLINE lam_equilibrium lam_equilibrate(lam_phases phases, lam_pair volumes, lam_pair heats) {
  const double room =
      1 - phases.soft.rigidity * volumes.soft - phases.stiff.rigidity * volumes.stiff;
  /* A trace that was inert under tension has no heat of its own. */
  const double soft = phases.soft.rigidity * lam_max(1e-20 * heats.stiff, heats.soft);
  const double stiff = phases.stiff.rigidity * heats.stiff;
  const double gap = phases.stiff.stiffness - phases.soft.stiffness;
  const double b = room * gap - soft - stiff;
  const double sum = fabs(b) + sqrt(b * b + 4 * room * soft * gap);
  /* The positive root, in the form that does not cancel. */
  const double margin = (b > 0 ? 2 * soft * gap : sum) / (b > 0 ? sum : 2 * room);
  /* A cavity's pressure would sink until its sound speed vanished. The floor is near round-off. */
  const double pressure = lam_max(1e-13 * phases.stiff.stiffness, margin) - phases.soft.stiffness;
  return (lam_equilibrium){phases.soft.rigidity * volumes.soft + soft / margin,
                           room > 0 ? pressure : NAN};
}

#endif

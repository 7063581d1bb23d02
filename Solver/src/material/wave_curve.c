#include "material/wave_curve.h"

#include "material/material.h"
#include "support/search.h"

#include <math.h>

typedef struct point {
  double volume;
  double energy;
  double stress;
  double speed;
} point;

/* The state behind a jump from `ahead` to `volume`. A chain of small jumps is an isentrope. */
static point jump(const lam_medium *medium, const point *ahead, double volume, double deviator) {
  const lam_law_terms terms = lam_terms_at(medium, volume);
  const double half_shrink = 0.5 * (ahead->volume - volume);
  const double per_energy = terms.grueneisen / volume;
  const double stress =
      (terms.cold - deviator + per_energy * (ahead->energy + half_shrink * ahead->stress)) /
      (1 - per_energy * half_shrink);
  return (point){volume, ahead->energy + half_shrink * (ahead->stress + stress), stress,
                 ahead->speed +
                     copysign(sqrt(2 * half_shrink * (stress - ahead->stress)), half_shrink)};
}

/* Returns the number of points that it found; `direction` is 1 for compression and -1 otherwise. */
static int trace(const lam_medium *medium, point ahead, int direction, lam_wave_curve *curve) {
  const double rest_volume = ahead.volume;
  for (int k = 1; k <= LAM_CURVE_POINTS; ++k) {
    /* Strains grow by 4% a point, from far within the linear range. */
    const double strain = 1e-6 * pow(1.04, k);
    const double log_ratio = -direction * log1p(strain);
    const double trial = medium->shear_modulus * log_ratio;
    const double deviator = fmax(fmin(trial, medium->flow_stress), -medium->flow_stress);
    const point behind = jump(medium, &ahead, rest_volume * exp(log_ratio), deviator);
    const int at = LAM_CURVE_POINTS + direction * k;
    if (!(behind.volume > medium->least_volume &&
          direction * (behind.speed - curve->speeds[at - direction]) > 0)) {
      return k - 1;
    }
    curve->speeds[at] = behind.speed;
    curve->stresses[at] = behind.stress;
    const bool in_precursor =
        trial == deviator && medium->shear_modulus > 0 && medium->flow_stress < LAM_UNLIMITED;
    if (direction < 0 || in_precursor) {
      ahead = behind;
    }
  }
  return LAM_CURVE_POINTS;
}

void lam_trace_wave_curve(const lam_medium *medium, const lam_layer *state, lam_wave_curve *curve) {
  curve->state = *state;
  curve->lowest_stress = medium->cutoff;
  curve->count = 0;
  if (lam_is_plain_gas(medium)) {
    return;
  }
  const double volume = 1 / state->density;
  const point rest = {volume, lam_energy_at(medium, volume, state->pressure), state->pressure, 0};
  curve->speeds[LAM_CURVE_POINTS] = 0;
  curve->stresses[LAM_CURVE_POINTS] = state->pressure;
  const int released = trace(medium, rest, -1, curve);
  curve->first = LAM_CURVE_POINTS - released;
  curve->count = released + 1 + trace(medium, rest, 1, curve);
  curve->lowest_stress = fmax(medium->cutoff, curve->stresses[curve->first]);
}

static lam_wave_response interpolate(const lam_wave_curve *curve, double speed) {
  const int64_t k =
      curve->first + lam_last_at_or_before(curve->speeds + curve->first, curve->count - 1, speed);
  const double impedance =
      (curve->stresses[k + 1] - curve->stresses[k]) / (curve->speeds[k + 1] - curve->speeds[k]);
  return (lam_wave_response){curve->stresses[k] + impedance * (speed - curve->speeds[k]),
                             impedance};
}

lam_wave_response lam_wave_curve_at(const lam_wave_curve *curve, double speed) {
  const lam_wave_response response =
      curve->count > 1 ? interpolate(curve, speed) : lam_piston_response(&curve->state, speed);
  return response.pressure < curve->lowest_stress ? (lam_wave_response){curve->lowest_stress, 0}
                                                  : response;
}

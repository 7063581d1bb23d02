/* Faces that need the full Riemann solver: strong jumps and the two ends. */
#include "exact/star_state.h"
#include "problem/open_end.h"
#include "schemes/explicit/stage.h"

lam_face_flux lam_exact_face_flux(const lam_layer *left, const lam_layer *right) {
  const lam_star_state star = lam_star_state_between(left, right);
  /* One face stands for both edges of a vacuum, which the softer fluid's cell then takes up. */
  const double velocity = left->stiffness > right->stiffness ? star.left_velocity
                          : left->stiffness < right->stiffness
                              ? star.right_velocity
                              : 0.5 * (star.left_velocity + star.right_velocity);
  return (lam_face_flux){velocity, star.pressure};
}

/* Newton's method for the outward speed at which both sides have one pressure. */
static lam_face_flux meet_wave_curve(const lam_beyond *beyond, const lam_layer *inside) {
  const double outward = beyond->outward;
  const double outside_speed = outward * beyond->curve->state.velocity + beyond->wake;
  double speed = outward * inside->velocity;
  double pressure = inside->pressure;
  for (int iteration = 0; iteration < 50; ++iteration) {
    const lam_wave_response own = lam_piston_response(inside, outward * inside->velocity - speed);
    const lam_wave_response other = lam_wave_curve_at(beyond->curve, speed - outside_speed);
    const double impedance = own.impedance + other.impedance;
    const double change = impedance > 0 ? (own.pressure - other.pressure) / impedance : 0;
    speed += change;
    pressure = other.pressure + other.impedance * change;
    if (fabs(change) <= 1e-10 * fabs(speed - outward * inside->velocity)) {
      break;
    }
  }
  return (lam_face_flux){outward * speed, pressure};
}

static lam_face_flux open_end_flux(const lam_beyond *beyond, const lam_layer *inside) {
  const lam_wave_curve *curve = beyond->curve;
  if (curve->count > 0 || curve->lowest_stress > -LAM_UNLIMITED) {
    return meet_wave_curve(beyond, inside);
  }
  lam_layer outside = curve->state;
  outside.velocity += beyond->outward * beyond->wake;
  return beyond->outward < 0 ? lam_exact_face_flux(&outside, inside)
                             : lam_exact_face_flux(inside, &outside);
}

lam_face_flux lam_end_face_flux(const lam_beyond *beyond, const lam_layer *inside, double time) {
  const lam_boundary *end = beyond->boundary;
  if (end->kind == LAM_BOUNDARY_OPEN) {
    return open_end_flux(beyond, inside);
  }
  const double signal = end->kind == LAM_BOUNDARY_WALL ? 0 : lam_signal_at(&end->signal, time);
  if (end->kind == LAM_BOUNDARY_PRESSURE) {
    return (lam_face_flux){
        inside->velocity - beyond->outward * lam_speed_behind_wave(inside, signal), signal};
  }
  return (lam_face_flux){
      signal, lam_piston_response(inside, beyond->outward * (inside->velocity - signal)).pressure};
}

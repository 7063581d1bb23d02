#include "schemes/implicit/ends.h"

double lam_initial_end_velocity(const lam_outside *outside) {
  switch (outside->boundary->kind) {
  case LAM_BOUNDARY_WALL:
    return 0;
  case LAM_BOUNDARY_VELOCITY:
    return lam_signal_at(&outside->boundary->signal, 0);
  default:
    return outside->curve.state.velocity;
  }
}

/* The outside pushes back in proportion to any further speed, as if the face were heavier. Where a
 * wave spreads, its pressure also drives a wake, which takes up part of the face's velocity. */
static void prepare_open_end(lam_stage *stage, lam_end *end, const lam_wave_curve *curve,
                             double wake) {
  end->wake_rate = 0;
  if (lam_is_curved(stage->physics)) {
    const double position = lam_position_enclosing(stage->shape, stage->input.enclosed[end->face]);
    end->wake_rate =
        lam_wake_rate(lam_spreading_at(stage->shape, position), -end->inward, curve->state.density);
  }
  const double speed = end->inward * (curve->state.velocity - end->velocity) - wake;
  const lam_wave_response response = lam_wave_curve_at(curve, speed);
  const double yielding = stage->dt * end->wake_rate * response.impedance;
  end->outer_pressure =
      response.pressure - (response.pressure - curve->state.pressure) * yielding / (1 + yielding);
  double *inverse_mass = &stage->inverse_face_mass[end->face];
  *inverse_mass /= 1 + *inverse_mass * stage->dt * response.impedance / (1 + yielding);
}

static void prepare_end(lam_stage *stage, lam_end *end, const lam_outside *outside, double wake,
                        double time) {
  const lam_boundary *boundary = outside->boundary;
  end->area = lam_area(stage, end->face, stage->physics);
  stage->inverse_face_mass[end->face] = 2 * end->area * stage->inverse_mass[end->cell];
  end->velocity = stage->input.velocity[end->face];
  end->outer_pressure = 0;
  if (outside->is_quiet) {
    stage->inverse_face_mass[end->face] = 0;
  } else if (boundary->kind == LAM_BOUNDARY_PRESSURE) {
    end->outer_pressure = lam_signal_at(&boundary->signal, time);
  } else if (boundary->kind == LAM_BOUNDARY_OPEN) {
    prepare_open_end(stage, end, &outside->curve, wake);
  } else {
    stage->inverse_face_mass[end->face] = 0;
    end->velocity =
        boundary->kind == LAM_BOUNDARY_WALL ? 0 : lam_signal_at(&boundary->signal, time);
  }
}

void lam_prepare_ends(lam_stage *stage, const lam_outside outside[2], const lam_ledger *input,
                      double time) {
  lam_end *ends = stage->ends;
  if (!stage->periodic) {
    prepare_end(stage, &ends[0], &outside[0], input->left_wake, time);
    prepare_end(stage, &ends[1], &outside[1], input->right_wake, time);
    return;
  }
  ends[0].area = ends[1].area = lam_area(stage, ends[0].face, stage->physics);
  if (lam_is_curved(stage->physics)) {
    stage->area[ends[1].face] = ends[0].area;
    stage->inverse_face_mass[ends[1].face] = stage->inverse_face_mass[ends[0].face];
  }
}

void lam_settle_ends(lam_stage *stage) {
  if (stage->periodic) { /* one face, whose two copies must not drift apart by round-off */
    stage->output.velocity[stage->ends[1].face] = stage->output.velocity[stage->ends[0].face];
  }
  for (int side = 0; side < 2 && !stage->periodic; ++side) {
    lam_end *end = &stage->ends[side];
    const double kick = stage->output.velocity[end->face] - stage->input.velocity[end->face];
    const double force = end->inward * 0.5 * stage->mass[end->cell] * kick / stage->dt;
    end->face_pressure = stage->unknown[end->cell] + (end->area > 0 ? force / end->area : 0);
  }
}

void lam_account_for_ends(const lam_stage *stage, const lam_outside outside[2],
                          lam_ledger *ledger) {
  const lam_end *left = &stage->ends[0];
  const lam_end *right = &stage->ends[1];
  const double left_shift = stage->dt * left->area * stage->output.velocity[left->face];
  const double right_shift = stage->dt * right->area * stage->output.velocity[right->face];
  ledger->left_shift += left_shift;
  ledger->right_shift += right_shift;
  ledger->momentum += stage->dt * (left->face_pressure - right->face_pressure);
  ledger->energy += left_shift * left->face_pressure - right_shift * right->face_pressure;
  ledger->left_wake +=
      stage->dt * left->wake_rate * (left->face_pressure - outside[0].curve.state.pressure);
  ledger->right_wake +=
      stage->dt * right->wake_rate * (right->face_pressure - outside[1].curve.state.pressure);
}

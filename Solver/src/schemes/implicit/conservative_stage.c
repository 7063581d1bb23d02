#include "schemes/implicit/kernels.h"
#include "schemes/implicit/newton.h"
#include "schemes/implicit/solve_stage.h"

static void begin_step(lam_stage *stage) {
  stage->conservative.has_fronts = stage->step.has_fronts || stage->conservative.starts_with_fronts;
  const bool is_damped = stage->conservative.start_would_ring || stage->step.impact_time > 0;
  stage->conservative.age = is_damped ? stage->step.time - stage->step.impact_time : LAM_UNLIMITED;
  stage->conservative.heat_share = stage->first_share;
  if (lam_is_general(stage->physics)) {
    lam_fill_ghosts_of(stage, stage->start.energy);
    lam_fill_ghosts_of(stage, stage->past.damage);
    stage->input.energy = stage->next_input.energy;
  } else {
    stage->input.pressure = stage->next_input.pressure;
  }
}

const lam_tally *lam_solve_conservative_stage(lam_stage *stage, int *iterations) {
  const lam_conservative_kernels *kernels = LAM_KERNELS(lam_conservative_kernels, stage);
  const lam_viscosity_kernels *viscosity = LAM_KERNELS(lam_viscosity_kernels, stage);
  const lam_step_kernels *step = LAM_KERNELS(lam_step_kernels, stage);
  lam_fill_ghosts_of(stage, stage->input.volume);
  lam_fill_ghosts_of(stage, stage->guess);
  lam_fill_ghost_faces(stage, stage->input.velocity);
  if (stage->is_first) {
    begin_step(stage);
    LAM_SWEEP(stage, viscosity->guess, viscosity->conduct_heat, step->drive_faces,
              kernels->linearise_at_guess);
  } else {
    LAM_SWEEP(stage, viscosity->guess, step->drive_faces, kernels->linearise_at_guess);
  }
  /* A long step carries a shock past the cells that the guess gave viscosity, so the limiter looks
   * again, once: left free, it keeps Newton from converging. Adaptive steps are never that long. */
  const bool long_steps = stage->settings->step_control != LAM_STEP_ADAPTIVE;
  const lam_newton newton = {.test = kernels->test_iterate,
                             .linearise = kernels->linearise,
                             .update = long_steps ? viscosity->find_shocks : NULL,
                             .finish = stage->is_last ? lam_step_ending(stage) : NULL};
  const lam_tally *fault = lam_iterate(stage, newton, iterations);
  return fault || stage->is_last ? fault : LAM_SWEEP(stage, step->extrapolate_conservative);
}

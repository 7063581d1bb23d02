#include "schemes/implicit/kernels.h"
#include "schemes/implicit/newton.h"
#include "schemes/implicit/solve_stage.h"

/* Filtering every stage in full overshoots, since SDIRK multiplies the first by 2.4 or more and a
 * middle one by -1.5. That amplifies round-off until a change of units moves the answer by
 * percents. These strengths damp ringing well, and keep that change near round-off. */
static double filter_strength(const lam_stage *stage) {
  if (stage->is_first) {
    return stage->first_share;
  }
  return stage->is_last ? 0.5 : 0;
}

static void filter_volume(const lam_stage *stage) {
  const lam_volume_filter_kernels *kernels = LAM_KERNELS(lam_volume_filter_kernels, stage);
  lam_fill_ghosts_of(stage, stage->filtered.candidate);
  if (stage->settings->extra_diffusion) {
    LAM_SWEEP(stage, kernels->find_inner_targets);
    lam_fill_ghosts_of(stage, stage->filtered.target);
    LAM_SWEEP(stage, kernels->smooth_targets, kernels->redistribute);
  } else {
    LAM_SWEEP(stage, kernels->find_targets, kernels->redistribute);
  }
}

/* The paper's outer loop: the wave equation, then the volume filter. */
static const lam_tally *predict(lam_stage *stage, int *iterations) {
  const lam_wave_kernels *wave = LAM_KERNELS(lam_wave_kernels, stage);
  lam_fill_ghosts_of(stage, stage->guess);
  LAM_SWEEP(stage, wave->guess, LAM_KERNELS(lam_step_kernels, stage)->drive_faces,
            wave->linearise_at_guess);
  for (int pass = 0; pass < stage->settings->outer_passes; ++pass) {
    stage->filtered.corrected = pass > 0;
    if (pass > 0 && !LAM_SWEEP(stage, wave->keep_correction, wave->test_iterate, wave->linearise)) {
      break; /* the filtered volume already satisfies the wave equation */
    }
    const lam_tally *fault = lam_iterate(
        stage, (lam_newton){.test = wave->test_iterate, .linearise = wave->linearise}, iterations);
    if (fault || stage->filtered.strength == 0) {
      return fault;
    }
    filter_volume(stage);
  }
  return NULL;
}

const lam_tally *lam_solve_filtered_stage(lam_stage *stage, int *iterations) {
  stage->filtered.strength = stage->settings->volume_filter ? filter_strength(stage) : 0;
  /* SDIRK3 multiplies what its early stages leave unconserved by up to 6, and would run away. */
  stage->filtered.blends =
      stage->settings->pressure_filter && (stage->stage_count < 3 || stage->is_last);
  const lam_tally *fault = predict(stage, iterations);
  if (fault) {
    return fault;
  }
  const lam_energy_kernels *energy = LAM_KERNELS(lam_energy_kernels, stage);
  lam_fill_ghosts_of(stage, stage->unknown);
  lam_fill_ghosts_of(stage, stage->output.volume);
  lam_fill_ghost_faces(stage, stage->output.velocity);
  LAM_SWEEP(stage, energy->balance);
  lam_fill_ghosts_of(stage, stage->filtered.conserved_pressure);
  return LAM_SWEEP(stage, energy->blend,
                   stage->is_last ? lam_step_ending(stage)
                                  : LAM_KERNELS(lam_step_kernels, stage)->extrapolate_filtered);
}

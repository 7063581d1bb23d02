#include "lamella/settings.h"

#include "lamella/problem.h"
#include "support/error.h"

#include <stddef.h>

lam_settings lam_default_settings(void) {
  return (lam_settings){
      .scheme = LAM_SCHEME_CONSERVATIVE,
      .time_order = 2,
      .mesh = LAM_MESH_UNIFORM_SPACE,
      .cell_count = 1000,
      .step_control = LAM_STEP_ADAPTIVE,
      .cfl = 0.8,
      .ramp_steps = 10,
      .ramp_start = 0.1,
      .tolerance = 1e-3,
      .time_step = 1e-3,
      .max_steps = 10000000,
      .iteration_tolerance = 1e-3,
      .outer_passes = 1,
      .energy_diffusion_order = 2,
      .volume_filter = true,
      .pressure_filter = true,
      .extra_diffusion = false,
      .riemann_solver = LAM_RIEMANN_EXACT,
      .instructions = LAM_INSTRUCTIONS_BEST,
      .threads = 0,
      .checkpoint_megabytes = 256,
      .accuracy = 0.02,
      .max_work = 2e8,
  };
}

lam_instruction_set lam_best_instruction_set(void) {
#ifdef LAM_HAVE_X86_VARIANTS
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl");
    return wide ? LAM_INSTRUCTIONS_AVX512 : LAM_INSTRUCTIONS_AVX2;
  }
#endif
  return LAM_INSTRUCTIONS_BASELINE;
}

const char *lam_scheme_name(lam_scheme scheme) {
  static const char *const names[] = {
      "Implicit Filtered",      "Implicit Conservative",    "Explicit", "Eulerian", "Homogenised",
      "Eulerian Semi-Implicit", "Homogenised Semi-Implicit"};
  return (size_t)scheme < sizeof names / sizeof *names ? names[scheme] : NULL;
}

/* Only the chosen control's numbers count, since the others are hidden from the user. */
static lam_status check_step_control(const lam_settings *settings, lam_error *error) {
  LAM_TRY(lam_check_count("MaximumSteps", settings->max_steps, 1, LAM_MAX_STEPS, error));
  switch (settings->step_control) {
  case LAM_STEP_CFL:
    LAM_TRY(lam_check_number("CFL", settings->cfl, 1e-6, 1e12, error));
    LAM_TRY(lam_check_count("RampSteps", settings->ramp_steps, 0, 1000000, error));
    return lam_check_number("RampStart", settings->ramp_start, 1e-12, 1, error);
  case LAM_STEP_ADAPTIVE:
    return lam_check_number("Tolerance", settings->tolerance, 1e-10, 1, error);
  case LAM_STEP_FIXED:
    return lam_check_number("TimeStep", settings->time_step, 1 / LAM_MAX_MAGNITUDE,
                            LAM_MAX_MAGNITUDE, error);
  }
  return lam_check_count("StepControl", settings->step_control, LAM_STEP_CFL, LAM_STEP_FIXED,
                         error);
}

static lam_status check_resources(const lam_settings *settings, lam_error *error) {
  LAM_TRY(lam_check_count("Threads", settings->threads, 0, LAM_MAX_THREADS, error));
  LAM_TRY(
      lam_check_count("CheckpointMegabytes", settings->checkpoint_megabytes, 0, 1000000, error));
  LAM_TRY(lam_check_count("InstructionSet", settings->instructions, LAM_INSTRUCTIONS_BEST,
                          LAM_INSTRUCTIONS_AVX512, error));
  if (settings->instructions > lam_best_instruction_set()) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "InstructionSet is %s, which this processor lacks; choose the best available.",
                    settings->instructions == LAM_INSTRUCTIONS_AVX2 ? "AVX2" : "AVX-512");
  }
  return LAM_OK;
}

lam_status lam_settings_check(const lam_settings *settings, lam_error *error) {
  if (!settings) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The settings are null.");
  }
  LAM_TRY(lam_check_count("Scheme", settings->scheme, LAM_SCHEME_FILTERED,
                          LAM_SCHEME_HOMOGENISED_SEMI_IMPLICIT, error));
  LAM_TRY(lam_check_count("The order of TimeIntegrator", settings->time_order, 1, 3, error));
  LAM_TRY(
      lam_check_count("Mesh", settings->mesh, LAM_MESH_UNIFORM_MASS, LAM_MESH_AUTOMATIC, error));
  if (settings->mesh == LAM_MESH_AUTOMATIC) {
    LAM_TRY(lam_check_number("Accuracy", settings->accuracy, 1e-6, 0.5, error));
    LAM_TRY(lam_check_number("MaximumWork", settings->max_work, 1e4, 1e16, error));
    LAM_TRY(lam_check_number("EndTime", settings->end_time, 1 / LAM_MAX_MAGNITUDE,
                             LAM_MAX_MAGNITUDE, error));
  } else if (settings->mesh != LAM_MESH_INPUT) {
    LAM_TRY(lam_check_count("NumberOfCells", settings->cell_count, 1, LAM_MAX_CELLS, error));
  }
  LAM_TRY(check_step_control(settings, error));
  LAM_TRY(
      lam_check_number("IterationTolerance", settings->iteration_tolerance, 1e-14, 1e-2, error));
  LAM_TRY(lam_check_count("OuterPasses", settings->outer_passes, 1, 100, error));
  LAM_TRY(lam_check_count("The order of EnergyDiffusion", settings->energy_diffusion_order, 1, 2,
                          error));
  LAM_TRY(lam_check_count("RiemannSolver", settings->riemann_solver, LAM_RIEMANN_EXACT,
                          LAM_RIEMANN_ACOUSTIC, error));
  return check_resources(settings, error);
}

lam_status lam_frame_times_check(double end_time, int64_t frame_count, lam_error *error) {
  LAM_TRY(lam_check_number("EndTime", end_time, 1 / LAM_MAX_MAGNITUDE, LAM_MAX_MAGNITUDE, error));
  return lam_check_count("NumberOfFrames", frame_count, 2, LAM_MAX_FRAMES, error);
}

double lam_frame_time(double end_time, int64_t frame_count, int64_t frame) {
  /* The fraction comes first, so that equal fractions give equal bits for any frame count. */
  return end_time * ((double)frame / (double)(frame_count - 1));
}

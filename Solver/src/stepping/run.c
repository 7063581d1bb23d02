/* Creating a run, and what it can say of itself. */
#include "stepping/run.h"

#include "automatic/placement.h"
#include "automatic/refine.h"
#include "material/material.h"
#include "problem/copy.h"
#include "problem/slabs.h"
#include "support/error.h"
#include "support/memory.h"

#include <stdlib.h>

int64_t lam_planned_cell_count(const lam_problem *problem, const lam_settings *settings) {
  if (settings->mesh == LAM_MESH_AUTOMATIC) {
    return problem->spacing.cell_count;
  }
  return settings->mesh == LAM_MESH_INPUT ? problem->profile.cell_count : settings->cell_count;
}

/* Linux grants any allocation and kills the process when it is used, so this asks first. */
static lam_status check_memory(const lam_stepper_type *type, const lam_problem *problem,
                               int64_t cell_count, lam_error *error) {
  const bool is_plain = !problem->substances && problem->geometry.kind == LAM_GEOMETRY_PLANAR;
  const double needed = ((is_plain ? 300 : 400) + type->extra_bytes_per_cell) * (double)cell_count;
  const double installed = lam_installed_bytes();
  if (needed <= installed) {
    return LAM_OK;
  }
  return LAM_FAIL(error, LAM_OUT_OF_MEMORY,
                  "NumberOfCells is %lld, which needs %.1f GB; this process may use %.1f GB.",
                  (long long)cell_count, 1e-9 * needed, 1e-9 * installed);
}

/* A fixed grid is uniform, and takes only the number of cells from an automatic mesh. */
static lam_settings settings_for_scheme(const lam_problem *problem, const lam_settings *given) {
  lam_settings settings = *given;
  if (given->instructions == LAM_INSTRUCTIONS_BEST) {
    settings.instructions = lam_best_instruction_set();
  }
  if (given->mesh == LAM_MESH_AUTOMATIC && lam_stepper_type_of(given->scheme)->fixed_grid) {
    settings.mesh = LAM_MESH_UNIFORM_SPACE;
    settings.cell_count = problem->spacing.cell_count > 0 ? problem->spacing.cell_count
                                                          : (int64_t)lam_first_resolution(problem);
  }
  return settings;
}

static lam_status check_plain_physics(const lam_problem *problem, const lam_settings *settings,
                                      lam_error *error) {
  const char *remedy = "Choose Implicit Conservative or Explicit.";
  if (problem->geometry.kind != LAM_GEOMETRY_PLANAR) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Scheme %s solves only Geometry Planar. %s",
                    lam_scheme_name(settings->scheme), remedy);
  }
  for (int64_t layer = 0; layer < problem->layer_count; ++layer) {
    const char *feature = lam_substance_feature(lam_substance_of(problem, layer));
    if (feature) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Scheme %s solves only plain stiffened gases, but layer %lld has %s. %s",
                      lam_scheme_name(settings->scheme), (long long)layer, feature, remedy);
    }
  }
  return LAM_OK;
}

lam_status lam_run_check(const lam_problem *problem, const lam_settings *settings,
                         lam_error *error) {
  LAM_TRY(lam_problem_check(problem, error));
  LAM_TRY(lam_settings_check(settings, error));
  const lam_stepper_type *type = lam_stepper_type_of(settings->scheme);
  if (!type) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Scheme %d is unknown.", (int)settings->scheme);
  }
  if (!type->all_physics) {
    LAM_TRY(check_plain_physics(problem, settings, error));
  }
  if (settings->mesh == LAM_MESH_AUTOMATIC) {
    LAM_TRY(lam_mesh_check(problem, settings->mesh, 0, error));
  }
  const lam_settings scheme_settings = settings_for_scheme(problem, settings);
  LAM_TRY(type->check(problem, &scheme_settings, error));
  return check_memory(type, problem, lam_planned_cell_count(problem, settings), error);
}

void lam_show_step(lam_run *run) {
  run->frame = &run->step;
  run->frame_time = run->step.clock.time;
}

void lam_adopt_step(lam_run *run) {
  run->has_next = false;
  lam_show_step(run);
}

void lam_rewind(lam_run *run) {
  const double stable_step = run->stepper->type->start(run->stepper, &run->step.state);
  run->step.clock = lam_start_clock(&run->control, stable_step);
  lam_adopt_step(run);
}

static lam_status build(lam_run *run, const lam_problem *problem, const lam_settings *settings,
                        lam_error *error) {
  run->settings = *settings;
  run->scheme_settings = settings_for_scheme(problem, settings);
  lam_problem used = *problem;
  if (settings->mesh != LAM_MESH_AUTOMATIC) {
    used.spacing = (lam_spacing){0};
  }
  run->problem = lam_problem_copy(&used);
  if (!run->problem) {
    return LAM_NO_MEMORY(error, problem->profile.cell_count);
  }
  const lam_stepper_type *type = lam_stepper_type_of(settings->scheme);
  LAM_TRY(type->create(run->problem, &run->scheme_settings, &run->stepper, error));

  const lam_stepper *stepper = run->stepper;
  run->step.state.values = lam_new_doubles(stepper->state_size);
  run->next.state.values = lam_new_doubles(stepper->state_size);
  run->side.state.values = lam_new_doubles(stepper->state_size);
  if (!run->step.state.values || !run->next.state.values || !run->side.state.values) {
    return LAM_NO_MEMORY(error, stepper->cell_count);
  }
  run->control = lam_control_for(run->problem, &run->settings, stepper);
  run->threads = lam_threads_for(settings->threads, stepper->cell_count);
  run->checkpoints = lam_checkpoints_for(stepper->state_size, settings->checkpoint_megabytes);
  run->births =
      stepper->type->fixed_grid ? (lam_births){0} : lam_survey_births(run->problem, stepper->mesh);
  lam_rewind(run);
  run->initial = lam_frame_totals(run);
  return LAM_OK;
}

lam_status lam_run_create(const lam_problem *problem, const lam_settings *settings, lam_run **run,
                          lam_error *error) {
  return lam_run_create_with_progress(problem, settings, NULL, run, error);
}

lam_status lam_run_create_with_progress(const lam_problem *problem, const lam_settings *settings,
                                        const lam_progress *progress, lam_run **run,
                                        lam_error *error) {
  *run = NULL;
  LAM_TRY(lam_run_check(problem, settings, error));
  if (settings->mesh == LAM_MESH_AUTOMATIC && problem->spacing.cell_count == 0) {
    lam_problem *normal = lam_problem_copy(problem);
    const lam_status status = normal ? lam_refine(normal, settings, progress, run, error)
                                     : LAM_NO_MEMORY(error, problem->profile.cell_count);
    free(normal);
    return status;
  }
  lam_run *created = calloc(1, sizeof *created);
  if (!created) {
    return LAM_NO_MEMORY(error, settings->cell_count);
  }
  const lam_status status = build(created, problem, settings, error);
  if (status != LAM_OK) {
    lam_run_destroy(created);
    return status;
  }
  *run = created;
  return LAM_OK;
}

void lam_run_destroy(lam_run *run) {
  if (!run) {
    return;
  }
  if (run->stepper) {
    run->stepper->type->destroy(run->stepper);
  }
  lam_checkpoints_release(&run->checkpoints);
  free(run->step.state.values);
  free(run->next.state.values);
  free(run->side.state.values);
  free(run->problem);
  free(run);
}

const lam_problem *lam_run_problem(const lam_run *run) { return run->problem; }
const lam_settings *lam_run_settings(const lam_run *run) { return &run->settings; }
int64_t lam_run_cell_count(const lam_run *run) { return run->stepper->cell_count; }
double lam_run_time(const lam_run *run) { return run->frame_time; }

lam_statistics lam_run_statistics(const lam_run *run) {
  const lam_clock *clock = &run->frame->clock;
  return (lam_statistics){(int64_t)clock->steps, (int64_t)clock->rejected_steps,
                          (int64_t)clock->stages, (int64_t)clock->iterations, run->solve_seconds};
}

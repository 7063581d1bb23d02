#include "schemes/eulerian/eulerian.h"

#include "schemes/eulerian/grid.h"
#include "support/error.h"

static lam_status check(const lam_problem *problem, const lam_settings *settings,
                        lam_error *error) {
  LAM_TRY(lam_check_grid_problem(problem, settings, error));
  return lam_check_explicit_cfl(settings, error);
}

static lam_status create(const lam_problem *problem, const lam_settings *settings,
                         lam_stepper **stepper, lam_error *error) {
  LAM_TRY(lam_grid_create(&lam_eulerian_stepper, sizeof(lam_grid), LAM_GRID_WORKSPACE_ARRAYS,
                          problem, settings, stepper, error));
  return lam_check_explicit_step(stepper, error);
}

static void attempt(lam_stepper *stepper, const lam_step *step, const lam_state *from,
                    lam_state *to, lam_step_report *report) {
  const lam_grid *grid = (const lam_grid *)stepper;
  const lam_tiled *tiled = &grid->tiled;
  const lam_tile_kernel kernel =
      LAM_PICK_VARIANT(lam_grid_kernels, tiled->settings->instructions)->step;
  lam_ledger ends[2];
  lam_grid_step grid_step = lam_grid_begin_step(grid, step->size, from, to, ends);
  double rate = lam_sweep_tiles(tiled, step->threads, kernel, &grid_step);
  ++report->stages;
  if (isinf(rate) && grid_step.reach > 0) { /* near a vacuum only first order stays admissible */
    grid_step.reach = 0;
    rate = lam_sweep_tiles(tiled, step->threads, kernel, &grid_step);
    ++report->stages;
  }
  if (isinf(rate)) {
    lam_grid_report_fault(&grid_step, report);
    return;
  }
  to->ledger = lam_grid_ledger_after(&from->ledger, &grid_step);
  lam_report_rate(tiled, step, rate, report);
}

const lam_stepper_type lam_eulerian_stepper = {.fixed_grid = true,
                                               .check = check,
                                               .create = create,
                                               .destroy = lam_tiled_destroy,
                                               .start = lam_grid_start,
                                               .attempt = attempt,
                                               .read = lam_grid_read,
                                               .array_count = LAM_GRID_STATE_ARRAYS,
                                               .array_names = lam_grid_array_names,
                                               .export_array = lam_tiled_export,
                                               .import_array = lam_tiled_import};

#include "schemes/tiled/tiled.h"

#include "support/error.h"
#include "support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PADDING = 8, PAGE = 512 }; /* in doubles: a cache line, and 4 kB */

lam_status lam_tiled_create(const lam_stepper_type *type, size_t size, int workspace_arrays,
                            const lam_problem *problem, const lam_settings *settings,
                            lam_mesh *mesh, lam_stepper **stepper, lam_error *error) {
  const int64_t cell_count = mesh->cell_count;
  size_t stride = ((size_t)cell_count / PADDING + 3) * PADDING;
  stride += stride % PAGE == 0 ? PADDING : 0; /* arrays a whole page apart share a cache set */
  lam_tiled *tiled = calloc(1, size);
  double *workspace = lam_new_doubles((size_t)workspace_arrays * stride);
  if (!tiled || !workspace) {
    free(tiled);
    free(workspace);
    lam_mesh_release(mesh);
    return LAM_NO_MEMORY(error, cell_count);
  }
  *tiled =
      (lam_tiled){.stepper = {type, cell_count, (size_t)type->array_count * stride, &tiled->mesh},
                  .problem = problem,
                  .settings = settings,
                  .mesh = *mesh,
                  .periodic = problem->left.kind == LAM_BOUNDARY_PERIODIC,
                  .stride = stride,
                  .workspace = workspace};
  *stepper = &tiled->stepper;
  return LAM_OK;
}

void lam_tiled_destroy(lam_stepper *stepper) {
  lam_tiled *tiled = (lam_tiled *)stepper;
  lam_mesh_release(&tiled->mesh);
  free(tiled->workspace);
  free(tiled);
}

double *lam_tiled_array(const lam_tiled *tiled, double *values, int array) {
  return values + (size_t)array * tiled->stride + PADDING;
}

void lam_fill_ghosts(const lam_tiled *tiled, double *array) {
  for (int offset = 1; offset <= LAM_GHOSTS; ++offset) {
    for (int side = 0; side < 2; ++side) {
      const int source_side = tiled->periodic ? 1 - side : side;
      array[lam_end_cell(tiled, side, offset)] =
          array[lam_end_cell(tiled, source_side, 1 - offset)];
    }
  }
}

void lam_tiled_export(const lam_stepper *stepper, const lam_state *state, double time, int array,
                      double *values) {
  (void)time;
  memcpy(values, lam_tiled_array((const lam_tiled *)stepper, state->values, array),
         (size_t)stepper->cell_count * sizeof *values);
  values[stepper->cell_count] = 0;
}

void lam_tiled_import(const lam_stepper *stepper, const double *values, int array,
                      lam_state *state) {
  memcpy(lam_tiled_array((const lam_tiled *)stepper, state->values, array), values,
         (size_t)stepper->cell_count * sizeof *values);
}

double lam_value_at_face(const lam_tiled *tiled, const double *values, const double *shares,
                         int64_t face) {
  const int64_t last = tiled->stepper.cell_count - 1;
  const double left = values[face > 0 ? face - 1 : tiled->periodic ? last : 0];
  const double right = values[face <= last ? face : tiled->periodic ? 0 : last];
  return left + shares[face] * (right - left);
}

static double *peak_of(const lam_tiled *tiled, const lam_state *state) {
  return lam_tiled_array(tiled, state->values, tiled->stepper.type->array_count - 2);
}

static double *impulse_of(const lam_tiled *tiled, const lam_state *state) {
  return lam_tiled_array(tiled, state->values, tiled->stepper.type->array_count - 1);
}

void lam_start_history(const lam_tiled *tiled, lam_state *state) {
  const size_t bytes = (size_t)tiled->stepper.cell_count * sizeof(double);
  memcpy(peak_of(tiled, state), tiled->mesh.pressure, bytes);
  memset(impulse_of(tiled, state), 0, bytes);
  state->ledger = (lam_ledger){0};
}

lam_history lam_history_between(const lam_tiled *tiled, const lam_state *from, lam_state *to,
                                int pressure_array) {
  return (lam_history){tiled->mesh.pressure, lam_tiled_array(tiled, from->values, pressure_array),
                       peak_of(tiled, from), impulse_of(tiled, from),
                       peak_of(tiled, to),   impulse_of(tiled, to)};
}

void lam_read_history(const lam_tiled *tiled, const lam_state *state, int64_t first, int count,
                      lam_cell_batch *batch) {
  memcpy(batch->peak_pressure, peak_of(tiled, state) + first, (size_t)count * sizeof(double));
  memcpy(batch->impulse, impulse_of(tiled, state) + first, (size_t)count * sizeof(double));
}

static double run_tile(const lam_tiled *tiled, lam_tile_kernel kernel, const void *stage,
                       int64_t first) {
  const int64_t rest = tiled->stepper.cell_count - first;
  return kernel(stage, first, rest < LAM_TILE_SIZE ? (int)rest : LAM_TILE_SIZE);
}

double lam_sweep_tiles(const lam_tiled *tiled, int threads, lam_tile_kernel kernel,
                       const void *stage) {
  const int64_t cell_count = tiled->stepper.cell_count;
  double rate = 0;
  if (threads > 1) {
#pragma omp parallel for schedule(static) num_threads(threads) reduction(max : rate)
    for (int64_t first = 0; first < cell_count; first += LAM_TILE_SIZE) {
      rate = lam_max(rate, run_tile(tiled, kernel, stage, first));
    }
    return rate;
  }
  for (int64_t first = 0; first < cell_count; first += LAM_TILE_SIZE) {
    rate = lam_max(rate, run_tile(tiled, kernel, stage, first));
  }
  return rate;
}

lam_status lam_check_explicit_cfl(const lam_settings *settings, lam_error *error) {
  if (settings->step_control == LAM_STEP_CFL && settings->cfl > 1) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "CFL is %.10g, but Scheme %s is stable only up to 1. Lower CFL, or set "
                    "StepControl to Adaptive.",
                    settings->cfl, lam_scheme_name(settings->scheme));
  }
  return LAM_OK;
}

static lam_status check_fixed_step(lam_stepper *stepper, const lam_settings *settings,
                                   lam_error *error) {
  lam_state state = {.values = lam_new_doubles(stepper->state_size)};
  if (!state.values) {
    return LAM_NO_MEMORY(error, stepper->cell_count);
  }
  const double stable_step = stepper->type->start(stepper, &state);
  free(state.values);
  if (settings->time_step > stable_step) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "TimeStep is %.10g, but Scheme %s is stable only up to %.6g (CFL 1) on this "
                    "mesh. Lower TimeStep, or set StepControl to Adaptive.",
                    settings->time_step, lam_scheme_name(settings->scheme), stable_step);
  }
  return LAM_OK;
}

lam_status lam_check_explicit_step(lam_stepper **stepper, lam_error *error) {
  const lam_settings *settings = ((const lam_tiled *)*stepper)->settings;
  const lam_status status = settings->step_control == LAM_STEP_FIXED
                                ? check_fixed_step(*stepper, settings, error)
                                : LAM_OK;
  if (status != LAM_OK) {
    lam_tiled_destroy(*stepper);
    *stepper = NULL;
  }
  return status;
}

lam_fault lam_fault_of(double density, double old_margin) {
  if (old_margin < 1e-14) { /* nothing but round-off is left of p + Pi */
    return LAM_FAULT_VACUUM;
  }
  return density > 0 ? LAM_FAULT_PRESSURE : LAM_FAULT_VOLUME;
}

void lam_report_rate(const lam_tiled *tiled, const lam_step *step, double rate,
                     lam_step_report *report) {
  /* Waves may speed up within a step. A CFL step then adapts; a fixed one would stay unstable. */
  const double highest_cfl = tiled->settings->step_control == LAM_STEP_FIXED ? 1 : 1.5;
  report->stable_step = 1 / rate;
  if (step->size > highest_cfl * report->stable_step) {
    report->fault = LAM_FAULT_ITERATION;
  }
}

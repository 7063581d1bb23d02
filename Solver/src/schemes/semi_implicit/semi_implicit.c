#include "schemes/semi_implicit/semi_implicit.h"

#include "schemes/eulerian/grid.h"
#include "schemes/semi_implicit/pressure.h"
#include "support/error.h"
#include "support/memory.h"

#include <stdlib.h>

enum {
  FIRST_PRESSURE = LAM_GRID_WORKSPACE_ARRAYS,
  FIRST_VELOCITY,
  LAST_PRESSURE,
  LAST_VELOCITY,
  LEFT_SHARE,
  VISCOUS_STRESS,
  START_VELOCITY,
  MOBILITY,
  FACE_PRESSURE,
  FACE_VELOCITY,
  FACE_POWER,
  PRESSURE_RATE,
  VISCOSITY,
  TANGENT_PRESSURE,
  STRETCH,
  MOVED_CELLS,
  WORKSPACE_ARRAYS = MOVED_CELLS + LAM_GRID_CELL_ARRAYS
};

/* The cells that the fastest face should cross in a step. Above 1 the step fails. */
static const double flow_cfl = 0.8;

typedef struct semi_implicit {
  lam_grid grid;
  lam_split_step step;
} semi_implicit;

static int64_t tile_count(const lam_stepper *stepper) {
  return (stepper->cell_count + LAM_TILE_SIZE - 1) / LAM_TILE_SIZE;
}

static void destroy(lam_stepper *stepper) {
  const lam_split_step *step = &((semi_implicit *)stepper)->step;
  free(step->system.excess);
  free(step->system.work.parts);
  free(step->tile_errors);
  lam_tiled_destroy(stepper);
}

static bool allocate_system(int64_t cell_count, lam_pressure_system *system) {
  const lam_layout layout = lam_layout_for(cell_count);
  system->layout = layout;
  lam_tridiagonal *work = &system->work;
  double **const arrays[] = {&system->excess, &system->coupling, &system->source, &work->offset,
                             &work->before,   &work->after,      &work->excess};
  const size_t count = sizeof arrays / sizeof *arrays;
  double *memory = lam_new_doubles(count * layout.array_size);
  for (size_t k = 0; memory && k < count; ++k) {
    *arrays[k] = memory + k * layout.array_size;
  }
  work->parts = calloc(lam_part_count(&layout), sizeof *work->parts);
  return memory && work->parts;
}

static double *scratch(const lam_tiled *tiled, int array) {
  return lam_tiled_array(tiled, tiled->workspace, array);
}

static lam_status create(const lam_problem *problem, const lam_settings *settings,
                         lam_stepper **stepper, lam_error *error) {
  LAM_TRY(lam_grid_create(&lam_semi_implicit_stepper, sizeof(semi_implicit), WORKSPACE_ARRAYS,
                          problem, settings, stepper, error));
  semi_implicit *self = (semi_implicit *)*stepper;
  const lam_tiled *tiled = &self->grid.tiled;
  const int64_t cell_count = tiled->stepper.cell_count;
  self->step = (lam_split_step){
      .iteration_tolerance = settings->iteration_tolerance,
      .first = {0, scratch(tiled, FIRST_PRESSURE), scratch(tiled, FIRST_VELOCITY)},
      .last = {0, scratch(tiled, LAST_PRESSURE), scratch(tiled, LAST_VELOCITY)},
      .left_share = scratch(tiled, LEFT_SHARE),
      .viscous_stress = scratch(tiled, VISCOUS_STRESS),
      .start_velocity = scratch(tiled, START_VELOCITY),
      .mobility = scratch(tiled, MOBILITY),
      .face_pressure = scratch(tiled, FACE_PRESSURE),
      .face_velocity = scratch(tiled, FACE_VELOCITY),
      .face_power = scratch(tiled, FACE_POWER),
      .pressure_rate = scratch(tiled, PRESSURE_RATE),
      .viscosity = scratch(tiled, VISCOSITY),
      .tangent_pressure = scratch(tiled, TANGENT_PRESSURE),
      .moved = lam_grid_cells_in(tiled, tiled->workspace + MOVED_CELLS * tiled->stride),
      .stretch = scratch(tiled, STRETCH),
      .tile_errors = calloc((size_t)tile_count(*stepper), sizeof(lam_step_error))};
  if (!allocate_system(cell_count, &self->step.system) || !self->step.tile_errors) {
    destroy(*stepper);
    *stepper = NULL;
    return LAM_NO_MEMORY(error, cell_count);
  }
  return LAM_OK;
}

/* In the tiles' order, so that threads change no bit. */
static lam_step_error total_error(const semi_implicit *self) {
  const lam_split_step *step = &self->step;
  lam_step_error total = {0};
  for (int64_t tile = 0; tile < tile_count(&self->grid.tiled.stepper); ++tile) {
    const lam_step_error *part = &step->tile_errors[tile];
    total.error_squared += part->error_squared;
    total.crossing_time += part->crossing_time;
    total.signal_squared += part->signal_squared;
    total.scale_squared += part->scale_squared;
    total.compliance += part->compliance;
    total.mean_pressure += part->mean_pressure;
    total.mean_velocity += part->mean_velocity;
    total.volume_change = fmax(total.volume_change, part->volume_change);
  }
  /* The labels give the present mass, which open ends may have changed. */
  const int64_t last = step->grid.cell_count - 1;
  const double mass = step->grid.from.label[last] - step->grid.from.label[0] +
                      0.5 * (lam_mass_in(&step->grid, 0) + lam_mass_in(&step->grid, last));
  const double pressure_shift = total.mean_pressure / total.compliance;
  const double velocity_shift = total.mean_velocity / mass;
  total.signal_squared = fmax(total.signal_squared - pressure_shift * total.mean_pressure -
                                  velocity_shift * total.mean_velocity,
                              0);
  /* Mixed cells hand the stiffer phase's round-off in pressure on to the softer. */
  const lam_phase *stiff = &step->grid.phases.stiff;
  total.scale_squared += total.compliance * lam_square(stiff->gamma * stiff->stiffness);
  total.mean_pressure = step->plan.mean_pressure + pressure_shift;
  total.mean_velocity = step->plan.mean_velocity + velocity_shift;
  total.crossing_time = total.error_squared > 0 ? total.crossing_time / total.error_squared : 0;
  return total;
}

static void take_step(semi_implicit *self, int order, lam_step_report *report) {
  const lam_tiled *tiled = &self->grid.tiled;
  const lam_instruction_set set = tiled->settings->instructions;
  const lam_motion_kernels *motion = LAM_PICK_VARIANT(lam_motion_kernels, set);
  lam_split_step *step = &self->step;
  const int threads = step->plan.threads;
  const double cells_crossed = lam_solve_for_faces(tiled, order, step, report);
  if (report->fault) {
    return;
  }
  if (cells_crossed > 1) {
    report->fault = LAM_FAULT_VOLUME;
    return;
  }
  if (isinf(lam_sweep_tiles(tiled, threads, motion->move_cells, step))) {
    lam_grid_step failed = step->grid;
    failed.to = step->moved;
    lam_grid_report_fault(&failed, report);
    return;
  }
  lam_grid_fill_ghosts(&self->grid, &step->moved);
  lam_fill_ghosts(tiled, step->stretch);
  const double rate = lam_sweep_tiles(
      tiled, threads, LAM_PICK_VARIANT(lam_transport_kernels, set)->transport, step);
  if (isinf(rate)) {
    lam_grid_report_fault(&step->grid, report);
    return;
  }
  report->stable_step = 1 / rate;
  report->longest_step = step->grid.dt * flow_cfl / cells_crossed;
  if (step->plan.measure_error) {
    lam_sweep_tiles(tiled, threads, motion->measure_error, step);
    report->error = total_error(self);
  }
}

static void attempt(lam_stepper *stepper, const lam_step *plan, const lam_state *from,
                    lam_state *to, lam_step_report *report) {
  semi_implicit *self = (semi_implicit *)stepper;
  lam_split_step *step = &self->step;
  lam_ledger ends[2] = {0};
  step->plan = *plan;
  step->grid = lam_grid_begin_step(&self->grid, plan->size, from, to, ends);
  if (plan->rescue) {
    step->grid.reach = 0;
  }
  take_step(self, plan->rescue ? 1 : self->grid.tiled.settings->time_order, report);
  for (int side = 0; side < 2; ++side) {
    const int64_t face = side ? stepper->cell_count : 0;
    ends[side].momentum += step->face_pressure[face];
    ends[side].energy += step->face_power[face];
  }
  to->ledger = lam_grid_ledger_after(&from->ledger, &step->grid);
}

const lam_stepper_type lam_semi_implicit_stepper = {.implicit = true,
                                                    .fixed_grid = true,
                                                    .rescues = true,
                                                    .extra_bytes_per_cell = 220,
                                                    .check = lam_check_grid_problem,
                                                    .create = create,
                                                    .destroy = destroy,
                                                    .start = lam_grid_start,
                                                    .attempt = attempt,
                                                    .read = lam_grid_read,
                                                    .array_count = LAM_GRID_STATE_ARRAYS,
                                                    .array_names = lam_grid_array_names,
                                                    .export_array = lam_tiled_export,
                                                    .import_array = lam_tiled_import};

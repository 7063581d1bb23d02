#include "schemes/semi_implicit/pressure.h"

#include "tridiagonal/solve.h"

/* Each iteration can double p + Pi, and a collapsing trace of gas may need a factor of 1e9. */
enum { MOST_ITERATIONS = 40 };

/* An end that is not periodic. The fluid beyond an open one answers the face's velocity u with the
 * pressure `pressure + outward impedance (u - velocity)`. */
typedef struct end {
  int64_t face;
  int64_t cell;
  double outward;
  bool open;
  double velocity;
  double pressure;
  double impedance;
} end;

typedef struct solver {
  const lam_tiled *tiled;
  const lam_pressure_kernels *kernels;
  lam_split_step *step;
  int end_count; /* 0 on a periodic line */
  end ends[2];
} solver;

static double sweep(const solver *self, lam_tile_kernel kernel) {
  return lam_sweep_tiles(self->tiled, self->step->plan.threads, kernel, self->step);
}

static end end_at(const lam_tiled *tiled, const lam_grid_step *grid, int side) {
  const lam_boundary *boundary = side ? &tiled->problem->right : &tiled->problem->left;
  const bool open = boundary->kind == LAM_BOUNDARY_OPEN;
  const lam_mixture outside = lam_mixture_in(&grid->from, lam_end_cell(tiled, side, 1));
  return (end){.face = side ? grid->cell_count : 0,
               .cell = lam_end_cell(tiled, side, 0),
               .outward = side ? 1 : -1,
               .open = open,
               .velocity = open ? outside.velocity : 0,
               .pressure = outside.pressure,
               .impedance = outside.density * lam_mixture_sound_speed(grid->phases, outside)};
}

/* The right end of a periodic line is its left end. */
static void wrap_faces(const solver *self, double *faces) {
  if (self->tiled->periodic) {
    lam_fill_ghosts(self->tiled, faces);
  }
}

static void prepare_faces(const solver *self) {
  lam_split_step *step = self->step;
  sweep(self, self->kernels->find_viscous_stress);
  wrap_faces(self, step->viscous_stress);
  for (const end *at = self->ends; at < self->ends + self->end_count; ++at) {
    if (at->open) { /* the state beyond it already comes from a Riemann problem */
      step->viscous_stress[at->face] = 0;
    }
  }
  sweep(self, self->kernels->interpolate_velocity);
  wrap_faces(self, step->start_velocity);
  wrap_faces(self, step->mobility);
  for (const end *at = self->ends; at < self->ends + self->end_count; ++at) {
    const double inertia = 0.5 * lam_mass_in(&step->grid, at->cell) / step->now.dt;
    step->start_velocity[at->face] = at->open ? lam_viscous_velocity(step, at->cell) : 0;
    step->mobility[at->face] = at->open ? 1 / (inertia + at->impedance) : 0;
  }
  sweep(self, self->kernels->find_rates);
  lam_fill_ghosts(self->tiled, step->pressure_rate);
  sweep(self, self->kernels->find_viscosity);
  const lam_pressure_system *system = &step->system;
  lam_scatter(&system->layout, step->mobility, 0, step->grid.cell_count + 1, system->coupling);
  lam_fetch_all_halos(&system->layout, system->coupling);
}

static void begin_stage(const solver *self) {
  lam_split_step *step = self->step;
  sweep(self, self->kernels->begin_stage);
  wrap_faces(self, step->now.velocity);
  for (const end *at = self->ends; at < self->ends + self->end_count; ++at) {
    const double input = at->open ? lam_input_velocity(step, at->face) : 0;
    const double force = at->outward * (step->guess[at->cell] - at->pressure) -
                         at->impedance * (input - at->velocity);
    step->now.velocity[at->face] = input + step->mobility[at->face] * force;
  }
}

static void iterate(const solver *self) {
  lam_split_step *step = self->step;
  const lam_pressure_system *system = &step->system;
  const lam_stored_system equations = {system->excess, system->coupling, system->source,
                                       self->tiled->periodic};
  LAM_PICK_VARIANT(lam_stored_solver, self->tiled->settings->instructions)
      ->solve(&system->layout, &equations, &system->work);
  sweep(self, self->kernels->correct);
  double *velocity = step->now.velocity;
  const double first_change = system->work.offset[lam_index_of(&system->layout, 0)];
  velocity[0] = self->tiled->periodic ? velocity[step->grid.cell_count]
                                      : velocity[0] - step->mobility[0] * first_change;
}

/* The cell whose pressure the last iteration changed most. */
static int64_t least_settled_cell(const lam_split_step *step) {
  const lam_pressure_system *system = &step->system;
  int64_t worst = 0;
  double most = 0;
  for (int64_t i = 0; i < step->grid.cell_count; ++i) {
    const double margin = lam_pressure_margin(step->grid.phases, step->grid.from.fraction[i],
                                              step->tangent_pressure[i]);
    const double change = fabs(system->work.offset[lam_index_of(&system->layout, i)]) / margin;
    if (change > most) {
      most = change;
      worst = i;
    }
  }
  return worst;
}

static bool solve_stage(const solver *self, lam_step_report *report) {
  ++report->stages;
  begin_stage(self);
  sweep(self, self->kernels->linearise_at_guess);
  for (int count = 0; count < MOST_ITERATIONS; ++count) {
    ++report->iterations;
    iterate(self);
    const double residual = sweep(self, self->kernels->linearise);
    if (residual <= 1) {
      lam_fill_ghosts(self->tiled, self->step->now.pressure);
      return true;
    }
    if (isinf(residual)) {
      break;
    }
  }
  report->fault = LAM_FAULT_ITERATION;
  report->fault_cell = least_settled_cell(self->step);
  return false;
}

static double average_stages(const solver *self) {
  lam_split_step *step = self->step;
  const double most_cells = sweep(
      self,
      LAM_PICK_VARIANT(lam_motion_kernels, self->tiled->settings->instructions)->average_stages);
  wrap_faces(self, step->face_pressure);
  wrap_faces(self, step->face_velocity);
  wrap_faces(self, step->face_power);
  for (const end *at = self->ends; at < self->ends + self->end_count; ++at) {
    const double velocity = step->face_velocity[at->face];
    if (at->open) {
      step->face_pressure[at->face] =
          at->pressure + at->outward * at->impedance * (velocity - at->velocity);
    }
    step->face_power[at->face] = step->face_pressure[at->face] * velocity;
  }
  return most_cells;
}

double lam_solve_for_faces(const lam_tiled *tiled, int order, lam_split_step *step,
                           lam_step_report *report) {
  const solver self = {tiled,
                       LAM_PICK_VARIANT(lam_pressure_kernels, tiled->settings->instructions),
                       step,
                       tiled->periodic ? 0 : 2,
                       {end_at(tiled, &step->grid, 0), end_at(tiled, &step->grid, 1)}};
  step->first_weight = order > 1 ? M_SQRT1_2 : 0;
  step->first.dt = step->last.dt = (1 - step->first_weight) * step->grid.dt;
  step->now = step->first;
  step->earlier_dt = 0;
  step->guess = step->grid.from.pressure;
  prepare_faces(&self);
  if (order > 1) {
    if (!solve_stage(&self, report)) {
      return 0;
    }
    step->earlier_dt = step->first_weight * step->grid.dt;
    step->guess = step->first.pressure;
  }
  step->now = step->last;
  return solve_stage(&self, report) ? average_stages(&self) : 0;
}

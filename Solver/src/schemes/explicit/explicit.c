#include "schemes/explicit/explicit.h"

#include "schemes/explicit/stage.h"
#include "support/error.h"

#include <math.h>

enum { VOLUME, VELOCITY, ENERGY, PRESSURE, IMPEDANCE, PEAK, IMPULSE, STATE_ARRAYS };
/* The workspace begins with a scratch state, laid out like the first arrays of a true one. */
enum { INVERSE_MASS = PEAK, GAMMA, STIFFNESS, VELOCITY_SHARES, PRESSURE_SHARES, WORKSPACE_ARRAYS };

static const char *const array_names[STATE_ARRAYS] = {"SpecificVolume", "Velocity",  "TotalEnergy",
                                                      "Pressure",       "Impedance", "PeakPressure",
                                                      "Impulse"};

/* The limiter's theta, from 1 (minmod) to 2 (monotonised central). The paper gives no value; this
 * one reproduces its errors on the smooth problem. */
static const double theta = 1.5;

/* SSPRK methods in the form of lam_explicit_stage. */
typedef struct runge_kutta {
  double weights[3];
  double times[3];
} runge_kutta;

static const runge_kutta methods[3] = {
    {{1}, {0}}, {{1, 0.5}, {0, 1}}, {{1, 0.25, 2.0 / 3}, {0, 1, 0.5}}};

typedef struct explicit_stepper {
  lam_tiled tiled;
  lam_tile_kernel kernel;
  lam_explicit_stage constants;
  lam_layer beyond[2]; /* the initial fluid at each end */
} explicit_stepper;

static lam_particles particles_in(const lam_tiled *tiled, double *values) {
  return (lam_particles){
      lam_tiled_array(tiled, values, VOLUME), lam_tiled_array(tiled, values, VELOCITY),
      lam_tiled_array(tiled, values, ENERGY), lam_tiled_array(tiled, values, PRESSURE),
      lam_tiled_array(tiled, values, IMPEDANCE)};
}

static const lam_boundary *end_of(const lam_tiled *tiled, int side) {
  return side ? &tiled->problem->right : &tiled->problem->left;
}

static lam_status check(const lam_problem *problem, const lam_settings *settings,
                        lam_error *error) {
  LAM_TRY(lam_check_explicit_cfl(settings, error));
  return lam_mesh_check(problem, settings->mesh, settings->cell_count, error);
}

static lam_layer initial_fluid(const explicit_stepper *self, int64_t cell) {
  const lam_mesh *mesh = &self->tiled.mesh;
  return (lam_layer){.density = mesh->density[cell],
                     .velocity = mesh->velocity[cell],
                     .pressure = mesh->pressure[cell],
                     .gamma = self->constants.gamma[cell],
                     .stiffness = self->constants.stiffness[cell]};
}

static double compliance(const lam_layer *fluid) {
  return 1 / (fluid->density * fluid->gamma * (fluid->pressure + fluid->stiffness));
}

/* Across an interface p_m = -u_t is continuous, and so is u_m Z^2 = -p_t. A jump in pressure is
 * therefore shared by mass, and one in velocity by mass over the squared impedance. */
static void share_jumps(const explicit_stepper *self, double *velocity_shares,
                        double *pressure_shares) {
  const lam_mesh *mesh = &self->tiled.mesh;
  const int64_t count = mesh->cell_count;
  for (int64_t face = -1; face <= count + 1; ++face) {
    const int64_t left = (face - 1 + 2 * count) % count;
    const int64_t right = (face + count) % count;
    const bool has_neighbours = self->tiled.periodic || (face > 0 && face < count);
    const lam_layer a = initial_fluid(self, left);
    const lam_layer b = initial_fluid(self, right);
    const bool is_interface = a.gamma != b.gamma || a.stiffness != b.stiffness;
    const double mass_ratio = mesh->mass[right] / mesh->mass[left];
    const double compliance_ratio =
        is_interface ? compliance(&b) / compliance(&a) : a.density / b.density;
    pressure_shares[face] = has_neighbours ? 1 / (1 + mass_ratio) : 0.5;
    velocity_shares[face] = has_neighbours ? 1 / (1 + mass_ratio * compliance_ratio) : 0.5;
  }
}

static void set_constants(explicit_stepper *self) {
  const lam_tiled *tiled = &self->tiled;
  const lam_mesh *mesh = &tiled->mesh;
  double *inverse_mass = lam_tiled_array(tiled, tiled->workspace, INVERSE_MASS);
  double *gamma = lam_tiled_array(tiled, tiled->workspace, GAMMA);
  double *stiffness = lam_tiled_array(tiled, tiled->workspace, STIFFNESS);
  double *velocity_shares = lam_tiled_array(tiled, tiled->workspace, VELOCITY_SHARES);
  double *pressure_shares = lam_tiled_array(tiled, tiled->workspace, PRESSURE_SHARES);
  for (const lam_mesh_layer *layer = mesh->layers; layer < mesh->layers + mesh->layer_count;
       ++layer) {
    for (int64_t cell = layer->first_cell; cell < layer->first_cell + layer->cell_count; ++cell) {
      inverse_mass[cell] = 1 / mesh->mass[cell];
      gamma[cell] = layer->gamma;
      stiffness[cell] = layer->stiffness;
    }
  }
  lam_fill_ghosts(tiled, gamma);
  lam_fill_ghosts(tiled, stiffness);
  self->constants = (lam_explicit_stage){.cell_count = mesh->cell_count,
                                         .inverse_mass = inverse_mass,
                                         .gamma = gamma,
                                         .stiffness = stiffness,
                                         .velocity_shares = velocity_shares,
                                         .pressure_shares = pressure_shares,
                                         /* With slopes, a single Euler stage would be unstable. */
                                         .reach = tiled->settings->time_order > 1 ? 0.5 * theta : 0,
                                         .periodic = tiled->periodic};
  share_jumps(self, velocity_shares, pressure_shares);
  self->beyond[0] = initial_fluid(self, 0);
  self->beyond[1] = initial_fluid(self, mesh->cell_count - 1);
}

static lam_status create(const lam_problem *problem, const lam_settings *settings,
                         lam_stepper **stepper, lam_error *error) {
  lam_mesh mesh;
  LAM_TRY(lam_mesh_build(problem, settings->mesh, settings->cell_count, &mesh, error));
  LAM_TRY(lam_tiled_create(&lam_explicit_stepper, sizeof(explicit_stepper), WORKSPACE_ARRAYS,
                           problem, settings, &mesh, stepper, error));
  explicit_stepper *self = (explicit_stepper *)*stepper;
  const lam_explicit_kernels *kernels =
      LAM_PICK_VARIANT(lam_explicit_kernels, settings->instructions);
  self->kernel = settings->riemann_solver == LAM_RIEMANN_EXACT ? kernels->exact : kernels->acoustic;
  set_constants(self);
  return lam_check_explicit_step(stepper, error);
}

/* The end cell's slopes see the imposed value halfway to its ghost. */
static lam_face_flux prepare_end(const explicit_stepper *self, const lam_explicit_stage *stage,
                                 int side, double time) {
  const lam_boundary *end = end_of(&self->tiled, side);
  const int64_t cell = lam_end_cell(&self->tiled, side, 0);
  const int64_t ghost = lam_end_cell(&self->tiled, side, 1);
  double *imposed =
      end->kind == LAM_BOUNDARY_PRESSURE ? stage->current.pressure : stage->current.velocity;
  if (end->kind != LAM_BOUNDARY_OPEN) {
    const double value = end->kind == LAM_BOUNDARY_WALL ? 0 : lam_signal_at(&end->signal, time);
    imposed[ghost] = 2 * value - imposed[cell];
  }
  const double outward = side ? 1 : -1;
  const lam_layer inside = lam_fluid_at_face(stage, cell, outward, lam_velocity_slope(stage, cell),
                                             lam_pressure_slope(stage, cell));
  return lam_end_face_flux(end, &inside, &self->beyond[side], outward, time);
}

static double run_stage(const explicit_stepper *self, const lam_explicit_stage *stage, double time,
                        int threads) {
  const lam_tiled *tiled = &self->tiled;
  lam_fill_ghosts(tiled, stage->current.volume);
  lam_fill_ghosts(tiled, stage->current.velocity);
  lam_fill_ghosts(tiled, stage->current.pressure);
  lam_fill_ghosts(tiled, stage->current.impedance);
  for (int side = 0; side < 2 && !tiled->periodic; ++side) {
    stage->ends[side] = prepare_end(self, stage, side, time);
  }
  return lam_sweep_tiles(tiled, threads, self->kernel, stage);
}

static double start(lam_stepper *stepper, lam_state *state) {
  const explicit_stepper *self = (const explicit_stepper *)stepper;
  const lam_tiled *tiled = &self->tiled;
  const lam_particles cells = particles_in(tiled, state->values);
  for (int64_t i = 0; i < stepper->cell_count; ++i) {
    const lam_layer fluid = initial_fluid(self, i);
    cells.volume[i] = 1 / fluid.density;
    cells.velocity[i] = fluid.velocity;
    cells.energy[i] =
        (fluid.pressure + fluid.gamma * fluid.stiffness) / ((fluid.gamma - 1) * fluid.density) +
        0.5 * fluid.velocity * fluid.velocity;
    cells.pressure[i] = fluid.pressure;
    cells.impedance[i] = 1 / sqrt(compliance(&fluid));
  }
  lam_start_history(tiled, state);

  /* A stage of no length finds the speed of the waves that the initial jumps send out. */
  lam_face_flux ends[2];
  lam_explicit_stage stage = self->constants;
  stage.start = stage.current = cells;
  stage.next = particles_in(tiled, tiled->workspace);
  stage.ends = ends;
  return 1 / run_stage(self, &stage, 0, 1);
}

static void report_fault(const lam_explicit_stage *stage, lam_step_report *report) {
  int64_t cell = 0;
  while (cell < stage->cell_count - 1 && stage->next.volume[cell] > 0 &&
         stage->next.impedance[cell] > 0) {
    ++cell;
  }
  const lam_particles *old = &stage->start;
  const double margin = old->pressure[cell] + stage->stiffness[cell];
  report->fault =
      lam_fault_of(stage->next.volume[cell], margin * old->volume[cell] / old->energy[cell]);
  report->fault_cell = cell;
}

static void add_to_gain(const lam_explicit_stage *stage, lam_ledger *gain) {
  const lam_face_flux left = stage->ends[0];
  const lam_face_flux right = stage->periodic ? left : stage->ends[1];
  const double power = left.pressure * left.velocity - right.pressure * right.velocity;
  const lam_ledger rate = {.left_shift = left.velocity,
                           .right_shift = right.velocity,
                           .momentum = left.pressure - right.pressure,
                           .energy = power};
  *gain = lam_mix_ledgers(gain, stage->weight, &rate, stage->weight * stage->dt);
}

static void attempt(lam_stepper *stepper, const lam_step *step, const lam_state *from,
                    lam_state *to, lam_step_report *report) {
  const explicit_stepper *self = (const explicit_stepper *)stepper;
  const lam_tiled *tiled = &self->tiled;
  const int stage_count = tiled->settings->time_order;
  const runge_kutta *method = &methods[stage_count - 1];
  lam_face_flux ends[2];
  lam_explicit_stage stage = self->constants;
  stage.start = stage.next = particles_in(tiled, from->values);
  stage.dt = step->size;
  stage.ends = ends;
  const lam_history history = lam_history_between(tiled, from, to, PRESSURE);
  lam_ledger gain = {0};
  double rate = 0;
  for (int k = 0; k < stage_count; ++k) {
    const int stages_left = stage_count - 1 - k;
    stage.current = stage.next;
    stage.next = particles_in(tiled, stages_left % 2 ? tiled->workspace : to->values);
    stage.weight = method->weights[k];
    stage.history = stages_left ? NULL : &history;
    const double time = step->time + method->times[k] * step->size;
    rate = run_stage(self, &stage, time, step->threads);
    ++report->stages;
    if (isinf(rate) && stage.reach > 0) { /* near a vacuum only first order stays admissible */
      stage.reach = 0;
      rate = run_stage(self, &stage, time, step->threads);
      ++report->stages;
    }
    if (isinf(rate)) {
      report_fault(&stage, report);
      return;
    }
    add_to_gain(&stage, &gain);
  }
  to->ledger = lam_mix_ledgers(&from->ledger, 1, &gain, 1);
  lam_report_rate(tiled, step, rate, report);
}

static double face_velocity(const explicit_stepper *self, const lam_particles *cells, int64_t face,
                            double time) {
  const lam_tiled *tiled = &self->tiled;
  if (tiled->periodic || (face > 0 && face < tiled->stepper.cell_count)) {
    return lam_value_at_face(tiled, cells->velocity, self->constants.velocity_shares, face);
  }
  const int side = face > 0;
  lam_explicit_stage stage = self->constants;
  stage.current = *cells;
  const lam_layer inside = lam_fluid_at_face(&stage, lam_end_cell(tiled, side, 0), 0, 0, 0);
  return lam_end_face_flux(end_of(tiled, side), &inside, &self->beyond[side], side ? 1 : -1, time)
      .velocity;
}

static void read_cells(const lam_stepper *stepper, const lam_state *state, double time,
                       int64_t first, int count, lam_cell_batch *batch) {
  const explicit_stepper *self = (const explicit_stepper *)stepper;
  const lam_tiled *tiled = &self->tiled;
  const lam_mesh *mesh = &tiled->mesh;
  const lam_particles cells = particles_in(tiled, state->values);
  int64_t layer = lam_mesh_layer_of(mesh, first);
  for (int k = 0; k < count; ++k) {
    const int64_t i = first + k;
    layer += i == mesh->layers[layer].first_cell + mesh->layers[layer].cell_count;
    batch->mass[k] = mesh->mass[i];
    batch->volume[k] = cells.volume[i];
    batch->velocity[k] = cells.velocity[i];
    batch->kinetic_energy[k] = 0.5 * lam_square(cells.velocity[i]);
    batch->pressure[k] = cells.pressure[i];
    batch->gamma[k] = mesh->layers[layer].gamma;
    batch->stiffness[k] = mesh->layers[layer].stiffness;
    batch->material[k] = (double)mesh->layers[layer].material;
    batch->layer[k] = (double)layer;
  }
  for (int k = 0; k <= count; ++k) {
    batch->face_velocity[k] = face_velocity(self, &cells, first + k, time);
  }
  lam_read_history(tiled, state, first, count, batch);
}

const lam_stepper_type lam_explicit_stepper = {.check = check,
                                               .create = create,
                                               .destroy = lam_tiled_destroy,
                                               .start = start,
                                               .attempt = attempt,
                                               .read = read_cells,
                                               .array_count = STATE_ARRAYS,
                                               .array_names = array_names,
                                               .export_array = lam_tiled_export,
                                               .import_array = lam_tiled_import};

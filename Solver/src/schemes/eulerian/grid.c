#include "schemes/eulerian/grid.h"

#include "schemes/eulerian/far_field.h"
#include "support/error.h"
#include "support/search.h"

enum { DENSITY, MOMENTUM, ENERGY, FRACTION, VELOCITY, PRESSURE, LABEL };
enum { INVERSE_WIDTH, SHARES, LAYER_STARTS };

const char *const lam_grid_array_names[LAM_GRID_STATE_ARRAYS] = {
    "Density",  "MomentumDensity", "EnergyDensity", "SoftFraction", "Velocity",
    "Pressure", "MassLabel",       "PeakPressure",  "Impulse"};

/* The limiter's theta. These schemes bear the largest, 2, which smears interfaces least. */
static const double theta = 2;

lam_grid_cells lam_grid_cells_in(const lam_tiled *tiled, double *values) {
  return (lam_grid_cells){
      lam_tiled_array(tiled, values, DENSITY),  lam_tiled_array(tiled, values, MOMENTUM),
      lam_tiled_array(tiled, values, ENERGY),   lam_tiled_array(tiled, values, FRACTION),
      lam_tiled_array(tiled, values, VELOCITY), lam_tiled_array(tiled, values, PRESSURE),
      lam_tiled_array(tiled, values, LABEL)};
}

static lam_boundary_kind end_kind(const lam_tiled *tiled, int side) {
  return side ? tiled->problem->right.kind : tiled->problem->left.kind;
}

static lam_mixture initial_state(const lam_grid *self, int64_t cell) {
  const lam_mesh *mesh = &self->tiled.mesh;
  const lam_composition *composition = &self->composition;
  const bool soft =
      mesh->layers[lam_mesh_layer_of(mesh, cell)].material == composition->soft_material;
  return (lam_mixture){mesh->density[cell], mesh->velocity[cell], mesh->pressure[cell],
                       composition->mixed ? composition->mixed_fraction : (double)soft};
}

static void set_constants(lam_grid *self) {
  const lam_tiled *tiled = &self->tiled;
  const lam_mesh *mesh = &tiled->mesh;
  const int64_t count = mesh->cell_count;
  double *inverse_width = lam_tiled_array(tiled, tiled->workspace, INVERSE_WIDTH);
  double *shares = lam_tiled_array(tiled, tiled->workspace, SHARES);
  double *layer_starts = lam_tiled_array(tiled, tiled->workspace, LAYER_STARTS);
  double mass = 0;
  for (int64_t i = 0; i < count; ++i) {
    inverse_width[i] = mesh->density[i] / mesh->mass[i];
    mass += mesh->mass[i];
    layer_starts[lam_mesh_layer_of(mesh, i) + 1] = mass;
  }
  lam_fill_ghosts(tiled, inverse_width);
  for (int64_t face = -1; face <= count + 1; ++face) {
    shares[face] = inverse_width[face] / (inverse_width[face - 1] + inverse_width[face]);
  }
  self->constants = (lam_grid_step){.cell_count = count,
                                    .phases = self->composition.phases,
                                    .inverse_width = inverse_width,
                                    .shares = shares,
                                    .reach = tiled->settings->time_order > 1 ? 0.5 * theta : 0};
  self->layer_starts = layer_starts;
  self->beyond[0] = initial_state(self, 0);
  self->beyond[1] = initial_state(self, count - 1);
}

lam_status lam_grid_create(const lam_stepper_type *type, size_t size, int workspace_arrays,
                           const lam_problem *problem, const lam_settings *settings,
                           lam_stepper **stepper, lam_error *error) {
  lam_mesh mesh;
  lam_composition composition;
  LAM_TRY(lam_build_grid(problem, settings, &mesh, &composition, error));
  LAM_TRY(lam_tiled_create(type, size, workspace_arrays, problem, settings, &mesh, stepper, error));
  lam_grid *self = (lam_grid *)*stepper;
  self->composition = composition;
  set_constants(self);
  return LAM_OK;
}

double lam_grid_start(lam_stepper *stepper, lam_state *state) {
  const lam_grid *self = (const lam_grid *)stepper;
  const lam_phases phases = self->composition.phases;
  const lam_grid_cells cells = lam_grid_cells_in(&self->tiled, state->values);
  const double *cell_mass = self->tiled.mesh.mass;
  double mass = 0;
  double rate = 0;
  for (int64_t i = 0; i < stepper->cell_count; ++i) {
    const lam_mixture fluid = initial_state(self, i);
    cells.density[i] = fluid.density;
    cells.velocity[i] = fluid.velocity;
    cells.pressure[i] = fluid.pressure;
    cells.fraction[i] = fluid.fraction;
    cells.momentum[i] = fluid.density * fluid.velocity;
    cells.energy[i] = lam_mixture_energy(phases, fluid.fraction, fluid.pressure) +
                      0.5 * cells.momentum[i] * fluid.velocity;
    cells.label[i] = mass + 0.5 * cell_mass[i];
    mass += cell_mass[i];
    rate = fmax(rate, (fabs(fluid.velocity) + lam_mixture_sound_speed(phases, fluid)) *
                          self->constants.inverse_width[i]);
  }
  lam_start_history(&self->tiled, state);
  return 1 / rate;
}

void lam_grid_fill_ghosts(const lam_grid *self, const lam_grid_cells *cells) {
  const lam_tiled *tiled = &self->tiled;
  lam_fill_ghosts(tiled, cells->density);
  lam_fill_ghosts(tiled, cells->velocity);
  lam_fill_ghosts(tiled, cells->pressure);
  lam_fill_ghosts(tiled, cells->fraction);
  for (int side = 0; side < 2 && !tiled->periodic; ++side) {
    const bool open = end_kind(tiled, side) == LAM_BOUNDARY_OPEN;
    const lam_mixture inside = lam_mixture_in(cells, lam_end_cell(tiled, side, 0));
    const lam_mixture outside =
        open ? lam_far_field(self->composition.phases, inside, self->beyond[side], side ? 1 : -1)
             : inside;
    for (int offset = 1; offset <= LAM_GHOSTS; ++offset) {
      const int64_t ghost = lam_end_cell(tiled, side, offset);
      cells->velocity[ghost] = open ? outside.velocity : -cells->velocity[ghost];
      if (open) {
        cells->density[ghost] = outside.density;
        cells->pressure[ghost] = outside.pressure;
        cells->fraction[ghost] = outside.fraction;
      }
    }
  }
}

void lam_grid_report_fault(const lam_grid_step *step, lam_step_report *report) {
  const lam_grid_cells *cells = &step->to;
  int64_t i = 0;
  while (i < step->cell_count - 1 && cells->density[i] > 0 &&
         lam_pressure_margin(step->phases, cells->fraction[i], cells->pressure[i]) > 0) {
    ++i;
  }
  const lam_grid_cells *old = &step->from;
  const double margin = lam_pressure_margin(step->phases, old->fraction[i], old->pressure[i]);
  report->fault = lam_fault_of(cells->density[i], margin / old->energy[i]);
  report->fault_cell = i;
}

lam_grid_step lam_grid_begin_step(const lam_grid *self, double dt, const lam_state *from,
                                  lam_state *to, lam_ledger end_fluxes[2]) {
  lam_grid_step step = self->constants;
  step.from = lam_grid_cells_in(&self->tiled, from->values);
  step.to = lam_grid_cells_in(&self->tiled, to->values);
  step.dt = dt;
  step.history = lam_history_between(&self->tiled, from, to, PRESSURE);
  step.end_fluxes = end_fluxes;
  lam_grid_fill_ghosts(self, &step.from);
  return step;
}

lam_ledger lam_grid_ledger_after(const lam_ledger *before, const lam_grid_step *step) {
  const lam_ledger *ends = step->end_fluxes;
  return (lam_ledger){.momentum =
                          before->momentum + step->dt * (ends[0].momentum - ends[1].momentum),
                      .energy = before->energy + step->dt * (ends[0].energy - ends[1].energy)};
}

/* The layer in which the fluid with this label began. What flows in continues the end's layer. */
static int64_t layer_of(const lam_grid *self, double label) {
  int64_t count = self->tiled.mesh.layer_count;
  if (self->tiled.periodic) {
    label -= self->layer_starts[count] * floor(label / self->layer_starts[count]);
  }
  return lam_last_at_or_before(self->layer_starts, count, label);
}

void lam_grid_read(const lam_stepper *stepper, const lam_state *state, double time, int64_t first,
                   int count, lam_cell_batch *batch) {
  (void)time;
  const lam_grid *self = (const lam_grid *)stepper;
  const lam_tiled *tiled = &self->tiled;
  const lam_phases phases = self->composition.phases;
  const lam_grid_cells cells = lam_grid_cells_in(tiled, state->values);
  for (int k = 0; k < count; ++k) {
    const lam_mixture fluid = lam_mixture_in(&cells, first + k);
    batch->mass[k] = fluid.density / self->constants.inverse_width[first + k];
    batch->volume[k] = 1 / fluid.density;
    batch->velocity[k] = fluid.velocity;
    batch->kinetic_energy[k] = 0.5 * lam_square(fluid.velocity);
    batch->pressure[k] = fluid.pressure;
    batch->sound_speed[k] = lam_mixture_sound_speed(phases, fluid);
    batch->volume_fraction[k] =
        self->composition.soft_material ? 1 - fluid.fraction : fluid.fraction;
    batch->material[k] = batch->volume_fraction[k] < 0.5;
    batch->layer[k] = (double)layer_of(self, cells.label[first + k]);

    /* The stiffened gas that has the mixture's energy at every pressure. */
    const double capacity = lam_mixture_capacity(phases, fluid.fraction);
    const lam_phase *pure = fluid.fraction == 1   ? &phases.soft
                            : fluid.fraction == 0 ? &phases.stiff
                                                  : NULL;
    batch->gamma[k] = pure ? pure->gamma : 1 + 1 / capacity;
    batch->stiffness[k] =
        pure ? pure->stiffness : lam_mixture_energy(phases, fluid.fraction, 0) / (capacity + 1);
  }
  for (int64_t face = first; face <= first + count; ++face) {
    const bool at_wall = (face == 0 || face == stepper->cell_count) &&
                         end_kind(tiled, face > 0) == LAM_BOUNDARY_WALL;
    batch->face_velocity[face - first] =
        at_wall ? 0 : lam_value_at_face(tiled, cells.velocity, self->constants.shares, face);
  }
  lam_read_history(tiled, state, first, count, batch);
}

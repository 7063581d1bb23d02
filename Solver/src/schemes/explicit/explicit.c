#include "schemes/explicit/explicit.h"

#include "material/material.h"
#include "material/stiffened_gas.h"
#include "schemes/explicit/stepper.h"
#include "support/error.h"

#include <math.h>

/* In the workspace, after its state. */
enum {
  INVERSE_MASS,
  GAMMA,
  STIFFNESS_OR_CUTOFF,
  VELOCITY_SHARES,
  PRESSURE_SHARES,
  FLOW_STRESS,
  CONSTANTS
};

/* The limiter's theta, from 1 (minmod) to 2 (monotonised central). The paper gives no value; this
 * one reproduces its errors on the smooth problem. */
static const double theta = 1.5;

static double *array_in(const lam_explicit *self, double *values, lam_explicit_array array) {
  return lam_tiled_array(&self->tiled, values, self->slots[array]);
}

static double *optional_array_in(const lam_explicit *self, double *values,
                                 lam_explicit_array array) {
  return self->slots[array] < 0 ? NULL : array_in(self, values, array);
}

lam_particles lam_particles_in(const lam_explicit *self, double *values) {
  return (lam_particles){array_in(self, values, LAM_EXPLICIT_VOLUME),
                         array_in(self, values, LAM_EXPLICIT_VELOCITY),
                         array_in(self, values, LAM_EXPLICIT_ENERGY),
                         array_in(self, values, LAM_EXPLICIT_PRESSURE),
                         array_in(self, values, LAM_EXPLICIT_IMPEDANCE),
                         self->stiffness ? self->stiffness
                                         : array_in(self, values, LAM_EXPLICIT_STIFFNESS),
                         optional_array_in(self, values, LAM_EXPLICIT_RELIEF),
                         optional_array_in(self, values, LAM_EXPLICIT_ENCLOSED)};
}

lam_deformations lam_deformations_in(const lam_explicit *self, double *values) {
  if (self->slots[LAM_EXPLICIT_DAMAGE] < 0) {
    return (lam_deformations){0};
  }
  return (lam_deformations){array_in(self, values, LAM_EXPLICIT_DEVIATOR),
                            array_in(self, values, LAM_EXPLICIT_PLASTIC_STRAIN),
                            array_in(self, values, LAM_EXPLICIT_DAMAGE)};
}

static lam_status check(const lam_problem *problem, const lam_settings *settings,
                        lam_error *error) {
  LAM_TRY(lam_check_explicit_cfl(settings, error));
  return lam_mesh_check(problem, settings->mesh, settings->cell_count, error);
}

static lam_layer initial_fluid(const lam_mesh *mesh, int64_t cell) {
  return lam_mesh_state(mesh, lam_mesh_layer_of(mesh, cell), cell);
}

static double compliance(const lam_layer *fluid) {
  return 1 / (fluid->density * lam_gas_modulus(fluid->gamma, fluid->stiffness, fluid->pressure));
}

/* Across an interface p_m = -u_t is continuous, and so is u_m Z^2 = -p_t. A jump in pressure is
 * therefore shared by mass, and one in velocity by mass over the squared impedance. */
static void share_jumps(const lam_explicit *self, double *velocity_shares,
                        double *pressure_shares) {
  const lam_mesh *mesh = &self->tiled.mesh;
  const int64_t count = mesh->cell_count;
  for (int64_t face = -1; face <= count + 1; ++face) {
    const int64_t left = (face - 1 + 2 * count) % count;
    const int64_t right = (face + count) % count;
    const bool has_neighbours = self->tiled.periodic || (face > 0 && face < count);
    const lam_layer a = initial_fluid(mesh, left);
    const lam_layer b = initial_fluid(mesh, right);
    const bool is_interface = a.gamma != b.gamma || a.stiffness != b.stiffness;
    const double mass_ratio = mesh->shape.kind == LAM_GEOMETRY_PLANAR
                                  ? mesh->mass[right] / mesh->mass[left]
                                  : (b.density * b.width) / (a.density * a.width); /* per area */
    const double compliance_ratio =
        is_interface ? compliance(&b) / compliance(&a) : a.density / b.density;
    pressure_shares[face] = has_neighbours ? 1 / (1 + mass_ratio) : 0.5;
    velocity_shares[face] = has_neighbours ? 1 / (1 + mass_ratio * compliance_ratio) : 0.5;
  }
}

static double *constant(const lam_explicit *self, int array) {
  return lam_tiled_array(&self->tiled, self->tiled.workspace,
                         self->slots[LAM_EXPLICIT_PEAK] + array);
}

static void set_constants(lam_explicit *self) {
  const lam_tiled *tiled = &self->tiled;
  const lam_mesh *mesh = &tiled->mesh;
  double *gamma = constant(self, GAMMA);
  double *third = constant(self, STIFFNESS_OR_CUTOFF);
  for (const lam_mesh_layer *layer = mesh->layers; layer < mesh->layers + mesh->layer_count;
       ++layer) {
    for (int64_t cell = layer->first_cell; cell < layer->first_cell + layer->cell_count; ++cell) {
      constant(self, INVERSE_MASS)[cell] = 1 / mesh->mass[cell];
      gamma[cell] = layer->gamma;
      third[cell] = mesh->general ? layer->medium->cutoff : layer->stiffness;
      constant(self, FLOW_STRESS)[cell] = mesh->general ? layer->medium->flow_stress : 0;
    }
  }
  lam_fill_ghosts(tiled, gamma);
  lam_fill_ghosts(tiled, third);
  lam_fill_ghosts(tiled, constant(self, FLOW_STRESS));
  self->stiffness = mesh->general ? NULL : third;
  self->constants = (lam_explicit_stage){.cell_count = mesh->cell_count,
                                         .physics = lam_physics_of(mesh),
                                         .mesh = mesh,
                                         .inverse_mass = constant(self, INVERSE_MASS),
                                         .gamma = gamma,
                                         .cutoff = mesh->general ? third : NULL,
                                         .flow_stress = constant(self, FLOW_STRESS),
                                         .velocity_shares = constant(self, VELOCITY_SHARES),
                                         .pressure_shares = constant(self, PRESSURE_SHARES),
                                         /* With slopes, a single Euler stage would be unstable. */
                                         .reach = tiled->settings->time_order > 1 ? 0.5 * theta : 0,
                                         .periodic = tiled->periodic};
  share_jumps(self, constant(self, VELOCITY_SHARES), constant(self, PRESSURE_SHARES));
  for (int side = 0; side < 2; ++side) {
    const lam_layer state = initial_fluid(mesh, lam_end_cell(tiled, side, 0));
    const lam_medium medium = lam_mesh_medium(mesh, side ? mesh->layer_count - 1 : 0);
    lam_trace_wave_curve(&medium, &state, &self->beyond[side]);
  }
}

/* Null for an array that the problem does not need. */
static const char *array_name(lam_explicit_array array, lam_physics physics) {
  const bool general = lam_is_general(physics);
  const char *const names[LAM_EXPLICIT_ARRAYS] = {
      [LAM_EXPLICIT_VOLUME] = "SpecificVolume",
      [LAM_EXPLICIT_VELOCITY] = "Velocity",
      [LAM_EXPLICIT_ENERGY] = "TotalEnergy",
      [LAM_EXPLICIT_PRESSURE] = "Pressure",
      [LAM_EXPLICIT_IMPEDANCE] = "Impedance",
      [LAM_EXPLICIT_STIFFNESS] = general ? "Stiffness" : NULL,
      [LAM_EXPLICIT_RELIEF] = general ? "Relief" : NULL,
      [LAM_EXPLICIT_ENCLOSED] = lam_is_curved(physics) ? "EnclosedVolume" : NULL,
      [LAM_EXPLICIT_DEVIATOR] = general ? "Deviator" : NULL,
      [LAM_EXPLICIT_PLASTIC_STRAIN] = general ? "PlasticStrain" : NULL,
      [LAM_EXPLICIT_DAMAGE] = general ? "DamageState" : NULL,
      [LAM_EXPLICIT_PEAK] = "PeakPressure",
      [LAM_EXPLICIT_IMPULSE] = "Impulse"};
  return names[array];
}

static lam_status create(const lam_problem *problem, const lam_settings *settings,
                         lam_stepper **stepper, lam_error *error) {
  lam_mesh mesh;
  LAM_TRY(lam_mesh_build(problem, settings->mesh, settings->cell_count, &mesh, error));
  const lam_physics physics = lam_physics_of(&mesh);
  lam_stepper_type type = lam_explicit_stepper;
  for (int array = 0; array < LAM_EXPLICIT_ARRAYS; ++array) {
    type.array_count += array_name(array, physics) != NULL;
  }
  LAM_TRY(lam_tiled_create(&type, sizeof(lam_explicit), type.array_count - 2 + CONSTANTS, problem,
                           settings, &mesh, stepper, error));
  lam_explicit *self = (lam_explicit *)*stepper;
  self->type = type;
  self->type.array_names = self->array_names;
  (*stepper)->type = &self->type;
  for (int array = 0, slot = 0; array < LAM_EXPLICIT_ARRAYS; ++array) {
    self->array_names[slot] = array_name(array, physics);
    self->slots[array] = self->array_names[slot] ? slot++ : -1;
  }
  const lam_explicit_kernels *kernels =
      LAM_PICK_VARIANT(lam_explicit_kernels, settings->instructions);
  self->kernel = settings->riemann_solver == LAM_RIEMANN_EXACT ? kernels->exact : kernels->acoustic;
  set_constants(self);
  return lam_check_explicit_step(stepper, error);
}

static void start_layer(const lam_explicit *self, int64_t layer, lam_state *state) {
  const lam_mesh *mesh = &self->tiled.mesh;
  const lam_particles cells = lam_particles_in(self, state->values);
  const lam_deformations past = lam_deformations_in(self, state->values);
  const lam_medium medium = lam_mesh_medium(mesh, layer);
  const double damage = lam_is_gap(&mesh->layers[layer]) ? LAM_BROKEN : LAM_INTACT;
  const int64_t first = mesh->layers[layer].first_cell;
  for (int64_t i = first; i < first + mesh->layers[layer].cell_count; ++i) {
    const double volume = 1 / mesh->density[i];
    const double pressure = mesh->pressure[i];
    const double modulus =
        mesh->general
            ? lam_wave_modulus(medium, lam_terms_at(&medium, volume), damage, volume, pressure,
                               pressure <= lam_cutoff_after(medium.cutoff, damage))
            : lam_gas_modulus(medium.gamma, medium.stiffness, pressure);
    cells.volume[i] = volume;
    cells.velocity[i] = mesh->velocity[i];
    cells.energy[i] = lam_mesh_energy(mesh, layer, i) + 0.5 * lam_square(mesh->velocity[i]);
    cells.pressure[i] = pressure;
    cells.impedance[i] = sqrt(mesh->density[i] * modulus);
    if (past.damage && cells.relief) {
      cells.stiffness[i] = modulus / mesh->layers[layer].gamma - pressure;
      const double unrelieved = lam_pressure_at(&medium, volume, lam_mesh_energy(mesh, layer, i));
      cells.relief[i] = fmax(lam_cutoff_after(medium.cutoff, damage) - unrelieved, 0);
      past.deviator[i] = past.plastic_strain[i] = 0;
      past.damage[i] = damage;
    }
    if (cells.enclosed) {
      cells.enclosed[i] = lam_volume_within(&mesh->shape, mesh->faces[i + 1]);
    }
  }
}

static double start(lam_stepper *stepper, lam_state *state) {
  const lam_explicit *self = (const lam_explicit *)stepper;
  for (int64_t layer = 0; layer < self->tiled.mesh.layer_count; ++layer) {
    start_layer(self, layer, state);
  }
  lam_start_history(&self->tiled, state);
  return lam_explicit_first_step(self, state);
}

static double face_velocity(const lam_explicit *self, const lam_explicit_stage *stage,
                            const lam_ledger *ledger, int64_t face, double time) {
  const lam_tiled *tiled = &self->tiled;
  const bool is_inner = face > 0 && face < stage->cell_count;
  if (is_inner && stage->current.relief &&
      lam_is_open(stage, face - 1) != lam_is_open(stage, face)) {
    return stage->current.velocity[face - lam_is_open(stage, face)]; /* the edge of a cavity */
  }
  if (is_inner || tiled->periodic) {
    return lam_value_at_face(tiled, stage->current.velocity, stage->velocity_shares, face);
  }
  const int side = face > 0;
  const lam_layer inside = lam_fluid_at_face(stage, lam_end_cell(tiled, side, 0), 0, 0, 0);
  return lam_explicit_end_flux(self, stage, &inside, side, ledger, time).velocity;
}

static void read_cells(const lam_stepper *stepper, const lam_state *state, double time,
                       int64_t first, int count, lam_cell_batch *batch) {
  const lam_explicit *self = (const lam_explicit *)stepper;
  const lam_tiled *tiled = &self->tiled;
  const lam_mesh *mesh = &tiled->mesh;
  lam_explicit_stage stage = self->constants;
  const lam_particles cells = stage.current = lam_particles_in(self, state->values);
  stage.past = lam_deformations_in(self, state->values);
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
  for (int k = 0; stage.past.damage && k < count; ++k) {
    batch->energy[k] = cells.energy[first + k] - batch->kinetic_energy[k];
    batch->deviator[k] = stage.past.deviator[first + k];
    batch->plastic_strain[k] = stage.past.plastic_strain[first + k];
    batch->damage[k] = stage.past.damage[first + k];
  }
  for (int k = 0; k <= count; ++k) {
    batch->face_velocity[k] = face_velocity(self, &stage, &state->ledger, first + k, time);
  }
  lam_read_history(tiled, state, first, count, batch);
}

const lam_stepper_type lam_explicit_stepper = {.all_physics = true,
                                               .check = check,
                                               .create = create,
                                               .destroy = lam_tiled_destroy,
                                               .start = start,
                                               .attempt = lam_explicit_attempt,
                                               .read = read_cells,
                                               .export_array = lam_tiled_export,
                                               .import_array = lam_tiled_import};

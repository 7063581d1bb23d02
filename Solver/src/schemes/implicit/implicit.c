/* Creates the stepper: its mesh and its arrays. */
#include "schemes/implicit/implicit.h"

#include "mesh/births.h"
#include "schemes/implicit/solve_stage.h"
#include "support/error.h"
#include "support/memory.h"
#include "support/sum.h"

#include <stdlib.h>

static lam_status check(const lam_problem *problem, const lam_settings *settings,
                        lam_error *error) {
  return lam_mesh_check(problem, settings->mesh, settings->cell_count, error);
}

static void destroy(lam_stepper *stepper) {
  lam_implicit *self = (lam_implicit *)stepper;
  if (self) {
    lam_mesh_release(&self->mesh);
    lam_media_release(&self->stage.media);
    free(self->memory);
    free(self->stage.conservative.conducts);
    free(self->stage.system.parts);
    free(self->stage.tallies);
    free(self);
  }
}

static void choose_state_arrays(lam_implicit *self) {
  const lam_physics physics = self->stage.physics;
  const char *const names[LAM_STATE_ARRAYS] = {
      [LAM_STATE_VOLUME] = "SpecificVolume",
      [LAM_STATE_VELOCITY] = "FaceVelocity",
      [LAM_STATE_PRESSURE] = "Pressure",
      [LAM_STATE_PEAK] = "PeakPressure",
      [LAM_STATE_INTEGRAL] = "PressureIntegral",
      [LAM_STATE_ENERGY] = lam_is_general(physics) ? "InternalEnergy" : NULL,
      [LAM_STATE_DAMAGE] = lam_is_general(physics) ? "DamageState" : NULL,
      [LAM_STATE_DEVIATOR] = lam_has_strength(physics) ? "Deviator" : NULL,
      [LAM_STATE_PLASTIC_STRAIN] = lam_has_strength(physics) ? "PlasticStrain" : NULL,
      [LAM_STATE_ENCLOSED] = lam_is_curved(physics) ? "EnclosedVolume" : NULL};
  self->type.array_names = self->array_names;
  for (int array = 0; array < LAM_STATE_ARRAYS; ++array) {
    self->slots[array] = names[array] ? self->type.array_count++ : -1;
    if (names[array]) {
      self->array_names[self->slots[array]] = names[array];
    }
  }
}

static bool allocate(lam_implicit *self, bool filtered) {
  lam_stage *stage = &self->stage;
  const bool general = lam_is_general(stage->physics);
  const bool curved = lam_is_curved(stage->physics);
  const struct {
    double **array;
    bool needed;
  } arrays[] = {{&stage->mass, true},
                {&stage->inverse_mass, true},
                {&stage->inverse_face_mass, true},
                {&stage->area, curved},
                {&stage->gamma, !general},
                {&stage->stiffness, !general},
                {&stage->next_input.volume, true},
                {&stage->next_input.velocity, true},
                {&stage->next_input.pressure, true},
                {&stage->next_input.energy, general},
                {&stage->next_input.enclosed, curved},
                {&stage->unknown, true},
                {&stage->system.offset, true},
                {&stage->system.before, true},
                {&stage->system.after, true},
                {&stage->system.excess, true},
                {&stage->conservative.linear, !filtered},
                {&stage->conservative.quadratic, !filtered},
                {&stage->filtered.left_weight, filtered},
                {&stage->filtered.candidate, filtered},
                {&stage->filtered.target, filtered && stage->settings->extra_diffusion},
                {&stage->filtered.correction, filtered && stage->settings->outer_passes > 1},
                {&stage->filtered.conserved_pressure, filtered},
                {&stage->filtered.blend_weight, filtered}};
  size_t count = 0;
  for (size_t k = 0; k < sizeof arrays / sizeof *arrays; ++k) {
    count += arrays[k].needed;
  }
  self->memory = lam_new_doubles(count * stage->layout.array_size);
  stage->system.parts = calloc(lam_part_count(&stage->layout), sizeof(lam_part));
  stage->tallies = calloc((size_t)stage->layout.block_count, sizeof(lam_tally));
  double *next = self->memory;
  for (size_t k = 0; next && k < sizeof arrays / sizeof *arrays; ++k) {
    if (arrays[k].needed) {
      *arrays[k].array = next;
      next += stage->layout.array_size;
    }
  }
  stage->conservative.conducts = filtered ? NULL : calloc(stage->layout.array_size, sizeof(float));
  return self->memory && stage->system.parts && stage->tallies &&
         (filtered || stage->conservative.conducts) &&
         (!general || lam_media_create(&self->mesh, &stage->layout, &stage->media));
}

static void trace_open_ends(lam_implicit *self, const lam_problem *problem) {
  const lam_mesh *mesh = &self->mesh;
  for (int side = 0; side < 2; ++side) {
    const int64_t layer = side ? mesh->layer_count - 1 : 0;
    lam_outside *outside = &self->outside[side];
    outside->boundary = side ? &problem->right : &problem->left;
    outside->curve.state = lam_mesh_state(mesh, layer, side ? mesh->cell_count - 1 : 0);
    if (outside->boundary->kind == LAM_BOUNDARY_OPEN) {
      const lam_medium medium = lam_mesh_medium(mesh, layer);
      lam_trace_wave_curve(&medium, &outside->curve.state, &outside->curve);
    }
  }
}

static lam_status build(lam_implicit *self, const lam_problem *problem,
                        const lam_settings *settings, lam_error *error) {
  lam_mesh *mesh = &self->mesh;
  LAM_TRY(lam_mesh_build(problem, settings->mesh, settings->cell_count, mesh, error));
  self->whole = lam_layout_for(mesh->cell_count);
  self->stage = (lam_stage){.layout = self->whole,
                            .periodic = problem->left.kind == LAM_BOUNDARY_PERIODIC,
                            .physics = lam_physics_of(mesh),
                            .settings = settings,
                            .shape = &mesh->shape};
  const bool filtered = settings->scheme == LAM_SCHEME_FILTERED;
  self->type = filtered ? lam_filtered_stepper : lam_conservative_stepper;
  self->solve_stage = filtered ? lam_solve_filtered_stage : lam_solve_conservative_stage;
  choose_state_arrays(self);
  self->base = (lam_stepper){&self->type, mesh->cell_count,
                             (size_t)self->type.array_count * self->stage.layout.array_size, mesh};
  if (!allocate(self, filtered)) {
    return LAM_NO_MEMORY(error, mesh->cell_count);
  }
  trace_open_ends(self, problem);
  lam_find_quiet_ends(problem, mesh, !filtered, self->quiet);
  self->first_cell = -1; /* no window has been set */
  const lam_births births = lam_survey_births(problem, mesh);
  self->stage.conservative.starts_with_fronts = births.has_jumps;
  self->stage.conservative.start_would_ring = births.would_ring;
  self->stage.conservative.pressure_range = births.pressure_range;
  lam_sum mass = {0};
  for (int64_t cell = 0; cell < mesh->cell_count; ++cell) {
    lam_add(&mass, mesh->mass[cell]);
  }
  self->total_mass = lam_total(&mass);
  return LAM_OK;
}

static lam_status create(const lam_problem *problem, const lam_settings *settings,
                         lam_stepper **stepper, lam_error *error) {
  lam_implicit *self = calloc(1, sizeof *self);
  if (!self) {
    return LAM_NO_MEMORY(error, settings->cell_count);
  }
  const lam_status status = build(self, problem, settings, error);
  if (status != LAM_OK) {
    destroy(&self->base);
    return status;
  }
  *stepper = &self->base;
  return LAM_OK;
}

#define IMPLICIT_MEMBERS                                                                           \
  .implicit = true, .check = check, .create = create, .destroy = destroy,                          \
  .start = lam_implicit_start, .attempt = lam_implicit_attempt, .read = lam_implicit_read,         \
  .export_array = lam_implicit_export, .import_array = lam_implicit_import

const lam_stepper_type lam_conservative_stepper = {IMPLICIT_MEMBERS, .all_physics = true,
                                                   .rescues = true, .is_last_resort = true};
const lam_stepper_type lam_filtered_stepper = {IMPLICIT_MEMBERS, .extra_bytes_per_cell = 30};

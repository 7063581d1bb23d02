/* States into and out of the interleaved layout. */
#include "schemes/implicit/window.h"

#include "material/material.h"

#include <math.h>
#include <string.h>

static bool in_gap(const lam_mesh *mesh, int64_t cell) {
  return mesh->general && lam_is_gap(&mesh->layers[lam_mesh_layer_of(mesh, cell)]);
}

/* The velocity that keeps the momentum of the two half cells at a face. A gap's cell does not touch
 * the layer across the gap, and so must not slow it. */
static double merged_velocity(const lam_implicit *self, int64_t left, int64_t right) {
  const double left_mass = self->mesh.mass[left];
  const double right_mass = self->mesh.mass[right];
  const double *velocity = self->mesh.velocity;
  if (velocity[left] == velocity[right] || in_gap(&self->mesh, right)) {
    return velocity[left];
  }
  if (in_gap(&self->mesh, left)) {
    return velocity[right];
  }
  return (left_mass * velocity[left] + right_mass * velocity[right]) / (left_mass + right_mass);
}

static void start_faces(const lam_implicit *self, lam_state *state) {
  const lam_stage *stage = &self->stage;
  const int64_t first = self->first_cell;
  const int64_t count = stage->layout.cell_count;
  double *velocity = lam_state_array(self, state, LAM_STATE_VELOCITY);
  for (int64_t face = 1; face < count; ++face) {
    velocity[lam_index_of(&stage->layout, face)] =
        merged_velocity(self, first + face - 1, first + face);
  }
  state->ledger = (lam_ledger){0};
  for (int side = 0; side < 2; ++side) {
    const lam_end *end = &stage->ends[side];
    if (stage->periodic) {
      velocity[end->face] = merged_velocity(self, count - 1, 0);
      continue;
    }
    /* A wall or piston brings its half cell to its own speed at once. */
    velocity[end->face] = lam_initial_end_velocity(&self->outside[side]);
    const double mass =
        in_gap(&self->mesh, first + side * (count - 1)) ? 0 : stage->mass[end->cell];
    const double impulse =
        0.5 * mass * (velocity[end->face] - self->outside[side].curve.state.velocity);
    state->ledger.momentum += impulse;
    state->ledger.energy += impulse * velocity[end->face];
  }
  lam_fetch_all_halos(&stage->layout, velocity); /* a face between two chunks is in both */
}

static void set(const lam_implicit *self, lam_state *state, lam_state_array_id array, ptrdiff_t i,
                double value) {
  if (self->slots[array] >= 0) {
    lam_state_array(self, state, array)[i] = value;
  }
}

/* Returns the time that sound takes to cross the cell. */
static double start_cell(const lam_implicit *self, const lam_medium *medium, int64_t layer,
                         int64_t cell, lam_state *state) {
  const lam_mesh *mesh = &self->mesh;
  const ptrdiff_t i = lam_index_of(&self->stage.layout, cell - self->first_cell);
  const double *velocity = lam_state_array(self, state, LAM_STATE_VELOCITY);
  const bool is_gap = lam_is_gap(&mesh->layers[layer]);
  const double volume = 1 / mesh->density[cell];
  const lam_law_terms terms = lam_terms_at(medium, volume);
  /* The kinetic energy lost in merging stays in the cell as heat. */
  const double heat = is_gap ? 0
                             : 0.25 * (lam_square(mesh->velocity[cell] - velocity[i]) +
                                       lam_square(mesh->velocity[cell] - velocity[LAM_RIGHT(i)]));
  const double pressure = mesh->pressure[cell] + terms.grueneisen * mesh->density[cell] * heat;
  const double damage = is_gap ? LAM_BROKEN : LAM_INTACT;
  set(self, state, LAM_STATE_VOLUME, i, volume);
  set(self, state, LAM_STATE_PRESSURE, i, pressure);
  set(self, state, LAM_STATE_PEAK, i, mesh->pressure[cell]);
  set(self, state, LAM_STATE_INTEGRAL, i, 0);
  set(self, state, LAM_STATE_DAMAGE, i, damage);
  set(self, state, LAM_STATE_DEVIATOR, i, 0);
  set(self, state, LAM_STATE_PLASTIC_STRAIN, i, 0);
  if (mesh->general) {
    set(self, state, LAM_STATE_ENERGY, i, lam_mesh_energy(mesh, layer, cell) + heat);
  }
  const bool is_open = pressure <= lam_cutoff_after(medium->cutoff, damage);
  const double modulus = lam_wave_modulus(*medium, terms, damage, volume, pressure, is_open);
  const double area = fmax(lam_area_at(&mesh->shape, mesh->faces[cell]),
                           lam_area_at(&mesh->shape, mesh->faces[cell + 1]));
  return self->stage.mass[i] / (area * sqrt(modulus * mesh->density[cell]));
}

double lam_implicit_start(lam_stepper *stepper, lam_state *state) {
  lam_implicit *self = (lam_implicit *)stepper;
  const lam_mesh *mesh = &self->mesh;
  lam_choose_window(self, (const double[]){INFINITY, INFINITY}, state);
  lam_set_stage(self, state);
  start_faces(self, state);
  const int64_t first = self->first_cell;
  const int64_t end = first + self->stage.layout.cell_count;
  for (int64_t face = first; lam_is_curved(self->stage.physics) && face <= end; ++face) {
    set(self, state, LAM_STATE_ENCLOSED, lam_index_of(&self->stage.layout, face - first),
        lam_volume_within(&mesh->shape, mesh->faces[face]));
  }
  double stable_step =
      fmin(self->quiet[0].parts[0].stable_step, self->quiet[1].parts[0].stable_step);
  for (int64_t cell = first, layer = lam_mesh_layer_of(mesh, first); cell < end; ++layer) {
    const lam_medium medium = lam_mesh_medium(mesh, layer);
    const lam_mesh_layer *cells = &mesh->layers[layer];
    for (; cell < end && cell < cells->first_cell + cells->cell_count; ++cell) {
      stable_step = lam_min(start_cell(self, &medium, layer, cell, state), stable_step);
    }
  }
  return stable_step;
}

static void read_constants(const lam_implicit *self, int64_t first, int count,
                           lam_cell_batch *batch) {
  const lam_mesh *mesh = &self->mesh;
  memcpy(batch->mass, mesh->mass + first, (size_t)count * sizeof(double));
  int64_t index = lam_mesh_layer_of(mesh, first);
  for (int k = 0; k < count; ++index) {
    const lam_mesh_layer layer = mesh->layers[index];
    const int64_t rest = layer.first_cell + layer.cell_count - first;
    for (const int end = rest < count ? (int)rest : count; k < end; ++k) {
      batch->gamma[k] = layer.gamma;
      batch->stiffness[k] = layer.stiffness;
      batch->material[k] = (double)layer.material;
      batch->layer[k] = (double)index;
    }
  }
}

static void read_velocities(const lam_implicit *self, int64_t first, int count,
                            lam_cell_batch *batch) {
  const double *face = batch->face_velocity;
  double *kinetic = batch->kinetic_energy;
  for (int k = 0; k < count; ++k) {
    batch->velocity[k] = 0.5 * (face[k] + face[k + 1]);
    kinetic[k] = 0.25 * (lam_square(face[k]) + lam_square(face[k + 1]));
  }
  if (self->stage.filtered.left_weight) {
    double left_weight[LAM_BATCH_SIZE];
    lam_gather(&self->stage.layout, self->stage.filtered.left_weight, first, count, left_weight);
    for (int k = 0; k < count; ++k) {
      kinetic[k] = 0.5 * lam_square(face[k + 1] - left_weight[k] * (face[k + 1] - face[k]));
    }
  }
}

void lam_implicit_read(const lam_stepper *stepper, const lam_state *state, double time,
                       int64_t first, int count, lam_cell_batch *batch) {
  const lam_implicit *self = (const lam_implicit *)stepper;
  const lam_mesh *mesh = &self->mesh;
  double *const targets[LAM_STATE_ARRAYS] = {[LAM_STATE_VOLUME] = batch->volume,
                                             [LAM_STATE_VELOCITY] = batch->face_velocity,
                                             [LAM_STATE_PRESSURE] = batch->pressure,
                                             [LAM_STATE_PEAK] = batch->peak_pressure,
                                             [LAM_STATE_INTEGRAL] = batch->impulse,
                                             [LAM_STATE_ENERGY] = batch->energy,
                                             [LAM_STATE_DAMAGE] = batch->damage,
                                             [LAM_STATE_DEVIATOR] = batch->deviator,
                                             [LAM_STATE_PLASTIC_STRAIN] = batch->plastic_strain};
  for (lam_state_array_id array = 0; array < LAM_STATE_ARRAYS; ++array) {
    if (targets[array] && self->slots[array] >= 0) {
      lam_read_array(self, state, array, time, first, count + lam_is_on_faces(array),
                     targets[array]);
    } else if (targets[array] && mesh->general) {
      memset(targets[array], 0, (size_t)count * sizeof(double));
    }
  }
  read_constants(self, first, count, batch);
  read_velocities(self, first, count, batch);
  for (int k = 0; k < count; ++k) {
    batch->impulse[k] -= mesh->pressure[first + k] * time;
  }
  /* The first frame shows the data as given, before velocities were merged onto faces. */
  for (int k = 0; time == 0 && k < count; ++k) {
    const int64_t layer = (int64_t)batch->layer[k];
    if (!lam_is_gap(&mesh->layers[layer])) {
      batch->velocity[k] = mesh->velocity[first + k];
      batch->kinetic_energy[k] = 0.5 * lam_square(mesh->velocity[first + k]);
      batch->pressure[k] = mesh->pressure[first + k];
      batch->energy[k] = mesh->general ? lam_mesh_energy(mesh, layer, first + k) : 0;
    }
  }
}

static lam_state_array_id array_in(const lam_implicit *self, int slot) {
  lam_state_array_id array = 0;
  while (self->slots[array] != slot) {
    ++array;
  }
  return array;
}

void lam_implicit_export(const lam_stepper *stepper, const lam_state *state, double time, int array,
                         double *values) {
  const lam_implicit *self = (const lam_implicit *)stepper;
  const lam_state_array_id id = array_in(self, array);
  values[stepper->cell_count] = 0;
  lam_read_array(self, state, id, time, 0, stepper->cell_count + lam_is_on_faces(id), values);
}

void lam_implicit_import(const lam_stepper *stepper, const double *values, int array,
                         lam_state *state) {
  const lam_implicit *self = (const lam_implicit *)stepper;
  lam_choose_window(self, state->quiet_cells, state); /* a damaged file may name any window */
  const lam_window window = lam_window_of(self, state);
  double *stored = lam_state_array(self, state, array_in(self, array));
  lam_scatter(&window.layout, values + window.first, 0, window.layout.cell_count + 1, stored);
  lam_fetch_all_halos(&window.layout, stored);
}

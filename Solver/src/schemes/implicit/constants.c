/* The mesh's constants, in the interleaved layout of the stage's window. */
#include "schemes/implicit/window.h"

static void set_cell_array(const lam_stage *stage, const double *line, double *array) {
  lam_scatter(&stage->layout, line, 0, stage->layout.cell_count, array);
  lam_fill_ghosts_of(stage, array);
  lam_fetch_all_halos(&stage->layout, array);
}

/* The solver's arrays are free between steps, and here hold lines of cells. */
static void place_layers(lam_implicit *self) {
  lam_stage *stage = &self->stage;
  const lam_mesh *mesh = &self->mesh;
  const int64_t count = stage->layout.cell_count;
  double *gamma = stage->system.offset;
  double *stiffness = stage->system.before;
  double *conducts = stage->system.after;
  const lam_mesh_layer *layer = &mesh->layers[lam_mesh_layer_of(mesh, self->first_cell)];
  for (int64_t k = 0; k < count; ++k) {
    layer += self->first_cell + k == layer->first_cell + layer->cell_count;
    gamma[k] = layer->gamma;
    stiffness[k] = layer->stiffness;
    conducts[k] = self->first_cell + k > layer->first_cell;
  }
  conducts[0] = conducts[count] = stage->periodic && mesh->layer_count == 1;
  if (mesh->general) {
    lam_media_fill(mesh, self->first_cell, &stage->layout, stage->periodic, &stage->media);
  } else {
    set_cell_array(stage, gamma, stage->gamma);
    set_cell_array(stage, stiffness, stage->stiffness);
  }
  if (stage->conservative.conducts) {
    double *interleaved = stage->system.excess;
    lam_scatter(&stage->layout, conducts, 0, count + 1, interleaved);
    lam_fetch_all_halos(&stage->layout, interleaved);
    for (size_t i = 0; i < stage->layout.array_size; ++i) {
      stage->conservative.conducts[i] = interleaved[i] == 1;
    }
  }
}

static void place_masses(const lam_stage *stage, const double *line) {
  set_cell_array(stage, line, stage->mass);
  const double *mass = stage->mass;
  for (int64_t index = 0; index < stage->layout.block_count; ++index) {
    const lam_block block = lam_block_at(&stage->layout, index);
    LAM_FOR_CELLS (i, &block, LAM_HALO - 1) {
      stage->inverse_mass[i] = 1 / mass[i];
      stage->inverse_face_mass[i] = 1 / (0.5 * (mass[LAM_LEFT(i)] + mass[i]));
    }
    if (stage->filtered.left_weight) {
      LAM_FOR_CELLS (i, &block, LAM_HALO - 1) {
        const double left = 0.5 * (mass[LAM_LEFT(i)] + mass[i]);
        const double right = 0.5 * (mass[i] + mass[LAM_RIGHT(i)]);
        stage->filtered.left_weight[i] = right / (left + right);
      }
    }
  }
}

void lam_set_stage(lam_implicit *self, const lam_state *state) {
  lam_stage *stage = &self->stage;
  const lam_window window = lam_window_of(self, state);
  const int64_t count = window.layout.cell_count;
  if (window.first == self->first_cell && count == stage->layout.cell_count) {
    return;
  }
  self->first_cell = window.first;
  stage->layout = window.layout;
  for (int side = 0; side < 2; ++side) {
    self->outside[side].is_quiet = state->quiet_cells[side] > 0;
    stage->ends[side] = (lam_end){.face = lam_index_of(&window.layout, side * count),
                                  .cell = lam_index_of(&window.layout, side * (count - 1)),
                                  .inward = side ? -1 : 1};
  }
  place_masses(stage, self->mesh.mass + window.first);
  place_layers(self);
}

#include "mesh/mesh.h"

#include "material/material.h"
#include "mesh/fill.h"
#include "mesh/gaps.h"
#include "mesh/graded.h"
#include "mesh/numbering.h"
#include "mesh/share.h"
#include "support/error.h"
#include "support/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static lam_status check_spacing(const lam_problem *problem, lam_error *error) {
  const lam_spacing *spacing = &problem->spacing;
  if (spacing->cell_count == 0) {
    return LAM_OK;
  }
  LAM_TRY(
      lam_check_count("The spacing's cell count", spacing->cell_count, 1, LAM_MAX_CELLS, error));
  bool fits = spacing->widths && spacing->layer_cells;
  double total = 0;
  for (int64_t i = 0, count = lam_slab_count(problem); fits && i < count; ++i) {
    const lam_substance *substance = lam_substance_of(problem, i);
    const double cells = spacing->layer_cells[i];
    fits = cells >= 1 && cells == floor(cells) && !(substance && substance->is_gap && cells > 1);
    total += cells;
  }
  if (!fits || total != (double)spacing->cell_count) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The problem's spacing does not fit its layers.");
  }
  for (int64_t cell = 0; cell < spacing->cell_count; ++cell) {
    LAM_TRY(
        lam_check_number("A width of the spacing", spacing->widths[cell], 1e-100, 1e100, error));
  }
  return LAM_OK;
}

lam_status lam_mesh_check(const lam_problem *problem, lam_mesh_kind kind, int64_t cell_count,
                          lam_error *error) {
  if (kind == LAM_MESH_INPUT) {
    if (problem->profile.cell_count == 0) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Mesh keeps the input's cells, but this problem is given by layers; choose "
                      "Automatic, Uniform Mass, Uniform Space or Graded.");
    }
    return LAM_OK;
  }
  if (kind == LAM_MESH_AUTOMATIC) {
    return check_spacing(problem, error);
  }
  const int64_t layer_count = lam_slab_count(problem);
  if (cell_count < layer_count) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "NumberOfCells is %" PRId64 ", fewer than the %" PRId64
                    " layers; every layer needs at least one cell.",
                    cell_count, layer_count);
  }
  return LAM_OK;
}

void lam_mesh_release(lam_mesh *mesh) {
  free(mesh->faces);
  free(mesh->mass);
  free(mesh->density);
  free(mesh->velocity);
  free(mesh->pressure);
  free(mesh->layers);
  free(mesh->media);
  lam_shape_release(&mesh->shape);
  *mesh = (lam_mesh){0};
}

int64_t lam_mesh_layer_of(const lam_mesh *mesh, int64_t cell) {
  int64_t low = 0;
  int64_t high = mesh->layer_count - 1;
  while (low < high) {
    const int64_t middle = high - (high - low) / 2;
    if (mesh->layers[middle].first_cell <= cell) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

lam_layer lam_mesh_state(const lam_mesh *mesh, int64_t layer, int64_t cell) {
  return (lam_layer){mesh->faces[cell + 1] - mesh->faces[cell],
                     mesh->density[cell],
                     mesh->velocity[cell],
                     mesh->pressure[cell],
                     mesh->layers[layer].gamma,
                     mesh->layers[layer].stiffness};
}

lam_medium lam_mesh_medium(const lam_mesh *mesh, int64_t layer) {
  if (mesh->layers[layer].medium) {
    return *mesh->layers[layer].medium;
  }
  const lam_layer state = lam_mesh_state(mesh, layer, mesh->layers[layer].first_cell);
  return lam_medium_of(&state, NULL);
}

double lam_mesh_energy(const lam_mesh *mesh, int64_t layer, int64_t cell) {
  const lam_medium medium = lam_mesh_medium(mesh, layer);
  return lam_is_gap(&mesh->layers[layer])
             ? lam_gap_energy(mesh, layer)
             : lam_energy_at(&medium, 1 / mesh->density[cell], mesh->pressure[cell]);
}

static void prepare_media(const lam_problem *problem, lam_mesh *mesh) {
  for (int64_t i = 0; mesh->media && i < problem->layer_count; ++i) {
    lam_substance substance = problem->substances[i];
    if (problem->geometry.kind != LAM_GEOMETRY_PLANAR) { /* the deviator has no hoop terms */
      substance.shear = substance.yield = 0;
    }
    mesh->general = mesh->general || lam_substance_feature(&substance);
    if (!substance.is_gap) {
      mesh->media[i] = lam_medium_of(&problem->layers[i], &substance);
    }
  }
}

static void describe_layers(const lam_problem *problem, const lam_slab *slabs, lam_mesh *mesh) {
  prepare_media(problem, mesh);
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    const int64_t source =
        lam_slab_is_gap(&slabs[i]) ? lam_gap_host(slabs, mesh->layer_count, i) : i;
    const lam_medium *medium = mesh->media ? &mesh->media[source % problem->layer_count] : NULL;
    const lam_layer gas = medium ? lam_nearest_gas(medium, &slabs[source].state) : slabs[i].state;
    mesh->layers[i] = (lam_mesh_layer){.first_cell = slabs[i].first_input_cell,
                                       .cell_count = slabs[i].input_cell_count,
                                       .gamma = gas.gamma,
                                       .stiffness = gas.stiffness,
                                       .substance = slabs[i].substance,
                                       .medium = medium};
  }
}

/* These two give each layer its cells, and leave their proportions in mesh->mass. */

static void space_as_given(const lam_spacing *spacing, lam_mesh *mesh) {
  for (int64_t i = 0, first = 0; i < mesh->layer_count; ++i) {
    mesh->layers[i].first_cell = first;
    mesh->layers[i].cell_count = (int64_t)spacing->layer_cells[i];
    first += mesh->layers[i].cell_count;
  }
  memcpy(mesh->mass, spacing->widths, (size_t)mesh->cell_count * sizeof(double));
}

static void space_by_kind(const lam_problem *problem, const lam_slab *slabs, lam_mesh_kind kind,
                          lam_mesh *mesh) {
  lam_share_cells(slabs, kind == LAM_MESH_UNIFORM_MASS, mesh);
  for (int64_t cell = 0; cell < mesh->cell_count; ++cell) {
    mesh->mass[cell] = 1;
  }
  if (kind == LAM_MESH_GRADED) {
    lam_grade_cells(slabs, problem->left.kind == LAM_BOUNDARY_PERIODIC, mesh);
  }
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    if (lam_slab_is_gap(&slabs[i])) {
      const int64_t cell = mesh->layers[i].first_cell;
      mesh->mass[cell] = mesh->mass[cell + lam_gap_host(slabs, mesh->layer_count, i) - i];
    }
  }
}

static void lay_cells(const lam_problem *problem, lam_slab *slabs, lam_mesh_kind kind,
                      lam_mesh *mesh) {
  mesh->faces[0] = slabs[0].left;
  if (kind == LAM_MESH_INPUT) {
    lam_fill_from_profile(&problem->profile, mesh);
    return;
  }
  lam_weigh_slabs(problem, mesh, slabs);
  if (kind == LAM_MESH_AUTOMATIC) {
    space_as_given(&problem->spacing, mesh);
  } else {
    space_by_kind(problem, slabs, kind, mesh);
  }
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    if (!lam_slab_is_gap(&slabs[i])) {
      const lam_mesh_layer cells = lam_cells_with_gaps(slabs, mesh, i);
      lam_fill_layer(problem, &slabs[i], &cells, kind == LAM_MESH_UNIFORM_MASS, mesh);
    }
  }
  lam_open_gaps(slabs, mesh);
}

static lam_status check_pulse(const lam_problem *problem, const lam_mesh *mesh, int64_t index,
                              int64_t cell, lam_error *error) {
  const lam_mesh_layer *layer = &mesh->layers[index];
  const lam_medium *medium = layer->medium;
  const double pressure = mesh->pressure[cell];
  const char *fault = NULL;
  if (lam_is_gap(layer) || problem->pulse.shape == LAM_PULSE_NONE) {
    return LAM_OK;
  }
  if (!medium || lam_is_plain_gas(medium)) {
    fault = pressure + layer->stiffness > 0 ? NULL : "p + Pi must be positive";
  } else if (!(lam_modulus_at(medium, 1 / mesh->density[cell], pressure) > 0)) {
    fault = "its law has no sound speed there";
  } else if (lam_terms_at(medium, 1 / mesh->density[cell]).grueneisen == 0 &&
             fabs(pressure - problem->layers[index % problem->layer_count].pressure) >
                 1e-6 * fabs(problem->pulse.amplitude)) {
    fault = "a pulse is heat, and with Gamma0 = 0 heat gives no pressure";
  }
  if (!fault && medium && pressure < fmax(medium->cutoff, -medium->spall)) {
    fault = "the material fails before that";
  }
  if (fault) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "PulseAmplitude is %.10g, which brings the pressure in layer %" PRId64
                    " (Pi = %.10g) to %.10g; %s.",
                    problem->pulse.amplitude, index, layer->stiffness, pressure, fault);
  }
  return LAM_OK;
}

/* What only shows once the cells exist. */
static lam_status check_cells(const lam_problem *problem, const lam_mesh *mesh, lam_error *error) {
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    const lam_mesh_layer *layer = &mesh->layers[i];
    for (int64_t cell = layer->first_cell; cell < layer->first_cell + layer->cell_count; ++cell) {
      if (!(mesh->faces[cell + 1] > mesh->faces[cell] && mesh->mass[cell] > 0)) {
        return LAM_FAIL(error, LAM_INVALID_INPUT,
                        "Layer %" PRId64 ": its cells are too thin to tell apart at x = %.10g. Use "
                        "fewer cells or another Mesh, or move the origin nearer.",
                        i, mesh->faces[cell]);
      }
      LAM_TRY(check_pulse(problem, mesh, i, cell, error));
    }
  }
  return LAM_OK;
}

lam_status lam_mesh_build(const lam_problem *problem, lam_mesh_kind kind, int64_t cell_count,
                          lam_mesh *mesh, lam_error *error) {
  *mesh = (lam_mesh){0};
  LAM_TRY(lam_mesh_check(problem, kind, cell_count, error));
  mesh->cell_count = kind == LAM_MESH_INPUT       ? problem->profile.cell_count
                     : kind == LAM_MESH_AUTOMATIC ? problem->spacing.cell_count
                                                  : cell_count;
  mesh->layer_count = lam_slab_count(problem);
  const size_t cells = (size_t)mesh->cell_count;
  mesh->faces = lam_new_doubles(cells + 1);
  mesh->mass = lam_new_doubles(cells);
  mesh->density = lam_new_doubles(cells);
  mesh->velocity = lam_new_doubles(cells);
  mesh->pressure = lam_new_doubles(cells);
  mesh->layers = calloc((size_t)mesh->layer_count, sizeof *mesh->layers);
  lam_slab *slabs = calloc((size_t)mesh->layer_count, sizeof *slabs);
  const bool has_substances = lam_substance_of(problem, 0);
  mesh->media = has_substances ? calloc((size_t)problem->layer_count, sizeof *mesh->media) : NULL;

  lam_status status = LAM_OK;
  if (mesh->faces && mesh->mass && mesh->density && mesh->velocity && mesh->pressure &&
      mesh->layers && slabs && (mesh->media || !has_substances) &&
      lam_shape_create(problem, &mesh->shape)) {
    lam_list_slabs(problem, slabs);
    describe_layers(problem, slabs, mesh);
    lay_cells(problem, slabs, kind, mesh);
    lam_number_materials(mesh);
    lam_add_pulse(&problem->pulse, mesh);
    status = check_cells(problem, mesh, error);
  } else {
    status = LAM_NO_MEMORY(error, cells);
  }
  free(slabs);
  if (status != LAM_OK) {
    lam_mesh_release(mesh);
  }
  return status;
}

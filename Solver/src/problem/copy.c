#include "problem/copy.h"

#include "geometry/geometry.h"
#include "problem/signal.h"
#include "problem/slabs.h"

#include <stdlib.h>
#include <string.h>

/* Counts bytes while `memory` is null, and copies them afterwards. */
typedef struct arena {
  char *memory;
  size_t used;
} arena;

static const void *keep(arena *store, const void *source, int64_t count, size_t size) {
  const size_t offset = store->used;
  store->used += (size_t)count * size;
  return store->memory && count > 0 ? memcpy(store->memory + offset, source, (size_t)count * size)
                                    : source;
}

static void keep_table(arena *store, lam_boundary *boundary) {
  lam_signal *signal = &boundary->signal;
  if (lam_boundary_has_signal(boundary) && signal->kind == LAM_SIGNAL_TABLE) {
    signal->rows = keep(store, signal->rows, 2 * signal->row_count, sizeof(double));
  } else {
    signal->rows = NULL;
    signal->row_count = 0;
  }
}

static lam_problem keep_arrays(arena *store, lam_problem problem) {
  lam_spacing *spacing = &problem.spacing;
  if (spacing->cell_count > 0) {
    spacing->widths = keep(store, spacing->widths, spacing->cell_count, sizeof(double));
    spacing->layer_cells =
        keep(store, spacing->layer_cells, lam_slab_count(&problem), sizeof(double));
  }
  lam_geometry *geometry = &problem.geometry;
  if (geometry->kind == LAM_GEOMETRY_DUCT) {
    geometry->rows = keep(store, geometry->rows, 2 * geometry->row_count, sizeof(double));
  } else {
    *geometry = (lam_geometry){.kind = geometry->kind};
  }
  if (lam_has_centre(&problem)) {
    problem.left = (lam_boundary){.kind = LAM_BOUNDARY_WALL};
  }
  lam_profile *profile = &problem.profile;
  const int64_t cells = profile->cell_count;
  if (cells == 0) {
    *profile = (lam_profile){0};
    problem.layers = keep(store, problem.layers, problem.layer_count, sizeof(lam_layer));
    problem.substances = keep(store, problem.substances,
                              problem.substances ? problem.layer_count : 0, sizeof(lam_substance));
  } else {
    problem.substances = NULL;
    problem.layers = NULL;
    problem.layer_count = 0;
    profile->faces = keep(store, profile->faces, cells + 1, sizeof(double));
    profile->density = keep(store, profile->density, cells, sizeof(double));
    profile->velocity = keep(store, profile->velocity, cells, sizeof(double));
    profile->pressure = keep(store, profile->pressure, cells, sizeof(double));
    profile->gamma = keep(store, profile->gamma, cells, sizeof(double));
    profile->stiffness = keep(store, profile->stiffness, cells, sizeof(double));
  }
  keep_table(store, &problem.left);
  keep_table(store, &problem.right);
  return problem;
}

lam_problem *lam_problem_copy(const lam_problem *problem) {
  arena counted = {NULL, sizeof *problem};
  keep_arrays(&counted, *problem);
  lam_problem *copy = malloc(counted.used);
  if (copy) {
    arena store = {(char *)copy, sizeof *problem};
    *copy = keep_arrays(&store, *problem);
  }
  return copy;
}

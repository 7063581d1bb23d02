/* The coarser run that error bars come from. */
#include "automatic/placement.h"
#include "problem/slabs.h"
#include "stepping/run.h"
#include "support/error.h"
#include "support/memory.h"

double lam_error_bar(double value, double companion_value) {
  /* The difference is the error at first order, and half of it at the order of a sharp peak. */
  const double margin = 2;
  return margin * fabs(value - companion_value);
}

/* The position at a fractional number of cells into a layer. */
static double position_in(const lam_mesh *mesh, const lam_mesh_layer *layer, double cells) {
  const double whole = fmin(floor(cells), (double)layer->cell_count - 1);
  const double *face = mesh->faces + layer->first_cell + (int64_t)whole;
  return face[0] + (cells - whole) * (face[1] - face[0]);
}

/* A layer of very few cells would miss its waves with fewer just the same, so it gets more. */
static int64_t companion_cells(const lam_mesh_layer *layer) {
  const int64_t few = 4;
  return layer->cell_count < few && !lam_is_gap(layer) ? 2 * few : (layer->cell_count + 1) / 2;
}

static bool merge_pairs(const lam_mesh *mesh, lam_spacing *spacing) {
  int64_t total = 0;
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    total += companion_cells(&mesh->layers[i]);
  }
  double *widths = NULL;
  double *layer_cells = NULL;
  if (!lam_spacing_create(total, mesh->layer_count, spacing, &widths, &layer_cells)) {
    return false;
  }
  double *next = widths;
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    const lam_mesh_layer *layer = &mesh->layers[i];
    const int64_t count = companion_cells(layer);
    const double merged = (double)layer->cell_count / (double)count;
    layer_cells[i] = (double)count;
    for (int64_t k = 0; k < count; ++k) {
      *next++ = position_in(mesh, layer, merged * (double)(k + 1)) -
                position_in(mesh, layer, merged * (double)k);
    }
  }
  next = widths;
  for (int64_t i = 0; i < mesh->layer_count; next += (int64_t)layer_cells[i++]) {
    *next = next[mesh->layers[i].host_side];
  }
  return true;
}

lam_status lam_run_create_companion(const lam_run *run, lam_run **companion, lam_error *error) {
  *companion = NULL;
  lam_problem problem = *run->problem;
  lam_settings settings = run->settings;
  settings.time_step *= 2;
  if (run->stepper->type->fixed_grid) {
    settings.mesh = LAM_MESH_UNIFORM_SPACE;
    settings.cell_count = (int64_t)fmax(0.5 * (double)(run->stepper->cell_count + 1),
                                        (double)lam_slab_count(&problem));
    return lam_run_create(&problem, &settings, companion, error);
  }
  const lam_settings defaults = lam_default_settings();
  settings.mesh = LAM_MESH_AUTOMATIC; /* with a spacing given, the next three play no part */
  settings.end_time = 1;
  settings.accuracy = defaults.accuracy;
  settings.max_work = defaults.max_work;
  if (!merge_pairs(run->stepper->mesh, &problem.spacing)) {
    return LAM_NO_MEMORY(error, run->stepper->cell_count);
  }
  problem.spacing.estimated_error = problem.spacing.layer_error = 0;
  const lam_status status = lam_run_create(&problem, &settings, companion, error);
  lam_spacing_release(&problem.spacing);
  return status;
}

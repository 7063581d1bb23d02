#include "storage/setup_io.h"

#include "problem/signal.h"
#include "problem/slabs.h"
#include "support/error.h"
#include "support/memory.h"

#include <limits.h>
#include <stdlib.h>

enum { LEFT_TABLE, RIGHT_TABLE, AREA_TABLE, CELL_WIDTHS, LAYER_CELLS, FACES };

static const struct {
  const char *path;
  int columns;
  int64_t most_rows;
} arrays[LAM_SETUP_ARRAYS] = {
    {"/setup/LeftBoundaryTable", 2, LAM_MAX_TABLE_ROWS},
    {"/setup/RightBoundaryTable", 2, LAM_MAX_TABLE_ROWS},
    {"/setup/AreaTable", 2, LAM_MAX_TABLE_ROWS},
    {"/setup/CellWidths", 1, LAM_MAX_CELLS},
    {"/setup/LayerCells", 1, LAM_MAX_CELLS},
    {"/setup/InitialFaces", 1, LAM_MAX_CELLS + 1},
    {"/setup/InitialDensity", 1, LAM_MAX_CELLS},
    {"/setup/InitialVelocity", 1, LAM_MAX_CELLS},
    {"/setup/InitialPressure", 1, LAM_MAX_CELLS},
    {"/setup/InitialGamma", 1, LAM_MAX_CELLS},
    {"/setup/InitialStiffness", 1, LAM_MAX_CELLS},
};

static int64_t table_rows(const lam_boundary *boundary) {
  const bool used = lam_boundary_has_signal(boundary) && boundary->signal.kind == LAM_SIGNAL_TABLE;
  return used ? boundary->signal.row_count : 0;
}

int lam_format_version_for(const lam_setup *setup) {
  const bool is_first = !lam_substance_of(&setup->problem, 0) &&
                        setup->problem.geometry.kind == LAM_GEOMETRY_PLANAR &&
                        setup->settings.mesh != LAM_MESH_AUTOMATIC &&
                        setup->settings.scheme <= LAM_SCHEME_HOMOGENISED;
  return is_first ? 1 : 2;
}

lam_status lam_setup_write(lam_h5_output *output, lam_setup setup, lam_error *error) {
  /* So that a processor with more can continue with the same bits. */
  if (setup.settings.instructions == LAM_INSTRUCTIONS_BEST) {
    setup.settings.instructions = lam_best_instruction_set();
  }
  LAM_TRY(lam_h5_new_group(output, "/setup", error));
  for (int number = 0; number < lam_named_count(); ++number) {
    LAM_TRY(lam_h5_write_number(output, "/setup", lam_named_name(number),
                                lam_named_get(&setup, number), lam_named_is_whole(number), error));
  }
  const lam_problem *problem = &setup.problem;
  const lam_profile *profile = &problem->profile;
  const int64_t cells = profile->cell_count;
  const struct {
    const double *values;
    int64_t rows;
  } given[LAM_SETUP_ARRAYS] = {
      {problem->left.signal.rows, table_rows(&problem->left)},
      {problem->right.signal.rows, table_rows(&problem->right)},
      {problem->geometry.rows,
       problem->geometry.kind == LAM_GEOMETRY_DUCT ? problem->geometry.row_count : 0},
      {problem->spacing.widths, problem->spacing.cell_count},
      {problem->spacing.layer_cells, problem->spacing.cell_count ? lam_slab_count(problem) : 0},
      {profile->faces, cells ? cells + 1 : 0},
      {profile->density, cells},
      {profile->velocity, cells},
      {profile->pressure, cells},
      {profile->gamma, cells},
      {profile->stiffness, cells},
  };
  for (int i = 0; i < LAM_SETUP_ARRAYS; ++i) {
    if (given[i].rows > 0) {
      LAM_TRY(lam_h5_write_array(output, arrays[i].path, given[i].rows, arrays[i].columns,
                                 given[i].values, error));
    }
  }
  return cells ? LAM_OK : lam_stored_layers_write(output, problem, error);
}

/* A number that the file lacks came with a later release, and keeps its default. */
static lam_status read_numbers(hid_t file, lam_setup *setup, lam_error *error) {
  setup->problem.repeat = 1;
  setup->settings = lam_default_settings();
  for (int number = 0; number < lam_named_count(); ++number) {
    const char *name = lam_named_name(number);
    if (!lam_h5_has_attribute(file, "/setup", name)) {
      continue;
    }
    double value = 0;
    int64_t count = 0;
    const bool whole = lam_named_is_whole(number);
    LAM_TRY(whole ? lam_h5_read_count(file, "/setup", name, INT_MIN, INT_MAX, &count, error)
                  : lam_h5_read_number(file, "/setup", name, &value, error));
    lam_named_set(setup, number, whole ? (double)count : value);
  }
  if (setup->settings.instructions > lam_best_instruction_set()) {
    setup->settings.instructions = lam_best_instruction_set();
  }
  return LAM_OK;
}

static lam_status read_arrays(hid_t file, lam_stored_setup *stored, int64_t *rows,
                              lam_error *error) {
  for (int i = 0; i < LAM_SETUP_ARRAYS; ++i) {
    const char *path = arrays[i].path;
    if (i > FACES) {
      rows[i] = rows[FACES] - 1;
    } else if (lam_h5_exists(file, path)) {
      LAM_TRY(
          lam_h5_count_rows(file, path, arrays[i].columns, arrays[i].most_rows, &rows[i], error));
    }
    if (rows[i] > 0) {
      stored->arrays[i] = malloc((size_t)(rows[i] * arrays[i].columns) * sizeof(double));
      if (!stored->arrays[i]) {
        return LAM_NO_MEMORY(error, rows[i]);
      }
      LAM_TRY(lam_h5_read_array(file, path, rows[i], arrays[i].columns, stored->arrays[i], error));
    }
  }
  return LAM_OK;
}

lam_status lam_setup_read(hid_t file, lam_stored_setup *stored, lam_error *error) {
  int64_t rows[LAM_SETUP_ARRAYS] = {0};
  LAM_TRY(read_numbers(file, &stored->setup, error));
  LAM_TRY(read_arrays(file, stored, rows, error));
  lam_problem *problem = &stored->setup.problem;
  LAM_TRY(lam_stored_layers_read(file, &stored->layers, error));
  problem->layer_count = stored->layers.count;
  problem->layers = stored->layers.layers;
  problem->substances = stored->layers.substances;
  problem->geometry.row_count = rows[AREA_TABLE];
  problem->geometry.rows = stored->arrays[AREA_TABLE];
  problem->spacing.cell_count = rows[CELL_WIDTHS];
  problem->spacing.widths = stored->arrays[CELL_WIDTHS];
  problem->spacing.layer_cells = stored->arrays[LAYER_CELLS];
  problem->left.signal.row_count = rows[LEFT_TABLE];
  problem->left.signal.rows = stored->arrays[LEFT_TABLE];
  problem->right.signal.row_count = rows[RIGHT_TABLE];
  problem->right.signal.rows = stored->arrays[RIGHT_TABLE];
  if (rows[FACES] > 1) {
    double *const *cell = &stored->arrays[FACES];
    problem->profile =
        (lam_profile){rows[FACES] - 1, cell[0], cell[1], cell[2], cell[3], cell[4], cell[5]};
  }
  lam_error cause;
  if (lam_problem_check(problem, &cause) != LAM_OK ||
      lam_settings_check(&stored->setup.settings, &cause) != LAM_OK) {
    return LAM_FAIL(error, LAM_FILE_ERROR, "The stored set-up is damaged: %s", cause.message);
  }
  if (rows[LAYER_CELLS] != (rows[CELL_WIDTHS] ? lam_slab_count(problem) : 0)) {
    return LAM_FAIL(error, LAM_FILE_ERROR,
                    "The stored set-up is damaged: its mesh does not fit its layers.");
  }
  return LAM_OK;
}

void lam_setup_release(lam_stored_setup *stored) {
  free(stored->layers.layers);
  free(stored->layers.substances);
  for (int i = 0; i < LAM_SETUP_ARRAYS; ++i) {
    free(stored->arrays[i]);
  }
}

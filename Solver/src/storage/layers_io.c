#include "storage/layers_io.h"

#include "problem/named.h"
#include "storage/layout.h"
#include "support/error.h"
#include "support/memory.h"

#include <stdlib.h>

#define LAYERS "/setup/Layers"
#define SUBSTANCES "/setup/substances"
#define NAMES SUBSTANCES "/NameBytes"

enum { NAME_SIZE = LAM_SUBSTANCE_NAME_SIZE };

static lam_status write_through(lam_h5_output *output, const lam_problem *problem, double *rows,
                                lam_error *error) {
  const int64_t count = problem->layer_count;
  for (int64_t i = 0; i < count; ++i) {
    lam_layer_to_row(&problem->layers[i], rows + i * LAM_LAYER_COLUMNS);
  }
  LAM_TRY(lam_h5_write_array(output, LAYERS, count, LAM_LAYER_COLUMNS, rows, error));
  if (!problem->substances) {
    return LAM_OK;
  }
  LAM_TRY(lam_h5_new_group(output, SUBSTANCES, error));
  for (int number = 0; lam_substance_number_name(number); ++number) {
    for (int64_t i = 0; i < count; ++i) {
      rows[i] = lam_substance_number(&problem->substances[i], number);
    }
    const lam_h5_path path = lam_path_in(SUBSTANCES, lam_substance_number_name(number));
    LAM_TRY(lam_h5_write_array(output, path.text, count, 1, rows, error));
  }
  for (int64_t k = 0; k < count * NAME_SIZE; ++k) {
    rows[k] = (unsigned char)problem->substances[k / NAME_SIZE].name[k % NAME_SIZE];
  }
  return lam_h5_write_array(output, NAMES, count, NAME_SIZE, rows, error);
}

lam_status lam_stored_layers_write(lam_h5_output *output, const lam_problem *problem,
                                   lam_error *error) {
  double *rows = lam_reserve_doubles((size_t)problem->layer_count * NAME_SIZE);
  const lam_status status = rows ? write_through(output, problem, rows, error)
                                 : LAM_NO_MEMORY(error, problem->layer_count);
  free(rows);
  return status;
}

static lam_status read_substances(hid_t file, lam_stored_layers *stored, double *rows,
                                  lam_error *error) {
  stored->substances = calloc((size_t)stored->count, sizeof *stored->substances);
  if (!stored->substances) {
    return LAM_NO_MEMORY(error, stored->count);
  }
  for (int number = 0; lam_substance_number_name(number); ++number) {
    const lam_h5_path path = lam_path_in(SUBSTANCES, lam_substance_number_name(number));
    LAM_TRY(lam_h5_read_array(file, path.text, stored->count, 1, rows, error));
    for (int64_t i = 0; i < stored->count; ++i) {
      lam_set_substance_number(&stored->substances[i], number, rows[i]);
    }
  }
  LAM_TRY(lam_h5_read_array(file, NAMES, stored->count, NAME_SIZE, rows, error));
  for (int64_t k = 0; k < stored->count * NAME_SIZE; ++k) {
    const bool is_byte = rows[k] >= 0 && rows[k] < 256 && k % NAME_SIZE < NAME_SIZE - 1;
    stored->substances[k / NAME_SIZE].name[k % NAME_SIZE] = (char)(is_byte ? (int)rows[k] : 0);
  }
  return LAM_OK;
}

static lam_status read_through(hid_t file, lam_stored_layers *stored, double *rows,
                               lam_error *error) {
  LAM_TRY(lam_h5_read_array(file, LAYERS, stored->count, LAM_LAYER_COLUMNS, rows, error));
  for (int64_t i = 0; i < stored->count; ++i) {
    stored->layers[i] = lam_layer_from_row(rows + i * LAM_LAYER_COLUMNS);
  }
  /* Frames with a stress come from substances, so a file that has lost those is refused. */
  const bool has_stress = lam_h5_exists(
      file, lam_path_in(lam_frame_path(0).text, lam_field_name(LAM_FIELD_STRESS)).text);
  return has_stress || lam_h5_exists(file, SUBSTANCES) ? read_substances(file, stored, rows, error)
                                                       : LAM_OK;
}

lam_status lam_stored_layers_read(hid_t file, lam_stored_layers *stored, lam_error *error) {
  if (!lam_h5_exists(file, LAYERS)) {
    return LAM_OK;
  }
  LAM_TRY(
      lam_h5_count_rows(file, LAYERS, LAM_LAYER_COLUMNS, LAM_MAX_LAYERS, &stored->count, error));
  stored->layers = calloc((size_t)stored->count, sizeof *stored->layers);
  double *rows = lam_reserve_doubles((size_t)stored->count * NAME_SIZE);
  const lam_status status = rows && stored->layers ? read_through(file, stored, rows, error)
                                                   : LAM_NO_MEMORY(error, stored->count);
  free(rows);
  return status;
}

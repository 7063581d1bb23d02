#include "storage/restart_io.h"

#include "stepping/restart.h"
#include "storage/layout.h"
#include "support/error.h"

#include <string.h>

enum { MOST_NUMBERS = 128 };

lam_status lam_restart_write(lam_h5_output *output, lam_run *run, double *scratch,
                             lam_error *error) {
  double numbers[MOST_NUMBERS];
  LAM_TRY(
      lam_check_count("The restart's size", lam_restart_number_count(), 1, MOST_NUMBERS, error));
  lam_restart_get_numbers(run, numbers);
  LAM_TRY(lam_h5_new_group(output, "/restart", error));
  for (int k = 0; k < lam_restart_number_count(); ++k) {
    LAM_TRY(lam_h5_write_number(output, "/restart", lam_restart_number_name(k), numbers[k], false,
                                error));
  }
  for (int array = 0; array < lam_restart_array_count(run); ++array) {
    lam_restart_get_array(run, array, scratch);
    const lam_h5_path path = lam_path_in("/restart", lam_restart_array_name(run, array));
    LAM_TRY(lam_h5_write_array(output, path.text, lam_run_cell_count(run) + 1, 1, scratch, error));
  }
  return LAM_OK;
}

typedef struct source {
  hid_t file;
  int64_t face_count;
} source;

static lam_status read_array(const char *name, double *values, void *context, lam_error *error) {
  const source *from = context;
  return lam_h5_read_array(from->file, lam_path_in("/restart", name).text, from->face_count, 1,
                           values, error);
}

lam_status lam_restart_read(hid_t file, lam_run *run, lam_error *error) {
  double numbers[MOST_NUMBERS];
  LAM_TRY(
      lam_check_count("The restart's size", lam_restart_number_count(), 1, MOST_NUMBERS, error));
  lam_restart_default_numbers(run, numbers);
  for (int k = 0; k < lam_restart_number_count(); ++k) {
    const char *name = lam_restart_number_name(k);
    if (strcmp(name, "Time") == 0 || lam_h5_has_attribute(file, "/restart", name)) {
      LAM_TRY(lam_h5_read_number(file, "/restart", name, &numbers[k], error));
    }
  }
  source from = {file, lam_run_cell_count(run) + 1};
  return lam_restart_resume(run, numbers, read_array, &from, error);
}

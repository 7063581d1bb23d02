/* Reading a stored run. */
#include "storage/store.h"

#include "storage/restart_io.h"
#include "support/file.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static hid_t open_file(const char *path) {
  const hid_t access = lam_h5_new_access();
  const hid_t file = H5Fopen(path, H5F_ACC_RDONLY, access);
  (void)H5Pclose(access);
  return file;
}

bool lam_store_recognise(const char *path) {
  int64_t size = 0;
  bool ours = false;
  if (lam_file_size(path, &size, NULL) == LAM_OK) {
    LAM_QUIETLY(const hid_t file = open_file(path);
                ours = lam_h5_text_is(file, "format", LAM_FORMAT_NAME); (void)H5Fclose(file));
  }
  return ours;
}

static lam_status explain_refusal(const char *path, int64_t size, lam_error *error) {
  if (access(path, R_OK) != 0) {
    return lam_system_error(errno, "It cannot be opened", error);
  }
  if (size == 0 || H5Fis_hdf5(path) <= 0) {
    return LAM_FAIL(error, LAM_FILE_ERROR, "It is %s, so it is not a Lamella run.",
                    size == 0 ? "empty" : "not an HDF5 file");
  }
  return LAM_FAIL(error, LAM_FILE_ERROR,
                  "HDF5 cannot open it: it is truncated or damaged, or another program is writing "
                  "it.");
}

static lam_status check_format(lam_store *store, lam_error *error) {
  /* HDF5 shares one view of a file within a process, and checks its length only the first time. */
  haddr_t end = 0;
  void *handle = NULL;
  if (H5Fget_vfd_handle(store->file, H5P_DEFAULT, &handle) < 0 ||
      fstat(*(int *)handle, &store->opened) != 0 || H5Fget_eoa(store->file, &end) < 0 ||
      end > (haddr_t)store->opened.st_size) {
    return LAM_FAIL(error, LAM_FILE_ERROR, "The file is truncated.");
  }
  store->descriptor = *(int *)handle;
  if (!lam_h5_text_is(store->file, "format", LAM_FORMAT_NAME)) {
    return LAM_FAIL(error, LAM_FILE_ERROR, "It is an HDF5 file, but not a Lamella run.");
  }
  int64_t version = 0;
  LAM_TRY(lam_h5_read_count(store->file, "/", "format_version", 1, INT32_MAX, &version, error));
  if (version > LAM_FORMAT_VERSION) {
    return LAM_FAIL(error, LAM_FILE_ERROR,
                    "It has format version %" PRId64
                    ", and this release reads up to version %d; open it with a newer Lamella.",
                    version, LAM_FORMAT_VERSION);
  }
  store->from_this_release = lam_h5_text_is(store->file, "written_by", LAM_RELEASE);
  return LAM_OK;
}

/* Checks the first frame's shapes, so that nobody allocates for cells that are not there. */
static lam_status find_arrays(hid_t file, lam_contents *contents, lam_error *error) {
  LAM_TRY(
      lam_h5_read_count(file, "/", "cell_count", 1, LAM_MAX_CELLS, &contents->cell_count, error));
  for (int array = 0; array < LAM_ARRAY_COUNT; ++array) {
    const bool is_static = lam_h5_exists(file, lam_path_in("/static", lam_array_name(array)).text);
    contents->use[array] = is_static ? LAM_FIELD_STATIC : LAM_FIELD_CHANGING;
    const lam_h5_path path = lam_array_path(contents, 0, array);
    if (lam_array_is_optional(array) && !lam_h5_exists(file, path.text)) {
      contents->use[array] = LAM_FIELD_ABSENT;
    } else {
      LAM_TRY(lam_h5_read_array(file, path.text, lam_array_size(contents, array), 1, NULL, error));
    }
  }
  return LAM_OK;
}

static lam_status read_totals(hid_t file, lam_contents *contents, lam_error *error) {
  LAM_TRY(lam_h5_count_rows(file, lam_total_path(LAM_TIME_TOTAL), 1, LAM_MAX_FRAMES,
                            &contents->frame_count, error));
  LAM_TRY(lam_contents_allocate(contents, contents->frame_count, error));
  for (int total = 0; total < LAM_TOTAL_COUNT; ++total) {
    LAM_TRY(lam_h5_read_array(file, lam_total_path(total), contents->frame_count, 1,
                              contents->totals[total], error));
  }
  lam_error cause;
  if (lam_check_times(contents->totals[LAM_TIME_TOTAL], contents->frame_count, &cause) != LAM_OK) {
    return LAM_FAIL(error, LAM_FILE_ERROR, "The file is damaged: %s", cause.message);
  }
  return LAM_OK;
}

static lam_status check_agreement(const lam_store *store, lam_error *error) {
  const lam_setup *setup = &store->stored.setup;
  const int64_t cells = lam_planned_cell_count(&setup->problem, &setup->settings);
  if (cells != store->contents.cell_count) {
    return LAM_FAIL(error, LAM_FILE_ERROR,
                    "The file is damaged: its set-up has %" PRId64 " cells, its frames %" PRId64
                    ".",
                    cells, store->contents.cell_count);
  }
  if (lam_store_has_exact_solution(store) && setup->problem.layer_count != 2) {
    return LAM_FAIL(error, LAM_FILE_ERROR,
                    "The file is damaged: it has an exact solution, but not two layers.");
  }
  return LAM_OK;
}

static lam_status load(lam_store *store, const char *path, lam_error *error) {
  int64_t size = 0;
  LAM_TRY(lam_file_size(path, &size, error));
  store->path = strdup(path);
  store->file = open_file(path);
  if (store->file < 0) {
    return explain_refusal(path, size, error);
  }
  LAM_TRY(check_format(store, error));
  LAM_TRY(find_arrays(store->file, &store->contents, error));
  LAM_TRY(read_totals(store->file, &store->contents, error));
  LAM_TRY(lam_setup_read(store->file, &store->stored, error));
  /* Frames can be read without a restart state. */
  (void)lam_h5_read_number(store->file, "/restart", "Time", &store->restart_time, NULL);
  return check_agreement(store, error);
}

lam_status lam_store_open(const char *path, lam_store **store, lam_error *error) {
  *store = calloc(1, sizeof **store);
  if (!*store) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory to open a file.");
  }
  lam_status status = LAM_OK;
  LAM_QUIETLY(status = load(*store, path, error));
  if (status != LAM_OK) {
    lam_store_close(*store);
    *store = NULL;
  }
  return lam_name_file(status, path, error);
}

void lam_store_close(lam_store *store) {
  if (store) {
    LAM_QUIETLY((void)H5Fclose(store->file));
    lam_setup_release(&store->stored);
    lam_contents_release(&store->contents);
    free(store->path);
    free(store);
  }
}

const lam_problem *lam_store_problem(const lam_store *store) {
  return &store->stored.setup.problem;
}

const lam_settings *lam_store_settings(const lam_store *store) {
  return &store->stored.setup.settings;
}

int64_t lam_store_cell_count(const lam_store *store) { return store->contents.cell_count; }
int64_t lam_store_frame_count(const lam_store *store) { return store->contents.frame_count; }

const double *lam_store_times(const lam_store *store) {
  return store->contents.totals[LAM_TIME_TOTAL];
}

lam_field_use lam_store_field_use(const lam_store *store, lam_field field) {
  return (size_t)field < LAM_FIELD_COUNT ? store->contents.use[field] : LAM_FIELD_ABSENT;
}

bool lam_store_has_exact_solution(const lam_store *store) {
  return store->contents.use[LAM_EXACT_DENSITY] != LAM_FIELD_ABSENT;
}

static lam_status check_frame(const lam_store *store, int64_t frame, lam_error *error) {
  return lam_check_count("The frame", frame, 0, store->contents.frame_count - 1, error);
}

static lam_status check_unchanged(const lam_store *store, lam_error *error) {
  struct stat now;
  if (fstat(store->descriptor, &now) != 0 || now.st_size != store->opened.st_size) {
    return LAM_FAIL(error, LAM_FILE_ERROR,
                    "It was truncated or overwritten while open; open it again.");
  }
  return LAM_OK;
}

lam_status lam_store_read_array(const lam_store *store, int64_t frame, int array, double *values,
                                lam_error *error) {
  LAM_TRY(check_frame(store, frame, error));
  const lam_contents *contents = &store->contents;
  const lam_h5_path path = lam_array_path(contents, frame, array);
  lam_status status = check_unchanged(store, error);
  if (status == LAM_OK) {
    LAM_QUIETLY(status = lam_h5_read_array(store->file, path.text, lam_array_size(contents, array),
                                           1, values, error));
  }
  return lam_name_file(status, store->path, error);
}

lam_status lam_store_read_field(const lam_store *store, int64_t frame, lam_field field,
                                double *values, lam_error *error) {
  if (lam_store_field_use(store, field) == LAM_FIELD_ABSENT) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The stored run has no field %d.", (int)field);
  }
  return lam_store_read_array(store, frame, (int)field, values, error);
}

lam_status lam_store_read_exact_solution(const lam_store *store, int64_t frame, double *density,
                                         double *velocity, double *pressure, lam_error *error) {
  if (!lam_store_has_exact_solution(store)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The stored run has no exact solution.");
  }
  LAM_TRY(lam_store_read_array(store, frame, LAM_EXACT_DENSITY, density, error));
  LAM_TRY(lam_store_read_array(store, frame, LAM_EXACT_VELOCITY, velocity, error));
  return lam_store_read_array(store, frame, LAM_EXACT_PRESSURE, pressure, error);
}

lam_status lam_store_read_totals(const lam_store *store, int64_t frame, lam_statistics *statistics,
                                 lam_balance *balance, lam_error *error) {
  LAM_TRY(check_frame(store, frame, error));
  lam_contents_get_frame(&store->contents, frame, statistics, balance);
  return LAM_OK;
}

lam_status lam_store_resume(const lam_store *store, const lam_settings *settings, lam_run **run,
                            lam_error *error) {
  *run = NULL;
  const lam_setup asked = {*lam_store_problem(store), *settings};
  if (lam_setup_fingerprint(&asked) != lam_setup_fingerprint(&store->stored.setup)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "A stored run can be continued only with its own settings.");
  }
  LAM_TRY(lam_name_file(check_unchanged(store, error), store->path, error));
  LAM_TRY(lam_run_create(&asked.problem, settings, run, error));
  lam_status status = LAM_OK;
  LAM_QUIETLY(status = lam_restart_read(store->file, *run, error));
  if (status != LAM_OK) {
    lam_run_destroy(*run);
    *run = NULL;
  }
  return lam_name_file(status, store->path, error);
}

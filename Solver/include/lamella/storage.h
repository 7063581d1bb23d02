/* Runs in HDF5 files; docs/storage.md gives the layout. Call these from one thread at a time,
 * unless the HDF5 library is thread-safe. */
#ifndef LAMELLA_STORAGE_H
#define LAMELLA_STORAGE_H

#include "lamella/run.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The highest. A file has the lowest version that can hold its run. */
#define LAM_FORMAT_VERSION 2

/* A file open for reading. Saving over it does not disturb it. */
typedef struct lam_store lam_store;

/* Whether this is a stored run, of any version. */
bool lam_store_recognise(const char *path);

lam_status lam_store_open(const char *path, lam_store **store, lam_error *error);
void lam_store_close(lam_store *store);

const lam_problem *lam_store_problem(const lam_store *store);
/* Threads and checkpoint memory are not stored, and have their defaults. */
const lam_settings *lam_store_settings(const lam_store *store);
int64_t lam_store_cell_count(const lam_store *store);
int64_t lam_store_frame_count(const lam_store *store);
const double *lam_store_times(const lam_store *store);
lam_field_use lam_store_field_use(const lam_store *store, lam_field field);
bool lam_store_has_exact_solution(const lam_store *store);

lam_status lam_store_read_field(const lam_store *store, int64_t frame, lam_field field,
                                double *values, lam_error *error);
/* One value a cell in each. */
lam_status lam_store_read_exact_solution(const lam_store *store, int64_t frame, double *density,
                                         double *velocity, double *pressure, lam_error *error);
lam_status lam_store_read_totals(const lam_store *store, int64_t frame, lam_statistics *statistics,
                                 lam_balance *balance, lam_error *error);

/* A new run at the last stored step, from where it gives the bits of an uninterrupted one.
 * `settings` are the store's, with any threads, checkpoint_megabytes and max_steps. */
lam_status lam_store_resume(const lam_store *store, const lam_settings *settings, lam_run **run,
                            lam_error *error);

typedef struct lam_save_plan {
  const lam_problem *problem;
  const lam_settings *settings;
  int64_t frame_count;
  const double *times;       /* increasing */
  const lam_store *earlier;  /* null, or the first frames of this run, which are then copied */
  bool exact_solution;       /* adds that of the Riemann problem between the two layers */
  int compression;           /* 0 for none, to 9 */
  bool xdmf;                 /* also writes the XDMF file */
  double checkpoint_seconds; /* of wall time between checkpoints; 0 for none */
  bool resume;               /* goes on from this run's checkpoint, if there is one */
} lam_save_plan;

/* Solves and writes frame by frame. The file at `path` is replaced only once the new one is whole.
 * After a breakdown or a cancellation, the frames so far are in the checkpoint. */
lam_status lam_store_save(const char *path, const lam_save_plan *plan, const lam_progress *progress,
                          lam_error *error);

#ifdef __cplusplus
}
#endif
#endif

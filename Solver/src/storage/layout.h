/* Where things are in a stored run. Every later release must read these names. */
#ifndef LAMELLA_STORAGE_LAYOUT_H
#define LAMELLA_STORAGE_LAYOUT_H

#include "lamella/run.h"

#define LAM_FORMAT_NAME "Lamella run"

/* The arrays of a frame: the fields, then the exact solution. */
enum {
  LAM_EXACT_DENSITY = LAM_FIELD_COUNT,
  LAM_EXACT_VELOCITY,
  LAM_EXACT_PRESSURE,
  LAM_ARRAY_COUNT
};

/* The numbers of a frame: its time, statistics and balance. */
enum { LAM_TIME_TOTAL = 0, LAM_TOTAL_COUNT = 9 };

/* What a file holds. */
typedef struct lam_contents {
  int64_t cell_count;
  lam_field_use use[LAM_ARRAY_COUNT];
  int64_t frame_count;
  double *totals[LAM_TOTAL_COUNT]; /* one value a frame in each */
} lam_contents;

typedef struct lam_h5_path {
  char text[96];
} lam_h5_path;

lam_h5_path lam_path_in(const char *group, const char *name);
lam_h5_path lam_frame_path(int64_t frame);
const char *lam_array_name(int array);
bool lam_array_is_optional(int array);
lam_h5_path lam_array_path(const lam_contents *contents, int64_t frame, int array);
int64_t lam_array_size(const lam_contents *contents, int array);
const char *lam_total_path(int total);

lam_status lam_contents_allocate(lam_contents *contents, int64_t most_frames, lam_error *error);
void lam_contents_release(lam_contents *contents);
void lam_contents_add_frame(lam_contents *contents, double time, const lam_statistics *statistics,
                            const lam_balance *balance);
void lam_contents_get_frame(const lam_contents *contents, int64_t frame, lam_statistics *statistics,
                            lam_balance *balance);

lam_status lam_check_times(const double *times, int64_t count, lam_error *error);

#endif

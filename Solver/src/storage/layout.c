#include "storage/layout.h"

#include "support/error.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

lam_h5_path lam_path_in(const char *group, const char *name) {
  lam_h5_path path;
  (void)snprintf(path.text, sizeof path.text, "%.40s/%.50s", group, name);
  return path;
}

lam_h5_path lam_frame_path(int64_t frame) {
  lam_h5_path path;
  (void)snprintf(path.text, sizeof path.text, "/frames/%06" PRId64, frame);
  return path;
}

const char *lam_array_name(int array) {
  static const char *const exact[] = {"ExactDensity", "ExactVelocity", "ExactPressure"};
  return array < LAM_FIELD_COUNT ? lam_field_name((lam_field)array)
                                 : exact[array - LAM_EXACT_DENSITY];
}

bool lam_array_is_optional(int array) {
  return array >= LAM_FIELD_COUNT || lam_field_is_optional((lam_field)array);
}

lam_h5_path lam_array_path(const lam_contents *contents, int64_t frame, int array) {
  const lam_h5_path group = lam_frame_path(frame);
  return lam_path_in(contents->use[array] == LAM_FIELD_STATIC ? "/static" : group.text,
                     lam_array_name(array));
}

int64_t lam_array_size(const lam_contents *contents, int array) {
  return contents->cell_count +
         (array < LAM_FIELD_COUNT && lam_field_is_on_faces((lam_field)array));
}

const char *lam_total_path(int total) {
  static const char *const paths[LAM_TOTAL_COUNT] = {"/times",
                                                     "/totals/Steps",
                                                     "/totals/RejectedSteps",
                                                     "/totals/Stages",
                                                     "/totals/Iterations",
                                                     "/totals/SolveSeconds",
                                                     "/totals/VolumeDrift",
                                                     "/totals/MomentumDrift",
                                                     "/totals/EnergyDrift"};
  return paths[total];
}

lam_status lam_contents_allocate(lam_contents *contents, int64_t most_frames, lam_error *error) {
  double *block = calloc((size_t)most_frames * LAM_TOTAL_COUNT, sizeof *block);
  if (!block) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory to list the frames.");
  }
  for (int total = 0; total < LAM_TOTAL_COUNT; ++total) {
    contents->totals[total] = block + total * most_frames;
  }
  return LAM_OK;
}

void lam_contents_release(lam_contents *contents) { free(contents->totals[0]); }

void lam_contents_add_frame(lam_contents *contents, double time, const lam_statistics *statistics,
                            const lam_balance *balance) {
  const double totals[LAM_TOTAL_COUNT] = {time,
                                          (double)statistics->steps,
                                          (double)statistics->rejected_steps,
                                          (double)statistics->stages,
                                          (double)statistics->iterations,
                                          statistics->solve_seconds,
                                          balance->volume_drift,
                                          balance->momentum_drift,
                                          balance->energy_drift};
  for (int total = 0; total < LAM_TOTAL_COUNT; ++total) {
    contents->totals[total][contents->frame_count] = totals[total];
  }
  ++contents->frame_count;
}

/* A damaged count must not overflow the conversion. */
static int64_t count_of(double value) { return value >= 0 && value < 1e18 ? (int64_t)value : 0; }

void lam_contents_get_frame(const lam_contents *contents, int64_t frame, lam_statistics *statistics,
                            lam_balance *balance) {
  double *const *totals = contents->totals;
  *statistics =
      (lam_statistics){count_of(totals[1][frame]), count_of(totals[2][frame]),
                       count_of(totals[3][frame]), count_of(totals[4][frame]), totals[5][frame]};
  *balance = (lam_balance){totals[6][frame], totals[7][frame], totals[8][frame]};
}

lam_status lam_check_times(const double *times, int64_t count, lam_error *error) {
  LAM_TRY(lam_check_count("The number of frames", count, 1, LAM_MAX_FRAMES, error));
  for (int64_t frame = 0; frame < count; ++frame) {
    LAM_TRY(lam_check_number("A frame's time", times[frame], 0, LAM_MAX_MAGNITUDE, error));
    if (frame > 0 && times[frame] <= times[frame - 1]) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "The time of frame %" PRId64 " is not after that of the frame before.",
                      frame);
    }
  }
  return LAM_OK;
}

/* Data that vary linearly between rows: exact solutions stored as corners, and recorded traces.
 * `values` has array_count numbers a row. */
#ifndef LAMELLA_POLYLINE_H
#define LAMELLA_POLYLINE_H

#include "lamella/remap.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Whether the rows run along the line, with two at the place of some jump. */
bool lam_rows_are_corners(int64_t count, const double *positions, int array_count,
                          const double *values);

/* One cell between each two corners, which run one way along the line. The two rows of a jump may
 * be a little out of order. The line has 2 array_count arrays: the means, then the slopes. A row
 * with a value that is not finite leaves a gap. */
lam_status lam_line_from_corners(int64_t count, const double *positions, int array_count,
                                 const double *values, lam_line *line, lam_error *error);

/* Cuts the cells of a line of means and slopes at the increasing positions `cuts`, and into equal
 * parts where they are wider than `widest`, which may be infinite. */
lam_status lam_line_cut(const lam_line *line, int64_t cut_count, const double *cuts, double widest,
                        lam_line *result, lam_error *error);

/* Makes the times of a trace increase. Rows whose times were rounded to one value are spread evenly
 * over the interval that rounds to it; a jump becomes a very short ramp. Refuses times that fall.
 */
lam_status lam_trace_spread_times(int64_t count, double *times, int array_count,
                                  const double *values, lam_error *error);

typedef struct lam_trace_features {
  double peak;    /* the largest value */
  double arrival; /* NaN if the value changes by round-off only */
} lam_trace_features;

/* Of one array of a line of means and slopes. A wave has arrived once the value has risen or
 * fallen from its first by `fraction` of its largest change, as at a gauge. */
lam_trace_features lam_trace_features_of(const lam_line *line, int array, double fraction);

#ifdef __cplusplus
}
#endif
#endif

#include "lamella/polyline.h"

#include "support/error.h"

#include <float.h>
#include <math.h>

/* With this many pairs of rows at one time, they are taken for rounding and not for jumps. */
enum { MANY_PAIRS = 20 };

/* The duration of a jump's ramp, as a share of the time to the nearest other row. */
static const double RAMP = 1e-6;

/* Relative changes below this are taken for round-off. */
static const double NOISE = 1e-9;

static lam_status check_times(int64_t count, const double *times, lam_error *error) {
  for (int64_t row = 0; row < count; ++row) {
    if (!isfinite(times[row])) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "The time of row %lld is missing or not finite.",
                      (long long)row + 1);
    }
    if (row > 0 && times[row] < times[row - 1]) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Row %lld has time %.10g after %.10g; times must not fall. If a run was "
                      "restarted there, remove the rows that it repeated.",
                      (long long)row + 1, times[row], times[row - 1]);
    }
  }
  if (count < 2 || times[0] == times[count - 1]) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "It needs at least two different times.");
  }
  return LAM_OK;
}

/* A staircase also has many pairs, but its values change nowhere else. */
static bool is_rounded(int64_t count, const double *times, int array_count, const double *values) {
  int64_t pairs = 0;
  bool is_staircase = true;
  for (int64_t row = 1; row < count; ++row) {
    pairs += times[row] == times[row - 1];
    for (int array = 0; array < array_count && times[row] > times[row - 1]; ++array) {
      is_staircase &= values[row * array_count + array] == values[(row - 1) * array_count + array];
    }
  }
  return pairs >= MANY_PAIRS && !is_staircase;
}

lam_status lam_trace_spread_times(int64_t count, double *times, int array_count,
                                  const double *values, lam_error *error) {
  LAM_TRY(check_times(count, times, error));
  const bool rounded = is_rounded(count, times, array_count, values);
  double previous = -INFINITY; /* as written */
  for (int64_t first = 0, end = 0; first < count; first = end) {
    const double time = times[first];
    while (end < count && times[end] == time) {
      ++end;
    }
    const double rows = (double)(end - first);
    const double step = fmin(time - previous, end < count ? times[end] - time : INFINITY);
    const double ramp = fmin(step, fmax(RAMP * step, 16 * DBL_EPSILON * fabs(time)));
    const double width = rounded || rows > 2 ? step : ramp;
    for (int64_t row = first; row < end; ++row) {
      const double place = (double)(row - first);
      /* The trace keeps its first and last times. */
      times[row] += first == 0     ? 0.5 * width * place / rows
                    : end == count ? 0.5 * width * (place + 1 - rows) / rows
                                   : width * ((place + 0.5) / rows - 0.5);
    }
    previous = time;
  }
  return LAM_OK;
}

/* At the start (side -1) or the end (side 1) of a cell. */
static double value_at(const lam_line *line, int array, int64_t cell, double side) {
  const double mean = line->values[array * line->cell_count + cell];
  const double slope = line->values[(array + line->array_count / 2) * line->cell_count + cell];
  return mean + side * 0.5 * slope * (line->faces[cell + 1] - line->faces[cell]);
}

lam_trace_features lam_trace_features_of(const lam_line *line, int array, double fraction) {
  double first = NAN;
  double low = NAN;
  double high = NAN;
  for (int64_t cell = 0; cell < line->cell_count; ++cell) {
    const double start = value_at(line, array, cell, -1);
    const double end = value_at(line, array, cell, 1);
    first = isnan(first) ? start : first;
    low = fmin(low, fmin(start, end));
    high = fmax(high, fmax(start, end));
  }
  const double largest = fmax(high - first, first - low);
  const double threshold = fraction * largest;
  for (int64_t cell = 0; cell < line->cell_count && largest > NOISE * fabs(first); ++cell) {
    const double start = value_at(line, array, cell, -1) - first;
    const double end = value_at(line, array, cell, 1) - first;
    if (fabs(start) >= threshold || fabs(end) >= threshold) {
      const double share =
          fabs(start) >= threshold ? 0 : (copysign(threshold, end) - start) / (end - start);
      return (lam_trace_features){high,
                                  (1 - share) * line->faces[cell] + share * line->faces[cell + 1]};
    }
  }
  return (lam_trace_features){high, NAN};
}

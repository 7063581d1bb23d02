#include "lamella/polyline.h"

#include "remap/line.h"
#include "support/error.h"

#include <math.h>
#include <stdlib.h>

/* Two rows closer than this share of the steps before and after them are at one jump. */
static const double SAME_PLACE = 1e-3;

/* A jump's second row may lie behind its first by this share of those steps. */
static const double OUT_OF_ORDER = 0.1;

/* A cut closer to a corner than this share of the cell is at the corner. */
static const double SLIVER = 1e-9;

/* Rows in the order of increasing position. */
typedef struct corners {
  int64_t count;
  const double *positions;
  bool is_reversed;
} corners;

static corners corners_of(int64_t count, const double *positions) {
  return (corners){count, positions, count > 1 && positions[count - 1] < positions[0]};
}

static int64_t row_of(const corners *rows, int64_t index) {
  return rows->is_reversed ? rows->count - 1 - index : index;
}

static double position_of(const corners *rows, int64_t index) {
  return rows->positions[row_of(rows, index)];
}

/* From corner `index` to the next; infinite beyond the ends. */
static double step_of(const corners *rows, int64_t index) {
  return index < 0 || index + 1 >= rows->count
             ? INFINITY
             : position_of(rows, index + 1) - position_of(rows, index);
}

static double steps_around(const corners *rows, int64_t index) {
  return fmin(step_of(rows, index - 1), step_of(rows, index + 1));
}

static bool is_in_order(const corners *rows, int64_t index) {
  const double step = step_of(rows, index);
  return isfinite(step) && (step >= 0 || -step <= OUT_OF_ORDER * steps_around(rows, index));
}

bool lam_rows_are_corners(int64_t count, const double *positions, int array_count,
                          const double *values) {
  const corners rows = corners_of(count, positions);
  /* A mesh two cells wide has two rows at its ends as well. */
  if (count < 4 || (step_of(&rows, 0) == 0 && step_of(&rows, count - 2) == 0)) {
    return false;
  }
  bool jumps = false;
  for (int64_t i = 0; i + 1 < count; ++i) {
    const double step = step_of(&rows, i);
    if (!is_in_order(&rows, i) || (step == 0 && step_of(&rows, i + 1) == 0)) {
      return false;
    }
    const double *before = values + row_of(&rows, i) * array_count;
    const double *after = values + row_of(&rows, i + 1) * array_count;
    const bool is_inner = i > 0 && i + 2 < count;
    for (int array = 0; array < array_count; ++array) {
      jumps |= step <= (is_inner ? SAME_PLACE * steps_around(&rows, i) : 0) &&
               fabs(after[array] - before[array]) > 0;
    }
  }
  return jumps;
}

/* The two rows of a jump that are out of order meet half way. */
static double place_of(const corners *rows, int64_t index) {
  return position_of(rows, index) +
         0.5 * (fmin(step_of(rows, index), 0) - fmin(step_of(rows, index - 1), 0));
}

static lam_status count_segments(const corners *rows, int64_t *count, lam_error *error) {
  *count = 0;
  for (int64_t i = 0; i + 1 < rows->count; ++i) {
    if (!is_in_order(rows, i)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Row %lld, at %.10g, is out of order or not finite; the corners of a line "
                      "must run one way along it.",
                      (long long)row_of(rows, i + 1) + 1, position_of(rows, i + 1));
    }
    *count += step_of(rows, i) > 0;
  }
  return *count > 0 ? LAM_OK
                    : LAM_FAIL(error, LAM_INVALID_INPUT,
                               "It needs at least two different positions along the axis.");
}

lam_status lam_line_from_corners(int64_t count, const double *positions, int array_count,
                                 const double *values, lam_line *line, lam_error *error) {
  *line = (lam_line){0};
  const corners rows = corners_of(count, positions);
  int64_t cells = 0;
  LAM_TRY(count_segments(&rows, &cells, error));
  LAM_TRY(lam_line_allocate(cells, 2 * array_count, line, error));
  line->faces[0] = place_of(&rows, 0);
  for (int64_t i = 0, cell = 0; i + 1 < count; ++i) {
    if (step_of(&rows, i) <= 0) {
      continue;
    }
    line->faces[cell + 1] = place_of(&rows, i + 1);
    const double width = line->faces[cell + 1] - line->faces[cell];
    const double *start = values + row_of(&rows, i) * array_count;
    const double *end = values + row_of(&rows, i + 1) * array_count;
    const bool is_gap = !lam_all_finite(start, array_count) || !lam_all_finite(end, array_count);
    for (int array = 0; array < array_count; ++array) {
      const double rise = is_gap ? NAN : end[array] - start[array];
      line->values[array * cells + cell] = start[array] + 0.5 * rise;
      line->values[(array_count + array) * cells + cell] = rise / width;
    }
    ++cell;
  }
  return LAM_OK;
}

/* Adds the part of a cell that ends at `end`. Only counts, while the result has no faces. */
static void add_part(const lam_line *line, int64_t cell, double end, int64_t *count,
                     lam_line *result) {
  const int64_t part = (*count)++;
  if (!result->faces) {
    return;
  }
  result->faces[part + 1] = end;
  const double offset =
      0.5 * ((result->faces[part] - line->faces[cell]) + (end - line->faces[cell + 1]));
  const int means = line->array_count / 2;
  for (int array = 0; array < means; ++array) {
    const double slope = line->values[(means + array) * line->cell_count + cell];
    result->values[array * result->cell_count + part] =
        line->values[array * line->cell_count + cell] + slope * offset;
    result->values[(means + array) * result->cell_count + part] = slope;
  }
}

static int64_t cut_cells(const lam_line *line, int64_t cut_count, const double *cuts, double widest,
                         lam_line *result) {
  int64_t count = 0;
  int64_t cut = 0;
  for (int64_t cell = 0; cell < line->cell_count; ++cell) {
    const double high = line->faces[cell + 1];
    const double sliver = SLIVER * (high - line->faces[cell]);
    for (double start = line->faces[cell]; start < high;) {
      while (cut < cut_count && cuts[cut] <= start + sliver) {
        ++cut;
      }
      const double end = cut < cut_count && cuts[cut] < high - sliver ? cuts[cut] : high;
      const int64_t parts = (int64_t)fmax(ceil((1 - SLIVER) * (end - start) / widest), 1);
      for (int64_t part = 1; part < parts; ++part) {
        add_part(line, cell, start + (end - start) * (double)part / (double)parts, &count, result);
      }
      add_part(line, cell, end, &count, result);
      start = end;
    }
  }
  return count;
}

lam_status lam_line_cut(const lam_line *line, int64_t cut_count, const double *cuts, double widest,
                        lam_line *result, lam_error *error) {
  enum { MOST_PARTS = 1000000000 };
  *result = (lam_line){0};
  const double length = line->faces[line->cell_count] - line->faces[0];
  LAM_TRY(lam_check_number("The widest part", widest, length / MOST_PARTS, INFINITY, error));
  const int64_t count = cut_cells(line, cut_count, cuts, widest, result);
  LAM_TRY(lam_line_allocate(count, line->array_count, result, error));
  result->faces[0] = line->faces[0];
  (void)cut_cells(line, cut_count, cuts, widest, result);
  return LAM_OK;
}

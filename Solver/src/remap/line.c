/* Reduces pieces of a mesh, or scattered samples, to cells on a line. */
#include "remap/line.h"

#include "lamella/radial.h"
#include "support/error.h"
#include "support/search.h"

#include <math.h>
#include <stdlib.h>

/* The mean number of cells that a piece may span; it bounds the work on irregular meshes. */
enum { MEAN_SPAN = 16, MAX_ARRAYS = 1024 };

/* Corners closer than this fraction of the narrowest piece differ by round-off only. */
static const double SAME_CORNER = 1e-3;

/* The least thickness of a shell, as a share of the mean radial extent of the pieces in it. */
static const double SHELL = 1.0 / 3;

static lam_status out_of_memory(lam_error *error) {
  return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory to reduce it to a line.");
}

static int compare_doubles(const void *a, const void *b) {
  const double x = *(const double *)a;
  const double y = *(const double *)b;
  return (x > y) - (x < y);
}

/* Sorts, and keeps the first of each cluster. Returns how many remain. */
static int64_t sort_distinct(double *positions, int64_t count, double tolerance) {
  qsort(positions, (size_t)count, sizeof *positions, compare_doubles);
  int64_t kept = 0;
  for (int64_t i = 0; i < count; ++i) {
    if (kept == 0 || positions[i] - positions[kept - 1] > tolerance) {
      positions[kept++] = positions[i];
    }
  }
  return kept;
}

bool lam_all_finite(const double *values, int count) {
  for (int i = 0; i < count; ++i) {
    if (!isfinite(values[i])) {
      return false;
    }
  }
  return true;
}

/* Allocates the values, as gaps, and a zero weight for each cell. Null if out of memory. */
static double *start_averages(lam_line *line) {
  const size_t size = (size_t)line->cell_count * (size_t)line->array_count;
  line->values = calloc(size, sizeof *line->values);
  if (line->values == NULL) {
    return NULL;
  }
  for (size_t i = 0; i < size; ++i) {
    line->values[i] = NAN;
  }
  return calloc((size_t)line->cell_count, sizeof(double));
}

static void add_to_average(lam_line *line, double *weights, int64_t cell, double weight,
                           const double *values) {
  for (int array = 0; array < line->array_count && weight > 0; ++array) {
    double *mean = &line->values[array * line->cell_count + cell];
    *mean = weights[cell] > 0 ? *mean + weight / (weights[cell] + weight) * (values[array] - *mean)
                              : values[array];
  }
  weights[cell] += fmax(weight, 0);
}

/* The share of a simplex's measure that lies below x, from its sorted corners. The cross-section
 * is a B-spline with the corners as knots; this is de Boor's recursion for its integral. */
static double share_below(const lam_piece *piece, double x) {
  const double *corners = piece->corners;
  double shares[4] = {0};
  for (int i = 0; i < piece->corner_count; ++i) {
    shares[i] = x >= corners[i];
  }
  for (int span = 1; span < piece->corner_count; ++span) {
    for (int i = 0; i + span < piece->corner_count; ++i) {
      const double low = corners[i];
      const double high = corners[i + span];
      if (x > low && x < high) {
        shares[i] = ((x - low) * shares[i] + (high - x) * shares[i + 1]) / (high - low);
      } else {
        shares[i] = x >= high;
      }
    }
  }
  return shares[0];
}

typedef struct piece_list {
  int64_t count;
  const lam_piece *pieces;
  int array_count;
  const double *values;
  bool in_shells;
  double round_off; /* of a corner */
} piece_list;

static double upper_end(const lam_piece *sorted) {
  return sorted->corners[sorted->corner_count - 1];
}

/* False for a piece that is left out. */
static bool read_piece(const piece_list *list, int64_t index, lam_piece *sorted) {
  *sorted = list->pieces[index];
  double *corners = sorted->corners;
  for (int i = 1; i < sorted->corner_count; ++i) {
    for (int j = i; j > 0 && corners[j] < corners[j - 1]; --j) {
      const double lower = corners[j];
      corners[j] = corners[j - 1];
      corners[j - 1] = lower;
    }
  }
  return sorted->measure > 0 && upper_end(sorted) > corners[0] &&
         lam_all_finite(list->values + index * list->array_count, list->array_count);
}

static int64_t face_of(const lam_line *line, double x) {
  return lam_last_at_or_before(line->faces, line->cell_count + 1, x);
}

static lam_status collect_faces(piece_list *list, lam_line *line, lam_error *error) {
  line->faces = malloc((size_t)(2 * list->count + 1) * sizeof *line->faces);
  if (line->faces == NULL) {
    return out_of_memory(error);
  }
  int64_t count = 0;
  double narrowest = INFINITY;
  lam_piece piece;
  for (int64_t i = 0; i < list->count; ++i) {
    LAM_TRY(lam_check_count("A piece's corner count", list->pieces[i].corner_count, 2, 4, error));
    if (!lam_all_finite(list->pieces[i].corners, list->pieces[i].corner_count) ||
        !isfinite(list->pieces[i].measure)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "A coordinate is NaN or infinite.");
    }
    if (read_piece(list, i, &piece)) {
      line->faces[count++] = piece.corners[0];
      line->faces[count++] = upper_end(&piece);
      narrowest = fmin(narrowest, upper_end(&piece) - piece.corners[0]);
    }
  }
  list->round_off = SAME_CORNER * narrowest;
  line->cell_count = sort_distinct(line->faces, count, list->round_off) - 1;
  if (line->cell_count < 1) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "No cell has both an extent along the axis and finite values.");
  }
  return LAM_OK;
}

/* Keeps every n-th face, and those at which a gap begins or ends. */
static lam_status thin_faces(const piece_list *list, lam_line *line, lam_error *error) {
  int64_t *opened = calloc((size_t)line->cell_count + 1, sizeof *opened);
  if (opened == NULL) {
    return out_of_memory(error);
  }
  double spans = 0;
  lam_piece piece;
  for (int64_t i = 0; i < list->count; ++i) {
    if (read_piece(list, i, &piece)) {
      const int64_t first = face_of(line, piece.corners[0]);
      const int64_t last = face_of(line, upper_end(&piece));
      ++opened[first];
      --opened[last];
      spans += (double)(last - first);
    }
  }
  const int64_t stride = 1 + (int64_t)(spans / (double)list->count / MEAN_SPAN);
  int64_t kept = 0;
  int64_t depth = 0;
  for (int64_t face = 0; face <= line->cell_count; ++face) {
    if (face % stride == 0 || depth == 0 || depth + opened[face] == 0) {
      line->faces[kept++] = line->faces[face];
    }
    depth += opened[face];
  }
  line->cell_count = kept - 1;
  free(opened);
  return LAM_OK;
}

/* Corners crowd together as the radius grows, so every n-th would leave the centre unresolved. */
static lam_status thin_to_shells(const piece_list *list, lam_line *line, lam_error *error) {
  struct {
    int64_t count;
    double extent;
  } *opened = calloc((size_t)line->cell_count + 1, sizeof *opened), open = {0, 0};
  if (opened == NULL) {
    return out_of_memory(error);
  }
  lam_piece piece;
  for (int64_t i = 0; i < list->count; ++i) {
    for (int sign = 1; sign >= -1 && read_piece(list, i, &piece); sign -= 2) {
      const int64_t face = face_of(line, sign > 0 ? piece.corners[0] : upper_end(&piece));
      opened[face].count += sign;
      opened[face].extent += sign * (upper_end(&piece) - piece.corners[0]);
    }
  }
  int64_t kept = 0;
  int64_t fixed = 0; /* how many of them must stay, since the last of those ends a gap */
  for (int64_t face = 0; face <= line->cell_count; ++face) {
    const double x = line->faces[face];
    const bool is_thick =
        open.count == 0 || x - line->faces[kept - 1] >= SHELL * open.extent / (double)open.count;
    const bool is_edge = open.count == 0 || open.count + opened[face].count == 0;
    kept -= is_edge && !is_thick && kept > fixed;
    if (is_thick || is_edge) {
      line->faces[kept++] = x;
    }
    fixed = is_edge ? kept : fixed;
    open.count += opened[face].count;
    open.extent += opened[face].extent;
  }
  line->cell_count = kept - 1;
  free(opened);
  return LAM_OK;
}

static void spread_piece(const lam_piece *piece, const double *values, double round_off,
                         lam_line *line, double *weights) {
  const double end = upper_end(piece);
  double below = 0;
  for (int64_t cell = face_of(line, piece->corners[0]); cell < line->cell_count && below < 1;
       ++cell) {
    const double face = line->faces[cell + 1];
    const double share = end - face <= round_off ? 1 : share_below(piece, face);
    add_to_average(line, weights, cell, (share - below) * piece->measure, values);
    below = share;
  }
}

static lam_status reduce_pieces(piece_list *list, lam_line *line, lam_error *error) {
  LAM_TRY(collect_faces(list, line, error));
  LAM_TRY((list->in_shells ? thin_to_shells : thin_faces)(list, line, error));
  double *weights = start_averages(line);
  if (weights == NULL) {
    return out_of_memory(error);
  }
  lam_piece piece;
  for (int64_t i = 0; i < list->count; ++i) {
    if (read_piece(list, i, &piece)) {
      spread_piece(&piece, list->values + i * list->array_count, list->round_off, line, weights);
    }
  }
  free(weights);
  return LAM_OK;
}

static lam_status reduce_samples(int64_t count, const double *positions, const double *values,
                                 double *centres, lam_line *line, lam_error *error) {
  double largest = 0;
  for (int64_t i = 0; i < count; ++i) {
    if (!isfinite(positions[i])) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "The position of row %lld is NaN or infinite.",
                      (long long)i);
    }
    centres[i] = positions[i];
    largest = fmax(largest, fabs(positions[i]));
  }
  const int64_t cells = line->cell_count = sort_distinct(centres, count, 1e-14 * largest);
  if (cells < 2) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "It needs at least two different positions along the axis.");
  }
  line->faces = malloc((size_t)(cells + 1) * sizeof *line->faces);
  double *weights = line->faces != NULL ? start_averages(line) : NULL;
  if (weights == NULL) {
    return out_of_memory(error);
  }
  for (int64_t face = 1; face < cells; ++face) {
    line->faces[face] = 0.5 * (centres[face - 1] + centres[face]);
  }
  line->faces[0] = centres[0] - 0.5 * (centres[1] - centres[0]);
  line->faces[cells] = centres[cells - 1] + 0.5 * (centres[cells - 1] - centres[cells - 2]);
  for (int64_t i = 0; i < count; ++i) {
    const double *row = values + i * line->array_count;
    if (lam_all_finite(row, line->array_count)) {
      add_to_average(line, weights, lam_last_at_or_before(centres, cells, positions[i]), 1, row);
    }
  }
  free(weights);
  return LAM_OK;
}

static lam_status start_line(int64_t count, int array_count, lam_line *line, lam_error *error) {
  *line = (lam_line){.array_count = array_count};
  LAM_TRY(lam_check_count("The number of cells or rows", count, 1, INT64_C(1) << 40, error));
  return lam_check_count("The number of arrays", array_count, 1, MAX_ARRAYS, error);
}

static lam_status finish_line(lam_status status, lam_line *line) {
  if (status != LAM_OK) {
    lam_line_release(line);
  }
  return status;
}

lam_status lam_line_from_pieces(int64_t count, const lam_piece *pieces, int array_count,
                                const double *values, lam_line *line, lam_error *error) {
  LAM_TRY(start_line(count, array_count, line, error));
  piece_list list = {count, pieces, array_count, values, false, 0};
  return finish_line(reduce_pieces(&list, line, error), line);
}

lam_status lam_line_from_shells(int64_t count, const lam_piece *pieces, int array_count,
                                const double *values, lam_line *line, lam_error *error) {
  LAM_TRY(start_line(count, array_count, line, error));
  piece_list list = {count, pieces, array_count, values, true, 0};
  return finish_line(reduce_pieces(&list, line, error), line);
}

lam_status lam_line_allocate(int64_t cell_count, int array_count, lam_line *line,
                             lam_error *error) {
  LAM_TRY(start_line(cell_count, array_count, line, error));
  line->cell_count = cell_count;
  line->faces = calloc((size_t)cell_count + 1, sizeof *line->faces);
  line->values = calloc((size_t)cell_count * (size_t)array_count, sizeof *line->values);
  return finish_line(line->faces && line->values ? LAM_OK : out_of_memory(error), line);
}

lam_status lam_line_from_samples(int64_t count, const double *positions, int array_count,
                                 const double *values, lam_line *line, lam_error *error) {
  LAM_TRY(start_line(count, array_count, line, error));
  double *centres = malloc((size_t)count * sizeof *centres);
  if (centres == NULL) {
    return out_of_memory(error);
  }
  const lam_status status = reduce_samples(count, positions, values, centres, line, error);
  free(centres);
  return finish_line(status, line);
}

void lam_line_release(lam_line *line) {
  free(line->faces);
  free(line->values);
  *line = (lam_line){0};
}

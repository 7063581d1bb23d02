#include "lamella/radial.h"

#include <math.h>
#include <string.h>

/* A cell is split while the radius half way along an edge departs from linear by more than this
 * share of the cell's size. That is so within about six cells of the centre. */
static const double SAG = 0.02;

/* A split simplex that holds the centre has a corner within this many sags of it. */
static const double SAGS_TO_CENTRE = 3;

enum { DEEPEST_SPLIT = 24 };

typedef struct splitter {
  double sag; /* the largest allowed */
  lam_piece_sink *sink;
  void *context;
} splitter;

static void offset_of(const lam_radius *radius, const double point[3], double offset[3]) {
  for (int axis = 0; axis < 3; ++axis) {
    offset[axis] = radius->counts[axis] ? point[axis] - radius->center[axis] : 0;
  }
}

static double dot(const double a[3], const double b[3]) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static double norm(const double a[3]) { return sqrt(dot(a, a)); }

double lam_radius_at(const lam_radius *radius, const double point[3]) {
  double offset[3];
  offset_of(radius, point, offset);
  return norm(offset);
}

double lam_radial_part(const lam_radius *radius, const double point[3], const double vector[3]) {
  double offset[3];
  offset_of(radius, point, offset);
  const double distance = norm(offset);
  return distance > 0 ? dot(offset, vector) / distance : 0;
}

typedef struct simplex {
  double corners[4][3]; /* from the centre */
  lam_piece piece;
} simplex;

/* The radius sags below its linear interpolant; its quadratic one is lower by 4 / n (n + 1) of the
 * edges' sags, on average. The corners between the ends take that up. */
static void correct_mean(double total_sag, lam_piece *piece) {
  const int n = piece->corner_count;
  int least = 0;
  int greatest = n - 1;
  for (int i = 0; i < n; ++i) {
    least = piece->corners[i] < piece->corners[least] ? i : least;
    greatest = piece->corners[i] > piece->corners[greatest] ? i : greatest;
  }
  for (int i = 0; i < n && n > 2; ++i) {
    if (i != least && i != greatest) {
      piece->corners[i] =
          fmax(piece->corners[i] - 4 * total_sag / ((n + 1) * (n - 2)), piece->corners[least]);
    }
  }
}

static void split_simplex(const splitter *split, const simplex *whole, int depth) {
  const lam_piece *piece = &whole->piece;
  double worst = split->sag;
  double total_sag = 0;
  double cut[3] = {0};
  int ends[2] = {0, 0};
  for (int i = 0; i < piece->corner_count && depth < DEEPEST_SPLIT; ++i) {
    for (int j = 0; j < i; ++j) {
      double middle[3];
      for (int axis = 0; axis < 3; ++axis) {
        middle[axis] = 0.5 * (whole->corners[i][axis] + whole->corners[j][axis]);
      }
      const double sag = 0.5 * (piece->corners[i] + piece->corners[j]) - norm(middle);
      total_sag += sag;
      if (sag > worst) {
        worst = sag;
        ends[0] = i;
        ends[1] = j;
        memcpy(cut, middle, sizeof cut);
      }
    }
  }
  if (ends[0] == ends[1]) {
    lam_piece last = *piece;
    correct_mean(total_sag, &last);
    for (int i = 0; i < last.corner_count && depth > 0; ++i) {
      last.corners[i] *= last.corners[i] > SAGS_TO_CENTRE * split->sag;
    }
    split->sink(&last, split->context);
    return;
  }
  for (int side = 0; side < 2; ++side) {
    simplex half = *whole;
    memcpy(half.corners[ends[side]], cut, sizeof cut);
    half.piece.corners[ends[side]] = norm(cut);
    half.piece.measure *= 0.5;
    split_simplex(split, &half, depth + 1);
  }
}

void lam_radial_simplex(const lam_radius *radius, int corner_count, const double *corners,
                        double measure, lam_piece_sink *sink, void *context) {
  simplex whole = {.piece = {corner_count, {0}, measure}};
  double size = 0;
  for (int i = 0; i < corner_count; ++i) {
    offset_of(radius, corners + 3 * i, whole.corners[i]);
    whole.piece.corners[i] = norm(whole.corners[i]);
    for (int j = 0; j < i; ++j) {
      const double *a = whole.corners[i];
      const double *b = whole.corners[j];
      size = fmax(size, norm((double[]){a[0] - b[0], a[1] - b[1], a[2] - b[2]}));
    }
  }
  const splitter split = {SAG * size, sink, context};
  split_simplex(&split, &whole, size > 0 ? 0 : DEEPEST_SPLIT);
}

typedef struct box {
  double middle[3]; /* from the centre */
  double sides[3];
  double measure;
} box;

/* One piece with the box's least and greatest radius, and as nearly as it can the mean and the
 * variance of the radius. Six tetrahedra would take six times the memory. */
static lam_piece piece_of_box(const box *cell) {
  const double distance = norm(cell->middle);
  double nearest[3];
  double farthest[3];
  double variance = 0;
  for (int axis = 0; axis < 3; ++axis) {
    nearest[axis] = fmax(fabs(cell->middle[axis]) - 0.5 * cell->sides[axis], 0);
    farthest[axis] = fabs(cell->middle[axis]) + 0.5 * cell->sides[axis];
    const double along = distance > 0 ? cell->sides[axis] * cell->middle[axis] / distance : 0;
    variance += along * along / 12;
  }
  const double low = norm(nearest);
  const double high = norm(farthest);
  /* The mean of r^2 is exact. */
  const double mean = sqrt(distance * distance + dot(cell->sides, cell->sides) / 12 - variance);
  /* A B-spline's mean is that of its four knots, and its variance a fifth of theirs. */
  const double inner = fmin(fmax(0.5 * (4 * mean - low - high), low), high);
  const double missing = 20 * variance - (low - mean) * (low - mean) -
                         (high - mean) * (high - mean) - 2 * (inner - mean) * (inner - mean);
  const double spread = fmin(sqrt(fmax(0.5 * missing, 0)), fmin(inner - low, high - inner));
  return (lam_piece){4, {low, inner - spread, inner + spread, high}, cell->measure};
}

static void split_box(const splitter *split, const box *cell, int depth) {
  int longest = 0;
  for (int axis = 1; axis < 3; ++axis) {
    longest = cell->sides[axis] > cell->sides[longest] ? axis : longest;
  }
  const double side = cell->sides[longest];
  /* A chord of length s across the radius r sags by s^2 / 8 r. */
  if (depth == DEEPEST_SPLIT || !(side * side > 8 * split->sag * fmax(norm(cell->middle), side))) {
    const lam_piece piece = piece_of_box(cell);
    split->sink(&piece, split->context);
    return;
  }
  for (int sign = -1; sign <= 1; sign += 2) {
    box half = *cell;
    half.middle[longest] += sign * 0.25 * side;
    half.sides[longest] *= 0.5;
    half.measure *= 0.5;
    split_box(split, &half, depth + 1);
  }
}

void lam_radial_box(const lam_radius *radius, const double low[3], const double high[3],
                    double measure, lam_piece_sink *sink, void *context) {
  double from[3];
  double to[3];
  offset_of(radius, low, from);
  offset_of(radius, high, to);
  box cell = {.measure = measure};
  double size = 0;
  for (int axis = 0; axis < 3; ++axis) {
    cell.middle[axis] = 0.5 * (from[axis] + to[axis]);
    cell.sides[axis] = fabs(to[axis] - from[axis]);
    size = fmax(size, cell.sides[axis]);
  }
  const splitter split = {SAG * size, sink, context};
  split_box(&split, &cell, 0);
}

double lam_ring_distance(const lam_radius *ring, const double low[3], const double high[3]) {
  double from[3];
  double to[3];
  offset_of(ring, low, from);
  offset_of(ring, high, to);
  const double sum = norm(from) + norm(to);
  const bool holds_axis = dot(from, to) < 0;
  return holds_axis ? 0.5 * (dot(from, from) + dot(to, to)) / sum : 0.5 * sum;
}

/* The distance is linear in the triangle, and each corner's share of it spreads along the axis as a
 * tetrahedron with that corner twice. */
void lam_ring_pieces(const lam_piece *triangle, const double distances[3], lam_piece_sink *sink,
                     void *context) {
  for (int corner = 0; corner < 3; ++corner) {
    lam_piece piece = *triangle;
    piece.corner_count = 4;
    piece.corners[3] = triangle->corners[corner];
    piece.measure *= distances[corner] / 3;
    sink(&piece, context);
  }
}

void lam_positions_to_volumes(const lam_cross_section *section, int64_t count, double *positions) {
  int64_t cell = 0;
  double before = 0; /* the volume up to that cell */
  for (int64_t i = 0; i < count; ++i) {
    const double x = positions[i];
    if (section->cell_count == 0) {
      positions[i] = x * pow(fabs(x), section->power) / (section->power + 1);
      continue;
    }
    for (; cell + 1 < section->cell_count && section->faces[cell + 1] <= x; ++cell) {
      before += section->areas[cell] * (section->faces[cell + 1] - section->faces[cell]);
    }
    positions[i] = before + section->areas[cell] * (x - section->faces[cell]);
  }
}

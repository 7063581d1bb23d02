/* Comparing data on different meshes: reduce each to a line, remap one, measure the difference.
 * Values are constant in a cell. NaN marks a gap, which no average or norm counts. */
#ifndef LAMELLA_REMAP_H
#define LAMELLA_REMAP_H

#include "lamella/status.h"

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A part of a mesh of any dimension, seen along one axis. With two corners its cross-section is
 * constant between them; with three or four it is a triangle or a tetrahedron. */
typedef struct lam_piece {
  int corner_count;
  double corners[4]; /* positions along the axis, in any order */
  double measure;    /* length, area or volume */
} lam_piece;

typedef struct lam_line {
  int64_t cell_count;
  int array_count;
  double *faces;  /* cell_count + 1 increasing positions */
  double *values; /* cell_count values of the first array, then of the second, ... */
} lam_line;

/* Averages over the cross-section, by exact overlap. `values` has array_count numbers a piece.
 * The faces are the pieces' corners, thinned where a piece would span more than about 16 cells.
 * Pieces with no extent, or with a value that is not finite, are left out. */
lam_status lam_line_from_pieces(int64_t count, const lam_piece *pieces, int array_count,
                                const double *values, lam_line *line, lam_error *error);

/* Makes each distinct position the centre of a cell; the positions may come in any order.
 * Samples at one position are averaged. Those with a value that is not finite are left out. */
lam_status lam_line_from_samples(int64_t count, const double *positions, int array_count,
                                 const double *values, lam_line *line, lam_error *error);

/* Whether the line that was made of these pieces has averaged away most of their variance, in each
 * of the `checked` arrays that varies at all. */
bool lam_line_misses_variation(const lam_line *line, int64_t count, const lam_piece *pieces,
                               const double *values, int checked_count, const int *checked);

/* Accepts a zeroed line. */
void lam_line_release(lam_line *line);

/* The mean of one array of `source` over the part of each target cell that it covers, and that
 * part's length. The integral over the common extent is conserved. */
void lam_remap(const lam_line *source, int array, int64_t target_count, const double *target_faces,
               double *means, double *covered_lengths);

typedef struct lam_norms {
  double l1; /* weighted mean of the magnitude */
  double l2; /* weighted root mean square */
  double linf;
} lam_norms;

typedef struct lam_difference {
  double weight; /* of the cells that have both values; if 0, the norms are NaN */
  lam_norms absolute;
  /* Over the same norm of the reference, or of the values where the reference is 0 throughout. */
  lam_norms relative;
} lam_difference;

lam_difference lam_measure_difference(int64_t count, const double *weights, const double *values,
                                      const double *reference);

#ifdef __cplusplus
}
#endif
#endif

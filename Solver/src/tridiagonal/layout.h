/* The interleaved layout, in which every array of the implicit schemes lives.
 *
 * The line of cells is cut into chunks of `rows` cells. LAM_LANES chunks make a block, which stores
 * cell k of all its chunks side by side as row k. A vector so holds cells far apart, and
 * recurrences along the line vectorise like stencils. A face is stored with the cell on its right.
 *
 * A kernel works on one block and needs only this: cell i has the neighbours LAM_LEFT(i) and
 * LAM_RIGHT(i) and the faces i and LAM_RIGHT(i), and lam_fetch_halo makes neighbours valid beyond
 * the chunk's ends. The cut depends on the cell count alone, never on threads or the processor. */
#ifndef LAMELLA_TRIDIAGONAL_LAYOUT_H
#define LAMELLA_TRIDIAGONAL_LAYOUT_H

#include "support/simd.h"

#include <stddef.h>
#include <stdint.h>

enum {
  LAM_LANES = 16,
  LAM_HALO = 3, /* rows on each side of a block, and ghost cells at each end of the line */
  /* The arrays of a block of this many rows fit a level 2 cache, and its halo costs 5%. */
  LAM_USUAL_ROWS = 128,
  /* Values in a block at most. No cell count makes lam_layout_for add more than four rows. */
  LAM_BLOCK_ROOM = (LAM_USUAL_ROWS + 4 + 2 * LAM_HALO) * LAM_LANES
};

typedef struct lam_layout {
  int64_t cell_count;
  int rows;
  int64_t block_count;
  ptrdiff_t block_stride;
  size_t array_size;
} lam_layout;

typedef struct lam_block {
  int64_t index;
  ptrdiff_t origin; /* of row 0, lane 0 */
  int rows;
  /* Rows of each chunk that hold cells. Padding follows, whose values must reach no result. */
  double cell_rows[LAM_LANES];
} lam_block;

#define LAM_LEFT(i) ((i)-LAM_LANES)
#define LAM_RIGHT(i) ((i) + LAM_LANES)

/* NOLINTBEGIN(bugprone-macro-parentheses): OpenMP wants a loop's variable bare */
#define LAM_FOR_ROWS(row, block) for (int row = 0; row < (block)->rows; ++row)
#define LAM_FOR_ROWS_WITHIN(row, block, reach)                                                     \
  for (int row = -(reach); row < (block)->rows + (reach); ++row)
#define LAM_FOR_LANES(lane) _Pragma("omp simd") for (int lane = 0; lane < LAM_LANES; ++lane)

#define LAM_FOR_ROW_RANGE(i, block, first, end)                                                    \
  for (ptrdiff_t row_start = lam_at(block, first, 0), rows_end = lam_at(block, end, 0);            \
       row_start < rows_end; row_start += LAM_LANES)                                               \
  _Pragma("omp simd") for (ptrdiff_t i = row_start; i < row_start + LAM_LANES; ++i)

/* NOLINTEND(bugprone-macro-parentheses) */

/* The block's cells and `reach` more on each side of every chunk, and the faces of those cells. */
#define LAM_FOR_CELLS(i, block, reach)                                                             \
  LAM_FOR_ROW_RANGE (i, block, -(reach), (block)->rows + (reach))
#define LAM_FOR_FACES(i, block) LAM_FOR_ROW_RANGE (i, block, 0, (block)->rows + 1)

LAM_INLINE ptrdiff_t lam_at(const lam_block *block, int row, int lane) {
  return block->origin + (ptrdiff_t)row * LAM_LANES + lane;
}

/* An array of LAM_BLOCK_ROOM holds one block alone, with value i at i - lam_base_of(block). */
LAM_INLINE ptrdiff_t lam_base_of(const lam_block *block) { return lam_at(block, -LAM_HALO, 0); }

LAM_INLINE bool lam_is_cell(const lam_block *block, int row, int lane) {
  return (double)row < block->cell_rows[lane];
}

LAM_INLINE bool lam_block_holds(const lam_block *block, ptrdiff_t i) {
  return i >= block->origin && i < lam_at(block, block->rows, 0);
}

lam_layout lam_layout_for(int64_t cell_count);
lam_block lam_block_at(const lam_layout *layout, int64_t index);

/* Where a cell or face is stored; ghosts from -LAM_HALO to cell_count + LAM_HALO included. */
ptrdiff_t lam_index_of(const lam_layout *layout, int64_t cell);

void lam_scatter(const lam_layout *layout, const double *line, int64_t first, int64_t count,
                 double *array);
void lam_gather(const lam_layout *layout, const double *array, int64_t first, int64_t count,
                double *line);

/* Ghost cells repeat the line if it is periodic, and mirror it otherwise. Mirrored ghost faces
 * move so that the ghost cells are squeezed like their originals. */
void lam_fill_ghost_cells(const lam_layout *layout, bool periodic, double *array);
void lam_fill_ghost_velocities(const lam_layout *layout, bool periodic, double *velocity);

/* The same for faces with areas: ghost cells change their volume like their originals. */
void lam_fill_ghost_flows(const lam_layout *layout, bool periodic, double *area, double *velocity);

void lam_fetch_all_halos(const lam_layout *layout, double *array);

/* Copies `depth` rows from the neighbouring chunks, which nothing may be writing meanwhile. */
LAM_INLINE void lam_fetch_halo(const lam_layout *layout, const lam_block *block, int depth,
                               double *array) {
  const ptrdiff_t chunk = (ptrdiff_t)block->rows * LAM_LANES;
  for (int k = 0; k < depth; ++k) {
    double *before = array + lam_at(block, -1 - k, 0);
    double *after = array + lam_at(block, block->rows + k, 0);
    __builtin_memcpy(before + 1, before + chunk, (LAM_LANES - 1) * sizeof(double));
    __builtin_memcpy(after, after - chunk + 1, (LAM_LANES - 1) * sizeof(double));
    if (block->index > 0) {
      before[0] = before[chunk + LAM_LANES - 1 - layout->block_stride];
    }
    if (block->index < layout->block_count - 1) {
      after[LAM_LANES - 1] = after[layout->block_stride - chunk];
    }
  }
}

#endif

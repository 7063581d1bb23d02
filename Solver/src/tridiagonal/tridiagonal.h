/* A partitioned solve of
 *
 *     excess x_i + left (x_i - x_{i-1}) + right (x_i - x_{i+1}) = source,
 *
 * where excess > 0, left >= 0 and right >= 0. Beyond the ends x = 0, unless the line is periodic.
 * It has three phases:
 *
 *   1. lam_eliminate, row by row in all chunks at once, in the kernel that forms the equations;
 *   2. lam_join_blocks, which solves for the values at the blocks' ends;
 *   3. lam_substitute, row by row backwards, in the kernel that uses the solution.
 *
 * At CFL 1e9 the excess is 1e-18 of the couplings, and a diagonal that held their sum would lose
 * it. So it is carried apart and nothing in a pivot is subtracted. For the same reason the solve
 * gives the jumps x_i - x_{i+1} themselves, which subtracting neighbouring values would drown. */
#ifndef LAMELLA_TRIDIAGONAL_TRIDIAGONAL_H
#define LAMELLA_TRIDIAGONAL_TRIDIAGONAL_H

#include "tridiagonal/layout.h"

/* An unknown in terms of one before it and one after it:
 * x = offset + before x_before + after x_after, with the three weights adding up to 1. */
typedef struct lam_relation {
  double offset;
  double before;
  double after;
  double excess;
} lam_relation;

/* A stretch of the line: a chunk, a block, or all of it. */
typedef struct lam_part {
  lam_relation first; /* its end unknowns, from the two just outside it */
  lam_relation last;
  double previous_value; /* those two, once they are known */
  double next_value;
  double span;      /* previous_value - next_value, but more accurate */
  double left_jump; /* previous_value less its first unknown, likewise */
} lam_part;

typedef struct lam_tridiagonal {
  /* Each unknown from its right neighbour and the unknown before its chunk. */
  double *offset;
  double *before;
  double *after;
  double *excess;
  lam_part *parts; /* lam_part_count of them: every block, then every chunk */
} lam_tridiagonal;

LAM_INLINE size_t lam_part_count(const lam_layout *layout) {
  return (size_t)layout->block_count * (1 + LAM_LANES);
}

/* Influence decays geometrically along the line and would end in slow denormal numbers. Adding
 * LAM_FLOOR stops the decay; adding and removing LAM_GRAIN rounds what is left of it to zero. */
#define LAM_FLOOR 1e-110
#define LAM_GRAIN 1e-60

/* The state of phase 1: the latest unknown and the chunk's first, in terms of the next. */
typedef struct lam_elimination {
  double offset[LAM_LANES];
  double before[LAM_LANES];
  double excess[LAM_LANES];
  double first_offset[LAM_LANES];
  double first_before[LAM_LANES];
  double first_after[LAM_LANES];
  double first_excess[LAM_LANES];
} lam_elimination;

LAM_INLINE void lam_begin_elimination(lam_elimination *sweep) {
  LAM_FOR_LANES (lane) {
    sweep->offset[lane] = sweep->excess[lane] = 0;
    sweep->first_offset[lane] = sweep->first_before[lane] = sweep->first_excess[lane] = 0;
    sweep->before[lane] = sweep->first_after[lane] = 1;
  }
}

LAM_INLINE void lam_eliminate(const lam_tridiagonal *system, const lam_block *block, int row,
                              int lane, double own_excess, double own_left, double own_right,
                              double source, lam_elimination *sweep) {
  /* Padding gets x_i = x_{i+1}, which hands the end of the line through to the last cell. */
  const bool is_cell = lam_is_cell(block, row, lane);
  const double left = is_cell ? own_left : 0;
  const double right = is_cell ? own_right : 1;
  const double excess = (is_cell ? own_excess : 0) + left * sweep->excess[lane];
  const double offset = (is_cell ? source : 0) + left * sweep->offset[lane];
  const double before = left * sweep->before[lane];
  const double scale = 1 / (excess + (before + right));

  const ptrdiff_t i = lam_at(block, row, lane);
  system->offset[i] = sweep->offset[lane] = offset * scale + LAM_FLOOR;
  system->before[i] = sweep->before[lane] = before * scale + LAM_FLOOR;
  system->excess[i] = sweep->excess[lane] = excess * scale;
  const double after = right * scale;
  system->after[i] = after;

  const double reach = sweep->first_after[lane];
  sweep->first_offset[lane] += reach * sweep->offset[lane];
  sweep->first_before[lane] += reach * sweep->before[lane];
  sweep->first_excess[lane] += reach * sweep->excess[lane];
  sweep->first_after[lane] = reach * after + LAM_FLOOR;
}

/* Also joins the block's chunks, which leaves little for the one thread of phase 2. */
void lam_end_elimination(const lam_layout *layout, const lam_tridiagonal *system, int64_t block,
                         lam_elimination sweep);

void lam_join_blocks(const lam_layout *layout, bool periodic, const lam_tridiagonal *system);

/* The state of phase 3. */
typedef struct lam_substitution {
  double previous_value[LAM_LANES]; /* the unknown before the chunk */
  double value[LAM_LANES];          /* the latest unknown */
  double span[LAM_LANES];           /* the first less the second, but more accurate */
} lam_substitution;

lam_substitution lam_begin_substitution(const lam_layout *layout, const lam_tridiagonal *system,
                                        int64_t block);

/* Moves sweep->value to cell i and returns the jump across its right face. */
LAM_INLINE double lam_substitute(const lam_tridiagonal *system, ptrdiff_t i, int lane,
                                 lam_substitution *sweep) {
  const double offset = system->offset[i];
  const double excess = system->excess[i];
  const double span = sweep->span[lane];
  const double jump =
      (offset + LAM_GRAIN + system->before[i] * span - excess * sweep->value[lane]) - LAM_GRAIN;
  sweep->value[lane] += jump;
  /* Not span - jump: on entering a stiff layer the span falls by many orders, and would cancel. */
  sweep->span[lane] = excess * sweep->previous_value[lane] - offset + system->after[i] * span;
  return jump;
}

/* Once the substitution has begun: the jumps across the faces that bound the block's chunks. Two
 * chunks find the jump across their common face only up to round-off, so both must take it here. */
void lam_read_chunk_jumps(const lam_layout *layout, const lam_tridiagonal *system, int64_t block,
                          double jumps[LAM_LANES + 1]);

#endif

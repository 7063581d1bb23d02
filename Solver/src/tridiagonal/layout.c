#include "tridiagonal/layout.h"

enum { PAGE_DOUBLES = 512 };

static int64_t divide_up(int64_t a, int64_t b) { return (a + b - 1) / b; }

lam_layout lam_layout_for(int64_t cell_count) {
  const int64_t slots = cell_count + LAM_HALO + 1;
  const int64_t blocks = divide_up(slots, (int64_t)LAM_LANES * LAM_USUAL_ROWS);
  int64_t rows = divide_up(slots, blocks * LAM_LANES);
  /* A face between two chunks is stored twice. The right end of the line must not be one. */
  while (rows < LAM_HALO || cell_count % rows == 0) {
    ++rows;
  }
  lam_layout layout = {.cell_count = cell_count,
                       .rows = (int)rows,
                       .block_count = divide_up(slots, rows * LAM_LANES),
                       .block_stride = (rows + 2 * (int64_t)LAM_HALO) * LAM_LANES};
  /* Arrays that follow each other start three rows apart within a page, in different cache sets. */
  const int64_t pages = divide_up(layout.block_count * layout.block_stride, PAGE_DOUBLES);
  layout.array_size = (size_t)(pages * PAGE_DOUBLES + 3 * (int64_t)LAM_LANES);
  return layout;
}

lam_block lam_block_at(const lam_layout *layout, int64_t index) {
  lam_block block = {.index = index,
                     .origin = index * layout->block_stride + (ptrdiff_t)LAM_HALO * LAM_LANES,
                     .rows = layout->rows};
  for (int lane = 0; lane < LAM_LANES; ++lane) {
    block.cell_rows[lane] =
        (double)(layout->cell_count - (index * LAM_LANES + lane) * layout->rows);
  }
  return block;
}

ptrdiff_t lam_index_of(const lam_layout *layout, int64_t cell) {
  const int64_t chunk = cell < 0 ? 0 : cell / layout->rows;
  const int64_t row = cell - chunk * layout->rows;
  return chunk / LAM_LANES * layout->block_stride + (row + LAM_HALO) * LAM_LANES +
         chunk % LAM_LANES;
}

static int64_t rest_of_chunk(const lam_layout *layout, int64_t cell, int64_t most) {
  const int64_t rest = layout->rows - cell % layout->rows;
  return rest < most ? rest : most;
}

void lam_scatter(const lam_layout *layout, const double *line, int64_t first, int64_t count,
                 double *array) {
  for (int64_t done = 0, run = 0; done < count; done += run) {
    run = rest_of_chunk(layout, first + done, count - done);
    double *chunk = array + lam_index_of(layout, first + done);
    for (int64_t k = 0; k < run; ++k) {
      chunk[k * LAM_LANES] = line[done + k];
    }
  }
}

void lam_gather(const lam_layout *layout, const double *array, int64_t first, int64_t count,
                double *line) {
  for (int64_t done = 0, run = 0; done < count; done += run) {
    run = rest_of_chunk(layout, first + done, count - done);
    const double *chunk = array + lam_index_of(layout, first + done);
    for (int64_t k = 0; k < run; ++k) {
      line[done + k] = chunk[k * LAM_LANES];
    }
  }
}

/* Both work outwards, so that on a line shorter than the halo ghosts copy earlier ghosts. */
void lam_fill_ghost_cells(const lam_layout *layout, bool periodic, double *array) {
  const int64_t count = layout->cell_count;
  for (int64_t k = 0; k < LAM_HALO; ++k) {
    const double from_left = array[lam_index_of(layout, k)];
    const double from_right = array[lam_index_of(layout, count - 1 - k)];
    array[lam_index_of(layout, -1 - k)] = periodic ? from_right : from_left;
    array[lam_index_of(layout, count + k)] = periodic ? from_left : from_right;
  }
}

void lam_fill_ghost_velocities(const lam_layout *layout, bool periodic, double *velocity) {
  const int64_t count = layout->cell_count;
  const double left_end = velocity[lam_index_of(layout, 0)];
  const double right_end = velocity[lam_index_of(layout, count)];
  for (int64_t k = 1; k <= LAM_HALO; ++k) {
    const double from_left = velocity[lam_index_of(layout, k)];
    const double from_right = velocity[lam_index_of(layout, count - k)];
    velocity[lam_index_of(layout, -k)] = periodic ? from_right : 2 * left_end - from_left;
    velocity[lam_index_of(layout, count + k)] = periodic ? from_left : 2 * right_end - from_right;
  }
}

void lam_fill_ghost_flows(const lam_layout *layout, bool periodic, double *area, double *velocity) {
  if (periodic) {
    lam_fill_ghost_velocities(layout, true, area);
    lam_fill_ghost_velocities(layout, true, velocity);
    return;
  }
  for (int64_t k = 1; k <= LAM_HALO; ++k) {
    for (int side = 0; side < 2; ++side) {
      const int64_t face = side ? layout->cell_count : 0;
      const int64_t outward = side ? k : -k;
      const ptrdiff_t end = lam_index_of(layout, face);
      const ptrdiff_t original = lam_index_of(layout, face - outward);
      const ptrdiff_t ghost = lam_index_of(layout, face + outward);
      velocity[ghost] = 2 * area[end] * velocity[end] - area[original] * velocity[original];
      area[ghost] = 1;
    }
  }
}

void lam_fetch_all_halos(const lam_layout *layout, double *array) {
  for (int64_t index = 0; index < layout->block_count; ++index) {
    const lam_block block = lam_block_at(layout, index);
    lam_fetch_halo(layout, &block, LAM_HALO, array);
  }
}

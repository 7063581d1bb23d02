#include "schemes/implicit/media.h"

#include <stdlib.h>
#include <string.h>

/* Ghost cells repeat or mirror the line, and padding continues its last ghost. */
static int64_t original_of(int64_t count, bool periodic, int64_t cell) {
  cell = cell < count + LAM_HALO ? cell : count + LAM_HALO - 1;
  while (cell < 0 || cell >= count) {
    if (periodic) {
      cell += cell < 0 ? count : -count;
    } else {
      cell = cell < 0 ? -1 - cell : 2 * count - 1 - cell;
    }
  }
  return cell;
}

static void fill_table(const lam_mesh_layer *const *lanes, lam_media_row *table) {
  table->laws = 0;
  for (int lane = 0; lane < LAM_LANES; ++lane) {
    double members[LAM_MEDIUM_MEMBERS];
    memcpy(members, lanes[lane]->medium, sizeof members);
    for (int k = 0; k < LAM_MEDIUM_MEMBERS; ++k) {
      table->members[k][lane] = members[k];
    }
    table->laws |= 1U << (int)lanes[lane]->medium->law;
  }
}

void lam_media_fill(const lam_mesh *mesh, int64_t first, const lam_layout *layout, bool periodic,
                    const lam_media *media) {
  lam_media_row *next = media->tables;
  const lam_mesh_layer *lanes[LAM_LANES] = {0};
  for (int64_t index = 0; index < layout->block_count; ++index) {
    const lam_block block = lam_block_at(layout, index);
    LAM_FOR_ROWS_WITHIN (row, &block, LAM_HALO) {
      bool differs = false;
      for (int lane = 0; lane < LAM_LANES; ++lane) {
        const int64_t cell = first + original_of(layout->cell_count, periodic,
                                                 (index * LAM_LANES + lane) * block.rows + row);
        const lam_mesh_layer *layer = lanes[lane];
        if (!layer || cell < layer->first_cell || cell >= layer->first_cell + layer->cell_count) {
          lanes[lane] = &mesh->layers[lam_mesh_layer_of(mesh, cell)];
          differs = true;
        }
      }
      if (differs) {
        fill_table(lanes, next++);
      }
      media->of_row[lam_at(&block, row, 0) / LAM_LANES] = next - 1;
    }
  }
}

bool lam_media_create(const lam_mesh *mesh, const lam_layout *layout, lam_media *media) {
  const size_t rows = layout->array_size / LAM_LANES;
  /* A block starts a table, and so does an interface or its ghost. With their halos, up to three
   * chunks hold each. */
  const size_t most =
      (size_t)(layout->block_count + 3 * (mesh->layer_count + 2 * (int64_t)LAM_HALO));
  *media = (lam_media){
      calloc(rows, sizeof(const lam_media_row *)),
      aligned_alloc(alignof(lam_media_row), (most < rows ? most : rows) * sizeof(lam_media_row))};
  return media->of_row && media->tables;
}

void lam_media_release(lam_media *media) {
  free(media->of_row);
  free(media->tables);
}

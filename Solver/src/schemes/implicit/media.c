#include "schemes/implicit/media.h"

#include <stdlib.h>
#include <string.h>

/* Ghost cells repeat or mirror the line, and padding continues its last ghost. */
static const lam_medium *medium_at(const lam_mesh *mesh, bool periodic, int64_t cell) {
  const int64_t count = mesh->cell_count;
  cell = cell < count + LAM_HALO ? cell : count + LAM_HALO - 1;
  while (cell < 0 || cell >= count) {
    if (periodic) {
      cell += cell < 0 ? count : -count;
    } else {
      cell = cell < 0 ? -1 - cell : 2 * count - 1 - cell;
    }
  }
  return mesh->layers[lam_mesh_layer_of(mesh, cell)].medium;
}

static void fill_table(const lam_medium *const *lanes, lam_media_row *table) {
  table->laws = 0;
  for (int lane = 0; lane < LAM_LANES; ++lane) {
    double members[LAM_MEDIUM_MEMBERS];
    memcpy(members, lanes[lane], sizeof members);
    for (int k = 0; k < LAM_MEDIUM_MEMBERS; ++k) {
      table->members[k][lane] = members[k];
    }
    table->laws |= 1U << (int)lanes[lane]->law;
  }
}

/* Counts the tables, and fills them once they exist. */
static size_t visit_rows(const lam_mesh *mesh, const lam_layout *layout, bool periodic,
                         lam_media *media) {
  size_t count = 0;
  const lam_medium *lanes[LAM_LANES] = {0};
  for (int64_t index = 0; index < layout->block_count; ++index) {
    const lam_block block = lam_block_at(layout, index);
    LAM_FOR_ROWS_WITHIN (row, &block, LAM_HALO) {
      bool differs = false;
      for (int lane = 0; lane < LAM_LANES; ++lane) {
        const lam_medium *medium =
            medium_at(mesh, periodic, (index * LAM_LANES + lane) * block.rows + row);
        differs = differs || medium != lanes[lane];
        lanes[lane] = medium;
      }
      count += differs;
      if (media->tables) {
        if (differs) {
          fill_table(lanes, &media->tables[count - 1]);
        }
        media->of_row[lam_at(&block, row, 0) / LAM_LANES] = &media->tables[count - 1];
      }
    }
  }
  return count;
}

bool lam_media_create(const lam_mesh *mesh, const lam_layout *layout, bool periodic,
                      lam_media *media) {
  *media = (lam_media){calloc(layout->array_size / LAM_LANES, sizeof(const lam_media_row *)), NULL};
  const size_t count = visit_rows(mesh, layout, periodic, media);
  media->tables = aligned_alloc(alignof(lam_media_row), (count + 1) * sizeof(lam_media_row));
  if (!media->of_row || !media->tables) {
    return false;
  }
  visit_rows(mesh, layout, periodic, media);
  return true;
}

void lam_media_release(lam_media *media) {
  free(media->of_row);
  free(media->tables);
}

#include "mesh/share.h"

#include "support/sum.h"

#include <math.h>
#include <stddef.h>

static double weight_of(const lam_slab *slab, bool by_mass) {
  return by_mass || lam_slab_is_gap(slab) ? slab->mass : slab->state.width;
}

/* The weight of one cell, once every layer lighter than that has been given a cell of its own. */
static double cell_weight(const lam_slab *slabs, bool by_mass, const lam_mesh *mesh) {
  double weight = 0;
  for (;;) {
    lam_sum shared = {0};
    int64_t cells = mesh->cell_count;
    for (int64_t i = 0; i < mesh->layer_count; ++i) {
      if (weight_of(&slabs[i], by_mass) < weight) {
        --cells;
      } else {
        lam_add(&shared, weight_of(&slabs[i], by_mass));
      }
    }
    if (cells == 0 || lam_total(&shared) / (double)cells <= weight) {
      return weight;
    }
    weight = lam_total(&shared) / (double)cells;
  }
}

/* Settles a cell that two layers have equal claims to, by their contents and not their order. */
static bool left_wins_tie(const lam_layer *left, const lam_layer *right) {
  const double differences[] = {
      left->density - right->density,     left->pressure - right->pressure,
      left->stiffness - right->stiffness, left->gamma - right->gamma,
      left->width - right->width,         fabs(left->velocity) - fabs(right->velocity)};
  for (size_t i = 0; i < sizeof differences / sizeof *differences; ++i) {
    if (differences[i] != 0) {
      return differences[i] > 0;
    }
  }
  return true;
}

void lam_share_cells(const lam_slab *slabs, bool by_mass, lam_mesh *mesh) {
  const double tie_margin = 1e-6; /* far above the round-off of a change of units */
  const double weight = cell_weight(slabs, by_mass, mesh);
  lam_sum quota = {0};
  int64_t first = 0;
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    const int64_t layers_to_come = mesh->layer_count - 1 - i;
    int64_t end = mesh->cell_count - layers_to_come;
    if (layers_to_come > 0) {
      lam_add(&quota, fmax(1, weight_of(&slabs[i], by_mass) / weight));
      const bool up = left_wins_tie(&slabs[i].state, &slabs[i + 1].state);
      const double rounded = round(lam_total(&quota) + (up ? tie_margin : -tie_margin));
      if (lam_slab_is_gap(&slabs[i])) { /* exactly one cell, here and at the end of the line */
        end = first + 1;
      } else if (layers_to_come > 1 || !lam_slab_is_gap(&slabs[i + 1])) {
        end = (int64_t)fmin(fmax(rounded, (double)first + 1), (double)end);
      }
    }
    mesh->layers[i].first_cell = first;
    mesh->layers[i].cell_count = end - first;
    first = end;
  }
}

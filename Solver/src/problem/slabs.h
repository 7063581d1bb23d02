/* A problem as a plain list of layers, whether it was given by layers or by cells. */
#ifndef LAMELLA_PROBLEM_SLABS_H
#define LAMELLA_PROBLEM_SLABS_H

#include "lamella/substance.h"

typedef struct lam_slab {
  lam_layer state; /* of a profile: the whole width, the mean density, the first cell's rest */
  const lam_substance *substance; /* may be null */
  double left;
  double right;
  int64_t first_input_cell; /* of a profile only */
  int64_t input_cell_count;
  double mass; /* set by the mesh, which knows the geometry */
} lam_slab;

lam_layer lam_profile_cell(const lam_profile *profile, int64_t cell);

/* Null if the problem has none. Layers count on through the repeats. */
const lam_substance *lam_substance_of(const lam_problem *problem, int64_t layer);

double lam_left_edge(const lam_problem *problem);
double lam_total_width(const lam_problem *problem);

static inline bool lam_slab_is_gap(const lam_slab *slab) {
  return slab->substance && slab->substance->is_gap;
}

int64_t lam_slab_count(const lam_problem *problem);
void lam_list_slabs(const lam_problem *problem, lam_slab *slabs);

#endif

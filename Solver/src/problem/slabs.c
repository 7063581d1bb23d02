#include "problem/slabs.h"

#include "support/sum.h"

#include <stddef.h>

lam_layer lam_profile_cell(const lam_profile *profile, int64_t cell) {
  return (lam_layer){profile->faces[cell + 1] - profile->faces[cell],
                     profile->density[cell],
                     profile->velocity[cell],
                     profile->pressure[cell],
                     profile->gamma[cell],
                     profile->stiffness[cell]};
}

const lam_substance *lam_substance_of(const lam_problem *problem, int64_t layer) {
  return problem->substances && problem->profile.cell_count == 0
             ? &problem->substances[layer % problem->layer_count]
             : NULL;
}

double lam_left_edge(const lam_problem *problem) {
  return problem->profile.cell_count != 0 ? problem->profile.faces[0] : problem->origin;
}

double lam_total_width(const lam_problem *problem) {
  const lam_profile *profile = &problem->profile;
  if (profile->cell_count != 0) {
    return profile->faces[profile->cell_count] - profile->faces[0];
  }
  lam_sum width = {0};
  for (int64_t i = 0; i < problem->layer_count; ++i) {
    lam_add(&width, problem->layers[i].width);
  }
  return lam_total(&width) * (double)problem->repeat;
}

static int64_t end_of_material(const lam_profile *profile, int64_t first) {
  int64_t end = first + 1;
  while (end < profile->cell_count && profile->gamma[end] == profile->gamma[first] &&
         profile->stiffness[end] == profile->stiffness[first]) {
    ++end;
  }
  return end;
}

int64_t lam_slab_count(const lam_problem *problem) {
  const lam_profile *profile = &problem->profile;
  if (profile->cell_count == 0) {
    return problem->layer_count * problem->repeat;
  }
  int64_t count = 0;
  for (int64_t cell = 0; cell < profile->cell_count; cell = end_of_material(profile, cell)) {
    ++count;
  }
  return count;
}

static void list_profile_slabs(const lam_profile *profile, lam_slab *slab) {
  for (int64_t first = 0, end = 0; first < profile->cell_count; first = end, ++slab) {
    end = end_of_material(profile, first);
    lam_sum mass = {0};
    for (int64_t cell = first; cell < end; ++cell) {
      lam_add(&mass, profile->density[cell] * (profile->faces[cell + 1] - profile->faces[cell]));
    }
    *slab = (lam_slab){lam_profile_cell(profile, first),
                       NULL,
                       profile->faces[first],
                       profile->faces[end],
                       first,
                       end - first,
                       0};
    slab->state.width = slab->right - slab->left;
    slab->state.density = lam_total(&mass) / slab->state.width;
  }
}

void lam_list_slabs(const lam_problem *problem, lam_slab *slabs) {
  if (problem->profile.cell_count != 0) {
    list_profile_slabs(&problem->profile, slabs);
    return;
  }
  lam_sum position = {problem->origin, 0};
  for (int64_t i = 0; i < problem->layer_count * problem->repeat; ++i) {
    slabs[i] = (lam_slab){.state = problem->layers[i % problem->layer_count],
                          .substance = lam_substance_of(problem, i)};
    if (lam_slab_is_gap(&slabs[i])) {
      slabs[i].state = (lam_layer){.width = slabs[i].state.width};
    }
    slabs[i].left = lam_total(&position);
    lam_add(&position, slabs[i].state.width);
    slabs[i].right = lam_total(&position);
  }
}

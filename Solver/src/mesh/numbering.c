#include "mesh/numbering.h"

#include <stdlib.h>

static int compare_numbers(double a, double b) { return (a > b) - (a < b); }

static int compare_substances(const lam_substance *a, const lam_substance *b) {
  int order = compare_numbers(a->law, b->law);
  for (int constant = 0; !order && lam_constant_name(constant); ++constant) {
    order = compare_numbers(lam_constant_get(a, constant), lam_constant_get(b, constant));
  }
  return order;
}

static int compare_materials(const lam_mesh_layer *a, const lam_mesh_layer *b) {
  if (lam_is_gap(a) || lam_is_gap(b)) {
    return lam_is_gap(a) - lam_is_gap(b);
  }
  if (!a->medium) {
    return a->gamma != b->gamma ? compare_numbers(a->gamma, b->gamma)
                                : compare_numbers(a->stiffness, b->stiffness);
  }
  int order = compare_substances(a->substance, b->substance);
  order = order ? order : compare_numbers(a->medium->gamma, b->medium->gamma);
  return order ? order : compare_numbers(a->medium->stiffness, b->medium->stiffness);
}

static int by_position(const void *first, const void *second) {
  const lam_mesh_layer *a = first;
  const lam_mesh_layer *b = second;
  return (a->first_cell > b->first_cell) - (a->first_cell < b->first_cell);
}

static int by_material(const void *first, const void *second) {
  const int order = compare_materials(first, second);
  return order ? order : by_position(first, second);
}

/* Sorts, since input with blurred interfaces can have a material in every cell. */
void lam_number_materials(lam_mesh *mesh) {
  lam_mesh_layer *layers = mesh->layers;
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    layers[i].material = i;
  }
  qsort(layers, (size_t)mesh->layer_count, sizeof *layers, by_material);
  for (int64_t i = 1; i < mesh->layer_count; ++i) {
    if (compare_materials(&layers[i - 1], &layers[i]) == 0) {
      layers[i].material = layers[i - 1].material; /* the first layer of this material */
    }
  }
  qsort(layers, (size_t)mesh->layer_count, sizeof *layers, by_position);
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    const int64_t first = layers[i].material;
    layers[i].material = first == i ? mesh->material_count++ : layers[first].material;
  }
}

/* The cells of a problem and their initial state, from left to right. */
#ifndef LAMELLA_MESH_MESH_H
#define LAMELLA_MESH_MESH_H

#include "geometry/geometry.h"
#include "lamella/settings.h"
#include "material/medium.h"

typedef struct lam_mesh_layer {
  int64_t first_cell;
  int64_t cell_count;
  int64_t material; /* distinct ones, in order of appearance */
  double gamma;     /* of the nearest stiffened gas at time 0 */
  double stiffness;
  /* Both are null if the problem has no substances. A gap is one broken cell, which it has taken
   * from a neighbour, and has that neighbour's medium. */
  const lam_substance *substance;
  const lam_medium *medium;
  int host_side; /* of a gap: -1 if that neighbour is on the left, and 1 if on the right */
} lam_mesh_layer;

typedef struct lam_mesh {
  int64_t cell_count;
  double *faces; /* cell_count + 1 positions */
  double *mass;
  double *density;
  double *velocity;
  double *pressure; /* the pulse included */
  int64_t layer_count;
  int64_t material_count;
  lam_mesh_layer *layers;
  lam_shape shape;
  lam_medium *media; /* of the problem's substances */
  bool general;      /* some layer is more than a plain stiffened gas */
} lam_mesh;

static inline bool lam_is_gap(const lam_mesh_layer *layer) {
  return layer->substance && layer->substance->is_gap;
}

/* Refuses a mesh that cannot hold the problem's layers. The problem has been checked. */
lam_status lam_mesh_check(const lam_problem *problem, lam_mesh_kind kind, int64_t cell_count,
                          lam_error *error);

/* Interfaces lie on faces; each layer keeps its width, mass, momentum and energy. */
lam_status lam_mesh_build(const lam_problem *problem, lam_mesh_kind kind, int64_t cell_count,
                          lam_mesh *mesh, lam_error *error);

/* Accepts a zeroed mesh. */
void lam_mesh_release(lam_mesh *mesh);

/* The medium of any layer, with or without a substance. */
lam_medium lam_mesh_medium(const lam_mesh *mesh, int64_t layer);

/* A cell's state at time 0, as the nearest stiffened gas of its layer. */
lam_layer lam_mesh_state(const lam_mesh *mesh, int64_t layer, int64_t cell);
double lam_mesh_energy(const lam_mesh *mesh, int64_t layer, int64_t cell);

/* The index of the layer that holds a cell. */
int64_t lam_mesh_layer_of(const lam_mesh *mesh, int64_t cell);

#endif

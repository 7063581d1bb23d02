/* A jump in the initial state sends out fronts that are one cell wide, which is sharper than a
 * limited viscosity can hold. They overshoot, unless the run starts at first order. */
#ifndef LAMELLA_MESH_BIRTHS_H
#define LAMELLA_MESH_BIRTHS_H

#include "mesh/mesh.h"

typedef struct lam_births {
  bool has_jumps;
  /* False if the state is smooth, or if every jump gives strong waves between cells of like mass:
   * those settle by themselves, and a first-order start would only smear them. */
  bool would_ring;
  double pressure_range; /* of the state, its first waves and the loads, by linear acoustics */
  double velocity_range; /* likewise */
  /* A face whose two cells differ so much that its waves overshoot even so, or 0. */
  int64_t mismatched_face;
} lam_births;

lam_births lam_survey_births(const lam_problem *problem, const lam_mesh *mesh);

/* The pressure between the waves of a jump, by linear acoustics. */
double lam_pressure_behind_jump(const lam_layer *left, const lam_layer *right);

/* Whether that wave changes p + Pi by a good part. */
bool lam_is_strong_wave(const lam_layer *ahead, double behind);

#endif

/* The cells at an end of the line that stay as they are until a wave arrives: they share one
 * pressure and velocity, which the boundary keeps. A scheme may leave them out of its steps. */
#ifndef LAMELLA_MESH_QUIET_H
#define LAMELLA_MESH_QUIET_H

#include "mesh/mesh.h"

/* Enough for LAM_MAX_CELLS, since the parts shrink geometrically. */
enum { LAM_MOST_QUIET_PARTS = 128 };

/* Some cells, counted from the end, with what they add to a step's report. */
typedef struct lam_quiet_part {
  int64_t cells;
  double mass;
  double compliance;
  double heat;
  double stable_step;
} lam_quiet_part;

/* The parts that may be left out, from the largest down to the empty one. */
typedef struct lam_quiet_end {
  double pressure;
  double velocity;
  int part_count;
  lam_quiet_part parts[LAM_MOST_QUIET_PARTS];
} lam_quiet_end;

/* Each end gets only the empty part unless `wanted`. */
void lam_find_quiet_ends(const lam_problem *problem, const lam_mesh *mesh, bool wanted,
                         lam_quiet_end ends[2]);

/* The index of the largest part that has at most so many cells. */
int lam_quiet_part_within(const lam_quiet_end *end, double cells);

#endif

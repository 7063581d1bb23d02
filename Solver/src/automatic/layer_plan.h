/* The cells of one layer, from a density of cells that is a sum of parts: a uniform one, those that
 * decay from each edge, and one that decays with the distance from the centre. */
#ifndef LAMELLA_AUTOMATIC_LAYER_PLAN_H
#define LAMELLA_AUTOMATIC_LAYER_PLAN_H

#include "geometry/geometry.h"

typedef struct lam_grading {
  double edge_widths[2]; /* of the first and the last cell; infinite if they are not graded */
  double cells;          /* over which those widths grow by a factor of e */
} lam_grading;

/* One grading bridges a contrast of mass or speed, and one sharpens a shock that nears the edge. */
enum { LAM_GRADING_CONTRAST, LAM_GRADING_SHOCK, LAM_GRADINGS };

typedef struct lam_layer_plan {
  double left;
  double width;
  double bulk_cells;
  lam_grading gradings[LAM_GRADINGS];
  /* In a cylinder or sphere: the volume inside the layer once that has been compressed, and the
   * cells over which the enclosed volume then grows by a factor of e. */
  double core_volume;
  double radial_cells;
} lam_layer_plan;

/* The cells, not a whole number, from the left edge to a depth. */
double lam_cells_within(const lam_layer_plan *plan, const lam_shape *shape, double depth);

double lam_cell_width_at(const lam_layer_plan *plan, const lam_shape *shape, double depth);

void lam_divide_layer(const lam_layer_plan *plan, const lam_shape *shape, int64_t count,
                      double *widths);

#endif

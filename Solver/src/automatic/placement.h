/* Where the cells of an automatic mesh go, at a given resolution. */
#ifndef LAMELLA_AUTOMATIC_PLACEMENT_H
#define LAMELLA_AUTOMATIC_PLACEMENT_H

#include "lamella/problem.h"

/* The resolution of the first trial. */
double lam_first_resolution(const lam_problem *problem);

/* Waves cross `resolution` cells on their way through the stack. Thin layers, graded edges and
 * curvature add cells to those, in proportion. */
lam_status lam_place_cells(const lam_problem *problem, double resolution, lam_spacing *spacing,
                           lam_error *error);

/* Zeroed arrays for that many cells and layers; false if memory ran out. */
bool lam_spacing_create(int64_t cell_count, int64_t layer_count, lam_spacing *spacing,
                        double **widths, double **layer_cells);
void lam_spacing_release(lam_spacing *spacing);

#endif

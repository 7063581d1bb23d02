/* A face moves as a rigid piston of half its cells' mass. A soft layer that is lighter than that
 * piston, a cushion, has to stop it alone, and is crushed far past the pressure of the impact. */
#ifndef LAMELLA_MESH_CUSHION_H
#define LAMELLA_MESH_CUSHION_H

#include "mesh/mesh.h"

/* The time that sound takes to cross the cell that presses on a cushion; infinity for other layers.
 */
double lam_piston_crossing_time(const lam_problem *problem, const lam_mesh *mesh, int64_t layer);

#endif

/* Putting a problem's initial state into the cells of a mesh. */
#ifndef LAMELLA_MESH_FILL_H
#define LAMELLA_MESH_FILL_H

#include "mesh/mesh.h"
#include "problem/slabs.h"

/* Sets each slab's mass. */
void lam_weigh_slabs(const lam_problem *problem, const lam_mesh *mesh, lam_slab *slabs);

/* On entry mesh->mass holds, for the layer's cells, numbers proportional to their widths, or to
 * their masses if `by_mass`. Sets the cells' right faces, masses and states. */
void lam_fill_layer(const lam_problem *problem, const lam_slab *slab, const lam_mesh_layer *layer,
                    bool by_mass, lam_mesh *mesh);

/* Takes over the profile's own cells. */
void lam_fill_from_profile(const lam_profile *profile, lam_mesh *mesh);

void lam_add_pulse(const lam_pulse *pulse, lam_mesh *mesh);

#endif

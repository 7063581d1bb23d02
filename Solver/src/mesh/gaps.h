/* A gap is one broken cell of a neighbouring layer, its host, whose volume starts larger by the
 * gap's. So no face needs two velocities. */
#ifndef LAMELLA_MESH_GAPS_H
#define LAMELLA_MESH_GAPS_H

#include "mesh/mesh.h"
#include "problem/slabs.h"

/* The lighter neighbour, whose mass is missed least. */
int64_t lam_gap_host(const lam_slab *slabs, int64_t slab_count, int64_t gap);

/* A layer's cells, with those of the gaps that it hosts. */
lam_mesh_layer lam_cells_with_gaps(const lam_slab *slabs, const lam_mesh *mesh, int64_t layer);

/* Widens the cell of each gap, which its host has filled. */
void lam_open_gaps(const lam_slab *slabs, lam_mesh *mesh);

/* The specific energy of a gap's cell at time 0. */
double lam_gap_energy(const lam_mesh *mesh, int64_t gap);

#endif

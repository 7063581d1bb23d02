#ifndef LAMELLA_MESH_NUMBERING_H
#define LAMELLA_MESH_NUMBERING_H

#include "mesh/mesh.h"

/* Gives layers of the same material the same number, counting in order of appearance. */
void lam_number_materials(lam_mesh *mesh);

#endif

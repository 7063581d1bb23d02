#include "mesh/cushion.h"

#include "material/stiffened_gas.h"

double lam_piston_crossing_time(const lam_problem *problem, const lam_mesh *mesh, int64_t layer) {
  const double heavier = 4; /* than the whole layer; an automatic mesh stays below this */
  const lam_mesh_layer *cells = &mesh->layers[layer];
  double mass = 0; /* per area */
  for (int64_t cell = cells->first_cell; cell < cells->first_cell + cells->cell_count; ++cell) {
    mass += mesh->density[cell] * (mesh->faces[cell + 1] - mesh->faces[cell]);
  }
  const lam_layer own = lam_mesh_state(mesh, layer, cells->first_cell);
  double time = INFINITY;
  for (int side = -1; side <= 1 && !lam_is_gap(cells); side += 2) {
    const int64_t other = (layer + side + mesh->layer_count) % mesh->layer_count;
    if (other != layer + side && problem->left.kind != LAM_BOUNDARY_PERIODIC) {
      continue;
    }
    const lam_mesh_layer *next = &mesh->layers[other];
    const lam_layer piston =
        lam_mesh_state(mesh, other, next->first_cell + (side < 0 ? next->cell_count - 1 : 0));
    const double modulus = lam_gas_modulus(piston.gamma, piston.stiffness, piston.pressure);
    if (piston.density * piston.width > heavier * mass && piston.density > heavier * own.density) {
      time = fmin(time, piston.width * sqrt(piston.density / modulus));
    }
  }
  return time;
}

#include "mesh/gaps.h"

#include "material/material.h"
#include "material/stress.h"

int64_t lam_gap_host(const lam_slab *slabs, int64_t slab_count, int64_t gap) {
  if (gap == 0 || gap == slab_count - 1) {
    return gap == 0 ? 1 : gap - 1;
  }
  return slabs[gap + 1].state.density < slabs[gap - 1].state.density ? gap + 1 : gap - 1;
}

static bool hosts(const lam_slab *slabs, int64_t count, int64_t layer, int64_t other) {
  return other >= 0 && other < count && lam_slab_is_gap(&slabs[other]) &&
         lam_gap_host(slabs, count, other) == layer;
}

lam_mesh_layer lam_cells_with_gaps(const lam_slab *slabs, const lam_mesh *mesh, int64_t layer) {
  lam_mesh_layer cells = mesh->layers[layer];
  const bool before = hosts(slabs, mesh->layer_count, layer, layer - 1);
  cells.first_cell -= before;
  cells.cell_count += before + hosts(slabs, mesh->layer_count, layer, layer + 1);
  return cells;
}

/* A gas fills the gap and cools. Condensed matter leaves a cavity, and keeps its energy. */
static double energy_in_gap(const lam_medium *medium, double host_density, double host_pressure,
                            double density) {
  const double energy = lam_energy_at(medium, 1 / host_density, host_pressure);
  const bool is_gas = medium->law == LAM_LAW_JWL ||
                      (medium->law == LAM_LAW_STIFFENED_GAS && medium->stiffness == 0);
  return is_gas ? lam_isentropic_energy(medium, 1 / host_density, energy, 1 / density) : energy;
}

double lam_gap_energy(const lam_mesh *mesh, int64_t gap) {
  const lam_mesh_layer *layer = &mesh->layers[gap];
  const int64_t host_cell = layer->first_cell + layer->host_side;
  return energy_in_gap(layer->medium, mesh->density[host_cell], mesh->pressure[host_cell],
                       mesh->density[layer->first_cell]);
}

void lam_open_gaps(const lam_slab *slabs, lam_mesh *mesh) {
  for (int64_t i = 0; i < mesh->layer_count; ++i) {
    if (!lam_slab_is_gap(&slabs[i])) {
      continue;
    }
    lam_mesh_layer *layer = &mesh->layers[i];
    const int64_t cell = layer->first_cell;
    layer->host_side = (int)(lam_gap_host(slabs, mesh->layer_count, i) - i);
    if (layer->host_side < 0) {
      mesh->faces[cell + 1] = slabs[i].right;
    }
    const double vacuum = lam_shell_volume(&mesh->shape, slabs[i].left, slabs[i].state.width);
    if (vacuum == 0) {
      continue;
    }
    mesh->density[cell] /= 1 + vacuum * mesh->density[cell] / mesh->mass[cell];
    mesh->pressure[cell] =
        fmax(lam_pressure_at(layer->medium, 1 / mesh->density[cell], lam_gap_energy(mesh, i)),
             lam_cutoff_after(layer->medium->cutoff, LAM_BROKEN));
  }
}

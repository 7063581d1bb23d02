#include "mesh/quiet.h"

#include "material/material.h"
#include "material/stress.h"
#include "problem/signal.h"

/* Passing to the next part costs about two steps, and cells that join early cost every step. */
enum { LEAST_GROWTH = 32 };
static const double growth_share = 0.08; /* of the cells that are solved, on each side */

static int64_t cell_from(const lam_mesh *mesh, int side, int64_t depth) {
  return side ? mesh->cell_count - 1 - depth : depth;
}

static bool keeps_state(const lam_boundary *boundary, const lam_quiet_end *end) {
  if (lam_boundary_has_signal(boundary)) {
    const lam_range range = lam_signal_range(&boundary->signal);
    const double own = boundary->kind == LAM_BOUNDARY_PRESSURE ? end->pressure : end->velocity;
    return range.low == own && range.high == own;
  }
  return boundary->kind == LAM_BOUNDARY_OPEN ||
         (boundary->kind == LAM_BOUNDARY_WALL && end->velocity == 0);
}

/* Tension may break a cell at once, and flow that is not planar converges or spreads. */
static int64_t count_quiet_cells(const lam_mesh *mesh, int side, const lam_quiet_end *end) {
  if (end->pressure < 0 || (mesh->shape.kind != LAM_GEOMETRY_PLANAR && end->velocity != 0)) {
    return 0;
  }
  int64_t depth = 0;
  for (int64_t k = 0; k < mesh->layer_count; ++k) {
    const lam_mesh_layer *layer = &mesh->layers[side ? mesh->layer_count - 1 - k : k];
    for (const int64_t last = depth + layer->cell_count; depth < last; ++depth) {
      const int64_t cell = cell_from(mesh, side, depth);
      if (lam_is_gap(layer) || mesh->pressure[cell] != end->pressure ||
          mesh->velocity[cell] != end->velocity) {
        return depth;
      }
    }
  }
  return depth;
}

static void add_cell(const lam_mesh *mesh, const lam_medium *medium, int64_t cell,
                     lam_quiet_part *part) {
  const double volume = 1 / mesh->density[cell];
  const double pressure = mesh->pressure[cell];
  const double mass = mesh->mass[cell];
  const double modulus = lam_wave_modulus(*medium, lam_terms_at(medium, volume), LAM_INTACT, volume,
                                          pressure, pressure <= medium->cutoff);
  const double area = lam_max(lam_area_at(&mesh->shape, mesh->faces[cell]),
                              lam_area_at(&mesh->shape, mesh->faces[cell + 1]));
  ++part->cells;
  part->mass += mass;
  part->compliance += mass * volume / modulus;
  part->heat += mass * volume * (mesh->general ? modulus : pressure + medium->stiffness);
  part->stable_step = lam_min(mass * sqrt(volume / modulus) / area, part->stable_step);
}

static void sum_parts(const lam_mesh *mesh, int side, lam_quiet_end *end) {
  lam_quiet_part sums = {.stable_step = INFINITY};
  int64_t layer = side ? mesh->layer_count : -1;
  int64_t left_in_layer = 0;
  lam_medium medium = {0};
  for (int k = end->part_count - 1; k >= 0; --k) {
    for (; sums.cells < end->parts[k].cells; --left_in_layer) {
      if (left_in_layer == 0) {
        layer += side ? -1 : 1;
        left_in_layer = mesh->layers[layer].cell_count;
        medium = lam_mesh_medium(mesh, layer);
      }
      add_cell(mesh, &medium, cell_from(mesh, side, sums.cells), &sums);
    }
    end->parts[k] = sums;
  }
}

static void divide_into_parts(const lam_mesh *mesh, int side, int64_t quiet, int64_t loud,
                              lam_quiet_end *end) {
  end->part_count = 0;
  int64_t margin = LEAST_GROWTH;
  while (loud >= 0 && quiet - margin >= LEAST_GROWTH &&
         end->part_count < LAM_MOST_QUIET_PARTS - 1) {
    end->parts[end->part_count++].cells = quiet - margin;
    margin += (int64_t)fmax(LEAST_GROWTH, growth_share * (double)(loud + 2 * margin));
  }
  end->parts[end->part_count++].cells = 0;
  sum_parts(mesh, side, end);
}

void lam_find_quiet_ends(const lam_problem *problem, const lam_mesh *mesh, bool wanted,
                         lam_quiet_end ends[2]) {
  int64_t cells[2];
  for (int side = 0; side < 2; ++side) {
    lam_quiet_end *end = &ends[side];
    end->pressure = mesh->pressure[cell_from(mesh, side, 0)];
    end->velocity = mesh->velocity[cell_from(mesh, side, 0)];
    cells[side] = wanted && keeps_state(side ? &problem->right : &problem->left, end)
                      ? count_quiet_cells(mesh, side, end)
                      : 0;
  }
  const int64_t loud = mesh->cell_count - cells[0] - cells[1];
  /* Not a loop: in one, GCC 14 with sanitizers loses the value of cells[1]. */
  divide_into_parts(mesh, 0, cells[0], loud, &ends[0]);
  divide_into_parts(mesh, 1, cells[1], loud, &ends[1]);
}

int lam_quiet_part_within(const lam_quiet_end *end, double cells) {
  int part = 0;
  while (part < end->part_count - 1 && (double)end->parts[part].cells > cells) {
    ++part;
  }
  return part;
}

#include "mesh/fill.h"

#include "support/sum.h"

#include <math.h>

/* In this file, the width of a piece of fluid stands for its volume. */
static lam_layer input_piece(const lam_profile *profile, const lam_shape *shape, int64_t cell) {
  lam_layer piece = lam_profile_cell(profile, cell);
  piece.width = lam_shell_volume(shape, profile->faces[cell], piece.width);
  return piece;
}

void lam_weigh_slabs(const lam_problem *problem, const lam_mesh *mesh, lam_slab *slabs) {
  for (lam_slab *slab = slabs; slab < slabs + mesh->layer_count; ++slab) {
    lam_sum mass = {0};
    for (int64_t k = 0; k < slab->input_cell_count; ++k) {
      const lam_layer piece =
          input_piece(&problem->profile, &mesh->shape, slab->first_input_cell + k);
      lam_add(&mass, piece.density * piece.width);
    }
    slab->mass =
        slab->input_cell_count > 0
            ? lam_total(&mass)
            : slab->state.density * lam_shell_volume(&mesh->shape, slab->left, slab->state.width);
  }
}

static void set_cell(lam_mesh *mesh, int64_t cell, const lam_layer *state) {
  mesh->mass[cell] = state->density * state->width;
  mesh->density[cell] = state->density;
  mesh->velocity[cell] = state->velocity;
  mesh->pressure[cell] = state->pressure;
}

/* Walks through a slab's input cells, handing out pieces of a given width or mass. */
typedef struct cursor {
  const lam_profile *profile;
  const lam_shape *shape;
  bool by_mass;
  int64_t cell;
  int64_t end;
  double width_taken; /* from `cell` */
} cursor;

/* Merges a piece into a cell of the same material. Mass, momentum and energy add up: the kinetic
 * energy of their relative motion becomes heat. */
static void merge(lam_layer *cell, const lam_layer *piece) {
  if (cell->width == 0) {
    *cell = *piece;
    return;
  }
  const double cell_mass = cell->density * cell->width;
  const double piece_mass = piece->density * piece->width;
  const double mass_share = piece_mass / (cell_mass + piece_mass);
  const double slip = piece->velocity - cell->velocity;
  const double heat = 0.5 * cell_mass * mass_share * slip * slip;
  cell->width += piece->width;
  cell->density += (piece->density - cell->density) * piece->width / cell->width;
  cell->velocity += mass_share * slip;
  cell->pressure +=
      ((piece->pressure - cell->pressure) * piece->width + (cell->gamma - 1) * heat) / cell->width;
}

static lam_layer take(cursor *input, double amount) {
  lam_layer cell = {0};
  while (amount > 0 && input->cell < input->end) {
    lam_layer piece = input_piece(input->profile, input->shape, input->cell);
    const double per_width = input->by_mass ? piece.density : 1;
    piece.width -= input->width_taken;
    if (amount < piece.width * per_width) {
      piece.width = amount / per_width;
      input->width_taken += piece.width;
      amount = 0;
    } else {
      amount -= piece.width * per_width;
      input->width_taken = 0;
      ++input->cell;
    }
    if (piece.width > 0) {
      merge(&cell, &piece);
    }
  }
  return cell;
}

void lam_fill_layer(const lam_problem *problem, const lam_slab *slab, const lam_mesh_layer *layer,
                    bool by_mass, lam_mesh *mesh) {
  const int64_t end = layer->first_cell + layer->cell_count;
  lam_sum weights = {0};
  for (int64_t cell = layer->first_cell; cell < end; ++cell) {
    lam_add(&weights, mesh->mass[cell]);
  }
  cursor input = {&problem->profile,
                  &mesh->shape,
                  by_mass,
                  slab->first_input_cell,
                  slab->first_input_cell + slab->input_cell_count,
                  0};
  const lam_shape *shape = &mesh->shape;
  const bool by_volume = by_mass && shape->kind != LAM_GEOMETRY_PLANAR;
  lam_sum position = {slab->left, 0};
  lam_sum enclosed = {lam_volume_within(shape, slab->left), 0};
  for (int64_t cell = layer->first_cell; cell < end; ++cell) {
    const double share = mesh->mass[cell] / lam_total(&weights);
    const double width = share * slab->state.width;
    lam_layer state = slab->state;
    state.width = by_volume ? share * slab->mass / state.density
                            : lam_shell_volume(shape, lam_total(&position), width);
    if (slab->input_cell_count > 0) {
      /* The last cell takes whatever rounding has left. */
      state =
          take(&input, cell == end - 1 ? INFINITY : state.width * (by_mass ? state.density : 1));
    }
    set_cell(mesh, cell, &state);
    lam_add(&position, shape->kind == LAM_GEOMETRY_PLANAR ? state.width : width);
    lam_add(&enclosed, state.width);
    mesh->faces[cell + 1] =
        by_volume ? lam_position_enclosing(shape, lam_total(&enclosed)) : lam_total(&position);
  }
  mesh->faces[end] = slab->right;
}

void lam_fill_from_profile(const lam_profile *profile, lam_mesh *mesh) {
  for (int64_t cell = 0; cell < profile->cell_count; ++cell) {
    const lam_layer state = input_piece(profile, &mesh->shape, cell);
    set_cell(mesh, cell, &state);
    mesh->faces[cell + 1] = profile->faces[cell + 1];
  }
}

/* The pulse's shape in a cell that spans middle +- half, both in pulse widths from its center.
 * That is its value at the middle, as in the paper's convergence tables, unless the cell is so wide
 * that the pulse could fall between two middles; then it is its mean. */
static double shape_in_cell(lam_pulse_shape shape, double middle, double half) {
  const bool resolved = half < 0.11; /* not round, so that no tidy mesh lands on it */
  middle = fabs(middle);
  if (shape == LAM_PULSE_GAUSSIAN) {
    return resolved ? exp(-middle * middle)
                    : sqrt(M_PI) * (erfc(middle - half) - erfc(middle + half)) / (4 * half);
  }
  if (resolved) {
    return middle < 0.5 ? pow(cos(M_PI * middle), 2) : 0;
  }
  const double low = fmax(middle - half, -0.5);
  const double high = fmin(middle + half, 0.5);
  const double span = fmax(high - low, 0);
  return (span + cos(M_PI * (high + low)) * sin(M_PI * span) / M_PI) / (4 * half);
}

void lam_add_pulse(const lam_pulse *pulse, lam_mesh *mesh) {
  for (int64_t i = 0; pulse->shape != LAM_PULSE_NONE && i < mesh->layer_count; ++i) {
    const lam_mesh_layer *layer = &mesh->layers[i];
    const int64_t end = layer->first_cell + (lam_is_gap(layer) ? 0 : layer->cell_count);
    for (int64_t cell = layer->first_cell; cell < end; ++cell) {
      const double middle = 0.5 * (mesh->faces[cell] + mesh->faces[cell + 1]) - pulse->center;
      const double half = 0.5 * (mesh->faces[cell + 1] - mesh->faces[cell]);
      mesh->pressure[cell] += pulse->amplitude * shape_in_cell(pulse->shape, middle / pulse->width,
                                                               half / pulse->width);
    }
  }
}

#include "schemes/implicit/window.h"

#include "material/stiffened_gas.h"

#include <math.h>

/* An implicit step reaches every cell, if ever so faintly. A wave has arrived once the pressure has
 * changed by this share of its range. */
static const double faint_share = 1e-11;
static const double round_off = 1e-14; /* of a general law's pressure, as a share of its modulus */

void lam_choose_window(const lam_implicit *self, const double most_quiet_cells[2],
                       lam_state *state) {
  for (int side = 0; side < 2; ++side) {
    const lam_quiet_end *end = &self->quiet[side];
    state->quiet_cells[side] =
        (double)end->parts[lam_quiet_part_within(end, most_quiet_cells[side])].cells;
  }
  /* Padding can make the layout of nearly all cells larger than that of all. */
  const lam_layout layout = lam_window_of(self, state).layout;
  if (layout.array_size > self->whole.array_size || layout.block_count > self->whole.block_count) {
    state->quiet_cells[0] = state->quiet_cells[1] = 0;
  }
}

static double quiet_value(const lam_implicit *self, lam_state_array_id array, int side, double time,
                          int64_t index) {
  const lam_mesh *mesh = &self->mesh;
  switch (array) {
  case LAM_STATE_VOLUME:
    return 1 / mesh->density[index];
  case LAM_STATE_VELOCITY:
    return self->quiet[side].velocity;
  case LAM_STATE_PRESSURE:
  case LAM_STATE_PEAK:
    return self->quiet[side].pressure;
  case LAM_STATE_INTEGRAL:
    return self->quiet[side].pressure * time;
  case LAM_STATE_ENERGY:
    return lam_mesh_energy(mesh, lam_mesh_layer_of(mesh, index), index);
  case LAM_STATE_ENCLOSED:
    return lam_volume_within(&mesh->shape, mesh->faces[index]);
  default:
    return 0;
  }
}

void lam_read_array(const lam_implicit *self, const lam_state *state, lam_state_array_id array,
                    double time, int64_t first, int64_t count, double *line) {
  const lam_window window = lam_window_of(self, state);
  const int64_t window_end = window.first + window.layout.cell_count + lam_is_on_faces(array);
  const int64_t end = first + count;
  int64_t next = first;
  for (; next < end && next < window.first; ++next) {
    line[next - first] = quiet_value(self, array, 0, time, next);
  }
  const int64_t inside = (end < window_end ? end : window_end) - next;
  if (inside > 0) {
    lam_gather(&window.layout, lam_state_array(self, state, array), next - window.first, inside,
               line + (next - first));
    next += inside;
  }
  for (; next < end; ++next) {
    line[next - first] = quiet_value(self, array, 1, time, next);
  }
}

/* Gives a state the window of `shape`. Cells that it loses must be quiet. */
static void move_window(const lam_implicit *self, const lam_state *shape, double time,
                        lam_state *state) {
  const lam_window window = lam_window_of(self, shape);
  double *line = self->stage.system.offset; /* free between steps */
  for (lam_state_array_id array = 0; array < LAM_STATE_ARRAYS; ++array) {
    double *values = lam_state_array(self, state, array);
    if (values) {
      const int64_t count = window.layout.cell_count + lam_is_on_faces(array);
      lam_read_array(self, state, array, time, window.first, count, line);
      lam_scatter(&window.layout, line, 0, count, values);
      lam_fetch_all_halos(&window.layout, values);
    }
  }
  state->quiet_cells[0] = shape->quiet_cells[0];
  state->quiet_cells[1] = shape->quiet_cells[1];
}

static bool wave_is_at_edge(const lam_implicit *self, int side) {
  const lam_stage *stage = &self->stage;
  const lam_mesh *mesh = &self->mesh;
  const double pressure = self->quiet[side].pressure;
  double faint = faint_share * stage->conservative.pressure_range;
  if (mesh->general) {
    const int64_t cell = self->first_cell + side * (stage->layout.cell_count - 1);
    const lam_mesh_layer *layer = &mesh->layers[lam_mesh_layer_of(mesh, cell)];
    faint += round_off * lam_gas_modulus(layer->gamma, layer->stiffness, pressure);
  }
  return self->outside[side].is_quiet &&
         !(fabs(stage->output.pressure[stage->ends[side].cell] - pressure) <= faint);
}

/* Returns whether a wave has reached an edge, and then gives `to` a wider window. */
static bool widen(const lam_implicit *self, int parts, lam_state *to) {
  double cells[2] = {to->quiet_cells[0], to->quiet_cells[1]};
  bool reached = false;
  for (int side = 0; side < 2; ++side) {
    if (wave_is_at_edge(self, side)) {
      const lam_quiet_end *end = &self->quiet[side];
      const int part = lam_quiet_part_within(end, cells[side]) + parts;
      cells[side] = part < end->part_count ? (double)end->parts[part].cells : 0;
      reached = true;
    }
  }
  if (reached) {
    lam_choose_window(self, cells, to);
  }
  return reached;
}

/* A step that carries a wave to the window's edge is taken again in a wider one. `from` then gets
 * its own window back, so that no attempt changes the bits of a later one. */
void lam_implicit_attempt(lam_stepper *stepper, const lam_step *step, const lam_state *from,
                          lam_state *to, lam_step_report *report) {
  lam_implicit *self = (lam_implicit *)stepper;
  lam_state start = *from;
  to->quiet_cells[0] = from->quiet_cells[0];
  to->quiet_cells[1] = from->quiet_cells[1];
  for (int parts = 1;; parts *= 2) {
    lam_set_stage(self, to);
    *report = (lam_step_report){0};
    lam_sdirk_step(self, step, &start, to, report);
    if (!widen(self, parts, to)) {
      break;
    }
    move_window(self, to, step->time, &start);
  }
  if (lam_solved_cells(stepper, &start) != lam_solved_cells(stepper, from)) {
    move_window(self, from, step->time, &start);
  }
}

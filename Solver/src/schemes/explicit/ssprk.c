/* A step of the explicit scheme as a sequence of stages. */
#include "schemes/explicit/stepper.h"

#include <math.h>

/* SSPRK methods in the form of lam_explicit_stage. */
typedef struct runge_kutta {
  double weights[3];
  double times[3];
} runge_kutta;

static const runge_kutta methods[3] = {
    {{1}, {0}}, {{1, 0.5}, {0, 1}}, {{1, 0.25, 2.0 / 3}, {0, 1, 0.5}}};

static const lam_boundary *end_of(const lam_tiled *tiled, int side) {
  return side ? &tiled->problem->right : &tiled->problem->left;
}

lam_face_flux lam_explicit_end_flux(const lam_explicit *self, const lam_explicit_stage *stage,
                                    const lam_layer *inside, int side, const lam_ledger *ledger,
                                    double time) {
  const lam_beyond beyond = {end_of(&self->tiled, side), &self->beyond[side], side ? 1 : -1,
                             side ? ledger->right_wake : ledger->left_wake};
  lam_face_flux flux = lam_end_face_flux(&beyond, inside, time);
  const lam_boundary_kind kind = beyond.boundary->kind;
  if (lam_is_general(stage->physics) && kind != LAM_BOUNDARY_PRESSURE) {
    const int64_t cell = lam_end_cell(&self->tiled, side, 0);
    const double relief = kind == LAM_BOUNDARY_OPEN ? 0 : stage->current.relief[cell];
    flux.pressure = fmax(flux.pressure - relief, lam_cell_cutoff(stage, cell));
  }
  return flux;
}

/* The end cell's slopes see the imposed value halfway to its ghost. */
static lam_face_flux prepare_end(const lam_explicit *self, const lam_explicit_stage *stage,
                                 int side, const lam_ledger *ledger, double time) {
  const lam_boundary *end = end_of(&self->tiled, side);
  const int64_t cell = lam_end_cell(&self->tiled, side, 0);
  const int64_t ghost = lam_end_cell(&self->tiled, side, 1);
  double *imposed =
      end->kind == LAM_BOUNDARY_PRESSURE ? stage->current.pressure : stage->current.velocity;
  if (end->kind != LAM_BOUNDARY_OPEN) {
    const double value = end->kind == LAM_BOUNDARY_WALL ? 0 : lam_signal_at(&end->signal, time);
    imposed[ghost] = 2 * value - imposed[cell];
  }
  const double outward = side ? 1 : -1;
  const lam_layer inside = lam_fluid_at_face(stage, cell, outward, lam_velocity_slope(stage, cell),
                                             lam_pressure_slope(stage, cell));
  return lam_explicit_end_flux(self, stage, &inside, side, ledger, time);
}

static double run_stage(const lam_explicit *self, const lam_explicit_stage *stage,
                        const lam_ledger *ledger, double time, int threads) {
  const lam_tiled *tiled = &self->tiled;
  lam_fill_ghosts(tiled, stage->current.volume);
  lam_fill_ghosts(tiled, stage->current.velocity);
  lam_fill_ghosts(tiled, stage->current.pressure);
  lam_fill_ghosts(tiled, stage->current.impedance);
  if (lam_is_general(stage->physics)) {
    lam_fill_ghosts(tiled, stage->current.stiffness);
    lam_fill_ghosts(tiled, stage->current.relief);
    lam_fill_ghosts(tiled, stage->past.damage);
    lam_fill_ghosts(tiled, stage->past.deviator);
  }
  if (lam_is_curved(stage->physics)) {
    stage->current.enclosed[-1] =
        lam_volume_within(&tiled->mesh.shape, tiled->mesh.faces[0]) + ledger->left_shift;
  }
  for (int side = 0; side < 2 && !tiled->periodic; ++side) {
    stage->ends[side] = prepare_end(self, stage, side, ledger, time);
  }
  return lam_sweep_tiles(tiled, threads, self->kernel, stage);
}

double lam_explicit_first_step(const lam_explicit *self, const lam_state *state) {
  lam_face_flux ends[2];
  double end_areas[2];
  lam_explicit_stage stage = self->constants;
  stage.start = stage.current = lam_particles_in(self, state->values);
  stage.past = lam_deformations_in(self, state->values);
  stage.next = lam_particles_in(self, self->tiled.workspace);
  stage.ends = ends;
  stage.end_areas = end_areas;
  return 1 / run_stage(self, &stage, &state->ledger, 0, 1);
}

static void report_fault(const lam_explicit_stage *stage, lam_step_report *report) {
  int64_t cell = 0;
  while (cell < stage->cell_count - 1 && stage->next.volume[cell] > 0 &&
         stage->next.impedance[cell] > 0) {
    ++cell;
  }
  const lam_particles *old = &stage->start;
  const double margin = old->pressure[cell] + old->stiffness[cell];
  report->fault =
      lam_fault_of(stage->next.volume[cell], margin * old->volume[cell] / fabs(old->energy[cell]));
  report->fault_cell = cell;
}

static double wake_gain(const lam_explicit *self, const lam_explicit_stage *stage, int side) {
  if (!lam_is_curved(stage->physics) || end_of(&self->tiled, side)->kind != LAM_BOUNDARY_OPEN) {
    return 0;
  }
  const lam_shape *shape = &self->tiled.mesh.shape;
  const lam_layer *outside = &self->beyond[side].state;
  const double position =
      lam_position_enclosing(shape, stage->current.enclosed[side ? stage->cell_count - 1 : -1]);
  return lam_wake_rate(lam_spreading_at(shape, position), side ? 1 : -1, outside->density) *
         (stage->ends[side].pressure - outside->pressure);
}

static void add_to_gain(const lam_explicit *self, const lam_explicit_stage *stage,
                        lam_ledger *gain) {
  const lam_face_flux left = stage->ends[0];
  const lam_face_flux right = stage->periodic ? left : stage->ends[1];
  const double left_flow = stage->end_areas[0] * left.velocity;
  const double right_flow = stage->end_areas[1] * right.velocity;
  const lam_ledger rate = {left_flow,
                           right_flow,
                           left.pressure - right.pressure,
                           left.pressure * left_flow - right.pressure * right_flow,
                           wake_gain(self, stage, 0),
                           wake_gain(self, stage, 1)};
  *gain = lam_mix_ledgers(gain, stage->weight, &rate, stage->weight * stage->dt);
}

void lam_explicit_attempt(lam_stepper *stepper, const lam_step *step, const lam_state *from,
                          lam_state *to, lam_step_report *report) {
  const lam_explicit *self = (const lam_explicit *)stepper;
  const lam_tiled *tiled = &self->tiled;
  const int stage_count = tiled->settings->time_order;
  const runge_kutta *method = &methods[stage_count - 1];
  lam_face_flux ends[2];
  double end_areas[2];
  lam_explicit_stage stage = self->constants;
  stage.start = stage.next = lam_particles_in(self, from->values);
  stage.dt = step->size;
  stage.ends = ends;
  stage.end_areas = end_areas;
  stage.past = lam_deformations_in(self, from->values);
  stage.deformed = lam_deformations_in(self, to->values);
  const lam_history history = lam_history_between(tiled, from, to, LAM_EXPLICIT_PRESSURE);
  lam_ledger gain = {0};
  double rate = 0;
  for (int k = 0; k < stage_count; ++k) {
    const int stages_left = stage_count - 1 - k;
    stage.current = stage.next;
    stage.next = lam_particles_in(self, stages_left % 2 ? tiled->workspace : to->values);
    stage.weight = method->weights[k];
    stage.history = stages_left ? NULL : &history;
    const lam_ledger ledger = lam_mix_ledgers(&from->ledger, 1, &gain, 1);
    const double time = step->time + method->times[k] * step->size;
    rate = run_stage(self, &stage, &ledger, time, step->threads);
    ++report->stages;
    if (isinf(rate) && stage.reach > 0) { /* near a vacuum only first order stays admissible */
      stage.reach = 0;
      rate = run_stage(self, &stage, &ledger, time, step->threads);
      ++report->stages;
    }
    if (isinf(rate)) {
      report_fault(&stage, report);
      return;
    }
    add_to_gain(self, &stage, &gain);
  }
  to->ledger = lam_mix_ledgers(&from->ledger, 1, &gain, 1);
  lam_report_rate(tiled, step, rate, report);
}

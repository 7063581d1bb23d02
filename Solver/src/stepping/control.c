#include "stepping/control.h"

#include "mesh/cushion.h"
#include "problem/signal.h"
#include "support/error.h"
#include "support/simd.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

static const double explicit_cfl = 0.8;
static const double most_growth = 2; /* of a step over the one before */

/* At this tolerance a wave may always cross one cell in a step, and a volume may change by half.
 * At this cell count the error allowed in a step is the tolerance itself. */
static const double reference_tolerance = 1e-3;
static const double reference_cells = 1000;

/* Steps that follow the crushing of a cushion shrink to round-off, and only resolve an artefact of
 * the mesh. Implicit Euler stops the piston in one step instead, and turns its energy into heat. */
static double shortest_step(const lam_problem *problem, const lam_mesh *mesh) {
  const double piston_share = 0.02;
  double time = INFINITY;
  for (int64_t layer = 0; layer < mesh->layer_count; ++layer) {
    time = fmin(time, lam_piston_crossing_time(problem, mesh, layer));
  }
  return isinf(time) ? 0 : piston_share * time;
}

static double step_floor(const lam_control *control, const lam_clock *clock) {
  const double resolvable = 1e-12; /* of the time */
  return control->adaptive && control->rescues
             ? fmax(control->shortest_step, resolvable * clock->time)
             : 0;
}

bool lam_is_rescue(const lam_control *control, const lam_clock *clock) {
  return clock->rescue || clock->next_step <= step_floor(control, clock);
}

lam_control lam_control_for(const lam_problem *problem, const lam_settings *settings,
                            const lam_stepper *stepper) {
  const bool by_cfl = settings->step_control == LAM_STEP_CFL;
  lam_control control = {.problem = problem,
                         .settings = settings,
                         .adaptive =
                             settings->step_control == LAM_STEP_ADAPTIVE && stepper->type->implicit,
                         .rescues = stepper->type->rescues && settings->time_order > 1,
                         .cell_count = (double)stepper->cell_count,
                         .cfl = by_cfl ? settings->cfl : explicit_cfl,
                         .ramp_steps = by_cfl ? settings->ramp_steps : 0};
  if (settings->step_control != LAM_STEP_ADAPTIVE) {
    return control;
  }
  /* All limits scale the step alike: as the root of the tolerance, and as the cell size. */
  const double looseness = sqrt(settings->tolerance / reference_tolerance);
  const double fineness = fmin(reference_cells / (double)stepper->cell_count, 10);
  control.allowed_error = settings->tolerance * lam_square(fineness);
  control.wave_cfl = looseness;
  control.shortest_step = fmin(looseness, 1) * shortest_step(problem, stepper->mesh);
  control.volume_change = fmin(0.5 * looseness, 1);
  const lam_boundary *ends[] = {&problem->left, &problem->right};
  for (int side = 0; side < 2; ++side) {
    if (lam_boundary_has_signal(ends[side])) {
      const lam_range range = lam_signal_range(&ends[side]->signal);
      control.load_margin[side] = fmin(settings->tolerance, 0.02) * (range.high - range.low);
    }
  }
  return control;
}

/* The step that CFL and fixed control ask for. */
static double nominal_step(const lam_control *control, const lam_clock *clock) {
  if (control->settings->step_control == LAM_STEP_FIXED) {
    return control->settings->time_step;
  }
  double ramp = 1;
  if (clock->steps < control->ramp_steps) {
    const double start = control->settings->ramp_start;
    ramp = start + (1 - start) * clock->steps / control->ramp_steps;
  }
  return ramp * control->cfl * clock->stable_step;
}

static void propose(const lam_control *control, double step, lam_clock *clock) {
  const lam_boundary *ends[] = {&control->problem->left, &control->problem->right};
  for (int side = 0; side < 2; ++side) {
    if (control->load_margin[side] > 0) {
      step = lam_signal_step(&ends[side]->signal, clock->time, step, control->load_margin[side]);
    }
  }
  clock->next_step = step;
}

lam_clock lam_start_clock(const lam_control *control, double stable_step) {
  lam_clock clock = {.stable_step = stable_step};
  /* Initial jumps are sharper than any that the scheme makes, so adaptive steps start small. */
  propose(control,
          control->adaptive ? 0.1 * control->wave_cfl * stable_step : nominal_step(control, &clock),
          &clock);
  return clock;
}

/* What errors are measured against: the strongest wave so far, or the rise in mean pressure. */
static double signal_squared(const lam_clock *clock, const lam_step_error *error) {
  const double rise = clock->steps > 0 ? error->mean_pressure - clock->first_mean_pressure : 0;
  return fmax(error->signal_squared + error->compliance * rise * rise, clock->strongest_signal);
}

/* The size that the step just attempted should have had. */
static double ideal_step(const lam_control *control, const lam_clock *clock,
                         const lam_step_error *error) {
  const double size = clock->next_step;
  const double by_volume = size * control->volume_change / error->volume_change;
  if (lam_is_rescue(control, clock)) {
    return fmin(clock->rescue ? size : most_growth * size, by_volume);
  }
  /* Implicit Euler has no second stage to compare with, and reports its whole change as error. */
  const double order = control->settings->time_order == 1 ? 1 : 2;
  const double round_off = lam_square(1e-14) * error->scale_squared;
  const double allowed =
      lam_square(control->allowed_error) * signal_squared(clock, error) + round_off;
  const double by_error = size * pow(allowed / error->error_squared, 0.5 / order);
  /* Below the crossing time of the cells that hold the error, it is the mesh that limits accuracy.
   */
  const double by_mesh = control->wave_cfl * error->crossing_time;
  return fmin(fmax(by_error, by_mesh), by_volume);
}

static bool is_tiny(const lam_clock *clock) {
  return clock->next_step < 1e-3 * fmax(clock->stable_step, clock->time / fmax(clock->steps, 1));
}

/* Beside a vacuum a cell has less heat than SDIRK's error in kinetic energy, and halving the step
 * only lets it cool further. Implicit Euler always heats, and conserves just the same. */
static bool needs_rescue(const lam_control *control, const lam_clock *clock, lam_fault fault) {
  return control->rescues && fault != LAM_FAULT_VOLUME && !lam_is_rescue(control, clock) &&
         (control->adaptive || clock->next_step <= clock->stable_step);
}

/* Counts the attempt's work, and plans the next one if it had a fault. */
static bool is_sound(const lam_control *control, const lam_step_report *report, lam_clock *clock) {
  clock->stages += report->stages;
  clock->iterations += report->iterations;
  if (!report->fault) {
    return true;
  }
  ++clock->rejected_steps;
  clock->tiny_failures += is_tiny(clock);
  clock->rescue = needs_rescue(control, clock, report->fault);
  clock->next_step *= clock->rescue ? 1 : 0.5;
  return false;
}

static void advance(const lam_step_report *report, lam_clock *clock) {
  clock->tiny_failures = is_tiny(clock) ? clock->tiny_failures : 0;
  clock->time += clock->next_step;
  ++clock->steps;
  clock->impact_time = report->has_impact ? clock->time : clock->impact_time;
  if (report->tension > clock->tension) {
    clock->tension = report->tension;
    clock->tension_cell = (double)report->tension_cell;
  }
  clock->stable_step = report->stable_step;
  clock->next_step *= most_growth;
  if (report->longest_step > 0) {
    clock->next_step = fmin(clock->next_step, report->longest_step);
  }
  clock->rescue = false;
}

bool lam_judge_side_step(const lam_control *control, const lam_step_report *report,
                         lam_clock *clock) {
  const bool sound = is_sound(control, report, clock);
  if (sound) {
    advance(report, clock);
  }
  return sound;
}

/* At CFL 1, a front's error is a few percent of the wave's mean amplitude, on any mesh. A smooth
 * wave's falls with the square of the cell size. */
static bool holds_front(const lam_control *control, const lam_clock *clock,
                        const lam_step_error *error) {
  const double front_error = 0.05;
  const double cfl = fmax(clock->next_step / error->crossing_time, 1);
  return control->settings->time_order > 1 && !lam_is_rescue(control, clock) &&
         error->error_squared * control->cell_count >
             lam_square(front_error * cfl * cfl) * signal_squared(clock, error) +
                 lam_square(1e-12) * error->scale_squared;
}

static bool judge_error(const lam_control *control, const lam_step_report *report,
                        lam_clock *clock) {
  const double ideal = fmax(ideal_step(control, clock, &report->error), step_floor(control, clock));
  if (ideal < 0.5 * clock->next_step) {
    ++clock->rejected_steps;
    clock->next_step = fmax(ideal, 1e-3 * clock->next_step);
    clock->rescue = false;
    return false;
  }
  clock->has_fronts = clock->has_fronts > 0 || holds_front(control, clock, &report->error);
  clock->strongest_signal = signal_squared(clock, &report->error);
  clock->mean_pressure = report->error.mean_pressure;
  clock->mean_velocity = report->error.mean_velocity;
  if (clock->steps == 0) {
    clock->first_mean_pressure = clock->mean_pressure;
  }
  advance(report, clock);
  propose(control, fmin(ideal, clock->next_step), clock);
  return true;
}

bool lam_judge_step(const lam_control *control, const lam_step_report *report, lam_clock *clock) {
  if (!is_sound(control, report, clock)) {
    return false;
  }
  if (control->adaptive) {
    return judge_error(control, report, clock);
  }
  /* After a retry, steps grow back gradually rather than fail again at once. */
  const bool held_back = clock->next_step < nominal_step(control, clock);
  advance(report, clock);
  propose(control, fmin(nominal_step(control, clock), held_back ? clock->next_step : INFINITY),
          clock);
  return true;
}

bool lam_has_stalled(const lam_clock *clock) {
  /* A gas near 0 K has a stable step of no meaning, and may need a hundred halvings to start. */
  const double most_tiny_failures = 300;
  return clock->tiny_failures > most_tiny_failures ||
         !(clock->next_step > fmax(4 * DBL_EPSILON * clock->time, 1e-200));
}

lam_status lam_check_reach(const lam_control *control, const lam_clock *clock, double time,
                           lam_error *error) {
  const lam_settings *settings = control->settings;
  const double limit = (double)settings->max_steps;
  double needed = clock->steps + 1;
  bool hopeless = needed > limit;
  if (settings->step_control == LAM_STEP_FIXED) {
    needed = fmax(needed, time / settings->time_step);
    hopeless = needed > limit * (1 + 1e-12);
  } else if (clock->steps >= control->ramp_steps + 1000) {
    /* Steps can grow as waves die away, so the pace so far must fall short by a wide margin. */
    needed =
        clock->steps + (time - clock->time) / fmax(clock->next_step, clock->time / clock->steps);
    hopeless = hopeless || needed > (control->adaptive ? 100 : 10) * limit;
  }
  if (!hopeless) {
    return LAM_OK;
  }
  return LAM_FAIL(error, LAM_STEP_LIMIT,
                  "Reaching t = %.6g takes more than MaximumSteps = %" PRId64
                  " steps: at t = %.6g the step is %.3g. Shorten EndTime, allow larger steps or "
                  "raise MaximumSteps.",
                  time, settings->max_steps, clock->time, clock->next_step);
}

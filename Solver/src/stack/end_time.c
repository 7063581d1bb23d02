/* How long the first waves take to cross a stack and return.
 *
 * The strongest disturbance is followed from layer to layer by Riemann problems between the nearest
 * stiffened gases. Later reverberations only speed it up, so the estimate errs on the long side. */
#include "lamella/stack.h"

#include "geometry/geometry.h"
#include "lamella/riemann.h"
#include "material/material.h"
#include "problem/signal.h"
#include "problem/slabs.h"
#include "support/error.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A shock in the nearest gas is up to this much faster than in the material itself. */
static const double margin = 1.15;

/* A layer of matter, as a stiffened gas without strength: a plastic wave is the slower one. */
typedef struct piece {
  lam_layer gas;
  double mass;
  double gap_before; /* the vacuum on its left */
  double speed;      /* of the first wave through it, relative to it */
} piece;

typedef struct course {
  piece *pieces;
  int64_t count;
  double gap_after; /* at the right end */
  double energy;    /* that the initial state can release; infinite under a load */
  double momentum;  /* the most, per area, that it can pass on; likewise */
  double waiting;   /* for loads to peak and gaps to close */
} course;

/* Matter in `state` that meets the piece `target` and drives a wave through it. */
typedef struct blow {
  lam_layer state;
  int64_t target;
  int direction;
  double strength; /* the flux of energy */
  double delay;
} blow;

static double sound_speed(const lam_layer *gas) { return lam_substance_sound_speed(gas, NULL); }

static lam_layer bulk_gas(const lam_slab *slab) {
  lam_substance bulk = slab->substance ? *slab->substance : (lam_substance){0};
  bulk.shear = bulk.yield > 0 ? 0 : bulk.shear;
  const lam_medium medium = lam_medium_of(&slab->state, &bulk);
  return lam_nearest_gas(&medium, &slab->state);
}

static void list_pieces(const lam_slab *slabs, int64_t count, const lam_shape *shape, course *way) {
  double lowest = INFINITY;
  double gap = 0;
  for (const lam_slab *slab = slabs; slab < slabs + count; ++slab) {
    if (lam_slab_is_gap(slab)) {
      gap += slab->state.width;
      continue;
    }
    const lam_layer gas = bulk_gas(slab);
    way->pieces[way->count++] = (piece){
        gas, gas.density * lam_shell_volume(shape, slab->left, gas.width), gap, sound_speed(&gas)};
    lowest = fmin(lowest, gas.pressure);
    gap = 0;
  }
  way->gap_after = gap;
  for (const piece *each = way->pieces; each < way->pieces + way->count; ++each) {
    const lam_layer *gas = &each->gas;
    const double excess = gas->pressure - lowest;
    const double stored =
        excess * excess / ((gas->pressure + gas->stiffness) * (gas->gamma - 1) * gas->density);
    const double specific = 0.5 * gas->velocity * gas->velocity + stored;
    way->energy += each->mass * specific;
    way->momentum += 2 * gas->density * gas->width * sqrt(2 * specific); /* on rebounding */
  }
}

/* The state behind the wave that `state` drives into `target`, which lies in `direction`. */
static lam_layer driven_state(const lam_layer *state, const lam_layer *target, int direction) {
  lam_riemann_solution solution;
  lam_layer behind = *target;
  if (lam_riemann_solve(direction > 0 ? state : target, direction > 0 ? target : state, &solution,
                        NULL) == LAM_OK &&
      !solution.has_vacuum) {
    const lam_riemann_wave *wave = direction > 0 ? &solution.right : &solution.left;
    behind.density = wave->star_density;
    behind.velocity = wave->star_velocity;
    behind.pressure = solution.star_pressure;
  }
  return behind;
}

static double shock_speed(const lam_layer *gas, double push) {
  const double half = 0.25 * (gas->gamma + 1) * fmax(push, 0);
  return half + hypot(half, sound_speed(gas));
}

/* The state behind a wave that raises the velocity along `direction` by `push`. */
static lam_layer pushed_state(const lam_layer *gas, double push, int direction) {
  lam_layer behind = *gas;
  if (push > 0) {
    const double speed = shock_speed(gas, push);
    behind.density *= speed / (speed - push);
    behind.velocity += direction * push;
    behind.pressure += gas->density * speed * push;
  }
  return behind;
}

static double push_of_pressure(const lam_layer *gas, double rise) {
  const double flux = sqrt(gas->density * (gas->gamma * (gas->pressure + gas->stiffness) +
                                           0.5 * (gas->gamma + 1) * fmax(rise, 0)));
  return rise / flux;
}

static void consider(const course *way, blow candidate, blow *strongest) {
  const lam_layer *target = &way->pieces[candidate.target].gas;
  const lam_layer behind = driven_state(&candidate.state, target, candidate.direction);
  const double push = candidate.direction * (behind.velocity - target->velocity);
  candidate.strength = push > 0 ? push * (behind.pressure - target->pressure) : 0;
  if (candidate.strength > strongest->strength) {
    *strongest = candidate;
  }
}

/* The signal's highest value along `sign`, and when it first has it. */
static double peak_of(const lam_signal *signal, double sign, double *time) {
  *time = 0;
  if (signal->kind == LAM_SIGNAL_SINE) {
    *time = signal->frequency != 0 ? 1 / fabs(signal->frequency) : 0;
    return signal->value + sign * fabs(signal->amplitude);
  }
  double peak = lam_signal_at(signal, 0);
  double largest_change = 0;
  const double first = peak;
  for (int64_t row = 0; signal->kind == LAM_SIGNAL_TABLE && row < signal->row_count; ++row) {
    const double value = signal->rows[2 * row + 1];
    peak = sign * fmax(sign * peak, sign * value);
    if (signal->rows[2 * row] > 0 && fabs(value - first) > largest_change) {
      largest_change = fabs(value - first);
      *time = signal->rows[2 * row];
    }
  }
  return peak;
}

static void consider_end(const lam_boundary *end, int direction, course *way, blow *strongest) {
  const int64_t target = direction > 0 ? 0 : way->count - 1;
  const lam_layer *gas = &way->pieces[target].gas;
  if (end->kind == LAM_BOUNDARY_OPEN || end->kind == LAM_BOUNDARY_PERIODIC) {
    return;
  }
  const bool is_load = end->kind == LAM_BOUNDARY_PRESSURE;
  double peak_time = 0;
  const double peak =
      lam_boundary_has_signal(end) ? peak_of(&end->signal, is_load ? 1 : direction, &peak_time) : 0;
  const double push =
      is_load ? push_of_pressure(gas, peak - gas->pressure) : direction * (peak - gas->velocity);
  way->waiting = fmax(way->waiting, peak_time);
  if (push > 0) {
    const double gap = direction > 0 ? way->pieces[0].gap_before : way->gap_after;
    if (lam_boundary_has_signal(end)) {
      way->energy = way->momentum = INFINITY;
    }
    consider(way, (blow){pushed_state(gas, push, direction), target, direction, 0, gap / push},
             strongest);
  }
}

/* What crosses a gap: the matter behind a wave, once it has been released into the vacuum. */
static lam_layer released_state(const lam_layer *behind, const lam_layer *ahead, int direction) {
  lam_layer released = *ahead;
  released.velocity = behind->velocity;
  if (ahead->stiffness > 0) {
    released.velocity += behind->velocity - ahead->velocity;
  } else {
    released.velocity += direction * sound_speed(behind);
    released.pressure = behind->pressure;
  }
  return released;
}

static void consider_interfaces(const course *way, blow *strongest) {
  for (int64_t i = 1; i < way->count; ++i) {
    for (int direction = -1; direction <= 1; direction += 2) {
      const int64_t target = direction > 0 ? i : i - 1;
      const lam_layer *source = &way->pieces[target - direction].gas;
      const double gap = way->pieces[i].gap_before;
      const lam_layer state = gap > 0 ? released_state(source, source, direction) : *source;
      const double closing = direction * (state.velocity - way->pieces[target].gas.velocity);
      if (gap == 0 || closing > 0) {
        consider(way, (blow){state, target, direction, 0, gap > 0 ? gap / closing : 0}, strongest);
      }
    }
  }
}

static void consider_pulse(const lam_problem *problem, course *way, blow *strongest) {
  const lam_pulse *pulse = &problem->pulse;
  double right = lam_left_edge(problem);
  for (int64_t i = 0; pulse->shape != LAM_PULSE_NONE && i < way->count; ++i) {
    const piece *each = &way->pieces[i];
    right += each->gap_before + each->gas.width;
    if (right >= pulse->center || i == way->count - 1) {
      /* Half of it runs each way. */
      const double push = push_of_pressure(&each->gas, 0.5 * pulse->amplitude);
      const double share = fmin(pulse->width / each->gas.width, 1);
      way->energy += share * each->mass * push * push;
      way->momentum += 2 * share * each->gas.density * each->gas.width * fabs(push);
      consider(way, (blow){pushed_state(&each->gas, push, 1), i, 1, 0, 0}, strongest);
      return;
    }
  }
}

/* What a wave has passed through so far. */
typedef struct wake {
  double mass;
  double mass_per_area;
  double load; /* the first wave's pressure, which keeps pushing all that */
} wake;

/* The time for the surface behind a gap to cross it, at first at the speed `closing`. */
static double closing_time(const course *way, const wake *behind, double gap, double closing) {
  /* A thick plate that was struck briefly moves more slowly than its surface first does. */
  const double coasting = gap / fmin(closing, way->momentum / behind->mass_per_area);
  /* A thin one rings up to more than its first speed, but no further than the energy goes. */
  const double pushed =
      behind->load > 0 ? sqrt(2 * gap * behind->mass_per_area / behind->load) : INFINITY;
  const double fastest =
      fmin(sqrt(way->energy / behind->mass), way->momentum / behind->mass_per_area);
  return fmin(coasting, 2 * fmax(pushed, gap / fastest));
}

static const piece *piece_at(const course *way, int64_t index) {
  return index >= 0 && index < way->count ? &way->pieces[index] : NULL;
}

/* A gas between two plates acts as a gap if the first has the energy to crush it. */
static bool is_crushed(const piece *plate, const piece *cushion, const piece *target,
                       double speed) {
  return plate && target && cushion->gas.stiffness == 0 && plate->gas.stiffness > 0 &&
         target->gas.stiffness > 0 && speed > 0 &&
         0.5 * plate->gas.density * plate->gas.width * speed * speed >
             cushion->gas.pressure * cushion->gas.width;
}

/* Follows a blow to the end of the stack, and returns the time spent on closing gaps. */
static double follow(course *way, lam_layer state, int64_t first, int direction) {
  double waiting = 0;
  wake behind = {0};
  for (int64_t i = first; piece_at(way, i); i += direction) {
    piece *each = &way->pieces[i];
    const piece *previous = piece_at(way, i - direction);
    const piece *next = piece_at(way, i + direction);
    const lam_layer *gas = &each->gas;
    state = driven_state(&state, gas, direction);
    behind.load = i == first ? state.pressure - gas->pressure : behind.load;
    behind.mass_per_area += gas->density * gas->width;
    /* A blast slows down as it shares its energy with the mass that it has swept up. */
    behind.mass += each->mass;
    const double most = sqrt(way->energy / behind.mass);
    if (direction * (state.velocity - gas->velocity) > most) {
      state = pushed_state(gas, most, direction);
    }
    each->speed = shock_speed(gas, direction * (state.velocity - gas->velocity));
    if (!next) {
      break;
    }
    const double approach = direction * (state.velocity - next->gas.velocity);
    if (is_crushed(previous, each, next, approach)) {
      waiting += gas->width / approach;
      const double velocity = state.velocity;
      state = previous->gas;
      state.velocity = velocity;
    }
    const double gap = (direction > 0 ? next : each)->gap_before;
    if (gap > 0) {
      state = released_state(&state, gas, direction);
      const double closing = direction * (state.velocity - next->gas.velocity);
      if (!(closing > 0)) {
        break;
      }
      waiting += closing_time(way, &behind, gap, closing);
    }
  }
  return waiting;
}

static double estimate(const lam_problem *problem, course *way) {
  blow strongest = {0};
  if (!lam_has_centre(problem)) {
    consider_end(&problem->left, 1, way, &strongest);
  }
  consider_end(&problem->right, -1, way, &strongest);
  consider_interfaces(way, &strongest);
  consider_pulse(problem, way, &strongest);
  if (strongest.strength > 0) {
    const int direction = strongest.direction;
    const lam_layer behind =
        driven_state(&strongest.state, &way->pieces[strongest.target].gas, direction);
    way->waiting += strongest.delay + follow(way, strongest.state, strongest.target, direction) +
                    follow(way, behind, strongest.target - direction, -direction);
  }
  double crossing = 0;
  for (const piece *each = way->pieces; each < way->pieces + way->count; ++each) {
    crossing += each->gas.width / each->speed;
  }
  return margin * (way->waiting + 2 * crossing);
}

/* Up to two digits, as the decimal that a user would type. */
static double rounded_up(double time) {
  const int power = (int)floor(log10(time)) - 1;
  char digits[32];
  (void)snprintf(digits, sizeof digits, "%de%d", (int)ceil(time / pow(10, power)), power);
  return strtod(digits, NULL);
}

lam_status lam_automatic_end_time(const lam_problem *problem, double *end_time, lam_error *error) {
  LAM_TRY(lam_problem_check(problem, error));
  const int64_t count = lam_slab_count(problem);
  lam_slab *slabs = calloc((size_t)count, sizeof *slabs);
  course way = {.pieces = calloc((size_t)count, sizeof *way.pieces)};
  lam_shape shape = {0};
  const bool allocated = slabs && way.pieces && lam_shape_create(problem, &shape);
  double time = 0;
  if (allocated) {
    lam_list_slabs(problem, slabs);
    list_pieces(slabs, count, &shape, &way);
    time = estimate(problem, &way);
  }
  lam_shape_release(&shape);
  free(way.pieces);
  free(slabs);
  if (!allocated) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the layers.");
  }
  LAM_TRY(lam_check_number("The automatic EndTime", time, 1 / LAM_MAX_MAGNITUDE, LAM_MAX_MAGNITUDE,
                           error));
  *end_time = rounded_up(time);
  return LAM_OK;
}

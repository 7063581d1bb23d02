#include "support/acoustic.h"

#include "lamella/layers_file.h"
#include "support/check.h"

#include <stdlib.h>

enum { PHASES = 5, MOST_TICKS = 400, MOST_NODES = MOST_ACOUSTIC_LAYERS * MOST_TICKS };

static const double tick = 1e-7;
static const double amplitude = 10; /* so weak that air is linear too */

static void make_load(uint64_t *seed, acoustic_stack *stack) {
  const int shape = random_int(seed, 0, 2);
  const double duration = stack->end_time * random_scale(seed, 0.1, 0.5);
  for (int64_t row = 0; row < ACOUSTIC_ROWS; ++row) {
    const double time = stack->end_time * (double)row / (ACOUSTIC_ROWS - 1);
    const double smooth = time < duration ? pow(sin(M_PI * time / duration), 2) : 0;
    stack->table[2 * row] = time;
    stack->table[2 * row + 1] =
        stack->rest_pressure + amplitude * (shape == 0   ? 1
                                            : shape == 1 ? exp(-time / duration)
                                                         : smooth);
  }
  stack->problem.left =
      (lam_boundary){LAM_BOUNDARY_PRESSURE,
                     {.kind = LAM_SIGNAL_TABLE, .row_count = ACOUSTIC_ROWS, .rows = stack->table}};
  stack->problem.right.kind = random_int(seed, 0, 1) ? LAM_BOUNDARY_WALL : LAM_BOUNDARY_OPEN;
}

/* Sound crosses each segment in one tick, so the two waves in it move on without any error. */
typedef struct line {
  int count;
  int layer[MOST_NODES];
  double impedance[MOST_NODES];
  double rightward[MOST_NODES];
  double leftward[MOST_NODES];
  double pressure[MOST_NODES + 1]; /* at the nodes between segments */
} line;

static void advance(line *waves, double load, bool ends_in_wall) {
  const int last = waves->count - 1;
  waves->pressure[0] = load;
  waves->pressure[last + 1] = (ends_in_wall ? 2 : 1) * waves->rightward[last];
  for (int k = 1; k <= last; ++k) {
    const double *z = waves->impedance + k - 1;
    waves->pressure[k] =
        2 * (z[1] * waves->rightward[k - 1] + z[0] * waves->leftward[k]) / (z[0] + z[1]);
  }
  for (int k = 0; k <= last; ++k) {
    const double rightward = waves->pressure[k] - waves->leftward[k];
    waves->leftward[k] = waves->pressure[k + 1] - waves->rightward[k];
    waves->rightward[k] = rightward;
  }
}

/* The waves at one instant of each tick depend on that instant of the earlier ticks alone. */
static void solve_phase(acoustic_stack *stack, line *waves, const int *gauges, int steps, int phase,
                        double *history) {
  for (int k = 0; k < waves->count; ++k) {
    waves->rightward[k] = waves->leftward[k] = 0;
  }
  for (int step = 0; step < steps; ++step) {
    const double time = (step + (double)phase / (PHASES - 1)) * tick;
    advance(waves, lam_signal_at(&stack->problem.left.signal, time) - stack->rest_pressure,
            stack->problem.right.kind == LAM_BOUNDARY_WALL);
    for (int k = 0; k < waves->count; ++k) {
      double *peak = &stack->peak[waves->layer[k]];
      *peak = fmax(*peak, fmax(waves->pressure[k], waves->pressure[k + 1]));
    }
    for (int i = 0; i < stack->problem.layer_count; ++i) {
      history[(i * steps + step) * PHASES + phase] = waves->pressure[gauges[i]];
    }
  }
}

/* A tick's last phase and the next one's first are the two sides of one instant. */
static void read_history(acoustic_stack *stack, int layer, const double *history, int steps) {
  const double interval = tick / (PHASES - 1);
  for (int k = 0; k < steps * PHASES; ++k) {
    stack->peak_there[layer] = fmax(stack->peak_there[layer], history[k]);
    stack->impulse_there[layer] += k % PHASES ? 0.5 * interval * (history[k - 1] + history[k]) : 0;
  }
  const double half = 0.5 * stack->peak_there[layer];
  int k = 1;
  while (history[k] < half) {
    ++k;
  }
  const int step = k / PHASES;
  const double early = k % PHASES ? (history[k] - half) / (history[k] - history[k - 1]) : 0;
  stack->arrival_there[layer] = step * tick + (k % PHASES - early) * interval;
}

static void solve(acoustic_stack *stack, line *waves, const int *gauges, int steps) {
  const size_t length = (size_t)steps * PHASES;
  double *history = calloc((size_t)stack->problem.layer_count * length, sizeof(double));
  assert_non_null(history);
  for (int phase = 0; phase < PHASES; ++phase) {
    solve_phase(stack, waves, gauges, steps, phase, history);
  }
  for (int i = 0; i < stack->problem.layer_count; ++i) {
    read_history(stack, i, history + (size_t)i * length, steps);
  }
  free(history);
}

void make_acoustic_stack(uint64_t seed, acoustic_stack *stack) {
  seed = (seed + 1) << 24;
  *stack = (acoustic_stack){.rest_pressure = 1e5};
  const int count = random_int(&seed, 2, MOST_ACOUSTIC_LAYERS);
  line *waves = calloc(1, sizeof *waves);
  assert_non_null(waves);
  int gauges[MOST_ACOUSTIC_LAYERS] = {0};
  double left = 0;
  for (int i = 0; i < count; ++i) {
    const lam_material *material = lam_material_at(random_int(&seed, 0, lam_material_count() - 1));
    const double speed =
        sqrt(material->gamma * (stack->rest_pressure + material->stiffness) / material->density);
    const int ticks = (int)random_scale(&seed, 4, MOST_TICKS);
    stack->layers[i] = (lam_layer){ticks * tick * speed, material->density, 0,
                                   stack->rest_pressure, material->gamma,   material->stiffness};
    const int depth = random_int(&seed, 1, ticks - 1);
    gauges[i] = waves->count + depth;
    stack->place[i] = left + depth * tick * speed;
    left += stack->layers[i].width;
    for (int k = 0; k < ticks; ++k, ++waves->count) {
      waves->layer[waves->count] = i;
      waves->impedance[waves->count] = material->density * speed;
    }
  }
  const int steps = (int)(waves->count * random_between(&seed, 1.2, 2.5));
  stack->end_time = steps * tick;
  stack->problem = (lam_problem){.layer_count = count, .layers = stack->layers, .repeat = 1};
  make_load(&seed, stack);
  solve(stack, waves, gauges, steps);
  free(waves);
}

#include "support/acoustic.h"

#include "lamella/layers_file.h"
#include "support/check.h"

#include <stdlib.h>

enum { MOST_TICKS = 400, MOST_NODES = MOST_ACOUSTIC_LAYERS * MOST_TICKS };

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

static void solve(acoustic_stack *stack, line *waves, const int *gauges, int steps) {
  const int count = (int)stack->problem.layer_count;
  double *history = calloc((size_t)count * (size_t)steps, sizeof(double));
  assert_non_null(history);
  for (int step = 0; step < steps; ++step) { /* each stands for the middle of its tick */
    advance(waves,
            lam_signal_at(&stack->problem.left.signal, (step + 0.5) * tick) - stack->rest_pressure,
            stack->problem.right.kind == LAM_BOUNDARY_WALL);
    for (int k = 0; k < waves->count; ++k) {
      double *peak = &stack->peak[waves->layer[k]];
      *peak = fmax(*peak, fmax(waves->pressure[k], waves->pressure[k + 1]));
    }
    for (int i = 0; i < count; ++i) {
      const double pressure = history[i * steps + step] = waves->pressure[gauges[i]];
      stack->peak_there[i] = fmax(stack->peak_there[i], pressure);
      stack->impulse_there[i] += tick * pressure;
    }
  }
  for (int i = 0; i < count; ++i) {
    int step = 0;
    while (history[i * steps + step] < 0.5 * stack->peak_there[i]) {
      ++step;
    }
    stack->arrival_there[i] = step * tick;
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

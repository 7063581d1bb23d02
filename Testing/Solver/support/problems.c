#include "support/problems.h"

#include "support/check.h"
#include "support/experiment.h"

lam_preset stiff_benchmark(void) {
  static const lam_layer layers[] = {{0.5, 1e4, 0, 10, 4.4, 1e8}, {0.5, 10, 0, 10, 1.4, 0}};
  lam_preset benchmark = preset_named("SM3");
  benchmark.problem.origin = -5;
  benchmark.problem.layers = layers;
  benchmark.settings = lam_default_settings();
  benchmark.settings.cell_count = 2000;
  return benchmark;
}

lam_preset plate_under_water(void) {
  enum { LOAD_ROWS = 400 };
  static const lam_layer layers[] = {{0.5, 997, 0, 1e5, 7.3, 3e8},
                                     {0.005, 8900, 0, 1e5, 4.22, 34.2e9},
                                     {0.005, 1.2, 0, 1e5, 1.4, 0},
                                     {0.005, 8900, 0, 1e5, 4.22, 34.2e9},
                                     {0.3, 997, 0, 1e5, 7.3, 3e8}};
  static double rows[2 * LOAD_ROWS];
  for (int64_t row = 0; row < LOAD_ROWS; ++row) {
    rows[2 * row] = 1e-3 * (double)row / (LOAD_ROWS - 1);
    rows[2 * row + 1] = 1e5 + 2e7 * exp(-rows[2 * row] / 1e-4);
  }
  const lam_problem problem = {
      .layer_count = 5,
      .layers = layers,
      .repeat = 1,
      .left = {LAM_BOUNDARY_PRESSURE,
               {.kind = LAM_SIGNAL_TABLE, .row_count = LOAD_ROWS, .rows = rows}},
      .right = {.kind = LAM_BOUNDARY_OPEN}};
  return (lam_preset){.problem = problem, .settings = automatic_settings(1e-3), .end_time = 1e-3};
}

lam_problem open_tube(double origin, const lam_layer layers[2]) {
  const lam_boundary open = {.kind = LAM_BOUNDARY_OPEN};
  return (lam_problem){.origin = origin,
                       .layer_count = 2,
                       .layers = layers,
                       .repeat = 1,
                       .left = open,
                       .right = open};
}

static lam_boundary random_boundary(uint64_t *seed, double speed, double end_time, double *table) {
  static const lam_boundary_kind kinds[] = {LAM_BOUNDARY_WALL, LAM_BOUNDARY_OPEN,
                                            LAM_BOUNDARY_VELOCITY, LAM_BOUNDARY_PRESSURE};
  lam_boundary boundary = {.kind = kinds[random_int(seed, 0, 3)]};
  const bool piston = boundary.kind == LAM_BOUNDARY_VELOCITY;
  const double high = piston ? speed : random_scale(seed, 1e3, 1e8);
  const double low = piston ? -speed : 0;
  for (int64_t row = 0; row < RANDOM_TABLE_ROWS; ++row) {
    table[2 * row] = end_time * ((double)row + random_between(seed, 0, 0.99)) / RANDOM_TABLE_ROWS;
    table[2 * row + 1] = random_between(seed, low, high);
  }
  lam_signal *signal = &boundary.signal;
  signal->kind = (lam_signal_kind)random_int(seed, LAM_SIGNAL_CONSTANT, LAM_SIGNAL_TABLE);
  signal->value = random_between(seed, low, high);
  signal->amplitude = random_between(seed, 0, fmin(signal->value - low, high - signal->value));
  signal->frequency = random_between(seed, 0.5, 5) / end_time;
  signal->row_count = RANDOM_TABLE_ROWS;
  signal->rows = table;
  return boundary;
}

void make_random_stack(uint64_t seed, random_stack *stack) {
  seed <<= 20; /* each draw advances it by one */
  const int count = random_int(&seed, 2, MOST_RANDOM_LAYERS);
  const double speed = random_scale(&seed, 0.1, 1000);
  const bool moving = random_int(&seed, 0, 1);
  double length = 0;
  double crossing_time = 0;
  for (int i = 0; i < count; ++i) {
    lam_layer *layer = &stack->layers[i];
    const bool liquid = random_int(&seed, 0, 1);
    layer->width = random_scale(&seed, 0.01, 1);
    layer->density = random_scale(&seed, 1, 1e4);
    layer->velocity = moving ? random_between(&seed, -speed, speed) : 0;
    layer->pressure = random_scale(&seed, 1e3, 1e8);
    layer->gamma = liquid ? random_between(&seed, 2, 7.5) : random_between(&seed, 1.1, 1.7);
    layer->stiffness = liquid ? random_scale(&seed, 1e5, 1e10) : 0;
    length += layer->width;
    crossing_time +=
        layer->width / sqrt(layer->gamma * (layer->pressure + layer->stiffness) / layer->density);
  }
  /* Two pistons at full speed leave the fluid 40% of its room. */
  stack->end_time = fmin(0.3 * crossing_time, 0.3 * length / speed);
  lam_problem *problem = &stack->problem;
  *problem = (lam_problem){.layer_count = count, .layers = stack->layers, .repeat = 1};
  if (random_int(&seed, 0, 4) == 0) {
    problem->left.kind = problem->right.kind = LAM_BOUNDARY_PERIODIC;
  } else {
    problem->left = random_boundary(&seed, speed, stack->end_time, stack->tables[0]);
    problem->right = random_boundary(&seed, speed, stack->end_time, stack->tables[1]);
  }
}

void make_two_materials_on_a_fixed_grid(random_stack *stack) {
  for (int i = 2; i < stack->problem.layer_count; ++i) {
    stack->layers[i].gamma = stack->layers[i % 2].gamma;
    stack->layers[i].stiffness = stack->layers[i % 2].stiffness;
  }
  if (stack->problem.left.kind != LAM_BOUNDARY_PERIODIC) {
    stack->problem.left.kind = LAM_BOUNDARY_OPEN;
    stack->problem.right.kind = LAM_BOUNDARY_WALL;
  }
}

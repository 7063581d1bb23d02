/* Problems that several tests and the benchmarks use. */
#ifndef LAMELLA_TESTING_PROBLEMS_H
#define LAMELLA_TESTING_PROBLEMS_H

#include "lamella/preset.h"

enum { MOST_RANDOM_LAYERS = 50, RANDOM_TABLE_ROWS = 4 };

/* SM3's materials and pulse in 20 layers on [-5, 5], 2000 cells uniform in x, to t = 1, with the
 * default scheme and step control. */
lam_preset stiff_benchmark(void);

/* Two layers between open ends. */
lam_problem open_tube(double origin, const lam_layer layers[2]);

/* `problem` points into the structure itself, which therefore must not be copied. */
typedef struct random_stack {
  lam_layer layers[MOST_RANDOM_LAYERS];
  double tables[2][2 * RANDOM_TABLE_ROWS];
  lam_problem problem;
  double end_time;
} random_stack;

/* 2 to 50 layers, density ratios to 1e4, pressure ratios to 1e5, Pi to 1e10, any boundaries. */
void make_random_stack(uint64_t seed, random_stack *stack);

/* Leaves the first two materials, and ends that do not move. */
void make_two_materials_on_a_fixed_grid(random_stack *stack);

#endif

/* Problems that several tests and the benchmarks use. */
#ifndef LAMELLA_TESTING_PROBLEMS_H
#define LAMELLA_TESTING_PROBLEMS_H

#include "lamella/preset.h"

enum { MOST_RANDOM_LAYERS = 50, RANDOM_TABLE_ROWS = 4 };

/* SM3's materials and pulse in 20 layers on [-5, 5], 2000 cells uniform in x, to t = 1, with the
 * default scheme and step control. */
lam_preset stiff_benchmark(void);

/* A decaying shock of 20 MPa runs through water onto two copper plates with air between them, on an
 * automatic mesh. */
lam_preset plate_under_water(void);
#define PLATE_UNDER_WATER_PEAK 3.8e7 /* at the middle of the first plate */

/* A stack whose water has 1427 times the pressure of its gas. */
#define STRONG_BUBBLE                                                                              \
  "custom 0.1 mm density=0.027 pressure=3550 gamma=1.4\n"                                          \
  "custom 10 mm density=1000 pressure=5066250 gamma=2.35 Pi=1e9"
#define STRONG_BUBBLE_LEAST_RADIUS 2.987055e-6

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

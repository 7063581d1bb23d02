/* Random weak stacks, with their exact solution by linear acoustics. */
#ifndef LAMELLA_TESTING_ACOUSTIC_H
#define LAMELLA_TESTING_ACOUSTIC_H

#include "lamella/problem.h"

enum { MOST_ACOUSTIC_LAYERS = 6, ACOUSTIC_ROWS = 200 };

/* `problem` points into the structure itself, which therefore must not be copied. Pressures are
 * measured from that at rest. */
typedef struct acoustic_stack {
  lam_layer layers[MOST_ACOUSTIC_LAYERS];
  double table[2 * ACOUSTIC_ROWS];
  lam_problem problem;
  double end_time;
  double rest_pressure;
  double peak[MOST_ACOUSTIC_LAYERS];
  /* At a particle in each layer. */
  double place[MOST_ACOUSTIC_LAYERS];
  double peak_there[MOST_ACOUSTIC_LAYERS];
  double impulse_there[MOST_ACOUSTIC_LAYERS];
  double arrival_there[MOST_ACOUSTIC_LAYERS]; /* of half that peak */
} acoustic_stack;

/* Two to six layers of the gas materials, whose crossing times differ by up to 100, under a step, a
 * decaying shock or a smooth pulse. */
void make_acoustic_stack(uint64_t seed, acoustic_stack *stack);

#endif

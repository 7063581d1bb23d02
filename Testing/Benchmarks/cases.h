/* The problems that lamella_measure times, and their errors. */
#ifndef LAMELLA_BENCHMARKS_CASES_H
#define LAMELLA_BENCHMARKS_CASES_H

#include "lamella/preset.h"
#include "lamella/run.h"

/* Words of the form name=value. */
typedef struct options {
  int count;
  char **words;
} options;

double option(const options *given, const char *name, double otherwise);

/* A preset, or one of: stiff, sphere, plates, products, bubble, plate_under_water. Its arrays last
 * as long as the program. */
lam_preset case_named(const char *name, const options *given);

/* Relative: of the bubble's least radius, of the plate's peak, and otherwise of the pressure in L1.
 */
double error_of(const char *name, const lam_preset *preset, lam_run *run);

#endif

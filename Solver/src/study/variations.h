/* The values of a study's parameters in each of its cases. */
#ifndef LAMELLA_STUDY_VARIATIONS_H
#define LAMELLA_STUDY_VARIATIONS_H

#include "lamella/study.h"
#include "study/parameter.h"

/* In case k, the parameter has values[(k / period) % count]. */
typedef struct lam_variation {
  lam_parameter parameter;
  double *values;
  int64_t count;
  int64_t period;
} lam_variation;

typedef struct lam_variations {
  int64_t case_count;
  int count;
  lam_variation items[LAM_MAX_PARAMETERS];
} lam_variations;

/* `variations` starts zeroed, and needs releasing after a failure too. */
lam_status lam_variations_read(const lam_study_plan *plan, const lam_stack *stack,
                               lam_variations *variations, lam_error *error);
void lam_variations_release(lam_variations *variations);

static inline double lam_variation_value(const lam_variation *variation, int64_t case_index) {
  return variation->values[(case_index / variation->period) % variation->count];
}

/* ---- For the two parsers ---- */

/* Each case so far becomes `count` cases, over which the variations added next run. */
lam_status lam_variations_multiply(lam_variations *variations, int64_t count, lam_error *error);
lam_status lam_variations_add(lam_variations *variations, const lam_parameter *parameter,
                              int64_t count, double **values, lam_error *error);

lam_status lam_read_ranges(lam_span text, const lam_base *base, lam_variations *variations,
                           lam_error *error);
lam_status lam_read_case_table(lam_span text, const lam_base *base, lam_variations *variations,
                               lam_error *error);

#endif

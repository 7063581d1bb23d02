/* A study's cases and their outcomes. */
#ifndef LAMELLA_STUDY_STUDY_H
#define LAMELLA_STUDY_STUDY_H

#include "study/variations.h"

typedef struct lam_result {
  lam_outcome outcome;
  char *message; /* the cause of a failure, or the notes on a success; may be null */
} lam_result;

struct lam_study {
  lam_problem *problem;
  lam_stack *stack; /* may be null */
  lam_automatic_ends automatic_ends;
  bool error_bars;
  lam_settings settings;
  double end_time;
  lam_gauge gauge;
  double arrival_fraction;
  lam_variations variations;
  lam_result *results;
  int64_t resumed_count;
};

/* One case, not yet checked. Release it with free(problem). */
typedef struct lam_case {
  lam_problem *problem;
  lam_settings settings;
  double end_time;
  lam_doubts doubts; /* about its stack */
} lam_case;

/* A copy keeps only the tables in use, but a case may switch to one that the base leaves unused. */
lam_problem *lam_copy_with_tables(const lam_problem *problem);

/* The base with the case's properties, but with its own layers. */
lam_setup lam_case_properties(const lam_study *study, int64_t index);

lam_status lam_case_build(const lam_study *study, int64_t index, lam_case *built, lam_error *error);

/* Stands for all that the case's outcome depends on. */
lam_status lam_case_key(const lam_study *study, int64_t index, uint64_t *key, lam_error *error);

/* The key of the same case with error bars. */
uint64_t lam_key_with_error_bars(uint64_t key);

/* `cancel` is asked at each step. After a success, the error's message holds the notes. */
lam_outcome lam_case_solve(const lam_study *study, int64_t index, int threads,
                           const lam_progress *cancel, lam_error *error);

lam_status lam_result_set(lam_result *result, const lam_outcome *outcome, const char *message,
                          lam_error *error);

#endif

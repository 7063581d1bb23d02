/* Many variations of one problem, each read by one gauge. See docs/sweep.md. */
#ifndef LAMELLA_STUDY_H
#define LAMELLA_STUDY_H

#include "lamella/gauge.h"
#include "lamella/problem.h"
#include "lamella/settings.h"
#include "lamella/stack.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LAM_MAX_CASES 1000000
#define LAM_MAX_PARAMETERS 256

typedef struct lam_study lam_study;

/* The cases are each row of the table with each combination of the ranges. */
typedef struct lam_study_plan {
  const lam_problem *problem;
  const lam_settings *settings; /* `threads` is shared among the cases */
  double end_time;
  lam_gauge gauge; /* a negative interface counts from the right end, which is -1 */
  double arrival_fraction;
  /* Each may be null or empty. */
  const char *ranges;     /* lines such as "Width1 = 0.1 to 0.5 in 5" or "Material2 = air, water" */
  const char *cases;      /* a table as CSV text */
  const char *cases_path; /* a CSV file, in place of `cases` */
} lam_study_plan;

/* What a plan leaves open. Zeroed options ask for nothing. */
typedef struct lam_study_options {
  /* The stack that the plan's problem was posed from. Each case then changes its lines, so that a
   * density follows its pressure, and an end time of 0 is chosen for each case. */
  const lam_stack *stack;
  lam_automatic_ends automatic_ends;
  bool error_bars; /* from a coarser companion of each case */
} lam_study_options;

/* What the gauge saw. A failed case has zeros, and no arrival. */
typedef struct lam_outcome {
  lam_status status;
  double peak_pressure;
  double impulse;
  double arrival_time; /* -1 if no wave arrived */
  int64_t steps;
  double solve_seconds;

  /* The numbers below are NaN for a case from a journal of release 1.0. */
  double first_arrival_time; /* of the first wave, however much larger a later one is; or -1 */
  double rear_velocity;      /* the fastest that the last layer's right face has moved */
  double failed_layer_count; /* those that have cavitated or spalled; gaps do not count */
  char failed_layers[64];    /* their numbers, as in "1 4"; a long list ends in "..." */
  /* Absolute. They are also NaN without error bars, or where the companion failed. */
  double peak_pressure_error;
  double impulse_error;
  double arrival_time_error;
  double rear_velocity_error;
} lam_outcome;

lam_status lam_study_create(const lam_study_plan *plan, lam_study **study, lam_error *error);
lam_status lam_study_create_with(const lam_study_plan *plan, const lam_study_options *options,
                                 lam_study **study, lam_error *error);
void lam_study_destroy(lam_study *study);

int64_t lam_study_case_count(const lam_study *study);
int lam_study_parameter_count(const lam_study *study);
const char *lam_study_parameter_name(const lam_study *study, int parameter);
/* If so, lam_study_material_name tells its values. Without a stack, those below
 * lam_material_count are also indices for lam_material_at. */
bool lam_study_parameter_is_material(const lam_study *study, int parameter);
const char *lam_study_material_name(const lam_study *study, int64_t case_index, int parameter);
double lam_study_value(const lam_study *study, int64_t case_index, int parameter);

/* The finished cases of any studies, each known by all that its outcome depends on. */
typedef struct lam_journal lam_journal;

/* Reads the file, or creates it, and adds to it as cases finish. With a null or empty path, the
 * journal lives in memory. */
lam_status lam_journal_open(const char *path, lam_journal **journal, lam_error *error);
void lam_journal_close(lam_journal *journal);

/* The processes that share a study. `all_gather` is MPI_Allgather of `size` bytes a rank, and is
 * called on the calling thread only. A null lam_ranks means one process. */
typedef struct lam_ranks {
  int rank;
  int count;
  void (*all_gather)(const void *own, void *all, size_t size, void *context);
  void *context;
} lam_ranks;

/* Every rank calls this. If `status` is a failure on any, all fail with the first one's error. */
lam_status lam_ranks_agree(const lam_ranks *ranks, lam_status status, lam_error *error);

/* Every rank calls this, with an equal study. It solves the cases that rank 0's journal lacks; the
 * journal may be null. A failed case does not fail the study. */
lam_status lam_study_run(lam_study *study, lam_journal *journal, const lam_ranks *ranks,
                         const lam_progress *progress, lam_error *error);

/* On rank 0, after a successful run. The message is empty unless the case failed. */
lam_outcome lam_study_outcome(const lam_study *study, int64_t case_index);
const char *lam_study_message(const lam_study *study, int64_t case_index);
/* Why the outcome of a case that did not fail is in doubt; empty for a sound one. */
const char *lam_study_notes(const lam_study *study, int64_t case_index);
/* How many outcomes came from the journal. */
int64_t lam_study_resumed_count(const lam_study *study);

/* "OK", "Refused", "Breakdown" and so on. */
const char *lam_outcome_status_name(lam_status status);

#ifdef __cplusplus
}
#endif
#endif

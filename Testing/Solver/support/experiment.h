/* Stacks typed as text, and what tests read from their runs. */
#ifndef LAMELLA_TESTING_EXPERIMENT_H
#define LAMELLA_TESTING_EXPERIMENT_H

#include "lamella/stack.h"
#include "support/snapshot.h"

typedef struct experiment {
  lam_stack *stack;
  lam_problem problem;
  lam_settings settings;
} experiment;

/* With the defaults of LamellaExperiment: automatic ends and an automatic mesh. */
experiment pose(const char *text, double end_time);
lam_run *start_experiment(const experiment *posed);
snapshot solve_experiment(const experiment *posed);
void release_experiment(experiment *posed);

/* The two schemes that have all physics. */
#define FOR_BOTH_SCHEMES(settings)                                                                 \
  for ((settings).scheme = LAM_SCHEME_CONSERVATIVE; (settings).scheme <= LAM_SCHEME_EXPLICIT;      \
       ++(settings).scheme)

lam_settings automatic_settings(double end_time);
void use_uniform_mesh(lam_settings *settings, int64_t cells);

/* Whether the run's notes hold the text; for "", whether there are any. */
bool has_note(const lam_run *run, const char *text);
void assert_no_notes(const lam_run *run);

int64_t first_cell_of(const snapshot *frame, int layer);
/* The value of the cell that holds x. */
double value_at(const snapshot *frame, lam_field field, double x);
double peak_at_middle_of(const snapshot *frame, int layer);
/* Over a layer, or over all cells for layer -1. */
double highest_in(const snapshot *frame, lam_field field, int layer);
double lowest_in(const snapshot *frame, lam_field field, int layer);
/* Where a field last falls through `level`, from left to right. */
double last_crossing(const snapshot *frame, lam_field field, double level);

/* The face where a layer starts, after every step. */
typedef struct face_trace {
  int64_t count;
  double *time;
  double *position;
  double *velocity;
  double *stress; /* of the cell on its left, or at the left end on its right */
} face_trace;

face_trace trace_interface(lam_run *run, int layer, double end_time);
void release_trace(face_trace *trace);
/* The index of the highest (sign 1) or lowest (sign -1) value between two times. */
int64_t extremum_of(const face_trace *trace, const double *values, double sign, double from,
                    double to);
double trace_at(const face_trace *trace, const double *values, double time);

#endif

#include "support/experiment.h"

#include "support/check.h"
#include "support/search.h"

#include <stdlib.h>
#include <string.h>

lam_settings automatic_settings(double end_time) {
  lam_settings settings = lam_default_settings();
  settings.mesh = LAM_MESH_AUTOMATIC;
  settings.end_time = end_time;
  return settings;
}

void use_uniform_mesh(lam_settings *settings, int64_t cells) {
  settings->mesh = LAM_MESH_UNIFORM_SPACE;
  settings->cell_count = cells;
}

experiment pose(const char *text, double end_time) {
  experiment posed = {.problem = {.repeat = 1}, .settings = automatic_settings(end_time)};
  assert_ok(lam_stack_parse(text, NULL, &posed.stack, &error));
  lam_stack_pose(posed.stack, LAM_AUTOMATIC_BOTH, &posed.problem);
  return posed;
}

lam_run *start_experiment(const experiment *posed) {
  return start_run(&posed->problem, &posed->settings);
}

snapshot solve_experiment(const experiment *posed) {
  return solve_to(&posed->problem, &posed->settings, posed->settings.end_time);
}

void release_experiment(experiment *posed) { lam_stack_destroy(posed->stack); }

bool has_note(const lam_run *run, const char *text) {
  char notes[LAM_NOTES_SIZE];
  lam_run_notes(run, notes);
  return notes[0] && strstr(notes, text);
}

void assert_no_notes(const lam_run *run) {
  char notes[LAM_NOTES_SIZE];
  lam_run_notes(run, notes);
  assert_string_equal(notes, "");
}

int64_t first_cell_of(const snapshot *frame, int layer) {
  int64_t cell = 0;
  while (cell < frame->cells && frame->field[LAM_FIELD_LAYER][cell] < layer) {
    ++cell;
  }
  return cell;
}

double value_at(const snapshot *frame, lam_field field, double x) {
  return frame
      ->field[field][lam_last_at_or_before(frame->field[LAM_FIELD_FACE_POSITION], frame->cells, x)];
}

double peak_at_middle_of(const snapshot *frame, int layer) {
  const double *faces = frame->field[LAM_FIELD_FACE_POSITION];
  return value_at(
      frame, LAM_FIELD_PEAK_PRESSURE,
      0.5 * (faces[first_cell_of(frame, layer)] + faces[first_cell_of(frame, layer + 1)]));
}

static double extreme_in(const snapshot *frame, lam_field field, int layer, double sign) {
  double most = -INFINITY;
  for (int64_t i = 0; i < frame->cells; ++i) {
    if (layer < 0 || frame->field[LAM_FIELD_LAYER][i] == layer) {
      most = fmax(most, sign * frame->field[field][i]);
    }
  }
  return sign * most;
}

double highest_in(const snapshot *frame, lam_field field, int layer) {
  return extreme_in(frame, field, layer, 1);
}

double lowest_in(const snapshot *frame, lam_field field, int layer) {
  return extreme_in(frame, field, layer, -1);
}

double last_crossing(const snapshot *frame, lam_field field, double level) {
  const double *values = frame->field[field];
  const double *x = frame->field[LAM_FIELD_POSITION];
  for (int64_t i = frame->cells - 2; i >= 0; --i) {
    if (values[i] >= level && values[i + 1] < level) {
      return x[i] + (x[i + 1] - x[i]) * (values[i] - level) / (values[i] - values[i + 1]);
    }
  }
  return NAN;
}

face_trace trace_interface(lam_run *run, int layer, double end_time) {
  assert_ok(lam_run_seek(run, end_time, NULL, &error));
  const size_t room = (size_t)lam_run_statistics(run).steps + 2;
  double *memory = calloc(4 * room, sizeof(double));
  assert_non_null(memory);
  face_trace trace = {0, memory, memory + room, memory + 2 * room, memory + 3 * room};
  snapshot frame = snapshot_at(run, 0);
  const int64_t face = first_cell_of(&frame, layer);
  double *fields[LAM_FIELD_FACE_VELOCITY + 1] = {
      [LAM_FIELD_FACE_POSITION] = frame.field[LAM_FIELD_FACE_POSITION],
      [LAM_FIELD_FACE_VELOCITY] = frame.field[LAM_FIELD_FACE_VELOCITY]};
  for (;;) {
    lam_run_read(run, fields, LAM_FIELD_FACE_VELOCITY + 1, NULL);
    trace.time[trace.count] = lam_run_time(run);
    trace.position[trace.count] = fields[LAM_FIELD_FACE_POSITION][face];
    trace.velocity[trace.count] = fields[LAM_FIELD_FACE_VELOCITY][face];
    trace.stress[trace.count++] = lam_run_sample(run, face > 0 ? face - 1 : 0).pressure;
    if (lam_run_time(run) >= end_time) {
      break;
    }
    assert_ok(lam_run_step(run, end_time, &error));
  }
  release_snapshot(&frame);
  return trace;
}

void release_trace(face_trace *trace) { free(trace->time); }

int64_t extremum_of(const face_trace *trace, const double *values, double sign, double from,
                    double to) {
  int64_t best = lam_last_at_or_before(trace->time, trace->count, from);
  for (int64_t k = best; k < trace->count && trace->time[k] <= to; ++k) {
    best = sign * values[k] > sign * values[best] ? k : best;
  }
  return best;
}

double trace_at(const face_trace *trace, const double *values, double time) {
  const int64_t k = lam_last_at_or_before(trace->time, trace->count - 1, time);
  const double share = (time - trace->time[k]) / (trace->time[k + 1] - trace->time[k]);
  return values[k] + share * (values[k + 1] - values[k]);
}

/* Solving one case, with its gauge read at every step. */
#include "study/study.h"

#include "lamella/run.h"
#include "problem/slabs.h"
#include "support/error.h"
#include "support/memory.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_READINGS = 16384, WINDOW_CELLS = 4 };

typedef struct recorder {
  lam_run *run;
  double *fields[2][LAM_FIELD_COUNT]; /* of the first frame, and of the current one */
  lam_reading *readings;
  int64_t count;
  double rear_velocity;
  double least_rear_error;
} recorder;

static lam_field gauged_field(const lam_run *run) {
  return lam_run_field_use(run, LAM_FIELD_STRESS) != LAM_FIELD_ABSENT ? LAM_FIELD_STRESS
                                                                      : LAM_FIELD_PRESSURE;
}

static lam_status allocate(recorder *record, lam_error *error) {
  const lam_field needed[] = {
      LAM_FIELD_FACE_POSITION, LAM_FIELD_DENSITY, LAM_FIELD_VELOCITY, gauged_field(record->run),
      LAM_FIELD_PEAK_PRESSURE, LAM_FIELD_IMPULSE, LAM_FIELD_LAYER};
  const int64_t cell_count = lam_run_cell_count(record->run);
  record->readings = malloc(MOST_READINGS * sizeof *record->readings);
  record->fields[0][LAM_FIELD_SOUND_SPEED] = lam_new_doubles((size_t)cell_count);
  bool allocated = record->readings && record->fields[0][LAM_FIELD_SOUND_SPEED];
  for (size_t i = 0; i < 2 * (sizeof needed / sizeof *needed); ++i) {
    double **values = &record->fields[i % 2][needed[i / 2]];
    *values = lam_new_doubles((size_t)cell_count + 1);
    allocated &= *values != NULL;
  }
  return allocated ? LAM_OK : LAM_NO_MEMORY(error, cell_count);
}

static void release(recorder *record) {
  for (int field = 0; field < LAM_FIELD_COUNT; ++field) {
    free(record->fields[0][field]);
    free(record->fields[1][field]);
  }
  free(record->readings);
  lam_run_destroy(record->run);
}

static lam_snapshot snapshot_of(const lam_run *run, double *const *fields) {
  return (lam_snapshot){.time = lam_run_time(run),
                        .cell_count = lam_run_cell_count(run),
                        .fixed_grid =
                            lam_run_field_use(run, LAM_FIELD_VOLUME_FRACTION) != LAM_FIELD_ABSENT,
                        .faces = fields[LAM_FIELD_FACE_POSITION],
                        .density = fields[LAM_FIELD_DENSITY],
                        .velocity = fields[LAM_FIELD_VELOCITY],
                        .pressure = fields[gauged_field(run)],
                        .peak_pressure = fields[LAM_FIELD_PEAK_PRESSURE],
                        .impulse = fields[LAM_FIELD_IMPULSE],
                        .layer = fields[LAM_FIELD_LAYER]};
}

static lam_snapshot take_snapshot(const lam_run *run, double *const *fields) {
  lam_run_read(run, fields, LAM_FIELD_COUNT, NULL);
  return snapshot_of(run, fields);
}

static lam_status place_gauge(const lam_snapshot *first, lam_gauge *gauge, lam_error *error) {
  if (gauge->kind == LAM_GAUGE_INTERFACE) {
    const double layers = (double)lam_snapshot_layer_count(first);
    LAM_TRY(lam_check_number("GaugeInterface", gauge->place, -layers - 1, layers, error));
    gauge->place += gauge->place < 0 ? layers + 1 : 0;
    return LAM_OK;
  }
  /* The ends are sums of widths, so they may miss the decimal that the user means. */
  const double left = first->faces[0];
  const double right = first->faces[first->cell_count];
  const double slack = 1e-13 * (right - left);
  return lam_check_number("GaugePosition", gauge->place, left - slack, right + slack, error);
}

/* Peaks and impulses are cumulative, so a long run may keep every other reading, and then every
 * fourth; only the arrival time loses by it. */
static void keep(recorder *record, const lam_reading *reading, int64_t step, int64_t *stride) {
  if (step % *stride != 0) {
    return;
  }
  record->readings[record->count++] = *reading;
  if (record->count == MOST_READINGS - 1) {
    record->count = MOST_READINGS / 2;
    for (int64_t i = 0; i < record->count; ++i) {
      record->readings[i] = record->readings[2 * i];
    }
    *stride *= 2;
  }
}

/* A gauge that moves with the cells never leaves these few, so each step need read no others. */
static lam_snapshot narrow(const lam_snapshot *whole, int64_t first_cell) {
  const int64_t left = whole->cell_count - first_cell;
  return (lam_snapshot){.time = whole->time,
                        .cell_count = left < WINDOW_CELLS ? left : WINDOW_CELLS,
                        .faces = whole->faces + first_cell,
                        .density = whole->density + first_cell,
                        .velocity = whole->velocity + first_cell,
                        .pressure = whole->pressure + first_cell,
                        .peak_pressure = whole->peak_pressure + first_cell,
                        .impulse = whole->impulse + first_cell,
                        .layer = whole->layer + first_cell};
}

/* The cells of `window` now. Their faces start at 0, since no outcome depends on where they are. */
static lam_snapshot sample_window(const recorder *record, const lam_snapshot *window,
                                  int64_t first_cell) {
  double *const *fields = record->fields[1];
  double *faces = fields[LAM_FIELD_FACE_POSITION];
  faces[0] = 0;
  for (int64_t i = 0; i < window->cell_count; ++i) {
    const lam_cell_sample cell = lam_run_sample(record->run, first_cell + i);
    faces[i + 1] =
        faces[i] + (window->faces[i + 1] - window->faces[i]) * window->density[i] / cell.density;
    fields[LAM_FIELD_DENSITY][i] = cell.density;
    fields[LAM_FIELD_VELOCITY][i] = cell.velocity;
    fields[gauged_field(record->run)][i] = cell.pressure;
    fields[LAM_FIELD_PEAK_PRESSURE][i] = cell.peak_pressure;
    fields[LAM_FIELD_IMPULSE][i] = cell.impulse;
  }
  lam_snapshot now = snapshot_of(record->run, fields);
  now.cell_count = window->cell_count;
  return now;
}

static bool is_gap(const lam_run *run, int64_t layer) {
  const lam_substance *substance = lam_substance_of(lam_run_problem(run), layer);
  return substance && substance->is_gap;
}

static int64_t last_cell_of_matter(const lam_run *run, const lam_snapshot *first) {
  int64_t cell = first->cell_count - 1;
  while (cell > 0 && is_gap(run, (int64_t)first->layer[cell])) {
    --cell;
  }
  return cell;
}

/* A wall or a piston sets the velocity of its face, whatever the cell beside it does. */
static bool is_held(const lam_run *run, int64_t rear_cell) {
  const lam_boundary *end = &lam_run_problem(run)->right;
  return rear_cell == lam_run_cell_count(run) - 1 &&
         (end->kind == LAM_BOUNDARY_WALL || end->kind == LAM_BOUNDARY_VELOCITY);
}

static double rear_velocity(const lam_run *run, int64_t rear_cell) {
  if (!is_held(run, rear_cell)) {
    return lam_run_sample(run, rear_cell).velocity;
  }
  const lam_boundary *end = &lam_run_problem(run)->right;
  return end->kind == LAM_BOUNDARY_WALL ? 0 : lam_signal_at(&end->signal, lam_run_time(run));
}

/* A face that a front throws off overshoots by a share of its jump that grows with its Mach number,
 * up to a limit. That is alike on every mesh, so a coarser run does not show it. */
static double rear_overshoot(const recorder *record, int64_t rear_cell) {
  const double least = 5e-4;
  const double per_mach_squared = 0.5;
  const double most = 0.04;
  if (is_held(record->run, rear_cell)) {
    return least * fabs(record->rear_velocity);
  }
  double *const *first = record->fields[0];
  const double jump = fabs(record->rear_velocity - first[LAM_FIELD_VELOCITY][rear_cell]);
  const double mach = jump / first[LAM_FIELD_SOUND_SPEED][rear_cell];
  return fmin(least + per_mach_squared * mach * mach, most) * jump;
}

static lam_status follow_gauge(recorder *record, lam_gauge gauge, double end_time,
                               const lam_progress *cancel, lam_error *error) {
  lam_snapshot first = take_snapshot(record->run, record->fields[0]);
  lam_reading reading;
  LAM_TRY(place_gauge(&first, &gauge, error));
  LAM_TRY(lam_gauge_start(&gauge, &first, &reading, error));
  const int64_t rear_cell = last_cell_of_matter(record->run, &first);
  record->rear_velocity = rear_velocity(record->run, rear_cell);
  const bool rides_cells = gauge.kind != LAM_GAUGE_POSITION && !first.fixed_grid;
  const int64_t first_cell = reading.cell > 0 ? reading.cell - 1 : 0;
  if (rides_cells) {
    gauge = (lam_gauge){LAM_GAUGE_PARTICLE, reading.position};
    first = narrow(&first, first_cell);
    reading.cell -= first_cell;
  }
  int64_t stride = 1;
  for (int64_t step = 0; reading.time < end_time; ++step) {
    keep(record, &reading, step, &stride);
    if (!cancel->report(reading.time / end_time, cancel->context)) {
      return LAM_FAIL(error, LAM_CANCELLED, "The case was cancelled.");
    }
    LAM_TRY(lam_run_step(record->run, end_time, error));
    const lam_snapshot now = rides_cells ? sample_window(record, &first, first_cell)
                                         : take_snapshot(record->run, record->fields[1]);
    const lam_reading previous = reading;
    reading = lam_gauge_advance(&gauge, &first, &previous, &now);
    const double rear = rear_velocity(record->run, rear_cell);
    record->rear_velocity = fabs(rear) > fabs(record->rear_velocity) ? rear : record->rear_velocity;
  }
  record->readings[record->count++] = reading;
  record->least_rear_error = rear_overshoot(record, rear_cell);
  return LAM_OK;
}

static void list_failed_layers(const lam_run *run, lam_outcome *outcome) {
  const lam_problem *problem = lam_run_problem(run);
  char *list = outcome->failed_layers;
  const size_t room = sizeof outcome->failed_layers;
  for (int64_t layer = 0; problem->substances && layer < lam_slab_count(problem); ++layer) {
    if (is_gap(run, layer) || !lam_run_layer_has_failed(run, layer)) {
      continue;
    }
    ++outcome->failed_layer_count;
    const size_t used = strlen(list);
    if (used + sizeof " 1000000 ..." <= room) {
      (void)snprintf(list + used, room - used, "%s%lld", used ? " " : "", (long long)layer);
    } else if (list[used - 1] != '.') {
      (void)snprintf(list + used, room - used, " ...");
    }
  }
}

static void summarise(const recorder *record, double arrival_fraction, lam_outcome *outcome) {
  const lam_reading *readings = record->readings;
  const int64_t count = record->count;
  outcome->peak_pressure = readings[count - 1].peak_pressure;
  outcome->impulse = readings[count - 1].impulse;
  outcome->arrival_time = lam_time_of_threshold(
      readings, count, lam_arrival_threshold(readings, count, arrival_fraction));
  outcome->first_arrival_time = lam_time_of_threshold(
      readings, count, lam_first_arrival_threshold(readings, count, arrival_fraction));
  outcome->rear_velocity = record->rear_velocity;
  list_failed_layers(record->run, outcome);
}

static lam_outcome empty_outcome(void) {
  return (lam_outcome){.arrival_time = -1,
                       .first_arrival_time = -1,
                       .peak_pressure_error = NAN,
                       .impulse_error = NAN,
                       .arrival_time_error = NAN,
                       .rear_velocity_error = NAN};
}

static lam_status measure(const lam_study *study, recorder *record, double end_time,
                          const lam_progress *cancel, lam_outcome *outcome, lam_error *error) {
  LAM_TRY(allocate(record, error));
  LAM_TRY(follow_gauge(record, study->gauge, end_time, cancel, error));
  summarise(record, study->arrival_fraction, outcome);
  return LAM_OK;
}

static void add_note(lam_error *notes, const char *text) {
  const size_t used = strlen(notes->message);
  const size_t room = sizeof notes->message - used;
  if (snprintf(notes->message + used, room, "%s%s", used && *text ? " " : "", text) >= (int)room) {
    memcpy(notes->message + sizeof notes->message - sizeof "...", "...", sizeof "...");
  }
}

/* A front is placed no better than to a part of a step, and there two runs may agree by chance. */
static double least_arrival_error(const recorder *record, double arrival_time) {
  const double share_of_step = 0.75;
  const lam_reading *after = record->readings + 1;
  while (after < record->readings + record->count - 1 && after->time < arrival_time) {
    ++after;
  }
  return arrival_time < 0 ? 0 : share_of_step * (after->time - after[-1].time);
}

/* The case stands without its companion, unless that was cancelled or lacked memory. */
static lam_status add_error_bars(const lam_study *study, const recorder *own, double end_time,
                                 const lam_progress *cancel, lam_outcome *outcome,
                                 lam_error *notes) {
  recorder record = {0};
  lam_outcome coarse = empty_outcome();
  lam_error cause;
  lam_status status = lam_run_create_companion(own->run, &record.run, &cause);
  if (status == LAM_OK) {
    status = measure(study, &record, end_time, cancel, &coarse, &cause);
  }
  if (status == LAM_OK) {
    const lam_gauge_history histories[] = {
        lam_gauge_history_of(own->readings, own->count, study->arrival_fraction),
        lam_gauge_history_of(record.readings, record.count, study->arrival_fraction)};
    const lam_error_bars bars = lam_gauge_error_bars(&histories[0], &histories[1]);
    outcome->peak_pressure_error = bars.peak_pressure;
    outcome->impulse_error = bars.impulse;
    outcome->arrival_time_error =
        fmax(bars.arrival_time, least_arrival_error(own, outcome->arrival_time));
  }
  release(&record);
  if (status == LAM_CANCELLED || status == LAM_OUT_OF_MEMORY) {
    *notes = cause;
    return status;
  }
  if (status != LAM_OK) {
    add_note(notes, "It has no error bars, since a run on half the cells failed; use more cells.");
    return LAM_OK;
  }
  outcome->rear_velocity_error =
      fmax(lam_error_bar(outcome->rear_velocity, coarse.rear_velocity), own->least_rear_error);
  if (strcmp(outcome->failed_layers, coarse.failed_layers) != 0) {
    add_note(notes, "Other layers fail on half the cells, so it is near a threshold of failure. "
                    "Check it on a finer mesh.");
  }
  return LAM_OK;
}

static lam_status solve(const lam_study *study, lam_case *built, recorder *record,
                        const lam_progress *cancel, lam_outcome *outcome, lam_error *error) {
  if (study->stack && built->end_time == 0) {
    LAM_TRY(lam_automatic_end_time(built->problem, &built->end_time, error));
  }
  LAM_TRY(lam_frame_times_check(built->end_time, 2, error));
  built->settings.end_time = built->end_time;
  LAM_TRY(
      lam_run_create_with_progress(built->problem, &built->settings, cancel, &record->run, error));
  LAM_TRY(measure(study, record, built->end_time, cancel, outcome, error));
  *error = (lam_error){LAM_OK, ""};
  add_note(error, built->doubts.text);
  char notes[LAM_NOTES_SIZE];
  lam_run_notes(record->run, notes);
  add_note(error, notes);
  lam_stack_spall_notes(record->run, notes, sizeof notes);
  add_note(error, notes);
  if (study->error_bars) {
    LAM_TRY(add_error_bars(study, record, built->end_time, cancel, outcome, error));
  }
  if (lam_is_on_free_surface(built->problem, &study->gauge, record->readings)) {
    outcome->peak_pressure = record->readings->first_pressure;
    outcome->impulse = 0;
    outcome->peak_pressure_error = outcome->impulse_error = study->error_bars ? 0 : NAN;
  }
  return LAM_OK;
}

lam_outcome lam_case_solve(const lam_study *study, int64_t index, int threads,
                           const lam_progress *cancel, lam_error *error) {
  const double began = omp_get_wtime();
  lam_case built;
  recorder record = {0};
  lam_outcome outcome = empty_outcome();
  lam_status status = lam_case_build(study, index, &built, error);
  if (status == LAM_OK) {
    built.settings.threads = threads;
    built.settings.checkpoint_megabytes = 0;
    status = solve(study, &built, &record, cancel, &outcome, error);
  }
  outcome = status == LAM_OK ? outcome : empty_outcome();
  outcome.status = status;
  outcome.steps = record.run ? lam_run_statistics(record.run).steps : 0;
  release(&record);
  free(built.problem);
  outcome.solve_seconds = omp_get_wtime() - began;
  return outcome;
}

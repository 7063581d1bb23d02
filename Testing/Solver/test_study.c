/* Studies: their cases, outcomes against exact solutions, the journal, and several ranks. */
#include "lamella/study.h"

#include "lamella/riemann.h"
#include "support/scratch.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const lam_layer tube[] = {{0.5, 1, 0, 1, 1.4, 0}, {0.5, 0.125, 0, 0.1, 1.4, 0}};

typedef struct base {
  lam_problem problem;
  lam_settings settings;
  lam_study_plan plan;
} base;

static void prepare(base *it, const char *ranges) {
  *it = (base){.problem = {.layer_count = 2, .layers = tube, .repeat = 1},
               .settings = lam_default_settings()};
  it->settings.cell_count = 40;
  it->settings.threads = 1;
  it->plan = (lam_study_plan){&it->problem, &it->settings,   0.15, {LAM_GAUGE_PARTICLE, 0.65},
                              0.5,          .ranges = ranges};
}

static lam_study *solve(const base *it, lam_journal *journal) {
  lam_study *study = NULL;
  assert_ok(lam_study_create(&it->plan, &study, &error));
  assert_ok(lam_study_run(study, journal, NULL, NULL, &error));
  return study;
}

static void assert_same_outcomes(const lam_study *first, const lam_study *second) {
  assert_int_equal(lam_study_case_count(first), lam_study_case_count(second));
  for (int64_t i = 0; i < lam_study_case_count(first); ++i) {
    const lam_outcome a = lam_study_outcome(first, i);
    const lam_outcome b = lam_study_outcome(second, i);
    assert_int_equal(a.status, b.status);
    assert_int_equal(a.steps, b.steps);
    assert_true(a.peak_pressure == b.peak_pressure && a.impulse == b.impulse &&
                a.arrival_time == b.arrival_time);
    assert_string_equal(lam_study_message(first, i), lam_study_message(second, i));
  }
}

TEST(cases_are_rows_times_ranges) {
  base it;
  prepare(&it, "# comment\r\n width_0 = -0.1 to 0.4 in 6\r\n\nRepeat = 1 to 100 in 3 log # why\n");
  it.plan.cases = "name;Material 1;pi0\n\n\"a;b\";Water;0,5\nc;air;2e3\n";
  lam_study *study = NULL;
  assert_ok(lam_study_create(&it.plan, &study, &error));
  assert_int_equal(lam_study_case_count(study), 36);
  const char *const names[] = {"Material1", "Stiffness0", "Width0", "Repeat"};
  const double widths[] = {-0.1, 0, 0.1, 0.2, 0.3, 0.4};
  const double repeats[] = {1, 10, 100};
  assert_int_equal(lam_study_parameter_count(study), 4);
  for (int i = 0; i < 36; ++i) {
    const double values[] = {i < 18 ? 3 : 0, i < 18 ? 0.5 : 2000, widths[i / 3 % 6],
                             repeats[i % 3]};
    for (int parameter = 0; parameter < 4; ++parameter) {
      assert_string_equal(lam_study_parameter_name(study, parameter), names[parameter]);
      assert_near(lam_study_value(study, i, parameter), values[parameter], 0);
    }
  }
  lam_study_destroy(study);
}

TEST(bad_variations_are_refused_with_line_and_cause) {
  static const char *const cases[][3] = {
      {"Width0 0.1", "", "Ranges: Line 1: Write"},
      {"\nWidht0 = 1", "", "Line 2: \"Widht0\" is not a parameter"},
      {"Width = 1", "", "is not a parameter"},
      {"Width-1 = 1", "", "is not a parameter"},
      {"Width2 = 1", "", "the stack has 2, counted from 0"},
      {"Width0 = 1,,2", "", "Width0 is \"\""},
      {"Width0 = 100 200", "", "commas"},
      {"Width0 = 1 to 2", "", "Write a range"},
      {"Width0 = 0,5 to 2 in 2.5", "", "Write a range"},
      {"Width0 = 0 to 2 in 3 log", "", "cross 0"},
      {"Width0 = 1 to 2 in 1e18", "", "The number of values is 1e+18"},
      {"Width0 = 1 to 2 in 2000\nWidth1 = 1 to 2 in 2000", "", "The number of cases is 4000000"},
      {"Repeat = 1 to 2 in 3", "", "Repeat is 1.5"},
      {"Density0 = 1e999", "", "Density0 is inf"},
      {"Material0 = coper", "", "not a built-in material. Did you mean \"copper\"?"},
      {"PulseAmplitude = 1, 2", "", "changes nothing without a PulseShape"},
      {"LeftBoundaryValue = 1, 2", "", "without a Velocity or Pressure boundary"},
      {"CFL = 1, 2", "", "without StepControl CFL"},
      {"Width0 = 1", "thickness0\n2", "Width0 is varied twice"},
      {"", "Width0", "Cases: The table needs a header"},
      {"", "Width0\n0,5", "Cases: Line 2 has 2 cells"},
      {"", "Width0;Width1\n1.000;2", "Cases: Line 2: Width0 \"1.000\" is ambiguous"},
      {"", "Width0,Width1\n1,2\n1,", "Cases: Line 3: Width1 is \"\""},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    base it;
    prepare(&it, cases[i][0]);
    it.plan.cases = cases[i][1];
    lam_study *study = NULL;
    assert_refused(lam_study_create(&it.plan, &study, &error), cases[i][2]);
    assert_null(study);
  }
}

TEST(outcomes_match_the_exact_shock) {
  base it;
  prepare(&it, "Scheme = 0, 1, 3\nPressure0 = 1, 2\nDensity1 = 0.125, 0.25");
  it.settings.cell_count = 500;
  lam_study *study = solve(&it, NULL);
  for (int i = 0; i < 12; ++i) {
    lam_layer sides[] = {tube[0], tube[1]};
    sides[0].pressure = lam_study_value(study, i, 1);
    sides[1].density = lam_study_value(study, i, 2);
    lam_riemann_solution exact;
    assert_ok(lam_riemann_solve(&sides[0], &sides[1], &exact, &error));
    const double arrival = 0.15 / exact.right.head_speed;
    const lam_outcome outcome = lam_study_outcome(study, i);
    assert_relative(outcome.peak_pressure, exact.star_pressure, 0.02);
    assert_relative(outcome.arrival_time, arrival, 0.02);
    assert_relative(outcome.impulse, (exact.star_pressure - 0.1) * (0.15 - arrival), 0.04);
  }
  lam_study_destroy(study);
}

/* A weak piston pulse has the pressure density * sound speed * velocity. */
TEST(loads_and_materials_are_varied) {
  static const lam_layer fluid[] = {{1, 1, 0, 1e5, 2, 0}};
  static const double push[] = {0, 0, 1e-4, 0.1};
  base it;
  prepare(&it, "Density0 = 1000\nMaterial0 = water, epoxy\nLeftBoundaryScale = 1, 3");
  it.problem =
      (lam_problem){.layer_count = 1,
                    .layers = fluid,
                    .repeat = 1,
                    .left = {LAM_BOUNDARY_VELOCITY, {LAM_SIGNAL_TABLE, .row_count = 2, push}},
                    .right = {.kind = LAM_BOUNDARY_OPEN}};
  it.settings.cell_count = 200;
  it.plan.end_time = 1e-3;
  it.plan.gauge = (lam_gauge){LAM_GAUGE_INTERFACE, -1};
  lam_study *study = solve(&it, NULL);
  for (int i = 0; i < 4; ++i) {
    const double speed = sqrt((i < 2 ? 7.3 * 3e8 : 2.43 * 5.3e9) / 1000);
    const lam_outcome outcome = lam_study_outcome(study, i);
    assert_relative(outcome.peak_pressure - 1e5, 1000 * speed * (i % 2 ? 0.3 : 0.1), 0.06);
    assert_relative(outcome.arrival_time, 1 / speed + 0.5e-4, 0.02);
  }
  lam_study_destroy(study);
}

TEST(a_case_may_use_a_table_that_the_base_does_not) {
  static const double push[] = {0, 1, 0.01, 3};
  base it;
  prepare(&it, "LeftBoundary = 0, 4\nRightBoundary = 0, 4\nRightBoundarySignal = 2");
  it.problem.left.signal = (lam_signal){LAM_SIGNAL_TABLE, .row_count = 2, push};
  it.plan.gauge.place = 0.1;
  lam_study *study = solve(&it, NULL);
  assert_relative(lam_study_outcome(study, 0).peak_pressure, 1, 0.02);
  assert_relative(lam_study_outcome(study, 2).peak_pressure, 3, 0.05);
  assert_int_equal(lam_study_outcome(study, 3).status, LAM_INVALID_INPUT);
  lam_study_destroy(study);
}

TEST(a_very_long_case_keeps_its_arrival) {
  base it;
  prepare(&it, "TimeStep = 1e-4, 4e-6");
  it.settings.scheme = LAM_SCHEME_EXPLICIT;
  it.settings.riemann_solver = LAM_RIEMANN_ACOUSTIC;
  it.settings.step_control = LAM_STEP_FIXED;
  lam_study *study = solve(&it, NULL);
  assert_above(lam_study_outcome(study, 1).steps, 2 * 16384);
  assert_relative(lam_study_outcome(study, 1).arrival_time,
                  lam_study_outcome(study, 0).arrival_time, 1e-3);
  lam_study_destroy(study);
}

static const char mixed[] =
    "MaximumSteps = 3, 1000\nWidth1 = -1, 0.1, 0.5\nPressure0 = 1 to 2 in 5";

TEST(failed_cases_are_rows_on_any_number_of_threads) {
  base it;
  prepare(&it, mixed);
  lam_study *study = solve(&it, NULL);
  assert_non_null(strstr(lam_study_message(study, 0), "width is -1"));
  assert_non_null(strstr(lam_study_message(study, 5), "GaugePosition is 0.65"));
  assert_int_equal(lam_study_outcome(study, 10).status, LAM_STEP_LIMIT);
  assert_near(lam_study_outcome(study, 10).peak_pressure, 0, 0);
  assert_int_equal(lam_study_outcome(study, 29).status, LAM_OK);
  assert_string_equal(lam_study_message(study, 29), "");
  it.settings.threads = 3;
  lam_study *threaded = solve(&it, NULL);
  assert_same_outcomes(study, threaded);
  lam_study_destroy(threaded);
  lam_study_destroy(study);
}

static int64_t count_resumed(const base *it, const lam_study *truth) {
  lam_journal *journal = NULL;
  assert_ok(lam_journal_open("journal.csv", &journal, &error));
  lam_study *study = solve(it, journal);
  const int64_t resumed = lam_study_resumed_count(study);
  if (truth) {
    assert_same_outcomes(study, truth);
  }
  lam_study_destroy(study);
  lam_journal_close(journal);
  return resumed;
}

static bool until_a_third(double fraction, void *context) {
  (void)context;
  return fraction < 0.33;
}

TEST(the_journal_resumes_exactly_what_is_finished) {
  base it;
  prepare(&it, mixed);
  lam_study *truth = solve(&it, NULL);
  lam_study *study = NULL;
  lam_journal *journal = NULL;
  lam_journal *second = NULL;
  assert_ok(lam_study_create(&it.plan, &study, &error));
  assert_ok(lam_journal_open("journal.csv", &journal, &error));
  assert_fails(lam_journal_open("journal.csv", &second, &error), LAM_FILE_ERROR, "in use");
  assert_fails(lam_study_run(study, journal, NULL, &(lam_progress){until_a_third, NULL}, &error),
               LAM_CANCELLED, "of 30 cases");
  lam_journal_close(journal);
  lam_study_destroy(study);
  assert_between(count_resumed(&it, truth), 10, 30);
  assert_int_equal(count_resumed(&it, truth), 30);

  /* A kill may cut the file anywhere. */
  size_t size = 0;
  char *text = read_scratch_file("journal.csv", &size);
  uint64_t seed = 5;
  for (int trial = 0; trial < 6; ++trial) {
    const int cut = trial == 0 ? 20 : random_int(&seed, 100, (int)size - 1);
    int lines = 0;
    for (int i = 0; i <= cut; ++i) {
      lines += text[i] == '\n';
    }
    write_scratch_file("journal.csv", text, (size_t)cut);
    assert_int_equal(count_resumed(&it, truth), lines > 0 ? lines - 1 : 0);
    assert_int_equal(count_resumed(&it, truth), 30);
  }
  free(text);

  it.plan.ranges = "MaximumSteps = 1000\nWidth1 = 0.5\nPressure0 = 2, 1.5, 7";
  assert_int_equal(count_resumed(&it, NULL), 2);
  it.plan.gauge.place = 0.7;
  assert_int_equal(count_resumed(&it, NULL), 0);
  it.problem.right.kind = LAM_BOUNDARY_OPEN;
  assert_int_equal(count_resumed(&it, NULL), 0);
  lam_study_destroy(truth);

  write_scratch_file("mine.csv", "a,b\n", 4);
  assert_fails(lam_journal_open("mine.csv", &journal, &error), LAM_FILE_ERROR, "not a Lamella");
  free(read_scratch_file("mine.csv", &size));
  assert_int_equal(size, 4);
}

/* Threads stand in for MPI ranks. */
enum { RANKS = 3 };

typedef struct world {
  pthread_barrier_t barrier;
  const void *posted[RANKS];
} world;

typedef struct process {
  world *shared;
  lam_ranks ranks;
  lam_study *study;
  lam_journal *journal;
  const lam_progress *progress;
  lam_error error;
} process;

static void all_gather(const void *own, void *all, size_t size, void *context) {
  process *self = context;
  self->shared->posted[self->ranks.rank] = own;
  (void)pthread_barrier_wait(&self->shared->barrier);
  for (int rank = 0; rank < RANKS; ++rank) {
    memcpy((char *)all + rank * size, self->shared->posted[rank], size);
  }
  (void)pthread_barrier_wait(&self->shared->barrier);
}

static void *run_process(void *context) {
  process *self = context;
  self->error.status =
      lam_study_run(self->study, self->journal, &self->ranks, self->progress, &self->error);
  return NULL;
}

static void run_together(process *all, lam_status expected, const char *text) {
  world shared;
  pthread_t threads[RANKS];
  assert_int_equal(pthread_barrier_init(&shared.barrier, NULL, RANKS), 0);
  for (int rank = 0; rank < RANKS; ++rank) {
    all[rank].shared = &shared;
    all[rank].ranks = (lam_ranks){rank, RANKS, all_gather, &all[rank]};
    assert_int_equal(pthread_create(&threads[rank], NULL, run_process, &all[rank]), 0);
  }
  for (int rank = 0; rank < RANKS; ++rank) {
    assert_int_equal(pthread_join(threads[rank], NULL), 0);
  }
  (void)pthread_barrier_destroy(&shared.barrier);
  for (int rank = 0; rank < RANKS; ++rank) {
    check_status(all[rank].error.status, &all[rank].error, expected, text, __FILE__, __LINE__);
  }
}

TEST(ranks_share_cases_failures_and_the_journal) {
  base it;
  prepare(&it, "Width1 = -1, 0.5\nPressure0 = 1 to 2 in 100");
  lam_study *truth = solve(&it, NULL);
  process all[RANKS] = {{0}};
  for (int rank = 0; rank < RANKS; ++rank) {
    it.settings.threads = rank + 1;
    assert_ok(lam_study_create(&it.plan, &all[rank].study, &error));
  }
  assert_ok(lam_journal_open(NULL, &all[0].journal, &error));
  const lam_progress stop = {until_a_third, NULL};
  all[2].progress = &stop;
  run_together(all, LAM_CANCELLED, "Rank 2: The study was cancelled");
  all[2].progress = NULL;
  run_together(all, LAM_OK, "");
  assert_above(lam_study_resumed_count(all[0].study), 66);
  assert_same_outcomes(all[0].study, truth);

  lam_study_destroy(all[1].study);
  it.plan.ranges = NULL;
  assert_ok(lam_study_create(&it.plan, &all[1].study, &error));
  run_together(all, LAM_INVALID_INPUT, "different studies");
  for (int rank = 0; rank < RANKS; ++rank) {
    lam_study_destroy(all[rank].study);
  }
  lam_journal_close(all[0].journal);
  lam_study_destroy(truth);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cases_are_rows_times_ranges),
      cmocka_unit_test(bad_variations_are_refused_with_line_and_cause),
      cmocka_unit_test(outcomes_match_the_exact_shock),
      cmocka_unit_test(loads_and_materials_are_varied),
      cmocka_unit_test(a_case_may_use_a_table_that_the_base_does_not),
      cmocka_unit_test(a_very_long_case_keeps_its_arrival),
      cmocka_unit_test(failed_cases_are_rows_on_any_number_of_threads),
      SCRATCH_TEST(the_journal_resumes_exactly_what_is_finished),
      cmocka_unit_test(ranks_share_cases_failures_and_the_journal),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

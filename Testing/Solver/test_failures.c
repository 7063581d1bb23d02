/* Bad input, limits, cancelling and breakdown. */
#include "support/check.h"
#include "support/problems.h"
#include "support/snapshot.h"

#include <sys/resource.h>

/* Sod's problem with one thing changed by the statements in the last arguments. */
#define assert_sod_refused(text, ...)                                                              \
  do {                                                                                             \
    lam_preset sod = preset_named("Sod");                                                          \
    lam_layer layers[] = {sod.problem.layers[0], sod.problem.layers[1]};                           \
    sod.problem.layers = layers;                                                                   \
    __VA_ARGS__;                                                                                   \
    lam_run *run = NULL;                                                                           \
    assert_refused(lam_run_create(&sod.problem, &sod.settings, &run, &error), text);               \
    assert_null(run);                                                                              \
  } while (0)

TEST(bad_layers_are_named) {
  assert_sod_refused("Layer 1: density is -1;", layers[1].density = -1);
  assert_sod_refused("Layer 0: width is 0;", layers[0].width = 0);
  assert_sod_refused("gamma is 1; it must be above 1", layers[0].gamma = 1);
  assert_sod_refused("p + Pi must be positive", layers[1].pressure = -2, layers[1].stiffness = 2);
  assert_sod_refused("Pi is -1;", layers[1].stiffness = -1);
  assert_sod_refused("velocity is nan", layers[0].velocity = NAN);
  assert_sod_refused("pressure is inf", layers[0].pressure = INFINITY);
  assert_sod_refused("too thin", layers[0].width = 1e-13, sod.problem.origin = 1e6);
  assert_sod_refused("PulseAmplitude is -5", sod.problem.pulse = (lam_pulse){1, 0.3, 0.1, -5});
  assert_sod_refused("PulseWidth is 0", sod.problem.pulse.shape = LAM_PULSE_GAUSSIAN);
}

TEST(bad_sizes_and_settings_are_named) {
  assert_sod_refused("fewer than the 2 layers", sod.settings.cell_count = 1);
  assert_sod_refused("NumberOfCells is 2000000000", sod.settings.cell_count = 2000000000);
  assert_sod_refused("Repeat is 0", sod.problem.repeat = 0);
  assert_sod_refused("times Repeat is 2000000", sod.problem.repeat = 1000000);
  assert_sod_refused("CFL is nan", sod.settings.cfl = NAN);
  assert_sod_refused("Scheme is 9", sod.settings.scheme = 9);
  assert_sod_refused("given by layers", sod.settings.mesh = LAM_MESH_INPUT);
  assert_sod_refused("Threads is -1", sod.settings.threads = -1);
  assert_sod_refused("Tolerance is 0", sod.settings.step_control = LAM_STEP_ADAPTIVE,
                     sod.settings.tolerance = 0);
  assert_refused(lam_frame_times_check(0, 10, &error), "EndTime is 0");
  assert_refused(lam_frame_times_check(1, 1, &error), "NumberOfFrames is 1");
  lam_preset preset;
  assert_refused(lam_preset_find("Sad", &preset, &error), "\"Sad\"");
}

TEST(bad_boundaries_are_named) {
  const double rows[] = {0, 1, 2, 1, 2, 5};
  const lam_signal table = {LAM_SIGNAL_TABLE, .row_count = 3, .rows = rows};
  assert_sod_refused("both or neither", sod.problem.left.kind = LAM_BOUNDARY_PERIODIC);
  assert_sod_refused("RightBoundary: table row 3",
                     sod.problem.right = (lam_boundary){LAM_BOUNDARY_VELOCITY, table});
  assert_sod_refused("LeftBoundary: the pressure falls to -1",
                     sod.problem.left = (lam_boundary){LAM_BOUNDARY_PRESSURE,
                                                       {LAM_SIGNAL_SINE, 1, 2, .frequency = 1}});
}

TEST(more_cells_than_fit_in_memory_are_refused) {
  lam_preset sod = preset_named("Sod");
  sod.settings.cell_count = LAM_MAX_CELLS;
  struct rlimit usual;
  assert_int_equal(getrlimit(RLIMIT_AS, &usual), 0);
  const struct rlimit small = {(rlim_t)2e9, usual.rlim_max};
  lam_error refusal = {0};
  assert_int_equal(setrlimit(RLIMIT_AS, &small), 0);
  const lam_status status = lam_run_check(&sod.problem, &sod.settings, &refusal);
  assert_int_equal(setrlimit(RLIMIT_AS, &usual), 0);
  check_status(status, &refusal, LAM_OUT_OF_MEMORY, "needs 16.5 GB", __FILE__, __LINE__);
}

TEST(a_time_beyond_the_step_limit_is_refused_early) {
  lam_preset sod = preset_named("Sod");
  sod.settings.cell_count = 20;
  sod.settings.time_step = 1e-9;
  sod.problem.left.kind = sod.problem.right.kind = LAM_BOUNDARY_WALL;
  for (int control = LAM_STEP_CFL; control <= LAM_STEP_FIXED; control += 2) {
    sod.settings.step_control = control;
    lam_run *run = start_run(&sod.problem, &sod.settings);
    assert_fails(lam_run_seek(run, 1e20, NULL, &error), LAM_STEP_LIMIT, "MaximumSteps");
    assert_below((double)lam_run_statistics(run).steps, 1100);
    assert_refused(lam_run_seek(run, NAN, NULL, &error), "time is nan");
    assert_ok(lam_run_seek(run, 1e-7, NULL, &error));
    lam_run_destroy(run);
  }
}

static bool stop_halfway(double fraction, void *context) {
  double *last = context;
  assert_between(fraction, *last, 1);
  *last = fraction;
  return fraction < 0.5;
}

TEST(a_cancelled_run_goes_on_to_the_same_bits) {
  const lam_preset sod = preset_named("Sod");
  lam_run *run = start_run(&sod.problem, &sod.settings);
  double fraction = 0;
  const lam_progress progress = {stop_halfway, &fraction};
  assert_fails(lam_run_seek(run, sod.end_time, &progress, &error), LAM_CANCELLED, "cancelled");
  assert_near(lam_run_time(run), 0.5 * sod.end_time, 0.01);
  snapshot resumed = snapshot_at(run, sod.end_time);
  snapshot whole = solve_preset(&sod);
  assert_true(same_snapshot(&resumed, &whole));
  release_snapshot(&resumed);
  release_snapshot(&whole);
  lam_run_destroy(run);
}

/* The piston meets the wall at t = 0.5, and no scheme can get past that. */
TEST(a_breakdown_names_its_place_and_leaves_earlier_frames) {
  for (int trial = 0; trial < 4; ++trial) {
    lam_preset sod = preset_named("Sod");
    sod.settings.scheme = trial % 2;
    sod.settings.step_control = trial / 2;
    sod.settings.cell_count = 20;
    sod.problem.left = (lam_boundary){LAM_BOUNDARY_VELOCITY, {.value = 2}};
    sod.problem.right.kind = LAM_BOUNDARY_WALL;
    lam_run *run = start_run(&sod.problem, &sod.settings);
    snapshot before = snapshot_at(run, 0.2);
    assert_fails(lam_run_seek(run, 1, NULL, &error), LAM_BREAKDOWN, "crushed");
    assert_near(lam_run_time(run), 0.5, 1e-3);
    snapshot after = snapshot_at(run, 0.2);
    assert_true(same_snapshot(&before, &after));
    release_snapshot(&before);
    release_snapshot(&after);
    lam_run_destroy(run);
  }
}

TEST(a_failure_of_the_papers_scheme_says_what_to_try) {
  const lam_layer layers[] = {{1, 1000, -1350, 2e5, 7.15, 3e8}, {1, 1000, 1350, 2e5, 7.15, 3e8}};
  const lam_problem problem = open_tube(-1, layers);
  lam_settings settings = preset_named("Sod").settings;
  settings.cell_count = 100;
  lam_run *run = start_run(&problem, &settings);
  assert_fails(lam_run_seek(run, 3e-4, NULL, &error), LAM_BREAKDOWN, "of layer ");
  assert_fails(lam_run_seek(run, 3e-4, NULL, &error), LAM_BREAKDOWN, "Implicit Conservative");
  lam_run_destroy(run);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(bad_layers_are_named),
      cmocka_unit_test(bad_sizes_and_settings_are_named),
      cmocka_unit_test(bad_boundaries_are_named),
      cmocka_unit_test(more_cells_than_fit_in_memory_are_refused),
      cmocka_unit_test(a_time_beyond_the_step_limit_is_refused_early),
      cmocka_unit_test(a_cancelled_run_goes_on_to_the_same_bits),
      cmocka_unit_test(a_breakdown_names_its_place_and_leaves_earlier_frames),
      cmocka_unit_test(a_failure_of_the_papers_scheme_says_what_to_try)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

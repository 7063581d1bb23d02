/* Real materials, curved geometry and quiet cells give the same bits for any order of frames, any
 * threads, and across a stored file. */
#include "lamella/storage.h"
#include "support/check.h"
#include "support/experiment.h"
#include "support/scratch.h"

#define TARGET "run.lamella.h5"

static const struct {
  const char *stack;
  lam_geometry_kind geometry;
  double end_time;
} cases[] = {
    {"copper 1 mm 600 m/s\ngap 0.01 mm\naluminium 3 mm\nwater 4 mm", LAM_GEOMETRY_PLANAR, 1.3e-6},
    {"TNT 5 mm\nwater 50 mm\nair 50 mm", LAM_GEOMETRY_SPHERICAL, 3e-5},
    {"air 2 m\nhelium 0.2 m 10 bar\nair 2 m", LAM_GEOMETRY_DUCT, 1e-3}};

enum { TRIALS = 2 * sizeof cases / sizeof *cases };

/* Each stack with each of the two schemes. An automatic mesh has cells too small for Explicit. */
static experiment case_of(int trial) {
  const int index = trial / 2;
  static const double areas[] = {1.5, 1, 3, 2};
  experiment posed = pose(cases[index].stack, cases[index].end_time);
  posed.problem.geometry = (lam_geometry){cases[index].geometry, 2, areas};
  posed.settings.max_work = 2e5;
  if (trial % 2) {
    posed.settings.scheme = LAM_SCHEME_EXPLICIT;
    use_uniform_mesh(&posed.settings, 300);
  }
  return posed;
}

static void assert_same_and_release(snapshot expected, snapshot found) {
  assert_true(same_snapshot(&expected, &found));
  release_snapshot(&expected);
  release_snapshot(&found);
}

TEST(frames_come_in_any_order) {
  for (int trial = 0; trial < TRIALS; ++trial) {
    experiment posed = case_of(trial);
    lam_run *run = start_experiment(&posed);
    static const double shares[] = {1, 0.13, 0.7, 0.02, 0.4};
    for (size_t k = 0; k < sizeof shares / sizeof *shares; ++k) {
      const double time = shares[k] * posed.settings.end_time;
      assert_same_and_release(solve_to(lam_run_problem(run), &posed.settings, time),
                              snapshot_at(run, time));
    }
    lam_run_destroy(run);
    release_experiment(&posed);
  }
}

TEST(threads_change_nothing) {
  for (int trial = 0; trial < TRIALS; ++trial) {
    experiment posed = case_of(trial);
    /* A pulse across the stack leaves no cell quiet, so that every thread has work. */
    posed.problem.pulse = (lam_pulse){LAM_PULSE_GAUSSIAN, 0, 2, 1e3};
    use_uniform_mesh(&posed.settings, 6007);
    const double time = 0.002 * posed.settings.end_time;
    posed.settings.threads = 1;
    const snapshot alone = solve_to(&posed.problem, &posed.settings, time);
    posed.settings.threads = 2;
    assert_same_and_release(alone, solve_to(&posed.problem, &posed.settings, time));
    release_experiment(&posed);
  }
}

TEST(a_stored_run_goes_on_as_if_uninterrupted) {
  for (int trial = 0; trial < TRIALS; ++trial) {
    experiment posed = case_of(trial);
    const double end = posed.settings.end_time;
    const double times[] = {0, 0.1 * end, 0.55 * end};
    const lam_save_plan plan = {
        .problem = &posed.problem, .settings = &posed.settings, .frame_count = 3, .times = times};
    assert_ok(lam_store_save(TARGET, &plan, NULL, &error));
    lam_store *store = NULL;
    lam_run *run = NULL;
    assert_ok(lam_store_open(TARGET, &store, &error));
    assert_ok(lam_store_resume(store, lam_store_settings(store), &run, &error));
    assert_above(lam_run_time(run), 0.5 * end);
    assert_same_and_release(solve_experiment(&posed), snapshot_at(run, end));
    lam_run_destroy(run);
    lam_store_close(store);
    release_experiment(&posed);
  }
}

/* A faint pulse across the line keeps every cell in the step. */
TEST(leaving_out_quiet_cells_changes_no_result) {
  experiment posed = pose("water 1 m\nhelium 0.1 m 100 bar\nair 2 m", 3e-4);
  use_uniform_mesh(&posed.settings, 1500);
  snapshot skipped = solve_experiment(&posed);
  posed.problem.pulse = (lam_pulse){LAM_PULSE_COSINE, 0, 10, 1e-6};
  snapshot whole = solve_experiment(&posed);
  assert_below(field_distance(&whole, &skipped, LAM_FIELD_PRESSURE), 1e-5);
  assert_below(field_distance(&whole, &skipped, LAM_FIELD_VELOCITY), 1e-5);
  assert_balanced(&skipped);
  release_snapshot(&skipped);
  release_snapshot(&whole);
  release_experiment(&posed);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(frames_come_in_any_order),
                                     cmocka_unit_test(threads_change_nothing),
                                     SCRATCH_TEST(a_stored_run_goes_on_as_if_uninterrupted),
                                     cmocka_unit_test(leaving_out_quiet_cells_changes_no_result)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

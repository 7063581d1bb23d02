/* Cavitation, spall and gaps, against linear acoustics. */
#include "support/check.h"
#include "support/experiment.h"

#include <stdio.h>

static lam_boundary table_load(const double *rows, int64_t count) {
  return (lam_boundary){LAM_BOUNDARY_PRESSURE,
                        {.kind = LAM_SIGNAL_TABLE, .row_count = count, .rows = rows}};
}

TEST(a_triangular_pulse_throws_off_a_scab) {
  static const double pulse[] = {0, 3e8, 1e-6, 0};
  const double arrival = 0.01 / 3940;
  experiment posed =
      pose("custom 10 mm pressure=0 density=8930 c0=3940 s=0 Gamma0=0 spall=1e8", 3.5e-6);
  posed.problem.left = table_load(pulse, 2);
  posed.settings.max_work = 2e7;
  FOR_BOTH_SCHEMES (posed.settings) {
    lam_run *run = start_experiment(&posed);
    face_trace rear = trace_interface(run, 1, 3.5e-6);
    const int64_t peak = extremum_of(&rear, rear.velocity, 1, 0, arrival + 2e-7);
    const int64_t trough = extremum_of(&rear, rear.velocity, -1, rear.time[peak], arrival + 5e-7);
    assert_relative(rear.velocity[peak] - rear.velocity[trough], 5.68437, 0.05);
    snapshot frame = snapshot_at(run, 3.5e-6);
    assert_balanced(&frame);
    int64_t crack = frame.cells - 1;
    while (crack > 0 && frame.field[LAM_FIELD_DAMAGE][crack] == 0) {
      --crack;
    }
    const double *mass = frame.field[LAM_FIELD_FACE_MASS_COORDINATE];
    assert_relative((mass[frame.cells] - mass[crack + 1]) / 8930, 6.566667e-4,
                    posed.settings.scheme == LAM_SCHEME_EXPLICIT ? 0.08 : 0.05);
    assert_true(lam_run_layer_has_failed(run, 0));
    release_snapshot(&frame);
    release_trace(&rear);
    lam_run_destroy(run);
  }
  release_experiment(&posed);
}

TEST(a_water_column_parts_and_slams_shut) {
  experiment posed =
      pose("custom 100 m 0.5 m/s 5 bar density=997 gamma=7.3 Pi=3e8 cutoff=2340", 0.46);
  posed.problem.left = (lam_boundary){LAM_BOUNDARY_PRESSURE, {.value = 5e5}};
  posed.settings.max_work = 1e7; /* far below what the last frame would need */
  FOR_BOTH_SCHEMES (posed.settings) {
    lam_run *run = start_experiment(&posed);
    face_trace valve = trace_interface(run, 1, 0.46);
    assert_relative(trace_at(&valve, valve.stress, 0.07), 1239437, 0.01);
    assert_relative(trace_at(&valve, valve.stress, 0.2), 2340, 1e-9);
    assert_relative(trace_at(&valve, valve.stress, 0.36), 755882.9, 0.01);
    assert_relative(trace_at(&valve, valve.stress, 0.426), 1751203,
                    posed.settings.scheme == LAM_SCHEME_EXPLICIT ? 0.02 : 0.01);
    int64_t k = 0;
    while (valve.time[k] < 0.1 || valve.stress[k] > 5e5) { /* halfway down the uncut release */
      ++k;
    }
    assert_relative(valve.time[k], 0.1348323, 0.01);
    while (valve.time[k] < 0.2 || valve.stress[k] < 0.5 * 755882.9) {
      ++k;
    }
    assert_relative(valve.time[k], 0.312926, 0.01);
    snapshot open = snapshot_at(run, 0.25);
    assert_true(open.field[LAM_FIELD_DAMAGE][open.cells - 1] == 1);
    snapshot shut = snapshot_at(run, 0.36);
    assert_balanced(&shut);
    assert_true(shut.field[LAM_FIELD_DAMAGE][shut.cells - 1] == 0 &&
                lam_run_layer_has_failed(run, 0));
    release_snapshot(&open);
    release_snapshot(&shut);
    release_trace(&valve);
    lam_run_destroy(run);
  }
  release_experiment(&posed);
}

/* The plate is stiff and dense enough to be the rigid one of Taylor's theory. */
TEST(taylors_plate_reaches_its_peak_velocity) {
  enum { ROWS = 200 };
  static double rows[2 * ROWS];
  for (int64_t row = 0; row < ROWS; ++row) {
    rows[2 * row] = 8e-4 * (double)row / (ROWS - 1);
    rows[2 * row + 1] = 1e5 + 1e7 * exp(-rows[2 * row] / 1e-4);
  }
  experiment posed =
      pose("water 0.5 m\ncustom 1 mm density=89000 c0=10000 s=1 Gamma0=1 spall=1e9", 6e-4);
  posed.problem.left = table_load(rows, ROWS);
  posed.settings.max_work = 2e7;
  lam_run *run = start_experiment(&posed);
  face_trace plate = trace_interface(run, 2, 6e-4);
  assert_relative(plate.velocity[extremum_of(&plate, plate.velocity, 1, 0, 6e-4)], 6.280705, 0.02);
  /* Without cavitation, the water would have pulled the plate back to half of that. */
  assert_above(plate.velocity[plate.count - 1], 0.9 * 6.280705);
  release_trace(&plate);
  lam_run_destroy(run);
  release_experiment(&posed);
}

TEST(nothing_fails_where_the_exact_solution_has_no_tension) {
  static const struct {
    const char *stack;
    double time;
  } cases[] = {
      {"water 0.5 m 10 MPa\nair 0.5 m", 2e-4},      {"water 0.5 m 1 GPa\nair 0.5 m", 1e-4},
      {"water 0.5 m 0.3 GPa\nair 0.5 m", 1e-4},     {"TNT 10 mm\nwater 100 mm\nair 100 mm", 1.2e-5},
      {"copper 10 mm 1 km/s\ncopper 2 mm", 1.5e-6}, {"copper 10 mm 2 km/s\ncopper 2 mm", 1.2e-6},
      {"copper 10 mm 4 km/s\ncopper 2 mm", 1e-6},   {"tungsten 5 mm 500 m/s\nLiF 1 mm", 2.6e-7}};
  for (size_t k = 0; k < sizeof cases / sizeof *cases; ++k) {
    experiment posed = pose(cases[k].stack, cases[k].time);
    lam_run *run = start_experiment(&posed);
    assert_ok(lam_run_seek(run, cases[k].time, NULL, &error));
    for (int layer = 0; layer < posed.problem.layer_count; ++layer) {
      if (lam_run_layer_has_failed(run, layer)) {
        fail_msg("Layer %d fails in\n%s", layer, cases[k].stack);
      }
    }
    lam_run_destroy(run);
    release_experiment(&posed);
  }
}

TEST(a_closed_gap_gives_the_stress_of_direct_contact) {
  static const double speeds[] = {5, 300, 2000};
  for (size_t k = 0; k < sizeof speeds / sizeof *speeds; ++k) {
    char text[2][128];
    (void)snprintf(text[0], sizeof text[0], "copper 4 mm %g m/s 0 Pa\naluminium 6 mm 0 Pa",
                   speeds[k]);
    (void)snprintf(text[1], sizeof text[1],
                   "copper 4 mm %g m/s 0 Pa\ngap 0.1 mm\naluminium 6 mm 0 Pa", speeds[k]);
    experiment direct = pose(text[0], 6e-7);
    experiment apart = pose(text[1], 6e-7 + 1e-4 / speeds[k]);
    apart.settings.max_work = 1e7;
    FOR_BOTH_SCHEMES (apart.settings) {
      direct.settings.scheme = apart.settings.scheme;
      snapshot a = solve_experiment(&direct);
      lam_run *run = start_experiment(&apart);
      snapshot before = snapshot_at(run, 0.5e-4 / speeds[k]); /* two cells apart */
      snapshot b = snapshot_at(run, apart.settings.end_time);
      const double stress = value_at(&a, LAM_FIELD_STRESS, 6e-3);
      assert_balanced(&b);
      assert_below(highest_in(&before, LAM_FIELD_PEAK_PRESSURE, -1), 1e-4 * stress);
      assert_relative(value_at(&b, LAM_FIELD_STRESS, 6.1e-3), stress, 0.002);
      assert_relative(highest_in(&b, LAM_FIELD_PEAK_PRESSURE, -1), stress, 0.05);
      assert_near(last_crossing(&b, LAM_FIELD_STRESS, 0.7 * stress) - 1e-4,
                  last_crossing(&a, LAM_FIELD_STRESS, 0.7 * stress), 5e-5);
      release_snapshot(&a);
      release_snapshot(&before);
      release_snapshot(&b);
      lam_run_destroy(run);
    }
    release_experiment(&direct);
    release_experiment(&apart);
  }
}

/* Equal elastic plates exchange their velocities, and part unless they are bonded. */
TEST(an_unbonded_flyer_stays_behind) {
  experiment posed = pose("steel 5 mm 10 m/s 0 Pa\ngap 0\nsteel 5 mm 0 Pa", 6e-6);
  use_uniform_mesh(&posed.settings, 400);
  FOR_BOTH_SCHEMES (posed.settings) {
    snapshot frame = solve_experiment(&posed);
    assert_balanced(&frame);
    assert_near(value_at(&frame, LAM_FIELD_VELOCITY, 2.5e-3), 0, 0.1);
    assert_near(value_at(&frame, LAM_FIELD_VELOCITY, 7.5e-3), 10, 0.1);
    assert_true(lowest_in(&frame, LAM_FIELD_DAMAGE, 1) == 1);
    release_snapshot(&frame);
  }
  release_experiment(&posed);
}

TEST(gaps_need_a_material_beside_them) {
  experiment posed = pose("gap 1 mm\ncopper 1 mm -10 m/s", 1e-3);
  assert_ok(lam_problem_check(&posed.problem, &error));
  posed.problem.left.kind = LAM_BOUNDARY_OPEN;
  assert_refused(lam_problem_check(&posed.problem, &error), "LeftBoundary lies beside a gap");
  posed.problem.layer_count = 1;
  assert_refused(lam_problem_check(&posed.problem, &error), "Layer 0 is a gap with no material");
  release_experiment(&posed);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_triangular_pulse_throws_off_a_scab),
      cmocka_unit_test(a_water_column_parts_and_slams_shut),
      cmocka_unit_test(taylors_plate_reaches_its_peak_velocity),
      cmocka_unit_test(nothing_fails_where_the_exact_solution_has_no_tension),
      cmocka_unit_test(a_closed_gap_gives_the_stress_of_direct_contact),
      cmocka_unit_test(an_unbonded_flyer_stays_behind),
      cmocka_unit_test(gaps_need_a_material_beside_them)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Cylinders, spheres and ducts, against self-similar solutions and acoustics. The constants of
 * Sedov's and Guderley's solutions are from ExactPack (LANL). */
#include "support/check.h"
#include "support/experiment.h"

static lam_problem curved(lam_geometry_kind kind, const lam_layer *layers, int count) {
  return (lam_problem){
      .layer_count = count, .layers = layers, .repeat = 1, .geometry = {.kind = kind}};
}

TEST(sedovs_blast_has_its_radius) {
  const double core = 0.012;
  const lam_layer layers[] = {{core, 1, 0, 0.4 * 0.851072 / (4 * M_PI / 3 * pow(core, 3)), 1.4, 0},
                              {1.2 - core, 1, 0, 1e-9, 1.4, 0}};
  const lam_problem problem = curved(LAM_GEOMETRY_SPHERICAL, layers, 2);
  lam_settings settings = lam_default_settings();
  FOR_BOTH_SCHEMES (settings) {
    snapshot frame = solve_to(&problem, &settings, 1);
    assert_balanced(&frame);
    assert_relative(last_crossing(&frame, LAM_FIELD_DENSITY, 3.5), 1, 0.005);
    assert_relative(highest_in(&frame, LAM_FIELD_DENSITY, -1), 6, 0.04);
    release_snapshot(&frame);
  }
}

static double noh_error(lam_geometry_kind kind, const lam_settings *settings) {
  const lam_layer gas = {1, 1, -1, 1e-6, 5.0 / 3, 0};
  lam_problem problem = curved(kind, &gas, 1);
  problem.right = (lam_boundary){LAM_BOUNDARY_VELOCITY, {.value = -1}};
  snapshot frame = solve_to(&problem, settings, 0.6);
  assert_below(fabs(frame.balance.volume_drift), 1e-12);
  assert_below(fabs(frame.balance.energy_drift), 1e-12);
  const double *faces = frame.field[LAM_FIELD_FACE_POSITION];
  double distance = 0;
  double size = 0;
  for (int64_t i = 0; i < frame.cells; ++i) {
    const double r = frame.field[LAM_FIELD_POSITION][i];
    const double exact = r < 0.2 ? pow(4, kind + 1) : pow(1 + 0.6 / r, kind);
    distance += fabs(frame.field[LAM_FIELD_DENSITY][i] - exact) * (faces[i + 1] - faces[i]);
    size += exact * (faces[i + 1] - faces[i]);
  }
  release_snapshot(&frame);
  return distance / size;
}

TEST(nohs_implosion_converges) {
  lam_settings settings = lam_default_settings();
  FOR_BOTH_SCHEMES (settings) {
    for (int kind = LAM_GEOMETRY_CYLINDRICAL; kind <= LAM_GEOMETRY_SPHERICAL; ++kind) {
      settings.cell_count = 250;
      const double coarse = noh_error((lam_geometry_kind)kind, &settings);
      settings.cell_count = 1000;
      const double fine = noh_error((lam_geometry_kind)kind, &settings);
      assert_below(fine, 0.04);
      assert_above(coarse / fine, 2.5);
    }
  }
}

/* Kidder's shell shrinks without shocks, as r = r0 sqrt(1 - (t / tau)^2). */
static double kidder_error(int cells, lam_settings settings) {
  enum { MOST_CELLS = 800, ROWS = 20000 };
  static double arrays[6][MOST_CELLS + 1];
  static double loads[2][2 * ROWS];
  const double inner_density = 0.01 * pow(0.01, 0.6);
  const double tau = sqrt((1 - 0.81) / (5 * (10 / 0.01 - 0.1 / inner_density)));
  for (int i = 0; i <= cells; ++i) {
    arrays[0][i] = 0.9 + 0.1 * i / cells;
    const double share = (pow(0.9 + 0.1 * (i + 0.5) / cells, 2) - 0.81) / 0.19;
    arrays[1][i] = pow(share * pow(0.01, 2.0 / 3) + (1 - share) * pow(inner_density, 2.0 / 3), 1.5);
    arrays[3][i] = 10 * pow(arrays[1][i] / 0.01, 5.0 / 3);
    arrays[4][i] = 5.0 / 3;
  }
  lam_problem problem = {
      .profile = {cells, arrays[0], arrays[1], arrays[2], arrays[3], arrays[4], arrays[5]},
      .geometry = {.kind = LAM_GEOMETRY_SPHERICAL}};
  for (int side = 0; side < 2; ++side) {
    for (int64_t row = 0; row < ROWS; ++row) {
      const double share = 0.91 * (double)row / (ROWS - 1);
      loads[side][2 * row] = share * tau;
      loads[side][2 * row + 1] = (side ? 10 : 0.1) * pow(1 - share * share, -2.5);
    }
    *(side ? &problem.right : &problem.left) = (lam_boundary){
        LAM_BOUNDARY_PRESSURE, {.kind = LAM_SIGNAL_TABLE, .row_count = ROWS, .rows = loads[side]}};
  }
  settings.mesh = LAM_MESH_INPUT;
  snapshot frame = solve_to(&problem, &settings, 0.9 * tau);
  double error = 0;
  for (int i = 0; i <= cells; ++i) {
    error +=
        fabs(frame.field[LAM_FIELD_FACE_POSITION][i] / (arrays[0][i] * sqrt(0.19)) - 1) / cells;
  }
  release_snapshot(&frame);
  return error;
}

TEST(kidders_shell_converges_at_second_order) {
  lam_settings settings = lam_default_settings();
  FOR_BOTH_SCHEMES (settings) {
    assert_between(log2(kidder_error(200, settings) / kidder_error(400, settings)), 1.8, 2.4);
  }
}

/* With R = (t0 - t)^alpha, three radii in a geometric series give alpha without t0. */
TEST(a_converging_shock_has_guderleys_exponent) {
  const lam_layer gas = {1, 1, 0, 1e-6, 1.4, 0};
  const double exponents[] = {0, 0.8353232, 0.7171745};
  for (int kind = LAM_GEOMETRY_CYLINDRICAL; kind <= LAM_GEOMETRY_SPHERICAL; ++kind) {
    lam_problem problem = curved((lam_geometry_kind)kind, &gas, 1);
    problem.right = (lam_boundary){LAM_BOUNDARY_PRESSURE, {.value = 1}};
    lam_settings settings = lam_default_settings();
    settings.cell_count = 2400;
    lam_run *run = start_run(&problem, &settings);
    double times[3];
    for (int k = 0; k < 3; ++k) {
      const int64_t face = 360 >> k;
      double time = 0;
      double before = 0;
      double now = 0;
      while (now < 3) {
        time = lam_run_time(run);
        before = now;
        assert_ok(lam_run_step(run, 10, &error));
        now = 0.5 * (lam_run_sample(run, face - 1).density + lam_run_sample(run, face).density);
      }
      times[k] = time + (lam_run_time(run) - time) * (3 - before) / (now - before);
    }
    assert_relative(1 / log2((times[1] - times[0]) / (times[2] - times[1])), exponents[kind], 0.01);
    lam_run_destroy(run);
  }
}

TEST(a_spherical_pulse_leaves_through_an_open_end) {
  const lam_layer gas = {1, 1, 0, 1, 1.4, 0};
  lam_problem problem = curved(LAM_GEOMETRY_SPHERICAL, &gas, 1);
  problem.right.kind = LAM_BOUNDARY_OPEN;
  problem.pulse = (lam_pulse){LAM_PULSE_GAUSSIAN, 0, 0.2, 1e-4};
  lam_settings settings = lam_default_settings();
  settings.cell_count = 400;
  FOR_BOTH_SCHEMES (settings) {
    snapshot frame = solve_to(&problem, &settings, 1.6 / sqrt(1.4));
    assert_balanced(&frame);
    const double outgoing = 1e-4 * 0.2 / (2 * sqrt(2 * M_E)); /* the peak of r p */
    assert_relative(frame.field[LAM_FIELD_PEAK_PRESSURE][399] - 1, outgoing, 0.02);
    double reflected = 0;
    for (int64_t i = 0; i < frame.cells; ++i) {
      reflected = fmax(reflected, frame.field[LAM_FIELD_POSITION][i] *
                                      fabs(frame.field[LAM_FIELD_PRESSURE][i] - 1));
    }
    assert_below(reflected / outgoing, 0.005);
    release_snapshot(&frame);
  }
}

static lam_problem duct(const lam_layer *gas, const double *rows, int64_t count) {
  lam_problem problem = curved(LAM_GEOMETRY_DUCT, gas, 1);
  problem.geometry.row_count = count;
  problem.geometry.rows = rows;
  return problem;
}

TEST(a_gas_at_rest_stays_at_rest_in_any_duct) {
  const lam_layer gas = {1, 1.2, 0, 1e5, 1.4, 0};
  for (uint64_t trial = 0; trial < 10; ++trial) {
    uint64_t seed = trial << 20;
    double rows[12];
    for (int k = 0; k < 12; k += 2) {
      rows[k] = k ? rows[k - 2] + random_int(&seed, 0, 1) * random_between(&seed, 0, 0.5) : -0.1;
      rows[k + 1] = random_scale(&seed, 0.01, 10);
    }
    lam_problem problem = duct(&gas, rows, 6);
    problem.left.kind = problem.right.kind = (lam_boundary_kind)(trial % 3);
    lam_settings settings = lam_default_settings();
    settings.cell_count = 50;
    settings.mesh = (lam_mesh_kind)(trial % 2);
    FOR_BOTH_SCHEMES (settings) {
      snapshot frame = solve_to(&problem, &settings, 1e-3);
      assert_below(fmax(highest_in(&frame, LAM_FIELD_VELOCITY, -1),
                        -lowest_in(&frame, LAM_FIELD_VELOCITY, -1)),
                   1e-9);
      assert_near(frame.field[LAM_FIELD_FACE_POSITION][50], 1, 1e-12);
      release_snapshot(&frame);
    }
  }
}

TEST(a_weak_wave_follows_the_acoustics_of_its_duct) {
  const lam_layer gas = {4, 1.4, 0, 1, 1.4, 0};
  static const double widening[] = {1.5, 1, 3.5, 2};
  static const double sudden[] = {2, 1, 2, 3};
  lam_settings settings = lam_default_settings();
  settings.cell_count = 4000; // X
  FOR_BOTH_SCHEMES (settings) {
    lam_problem problem = duct(&gas, widening, 2);
    problem.left.kind = problem.right.kind = LAM_BOUNDARY_OPEN;
    problem.pulse = (lam_pulse){LAM_PULSE_GAUSSIAN, 1, 0.1, 2e-5};
    snapshot frame = solve_to(&problem, &settings, 2.75);
    const double widened = value_at(&frame, LAM_FIELD_PRESSURE, 3.75) - 1;
    release_snapshot(&frame);
    problem.geometry.row_count = 1;
    frame = solve_to(&problem, &settings, 2.75);
    assert_relative(widened / (value_at(&frame, LAM_FIELD_PRESSURE, 3.75) - 1), 1 / sqrt(2), 0.005);
    release_snapshot(&frame);
    frame = solve_to(&problem, &settings, 1.5);
    const double incident = value_at(&frame, LAM_FIELD_PRESSURE, 2.5) - 1;
    assert_relative(incident, 1e-5, 0.02);
    release_snapshot(&frame);
    problem.geometry.row_count = 2;
    problem.geometry.rows = sudden;
    frame = solve_to(&problem, &settings, 1.5);
    assert_balanced(&frame);
    assert_relative(value_at(&frame, LAM_FIELD_PRESSURE, 1.5) - 1, incident * (1 - 3.0) / (1 + 3),
                    0.01);
    assert_relative(value_at(&frame, LAM_FIELD_PRESSURE, 2.5) - 1, incident * 2 / (1 + 3), 0.01);
    release_snapshot(&frame);
  }
}

TEST(impossible_geometries_are_refused) {
  const lam_layer gas = {1, 1, 0, 1, 1.4, 0};
  lam_problem problem = curved(LAM_GEOMETRY_SPHERICAL, &gas, 1);
  problem.origin = -1;
  assert_refused(lam_problem_check(&problem, &error), "cannot be negative");
  problem.origin = 1;
  problem.left.kind = problem.right.kind = LAM_BOUNDARY_PERIODIC;
  assert_refused(lam_problem_check(&problem, &error), "cannot be joined");
  static const double rows[] = {0, 1, 1, 2, 0.5, 1, 2, 0};
  problem = duct(&gas, rows, 0);
  assert_refused(lam_problem_check(&problem, &error), "AreaTable is empty");
  problem = duct(&gas, rows, 3);
  assert_refused(lam_problem_check(&problem, &error), "row 3: position 0.5 follows 1");
  problem = duct(&gas, rows + 4, 2);
  assert_refused(lam_problem_check(&problem, &error), "row 2: the area is 0");
}

TEST(strength_is_off_in_a_sphere_and_noted) {
  experiment posed = pose("air 1 mm\ncopper 1 mm -100 m/s", 1e-6);
  posed.problem.geometry.kind = LAM_GEOMETRY_SPHERICAL;
  use_uniform_mesh(&posed.settings, 100);
  lam_run *run = start_experiment(&posed);
  snapshot frame = snapshot_at(run, 1e-6);
  assert_true(has_note(run, "Strength is solved only in planar geometry, so layer 1"));
  assert_true(highest_in(&frame, LAM_FIELD_PLASTIC_STRAIN, -1) == 0);
  release_snapshot(&frame);
  lam_run_destroy(run);
  release_experiment(&posed);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(sedovs_blast_has_its_radius),
      cmocka_unit_test(nohs_implosion_converges),
      cmocka_unit_test(kidders_shell_converges_at_second_order),
      cmocka_unit_test(a_converging_shock_has_guderleys_exponent),
      cmocka_unit_test(a_spherical_pulse_leaves_through_an_open_end),
      cmocka_unit_test(a_gas_at_rest_stays_at_rest_in_any_duct),
      cmocka_unit_test(a_weak_wave_follows_the_acoustics_of_its_duct),
      cmocka_unit_test(impossible_geometries_are_refused),
      cmocka_unit_test(strength_is_off_in_a_sphere_and_noted)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

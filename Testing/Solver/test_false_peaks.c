/* Peaks and troughs of the conservative scheme at its default settings. */
#include "lamella/layers_file.h"
#include "lamella/riemann.h"
#include "support/check.h"
#include "support/experiment.h"
#include "support/problems.h"

#include <stdio.h>

static const lam_boundary wall = {.kind = LAM_BOUNDARY_WALL};
static const lam_boundary open_end = {.kind = LAM_BOUNDARY_OPEN};

static lam_boundary load(double pressure) {
  return (lam_boundary){LAM_BOUNDARY_PRESSURE, {.value = pressure}};
}

static lam_problem stack_of(const lam_layer *layers, int count, lam_boundary left,
                            lam_boundary right) {
  return (lam_problem){
      .layer_count = count, .layers = layers, .repeat = 1, .left = left, .right = right};
}

/* Early frames lie closer together, since a front is at its sharpest then. */
static double lowest_pressure(const lam_problem *problem, double end_time) {
  const lam_settings settings = lam_default_settings();
  lam_run *run = start_run(problem, &settings);
  double lowest = INFINITY;
  for (int k = 1; k <= 40; ++k) {
    snapshot frame = snapshot_at(run, end_time * k * k / 1600);
    lowest = fmin(lowest, lowest_in(&frame, LAM_FIELD_PRESSURE, -1));
    release_snapshot(&frame);
  }
  assert_no_notes(run);
  lam_run_destroy(run);
  return lowest;
}

TEST(a_release_undershoots_by_less_than_a_hundredth) {
  const lam_layer water = {1, 997, 0, 1e5, 7.3, 3e8};
  const lam_problem released = stack_of(&water, 1, load(5e4), open_end);
  assert_near(lowest_pressure(&released, 5e-4), 5e4, 0.01 * 5e4);
  const lam_layer pair[] = {{0.5, 1000, 0, 1e7, 4.4, 6e8}, {0.5, 1.2, 0, 1e5, 1.4, 0}};
  const lam_problem against_air = stack_of(pair, 2, wall, wall);
  assert_near(lowest_pressure(&against_air, 2e-4), 1e5, 0.01 * 9.9e6);
}

TEST(water_hammer_keeps_the_joukowsky_peak_for_ten_cycles) {
  const lam_layer pipe = {100, 997, 0.2, 5e5, 7.3, 3e8};
  const lam_problem problem = stack_of(&pipe, 1, load(5e5), wall);
  const double rise = 0.2 * sqrt(997 * 7.3 * (5e5 + 3e8));
  lam_settings settings = lam_default_settings();
  for (settings.cell_count = 200; settings.cell_count <= 1000; settings.cell_count += 800) {
    snapshot frame = solve_to(&problem, &settings, 2.7);
    assert_relative(highest_in(&frame, LAM_FIELD_PEAK_PRESSURE, -1) - 5e5, rise, 0.02);
    release_snapshot(&frame);
  }
}

/* Of the shocks, as a share of their jumps. */
static double overshoot(const lam_problem *tube, const lam_settings *settings, double time) {
  lam_riemann_solution exact;
  assert_ok(lam_riemann_solve(tube->layers, tube->layers + 1, &exact, &error));
  snapshot frame = solve_to(tube, settings, time);
  double most = 0;
  for (int side = 0; side < 2; ++side) {
    const double jump = exact.star_pressure - tube->layers[side].pressure;
    const double peak = highest_in(&frame, LAM_FIELD_PEAK_PRESSURE, side);
    most = jump > 0 ? fmax(most, (peak - exact.star_pressure) / jump) : most;
  }
  release_snapshot(&frame);
  return most;
}

TEST(shocks_are_born_without_overshoot) {
  lam_settings settings = lam_default_settings();
  for (int index = 0; index < lam_preset_count(); ++index) {
    lam_preset preset;
    assert_ok(lam_preset_at(index, &preset, &error));
    for (int mesh = 0; mesh < 2 && preset.family == LAM_PRESET_RIEMANN; ++mesh) {
      settings.mesh = (lam_mesh_kind)mesh;
      assert_below(overshoot(&preset.problem, &settings, 0.3 * preset.end_time), 0.05);
    }
  }
  const lam_layer helium_driver[] = {{1, 3.28, 0, 2e6, 5.0 / 3, 0}, {1, 1.2, 0, 1e5, 1.4, 0}};
  const lam_problem tube = open_tube(0, helium_driver);
  assert_below(overshoot(&tube, &settings, 2e-4), 0.03);
}

/* In a symmetric impact the level behind the shock is right on any mesh, as other tests show. */
TEST(strong_shocks_in_liquids_and_solids_do_not_overshoot) {
  const char *const materials[] = {"water", "water NASG", "PMMA shear=0", "copper shear=0"};
  for (size_t k = 0; k < sizeof materials / sizeof *materials; ++k) {
    for (int speed = 500; speed <= 4000; speed *= 2) {
      char text[100];
      (void)snprintf(text, sizeof text, "%s 5 mm %d m/s\n%s 5 mm", materials[k], speed,
                     materials[k]);
      experiment posed = pose(text, 1);
      posed.problem.left.kind = posed.problem.right.kind = LAM_BOUNDARY_OPEN;
      use_uniform_mesh(&posed.settings, 300);
      snapshot frame = solve_to(&posed.problem, &posed.settings, 4e-3 / (4000 + speed));
      const double level = frame.field[LAM_FIELD_STRESS][165];
      for (int cell = 165; cell < 300; ++cell) {
        assert_true(frame.field[LAM_FIELD_PEAK_PRESSURE][cell] < 1.025 * level);
      }
      release_snapshot(&frame);
      release_experiment(&posed);
    }
  }
}

TEST(a_far_denser_driver_is_noted_and_cured_by_the_automatic_mesh) {
  const lam_layer layers[] = {{1, 16.4, 0, 1e7, 5.0 / 3, 0}, {1, 0.12, 0, 1e4, 1.4, 0}};
  const lam_problem tube = open_tube(0, layers);
  const lam_settings uniform = lam_default_settings();
  lam_run *run = start_run(&tube, &uniform);
  assert_true(has_note(run, "the jump at x = 1 "));
  lam_run_destroy(run);
  const lam_settings automatic = automatic_settings(3e-4);
  assert_below(overshoot(&tube, &automatic, 3e-4), 0.03);
}

TEST(water_rebounds_from_a_crushed_gas) {
  const lam_layer layers[] = {{0.28, 997, 0, 8e8, 7.3, 3e8}, {0.0005, 0.0025, 0, 170, 1.1074, 0}};
  const lam_problem problem = stack_of(layers, 2, load(3000), wall);
  lam_settings settings = lam_default_settings();
  settings.cell_count = 200;
  lam_run *run = start_run(&problem, &settings);
  snapshot frame = snapshot_at(run, 2e-5);
  assert_balanced(&frame);
  /* The wall has stopped the water, which is back near its first pressure. */
  assert_relative(value_at(&frame, LAM_FIELD_PRESSURE, 0.27), 8e8, 0.05);
  assert_ok(lam_run_seek(run, 1.8e-4, NULL, &error));
  assert_true(has_note(run, "Layer 1 is crushed"));
  assert_true(has_note(run, "Layer 1 has too few cells (1)"));
  release_snapshot(&frame);
  lam_run_destroy(run);
}

TEST(a_heavy_layer_at_the_far_end_makes_no_cushion) {
  const lam_layer layers[] = {
      {0.02, 1.2, 0, 1e5, 1.4, 0}, {1, 16, 0, 1e9, 1.4, 0}, {1, 8900, 0, 1e9, 4.22, 34.2e9}};
  lam_problem problem = stack_of(layers, 3, wall, wall);
  const lam_settings settings = lam_default_settings();
  for (int periodic = 0; periodic < 2; ++periodic) {
    problem.left.kind = problem.right.kind = periodic ? LAM_BOUNDARY_PERIODIC : LAM_BOUNDARY_WALL;
    lam_run *run = start_run(&problem, &settings);
    assert_ok(lam_run_seek(run, 1e-5, NULL, &error));
    assert_true(has_note(run, "Layer 0 is crushed") == periodic);
    lam_run_destroy(run);
  }
}

TEST(random_stacks_of_the_gas_materials_all_finish) {
  static const lam_boundary_kind ends[] = {LAM_BOUNDARY_WALL, LAM_BOUNDARY_OPEN,
                                           LAM_BOUNDARY_PRESSURE};
  lam_settings settings = lam_default_settings();
  settings.cell_count = 200;
  for (uint64_t trial = 0; trial < 250; ++trial) {
    uint64_t seed = trial << 20;
    lam_layer layers[6];
    lam_problem problem = stack_of(layers, random_int(&seed, 2, 6), wall, wall);
    double time = 0;
    for (int i = 0; i < problem.layer_count; ++i) {
      const lam_material *material =
          lam_material_at(random_int(&seed, 0, lam_material_count() - 1));
      const double pressure = random_scale(&seed, 100, 1e9);
      const double compression = material->stiffness > 0 ? 1 : fmin(pressure / 1e5, 100);
      const double width = random_scale(&seed, 1e-4, 1);
      const double speed = random_int(&seed, 0, 2) ? 0 : random_between(&seed, -1000, 1000);
      layers[i] = (lam_layer){width,           material->density * compression,
                              speed,           pressure,
                              material->gamma, material->stiffness};
      time += width / lam_substance_sound_speed(&layers[i], NULL);
    }
    problem.left = load(random_scale(&seed, 1e3, 1e8));
    problem.left.kind = ends[random_int(&seed, 0, 2)];
    problem.right = load(random_scale(&seed, 1e3, 1e8));
    problem.right.kind = ends[random_int(&seed, 0, 2)];
    snapshot frame = solve_to(&problem, &settings, time);
    assert_below(fabs(frame.balance.volume_drift), 1e-11);
    release_snapshot(&frame);
  }
}

TEST(tension_and_a_stray_pulse_are_noted) {
  const lam_layer pipe = {100, 997, 0.5, 5e5, 7.3, 3e8};
  lam_problem problem = stack_of(&pipe, 1, load(5e5), wall);
  lam_settings settings = lam_default_settings();
  settings.cell_count = 100;
  for (int scheme = LAM_SCHEME_CONSERVATIVE; scheme <= LAM_SCHEME_EXPLICIT; ++scheme) {
    settings.scheme = (lam_scheme)scheme;
    lam_run *run = start_run(&problem, &settings);
    assert_ok(lam_run_seek(run, 0.2, NULL, &error));
    assert_true(has_note(run, "Layer 0 is in tension"));
    assert_ok(lam_run_seek(run, 0.1, NULL, &error));
    assert_no_notes(run);
    lam_run_destroy(run);
  }
  problem.pulse = (lam_pulse){LAM_PULSE_GAUSSIAN, -5, 1, 1e5};
  lam_run *run = start_run(&problem, &settings);
  assert_true(has_note(run, "PulseCenter is -5, outside the stack, which spans 0 to 100"));
  lam_run_destroy(run);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_release_undershoots_by_less_than_a_hundredth),
      cmocka_unit_test(water_hammer_keeps_the_joukowsky_peak_for_ten_cycles),
      cmocka_unit_test(shocks_are_born_without_overshoot),
      cmocka_unit_test(strong_shocks_in_liquids_and_solids_do_not_overshoot),
      cmocka_unit_test(a_far_denser_driver_is_noted_and_cured_by_the_automatic_mesh),
      cmocka_unit_test(water_rebounds_from_a_crushed_gas),
      cmocka_unit_test(a_heavy_layer_at_the_far_end_makes_no_cushion),
      cmocka_unit_test(random_stacks_of_the_gas_materials_all_finish),
      cmocka_unit_test(tension_and_a_stray_pulse_are_noted)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

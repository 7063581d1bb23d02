/* The Explicit, Eulerian and Homogenised schemes. */
#include "lamella/remap.h"
#include "lamella/riemann.h"
#include "support/check.h"
#include "support/problems.h"
#include "support/snapshot.h"

#include <stdlib.h>

typedef struct method {
  lam_scheme scheme;
  int order;
  lam_riemann_solver solver;
} method;

static const method exact = {LAM_SCHEME_EXPLICIT, 2, LAM_RIEMANN_EXACT};
static const method acoustic = {LAM_SCHEME_EXPLICIT, 2, LAM_RIEMANN_ACOUSTIC};
static const method third_order = {LAM_SCHEME_EXPLICIT, 3, LAM_RIEMANN_EXACT};
static const method eulerian = {LAM_SCHEME_EULERIAN, 2, LAM_RIEMANN_EXACT};
static const method homogenised = {LAM_SCHEME_HOMOGENISED, 2, LAM_RIEMANN_EXACT};

static lam_settings settings_for(method choice, int64_t cells) {
  lam_settings settings = lam_default_settings();
  settings.scheme = choice.scheme;
  settings.time_order = choice.order;
  settings.riemann_solver = choice.solver;
  settings.cell_count = cells;
  settings.threads = 1;
  return settings;
}

static snapshot solve_with(const lam_problem *problem, method choice, int64_t cells, double time) {
  const lam_settings settings = settings_for(choice, cells);
  return solve_to(problem, &settings, time);
}

static lam_line line_of(const snapshot *frame, lam_field field) {
  return (lam_line){frame->cells, 1, frame->field[LAM_FIELD_FACE_POSITION], frame->field[field]};
}

/* Relative L1 on the cells of `frame`. */
static double distance(const snapshot *frame, const snapshot *reference, lam_field field) {
  double *means = malloc(2 * (size_t)frame->cells * sizeof *means);
  assert_non_null(means);
  double *lengths = means + frame->cells;
  const lam_line line = line_of(reference, field);
  lam_remap(&line, 0, frame->cells, frame->field[LAM_FIELD_FACE_POSITION], means, lengths);
  const double l1 =
      lam_measure_difference(frame->cells, lengths, frame->field[field], means).relative.l1;
  free(means);
  return l1;
}

static state_errors errors_of(const lam_problem *problem, method choice, int64_t cells,
                              double time) {
  snapshot frame = solve_with(problem, choice, cells, time);
  const state_errors errors = riemann_errors(problem, &frame);
  release_snapshot(&frame);
  return errors;
}

TEST(every_riemann_problem_converges) {
  const method methods[] = {exact, acoustic, eulerian};
  lam_preset preset;
  for (int index = 0; lam_preset_at(index, &preset, NULL) == LAM_OK; ++index) {
    for (int m = 0; m < 3 && preset.family == LAM_PRESET_RIEMANN; ++m) {
      const state_errors coarse = errors_of(&preset.problem, methods[m], 100, preset.end_time);
      const state_errors fine = errors_of(&preset.problem, methods[m], 500, preset.end_time);
      assert_below(fine.density, fmin(0.04, 0.5 * coarse.density));
      assert_below(fine.velocity, fmin(0.04, 0.5 * coarse.velocity));
      assert_below(fine.pressure, fmin(0.015, 0.5 * coarse.pressure));
    }
  }
}

TEST(cold_gas_and_tension_match_the_exact_solution) {
  const lam_layer noh[] = {{1, 1, 1, 1e-8, 5.0 / 3, 0}, {1, 1, -1, 1e-8, 5.0 / 3, 0}};
  const lam_layer pulled[] = {{1, 1000, -350, 202650, 7.15, 3e8},
                              {1, 1000, 350, 202650, 7.15, 3e8}};
  const method methods[] = {exact,
                            acoustic,
                            eulerian,
                            {LAM_SCHEME_EXPLICIT, 1, LAM_RIEMANN_EXACT},
                            {LAM_SCHEME_EULERIAN, 1, LAM_RIEMANN_EXACT}};
  for (int m = 0; m < 5; ++m) {
    lam_problem problem = open_tube(-1, noh);
    assert_below(errors_of(&problem, methods[m], 400, 0.6).pressure, 0.04);
    problem = open_tube(-1, pulled);
    assert_below(errors_of(&problem, methods[m], 400, 3e-4).pressure, 0.08);
  }
}

static void assert_second_order(const lam_problem *problem, double time, method choice,
                                const snapshot *reference) {
  double errors[2];
  for (int level = 0; level < 2; ++level) {
    snapshot frame = solve_with(problem, choice, 400 << level, time);
    errors[level] = distance(&frame, reference, LAM_FIELD_PRESSURE);
    release_snapshot(&frame);
  }
  assert_between(log2(errors[0] / errors[1]), 1.8, 2.4);
}

TEST(the_smooth_problem_converges_at_second_order_to_the_implicit_solution) {
  lam_preset smooth = preset_named("SmoothPulse");
  smooth.settings.cell_count = 6400;
  smooth.settings.cfl = 2;
  snapshot reference = solve_preset(&smooth);
  const method methods[] = {exact, acoustic, third_order, eulerian};
  for (int m = 0; m < 4; ++m) {
    assert_second_order(&smooth.problem, smooth.end_time, methods[m], &reference);
  }
  release_snapshot(&reference);
}

static const lam_layer bubbly[] = {{0.007, 20, 0, 10, 4.4, 1e4}, {0.003, 10, 0, 10, 1.4, 0}};

static lam_problem fine_layers(double amplitude) {
  return (lam_problem){.layer_count = 2,
                       .layers = bubbly,
                       .repeat = 100,
                       .pulse = {LAM_PULSE_GAUSSIAN, 0.5, 0.07, amplitude}};
}

TEST(a_mixture_converges_at_second_order) {
  const lam_problem problem = fine_layers(5);
  snapshot reference = solve_with(&problem, homogenised, 2400, 0.06);
  assert_second_order(&problem, 0.06, homogenised, &reference);
  release_snapshot(&reference);
}

TEST(sound_crosses_a_mixture_at_woods_speed) {
  const double speed = 1 / sqrt(17 * (0.7 / (4.4 * 10010) + 0.3 / 14));
  const lam_problem problem = fine_layers(1e-4);
  snapshot frame = solve_with(&problem, homogenised, 150, 0.25 / speed); /* under a cell a layer */
  for (int64_t i = 75; i < 150; ++i) {
    const double x = frame.field[LAM_FIELD_POSITION][i];
    assert_near(frame.field[LAM_FIELD_PRESSURE][i], 10 + 5e-5 * exp(-pow((x - 0.75) / 0.07, 2)),
                1e-6);
    assert_near(frame.field[LAM_FIELD_VOLUME_FRACTION][i], 0.7, 1e-5);
    assert_relative(frame.field[LAM_FIELD_SOUND_SPEED][i], speed, 1e-5);
  }
  release_snapshot(&frame);
}

TEST(a_moving_interface_keeps_the_pressure_flat_and_the_layers_labelled) {
  const lam_layer layers[] = {{0.3, 1000, 1000, 1e5, 4.4, 6e8}, {0.7, 1, 1000, 1e5, 1.4, 0}};
  const lam_problem problem = open_tube(0, layers);
  const method methods[] = {exact, eulerian};
  for (int m = 0; m < 2; ++m) {
    snapshot frame = solve_with(&problem, methods[m], 200, 4e-4);
    for (int64_t i = 0; i < frame.cells; ++i) {
      const double past = frame.field[LAM_FIELD_POSITION][i] - 0.7;
      assert_relative(frame.field[LAM_FIELD_PRESSURE][i], 1e5, 1e-8);
      if (fabs(past) > 0.06) {
        assert_near(frame.field[LAM_FIELD_MATERIAL][i], past > 0, 0);
        assert_near(frame.field[LAM_FIELD_LAYER][i], past > 0, 0);
      }
    }
    release_snapshot(&frame);
  }
}

/* Gas smeared from the interface once made the whole layer cavitate. */
TEST(a_stiff_layer_bears_tension_on_the_fixed_grid) {
  const lam_layer layers[] = {
      {0.2, 10, 0.05, 10, 1.4, 0}, {0.6, 1e4, 0.05, 10, 4.4, 1e8}, {0.2, 10, 0.05, 10, 1.4, 0}};
  lam_problem problem = open_tube(0, layers);
  problem.layer_count = 3;
  problem.pulse = (lam_pulse){LAM_PULSE_COSINE, 0.5, 0.5, 1000};
  snapshot frame = solve_with(&problem, eulerian, 200, 7 * 0.6 / sqrt(4.4e4));
  assert_relative(frame.field[LAM_FIELD_PRESSURE][100], -990, 0.1);
  assert_near(frame.field[LAM_FIELD_VOLUME_FRACTION][100], 0, 0);
  release_snapshot(&frame);
}

TEST(a_shock_leaves_through_an_open_end) {
  const lam_preset sod = preset_named("Sod");
  const method methods[] = {exact, eulerian};
  for (int m = 0; m < 2; ++m) {
    assert_below(errors_of(&sod.problem, methods[m], 400, 0.7).pressure, 0.004);
  }
}

TEST(a_piston_and_a_load_drive_the_exact_shock) {
  const lam_layer gas = {1, 1, 0, 1, 1.4, 0};
  lam_riemann_solution collision;
  assert_ok(lam_riemann_solve(&(lam_layer){1, 1, 2, 1, 1.4, 0}, &gas, &collision, &error));
  const double pressure = collision.star_pressure;
  const lam_boundary drives[] = {{LAM_BOUNDARY_VELOCITY, {.value = 1}},
                                 {LAM_BOUNDARY_PRESSURE, {.value = pressure}}};
  for (int d = 0; d < 2; ++d) {
    const lam_problem problem = {.layer_count = 1, .layers = &gas, .repeat = 1, .left = drives[d]};
    snapshot frame = solve_with(&problem, third_order, 200, 0.4);
    assert_near(frame.field[LAM_FIELD_FACE_POSITION][0], 0.4, 2e-3);
    assert_near(frame.field[LAM_FIELD_FACE_VELOCITY][0], 1, 2e-3);
    assert_relative(frame.field[LAM_FIELD_PRESSURE][60], pressure, 2e-3);
    assert_between(frame.field[LAM_FIELD_PEAK_PRESSURE][60], 0.999 * pressure, 1.03 * pressure);
    const double arrival = 60.5 / 200 / collision.right.head_speed;
    assert_relative(frame.field[LAM_FIELD_IMPULSE][60], (pressure - 1) * (0.4 - arrival), 0.01);
    release_snapshot(&frame);
  }
}

TEST(a_smooth_piston_converges_at_second_order) {
  const lam_layer gas = {1, 1, 0, 1, 1.4, 0};
  const lam_signal smooth_start = {LAM_SIGNAL_SINE, 0.02, 0.02, 2, -M_PI / 2, 0, NULL};
  const lam_problem problem = {.layer_count = 1,
                               .layers = &gas,
                               .repeat = 1,
                               .right = {LAM_BOUNDARY_VELOCITY, smooth_start}};
  lam_settings fine = lam_default_settings();
  fine.cell_count = 3200;
  fine.step_control = LAM_STEP_CFL;
  snapshot reference = solve_to(&problem, &fine, 0.7);
  assert_second_order(&problem, 0.7, exact, &reference);
  release_snapshot(&reference);
}

TEST(random_stacks_stay_admissible_and_balance) {
  const method methods[] = {exact, acoustic, third_order, eulerian, homogenised};
  for (uint64_t seed = 0; seed < 100; ++seed) {
    const lam_settings settings = settings_for(methods[seed % 5], 131);
    random_stack stack;
    make_random_stack(seed, &stack);
    if (settings.scheme != LAM_SCHEME_EXPLICIT) {
      make_two_materials_on_a_fixed_grid(&stack);
    }
    lam_run *run = start_run(&stack.problem, &settings);
    for (int step = 0; step < 300; ++step) {
      assert_ok(lam_run_step(run, stack.end_time, &error));
    }
    snapshot frame = snapshot_at(run, lam_run_time(run));
    assert_near(frame.balance.volume_drift, 0, 1e-12);
    assert_near(frame.balance.momentum_drift, 0, 1e-12);
    assert_near(frame.balance.energy_drift, 0, 1e-12);
    release_snapshot(&frame);
    lam_run_destroy(run);
  }
}

TEST(a_periodic_domain_has_no_special_place) {
  const lam_layer a = {0.25, 1, 0.3, 2, 1.4, 0}, b = {0.75, 3, 0, 1, 3, 2};
  const lam_layer orders[2][2] = {{a, b}, {b, a}};
  const method methods[] = {exact, eulerian};
  for (int m = 0; m < 2; ++m) {
    snapshot frames[2];
    for (int k = 0; k < 2; ++k) {
      lam_problem problem = open_tube(0, orders[k]);
      problem.left.kind = problem.right.kind = LAM_BOUNDARY_PERIODIC;
      frames[k] = solve_with(&problem, methods[m], 300, 0.5);
    }
    for (int i = 0; i < 300; ++i) {
      assert_near(frames[0].field[LAM_FIELD_PRESSURE][(i + 75) % 300],
                  frames[1].field[LAM_FIELD_PRESSURE][i], 1e-8);
    }
    release_snapshot(&frames[0]);
    release_snapshot(&frames[1]);
  }
}

TEST(earlier_frames_change_no_bit_and_instruction_sets_agree) {
  const lam_preset preset = preset_named("AK3");
  const method methods[] = {exact, acoustic, eulerian};
  for (int m = 0; m < 3; ++m) {
    lam_settings settings = settings_for(methods[m], 9001);
    snapshot plain = solve_to(&preset.problem, &settings, 1e-6);
    lam_run *run = start_run(&preset.problem, &settings);
    assert_ok(lam_run_seek(run, 1.3e-6, NULL, &error));
    snapshot again = snapshot_at(run, 1e-6);
    assert_true(same_snapshot(&plain, &again));
    settings.instructions = LAM_INSTRUCTIONS_BASELINE;
    snapshot baseline = solve_to(&preset.problem, &settings, 1e-6);
    assert_below(field_distance(&plain, &baseline, LAM_FIELD_PRESSURE), 1e-9);
    release_snapshot(&plain);
    release_snapshot(&again);
    release_snapshot(&baseline);
    lam_run_destroy(run);
  }
}

TEST(the_fewest_cells_work) {
  const lam_preset sod = preset_named("Sod");
  const method methods[] = {exact, eulerian, homogenised};
  for (int m = 0; m < 3; ++m) {
    snapshot frame = solve_with(&sod.problem, methods[m], 2, 0.5);
    assert_between(frame.field[LAM_FIELD_PRESSURE][1], 0.15, 0.6);
    release_snapshot(&frame);
  }
}

TEST(what_a_scheme_cannot_honour_is_refused_by_name) {
  const lam_layer layers[] = {{1, 1, 0, 1, 1.4, 0}, {1, 1, 0, -1, 4.4, 5}, {1, 1, 0, 1, 1.6, 0}};
  const method methods[] = {exact, eulerian, homogenised};
  lam_run *run = NULL;
  for (int m = 0; m < 3; ++m) {
    lam_problem problem = preset_named("Sod").problem;
    lam_settings settings = settings_for(methods[m], 100);
    settings.step_control = LAM_STEP_CFL;
    settings.cfl = 1.01;
    assert_refused(lam_run_check(&problem, &settings, &error), "CFL is 1.01");
    settings.step_control = LAM_STEP_FIXED;
    settings.time_step = 0.02;
    assert_refused(lam_run_create(&problem, &settings, &run, &error), "TimeStep is 0.02");
    if (m > 0) {
      settings.time_order = 3;
      assert_refused(lam_run_check(&problem, &settings, &error), "TimeIntegrator");
      problem.right = (lam_boundary){LAM_BOUNDARY_PRESSURE, {.value = 1}};
      assert_refused(lam_run_check(&problem, &settings, &error), "RightBoundary is Pressure");
      problem.left.kind = LAM_BOUNDARY_VELOCITY;
      assert_refused(lam_run_check(&problem, &settings, &error), "LeftBoundary is Velocity");
      problem = (lam_problem){.layer_count = 3, .layers = layers, .repeat = 1};
      assert_refused(lam_run_check(&problem, &settings, &error), "layer 2 is a third material");
    }
  }
  const lam_problem stretched = open_tube(0, layers);
  const lam_settings settings = settings_for(homogenised, 100);
  assert_refused(lam_run_create(&stretched, &settings, &run, &error), "cannot bear");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_riemann_problem_converges),
      cmocka_unit_test(cold_gas_and_tension_match_the_exact_solution),
      cmocka_unit_test(the_smooth_problem_converges_at_second_order_to_the_implicit_solution),
      cmocka_unit_test(a_mixture_converges_at_second_order),
      cmocka_unit_test(sound_crosses_a_mixture_at_woods_speed),
      cmocka_unit_test(a_moving_interface_keeps_the_pressure_flat_and_the_layers_labelled),
      cmocka_unit_test(a_stiff_layer_bears_tension_on_the_fixed_grid),
      cmocka_unit_test(a_shock_leaves_through_an_open_end),
      cmocka_unit_test(a_piston_and_a_load_drive_the_exact_shock),
      cmocka_unit_test(a_smooth_piston_converges_at_second_order),
      cmocka_unit_test(random_stacks_stay_admissible_and_balance),
      cmocka_unit_test(a_periodic_domain_has_no_special_place),
      cmocka_unit_test(earlier_frames_change_no_bit_and_instruction_sets_agree),
      cmocka_unit_test(the_fewest_cells_work),
      cmocka_unit_test(what_a_scheme_cannot_honour_is_refused_by_name)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

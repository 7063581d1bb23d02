/* The semi-implicit schemes for Kapila's model. */
#include "lamella/remap.h"
#include "lamella/riemann.h"
#include "support/check.h"
#include "support/problems.h"
#include "support/snapshot.h"

#include <stdlib.h>

static lam_settings settings_for(lam_scheme scheme, int64_t cells) {
  lam_settings settings = lam_default_settings();
  settings.scheme = scheme;
  settings.cell_count = cells;
  settings.threads = 1;
  return settings;
}

static lam_settings semi_implicit(int64_t cells) {
  return settings_for(LAM_SCHEME_EULERIAN_SEMI_IMPLICIT, cells);
}

static lam_settings with_step(lam_settings settings, double step) {
  settings.step_control = LAM_STEP_FIXED;
  settings.time_step = step;
  return settings;
}

static snapshot solve(const lam_problem *problem, lam_settings settings, double time) {
  return solve_to(problem, &settings, time);
}

/* Relative L1 of pressure on the cells of `frame` whose Pi is from `least` to `most`. */
static double distance_where(const snapshot *frame, const snapshot *reference, double least,
                             double most) {
  double *means = malloc(2 * (size_t)frame->cells * sizeof *means);
  assert_non_null(means);
  double *lengths = means + frame->cells;
  const lam_line line = {reference->cells, 1, reference->field[LAM_FIELD_FACE_POSITION],
                         reference->field[LAM_FIELD_PRESSURE]};
  lam_remap(&line, 0, frame->cells, frame->field[LAM_FIELD_FACE_POSITION], means, lengths);
  for (int64_t i = 0; i < frame->cells; ++i) {
    const double stiffness = frame->field[LAM_FIELD_STIFFNESS][i];
    lengths[i] *= stiffness >= least && stiffness <= most;
  }
  const double *pressure = frame->field[LAM_FIELD_PRESSURE];
  const double l1 = lam_measure_difference(frame->cells, lengths, pressure, means).relative.l1;
  free(means);
  return l1;
}

static double distance(const snapshot *frame, const snapshot *reference) {
  return distance_where(frame, reference, 0, INFINITY);
}

static state_errors errors_of(const lam_problem *problem, lam_settings settings, double time) {
  snapshot frame = solve(problem, settings, time);
  const state_errors errors = riemann_errors(problem, &frame);
  assert_balanced(&frame);
  release_snapshot(&frame);
  return errors;
}

TEST(a_moving_interface_keeps_the_pressure_flat_in_few_steps) {
  for (int direction = -1; direction <= 1; direction += 2) {
    const double speed = 10 * direction;
    const lam_layer layers[] = {{0.5, 1000, speed, 1e5, 4.4, 6e8}, {0.5, 1, speed, 1e5, 1.4, 0}};
    const lam_problem problem = open_tube(0, layers);
    snapshot frame = solve(&problem, semi_implicit(200), 0.03);
    for (int64_t i = 0; i < frame.cells; ++i) {
      const double past = frame.field[LAM_FIELD_POSITION][i] - (0.5 + 0.03 * speed);
      assert_relative(frame.field[LAM_FIELD_PRESSURE][i], 1e5, 1e-8);
      assert_relative(frame.field[LAM_FIELD_VELOCITY][i], speed, 1e-8);
      if (fabs(past) > 0.01) {
        assert_near(frame.field[LAM_FIELD_MATERIAL][i], past > 0, 0);
      }
    }
    /* The flow crosses 60 cells, and the water's sound 9750. The first steps double. */
    assert_in_range(frame.statistics.steps, 75, 90);
    assert_int_equal(frame.statistics.rejected_steps, 0);
    release_snapshot(&frame);
  }
}

TEST(every_riemann_problem_converges) {
  lam_preset preset;
  for (int index = 0; lam_preset_at(index, &preset, NULL) == LAM_OK; ++index) {
    if (preset.family == LAM_PRESET_RIEMANN) {
      const state_errors coarse = errors_of(&preset.problem, semi_implicit(200), preset.end_time);
      const state_errors fine = errors_of(&preset.problem, semi_implicit(1000), preset.end_time);
      assert_below(fine.density, fmin(0.015, 0.5 * coarse.density));
      assert_below(fine.velocity, fmin(0.02, 0.5 * coarse.velocity));
      assert_below(fine.pressure, fmin(0.02, 0.5 * coarse.pressure));
    }
  }
}

static double star_pressure(const lam_layer sides[2]) {
  lam_riemann_solution solution;
  assert_ok(lam_riemann_solve(&sides[0], &sides[1], &solution, &error));
  return solution.star_pressure;
}

TEST(weak_fronts_do_not_ring_and_strong_ones_overshoot_little) {
  const lam_layer cases[][2] = {
      {{1, 1000, 1, 1e5, 7.15, 3e8}, {1, 1000, -1, 1e5, 7.15, 3e8}},      /* water hammer */
      {{1, 1000, -1, 1e7, 7.15, 3e8}, {1, 1000, 1, 1e7, 7.15, 3e8}},      /* and its release */
      {{1, 1, 1000, 1e-2, 5.0 / 3, 0}, {1, 1, -1000, 1e-2, 5.0 / 3, 0}}}; /* cold gas */
  for (int k = 0; k < 3; ++k) {
    const lam_problem problem = open_tube(-1, cases[k]);
    const double before = cases[k][0].pressure;
    const double jump = star_pressure(cases[k]) - before;
    snapshot frame = solve(&problem, semi_implicit(400), 4e-4);
    for (int64_t i = 0; i < frame.cells; ++i) {
      assert_between((frame.field[LAM_FIELD_PRESSURE][i] - before) / jump, -1e-3,
                     k < 2 ? 1.005 : 1.06);
    }
    assert_near((frame.field[LAM_FIELD_PRESSURE][190] - before) / jump, 1, 0.01);
    release_snapshot(&frame);
  }
}

static double observed_order(const lam_problem *problem, lam_settings settings, double time,
                             const snapshot *reference) {
  double errors[2];
  for (int level = 0; level < 2; ++level, settings.cell_count *= 2) {
    snapshot frame = solve(problem, settings, time);
    errors[level] = distance(&frame, reference);
    release_snapshot(&frame);
  }
  return log2(errors[0] / errors[1]);
}

TEST(smooth_flow_converges_at_second_order_to_the_explicit_solutions) {
  const lam_layer bubbly[] = {{0.007, 20, 0.3, 10, 4.4, 1e4}, {0.003, 10, 0.3, 10, 1.4, 0}};
  const lam_problem problems[] = {preset_named("SmoothPulse").problem,
                                  {.layer_count = 2,
                                   .layers = bubbly,
                                   .repeat = 100,
                                   .pulse = {LAM_PULSE_GAUSSIAN, 0.5, 0.07, 5},
                                   .left.kind = LAM_BOUNDARY_PERIODIC,
                                   .right.kind = LAM_BOUNDARY_PERIODIC}};
  const lam_scheme references[] = {LAM_SCHEME_EXPLICIT, LAM_SCHEME_HOMOGENISED};
  const lam_scheme schemes[] = {LAM_SCHEME_EULERIAN_SEMI_IMPLICIT,
                                LAM_SCHEME_HOMOGENISED_SEMI_IMPLICIT};
  for (int k = 0; k < 2; ++k) {
    const double time = k ? 0.06 : 0.15;
    snapshot reference = solve(&problems[k], settings_for(references[k], 3200), time);
    lam_settings settings = settings_for(schemes[k], 800);
    settings.step_control = LAM_STEP_CFL;
    settings.cfl = 3;
    assert_between(observed_order(&problems[k], settings, time, &reference), 1.8, 2.3);
    settings.time_order = 1;
    assert_between(observed_order(&problems[k], settings, time, &reference), 0.8, 1.1);
    release_snapshot(&reference);
  }
}

TEST(the_stiff_benchmark_takes_a_tenth_of_the_explicit_steps) {
  const lam_preset stiff = stiff_benchmark();
  snapshot frame = solve(&stiff.problem, semi_implicit(2000), 1);
  snapshot reference = solve(&stiff.problem, settings_for(LAM_SCHEME_CONSERVATIVE, 4000), 1);
  assert_below(distance_where(&frame, &reference, 0, 0), 0.02);
  /* The stiff layers' sound sets the explicit step, and hardly changes. */
  snapshot early = solve(&stiff.problem, settings_for(LAM_SCHEME_EULERIAN, 2000), 0.01);
  assert_below((double)frame.statistics.steps, 0.1 * 100 * (double)early.statistics.steps);
  release_snapshot(&frame);
  release_snapshot(&reference);
  release_snapshot(&early);
}

/* How far the pressure in a layer is from a straight line, over its drop across the layer. */
static double bend_in_layer(const snapshot *frame, double layer) {
  int64_t first = frame->cells;
  int64_t last = 0;
  for (int64_t i = 0; i < frame->cells; ++i) {
    if (frame->field[LAM_FIELD_LAYER][i] == layer &&
        frame->field[LAM_FIELD_VOLUME_FRACTION][i] == 1) {
      first = i < first ? i : first;
      last = i;
    }
  }
  assert_above((double)(last - first), 180);
  const double *pressure = frame->field[LAM_FIELD_PRESSURE];
  const double drop = pressure[first] - pressure[last];
  double most = 0;
  for (int64_t i = first; i <= last; ++i) {
    const double line = pressure[first] - drop * (double)(i - first) / (double)(last - first);
    most = fmax(most, fabs((pressure[i] - line) / drop));
  }
  return most;
}

TEST(sm3_has_linear_pressure_in_stiff_layers_like_the_implicit_schemes) {
  const lam_preset sm3 = preset_named("SM3");
  snapshot frame = solve(&sm3.problem, with_step(semi_implicit(4000), 0.005), 1);
  assert_below(bend_in_layer(&frame, 8), 0.02);
  assert_below(bend_in_layer(&frame, 10), 0.02);
  for (lam_scheme scheme = LAM_SCHEME_FILTERED; scheme <= LAM_SCHEME_CONSERVATIVE; ++scheme) {
    lam_settings settings = with_step(sm3.settings, 0.005);
    settings.scheme = scheme;
    settings.cell_count = 4000;
    snapshot implicit = solve(&sm3.problem, settings, 1);
    assert_below(distance_where(&frame, &implicit, 0, 0), 0.02);
    assert_below(distance_where(&frame, &implicit, 1, INFINITY), 0.02);
    release_snapshot(&implicit);
  }
  release_snapshot(&frame);
}

TEST(waves_leave_through_open_ends_at_any_step) {
  const lam_preset sod = preset_named("Sod");
  assert_below(errors_of(&sod.problem, semi_implicit(400), 0.7).pressure, 0.004);
  const lam_layer hammer[] = {{1, 1000, 1, 1e5, 7.15, 3e8}, {1, 1000, -1, 1e5, 7.15, 3e8}};
  const lam_problem problem = open_tube(-1, hammer);
  for (int k = 0; k < 2; ++k) { /* CFL 1.5 and 150 */
    const lam_settings settings = with_step(semi_implicit(200), k ? 1e-3 : 1e-5);
    assert_below(errors_of(&problem, settings, k ? 1e-2 : 2e-3).pressure, 1e-3);
  }
}

TEST(a_wall_is_a_mirror_and_a_periodic_domain_has_no_special_place) {
  const lam_layer a = {0.25, 1, 0.3, 2, 1.4, 0}, b = {0.75, 3, 0, 1, 3, 2};
  lam_layer mirrored = a;
  mirrored.velocity = -a.velocity;
  const lam_layer ring[] = {b, b, mirrored, a};
  const lam_layer half[] = {a, b};
  const lam_boundary joined = {.kind = LAM_BOUNDARY_PERIODIC};
  snapshot walled = solve(&(lam_problem){.layer_count = 2, .layers = half, .repeat = 1},
                          with_step(semi_implicit(300), 0.002), 0.6);
  snapshot periodic = solve(
      &(lam_problem){
          .layer_count = 4, .layers = ring, .repeat = 1, .left = joined, .right = joined},
      with_step(semi_implicit(600), 0.002), 0.6);
  for (int i = 0; i < 300; ++i) {
    const double pressure = walled.field[LAM_FIELD_PRESSURE][i];
    assert_near(periodic.field[LAM_FIELD_PRESSURE][(525 + i) % 600], pressure, 1e-7);
    assert_near(periodic.field[LAM_FIELD_PRESSURE][524 - i], pressure, 1e-7);
  }
  release_snapshot(&walled);
  release_snapshot(&periodic);
}

TEST(random_stacks_reach_their_end_and_balance) {
  for (uint64_t seed = 0; seed < 60; ++seed) {
    random_stack stack;
    make_random_stack(seed, &stack);
    make_two_materials_on_a_fixed_grid(&stack);
    lam_settings settings = semi_implicit(131);
    settings.scheme = seed % 4 ? settings.scheme : LAM_SCHEME_HOMOGENISED_SEMI_IMPLICIT;
    settings.step_control = seed % 3 ? LAM_STEP_ADAPTIVE : LAM_STEP_CFL;
    settings.cfl = 1000;
    snapshot frame = solve(&stack.problem, settings, stack.end_time);
    assert_balanced(&frame);
    release_snapshot(&frame);
  }
}

TEST(earlier_frames_units_and_instruction_sets_do_not_matter) {
  const lam_preset preset = preset_named("AK3");
  lam_settings settings = semi_implicit(601);
  snapshot plain = solve(&preset.problem, settings, 5e-5);
  lam_run *run = start_run(&preset.problem, &settings);
  assert_ok(lam_run_seek(run, 7e-5, NULL, &error));
  snapshot again = snapshot_at(run, 5e-5);
  assert_true(same_snapshot(&plain, &again));

  lam_layer layers[2];
  for (int k = 0; k < 2; ++k) { /* in mm, microseconds and GPa */
    const lam_layer *si = &preset.problem.layers[k];
    layers[k] = (lam_layer){1e3 * si->width,     1e-3 * si->density, 0,
                            1e-9 * si->pressure, si->gamma,          1e-9 * si->stiffness};
  }
  const lam_problem scaled = open_tube(0, layers);
  settings.instructions = LAM_INSTRUCTIONS_BASELINE;
  snapshot other = solve(&scaled, settings, 50);
  assert_int_equal(other.statistics.steps, plain.statistics.steps);
  for (int64_t i = 0; i < plain.cells; ++i) {
    assert_near(other.field[LAM_FIELD_PRESSURE][i], 1e-9 * plain.field[LAM_FIELD_PRESSURE][i],
                1e-6);
  }
  release_snapshot(&plain);
  release_snapshot(&again);
  release_snapshot(&other);
  lam_run_destroy(run);
}

TEST(the_fewest_cells_work) {
  lam_problem problem = preset_named("Sod").problem;
  for (lam_boundary_kind kind = LAM_BOUNDARY_WALL; kind <= LAM_BOUNDARY_PERIODIC; ++kind) {
    problem.left.kind = problem.right.kind = kind;
    for (int cells = 1; cells <= 3; ++cells) {
      snapshot frame =
          solve(&problem, settings_for(LAM_SCHEME_HOMOGENISED_SEMI_IMPLICIT, cells), 0.5);
      assert_between(frame.field[LAM_FIELD_PRESSURE][cells - 1], 0.15, 1);
      assert_balanced(&frame);
      release_snapshot(&frame);
    }
  }
}

TEST(what_the_scheme_cannot_honour_is_refused_by_name) {
  const lam_layer layers[] = {{1, 1, 0, 1, 1.4, 0}, {1, 1, 0, 1, 4.4, 5}, {1, 1, 0, 1, 1.6, 0}};
  lam_problem problem = {.layer_count = 3, .layers = layers, .repeat = 1};
  lam_settings settings = semi_implicit(100);
  assert_refused(lam_run_check(&problem, &settings, &error),
                 "Scheme Eulerian Semi-Implicit holds two materials");
  problem.layer_count = 2;
  settings.time_order = 3;
  assert_refused(lam_run_check(&problem, &settings, &error), "TimeIntegrator");
  problem.left.kind = LAM_BOUNDARY_VELOCITY;
  assert_refused(lam_run_check(&problem, &settings, &error), "LeftBoundary is Velocity");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_moving_interface_keeps_the_pressure_flat_in_few_steps),
      cmocka_unit_test(every_riemann_problem_converges),
      cmocka_unit_test(weak_fronts_do_not_ring_and_strong_ones_overshoot_little),
      cmocka_unit_test(smooth_flow_converges_at_second_order_to_the_explicit_solutions),
      cmocka_unit_test(the_stiff_benchmark_takes_a_tenth_of_the_explicit_steps),
      cmocka_unit_test(sm3_has_linear_pressure_in_stiff_layers_like_the_implicit_schemes),
      cmocka_unit_test(waves_leave_through_open_ends_at_any_step),
      cmocka_unit_test(a_wall_is_a_mirror_and_a_periodic_domain_has_no_special_place),
      cmocka_unit_test(random_stacks_reach_their_end_and_balance),
      cmocka_unit_test(earlier_frames_units_and_instruction_sets_do_not_matter),
      cmocka_unit_test(the_fewest_cells_work),
      cmocka_unit_test(what_the_scheme_cannot_honour_is_refused_by_name)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The automatic mesh and the error bars. An argument sets the number of random stacks. */
#include "lamella/gauge.h"
#include "support/acoustic.h"
#include "support/check.h"
#include "support/experiment.h"
#include "support/problems.h"

#include <stdlib.h>

static int stack_count = 8;

static const lam_layer water = {0.5, 997, 0, 1e5, 7.3, 3e8};
static const lam_layer copper = {0.005, 8900, 0, 1e5, 4.22, 34.2e9};
static const lam_layer air = {0.005, 1.2, 0, 1e5, 1.4, 0};
static const lam_boundary free_surface = {LAM_BOUNDARY_PRESSURE, {.value = 1e5}};

TEST(weak_stacks_reach_the_accuracy_or_say_so) {
  double layers = 0;
  double within = 0;
  double worst_without_note = 0;
  double noted = 0;
  for (int seed = 0; seed < stack_count; ++seed) {
    acoustic_stack stack;
    make_acoustic_stack((uint64_t)seed, &stack);
    const lam_settings settings = automatic_settings(stack.end_time);
    lam_run *run = start_run(&stack.problem, &settings);
    snapshot frame = snapshot_at(run, stack.end_time);
    noted += has_note(run, "");
    for (int i = 0; i < stack.problem.layer_count; ++i, ++layers) {
      const double found = highest_in(&frame, LAM_FIELD_PEAK_PRESSURE, i) - stack.rest_pressure;
      const double miss = fabs(found / stack.peak[i] - 1);
      within += miss <= settings.accuracy;
      worst_without_note = has_note(run, "") ? worst_without_note : fmax(worst_without_note, miss);
    }
    release_snapshot(&frame);
    lam_run_destroy(run);
  }
  assert_above(within / layers, 0.9);
  assert_below(worst_without_note, 0.04);
  assert_below(noted / stack_count, 0.5); /* mostly for the last frame */
}

/* Helium lets a hundredth of the load through, and the fifth layer gets a fiftieth of that. */
TEST(a_faint_peak_behind_a_screen_counts_in_the_estimate) {
  acoustic_stack stack;
  make_acoustic_stack(72, &stack);
  lam_settings settings = automatic_settings(stack.end_time);
  settings.max_work = 3e7;
  lam_run *run = start_run(&stack.problem, &settings);
  assert_true(has_note(run, "a layer's peak or impulse"));
  lam_run_destroy(run);
}

enum { ROWS = 600, QUANTITIES = 3 };

static void read_gauges(lam_run *run, const acoustic_stack *stack, lam_reading readings[][ROWS]) {
  snapshot frames[2];
  lam_snapshot views[2];
  for (int row = 0; row < ROWS; ++row) {
    snapshot *frame = &frames[row > 0];
    *frame = snapshot_at(run, lam_frame_time(stack->end_time, ROWS, row));
    double *const *f = frame->field;
    views[row > 0] = (lam_snapshot){frame->time,
                                    frame->cells,
                                    false,
                                    f[LAM_FIELD_FACE_POSITION],
                                    f[LAM_FIELD_DENSITY],
                                    f[LAM_FIELD_VELOCITY],
                                    f[LAM_FIELD_PRESSURE],
                                    f[LAM_FIELD_PEAK_PRESSURE],
                                    f[LAM_FIELD_IMPULSE],
                                    f[LAM_FIELD_LAYER]};
    for (int i = 0; i < stack->problem.layer_count; ++i) {
      const lam_gauge gauge = {LAM_GAUGE_PARTICLE, stack->place[i]};
      if (row == 0) {
        assert_ok(lam_gauge_start(&gauge, &views[0], readings[i], &error));
      } else {
        readings[i][row] = lam_gauge_advance(&gauge, &views[0], &readings[i][row - 1], &views[1]);
      }
    }
    if (row > 0) {
      release_snapshot(frame);
    }
  }
  release_snapshot(&frames[0]);
}

typedef struct coverage {
  double gauges;
  double covered[QUANTITIES];
  double tight[QUANTITIES]; /* under five times the error */
} coverage;

static void add_coverage(const acoustic_stack *stack, lam_run *run, coverage *sums) {
  static lam_reading readings[2][MOST_ACOUSTIC_LAYERS][ROWS];
  lam_run *companion = NULL;
  assert_ok(lam_run_create_companion(run, &companion, &error));
  read_gauges(run, stack, readings[0]);
  read_gauges(companion, stack, readings[1]);
  lam_run_destroy(companion);
  for (int i = 0; i < stack->problem.layer_count; ++i) {
    if (stack->peak_there[i] < 1e-9 * stack->rest_pressure) { /* a gauge takes this for round-off */
      continue;
    }
    ++sums->gauges;
    const lam_gauge_history own = lam_gauge_history_of(readings[0][i], ROWS, 0.5);
    const lam_gauge_history other = lam_gauge_history_of(readings[1][i], ROWS, 0.5);
    const lam_error_bars found = lam_gauge_error_bars(&own, &other);
    const lam_reading *last = &own.readings[ROWS - 1];
    const double bars[] = {found.peak_pressure, found.impulse, found.arrival_time};
    const double misses[] = {last->peak_pressure - stack->rest_pressure - stack->peak_there[i],
                             last->impulse - stack->impulse_there[i],
                             own.arrival_time - stack->arrival_there[i]};
    for (int k = 0; k < QUANTITIES; ++k) {
      sums->covered[k] += fabs(misses[k]) <= bars[k];
      sums->tight[k] += bars[k] <= 5 * fabs(misses[k]);
    }
  }
}

/* On the default mesh and on an early automatic one in turn. A layer that has a note for its few
 * cells may miss a wave altogether, and then so does the companion. */
TEST(error_bars_cover_the_error_without_hiding_it) {
  coverage sums = {0};
  for (int seed = 0; seed < 6 * stack_count; ++seed) {
    acoustic_stack stack;
    make_acoustic_stack(2000 + (uint64_t)seed, &stack);
    lam_settings settings = seed % 2 ? automatic_settings(stack.end_time) : lam_default_settings();
    settings.max_work = 3e6;
    lam_run *run = start_run(&stack.problem, &settings);
    if (!has_note(run, "too few cells")) {
      add_coverage(&stack, run, &sums);
    }
    lam_run_destroy(run);
  }
  for (int k = 0; k < QUANTITIES; ++k) {
    assert_above(sums.covered[k] / sums.gauges, 0.9);
    assert_above(sums.tight[k] / sums.gauges, 0.5);
  }
}

TEST(a_plate_under_water_feels_the_whole_shock) {
  const lam_preset plate = plate_under_water();
  snapshot frame = solve_preset(&plate);
  assert_relative(peak_at_middle_of(&frame, 1), PLATE_UNDER_WATER_PEAK, 0.03);
  release_snapshot(&frame);
}

TEST(an_air_cushion_reaches_the_pressure_of_the_bare_impact) {
  lam_layer layers[] = {copper, air, copper};
  layers[0].width = 0.002;
  layers[0].velocity = 500;
  layers[1].width = 1e-4;
  layers[2].width = 0.004;
  const lam_problem problem = {
      .layer_count = 3, .layers = layers, .repeat = 1, .left = free_surface, .right = free_surface};
  const lam_settings settings = automatic_settings(1.5e-6);
  lam_run *run = start_run(&problem, &settings);
  snapshot frame = snapshot_at(run, 1e-7); /* the air's shock has not even crossed it */
  assert_below(highest_in(&frame, LAM_FIELD_PEAK_PRESSURE, 0), 1e6);
  release_snapshot(&frame);
  frame = snapshot_at(run, 1.5e-6);
  assert_relative(highest_in(&frame, LAM_FIELD_PEAK_PRESSURE, 1), 9.72e9, 0.1);
  release_snapshot(&frame);
  lam_run_destroy(run);
}

TEST(equal_layers_get_equal_cells_and_thin_ones_enough) {
  lam_layer layers[] = {water, air, copper};
  layers[0].width = 0.01;
  layers[2].width = 1e-7;
  const lam_problem problem = {.layer_count = 3,
                               .layers = layers,
                               .repeat = 4,
                               .left = {LAM_BOUNDARY_PRESSURE, {.value = 2e6}}};
  lam_settings settings = automatic_settings(2e-5);
  settings.accuracy = 0.1;
  lam_run *run = start_run(&problem, &settings);
  const double *cells = lam_run_problem(run)->spacing.layer_cells;
  for (int i = 0; i < 12; ++i) {
    assert_true(cells[i] == cells[i % 3] && cells[i] >= 4);
  }
  lam_run_destroy(run);
}

static bool cancel_late(double fraction, void *context) {
  double *last = context;
  assert_between(fraction, *last, 1);
  *last = fraction;
  return fraction < 0.02;
}

TEST(the_search_is_limited_repeatable_and_can_be_cancelled) {
  const lam_preset sod = preset_named("Sod");
  lam_settings settings = automatic_settings(sod.end_time);
  settings.accuracy = 1e-4;
  settings.max_work = 2e6;
  lam_run *run = start_run(&sod.problem, &settings);
  assert_true(has_note(run, "above Accuracy = 0.0001. Raise MaximumWork"));
  double share_solved_again = 0;
  assert_ok(
      lam_run_seek(run, sod.end_time, &(lam_progress){cancel_late, &share_solved_again}, &error));
  assert_true(share_solved_again == 0); /* the last trial has kept its last step */
  snapshot found = snapshot_at(run, 0.2);
  /* Cells that no wave has reached cost nothing, and here they are half of all. */
  assert_between(0.5 * (double)(found.cells * found.statistics.steps), 0.3 * settings.max_work,
                 settings.max_work);
  settings.threads = 2;
  snapshot again = solve_to(&sod.problem, &settings, 0.2);
  snapshot on_its_spacing = solve_to(lam_run_problem(run), &settings, 0.2);
  assert_true(same_snapshot(&found, &again) && same_snapshot(&found, &on_its_spacing));
  release_snapshot(&found);
  release_snapshot(&again);
  release_snapshot(&on_its_spacing);
  lam_run_destroy(run);

  double last = 0;
  const lam_progress progress = {cancel_late, &last};
  assert_fails(lam_run_create_with_progress(&sod.problem, &settings, &progress, &run, &error),
               LAM_CANCELLED, "chose its mesh");
  assert_null(run);
  settings.accuracy = 0;
  assert_refused(lam_run_check(&sod.problem, &settings, &error), "Accuracy is 0");
}

TEST(every_scheme_takes_the_automatic_mesh) {
  const lam_preset tube = preset_named("AK1");
  lam_settings settings = automatic_settings(tube.end_time);
  for (settings.scheme = LAM_SCHEME_CONSERVATIVE; settings.scheme <= LAM_SCHEME_EULERIAN;
       ++settings.scheme) {
    snapshot frame = solve_to(&tube.problem, &settings, tube.end_time);
    assert_below(riemann_errors(&tube.problem, &frame).pressure, settings.accuracy);
    release_snapshot(&frame);
  }
}

int main(int count, char **words) {
  stack_count = count > 1 ? (int)strtol(words[1], NULL, 10) : stack_count;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(weak_stacks_reach_the_accuracy_or_say_so),
      cmocka_unit_test(a_faint_peak_behind_a_screen_counts_in_the_estimate),
      cmocka_unit_test(error_bars_cover_the_error_without_hiding_it),
      cmocka_unit_test(a_plate_under_water_feels_the_whole_shock),
      cmocka_unit_test(an_air_cushion_reaches_the_pressure_of_the_bare_impact),
      cmocka_unit_test(equal_layers_get_equal_cells_and_thin_ones_enough),
      cmocka_unit_test(the_search_is_limited_repeatable_and_can_be_cancelled),
      cmocka_unit_test(every_scheme_takes_the_automatic_mesh)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

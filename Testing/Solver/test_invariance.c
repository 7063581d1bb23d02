/* What must not change the answer. */
#include "stepping/run.h"
#include "support/check.h"
#include "support/problems.h"
#include "support/snapshot.h"

/* Variants 0 to 3: each implicit scheme with CFL control, then with adaptive steps. */
enum { VARIANTS = 4 };

static lam_preset variant_of(const char *name, int index, int64_t cells) {
  lam_preset preset = preset_named(name);
  preset.settings.scheme = index % 2;
  preset.settings.step_control = index / 2 ? LAM_STEP_ADAPTIVE : LAM_STEP_CFL;
  preset.settings.cell_count = cells;
  return preset;
}

static void assert_same_and_release(snapshot *expected, snapshot found) {
  assert_true(same_snapshot(expected, &found));
  release_snapshot(&found);
}

TEST(frames_have_the_same_bits_in_any_order) {
  enum { FRAMES = 6 };
  for (int index = 0; index < VARIANTS; ++index) {
    lam_preset preset = variant_of("Toro3", index, 211);
    preset.settings.cfl = 30; /* so that steps are rejected, and side steps too */
    preset.settings.ramp_steps = 0;
    snapshot alone[FRAMES];
    for (int k = 0; k < FRAMES; ++k) {
      alone[k] =
          solve_to(&preset.problem, &preset.settings, lam_frame_time(preset.end_time, FRAMES, k));
    }
    assert_true(index / 2 || alone[FRAMES - 1].statistics.rejected_steps > 0);
    lam_run *run = start_run(&preset.problem, &preset.settings);
    run->checkpoints.interval = 1;
    run->checkpoints.capacity = 5; /* so that they are thinned */
    uint64_t seed = index;
    for (int visit = 0; visit < 15; ++visit) {
      assert_ok(lam_run_seek(run, random_between(&seed, 0, preset.end_time), NULL, &error));
      const int k = random_int(&seed, 0, FRAMES - 1);
      assert_same_and_release(&alone[k], snapshot_at(run, alone[k].time));
    }
    assert_true(run->checkpoints.count > 1 && run->checkpoints.interval > 1);
    lam_run_destroy(run);
    for (int k = 0; k < FRAMES; ++k) {
      release_snapshot(&alone[k]);
    }
  }
}

TEST(stepping_reaches_the_same_frame_as_seeking) {
  const lam_preset preset = variant_of("AK1", 3, 100);
  snapshot sought = solve_preset(&preset);
  lam_run *run = start_run(&preset.problem, &preset.settings);
  int64_t steps = 0;
  for (; lam_run_time(run) < preset.end_time; ++steps) {
    assert_ok(lam_run_step(run, preset.end_time, &error));
  }
  assert_int_equal(steps, sought.statistics.steps);
  assert_same_and_release(&sought, snapshot_at(run, preset.end_time));
  lam_run_destroy(run);
  release_snapshot(&sought);
}

static void assert_close_and_release(snapshot *expected, snapshot found, double margin) {
  assert_int_equal(expected->statistics.steps, found.statistics.steps);
  const lam_field fields[] = {LAM_FIELD_DENSITY, LAM_FIELD_VELOCITY, LAM_FIELD_PRESSURE};
  for (int k = 0; k < 3; ++k) {
    assert_below(field_distance(expected, &found, fields[k]), margin);
  }
  release_snapshot(&found);
}

static const char *const problems[] = {"Sod", "AK3", "SM2"};
enum { TRIALS = 3 * VARIANTS };

static lam_preset trial_of(int trial) {
  lam_preset preset = variant_of(problems[trial / VARIANTS], trial % VARIANTS, 307);
  preset.settings.time_order = 2 + trial % 3 % 2;
  return preset;
}

TEST(instruction_sets_agree) {
  for (int trial = 0; trial < TRIALS; ++trial) {
    lam_preset preset = trial_of(trial);
    snapshot best = solve_preset(&preset);
    for (int set = LAM_INSTRUCTIONS_BASELINE; set < (int)lam_best_instruction_set(); ++set) {
      preset.settings.instructions = set;
      assert_close_and_release(&best, solve_preset(&preset), 1e-6);
    }
    release_snapshot(&best);
  }
}

TEST(units_do_not_matter) {
  const double length = 3.7e-5;
  const double density = 9.1e7;
  const double speed = 1.3e-6;
  const double pressure = density * speed * speed;
  for (int trial = 0; trial < TRIALS; ++trial) {
    lam_preset preset = trial_of(trial);
    snapshot plain = solve_preset(&preset);
    lam_layer layers[2];
    for (int k = 0; k < 2; ++k) {
      const lam_layer old = preset.problem.layers[k];
      layers[k] = (lam_layer){old.width * length,
                              old.density * density,
                              old.velocity * speed,
                              old.pressure * pressure,
                              old.gamma,
                              old.stiffness * pressure};
    }
    preset.problem.layers = layers;
    preset.problem.origin *= length;
    preset.problem.pulse.width *= length;
    preset.problem.pulse.amplitude *= pressure;
    preset.end_time *= length / speed;
    snapshot scaled = solve_preset(&preset);
    for (int64_t i = 0; i < scaled.cells; ++i) {
      scaled.field[LAM_FIELD_DENSITY][i] /= density;
      scaled.field[LAM_FIELD_VELOCITY][i] /= speed;
      scaled.field[LAM_FIELD_PRESSURE][i] /= pressure;
    }
    assert_close_and_release(&plain, scaled, 1e-6);
    release_snapshot(&plain);
  }
}

static void reverse(double *values, int64_t count, double sign) {
  for (int64_t i = 0, j = count - 1; i <= j; ++i, --j) {
    const double first = values[i];
    values[i] = sign * values[j];
    values[j] = sign * first;
  }
}

TEST(the_mirrored_problem_has_the_mirrored_answer) {
  for (int trial = 0; trial < TRIALS; ++trial) {
    lam_preset preset = trial_of(trial);
    preset.settings.extra_diffusion = trial == 0;
    snapshot plain = solve_preset(&preset);
    const lam_layer layers[] = {preset.problem.layers[1], preset.problem.layers[0]};
    preset.problem.layers = layers;
    snapshot mirrored = solve_preset(&preset);
    reverse(mirrored.field[LAM_FIELD_DENSITY], mirrored.cells, 1);
    reverse(mirrored.field[LAM_FIELD_VELOCITY], mirrored.cells, -1);
    reverse(mirrored.field[LAM_FIELD_PRESSURE], mirrored.cells, 1);
    assert_close_and_release(&plain, mirrored, 1e-6);
    release_snapshot(&plain);
  }
}

/* A ring that holds the same two cells many times must move like those two cells alone. */
TEST(any_cell_count_works) {
  const lam_layer layers[] = {{1, 1, 0.2, 2, 1.4, 0}, {1, 5, 0, 1, 3, 4}};
  const int64_t repeats[] = {2, 3, 7, 31, 32, 1021, 1022, 1024, 2053};
  for (int scheme = 0; scheme < 2; ++scheme) {
    lam_problem ring = open_tube(0, layers);
    ring.left.kind = ring.right.kind = LAM_BOUNDARY_PERIODIC;
    lam_settings settings = variant_of("Sod", scheme, 2).settings;
    snapshot pair = solve_to(&ring, &settings, 5);
    for (size_t k = 0; k < sizeof repeats / sizeof *repeats; ++k) {
      ring.repeat = repeats[k];
      settings.cell_count = 2 * ring.repeat;
      snapshot many = solve_to(&ring, &settings, 5);
      for (int64_t i = 0; i < many.cells; ++i) {
        assert_near(many.field[LAM_FIELD_PRESSURE][i], pair.field[LAM_FIELD_PRESSURE][i % 2],
                    1e-10);
      }
      release_snapshot(&many);
    }
    release_snapshot(&pair);
  }
  for (int64_t cells = 1; cells < 70; ++cells) {
    lam_preset sod = variant_of("Sod", 3, cells);
    sod.problem.layer_count = cells > 1 ? 2 : 1;
    sod.problem.left = (lam_boundary){LAM_BOUNDARY_PRESSURE, {.value = 2}};
    snapshot frame = solve_preset(&sod);
    assert_above(frame.field[LAM_FIELD_FACE_POSITION][0], 0.05);
    assert_balanced(&frame);
    release_snapshot(&frame);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(frames_have_the_same_bits_in_any_order),
                                     cmocka_unit_test(stepping_reaches_the_same_frame_as_seeking),
                                     cmocka_unit_test(instruction_sets_agree),
                                     cmocka_unit_test(units_do_not_matter),
                                     cmocka_unit_test(the_mirrored_problem_has_the_mirrored_answer),
                                     cmocka_unit_test(any_cell_count_works)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Studies of stacks of real materials, tables of cases with units, and released journals. */
#include "lamella/study.h"

#include "lamella/riemann.h"
#include "support/scratch.h"

#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct base {
  lam_stack *stack;
  lam_problem problem;
  lam_settings settings;
  lam_study_plan plan;
  lam_study_options options;
} base;

static void prepare(base *it, const char *text, const char *ranges) {
  *it = (base){.settings = lam_default_settings()};
  assert_ok(lam_stack_parse(text, NULL, &it->stack, &error));
  lam_stack_pose(it->stack, LAM_AUTOMATIC_BOTH, &it->problem);
  it->settings.cell_count = 200;
  it->settings.threads = 1;
  it->plan = (lam_study_plan){&it->problem, &it->settings,   0, {LAM_GAUGE_INTERFACE, -2},
                              0.5,          .ranges = ranges};
  it->options = (lam_study_options){it->stack, LAM_AUTOMATIC_BOTH, false};
}

static lam_study *solve(const base *it, lam_journal *journal) {
  lam_study *study = NULL;
  assert_ok(lam_study_create_with(&it->plan, &it->options, &study, &error));
  assert_ok(lam_study_run(study, journal, NULL, NULL, &error));
  return study;
}

static void assert_same_outcome(lam_outcome first, lam_outcome second) {
  assert_int_equal(first.status, LAM_OK);
  assert_int_equal(second.status, LAM_OK);
  assert_int_equal(first.steps, second.steps);
  assert_true(first.peak_pressure == second.peak_pressure && first.impulse == second.impulse &&
              first.rear_velocity == second.rear_velocity &&
              first.first_arrival_time == second.first_arrival_time &&
              first.failed_layer_count == second.failed_layer_count);
  assert_string_equal(first.failed_layers, second.failed_layers);
}

TEST(a_case_is_the_stack_that_a_user_would_type) {
  static const char *const cases[][3] = {
      {"He 1 m 5 bar\nair 2 m", "Pressure0 = 20 bar\nT1 = 0 C", "He 1 m 20 bar\nair 2 m 0 C"},
      {"Cu 1 mm 90 m/s\nCu 2 mm spall=1e8", "Material1 = water", "Cu 1 mm 90 m/s\nwater 2 mm"},
      {"Cu 1 mm 90 m/s\nair 10 um 2 bar\nCu 2 mm", "Material1 = gap",
       "Cu 1 mm 90 m/s\ngap 10 um\nCu 2 mm"},
      {"Cu 1 mm 90 m/s\nCu 2 mm", "Gamma0_1 = 1\nc0_1 = 4 km/s\nMaterial1 = Ni\nyield 1 = 1 GPa",
       "Cu 1 mm 90 m/s\nNi 2 mm Gamma0=1 c0=4000 yield=1e9"},
      {"Cu 1 mm 9 m/s\nrepeat 2 scale=0.5\nPMMA 2 mm\nTa 2 mm\nend",
       "Width3 = 2 mm\nRepeatCount0 = 3",
       "Cu 1 mm 9 m/s\nrepeat 3 scale=0.5\nPMMA 4 mm\nTa 2 mm\nend"},
      {"Cu 1 mm 9 m/s\nrepeat 2\nPMMA 2 mm\nend", "RepeatScale0 = 2",
       "Cu 1 mm 9 m/s\nPMMA 2 mm\nPMMA 4 mm"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    base varied;
    base typed;
    prepare(&varied, cases[i][0], cases[i][1]);
    prepare(&typed, cases[i][2], "");
    lam_study *first = solve(&varied, NULL);
    lam_study *second = solve(&typed, NULL);
    assert_same_outcome(lam_study_outcome(first, 0), lam_study_outcome(second, 0));
    lam_study_destroy(first);
    lam_study_destroy(second);
    lam_stack_destroy(varied.stack);
    lam_stack_destroy(typed.stack);
  }
}

/* Of two like plates, the struck one's rear leaves at the flyer's speed. The tension that follows
 * is about the impact's stress, density c0 speed / 2 = 0.35 GPa. */
TEST(a_plate_spalls_only_below_the_stress_of_the_impact) {
  base it;
  prepare(&it, "copper 1 mm 20 m/s shear=0\ngap 0\ncopper 2 mm shear=0",
          "Spall2 = 0.3, 0.4, -1 GPa\nEndTime = 1.5 us");
  lam_journal *journal = NULL;
  assert_ok(lam_journal_open("journal.csv", &journal, &error));
  lam_study *study = solve(&it, journal);
  lam_journal_close(journal);
  for (int i = 0; i < 2; ++i) {
    const lam_outcome outcome = lam_study_outcome(study, i);
    assert_relative(outcome.rear_velocity, 20, 0.03);
    assert_near(outcome.failed_layer_count, 1 - i, 0);
    assert_string_equal(outcome.failed_layers, i ? "" : "2");
  }
  assert_non_null(strstr(lam_study_message(study, 2), "Line 3: spall is -1"));

  assert_ok(lam_journal_open("journal.csv", &journal, &error));
  lam_study *again = solve(&it, journal);
  lam_journal_close(journal);
  assert_int_equal(lam_study_resumed_count(again), 3);
  assert_same_outcome(lam_study_outcome(again, 0), lam_study_outcome(study, 0));
  assert_same_outcome(lam_study_outcome(again, 1), lam_study_outcome(study, 1));
  lam_study_destroy(again);
  lam_study_destroy(study);
  lam_stack_destroy(it.stack);
}

TEST(a_held_rear_face_moves_with_its_wall_or_piston) {
  base it;
  prepare(&it, "helium 1 m 5 bar\nair 1 m", "RightBoundary = 0, 3\nRightBoundaryValue = -2");
  it.options.automatic_ends = LAM_AUTOMATIC_LEFT;
  lam_study *study = solve(&it, NULL);
  for (int i = 0; i < 2; ++i) {
    assert_int_equal(lam_study_outcome(study, i).status, LAM_OK);
    assert_near(lam_study_outcome(study, i).rear_velocity, -2 * i, 0);
  }
  lam_study_destroy(study);
  lam_stack_destroy(it.stack);
}

TEST(error_bars_cover_the_exact_shock) {
  base it;
  prepare(&it, "helium 1 m\nair 1 m", "Pressure0 = 2 to 50 bar in 5 log\nNumberOfCells = 100, 400");
  it.plan.end_time = 7e-4;
  it.plan.gauge = (lam_gauge){LAM_GAUGE_PARTICLE, 1.2};
  it.options.error_bars = true;
  lam_study *study = solve(&it, NULL);
  int covered = 0;
  int tight = 0;
  for (int i = 0; i < 10; ++i) {
    lam_layer driver = it.problem.layers[0];
    driver.density *= lam_study_value(study, i, 0) / driver.pressure;
    driver.pressure = lam_study_value(study, i, 0);
    lam_riemann_solution exact;
    assert_ok(lam_riemann_solve(&driver, &it.problem.layers[1], &exact, &error));
    const double arrival = 0.2 / exact.right.head_speed;
    const double impulse = (exact.star_pressure - 1e5) * (7e-4 - arrival);
    const lam_outcome outcome = lam_study_outcome(study, i);
    const double errors[] = {outcome.peak_pressure - exact.star_pressure, outcome.impulse - impulse,
                             outcome.arrival_time - arrival};
    const double bars[] = {outcome.peak_pressure_error, outcome.impulse_error,
                           outcome.arrival_time_error};
    for (size_t k = 0; k < COUNT(bars); ++k) {
      covered += fabs(errors[k]) <= bars[k];
      tight += bars[k] < 5 * fabs(errors[k]);
    }
  }
  assert_above(covered, 27);
  assert_above(tight, 20);
  lam_study_destroy(study);
  lam_stack_destroy(it.stack);
}

/* The two runs are late by about as much here, so their difference alone says too little. */
TEST(error_bars_cover_the_arrival_of_a_weak_shock_on_a_coarse_mesh) {
  base it;
  prepare(&it, "copper 5 mm shear=0\ncopper 5 mm shear=0", "Velocity0 = 20 to 200 in 5");
  it.settings.mesh = LAM_MESH_UNIFORM_SPACE;
  it.settings.cell_count = 100;
  it.plan.end_time = 7e-7;
  it.plan.gauge = (lam_gauge){LAM_GAUGE_PARTICLE, 0.007};
  it.options.error_bars = true;
  lam_study *study = solve(&it, NULL);
  for (int i = 0; i < 5; ++i) {
    const lam_outcome outcome = lam_study_outcome(study, i);
    const double exact = 0.002 / (3940 + 1.489 * lam_study_value(study, i, 0) / 2);
    const double mean_step = it.plan.end_time / (double)outcome.steps;
    assert_between(outcome.arrival_time_error, fabs(outcome.arrival_time - exact), 3 * mean_step);
  }
  lam_study_destroy(study);
  lam_stack_destroy(it.stack);
}

TEST(error_bars_cover_the_rear_velocity_of_a_like_plate) {
  base it;
  prepare(&it, "copper 5 mm shear=0\ncopper 3 mm shear=0", "Velocity0 = 5 to 200 in 4 log");
  it.settings.cell_count = 1000;
  it.plan.end_time = 1.1e-6;
  it.options.error_bars = true;
  lam_study *study = solve(&it, NULL);
  for (int i = 0; i < 4; ++i) {
    const lam_outcome outcome = lam_study_outcome(study, i);
    const double speed = lam_study_value(study, i, 0);
    assert_between(outcome.rear_velocity_error, fabs(outcome.rear_velocity - speed), 2e-3 * speed);
  }
  lam_study_destroy(study);
  lam_stack_destroy(it.stack);
}

/* The exact speeds follow the Hugoniot to half the flyer's speed, and the isentrope back. */
TEST(error_bars_cover_the_overshoot_of_a_free_surface) {
  static const double exact[] = {399.91, 799.64, 1600.58};
  base it;
  prepare(&it,
          "custom 5 mm density=1186 c0=2598 s=1.516 Gamma0=0.97 pressure=0\n"
          "custom 3 mm density=1186 c0=2598 s=1.516 Gamma0=0.97 pressure=0",
          "Velocity0 = 400, 800, 1600");
  it.settings.cell_count = 1000;
  it.plan.end_time = 1.6e-6;
  it.options.error_bars = true;
  lam_study *study = solve(&it, NULL);
  for (int i = 0; i < 3; ++i) {
    const lam_outcome outcome = lam_study_outcome(study, i);
    const double miss = fabs(outcome.rear_velocity - exact[i]);
    assert_between(outcome.rear_velocity_error, miss, 0.05 * exact[i]);
  }
  lam_study_destroy(study);
  lam_stack_destroy(it.stack);
}

TEST(values_may_have_units) {
  static const char *const spellings[][2] = {
      {"Width1 = 2, 5 mm\nPressure0 = 50 bar", ""},
      {"Width1 = 0.2 cm to 5mm in 2\nPressure0 = 5e6", ""},
      {"Width1 = 2 to 5 mm in 2 log\nPressure0 = 5 MPa", ""},
      {"", "Width1 (mm),Pressure0 (bar)\n2,50\n5,50"},
      {"", "Shots, March\n\nsep=;\nwho;Width_1 [m];Pressure0;#s\nA;0,002;5e6;1\nB;0,005;5e6;2\n"},
      {"", "# Width1, "
           "roughly\nWidth1\tPressure0\tremarks\nmm\tMPa\t\n2\t5\t1st\n5\t5\t\nTotal\t7\t10\t"},
      {"", "# Width1 Pressure0\n0.002 5e6\n0.005 5e6"},
      {"", "Width1 (mm),Pressure0 (bar)\nmm,-\n2,50\n5,50"},
      {"", "Width1,Pressure0 (bar)\nmm,-\n2,50\n5,50"},
      {"", "Width1,Pressure0\n2 mm,50 bar\n0.5 cm,5 MPa"},
  };
  for (size_t i = 0; i < COUNT(spellings); ++i) {
    base it;
    prepare(&it, "air 1 m\nwater 1 m", spellings[i][0]);
    it.plan.cases = spellings[i][1];
    lam_study *study = NULL;
    assert_ok(lam_study_create_with(&it.plan, &it.options, &study, &error));
    assert_int_equal(lam_study_case_count(study), 2);
    assert_int_equal(lam_study_parameter_count(study), 2);
    assert_true(lam_study_value(study, 0, 0) == 0.002 && lam_study_value(study, 1, 0) == 0.005 &&
                lam_study_value(study, 1, 1) == 5e6);
    lam_study_destroy(study);
    lam_stack_destroy(it.stack);
  }
}

TEST(a_stress_that_seems_to_lack_its_unit_is_noted) {
  static const char *const cases[][3] = {{"Yield0 = 90", "", "90 Pa"},
                                         {"Yield0 = 80 to 90 in 2", "", "80 Pa"},
                                         {"", "Yield0\n90", "90 Pa"},
                                         {"Yield0 = 90 Pa", "", ""},
                                         {"", "Yield0 (Pa)\n90", ""}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    base it;
    prepare(&it, "copper 1 mm yield=1\ncopper 1 mm", cases[i][0]);
    it.plan.cases = cases[i][1];
    lam_study *study = solve(&it, NULL);
    assert_non_null(strstr(lam_study_notes(study, 0), cases[i][2]));
    assert_int_equal(!*lam_study_notes(study, 0), !*cases[i][2]);
    lam_study_destroy(study);
    lam_stack_destroy(it.stack);
  }
}

TEST(doubtful_variations_are_refused) {
  static const char *const cases[][3] = {
      {"Width0 = 1 mm, 2", "", "to every value of Width0, or to the last one alone"},
      {"Width0 = 1, 2 bar", "", "\"bar\" is not a known unit of Width0"},
      {"Width0 = 1, 2 yd", "", "\"2 yd\" is not one number with a known unit"},
      {"Gamma01 = 1", "", "as in Spall2 or Gamma0_2"},
      {"Width1 = 1\nWidth2 = 1", "", "Width1 and Width2 are copies of one line"},
      {"RepeatCount1 = 1", "", "names no repeat"},
      {"RepeatCount0 = 1.5", "", "whole number"},
      {"Material0 = custom", "", "not a built-in material"},
      {"", "Width0 (mm),Pressure0\n1,50", "Width0 is in mm but Pressure0 has no unit"},
      {"", "Width0 (mm),Pressure0\nm,Pa\n1,50", "Line 2: Width0 is in m here, but in mm in its"},
      {"", "Width0 (bar)\n1", "Line 1: \"bar\" is not a known unit of Width0"},
      {"", "Width0,Presure0\n1,50", "Line 1: \"Presure0\" is not a parameter"},
      {"", "Width0,Materal0\n1,copper", "Line 1: \"Materal0\" is not a parameter"},
      {"", "Widht0\n1", "Line 1: \"Widht0\" is not a parameter"},
  };
  base it;
  lam_study *study = NULL;
  prepare(&it, "air 1 m\nrepeat 2\nwater 1 m\nend", "Spall0 = 1");
  it.plan.end_time = 1;
  assert_refused(lam_study_create(&it.plan, &study, &error), "needs a LamellaExperiment");
  for (size_t i = 0; i < COUNT(cases); ++i) {
    it.plan.ranges = cases[i][0];
    it.plan.cases = cases[i][1];
    assert_refused(lam_study_create_with(&it.plan, &it.options, &study, &error), cases[i][2]);
  }
  lam_stack_destroy(it.stack);
}

TEST(a_journal_of_release_1_resumes_and_says_so) {
  static const lam_layer tube[] = {{0.5, 1, 0, 1, 1.4, 0}, {0.5, 0.125, 0, 0.1, 1.4, 0}};
  size_t size = 0;
  char *released =
      read_scratch_file(LAMELLA_SOURCE_DIR "/Testing/Data/release1/study.journal", &size);
  write_scratch_file("journal.csv", released, size);
  free(released);
  base it = {.problem = {.layer_count = 2, .layers = tube, .repeat = 1},
             .settings = lam_default_settings()};
  it.settings.cell_count = 40;
  it.plan = (lam_study_plan){&it.problem, &it.settings,
                             0.15,        {LAM_GAUGE_PARTICLE, 0.65},
                             0.5,         .ranges = "Pressure0 = 1, 2, 3"};
  static const int resumed[] = {2, 3, 2, 3};
  for (int pass = 0; pass < 4; ++pass) {
    lam_journal *journal = NULL;
    it.options.error_bars = pass >= 2;
    assert_ok(lam_journal_open("journal.csv", &journal, &error));
    lam_study *study = solve(&it, journal);
    assert_int_equal(lam_study_resumed_count(study), resumed[pass]);
    assert_near(lam_study_outcome(study, 1).peak_pressure, 0.57989446324122329, 0);
    assert_true(isnan(lam_study_outcome(study, 1).rear_velocity));
    assert_non_null(strstr(lam_study_notes(study, 1), "release 1.0"));
    assert_null(strstr(lam_study_notes(study, 2), "release 1.0"));
    lam_study_destroy(study);
    lam_journal_close(journal);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_case_is_the_stack_that_a_user_would_type),
      SCRATCH_TEST(a_plate_spalls_only_below_the_stress_of_the_impact),
      cmocka_unit_test(a_held_rear_face_moves_with_its_wall_or_piston),
      cmocka_unit_test(error_bars_cover_the_exact_shock),
      cmocka_unit_test(error_bars_cover_the_arrival_of_a_weak_shock_on_a_coarse_mesh),
      cmocka_unit_test(error_bars_cover_the_rear_velocity_of_a_like_plate),
      cmocka_unit_test(error_bars_cover_the_overshoot_of_a_free_surface),
      cmocka_unit_test(values_may_have_units),
      cmocka_unit_test(a_stress_that_seems_to_lack_its_unit_is_noted),
      cmocka_unit_test(doubtful_variations_are_refused),
      SCRATCH_TEST(a_journal_of_release_1_resumes_and_says_so),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

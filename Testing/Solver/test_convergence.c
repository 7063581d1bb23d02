/* The smooth pulse, against the paper's two tables. The reference comes from the explicit scheme,
 * which shares no numerics with the implicit ones. */
#include "support/check.h"
#include "support/snapshot.h"

enum { REFERENCE_CELLS = 12800 };

typedef struct table_row {
  int time_order;
  double cfl;
  int64_t cells;
  double norms[3]; /* L1, L2 and Linf of the total energy, weighted by mass */
} table_row;

static int solve_reference(void **state) {
  static snapshot reference;
  lam_preset pulse = preset_named("SmoothPulse");
  pulse.settings.scheme = LAM_SCHEME_EXPLICIT;
  pulse.settings.riemann_solver = LAM_RIEMANN_ACOUSTIC;
  pulse.settings.time_order = 3;
  pulse.settings.cfl = 1;
  pulse.settings.cell_count = REFERENCE_CELLS;
  pulse.settings.threads = 1;
  reference = solve_preset(&pulse);
  *state = &reference;
  return 0;
}

static int release_reference(void **state) {
  release_snapshot(*state);
  return 0;
}

static void measure(const lam_preset *pulse, const snapshot *reference, double norms[3]) {
  snapshot frame = solve_preset(pulse);
  const int64_t ratio = REFERENCE_CELLS / frame.cells;
  norms[0] = norms[1] = norms[2] = 0;
  for (int64_t i = 0; i < frame.cells; ++i) {
    double error = frame.field[LAM_FIELD_TOTAL_ENERGY][i];
    for (int64_t k = 0; k < ratio; ++k) {
      error -= reference->field[LAM_FIELD_TOTAL_ENERGY][i * ratio + k] / (double)ratio;
    }
    norms[0] += frame.field[LAM_FIELD_CELL_MASS][i] * fabs(error);
    norms[1] += frame.field[LAM_FIELD_CELL_MASS][i] * error * error;
    norms[2] = fmax(norms[2], fabs(error));
  }
  norms[1] = sqrt(norms[1]);
  release_snapshot(&frame);
}

static void check_table(const table_row *rows, size_t count, int diffusion_order, double low,
                        double high, const snapshot *reference) {
  for (const table_row *row = rows; row < rows + count; ++row) {
    lam_preset pulse = preset_named("SmoothPulse");
    pulse.settings.energy_diffusion_order = diffusion_order;
    pulse.settings.time_order = row->time_order;
    pulse.settings.cfl = row->cfl;
    pulse.settings.cell_count = row->cells;
    double norms[3];
    measure(&pulse, reference, norms);
    for (int k = 0; k < 3; ++k) {
      assert_between(norms[k] / row->norms[k], low, high);
    }
  }
}

TEST(the_second_order_table_holds_within_a_tenth) {
  const table_row rows[] = {
      {3, 1, 400, {8.19e-5, 1.43e-4, 6.57e-4}},   {3, 1, 1600, {5.94e-6, 1.26e-5, 1.02e-4}},
      {2, 1, 400, {9.52e-5, 1.99e-4, 1.30e-3}},   {2, 1, 1600, {6.61e-6, 1.77e-5, 1.67e-4}},
      {2, 20, 400, {8.02e-3, 1.11e-2, 3.23e-2}},  {2, 20, 1600, {9.65e-4, 2.01e-3, 1.04e-2}},
      {2, 20, 6400, {7.10e-5, 2.01e-4, 1.53e-3}}, {2, 100, 800, {1.74e-2, 2.13e-2, 4.66e-2}},
      {2, 100, 3200, {3.97e-3, 6.28e-3, 2.30e-2}}};
  check_table(rows, sizeof rows / sizeof *rows, 2, 0.9, 1.1, *state);
}

TEST(the_first_order_table_is_not_exceeded_by_a_quarter) {
  const table_row rows[] = {
      {3, 1, 100, {4.32e-3, 6.06e-3, 2.26e-2}},   {3, 1, 400, {9.62e-4, 1.70e-3, 8.52e-3}},
      {2, 1, 100, {4.03e-3, 5.44e-3, 1.95e-2}},   {2, 1, 1600, {2.32e-4, 4.38e-4, 2.53e-3}},
      {2, 20, 400, {7.21e-3, 9.94e-3, 2.94e-2}},  {2, 20, 1600, {8.29e-4, 1.68e-3, 8.73e-3}},
      {2, 20, 6400, {6.10e-5, 1.50e-4, 9.77e-4}}, {2, 100, 800, {1.69e-2, 2.08e-2, 4.58e-2}},
      {2, 100, 3200, {3.87e-3, 6.11e-3, 2.25e-2}}};
  check_table(rows, sizeof rows / sizeof *rows, 1, 0.9, 1.25, *state);
}

static double order_of(const lam_settings *settings, const snapshot *reference) {
  lam_preset pulse = preset_named("SmoothPulse");
  pulse.settings = *settings;
  double coarse[3];
  double fine[3];
  pulse.settings.cell_count = 800;
  measure(&pulse, reference, coarse);
  pulse.settings.cell_count = 1600;
  measure(&pulse, reference, fine);
  return log2(coarse[0] / fine[0]);
}

TEST(the_default_settings_are_second_order) {
  const lam_settings settings = lam_default_settings();
  assert_between(order_of(&settings, *state), 1.85, 2.3);
}

TEST(implicit_euler_is_first_order) {
  for (int scheme = LAM_SCHEME_FILTERED; scheme <= LAM_SCHEME_CONSERVATIVE; ++scheme) {
    lam_settings settings = preset_named("SmoothPulse").settings;
    settings.scheme = scheme;
    settings.time_order = 1;
    assert_between(order_of(&settings, *state), 0.8, 1.1);
  }
}

/* Halving the step on one mesh leaves the error in time alone. */
TEST(each_integrator_has_its_order_in_time) {
  lam_preset pulse = preset_named("SmoothPulse");
  pulse.end_time = 0.08;
  pulse.settings.cell_count = 1600;
  pulse.settings.scheme = LAM_SCHEME_CONSERVATIVE;
  pulse.settings.step_control = LAM_STEP_FIXED;
  pulse.settings.iteration_tolerance = 1e-12;
  for (int order = 1; order <= 3; ++order) {
    snapshot frames[3];
    pulse.settings.time_order = order;
    for (int k = 0; k < 3; ++k) {
      pulse.settings.time_step = pulse.end_time / (20 << k);
      frames[k] = solve_preset(&pulse);
      assert_int_equal(frames[k].statistics.steps, 20 << k);
    }
    const double ratio = field_distance(&frames[0], &frames[1], LAM_FIELD_VELOCITY) /
                         field_distance(&frames[1], &frames[2], LAM_FIELD_VELOCITY);
    /* The limiter lags by a stage, which costs the third order a little. */
    assert_near(log2(ratio), order, order < 3 ? 0.25 : 0.35);
    for (int k = 0; k < 3; ++k) {
      release_snapshot(&frames[k]);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_second_order_table_holds_within_a_tenth),
      cmocka_unit_test(the_first_order_table_is_not_exceeded_by_a_quarter),
      cmocka_unit_test(the_default_settings_are_second_order),
      cmocka_unit_test(implicit_euler_is_first_order),
      cmocka_unit_test(each_integrator_has_its_order_in_time)};
  return cmocka_run_group_tests(tests, solve_reference, release_reference);
}

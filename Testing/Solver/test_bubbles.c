/* Bubbles and an underwater explosion at the default settings of LamellaExperiment. The strong
 * cases' answers come from an independent Lagrangian code with rezoning, refined to 0.5%. */
#include "support/check.h"
#include "support/experiment.h"
#include "support/problems.h"

#include <stdlib.h>

static experiment pose_sphere(const char *text, double end_time) {
  experiment posed = pose(text, end_time);
  posed.problem.geometry.kind = LAM_GEOMETRY_SPHERICAL;
  posed.problem.right.kind = LAM_BOUNDARY_OPEN;
  return posed;
}

typedef struct collapse {
  double time;
  double radius;
} collapse;

static collapse first_collapse(const lam_problem *problem, const lam_settings *settings) {
  lam_run *run = start_run(problem, settings);
  face_trace wall = trace_interface(run, 1, settings->end_time);
  const int64_t least = extremum_of(&wall, wall.position, -1, 0, settings->end_time);
  const collapse found = {wall.time[least], wall.position[least]};
  assert_no_notes(run);
  snapshot frame = snapshot_at(run, settings->end_time);
  assert_balanced(&frame);
  release_snapshot(&frame);
  release_trace(&wall);
  lam_run_destroy(run);
  return found;
}

TEST(a_bubble_collapses_under_1427_times_its_pressure) {
  experiment posed = pose_sphere(STRONG_BUBBLE, 1.5e-6);
  const collapse found = first_collapse(&posed.problem, &posed.settings);
  assert_relative(found.time, 1.261959e-6, 0.005);
  assert_relative(found.radius, STRONG_BUBBLE_LEAST_RADIUS, 0.03);
  release_experiment(&posed);
}

TEST(a_bubble_collapses_from_a_pressure_profile) {
  enum { GAS = 50, CELLS = 1500 };
  static double arrays[6][CELLS + 1];
  for (int i = 0; i <= CELLS; ++i) {
    arrays[0][i] = i < GAS ? 1e-4 * i / GAS : 1e-4 * pow(100, (double)(i - GAS) / (CELLS - GAS));
  }
  for (int i = 0; i < CELLS; ++i) {
    arrays[1][i] = i < GAS ? 1 : 1000;
    arrays[3][i] = i < GAS ? 1e5 : 353e5 - 352e5 * 2e-4 / (arrays[0][i] + arrays[0][i + 1]);
    arrays[4][i] = i < GAS ? 1.4 : 2.35;
    arrays[5][i] = i < GAS ? 0 : 1e9;
  }
  const lam_problem problem = {
      .profile = {CELLS, arrays[0], arrays[1], arrays[2], arrays[3], arrays[4], arrays[5]},
      .geometry = {.kind = LAM_GEOMETRY_SPHERICAL}};
  const lam_settings settings = automatic_settings(7e-7);
  const collapse found = first_collapse(&problem, &settings);
  assert_relative(found.time, 5.272879e-7, 0.005);
  assert_relative(found.radius, 6.971664e-6, 0.03);
}

/* R'' of the Keller-Miksis equation, for 1 mm of gas at `gas` under water at 1 bar. */
static double wall_acceleration(double gas, double radius, double speed) {
  const double density = 998.2;
  const double sound = 1482.3;
  const double pressure = gas * pow(1e-3 / radius, 3 * 1.4);
  return ((1 + speed / sound) * (pressure - 1e5) / density -
          3 * 1.4 * pressure * speed / (density * sound) -
          1.5 * speed * speed * (1 - speed / (3 * sound))) /
         (radius * (1 - speed / sound));
}

/* Water at one pressure starts the wall at once, with the velocity of an acoustic release. */
static double worst_departure(const char *text, double gas, double end_time) {
  experiment posed = pose_sphere(text, end_time);
  lam_run *run = start_experiment(&posed);
  face_trace wall = trace_interface(run, 1, end_time);
  assert_no_notes(run);
  double radius = 1e-3;
  double speed = (gas - 1e5) / (998.2 * 1482.3);
  double worst = 0;
  const int steps = 100000;
  const double step = end_time / steps;
  for (int k = 1; k <= steps; ++k) { /* the midpoint rule */
    const double half_speed = speed + 0.5 * step * wall_acceleration(gas, radius, speed);
    speed += step * wall_acceleration(gas, radius + 0.5 * step * speed, half_speed);
    radius += step * half_speed;
    worst = fmax(worst, fabs(trace_at(&wall, wall.position, k * step) - radius));
  }
  release_trace(&wall);
  lam_run_destroy(run);
  release_experiment(&posed);
  return worst / 1e-3;
}

TEST(a_mild_collapse_follows_keller_and_miksis) {
  assert_below(worst_departure("air 1 mm 0.1 bar\nwater 0.5 m", 1e4, 2.2e-4), 0.005);
}

/* A shift of 1% in the period would move the radius by 0.5% over this cycle. */
TEST(an_open_end_at_20_radii_leaves_the_period_alone) {
  assert_below(worst_departure("air 1 mm 0.5 bar\nwater 19 mm", 5e4, 3e-4), 0.003);
}

TEST(an_underwater_charge_has_its_largest_radius_and_period) {
  experiment posed = pose_sphere(
      "TNT 35.28702 mm\ncustom 40 m density=1000 pressure=997959 gamma=7.15 Pi=3.309e8", 0.034);
  lam_run *run = start_experiment(&posed);
  face_trace wall = trace_interface(run, 1, 0.034);
  assert_relative(wall.position[extremum_of(&wall, wall.position, 1, 0, 0.025)], 0.5008036, 0.01);
  assert_relative(wall.time[extremum_of(&wall, wall.position, -1, 0.02, 0.034)], 0.03026655, 0.01);
  assert_no_notes(run);
  release_trace(&wall);
  lam_run_destroy(run);
  release_experiment(&posed);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_bubble_collapses_under_1427_times_its_pressure),
      cmocka_unit_test(a_bubble_collapses_from_a_pressure_profile),
      cmocka_unit_test(a_mild_collapse_follows_keller_and_miksis),
      cmocka_unit_test(an_open_end_at_20_radii_leaves_the_period_alone),
      cmocka_unit_test(an_underwater_charge_has_its_largest_radius_and_period)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Corners, traces and shells as lines. */
#include "lamella/polyline.h"
#include "lamella/radial.h"
#include "support/check.h"

#include <stdlib.h>

static double integral(const lam_line *line) {
  double sum = 0;
  for (int64_t cell = 0; cell < line->cell_count; ++cell) {
    sum += line->values[cell] * (line->faces[cell + 1] - line->faces[cell]);
  }
  return sum;
}

TEST(corners_are_told_from_samples) {
  const double values[] = {1, 1, 2, 2, 3, 3};
  assert_true(lam_rows_are_corners(4, (double[]){0, 1, 1, 2}, 1, values));
  assert_true(lam_rows_are_corners(4, (double[]){2, 1, 1, 0}, 1, values));
  assert_true(lam_rows_are_corners(4, (double[]){0, 1, 1.00001, 2}, 1, values));
  assert_true(lam_rows_are_corners(4, (double[]){0, 1.01, 1, 2}, 1, values));
  assert_false(lam_rows_are_corners(4, (double[]){0, 1, 2, 3}, 1, values));
  assert_false(lam_rows_are_corners(4, (double[]){0, 2, 1, 3}, 1, values));
  assert_false(lam_rows_are_corners(4, (double[]){0, 0, 1, 1}, 1, values + 1));
  assert_false(lam_rows_are_corners(5, (double[]){0, 1, 2, 2, 3}, 1, values));
  lam_line line;
  assert_refused(lam_line_from_corners(4, (double[]){0, 2, 1, 3}, 1, values, &line, &error),
                 "Row 3");
}

TEST(cutting_random_corners_keeps_their_integral) {
  enum { COUNT = 30 };
  uint64_t seed = 1;
  for (int trial = 0; trial < 200; ++trial) {
    double x[COUNT] = {0};
    double values[COUNT] = {0};
    double cuts[COUNT] = {-1};
    double trapezoids = 0;
    for (int i = 1; i < COUNT; ++i) {
      x[i] = x[i - 1] + (random_int(&seed, 0, 4) ? random_scale(&seed, 1e-3, 1) : 0);
      values[i] = random_between(&seed, 1, 2);
      cuts[i] = cuts[i - 1] + random_between(&seed, 0, 0.4);
      trapezoids += 0.5 * (values[i] + values[i - 1]) * (x[i] - x[i - 1]);
    }
    lam_line line;
    lam_line cut;
    assert_ok(lam_line_from_corners(COUNT, x, 1, values, &line, &error));
    assert_ok(lam_line_cut(&line, COUNT, cuts, 0.1, &cut, &error));
    assert_relative(integral(&line), trapezoids, 1e-13);
    assert_relative(integral(&cut), trapezoids, 1e-13);
    for (int64_t cell = 0; cell < cut.cell_count; ++cell) {
      assert_between(cut.faces[cell + 1] - cut.faces[cell], 1e-300, 0.1 + 1e-9);
    }
    lam_line_release(&line);
    lam_line_release(&cut);
  }
}

TEST(rounded_times_come_back_within_a_sample) {
  enum { COUNT = 400 };
  for (int tenths = 11; tenths < 100; tenths += 7) {
    const double interval = 10.0 / tenths; /* between samples, which are rounded to 1 */
    double times[COUNT];
    double values[COUNT];
    for (int i = 0; i < COUNT; ++i) {
      values[i] = 100 + i * interval;
      times[i] = round(values[i]);
    }
    assert_ok(lam_trace_spread_times(COUNT, times, 1, values, &error));
    for (int i = 1; i < COUNT; ++i) {
      assert_true(times[i] > times[i - 1]);
      assert_near(times[i], values[i], i < COUNT - 10 ? interval : 1);
    }
  }
}

TEST(a_jump_stays_sharp_and_times_its_arrival) {
  double times[] = {0, 2, 2, 3, 7};
  const double values[] = {1, 1, 3, 3, -7};
  assert_ok(lam_trace_spread_times(5, times, 1, values, &error));
  assert_between(times[2] - times[1], 1e-9, 2e-6);
  lam_line line;
  assert_ok(lam_line_from_corners(5, times, 1, values, &line, &error));
  assert_near(lam_trace_features_of(&line, 0, 0.1).arrival, 2, 1e-6);
  assert_near(lam_trace_features_of(&line, 0, 0.5).arrival, 5.4, 1e-12);
  assert_near(lam_trace_features_of(&line, 0, 0.5).peak, 3, 1e-12);
  lam_line_release(&line);
}

enum { MOST_PIECES = 400000 };

typedef struct mesh {
  int64_t count;
  lam_piece pieces[MOST_PIECES];
  double values[MOST_PIECES];
  double value; /* of the next pieces */
} mesh;

static void collect(const lam_piece *piece, void *context) {
  mesh *all = context;
  assert_true(all->count < MOST_PIECES);
  all->pieces[all->count] = *piece;
  all->values[all->count++] = all->value;
}

/* The six tetrahedra about a cube's diagonal. */
static void add_tetrahedra(const lam_radius *radius, const double low[3], double side, mesh *all) {
  static const int orders[6][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                   {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
  for (int i = 0; i < 6; ++i) {
    double corners[12] = {low[0], low[1], low[2]};
    for (int k = 3; k < 12; ++k) {
      corners[k] = corners[k - 3] + (orders[i][k / 3 - 1] == k % 3 ? side : 0);
    }
    lam_radial_simplex(radius, 4, corners, side * side * side / 6, collect, all);
  }
}

/* Random values in the cells within 7 of a random centre, and 0 in the others. */
static double fill_ball(const lam_radius *radius, bool in_tetrahedra, uint64_t *seed, mesh *all) {
  enum { SIDE = 20 };
  double mass = 0;
  all->count = 0;
  for (int cell = 0; cell < SIDE * SIDE * SIDE; ++cell) {
    const div_t row = div(cell, SIDE);
    const div_t plane = div(row.quot, SIDE);
    const double low[] = {row.rem, plane.rem, plane.quot};
    const double high[] = {low[0] + 1, low[1] + 1, low[2] + 1};
    const double distance = 0.5 * (lam_radius_at(radius, low) + lam_radius_at(radius, high));
    all->value = distance < 7 ? random_between(seed, 1, 2) : 0;
    mass += all->value;
    if (in_tetrahedra) {
      add_tetrahedra(radius, low, 1, all);
    } else {
      lam_radial_box(radius, low, high, 1, collect, all);
    }
  }
  return mass;
}

TEST(shells_hold_the_mass_of_a_ball_or_a_rod) {
  static mesh all;
  uint64_t seed = 3;
  for (int trial = 0; trial < 8; ++trial) {
    const bool is_ball = trial % 4 < 2;
    lam_radius radius = {{10, 10, 10}, {true, true, is_ball}};
    for (int axis = 0; axis < 3 && trial >= 4; ++axis) {
      radius.center[axis] += random_between(&seed, -0.5, 0.5);
    }
    const double mass = fill_ball(&radius, trial % 2, &seed, &all);
    lam_line line;
    assert_ok(lam_line_from_shells(all.count, all.pieces, 1, all.values, &line, &error));
    assert_true(line.faces[0] == 0);
    for (int64_t cell = 0; cell < line.cell_count; ++cell) {
      assert_between(line.faces[cell + 1] - line.faces[cell], 0.01, 1.5);
    }
    lam_positions_to_volumes(&(lam_cross_section){.power = is_ball ? 2 : 1}, line.cell_count + 1,
                             line.faces);
    assert_relative(integral(&line) * (is_ball ? 4 : 2 * 20) * M_PI, mass, 0.002);
    lam_line_release(&line);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(corners_are_told_from_samples),
                                     cmocka_unit_test(cutting_random_corners_keeps_their_integral),
                                     cmocka_unit_test(rounded_times_come_back_within_a_sample),
                                     cmocka_unit_test(a_jump_stays_sharp_and_times_its_arrival),
                                     cmocka_unit_test(shells_hold_the_mass_of_a_ball_or_a_rod)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "cases.h"

#include "support/check.h"
#include "support/experiment.h"
#include "support/problems.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

double option(const options *given, const char *name, double otherwise) {
  const size_t length = strlen(name);
  for (int k = 0; k < given->count; ++k) {
    if (strncmp(given->words[k], name, length) == 0 && given->words[k][length] == '=') {
      return strtod(given->words[k] + length + 1, NULL);
    }
  }
  return otherwise;
}

static bool is(const char *name, const char *other) { return strcmp(name, other) == 0; }

static lam_preset stack_case(const char *text, double end_time) {
  static experiment posed;
  posed = pose(text, end_time);
  return (lam_preset){.problem = posed.problem, .settings = posed.settings, .end_time = end_time};
}

/* Unless `first` is 0, the mesh is that of `cells` shells of water, whose widths grow geometrically
 * from `first` times the radius, and of `gas` even cells. */
static lam_preset bubble(const options *given) {
  enum { MOST_CELLS = 4000 };
  static double widths[MOST_CELLS];
  static double counts[2];
  lam_preset preset = stack_case(STRONG_BUBBLE, 1.3e-6);
  preset.problem.geometry.kind = LAM_GEOMETRY_SPHERICAL;
  preset.problem.right.kind = LAM_BOUNDARY_OPEN;
  const double first = option(given, "first", 0) * preset.problem.layers[0].width;
  if (first == 0) {
    return preset;
  }
  const int gas = (int)option(given, "gas", 0);
  const int shells = (int)option(given, "cells", 0);
  assert_true(gas > 0 && shells > 0 && gas + shells <= MOST_CELLS);
  double growth = 2;
  for (int pass = 0; pass < 100; ++pass) {
    growth = pow(1 + (growth - 1) * preset.problem.layers[1].width / first, 1.0 / shells);
  }
  for (int i = 0; i < gas + shells; ++i) {
    widths[i] = i < gas ? 1 : pow(growth, i - gas);
  }
  counts[0] = gas;
  counts[1] = shells;
  preset.problem.spacing =
      (lam_spacing){.cell_count = gas + shells, .widths = widths, .layer_cells = counts};
  return preset;
}

static lam_preset base_case(const char *name, const options *given) {
  if (is(name, "stiff") || is(name, "sphere")) {
    lam_preset preset = stiff_benchmark();
    if (is(name, "sphere")) {
      preset.problem.geometry.kind = LAM_GEOMETRY_SPHERICAL;
      preset.problem.pulse.center -= preset.problem.origin;
      preset.problem.origin = 0;
    }
    return preset;
  }
  if (is(name, "plates")) {
    return stack_case("repeat 5\ncopper 2 mm 300 m/s\naluminium 4 mm\nend", 2e-6);
  }
  if (is(name, "products")) {
    return stack_case("repeat 5\nTNT products 10 mm\nwater 10 mm\nend", 4e-6);
  }
  return is(name, "bubble")              ? bubble(given)
         : is(name, "plate_under_water") ? plate_under_water()
                                         : preset_named(name);
}

lam_preset case_named(const char *name, const options *given) {
  lam_preset preset = base_case(name, given);
  lam_settings *settings = &preset.settings;
  preset.end_time = option(given, "end", preset.end_time);
  settings->scheme = (lam_scheme)option(given, "scheme", settings->scheme);
  settings->mesh = (lam_mesh_kind)option(given, "mesh", settings->mesh);
  settings->cell_count = (int64_t)option(given, "cells", (double)settings->cell_count);
  settings->step_control = (lam_step_control)option(given, "control", settings->step_control);
  settings->cfl = option(given, "cfl", settings->cfl);
  settings->tolerance = option(given, "tolerance", settings->tolerance);
  settings->time_step = option(given, "step", settings->time_step);
  settings->riemann_solver = (lam_riemann_solver)option(given, "acoustic", 0);
  settings->instructions = (lam_instruction_set)option(given, "instructions", 0);
  settings->threads = (int)option(given, "threads", 1);
  settings->checkpoint_megabytes =
      (int)option(given, "checkpoints", settings->checkpoint_megabytes);
  settings->end_time = preset.end_time;
  preset.problem.geometry.kind =
      (lam_geometry_kind)option(given, "geometry", preset.problem.geometry.kind);
  if (option(given, "whole", 0) != 0) { /* a piston that barely moves leaves no cell quiet */
    preset.problem.left = preset.problem.right = (lam_boundary){
        LAM_BOUNDARY_VELOCITY, {.kind = LAM_SIGNAL_SINE, .amplitude = 1e-12, .frequency = 1}};
  }
  return preset;
}

/* The stiff benchmark's reference takes seconds, so the first call leaves it in the current folder.
 */
static snapshot stiff_reference(void) {
  static double pressure[16000];
  const size_t cells = sizeof pressure / sizeof *pressure;
  FILE *file = fopen("stiff_reference", "rb");
  if (file) {
    assert_int_equal(fread(pressure, sizeof *pressure, cells, file), cells);
  } else {
    lam_preset fine = stiff_benchmark();
    fine.settings.cell_count = (int64_t)cells;
    fine.settings.step_control = LAM_STEP_FIXED;
    fine.settings.time_step = 1.0 / 8400;
    snapshot frame = solve_preset(&fine);
    memcpy(pressure, frame.field[LAM_FIELD_PRESSURE], sizeof pressure);
    release_snapshot(&frame);
    file = fopen("stiff_reference", "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(pressure, sizeof *pressure, cells, file), cells);
  }
  assert_int_equal(fclose(file), 0);
  return (snapshot){.cells = (int64_t)cells, .field[LAM_FIELD_PRESSURE] = pressure};
}

static double least_radius(lam_run *run, double end_time) {
  face_trace wall = trace_interface(run, 1, end_time);
  const double least = wall.position[extremum_of(&wall, wall.position, -1, 0, end_time)];
  release_trace(&wall);
  return least;
}

double error_of(const char *name, const lam_preset *preset, lam_run *run) {
  if (is(name, "bubble")) {
    return fabs(least_radius(run, preset->end_time) / STRONG_BUBBLE_LEAST_RADIUS - 1);
  }
  snapshot frame = snapshot_at(run, preset->end_time);
  double error = 0;
  if (is(name, "plate_under_water")) {
    error = fabs(peak_at_middle_of(&frame, 1) / PLATE_UNDER_WATER_PEAK - 1);
  } else if (preset->family == LAM_PRESET_RIEMANN) {
    error = riemann_errors(&preset->problem, &frame).pressure;
  } else {
    const snapshot reference = stiff_reference();
    error = gas_pressure_error(&frame, &reference);
  }
  release_snapshot(&frame);
  return error;
}

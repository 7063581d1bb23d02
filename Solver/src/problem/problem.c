#include "lamella/problem.h"

#include "geometry/geometry.h"
#include "lamella/substance.h"
#include "problem/signal.h"
#include "problem/slabs.h"
#include "support/error.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#define LARGEST LAM_MAX_MAGNITUDE
#define SMALLEST (1 / LAM_MAX_MAGNITUDE)

static bool is_gap(const lam_problem *problem, int64_t layer) {
  return problem->substances && problem->substances[layer % problem->layer_count].is_gap;
}

/* A gap borrows a cell from a neighbour, and so needs one that is not a gap. */
static lam_status check_gaps(const lam_problem *problem, lam_error *error) {
  const int64_t count = problem->layer_count;
  const bool wraps = problem->repeat > 1 || problem->left.kind == LAM_BOUNDARY_PERIODIC;
  for (int64_t i = 0; i < count; ++i) {
    if (is_gap(problem, i) && is_gap(problem, i + 1) && (i < count - 1 || wraps || count == 1)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Layer %" PRId64 " is a gap with no material after it; join gaps into one.",
                      i);
    }
  }
  const lam_boundary *ends[] = {&problem->left, &problem->right};
  for (int side = 0; side < 2; ++side) {
    const lam_boundary_kind kind = ends[side]->kind;
    const bool is_centre = side == 0 && lam_has_centre(problem);
    if (is_gap(problem, side ? count - 1 : 0) && !is_centre &&
        (kind == LAM_BOUNDARY_OPEN || kind == LAM_BOUNDARY_PRESSURE)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "%s lies beside a gap, so it must be a Wall or a Velocity. For a free "
                      "surface, leave the gap out.",
                      side ? "RightBoundary" : "LeftBoundary");
    }
  }
  return LAM_OK;
}

static lam_status check_layers(const lam_problem *problem, lam_error *error) {
  LAM_TRY(lam_check_count("The number of layers", problem->layer_count, 1, LAM_MAX_LAYERS, error));
  LAM_TRY(lam_check_count("Repeat", problem->repeat, 1, LAM_MAX_LAYERS, error));
  LAM_TRY(lam_check_count("The number of layers times Repeat",
                          problem->layer_count * problem->repeat, 1, LAM_MAX_LAYERS, error));
  LAM_TRY(lam_check_number("Origin", problem->origin, -LARGEST, LARGEST, error));
  if (!problem->layers) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The problem's layers are null.");
  }
  for (int64_t i = 0; i < problem->layer_count; ++i) {
    lam_error cause;
    if (lam_substance_check(&problem->layers[i], lam_substance_of(problem, i), "", &cause) !=
        LAM_OK) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "Layer %" PRId64 ": %s", i, cause.message);
    }
  }
  return check_gaps(problem, error);
}

static lam_status check_profile(const lam_profile *profile, lam_error *error) {
  LAM_TRY(
      lam_check_count("The number of input cells", profile->cell_count, 1, LAM_MAX_CELLS, error));
  if (!profile->faces || !profile->density || !profile->velocity || !profile->pressure ||
      !profile->gamma || !profile->stiffness) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "An array of the problem's profile is null.");
  }
  LAM_TRY(lam_check_number("The first position", profile->faces[0], -LARGEST, LARGEST, error));
  for (int64_t i = 0; i < profile->cell_count; ++i) {
    const lam_layer cell = lam_profile_cell(profile, i);
    lam_error cause;
    if (lam_layer_check(&cell, "", &cause) != LAM_OK) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "Input cell %" PRId64 " at x = %.10g: %s", i,
                      profile->faces[i], cause.message);
    }
  }
  return LAM_OK;
}

static lam_status check_pulse(const lam_pulse *pulse, lam_error *error) {
  LAM_TRY(lam_check_count("PulseShape", pulse->shape, LAM_PULSE_NONE, LAM_PULSE_GAUSSIAN, error));
  if (pulse->shape == LAM_PULSE_NONE) {
    return LAM_OK;
  }
  LAM_TRY(lam_check_number("PulseCenter", pulse->center, -LARGEST, LARGEST, error));
  LAM_TRY(lam_check_number("PulseWidth", pulse->width, SMALLEST, LARGEST, error));
  return lam_check_number("PulseAmplitude", pulse->amplitude, -LARGEST, LARGEST, error);
}

static lam_status check_boundary(const lam_boundary *boundary, const char *name,
                                 const lam_layer *fluid, const lam_substance *substance,
                                 lam_error *error) {
  LAM_TRY(lam_check_count(name, boundary->kind, LAM_BOUNDARY_WALL, LAM_BOUNDARY_PRESSURE, error));
  if (!lam_boundary_has_signal(boundary)) {
    return LAM_OK;
  }
  lam_error cause;
  if (lam_signal_check(&boundary->signal, &cause) != LAM_OK) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "%s: %s", name, cause.message);
  }
  const double lowest = lam_signal_range(&boundary->signal).low;
  if (boundary->kind != LAM_BOUNDARY_PRESSURE) {
    return LAM_OK;
  }
  if (substance && substance->cavitates && lowest < substance->cutoff) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "%s: the pressure falls to %.10g, but the material at that end cavitates at "
                    "%.10g. Raise the pressure, or lower its cutoff.",
                    name, lowest, substance->cutoff);
  }
  if ((!substance || substance->law == LAM_LAW_STIFFENED_GAS) && lowest < -fluid->stiffness) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "%s: the pressure falls to %.10g, but the fluid at that end (Pi = %.10g) "
                    "cannot hold a pressure below -Pi.",
                    name, lowest, fluid->stiffness);
  }
  return LAM_OK;
}

lam_status lam_problem_check(const lam_problem *problem, lam_error *error) {
  if (!problem) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The problem is null.");
  }
  const lam_profile *profile = &problem->profile;
  const bool by_cells = profile->cell_count != 0;
  LAM_TRY(by_cells ? check_profile(profile, error) : check_layers(problem, error));
  LAM_TRY(check_pulse(&problem->pulse, error));

  const lam_layer first = by_cells ? lam_profile_cell(profile, 0) : problem->layers[0];
  const lam_layer last = by_cells ? lam_profile_cell(profile, profile->cell_count - 1)
                                  : problem->layers[problem->layer_count - 1];
  if (!lam_has_centre(problem)) {
    LAM_TRY(check_boundary(&problem->left, "LeftBoundary", &first, lam_substance_of(problem, 0),
                           error));
  }
  LAM_TRY(check_boundary(&problem->right, "RightBoundary", &last,
                         lam_substance_of(problem, problem->layer_count - 1), error));
  LAM_TRY(lam_geometry_check(problem, error));
  if ((problem->left.kind == LAM_BOUNDARY_PERIODIC) !=
      (problem->right.kind == LAM_BOUNDARY_PERIODIC)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Only one of LeftBoundary and RightBoundary is Periodic; it must be both or "
                    "neither.");
  }
  return LAM_OK;
}

#include "problem/named.h"

#include "problem/signal.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

typedef enum storage { REAL, INT, INT64, BOOL } storage;

_Static_assert(sizeof(lam_scheme) == sizeof(int), "enumerations are read and set as int");

#define PROBLEM(member) offsetof(lam_setup, problem.member)
#define SETTING(member) offsetof(lam_setup, settings.member)

static const struct {
  const char *name;
  size_t offset;
  storage type;
} numbers[] = {
    {"Origin", PROBLEM(origin), REAL},
    {"Repeat", PROBLEM(repeat), INT64},
    {"PulseShape", PROBLEM(pulse.shape), INT},
    {"PulseCenter", PROBLEM(pulse.center), REAL},
    {"PulseWidth", PROBLEM(pulse.width), REAL},
    {"PulseAmplitude", PROBLEM(pulse.amplitude), REAL},
    {"LeftBoundary", PROBLEM(left.kind), INT},
    {"LeftBoundarySignal", PROBLEM(left.signal.kind), INT},
    {"LeftBoundaryValue", PROBLEM(left.signal.value), REAL},
    {"LeftBoundaryAmplitude", PROBLEM(left.signal.amplitude), REAL},
    {"LeftBoundaryFrequency", PROBLEM(left.signal.frequency), REAL},
    {"LeftBoundaryPhase", PROBLEM(left.signal.phase), REAL},
    {"RightBoundary", PROBLEM(right.kind), INT},
    {"RightBoundarySignal", PROBLEM(right.signal.kind), INT},
    {"RightBoundaryValue", PROBLEM(right.signal.value), REAL},
    {"RightBoundaryAmplitude", PROBLEM(right.signal.amplitude), REAL},
    {"RightBoundaryFrequency", PROBLEM(right.signal.frequency), REAL},
    {"RightBoundaryPhase", PROBLEM(right.signal.phase), REAL},
    {"Scheme", SETTING(scheme), INT},
    {"TimeIntegrator", SETTING(time_order), INT},
    {"Mesh", SETTING(mesh), INT},
    {"NumberOfCells", SETTING(cell_count), INT64},
    {"StepControl", SETTING(step_control), INT},
    {"CFL", SETTING(cfl), REAL},
    {"RampSteps", SETTING(ramp_steps), INT},
    {"RampStart", SETTING(ramp_start), REAL},
    {"Tolerance", SETTING(tolerance), REAL},
    {"TimeStep", SETTING(time_step), REAL},
    {"MaximumSteps", SETTING(max_steps), INT64},
    {"IterationTolerance", SETTING(iteration_tolerance), REAL},
    {"OuterPasses", SETTING(outer_passes), INT},
    {"EnergyDiffusion", SETTING(energy_diffusion_order), INT},
    {"VolumeFilter", SETTING(volume_filter), BOOL},
    {"PressureFilter", SETTING(pressure_filter), BOOL},
    {"ExtraDiffusion", SETTING(extra_diffusion), BOOL},
    {"RiemannSolver", SETTING(riemann_solver), INT},
    {"InstructionSet", SETTING(instructions), INT},
    /* Those above are in every fingerprint, so that the released ones stay as they are. */
    {"Geometry", PROBLEM(geometry.kind), INT},
    {"EndTime", SETTING(end_time), REAL},
    {"Accuracy", SETTING(accuracy), REAL},
    {"MaximumWork", SETTING(max_work), REAL},
    {"EstimatedError", PROBLEM(spacing.estimated_error), REAL},
    {"EstimatedLayerError", PROBLEM(spacing.layer_error), REAL},
    {"SIUnits", PROBLEM(in_si_units), BOOL},
};

void lam_layer_to_row(const lam_layer *layer, double row[LAM_LAYER_COLUMNS]) {
  const double values[LAM_LAYER_COLUMNS] = {layer->width,    layer->density, layer->velocity,
                                            layer->pressure, layer->gamma,   layer->stiffness};
  memcpy(row, values, sizeof values);
}

lam_layer lam_layer_from_row(const double row[LAM_LAYER_COLUMNS]) {
  return (lam_layer){.width = row[0],
                     .density = row[1],
                     .velocity = row[2],
                     .pressure = row[3],
                     .gamma = row[4],
                     .stiffness = row[5]};
}

enum { FLAG_COUNT = 3 };

const char *lam_substance_number_name(int number) {
  static const char *const flags[FLAG_COUNT] = {"Law", "IsGap", "Cavitates"};
  return number < FLAG_COUNT ? flags[number] : lam_constant_name(number - FLAG_COUNT);
}

double lam_substance_number(const lam_substance *substance, int number) {
  const double flags[FLAG_COUNT] = {substance->law, substance->is_gap, substance->cavitates};
  return number < FLAG_COUNT ? flags[number] : lam_constant_get(substance, number - FLAG_COUNT);
}

void lam_set_substance_number(lam_substance *substance, int number, double value) {
  if (number == 0) {
    substance->law = (lam_law)(int)fmax(fmin(value, 1000), -1);
  } else if (number < FLAG_COUNT) {
    *(number == 1 ? &substance->is_gap : &substance->cavitates) = value != 0;
  } else {
    lam_constant_set(substance, number - FLAG_COUNT, value);
  }
}

int lam_named_count(void) { return (int)(sizeof numbers / sizeof *numbers); }
const char *lam_named_name(int number) { return numbers[number].name; }
bool lam_named_is_whole(int number) { return numbers[number].type != REAL; }

bool lam_named_is_resource(int number) {
  return numbers[number].offset == SETTING(max_steps) ||
         numbers[number].offset == SETTING(instructions);
}

double lam_named_get(const lam_setup *setup, int number) {
  const void *member = (const char *)setup + numbers[number].offset;
  switch (numbers[number].type) {
  case INT:
    return *(const int *)member;
  case INT64:
    return (double)*(const int64_t *)member;
  case BOOL:
    return *(const bool *)member;
  default:
    return *(const double *)member;
  }
}

void lam_named_set(lam_setup *setup, int number, double value) {
  void *member = (char *)setup + numbers[number].offset;
  switch (numbers[number].type) {
  case INT:
    *(int *)member = (int)value;
    break;
  case INT64:
    *(int64_t *)member = (int64_t)value;
    break;
  case BOOL:
    *(bool *)member = value != 0;
    break;
  default:
    *(double *)member = value;
  }
}

/* FNV-1a over the bytes. */
uint64_t lam_fingerprint_bytes(uint64_t fingerprint, const void *bytes, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    fingerprint = (fingerprint ^ ((const unsigned char *)bytes)[i]) * 0x100000001B3U;
  }
  return fingerprint;
}

uint64_t lam_fingerprint_add(uint64_t fingerprint, const double *values, int64_t count) {
  return lam_fingerprint_bytes(lam_fingerprint_bytes(fingerprint, &count, sizeof count), values,
                               (size_t)count * sizeof *values);
}

static uint64_t add_table(uint64_t fingerprint, const lam_boundary *boundary) {
  const bool used = lam_boundary_has_signal(boundary) && boundary->signal.kind == LAM_SIGNAL_TABLE;
  return lam_fingerprint_add(fingerprint, boundary->signal.rows,
                             used ? 2 * boundary->signal.row_count : 0);
}

static uint64_t add_layers(uint64_t fingerprint, const lam_problem *problem) {
  const int64_t count = LAM_LAYER_COLUMNS * problem->layer_count;
  fingerprint = lam_fingerprint_bytes(fingerprint, &count, sizeof count);
  for (int64_t i = 0; i < problem->layer_count; ++i) {
    double row[LAM_LAYER_COLUMNS];
    lam_layer_to_row(&problem->layers[i], row);
    fingerprint = lam_fingerprint_bytes(fingerprint, row, sizeof row);
  }
  for (int64_t i = 0; problem->substances && i < problem->layer_count; ++i) {
    for (int number = 0; lam_substance_number_name(number); ++number) {
      const double value = lam_substance_number(&problem->substances[i], number);
      fingerprint = lam_fingerprint_bytes(fingerprint, &value, sizeof value);
    }
  }
  return fingerprint;
}

/* The spacing of an automatic mesh follows from the rest, and is left out. */
static uint64_t add_geometry_and_aim(uint64_t fingerprint, const lam_setup *setup) {
  const lam_geometry *geometry = &setup->problem.geometry;
  if (geometry->kind != LAM_GEOMETRY_PLANAR) {
    fingerprint = lam_fingerprint_bytes(fingerprint, &geometry->kind, sizeof geometry->kind);
    fingerprint =
        lam_fingerprint_add(fingerprint, geometry->rows,
                            geometry->kind == LAM_GEOMETRY_DUCT ? 2 * geometry->row_count : 0);
  }
  const lam_settings *settings = &setup->settings;
  const double aim[] = {settings->end_time, settings->accuracy, settings->max_work};
  return settings->mesh == LAM_MESH_AUTOMATIC ? lam_fingerprint_add(fingerprint, aim, 3)
                                              : fingerprint;
}

uint64_t lam_setup_fingerprint(const lam_setup *setup) {
  uint64_t fingerprint = 0xCBF29CE484222325U;
  for (int number = 0; numbers[number].offset != PROBLEM(geometry.kind); ++number) {
    const double value = lam_named_is_resource(number) ? 0 : lam_named_get(setup, number);
    fingerprint = lam_fingerprint_bytes(fingerprint, &value, sizeof value);
  }
  const lam_problem *problem = &setup->problem;
  const lam_profile *profile = &problem->profile;
  if (profile->cell_count == 0) {
    fingerprint = add_layers(fingerprint, problem);
  } else {
    const double *const arrays[] = {profile->faces,    profile->density, profile->velocity,
                                    profile->pressure, profile->gamma,   profile->stiffness};
    for (int i = 0; i < 6; ++i) {
      fingerprint = lam_fingerprint_add(fingerprint, arrays[i], profile->cell_count + (i == 0));
    }
  }
  return add_table(add_table(add_geometry_and_aim(fingerprint, setup), &problem->left),
                   &problem->right);
}

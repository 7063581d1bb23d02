#include "study/parameter.h"

#include "layers/materials.h"
#include "problem/signal.h"
#include "support/error.h"
#include "text/numeral.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MATERIAL = 6 };

/* In the order of lam_layer. */
static const struct {
  const char *name;
  const char *keys;
} layer_members[] = {{"Width", "width thickness"}, {"Density", "density"},
                     {"Velocity", "velocity"},     {"Pressure", "pressure"},
                     {"Gamma", "gamma"},           {"Stiffness", "stiffness pi"},
                     {"Material", "material"}};

static bool match(const lam_word *key, const char *name, lam_parameter_kind kind, int index,
                  lam_parameter *parameter) {
  const lam_span spelling = {name, strlen(name)};
  *parameter = (lam_parameter){lam_word_of(spelling), kind, index, 0};
  return strcmp(key->text, lam_key_of(spelling).text) == 0;
}

static bool find_whole_stack_parameter(const lam_word *key, lam_parameter *parameter) {
  for (int number = 0; number < lam_named_count(); ++number) {
    if (match(key, lam_named_name(number), LAM_PARAMETER_NAMED, number, parameter)) {
      return true;
    }
  }
  return match(key, "LeftBoundaryScale", LAM_PARAMETER_SCALE, 0, parameter) ||
         match(key, "RightBoundaryScale", LAM_PARAMETER_SCALE, 1, parameter) ||
         match(key, "EndTime", LAM_PARAMETER_END_TIME, 0, parameter);
}

lam_status lam_parameter_find(lam_span name, const lam_problem *base, lam_parameter *parameter,
                              lam_error *error) {
  lam_word key = lam_key_of(name);
  if (find_whole_stack_parameter(&key, parameter)) {
    return LAM_OK;
  }
  char *digits = key.text + strcspn(key.text, "0123456789");
  char *end = NULL;
  const long layer = strtol(digits, &end, 10);
  /* A key has lost its punctuation, so "Width-1" and "Width1.5" are looked for in the name. */
  const bool numbered = end != digits && !*end && !strpbrk(lam_word_of(name).text, "-.");
  *digits = 0;
  for (int member = 0; numbered && member <= MATERIAL; ++member) {
    if (!lam_is_one_of(key.text, layer_members[member].keys)) {
      continue;
    }
    const int64_t layer_count = base->profile.cell_count ? 0 : base->layer_count;
    if (layer >= layer_count) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "%s names no layer; the stack has %" PRId64 ", counted from 0.",
                      lam_word_of(name).text, layer_count);
    }
    *parameter =
        (lam_parameter){.kind = member == MATERIAL ? LAM_PARAMETER_MATERIAL : LAM_PARAMETER_LAYER,
                        .index = (int)layer,
                        .member = member};
    (void)snprintf(parameter->name.text, sizeof parameter->name.text, "%s%ld",
                   layer_members[member].name, layer);
    return LAM_OK;
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "\"%s\" is not a parameter. Use Width, Density, Velocity, Pressure, Gamma, "
                  "Stiffness or Material with a layer's number, as in Width0, or a property such "
                  "as PulseAmplitude, LeftBoundaryValue, Repeat or EndTime.",
                  lam_word_of(name).text);
}

static lam_status read_material(const lam_parameter *parameter, lam_span text, double *value,
                                lam_error *error) {
  const lam_material *material = lam_material_find(lam_word_of(text).text);
  for (int index = 0; material && index < lam_material_count(); ++index) {
    if (lam_material_at(index) == material) {
      *value = index;
      return LAM_OK;
    }
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT, "%s is \"%s\", which is not a built-in material.%s",
                  parameter->name.text, lam_word_of(text).text, lam_gas_hint(text).text);
}

lam_status lam_parameter_read_value(const lam_parameter *parameter, lam_span text,
                                    bool point_is_decimal, double *value, lam_error *error) {
  if (parameter->kind == LAM_PARAMETER_MATERIAL) {
    return read_material(parameter, text, value, error);
  }
  LAM_TRY(lam_read_number(parameter->name.text, text, point_is_decimal ? '.' : 0, 0, value, error));
  return lam_parameter_check_value(parameter, *value, error);
}

lam_status lam_parameter_check_value(const lam_parameter *parameter, double value,
                                     lam_error *error) {
  const char *name = parameter->name.text;
  if (parameter->kind == LAM_PARAMETER_NAMED && lam_named_is_whole(parameter->index) &&
      !(value == floor(value) && fabs(value) <= INT_MAX)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "%s is %.10g; it must be a whole number up to %d.",
                    name, value, INT_MAX);
  }
  return lam_check_number(name, value, -LAM_MAX_MAGNITUDE, LAM_MAX_MAGNITUDE, error);
}

static const char *boundary_needs(const lam_boundary *boundary, const char *part) {
  const lam_signal_kind signal = boundary->signal.kind;
  if (*part && !lam_boundary_has_signal(boundary)) {
    return "a Velocity or Pressure boundary";
  }
  if (lam_is_one_of(part, "Amplitude Frequency Phase") && signal != LAM_SIGNAL_SINE) {
    return "a Sine signal";
  }
  if (strcmp(part, "Value") == 0 && signal == LAM_SIGNAL_TABLE) {
    return "a Constant or Sine signal (a Table takes LeftBoundaryScale or RightBoundaryScale)";
  }
  return strcmp(part, "Scale") == 0 && signal != LAM_SIGNAL_TABLE ? "a Table signal" : NULL;
}

const char *lam_parameter_needs(const lam_parameter *parameter, const lam_setup *setup) {
  const char *name = parameter->name.text;
  lam_span rest = {name, strlen(name)};
  if (lam_take(&rest, "LeftBoundary")) {
    return boundary_needs(&setup->problem.left, rest.start);
  }
  if (lam_take(&rest, "RightBoundary")) {
    return boundary_needs(&setup->problem.right, rest.start);
  }
  const lam_step_control control = setup->settings.step_control;
  const struct {
    const char *names;
    bool met;
    const char *need;
  } rules[] = {
      {"PulseCenter PulseWidth PulseAmplitude", setup->problem.pulse.shape != LAM_PULSE_NONE,
       "a PulseShape"},
      {"CFL RampSteps RampStart", control == LAM_STEP_CFL, "StepControl CFL"},
      {"Tolerance", control == LAM_STEP_ADAPTIVE, "StepControl Adaptive"},
      {"TimeStep", control == LAM_STEP_FIXED, "StepControl Fixed"},
  };
  for (size_t i = 0; i < sizeof rules / sizeof *rules; ++i) {
    if (!rules[i].met && lam_is_one_of(name, rules[i].names)) {
      return rules[i].need;
    }
  }
  return NULL;
}

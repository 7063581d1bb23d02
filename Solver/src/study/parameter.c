#include "study/parameter.h"

#include "layers/amount.h"
#include "layers/materials.h"
#include "problem/signal.h"
#include "support/error.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lam_span span_of(const char *text) { return (lam_span){text, strlen(text)}; }

/* ---- Parameters of the whole problem ---- */

static lam_dimension dimension_of_property(const char *name, const lam_problem *base) {
  lam_span part = span_of(name);
  const lam_boundary *end = lam_take(&part, "LeftBoundary")    ? &base->left
                            : lam_take(&part, "RightBoundary") ? &base->right
                                                               : NULL;
  if (end && lam_is_one_of(part.start, "Value Amplitude")) {
    return end->kind == LAM_BOUNDARY_VELOCITY ? LAM_DIMENSION_VELOCITY : LAM_DIMENSION_PRESSURE;
  }
  return lam_is_one_of(name, "Origin PulseCenter PulseWidth") ? LAM_DIMENSION_LENGTH
         : lam_is_one_of(name, "PulseAmplitude")              ? LAM_DIMENSION_PRESSURE
         : lam_is_one_of(name, "EndTime TimeStep")            ? LAM_DIMENSION_TIME
                                                              : LAM_DIMENSION_NONE;
}

static bool match(const lam_word *key, const char *name, lam_parameter_kind kind, int index,
                  lam_parameter *parameter) {
  *parameter = (lam_parameter){.name = lam_word_of(span_of(name)), .kind = kind, .index = index};
  return strcmp(key->text, lam_key_of(span_of(name)).text) == 0;
}

static bool find_property(lam_span name, const lam_problem *base, lam_parameter *parameter) {
  const lam_word key = lam_key_of(name);
  bool found = match(&key, "LeftBoundaryScale", LAM_PARAMETER_SCALE, 0, parameter) ||
               match(&key, "RightBoundaryScale", LAM_PARAMETER_SCALE, 1, parameter) ||
               match(&key, "EndTime", LAM_PARAMETER_END_TIME, 0, parameter);
  for (int number = 0; !found && number < lam_named_count(); ++number) {
    found = match(&key, lam_named_name(number), LAM_PARAMETER_NAMED, number, parameter) &&
            !lam_is_one_of(parameter->name.text,
                           "EstimatedError EstimatedLayerError SIUnits"); /* no properties */
  }
  parameter->dimension = dimension_of_property(parameter->name.text, base);
  return found;
}

/* ---- Parameters with the number of a layer or a repeat ---- */

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Splits "Width2" or "c0_2". Fills all but the index. */
static bool find_numbered(lam_span name, lam_parameter *parameter, long *number) {
  const lam_word word = lam_word_of(lam_trim(name));
  size_t size = strlen(word.text);
  while (size > 0 && is_digit(word.text[size - 1])) {
    --size;
  }
  /* A key has lost its punctuation, so "Width-1" and "Width1.5" are looked for in the name. */
  if (!word.text[size] || strpbrk(word.text, "-.")) {
    return false;
  }
  *number = strtol(word.text + size, NULL, 10);
  /* "Gamma01" and "R10" could each be split in two ways. */
  const lam_span longer = {word.text, size + 1};
  if (size > 0 && !strchr("_ ", word.text[size - 1]) && word.text[size + 1] &&
      lam_quantity_named(longer) != LAM_QUANTITY_COUNT) {
    return false;
  }
  while (size > 0 && strchr("_ ", word.text[size - 1])) {
    --size;
  }
  const lam_span stem = {word.text, size};
  const lam_word key = lam_key_of(stem);
  const lam_quantity quantity = lam_quantity_named(stem);
  if (quantity != LAM_QUANTITY_COUNT) {
    const lam_quantity_info *info = &lam_quantities[quantity];
    *parameter = (lam_parameter){.name = lam_word_of(span_of(info->title)),
                                 .kind = LAM_PARAMETER_LAYER,
                                 .quantity = quantity,
                                 .dimension = info->dimension};
  } else if (!match(&key, "Material", LAM_PARAMETER_MATERIAL, 0, parameter) &&
             !match(&key, "RepeatCount", LAM_PARAMETER_REPEAT_COUNT, 0, parameter) &&
             !match(&key, "RepeatScale", LAM_PARAMETER_REPEAT_SCALE, 0, parameter)) {
    return false;
  }
  char *end = parameter->name.text + strlen(parameter->name.text);
  const bool needs_mark = is_digit(end[-1]);
  (void)snprintf(end, 32, "%s%ld", needs_mark ? "_" : "", *number);
  return true;
}

static lam_status place_repeat(const lam_stack *stack, long number, lam_parameter *parameter,
                               lam_error *error) {
  long count = 0;
  for (int64_t entry = 0; entry < stack->entry_count; ++entry) {
    if (stack->entries[entry].kind == LAM_ENTRY_REPEAT && count++ == number) {
      parameter->index = (int)entry;
      return LAM_OK;
    }
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "%s names no repeat; the stack has %ld, counted from 0.", parameter->name.text,
                  count);
}

static lam_status place(const lam_base *base, long number, lam_parameter *parameter,
                        lam_error *error) {
  const lam_stack *stack = base->stack;
  const bool of_repeat = parameter->kind >= LAM_PARAMETER_REPEAT_COUNT;
  if (!stack && (of_repeat || (int)parameter->quantity >= LAM_LAYER_MEMBERS ||
                 (parameter->kind == LAM_PARAMETER_MATERIAL && base->problem->substances))) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Varying %s needs a LamellaExperiment as the Base.",
                    parameter->name.text);
  }
  parameter->of_stack = stack != NULL;
  if (of_repeat) {
    return place_repeat(stack, number, parameter, error);
  }
  const int64_t layer_count = base->problem->profile.cell_count ? 0 : base->problem->layer_count;
  if (number >= layer_count) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "%s names no layer; the stack has %" PRId64 ", counted from 0.",
                    parameter->name.text, layer_count);
  }
  parameter->index = (int)(stack ? stack->entry_of_layer[number] : number);
  parameter->factor = 1;
  if (stack && parameter->quantity == LAM_WIDTH && stack->layers[number].width > 0) {
    parameter->factor =
        stack->entries[parameter->index].resolved.layer.width / stack->layers[number].width;
  }
  return LAM_OK;
}

lam_status lam_parameter_find(lam_span name, const lam_base *base, lam_parameter *parameter,
                              lam_error *error) {
  long number = 0;
  if (find_property(name, base->problem, parameter)) {
    return LAM_OK;
  }
  if (find_numbered(name, parameter, &number)) {
    return place(base, number, parameter, error);
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "\"%s\" is not a parameter. Use Width, Density, Velocity, Pressure, Gamma, "
                  "Stiffness or Material with a layer's number, as in Width0;%s or a property such "
                  "as PulseAmplitude, LeftBoundaryValue, Repeat or EndTime.",
                  lam_word_of(name).text,
                  base->stack ? " a constant, as in Spall2 or Gamma0_2;" : "");
}

lam_dimension lam_parameter_dimension(lam_span name, const lam_base *base) {
  lam_parameter parameter;
  long number = 0;
  return find_property(name, base->problem, &parameter) || find_numbered(name, &parameter, &number)
             ? parameter.dimension
             : LAM_DIMENSION_COUNT;
}

/* ---- Values ---- */

lam_status lam_parameter_read_material(const lam_parameter *parameter, lam_span text, double *value,
                                       lam_error *error) {
  const int material = parameter->of_stack ? lam_material_named(text) : lam_gas_named(text);
  *value = material;
  if (material >= 0 || material == LAM_GAP) {
    return LAM_OK;
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT, "%s is \"%s\", which is not a built-in material.%s",
                  parameter->name.text, lam_word_of(text).text,
                  material == LAM_CUSTOM ? "" : lam_gas_hint(text).text);
}

lam_status lam_parameter_read_number(const lam_parameter *parameter, lam_span text,
                                     const lam_unit *presumed, char known_mark, double *value,
                                     lam_error *error) {
  const lam_amount amount = lam_amount_of(text);
  LAM_TRY(lam_read_amount(parameter->name.text, parameter->dimension, &amount, presumed, known_mark,
                          value, error));
  return lam_parameter_check_value(parameter, *value, error);
}

lam_status lam_parameter_check_value(const lam_parameter *parameter, double value,
                                     lam_error *error) {
  const char *name = parameter->name.text;
  const bool is_whole = parameter->kind == LAM_PARAMETER_NAMED
                            ? lam_named_is_whole(parameter->index)
                            : parameter->kind == LAM_PARAMETER_REPEAT_COUNT;
  if (is_whole && !(value == floor(value) && fabs(value) <= INT_MAX)) {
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

const char *lam_parameter_needs(const lam_parameter *parameter, const lam_setup *setup,
                                const lam_stack *stack) {
  const char *name = parameter->name.text;
  lam_span rest = {name, strlen(name)};
  if (lam_take(&rest, "LeftBoundary")) {
    return boundary_needs(&setup->problem.left, rest.start);
  }
  if (lam_take(&rest, "RightBoundary")) {
    return boundary_needs(&setup->problem.right, rest.start);
  }
  if (stack && parameter->kind == LAM_PARAMETER_LAYER && parameter->quantity >= LAM_SHEAR) {
    const bool of_strength = parameter->quantity <= LAM_YIELD;
    return of_strength ? (stack->options.without_strength ? "Strength" : NULL)
                       : (stack->options.without_failure ? "Failure" : NULL);
  }
  const bool automatic = setup->settings.mesh == LAM_MESH_AUTOMATIC;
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
      {"NumberOfCells", !automatic, "a Mesh other than Automatic"},
      {"Accuracy MaximumWork", automatic, "Mesh Automatic"},
  };
  for (size_t i = 0; i < sizeof rules / sizeof *rules; ++i) {
    if (!rules[i].met && lam_is_one_of(name, rules[i].names)) {
      return rules[i].need;
    }
  }
  return NULL;
}

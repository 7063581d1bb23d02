/* A stack as it was understood, in the units that suit each number. */
#include "stack/stack.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { LISTED_FIRST = 150, LISTED_LAST = 50 };

static void print_amount(FILE *out, lam_dimension dimension, double value) {
  static const struct {
    lam_dimension dimension;
    double size;
    const char *spelling;
  } multiples[] = {{LAM_DIMENSION_LENGTH, 1, "m"},       {LAM_DIMENSION_LENGTH, 1e-3, "mm"},
                   {LAM_DIMENSION_LENGTH, 1e-6, "um"},   {LAM_DIMENSION_PRESSURE, 1e9, "GPa"},
                   {LAM_DIMENSION_PRESSURE, 1e6, "MPa"}, {LAM_DIMENSION_PRESSURE, 1e3, "kPa"}};
  for (size_t i = 0; i < sizeof multiples / sizeof *multiples; ++i) {
    if (multiples[i].dimension == dimension && fabs(value) >= multiples[i].size) {
      (void)fprintf(out, "%.6g %s", value / multiples[i].size, multiples[i].spelling);
      return;
    }
  }
  const char *unit = lam_si_spelling(dimension);
  (void)fprintf(out, "%.6g%s%s", value, *unit ? " " : "", unit);
}

static void print_state(FILE *out, const lam_full_layer *full) {
  static const lam_quantity state[] = {LAM_WIDTH, LAM_DENSITY, LAM_PRESSURE, LAM_TEMPERATURE,
                                       LAM_VELOCITY};
  for (size_t i = 0; i < sizeof state / sizeof *state; ++i) {
    const double value = lam_quantity_get(full, state[i]);
    if (value != 0 || state[i] == LAM_WIDTH || (state[i] == LAM_PRESSURE && full->layer.density)) {
      (void)fputs(", ", out);
      print_amount(out, lam_quantities[state[i]].dimension, value);
    }
  }
}

static void print_constants(FILE *out, const lam_stack *stack, const lam_entry *entry) {
  const lam_full_layer *full = &entry->resolved;
  const lam_substance *substance = &full->substance;
  static const char *const phases[] = {"gas", "liquid", "solid"};
  (void)fprintf(out, "    %s:", phases[full->phase]);
  for (int index = LAM_GAMMA; index < LAM_QUANTITY_COUNT; ++index) {
    const double value = lam_quantity_get(full, (lam_quantity)index);
    if (index == LAM_CUTOFF ? substance->cavitates : value != 0 && index != LAM_TEMPERATURE) {
      (void)fprintf(out, " %s=", lam_quantities[index].name);
      print_amount(out, lam_quantities[index].dimension, value);
    }
  }
  (void)fprintf(out, "; sound speed %.5g m/s", lam_substance_sound_speed(&full->layer, substance));
  if (full->phase == LAM_PHASE_SOLID && !stack->options.without_strength) {
    (void)fputs(substance->shear == 0   ? "; no strength"
                : substance->yield == 0 ? "; never yields"
                                        : "",
                out);
  }
  if (full->phase != LAM_PHASE_GAS && !stack->options.without_failure && substance->spall == 0 &&
      !substance->cavitates) {
    (void)fputs("; holds any tension", out);
  }
  const lam_builtin *builtin = lam_builtin_at(entry->statement.material);
  if (builtin && builtin->remark &&
      (builtin->scope != LAM_REMARK_ON_SPALL || substance->spall == builtin->values[LAM_SPALL])) {
    (void)fprintf(out, "\n    as built in, %s", builtin->remark);
  }
  (void)fputc('\n', out);
}

char *lam_stack_describe(const lam_stack *stack) {
  char *text = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&text, &size);
  if (!out) {
    return NULL;
  }
  int64_t described = -1; /* entries first appear in their order */
  for (int64_t i = 0; i < stack->layer_count; ++i) {
    if (i == LISTED_FIRST && stack->layer_count > LISTED_FIRST + LISTED_LAST) {
      i = stack->layer_count - LISTED_LAST;
      (void)fprintf(out, "(%lld more layers)\n", (long long)(i - LISTED_FIRST));
    }
    const lam_entry *entry = &stack->entries[stack->entry_of_layer[i]];
    lam_full_layer full = entry->resolved;
    full.layer = stack->layers[i];
    (void)fprintf(out, "Layer %lld: %s", (long long)i, full.substance.name);
    print_state(out, &full);
    (void)fputs(full.layer.width == 0 ? ", an unbonded contact\n" : "\n", out);
    if (stack->entry_of_layer[i] > described && !full.substance.is_gap) {
      described = stack->entry_of_layer[i];
      print_constants(out, stack, entry);
    }
  }
  if (fclose(out) != 0) {
    free(text);
    return NULL;
  }
  return text;
}

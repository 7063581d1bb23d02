#include "stack/stack.h"

#include "support/error.h"
#include "text/csv.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define NO_MEMORY(error)                                                                           \
  LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the layers.")

lam_status lam_stack_begin(const lam_stack_options *options, lam_stack **stack, lam_error *error) {
  *stack = calloc(1, sizeof **stack);
  if (!*stack) {
    return NO_MEMORY(error);
  }
  (*stack)->options = options ? *options : (lam_stack_options){0};
  return LAM_OK;
}

lam_status lam_stack_add(lam_stack *stack, const lam_entry *entry, lam_error *error) {
  if (stack->entry_count == LAM_MAX_STACK_LAYERS) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld: the limit is %d layers.",
                    entry->statement.line, LAM_MAX_STACK_LAYERS);
  }
  if (stack->entry_count == stack->entry_capacity) {
    const int64_t capacity = 2 * stack->entry_capacity + 8;
    lam_entry *entries = realloc(stack->entries, (size_t)capacity * sizeof *entries);
    if (!entries) {
      return NO_MEMORY(error);
    }
    stack->entries = entries;
    stack->entry_capacity = capacity;
  }
  stack->entries[stack->entry_count++] = *entry;
  return LAM_OK;
}

lam_status lam_stack_copy_entries(const lam_stack *stack, lam_stack **copy, lam_error *error) {
  LAM_TRY(lam_stack_begin(&stack->options, copy, error));
  (*copy)->origin = stack->origin;
  for (int64_t i = 0; i < stack->entry_count; ++i) {
    LAM_TRY(lam_stack_add(*copy, &stack->entries[i], error));
  }
  return LAM_OK;
}

void lam_stack_destroy(lam_stack *stack) {
  if (stack) {
    free(stack->entries);
    free(stack->layers);
    free(stack->substances);
    free(stack->entry_of_layer);
    free(stack->summary);
    free(stack);
  }
}

static lam_status resolve_entry(lam_stack *stack, lam_entry *entry, lam_error *error) {
  lam_statement statement = entry->statement;
  if (stack->options.without_failure && statement.material >= 0) {
    /* Before the checks, which refuse a state that has already failed. */
    lam_give(&statement.given, LAM_SPALL, NAN);
    lam_give(&statement.given, LAM_CUTOFF, NAN);
  }
  LAM_TRY(lam_resolve(&statement, &entry->resolved, &stack->doubts, error));
  lam_substance *substance = &entry->resolved.substance;
  if (stack->options.without_strength) {
    substance->shear = substance->yield = 0;
  }
  if (stack->options.without_failure) {
    substance->spall = substance->cutoff = 0;
    substance->cavitates = false;
  }
  return LAM_OK;
}

/* A repeat that has not ended yet. */
typedef struct open_repeat {
  int64_t entry;
  int64_t first_layer;
} open_repeat;

static lam_status check_repeat(const lam_entry *repeat, int depth, lam_error *error) {
  if (depth == LAM_MAX_REPEAT_DEPTH) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "repeats may be nested %d deep at most.",
                    LAM_MAX_REPEAT_DEPTH);
  }
  if (!(repeat->copies >= 1 && repeat->copies <= LAM_MAX_STACK_LAYERS) ||
      repeat->copies != floor(repeat->copies)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "repeat is %.10g; it must be a whole number from 1 to %d.", repeat->copies,
                    LAM_MAX_STACK_LAYERS);
  }
  return lam_check_number("scale", repeat->scale, 1e-6, 1e6, error);
}

static lam_status reserve_layers(lam_stack *stack, int64_t *capacity, int64_t count,
                                 lam_error *error) {
  if (count > LAM_MAX_STACK_LAYERS) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "this makes %lld layers; the limit is %d.",
                    (long long)count, LAM_MAX_STACK_LAYERS);
  }
  if (count <= *capacity) {
    return LAM_OK;
  }
  *capacity = 2 * count;
  lam_layer *layers = realloc(stack->layers, (size_t)*capacity * sizeof *layers);
  stack->layers = layers ? layers : stack->layers;
  int64_t *entries = realloc(stack->entry_of_layer, (size_t)*capacity * sizeof *entries);
  stack->entry_of_layer = entries ? entries : stack->entry_of_layer;
  return layers && entries ? LAM_OK : NO_MEMORY(error);
}

static lam_status add_copies(lam_stack *stack, int64_t *capacity, const open_repeat *open,
                             lam_error *error) {
  const lam_entry *repeat = &stack->entries[open->entry];
  const int64_t size = stack->layer_count - open->first_layer;
  if (size == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "this repeat holds no layer.");
  }
  const int64_t copies = (int64_t)repeat->copies;
  LAM_TRY(reserve_layers(stack, capacity, open->first_layer + size * copies, error));
  for (int64_t copy = 1; copy < copies; ++copy) {
    const double factor = pow(repeat->scale, (double)copy);
    for (int64_t original = open->first_layer; original < open->first_layer + size; ++original) {
      lam_layer *layer = &stack->layers[stack->layer_count];
      stack->entry_of_layer[stack->layer_count++] = stack->entry_of_layer[original];
      *layer = stack->layers[original];
      if (layer->width > 0) {
        layer->width *= factor;
        LAM_TRY(lam_check_number("a scaled width", layer->width, 1 / LAM_MAX_MAGNITUDE,
                                 LAM_MAX_MAGNITUDE, error));
      }
    }
  }
  return LAM_OK;
}

static lam_status add_layer(lam_stack *stack, int64_t *capacity, int64_t index, lam_error *error) {
  LAM_TRY(resolve_entry(stack, &stack->entries[index], error));
  LAM_TRY(reserve_layers(stack, capacity, stack->layer_count + 1, error));
  stack->layers[stack->layer_count] = stack->entries[index].resolved.layer;
  stack->entry_of_layer[stack->layer_count++] = index;
  return LAM_OK;
}

static lam_status lay_out(lam_stack *stack, lam_error *error) {
  open_repeat open[LAM_MAX_REPEAT_DEPTH];
  int depth = 0;
  int64_t capacity = 0;
  for (int64_t index = 0; index < stack->entry_count; ++index) {
    const lam_entry *entry = &stack->entries[index];
    const long line = entry->statement.line;
    if (entry->kind == LAM_ENTRY_LAYER) {
      LAM_TRY(lam_name_line(add_layer(stack, &capacity, index, error), line, error));
    } else if (entry->kind == LAM_ENTRY_REPEAT) {
      LAM_TRY(lam_name_line(check_repeat(entry, depth, error), line, error));
      open[depth++] = (open_repeat){index, stack->layer_count};
    } else if (depth == 0) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld: \"end\" has no \"repeat\" before it.",
                      line);
    } else {
      const open_repeat *ended = &open[--depth];
      LAM_TRY(lam_name_line(add_copies(stack, &capacity, ended, error),
                            stack->entries[ended->entry].statement.line, error));
    }
  }
  if (depth > 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld: \"repeat\" has no \"end\" after it.",
                    stack->entries[open[depth - 1].entry].statement.line);
  }
  return LAM_OK;
}

static const lam_full_layer *full_layer(const lam_stack *stack, int64_t layer) {
  return &stack->entries[stack->entry_of_layer[layer]].resolved;
}

lam_status lam_stack_build(lam_stack *stack, lam_error *error) {
  LAM_TRY(lay_out(stack, error));
  stack->substances = calloc((size_t)stack->layer_count + 1, sizeof *stack->substances);
  if (!stack->substances) {
    return NO_MEMORY(error);
  }
  bool has_matter = false;
  for (int64_t i = 0; i < stack->layer_count; ++i) {
    memcpy(&stack->substances[i], &full_layer(stack, i)->substance, sizeof *stack->substances);
    has_matter |= !stack->substances[i].is_gap;
  }
  return has_matter ? LAM_OK
                    : LAM_FAIL(error, LAM_INVALID_INPUT,
                               "There is no layer of any material. Write one a line, such as "
                               "\"copper 2 mm 500 m/s\".");
}

lam_status lam_stack_finish(lam_status status, lam_stack **stack, lam_error *error) {
  if (status == LAM_OK) {
    (*stack)->summary = lam_stack_describe(*stack);
    status = (*stack)->summary ? LAM_OK : NO_MEMORY(error);
  }
  if (status != LAM_OK) {
    lam_stack_destroy(*stack);
    *stack = NULL;
  }
  return status;
}

static lam_boundary automatic_end(const lam_full_layer *beside) {
  if (beside->phase != LAM_PHASE_SOLID) {
    return (lam_boundary){.kind = LAM_BOUNDARY_WALL};
  }
  return (lam_boundary){LAM_BOUNDARY_PRESSURE, {.value = beside->layer.pressure}};
}

void lam_stack_pose(const lam_stack *stack, lam_automatic_ends ends, lam_problem *problem) {
  problem->origin += stack->origin;
  problem->layer_count = stack->layer_count;
  problem->layers = stack->layers;
  problem->substances = stack->substances;
  problem->repeat = 1;
  if (ends & LAM_AUTOMATIC_LEFT) {
    problem->left = automatic_end(full_layer(stack, 0));
  }
  if (ends & LAM_AUTOMATIC_RIGHT) {
    problem->right = automatic_end(full_layer(stack, stack->layer_count - 1));
  }
}

const char *lam_stack_summary(const lam_stack *stack) { return stack->summary; }
const char *lam_stack_notes(const lam_stack *stack) { return stack->doubts.text; }

/* From the base and one value of each parameter to the problem of a case. */
#include "study/study.h"

#include "layers/materials.h"
#include "problem/copy.h"
#include "support/error.h"

#include <stdlib.h>
#include <string.h>

lam_problem *lam_copy_with_tables(const lam_problem *problem) {
  lam_problem using_all = *problem;
  lam_boundary *const ends[] = {&using_all.left, &using_all.right};
  for (int end = 0; end < 2; ++end) {
    const lam_signal *signal = &ends[end]->signal;
    if (signal->rows && signal->row_count > 0 && signal->row_count <= LAM_MAX_TABLE_ROWS) {
      ends[end]->kind = LAM_BOUNDARY_VELOCITY;
      ends[end]->signal.kind = LAM_SIGNAL_TABLE;
    }
  }
  const lam_geometry *geometry = &problem->geometry;
  const bool has_areas =
      geometry->rows && geometry->row_count > 0 && geometry->row_count <= LAM_MAX_TABLE_ROWS;
  using_all.geometry.kind = has_areas ? LAM_GEOMETRY_DUCT : LAM_GEOMETRY_PLANAR;
  using_all.spacing = (lam_spacing){0}; /* it suits the base's layers only */
  lam_problem *copy = lam_problem_copy(&using_all);
  if (copy) {
    copy->left.kind = problem->left.kind;
    copy->left.signal.kind = problem->left.signal.kind;
    copy->right.kind = problem->right.kind;
    copy->right.signal.kind = problem->right.signal.kind;
    copy->geometry.kind = geometry->kind;
  }
  return copy;
}

typedef void (*change)(const lam_parameter *parameter, double value, void *target);

/* Materials come first, so that a number can replace one of theirs. */
static void apply_all(const lam_study *study, int64_t index, change apply, void *target) {
  for (int materials = 1; materials >= 0; --materials) {
    for (int i = 0; i < study->variations.count; ++i) {
      if (lam_study_parameter_is_material(study, i) == materials) {
        apply(&study->variations.items[i].parameter, lam_study_value(study, index, i), target);
      }
    }
  }
}

static void change_property(const lam_parameter *parameter, double value, void *setup) {
  if (parameter->kind == LAM_PARAMETER_NAMED) {
    lam_named_set(setup, parameter->index, value);
  }
}

lam_setup lam_case_properties(const lam_study *study, int64_t index) {
  lam_setup setup = {*study->problem, study->settings};
  apply_all(study, index, change_property, &setup);
  return setup;
}

/* The line's density and constants were those of its old material. */
static void change_material(lam_statement *statement, int material) {
  const uint32_t state = 1U << LAM_VELOCITY | 1U << LAM_PRESSURE | 1U << LAM_TEMPERATURE;
  if (material != statement->material) {
    statement->given.mask &= 1U << LAM_WIDTH | (material == LAM_GAP ? 0 : state);
    statement->material = material;
    statement->label[0] = 0;
  }
}

static void change_stack(const lam_parameter *parameter, double value, void *stack) {
  if (!parameter->of_stack) {
    return;
  }
  lam_entry *entry = &((lam_stack *)stack)->entries[parameter->index];
  if (parameter->kind == LAM_PARAMETER_MATERIAL) {
    change_material(&entry->statement, (int)value);
  } else if (parameter->kind == LAM_PARAMETER_LAYER) {
    lam_give(&entry->statement.given, parameter->quantity, value * parameter->factor);
    lam_mark_bare(&entry->statement.given, parameter->quantity, parameter->is_bare);
  } else if (parameter->kind == LAM_PARAMETER_REPEAT_COUNT) {
    entry->copies = value;
  } else {
    entry->scale = value;
  }
}

/* Stretches a table's values about its first, which is the state at rest. */
static void scale_table(const lam_signal *signal, double scale) {
  double *rows = (double *)signal->rows;
  for (int64_t row = 1; row < signal->row_count; ++row) {
    rows[2 * row + 1] = rows[1] + scale * (rows[2 * row + 1] - rows[1]);
  }
}

/* The case owns its problem's arrays, so it may write to them. */
static void change_case(const lam_parameter *parameter, double value, void *target) {
  lam_case *built = target;
  lam_layer *layers = (lam_layer *)built->problem->layers;
  lam_material material;
  if (parameter->of_stack) {
    return;
  }
  if (parameter->kind == LAM_PARAMETER_MATERIAL && lam_gas_at((int)value, &material)) {
    layers[parameter->index].density = material.density;
    layers[parameter->index].gamma = material.gamma;
    layers[parameter->index].stiffness = material.stiffness;
  } else if (parameter->kind == LAM_PARAMETER_LAYER) {
    lam_member_set(&layers[parameter->index], parameter->quantity, value);
  } else if (parameter->kind == LAM_PARAMETER_SCALE) {
    scale_table(parameter->index ? &built->problem->right.signal : &built->problem->left.signal,
                value);
  } else if (parameter->kind == LAM_PARAMETER_END_TIME) {
    built->end_time = value;
  }
}

static lam_status pose_stack(const lam_study *study, int64_t index, lam_stack **stack,
                             lam_problem *problem, lam_error *error) {
  LAM_TRY(lam_stack_copy_entries(study->stack, stack, error));
  (*stack)->origin = 0; /* the base has it already */
  apply_all(study, index, change_stack, *stack);
  LAM_TRY(lam_stack_build(*stack, error));
  lam_stack_pose(*stack, study->automatic_ends, problem);
  return LAM_OK;
}

lam_status lam_case_build(const lam_study *study, int64_t index, lam_case *built,
                          lam_error *error) {
  *built = (lam_case){.end_time = study->end_time};
  lam_setup setup = {*study->problem, study->settings};
  lam_stack *stack = NULL;
  lam_status status =
      study->stack ? pose_stack(study, index, &stack, &setup.problem, error) : LAM_OK;
  if (status == LAM_OK) {
    apply_all(study, index, change_property, &setup);
    built->settings = setup.settings;
    built->doubts = stack ? stack->doubts : built->doubts;
    built->problem = lam_problem_copy(&setup.problem);
    if (built->problem) {
      apply_all(study, index, change_case, built);
    } else {
      status = LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the case.");
    }
  }
  lam_stack_destroy(stack);
  return status;
}

uint64_t lam_key_with_error_bars(uint64_t key) { return lam_fingerprint_bytes(key, "errors", 6); }

lam_status lam_case_key(const lam_study *study, int64_t index, uint64_t *key, lam_error *error) {
  lam_case built;
  lam_error cause;
  const lam_status status = lam_case_build(study, index, &built, &cause);
  if (status == LAM_INVALID_INPUT) { /* the refusal is then its whole outcome */
    *key = lam_fingerprint_bytes(1, cause.message, strlen(cause.message));
    return LAM_OK;
  }
  if (status != LAM_OK) {
    return LAM_FAIL(error, status, "%s", cause.message);
  }
  const double rest[] = {built.end_time,     (double)built.settings.max_steps,
                         study->gauge.kind,  built.settings.instructions,
                         study->gauge.place, study->arrival_fraction};
  built.settings.end_time = 0; /* the case's own is among the rest */
  *key = lam_fingerprint_add(lam_setup_fingerprint(&(lam_setup){*built.problem, built.settings}),
                             rest, sizeof rest / sizeof *rest);
  *key = study->error_bars ? lam_key_with_error_bars(*key) : *key;
  free(built.problem);
  return LAM_OK;
}

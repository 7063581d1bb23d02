#include "study/variations.h"

#include "support/file.h"

#include <stdlib.h>
#include <string.h>

lam_status lam_variations_multiply(lam_variations *variations, int64_t count, lam_error *error) {
  LAM_TRY(lam_check_count("The number of cases", variations->case_count * count, 1, LAM_MAX_CASES,
                          error));
  variations->case_count *= count;
  for (int i = 0; i < variations->count; ++i) {
    variations->items[i].period *= count;
  }
  return LAM_OK;
}

lam_status lam_variations_add(lam_variations *variations, const lam_parameter *parameter,
                              int64_t count, double **values, lam_error *error) {
  LAM_TRY(lam_check_count("The number of parameters", variations->count + 1, 1, LAM_MAX_PARAMETERS,
                          error));
  for (int i = 0; i < variations->count; ++i) {
    const lam_parameter *other = &variations->items[i].parameter;
    if (strcmp(other->name.text, parameter->name.text) == 0) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "%s is varied twice.", parameter->name.text);
    }
    if (other->kind == parameter->kind && other->index == parameter->index &&
        other->quantity == parameter->quantity) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "%s and %s are copies of one line of a repeat, and so vary together.",
                      other->name.text, parameter->name.text);
    }
  }
  *values = calloc((size_t)count, sizeof **values);
  if (!*values) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the cases.");
  }
  variations->items[variations->count++] = (lam_variation){*parameter, *values, count, 1};
  return LAM_OK;
}

static lam_status read_case_file(const char *path, const lam_base *base, lam_variations *variations,
                                 lam_error *error) {
  char *text = NULL;
  size_t size = 0;
  LAM_TRY(lam_read_text_file(path, &text, &size, error));
  const lam_status status = lam_read_case_table((lam_span){text, size}, base, variations, error);
  free(text);
  return status;
}

static lam_span span_of(const char *text) { return (lam_span){text, text ? strlen(text) : 0}; }

lam_status lam_variations_read(const lam_study_plan *plan, const lam_stack *stack,
                               lam_variations *variations, lam_error *error) {
  const lam_base base = {plan->problem, stack};
  variations->case_count = 1;
  if (span_of(plan->cases_path).size > 0) {
    LAM_TRY(lam_name_file(read_case_file(plan->cases_path, &base, variations, error),
                          plan->cases_path, error));
  } else if (plan->cases && plan->cases[strspn(plan->cases, " \t\r\n")]) {
    LAM_TRY(lam_name_file(lam_read_case_table(span_of(plan->cases), &base, variations, error),
                          "Cases", error));
  }
  return lam_name_file(lam_read_ranges(span_of(plan->ranges), &base, variations, error), "Ranges",
                       error);
}

void lam_variations_release(lam_variations *variations) {
  for (int i = 0; i < variations->count; ++i) {
    free(variations->items[i].values);
  }
}

#include "study/study.h"

#include "lamella/run.h"
#include "layers/materials.h"
#include "support/error.h"

#include <stdlib.h>
#include <string.h>

#define NO_MEMORY(error)                                                                           \
  LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the study.")

/* A study of something that plays no part would only give equal rows. */
static lam_status check_effect(const lam_study *study, const lam_parameter *parameter,
                               lam_error *error) {
  const char *need = NULL;
  for (int64_t index = 0; index < study->variations.case_count; ++index) {
    const lam_setup setup = lam_case_properties(study, index);
    need = lam_parameter_needs(parameter, &setup, study->stack);
    if (!need) {
      return LAM_OK;
    }
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT, "Varying %s changes nothing without %s.",
                  parameter->name.text, need);
}

static lam_status build(lam_study *study, const lam_study_plan *plan,
                        const lam_study_options *options, lam_error *error) {
  lam_settings settings = *plan->settings;
  settings.end_time = plan->end_time;
  if (options->stack && plan->end_time == 0) {
    LAM_TRY(lam_automatic_end_time(plan->problem, &settings.end_time, error));
  }
  LAM_TRY(lam_frame_times_check(settings.end_time, 2, error));
  LAM_TRY(lam_run_check(plan->problem, &settings, error));
  LAM_TRY(lam_check_count("Gauge", plan->gauge.kind, 0, LAM_GAUGE_POSITION, error));
  LAM_TRY(lam_check_number("ArrivalFraction", plan->arrival_fraction, 1e-12, 1, error));
  if (options->stack) {
    LAM_TRY(lam_stack_copy_entries(options->stack, &study->stack, error));
    study->automatic_ends = options->automatic_ends;
  }
  study->error_bars = options->error_bars;
  study->problem = lam_copy_with_tables(plan->problem);
  study->settings = *plan->settings;
  study->end_time = plan->end_time;
  study->gauge = plan->gauge;
  study->arrival_fraction = plan->arrival_fraction;
  LAM_TRY(lam_variations_read(plan, options->stack, &study->variations, error));
  study->results = calloc((size_t)study->variations.case_count, sizeof *study->results);
  if (!study->problem || !study->results) {
    return NO_MEMORY(error);
  }
  for (int i = 0; i < study->variations.count; ++i) {
    LAM_TRY(check_effect(study, &study->variations.items[i].parameter, error));
  }
  return LAM_OK;
}

lam_status lam_study_create(const lam_study_plan *plan, lam_study **study, lam_error *error) {
  return lam_study_create_with(plan, &(lam_study_options){0}, study, error);
}

lam_status lam_study_create_with(const lam_study_plan *plan, const lam_study_options *options,
                                 lam_study **study, lam_error *error) {
  *study = calloc(1, sizeof **study);
  const lam_status status = *study ? build(*study, plan, options, error) : NO_MEMORY(error);
  if (status != LAM_OK) {
    lam_study_destroy(*study);
    *study = NULL;
  }
  return status;
}

void lam_study_destroy(lam_study *study) {
  if (!study) {
    return;
  }
  for (int64_t index = 0; study->results && index < study->variations.case_count; ++index) {
    free(study->results[index].message);
  }
  free(study->results);
  lam_variations_release(&study->variations);
  lam_stack_destroy(study->stack);
  free(study->problem);
  free(study);
}

lam_status lam_result_set(lam_result *result, const lam_outcome *outcome, const char *message,
                          lam_error *error) {
  free(result->message);
  const bool has_message = message && *message;
  *result = (lam_result){*outcome, has_message ? strdup(message) : NULL};
  return !has_message || result->message ? LAM_OK : NO_MEMORY(error);
}

int64_t lam_study_case_count(const lam_study *study) { return study->variations.case_count; }
int lam_study_parameter_count(const lam_study *study) { return study->variations.count; }
int64_t lam_study_resumed_count(const lam_study *study) { return study->resumed_count; }

const char *lam_study_parameter_name(const lam_study *study, int parameter) {
  return study->variations.items[parameter].parameter.name.text;
}

bool lam_study_parameter_is_material(const lam_study *study, int parameter) {
  return study->variations.items[parameter].parameter.kind == LAM_PARAMETER_MATERIAL;
}

double lam_study_value(const lam_study *study, int64_t case_index, int parameter) {
  return lam_variation_value(&study->variations.items[parameter], case_index);
}

lam_outcome lam_study_outcome(const lam_study *study, int64_t case_index) {
  return study->results[case_index].outcome;
}

const char *lam_study_message(const lam_study *study, int64_t case_index) {
  const lam_result *result = &study->results[case_index];
  return result->message && result->outcome.status != LAM_OK ? result->message : "";
}

const char *lam_study_notes(const lam_study *study, int64_t case_index) {
  const lam_result *result = &study->results[case_index];
  return result->message && result->outcome.status == LAM_OK ? result->message : "";
}

const char *lam_study_material_name(const lam_study *study, int64_t case_index, int parameter) {
  const int material = (int)lam_study_value(study, case_index, parameter);
  lam_material gas;
  return study->stack ? lam_material_name(material) : lam_gas_at(material, &gas) ? gas.name : "";
}

const char *lam_outcome_status_name(lam_status status) {
  static const char *const names[] = {"OK",         "Refused",   "Out of Memory", "Breakdown",
                                      "Step Limit", "Cancelled", "File Error"};
  return (size_t)status < sizeof names / sizeof *names ? names[status] : NULL;
}

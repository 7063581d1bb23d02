/* A step as a sequence of implicit Euler stages (Alexander's stiffly accurate SDIRK methods). */
#include "schemes/implicit/implicit.h"
#include "schemes/implicit/kernels.h"

#include <math.h>

enum { MOST_STAGES = 3 };

typedef struct butcher_table {
  int stages;
  double a[MOST_STAGES][MOST_STAGES]; /* the last row is also the weights */
} butcher_table;

#define G2 (1 - M_SQRT1_2)
#define G3 0.435866521508459 /* the root of 6 g^3 - 18 g^2 + 9 g - 1 that is L-stable */
#define B2 (0.25 * (6 * G3 * G3 - 20 * G3 + 5))

static const butcher_table tables[MOST_STAGES] = {
    {1, {{1}}},
    {2, {{G2}, {1 - G2, G2}}},
    {3, {{G3}, {0.5 * (1 - G3), G3}, {1 - B2 - G3, B2, G3}}},
};

/* The input of stage k + 1 is the start plus a sum of slopes. The latest slope is output less
 * input, and the only earlier one can be read back from the input, so no slope has to be stored. */
static lam_stage_weights weights_after(const butcher_table *table, int k) {
  const double latest = table->a[k + 1][k] / table->a[k][k];
  if (k == 0) { /* heat conducted into this input counts as part of the first slope */
    return (lam_stage_weights){.input = 0, .output = latest};
  }
  return (lam_stage_weights){.input = table->a[k + 1][0] / table->a[k][0] - latest,
                             .output = latest};
}

static double stage_end(const butcher_table *table, int k) {
  double fraction = 0;
  for (int j = 0; j <= k; ++j) {
    fraction += table->a[k][j];
  }
  return k == table->stages - 1 ? 1 : fraction;
}

static void point_at(const lam_implicit *self, const lam_state *state, lam_fluid *fluid,
                     lam_history *history) {
  *fluid = (lam_fluid){lam_state_array(self, state, LAM_STATE_VOLUME),
                       lam_state_array(self, state, LAM_STATE_VELOCITY),
                       lam_state_array(self, state, LAM_STATE_PRESSURE),
                       lam_state_array(self, state, LAM_STATE_ENERGY),
                       lam_state_array(self, state, LAM_STATE_ENCLOSED)};
  *history = (lam_history){lam_state_array(self, state, LAM_STATE_PEAK),
                           lam_state_array(self, state, LAM_STATE_INTEGRAL),
                           lam_state_array(self, state, LAM_STATE_DAMAGE),
                           lam_state_array(self, state, LAM_STATE_DEVIATOR),
                           lam_state_array(self, state, LAM_STATE_PLASTIC_STRAIN)};
}

static void report_fault(const lam_implicit *self, const lam_tally *tally,
                         lam_step_report *report) {
  const lam_stage *stage = &self->stage;
  report->fault = tally->fault;
  report->fault_cell = self->first_cell + tally->fault_cell;
  /* Kernels test volume and pressure together. */
  const ptrdiff_t i = lam_index_of(&stage->layout, tally->fault_cell);
  if (tally->fault == LAM_FAULT_PRESSURE && stage->output.volume[i] <= 0) {
    report->fault = LAM_FAULT_VOLUME;
  }
}

static void report_quiet_end(const lam_quiet_end *end, double cells, const lam_step *step,
                             lam_step_report *report) {
  const lam_quiet_part *part = &end->parts[lam_quiet_part_within(end, cells)];
  const double pressure = end->pressure - step->mean_pressure;
  const double velocity = end->velocity - step->mean_velocity;
  const lam_step_error sums = {.signal_squared = part->compliance * pressure * pressure +
                                                 part->mass * velocity * velocity,
                               .scale_squared = part->heat,
                               .compliance = part->compliance,
                               .mean_pressure = part->compliance * pressure,
                               .mean_velocity = part->mass * velocity};
  lam_add_error_sums(&report->error, &sums);
  report->stable_step = fmin(report->stable_step, part->stable_step);
}

static void report_success(const lam_implicit *self, const lam_state *to, lam_step_report *report) {
  const lam_stage *stage = &self->stage;
  lam_step_error *error = &report->error;
  report->stable_step = INFINITY;
  for (int side = 0; side < 2; ++side) {
    report_quiet_end(&self->quiet[side], to->quiet_cells[side], &stage->step, report);
  }
  for (int64_t index = 0; index < stage->layout.block_count; ++index) {
    const lam_tally *tally = &stage->tallies[index];
    report->stable_step = fmin(report->stable_step, tally->stable_step);
    lam_add_error_sums(error, &tally->error);
    report->has_impact = report->has_impact || tally->has_impact;
    if (tally->tension > report->tension) {
      report->tension = tally->tension;
      report->tension_cell = self->first_cell + tally->tension_cell;
    }
  }
  if (!stage->step.measure_error) {
    return;
  }
  const double pressure_shift = error->mean_pressure / error->compliance;
  const double velocity_shift = error->mean_velocity / self->total_mass;
  error->signal_squared = fmax(error->signal_squared - pressure_shift * error->mean_pressure -
                                   velocity_shift * error->mean_velocity,
                               0);
  error->mean_pressure = stage->step.mean_pressure + pressure_shift;
  error->mean_velocity = stage->step.mean_velocity + velocity_shift;
  error->scale_squared += self->total_mass * lam_square(error->mean_velocity);
  error->crossing_time = error->error_squared > 0 ? error->crossing_time / error->error_squared : 0;
}

void lam_sdirk_step(lam_implicit *self, const lam_step *step, const lam_state *from, lam_state *to,
                    lam_step_report *report) {
  lam_stage *stage = &self->stage;
  const butcher_table *table = &tables[step->rescue ? 0 : stage->settings->time_order - 1];
  const double diagonal = table->a[0][0];
  stage->step = *step;
  stage->dt = diagonal * step->size;
  stage->stage_count = table->stages;
  stage->first_share = diagonal / table->a[table->stages - 1][0];
  stage->error_weight = table->stages > 1 ? 1 / diagonal : 0;
  point_at(self, from, &stage->start, &stage->past);
  point_at(self, to, &stage->output, &stage->history);

  lam_ledger input_gain = {0}; /* since the start of the step */
  for (int k = 0; k < table->stages; ++k) {
    stage->is_first = k == 0;
    stage->is_last = k == table->stages - 1;
    stage->input = stage->is_first ? stage->start : stage->next_input;
    stage->guess = stage->is_first ? stage->start.pressure : stage->output.pressure;
    if (!stage->is_last) {
      stage->weights = weights_after(table, k);
    }
    if (lam_is_curved(stage->physics)) {
      LAM_SWEEP(stage, LAM_KERNELS(lam_step_kernels, stage)->find_areas);
    }
    const lam_ledger input_ledger = lam_mix_ledgers(&from->ledger, 1, &input_gain, 1);
    lam_prepare_ends(stage, self->outside, &input_ledger,
                     step->time + stage_end(table, k) * step->size);

    ++report->stages;
    const lam_tally *fault = self->solve_stage(stage, &report->iterations);
    if (fault) {
      report_fault(self, fault, report);
      return;
    }
    lam_ledger output_gain = input_gain;
    lam_account_for_ends(stage, self->outside, &output_gain);
    to->ledger = lam_mix_ledgers(&from->ledger, 1, &output_gain, 1);
    input_gain =
        lam_mix_ledgers(&input_gain, stage->weights.input, &output_gain, stage->weights.output);
  }
  report_success(self, to, report);
}

#include "stepping/restart.h"

#include "stepping/run.h"
#include "support/error.h"
#include "support/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct stored_number {
  const char *name;
  size_t offset; /* in a lam_moment */
  double low;
  double high;
} stored_number;

#define CLOCK(member) offsetof(lam_moment, clock.member)
#define LEDGER(member) offsetof(lam_moment, state.ledger.member)
#define ANY -1e300, 1e300
#define NOT_NEGATIVE 0, 1e300
#define COUNT 0, 1e15

static const stored_number stored_numbers[] = {
    {"Time", CLOCK(time), NOT_NEGATIVE},
    {"NextStep", CLOCK(next_step), NOT_NEGATIVE},
    {"StableStep", CLOCK(stable_step), NOT_NEGATIVE},
    {"Steps", CLOCK(steps), COUNT},
    {"RejectedSteps", CLOCK(rejected_steps), COUNT},
    {"Stages", CLOCK(stages), COUNT},
    {"Iterations", CLOCK(iterations), COUNT},
    {"TinyFailures", CLOCK(tiny_failures), COUNT},
    {"MeanPressure", CLOCK(mean_pressure), ANY},
    {"MeanVelocity", CLOCK(mean_velocity), ANY},
    {"FirstMeanPressure", CLOCK(first_mean_pressure), ANY},
    {"StrongestSignal", CLOCK(strongest_signal), NOT_NEGATIVE},
    {"LeftShift", LEDGER(left_shift), ANY},
    {"RightShift", LEDGER(right_shift), ANY},
    {"MomentumGain", LEDGER(momentum), ANY},
    {"EnergyGain", LEDGER(energy), ANY},
    {"LeftWake", LEDGER(left_wake), ANY},
    {"RightWake", LEDGER(right_wake), ANY},
    {"HasFronts", CLOCK(has_fronts), 0, 1},
    {"ImpactTime", CLOCK(impact_time), NOT_NEGATIVE},
    {"Tension", CLOCK(tension), NOT_NEGATIVE},
    {"TensionCell", CLOCK(tension_cell), COUNT},
    {"QuietLeftCells", offsetof(lam_moment, state.quiet_cells[0]), COUNT},
    {"QuietRightCells", offsetof(lam_moment, state.quiet_cells[1]), COUNT},
};

int lam_restart_number_count(void) { return (int)(sizeof stored_numbers / sizeof *stored_numbers); }

const char *lam_restart_number_name(int number) { return stored_numbers[number].name; }

static void get_numbers(const lam_moment *moment, double *numbers) {
  for (int k = 0; k < lam_restart_number_count(); ++k) {
    memcpy(&numbers[k], (const char *)moment + stored_numbers[k].offset, sizeof(double));
  }
}

void lam_restart_get_numbers(const lam_run *run, double *numbers) {
  get_numbers(&run->step, numbers);
}

void lam_restart_default_numbers(const lam_run *run, double *numbers) {
  get_numbers(&(lam_moment){.clock = run->step.clock, .state.ledger = run->step.state.ledger},
              numbers);
}

int lam_restart_array_count(const lam_run *run) { return run->stepper->type->array_count; }

const char *lam_restart_array_name(const lam_run *run, int array) {
  return run->stepper->type->array_names[array];
}

void lam_restart_get_array(lam_run *run, int array, double *values) {
  run->stepper->type->export_array(run->stepper, &run->step.state, run->step.clock.time, array,
                                   values);
}

static lam_status check_admissible(const lam_run *run, lam_error *error) {
  const lam_stepper *stepper = run->stepper;
  for (int64_t first = 0; first < stepper->cell_count; first += LAM_BATCH_SIZE) {
    const int count = (int)fmin((double)(stepper->cell_count - first), LAM_BATCH_SIZE);
    lam_cell_batch cells;
    stepper->type->read(stepper, &run->step.state, run->step.clock.time, first, count, &cells);
    for (int k = 0; k < count; ++k) {
      if (!(cells.volume[k] > 0 &&
            (stepper->mesh->general || cells.pressure[k] + cells.stiffness[k] > 0))) {
        return LAM_FAIL(error, LAM_INVALID_INPUT,
                        "The stored state is damaged: in cell %" PRId64
                        " the volume or p + Pi is not positive.",
                        first + k);
      }
    }
  }
  return LAM_OK;
}

static lam_status load(lam_run *run, const double *numbers, lam_restart_reader read_array,
                       void *context, double *values, lam_error *error) {
  for (int k = 0; k < lam_restart_number_count(); ++k) {
    const stored_number *number = &stored_numbers[k];
    LAM_TRY(lam_check_number(number->name, numbers[k], number->low, number->high, error));
    memcpy((char *)&run->step + number->offset, &numbers[k], sizeof(double));
  }
  const lam_stepper *stepper = run->stepper;
  for (int array = 0; array < stepper->type->array_count; ++array) {
    const char *name = stepper->type->array_names[array];
    LAM_TRY(read_array(name, values, context, error));
    for (int64_t k = 0; k <= stepper->cell_count; ++k) {
      LAM_TRY(lam_check_number(name, values[k], ANY, error));
    }
    stepper->type->import_array(stepper, values, array, &run->step.state);
  }
  return check_admissible(run, error);
}

lam_status lam_restart_resume(lam_run *run, const double *numbers, lam_restart_reader read_array,
                              void *context, lam_error *error) {
  double *values = lam_new_doubles((size_t)run->stepper->cell_count + 1);
  if (!values) {
    return LAM_NO_MEMORY(error, run->stepper->cell_count);
  }
  const lam_status status = load(run, numbers, read_array, context, values, error);
  free(values);
  if (status != LAM_OK) {
    lam_rewind(run);
    return status;
  }
  lam_adopt_step(run);
  /* The file may come from another processor, whose steps differ from those computed here. */
  lam_checkpoints_release(&run->checkpoints);
  lam_checkpoints_pin(&run->checkpoints, &run->step);
  return LAM_OK;
}

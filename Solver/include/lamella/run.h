/* Solving a problem. A frame depends on the problem, the settings and its time, nothing else:
 * times may be asked for in any order and give the same bits. One thread uses a run at a time. */
#ifndef LAMELLA_RUN_H
#define LAMELLA_RUN_H

#include "lamella/problem.h"
#include "lamella/settings.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lam_run lam_run;

typedef enum lam_field {
  /* One value a face: cell count + 1. */
  LAM_FIELD_FACE_POSITION = 0,
  LAM_FIELD_FACE_MASS_COORDINATE,
  LAM_FIELD_FACE_VELOCITY,
  /* One value a cell. Energies are specific; materials and layers count from 0. */
  LAM_FIELD_DENSITY,
  LAM_FIELD_VELOCITY,
  LAM_FIELD_PRESSURE,
  LAM_FIELD_SPECIFIC_VOLUME,
  LAM_FIELD_INTERNAL_ENERGY,
  LAM_FIELD_TOTAL_ENERGY,
  LAM_FIELD_SOUND_SPEED,
  LAM_FIELD_MATERIAL,
  LAM_FIELD_LAYER,
  LAM_FIELD_GAMMA,
  LAM_FIELD_STIFFNESS,
  LAM_FIELD_POSITION,
  LAM_FIELD_MASS_COORDINATE,
  LAM_FIELD_CELL_MASS,
  LAM_FIELD_PEAK_PRESSURE,   /* the highest pressure at any step so far */
  LAM_FIELD_IMPULSE,         /* time integral of the pressure less its initial value */
  LAM_FIELD_VOLUME_FRACTION, /* of material 0; on a fixed grid only */
  /* With substances only. Peaks and impulses are then those of the stress. */
  LAM_FIELD_STRESS,         /* along x, positive in compression */
  LAM_FIELD_PLASTIC_STRAIN, /* equivalent */
  LAM_FIELD_DAMAGE,         /* 1 where cavitated, spalled or a gap, else 0 */
  LAM_FIELD_TEMPERATURE,    /* of gases; 0 elsewhere */
  LAM_FIELD_COUNT
} lam_field;

typedef enum lam_field_use {
  LAM_FIELD_ABSENT = 0,
  LAM_FIELD_STATIC = 1, /* the same in every frame */
  LAM_FIELD_CHANGING = 2
} lam_field_use;

/* Counts from time 0 to the current frame. */
typedef struct lam_statistics {
  int64_t steps;
  int64_t rejected_steps;
  int64_t stages;
  int64_t iterations;   /* tridiagonal solves */
  double solve_seconds; /* wall time; the one figure that differs between runs */
} lam_statistics;

/* The change of each total, less what the boundaries supplied, relative to the total. */
typedef struct lam_balance {
  double volume_drift;
  /* Relative to sqrt(2 mass energy), since the total may be 0. In curved geometry, where momentum
   * along x is not conserved, it is 0. */
  double momentum_drift;
  double energy_drift;
} lam_balance;

typedef struct lam_cell_sample {
  double density;
  double velocity;
  double pressure; /* the stress along x */
  double peak_pressure;
  double impulse;
} lam_cell_sample;

/* The array name that users see, such as "Density". */
const char *lam_field_name(lam_field field);
bool lam_field_is_on_faces(lam_field field);
/* Whether some runs lack it. */
bool lam_field_is_optional(lam_field field);

/* Everything that lam_run_create refuses without building the mesh. */
lam_status lam_run_check(const lam_problem *problem, const lam_settings *settings,
                         lam_error *error);

/* The cells that a run of this set-up will have; 0 if an automatic mesh has yet to be chosen. */
int64_t lam_planned_cell_count(const lam_problem *problem, const lam_settings *settings);

/* The new run's current frame is at time 0. */
lam_status lam_run_create(const lam_problem *problem, const lam_settings *settings, lam_run **run,
                          lam_error *error);
/* An automatic mesh is chosen here, by trial runs, so this may take seconds. lam_run_problem then
 * has its spacing. `progress` may be null. */
lam_status lam_run_create_with_progress(const lam_problem *problem, const lam_settings *settings,
                                        const lam_progress *progress, lam_run **run,
                                        lam_error *error);
/* The same problem with half the cells in each layer, and steps to match. */
lam_status lam_run_create_companion(const lam_run *run, lam_run **companion, lam_error *error);
void lam_run_destroy(lam_run *run);

/* Makes the frame at `time` current. After a failure the current frame is the last one reached.
 * `progress` may be null. */
lam_status lam_run_seek(lam_run *run, double time, const lam_progress *progress, lam_error *error);

/* Makes the end of the next step current, or `end_time` if that comes first. */
lam_status lam_run_step(lam_run *run, double end_time, lam_error *error);

const lam_problem *lam_run_problem(const lam_run *run);
const lam_settings *lam_run_settings(const lam_run *run);
int64_t lam_run_cell_count(const lam_run *run);
lam_field_use lam_run_field_use(const lam_run *run, lam_field field);

/* The current frame. */
double lam_run_time(const lam_run *run);
lam_statistics lam_run_statistics(const lam_run *run);
lam_cell_sample lam_run_sample(const lam_run *run, int64_t cell);
void lam_run_read_field(const lam_run *run, lam_field field, double *values);

/* Whether any cell of the layer has cavitated or spalled so far. A gap has. */
bool lam_run_layer_has_failed(const lam_run *run, int64_t layer);

enum { LAM_NOTES_SIZE = 4096 };

/* Why the run is in doubt up to its current frame, with the cures, one reason a line. Empty for a
 * sound run. */
void lam_run_notes(const lam_run *run, char notes[LAM_NOTES_SIZE]);

/* The absolute error to expect in a run's value, given its companion's. */
double lam_error_bar(double value, double companion_value);

/* Fills, in one pass, fields[f] for each f < field_count where it is not null, and `balance`
 * unless null. */
void lam_run_read(const lam_run *run, double *const *fields, int field_count, lam_balance *balance);

#ifdef __cplusplus
}
#endif
#endif

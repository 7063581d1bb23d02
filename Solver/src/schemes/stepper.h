/* What every scheme offers the run. The run owns the states and chooses the steps. A stepper holds
 * only the mesh and scratch space, so a step is a pure function of its arguments. */
#ifndef LAMELLA_SCHEMES_STEPPER_H
#define LAMELLA_SCHEMES_STEPPER_H

#include "mesh/mesh.h"

#include <stddef.h>

/* What has passed through the two ends since time 0. */
typedef struct lam_ledger {
  double left_shift; /* the volume that each end has swept; 0 on a fixed grid */
  double right_shift;
  double momentum; /* gained by the fluid */
  double energy;
  /* Beyond a curved open end, the velocity that a wave leaves behind once its pressure has gone. */
  double left_wake;
  double right_wake;
} lam_ledger;

static inline lam_ledger lam_mix_ledgers(const lam_ledger *a, double weight_a, const lam_ledger *b,
                                         double weight_b) {
  return (lam_ledger){weight_a * a->left_shift + weight_b * b->left_shift,
                      weight_a * a->right_shift + weight_b * b->right_shift,
                      weight_a * a->momentum + weight_b * b->momentum,
                      weight_a * a->energy + weight_b * b->energy,
                      weight_a * a->left_wake + weight_b * b->left_wake,
                      weight_a * a->right_wake + weight_b * b->right_wake};
}

typedef struct lam_state {
  lam_ledger ledger;
  double quiet_cells[2]; /* at each end, which the scheme has left out so far; see mesh/quiet.h */
  double *values;        /* stepper->state_size numbers, 64-byte aligned, zeroed at first */
} lam_state;

typedef struct lam_step {
  double time; /* at the start */
  double size;
  double stable_step; /* at CFL 1, from the start */
  int threads;
  bool measure_error; /* implicit schemes: fill lam_step_report.error */
  bool rescue;        /* take this one step at first order; see lam_stepper_type.rescues */
  bool has_fronts;    /* some step so far has held a front a few cells wide */
  double impact_time; /* of the last step with lam_step_report.has_impact, or 0 */
  /* Means from the step before. Sums are taken about them, so that weak waves survive round-off. */
  double mean_pressure;
  double mean_velocity;
} lam_step;

typedef enum lam_fault {
  LAM_FAULT_NONE = 0,
  LAM_FAULT_VOLUME,    /* the volume is not positive, or not a number */
  LAM_FAULT_PRESSURE,  /* p + Pi is not positive, or not a number */
  LAM_FAULT_ITERATION, /* a stage did not converge */
  LAM_FAULT_VACUUM     /* the fluid has parted; no smaller step can help */
} lam_fault;

/* Sums over the mass in the acoustic energy norm, |Q|^2 = p^2 / a^2 + u^2. */
typedef struct lam_step_error {
  double error_squared;  /* of the step's local error */
  double crossing_time;  /* dm / a, averaged with the squared error as weight */
  double signal_squared; /* of the departure from the means */
  double scale_squared;  /* of the state itself, which sets the size of round-off */
  double compliance;     /* sum of dm / a^2 */
  double mean_pressure;  /* weighted by compliance */
  double mean_velocity;
  double volume_change; /* the largest |V_new - V_old| / min(V_new, V_old) */
} lam_step_error;

typedef struct lam_step_report {
  lam_fault fault; /* if set, the new state is void and the run tries a smaller step */
  int64_t fault_cell;
  double stable_step;  /* the step at CFL 1 from the new state */
  double longest_step; /* that may follow, whatever the step control; 0 for no limit */
  int stages;
  int iterations;
  lam_step_error error;
  double tension; /* the greatest that nothing relieves, if the scheme looks for it; else 0 */
  int64_t tension_cell;
  bool has_impact; /* a gap has closed for the first time */
} lam_step_report;

enum { LAM_BATCH_SIZE = 256 };

/* Neighbouring cells of a state, from which the run derives every field. */
typedef struct lam_cell_batch {
  double face_velocity[LAM_BATCH_SIZE + 1];
  double mass[LAM_BATCH_SIZE];
  double volume[LAM_BATCH_SIZE]; /* specific */
  double velocity[LAM_BATCH_SIZE];
  double kinetic_energy[LAM_BATCH_SIZE]; /* specific, as the scheme counts it */
  double pressure[LAM_BATCH_SIZE];       /* the stress along x */
  double gamma[LAM_BATCH_SIZE];
  double stiffness[LAM_BATCH_SIZE];
  double material[LAM_BATCH_SIZE];
  double layer[LAM_BATCH_SIZE];
  double peak_pressure[LAM_BATCH_SIZE];
  double impulse[LAM_BATCH_SIZE];
  double volume_fraction[LAM_BATCH_SIZE]; /* on a fixed grid only */
  double sound_speed[LAM_BATCH_SIZE];     /* likewise: a mixture's is not that of gamma and Pi */

  /* On a general mesh only. */
  double energy[LAM_BATCH_SIZE]; /* specific, internal */
  double deviator[LAM_BATCH_SIZE];
  double plastic_strain[LAM_BATCH_SIZE];
  double damage[LAM_BATCH_SIZE]; /* see material/stress.h */
} lam_cell_batch;

/* The kinds of problem for which a scheme with all physics compiles its kernels. */
typedef enum lam_physics {
  LAM_PLANAR_GAS = 0,
  LAM_PLANAR_GENERAL = 1,
  LAM_CURVED_GAS = 2,
  LAM_CURVED_GENERAL = 3
} lam_physics;

static inline lam_physics lam_physics_of(const lam_mesh *mesh) {
  return (lam_physics)(mesh->general + 2 * (mesh->shape.kind != LAM_GEOMETRY_PLANAR));
}

LAM_INLINE bool lam_is_general(lam_physics physics) { return physics & LAM_PLANAR_GENERAL; }
LAM_INLINE bool lam_is_curved(lam_physics physics) { return physics & LAM_CURVED_GAS; }
LAM_INLINE bool lam_has_strength(lam_physics physics) { return physics == LAM_PLANAR_GENERAL; }

/* Evaluates `call` with `physics` a constant of the given value. The compiler so makes a copy for
 * each value, without the code of the others. */
#define LAM_PHYSICS_CASE(value, call)                                                              \
  case value: {                                                                                    \
    const lam_physics physics = value;                                                             \
    call;                                                                                          \
    break;                                                                                         \
  }
#define LAM_WITH_PHYSICS(value, call)                                                              \
  switch (value) {                                                                                 \
    LAM_PHYSICS_CASE(LAM_PLANAR_GAS, call)                                                         \
    LAM_PHYSICS_CASE(LAM_PLANAR_GENERAL, call)                                                     \
    LAM_PHYSICS_CASE(LAM_CURVED_GAS, call)                                                         \
    LAM_PHYSICS_CASE(LAM_CURVED_GENERAL, call)                                                     \
  }

typedef struct lam_stepper lam_stepper;

typedef struct lam_stepper_type {
  bool implicit;
  bool fixed_grid;
  bool all_physics; /* every law, strength, failure and geometry; otherwise planar stiffened gas */
  /* A failed step may be tried again at first order, which always heats. A cell of such a scheme
   * loses its heat only by expanding. */
  bool rescues;
  bool is_last_resort;      /* after its breakdown, no other scheme is worth recommending */
  int extra_bytes_per_cell; /* beyond the 300 that suffice for most schemes */

  /* Refuses, by name, a setting that the scheme cannot honour. Both have passed their own checks.
   */
  lam_status (*check)(const lam_problem *problem, const lam_settings *settings, lam_error *error);
  /* The problem and the settings outlive the stepper. */
  lam_status (*create)(const lam_problem *problem, const lam_settings *settings,
                       lam_stepper **stepper, lam_error *error);
  void (*destroy)(lam_stepper *stepper);

  /* Writes the state at time 0 and returns its step at CFL 1. */
  double (*start)(lam_stepper *stepper, lam_state *state);
  /* One step, peaks and impulses included. `report` arrives zeroed. May rearrange `from`, but
   * leaves its cells as they were. */
  void (*attempt)(lam_stepper *stepper, const lam_step *step, const lam_state *from, lam_state *to,
                  lam_step_report *report);
  /* Cells first .. first + count - 1, with count <= LAM_BATCH_SIZE, of the state at `time`. */
  void (*read)(const lam_stepper *stepper, const lam_state *state, double time, int64_t first,
               int count, lam_cell_batch *batch);

  /* A state as named arrays of cell_count + 1 values from left to right, cell arrays ending in a 0.
   * Stored files hold these, so names and meanings must not change. */
  int array_count;
  const char *const *array_names;
  void (*export_array)(const lam_stepper *stepper, const lam_state *state, double time, int array,
                       double *values);
  void (*import_array)(const lam_stepper *stepper, const double *values, int array,
                       lam_state *state);
} lam_stepper_type;

/* The first member of each scheme's own structure. */
struct lam_stepper {
  const lam_stepper_type *type;
  int64_t cell_count;
  size_t state_size;
  const lam_mesh *mesh;
};

static inline int64_t lam_solved_cells(const lam_stepper *stepper, const lam_state *state) {
  return stepper->cell_count - (int64_t)(state->quiet_cells[0] + state->quiet_cells[1]);
}

/* Null for a value that names no scheme. */
const lam_stepper_type *lam_stepper_type_of(lam_scheme scheme);

#endif

/* One implicit Euler stage, as its kernels see it. Every array is in the interleaved layout. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_STAGE_H
#define LAMELLA_SCHEMES_IMPLICIT_STAGE_H

#include "schemes/implicit/media.h"
#include "schemes/stepper.h"
#include "tridiagonal/tridiagonal.h"

/* The state of a plain stiffened gas holds pressure and no energy. Its increments follow from the
 * energy balance, so energy is conserved all the same. */
typedef struct lam_fluid {
  double *volume;
  double *velocity; /* on faces */
  double *pressure; /* the stress along x */
  double *energy;   /* general: internal */
  double *enclosed; /* curved: the volume within each face */
} lam_fluid;

/* What a cell remembers of its past. */
typedef struct lam_history {
  double *peak;
  double *integral;
  double *damage;   /* general */
  double *deviator; /* with strength */
  double *plastic_strain;
} lam_history;

/* An end face of a line that is not periodic. During a stage it obeys
 * u = velocity + inward dt inverse_face_mass (outer_pressure - pressure of its cell). */
typedef struct lam_end {
  ptrdiff_t face;
  ptrdiff_t cell;
  double inward; /* 1 at the left end, -1 at the right */
  double area;
  double velocity;
  double outer_pressure;
  double face_pressure; /* once the stage is solved: what the outside exerts on the face */
  double wake_rate;     /* of an open end; see lam_wake_rate */
} lam_end;

/* Weights that form the next stage's input: start + input (input - start) + output (output -
 * start). */
typedef struct lam_stage_weights {
  double input;
  double output;
} lam_stage_weights;

/* One block's part of every sum, so that the order of adding does not depend on the threads. */
typedef struct lam_tally {
  lam_fault fault;
  int64_t fault_cell;
  double stable_step;
  double tension;
  int64_t tension_cell;
  bool has_impact;
  lam_step_error error; /* sums, not yet means */
} lam_tally;

LAM_INLINE void lam_add_error_sums(lam_step_error *total, const lam_step_error *part) {
  total->error_squared += part->error_squared;
  total->crossing_time += part->crossing_time;
  total->signal_squared += part->signal_squared;
  total->scale_squared += part->scale_squared;
  total->compliance += part->compliance;
  total->mean_pressure += part->mean_pressure;
  total->mean_velocity += part->mean_velocity;
  total->volume_change = lam_max(part->volume_change, total->volume_change);
}

/* What only the conservative scheme needs. */
typedef struct lam_conservative_work {
  float *conducts;   /* 1 on faces inside a layer, else 0 */
  double heat_share; /* of the step's conducted heat in this stage's input */
  bool starts_with_fronts;
  bool start_would_ring;
  double age;            /* the time since a start that is damped; huge if there has been none */
  double has_fronts;     /* 1 or 0 */
  double pressure_range; /* that the initial state and the loads suggest */
  double *linear;        /* coefficients of the artificial viscosity; see lam_viscous_stress */
  double *quadratic;
} lam_conservative_work;

/* What only the filtered scheme needs. */
typedef struct lam_filtered_work {
  double *left_weight;        /* of the left in the paper's interpolation to a cell */
  double *candidate;          /* the volume before filtering */
  double *target;             /* the volume that extra diffusion starts from */
  double *correction;         /* what the filter added in earlier outer passes */
  double *conserved_pressure; /* from the energy balance alone */
  double *blend_weight;       /* of the wave equation's pressure */
  double strength;            /* at 0, the candidate volume is the output */
  bool blends;                /* spikes take the wave equation's pressure */
  bool corrected;             /* this is not the first outer pass */
} lam_filtered_work;

typedef struct lam_stage {
  lam_layout layout;
  bool periodic;
  lam_physics physics;
  const lam_settings *settings;
  const lam_shape *shape;

  double *mass;
  double *inverse_mass;
  double *inverse_face_mass; /* of the face's mass per area */
  double *area;              /* curved: of each face, held through the stage */
  double *gamma;             /* plain gas */
  double *stiffness;
  lam_media media; /* general */

  lam_step step;
  double dt; /* of the stage */
  bool is_first;
  bool is_last;
  bool may_iterate_again; /* so a test can stop at its first fault */
  int stage_count;
  double first_share;  /* what is added to the first stage enters the step divided by this */
  double error_weight; /* the step's error is error_weight (output - input) - (output - start) */
  lam_stage_weights weights;
  lam_end ends[2];

  lam_fluid start; /* of the step */
  lam_fluid input; /* an extrapolation, which need not be admissible */
  lam_fluid output;
  lam_fluid next_input;
  double *guess; /* an admissible pressure near the output's */
  lam_history past;
  lam_history history;

  double *unknown; /* the pressure that drives the faces */
  lam_tridiagonal system;
  lam_conservative_work conservative;
  lam_filtered_work filtered;
  lam_tally *tallies;
} lam_stage;

/* Of a block's cells at an iterate, as in lam_response and lam_deviator. */
typedef struct lam_responses {
  double modulus[LAM_BLOCK_ROOM];
  double relief[LAM_BLOCK_ROOM];
  double deviator[LAM_BLOCK_ROOM];
  double excess[LAM_BLOCK_ROOM];
  double crowding[LAM_BLOCK_ROOM]; /* see lam_crowding_from */
} lam_responses;

/* What a kernel hands to a later one in the same sweep and thread. The arrays are of one block. */
typedef struct lam_scratch {
  alignas(64) double density[LAM_BLOCK_ROOM];
  double swapped_mass[LAM_BLOCK_ROOM];  /* conservative: by heat conduction */
  double target_offset[LAM_BLOCK_ROOM]; /* filtered: target less candidate */
  lam_responses responses;              /* general: from the test, for the step's ending */
  lam_terms_row input_terms[LAM_BLOCK_ROOM / LAM_LANES]; /* general: from the guess */
  bool has_fault;                                        /* so far in this sweep and thread */
} lam_scratch;

LAM_INLINE lam_terms_row *lam_input_terms(lam_scratch *scratch, int row) {
  return &scratch->input_terms[row + LAM_HALO];
}

/* Arguments come by pointer and are copied, which tells the compiler that no store changes them. */
typedef void (*lam_kernel)(const lam_stage *shared, const lam_block *block, lam_scratch *scratch);

#define LAM_KERNEL(name)                                                                           \
  static void name(const lam_stage *shared, const lam_block *block,                                \
                   __attribute__((unused)) lam_scratch *scratch)
#define LAM_KERNEL_FOR_ALL_PHYSICS(name, call)                                                     \
  LAM_KERNEL(name) { LAM_WITH_PHYSICS(shared->physics, call) }

/* Runs the kernels, a null-terminated list, on each block in turn while it is in the cache. Kernels
 * that fetch the halo of an array need a later sweep than the one that wrote it. Returns the tally
 * of the leftmost block with a fault, or null. */
const lam_tally *lam_sweep(const lam_stage *stage, const lam_kernel *kernels);
#define LAM_SWEEP(stage, ...) lam_sweep(stage, (const lam_kernel[]){__VA_ARGS__, NULL})

static inline void lam_fill_ghosts_of(const lam_stage *stage, double *cells) {
  lam_fill_ghost_cells(&stage->layout, stage->periodic, cells);
}

static inline void lam_fill_ghost_faces(const lam_stage *stage, double *velocity) {
  if (lam_is_curved(stage->physics)) {
    lam_fill_ghost_flows(&stage->layout, stage->periodic, stage->area, velocity);
  } else {
    lam_fill_ghost_velocities(&stage->layout, stage->periodic, velocity);
  }
}

/* Kernels note the last faulty row of each lane, or -1. */
LAM_INLINE void lam_clear_faults(double *fault_rows) {
  LAM_FOR_LANES (lane) {
    fault_rows[lane] = -1;
  }
}

LAM_INLINE void lam_require(bool condition, const lam_block *block, int row, int lane,
                            double *fault_rows) {
  const double noted = condition ? fault_rows[lane] : (double)row;
  fault_rows[lane] = lam_is_cell(block, row, lane) ? noted : fault_rows[lane];
}

LAM_INLINE bool lam_has_faults(const double *fault_rows) {
  int count = 0;
  for (int lane = 0; lane < LAM_LANES; ++lane) {
    count += fault_rows[lane] >= 0;
  }
  return count > 0;
}

LAM_INLINE void lam_tally_faults(const lam_stage *stage, const lam_block *block,
                                 const double *fault_rows, lam_fault fault) {
  lam_tally *tally = &stage->tallies[block->index];
  for (int lane = 0; lane < LAM_LANES && !tally->fault; ++lane) {
    if (fault_rows[lane] >= 0) {
      tally->fault = fault;
      tally->fault_cell = (block->index * LAM_LANES + lane) * block->rows + (int)fault_rows[lane];
    }
  }
}

#endif

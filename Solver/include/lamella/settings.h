/* How a problem is solved. Start from lam_default_settings(), so that new fields get a value. */
#ifndef LAMELLA_SETTINGS_H
#define LAMELLA_SETTINGS_H

#include "lamella/status.h"

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LAM_MAX_STEPS 1000000000
#define LAM_MAX_FRAMES 100000
#define LAM_MAX_THREADS 1024

typedef enum lam_scheme {
  LAM_SCHEME_FILTERED = 0,
  LAM_SCHEME_CONSERVATIVE = 1,
  LAM_SCHEME_EXPLICIT = 2,
  LAM_SCHEME_EULERIAN = 3,
  LAM_SCHEME_HOMOGENISED = 4,
  LAM_SCHEME_EULERIAN_SEMI_IMPLICIT = 5,
  LAM_SCHEME_HOMOGENISED_SEMI_IMPLICIT = 6
} lam_scheme;

typedef enum lam_step_control {
  LAM_STEP_CFL = 0,
  LAM_STEP_ADAPTIVE = 1, /* the explicit schemes then step at CFL 0.8 */
  LAM_STEP_FIXED = 2
} lam_step_control;

typedef enum lam_mesh_kind {
  LAM_MESH_UNIFORM_MASS = 0,
  LAM_MESH_UNIFORM_SPACE = 1,
  LAM_MESH_GRADED = 2,
  LAM_MESH_INPUT = 3,    /* the cells of the problem's profile; cell_count is ignored */
  LAM_MESH_AUTOMATIC = 4 /* refined until it reaches `accuracy`; cell_count is ignored */
} lam_mesh_kind;

typedef enum lam_riemann_solver {
  LAM_RIEMANN_EXACT = 0,
  LAM_RIEMANN_ACOUSTIC = 1
} lam_riemann_solver;

typedef enum lam_instruction_set {
  LAM_INSTRUCTIONS_BEST = 0,
  LAM_INSTRUCTIONS_BASELINE = 1,
  LAM_INSTRUCTIONS_AVX2 = 2,
  LAM_INSTRUCTIONS_AVX512 = 3
} lam_instruction_set;

typedef struct lam_settings {
  lam_scheme scheme;
  int time_order; /* 1 to 3: SDIRK or SSPRK, by scheme */

  lam_mesh_kind mesh;
  int64_t cell_count;

  lam_step_control step_control;
  double cfl;
  int ramp_steps;    /* steps over which the CFL number grows linearly; 0 for no ramp */
  double ramp_start; /* fraction of the CFL number in the first step */
  double tolerance;  /* of LAM_STEP_ADAPTIVE */
  double time_step;  /* of LAM_STEP_FIXED */
  int64_t max_steps;

  double iteration_tolerance; /* implicit schemes: relative pressure residual of a stage */

  /* LAM_SCHEME_FILTERED only */
  int outer_passes;
  int energy_diffusion_order; /* 1 or 2 */
  bool volume_filter;
  bool pressure_filter;
  bool extra_diffusion;

  lam_riemann_solver riemann_solver; /* LAM_SCHEME_EXPLICIT only */

  /* Instruction sets agree to the iteration tolerance. The last two never change a bit. */
  lam_instruction_set instructions;
  int threads;              /* 0 for automatic; a small mesh uses fewer */
  int checkpoint_megabytes; /* memory for going back in time */

  /* LAM_MESH_AUTOMATIC only */
  double end_time; /* until which the accuracy has to hold */
  double accuracy; /* relative: of each layer's peak and impulse, and of the last frame */
  double max_work; /* in cell-steps, trial runs included */
} lam_settings;

/* The conservative scheme, second order, adaptive steps, 1000 cells uniform in space. */
lam_settings lam_default_settings(void);

lam_status lam_settings_check(const lam_settings *settings, lam_error *error);

/* The widest instruction set that this processor and this build both have. */
lam_instruction_set lam_best_instruction_set(void);

/* The name that users see, such as "Implicit Filtered"; null for an unknown value. */
const char *lam_scheme_name(lam_scheme scheme);

/* The frame_count evenly spaced times from 0 to end_time, both included. */
lam_status lam_frame_times_check(double end_time, int64_t frame_count, lam_error *error);
double lam_frame_time(double end_time, int64_t frame_count, int64_t frame);

#ifdef __cplusplus
}
#endif
#endif

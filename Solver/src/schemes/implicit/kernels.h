/* The kernels of the implicit schemes, one table for each kernel file and instruction set. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_KERNELS_H
#define LAMELLA_SCHEMES_IMPLICIT_KERNELS_H

#include "schemes/implicit/cell.h"

/* Both schemes. */
typedef struct lam_step_kernels {
  lam_kernel drive_faces; /* output velocities from the unknown pressure */
  lam_kernel correct;     /* adds the solve's increment to both */
  lam_kernel extrapolate_conservative;
  lam_kernel extrapolate_filtered;
  lam_kernel find_areas; /* curved: and the faces' masses per area */
} lam_step_kernels;

typedef struct lam_ending_kernels {
  lam_kernel record;  /* the cells' histories and the stable step */
  lam_kernel measure; /* the same, and the step's error */
} lam_ending_kernels;

typedef struct lam_viscosity_kernels {
  lam_kernel guess; /* the viscosity at the input, and the unknown pressure that goes with it */
  lam_kernel conduct_heat;
  lam_kernel find_shocks; /* the viscosity again, at the first iterate */
} lam_viscosity_kernels;

typedef struct lam_conservative_kernels {
  lam_kernel linearise_at_guess;
  lam_kernel test_iterate;
  lam_kernel linearise;
} lam_conservative_kernels;

typedef struct lam_wave_kernels {
  lam_kernel guess;
  lam_kernel linearise_at_guess;
  lam_kernel test_iterate;
  lam_kernel linearise;
  lam_kernel keep_correction;
} lam_wave_kernels;

typedef struct lam_volume_filter_kernels {
  lam_kernel find_targets;
  lam_kernel find_inner_targets; /* for smooth_targets, which needs a later sweep */
  lam_kernel smooth_targets;
  lam_kernel redistribute;
} lam_volume_filter_kernels;

typedef struct lam_energy_kernels {
  lam_kernel balance;
  lam_kernel blend;
} lam_energy_kernels;

LAM_DECLARE_VARIANTS(lam_step_kernels, lam_step_kernels);
LAM_DECLARE_VARIANTS(lam_conservative_kernels, lam_conservative_kernels);
LAM_DECLARE_VARIANTS(lam_wave_kernels, lam_wave_kernels);
LAM_DECLARE_VARIANTS(lam_volume_filter_kernels, lam_volume_filter_kernels);
LAM_DECLARE_VARIANTS(lam_energy_kernels, lam_energy_kernels);
LAM_DECLARE_VARIANTS(lam_ending_kernels, lam_ending_kernels);
LAM_DECLARE_VARIANTS(lam_viscosity_kernels, lam_viscosity_kernels);

#define LAM_KERNELS(name, stage) LAM_PICK_VARIANT(name, (stage)->settings->instructions)

static inline lam_kernel lam_step_ending(const lam_stage *stage) {
  const lam_ending_kernels *kernels = LAM_KERNELS(lam_ending_kernels, stage);
  return stage->step.measure_error ? kernels->measure : kernels->record;
}

#endif

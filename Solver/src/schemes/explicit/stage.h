/* One stage of the explicit scheme: next = (1 - weight) start + weight (current + dt L(current)).
 */
#ifndef LAMELLA_SCHEMES_EXPLICIT_STAGE_H
#define LAMELLA_SCHEMES_EXPLICIT_STAGE_H

#include "material/stress.h"
#include "material/wave_curve.h"
#include "schemes/tiled/tiled.h"

typedef struct lam_particles {
  double *volume;
  double *velocity;
  double *energy;    /* total */
  double *pressure;  /* the stress along x */
  double *impedance; /* density times sound speed */
  /* Pi. In a general mesh it is that of the stiffened gas with the cell's present sound speed,
   * which stands for the material in the Riemann problems. */
  double *stiffness;
  double *relief;   /* general: as in lam_response, but 0 in a closed cell */
  double *enclosed; /* curved: the volume within each cell's right face */
} lam_particles;

/* In a general mesh: the members of lam_deformation. */
typedef struct lam_deformations {
  double *deviator;
  double *plastic_strain;
  double *damage;
} lam_deformations;

typedef struct lam_face_flux {
  double velocity;
  double pressure;
} lam_face_flux;

typedef struct lam_explicit_stage {
  int64_t cell_count;
  lam_physics physics;
  const lam_mesh *mesh;
  const double *inverse_mass;
  const double *gamma;
  const double *cutoff;          /* general: before any damage */
  const double *flow_stress;     /* with strength */
  const double *velocity_shares; /* of faces; see lam_half_slope */
  const double *pressure_shares;
  double reach;
  bool periodic;

  lam_particles start;
  lam_particles current;
  lam_particles next;
  lam_deformations past;     /* at the start */
  lam_deformations deformed; /* written with the history */
  double weight;
  double dt;
  lam_face_flux *ends;        /* left and right: given, or found by the kernel if periodic */
  double *end_areas;          /* found by the kernel */
  const lam_history *history; /* in a step's last stage only */
} lam_explicit_stage;

/* The fluid of a cell at its left face (direction -1) or right face (1). Only velocity and pressure
 * have slopes: the volume enters the Riemann problem through the impedance alone. */
LAM_INLINE lam_layer lam_fluid_at_face(const lam_explicit_stage *stage, int64_t cell,
                                       double direction, double velocity_slope,
                                       double pressure_slope) {
  const lam_particles *now = &stage->current;
  return (lam_layer){.density = 1 / now->volume[cell],
                     .velocity = now->velocity[cell] + direction * velocity_slope,
                     .pressure = now->pressure[cell] + direction * pressure_slope,
                     .gamma = stage->gamma[cell],
                     .stiffness = now->stiffness[cell]};
}

LAM_INLINE double lam_velocity_slope(const lam_explicit_stage *stage, int64_t cell) {
  return lam_half_slope(stage->current.velocity + cell, stage->velocity_shares + cell,
                        stage->reach);
}

/* A stiffer neighbour may be under a tension that this cell cannot bear. */
LAM_INLINE double lam_pressure_slope(const lam_explicit_stage *stage, int64_t cell) {
  const double *pressure = stage->current.pressure + cell;
  const double slope = lam_half_slope(pressure, stage->pressure_shares + cell, stage->reach);
  const double bound = 0.999 * (*pressure + stage->current.stiffness[cell]);
  return lam_max(lam_min(slope, bound), -bound);
}

/* The exact solution at the contact between two fluids. */
lam_face_flux lam_exact_face_flux(const lam_layer *left, const lam_layer *right);

/* In a general mesh, a cell's lowest stress, and whether it is held there by a cavity. */
LAM_INLINE double lam_cell_cutoff(const lam_explicit_stage *stage, int64_t cell) {
  return lam_cutoff_after(stage->cutoff[cell], stage->past.damage[cell]);
}

LAM_INLINE bool lam_is_open(const lam_explicit_stage *stage, int64_t cell) {
  return stage->current.relief[cell] > 0;
}

/* What lies beyond an end. */
typedef struct lam_beyond {
  const lam_boundary *boundary;
  const lam_wave_curve *curve; /* of the end cell at time 0 */
  double outward;              /* -1 on the left and 1 on the right */
  double wake;                 /* see lam_ledger */
} lam_beyond;

/* The exact solution where `inside` meets an end. */
lam_face_flux lam_end_face_flux(const lam_beyond *beyond, const lam_layer *inside, double time);

typedef struct lam_explicit_kernels {
  lam_tile_kernel exact;
  lam_tile_kernel acoustic;
} lam_explicit_kernels;

LAM_DECLARE_VARIANTS(lam_explicit_kernels, lam_explicit_kernels);

#endif

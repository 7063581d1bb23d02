/* What the two schemes' Newton iterations share. Each has a cell law, residual(P, u_left, u_right)
 * = 0, in units of pressure times specific volume; momentum makes it tridiagonal in P. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_NEWTON_H
#define LAMELLA_SCHEMES_IMPLICIT_NEWTON_H

#include "schemes/implicit/cell.h"

#include <float.h>
#include <math.h>

/* Both laws read capacity (P + Pi) = heat, where the capacity falls linearly with the volume and
 * vanishes at the law's pole. An iterate beyond the pole is linearised just short of it. */
#define LAM_LEAST_CAPACITY 0.02

typedef struct lam_cell_law {
  double residual;
  double capacity;         /* d residual / d P */
  double shifted_pressure; /* P + Pi, or what stands for it in another law */
  double per_left;         /* -d residual / d u_left */
  double per_right;        /* d residual / d u_right */
} lam_cell_law;

/* Eliminates the linearised law of one cell. It was evaluated at `velocity`, which on the first
 * iteration is the input's and not the one that the unknown pressure would give. */
LAM_INLINE void lam_eliminate_law(const lam_stage *stage, const lam_block *block, int row, int lane,
                                  lam_cell_law law, bool at_guess, lam_elimination *sweep) {
  const ptrdiff_t i = lam_at(block, row, lane);
  const double capacity = lam_max(law.capacity, LAM_LEAST_CAPACITY * stage->input.volume[i]);
  /* With both factors negative the law has a false root; this turns the iterate away from it. */
  double source = (law.capacity - capacity) * lam_min(law.shifted_pressure, 0) - law.residual;
  if (at_guess) {
    const double *driven = stage->output.velocity;
    const double *assumed = stage->input.velocity;
    source += law.per_left * (driven[i] - assumed[i]) -
              law.per_right * (driven[LAM_RIGHT(i)] - assumed[LAM_RIGHT(i)]);
  }
  lam_eliminate(&stage->system, block, row, lane, capacity,
                law.per_left * (stage->dt * stage->inverse_face_mass[i]),
                law.per_right * (stage->dt * stage->inverse_face_mass[LAM_RIGHT(i)]), source,
                sweep);
}

/* The volume per mass that the faces sweep in the stage, whatever their direction. */
LAM_INLINE double lam_swept_volume(const lam_stage *stage, ptrdiff_t i, lam_physics physics) {
  const double *velocity = stage->output.velocity;
  return stage->dt * stage->inverse_mass[i] *
         (lam_area(stage, i, physics) * fabs(velocity[i]) +
          lam_area(stage, LAM_RIGHT(i), physics) * fabs(velocity[LAM_RIGHT(i)]));
}

#define LAM_ROUND_OFF (8 * DBL_EPSILON)

/* The residual that round-off alone leaves. At a huge CFL number the last bit of a velocity
 * outweighs any tolerance. */
LAM_INLINE double lam_gas_round_off(const lam_stage *stage, ptrdiff_t i, lam_cell_law law,
                                    lam_physics physics) {
  return LAM_ROUND_OFF *
         (stage->gamma[i] * law.shifted_pressure * lam_swept_volume(stage, i, physics) +
          stage->stiffness[i] * stage->input.volume[i]);
}

LAM_INLINE bool lam_law_holds(lam_cell_law law, double allowed) {
  return (law.capacity > 0) & (fabs(law.residual) <= allowed);
}

typedef struct lam_newton {
  lam_kernel test;
  lam_kernel linearise;
  lam_kernel update; /* may be null; sees the first iterate before it is tested */
  lam_kernel finish; /* may be null; follows each test, while the block is in the cache */
} lam_newton;

/* Newton's method from an eliminated system. Counts its solves, and returns the tally of a fault or
 * null. */
const lam_tally *lam_iterate(lam_stage *stage, lam_newton kernels, int *iterations);

#endif

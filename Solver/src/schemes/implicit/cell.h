/* What kernels ask of a cell, for each kind of physics. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_CELL_H
#define LAMELLA_SCHEMES_IMPLICIT_CELL_H

#include "material/stress.h"
#include "schemes/implicit/stage.h"

/* The right face's velocity less the left's. */
LAM_INLINE double lam_velocity_jump(const double *velocity, ptrdiff_t i) {
  return velocity[LAM_RIGHT(i)] - velocity[i];
}

LAM_INLINE double lam_area(const lam_stage *stage, ptrdiff_t i, lam_physics physics) {
  return lam_is_curved(physics) ? stage->area[i] : 1;
}

/* The rate at which cell i gains volume. */
LAM_INLINE double lam_swell(const lam_stage *stage, const double *velocity, ptrdiff_t i,
                            lam_physics physics) {
  return lam_area(stage, LAM_RIGHT(i), physics) * velocity[LAM_RIGHT(i)] -
         lam_area(stage, i, physics) * velocity[i];
}

/* The volume within face i at the end of a solved stage. */
LAM_INLINE double lam_output_enclosed(const lam_stage *stage, ptrdiff_t i) {
  return stage->input.enclosed[i] + stage->dt * stage->area[i] * stage->output.velocity[i];
}

typedef struct lam_viscous {
  double times_volume; /* q V */
  double slope;        /* of that, by -swell */
} lam_viscous;

LAM_INLINE lam_viscous lam_viscous_stress(const lam_stage *stage, ptrdiff_t i, double swell) {
  const double linear = stage->conservative.linear[i];
  const double quadratic = stage->conservative.quadratic[i] * lam_max(-swell, 0);
  return (lam_viscous){-swell * (linear + quadratic), linear + 2 * quadratic};
}

/* A row of cells with their media. In a general mesh, lam_find_terms can fill `terms`. */
typedef struct lam_row {
  ptrdiff_t first;
  const lam_media_row *media;
  lam_terms_row *terms;
} lam_row;

LAM_INLINE lam_row lam_row_at(const lam_stage *stage, const lam_block *block, int row,
                              lam_terms_row *terms, lam_physics physics) {
  const ptrdiff_t first = lam_at(block, row, 0);
  return (lam_row){first, lam_is_general(physics) ? stage->media.of_row[first / LAM_LANES] : NULL,
                   terms};
}

LAM_INLINE lam_medium lam_medium_at(const lam_stage *stage, lam_row row, int lane,
                                    lam_physics physics) {
  return lam_is_general(physics) ? lam_medium_in(row.media, lane)
                                 : (lam_medium){.gamma = stage->gamma[row.first + lane],
                                                .stiffness = stage->stiffness[row.first + lane]};
}

/* At the start of the step, in a general mesh. */
LAM_INLINE lam_deformation lam_past_deformation(const lam_stage *stage, ptrdiff_t i,
                                                lam_physics physics) {
  return lam_has_strength(physics)
             ? (lam_deformation){stage->past.deviator[i], stage->past.plastic_strain[i],
                                 stage->past.damage[i]}
             : (lam_deformation){.damage = stage->past.damage[i]};
}

LAM_INLINE lam_deviator lam_deviator_at(const lam_stage *stage, lam_medium medium, ptrdiff_t i,
                                        double volume, lam_physics physics) {
  return lam_has_strength(physics)
             ? lam_deviator_after(medium, lam_past_deformation(stage, i, physics),
                                  stage->start.volume[i], volume)
             : (lam_deviator){0};
}

/* The filtered scheme's velocity in cell i. */
LAM_INLINE double lam_cell_velocity(const lam_stage *stage, const double *velocity, ptrdiff_t i) {
  return velocity[LAM_RIGHT(i)] - stage->filtered.left_weight[i] * lam_velocity_jump(velocity, i);
}

#endif

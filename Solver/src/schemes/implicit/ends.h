/* Boundary conditions. An end face carries half its cell's mass, and is part of the implicit
 * system. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_ENDS_H
#define LAMELLA_SCHEMES_IMPLICIT_ENDS_H

#include "material/wave_curve.h"
#include "schemes/implicit/cell.h"

typedef struct lam_outside {
  const lam_boundary *boundary;
  lam_wave_curve curve; /* of the end cell at time 0 */
  bool is_quiet; /* quiet cells lie before the boundary, and hold the face to their velocity */
} lam_outside;

/* The velocity of the end face at time 0. */
double lam_initial_end_velocity(const lam_outside *outside);

/* Linearises both ends for a stage that ends at `time`. */
void lam_prepare_ends(lam_stage *stage, const lam_outside outside[2], const lam_ledger *input,
                      double time);

/* Finds the pressure on each end face of a solved stage. */
void lam_settle_ends(lam_stage *stage);

/* Adds what passed through the ends during a settled stage. */
void lam_account_for_ends(const lam_stage *stage, const lam_outside outside[2], lam_ledger *ledger);

#endif

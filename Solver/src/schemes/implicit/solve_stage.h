/* The order of the kernels in one stage of each scheme. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_SOLVE_STAGE_H
#define LAMELLA_SCHEMES_IMPLICIT_SOLVE_STAGE_H

#include "schemes/implicit/stage.h"

/* Each turns stage->input into stage->output, with the ends prepared, and then forms the next
 * stage's input or ends the step. It counts its solves, and returns the tally of a fault or null.
 */
const lam_tally *lam_solve_conservative_stage(lam_stage *stage, int *iterations);
const lam_tally *lam_solve_filtered_stage(lam_stage *stage, int *iterations);

#endif

#include "schemes/implicit/newton.h"

#include "schemes/implicit/ends.h"
#include "schemes/implicit/kernels.h"

/* A stage that needs more is cheaper to retry with half the step. */
enum { MOST_ITERATIONS = 25 };

const lam_tally *lam_iterate(lam_stage *stage, lam_kernel update, lam_kernel test,
                             lam_kernel linearise, int *iterations) {
  const lam_kernel correct = LAM_KERNELS(lam_step_kernels, stage)->correct;
  for (int iteration = 1;; ++iteration) {
    ++*iterations;
    stage->may_iterate_again = iteration < MOST_ITERATIONS;
    lam_join_blocks(&stage->layout, stage->periodic, &stage->system);
    const lam_tally *unconverged = NULL;
    if (update && iteration == 1) {
      LAM_SWEEP(stage, correct);
      lam_fill_ghost_faces(stage, stage->output.velocity);
      unconverged = LAM_SWEEP(stage, update, test);
    } else {
      unconverged = LAM_SWEEP(stage, correct, test);
    }
    if (!unconverged || iteration == MOST_ITERATIONS) {
      lam_settle_ends(stage);
      return unconverged;
    }
    LAM_SWEEP(stage, linearise);
  }
}

#include "schemes/implicit/newton.h"

#include "schemes/implicit/ends.h"
#include "schemes/implicit/kernels.h"

/* A stage that needs more is cheaper to retry with half the step. */
enum { MOST_ITERATIONS = 25 };

const lam_tally *lam_iterate(lam_stage *stage, lam_newton kernels, int *iterations) {
  const lam_kernel correct = LAM_KERNELS(lam_step_kernels, stage)->correct;
  for (int iteration = 1;; ++iteration) {
    ++*iterations;
    stage->may_iterate_again = iteration < MOST_ITERATIONS;
    lam_join_blocks(&stage->layout, stage->periodic, &stage->system);
    const lam_tally *fault = NULL;
    if (kernels.update && iteration == 1) {
      LAM_SWEEP(stage, correct);
      lam_fill_ghost_faces(stage, stage->output.velocity);
      fault = LAM_SWEEP(stage, kernels.update, kernels.test, kernels.finish);
    } else {
      fault = LAM_SWEEP(stage, correct, kernels.test, kernels.finish);
    }
    if (!fault || fault->fault != LAM_FAULT_ITERATION || iteration == MOST_ITERATIONS) {
      lam_settle_ends(stage);
      return fault;
    }
    LAM_SWEEP(stage, kernels.linearise);
  }
}

#include "schemes/implicit/stage.h"

#include <omp.h>

static void run_blocks(const lam_stage *stage, const lam_kernel *kernels, int64_t first,
                       int64_t end) {
  lam_scratch scratch;
  scratch.has_fault = false;
  for (int64_t index = first; index < end; ++index) {
    const lam_block block = lam_block_at(&stage->layout, index);
    stage->tallies[index].fault = LAM_FAULT_NONE;
    for (const lam_kernel *kernel = kernels; *kernel; ++kernel) {
      (*kernel)(stage, &block, &scratch);
      scratch.has_fault = scratch.has_fault || stage->tallies[index].fault;
    }
  }
}

const lam_tally *lam_sweep(const lam_stage *stage, const lam_kernel *kernels) {
  const int64_t count = stage->layout.block_count;
  if (stage->step.threads > 1 && count > 1) {
#pragma omp parallel num_threads(stage->step.threads)
    {
      const int64_t member = omp_get_thread_num();
      const int64_t team = omp_get_num_threads();
      run_blocks(stage, kernels, count * member / team, count * (member + 1) / team);
    }
  } else { /* even a team of one costs more than a small block */
    run_blocks(stage, kernels, 0, count);
  }
  for (int64_t index = 0; index < count; ++index) {
    if (stage->tallies[index].fault) {
      return &stage->tallies[index];
    }
  }
  return NULL;
}

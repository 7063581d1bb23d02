#include "lamella/stack.h"

#include "layers/catalogue.h"

#include <stdio.h>
#include <string.h>

void lam_stack_spall_notes(const lam_run *run, char *notes, size_t size) {
  const lam_problem *problem = lam_run_problem(run);
  (void)snprintf(notes, size, "%s", "");
  for (int index = 0; index < lam_builtin_count() && problem->substances; ++index) {
    const lam_builtin *material = lam_builtin_at(index);
    for (int64_t layer = 0; material->scope == LAM_REMARK_ON_SPALL && layer < problem->layer_count;
         ++layer) {
      const lam_substance *substance = &problem->substances[layer];
      if (substance->spall == material->values[LAM_SPALL] &&
          strcmp(substance->name, material->name) == 0 && lam_run_layer_has_failed(run, layer)) {
        const size_t used = strlen(notes);
        (void)snprintf(notes + used, size - used,
                       "Layer %lld has spalled at %.4g Pa, but for %s %s. Give a measured value "
                       "with spall=.\n",
                       (long long)layer, substance->spall, material->name, material->remark);
        break;
      }
    }
  }
}

#include "schemes/eulerian/eulerian.h"
#include "schemes/explicit/explicit.h"
#include "schemes/implicit/implicit.h"
#include "schemes/semi_implicit/semi_implicit.h"
#include "schemes/stepper.h"

const lam_stepper_type *lam_stepper_type_of(lam_scheme scheme) {
  switch (scheme) {
  case LAM_SCHEME_FILTERED:
    return &lam_filtered_stepper;
  case LAM_SCHEME_CONSERVATIVE:
    return &lam_conservative_stepper;
  case LAM_SCHEME_EXPLICIT:
    return &lam_explicit_stepper;
  case LAM_SCHEME_EULERIAN:
  case LAM_SCHEME_HOMOGENISED:
    return &lam_eulerian_stepper;
  case LAM_SCHEME_EULERIAN_SEMI_IMPLICIT:
  case LAM_SCHEME_HOMOGENISED_SEMI_IMPLICIT:
    return &lam_semi_implicit_stepper;
  default:
    return NULL;
  }
}

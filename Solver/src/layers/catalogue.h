/* The built-in materials of a stack, in SI units. */
#ifndef LAMELLA_LAYERS_CATALOGUE_H
#define LAMELLA_LAYERS_CATALOGUE_H

#include "layers/nearest.h"
#include "layers/quantity.h"

typedef enum lam_remark_scope {
  LAM_REMARK_GENERAL,
  LAM_REMARK_ON_FIT,  /* the law is wrong in ordinary use, which deserves a note */
  LAM_REMARK_ON_SPALL /* the spall stress is rough, which deserves a note once it is reached */
} lam_remark_scope;

typedef struct lam_builtin {
  const char *name;
  const char *aliases; /* separated by spaces */
  lam_phase phase;
  lam_law law;
  /* 0 where no source gives one. Without a density, rho0 or the gas constant sets it. */
  double values[LAM_QUANTITY_COUNT];
  double energy;       /* per volume at rho0, of detonation products */
  const char *sources; /* as docs/materials.md names them */
  const char *remark;  /* what a user should know of its numbers; may be null */
  lam_remark_scope scope;
} lam_builtin;

const lam_builtin *lam_builtin_at(int index);

/* Case, spaces, hyphens and brackets do not matter. -1 for an unknown name. */
int lam_builtin_named(lam_span name);

void lam_offer_builtins(lam_nearest *nearest);

#endif

/* From a material's name and the numbers stated beside it to a whole, checked layer. */
#ifndef LAMELLA_LAYERS_RESOLVE_H
#define LAMELLA_LAYERS_RESOLVE_H

#include "layers/catalogue.h"
#include "layers/doubts.h"

/* Materials that are not built in. The others are indices for lam_builtin_at. */
enum { LAM_UNKNOWN_MATERIAL = -1, LAM_CUSTOM = -2, LAM_GAP = -3 };

typedef struct lam_statement {
  long line;
  int material;
  char label[LAM_SUBSTANCE_NAME_SIZE]; /* of a custom material; may be empty */
  lam_given given;
} lam_statement;

/* Knows "custom" and "gap" too. */
int lam_material_named(lam_span name);
const char *lam_material_name(int material);

/* Fails with a message that suggests the nearest name. */
lam_status lam_refuse_material(lam_span name, lam_error *error);

/* The message does not name the line. */
lam_status lam_resolve(const lam_statement *statement, lam_full_layer *full, lam_doubts *doubts,
                       lam_error *error);

#endif

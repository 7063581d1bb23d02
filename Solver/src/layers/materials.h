/* Materials as stiffened gases: those of lam_material_at, and after them the built-in materials of
 * a stack. */
#ifndef LAMELLA_LAYERS_MATERIALS_H
#define LAMELLA_LAYERS_MATERIALS_H

#include "lamella/layers_file.h"
#include "text/text.h"

/* -1 for an unknown name, and for detonation products, which have no state at rest. */
int lam_gas_named(lam_span name);

/* False for -1. */
bool lam_gas_at(int index, lam_material *material);

/* What to add to a message about a name that lam_gas_named does not know. */
lam_word lam_gas_hint(lam_span name);

#endif

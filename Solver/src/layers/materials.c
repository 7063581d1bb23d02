/* docs/layers-file.md names the source of each row. */
#include "layers/materials.h"

#include "layers/resolve.h"
#include "material/material.h"

#include <string.h>

static const lam_material materials[] = {
    {"air", 1.2, 1.4, 0},           {"helium", 0.163, 5.0 / 3, 0}, {"sf6", 6.17, 1.1074, 0},
    {"water", 997, 7.3, 3e8},       {"epoxy", 1185, 2.43, 5.3e9},  {"spinel", 3622, 1.62, 141e9},
    {"copper", 8900, 4.22, 34.2e9},
};

int lam_material_count(void) { return (int)(sizeof materials / sizeof *materials); }

const lam_material *lam_material_at(int index) {
  return index >= 0 && index < lam_material_count() ? &materials[index] : NULL;
}

const lam_material *lam_material_find(const char *name) {
  if (!name) {
    return NULL;
  }
  const lam_word key = lam_key_of((lam_span){name, strlen(name)});
  for (int i = 0; i < lam_material_count(); ++i) {
    if (strcmp(key.text, materials[i].name) == 0) {
      return &materials[i];
    }
  }
  return NULL;
}

int lam_gas_named(lam_span name) {
  const int builtin = lam_builtin_named(name);
  if (builtin < 0 || lam_builtin_at(builtin)->law == LAM_LAW_JWL) {
    return -1;
  }
  /* So that "Cu" is the same copper as "copper". */
  for (int i = 0; i < lam_material_count(); ++i) {
    if (lam_builtin_named((lam_span){materials[i].name, strlen(materials[i].name)}) == builtin) {
      return i;
    }
  }
  return lam_material_count() + builtin;
}

bool lam_gas_at(int index, lam_material *material) {
  if (index < lam_material_count()) {
    *material = index < 0 ? (lam_material){0} : materials[index];
    return index >= 0;
  }
  lam_statement statement = {.material = index - lam_material_count()};
  lam_give(&statement.given, LAM_WIDTH, 1);
  lam_give(&statement.given, LAM_SHEAR, 0);
  lam_full_layer full;
  lam_doubts unheard = {.kinds = ~0U};
  if (lam_resolve(&statement, &full, &unheard, NULL) != LAM_OK) {
    return false;
  }
  const lam_medium medium = lam_medium_of(&full.layer, &full.substance);
  const lam_layer gas = lam_nearest_gas(&medium, &full.layer);
  *material =
      (lam_material){lam_builtin_name(statement.material), gas.density, gas.gamma, gas.stiffness};
  return true;
}

lam_word lam_gas_hint(lam_span name) {
  if (lam_material_named(name) != LAM_UNKNOWN_MATERIAL) {
    return (lam_word){" Only LamellaExperiment has it."};
  }
  lam_nearest nearest = lam_nearest_to(name);
  lam_offer_builtins(&nearest);
  return lam_nearest_hint(&nearest);
}

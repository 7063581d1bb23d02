#include "layers/quantity.h"

#include <string.h>

#define LAYER(member) offsetof(lam_full_layer, layer.member)
#define SUBSTANCE(member) offsetof(lam_full_layer, substance.member)

enum {
  GAS = 1U << LAM_LAW_STIFFENED_GAS,
  SHOCK = 1U << LAM_LAW_MIE_GRUENEISEN,
  JWL = 1U << LAM_LAW_JWL
};

_Static_assert(offsetof(lam_full_layer, layer) == 0, "a member's offset serves both structures");
_Static_assert(LAM_QUANTITY_COUNT <= 32, "lam_given has a bit for each");

const lam_quantity_info lam_quantities[LAM_QUANTITY_COUNT] = {
    [LAM_WIDTH] = {"width", "Width", "width thickness length layerwidth layerthickness",
                   LAM_DIMENSION_LENGTH, 0, LAYER(width)},
    [LAM_DENSITY] = {"density", "Density", "density rho \u03C1", LAM_DIMENSION_DENSITY, 0,
                     LAYER(density)},
    [LAM_VELOCITY] = {"velocity", "Velocity", "velocity speed u u0", LAM_DIMENSION_VELOCITY, 0,
                      LAYER(velocity)},
    [LAM_PRESSURE] = {"pressure", "Pressure", "pressure p p0", LAM_DIMENSION_PRESSURE, 0,
                      LAYER(pressure)},
    [LAM_GAMMA] = {"gamma", "Gamma", "gamma \u03B3 adiabaticindex", LAM_DIMENSION_NONE, GAS,
                   LAYER(gamma)},
    [LAM_STIFFNESS] = {"Pi", "Stiffness", "pi stiffness pinf piinf pinfinity \u03A0 \u03C0 p\u221E",
                       LAM_DIMENSION_PRESSURE, GAS, LAYER(stiffness)},
    [LAM_TEMPERATURE] = {"temperature", "Temperature", "temperature temp t t0",
                         LAM_DIMENSION_TEMPERATURE, 0, offsetof(lam_full_layer, temperature)},
    [LAM_COVOLUME] = {"b", "Covolume", "covolume", LAM_DIMENSION_SPECIFIC_VOLUME, GAS,
                      SUBSTANCE(covolume)},
    [LAM_GAS_CONSTANT] = {"R", "GasConstant", "r gasconstant", LAM_DIMENSION_SPECIFIC_HEAT, GAS,
                          SUBSTANCE(gas_constant)},
    [LAM_RHO0] = {"rho0", "rho0", "rho0 \u03C10", LAM_DIMENSION_DENSITY, SHOCK | JWL,
                  SUBSTANCE(rho0)},
    [LAM_C0] = {"c0", "c0", "c0", LAM_DIMENSION_VELOCITY, SHOCK, SUBSTANCE(c0)},
    [LAM_SLOPE] = {"s", "s", "s", LAM_DIMENSION_NONE, SHOCK, SUBSTANCE(s)},
    [LAM_GAMMA0] = {"Gamma0", "Gamma0",
                    "gamma0 \u03930 \u03B30 gruneisen grueneisen gr\u00FCneisen",
                    LAM_DIMENSION_NONE, SHOCK, SUBSTANCE(gamma0)},
    [LAM_A] = {"A", "A", "a", LAM_DIMENSION_PRESSURE, JWL, SUBSTANCE(a)},
    [LAM_B] = {"B", "B", "", LAM_DIMENSION_PRESSURE, JWL, SUBSTANCE(b)},
    [LAM_R1] = {"R1", "R1", "r1", LAM_DIMENSION_NONE, JWL, SUBSTANCE(r1)},
    [LAM_R2] = {"R2", "R2", "r2", LAM_DIMENSION_NONE, JWL, SUBSTANCE(r2)},
    [LAM_OMEGA] = {"omega", "Omega", "omega \u03C9", LAM_DIMENSION_NONE, JWL, SUBSTANCE(omega)},
    [LAM_SHEAR] = {"shear", "Shear", "shear shearmodulus g", LAM_DIMENSION_PRESSURE, 0,
                   SUBSTANCE(shear)},
    [LAM_YIELD] = {"yield", "Yield", "yield yieldstress yieldstrength y", LAM_DIMENSION_PRESSURE, 0,
                   SUBSTANCE(yield)},
    [LAM_SPALL] = {"spall", "Spall", "spall spallstress spallstrength", LAM_DIMENSION_PRESSURE, 0,
                   SUBSTANCE(spall)},
    [LAM_CUTOFF] = {"cutoff", "Cutoff", "cutoff cutoffpressure vapourpressure vaporpressure",
                    LAM_DIMENSION_PRESSURE, 0, SUBSTANCE(cutoff)},
};

lam_quantity lam_quantity_named(lam_span name) {
  const lam_word word = lam_word_of(lam_trim(name));
  const lam_word key = lam_key_of(name);
  int quantity = 0;
  while (quantity < LAM_QUANTITY_COUNT && strcmp(word.text, lam_quantities[quantity].name) != 0 &&
         !lam_is_one_of(key.text, lam_quantities[quantity].keys)) {
    ++quantity;
  }
  return (lam_quantity)quantity;
}

lam_quantity lam_member_named(lam_span name) {
  const lam_quantity quantity = lam_quantity_named(name);
  return quantity == LAM_RHO0                ? LAM_DENSITY
         : (int)quantity < LAM_LAYER_MEMBERS ? quantity
                                             : LAM_QUANTITY_COUNT;
}

static double get(const void *structure, lam_quantity quantity) {
  double value = 0;
  memcpy(&value, (const char *)structure + lam_quantities[quantity].offset, sizeof value);
  return value;
}

static void set(void *structure, lam_quantity quantity, double value) {
  memcpy((char *)structure + lam_quantities[quantity].offset, &value, sizeof value);
}

double lam_quantity_get(const lam_full_layer *full, lam_quantity quantity) {
  return get(full, quantity);
}

void lam_quantity_set(lam_full_layer *full, lam_quantity quantity, double value) {
  set(full, quantity, value);
}

double lam_member_get(const lam_layer *layer, lam_quantity member) { return get(layer, member); }

void lam_member_set(lam_layer *layer, lam_quantity member, double value) {
  set(layer, member, value);
}

bool lam_means_none(lam_quantity quantity, lam_span text) {
  return quantity >= LAM_SHEAR && strcmp(lam_key_of(text).text, "none") == 0;
}

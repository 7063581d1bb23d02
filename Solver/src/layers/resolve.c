#include "layers/resolve.h"

#include "material/material.h"
#include "support/error.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define BIT(number) (1U << (number))

/* The constants without which a law is not stated. */
static const struct {
  const char *name;
  uint32_t needs;
} laws[] = {
    [LAM_LAW_STIFFENED_GAS] = {"stiffened gas", BIT(LAM_GAMMA)},
    [LAM_LAW_MIE_GRUENEISEN] = {"Mie-Grueneisen", BIT(LAM_C0) | BIT(LAM_SLOPE)},
    [LAM_LAW_JWL] = {"JWL", BIT(LAM_A) | BIT(LAM_B) | BIT(LAM_R1) | BIT(LAM_R2) | BIT(LAM_OMEGA)}};
enum { LAW_COUNT = sizeof laws / sizeof *laws };

typedef struct draft {
  const lam_given *given;
  const lam_builtin *builtin; /* null for a custom material */
  bool keeps_law;             /* of the built-in material */
  lam_full_layer *full;
  lam_doubts *doubts;
  long line;
} draft;

int lam_material_named(lam_span name) {
  const lam_word key = lam_key_of(name);
  return lam_is_one_of(key.text, "gap vacuum void") ? LAM_GAP
         : strcmp(key.text, "custom") == 0          ? LAM_CUSTOM
                                                    : lam_builtin_named(name);
}

const char *lam_material_name(int material) {
  return material == LAM_GAP      ? "gap"
         : material == LAM_CUSTOM ? "custom"
                                  : lam_builtin_name(material);
}

lam_status lam_refuse_material(lam_span name, lam_error *error) {
  lam_nearest nearest = lam_nearest_to(name);
  lam_nearest_offer(&nearest, "gap custom repeat end", NULL);
  lam_offer_builtins(&nearest);
  return LAM_FAIL(
      error, LAM_INVALID_INPUT,
      "\"%s\" is not a built-in material.%s Any other is \"custom\" with its constants, "
      "as in \"custom 5 mm density=2204 c0=2220 s=1.61\".",
      lam_word_of(name).text, lam_nearest_hint(&nearest).text);
}

static const char *first_name(uint32_t quantities) {
  return lam_quantities[__builtin_ctz(quantities)].name;
}

/* ---- The law and its constants ---- */

/* The laws that all the given constants belong to, and the given constants of any law. */
static lam_status narrow_laws(const lam_given *given, unsigned *possible, uint32_t *constants,
                              lam_error *error) {
  *possible = BIT(LAW_COUNT) - 1;
  *constants = 0;
  for (int quantity = 0; quantity < LAM_QUANTITY_COUNT; ++quantity) {
    const unsigned own = lam_quantities[quantity].laws;
    if (!own || !lam_gives(given, (lam_quantity)quantity) || quantity == LAM_RHO0) {
      continue;
    }
    if (!(*possible & own)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "%s and %s are constants of different laws; give those of one.",
                      first_name(*constants), lam_quantities[quantity].name);
    }
    *possible &= own;
    *constants |= BIT(quantity);
  }
  return LAM_OK;
}

static lam_status choose_law(draft *d, lam_error *error) {
  lam_substance *substance = &d->full->substance;
  unsigned possible = 0;
  uint32_t constants = 0;
  LAM_TRY(narrow_laws(d->given, &possible, &constants, error));
  d->keeps_law = d->builtin && (possible & BIT(d->builtin->law));
  if (d->keeps_law) {
    substance->law = d->builtin->law;
    const uint32_t pair = d->given->mask & (BIT(LAM_GAMMA) | BIT(LAM_STIFFNESS));
    if (d->builtin->values[LAM_STIFFNESS] > 0 && pair == BIT(LAM_GAMMA) &&
        d->given->values[LAM_GAMMA] != d->builtin->values[LAM_GAMMA]) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "the gamma and Pi of %s are fitted together; give both or neither.",
                      substance->name);
    }
    return LAM_OK;
  }
  if (!constants) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "%s has no law. Give gamma (and Pi) for a stiffened gas, c0 and s for "
                    "Mie-Grueneisen, or A, B, R1, R2 and omega for JWL.",
                    substance->name);
  }
  substance->law = (lam_law)__builtin_ctz(possible);
  const bool condensed_gas =
      d->builtin && d->builtin->phase != LAM_PHASE_GAS && substance->law == LAM_LAW_STIFFENED_GAS;
  const uint32_t missing =
      (laws[substance->law].needs | (condensed_gas ? BIT(LAM_STIFFNESS) : 0)) & ~d->given->mask;
  if (missing && d->builtin) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "%s is no constant of %s, which follows the %s law. To give it the %s law, "
                    "state %s too.",
                    first_name(constants), substance->name, laws[d->builtin->law].name,
                    laws[substance->law].name, first_name(missing));
  }
  return missing ? LAM_FAIL(error, LAM_INVALID_INPUT, "the %s law needs %s too.",
                            laws[substance->law].name, first_name(missing))
                 : LAM_OK;
}

static void set_constants(const draft *d) {
  for (int index = 0; index < LAM_QUANTITY_COUNT; ++index) {
    const lam_quantity quantity = (lam_quantity)index;
    const bool of_other_law = lam_quantities[quantity].laws && !d->keeps_law;
    if (lam_gives(d->given, quantity)) {
      const double value = d->given->values[quantity];
      lam_quantity_set(d->full, quantity, isnan(value) ? 0 : value);
    } else if (d->builtin && (!of_other_law || quantity == LAM_RHO0)) {
      lam_quantity_set(d->full, quantity, d->builtin->values[quantity]);
    }
  }
}

static bool gives_zero(const lam_given *given, lam_quantity quantity) {
  return lam_gives(given, quantity) && given->values[quantity] == 0;
}

/* In lam_substance 0 means "none", but a user who types 0 means 0. */
static lam_status set_strength_and_failure(const draft *d, lam_error *error) {
  const lam_given *given = d->given;
  lam_substance *substance = &d->full->substance;
  if (gives_zero(given, LAM_SPALL)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "spall is 0, which reads two ways. Write spall=none for a material that never "
                    "breaks, or cutoff=0 for one that holds no tension.");
  }
  /* Left elastic at any stress, a metal would be further from the truth than as a fluid. */
  const bool lacks_yield =
      substance->yield == 0 && !lam_gives(given, LAM_YIELD) && !lam_gives(given, LAM_SHEAR);
  if (gives_zero(given, LAM_YIELD) || lacks_yield) {
    substance->shear = 0;
  }
  if (substance->shear == 0 && !lam_gives(given, LAM_YIELD)) {
    substance->yield = 0;
  }
  substance->cavitates = lam_gives(given, LAM_CUTOFF)
                             ? !isnan(given->values[LAM_CUTOFF])
                             : d->builtin && d->builtin->phase == LAM_PHASE_LIQUID;
  return LAM_OK;
}

static lam_phase phase_of_custom(const lam_full_layer *full) {
  const lam_substance *substance = &full->substance;
  if (substance->shear > 0 || substance->spall > 0) {
    return LAM_PHASE_SOLID;
  }
  if (substance->law == LAM_LAW_MIE_GRUENEISEN) {
    return substance->cavitates ? LAM_PHASE_LIQUID : LAM_PHASE_SOLID;
  }
  return full->layer.stiffness > 0 ? LAM_PHASE_LIQUID : LAM_PHASE_GAS;
}

/* ---- The state ---- */

/* Of (p + Pi) (V - b) = R T, finds the one that the line leaves open. */
static lam_status set_thermal_state(const draft *d, lam_error *error) {
  lam_full_layer *full = d->full;
  lam_layer *layer = &full->layer;
  double *gas_constant = &full->substance.gas_constant;
  const bool has_temperature = lam_gives(d->given, LAM_TEMPERATURE);
  const double temperature = has_temperature ? full->temperature : LAM_ROOM_TEMPERATURE;
  const double total_pressure = layer->pressure + layer->stiffness;
  full->temperature = temperature;
  if (!lam_gives(d->given, LAM_DENSITY)) {
    if (!(total_pressure > 0)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "pressure is %.10g. Pressures are absolute, so it must be above %.10g; a "
                      "vacuum is a gap.",
                      layer->pressure, 0 - layer->stiffness);
    }
    layer->density = 1 / (full->substance.covolume + *gas_constant * temperature / total_pressure);
    return LAM_OK;
  }
  const double free_volume = 1 / layer->density - full->substance.covolume;
  if (*gas_constant == 0) {
    *gas_constant = fmax(total_pressure * free_volume / temperature, 0);
    return LAM_OK;
  }
  if (has_temperature && !lam_gives(d->given, LAM_PRESSURE)) {
    layer->pressure = *gas_constant * temperature / free_volume - layer->stiffness;
    return LAM_OK;
  }
  full->temperature = total_pressure * free_volume / *gas_constant;
  if (has_temperature && fabs(full->temperature / temperature - 1) > 0.02) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "the density and pressure of %s give %.4g K, but its temperature is %.4g K; "
                    "state only two of the three.",
                    full->substance.name, full->temperature, temperature);
  }
  if (d->builtin && !has_temperature && (full->temperature < 30 || full->temperature > 1e4)) {
    lam_doubts_add(d->doubts, LAM_DOUBT_DENSITY, d->line,
                   "%s at %.6g kg/m3 and %.6g Pa has a temperature of %.4g K. Check the units, or "
                   "state the temperature if it is meant.",
                   full->substance.name, layer->density, layer->pressure, full->temperature);
  }
  return LAM_OK;
}

/* At its own density, a material is at 1e5 Pa. Detonation products have the explosive's energy. */
static lam_status find_rest_state(const draft *d, double density, lam_layer *rest,
                                  lam_error *error) {
  lam_substance bulk = d->full->substance;
  bulk.cavitates = false;
  *rest = d->full->layer;
  rest->density = density;
  rest->pressure = LAM_AMBIENT_PRESSURE;
  if (bulk.law == LAM_LAW_JWL) {
    const lam_medium medium = lam_medium_of(rest, &bulk);
    rest->pressure =
        lam_pressure_at(&medium, 1 / density, d->builtin->energy / d->builtin->values[LAM_RHO0]);
  }
  return lam_substance_check(rest, &bulk, "", error);
}

static lam_status set_state_of_products(const draft *d, lam_error *error) {
  lam_layer *layer = &d->full->layer;
  if (!d->keeps_law && !lam_gives(d->given, LAM_PRESSURE)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "detonation products need their pressure, which sets their energy.");
  }
  if (!lam_gives(d->given, LAM_PRESSURE)) {
    lam_layer rest;
    LAM_TRY(find_rest_state(d, layer->density, &rest, error));
    layer->pressure = rest.pressure;
  }
  return LAM_OK;
}

static lam_status set_mechanical_state(const draft *d, lam_error *error) {
  lam_layer *layer = &d->full->layer;
  lam_substance *substance = &d->full->substance;
  const bool has_density = lam_gives(d->given, LAM_DENSITY);
  const bool is_loaded = layer->pressure != LAM_AMBIENT_PRESSURE;
  const bool products = substance->law == LAM_LAW_JWL;
  /* A density without a load is that of the sample, and so moves the Hugoniot's foot. */
  const double usual = !d->builtin                    ? 0
                       : d->builtin->values[LAM_RHO0] ? d->builtin->values[LAM_RHO0]
                                                      : d->builtin->values[LAM_DENSITY];
  if (has_density && !lam_gives(d->given, LAM_RHO0) &&
      (substance->rho0 == 0 || (!is_loaded && !products))) {
    substance->rho0 = layer->density;
  }
  if (!has_density && substance->rho0 != 0) {
    layer->density = substance->rho0;
  }
  if (!has_density && layer->density == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "%s needs a density%s.", substance->name,
                    substance->law == LAM_LAW_STIFFENED_GAS ? ", or the gas constant R" : "");
  }
  if (products) {
    LAM_TRY(set_state_of_products(d, error));
  }
  const bool follows_isentrope =
      products ? d->keeps_law && lam_gives(d->given, LAM_PRESSURE) : is_loaded;
  if (!has_density && follows_isentrope) {
    lam_layer rest;
    LAM_TRY(find_rest_state(d, layer->density, &rest, error));
    layer->density = lam_substance_density_at(&rest, substance, layer->pressure);
    if (isnan(layer->density)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "pressure is %.10g, which is outside the range of the law of %s.",
                      layer->pressure, substance->name);
    }
  }
  if (has_density && usual > 0 && layer->density > 0 && !products &&
      (layer->density < usual || !is_loaded) && d->keeps_law) {
    lam_doubt_density(d->doubts, d->line, substance->name, layer->density, usual);
  }
  return LAM_OK;
}

static lam_status set_state(const draft *d, lam_error *error) {
  lam_full_layer *full = d->full;
  const bool has_temperature = lam_gives(d->given, LAM_TEMPERATURE);
  if (!lam_gives(d->given, LAM_PRESSURE)) {
    full->layer.pressure = LAM_AMBIENT_PRESSURE;
  }
  if (has_temperature && !(full->temperature > 0)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "temperature is %.10g K; it must be above 0 K.",
                    full->temperature);
  }
  LAM_TRY(lam_check_number("R", full->substance.gas_constant, 0, LAM_MAX_MAGNITUDE, error));
  const bool is_gas_law = full->substance.law == LAM_LAW_STIFFENED_GAS;
  if (is_gas_law &&
      (full->substance.gas_constant > 0 ||
       (has_temperature && full->phase == LAM_PHASE_GAS && lam_gives(d->given, LAM_DENSITY)))) {
    if (lam_gives(d->given, LAM_RHO0)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "%s has no rho0; give its density.",
                      full->substance.name);
    }
    LAM_TRY(set_thermal_state(d, error));
  } else {
    if (has_temperature) {
      lam_doubt_temperature(d->doubts, d->line, full->substance.name, full->temperature);
    }
    full->temperature = 0;
    LAM_TRY(set_mechanical_state(d, error));
  }
  if (is_gas_law) {
    full->substance.rho0 = 0;
  }
  return LAM_OK;
}

static lam_status resolve_gap(const lam_given *given, lam_full_layer *full, lam_error *error) {
  for (int quantity = LAM_WIDTH + 1; quantity < LAM_QUANTITY_COUNT; ++quantity) {
    if (lam_gives(given, (lam_quantity)quantity) && given->values[quantity] != 0) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "a gap is a vacuum, and has a width but no %s. For a gap that holds a gas, "
                      "name the gas.",
                      lam_quantities[quantity].name);
    }
  }
  full->layer.width = given->values[LAM_WIDTH];
  full->substance.is_gap = true;
  full->phase = LAM_PHASE_VACUUM;
  return LAM_OK;
}

/* Handbooks give stresses in GPa or MPa and speeds in km/s, which as SI are absurdly small. */
static void doubt_bare_numbers(const draft *d) {
  static const struct {
    lam_quantity quantity;
    double least;
  } usual[] = {{LAM_PRESSURE, 1e3}, {LAM_STIFFNESS, 1e6}, {LAM_C0, 100},    {LAM_A, 1e6},
               {LAM_B, 1e6},        {LAM_SHEAR, 1e6},     {LAM_YIELD, 1e5}, {LAM_SPALL, 1e5}};
  const lam_given *given = d->given;
  const uint32_t bare = given->mask & given->bare;
  /* A custom material with such a pressure is meant to have no units at all. */
  if (!d->builtin && (bare & BIT(LAM_PRESSURE)) && given->values[LAM_PRESSURE] < usual[0].least) {
    return;
  }
  for (size_t i = 0; i < sizeof usual / sizeof *usual; ++i) {
    const lam_quantity_info *info = &lam_quantities[usual[i].quantity];
    const double value = given->values[usual[i].quantity];
    if ((bare & BIT(usual[i].quantity)) && value > 0 && value < usual[i].least) {
      lam_doubts_add(
          d->doubts, LAM_DOUBT_MISSING_UNIT, d->line,
          "%s has no unit, so it is %.6g %s, which is very little for %s. Give its unit.",
          info->name, value, lam_si_spelling(info->dimension), d->full->substance.name);
    }
  }
}

static lam_status resolve_matter(draft *d, lam_error *error) {
  LAM_TRY(choose_law(d, error));
  set_constants(d);
  LAM_TRY(set_strength_and_failure(d, error));
  d->full->phase = d->builtin ? d->builtin->phase : phase_of_custom(d->full);
  if (d->keeps_law && d->builtin->scope == LAM_REMARK_ON_FIT && !lam_gives(d->given, LAM_C0)) {
    lam_doubts_add(d->doubts, LAM_DOUBT_RANGE_OF_FIT, d->line,
                   "for %s, %s. For weaker waves, give c0 and s or choose another material.",
                   d->builtin->name, d->builtin->remark);
  }
  doubt_bare_numbers(d);
  return set_state(d, error);
}

lam_status lam_resolve(const lam_statement *statement, lam_full_layer *full, lam_doubts *doubts,
                       lam_error *error) {
  memset(full, 0, sizeof *full); /* padding too, so that equal layers have equal bytes */
  (void)snprintf(full->substance.name, sizeof full->substance.name, "%s",
                 statement->label[0] ? statement->label : lam_material_name(statement->material));
  if (!lam_gives(&statement->given, LAM_WIDTH)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "%s has no width; give one, such as 2 mm.",
                    full->substance.name);
  }
  draft d = {.given = &statement->given,
             .builtin = lam_builtin_at(statement->material),
             .full = full,
             .doubts = doubts,
             .line = statement->line};
  LAM_TRY(statement->material == LAM_GAP ? resolve_gap(d.given, full, error)
                                         : resolve_matter(&d, error));
  return lam_substance_check(&full->layer, &full->substance, "", error);
}

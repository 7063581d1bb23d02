#include "material/material.h"

#include "material/laws.h"

#include <math.h>
#include <stddef.h>

static const lam_substance plain_gas;

#define LAW_ENTRY(number, name, title)                                                             \
  [number] = {title, lam_##name##_terms, lam_##name##_prepare, lam_##name##_check},

static const struct {
  const char *title;
  lam_law_terms (*terms)(lam_medium medium, double volume);
  void (*prepare)(const lam_layer *layer, const lam_substance *substance, lam_medium *medium);
  lam_status (*check)(const lam_layer *layer, const lam_substance *substance, lam_error *error);
} laws[] = {LAM_LAWS(LAW_ENTRY)};

const char *lam_law_name(const lam_medium *medium) { return laws[(int)medium->law].title; }

lam_law_terms lam_terms_at(const lam_medium *medium, double volume) {
  return laws[(int)medium->law].terms(*medium, volume);
}

double lam_pressure_at(const lam_medium *medium, double volume, double energy) {
  return lam_pressure_from(lam_terms_at(medium, volume), 1 / volume, energy);
}

double lam_energy_at(const lam_medium *medium, double volume, double pressure) {
  const lam_law_terms terms = lam_terms_at(medium, volume);
  return terms.grueneisen > 0 ? volume * (pressure - terms.cold) / terms.grueneisen : 0;
}

double lam_modulus_at(const lam_medium *medium, double volume, double pressure) {
  return lam_modulus_from(lam_terms_at(medium, volume), volume, pressure);
}

lam_medium lam_medium_of(const lam_layer *layer, const lam_substance *substance) {
  substance = substance ? substance : &plain_gas;
  lam_medium medium = {.law = substance->law,
                       .shear_modulus = 4.0 / 3 * substance->shear,
                       .flow_stress =
                           substance->yield > 0 ? 2.0 / 3 * substance->yield : LAM_UNLIMITED,
                       .spall = substance->spall > 0 ? substance->spall : LAM_UNLIMITED,
                       .cutoff = substance->cavitates ? substance->cutoff : -LAM_UNLIMITED};
  laws[substance->law].prepare(layer, substance, &medium);
  medium.rest_modulus = lam_modulus_at(&medium, 1 / layer->density, layer->pressure);
  return medium;
}

const char *lam_substance_feature(const lam_substance *substance) {
  if (!substance) {
    return NULL;
  }
  return substance->is_gap                          ? "a gap"
         : substance->law == LAM_LAW_MIE_GRUENEISEN ? "the Mie-Grueneisen law"
         : substance->law == LAM_LAW_JWL            ? "the JWL law"
         : substance->covolume > 0                  ? "a covolume"
         : substance->shear > 0                     ? "strength"
         : substance->spall > 0                     ? "spall"
         : substance->cavitates                     ? "cavitation"
                                                    : NULL;
}

bool lam_is_plain_gas(const lam_medium *medium) {
  return medium->law == LAM_LAW_STIFFENED_GAS && medium->constants[LAM_GAS_COVOLUME] == 0 &&
         medium->shear_modulus == 0;
}

lam_layer lam_nearest_gas(const lam_medium *medium, const lam_layer *state) {
  lam_layer gas = *state;
  gas.gamma = medium->gamma;
  if (lam_is_plain_gas(medium)) {
    gas.stiffness = medium->stiffness;
    return gas;
  }
  const double modulus =
      lam_modulus_at(medium, 1 / state->density, state->pressure) + medium->shear_modulus;
  if (gas.gamma * state->pressure > modulus) { /* Pi must not be negative */
    gas.gamma = fmax(modulus / state->pressure, 1.01);
  }
  gas.stiffness = fmax(modulus / gas.gamma - state->pressure, 0);
  return gas;
}

double lam_temperature_at(const lam_layer *layer, const lam_substance *substance, double volume,
                          double pressure) {
  if (substance->is_gap || substance->gas_constant == 0 ||
      substance->law != LAM_LAW_STIFFENED_GAS) {
    return 0;
  }
  return (pressure + layer->stiffness) * (volume - substance->covolume) / substance->gas_constant;
}

/* de = -p dV by the classical Runge-Kutta method, in steps of at most 1% in volume. */
double lam_isentropic_energy(const lam_medium *medium, double volume, double energy,
                             double new_volume) {
  const int steps = 1 + (int)(100 * fabs(log(new_volume / volume)));
  const double ratio = pow(new_volume / volume, 1.0 / steps);
  for (int step = 0; step < steps; ++step) {
    const double h = volume * (ratio - 1);
    const double first = lam_pressure_at(medium, volume, energy);
    const double second = lam_pressure_at(medium, volume + 0.5 * h, energy - 0.5 * h * first);
    const double third = lam_pressure_at(medium, volume + 0.5 * h, energy - 0.5 * h * second);
    const double fourth = lam_pressure_at(medium, volume + h, energy - h * third);
    energy -= h * (first + 2 * (second + third) + fourth) / 6;
    volume += h;
  }
  return energy;
}

double lam_substance_sound_speed(const lam_layer *layer, const lam_substance *substance) {
  if (substance && substance->is_gap) {
    return 0;
  }
  const lam_medium medium = lam_medium_of(layer, substance);
  return sqrt((medium.rest_modulus + medium.shear_modulus) / layer->density);
}

double lam_substance_density_at(const lam_layer *layer, const lam_substance *substance,
                                double pressure) {
  const lam_medium medium = lam_medium_of(layer, substance);
  double volume = 1 / layer->density;
  double energy = lam_energy_at(&medium, volume, layer->pressure);
  double reached = layer->pressure;
  for (int iteration = 0; iteration < 10000; ++iteration) { /* Newton, by 2% at most */
    const double modulus = lam_modulus_at(&medium, volume, reached);
    if (!(modulus > 0 && volume > medium.least_volume)) {
      break;
    }
    const double strain = fmax(fmin((reached - pressure) / modulus, 0.02), -0.02);
    if (fabs(strain) < 1e-14) {
      return 1 / volume;
    }
    energy = lam_isentropic_energy(&medium, volume, energy, volume * (1 + strain));
    volume *= 1 + strain;
    reached = lam_pressure_at(&medium, volume, energy);
  }
  return NAN;
}

static lam_status check_strength_and_failure(const lam_layer *layer, const lam_substance *substance,
                                             lam_error *error) {
  const double largest = LAM_MAX_MAGNITUDE;
  LAM_TRY(lam_check_number("shear", substance->shear, 0, largest, error));
  LAM_TRY(lam_check_number("yield", substance->yield, 0, largest, error));
  LAM_TRY(lam_check_number("spall", substance->spall, 0, largest, error));
  LAM_TRY(lam_check_number("the gas constant", substance->gas_constant, 0, largest, error));
  if (substance->yield > 0 && substance->shear == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "yield is %.10g, but there is no shear modulus; give shear too.",
                    substance->yield);
  }
  if (substance->cavitates) {
    LAM_TRY(lam_check_number("cutoff", substance->cutoff, -largest, largest, error));
  }
  const double lowest = fmax(substance->cavitates ? substance->cutoff : -largest,
                             substance->spall > 0 ? -substance->spall : -largest);
  if (layer->pressure < lowest) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "pressure is %.10g, but the material fails below %.10g.", layer->pressure,
                    lowest);
  }
  return LAM_OK;
}

static lam_status check_range(const lam_layer *layer, const lam_substance *substance,
                              lam_error *error) {
  const lam_medium medium = lam_medium_of(layer, substance);
  if (layer->density * medium.least_volume >= 1) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "density is %.10g, but this %s law holds only below %.10g.", layer->density,
                    lam_law_name(&medium), 1 / medium.least_volume);
  }
  if (!(medium.rest_modulus > 0)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "at density %.10g and pressure %.10g this %s law has no sound speed.",
                    layer->density, layer->pressure, lam_law_name(&medium));
  }
  return LAM_OK;
}

static lam_status check_values(const lam_layer *layer, const lam_substance *substance,
                               lam_error *error) {
  const double largest = LAM_MAX_MAGNITUDE;
  /* Numbers that play no part are stored all the same. */
  const bool finite = isfinite(layer->density + layer->velocity + layer->pressure + layer->gamma +
                               layer->stiffness);
  for (int constant = 0; substance != &plain_gas && lam_constant_name(constant); ++constant) {
    LAM_TRY(lam_check_number(lam_constant_name(constant), lam_constant_get(substance, constant),
                             -largest, largest, error));
  }
  if (!finite && (substance->is_gap || substance->law != LAM_LAW_STIFFENED_GAS)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "one of the layer's numbers is not finite.");
  }
  if (substance->is_gap) {
    return lam_check_number("width", layer->width, 0, largest, error);
  }
  LAM_TRY(lam_check_number("width", layer->width, 1 / largest, largest, error));
  LAM_TRY(lam_check_number("density", layer->density, 1 / largest, largest, error));
  LAM_TRY(lam_check_number("velocity", layer->velocity, -largest, largest, error));
  LAM_TRY(lam_check_number("pressure", layer->pressure, -largest, largest, error));
  LAM_TRY(lam_check_count("the law", substance->law, 0, sizeof laws / sizeof *laws - 1, error));
  LAM_TRY(laws[substance->law].check(layer, substance, error));
  if (substance == &plain_gas) {
    return LAM_OK;
  }
  LAM_TRY(check_strength_and_failure(layer, substance, error));
  return check_range(layer, substance, error);
}

lam_status lam_substance_check(const lam_layer *layer, const lam_substance *substance,
                               const char *label, lam_error *error) {
  lam_error cause;
  if (check_values(layer, substance ? substance : &plain_gas, &cause) != LAM_OK) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "%s%s%s", label, *label ? ": " : "", cause.message);
  }
  return LAM_OK;
}

lam_status lam_layer_check(const lam_layer *layer, const char *label, lam_error *error) {
  return lam_substance_check(layer, NULL, label, error);
}

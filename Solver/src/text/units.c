#include "text/units.h"

#include <math.h>
#include <string.h>

/* The pound is 0.45359237 kg, standard gravity 9.80665 m/s2 and the inch 0.0254 m, all exactly. */
#define PSI 6894.757293168361
#define POUND_PER_CUBIC_FOOT 16.018463373960138
#define MILLIMETRE_OF_MERCURY 133.322387415

#define DECIMAL(dimension, power) SCALED(dimension, power, 1)
#define SCALED(dimension, power, factor)                                                           \
  { LAM_DIMENSION_##dimension, power, factor, 1, 0 }

const lam_unit lam_no_unit = DECIMAL(NONE, 0);

static const struct {
  const char *spellings;
  lam_unit unit;
} units[] = {
    {"m M meter meters metre metres", DECIMAL(LENGTH, 0)},
    {"km", DECIMAL(LENGTH, 3)},
    {"cm CM", DECIMAL(LENGTH, -2)},
    {"mm MM", DECIMAL(LENGTH, -3)},
    {"um \u00B5m \u03BCm micron microns", DECIMAL(LENGTH, -6)},
    {"nm", DECIMAL(LENGTH, -9)},
    {"in inch inches", SCALED(LENGTH, -4, 254)},
    {"ft foot feet", SCALED(LENGTH, -4, 3048)},

    {"m2 m^2 m\u00B2", DECIMAL(AREA, 0)},
    {"cm2 cm^2 cm\u00B2", DECIMAL(AREA, -4)},
    {"mm2 mm^2 mm\u00B2", DECIMAL(AREA, -6)},

    {"s sec secs second seconds Seconds", DECIMAL(TIME, 0)},
    {"ms msec", DECIMAL(TIME, -3)},
    {"us \u00B5s \u03BCs usec \u00B5sec \u03BCsec microsec microseconds", DECIMAL(TIME, -6)},
    {"ns nsec", DECIMAL(TIME, -9)},
    {"ps", DECIMAL(TIME, -12)},

    {"kg/m3 kg/m^3 kg/m\u00B3 kgm-3 kgm^-3 KG/M3 g/L g/l", DECIMAL(DENSITY, 0)},
    {"g/cm3 g/cm^3 g/cm\u00B3 gcm-3 gcm^-3 G/CM3 g/cc g/mL g/ml Mg/m3", DECIMAL(DENSITY, 3)},
    {"lb/ft3 lb/ft^3 lb/ft\u00B3 lbm/ft3 lbm/ft^3", SCALED(DENSITY, 0, POUND_PER_CUBIC_FOOT)},

    {"m3/kg m^3/kg m\u00B3/kg", DECIMAL(SPECIFIC_VOLUME, 0)},
    {"cm3/g cm^3/g cm\u00B3/g cc/g", DECIMAL(SPECIFIC_VOLUME, -3)},

    {"m/s ms-1 ms^-1 M/S m/sec mm/ms", DECIMAL(VELOCITY, 0)},
    {"mm/s", DECIMAL(VELOCITY, -3)},
    {"cm/s cms-1 cms^-1 cm/sec", DECIMAL(VELOCITY, -2)},
    {"km/s KM/S kms-1 kms^-1 km/sec mm/us mm/\u00B5s mm/\u03BCs um/ns \u00B5m/ns \u03BCm/ns",
     DECIMAL(VELOCITY, 3)},
    {"cm/us cm/\u00B5s cm/\u03BCs", DECIMAL(VELOCITY, 4)},
    {"ft/s ft/sec fps", SCALED(VELOCITY, -4, 3048)},
    {"in/s in/sec", SCALED(VELOCITY, -4, 254)},
    {"km/h", {LAM_DIMENSION_VELOCITY, 0, 10, 36, 0}},
    {"mph", SCALED(VELOCITY, -5, 44704)},

    {"Pa pa PA N/m2 N/m^2 N/m\u00B2 J/m3 J/m^3 J/m\u00B3", DECIMAL(PRESSURE, 0)},
    {"hPa mbar", DECIMAL(PRESSURE, 2)},
    {"kPa kpa KPA KPa", DECIMAL(PRESSURE, 3)},
    {"MPa MPA Mpa N/mm2 N/mm^2", DECIMAL(PRESSURE, 6)},
    {"GPa gpa GPA Gpa", DECIMAL(PRESSURE, 9)},
    {"TPa", DECIMAL(PRESSURE, 12)},
    {"bar Bar BAR bars bara", DECIMAL(PRESSURE, 5)},
    {"kbar", DECIMAL(PRESSURE, 8)},
    {"Mbar", DECIMAL(PRESSURE, 11)},
    {"dyn/cm2 dyn/cm^2 dyne/cm2 dyne/cm^2 dynes/cm2 dynes/cm^2 erg/cm3 erg/cm^3 erg/cc Ba",
     DECIMAL(PRESSURE, -1)},
    {"atm ATM Atm", SCALED(PRESSURE, 0, 101325)},
    {"Torr torr", {LAM_DIMENSION_PRESSURE, 0, 101325, 760, 0}},
    {"mTorr mtorr", {LAM_DIMENSION_PRESSURE, -3, 101325, 760, 0}},
    {"mmHg", SCALED(PRESSURE, 0, MILLIMETRE_OF_MERCURY)},
    {"inHg", SCALED(PRESSURE, 0, 25.4 * MILLIMETRE_OF_MERCURY)},
    {"psi PSI psia", SCALED(PRESSURE, 0, PSI)},
    {"ksi", SCALED(PRESSURE, 3, PSI)},

    {"K kelvin Kelvin", DECIMAL(TEMPERATURE, 0)},
    {"\u00B0C \u00BAC \u2103 C degC celsius Celsius", {LAM_DIMENSION_TEMPERATURE, 0, 1, 1, 273.15}},
    {"\u00B0F \u00BAF \u2109 F degF fahrenheit Fahrenheit",
     {LAM_DIMENSION_TEMPERATURE, 0, 5, 9, 459.67}},
    {"\u00B0R degR", {LAM_DIMENSION_TEMPERATURE, 0, 5, 9, 0}},

    {"J/kg Jkg-1 Jkg^-1 m2/s2 m^2/s^2", DECIMAL(SPECIFIC_ENERGY, 0)},
    {"kJ/kg J/g", DECIMAL(SPECIFIC_ENERGY, 3)},
    {"MJ/kg kJ/g", DECIMAL(SPECIFIC_ENERGY, 6)},
    {"erg/g", DECIMAL(SPECIFIC_ENERGY, -4)},

    {"J/kgK J/kg/K J/kg.K J/kg-K", DECIMAL(SPECIFIC_HEAT, 0)},
    {"kJ/kgK kJ/kg/K J/gK J/g/K", DECIMAL(SPECIFIC_HEAT, 3)},

    {"kg/m2s kg/m2/s kg/m^2s kg/m^2/s kgm-2s-1", DECIMAL(MOMENTUM_DENSITY, 0)},
    {"g/cm2s g/cm2/s g/cm^2s g/cm^2/s", DECIMAL(MOMENTUM_DENSITY, 1)},

    {"Pas Pa.s kPams kPa.ms", DECIMAL(IMPULSE, 0)},
};
enum { UNIT_COUNT = sizeof units / sizeof *units };

static const struct {
  const char *name;
  const char *si;
} dimensions[LAM_DIMENSION_COUNT] = {
    [LAM_DIMENSION_NONE] = {"a pure number", ""},
    [LAM_DIMENSION_LENGTH] = {"length", "m"},
    [LAM_DIMENSION_AREA] = {"area", "m2"},
    [LAM_DIMENSION_TIME] = {"time", "s"},
    [LAM_DIMENSION_DENSITY] = {"density", "kg/m3"},
    [LAM_DIMENSION_SPECIFIC_VOLUME] = {"specific volume", "m3/kg"},
    [LAM_DIMENSION_VELOCITY] = {"velocity", "m/s"},
    [LAM_DIMENSION_PRESSURE] = {"pressure", "Pa"},
    [LAM_DIMENSION_TEMPERATURE] = {"temperature", "K"},
    [LAM_DIMENSION_SPECIFIC_ENERGY] = {"specific energy", "J/kg"},
    [LAM_DIMENSION_SPECIFIC_HEAT] = {"specific heat", "J/kg/K"},
    [LAM_DIMENSION_MOMENTUM_DENSITY] = {"momentum per volume", "kg/m2/s"},
    [LAM_DIMENSION_IMPULSE] = {"impulse", "Pa s"},
};

lam_word lam_unit_spelling(lam_span text) {
  const lam_word word = lam_word_of(text);
  lam_word spelling = {{0}};
  char *end = spelling.text;
  for (lam_span rest = {word.text, strlen(word.text)}; rest.size > 0;) {
    if (lam_take_space(&rest) || lam_take(&rest, "\u00B7") || lam_take(&rest, "\u22C5")) {
      continue;
    }
    if (!strchr("()[]*", *rest.start)) {
      *end++ = *rest.start;
    }
    rest = (lam_span){rest.start + 1, rest.size - 1};
  }
  return lam_is_one_of(spelling.text, "- \u2013 \u2014") ? (lam_word){{0}} : spelling;
}

const lam_unit *lam_find_unit(const char *spelling) {
  for (size_t i = 0; i < UNIT_COUNT; ++i) {
    if (lam_is_one_of(spelling, units[i].spellings)) {
      return &units[i].unit;
    }
  }
  return NULL;
}

const char *lam_unit_spellings(size_t index) {
  return index < UNIT_COUNT ? units[index].spellings : NULL;
}

bool lam_unit_is_si(const lam_unit *unit) {
  return unit->power == 0 && unit->factor == unit->divisor && unit->offset == 0;
}

double lam_shifted_to_si(const lam_unit *unit, double shifted) {
  /* Adding an offset of 0 would turn -0 into 0. */
  return (unit->offset == 0 ? shifted : shifted + unit->offset) * unit->factor / unit->divisor;
}

double lam_to_si(const lam_unit *unit, double value) {
  /* Positive powers of ten are exact; their reciprocals are not. */
  const double scale = pow(10, fabs((double)unit->power));
  return lam_shifted_to_si(unit, unit->power < 0 ? value / scale : value * scale);
}

const char *lam_dimension_name(lam_dimension dimension) { return dimensions[dimension].name; }

const char *lam_si_spelling(lam_dimension dimension) { return dimensions[dimension].si; }

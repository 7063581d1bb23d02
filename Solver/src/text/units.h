/* Units as people spell them, and their conversion to SI. */
#ifndef LAMELLA_TEXT_UNITS_H
#define LAMELLA_TEXT_UNITS_H

#include "text/text.h"

typedef enum lam_dimension {
  LAM_DIMENSION_NONE,
  LAM_DIMENSION_LENGTH,
  LAM_DIMENSION_AREA,
  LAM_DIMENSION_TIME,
  LAM_DIMENSION_DENSITY,
  LAM_DIMENSION_SPECIFIC_VOLUME,
  LAM_DIMENSION_VELOCITY,
  LAM_DIMENSION_PRESSURE, /* also stress, and energy per volume */
  LAM_DIMENSION_TEMPERATURE,
  LAM_DIMENSION_SPECIFIC_ENERGY,
  LAM_DIMENSION_SPECIFIC_HEAT,    /* also a gas constant */
  LAM_DIMENSION_MOMENTUM_DENSITY, /* also acoustic impedance */
  LAM_DIMENSION_IMPULSE,          /* per area */
  LAM_DIMENSION_COUNT
} lam_dimension;

/* In SI, a value is (value * 10^power + offset) * factor / divisor. The power stands apart so that
 * lam_read_number can apply it without rounding: 0.1 mm then has the bits of 1e-4 m. */
typedef struct lam_unit {
  lam_dimension dimension;
  int power;
  double factor;
  double divisor;
  double offset;
} lam_unit;

/* Leaves a number as it is. */
extern const lam_unit lam_no_unit;

/* Without brackets, spaces and signs of multiplication; empty for the ways of writing "no unit". */
lam_word lam_unit_spelling(lam_span text);

/* Null if the spelling, as lam_unit_spelling gives it, is unknown. Case matters: mbar is not Mbar.
 * No spelling has two meanings. */
const lam_unit *lam_find_unit(const char *spelling);

/* The space-separated spellings of unit `index`, the usual one first. Null past the last unit. */
const char *lam_unit_spellings(size_t index);

bool lam_unit_is_si(const lam_unit *unit);
double lam_to_si(const lam_unit *unit, double value);
/* The same for a value that was read with a shift of `unit->power`. */
double lam_shifted_to_si(const lam_unit *unit, double shifted);

/* For messages: "length", and "m". */
const char *lam_dimension_name(lam_dimension dimension);
const char *lam_si_spelling(lam_dimension dimension);

#endif

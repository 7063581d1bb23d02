#include "layers/amount.h"

#include "support/error.h"
#include "text/numeral.h"

#include <string.h>

static bool at_digit(lam_span text) {
  return text.size > 0 && text.start[0] >= '0' && text.start[0] <= '9';
}

static bool take_digits(lam_span *text) {
  const bool any = at_digit(*text);
  while (at_digit(*text)) {
    *text = (lam_span){text->start + 1, text->size - 1};
  }
  return any;
}

static void take_sign(lam_span *text) {
  (void)(lam_take(text, "-") || lam_take(text, "+") || lam_take(text, "\u2212") ||
         lam_take(text, "\u2013"));
}

size_t lam_numeral_length(lam_span text) {
  lam_span rest = text;
  take_sign(&rest);
  (void)lam_take(&rest, ".");
  if (!take_digits(&rest)) {
    return 0;
  }
  for (lam_span probe = rest;; rest = probe) {
    if (lam_take(&probe, ".")) {
      (void)take_digits(&probe);
    } else if (!lam_take(&probe, ",") || !take_digits(&probe)) {
      break;
    }
  }
  lam_span probe = rest;
  if (lam_take(&probe, "e") || lam_take(&probe, "E") || lam_take(&probe, "d") ||
      lam_take(&probe, "D")) {
    take_sign(&probe);
    rest = take_digits(&probe) ? probe : rest;
  }
  return text.size - rest.size;
}

const lam_unit *lam_unit_written_as(lam_span text) {
  const lam_word spelling = lam_unit_spelling(text);
  const lam_unit *unit = lam_find_unit(spelling.text);
  lam_span scale = {spelling.text, strlen(spelling.text)};
  if (!unit && (lam_take(&scale, "degrees") || lam_take(&scale, "degree") ||
                lam_take(&scale, "deg") || lam_take(&scale, "\u00B0"))) {
    unit = lam_find_unit(scale.start);
    return unit && unit->dimension == LAM_DIMENSION_TEMPERATURE ? unit : NULL;
  }
  return unit;
}

lam_amount lam_amount_of(lam_span cell) {
  /* A cell may group its thousands with spaces, as in "1 250 kPa". */
  for (lam_span rest = cell; lam_numeral_length(rest) > 0;) {
    const size_t length = lam_numeral_length(rest);
    const lam_span numeral = {cell.start, (size_t)(rest.start - cell.start) + length};
    rest = lam_trim((lam_span){rest.start + length, rest.size - length});
    const lam_unit *unit = rest.size > 0 ? lam_unit_written_as(rest) : NULL;
    if (unit) {
      return (lam_amount){numeral, unit, lam_word_of(rest)};
    }
  }
  return (lam_amount){.numeral = cell};
}

const char *lam_usual_units(lam_dimension dimension) {
  switch (dimension) {
  case LAM_DIMENSION_NONE:
    return "no unit";
  case LAM_DIMENSION_LENGTH:
    return "m, cm, mm, um, nm, in or ft";
  case LAM_DIMENSION_DENSITY:
    return "kg/m3 or g/cm3";
  case LAM_DIMENSION_VELOCITY:
    return "m/s, cm/s, km/s, mm/us or ft/s";
  case LAM_DIMENSION_PRESSURE:
    return "Pa, kPa, MPa, GPa, bar, kbar, Mbar, atm, Torr or psi";
  case LAM_DIMENSION_TEMPERATURE:
    return "K, degC or degF";
  case LAM_DIMENSION_TIME:
    return "s, ms, us or ns";
  default:
    return lam_si_spelling(dimension);
  }
}

lam_status lam_check_unit(const char *name, lam_dimension dimension, const lam_word *spelling,
                          const lam_unit *unit, lam_error *error) {
  if (unit && unit->dimension == dimension) {
    return LAM_OK;
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT, "\"%s\" is not a known unit of %s, which takes %s.",
                  spelling->text, name, lam_usual_units(dimension));
}

lam_status lam_read_amount(const char *name, lam_dimension dimension, const lam_amount *amount,
                           const lam_unit *presumed, char known_mark, double *value,
                           lam_error *error) {
  if (amount->unit) {
    LAM_TRY(lam_check_unit(name, dimension, &amount->spelling, amount->unit, error));
  }
  const lam_unit *unit = amount->unit ? amount->unit : presumed;
  LAM_TRY(lam_read_number(name, amount->numeral, known_mark, unit->power, value, error));
  *value = lam_shifted_to_si(unit, *value);
  return LAM_OK;
}

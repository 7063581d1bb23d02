/* A number that may carry its unit, such as "5mm" or "20 degrees Celsius". */
#ifndef LAMELLA_LAYERS_AMOUNT_H
#define LAMELLA_LAYERS_AMOUNT_H

#include "text/units.h"

typedef struct lam_amount {
  lam_span numeral;
  const lam_unit *unit; /* null if none is written */
  lam_word spelling;    /* of the unit */
} lam_amount;

/* The length of the number that `text` starts with, or 0. It holds no space. */
size_t lam_numeral_length(lam_span text);

/* Also knows "degrees C" and the like. Null for an unknown unit. */
const lam_unit *lam_unit_written_as(lam_span text);

/* Takes a known unit from the end of a cell. The rest is the numeral, whether it is one or not. */
lam_amount lam_amount_of(lam_span cell);

/* Refuses a unit that does not measure `dimension`. `name` starts the message. */
lam_status lam_check_unit(const char *name, lam_dimension dimension, const lam_word *spelling,
                          const lam_unit *unit, lam_error *error);

/* In SI. An amount without a unit is in `presumed`. See lam_read_number for the mark. */
lam_status lam_read_amount(const char *name, lam_dimension dimension, const lam_amount *amount,
                           const lam_unit *presumed, char known_mark, double *value,
                           lam_error *error);

/* The usual spellings of a dimension's units, for messages. */
const char *lam_usual_units(lam_dimension dimension);

#endif

/* The known word that a misspelt one was probably meant to be. */
#ifndef LAMELLA_LAYERS_NEAREST_H
#define LAMELLA_LAYERS_NEAREST_H

#include "text/text.h"

typedef struct lam_nearest {
  lam_word key;
  lam_word best;
  int distance; /* of `best`, or the least that is too far */
} lam_nearest;

lam_nearest lam_nearest_to(lam_span word);

/* Offers each of the space-separated `spellings`. If one is nearest, the suggestion is `name`, or
 * that spelling if `name` is null. */
void lam_nearest_offer(lam_nearest *nearest, const char *spellings, const char *name);

/* " Did you mean "x"?", or nothing if no word was near. */
lam_word lam_nearest_hint(const lam_nearest *nearest);

#endif

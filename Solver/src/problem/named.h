/* The numbers of a problem and its settings that a result depends on, under the names that users
 * see. Stored files hold these names, so they must not change. */
#ifndef LAMELLA_PROBLEM_NAMED_H
#define LAMELLA_PROBLEM_NAMED_H

#include "lamella/settings.h"
#include "lamella/substance.h"

#include <stddef.h>

typedef struct lam_setup {
  lam_problem problem;
  lam_settings settings;
} lam_setup;

int lam_named_count(void);
const char *lam_named_name(int number);
bool lam_named_is_whole(int number);
/* True for those that a run may change on its way: the step limit and the instruction set. */
bool lam_named_is_resource(int number);
double lam_named_get(const lam_setup *setup, int number);
/* A whole number lies within the range of int. */
void lam_named_set(lam_setup *setup, int number, double value);

/* A layer as a row of a stored file. */
enum { LAM_LAYER_COLUMNS = 6 };
void lam_layer_to_row(const lam_layer *layer, double row[LAM_LAYER_COLUMNS]);
lam_layer lam_layer_from_row(const double row[LAM_LAYER_COLUMNS]);

/* A substance's law, flags and constants. The name is null past the last. */
const char *lam_substance_number_name(int number);
double lam_substance_number(const lam_substance *substance, int number);
void lam_set_substance_number(lam_substance *substance, int number, double value);

/* Differs, but for a chance of 2^-64, between set-ups with different results. Resources, and arrays
 * that the problem does not use, play no part. The problem has been checked. */
uint64_t lam_setup_fingerprint(const lam_setup *setup);
uint64_t lam_fingerprint_bytes(uint64_t fingerprint, const void *bytes, size_t size);
uint64_t lam_fingerprint_add(uint64_t fingerprint, const double *values, int64_t count);

#endif

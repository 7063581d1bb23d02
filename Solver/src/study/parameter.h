/* One thing that a study varies. */
#ifndef LAMELLA_STUDY_PARAMETER_H
#define LAMELLA_STUDY_PARAMETER_H

#include "problem/named.h"
#include "stack/stack.h"

/* What is varied: a problem, and the stack that it was posed from, which may be null. */
typedef struct lam_base {
  const lam_problem *problem;
  const lam_stack *stack;
} lam_base;

/* With a stack, the index of a layer or a repeat is that of its entry. */
typedef enum lam_parameter_kind {
  LAM_PARAMETER_MATERIAL,     /* of the layer `index` */
  LAM_PARAMETER_LAYER,        /* the `quantity` of the layer `index` */
  LAM_PARAMETER_REPEAT_COUNT, /* of the repeat `index` */
  LAM_PARAMETER_REPEAT_SCALE,
  LAM_PARAMETER_NAMED, /* the named number `index` */
  LAM_PARAMETER_SCALE, /* of the left (`index` 0) or right boundary's table */
  LAM_PARAMETER_END_TIME
} lam_parameter_kind;

typedef struct lam_parameter {
  lam_word name; /* in its standard spelling */
  lam_parameter_kind kind;
  int index;
  lam_quantity quantity;
  lam_dimension dimension;
  bool of_stack;
  bool is_bare;  /* its values were written without a unit */
  double factor; /* from a layer's width to that of its line, which a repeat may have scaled */
} lam_parameter;

/* Case, spaces and underscores do not matter. */
lam_status lam_parameter_find(lam_span name, const lam_base *base, lam_parameter *parameter,
                              lam_error *error);

/* LAM_DIMENSION_COUNT unless the name has the form of a parameter, even of one that `base` lacks.
 */
lam_dimension lam_parameter_dimension(lam_span name, const lam_base *base);

/* As lam_material_named numbers it for a stack, and otherwise as lam_gas_named does. */
lam_status lam_parameter_read_material(const lam_parameter *parameter, lam_span text, double *value,
                                       lam_error *error);
/* The other arguments are those of lam_read_amount. */
lam_status lam_parameter_read_number(const lam_parameter *parameter, lam_span text,
                                     const lam_unit *presumed, char known_mark, double *value,
                                     lam_error *error);
lam_status lam_parameter_check_value(const lam_parameter *parameter, double value,
                                     lam_error *error);

/* Null if the parameter matters in this set-up; otherwise what it needs. */
const char *lam_parameter_needs(const lam_parameter *parameter, const lam_setup *setup,
                                const lam_stack *stack);

#endif

/* Every number that describes a layer: its names, its dimension and where it is kept. */
#ifndef LAMELLA_LAYERS_QUANTITY_H
#define LAMELLA_LAYERS_QUANTITY_H

#include "lamella/stack.h"
#include "text/units.h"

typedef enum lam_quantity {
  LAM_WIDTH,
  LAM_DENSITY,
  LAM_VELOCITY,
  LAM_PRESSURE,
  LAM_GAMMA,
  LAM_STIFFNESS,
  LAM_TEMPERATURE, /* the first that is no member of lam_layer */
  LAM_COVOLUME,
  LAM_GAS_CONSTANT,
  LAM_RHO0,
  LAM_C0,
  LAM_SLOPE,
  LAM_GAMMA0,
  LAM_A,
  LAM_B,
  LAM_R1,
  LAM_R2,
  LAM_OMEGA,
  LAM_SHEAR,
  LAM_YIELD,
  LAM_SPALL,
  LAM_CUTOFF,
  LAM_QUANTITY_COUNT
} lam_quantity;

enum { LAM_LAYER_MEMBERS = LAM_TEMPERATURE };

/* A layer with all that is known of it. */
typedef struct lam_full_layer {
  lam_layer layer;
  lam_substance substance;
  double temperature; /* 0 without a gas constant */
  lam_phase phase;
} lam_full_layer;

typedef struct lam_quantity_info {
  const char *name;  /* as in a stack, such as "Pi" */
  const char *title; /* as in a property or a sweep, such as "Stiffness" */
  const char *keys;  /* as lam_key_of gives them */
  lam_dimension dimension;
  unsigned laws; /* a bit for each law that it is a constant of; 0 if it belongs to none */
  size_t offset; /* in lam_full_layer */
} lam_quantity_info;

extern const lam_quantity_info lam_quantities[LAM_QUANTITY_COUNT];

/* LAM_QUANTITY_COUNT for an unknown name. Case matters only between b and B. */
lam_quantity lam_quantity_named(lam_span name);

/* Among the members of lam_layer, where rho0 is the density. */
lam_quantity lam_member_named(lam_span name);

double lam_quantity_get(const lam_full_layer *full, lam_quantity quantity);
void lam_quantity_set(lam_full_layer *full, lam_quantity quantity, double value);
double lam_member_get(const lam_layer *layer, lam_quantity member);
void lam_member_set(lam_layer *layer, lam_quantity member, double value);

/* The numbers that a line or a row gives, in SI. */
typedef struct lam_given {
  double values[LAM_QUANTITY_COUNT]; /* NaN for "none" */
  uint32_t mask;
  uint32_t bare; /* those of them that were written without a unit */
} lam_given;

static inline bool lam_gives(const lam_given *given, lam_quantity quantity) {
  return given->mask >> quantity & 1U;
}

static inline void lam_give(lam_given *given, lam_quantity quantity, double value) {
  given->values[quantity] = value;
  given->mask |= 1U << quantity;
}

static inline void lam_mark_bare(lam_given *given, lam_quantity quantity, bool is_bare) {
  given->bare = (given->bare & ~(1U << quantity)) | (uint32_t)is_bare << quantity;
}

/* Whether `text` is the word "none", and that can switch the quantity off. */
bool lam_means_none(lam_quantity quantity, lam_span text);

#endif

/* What a layer is made of, beyond the stiffened gas of lam_layer: its equation of state, strength
 * and failure. A zeroed substance is that stiffened gas. */
#ifndef LAMELLA_SUBSTANCE_H
#define LAMELLA_SUBSTANCE_H

#include "lamella/problem.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lam_law {
  LAM_LAW_STIFFENED_GAS = 0,  /* gamma and Pi of the layer, and the covolume */
  LAM_LAW_MIE_GRUENEISEN = 1, /* rho0, c0, s and gamma0 */
  LAM_LAW_JWL = 2             /* rho0, a, b, r1, r2 and omega */
} lam_law;

enum { LAM_SUBSTANCE_NAME_SIZE = 32 };

struct lam_substance {
  char name[LAM_SUBSTANCE_NAME_SIZE]; /* a label; it changes no result */
  lam_law law;
  /* A vacuum of the layer's width, which may be 0 for an unbonded contact. No other number of the
   * layer or the substance counts. */
  bool is_gap;
  bool cavitates; /* the stress never falls below `cutoff` */

  double covolume; /* b of a Noble-Abel gas */
  double rho0;
  double c0; /* shock speed = c0 + s particle speed */
  double s;
  double gamma0;
  double a;
  double b;
  double r1;
  double r2;
  double omega;

  double shear; /* modulus; 0 for a fluid */
  double yield; /* stress; 0 for a solid that stays elastic */
  double spall; /* the tension that breaks it for good; 0 if none does */
  double cutoff;
  double gas_constant; /* per mass; 0 if it has no temperature */
};

/* The constants above by the names that users type, such as "Gamma0". Null past the last. */
const char *lam_constant_name(int constant);
double lam_constant_get(const lam_substance *substance, int constant);
void lam_constant_set(lam_substance *substance, int constant, double value);

/* Checks a layer of this substance, which may be null. `label` starts the message. */
lam_status lam_substance_check(const lam_layer *layer, const lam_substance *substance,
                               const char *label, lam_error *error);

/* The speed of weak waves in a checked layer: in a solid, that of the elastic wave. 0 in a gap. */
double lam_substance_sound_speed(const lam_layer *layer, const lam_substance *substance);

/* The density that a checked layer reaches at `pressure` without gaining heat, or NaN if that is
 * outside its law's range. */
double lam_substance_density_at(const lam_layer *layer, const lam_substance *substance,
                                double pressure);

#ifdef __cplusplus
}
#endif
#endif

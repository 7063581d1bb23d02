/* The table of laws. A law's file defines lam_NAME_terms, lam_NAME_prepare and lam_NAME_check. */
#ifndef LAMELLA_MATERIAL_LAWS_H
#define LAMELLA_MATERIAL_LAWS_H

#include "material/jwl.h"
#include "material/mie_grueneisen.h"
#include "material/stiffened_gas.h"

#define LAM_LAWS(LAW)                                                                              \
  LAW(LAM_LAW_STIFFENED_GAS, stiffened_gas, "stiffened gas")                                       \
  LAW(LAM_LAW_MIE_GRUENEISEN, mie_grueneisen, "Mie-Grueneisen")                                    \
  LAW(LAM_LAW_JWL, jwl, "JWL")

#endif

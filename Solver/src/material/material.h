/* Materials one state at a time: for setting a problem up, for its ends and for its frames. */
#ifndef LAMELLA_MATERIAL_MATERIAL_H
#define LAMELLA_MATERIAL_MATERIAL_H

#include "material/medium.h"

/* Of a checked layer that is not a gap. Here and below, a null substance is a zeroed one. */
lam_medium lam_medium_of(const lam_layer *layer, const lam_substance *substance);

/* The law's name, as messages give it. */
const char *lam_law_name(const lam_medium *medium);

/* Null for a plain stiffened gas. Otherwise what it has beyond one, such as "strength". */
const char *lam_substance_feature(const lam_substance *substance);

lam_law_terms lam_terms_at(const lam_medium *medium, double volume);
double lam_pressure_at(const lam_medium *medium, double volume, double energy);
double lam_energy_at(const lam_medium *medium, double volume, double pressure);
double lam_modulus_at(const lam_medium *medium, double volume, double pressure);

/* Whether it is a stiffened gas without covolume or strength. It may still fail. */
bool lam_is_plain_gas(const lam_medium *medium);

/* The stiffened gas with the same state and sound speed, strength included. */
lam_layer lam_nearest_gas(const lam_medium *medium, const lam_layer *state);

/* 0 for a substance without a gas constant. */
double lam_temperature_at(const lam_layer *layer, const lam_substance *substance, double volume,
                          double pressure);

/* The energy after an expansion or compression without heat, from one volume to another. */
double lam_isentropic_energy(const lam_medium *medium, double volume, double energy,
                             double new_volume);

#endif

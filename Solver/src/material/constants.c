/* A substance's constants by name. Stored files hold these names, so they must not change. */
#include "lamella/substance.h"

#include <stddef.h>
#include <string.h>

#define AT(member) offsetof(lam_substance, member)

static const struct {
  const char *name;
  size_t offset;
} constants[] = {{"b", AT(covolume)},  {"rho0", AT(rho0)},     {"c0", AT(c0)},
                 {"s", AT(s)},         {"Gamma0", AT(gamma0)}, {"A", AT(a)},
                 {"B", AT(b)},         {"R1", AT(r1)},         {"R2", AT(r2)},
                 {"omega", AT(omega)}, {"shear", AT(shear)},   {"yield", AT(yield)},
                 {"spall", AT(spall)}, {"cutoff", AT(cutoff)}, {"R", AT(gas_constant)}};

const char *lam_constant_name(int constant) {
  return (size_t)constant < sizeof constants / sizeof *constants ? constants[constant].name : NULL;
}

double lam_constant_get(const lam_substance *substance, int constant) {
  double value = 0;
  memcpy(&value, (const char *)substance + constants[constant].offset, sizeof value);
  return value;
}

void lam_constant_set(lam_substance *substance, int constant, double value) {
  memcpy((char *)substance + constants[constant].offset, &value, sizeof value);
}

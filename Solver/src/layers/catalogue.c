/* docs/materials.md is drawn from this table, and says what each source is. */
#include "layers/catalogue.h"

#include <string.h>

#define MOLAR_GAS_CONSTANT 8314.462618 /* J/(kmol K) */

#define IDEAL_GAS(name, aliases, molar_mass, gamma)                                                \
  {                                                                                                \
    name, aliases, LAM_PHASE_GAS, LAM_LAW_STIFFENED_GAS,                                           \
        {[LAM_GAMMA] = (gamma), [LAM_GAS_CONSTANT] = MOLAR_GAS_CONSTANT / (molar_mass)},           \
        .sources = "CoolProp"                                                                      \
  }

#define HUGONIOT(rho0, c0, s, gamma0)                                                              \
  [LAM_RHO0] = (rho0), [LAM_C0] = (c0), [LAM_SLOPE] = (s), [LAM_GAMMA0] = (gamma0)

#define LIQUID(rho0, c0, s, gamma0, cutoff)                                                        \
  LAM_PHASE_LIQUID, LAM_LAW_MIE_GRUENEISEN, {                                                      \
    HUGONIOT(rho0, c0, s, gamma0), [LAM_CUTOFF] = (cutoff)                                         \
  }

#define SOLID(rho0, c0, s, gamma0, shear, yield, spall)                                            \
  LAM_PHASE_SOLID, LAM_LAW_MIE_GRUENEISEN, {                                                       \
    HUGONIOT(rho0, c0, s, gamma0), [LAM_SHEAR] = (shear), [LAM_YIELD] = (yield),                   \
                                   [LAM_SPALL] = (spall)                                           \
  }

#define WATER_VAPOUR_PRESSURE 2339

static const lam_builtin builtins[] = {
    IDEAL_GAS("air", "", 28.96546, 1.4),
    IDEAL_GAS("helium", "He", 4.002602, 5.0 / 3),
    IDEAL_GAS("hydrogen", "H2", 2.01588, 1.406),
    IDEAL_GAS("nitrogen", "N2", 28.01348, 1.4),
    IDEAL_GAS("oxygen", "O2", 31.9988, 1.395),
    IDEAL_GAS("neon", "Ne", 20.179, 5.0 / 3),
    IDEAL_GAS("argon", "Ar", 39.948, 5.0 / 3),
    IDEAL_GAS("krypton", "Kr", 83.798, 5.0 / 3),
    IDEAL_GAS("xenon", "Xe", 131.293, 5.0 / 3),
    IDEAL_GAS("carbon dioxide", "CO2", 44.0098, 1.291),
    IDEAL_GAS("methane", "CH4", 16.0428, 1.306),
    IDEAL_GAS("SF6", "sulfur-hexafluoride sulphur-hexafluoride", 146.0554, 1.095),

    {"water", "H2O", LIQUID(998.2, 1482.3, 1.92, 0.1, WATER_VAPOUR_PRESSURE),
     .sources = "CoolProp, Diamond",
     .remark = "c0 is the true sound speed, with the s and Gamma0 of a fit to strong shocks"},
    {"water NASG",
     "",
     LAM_PHASE_LIQUID,
     LAM_LAW_STIFFENED_GAS,
     {[LAM_GAMMA] = 1.19,
      [LAM_STIFFNESS] = 702.8e6,
      [LAM_COVOLUME] = 6.61e-4,
      [LAM_GAS_CONSTANT] = (1.19 - 1) * 3610, /* (gamma - 1) cv */
      [LAM_CUTOFF] = WATER_VAPOUR_PRESSURE},
     .sources = "ECOGEN, CoolProp",
     .remark = "at room temperature its density is 6% too high, and its sound speed 9%"},
    {"mercury", "Hg", LIQUID(13540, 1490, 2.05, 3.0, 0), .sources = "Diamond"},
    {"ethylene glycol", "glycol", LIQUID(1112, 2150, 1.55, 0, 0), .sources = "Diamond"},

    {"aluminium 6061-T6",
     "aluminium aluminum Al aluminium-6061 aluminum-6061 Al-6061 aluminum-6061-T6 Al-6061-T6",
     SOLID(2703, 5240, 1.4, 1.97, 27.6e9, 290e6, 276e6), .sources = "Uintah, pyKO",
     .remark = "the spall stress is a static strength from a data sheet",
     .scope = LAM_REMARK_ON_SPALL},
    {"aluminium 2024", "aluminum-2024 Al-2024 aluminium-2024-T4 aluminum-2024-T4 Al-2024-T4",
     SOLID(2785, 5328, 1.338, 2.0, 28.6e9, 260e6, 0), .sources = "Uintah"},
    {"copper", "Cu OFHC-copper", SOLID(8930, 3940, 1.489, 2.02, 47.7e9, 120e6, 1.35e9),
     .sources = "Uintah, pyKO"},
    {"steel 304", "steel stainless-steel stainless-steel-304 SS304",
     SOLID(7896, 4569, 1.49, 2.17, 77e9, 340e6, 1e9), .sources = "Diamond, Uintah, pyKO",
     .remark = "its source calls the spall stress a guess", .scope = LAM_REMARK_ON_SPALL},
    {"iron", "Fe", SOLID(7850, 3570, 1.92, 1.8, 80e9, 0, 0), .sources = "Diamond, Uintah",
     .remark = "the fit holds only for shocks above its phase transition",
     .scope = LAM_REMARK_ON_FIT},
    {"tantalum", "Ta", SOLID(16690, 3410, 1.2, 1.67, 69e9, 770e6, 0), .sources = "Uintah"},
    {"tungsten", "W", SOLID(19300, 4030, 1.237, 1.67, 160e9, 2.2e9, 0), .sources = "Uintah"},
    {"lead", "Pb", SOLID(11350, 2050, 1.46, 2.8, 8.6e9, 8e6, 0), .sources = "Diamond, Uintah"},
    {"titanium", "Ti", SOLID(4528, 5220, 0.767, 1.09, 43.4e9, 850e6, 0),
     .sources = "Diamond, Uintah"},
    {"Ti-6Al-4V", "Ti64", SOLID(4419, 5130, 1.028, 1.23, 41.9e9, 1.33e9, 0), .sources = "Uintah"},
    {"molybdenum", "Mo", SOLID(10200, 5143, 1.255, 1.59, 125e9, 1.6e9, 0), .sources = "Uintah"},
    {"nickel", "Ni", SOLID(8900, 4650, 1.445, 1.93, 85.5e9, 140e6, 0), .sources = "Uintah"},
    {"magnesium AZ31B", "magnesium Mg AZ31B", SOLID(1780, 4520, 1.242, 1.54, 16.5e9, 190e6, 0),
     .sources = "Uintah"},
    {"gold", "Au", SOLID(19300, 3080, 1.56, 2.99, 28e9, 20e6, 0), .sources = "Uintah"},
    {"tin", "Sn", SOLID(7290, 2610, 1.49, 2.3, 17.9e9, 160e6, 0), .sources = "Diamond, Uintah"},

    {"PMMA", "acrylic Lucite Perspex Plexiglas", SOLID(1185, 2572, 1.536, 0.97, 2.32e9, 420e6, 0),
     .sources = "Diamond, Uintah"},
    {"polycarbonate", "PC Lexan", SOLID(1200, 2232, 1.737, 1.0, 840e6, 100e6, 0),
     .sources = "Diamond, Uintah", .remark = "the fit holds to 3 GPa, and Gamma0 is assumed"},
    {"polyethylene LDPE", "polyethylene LDPE PE", SOLID(915, 2901, 1.481, 1.644, 0, 0, 0),
     .sources = "Diamond"},
    {"PTFE", "Teflon", SOLID(2147, 1682, 1.819, 0.59, 0, 0, 0), .sources = "Diamond"},
    {"epoxy 828", "epoxy", SOLID(1198, 2678, 1.52, 1.13, 0, 0, 0), .sources = "Diamond"},

    {"LiF", "lithium-fluoride", SOLID(2638, 5150, 1.35, 1.69, 49e9, 360e6, 20e6),
     .sources = "Uintah, pyKO", .remark = "its source cites nothing for the spall stress",
     .scope = LAM_REMARK_ON_SPALL},
    {"sapphire", "", SOLID(3988, 11186, 1.05, 0, 0, 0, 0), .sources = "Diamond",
     .remark = "c0 is near the speed of the elastic wave, so add no shear modulus"},
    {"spinel",
     "",
     LAM_PHASE_SOLID,
     LAM_LAW_STIFFENED_GAS,
     {[LAM_DENSITY] = 3622, [LAM_GAMMA] = 1.62, [LAM_STIFFNESS] = 141e9},
     .sources = "ECOGEN"},

    {"TNT products",
     "TNT",
     LAM_PHASE_GAS,
     LAM_LAW_JWL,
     {[LAM_RHO0] = 1630,
      [LAM_A] = 371.2e9,
      [LAM_B] = 3.231e9,
      [LAM_R1] = 4.15,
      [LAM_R2] = 0.95,
      [LAM_OMEGA] = 0.3},
     .energy = 7e9,
     .sources = "UBT",
     .remark = "the whole charge has exploded at time 0; there is no detonation front"},
};

int lam_builtin_count(void) { return (int)(sizeof builtins / sizeof *builtins); }

const lam_builtin *lam_builtin_at(int index) {
  return index >= 0 && index < lam_builtin_count() ? &builtins[index] : NULL;
}

const char *lam_builtin_name(int index) {
  return lam_builtin_at(index) ? builtins[index].name : NULL;
}

lam_phase lam_builtin_phase(int index) {
  return lam_builtin_at(index) ? builtins[index].phase : LAM_PHASE_VACUUM;
}

static const char *skip_punctuation(const char *text, const char *end) {
  while (text < end && (*text == ' ' || *text == '-' || *text == '(' || *text == ')')) {
    ++text;
  }
  return text;
}

/* Whether `spelling`, of the table above, has this key. */
static bool spells(const char *spelling, size_t size, const char *key, const char *key_end) {
  const char *end = spelling + size;
  for (;; ++spelling, ++key) {
    spelling = skip_punctuation(spelling, end);
    key = skip_punctuation(key, key_end);
    if (spelling == end || key == key_end) {
      return spelling == end && key == key_end;
    }
    if ((*spelling >= 'A' && *spelling <= 'Z' ? *spelling - 'A' + 'a' : *spelling) != *key) {
      return false;
    }
  }
}

int lam_builtin_named(lam_span name) {
  const lam_word key = lam_key_of(name);
  const char *key_end = key.text + strlen(key.text);
  for (int index = 0; index < lam_builtin_count() && name.size < sizeof key.text; ++index) {
    bool found = spells(builtins[index].name, strlen(builtins[index].name), key.text, key_end);
    for (const char *alias = builtins[index].aliases; *alias && !found;) {
      const size_t size = strcspn(alias, " ");
      found = spells(alias, size, key.text, key_end);
      alias += size + (alias[size] == ' ');
    }
    if (found) {
      return index;
    }
  }
  return -1;
}

void lam_offer_builtins(lam_nearest *nearest) {
  for (int index = 0; index < lam_builtin_count(); ++index) {
    const char *name = builtins[index].name;
    lam_nearest_offer(nearest, lam_key_of((lam_span){name, strlen(name)}).text, name);
    lam_nearest_offer(nearest, builtins[index].aliases, name);
  }
}

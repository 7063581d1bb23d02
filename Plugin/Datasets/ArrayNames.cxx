#include "ArrayNames.h"

#include "Failure.h"
#include "lamella/table.h"

#include <algorithm>
#include <cstring>
#include <regex>

namespace lamella {
namespace {

using Words = std::vector<std::string>;

// Not those of <cctype>: in a Turkish locale, the lower case of I is not i.
bool IsUpper(char c) { return c >= 'A' && c <= 'Z'; }
bool IsLower(char c) { return c >= 'a' && c <= 'z'; }
bool IsInWord(char c) {
  return IsUpper(c) || IsLower(c) || (c >= '0' && c <= '9') || static_cast<unsigned char>(c) > 127;
}

// Lower-case words, split at punctuation and before capitals.
Words Split(const std::string &name) {
  Words words;
  char previous = ' ';
  for (const char letter : name) {
    if (IsInWord(letter)) {
      if (!IsInWord(previous) || (IsUpper(letter) && IsLower(previous))) {
        words.emplace_back();
      }
      words.back() += IsUpper(letter) ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    previous = letter;
  }
  return words;
}

bool Has(const Words &words, const std::string &word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

void Append(Words &words, const Words &more) {
  words.insert(words.end(), more.begin(), more.end());
}

// Each stem with each suffix.
Words Join(const Words &stems, const Words &suffixes) {
  Words joined;
  for (const std::string &stem : stems) {
    for (const std::string &suffix : suffixes) {
      joined.push_back(stem + suffix);
    }
  }
  return joined;
}

// The ways of naming one component of a vector.
struct Direction {
  Direction(int axis, int firstNumber) {
    if (axis == RadiusAxis) {
      this->Letters = {"r", "rad", "radial"};
      return;
    }
    this->Letters = {std::string(1, "xyz"[axis]), "x" + std::to_string(axis + 1)};
    this->Speed = {std::string(1, "uvw"[axis])};
    this->Number = {std::to_string(axis + firstNumber)};
    this->Index = {std::string(1, "ijk"[axis])};
  }

  // A bare name beats a numbered one, whose number may be that of a material.
  Words Of(const Words &stems, bool onlyComponent) const {
    Words names = Join(stems, this->Letters);
    Append(names, Join(this->Letters, stems));
    Append(names, Join(this->Speed, stems));
    Append(names, Join(stems, this->Speed));
    Append(names, onlyComponent ? Words() : stems);
    Append(names, Join(stems, this->Number));
    Append(names, Join(stems, this->Index));
    return names;
  }

  Words Letters;
  Words Speed;
  Words Number;
  Words Index;
};

Words VelocitySpellings(const Sought &sought, const Direction &along) {
  Words names = along.Of({"velocity", "vel", "velo", "veloc", "velocities"}, sought.OnlyComponent);
  Append(names, Join({"u", "v"}, along.Letters));
  Append(names, along.Speed);
  Append(names, sought.OnlyComponent ? Words() : Words{"u", "up", "ufs"});
  Append(names, Join({"u", "v"}, along.Number));
  Append(names, sought.OnLine && !sought.OnlyComponent ? Words{"v", "ur", "vr"} : Words());
  return names;
}

Words MomentumSpellings(const Sought &sought, const Direction &along) {
  Words names = along.Of({"momentum", "mom", "momentumdensity", "rhovelocity", "rhovel"},
                         sought.OnlyComponent);
  Append(names, Join({"rhou", "rhov", "m"}, along.Letters));
  Append(names, Join({"rho", "r"}, along.Speed));
  Append(names, sought.OnlyComponent ? Words() : Words{"rhou", "\u03C1u"});
  Append(names, Join({"rhou", "rhov", "m"}, along.Number));
  Append(names, sought.OnLine && !sought.OnlyComponent ? Words{"rhov"} : Words());
  return names;
}

Words PositionSpellings(const Sought &sought, const Direction &along) {
  Words names = Join(along.Letters, {"", "c", "v", "center", "centre"});
  Append(names, along.Of({"position", "points", "coordinates", "coordinate", "coords", "coord",
                          "pos", "pointcoordinates"},
                         sought.OnlyComponent));
  if (sought.Axis == RadiusAxis || (sought.Axis == 0 && !sought.OnlyComponent)) {
    Append(names, {"radius", "r", "distance"});
  }
  return names;
}

// Best first.
Words Spellings(const Sought &sought, int firstNumber) {
  const Direction along(sought.Axis, firstNumber);
  switch (sought.What) {
  case Quantity::Density:
    return {"density", "rho", "dens", "den", "dn", "\u03C1"};
  case Quantity::Pressure:
    return {"pressure", "pres", "press", "prs", "p", "pre", "pr", sought.InTime ? "stress" : "p"};
  case Quantity::Gamma:
    return {"gamma", "\u03B3"};
  case Quantity::Stiffness:
    return {"stiffness", "pinf", "pi", "piinf"};
  case Quantity::CellMass:
    return {"cellmass"};
  case Quantity::Velocity:
    return VelocitySpellings(sought, along);
  case Quantity::Momentum:
    return MomentumSpellings(sought, along);
  case Quantity::Position:
    return PositionSpellings(sought, along);
  case Quantity::Time:
    return {"time", "t"};
  case Quantity::Temperature:
    return {"temperature", "temp", "tmp", "t"};
  case Quantity::SpecificVolume:
    return {"specificvolume", "spvol"};
  case Quantity::Energy:
    // Those that say most come first.
    return {"specificinternalenergy",
            "sie",
            "totalenergydensity",
            "energystagnationdensity",
            "energydensity",
            "eden",
            "rhoetot",
            "rhoet",
            "rhoe",
            "specifictotalenergy",
            "internalenergy",
            "energyinternal",
            "eint",
            "ie",
            "totalenergy",
            "energytotal",
            "etotal",
            "etot",
            "et",
            "energy",
            "ener",
            "e"};
  default:
    return {};
  }
}

bool HasUnitOf(Quantity quantity, const lam_title &title) {
  const auto is = [&](const char *unit) { return std::strcmp(title.si_unit, unit) == 0; };
  return title.si_unit &&
         (quantity == Quantity::Energy ? is("Pa") || is("J/kg") : is(SiUnitOf(quantity)));
}

// ParaView numbers components from 0, as in "U:1"; Athena and others number them from 1.
int FirstNumber(const std::string &stem, const Names &names) {
  const size_t last = stem.size() - 1;
  if (stem.size() < 2 || stem[last] < '0' || stem[last] > '3') {
    return 1;
  }
  const std::string first = stem.substr(0, last) + '0';
  const auto isFirst = [&](const std::string &name) { return name.rfind(first, 0) == 0; };
  return stem[last - 1] == ':' || std::any_of(names.begin(), names.end(), isFirst) ? 0 : 1;
}

// Words that leave a name fit, though worse than any name without them.
bool IsQualifier(Quantity quantity, const std::string &word) {
  static const Words any = {"mean", "avg", "average", "nodal", "exact", "analytic", "measured"};
  static const Words ofVelocity = {"particle", "free", "surface"};
  return Has(any, word) || (quantity == Quantity::Velocity && Has(ofVelocity, word)) ||
         (quantity == Quantity::Density && word == "mass");
}

// Symbols whose case tells time from temperature, and pressure from the Prandtl number.
bool HasWrongCase(Quantity quantity, const std::string &symbol) {
  return (quantity == Quantity::Time && symbol == "T") ||
         (quantity == Quantity::Temperature && symbol == "t") ||
         (quantity == Quantity::Pressure && symbol == "Pr");
}

// Lower is better; negative for a name that does not fit.
int Misfit(const Sought &sought, const Words (&spellings)[2], const std::string &name,
           const Names &names) {
  static const Words neutral = {"mixture", "mix", "static", "fluid"};
  const lam_title title = lam_title_of(name.c_str());
  const bool unitFits = HasUnitOf(sought.What, title);
  if (title.si_unit && !unitFits && title.in_brackets) {
    return -1;
  }
  // The C of "x_C" is no unit.
  const std::string stem = title.si_unit && !unitFits ? name : title.quantity;
  if (!unitFits && HasWrongCase(sought.What, stem)) {
    return -1;
  }
  std::string key;
  // Beside an absolute pressure, a plain one is relative to some reference.
  int misfit = 1000;
  for (const std::string &word : Split(stem)) {
    if (sought.What == Quantity::Pressure && Has({"abs", "absolute"}, word) && misfit >= 1000) {
      misfit -= 1000;
      continue;
    }
    const bool isLoose = IsQualifier(sought.What, word);
    key += isLoose || Has(neutral, word) ? "" : word;
    misfit += isLoose ? 10000 : Has(neutral, word) ? 1 : 0;
  }
  // Castro's rho_E is the total energy, and its rho_e the internal.
  misfit += sought.What == Quantity::Energy && stem.find('E') == std::string::npos ? 1 : 0;
  const Words &known = spellings[FirstNumber(stem, names)];
  const auto found = std::find(known.begin(), known.end(), key);
  return found == known.end() ? -1 : misfit + 10 * static_cast<int>(found - known.begin());
}

Names Matching(const Names &names, const std::regex &pattern) {
  Names found;
  for (const std::string &name : names) {
    if (std::regex_match(KeyOf(name), pattern) && !Has(found, name)) {
      found.push_back(name);
    }
  }
  return found;
}

constexpr struct {
  const char *Name;
  const char *Unit;
} Quantities[] = {{"Density", "kg/m3"},
                  {"Velocity", "m/s"},
                  {"Pressure", "Pa"},
                  {"Gamma", ""},
                  {"Stiffness", "Pa"},
                  {"VolumeFraction", ""},
                  {"CellMass", ""},
                  {"Position", "m"},
                  {"Time", "s"},
                  {"Momentum", "kg/m2/s"},
                  {"Energy", ""},
                  {"Temperature", "K"},
                  {"SpecificVolume", "m3/kg"}};
static_assert(std::size(Quantities) == static_cast<size_t>(Quantity::Count));

} // namespace

const char *NameOf(Quantity quantity) { return Quantities[static_cast<int>(quantity)].Name; }

const char *SiUnitOf(Quantity quantity) { return Quantities[static_cast<int>(quantity)].Unit; }

bool HasUnitOf(Quantity quantity, const std::string &name) {
  return HasUnitOf(quantity, lam_title_of(name.c_str()));
}

std::string GuessArray(const Sought &sought, const Names &names) {
  const Words spellings[] = {Spellings(sought, 0), Spellings(sought, 1)};
  Words best;
  int least = -1;
  for (const std::string &name : names) {
    const int misfit = Misfit(sought, spellings, name, names);
    if (misfit >= 0 && (best.empty() || misfit < least)) {
      best = {name};
      least = misfit;
    } else if (misfit >= 0 && misfit == least && !Has(best, name)) {
      best.push_back(name);
    }
  }
  if (best.size() > 1) {
    Fail("Each of ", ListNames(best), " could be the ", NameOf(sought.What), " array; select one.");
  }
  return best.empty() ? "" : best.front();
}

Names VolumeFractionsIn(const Names &names) {
  static const std::regex pattern("(?!.*(rho|dens|grad|phi))(.*(alpha|volumefraction|volfrac).*|"
                                  "(vof|vf)[0-9]*|\u03B1.*)");
  return Matching(names, pattern);
}

Names PartialDensitiesIn(const Names &names) {
  static const std::regex pattern("(alpha[0-9]*rho|arho|rhoalpha|partialdensity)(?![eE]$).*");
  return Matching(names, pattern);
}

bool SoundsLikeMotion(const std::string &name) {
  static const std::regex pattern("(?!.*(sound|level|wave))(.*(vel|speed|mom|mach|flux|kinetic).*|"
                                  "(rho)?[uvw]([xyzrnp0-9].{0,2}|mag|mean|avg)?)");
  const lam_title title = lam_title_of(name.c_str());
  const bool hasUnit = HasUnitOf(Quantity::Velocity, title) || HasUnitOf(Quantity::Momentum, title);
  if (title.si_unit && title.in_brackets) {
    return hasUnit && !IsKnownScalar(name);
  }
  // "u_gas" and "U.water" are velocities, whatever follows.
  const Words words = Split(title.quantity);
  return (hasUnit && !IsKnownScalar(name)) || std::regex_match(KeyOf(name), pattern) ||
         (!words.empty() && Has({"u", "v"}, words.front()));
}

bool IsKnownScalar(const std::string &name) {
  static const std::regex pattern(
      ".*(dens|rho|pres|prs|temp|energy|enthalpy|entropy|sound|gamma|stiff|alpha|fraction|volume|"
      "mass|impulse|position|point|coord|normal|length|level|index|unnamed|material|layer|time|"
      "cycle|step|grad|schlieren|coverage).*|vtk.*|.*ids?|[acehijknprstxyz]|[xyz][123]?[cv]?|it|"
      "dt|cs|pi|pinf|eint|etot|sie|");
  const lam_title title = lam_title_of(name.c_str());
  const bool hasOtherUnit = title.si_unit && title.in_brackets &&
                            !HasUnitOf(Quantity::Velocity, title) &&
                            !HasUnitOf(Quantity::Momentum, title);
  return hasOtherUnit || std::regex_match(KeyOf(name), pattern);
}

std::string TableAdvice(const Names &names) {
  static const std::regex number(" *[-+]?[.]?[0-9][-+.0-9eE]* *");
  const auto isNumber = [](const std::string &name) {
    return name.size() < 64 && std::regex_match(name, number);
  };
  if (!names.empty() && std::all_of(names.begin(), names.end(), isNumber)) {
    return " Its first row was taken for its names, as happens with no header or with a # before "
           "the header. Read the file with LamellaTable.";
  }
  const bool isMisread = names.size() == 1 || (!names.empty() && names[0].rfind('#', 0) == 0);
  return isMisread ? " If it is from a file of columns, try LamellaTable." : "";
}

std::string KeyOf(const std::string &name) {
  std::string key;
  for (const std::string &word : Split(lam_title_of(name.c_str()).quantity)) {
    key += word;
  }
  return key;
}

std::string GaugeOf(const std::string &name) {
  const std::string label = lam_title_of(name.c_str()).unit;
  const std::string kind = label.substr(0, label.find(' '));
  return kind != label && Has({"particle", "interface", "position"}, kind) ? label : "";
}

std::string SelectedArray(const char *choice) {
  return choice && choice != std::string("(Automatic)") ? choice : "";
}

std::string ListNames(const Names &names) {
  constexpr size_t most = 20;
  std::string list;
  for (size_t i = 0; i < std::min(names.size(), most); ++i) {
    list += (i ? ", \"" : "\"") + names[i] + "\"";
  }
  return names.empty() ? "none" : list + (names.size() > most ? " and more" : "");
}

} // namespace lamella

// Recognises a quantity from the name that another program gave its array.
#ifndef lamella_ArrayNames_h
#define lamella_ArrayNames_h

#include <string>
#include <vector>

namespace lamella {

enum class Quantity {
  // What a line holds, in this order.
  Density,
  Velocity,
  Pressure,
  Gamma,
  Stiffness,
  VolumeFraction,
  CellMass,
  // Where it is.
  Position,
  Time,
  // What the first three may be derived from.
  Momentum,
  Energy,
  Temperature,
  SpecificVolume,
  Count
};

// The values of Axis after X, Y and Z.
constexpr int RadiusAxis = 3;
constexpr int TimeAxis = 4;

using Names = std::vector<std::string>;

const char *NameOf(Quantity quantity);

// As lam_title spells it; empty for a pure number, or where there are several.
const char *SiUnitOf(Quantity quantity);

// Whether the name holds a known unit of that quantity.
bool HasUnitOf(Quantity quantity, const std::string &name);

struct Sought {
  Quantity What;
  int Axis = 0;               // of a vector; X, Y, Z or RadiusAxis
  bool OnlyComponent = false; // the name must say the direction
  bool OnLine = false;        // the data have no other direction, so "v" is the velocity
  bool InTime = false;        // a gauge, whose stress is the pressure
};

// The name that best fits, or an empty string. "rho", "Pressure_Mixture", "vx1" and "u [m/s]" fit;
// "F0_Density_gas", "PeakPressure" and "u [J/kg]" do not. Throws if two fit equally well.
std::string GuessArray(const Sought &sought, const Names &names);

// All that fit, for quantities that have an array for each material.
Names VolumeFractionsIn(const Names &names);
Names PartialDensitiesIn(const Names &names);

// Whether it names a velocity or a momentum, or something made of them.
bool SoundsLikeMotion(const std::string &name);

// Whether it names a known quantity that says nothing of the motion.
bool IsKnownScalar(const std::string &name);

// Lower-case letters and digits, without the unit.
std::string KeyOf(const std::string &name);

// "position 0.9" of "Pressure (position 0.9)", as LamellaGauges writes it; otherwise empty.
std::string GaugeOf(const std::string &name);

// The name in an ArrayChoice property, or an empty string for automatic.
std::string SelectedArray(const char *choice);

// The names in quotes, for a message.
std::string ListNames(const Names &names);

// A sentence for a table whose names look as if ParaView's CSV reader had failed on its file.
std::string TableAdvice(const Names &names);

} // namespace lamella

#endif

// Recognises a quantity from the name that another program gave its array.
#ifndef lamella_ArrayNames_h
#define lamella_ArrayNames_h

#include <string>
#include <vector>

namespace lamella {

enum class Quantity { Density, Velocity, Pressure, Position, Gamma, Stiffness };

const char *NameOf(Quantity quantity);

// The name that best fits, along axis 0, 1 or 2, or an empty string. "rho", "Pressure_Mixture" and
// "u [m/s]" fit; "F0_Density_gas" and "PeakPressure" do not. Throws if two fit equally well.
std::string GuessArray(Quantity quantity, int axis, const std::vector<std::string> &names);

// The name in an ArrayChoice property, or an empty string for automatic.
std::string SelectedArray(const char *choice);

// The names in quotes, for a message.
std::string ListNames(const std::vector<std::string> &names);

} // namespace lamella

#endif

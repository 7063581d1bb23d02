#include "ReadingProperties.h"

#include "Failure.h"
#include "lamella/problem.h"

#include <cmath>

namespace lamella {
namespace {

template <typename Choice>
void CheckChoice(const char *name, Choice value, int first, Choice last) {
  if (static_cast<int>(value) < first || value > last) {
    Fail(name, " is ", static_cast<int>(value), ", which is none of its choices.");
  }
}

} // namespace

void CheckNumber(const char *name, double value, bool allowed, const char *rule) {
  if (!(std::abs(value) <= LAM_MAX_MAGNITUDE) || !allowed) {
    Fail(name, " is ", value, "; it must be finite", rule, ".");
  }
}

void CheckOptions(const ReadingOptions &options) {
  CheckChoice("Axis", options.Axis, 0, TimeAxis);
  CheckChoice("RadiusAbout", options.About, 0, RadiusAbout::ZAxis);
  CheckChoice("AxisymmetricAbout", options.SymmetryAxis, -1, 2);
  CheckChoice("Units", options.Conversion, 0, Units::AsWritten);
  CheckChoice("TableRows", options.Rows, 0, TableRows::Corners);
  CheckChoice("EnergyKind", options.Energy, 0, EnergyKind::InternalPerMass);
  for (const double coordinate : options.Center) {
    CheckNumber("Center", coordinate, true, "");
  }
  CheckNumber("GasConstant", options.GasConstant, options.GasConstant >= 0, " and not negative");
}

} // namespace lamella

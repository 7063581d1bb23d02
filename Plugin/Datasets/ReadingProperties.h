// The setters of XML/Fragments/Reading.xml, for a class that has the members Options and SetOption.
#ifndef lamella_ReadingProperties_h
#define lamella_ReadingProperties_h

#include "AxialRequest.h"

#define vtkLamellaReadingMacro()                                                                   \
  void SetAxis(int axis) { this->SetOption(this->Options.Axis, axis); }                            \
  void SetCenter(double x, double y, double z) {                                                   \
    this->SetOption(this->Options.Center[0], x);                                                   \
    this->SetOption(this->Options.Center[1], y);                                                   \
    this->SetOption(this->Options.Center[2], z);                                                   \
  }                                                                                                \
  void SetRadiusAbout(int about) { this->SetOption(this->Options.About, about); }                  \
  void SetAxisymmetricAbout(int axis) { this->SetOption(this->Options.SymmetryAxis, axis); }       \
  void SetUnits(int units) { this->SetOption(this->Options.Conversion, units); }                   \
  void SetTableRows(int rows) { this->SetOption(this->Options.Rows, rows); }                       \
  void SetEnergyKind(int kind) { this->SetOption(this->Options.Energy, kind); }                    \
  void SetGasConstant(double value) { this->SetOption(this->Options.GasConstant, value); }         \
  void SetGamma(double value) { this->SetOption(this->Options.Gamma, value); }                     \
  void SetStiffness(double value) { this->SetOption(this->Options.Stiffness, value); }

namespace lamella {

// Throws if a property is out of range.
void CheckOptions(const ReadingOptions &options);

// Throws unless the value is finite and `allowed`, which `rule` puts in words.
void CheckNumber(const char *name, double value, bool allowed, const char *rule);

} // namespace lamella

#endif

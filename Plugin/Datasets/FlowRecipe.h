// Which arrays give the density, velocity, pressure and materials, and by what formulas.
#ifndef lamella_FlowRecipe_h
#define lamella_FlowRecipe_h

#include "ArraySet.h"
#include "lamella/derive.h"
#include "lamella/radial.h"

#include <optional>

namespace lamella {

class FlowRecipe {
public:
  // With `radius`, the velocity is the outward part of a vector; otherwise it is along `axis`.
  // Throws if the arrays are not enough.
  FlowRecipe(ArraySet &arrays, const AxialRequest &request, int axis,
             const std::optional<lam_radius> &radius, Findings &found);

  // Writes the request's QuantityCount values. `centre` matters only with a radius.
  void Evaluate(const Item &item, const double centre[3], double *values) const;

  bool UsesPoints() const;

private:
  bool IsSelected(Quantity quantity) const { return !this->Request.Selected[quantity].empty(); }
  Sought Seek(Quantity quantity) const;
  Column Take(Quantity quantity);
  std::string ChooseVector(Quantity quantity) const;
  Names ComponentsWith(Quantity quantity, const std::string &name) const;
  bool TakeVector(Quantity quantity);
  void ChooseDensity();
  void ChooseVelocity();
  void ChoosePressure();
  bool ChooseEnergy();
  bool SettleEnergyKind(const std::string &name);
  std::string EnergyInWords() const;
  void ChooseMaterials();
  void ChooseTemperature();
  void SuspectVelocities();
  void SuspectEnergyAsVelocity();
  void CheckEnough() const;

  ArraySet &Arrays;
  const AxialRequest &Request;
  int Axis;
  std::optional<lam_radius> Radius;
  Findings &Found;

  lam_derivation Derivation{};
  std::vector<Column> Density; // its parts
  std::array<Column, 3> Velocity;
  Column Pressure;
  Column Gamma;
  Column Stiffness;
  Column Fraction;
  Column Mass;
  bool HasMaterials = false;
};

} // namespace lamella

#endif

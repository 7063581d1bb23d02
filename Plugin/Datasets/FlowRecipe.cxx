#include "FlowRecipe.h"

#include "Failure.h"
#include "lamella/table.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lamella {
namespace {

std::string Quoted(const std::string &name) { return '"' + name + '"'; }

bool Mentions(const std::string &text, std::initializer_list<const char *> words) {
  return std::any_of(words.begin(), words.end(),
                     [&](const char *word) { return text.find(word) != std::string::npos; });
}

template <typename... Parts> std::string Text(const Parts &...parts) {
  std::ostringstream text;
  (text << ... << parts);
  return text.str();
}

} // namespace

FlowRecipe::FlowRecipe(ArraySet &arrays, const AxialRequest &request, int axis,
                       const std::optional<lam_radius> &radius, Findings &found)
    : Arrays(arrays), Request(request), Axis(axis), Radius(radius), Found(found) {
  this->Derivation.gas_constant = request.GasConstant;
  const auto [density, velocity, pressure] = request.Wanted;
  if (request.QuantityCount >= MaterialCount) {
    this->ChooseMaterials();
  }
  if (request.QuantityCount == MostQuantities) {
    this->Mass = this->Take(Quantity::CellMass);
  }
  // A quantity that is not wanted is sought only when another needs it.
  if (density) {
    this->ChooseDensity();
  }
  if (velocity) {
    this->ChooseVelocity();
  }
  if (pressure) {
    this->ChoosePressure();
  }
  if (density && this->Density.empty()) {
    this->ChooseTemperature();
  }
  if (velocity && !found.Has(Quantity::Velocity)) {
    this->SuspectVelocities();
  } else if (velocity && !this->IsSelected(Quantity::Velocity)) {
    this->SuspectEnergyAsVelocity();
  }
  for (int quantity = 0; quantity < FlowCount; ++quantity) {
    if (!request.Wanted[quantity]) {
      found.Arrays[quantity] = found.Formulas[quantity] = "";
    }
  }
  this->CheckEnough();
}

Sought FlowRecipe::Seek(Quantity quantity) const {
  return {quantity, this->Axis, false, this->Found.Is.Dimension <= 1, this->Found.Is.IsHistory};
}

Column FlowRecipe::Take(Quantity quantity) {
  Column column = this->Arrays.Open(quantity, this->Arrays.Choose(this->Seek(quantity)));
  this->Found.Arrays[quantity] = column.Name;
  return column;
}

void FlowRecipe::ChooseDensity() {
  if (!this->Density.empty()) {
    return;
  }
  const bool isThermal = this->IsSelected(Quantity::Temperature) &&
                         !this->IsSelected(Quantity::Density) &&
                         !this->Arrays.Choose(this->Seek(Quantity::Pressure)).empty();
  if (isThermal) {
    return;
  }
  const Names parts = PartialDensitiesIn(this->Arrays.AllNames());
  if (const Column given = this->Take(Quantity::Density)) {
    this->Density = {given};
  } else if (parts.size() > 1) {
    for (const std::string &name : parts) {
      this->Density.push_back(this->Arrays.Open(Quantity::Density, name));
    }
    this->Found.Formulas[Quantity::Density] = "the sum of " + ListNames(parts);
  } else if (const Column volume = this->Take(Quantity::SpecificVolume)) {
    this->Density = {volume};
    this->Derivation.density = LAM_DENSITY_FROM_VOLUME;
    this->Found.Formulas[Quantity::Density] = "the specific volume " + Quoted(volume.Name);
  }
  this->Found.Arrays[Quantity::Density] = this->Density.empty() ? "" : this->Density[0].Name;
}

// The array of each direction, or of the one that is wanted if the name does not say which it is.
Names FlowRecipe::ComponentsWith(Quantity quantity, const std::string &name) const {
  // Another vector's components, or an energy "u" beside "vx", differ in the length of their names.
  Names family;
  for (const std::string &other : this->Arrays.AllNames()) {
    vtkDataArray *array = this->Arrays.Peek(other);
    if (array && array->GetNumberOfComponents() == 1 && KeyOf(other).size() == KeyOf(name).size() &&
        KeyOf(other) != KeyOf(name)) {
      family.push_back(other);
    }
  }
  family.push_back(name);
  Names components;
  for (int axis = 0; axis < 3; ++axis) {
    components.push_back(GuessArray({quantity, axis, true}, family));
  }
  if (this->Radius ? std::count(components.begin(), components.end(), name) == 0
                   : components[this->Axis] != name) {
    components = Names(3);
    components[this->Axis] = name;
  }
  return components;
}

// The other directions give the kinetic energy, and the outward part along a radius.
bool FlowRecipe::TakeVector(Quantity quantity) {
  const std::string name = this->ChooseVector(quantity);
  if (name.empty()) {
    return false;
  }
  const int count = this->Arrays.Open(quantity, name, this->Axis).Array->GetNumberOfComponents();
  const Names components = count > 1 ? Names(count, name) : this->ComponentsWith(quantity, name);
  for (size_t axis = 0; axis < components.size(); ++axis) {
    this->Velocity[axis] = this->Arrays.Open(quantity, components[axis], static_cast<int>(axis));
  }
  if (this->Radius && std::count(components.begin(), components.end(), "") == 2) {
    if (KeyOf(name) != "u" && !GuessArray({quantity, this->Axis, true}, {name}).empty()) {
      Fail("Its array \"", name,
           "\" is one direction of a vector, and the others were not found. "
           "Select a vector or a radial component with ",
           this->Request.PropertyOf(quantity), ".");
    }
    this->Radius.reset();
  }
  this->Found.Arrays[Quantity::Velocity] = name;
  return true;
}

std::string FlowRecipe::ChooseVector(Quantity quantity) const {
  const bool seeksRadial = this->Request.Axis == RadiusAxis && !this->IsSelected(quantity);
  const std::string radial =
      seeksRadial ? GuessArray({quantity, RadiusAxis, true}, this->Arrays.AllNames()) : "";
  return radial.empty() ? this->Arrays.Choose(this->Seek(quantity)) : radial;
}

void FlowRecipe::ChooseVelocity() {
  const bool prefersMomentum =
      this->IsSelected(Quantity::Momentum) && !this->IsSelected(Quantity::Velocity);
  if (this->Found.Has(Quantity::Velocity) ||
      (!prefersMomentum && this->TakeVector(Quantity::Velocity))) {
    return;
  }
  if (this->ChooseVector(Quantity::Momentum).empty()) {
    return;
  }
  this->ChooseDensity();
  if (this->Density.empty()) {
    this->ChooseTemperature();
  }
  if (!this->Density.empty() && this->TakeVector(Quantity::Momentum)) {
    this->Derivation.velocity_from_momentum = true;
    this->Found.Formulas[Quantity::Velocity] =
        "the momentum " + Quoted(this->Found.Arrays[Quantity::Velocity]);
  }
}

void FlowRecipe::ChoosePressure() {
  if (this->Pressure) {
    return;
  }
  if (this->IsSelected(Quantity::Pressure) || !this->IsSelected(Quantity::Energy)) {
    this->Pressure = this->Take(Quantity::Pressure);
  }
  if (!this->Pressure && !this->ChooseEnergy()) {
    this->ChooseTemperature();
  }
}

// False if nothing says what kind it is.
bool FlowRecipe::SettleEnergyKind(const std::string &name) {
  lam_derivation &kind = this->Derivation;
  const EnergyKind given = this->Request.Energy;
  if (given != EnergyKind::Automatic) {
    kind.energy_is_total = given == EnergyKind::TotalPerVolume || given == EnergyKind::TotalPerMass;
    kind.energy_is_per_volume =
        given == EnergyKind::TotalPerVolume || given == EnergyKind::InternalPerVolume;
    return true;
  }
  const std::string key = KeyOf(name);
  const lam_title title = lam_title_of(name.c_str());
  const bool hasUnit = HasUnitOf(Quantity::Energy, name);
  const bool saysPerMass =
      hasUnit ? title.si_unit != std::string("Pa") : Mentions(key, {"specific", "sie"});
  const bool saysPerVolume = hasUnit ? !saysPerMass : Mentions(key, {"rho", "den"});
  const bool saysInternal = Mentions(key, {"int"}) || key == "sie" || key == "ie";
  const bool isCapital = Mentions(title.quantity, {"E"});
  const bool saysTotal = Mentions(key, {"tot", "stag"}) || key == "et" || key == "rhoet" ||
                         key == "eden" || (key == "rhoe" && isCapital);
  // A code that writes the momentum writes the other conserved variables with it.
  const bool isConserved = kind.velocity_from_momentum;
  const bool isSmallE = !isCapital && (key == "e" || key == "rhoe");
  if (!saysInternal && !saysTotal && !isConserved && !isSmallE) {
    return false;
  }
  kind.energy_is_total = saysTotal || (!saysInternal && isConserved);
  kind.energy_is_per_volume =
      saysPerVolume || (!saysPerMass && isConserved && kind.energy_is_total);
  const bool knowsBasis = saysPerMass || saysPerVolume || isConserved == kind.energy_is_total;
  const bool knowsKind =
      saysInternal || saysTotal || (isSmallE ? !isConserved && key == "e" : !saysPerMass);
  if (!knowsBasis || !knowsKind) {
    this->Found.Notes += Text(Quoted(name), " is taken for the ", this->EnergyInWords(),
                              ", but codes differ. Confirm or change that with EnergyKind.\n");
  }
  return true;
}

std::string FlowRecipe::EnergyInWords() const {
  return Text(this->Derivation.energy_is_total ? "total" : "internal", " energy per ",
              this->Derivation.energy_is_per_volume ? "volume" : "mass");
}

bool FlowRecipe::ChooseEnergy() {
  const std::string name = this->Arrays.Choose(this->Seek(Quantity::Energy));
  if (name.empty()) {
    return false;
  }
  this->ChooseDensity();
  this->ChooseVelocity();
  this->ChooseMaterials();
  std::string &hint = this->Found.Hints[Quantity::Pressure];
  const std::string notes = this->Found.Notes;
  if (this->Density.empty()) {
    hint = Text("To derive it from ", Quoted(name), ", select a density.");
  } else if (!this->SettleEnergyKind(name)) {
    hint = Text("To derive it from ", Quoted(name), ", say what that holds with EnergyKind.");
  } else if (this->Derivation.energy_is_total && !this->Found.Has(Quantity::Velocity)) {
    hint = Text("To derive it from ", Quoted(name), ", select a velocity or a momentum.");
  } else if (!this->Gamma && this->Request.Gamma == 0) {
    hint = Text("To derive it from ", Quoted(name), ", set Gamma.");
    this->Found.Is.NeedsGamma = true;
  } else {
    this->Pressure = this->Arrays.Open(Quantity::Energy, name);
    this->Derivation.pressure = LAM_PRESSURE_FROM_ENERGY;
    this->Found.Arrays[Quantity::Pressure] = name;
    this->Found.Formulas[Quantity::Pressure] =
        Text("the ", this->EnergyInWords(), " ", Quoted(name),
             this->Gamma || this->Fraction ? "" : Text(" with gamma ", this->Request.Gamma),
             this->Stiffness || this->Fraction || this->Request.Stiffness == 0
                 ? ""
                 : Text(" and Pi ", this->Request.Stiffness));
    return true;
  }
  this->Found.Notes = notes;
  return false;
}

// With the density it gives the pressure, and with the pressure the density.
void FlowRecipe::ChooseTemperature() {
  const std::string name = this->Arrays.Choose(this->Seek(Quantity::Temperature));
  if (name.empty()) {
    return;
  }
  this->ChooseDensity();
  if (!this->Pressure) {
    this->Pressure = this->Take(Quantity::Pressure);
  }
  if (this->Density.empty() == !this->Pressure) {
    return;
  }
  const Quantity missing = this->Pressure ? Quantity::Density : Quantity::Pressure;
  if (this->Request.GasConstant == 0) {
    std::string &hint = this->Found.Hints[missing];
    hint = hint.empty() ? Text("To derive it from ", Quoted(name), ", set GasConstant.") : hint;
    return;
  }
  this->ChooseMaterials();
  Column temperature = this->Arrays.Open(Quantity::Temperature, name);
  if (missing == Quantity::Density) {
    this->Density = {temperature};
    this->Derivation.density = LAM_DENSITY_FROM_TEMPERATURE;
  } else {
    this->Pressure = temperature;
    this->Derivation.pressure = LAM_PRESSURE_FROM_TEMPERATURE;
    this->Found.Is.NeedsGamma = false;
  }
  this->Found.Arrays[missing] = name;
  this->Found.Formulas[missing] =
      Text("the temperature ", Quoted(name), " with the gas constant ", this->Request.GasConstant);
}

void FlowRecipe::ChooseMaterials() {
  if (std::exchange(this->HasMaterials, true)) {
    return;
  }
  const Names fractions = VolumeFractionsIn(this->Arrays.AllNames());
  const std::string &selected = this->Request.Selected[Quantity::VolumeFraction];
  if (this->Request.SecondGamma != 0) {
    if (selected.empty() && (fractions.empty() || fractions.size() > 2)) {
      Fail("SecondGamma is set, so it needs the volume fraction of one of two materials, but it "
           "has ",
           ListNames(fractions), ". Select one with VolumeFractionArray.");
    }
    this->Fraction =
        this->Arrays.Open(Quantity::VolumeFraction, selected.empty() ? fractions[0] : selected);
    this->Found.Arrays[Quantity::VolumeFraction] = this->Fraction.Name;
    return;
  }
  if (!selected.empty()) {
    Fail("VolumeFractionArray is selected, so set SecondGamma too.");
  }
  if (!this->Request.UseMaterialArrays) {
    return;
  }
  this->Gamma = this->Take(Quantity::Gamma);
  this->Stiffness = this->Take(Quantity::Stiffness);
  for (const std::string &name : this->Gamma ? Names() : fractions) {
    if (Column{name, this->Arrays.Peek(name)}.Varies()) {
      this->Found.Hints[Quantity::VolumeFraction] = name;
      return;
    }
  }
}

void FlowRecipe::SuspectVelocities() {
  Names possible;
  Names likely;
  for (const std::string &name : this->Arrays.Unused()) {
    vtkDataArray *array = this->Arrays.Peek(name);
    const bool isVector = array && array->GetNumberOfComponents() == 3;
    if (SoundsLikeMotion(name) || (isVector && !IsKnownScalar(name))) {
      likely.push_back(name);
    } else if (!IsKnownScalar(name) && array && array->GetNumberOfComponents() <= 3) {
      possible.push_back(name);
    }
  }
  possible.insert(possible.begin(), likely.begin(), likely.end());
  this->Found.PossibleVelocities = possible.empty() ? "" : ListNames(possible);
  this->Found.LikelyVelocities = likely.empty() ? "" : ListNames(likely);
}

// Some codes call the internal energy u. In an ideal gas that follows pressure over density.
void FlowRecipe::SuspectEnergyAsVelocity() {
  const Column &u = this->Velocity[this->Axis];
  if (KeyOf(u.Name) != "u" || HasUnitOf(Quantity::Velocity, u.Name) || !this->Pressure ||
      this->Density.size() != 1 || this->Density[0].OnPoints != u.OnPoints ||
      this->Pressure.OnPoints != u.OnPoints) {
    return;
  }
  const auto heat = [&](vtkIdType i) { return this->Pressure.At(i) / this->Density[0].At(i); };
  vtkIdType balance = 0;
  for (vtkIdType i = 1; i < u.Array->GetNumberOfTuples(); ++i) {
    const double change = std::log(heat(i) / heat(i - 1));
    if (!(u.At(i) > 0)) {
      return;
    }
    if (std::abs(change) > 1e-3) {
      balance += std::abs(std::log(u.At(i) / u.At(i - 1)) / change - 1) < 0.05 ? 1 : -1;
    }
  }
  if (balance > 0) {
    this->Found.Notes += Text(Quoted(u.Name),
                              " is taken for the velocity, but it follows the "
                              "pressure over the density, as an internal energy does. Select the "
                              "velocity with ",
                              this->Request.PropertyOf(Quantity::Velocity), ".\n");
  }
}

void FlowRecipe::CheckEnough() const {
  const Findings &found = this->Found;
  const std::string names = ListNames(this->Arrays.AllNames());
  const std::string cure = found.Is.Dimension == 0 ? TableAdvice(this->Arrays.AllNames()) : "";
  if (this->Request.Role.empty()) {
    for (const Quantity quantity : {Quantity::Density, Quantity::Pressure}) {
      if (!found.Has(quantity)) {
        Fail("No ", NameOf(quantity), " array could be guessed from its names, ", names,
             ". Select one with ", this->Request.PropertyOf(quantity), ".",
             found.Hints[quantity].empty() ? "" : " ", found.Hints[quantity], cure);
      }
    }
  } else if (!found.Has(Quantity::Density) && !found.Has(Quantity::Velocity) &&
             !found.Has(Quantity::Pressure) && !found.Is.NeedsGamma) {
    Fail("No array to compare could be guessed from its names, ", names, ". Select one with ",
         this->Request.PropertyOf(Quantity::Pressure), " or its neighbours.", cure);
  }
}

bool FlowRecipe::UsesPoints() const {
  return this->Pressure.OnPoints || this->Velocity[this->Axis].OnPoints ||
         (!this->Density.empty() && this->Density[0].OnPoints);
}

void FlowRecipe::Evaluate(const Item &item, const double centre[3], double *values) const {
  // The mean across an interface would be a third material.
  const Item corner{item.Cell, item.Points, 1};
  lam_flow_state state{0,
                       {},
                       this->Pressure.Of(item),
                       this->Gamma ? this->Gamma.Of(corner) : this->Request.Gamma,
                       this->Stiffness ? this->Stiffness.Of(corner) : this->Request.Stiffness};
  for (const Column &part : this->Density) {
    state.density += part.Of(item);
  }
  for (int axis = 0; axis < 3; ++axis) {
    state.velocity[axis] = this->Velocity[axis].Of(item);
  }
  const double materials[] = {state.gamma, state.stiffness, this->Fraction.Of(item),
                              this->Mass.Of(item)};
  if (this->Fraction) {
    lam_mix_materials(materials[2], this->Request.SecondGamma, this->Request.SecondStiffness,
                      &state.gamma, &state.stiffness);
  }
  lam_derive_state(&this->Derivation, &state);
  const double flow[] = {state.density,
                         this->Radius ? lam_radial_part(&*this->Radius, centre, state.velocity)
                                      : state.velocity[this->Axis],
                         state.pressure};
  for (int quantity = 0; quantity < FlowCount; ++quantity) {
    values[quantity] = this->Request.Wanted[quantity] ? flow[quantity] : 0;
  }
  std::copy_n(materials, this->Request.QuantityCount - FlowCount, values + FlowCount);
}

} // namespace lamella

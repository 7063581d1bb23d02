#include "ComparedPair.h"

#include "Doubts.h"
#include "Failure.h"
#include "lamella/problem.h"

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

// NaN unless all that are not gaps have one value.
double OnlyValue(AxialLine &line, Quantity quantity) {
  const double *values = line.ValuesOf(quantity);
  double low = NAN;
  double high = NAN;
  for (int64_t cell = 0; cell < line.CellCount(); ++cell) {
    low = std::fmin(low, values[cell]);
    high = std::fmax(high, values[cell]);
  }
  return high - low <= 1e-6 * std::abs(high) ? low : NAN;
}

} // namespace

ComparedPair::ComparedPair(std::array<vtkDataObject *, 2> data,
                           std::array<AxialRequest, 2> requests, bool distributed)
    : Requests(std::move(requests)), Data(data), Distributed(distributed) {
  this->Read(0);
  this->Requests[1].AlongTime = this->IsInTime();
  this->Geometry = this->Requests[1].Geometry = this->Lines[0].Found.Is.Geometry;
  this->Read(1);
  if (this->Geometry < 0) {
    this->Geometry = this->Requests[0].Geometry = this->Lines[1].Found.Is.Geometry;
    if (PowerOf(this->Geometry) > 0 && this->Requests[0].Axis == RadiusAxis) {
      this->Read(0);
    }
  }
  for (int side = 0; side < 2; ++side) {
    if (this->Lines[side].Found.Is.NeedsGamma) {
      this->BorrowGamma(side);
    }
    if (this->Lines[side].Found.Is.Geometry == LAM_GEOMETRY_DUCT && this->DuctAreas.empty()) {
      this->MeasureDuct(side);
    }
  }
  this->CheckSelections();
  this->Lines[0].AdoptCells(this->Lines[1]);
  this->Lines[1].AdoptCells(this->Lines[0]);
}

AxialLine ComparedPair::ReadWith(int side, int quantityCount) const {
  AxialRequest request = this->Requests[side];
  request.QuantityCount = quantityCount;
  return ReadAlongAxis(this->Data[side], request, this->Distributed);
}

// Only from a side with one material: with more, the two would not agree on where each lies.
// Beyond an ideal gas, a real material's Gamma and Stiffness match only its sound speed.
void ComparedPair::BorrowGamma(int side) {
  AxialLine other = this->ReadWith(1 - side, MaterialCount);
  const double gamma = OnlyValue(other, Quantity::Gamma);
  const double stiffness = OnlyValue(other, Quantity::Stiffness);
  const bool isItsLaw = other.Found.Is.IsSolid ? stiffness == 0 : !std::isnan(stiffness);
  if (other.Found.Has(Quantity::Gamma) && gamma > 1 && isItsLaw) {
    this->Requests[side].Gamma = gamma;
    this->Requests[side].Stiffness = stiffness;
    this->Read(side);
  }
}

// A frame does not hold its duct, but each cell's mass and density give the area there.
void ComparedPair::MeasureDuct(int side) {
  AxialRequest request = this->Requests[side];
  request.QuantityCount = MostQuantities;
  request.Wanted = {true, false, false};
  AxialLine line = ReadAlongAxis(this->Data[side], request, this->Distributed);
  if (!line.Found.Has(Quantity::CellMass) || line.Found.Is.Dimension == 0) {
    Fail(request.Role, " is a run in a duct, whose areas need its cells and their CellMass.");
  }
  const double *mass = line.ValuesOf(Quantity::CellMass);
  const double *density = line.ValuesOf(Quantity::Density);
  this->DuctFaces = {line.Faces[0]};
  for (int64_t cell = 0; cell < line.CellCount(); ++cell) {
    const double area = mass[cell] / (density[cell] * (line.Faces[cell + 1] - line.Faces[cell]));
    // A gap has no mass, and takes the area of the next cell.
    if (area > 0 && std::isfinite(area)) {
      this->DuctAreas.push_back(area);
      this->DuctFaces.push_back(line.Faces[cell + 1]);
    }
  }
}

void ComparedPair::CheckSelections() const {
  for (int side = 0; side < 2; ++side) {
    for (const Quantity quantity : {Quantity::Density, Quantity::Velocity, Quantity::Pressure}) {
      if (this->Lines[1 - side].Found.Has(quantity) && !this->Lines[side].Found.Has(quantity) &&
          !this->Requests[1 - side].Selected[quantity].empty()) {
        Fail("No ", NameOf(quantity), " array of ", this->Requests[side].Role,
             " could be guessed; select one with ", this->Requests[side].PropertyOf(quantity), ".");
      }
    }
  }
}

double ComparedPair::AlignArrivals(double fraction) {
  for (const Quantity quantity : {Quantity::Pressure, Quantity::Velocity, Quantity::Density}) {
    if (!this->Lines[0].Found.Has(quantity) || !this->Lines[1].Found.Has(quantity)) {
      continue;
    }
    double arrivals[2];
    for (int side = 0; side < 2; ++side) {
      const lam_line line = this->Lines[side].View();
      arrivals[side] = lam_trace_features_of(&line, static_cast<int>(quantity), fraction).arrival;
      if (std::isnan(arrivals[side])) {
        Fail("No wave arrives in \"", this->Lines[side].Found.Arrays[quantity], "\" of ",
             this->Requests[side].Role, ", so AlignArrivals has nothing to align.");
      }
    }
    for (double &time : this->Lines[1].Faces) {
      time += arrivals[0] - arrivals[1];
    }
    return arrivals[0] - arrivals[1];
  }
  return 0;
}

void ComparedPair::RefineCorners(bool onReferenceMesh) {
  AxialLine &mesh = this->Lines[onReferenceMesh ? 1 : 0];
  if (mesh.Found.Is.IsCorners && !this->IsInTime()) {
    mesh = mesh.Cut(this->Lines[onReferenceMesh ? 0 : 1].Faces, INFINITY);
  }
}

lam_cross_section ComparedPair::CrossSection() const {
  const int power =
      this->IsInTime() ? 0
      : this->Geometry >= 0
          ? PowerOf(this->Geometry)
          : std::max({this->Lines[0].Found.Is.RadialPower, this->Lines[1].Found.Is.RadialPower, 0});
  return {power, static_cast<int64_t>(this->DuctAreas.size()), this->DuctFaces.data(),
          this->DuctAreas.data()};
}

std::string ComparedPair::Weighting() const {
  const lam_cross_section section = this->CrossSection();
  if (section.power == 0 && section.cell_count == 0) {
    return "";
  }
  return std::string("Means and norms are weighted by the volume of the ") +
         (section.power == 0   ? "duct."
          : section.power == 1 ? "cylindrical shells."
                               : "spherical shells.");
}

std::string ComparedPair::Doubts() const {
  std::string notes;
  for (int side = 0; side < 2; ++side) {
    const AxialRequest &request = this->Requests[side];
    const Findings &found = this->Lines[side].Found;
    const Findings &other = this->Lines[1 - side].Found;
    notes += found.Notes + (this->IsInTime() ? "" : DoubtGeometry(request, found, this->Geometry));
    if (!this->Requests[1 - side].IsInSi && !other.Is.IsInSi) {
      notes += DoubtUnits(request, found, other, "the arrays of " + this->Requests[1 - side].Role);
    }
    if (other.Has(Quantity::Velocity) && !found.LikelyVelocities.empty()) {
      notes += "Velocity is not compared, but that of " + request.Role + " may be among " +
               found.LikelyVelocities + ". Select " + request.PropertyOf(Quantity::Velocity) +
               ", or turn off CompareVelocity.\n";
    }
    const std::string &fraction = found.Hints[Quantity::VolumeFraction];
    if (!fraction.empty() && !found.Formulas[Quantity::Pressure].empty()) {
      notes += "The pressure of " + request.Role + " is derived for one material, but \"" +
               fraction +
               "\" looks like a volume fraction. Give it arrays Gamma and Stiffness, or turn off "
               "ComparePressure.\n";
    }
  }
  const AxialRequest &reference = this->Requests[1];
  if (this->IsInTime() && (std::abs(reference.Scale) != 1 || reference.Shift != 0)) {
    notes += "XScale and XShift do not move a history. Use TimeScale and TimeShift.\n";
  }
  return notes;
}

} // namespace lamella

// How to reduce another code's data to a line, and what was found in doing so.
#ifndef lamella_AxialRequest_h
#define lamella_AxialRequest_h

#include "ArrayNames.h"

#include <array>
#include <map>

namespace lamella {

// A line holds the first few of Quantity: up to the pressure, the materials or the cells' mass.
constexpr int FlowCount = 3;
constexpr int MaterialCount = 6;
constexpr int MostQuantities = 7;

template <typename Item>
struct ByQuantity : std::array<Item, static_cast<size_t>(Quantity::Count)> {
  using std::array<Item, static_cast<size_t>(Quantity::Count)>::operator[];
  Item &operator[](Quantity quantity) { return (*this)[static_cast<size_t>(quantity)]; }
  const Item &operator[](Quantity quantity) const { return (*this)[static_cast<size_t>(quantity)]; }
};

// These have the values of the properties of the same names.
enum class Units { Automatic, ToSi, AsWritten };
enum class TableRows { Automatic, CellCentres, Corners };
enum class EnergyKind {
  Automatic,
  TotalPerVolume,
  TotalPerMass,
  InternalPerVolume,
  InternalPerMass
};
enum class RadiusAbout { Automatic, Point, XAxis, YAxis, ZAxis };

// The properties that LamellaCompare and LamellaEvolve share.
struct ReadingOptions {
  int Axis = 0;
  std::array<double, 3> Center{};
  RadiusAbout About = RadiusAbout::Automatic;
  int SymmetryAxis = -1; // of an axisymmetric mesh
  Units Conversion = Units::Automatic;
  TableRows Rows = TableRows::Automatic;
  EnergyKind Energy = EnergyKind::Automatic;
  double GasConstant = 0; // 0 if it is not known, and likewise these
  double Gamma = 0;
  double Stiffness = 0;
};

struct AxialRequest : ReadingOptions {
  explicit AxialRequest(const ReadingOptions &options) : ReadingOptions(options) {}

  std::string PropertyOf(Quantity quantity) const {
    return this->Role + NameOf(quantity) + "Array";
  }

  std::string Role; // "Input" or "Reference", as in the properties' names; empty for LamellaEvolve
  ByQuantity<std::string> Selected{}; // empty to guess
  std::array<bool, FlowCount> Wanted{true, true, true};
  int QuantityCount = FlowCount;
  bool UseMaterialArrays = true;
  double SecondGamma = 0; // 0 for one material
  double SecondStiffness = 0;
  bool SkipNonFinite = false;

  bool AlongTime = false;
  bool MayBeHistory = false; // a table of one place at many times is then read along time
  int Geometry = -1;         // of the run that the data will meet; a lam_geometry_kind, if known
  bool ConvertsPosition = true;
  bool ConvertsTime = true;
  double Scale = 1; // position = Scale * coordinate + Shift
  double Shift = 0;
  double TimeScale = 1;
  double TimeShift = 0;

  // From the pipeline upstream; see Upstream.h.
  bool IsOneRow = false; // of cells along X, such as a Lamella frame
  bool IsInSi = false;
  std::string WhyEmpty;
  std::map<std::string, std::string> MisreadColumns; // with the reason
};

struct Findings {
  struct Facts {
    int Dimension = -1;   // of the cells; 0 for rows and loose points, -1 if it is empty
    int Geometry = -1;    // as Lamella's frames state it
    int RadialPower = -1; // the area of a shell grows as this power of the radius, if known
    bool IsHistory = false;
    bool IsSloped = false; // a slope follows for each value
    bool IsCorners = false;
    bool VariesAcross = false; // the line, more than along it
    bool IsSolid = false;      // it has the stress of LamellaExperiment
    bool IsInSi = false;       // as the frames of LamellaExperiment state
    bool NeedsGamma = false;   // to derive the pressure
    ByQuantity<bool> HasUnit{};
  };

  bool Has(Quantity quantity) const { return !this->Arrays[quantity].empty(); }

  // Calls `visit` with each string.
  template <typename Visit> void ForEachText(Visit visit) {
    for (auto *texts : {&this->Arrays, &this->Formulas, &this->Conversions, &this->Hints}) {
      for (std::string &text : *texts) {
        visit(text);
      }
    }
    visit(this->Notes);
    visit(this->PossibleVelocities);
    visit(this->LikelyVelocities);
  }

  Facts Is;
  ByQuantity<std::string> Arrays{};      // where each came from; empty if it is absent, and then 0
  ByQuantity<std::string> Formulas{};    // how, if it was derived
  ByQuantity<std::string> Conversions{}; // the array, if it was not in SI
  ByQuantity<std::string> Hints{};       // how an absent one could be derived
  std::string Notes;
  std::string PossibleVelocities; // unused arrays that are not 0, if no velocity was found
  std::string LikelyVelocities;   // those of them whose names say so
};

} // namespace lamella

#endif

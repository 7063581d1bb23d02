#include "Doubts.h"

#include "lamella/problem.h"

#include <algorithm>

namespace lamella {
namespace {

std::string DoubtSymmetry(const AxialRequest &request, const Findings &found,
                          const std::string &role) {
  if (!found.Is.VariesAcross) {
    return "";
  }
  return request.Axis == RadiusAxis
             ? role + " varies more over its shells than along the radius, and that is averaged "
                      "away. Check Center and RadiusAbout.\n"
             : role + " varies more across " + "XYZ"[request.Axis] +
                   " than along it, and that is averaged away. Check Axis.\n";
}

} // namespace

int PowerOf(int geometry) {
  return geometry == LAM_GEOMETRY_SPHERICAL ? 2 : geometry == LAM_GEOMETRY_CYLINDRICAL ? 1 : 0;
}

std::string DoubtGeometry(const AxialRequest &request, const Findings &found, int geometry) {
  const std::string role = request.Role.empty() ? "Input" : request.Role;
  if (geometry < 0) {
    return DoubtSymmetry(request, found, role);
  }
  constexpr const char *kinds[] = {"Planar", "Cylindrical", "Spherical", "Duct"};
  const std::string run = std::string("the run's Geometry is ") + kinds[geometry];
  if (found.Is.Geometry >= 0) {
    return found.Is.Geometry == geometry ? ""
                                         : role + " is a " + kinds[found.Is.Geometry] +
                                               " run, but " + run + ". Make them agree.\n";
  }
  if (found.Is.RadialPower >= 0 && PowerOf(geometry) == 0) {
    return role + " is reduced along Radius, but " + run + ". Change one of them.\n";
  }
  if (found.Is.Dimension > 1 && !request.IsOneRow && request.Axis != RadiusAxis &&
      request.SymmetryAxis < 0 && PowerOf(geometry) > 0) {
    return role + " is averaged over planes, but " + run + ". Unless its " + "XYZ"[request.Axis] +
           " is the radius, set Axis to Radius.\n";
  }
  return DoubtSymmetry(request, found, role);
}

std::string DoubtUnits(const AxialRequest &request, const Findings &found, const Findings &other,
                       const std::string &otherName) {
  const auto &stated = other.Is.HasUnit;
  Names converted;
  for (size_t quantity = 0; quantity < found.Conversions.size(); ++quantity) {
    // What a quantity is derived from has no twin on the other side.
    const bool isSource = quantity >= static_cast<size_t>(Quantity::Momentum);
    const bool isMatched =
        isSource ? std::count(stated.begin(), stated.end(), true) > 0 : stated[quantity];
    const bool isUnused =
        quantity < FlowCount && other.Is.Dimension >= 0 && other.Arrays[quantity].empty();
    if (!found.Conversions[quantity].empty() && !isMatched && !isUnused) {
      converted.push_back(found.Conversions[quantity]);
    }
  }
  if (converted.empty() || request.Conversion != Units::Automatic) {
    return "";
  }
  return ListNames(converted) + (converted.size() > 1 ? " are" : " is") + " converted to SI, but " +
         otherName +
         " state no units. Set Units to To SI if they are in SI, or else to As Written.\n";
}

} // namespace lamella

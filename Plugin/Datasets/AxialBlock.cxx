#include "AxialBlock.h"

#include "BlockReaders.h"
#include "Failure.h"
#include "lamella/run.h"
#include "vtkDataSet.h"
#include "vtkPointData.h"
#include "vtkTable.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lamella {
namespace {

// A frame of Lamella's that does not state its geometry is planar.
int GeometryOf(vtkDataObject *block) {
  vtkFieldData *facts = block->GetFieldData();
  vtkDataArray *stated = facts ? facts->GetArray("Geometry") : nullptr;
  const double kind = stated && stated->GetNumberOfValues() == 1 ? stated->GetComponent(0, 0) : -1;
  if (kind >= 0 && kind <= LAM_GEOMETRY_DUCT) {
    return static_cast<int>(kind);
  }
  return facts && facts->HasArray("EnergyDrift") ? LAM_GEOMETRY_PLANAR : -1;
}

int AxisOfVectors(const AxialRequest &request, const std::optional<lam_radius> &radius) {
  return radius ? FirstAxisOf(*radius) : request.Axis < RadiusAxis ? request.Axis : 0;
}

} // namespace

lam_radius RadiusFor(const AxialRequest &request, int flatAxis) {
  lam_radius radius{{request.Center[0], request.Center[1], request.Center[2]}, {true, true, true}};
  const bool isAxisymmetric = request.SymmetryAxis >= 0 && flatAxis >= 0;
  int ignored = -1;
  if (request.About >= RadiusAbout::XAxis) {
    ignored = static_cast<int>(request.About) - static_cast<int>(RadiusAbout::XAxis);
  } else if (request.About == RadiusAbout::Automatic &&
             request.Geometry == LAM_GEOMETRY_CYLINDRICAL) {
    ignored = isAxisymmetric ? request.SymmetryAxis : flatAxis >= 0 ? flatAxis : 2;
  }
  // A plane is a slice through a sphere only if that is said; otherwise its height means nothing.
  const bool isSlice = !isAxisymmetric && (request.About != RadiusAbout::Automatic ||
                                           request.Geometry == LAM_GEOMETRY_SPHERICAL);
  for (const int axis : {ignored, isSlice ? -1 : flatAxis}) {
    if (axis >= 0) {
      radius.counts[axis] = false;
    }
  }
  return radius;
}

int FirstAxisOf(const lam_radius &radius) {
  return radius.counts[0] ? 0 : radius.counts[1] ? 1 : 2;
}

ValueReader::ValueReader(ArraySet &arrays, const AxialRequest &request,
                         const std::optional<lam_radius> &radius, Findings &found)
    : Recipe(arrays, request, AxisOfVectors(request, radius), radius, found), Request(request),
      Found(found),
      Valid(arrays.HasOnCells("vtkValidPointMask") ? nullptr : arrays.Peek("vtkValidPointMask")) {
  vtkDataArray *stress = arrays.Peek("Stress");
  found.Is.IsSolid = stress && stress->GetNumberOfComponents() == 1 &&
                     (arrays.HasOnCells("Stress") || arrays.Peek("Damage"));
}

void ValueReader::Read(const Item &item, const double centre[3], double position,
                       double *values) const {
  const int count = this->Request.QuantityCount;
  if (this->Valid && std::any_of(item.Points, item.Points + item.PointCount, [&](vtkIdType point) {
        return this->Valid->GetComponent(point, 0) == 0;
      })) {
    std::fill_n(values, count, std::numeric_limits<double>::quiet_NaN());
    return;
  }
  this->Recipe.Evaluate(item, centre, values);
  for (int quantity = 0; quantity < count && !this->Request.SkipNonFinite; ++quantity) {
    if (!std::isfinite(values[quantity])) {
      const std::string &formula = this->Found.Formulas[quantity];
      Fail(formula.empty() ? "Its array \"" + this->Found.Arrays[quantity] + '"'
                           : "The value derived from " + formula,
           " is NaN or infinite near ", this->Found.Is.IsHistory ? "t" : "x", " = ", position,
           this->Request.Role.empty() ? "." : ". Turn on SkipNonFinite to leave such places out.");
    }
  }
  if (this->Request.Scale < 0) {
    values[static_cast<int>(Quantity::Velocity)] *= -1;
  }
}

double CoordinateOf(vtkDataSet *data, long long point, int axis) {
  static const char *const name = lam_field_name(LAM_FIELD_FACE_POSITION);
  if (vtkDataArray *positions = axis == 0 ? data->GetPointData()->GetArray(name) : nullptr) {
    return positions->GetComponent(point, 0);
  }
  double coordinates[3];
  data->GetPoint(point, coordinates);
  return coordinates[axis];
}

AxialBlock ReadBlock(vtkDataObject *block, const AxialRequest &request) {
  AxialBlock result;
  auto *table = vtkTable::SafeDownCast(block);
  auto *data = vtkDataSet::SafeDownCast(block);
  const int dimension = data ? DimensionOf(data) : !table ? 3 : table->GetNumberOfRows() ? 0 : -1;
  result.Found.Is.Dimension = dimension;
  result.Found.Is.Geometry = GeometryOf(block);
  vtkAbstractArray *units =
      block->GetFieldData() ? block->GetFieldData()->GetAbstractArray("Units") : nullptr;
  result.Found.Is.IsInSi =
      units && units->GetNumberOfValues() == 1 && units->GetVariantValue(0).ToString() == "SI";
  try {
    if (!table && !data) {
      Fail("It is a ", block->GetClassName(), "; convert it to a grid or a table first.");
    }
    if (request.AlongTime && data && dimension >= 0) {
      Fail("It is a grid at one time, not a table of times. Record its history with LamellaGauges "
           "or Plot Data Over Time.");
    }
    if (dimension == 0) {
      ReadSamples(block, request, result);
    } else if (dimension > 0) {
      ReadCells(data, request, result);
    }
  } catch (const std::exception &failure) {
    const Findings::Facts facts = result.Found.Is;
    result = {failure.what(), {}, {}, {}, {}};
    result.Found.Is = facts;
  }
  return result;
}

} // namespace lamella

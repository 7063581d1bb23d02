// Cells of any type, as pieces along an axis or a radius.
#include "BlockReaders.h"
#include "Failure.h"
#include "vtkCellData.h"
#include "vtkGenericCell.h"
#include "vtkImageData.h"
#include "vtkMath.h"
#include "vtkMatrix3x3.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkPoints.h"
#include "vtkTetra.h"
#include "vtkTriangle.h"
#include "vtkUnsignedCharArray.h"

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

// Asks a cell of each type once, since the function that tells differs between releases of VTK.
class CellDimensions {
public:
  int Of(int type) {
    if (type != this->Type) {
      const auto [entry, isNew] = this->Known.try_emplace(type, -1);
      if (isNew && type != VTK_EMPTY_CELL) {
        vtkNew<vtkGenericCell> cell;
        cell->SetCellType(type);
        entry->second = cell->GetCellDimension();
      }
      this->Type = type;
      this->Dimension = entry->second;
    }
    return this->Dimension;
  }

private:
  std::map<int, int> Known;
  int Type = -1;
  int Dimension = -1;
};

// The normal of a mesh that lies in a coordinate plane, or else -1.
int FlatAxisOf(vtkDataSet *data) {
  constexpr double flat = 1e-6; // of the diagonal; coordinates may be in single precision
  const double *bounds = data->GetBounds();
  for (int axis = 2; axis >= 0; --axis) {
    if (bounds[2 * axis + 1] - bounds[2 * axis] <= flat * data->GetLength()) {
      return axis;
    }
  }
  return -1;
}

class CellReader {
public:
  CellReader(vtkDataSet *data, const AxialRequest &request, AxialBlock &result)
      : Data(data), Request(request), Result(result), Dimension(result.Found.Is.Dimension),
        Arrays(data->GetCellData(), data->GetPointData(), request, result.Found),
        FlatAxis(this->Dimension == 2 ? FlatAxisOf(data) : -1),
        Radius(request.Axis == RadiusAxis ? std::optional(RadiusFor(request, this->FlatAxis))
                                          : std::nullopt),
        Reader(this->Arrays, request, this->Radius, result.Found) {
    if (request.SymmetryAxis >= 0 && this->Dimension == 2) {
      this->ChooseRing();
    }
    if (this->Radius && this->Dimension > 1) {
      const int counted =
          this->Radius->counts[0] + this->Radius->counts[1] + this->Radius->counts[2];
      result.Found.Is.RadialPower = counted - 1 + (this->Ring ? 1 : 0);
    }
    result.Found.Is.IsSloped =
        this->Dimension == 1 && !this->Radius && this->Reader.Recipe.UsesPoints();
  }

  void Read() {
    constexpr int notOurs = vtkDataSetAttributes::DUPLICATECELL |
                            vtkDataSetAttributes::REFINEDCELL | vtkDataSetAttributes::HIDDENCELL;
    vtkUnsignedCharArray *ghosts = this->Data->GetCellGhostArray();
    auto *image = vtkImageData::SafeDownCast(this->Data);
    const bool aligned = !image || image->GetDirectionMatrix()->IsIdentity();
    CellDimensions dimensions;
    vtkNew<vtkIdList> points;
    for (vtkIdType cell = 0; cell < this->Data->GetNumberOfCells(); ++cell) {
      const int type = this->Data->GetCellType(cell);
      if (dimensions.Of(type) != this->Dimension ||
          (ghosts && (ghosts->GetValue(cell) & notOurs))) {
        continue;
      }
      this->Data->GetCellPoints(cell, points);
      const Item item{cell, points->GetPointer(0), points->GetNumberOfIds()};
      if (aligned && (type == VTK_PIXEL || type == VTK_VOXEL)) {
        this->AddBox(item);
      } else if (type == VTK_LINE) {
        this->AddSegment(item);
      } else {
        this->AddSimplices(item);
      }
    }
  }

private:
  void ChooseRing() {
    if (this->FlatAxis < 0 || this->FlatAxis == this->Request.SymmetryAxis) {
      Fail("AxisymmetricAbout is ", "XYZ"[this->Request.SymmetryAxis],
           ", so the mesh must lie in a coordinate plane that holds that axis.");
    }
    const auto &center = this->Request.Center;
    this->Ring = {{center[0], center[1], center[2]}, {true, true, true}};
    this->Ring->counts[this->Request.SymmetryAxis] = this->Ring->counts[this->FlatAxis] = false;
  }

  void Locate(vtkIdType point, double at[3]) const {
    this->Data->GetPoint(point, at);
    at[0] = this->Dimension < 3 ? CoordinateOf(this->Data, point, 0) : at[0];
  }

  double Place(double coordinate) const {
    return this->Request.Scale * coordinate + this->Request.Shift;
  }

  // Sets the values that the following pieces get.
  void ReadValues(const Item &item) {
    double centre[3] = {};
    const vtkIdType count = this->Radius ? item.PointCount : 1;
    for (vtkIdType i = 0; i < count; ++i) {
      double at[3];
      this->Locate(item.Points[i], at);
      for (int axis = 0; axis < 3; ++axis) {
        centre[axis] += at[axis] / static_cast<double>(count);
      }
    }
    const double coordinate =
        this->Radius ? lam_radius_at(&*this->Radius, centre) : centre[this->Request.Axis];
    this->Reader.Read(item, centre, this->Place(coordinate), this->Values.data());
  }

  void AddPiece(lam_piece piece) {
    for (int i = 0; i < piece.corner_count; ++i) {
      piece.corners[i] = this->Place(piece.corners[i]);
    }
    this->Result.Pieces.push_back(piece);
    const int count = this->Request.QuantityCount * (this->Result.Found.Is.IsSloped ? 2 : 1);
    this->Result.Values.insert(this->Result.Values.end(), this->Values.begin(),
                               this->Values.begin() + count);
  }

  // No exception may pass through the library.
  static void Sink(const lam_piece *piece, void *context) {
    auto *reader = static_cast<CellReader *>(context);
    try {
      reader->AddPiece(*piece);
    } catch (const std::bad_alloc &) {
      reader->Result.Fault = "There is not enough memory to reduce it to a line.";
    }
  }

  // A pixel or a voxel, whose first and last points are opposite corners.
  void AddBox(const Item &item) {
    this->ReadValues(item);
    double low[3];
    double high[3];
    this->Locate(item.Points[0], low);
    this->Locate(item.Points[item.PointCount - 1], high);
    double measure = 1;
    for (int axis = 0; axis < 3; ++axis) {
      measure *= high[axis] != low[axis] ? std::abs(high[axis] - low[axis]) : 1;
    }
    measure *= this->Ring ? lam_ring_distance(&*this->Ring, low, high) : 1;
    if (this->Radius) {
      lam_radial_box(&*this->Radius, low, high, measure, Sink, this);
    } else {
      this->AddPiece({2, {low[this->Request.Axis], high[this->Request.Axis]}, measure});
    }
  }

  void AddSimplex(const vtkIdType *points) {
    lam_piece piece{this->Dimension + 1, {}, 0};
    double at[4][3] = {};
    double distances[3] = {};
    for (int i = 0; i < piece.corner_count; ++i) {
      this->Locate(points[i], at[i]);
      piece.corners[i] =
          this->Radius ? lam_radius_at(&*this->Radius, at[i]) : at[i][this->Request.Axis];
    }
    for (int i = 0; i < 3 && this->Ring; ++i) {
      distances[i] = lam_radius_at(&*this->Ring, at[i]);
    }
    piece.measure =
        std::abs(piece.corner_count == 3   ? vtkTriangle::TriangleArea(at[0], at[1], at[2])
                 : piece.corner_count == 4 ? vtkTetra::ComputeVolume(at[0], at[1], at[2], at[3])
                 : this->Radius ? std::sqrt(vtkMath::Distance2BetweenPoints(at[0], at[1]))
                                : piece.corners[1] - piece.corners[0]);
    if (this->Radius) {
      const double sweep = this->Ring ? (distances[0] + distances[1] + distances[2]) / 3 : 1;
      double corners[12];
      for (int i = 0; i < 4; ++i) {
        std::copy_n(at[i], 3, corners + 3 * i);
      }
      lam_radial_simplex(&*this->Radius, piece.corner_count, corners, sweep * piece.measure, Sink,
                         this);
    } else if (this->Ring) {
      lam_ring_pieces(&piece, distances, Sink, this);
    } else {
      this->AddPiece(piece);
    }
  }

  void AddSegment(const Item &item) {
    const int count = this->Request.QuantityCount;
    if (this->Result.Found.Is.IsSloped) {
      this->ReadValues({item.Cell, item.Points, 1});
      const auto start = this->Values;
      this->ReadValues({item.Cell, item.Points + 1, 1});
      const double length =
          this->Place(CoordinateOf(this->Data, item.Points[1], this->Request.Axis)) -
          this->Place(CoordinateOf(this->Data, item.Points[0], this->Request.Axis));
      for (int quantity = 0; quantity < FlowCount; ++quantity) {
        this->Values[count + quantity] = (this->Values[quantity] - start[quantity]) / length;
      }
    }
    this->ReadValues(item);
    this->AddSimplex(item.Points);
  }

  void AddSimplices(const Item &item) {
    this->Data->GetCell(item.Cell, this->Cell);
    this->Cell->Triangulate(0, this->SimplexPoints, this->Unused);
    if (this->Dimension > 1) {
      this->ReadValues(item);
    }
    const int corners = this->Dimension + 1;
    for (vtkIdType first = 0; first + corners <= this->SimplexPoints->GetNumberOfIds();
         first += corners) {
      const vtkIdType *simplex = this->SimplexPoints->GetPointer(first);
      // One polyline is often the whole dataset, so each segment has values of its own.
      if (this->Dimension == 1) {
        this->AddSegment({item.Cell, simplex, 2});
      } else {
        this->AddSimplex(simplex);
      }
    }
  }

  vtkDataSet *Data;
  const AxialRequest &Request;
  AxialBlock &Result;
  const int Dimension;
  ArraySet Arrays;
  const int FlatAxis;
  const std::optional<lam_radius> Radius;
  const ValueReader Reader;
  std::optional<lam_radius> Ring; // the distance from the axis of an axisymmetric mesh
  std::array<double, 2 * MostQuantities> Values{};
  vtkNew<vtkGenericCell> Cell;
  vtkNew<vtkIdList> SimplexPoints;
  vtkNew<vtkPoints> Unused;
};

} // namespace

int DimensionOf(vtkDataSet *data) {
  CellDimensions dimensions;
  int dimension = data->GetNumberOfPoints() > 0 ? 0 : -1;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells() && dimension < 3; ++cell) {
    dimension = std::max(dimension, dimensions.Of(data->GetCellType(cell)));
  }
  return dimension;
}

void ReadCells(vtkDataSet *data, const AxialRequest &request, AxialBlock &result) {
  CellReader(data, request, result).Read();
}

} // namespace lamella

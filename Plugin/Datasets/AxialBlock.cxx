#include "AxialBlock.h"

#include "ArrayNames.h"
#include "Failure.h"
#include "lamella/run.h"
#include "vtkCellData.h"
#include "vtkCellTypes.h"
#include "vtkDataSet.h"
#include "vtkGenericCell.h"
#include "vtkImageData.h"
#include "vtkMatrix3x3.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkPoints.h"
#include "vtkTable.h"
#include "vtkTetra.h"
#include "vtkTriangle.h"
#include "vtkUnsignedCharArray.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lamella {
namespace {

struct Column {
  vtkDataArray *Array = nullptr;
  bool OnPoints = false;
  int Component = 0;

  double At(vtkIdType index) const { return this->Array->GetComponent(index, this->Component); }
};

vtkDataArray *FacePositions(vtkDataSet *data) {
  return data->GetPointData()->GetArray(lam_field_name(LAM_FIELD_FACE_POSITION));
}

int DimensionOf(vtkDataSet *data) {
  int dimension = data->GetNumberOfPoints() > 0 ? 0 : -1;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells() && dimension < 3; ++cell) {
    dimension = std::max(dimension, vtkCellTypes::GetDimension(data->GetCellType(cell)));
  }
  return dimension;
}

class BlockReader {
public:
  BlockReader(vtkDataObject *block, const AxialRequest &request, AxialBlock &result)
      : Request(request), Result(result), Table(vtkTable::SafeDownCast(block)),
        Data(vtkDataSet::SafeDownCast(block)) {}

  void Read() {
    this->Result.Dimension = this->Data                       ? DimensionOf(this->Data)
                             : this->Table->GetNumberOfRows() ? 0
                                                              : -1;
    if (this->Result.Dimension < 0) {
      return;
    }
    this->Items = this->Table ? this->Table->GetRowData() : this->Data->GetPointData();
    this->Cells = this->Result.Dimension > 0 ? this->Data->GetCellData() : nullptr;
    this->Valid = this->Items->GetArray("vtkValidPointMask");
    this->ChooseColumns();
    if (this->Cells) {
      this->ReadCells();
    } else {
      this->ReadSamples();
    }
  }

private:
  std::vector<std::string> Names() const {
    std::vector<std::string> names;
    for (vtkDataSetAttributes *arrays : {this->Cells, this->Items}) {
      for (int i = 0; arrays && i < arrays->GetNumberOfArrays(); ++i) {
        names.emplace_back(arrays->GetArrayName(i) ? arrays->GetArrayName(i) : "");
      }
    }
    return names;
  }

  std::string PropertyOf(Quantity quantity) const {
    return this->Request.Role + NameOf(quantity) + "Array";
  }

  Column Find(Quantity quantity, const std::string &name) const {
    const bool onCells = this->Cells && this->Cells->HasArray(name.c_str());
    vtkDataSetAttributes *arrays = onCells ? this->Cells : this->Items;
    if (!arrays->HasArray(name.c_str())) {
      Fail("It has no array \"", name, "\", which ", this->PropertyOf(quantity),
           " selects. It has ", ListNames(this->Names()), ".");
    }
    vtkDataArray *array = arrays->GetArray(name.c_str());
    if (!array) {
      Fail("Its array \"", name, "\" holds text, not numbers.");
    }
    const int components = array->GetNumberOfComponents();
    const bool isVector = quantity == Quantity::Velocity || quantity == Quantity::Position;
    if (components > 1 && !(isVector && components <= 3 && this->Request.Axis < components)) {
      Fail("Its array \"", name, "\" has ", components, " components, which does not suit ",
           this->PropertyOf(quantity), ".");
    }
    return {array, !onCells, components > 1 ? this->Request.Axis : 0};
  }

  void ChooseColumns() {
    bool any = false;
    for (int index = 0; index < QuantityCount; ++index) {
      const Quantity quantity = this->Request.Quantities[index];
      std::string name = this->Request.Wanted[index] ? this->Request.Arrays[index] : "";
      if (name.empty() && this->Request.Wanted[index]) {
        name = GuessArray({quantity, this->Request.Axis}, this->Names());
      }
      if (!name.empty()) {
        this->Columns[index] = this->Find(quantity, name);
        any = true;
      } else if (this->Request.Required && (*this->Request.Required)[index]) {
        Fail("No ", NameOf(quantity), " array could be guessed from its names, ",
             ListNames(this->Names()), ". Select one with ", this->PropertyOf(quantity), ".");
      }
      this->Result.Arrays[index] = name;
    }
    if (!any && !this->Request.Required) {
      Fail("No array to compare could be guessed from its names, ", ListNames(this->Names()),
           ". Select one with ", this->PropertyOf(Quantity::Pressure), " or its neighbours.");
    }
  }

  Column PositionColumn() const {
    std::string name = this->Request.Position;
    if (name.empty()) {
      // What ParaView's CSV reader calls the first column of a file without a header.
      name = this->Items->HasArray("Field 0")
                 ? "Field 0"
                 : GuessArray({Quantity::Position, this->Request.Axis}, this->Names());
    }
    if (name.empty()) {
      Fail("None of its columns, ", ListNames(this->Names()),
           ", looks like a position. Select one with ", this->PropertyOf(Quantity::Position), ".");
    }
    return this->Find(Quantity::Position, name);
  }

  double Place(double coordinate) const {
    return this->Request.Scale * coordinate + this->Request.Shift;
  }

  // The cell's value, or the mean over the points. A missed probe leaves a gap.
  void AddValues(vtkIdType cell, const vtkIdType *points, vtkIdType count, double position) {
    const bool missed = this->Valid && std::any_of(points, points + count, [&](vtkIdType point) {
                          return this->Valid->GetComponent(point, 0) == 0;
                        });
    for (int index = 0; index < QuantityCount; ++index) {
      const Column &column = this->Columns[index];
      const Quantity quantity = this->Request.Quantities[index];
      // The mean across an interface would be a third material.
      const bool material = quantity == Quantity::Gamma || quantity == Quantity::Stiffness;
      double value = column.Array && !column.OnPoints ? column.At(cell) : 0;
      for (vtkIdType i = 0; column.OnPoints && i < (material ? 1 : count); ++i) {
        value += (column.At(points[i]) - value) / static_cast<double>(i + 1);
      }
      if (missed) {
        value = std::numeric_limits<double>::quiet_NaN();
      } else if (!std::isfinite(value) && !this->Request.SkipNonFinite) {
        Fail(
            "Its array \"", this->Result.Arrays[index], "\" is NaN or infinite near x = ", position,
            this->Request.Role.empty() ? "." : ". Turn on SkipNonFinite to leave such places out.");
      }
      const bool mirrored = quantity == Quantity::Velocity && this->Request.Scale < 0;
      this->Result.Values.push_back(mirrored ? -value : value);
    }
  }

  void ReadSamples() {
    const Column position = this->Table ? this->PositionColumn() : Column();
    vtkUnsignedCharArray *ghosts = this->Data ? this->Data->GetPointGhostArray() : nullptr;
    const vtkIdType count =
        this->Table ? this->Table->GetNumberOfRows() : this->Data->GetNumberOfPoints();
    for (vtkIdType i = 0; i < count; ++i) {
      if (!ghosts || !ghosts->GetValue(i)) {
        const double x = this->Place(this->Table ? position.At(i)
                                                 : CoordinateOf(this->Data, i, this->Request.Axis));
        this->Result.Samples.push_back(x);
        this->AddValues(0, &i, 1, x);
      }
    }
  }

  void AddPiece(lam_piece piece, vtkIdType cell, const vtkIdType *points, vtkIdType count) {
    for (int i = 0; i < piece.corner_count; ++i) {
      piece.corners[i] = this->Place(piece.corners[i]);
    }
    this->Result.Pieces.push_back(piece);
    this->AddValues(cell, points, count, piece.corners[0]);
  }

  // A pixel or a voxel, whose first and last points are opposite corners.
  void AddBox(vtkIdType cell, vtkIdList *points) {
    const vtkIdType count = points->GetNumberOfIds();
    lam_piece piece{2, {}, 1};
    for (int axis = 0; axis < 3; ++axis) {
      const double low = CoordinateOf(this->Data, points->GetId(0), axis);
      const double high = CoordinateOf(this->Data, points->GetId(count - 1), axis);
      piece.measure *= high != low ? std::abs(high - low) : 1;
      if (axis == this->Request.Axis) {
        piece.corners[0] = low;
        piece.corners[1] = high;
      }
    }
    this->AddPiece(piece, cell, points->GetPointer(0), count);
  }

  lam_piece Simplex(const vtkIdType *points) const {
    lam_piece piece{this->Result.Dimension + 1, {}, 0};
    double at[4][3] = {};
    for (int i = 0; i < piece.corner_count; ++i) {
      this->Data->GetPoint(points[i], at[i]);
      piece.corners[i] = CoordinateOf(this->Data, points[i], this->Request.Axis);
    }
    piece.measure =
        std::abs(piece.corner_count == 2   ? piece.corners[1] - piece.corners[0]
                 : piece.corner_count == 3 ? vtkTriangle::TriangleArea(at[0], at[1], at[2])
                                           : vtkTetra::ComputeVolume(at[0], at[1], at[2], at[3]));
    return piece;
  }

  void AddSimplices(vtkIdType cell, vtkIdList *points) {
    this->Data->GetCell(cell, this->Cell);
    this->Cell->Triangulate(0, this->SimplexPoints, this->Unused);
    const int corners = this->Result.Dimension + 1;
    for (vtkIdType first = 0; first + corners <= this->SimplexPoints->GetNumberOfIds();
         first += corners) {
      const vtkIdType *simplex = this->SimplexPoints->GetPointer(first);
      // One polyline is often the whole dataset, so each segment has values of its own.
      const bool segment = corners == 2;
      this->AddPiece(this->Simplex(simplex), cell, segment ? simplex : points->GetPointer(0),
                     segment ? corners : points->GetNumberOfIds());
    }
  }

  void ReadCells() {
    constexpr int notOurs = vtkDataSetAttributes::DUPLICATECELL |
                            vtkDataSetAttributes::REFINEDCELL | vtkDataSetAttributes::HIDDENCELL;
    vtkUnsignedCharArray *ghosts = this->Data->GetCellGhostArray();
    auto *image = vtkImageData::SafeDownCast(this->Data);
    const bool aligned = !image || image->GetDirectionMatrix()->IsIdentity();
    vtkNew<vtkIdList> points;
    for (vtkIdType cell = 0; cell < this->Data->GetNumberOfCells(); ++cell) {
      const int type = this->Data->GetCellType(cell);
      if (type == VTK_EMPTY_CELL || vtkCellTypes::GetDimension(type) != this->Result.Dimension ||
          (ghosts && (ghosts->GetValue(cell) & notOurs))) {
        continue;
      }
      this->Data->GetCellPoints(cell, points);
      if (aligned && (type == VTK_PIXEL || type == VTK_VOXEL)) {
        this->AddBox(cell, points);
      } else if (type == VTK_LINE) {
        this->AddPiece(this->Simplex(points->GetPointer(0)), cell, points->GetPointer(0), 2);
      } else {
        this->AddSimplices(cell, points);
      }
    }
  }

  const AxialRequest &Request;
  AxialBlock &Result;
  vtkTable *Table;
  vtkDataSet *Data;
  vtkDataSetAttributes *Items = nullptr; // rows or points
  vtkDataSetAttributes *Cells = nullptr; // null without cells
  vtkDataArray *Valid = nullptr;
  std::array<Column, QuantityCount> Columns;
  vtkNew<vtkGenericCell> Cell;
  vtkNew<vtkIdList> SimplexPoints;
  vtkNew<vtkPoints> Unused;
};

} // namespace

double CoordinateOf(vtkDataSet *data, long long point, int axis) {
  if (vtkDataArray *positions = axis == 0 ? FacePositions(data) : nullptr) {
    return positions->GetComponent(point, 0);
  }
  double coordinates[3];
  data->GetPoint(point, coordinates);
  return coordinates[axis];
}

AxialBlock ReadBlock(vtkDataObject *block, const AxialRequest &request) {
  AxialBlock result;
  try {
    if (!vtkTable::SafeDownCast(block) && !vtkDataSet::SafeDownCast(block)) {
      result.Dimension = 3;
      Fail("It is a ", block->GetClassName(), "; convert it to a grid or a table first.");
    }
    BlockReader(block, request, result).Read();
  } catch (const std::exception &failure) {
    result = {result.Dimension, failure.what(), {}, {}, {}, {}};
  }
  return result;
}

} // namespace lamella

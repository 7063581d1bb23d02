#include "vtkLamellaSpaceTime.h"

#include "Failure.h"
#include "Frame.h"
#include "lamella/diagram.h"
#include "vtkCellArray.h"
#include "vtkCellData.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"
#include "vtkRectilinearGrid.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkStructuredGrid.h"

#include <algorithm>
#include <cstring>

namespace {

constexpr int64_t MostPoints = 20000000; // about 4 GB
constexpr int SmoothRows = 500;          // about one a pixel
constexpr int MostAutomaticRows = 2000;
constexpr int CellsWorthExtraRows = 100000; // beyond this, each extra row takes noticeable time
constexpr int64_t MostPaths = 500;          // more would hide the surface

vtkSmartPointer<vtkPoints> NewPoints(vtkIdType count) {
  auto points = vtkSmartPointer<vtkPoints>::New();
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(count);
  return points;
}

const double *ValuesOf(vtkFieldData *data, const char *name) {
  auto *array = vtkDoubleArray::SafeDownCast(data->GetArray(name));
  if (!array || array->GetNumberOfComponents() != 1) {
    lamella::Fail("A frame of the input lacks the array ", name, ".");
  }
  return array->GetPointer(0);
}

class Surface {
public:
  Surface(const lam_snapshot &first, vtkCellData *cells, int columnCount, int rowCount,
          vtkStructuredGrid *grid)
      : Starts(columnCount + 1), Columns{columnCount, Starts.data()}, Grid(grid) {
    lam_columns_choose(&first, &this->Columns);
    grid->SetDimensions(columnCount, rowCount, 1);
    const vtkIdType size = vtkIdType{columnCount} * rowCount;
    grid->SetPoints(NewPoints(size));
    for (int i = 0; i < cells->GetNumberOfArrays(); ++i) {
      auto *array = vtkDoubleArray::SafeDownCast(cells->GetArray(i));
      if (array && array->GetName() && array->GetNumberOfComponents() == 1 &&
          std::strcmp(array->GetName(), lam_field_name(LAM_FIELD_POSITION)) != 0) {
        this->Averaged.emplace_back(
            array->GetName(), lamella::AddArray(grid->GetPointData(), array->GetName(), size));
      }
    }
    this->Position = lamella::AddArray(grid->GetPointData(), "Position", size);
    this->Time = lamella::AddArray(grid->GetPointData(), "Time", size);
  }

  void SetRow(vtkIdType row, const lam_snapshot &frame, vtkCellData *cells) {
    const vtkIdType offset = row * this->Columns.count;
    for (const auto &[name, means] : this->Averaged) {
      lam_columns_average(&this->Columns, frame.faces, ValuesOf(cells, name.c_str()),
                          means + offset);
    }
    lam_columns_centres(&this->Columns, frame.faces, this->Position + offset);
    for (vtkIdType point = offset; point < offset + this->Columns.count; ++point) {
      this->Time[point] = frame.time;
      this->Grid->GetPoints()->SetPoint(point, this->Position[point], frame.time, 0);
    }
  }

  void Finish(double schlierenContrast) {
    vtkPointData *data = this->Grid->GetPointData();
    const vtkIdType size = this->Grid->GetNumberOfPoints();
    const lam_diagram diagram{this->Columns.count,
                              size / this->Columns.count,
                              this->Position,
                              ValuesOf(data, lam_field_name(LAM_FIELD_DENSITY)),
                              ValuesOf(data, lam_field_name(LAM_FIELD_LAYER)),
                              ValuesOf(data, lam_field_name(LAM_FIELD_MATERIAL))};
    lamella::Call(lam_diagram_schlieren, &diagram, schlierenContrast,
                  lamella::AddArray(data, "Schlieren", size));
    data->SetActiveScalars(lam_field_name(LAM_FIELD_PRESSURE));
  }

private:
  std::vector<int64_t> Starts;
  lam_columns Columns;
  vtkStructuredGrid *Grid;
  std::vector<std::pair<std::string, double *>> Averaged;
  double *Position;
  double *Time;
};

// One polyline for each interface and each end.
class Paths {
public:
  Paths(const lam_snapshot &first, int rowCount, vtkPolyData *lines)
      : Count(std::min(lam_snapshot_layer_count(&first) + 1, MostPaths)), RowCount(rowCount),
        Points(NewPoints(Count * rowCount)),
        Interfaces(lamella::AddArray(lines->GetCellData(), "Interface", Count)) {
    vtkNew<vtkCellArray> cells;
    for (int64_t path = 0; path < this->Count; ++path) {
      const int64_t interface = path * lam_snapshot_layer_count(&first) / (this->Count - 1);
      this->Interfaces[path] = static_cast<double>(interface);
      cells->InsertNextCell(rowCount);
      for (int row = 0; row < rowCount; ++row) {
        cells->InsertCellPoint(path * rowCount + row);
      }
    }
    lines->SetPoints(this->Points);
    lines->SetLines(cells);
  }

  void SetRow(vtkIdType row, const lam_snapshot &frame) {
    for (int64_t path = 0; path < this->Count; ++path) {
      const int64_t face =
          lam_snapshot_interface(&frame, static_cast<int64_t>(this->Interfaces[path]));
      this->Points->SetPoint(path * this->RowCount + row, frame.faces[face], frame.time, 0);
    }
  }

private:
  int64_t Count;
  int RowCount;
  vtkSmartPointer<vtkPoints> Points;
  double *Interfaces;
};

} // namespace

vtkStandardNewMacro(vtkLamellaSpaceTime);

int vtkLamellaSpaceTime::FillOutputPortInformation(int port, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkStructuredGrid" : "vtkPolyData");
  return 1;
}

void vtkLamellaSpaceTime::Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) {
  this->Superclass::Describe(inputs, outputs);
  if (this->MaximumColumns < 2) {
    lamella::Fail("MaximumColumns is ", this->MaximumColumns, "; it must be at least 2.");
  }
  const int fewestRows = this->CountInputCells() <= CellsWorthExtraRows ? SmoothRows : 2;
  this->Times = this->ChooseTimes(
      this->NumberOfTimes ? this->NumberOfTimes
                          : std::clamp(this->CountInputFrames(), fewestRows, MostAutomaticRows));
  this->ColumnCount = std::min(this->MaximumColumns, this->CountInputCells());
  const auto rowCount = static_cast<int>(this->Times.size());
  if (int64_t{this->ColumnCount} * rowCount > MostPoints) {
    lamella::Fail("The diagram would have ", this->ColumnCount, " by ", rowCount,
                  " points; the limit is ", MostPoints, ". Lower MaximumColumns or NumberOfTimes.");
  }
  outputs->GetInformationObject(0)->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), 0,
                                        this->ColumnCount - 1, 0, rowCount - 1, 0, 0);
}

void vtkLamellaSpaceTime::Execute(vtkInformation *, vtkInformationVector **,
                                  vtkInformationVector *outputs) {
  const auto rowCount = static_cast<int>(this->Times.size());
  InputFrame frame = this->Fetch(this->Times.front(), 0);
  Surface surface(frame.Snapshot, frame.Grid->GetCellData(), this->ColumnCount, rowCount,
                  vtkStructuredGrid::GetData(outputs, 0));
  Paths paths(frame.Snapshot, rowCount, vtkPolyData::GetData(outputs, 1));
  for (int row = 0; row < rowCount; ++row) {
    frame = {}; // frees one frame before the next is made
    frame = this->Fetch(this->Times[row], static_cast<double>(row) / rowCount);
    surface.SetRow(row, frame.Snapshot, frame.Grid->GetCellData());
    paths.SetRow(row, frame.Snapshot);
  }
  surface.Finish(this->SchlierenContrast);
}

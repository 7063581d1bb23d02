#include "vtkLamellaChartRepresentation.h"

#include "LayerBands.h"
#include "RunRanges.h"
#include "vtkAxis.h"
#include "vtkChartXY.h"
#include "vtkContextMapper2D.h"
#include "vtkDemandDrivenPipeline.h"
#include "vtkDoubleArray.h"
#include "vtkFieldData.h"
#include "vtkInformationVector.h"
#include "vtkLamellaReader.h"
#include "vtkLamellaSolver.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkObjectFactory.h"
#include "vtkPlot.h"
#include "vtkRectilinearGrid.h"
#include "vtkTable.h"

#include <algorithm>
#include <cmath>

namespace {

const std::string RangePrefix = "LamellaRange.";

// A plot that draws nothing. The chart fits its axes to it as to any other, so zooming and custom
// ranges work as usual.
class Extent : public vtkPlot {
public:
  static Extent *New();
  vtkTypeMacro(Extent, vtkPlot);

  void Clear() { this->Bounds = {HUGE_VAL, -HUGE_VAL, HUGE_VAL, -HUGE_VAL}; }
  bool IsEmpty() const { return this->Bounds[0] > this->Bounds[1]; }

  void Include(size_t axis, vtkDataArray *range) {
    this->Bounds[2 * axis] = std::min(this->Bounds[2 * axis], range->GetTuple1(0));
    this->Bounds[2 * axis + 1] = std::max(this->Bounds[2 * axis + 1], range->GetTuple1(1));
  }

  bool Paint(vtkContext2D *) override { return true; }

  void GetUnscaledInputBounds(double bounds[4]) override {
    std::copy(this->Bounds.begin(), this->Bounds.end(), bounds);
  }

  void GetBounds(double bounds[4]) override {
    this->GetUnscaledInputBounds(bounds);
    for (int index = 0; index < 4; ++index) {
      vtkAxis *axis = index < 2 ? this->GetXAxis() : this->GetYAxis();
      if (axis && axis->GetLogScaleActive() && bounds[index] > 0) {
        bounds[index] = std::log10(bounds[index]);
      }
    }
  }

private:
  std::array<double, 4> Bounds{};
};

vtkStandardNewMacro(Extent);

vtkAlgorithm *FindRun(vtkAlgorithm *algorithm) {
  while (!vtkLamellaSolver::SafeDownCast(algorithm) && !vtkLamellaReader::SafeDownCast(algorithm)) {
    if (algorithm->GetNumberOfInputPorts() == 0 || algorithm->GetNumberOfInputConnections(0) == 0) {
      return nullptr;
    }
    algorithm = algorithm->GetInputAlgorithm(0, 0);
  }
  return algorithm;
}

} // namespace

struct vtkLamellaChartRepresentation::Parts {
  vtkRectilinearGrid *Grid = nullptr; // during RequestData
  lamella::RunRanges Ranges;
  vtkMTimeType RangesTime = 0;
  vtkNew<lamella::LayerBands> Bands;
  std::array<vtkSmartPointer<Extent>, 4> Extents; // by the chart's corner
};

vtkStandardNewMacro(vtkLamellaChartRepresentation);

vtkLamellaChartRepresentation::vtkLamellaChartRepresentation() : Own(std::make_unique<Parts>()) {}

vtkLamellaChartRepresentation::~vtkLamellaChartRepresentation() = default;

void vtkLamellaChartRepresentation::SetShowLayers(int on) {
  this->ShowLayers = on != 0;
  this->MarkModified();
}

void vtkLamellaChartRepresentation::SetHoldRanges(int on) {
  this->HoldRanges = on != 0;
  this->MarkModified();
}

void vtkLamellaChartRepresentation::SetVisibility(bool visible) {
  this->Superclass::SetVisibility(visible);
  this->Own->Bands->SetVisible(visible);
  for (const auto &extent : this->Own->Extents) {
    if (extent) {
      extent->SetVisible(visible && !extent->IsEmpty());
    }
  }
  if (this->Own->Bands->GetParent() && this->GetChart()) {
    lamella::LayerBands::MakeRoom(this->GetChart());
  }
}

// Starts the ranges again once a property upstream has changed.
void vtkLamellaChartRepresentation::FollowRun() {
  vtkAlgorithm *input = this->GetInputAlgorithm(0, 0);
  const vtkMTimeType time =
      vtkDemandDrivenPipeline::SafeDownCast(input->GetExecutive())->GetPipelineMTime();
  if (std::exchange(this->Own->RangesTime, time) != time) {
    this->Own->Ranges = {};
    this->Own->Ranges.Survey(FindRun(input));
  }
}

int vtkLamellaChartRepresentation::RequestData(vtkInformation *request,
                                               vtkInformationVector **inputs,
                                               vtkInformationVector *outputs) {
  auto *grid = inputs[0]->GetNumberOfInformationObjects() == 1
                   ? vtkRectilinearGrid::GetData(inputs[0])
                   : nullptr;
  this->Own->Grid = grid && grid->GetNumberOfCells() > 0 ? grid : nullptr;
  if (this->Own->Grid && this->HoldRanges) {
    this->FollowRun();
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

vtkSmartPointer<vtkDataObject>
vtkLamellaChartRepresentation::TransformTable(vtkSmartPointer<vtkDataObject> tables) {
  tables = this->Superclass::TransformTable(tables);
  auto *blocks = vtkMultiBlockDataSet::SafeDownCast(tables);
  auto *table = blocks && blocks->GetNumberOfBlocks() == 1
                    ? vtkTable::SafeDownCast(blocks->GetBlock(0))
                    : nullptr;
  if (!table || !this->Own->Grid) {
    return tables;
  }
  vtkNew<vtkFieldData> notes;
  if (this->ShowLayers && !this->GetSortDataByXAxis()) {
    lamella::LayerBands::Describe(this->Own->Grid, notes);
  }
  if (this->HoldRanges) {
    for (vtkIdType column = 0; column < table->GetNumberOfColumns(); ++column) {
      this->Own->Ranges.Include(vtkDataArray::SafeDownCast(table->GetColumn(column)));
    }
    for (const auto &[name, range] : this->Own->Ranges.ByName) {
      std::copy(range.begin(), range.end(),
                lamella::AddArray(notes, (RangePrefix + name).c_str(), 2));
    }
  }
  table->SetFieldData(notes);
  return tables;
}

void vtkLamellaChartRepresentation::HoldAxes(vtkTable *table) {
  vtkChartXY *chart = this->GetChart();
  for (const auto &extent : this->Own->Extents) {
    if (extent) {
      extent->Clear();
    }
  }
  for (vtkIdType index = 0; table && index < chart->GetNumberOfPlots(); ++index) {
    vtkPlot *plot = chart->GetPlot(index);
    if (!plot->GetVisible() || plot->GetInput() != table || plot->GetUseIndexForXSeries()) {
      continue;
    }
    const auto rangeOf = [&](int axis) {
      vtkDataArray *array = plot->GetData()->GetInputArrayToProcess(axis, table);
      return array ? table->GetFieldData()->GetArray((RangePrefix + array->GetName()).c_str())
                   : nullptr;
    };
    if (rangeOf(0) && rangeOf(1)) {
      const int corner = chart->GetPlotCorner(plot);
      vtkSmartPointer<Extent> &extent = this->Own->Extents.at(corner);
      if (!extent) {
        extent = vtkSmartPointer<Extent>::New();
        extent->Clear();
        extent->SetLegendVisibility(false);
        chart->AddPlot(extent);
        chart->SetPlotCorner(extent, corner);
      }
      extent->Include(0, rangeOf(0));
      extent->Include(1, rangeOf(1));
    }
  }
  for (const auto &extent : this->Own->Extents) {
    if (extent) {
      extent->SetVisible(!extent->IsEmpty());
    }
  }
}

void vtkLamellaChartRepresentation::PrepareForRendering() {
  this->Superclass::PrepareForRendering();
  vtkChartXY *chart = this->GetChart();
  vtkTable *table = this->GetLocalOutput();
  this->HoldAxes(table);

  // Layers are intervals of these coordinates only.
  const std::string x = this->GetXAxisSeriesName() ? this->GetXAxisSeriesName() : "";
  const bool ordered = !this->GetUseIndexForXAxis() && (x == "Position" || x == "MassCoordinate");
  lamella::LayerBands *bands = this->Own->Bands;
  bands->Read(table ? table->GetFieldData() : nullptr,
              table && ordered ? vtkDataArray::SafeDownCast(table->GetColumnByName(x.c_str()))
                               : nullptr);
  if (this->ShowLayers && !bands->GetParent()) {
    bands->SetInteractive(false);
    chart->Lower(chart->AddItem(bands));
  }
  if (bands->GetParent()) {
    lamella::LayerBands::MakeRoom(chart);
  }
}

bool vtkLamellaChartRepresentation::RemoveFromView(vtkView *view) {
  if (vtkChartXY *chart = this->GetChart()) {
    for (auto &extent : this->Own->Extents) {
      if (extent) {
        chart->RemovePlotInstance(std::exchange(extent, nullptr));
      }
    }
    if (chart->RemoveItem(this->Own->Bands)) {
      lamella::LayerBands::MakeRoom(chart);
    }
  }
  return this->Superclass::RemoveFromView(view);
}

#include "LayerBands.h"

#include "vtkAxis.h"
#include "vtkBrush.h"
#include "vtkCellData.h"
#include "vtkChartXY.h"
#include "vtkContext2D.h"
#include "vtkContextScene.h"
#include "vtkDoubleArray.h"
#include "vtkObjectFactory.h"
#include "vtkPen.h"
#include "vtkRectilinearGrid.h"
#include "vtkStringArray.h"
#include "vtkTextProperty.h"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace lamella {
namespace {

// A band is a run of cells of one layer that are all whole or all broken.
enum Column { FirstCell, LeftFace, RightFace, FirstCentre, Layer, Material, Broken, ColumnCount };
constexpr const char *NumbersName = "LamellaBands";
constexpr const char *NamesName = "LamellaBandNames";
constexpr vtkIdType MostBands = 2000; // more would be thinner than a pixel

constexpr int StripHeight = 18; // in pixels
constexpr int Margin = 10;

// A chart draws its title just above the plot, so the strips go above the title.
int TitleHeight(vtkChartXY *chart) {
  return chart->GetTitle().empty() ? 0 : 3 * chart->GetTitleProperties()->GetFontSize() / 2;
}
constexpr unsigned char Tints[][3] = {{166, 200, 232}, {247, 200, 140}, {170, 216, 165},
                                      {208, 184, 226}, {235, 224, 140}, {190, 190, 190}};

double ValueOf(vtkRectilinearGrid *grid, const char *name, vtkIdType cell) {
  vtkDataArray *array = grid->GetCellData()->GetArray(name);
  return array ? array->GetComponent(cell, 0) : 0;
}

// A stiffened gas has no name but its constants.
std::string NameOf(vtkRectilinearGrid *grid, vtkIdType cell) {
  auto *names = vtkStringArray::SafeDownCast(grid->GetFieldData()->GetAbstractArray("LayerNames"));
  const auto layer = static_cast<vtkIdType>(ValueOf(grid, "Layer", cell));
  if (names && names->GetNumberOfValues() > 0 && layer >= 0) {
    return names->GetValue(layer % names->GetNumberOfValues());
  }
  std::ostringstream name;
  name.precision(3);
  if (const double gamma = ValueOf(grid, "Gamma", cell)) {
    name << (ValueOf(grid, "Stiffness", cell) > 0 ? "stiff" : "gas") << ", gamma " << gamma;
  }
  return name.str();
}

// Ever shorter labels.
std::vector<std::string> LabelsOf(int layer, const std::string &name) {
  const std::string number = std::to_string(layer);
  const std::string word = name.substr(0, name.find_first_of(" ,"));
  if (name.empty()) {
    return {number};
  }
  return {number + ": " + name, number + ": " + word, word, number};
}

void DrawLabel(vtkContext2D *painter, const std::vector<std::string> &labels, float left,
               float right, float middle) {
  for (const std::string &label : labels) {
    float bounds[4];
    painter->ComputeStringBounds(label, bounds);
    if (bounds[2] + 3 < right - left) {
      painter->DrawString(0.5F * (left + right), middle, label);
      return;
    }
  }
}

} // namespace

vtkStandardNewMacro(LayerBands);

void LayerBands::Describe(vtkRectilinearGrid *grid, vtkFieldData *notes) {
  vtkDataArray *layers = grid->GetCellData()->GetArray("Layer");
  vtkDataArray *damage = grid->GetCellData()->GetArray("Damage");
  vtkDataArray *faces = grid->GetXCoordinates();
  if (!layers || !faces || faces->GetNumberOfTuples() != layers->GetNumberOfTuples() + 1) {
    return;
  }
  vtkNew<vtkDoubleArray> numbers;
  numbers->SetName(NumbersName);
  numbers->SetNumberOfComponents(ColumnCount);
  vtkNew<vtkStringArray> names;
  names->SetName(NamesName);
  const auto kind = [&](vtkIdType cell) {
    return std::pair(layers->GetTuple1(cell), damage ? damage->GetTuple1(cell) : 0);
  };
  for (vtkIdType first = 0, end = 0; first < layers->GetNumberOfTuples(); first = end) {
    for (end = first + 1; end < layers->GetNumberOfTuples() && kind(end) == kind(first);) {
      ++end;
    }
    const double left = faces->GetTuple1(first);
    const double row[ColumnCount] = {
        static_cast<double>(first), left,
        faces->GetTuple1(end),      0.5 * (left + faces->GetTuple1(first + 1)),
        kind(first).first,          ValueOf(grid, "Material", first),
        kind(first).second};
    names->InsertNextValue(NameOf(grid, first));
    if (numbers->InsertNextTuple(row) >= MostBands) {
      return;
    }
  }
  notes->AddArray(numbers);
  notes->AddArray(names);
}

void LayerBands::Read(vtkFieldData *notes, vtkDataArray *x) {
  this->Bands.clear();
  vtkDataArray *numbers = x ? notes->GetArray(NumbersName) : nullptr;
  auto *names = x ? vtkStringArray::SafeDownCast(notes->GetAbstractArray(NamesName)) : nullptr;
  if (!numbers || !names) {
    return;
  }
  const vtkIdType count = numbers->GetNumberOfTuples();
  const vtkIdType last = x->GetNumberOfTuples() - 1;
  const auto at = [&](vtkIdType cell) {
    return x->GetTuple1(std::clamp<vtkIdType>(cell, 0, last));
  };
  // Along another coordinate than the grid's, a face is taken to lie midway between two cells.
  const auto face = [&](vtkIdType band) {
    const auto cell =
        band < count ? static_cast<vtkIdType>(numbers->GetComponent(band, FirstCell)) : last + 1;
    return 0.5 * (at(cell - 1) + at(cell));
  };
  for (vtkIdType band = 0; band < count; ++band) {
    double row[ColumnCount];
    numbers->GetTuple(band, row);
    const bool alongGrid =
        std::abs(at(static_cast<vtkIdType>(row[FirstCell])) - row[FirstCentre]) <=
        1e-9 * (std::abs(row[LeftFace]) + std::abs(row[RightFace]));
    this->Bands.push_back({alongGrid ? row[LeftFace] : face(band),
                           alongGrid ? row[RightFace] : face(band + 1),
                           static_cast<int>(row[Layer]), static_cast<int>(row[Material]),
                           row[Broken] > 0, names->GetValue(band)});
  }
}

std::vector<LayerBands *> LayerBands::ShownIn(vtkChartXY *chart) {
  std::vector<LayerBands *> shown;
  for (vtkIdType index = chart->GetNumberOfItems() - 1; index >= 0; --index) { // oldest first
    auto *bands = SafeDownCast(chart->GetItem(index));
    if (bands && bands->GetVisible() && !bands->Bands.empty()) {
      shown.push_back(bands);
    }
  }
  return shown;
}

void LayerBands::MakeRoom(vtkChartXY *chart) {
  const int strips = StripHeight * static_cast<int>(ShownIn(chart).size());
  chart->SetHiddenAxisBorder(Margin + (strips > 0 ? strips + TitleHeight(chart) : 0));
}

bool LayerBands::Paint(vtkContext2D *painter) {
  auto *chart = vtkChartXY::SafeDownCast(this->GetParent());
  if (!chart || this->Bands.empty()) {
    return true;
  }
  const std::vector<LayerBands *> shown = ShownIn(chart);
  const auto row = static_cast<float>(std::find(shown.begin(), shown.end(), this) - shown.begin());
  vtkAxis *axis = chart->GetAxis(vtkAxis::BOTTOM);
  const auto pixel = [axis](double x) {
    const double along = axis->GetLogScaleActive() ? std::log10(std::max(x, 1e-300)) : x;
    const double share = (along - axis->GetMinimum()) / (axis->GetMaximum() - axis->GetMinimum());
    return axis->GetPoint1()[0] + static_cast<float>(std::clamp(share, 0.0, 1.0)) *
                                      (axis->GetPoint2()[0] - axis->GetPoint1()[0]);
  };
  const int scale = this->GetScene()->GetLogicalTileScale()[1];
  const auto height = static_cast<float>(StripHeight * scale);
  const float bottom = chart->GetAxis(vtkAxis::LEFT)->GetPoint1()[1];
  const float top = chart->GetAxis(vtkAxis::LEFT)->GetPoint2()[1];
  const float strip = top + static_cast<float>(TitleHeight(chart) * scale) +
                      (static_cast<float>(shown.size()) - 1 - row) * height + 1;

  painter->GetPen()->SetLineType(vtkPen::NO_PEN);
  for (const Band &band : this->Bands) {
    const float left = pixel(band.Left);
    const float width = pixel(band.Right) - left;
    const unsigned char *tint = Tints[static_cast<size_t>(band.Material) % std::size(Tints)];
    if (!band.Broken) { // a gap, a crack or a cavity stays blank
      painter->GetBrush()->SetColor(tint[0], tint[1], tint[2], 255);
      painter->DrawRect(left, strip, width, height - 1);
      painter->GetBrush()->SetOpacity(row == 0 ? 70 : 0);
      painter->DrawRect(left, bottom, width, top - bottom);
    }
  }

  painter->GetPen()->SetLineType(vtkPen::SOLID_LINE);
  painter->GetPen()->SetWidth(1);
  painter->GetPen()->SetColor(120, 120, 120, 255);
  vtkNew<vtkTextProperty> font;
  font->SetFontSize(12);
  font->SetColor(0, 0, 0);
  font->SetJustificationToCentered();
  font->SetVerticalJustificationToCentered();
  painter->ApplyTextProp(font);
  for (auto first = this->Bands.begin(), end = first; first != this->Bands.end(); first = end) {
    end = std::find_if(first, this->Bands.end(),
                       [first](const Band &band) { return band.Layer != first->Layer; });
    const float left = pixel(first->Left);
    const float right = pixel(end[-1].Right);
    if (right - left > 4) {
      for (const float edge : {left, right}) {
        painter->DrawLine(edge, strip, edge, strip + height - 1);
        if (row == 0) {
          painter->DrawLine(edge, bottom, edge, top);
        }
      }
      DrawLabel(painter, LabelsOf(first->Layer, first->Name), left, right, strip + height / 2);
    }
  }
  return true;
}

} // namespace lamella

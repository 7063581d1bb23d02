#include "Legend.h"

#include "Proxies.h"
#include "pqApplicationCore.h"
#include "pqServerManagerModel.h"
#include "pqUndoStack.h"
#include "pqView.h"
#include "vtkAxis.h"
#include "vtkChart.h"
#include "vtkContextMapper2D.h"
#include "vtkDataArray.h"
#include "vtkPlot.h"
#include "vtkSMContextViewProxy.h"
#include "vtkSMEnumerationDomain.h"
#include "vtkSMProperty.h"
#include "vtkTable.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace lamella {
namespace {

struct Place {
  const char *Name; // in LegendLocation
  double X, Y;      // from 0 at the left or bottom to 1
  vtkIdType Covered;
};

double ShareOf(vtkAxis *axis, double value) {
  const double along = axis->GetLogScaleActive() ? std::log10(std::abs(value)) : value;
  return (along - axis->GetMinimum()) / (axis->GetMaximum() - axis->GetMinimum());
}

// About; measuring it takes a painter, which exists only during a render.
vtkRectf SizeOfLegend(vtkChart *chart) {
  constexpr float Sample = 40, Letter = 6.5, Line = 19; // in pixels
  vtkRectf box(0, 0, 0, 0);
  for (vtkIdType index = 0; index < chart->GetNumberOfPlots(); ++index) {
    vtkPlot *plot = chart->GetPlot(index);
    if (plot->GetVisible() && plot->GetLegendVisibility()) {
      box.SetWidth(
          std::max(box.GetWidth(), Sample + Letter * static_cast<float>(plot->GetLabel().size())));
      box.SetHeight(box.GetHeight() + Line);
    }
  }
  return box;
}

const char *EmptiestPlace(vtkChart *chart) {
  constexpr double Padding = 12; // in pixels
  std::vector<Place> places = {{"TopRight", 1, 1, 0},    {"TopLeft", 0, 1, 0},
                               {"BottomRight", 1, 0, 0}, {"BottomLeft", 0, 0, 0},
                               {"Right", 1, 0.5, 0},     {"Left", 0, 0.5, 0},
                               {"Top", 0.5, 1, 0}};
  const vtkRectf box = SizeOfLegend(chart);
  const double width = (box.GetWidth() + Padding) / (chart->GetPoint2()[0] - chart->GetPoint1()[0]);
  const double height =
      (box.GetHeight() + Padding) / (chart->GetPoint2()[1] - chart->GetPoint1()[1]);
  for (vtkIdType index = 0; index < chart->GetNumberOfPlots(); ++index) {
    vtkPlot *plot = chart->GetPlot(index);
    vtkTable *table =
        plot->GetVisible() && !plot->GetUseIndexForXSeries() ? plot->GetInput() : nullptr;
    vtkDataArray *xs = table ? plot->GetData()->GetInputArrayToProcess(0, table) : nullptr;
    vtkDataArray *ys = table ? plot->GetData()->GetInputArrayToProcess(1, table) : nullptr;
    for (vtkIdType row = 0; xs && ys && row < ys->GetNumberOfTuples(); ++row) {
      const double x = ShareOf(plot->GetXAxis(), xs->GetComponent(row, 0));
      const double y = ShareOf(plot->GetYAxis(), ys->GetComponent(row, 0));
      for (Place &place : places) {
        const double right = x - place.X * (1 - width);
        const double up = y - place.Y * (1 - height);
        place.Covered += right >= 0 && right <= width && up >= 0 && up <= height;
      }
    }
  }
  return std::min_element(places.begin(), places.end(),
                          [](const Place &a, const Place &b) { return a.Covered < b.Covered; })
      ->Name;
}

void PlaceLegend(pqView *view) {
  auto *proxy = vtkSMContextViewProxy::SafeDownCast(view->getProxy());
  auto *chart = vtkChart::SafeDownCast(proxy->GetContextItem());
  if (!chart || !chart->GetShowLegend()) {
    return;
  }
  const int place = proxy->GetProperty("LegendLocation")
                        ->FindDomain<vtkSMEnumerationDomain>()
                        ->GetEntryValueForText(EmptiestPlace(chart));
  if (place != vtkSMPropertyHelper(proxy, "LegendLocation").GetAsInt()) {
    const pqScopedUndoExclude unrecorded;
    Edit(proxy).Suggest("LegendLocation", std::to_string(place));
    view->render();
  }
}

} // namespace

void ClearLegendOfCurves(vtkSMProxy *view) {
  auto *owner = pqApplicationCore::instance()->getServerManagerModel()->findItem<pqView *>(view);
  const auto once = std::make_shared<QMetaObject::Connection>();
  *once = QObject::connect(
      owner, &pqView::endRender, owner,
      [owner, once] {
        if (QObject::disconnect(*once)) {
          PlaceLegend(owner);
        }
      },
      Qt::QueuedConnection);
}

} // namespace lamella

#include "Pictures.h"

#include "Displays.h"
#include "Observer.h"
#include "Proxies.h"
#include "pqApplicationCore.h"
#include "pqDataRepresentation.h"
#include "pqPipelineSource.h"
#include "pqServerManagerModel.h"
#include "pqUndoStack.h"
#include "pqView.h"
#include "vtkAxisActor2D.h"
#include "vtkDataObject.h"
#include "vtkPVArrayInformation.h"
#include "vtkPVRenderView.h"
#include "vtkProperty2D.h"
#include "vtkRenderer.h"
#include "vtkSMPVRepresentationProxy.h"
#include "vtkSMTransferFunctionManager.h"
#include "vtkSMTransferFunctionProxy.h"
#include "vtkSMViewProxy.h"

#include <QEvent>
#include <QTimer>
#include <QWidget>

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

using Numbers = std::vector<double>;

const Numbers Black = {0, 0, 0};
// The room around a picture for its axes and its colour bar, in pixels.
constexpr double LeftMargin = 112, RightMargin = 115, BottomMargin = 52, TopMargin = 16;

bool IsDiagram(vtkSMProxy *display) {
  return HintOf(InputOf(display), "LamellaDiagram") != nullptr;
}

int AssociationOf(vtkSMProxy *display) {
  return IsDiagram(display) ? vtkDataObject::POINT : vtkDataObject::CELL;
}

vtkSMProxy *AxesOf(vtkSMProxy *view) { return vtkSMPropertyHelper(view, "AxesGrid").GetAsProxy(); }

vtkSMProxy *ColourBarOf(vtkSMProxy *display) {
  vtkSMProxy *colours = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  return colours ? vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colours, ViewOf(display))
                 : nullptr;
}

void PlaceColourBar(vtkSMProxy *display, const QSize &size) {
  if (vtkSMProxy *bar = ColourBarOf(display)) {
    Edit(bar)
        .Set("WindowLocation", "Any Location")
        .Set("Orientation", "Vertical")
        .SetAll("Position", {1 - (RightMargin - 22) / size.width(), BottomMargin / size.height()})
        .Set("ScalarBarLength", 1 - (BottomMargin + TopMargin) / size.height());
  }
}

void StyleView(vtkSMProxy *display) {
  vtkSMProxy *view = ViewOf(display);
  Edit(view)
      .Set("UseColorPaletteForBackground", 0)
      .SetAll("Background", {1, 1, 1})
      .Set("OrientationAxesVisibility", 0)
      .Set("DepthPeeling", 0)
      .Set("InteractionMode", "2D");
  Edit axes(AxesOf(view));
  axes.Set("Visibility", 1).Set("AxesToLabel", 3).SetAll("GridColor", Black);
  for (const std::string axis : {"X", "Y"}) {
    axes.SetAll((axis + "TitleColor").c_str(), Black)
        .SetAll((axis + "LabelColor").c_str(), Black)
        .Set((axis + "Title").c_str(), "")
        .Set((axis + "TitleBold").c_str(), 1)
        .Set((axis + "TitleFontSize").c_str(), 14);
  }
  // Unlit, so that the colours are those of the bar.
  Edit(display).Set("Ambient", 1.0).Set("Diffuse", 0.0);
}

// Lives as long as the display. Fits it again when its view or its data change size.
class Frame : public QObject {
public:
  Frame(pqDataRepresentation *owner, bool restored)
      : QObject(owner), Display(owner->getProxy()), View(owner->getView()) {
    this->Timer.setSingleShot(true);
    connect(&this->Timer, &QTimer::timeout, this, [this] { this->Follow(); });
    connect(owner->getInput(), qOverload<pqPipelineSource *>(&pqPipelineSource::dataUpdated), this,
            [this] { this->Timer.start(); });
    this->View->widget()->installEventFilter(this);
    vtkSMProxy *view = this->View->getProxy();
    if (restored && view->GetProperty("CameraFocalPoint")->IsValueDefault()) {
      Edit(view).Set("InteractionMode", "2D"); // Redo brings back a view without its camera
      this->Timer.start();
    } else if (restored) {
      this->Bounds = this->DataBounds();
      this->Camera = this->CurrentCamera();
    } else {
      this->Fit();
    }
  }

  bool eventFilter(QObject *, QEvent *event) override {
    if (event->type() == QEvent::Resize) {
      this->Timer.start();
    }
    return false;
  }

private:
  Numbers DataBounds() const {
    const double *bounds = InputOf(this->Display)->GetDataInformation(0)->GetBounds();
    return {bounds, bounds + 4};
  }

  Numbers CurrentCamera() const {
    vtkSMProxy *view = this->View->getProxy();
    return {vtkSMPropertyHelper(view, "CameraFocalPoint").GetAsDouble(0),
            vtkSMPropertyHelper(view, "CameraFocalPoint").GetAsDouble(1),
            vtkSMPropertyHelper(view, "CameraParallelScale").GetAsDouble(),
            vtkSMPropertyHelper(this->Display, "Scale").GetAsDouble(1)};
  }

  // A user's own camera stays until the data change.
  void Follow() {
    if (!this->View || !ViewOf(this->Display) ||
        VisibleDisplaysIn(this->View->getProxy()).empty()) {
      return;
    }
    const Numbers bounds = this->DataBounds();
    // A disc swells and shrinks a little from frame to frame.
    const bool changed =
        this->Bounds.empty() ||
        (IsDiagram(this->Display) ? bounds != this->Bounds
                                  : std::abs(bounds[1] / this->Bounds[1] - 1) > 0.2);
    const bool resized = this->View->widget()->size() != this->Size;
    if (changed || (resized && this->CurrentCamera() == this->Camera)) {
      const pqScopedUndoExclude unrecorded;
      this->Fit();
      this->View->render();
    }
  }

  void Fit() {
    const Numbers bounds = this->DataBounds();
    const double across = bounds[1] - bounds[0];
    const double up = bounds[3] - bounds[2];
    if (!(across > 0 && up > 0)) {
      return;
    }
    this->Size = this->View->widget()->size();
    const QSize size = this->Size.expandedTo({300, 150});
    const double width = size.width() - LeftMargin - RightMargin;
    const double height = size.height() - BottomMargin - TopMargin;
    const bool diagram = IsDiagram(this->Display);
    const double stretch = diagram ? across / up * height / width : 1;
    const double pixel = std::max(across / width, stretch * up / height);
    const double x = (bounds[0] + bounds[1] + (RightMargin - LeftMargin) * pixel) / 2;
    const double y = (stretch * (bounds[2] + bounds[3]) + (TopMargin - BottomMargin) * pixel) / 2;
    vtkSMProxy *view = this->View->getProxy();
    vtkSMSourceProxy *source = InputOf(this->Display);
    for (vtkSMProxy *display : DisplaysIn(view)) {
      if (diagram && InputOf(display) == source) { // the surface and the paths
        Edit(display)
            .SetAll("Scale", {1, stretch, 1})
            .SetAll(display->GetPropertyName(TranslationOf(display)), {0, 0, 0});
      }
    }
    // The blanks clear the labels.
    Edit(AxesOf(view))
        .Suggest("XTitle", TitleOf("Position", source))
        .Suggest("YTitle", diagram ? TitleOf("Time", source) + "    " : "");
    PlaceColourBar(this->Display, size);
    Edit(view)
        .SetAll("CameraFocalPoint", {x, y, 0})
        .SetAll("CameraPosition", {x, y, 3 * across})
        .SetAll("CameraViewUp", {0, 1, 0})
        .Set("CameraParallelScale", pixel * size.height() / 2);
    this->Bounds = bounds;
    this->Camera = this->CurrentCamera();
  }

  vtkSMProxy *Display;
  QPointer<pqView> View;
  QTimer Timer;
  Numbers Bounds; // these three at the last fit
  Numbers Camera;
  QSize Size;
};

// A line across the diagram at the view's time. The client draws it, over whatever a server sends.
void MarkTime(pqDataRepresentation *owner) {
  vtkSMProxy *view = owner->getView()->getProxy();
  const vtkWeakPointer<vtkRenderer> overlay =
      vtkPVRenderView::SafeDownCast(view->GetClientSideObject())
          ->GetRenderer(vtkPVRenderView::NON_COMPOSITED_RENDERER);
  const auto line = vtkSmartPointer<vtkAxisActor2D>::New();
  line->TickVisibilityOff();
  line->LabelVisibilityOff();
  line->TitleVisibilityOff();
  line->GetProperty()->SetColor(0, 0.5, 0.1);
  line->GetProperty()->SetLineWidth(2);
  line->GetPoint1Coordinate()->SetCoordinateSystemToWorld();
  line->GetPoint2Coordinate()->SetCoordinateSystemToWorld();
  overlay->AddViewProp(line);
  Observer::Add(overlay, vtkCommand::StartEvent, [owner = QPointer(owner), overlay, view, line] {
    if (!owner || !owner->getInput()) {
      overlay->RemoveViewProp(line);
      return false;
    }
    vtkSMProxy *display = owner->getProxy();
    const double *bounds = owner->getInputDataInformation()->GetBounds();
    const double time = vtkSMPropertyHelper(view, "ViewTime").GetAsDouble();
    const auto place = [display](int axis, double value) {
      return value * vtkSMPropertyHelper(display, "Scale").GetAsDouble(axis) +
             vtkSMPropertyHelper(TranslationOf(display)).GetAsDouble(axis);
    };
    line->SetVisibility(owner->isVisible() && time >= bounds[2] && time <= bounds[3]);
    line->GetPoint1Coordinate()->SetValue(place(0, bounds[0]), place(1, time), 0);
    line->GetPoint2Coordinate()->SetValue(place(0, bounds[1]), place(1, time), 0);
    return true;
  });
}

} // namespace

void GuidePicture(vtkSMProxy *display, bool restored) {
  if (!restored) {
    StyleView(display);
    ColourPicture(display, "Pressure");
  }
  auto *owner =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqDataRepresentation *>(
          display);
  new Frame(owner, restored); // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): its parent owns it
  if (IsDiagram(display)) {
    MarkTime(owner);
  }
}

bool PictureShows(vtkSMProxy *display, const std::string &quantity) {
  const char *name = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();
  return name && (name == quantity || (quantity == "Pressure" && name == std::string("Stress")));
}

void ColourPicture(vtkSMProxy *display, const std::string &quantity) {
  vtkSMProxy *view = ViewOf(display);
  vtkSMSourceProxy *source = InputOf(display);
  const auto find = [&](const std::string &name) {
    return source->GetDataInformation(0)->GetArrayInformation(name.c_str(), AssociationOf(display));
  };
  const std::string name = quantity == "Pressure" && find("Stress") ? "Stress" : quantity;
  auto *coloured = vtkSMPVRepresentationProxy::SafeDownCast(display);
  if (!coloured || !find(name)) {
    return;
  }
  // A map of its own, since other data may have an array of this name.
  Edit(display).Set("UseSeparateColorMap", 1);
  coloured->SetScalarColoring(name.c_str(), AssociationOf(display));
  vtkNew<vtkSMTransferFunctionManager>()->UpdateScalarBars(
      view, vtkSMTransferFunctionManager::HIDE_UNUSED_SCALAR_BARS);
  coloured->RescaleTransferFunctionToDataRange();
  coloured->SetScalarBarVisibility(view, true);

  vtkSMProxy *colours = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  Edit(colours).Set("AutomaticRescaleRangeMode",
                    IsDiagram(display) ? vtkSMTransferFunctionManager::RESET_ON_APPLY
                                       : vtkSMTransferFunctionManager::GROW_ON_APPLY_AND_TIMESTEP);
  // A wave that spreads from a centre fades by decades.
  const double *range = find(name)->GetComponentRange(0);
  if (IsRadial(source) && quantity == "Pressure" && range[0] > 0 && range[1] > 5 * range[0] &&
      !vtkSMPropertyHelper(colours, "UseLogScale").GetAsInt()) {
    vtkSMTransferFunctionProxy::MapControlPointsToLogSpace(colours);
    Edit(colours).Set("UseLogScale", 1);
  }
  Edit(ColourBarOf(display))
      .Set("Title", TitleOf(name, source).c_str())
      .Set("TitleFontSize", 14)
      .Set("TitleBold", 1)
      .Set("LabelFontSize", 12)
      .Set("ScalarBarThickness", 12)
      .Set("RangeLabelFormat", "%.2g")
      .SetAll("TitleColor", Black)
      .SetAll("LabelColor", Black);
  const auto size = vtkSMPropertyHelper(view, "ViewSize").GetIntArray();
  PlaceColourBar(display, QSize(size[0], size[1]).expandedTo({300, 150}));
}

} // namespace lamella

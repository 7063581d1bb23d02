#include "DefaultViews.h"

#include "Displays.h"
#include "Observer.h"
#include "vtkDataObject.h"
#include "vtkNew.h"
#include "vtkPVDataInformation.h"
#include "vtkPVDataSetAttributesInformation.h"
#include "vtkPVXMLElement.h"
#include "vtkSMParaViewPipelineController.h"
#include "vtkSMPropertyHelper.h"
#include "vtkSMSessionProxyManager.h"
#include "vtkSMSourceProxy.h"
#include "vtkSMStringListDomain.h"
#include "vtkSMStringVectorProperty.h"
#include "vtkSMTrace.h"
#include "vtkWeakPointer.h"

#include <vtksys/RegularExpression.hxx>

#include <cmath>
#include <functional>
#include <set>
#include <string>

namespace lamella {
namespace {

// A display joins its view after its defaults are chosen, and no event says so but the view's.
void WhenInView(vtkSMProxy *display, const std::function<void(vtkSMProxy *view)> &action) {
  Observer::Add(display->GetSessionProxyManager(), vtkCommand::PropertyModifiedEvent,
                [display = vtkWeakPointer<vtkSMProxy>(display), action] {
                  vtkSMProxy *view = display ? ViewOf(display) : nullptr;
                  if (view) {
                    action(view);
                  }
                  return display && !view;
                });
}

// ParaView would show every array that appears: all of them, after a failed first update.
void DecideNewSeries(vtkSMStringVectorProperty *property, vtkSMStringListDomain *available,
                     const std::string &pattern) {
  std::vector<std::string> pairs = property->GetElements();
  const std::set<std::string> decided(pairs.begin(), pairs.end());
  vtksys::RegularExpression shown("^(" + pattern + ")$");
  for (unsigned int i = 0; i < available->GetNumberOfStrings(); ++i) {
    const std::string name = available->GetString(i);
    if (decided.count(name) == 0) {
      pairs.insert(pairs.end(), {name, shown.find(name) ? "1" : "0"});
    }
  }
  property->SetElements(pairs);
}

// A trace that opens a chart beside the first view assumes that view's layout, and fails in pvbatch
// unless it has mentioned the view before.
void MentionFirstViewInTrace(vtkSMSessionProxyManager *manager) {
  if (vtkSMProxy *view = manager->GetProxy("views", "RenderView1")) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", view);
  }
}

void GuideChart(vtkSMSourceProxy *source, vtkPVXMLElement *hint, vtkSMProxy *display,
                bool restored) {
  auto *series = vtkSMStringVectorProperty::SafeDownCast(display->GetProperty("SeriesVisibility"));
  auto *available = series->FindDomain<vtkSMStringListDomain>();
  const std::string pattern = hint->GetAttributeOrEmpty("series");
  Observer::Add(available, vtkCommand::DomainModifiedEvent, [=] {
    DecideNewSeries(series, available, pattern);
    return true;
  });
  if (restored) {
    return;
  }
  MentionFirstViewInTrace(source->GetSessionProxyManager());
  const std::string x = AbscissaOf(source);
  const bool table = source->GetDataInformation()->DataSetTypeIsA(VTK_TABLE);
  vtkSMPropertyHelper(display, "AttributeType")
      .Set(table ? vtkDataObject::ROW : vtkDataObject::CELL);
  vtkSMPropertyHelper(display, "UseIndexForXAxis").Set(0);
  vtkSMPropertyHelper(display, "XArrayName").Set(x.c_str());
  WhenInView(display, [x](vtkSMProxy *view) {
    vtkSMPropertyHelper title(view, "BottomAxisTitle");
    if (!title.GetAsString() || !*title.GetAsString()) {
      title.Set(x.c_str());
    }
  });
}

// Stretches the time axis to give the diagram the shape of a screen.
struct Stretch {
  // Keeps the centre, at which the GUI aims the camera, where the first call found it.
  void Fit(vtkSMSourceProxy *source) {
    const double *bounds = source->GetDataInformation(0)->GetBounds();
    if (bounds[1] > bounds[0] && bounds[3] > bounds[2]) {
      const double middle = 0.5 * (bounds[2] + bounds[3]);
      this->Centre = std::isnan(this->Centre) ? middle : this->Centre;
      this->Scale = 0.7 * (bounds[1] - bounds[0]) / (bounds[3] - bounds[2]);
      this->Shift = this->Centre - this->Scale * middle;
    }
  }

  bool IsUsedBy(vtkSMProxy *display) const {
    return std::abs(vtkSMPropertyHelper(display, "Scale").GetAsDouble(1) / this->Scale - 1) < 1e-9;
  }

  void Apply(vtkSMProxy *display) const {
    vtkSMPropertyHelper(display, "Scale").Set(1, this->Scale);
    vtkSMPropertyHelper(TranslationOf(display)).Set(1, this->Shift);
  }

  double Scale = 1;
  double Shift = 0;
  double Centre = std::nan("");
};

// The view's axes can undo the stretch in their labels; a display's own axes cannot.
void MatchAxes(vtkSMProxy *display) {
  vtkSMProxy *view = ViewOf(display);
  if (vtkSMProxy *axes = view ? vtkSMPropertyHelper(view, "AxesGrid").GetAsProxy() : nullptr) {
    axes->GetProperty("DataScale")->Copy(display->GetProperty("Scale"));
    axes->GetProperty("DataPosition")->Copy(TranslationOf(display));
    axes->UpdateVTKObjects();
  }
}

void FlattenView(vtkSMProxy *view) {
  vtkSMProxy *axes = vtkSMPropertyHelper(view, "AxesGrid").GetAsProxy();
  if (axes && vtkSMPropertyHelper(axes, "Visibility").GetAsInt() == 0) {
    vtkSMPropertyHelper(axes, "Visibility").Set(1);
    vtkSMPropertyHelper(axes, "XTitle").Set("Position");
    vtkSMPropertyHelper(axes, "YTitle").Set("Time        "); // the blanks clear the labels
    vtkSMPropertyHelper(axes, "AxesToLabel").Set(3);         // the left and the bottom
    vtkSMPropertyHelper(view, "OrientationAxesVisibility").Set(0);
    vtkSMPropertyHelper(view, "InteractionMode").Set("2D");
    view->UpdateVTKObjects();
  }
}

// Left to the GUI, the second output would get a view of its own.
void ShowPaths(vtkSMSourceProxy *source, vtkSMProxy *view) {
  vtkSMPropertyHelper displays(view, "Representations");
  for (unsigned int i = 0; i < displays.GetNumberOfElements(); ++i) {
    vtkSMPropertyHelper input(displays.GetAsProxy(i), "Input", true);
    if (input.GetNumberOfElements() > 0 && input.GetAsProxy() == source &&
        input.GetOutputPort() == 1) {
      return;
    }
  }
  const auto paths = vtk::TakeSmartPointer(
      source->GetSessionProxyManager()->NewProxy("representations", "GeometryRepresentation"));
  vtkNew<vtkSMParaViewPipelineController> controller;
  controller->PreInitializeProxy(paths);
  vtkSMPropertyHelper(paths, "Input").Set(source, 1);
  controller->PostInitializeProxy(paths);
  controller->RegisterRepresentationProxy(paths);
  displays.Add(paths);
}

void GuideDiagram(vtkSMSourceProxy *source, vtkSMProxy *display, bool restored) {
  Stretch stretch;
  const vtkWeakPointer<vtkSMSourceProxy> weakSource = source;
  if (!restored) {
    stretch.Fit(source);
    stretch.Apply(display);
    // Unlit, so that the colours are those of the legend; black is for the paths.
    const double black[] = {0, 0, 0};
    vtkSMPropertyHelper(display, "Ambient").Set(1.0);
    vtkSMPropertyHelper(display, "Diffuse").Set(0.0);
    vtkSMPropertyHelper(display, "AmbientColor").Set(black, 3);
    vtkSMPropertyHelper(display, "DiffuseColor").Set(black, 3);
    WhenInView(display, [weakSource, display](vtkSMProxy *view) {
      FlattenView(view);
      MatchAxes(display);
      if (weakSource && vtkSMPropertyHelper(display, "Input").GetOutputPort() == 0) {
        ShowPaths(weakSource, view);
      }
    });
  }
  Observer::Add(display, vtkCommand::UpdateEvent, [display] {
    MatchAxes(display);
    return true;
  });
  // The stretch follows a new end time, unless the user has set another.
  Observer::Add(source, vtkCommand::UpdateDataEvent,
                [source, display = vtkWeakPointer<vtkSMProxy>(display), stretch]() mutable {
                  const bool automatic = display && stretch.IsUsedBy(display);
                  stretch.Fit(source);
                  if (automatic) {
                    stretch.Apply(display);
                    display->UpdateVTKObjects();
                  }
                  return display != nullptr;
                });
}

} // namespace

void GuideDisplay(vtkSMSourceProxy *source, vtkSMProxy *display, bool restored) {
  vtkPVXMLElement *chart = HintOf(source, "LamellaChart");
  const std::string kind = display->GetXMLName();
  if (chart && (kind == "XYChartRepresentation" || kind == "LamellaChartRepresentation")) {
    GuideChart(source, chart, display, restored);
  } else if (HintOf(source, "LamellaDiagram") && display->GetProperty("DataAxesGrid")) {
    GuideDiagram(source, display, restored);
  }
}

} // namespace lamella

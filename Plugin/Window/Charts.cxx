#include "Charts.h"

#include "Displays.h"
#include "Legend.h"
#include "Observer.h"
#include "Proxies.h"
#include "pqApplicationCore.h"
#include "pqPipelineSource.h"
#include "pqRepresentation.h"
#include "pqServerManagerModel.h"
#include "pqView.h"
#include "vtkSMSessionProxyManager.h"
#include "vtkSMStringListDomain.h"
#include "vtkSMStringVectorProperty.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>

namespace lamella {
namespace {

using Words = std::vector<std::string>;

const Words Left = {"0"}; // values of SeriesPlotCorner
const Words Right = {"1"};

// Okabe and Ito's, which colour-blind readers can tell apart.
const std::vector<Words> Colours = {{"0", "0.45", "0.7"},  {"0.84", "0.37", "0"},
                                    {"0", "0.62", "0.45"}, {"0.8", "0.47", "0.65"},
                                    {"0.9", "0.62", "0"},  {"0.34", "0.71", "0.91"}};
const Words Black = {"0", "0", "0"};

// One series of a display. Each of a display's Series properties lists names, each with its values.
struct Curve {
  Words Get(const char *name) const {
    const Words &all = this->Property(name)->GetElements();
    const size_t width = this->Property(name)->GetNumberOfElementsPerCommand();
    for (size_t i = 0; i + width <= all.size(); i += width) {
      if (all[i] == this->Name) {
        return {&all[i + 1], &all[i] + width};
      }
    }
    return {};
  }

  void Set(const char *name, const Words &values) const {
    Words all = this->Property(name)->GetElements();
    size_t i = 0;
    while (i < all.size() && all[i] != this->Name) {
      i += values.size() + 1;
    }
    all.resize(std::max(all.size(), i + values.size() + 1));
    all[i] = this->Name;
    std::copy(values.begin(), values.end(), &all[i + 1]);
    this->Property(name)->SetElements(all);
  }

  bool IsShown() const { return this->Get("SeriesVisibility") == Words{"1"}; }
  bool IsOnRight() const { return this->Get("SeriesPlotCorner") == Right; }

  // The Display panel rounds the colours that it shows.
  bool HasColour(const Words &colour) const {
    const Words own = this->Get("SeriesColor");
    return std::equal(own.begin(), own.end(), colour.begin(), colour.end(),
                      [](const std::string &a, const std::string &b) {
                        return std::abs(vtkVariant(a).ToDouble() - vtkVariant(b).ToDouble()) < 0.01;
                      });
  }

  // Curves of one kind can share an axis.
  std::string Kind() const {
    const std::string quantity = QuantityOf(this->Name);
    const bool difference = quantity.find("Difference") != std::string::npos;
    return difference || UnitOf(quantity).empty() ? quantity : UnitOf(quantity);
  }

  bool Is(const std::string &quantity) const {
    const std::string own = QuantityOf(this->Name);
    return own == quantity || (own == "Stress" && quantity == "Pressure");
  }

  vtkSMStringVectorProperty *Property(const char *name) const {
    return vtkSMStringVectorProperty::SafeDownCast(this->Display->GetProperty(name));
  }

  vtkSMProxy *Display;
  std::string Name;
};

std::vector<Curve> CurvesOf(vtkSMProxy *display) {
  std::vector<Curve> curves;
  auto *names = display->GetProperty("SeriesVisibility")->FindDomain<vtkSMStringListDomain>();
  for (unsigned int i = 0; i < names->GetNumberOfStrings(); ++i) {
    curves.push_back({display, names->GetString(i)});
  }
  return curves;
}

std::vector<Curve> ShownCurvesIn(vtkSMProxy *view) {
  std::vector<Curve> shown;
  for (vtkSMProxy *display : VisibleDisplaysIn(view)) {
    const std::vector<Curve> curves = CurvesOf(display);
    std::copy_if(curves.begin(), curves.end(), std::back_inserter(shown),
                 [](const Curve &curve) { return curve.IsShown(); });
  }
  return shown;
}

// Gives a curve that appears a colour of its own, and the axis of its kind or a free one.
void Introduce(const Curve &curve, const std::vector<Curve> &others) {
  const auto uses = [&](const Words &colour) {
    return std::count_if(others.begin(), others.end(),
                         [&](const Curve &other) { return other.HasColour(colour); });
  };
  const bool exact = curve.Name.rfind("Exact", 0) == 0;
  const auto like = std::find_if(others.begin(), others.end(),
                                 [&](const Curve &other) { return other.Kind() == curve.Kind(); });
  const bool leftIsTaken =
      !std::all_of(others.begin(), others.end(), std::mem_fn(&Curve::IsOnRight));
  const Edit edit(curve.Display);
  curve.Set("SeriesColor", exact ? Black
                                 : *std::min_element(Colours.begin(), Colours.end(),
                                                     [&](const Words &a, const Words &b) {
                                                       return uses(a) < uses(b);
                                                     }));
  curve.Set("SeriesLineThickness", {exact ? "1" : "2"});
  curve.Set("SeriesPlotCorner",
            (like != others.end() ? like->IsOnRight() : leftIsTaken) ? Right : Left);
}

std::string AxisTitle(const std::vector<Curve> &curves, bool right) {
  std::string title;
  std::set<std::string> named;
  for (const Curve &curve : curves) {
    const std::string quantity = QuantityOf(curve.Name);
    if (curve.IsOnRight() == right && named.insert(quantity).second) {
      title += (title.empty() ? "" : ", ") + TitleOf(quantity, InputOf(curve.Display));
    }
  }
  return title;
}

void Label(vtkSMProxy *view) {
  const std::vector<vtkSMProxy *> displays = VisibleDisplaysIn(view);
  for (vtkSMProxy *display : displays) {
    const char *name = view->GetSessionProxyManager()->GetProxyName("sources", InputOf(display));
    if (name && IsGuided(display)) {
      Edit(display).Suggest("SeriesLabelPrefix",
                            displays.size() > 1 ? name + std::string(": ") : "");
    }
  }
  const std::vector<Curve> curves = ShownCurvesIn(view);
  const auto guided = [](const Curve &curve) { return IsGuided(curve.Display); };
  if (curves.empty() || !guided(curves.front())) {
    return; // the chart is the user's
  }
  const auto onLeft =
      std::find_if_not(curves.begin(), curves.end(), std::mem_fn(&Curve::IsOnRight));
  const bool logarithmic = onLeft != curves.end() && onLeft->Is("Pressure") &&
                           InputOf(onLeft->Display)->HasAnnotation(LogarithmicMark);
  vtkSMProxy *first = curves.front().Display;
  const std::string x = vtkSMPropertyHelper(first, "XArrayName").GetAsString();
  Edit(view)
      .Suggest("BottomAxisTitle", TitleOf(x, InputOf(first)))
      .Suggest("LeftAxisTitle", AxisTitle(curves, false))
      .Suggest("RightAxisTitle", AxisTitle(curves, true))
      .Suggest("LeftAxisLogScale", logarithmic ? "1" : "0")
      .Suggest("ShowLegend", curves.size() > 1 || curves.front().Name.back() == ')' ? "1" : "0");
  ClearLegendOfCurves(view);
}

// `known` has the display's curves that were shown at the last call.
void Restyle(vtkSMProxy *display, std::set<std::string> &known, bool introduces) {
  vtkSMProxy *view = ViewOf(display);
  std::vector<Curve> curves;
  std::vector<Curve> fresh;
  std::set<std::string> shown;
  for (const Curve &curve : ShownCurvesIn(view)) {
    const bool own = curve.Display == display;
    (own && known.count(curve.Name) == 0 ? fresh : curves).push_back(curve);
    if (own) {
      shown.insert(curve.Name);
    }
  }
  // While a display is hidden or its source is refused, its curves keep what they have.
  const bool absent =
      CurvesOf(display).empty() || !vtkSMPropertyHelper(display, "Visibility").GetAsInt();
  const bool changed = !absent && std::exchange(known, shown) != shown;
  if (!introduces) {
    return;
  }
  if (changed && std::all_of(curves.begin(), curves.end(), std::mem_fn(&Curve::IsOnRight))) {
    for (const Curve &curve : curves) {
      const Edit edit(curve.Display);
      curve.Set("SeriesPlotCorner", Left);
    }
  }
  for (const Curve &curve : fresh) {
    Introduce(curve, curves);
    curves.push_back(curve);
  }
  Label(view);
}

} // namespace

void GuideChart(vtkSMProxy *display, bool restored) {
  vtkSMProxy *view = ViewOf(display);
  if (!restored && display->GetProperty("ShowLayers")) {
    Edit(display).Set("ShowLayers", 1).Set("HoldRanges", 1);
  }
  if (!restored && DisplaysIn(view).size() == 1) {
    Edit edit(view);
    for (const std::string side : {"Left", "Bottom", "Right"}) {
      edit.Set((side + "AxisTitleFontSize").c_str(), 14);
    }
    vtkSMPropertyHelper title(view, "BottomAxisTitle");
    if (title.GetAsString() == AbscissaOf(InputOf(display))) {
      title.Set(""); // the plain title that a script gets
    }
  }
  const auto known = std::make_shared<std::set<std::string>>();
  Restyle(display, *known, !restored);
  const auto restyle = [display, known] {
    if (ViewOf(display) && InputOf(display)) {
      Restyle(display, *known, !IsUndoing());
    }
    return true;
  };
  Observer::Add(display, vtkCommand::UpdateEvent, restyle);

  pqServerManagerModel *model = pqApplicationCore::instance()->getServerManagerModel();
  auto *owner = model->findItem<pqRepresentation *>(display);
  auto *source = model->findItem<pqPipelineSource *>(InputOf(display));
  QObject::connect(source, &pqProxy::nameChanged, owner, [restyle, owner] {
    restyle();
    owner->renderViewEventually();
  });
}

bool LabelChart(vtkSMProxy *view) {
  const std::vector<vtkSMProxy *> displays = DisplaysIn(view);
  if (!view->GetProperty("LeftAxisTitle") ||
      std::none_of(displays.begin(), displays.end(), IsGuided)) {
    return false;
  }
  Label(view);
  return true;
}

bool ChartShows(vtkSMProxy *view, const std::string &quantity) {
  const std::vector<Curve> curves = ShownCurvesIn(view);
  return std::any_of(curves.begin(), curves.end(),
                     [&](const Curve &curve) { return curve.Is(quantity); });
}

void ShowInChart(vtkSMProxy *view, const std::string &quantity, bool shown) {
  for (const Curve &curve : ShownCurvesIn(view)) {
    if (IsGuided(curve.Display) && (shown ? curve.IsOnRight() : curve.Is(quantity))) {
      const Edit edit(curve.Display);
      curve.Set("SeriesVisibility", {"0"});
    }
  }
  for (vtkSMProxy *display : shown ? VisibleDisplaysIn(view) : std::vector<vtkSMProxy *>{}) {
    const std::vector<Curve> curves = CurvesOf(display);
    const bool hasStress = std::any_of(curves.begin(), curves.end(),
                                       [](const Curve &curve) { return curve.Name == "Stress"; });
    const Edit edit(display);
    for (const Curve &curve : curves) {
      if (IsGuided(display) && curve.Is(quantity) && !(hasStress && curve.Name == "Pressure")) {
        curve.Set("SeriesVisibility", {"1"});
      }
    }
  }
}

} // namespace lamella

"""Draws a plate impact with spall; Sod's problem and a pulse in 20 layers, each by the default
scheme with the paper's beside it; and that pulse's x-t diagram. Run it with ./run demo."""
import os
from typing import Any

from paraview import simple

os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"

BLACK = ("0", "0", "0")
COLORS = {"Density": ("0", "0.45", "0.7"), "Velocity": ("0", "0.62", "0.45"),
          "Pressure": ("0.84", "0.37", "0"), "Stress": ("0", "0.45", "0.7")}


def chart(source: Any, series: list[str], title: str) -> Any:
    view = simple.CreateView("XYChartView", ChartTitle=title)
    display = simple.Show(source, view, ShowLayers=1, HoldRanges=1)
    display.SeriesVisibility = series
    display.SeriesColor = [word for name in series for word in (name, *COLORS.get(name, BLACK))]
    display.SeriesLineThickness = [word for name in series
                                   for word in (name, "2" if name in COLORS else "1")]
    return view


def side_by_side(left: Any, right: Any, time: float) -> Any:
    left.ViewTime = right.ViewTime = time
    layout = simple.CreateLayout("Side by side")
    layout.SplitHorizontal(0, 0.5)
    layout.AssignView(1, left)
    layout.AssignView(2, right)
    layout.SetSize(1400, 540)
    return layout


def use_defaults(source: Any) -> Any:
    """A preset starts with the paper's scheme and steps."""
    source.Problem.Scheme = "Implicit Conservative"
    source.Problem.StepControl = "Adaptive"
    return source


def clear() -> None:
    for proxy in simple.GetViews() + list(simple.GetSources().values()):
        simple.Delete(proxy)


shot = simple.LamellaExperiment(Stack="copper 2 mm 200 m/s\ngap 0\ncopper 4 mm", EndTime=2.5e-6)
profile = chart(shot, ["Stress"], "A copper flyer strikes copper, after 0.7 microseconds")
simple.SetProperties(profile, ShowLegend=0, BottomAxisTitle="Position (m)",
                     LeftAxisTitle="Stress (Pa)")
rear = simple.LamellaGauges(shot, Interfaces=[-1], NumberOfTimes=-1)
history = simple.CreateView("XYChartView", ChartTitle="The rear surface shows the spall",
                            ShowLegend=0, BottomAxisTitle="Time (s)",
                            LeftAxisTitle="Velocity (m/s)")
velocity = "Velocity (interface -1)"
simple.Show(rear, history, SeriesVisibility=[velocity], SeriesColor=[velocity, *COLORS["Velocity"]])
simple.SaveScreenshot("impact.png", side_by_side(profile, history, 0.7e-6))
simple.Delete(rear)
clear()

names = ["Density", "Velocity", "Pressure"]
names += ["Exact" + name for name in names]
tube, published = (simple.LamellaRiemannProblem(Problem="Sod") for _ in range(2))
tube.Problem.Mesh, tube.Problem.Accuracy = "Automatic", 0.01
views = [chart(use_defaults(tube), names, "Sod's shock tube: default scheme, automatic mesh"),
         chart(published, names, "The paper's scheme at CFL 10")]
for view in views:
    view.LegendLocation = "Left"
simple.SaveScreenshot("sod.png", side_by_side(views[0], views[1], tube.Problem.EndTime))
clear()

layers, published = (simple.LamellaMultilayer(Problem="SM1", NumberOfFrames=31) for _ in range(2))
views = [chart(use_defaults(layers), ["Pressure"], "A pulse in 20 layers, t = {time:.2f}"),
         chart(published, ["Pressure"], "The paper's scheme")]
for view in views:
    simple.SetProperties(view, ShowLegend=0, LeftAxisTitle="Pressure")
simple.SaveScreenshot("multilayer.png", side_by_side(views[0], views[1], layers.Problem.EndTime))
simple.Delete(views.pop())
simple.Delete(published)
simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
simple.SaveAnimation("multilayer.ogv", views[0], FrameRate=10)
simple.Delete(views[0])

layers.Problem.EndTime = 5
diagram = simple.LamellaSpaceTime(layers)
view = simple.CreateView("RenderView", ViewSize=[1000, 600])
simple.LoadPalette("WhiteBackground")
simple.Show(diagram, view).SetScalarBarVisibility(view, True)
colour_map = simple.GetColorTransferFunction("Pressure")
version = simple.GetParaViewVersion()
since_6_1 = (version.major, version.minor) >= (6, 1)
colour_map.ApplyPreset("Inferno" if since_6_1 else "Inferno (matplotlib)")
colour_map.RescaleTransferFunction(0, 70)
simple.GetScalarBar(colour_map, view).RangeLabelFormat = "{:g}" if since_6_1 else "%g"
simple.GetDisplayProperties(diagram[1], view).AmbientColor = [0.55, 0.6, 0.7]
simple.Render(view)
view.CameraParallelScale *= 0.68
simple.SaveScreenshot("space_time.png", view)

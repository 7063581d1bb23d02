"""Draws Sod's problem against its exact solution, and a pulse in 20 layers: as an animation, as a
figure and as an x-t diagram. Run it with ./run demo."""
import os
from typing import Any

from paraview import simple

os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"

BLACK = ("0", "0", "0")
COLORS = {"Density": ("0.12", "0.47", "0.71"), "Velocity": ("0.17", "0.63", "0.17"),
          "Pressure": ("0.84", "0.15", "0.16")}


def chart(source: Any, series: list[str], title: str) -> Any:
    view = simple.CreateView("XYChartView", ViewSize=[960, 540], ChartTitle=title)
    display = simple.Show(source, view)
    display.SeriesVisibility = series
    display.SeriesColor = [word for name in series for word in (name, *COLORS.get(name, BLACK))]
    view.ViewTime = source.TimestepValues[-1]
    return view


sod = simple.LamellaRiemannProblem(Problem="Sod")
names = ["Density", "Velocity", "Pressure"]
exact_names = ["Exact" + name for name in names]
view = chart(sod, names + exact_names, "Sod's shock tube at CFL 10")
display = simple.GetDisplayProperties(sod, view)
display.SeriesLineThickness = [word for name in exact_names for word in (name, "1")]
view.LegendLocation = "Left"
simple.SaveScreenshot("sod.png", view)
simple.Delete(view)
simple.Delete(sod)

layers = simple.LamellaMultilayer(Problem="SM1", NumberOfFrames=41)
view = chart(layers, ["Pressure", "Density"], "SM1: a pulse in 20 layers, t = {time:.2f}")
simple.SaveScreenshot("multilayer.png", view)
view.LeftAxisUseCustomRange = 1
view.LeftAxisRangeMinimum, view.LeftAxisRangeMaximum = 0, 115
simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
simple.SaveAnimation("multilayer.ogv", view, FrameRate=10)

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

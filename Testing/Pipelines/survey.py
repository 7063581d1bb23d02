"""Measures the output of each kind of proxy, in a way that works on any number of processes.
As a program it also draws them, and writes survey.json. An argument names a pvserver's host."""
import json
import sys
from pathlib import Path

from paraview import simple


def measure(port, array):
    port.UpdatePipeline(0.2)
    data = port.GetDataInformation()
    information = (port.CellData.GetArray(array) or port.PointData.GetArray(array)
                   or data.GetRowDataInformation().GetArrayInformation(array))
    return [data.GetNumberOfCells(), data.GetNumberOfRows(), *information.GetComponentRange(0)]


def take(draw=False):
    tube = simple.LamellaRiemannProblem(Problem="Lax", NumberOfFrames=3)
    tube.Problem.EndTime = 0.2
    layers = simple.LamellaMultilayer()
    layers.Problem.NumberOfCells = 200
    stack = simple.LamellaLayerStack(NumberOfCells=100)
    diagram = simple.LamellaSpaceTime(stack, NumberOfTimes=10)
    gauges = simple.LamellaGauges(stack, Interfaces=[2, 3])
    box = simple.Calculator(simple.Wavelet(), ResultArrayName="Density", Function="RTData")
    box = simple.Calculator(box, ResultArrayName="Pressure", Function="20 + coordsX")
    simple.SaveData("survey.lamella.h5", stack)
    sweep = simple.LamellaSweep(NumberOfCells=150, Ranges="Width2 = 0.1 to 0.3 in 5")
    result = {
        "stored": measure(simple.OpenDataFile("survey.lamella.h5"), "Velocity"),
        "sweep": measure(sweep, "Impulse"),
        "times": tube.TimestepValues[:],
        "tube": measure(tube, "ExactPressure"), "layers": measure(layers, "Pressure"),
        "stack": measure(stack, "Velocity"), "surface": measure(diagram, "Schlieren"),
        "paths": measure(diagram[1], "Interface"), "histories": measure(gauges, "Time"),
        "summary": measure(gauges[1], "PeakPressure"),
        "evolve": measure(simple.LamellaEvolve(stack, InputTime=0.1, EndTime=0.2), "Density"),
        "box": [round(value, 9) for value in measure(simple.LamellaEvolve(box), "Density")],
        "compare": measure(simple.LamellaCompare(Input=tube, Reference=stack),
                           "PressureDifference"),
    }
    if draw:
        for source, kind in ((gauges, "XYChartView"), (diagram, "RenderView")):
            view = simple.CreateView(kind)
            simple.Show(source, view)
            simple.SaveScreenshot(f"{kind}.png", view)
    tube.Problem.LeftDensity = -1
    result["refusal"] = tube.LastError
    return result


if __name__ == "__main__":
    if len(sys.argv) > 1:
        simple.Connect(sys.argv[1])
    Path("survey.json").write_text(json.dumps(take(draw=True)))

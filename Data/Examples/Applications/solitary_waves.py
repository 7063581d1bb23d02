"""A smooth pulse enters a laminate of three materials. The layers disperse it as fast as it
steepens, so it breaks into solitary waves where a uniform material would form a shock."""
import os
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from paraview import servermanager, simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

# The plates are not bonded, so the polymer holds no tension.
PERIOD = "PMMA 0.5 mm cutoff=0 \n aluminium 0.25 mm \n tungsten 0.25 mm"
PEAK, DURATION = 2e9, 6e-6
DEPTHS = (0, 20, 40, 60)  # of the gauges, in periods of 1 mm


def histories(cells: int = 40, **settings: Any) -> tuple[Any, Any]:
    """Times in microseconds, and each gauge's pressures in GPa, with `cells` in a period."""
    times = np.linspace(0, DURATION, 201)
    load = np.column_stack([times, 1e5 + PEAK * np.sin(np.pi * times / DURATION)**2])
    laminate = simple.LamellaExperiment(
        Stack=f"repeat 76 \n {PERIOD} \n end", Mesh="Uniform Space", NumberOfCells=76 * cells,
        LeftBoundary="Pressure", LeftBoundarySignal="Table", RightBoundary="Open", EndTime=44e-6,
        LeftBoundaryTable=load.ravel().tolist(), **{"Strength": 0, **settings})
    gauges = simple.LamellaGauges(laminate, Interfaces=[3 * n for n in DEPTHS], NumberOfTimes=1101)
    table = WrapDataObject(servermanager.Fetch(gauges, 0)).RowData
    return (1e6 * np.array(table["Time"]),
            np.array([table[f"Pressure (interface {3 * n})"] for n in DEPTHS]) / 1e9)


def draw(times: Any, pressures: Any) -> Figure:
    figure = Figure(figsize=(10, 4.5), layout="constrained")
    panels = figure.subplots(len(DEPTHS), sharex=True, sharey=True)
    for axes, depth, history in zip(panels, DEPTHS, pressures):
        axes.plot(times, history)
        axes.text(0.99, 0.75, f"{depth} mm deep", ha="right", transform=axes.transAxes)
    figure.supxlabel("Time (µs)")
    figure.supylabel("Pressure (GPa)")
    return figure


if __name__ == "__main__":
    os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"
    draw(*histories()).savefig("solitary_waves.png")

"""Zababakhin's shock growth: a piston drives a cold gas of heavy and light layers that become ever
thinner. This fits the shock's gain in pressure per pair, and sweeps the two ratios of the stack."""
import os
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from paraview import simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject, numpyTovtkDataArray
from vtkmodules.vtkCommonDataModel import vtkRectilinearGrid

WIDTH_RATIOS, DENSITY_RATIOS = (1.5, 2, 2.5, 3, 4, 4.5), (4, 8, 16, 20, 32)


def peaks(shrink: float, contrast: float, pairs: int = 16, cells: int = 100,
          **settings: Any) -> Any:
    """The peak pressure a quarter into each heavy layer, until the shock is two pairs past them."""
    if shrink**(pairs + 2) * cells > 1e14:
        raise ValueError("The last cells are crossed within the round-off of the time.")
    # Every layer gets the same number of cells, however thin it is. The focus is at x = 0.
    ends = np.arange(pairs + 4.0)
    faces = np.interp(np.arange(2 * cells * ends[-1] + 1), 2 * cells * ends, -shrink**-ends)
    density = np.resize(np.repeat([1, 1 / contrast], cells), len(faces) - 1)
    grid = vtkRectilinearGrid()
    grid.SetDimensions(len(faces), 1, 1)
    grid.SetXCoordinates(numpyTovtkDataArray(faces))
    for name, values in (("Density", density), ("Velocity", 0), ("Pressure", 1e-20)):
        WrapDataObject(grid).CellData.append(np.full(len(density), values, float), name)
    layers = simple.TrivialProducer()
    layers.GetClientSideObject().SetOutput(grid)
    run = simple.LamellaEvolve(layers, Gamma=5 / 3, EndTime=10, LeftBoundary="Velocity",
                               LeftBoundaryValue=1, **settings)
    time, front, speed = 0.0, 0, 1.0
    while front < 2 * cells * (pairs + 2):  # look about three times in each pair
        time += 0.3 * (1 - 1 / shrink) * -faces[front] / speed
        run.UpdatePipeline(time)
        state = WrapDataObject(run.GetClientSideObject().GetOutputDataObject(0)).CellData
        front, speed = np.flatnonzero(state["Pressure"] > 1e-4)[-1], state["Velocity"].max()
    found = np.array(state["PeakPressure"][cells // 4::2 * cells][:pairs])
    simple.Delete(run)
    return found


def growth(pressures: Any) -> float:
    """The factor per pair, from a straight line through the logarithms."""
    return float(np.exp(np.polyfit(np.arange(len(pressures)), np.log(pressures), 1)[0]))


def draw() -> Figure:
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    rates = {(w, d): growth(peaks(w, d)) for w in WIDTH_RATIOS for d in DENSITY_RATIOS}
    for d in DENSITY_RATIOS:
        right.plot(WIDTH_RATIOS, [rates[w, d] for w in WIDTH_RATIOS], "o-",
                   label=f"Density ratio {d}")
    print("Growth per pair, by width and density ratio:", {k: round(rates[k], 3) for k in rates})
    for w, d in ((2, 25), max(rates, key=rates.__getitem__)):
        found = peaks(w, d)
        label = f"Width ratio {w}, density ratio {d}: {growth(found):.2f} a pair"
        left.semilogy(np.arange(1, 17), found, "o-", label=label)
    left.set(xlabel="Pair", ylabel="Peak pressure in the heavy layer")
    right.set(xlabel="Width ratio", ylabel="Growth per pair")
    for axes in (left, right):
        axes.legend(fontsize=8)
    return figure


if __name__ == "__main__":
    os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"
    draw().savefig("shock_growth.png")

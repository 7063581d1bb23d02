"""Finds the widths of polycarbonate and copper layers that best shield water from a projectile, at
the thickness and mass of 10 mm of aluminium. One LamellaSweep solves each generation of designs."""
import os
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from paraview import servermanager, simple
from scipy.optimize import differential_evolution
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

PLATES = ("polycarbonate cutoff=0", "copper")  # no source gives the polymer's spall stress
COPPER = 10 * (2703 - 1200) / (8930 - 1200)  # mm, as are all widths here
THINNEST, SEARCH_CELLS = 0.4, 360  # so that every layer has 12 cells or more


def widths_of(shares: Any) -> Any:
    """Every layer has the least width, and its share of what is then left of its material. The last
    pair takes the rest."""
    taken = np.vstack([np.reshape(shares, (-1, 2)), [1, 1]])
    left = np.cumprod(np.vstack([[1, 1], 1 - taken[:-1]]), axis=0)
    spare = np.array([10 - COPPER, COPPER]) - THINNEST * len(taken)
    return (THINNEST + spare * left * taken).ravel()


def shot(widths: Any, plates: Any = PLATES, cells: int = SEARCH_CELLS, **settings: Any) -> Any:
    screen = "".join(f"{plates[k % len(plates)]} {width} mm \n" for k, width in enumerate(widths))
    return simple.LamellaExperiment(
        Stack=f"copper 1 mm 500 m/s \n gap 0 \n {screen} water 1 mm", RightBoundary="Open",
        EndTime=15e-6, Mesh="Uniform Space", NumberOfCells=cells, **settings)


def peaks(base: Any, designs: Any) -> tuple[Any, Any]:
    """The peak pressures in the water and their error bars, in MPa, for one design a row."""
    header = ",".join(f"Width{2 + k} (mm)" for k in range(len(designs[0])))
    sweep = simple.LamellaSweep(Base=base, Cases="\n".join(
        [header, *(",".join(map(str, widths)) for widths in designs)]))
    table = WrapDataObject(servermanager.Fetch(sweep, 0)).RowData
    simple.Delete(sweep)
    found = np.array(table["PeakPressure"])  # 0 for a case that failed, which must not win
    return np.where(found > 0, found, np.inf) / 1e6, np.array(table["PeakPressureError"]) / 1e6


def optimise(pairs: int = 2, generations: int = 9) -> Any:
    """Minimises the top of the error bar, so that a design gains nothing from a coarse mesh."""
    count = 2 * (pairs - 1)
    base = shot(widths_of([0.5] * count))
    best = differential_evolution(
        lambda shares: np.add(*peaks(base, [widths_of(design) for design in shares.T])),
        [(0, 1)] * count, popsize=10, maxiter=generations, vectorized=True, updating="deferred",
        polish=False, seed=1)
    return widths_of(best.x)


def screens(best: Any) -> dict[str, tuple[Any, Any]]:
    return {"Aluminium": ([10], ["aluminium"]), "Even layers": (widths_of([0.5, 0.5]), PLATES),
            "Two plates": ([10 - COPPER, COPPER], PLATES), "Optimised": (best, PLATES)}


def draw(best: Any, cells: int = 4 * SEARCH_CELLS) -> Figure:
    figure = Figure(figsize=(10, 4), layout="constrained")
    layout, axes = figure.subplots(1, 2, width_ratios=[1, 2])
    found = {}
    for name, (widths, plates) in screens(best).items():
        source = shot(widths, plates, cells)
        (peak,), (error,) = found[name] = peaks(source, [widths])
        gauge = simple.LamellaGauges(source, Interfaces=[-2], NumberOfTimes=1501)
        table = WrapDataObject(servermanager.Fetch(gauge, 0)).RowData
        axes.plot(1e6 * table[0], table[1] / 1e6, lw=1, label=f"{name}: {peak:.0f} ± {error:.0f}")
        layout.barh(name, widths, left=np.cumsum(widths) - widths,
                    color=["khaki", "peru"] if len(widths) > 1 else "silver")
    for name, ((other,), (bar,)) in list(found.items())[:-1]:
        gain, doubt = 1 - peak / other, peak / other * (error / peak + bar / other)
        print(f"{name}: the optimised peak is lower by {gain:.1%} ± {doubt:.1%}")
        if not gain > doubt:
            raise SystemExit("The gain does not survive the fine mesh; raise SEARCH_CELLS.")
    layout.set(xlabel="Depth (mm); copper is brown", ylim=(3.5, -0.5))
    axes.set(xlabel="Time (µs)", ylabel="Pressure in the water (MPa)")
    axes.legend(title="Peak (MPa)")
    return figure


if __name__ == "__main__":
    os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"
    print("Widths in mm, polycarbonate first:", optimum := optimise())
    draw(optimum).savefig("optimised_screen.png")

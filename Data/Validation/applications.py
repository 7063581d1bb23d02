"""The examples of docs/applications.md: their pictures, and their results again on a finer mesh and
with Explicit. Testing/Pipelines/test_applications.py has the quick forms."""
import runpy
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy.signal import find_peaks
from scoring import experiment
from study import Study, solve

DEFAULT: dict[str, Any] = {}
EXPLICIT: dict[str, Any] = {"Scheme": "Explicit"}


def example(name: str) -> Any:
    (path,) = (Path(__file__).resolve().parents[1] / "Examples").rglob(f"{name}.py")
    return SimpleNamespace(**runpy.run_path(str(path)))


def run_name(cells: int, settings: dict[str, Any]) -> str:
    return ", ".join([*settings.values(), f"{cells} cells"])


def require_agreement(study: Study, what: str, results: Any, limit: float) -> None:
    """Holds every row of results to the first, which is the example's own."""
    study.require(f"{what}, difference from the example's run, %",
                  100 * np.abs(np.divide(results, results[0]) - 1).max(), limit)


def peaks_of_typed_stack(pairs: int, end_time: float, **settings: Any) -> Any:
    """The example's peaks at ratios 2 and 25, from a scaled repeat on an automatic mesh."""
    gas = f"gamma={5 / 3} pressure=1e-12"
    end = solve(experiment(
        f"repeat {pairs} scale=0.5 \n custom 0.25 m density=1 {gas} \n"
        f"custom 0.25 m density=0.04 {gas} \n end \n custom 0.1 m density=1 {gas}", end_time,
        settings, LeftBoundary="Velocity", LeftBoundaryValue=1))
    found = []
    for pair in range(pairs):
        mass, peak = (end[name][end["Layer"] == 2 * pair] for name in ("CellMass", "PeakPressure"))
        found.append(np.interp(mass.sum() / 4, np.cumsum(mass) - mass / 2, peak))
    return np.array(found)


def shock_growth(study: Study) -> None:
    module = example("shock_growth")
    study.save("shock_growth", module.draw())
    rows = []
    for ratios in ((2, 25), (2.5, 20), (4, 16)):
        runs = {f"{run_name(cells, settings)} a layer": module.peaks(*ratios, 16, cells, **settings)
                for cells, settings in ((100, DEFAULT), (300, DEFAULT), (100, EXPLICIT))}
        if ratios == (2, 25):
            runs["`repeat`, automatic mesh"] = peaks_of_typed_stack(18, 0.66)[:16]
        if ratios == (2.5, 20):
            runs["24 pairs, 100 cells a layer"] = module.peaks(*ratios, 24)
        require_agreement(study, f"Growth at ratios {ratios}",
                          [module.growth(found) for found in runs.values()], 3)
        for index, (name, found) in enumerate(runs.items()):
            rows.append([*(("", "") if index else ratios), name, f"{module.growth(found):.3f}",
                         f"{found[-1]:.1f}"])
    study.table("shock_growth", ["Width ratio", "Density ratio", "Run", "Growth per pair",
                                 "Peak in the last pair"], rows)


def solitary_peaks(times: Any, history: Any) -> tuple[Any, Any]:
    """The times and heights of the first three waves."""
    tops = find_peaks(history, prominence=0.3)[0][:3]
    return times[tops], history[tops]


def solitary_waves(study: Study) -> None:
    module = example("solitary_waves")
    rows: list[list[str]] = []
    results = []
    for cells, settings in ((40, DEFAULT), (80, DEFAULT), (80, EXPLICIT)):
        times, pressures = module.histories(cells, **settings)
        if not rows:
            study.save("solitary_waves", module.draw(times, pressures))
        (early, before), (late, heights) = (solitary_peaks(times, row) for row in pressures[-2:])
        speeds = 1e3 * np.diff(module.DEPTHS)[-1] / (late - early)
        study.require("Solitary waves, change in height from 40 to 60 mm, %",
                      100 * np.abs(heights / before - 1).max(), 2)
        results.append([*heights, *speeds])
        rows.append([run_name(cells, settings), *(f"{height:.2f} GPa, {speed:.0f} m/s"
                                                  for height, speed in zip(heights, speeds))])
    require_agreement(study, "Solitary waves", results, 2)
    study.table("solitary_waves", ["Run, with the cells in a period", "First wave", "Second",
                                   "Third"], rows)


def band_gap(study: Study) -> None:
    module = example("band_gap")
    exact = module.exact_edges()
    rows = [["Transfer matrix", *(f"{edge / 1e6:.3f}" for edge in exact)]]
    for cells, settings in ((48, DEFAULT), (96, DEFAULT), (48, EXPLICIT)):
        amplitudes = module.transmission(cells, **settings)
        if len(rows) == 1:
            study.save("band_gap", module.draw(amplitudes))
        found = module.edges(amplitudes)
        errors = 100 * (found / exact - 1)
        study.require(f"Band gap, {run_name(cells, settings)}, % off", np.abs(errors).max(), 2)
        rows.append([run_name(cells, settings), *(f"{edge / 1e6:.3f} ({error:+.1f}%)"
                                                  for edge, error in zip(found, errors))])
    study.table("band_gap", ["Run, with the cells in a period", "Lower edge, MHz",
                             "Upper edge, MHz"], rows)


def screen(study: Study) -> None:
    module = example("optimise_screen")
    best = module.optimise()
    study.save("screen", module.draw(best))
    runs = ((360, DEFAULT), (1440, DEFAULT), (2880, DEFAULT), (1440, EXPLICIT))
    rows, results = [], {}
    for name, (widths, plates) in module.screens(best).items():
        found, bars = results[name] = np.hstack(
            [module.peaks(module.shot(widths, plates, cells, **settings), [widths])
             for cells, settings in runs])
        study.require(f"Screen, {name}, distance from the finest run over both error bars",
                      (np.abs(found - found[2]) / (bars + bars[2])).max(), 1)
        rows.append([name, ", ".join(f"{width:.2f}" for width in widths),
                     *(f"{peak:.0f} ± {bar:.0f}" for peak, bar in zip(found, bars))])
    found, bars = results.pop("Optimised")
    for name, (other, other_bars) in results.items():
        gains = 100 * (1 - found / other)
        errors = 100 * found / other * (bars / found + other_bars / other)
        study.require(f"Screen, error bar over the gain against {name}", errors[1], gains[1] / 2)
        rows.append([f"Gain over {name.lower()}, %", "",
                     *(f"{gain:.0f} ± {error:.0f}" for gain, error in zip(gains, errors))])
    study.table("screen", ["Screen", "Widths, mm", *(run_name(*run) for run in runs)], rows)

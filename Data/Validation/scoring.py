"""Problems with known answers: solving each with two schemes, and a table and figure of a group."""
from dataclasses import dataclass, field
from typing import Any, Callable, Sequence

import numpy as np
from paraview import simple
from study import Frame, Study, frame, panels
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkRectilinearGrid

Settings = dict[str, Any]
Curve = tuple[Any, Any]

ROUND_OFF = 1e-12
EXPLICIT_MARGIN = 2  # the targets are the default scheme's; its check may be this much further off


@dataclass
class Score:
    quantity: str
    error: float  # percent, as is the limit
    limit: float
    expected: str = ""
    found: str = ""


def near(quantity: str, found: Any, expected: Any, limit: float) -> Score:
    return Score(quantity, 100 * abs(found / expected - 1), limit,
                 f"{expected:.5g}", f"{found:.5g}")


def in_l1(quantity: str, found: Any, expected: Any, limit: float, weights: Any = 1) -> Score:
    distance = np.sum(weights * np.abs(np.subtract(found, expected)))
    return Score(f"{quantity}, L1", 100 * distance / np.sum(weights * np.abs(expected)), limit)


@dataclass
class Outcome:
    source: Any
    scores: list[Score]
    curve: Curve
    reference: Curve
    axes: Settings  # labels and limits
    reference_style: str = "k--"
    energy_gain: float = 1  # where a load supplies far more than the initial energy


@dataclass
class Problem:
    name: str
    solve: Callable[[Settings], Outcome]
    quick: bool = True  # False for a long run, which --quick leaves to the solver's own tests
    explicit: bool = True  # False where sound in tiny cells would need millions of steps
    explicit_settings: Settings = field(default_factory=dict)


def experiment(text: str, end_time: float, settings: Settings, **setup: Any) -> Any:
    return simple.LamellaExperiment(Stack=text, EndTime=end_time, Threads=1, **setup, **settings)


def load_table(side: str, times: Any, pressures: Any) -> Settings:
    return {f"{side}Boundary": "Pressure", f"{side}BoundarySignal": "Table",
            f"{side}BoundaryTable": np.column_stack([times, pressures]).ravel().tolist()}


def profile(faces: Any, **arrays: Any) -> Any:
    """A source of cells with these values, as input for LamellaEvolve."""
    grid = vtkRectilinearGrid()
    grid.SetDimensions(len(faces), 1, 1)
    grid.SetXCoordinates(numpy_to_vtk(faces, deep=True))
    for name, values in arrays.items():
        array = numpy_to_vtk(values + np.zeros(len(faces) - 1), deep=True)
        array.SetName(name)
        grid.GetCellData().AddArray(array)
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(grid)
    return producer


def columns(proxy: Any) -> Frame:
    """The numbers of a table that is then no longer needed, by the first word of their titles."""
    proxy.UpdatePipeline()
    data = proxy.GetClientSideObject().GetOutputDataObject(0).GetRowData()
    values = {data.GetArrayName(index).split()[0]: vtk_to_numpy(data.GetArray(index)).copy()
              for index in range(data.GetNumberOfArrays()) if data.GetArray(index)}
    simple.Delete(proxy)
    return values


def history(source: Any, interface: int, rows: int = 1501) -> Frame:
    """Time, Pressure, Velocity and Position of one interface."""
    return columns(simple.LamellaGauges(source, Interfaces=[interface], NumberOfTimes=rows))


def bin_means(values: Frame, name: str, edges: Any) -> Any:
    integral = np.append(0, np.cumsum(values[name] * values["Width"]))
    return np.diff(np.interp(edges, values["Faces"], integral)) / np.diff(edges)


def crossings(places: Any, values: Any, level: float) -> Any:
    """Every place at which the line through the values passes the level."""
    before = np.flatnonzero(np.diff(values > level))
    share = (level - values[before]) / (values[before + 1] - values[before])
    return places[before] + share * (places[before + 1] - places[before])


def score_group(study: Study, name: str, problems: Sequence[Problem], across: int = 2) -> None:
    figure, axes = panels(-(-len(problems) // across), across, 2.7)
    rows = []
    for problem, axis in zip(problems, axes.flat):
        if study.quick and not problem.quick:
            continue
        outcome = problem.solve({})
        last = frame(outcome.source)
        label = f"{problem.name}: {len(last['Width'])} cells, {last['Steps']:.0f} steps"
        drift = max(abs(last["VolumeDrift"]), abs(last["EnergyDrift"]) / outcome.energy_gain)
        print(f"{label}; volume and energy drift by {drift:.0e}", flush=True)
        study.require(f"{problem.name}, drift of volume or energy", drift, ROUND_OFF)
        if outcome.source.Notes:
            label += " (with a note)"
        checks = [""] * len(outcome.scores)
        if problem.explicit and not study.quick:
            check = problem.solve({"Scheme": "Explicit", **problem.explicit_settings})
            axis.plot(*check.curve, color="C1", lw=1, label="Explicit")
            checks = [f"{score.error:.2f}" for score in check.scores]
            for score in check.scores:
                study.require(f"{problem.name}, Explicit, {score.quantity}, % off", score.error,
                              EXPLICIT_MARGIN * score.limit)
        for score, explicit in zip(outcome.scores, checks):
            study.require(f"{problem.name}, {score.quantity}, % off", score.error, score.limit)
            rows.append([label, score.quantity, score.expected, score.found, f"{score.error:.2f}",
                         f"{score.limit:g}", explicit])
            label = ""
        axis.plot(*outcome.curve, color="C0", lw=1.3, label="Implicit Conservative")
        axis.plot(*outcome.reference, outcome.reference_style, lw=0.8, ms=2.5, label="Reference")
        axis.set(title=problem.name, **outcome.axes)
    for axis in axes.flat[len(problems):]:
        axis.remove()
    next(axis for axis in axes.flat if axis.lines).legend(fontsize=7)
    study.save(name, figure)
    study.table(name, ["Problem", "Quantity", "Reference", "Lamella", "Error, %", "Limit, %",
                       "Explicit, %"], rows)

"""Running problems through the plugin, and collecting figures and tables."""
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional, Sequence

import numpy as np
from matplotlib.figure import Figure
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

Frame = dict[str, Any]  # arrays by name; single numbers from the field data

STATE = ("Density", "Velocity", "Pressure")
ORDERS = {2: "Second Order", 3: "Third Order"}
EXPLICIT: dict[str, Any] = {"Scheme": "Explicit", "CFL": 0.8, "RampSteps": 0}
EULERIAN: dict[str, Any] = {"Scheme": "Eulerian", "CFL": 0.8, "RampSteps": 0}
SEMI_IMPLICIT: dict[str, Any] = {"Scheme": "Eulerian Semi-Implicit", "StepControl": "Adaptive"}
CONSERVATIVE: dict[str, Any] = {"Scheme": "Implicit Conservative", "StepControl": "Adaptive"}
RESOURCES = {"NumberOfFrames": 2, "Threads": 1, "CheckpointMegabytes": 0}


def preset(kind: Any, name: str, **settings: Any) -> Any:
    source = kind(Problem=name, **RESOURCES)
    for key, value in settings.items():
        setattr(source.Problem, key, value)
    return source


def riemann(name: str, **settings: Any) -> Any:
    return preset(simple.LamellaRiemannProblem, name, **settings)


def multilayer(name: str, **settings: Any) -> Any:
    return preset(simple.LamellaMultilayer, name, **settings)


def stack(**settings: Any) -> Any:
    return simple.LamellaLayerStack(**RESOURCES, **settings)


def frame(proxy: Any, time: Optional[float] = None) -> Frame:
    """The output at `time`, or at the end. "Faces" and "Width" describe the cells."""
    proxy.UpdatePipeline(proxy.TimestepValues[-1] if time is None else time)
    data = proxy.GetClientSideObject().GetOutputDataObject(0)
    faces = vtk_to_numpy(data.GetXCoordinates()).copy()
    values: Frame = {"Faces": faces, "Width": np.diff(faces)}
    for fields in (data.GetCellData(), data.GetFieldData()):
        for index in range(fields.GetNumberOfArrays()):
            if fields.GetArray(index):  # not text
                array = vtk_to_numpy(fields.GetArray(index))
                values[fields.GetArrayName(index)] = array[0] if len(array) == 1 else array.copy()
    return values


def solve(source: Any) -> Frame:
    """The last frame of a source that is then no longer needed."""
    values = frame(source)
    simple.Delete(source)
    return values


def compare(source: Any, reference: Any, time: Optional[float] = None, **settings: Any) -> Frame:
    comparison = simple.LamellaCompare(Input=source, Reference=reference, **settings)
    values = frame(comparison, time)
    simple.Delete(comparison)
    return values


def percent_l1(values: Frame, name: str, truth: str, where: Any = slice(None)) -> float:
    weights, expected = values["Width"][where], values[truth + name][where]
    return 100 * (weights @ np.abs(values[name][where] - expected)) / (weights @ np.abs(expected))


def panels(rows: int, columns: int, height: float = 2.3) -> tuple[Figure, Any]:
    figure = Figure(figsize=(10, height * rows + 0.2), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False)


def draw_state(axes: Any, values: Frame, label: str, prefix: str = "", **style: Any) -> None:
    """Density, velocity and pressure in three panels, with the legend in the last."""
    for axis, name in zip(axes, STATE):
        axis.plot(values["Position"], values[prefix + name], label=label, **{"lw": 1, **style})
        axis.set(xlabel="x", ylabel=name)
    axes[-1].legend(fontsize=7)


@dataclass
class Study:
    """Where results go, and how large the runs are."""
    folder: Path
    quick: bool
    tables: dict[str, str] = field(default_factory=dict)
    misses: list[str] = field(default_factory=list)

    def size(self, full: int, quick: int) -> int:
        return quick if self.quick else full

    def save(self, name: str, figure: Figure) -> None:
        figure.savefig(self.folder / f"{name}.png", dpi=self.size(90, 30))

    def table(self, name: str, header: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
        lines = [header, ["---"] * len(header), *rows]
        self.tables[name] = "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)
        print(f"{name}\n{self.tables[name]}", flush=True)

    def require(self, what: str, value: float, limit: float) -> None:
        if not value <= limit:
            self.misses.append(f"{what}: {value:.3g}, above the limit of {limit:g}")

    def fill_in(self, page: str) -> str:
        """Replaces what stands between <!-- table NAME --> and <!-- end --> in a Markdown page."""
        return re.sub(r"(<!-- table (\w+) -->\n).*?(<!-- end -->)",
                      lambda match: f"{match[1]}\n{self.tables[match[2]]}\n{match[3]}"
                      if match[2] in self.tables else match[0], page, flags=re.DOTALL)

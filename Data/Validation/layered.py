"""Filters, the graded mesh, the shock-bubble problem and the stratified media."""
from typing import Any

import numpy as np
from paraview import simple
from study import (CONSERVATIVE, EULERIAN, EXPLICIT, ORDERS, SEMI_IMPLICIT, Frame, Study, compare,
                   draw_state, frame, multilayer, panels, percent_l1, riemann, solve, stack)

BLACK: dict[str, Any] = {"color": "black", "lw": 0.7}


def filters(study: Study) -> None:
    figure, ((contact, interfaces),) = panels(1, 2, 3)
    rows = []
    for on, word in enumerate(("off", "on")):
        sod = solve(riemann("Sod", CFL=5, VolumeFilter=on))
        layers = solve(multilayer("SM2", Mesh="Uniform Space", NumberOfCells=1000, CFL=1000,
                                  PressureFilter=on))
        contact.plot(sod["Position"], sod["Density"], lw=1, label=f"VolumeFilter {word}")
        interfaces.plot(layers["Position"], layers["Pressure"], lw=1,
                        label=f"PressureFilter {word}")
        variation = np.abs(np.diff(sod["Density"])).sum()
        jump = np.abs(np.diff(layers["Pressure"]))[np.diff(layers["Layer"]) != 0].max()
        rows.append([word, f"{variation:.3f}", f"{jump:.1f}"])
    for face in np.flatnonzero(np.diff(layers["Layer"])):
        interfaces.axvline(layers["Position"][face], color="0.6", ls="--", lw=0.5)
    contact.set(xlim=(0.6, 0.85), ylim=(0.15, 0.55), xlabel="x", ylabel="Density",
                title="Sod, CFL 5")
    interfaces.set(xlim=(-3.5, 3.5), xlabel="x", ylabel="Pressure", title="SM2, CFL 1000")
    contact.legend(fontsize=7)
    interfaces.legend(fontsize=7)
    study.save("filters", figure)
    study.table("filters", ["Filter", "Sod: total variation of density (exact: 0.875)",
                            "SM2: largest pressure jump at an interface"], rows)


def graded_mesh(study: Study) -> None:
    figure, ((by_index, by_place, whole),) = panels(1, 3)
    for mesh in ("Uniform Space", "Graded"):
        source = stack(Layers=[2, 10, 0, 1, 1.4, 0, 2, 1, 0, 1, 1.6, 0], Repeat=4, Origin=-6,
                       NumberOfCells=400, Mesh=mesh)
        cells = frame(source, 0)
        near = np.abs(cells["Position"]) < 1
        by_index.plot(np.flatnonzero(near), cells["CellMass"][near], ".-", lw=0.7, ms=3)
        by_place.plot(cells["Position"][near], cells["CellMass"][near], ".-", lw=0.7, ms=3,
                      label=mesh)
        whole.plot(cells["Position"], cells["CellMass"], lw=1)
    by_index.set(xlabel="Cell", ylabel="Cell mass")
    by_place.set(xlabel="x")
    by_place.legend(fontsize=7)
    whole.set(xlabel="x")
    study.save("graded_mesh", figure)


def shock_bubble(study: Study) -> None:
    cells = study.size(20000, 2000)
    reference = stack(NumberOfCells=cells, Scheme="Eulerian")
    paper = {"Scheme": "Implicit Filtered", "StepControl": "CFL", "TimeIntegrator": ORDERS[3]}
    runs = {"N = 2000, CFL 5": stack(NumberOfCells=2000, CFL=5, **paper),
            "N = 100, CFL 10": stack(NumberOfCells=100, CFL=10, **paper),
            "N = 2000, conservative": stack(NumberOfCells=2000)}
    rows = [[label] for label in runs]
    figure, axes = panels(2, 3)
    for row, time in zip(axes, (0.3, 0.35)):
        draw_state(row, frame(reference, time), f"Eulerian, N = {cells}, t = {time}", **BLACK)
        for entry, (label, source) in zip(rows, runs.items()):
            values = compare(source, reference, time)
            error = 100 * values["PressureL1"]
            entry.append(f"{error:.2f}")
            study.require(f"Shock-bubble, {label}, pressure error, %", error, 2)
            if "conservative" not in label:
                draw_state(row, values, label)
    study.save("shock_bubble", figure)
    study.table("shock_bubble", ["Run", "t = 0.30", "t = 0.35"], rows)


class Medium:
    """One stratified problem, with an Eulerian and an explicit Lagrangian reference."""

    def __init__(self, name: str, cells: int, rows: list[Any]) -> None:
        self.name, self.cells, self.rows = name, cells, rows
        self.eulerian = multilayer(name, NumberOfCells=cells, **EULERIAN)
        self.explicit = multilayer(name, NumberOfCells=cells, Mesh="Uniform Space",
                                   RiemannSolver="Acoustic", **EXPLICIT)
        self.figure, axes = panels(3, 1, 2)
        self.axes = axes[:, 0]
        draw_state(self.axes, frame(self.eulerian), f"Eulerian, N = {cells}", zorder=3, **BLACK)
        self.report(f"Explicit, N = {cells}", self.explicit)

    def report(self, label: str, source: Any) -> Frame:
        results = [compare(source, reference) for reference in (self.eulerian, self.explicit)]
        gas = results[0]["Stiffness"] == 0
        differences = [f"{100 * values['PressureL1']:.2f} / "
                       f"{percent_l1(values, 'Pressure', 'Reference', gas):.2f}"
                       for values in results]
        self.rows.append([self.name, label, int(results[0]["Steps"]), differences[0],
                          "" if source is self.explicit else differences[1]])
        return results[0]

    def add(self, cells: int, cfl: float, shown: bool = True) -> Frame:
        source = multilayer(self.name, NumberOfCells=cells, CFL=cfl)
        label = f"N = {cells}, CFL {cfl:g}".replace("e+0", "e")
        values = self.report(label, source)
        simple.Delete(source)
        if shown:
            draw_state(self.axes, values, label)
        return values

    def finish(self, study: Study, cells: int) -> None:
        source = multilayer(self.name, NumberOfCells=cells, Mesh="Uniform Space", **CONSERVATIVE)
        self.report(f"Conservative, N = {cells}", source)
        source = multilayer(self.name, NumberOfCells=self.cells, **SEMI_IMPLICIT)
        self.report(f"Semi-implicit, N = {self.cells}", source)
        study.save(self.name.lower(), self.figure)


def fronts(values: Frame, level: float) -> Any:
    """The outermost places, left and right, at which the pressure exceeds `level`."""
    return values["Position"][values["Pressure"] > level][[0, -1]]


def homogenisation(study: Study, medium: Medium) -> None:
    cells = study.size(20000, 2000)
    mixture = multilayer("SM4", NumberOfCells=cells, **{**EULERIAN, "Scheme": "Homogenised"})
    mixed = frame(mixture)
    level = 0.5 * (mixed["Pressure"][0] + mixed["Pressure"].max())
    draw_state(medium.axes, mixed, "Homogenised", color="red", zorder=4)
    rows = [["Homogenised", "", "{:.3f}, {:.3f}".format(*fronts(mixed, level)), ""]]
    runs = {f"N = {count}, CFL {cfl}": multilayer("SM4", NumberOfCells=count, CFL=cfl)
            for count, cfl in ((1000, 2000), (1000, 1000), (1000, 500), (1000, 200), (1000, 50))}
    runs["Eulerian, resolved"] = medium.eulerian
    runs["Homogenised Semi-Implicit"] = multilayer(
        "SM4", NumberOfCells=cells, **{**SEMI_IMPLICIT, "Scheme": "Homogenised Semi-Implicit"})
    for label, source in runs.items():
        values = compare(source, mixture)
        lag = 100 * np.abs(fronts(values, level) / fronts(mixed, level) - 1).max()
        rows.append([f"{label}: {values['Steps']:.0f} steps", f"{100 * values['PressureL1']:.1f}",
                     "{:.3f}, {:.3f}".format(*fronts(values, level)), f"{lag:.1f}"])
        if label == "N = 1000, CFL 200":
            study.require(f"SM4, {label}, front difference, %", lag, 3)
    header = ["SM4", "Pressure difference, %", "Fronts", "Front difference, %"]
    study.table("homogenised", header, rows)


def stratified(study: Study) -> None:
    rows: list[Any] = []
    size = study.size
    medium = Medium("SM1", size(40000, 6000), rows)
    study.require("SM1, pressure error, %", 100 * medium.add(10000, 10)["PressureL1"], 2)
    medium.add(10000, 1000)
    if not study.quick:
        medium.add(40000, 10, shown=False)
    medium.finish(study, size(10000, 1000))

    medium = Medium("SM2", size(20000, 1000), rows)
    medium.add(size(20000, 1000), size(10, 100))
    medium.add(size(50000, 5000), size(30000, 3000))
    medium.finish(study, size(10000, 1000))

    medium = Medium("SM3", size(10000, 400), rows)
    medium.add(size(10000, 2000), 1e5)
    medium.add(size(4000000, 4000), size(10**9, 10**6))
    medium.add(400, 1e5)
    medium.finish(study, size(10000, 1000))

    medium = Medium("SM4", size(20000, 1000), rows)
    medium.add(size(100000, 4000), 100)
    medium.add(1000, 2000)
    homogenisation(study, medium)
    medium.finish(study, size(20000, 1000))
    study.table("stratified", ["Problem", "Run", "Steps", "From Eulerian", "From Explicit"], rows)

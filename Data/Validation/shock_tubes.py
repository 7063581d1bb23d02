"""The paper's Riemann problems, against their exact solutions."""
from typing import Any

import numpy as np
from study import (CONSERVATIVE, EULERIAN, EXPLICIT, ORDERS, SEMI_IMPLICIT, STATE, Frame, Study,
                   compare, draw_state, panels, percent_l1, riemann, solve, stack)

PROBLEMS = ["Sod", "Lax", "Toro1", "Toro2", "Toro3", "Toro4", "Toro5", "Toro6", "AK1", "AK2", "AK3"]
LIMITS = {"Density": 2.5, "Velocity": 4, "Pressure": 2}  # percent, for the paper's scheme


def errors(values: Frame, truth: str = "Exact") -> str:
    return " / ".join(f"{percent_l1(values, name, truth):.2f}" for name in STATE)


def draw(axes: Any, runs: dict[str, Frame]) -> None:
    draw_state(axes, next(iter(runs.values())), "exact", "Exact", color="black", lw=0.7)
    for label, values in runs.items():
        draw_state(axes, values, label)


def sweeps(study: Study) -> None:
    meshes = {f"N = {cells}": solve(riemann("Sod", NumberOfCells=cells))
              for cells in (16000, 4000, 1000, 250)[study.size(0, 2):]}
    steps = {f"CFL {cfl}": solve(riemann("Sod", CFL=cfl, TimeIntegrator=ORDERS[3],
                                         RampSteps=10 if cfl >= 25 else 0))
             for cfl in (1, 5, 10, 25, 50)}
    figure, axes = panels(2, 3)
    draw(axes[0], meshes)
    draw(axes[1], steps)
    study.save("sod_sweeps", figure)
    rows = [[f"{label}, {fixed}", int(values["Steps"]), errors(values)]
            for runs, fixed in ((meshes, "CFL 10, SDIRK2"), (steps, "N = 1000, SDIRK3"))
            for label, values in runs.items()]
    study.table("sweeps", ["Sod", "Steps", "Error, %"], rows)
    study.require("Steps for Sod at CFL 50", steps["CFL 50"]["Steps"], 16)


def all_problems(study: Study) -> None:
    rows = []
    groups = {"lax_toro1": PROBLEMS[1:3], "abgrall_karni": PROBLEMS[8:]}
    runs = {}
    for name in PROBLEMS:
        source = riemann(name)
        cfl = source.Problem.CFL
        runs[name] = solve(source)
        others = [solve(riemann(name, **scheme))
                  for scheme in (CONSERVATIVE, EXPLICIT, EULERIAN, SEMI_IMPLICIT)]
        rows.append([name, f"{cfl:g}", *map(errors, [runs[name], *others])])
        for array, limit in LIMITS.items():
            error = percent_l1(runs[name], array, "Exact")
            study.require(f"{name}, {array} error, %", error, limit)
    study.table("riemann", ["Problem", "CFL", "Implicit Filtered", "Implicit Conservative",
                            "Explicit", "Eulerian", "Eulerian Semi-Implicit"], rows)
    for group, names in groups.items():
        figure, axes = panels(len(names), 3)
        for row, name in zip(axes, names):
            draw(row, {name: runs[name]})
            for axis in row[::2] if name == "AK3" else []:
                axis.set_yscale("log")
        study.save(group, figure)


def refined_toro2() -> Frame:
    """2000 cells, a hundred times narrower at the centre; each is a layer of its own."""
    widths = np.geomspace(1, 0.01, 1000)
    widths *= 0.5 / widths.sum()
    layers = [[width, 1, -2, 0.4, 1.4, 0] for width in widths]
    layers += [[width, 1, 2, 0.4, 1.4, 0] for width in widths[::-1]]
    run = stack(Layers=np.ravel(layers).tolist(), NumberOfCells=2000, EndTime=0.15, CFL=2,
                Scheme="Implicit Filtered", StepControl="CFL")
    exact = riemann("Toro2", **{**EULERIAN, "NumberOfCells": 4000, "Domain": [-0.4, 1.4]})
    arrays = {f"Reference{name}Array": "Exact" + name for name in STATE}
    return compare(run, exact, 0.15, **arrays)


def variants(study: Study) -> None:
    figure, axes = panels(2, 3)
    refined = refined_toro2()
    draw(axes[0], {"Toro2, N = 1000": solve(riemann("Toro2"))})
    draw_state(axes[1], refined, "exact", "Reference", color="black", lw=0.7)
    draw_state(axes[1], refined, "Toro2, N = 2000, refined")
    study.save("toro2", figure)
    rows = [["Toro2, 2000 cells refined at the centre", errors(refined, "Reference")]]
    for first, second in (("Toro3", "Toro4"), ("Toro5", "Toro6")):
        figure, axes = panels(3, 3)
        cases: list[tuple[str, str, dict[str, Any]]] = [
            (first, "", {}), (second, "", {}),
            (second, ", extra diffusion, CFL 1.5", {"ExtraDiffusion": 1, "CFL": 1.5})]
        for row, (name, note, settings) in zip(axes, cases):
            runs = {f"{name}, SDIRK{order}{note}":
                    solve(riemann(name, TimeIntegrator=ORDERS[order], **settings))
                    for order in ORDERS}
            draw(row, runs)
            rows += [[label, errors(values)] for label, values in list(runs.items())[not note:]]
        study.save(f"{first}_{second}".lower(), figure)
    study.table("variants", ["Run", "Error, %"], rows)

"""The semi-implicit reference: its convergence, its steps, and the stiff layers of SM3."""
import numpy as np
from study import (EULERIAN, EXPLICIT, SEMI_IMPLICIT, Frame, Study, compare, frame, multilayer,
                   panels, percent_l1, riemann, solve, stack)

STIFF_BENCHMARK = {
    "Layers": [0.5, 1e4, 0, 10, 4.4, 1e8, 0.5, 10, 0, 10, 1.4, 0], "Repeat": 10, "Origin": -5,
    "PulseShape": "Cosine", "PulseCenter": 0, "PulseWidth": 2.5, "PulseAmplitude": 100,
    "LeftBoundary": "Wall", "RightBoundary": "Wall", "EndTime": 1}


def moving_interface(study: Study) -> None:
    values = solve(stack(Layers=[0.5, 1000, 10, 1e5, 4.4, 6e8, 0.5, 1, 10, 1e5, 1.4, 0],
                         LeftBoundary="Open", RightBoundary="Open", NumberOfCells=200,
                         EndTime=0.03, **SEMI_IMPLICIT))
    errors = np.abs([values["Pressure"] / 1e5 - 1, values["Velocity"] / 10 - 1]).max(axis=1)
    study.require("Moving interface, semi-implicit, relative change", errors.max(), 1e-8)
    study.table("moving_interface", ["Steps", "Pressure", "Velocity"],
                [[int(values["Steps"]), *(f"{error:.0e}" for error in errors)]])


def convergence(study: Study) -> None:
    meshes = (250, 1000, 4000)[:study.size(3, 2)]
    rows = []
    for name in ("AK1", "AK2", "AK3"):
        runs = [solve(riemann(name, NumberOfCells=cells, **SEMI_IMPLICIT)) for cells in meshes]
        errors = np.array([percent_l1(values, "Pressure", "Exact") for values in runs])
        rows.append([name, *(f"{error:.2f}" for error in errors)])
        study.require(f"{name}, semi-implicit, error after refining over that before",
                      (errors[1:] / errors[:-1]).max(), 0.5)
    study.table("semi_implicit_convergence", ["Problem", *(f"N = {n}" for n in meshes)], rows)


def stiff_benchmark(study: Study) -> None:
    reference = stack(**STIFF_BENCHMARK, NumberOfCells=study.size(4000, 1000),
                      RiemannSolver="Acoustic", StepControl="CFL", **EXPLICIT)
    rows = []
    for scheme in (EULERIAN, SEMI_IMPLICIT):
        source = stack(**STIFF_BENCHMARK, NumberOfCells=study.size(2000, 1000), **scheme)
        values = compare(source, reference)
        error = percent_l1(values, "Pressure", "Reference", values["Stiffness"] == 0)
        rows.append([scheme["Scheme"], int(values["Steps"]), f"{error:.2f}"])
    study.require("Stiff benchmark, semi-implicit, error in the gas, %", error, 2)
    study.require("Stiff benchmark, semi-implicit over explicit steps", rows[1][1] / rows[0][1],
                  0.1)
    study.table("stiff_benchmark", ["Scheme", "Steps", "Error in the gas, %"], rows)


def percent_bend(values: Frame) -> float:
    """How far the pressure in the two stiff layers nearest the pulse is from a straight line, over
    its drop across the layer."""
    bends = []
    for layer in (8, 10):
        inside = (values["Layer"] == layer) & (values.get("VolumeFraction", 1) == 1)
        places, pressures = values["Position"][inside], values["Pressure"][inside]
        line = np.interp(places, places[[0, -1]], pressures[[0, -1]])
        bends.append(np.abs(pressures - line).max() / abs(pressures[0] - pressures[-1]))
    return float(100 * max(bends))


def damped_sm3(study: Study) -> None:
    steps = {"StepControl": "Fixed", "TimeStep": 0.005}
    reference = multilayer("SM3", NumberOfCells=4000, **{**SEMI_IMPLICIT, **steps})
    ringing = multilayer("SM3", NumberOfCells=study.size(4000, 400), Mesh="Uniform Space",
                         RiemannSolver="Acoustic", **EXPLICIT)
    runs = {scheme: multilayer("SM3", Scheme=scheme, NumberOfCells=study.size(10000, 4000), **steps)
            for scheme in ("Implicit Filtered", "Implicit Conservative")}
    bend = percent_bend(frame(reference))
    study.require("SM3, semi-implicit, bend in the stiff layers, %", bend, 2)
    rows = [["Eulerian Semi-Implicit", f"{bend:.2f}", *[""] * 5]]
    for scheme, source in runs.items():
        values = compare(source, reference)
        stiff = values["Stiffness"] > 0
        errors = [percent_l1(values, "Pressure", "Reference", where)
                  for where in (slice(None), ~stiff, stiff)]
        relative = np.abs(values["Pressure"] / values["ReferencePressure"] - 1)
        errors.append(100 * relative[stiff].max())
        beyond = 100 * np.average(relative > 0.05, weights=values["Width"])
        rows.append([scheme, *(f"{figure:.2f}" for figure in
                               (percent_bend(frame(source)), *errors, beyond))])
        study.require(f"SM3, {scheme}, difference from the semi-implicit scheme, %", max(errors), 5)
    study.table("sm3_damped", ["Scheme", "Bend", "L1, everywhere", "L1, gas", "L1, stiff layers",
                               "Largest in a stiff cell", "Length that is over 5% off"], rows)

    figure, ((axis,),) = panels(1, 1, 3.2)
    for label, source, colour in (("Explicit", ringing, "0.7"),
                                  ("Implicit Filtered", runs["Implicit Filtered"], "C1"),
                                  ("Eulerian Semi-Implicit", reference, "black")):
        values = frame(source)
        axis.plot(values["Position"], values["Pressure"], label=label, color=colour, lw=1)
    for left in range(-4, 4, 2):
        axis.axvspan(left, left + 1, color="C0", alpha=0.1, lw=0)
    axis.set(xlim=(-4, 4), xlabel="x", ylabel="Pressure", title="SM3; stiff layers are shaded")
    axis.legend(fontsize=8)
    study.save("sm3_damped", figure)


def all_parts(study: Study) -> None:
    moving_interface(study)
    convergence(study)
    stiff_benchmark(study)
    damped_sm3(study)

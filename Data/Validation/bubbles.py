"""Collapsing bubbles, and the bubble of an underwater explosion."""
from typing import Any

import curves
import numpy as np
from paraview import simple
from scipy.integrate import solve_ivp
from scoring import (Outcome, Problem, Score, Settings, experiment, history, near, profile,
                     score_group)
from study import Study

SPHERE = {"Geometry": "Spherical", "RightBoundary": "Open"}


def collapse(source: Any, time: float, radius: float, radii: list[float]) -> Outcome:
    """In microseconds and micrometres."""
    wall = history(source, 1, 3001)
    times, found = 1e6 * wall["Time"], 1e6 * wall["Position"]
    scores = [near("Collapse time, µs", times[found.argmin()], time, 0.5),
              near("Least radius, µm", found.min(), radius, 3)]
    return Outcome(source, scores, (times, found), (np.linspace(0, times[-1], len(radii)), radii),
                   {"xlabel": "Time (µs)", "ylabel": "Radius (µm)"}, "k.")


def ratio_1427(settings: Settings) -> Outcome:
    source = experiment("custom 0.1 mm density=0.027 pressure=3550 gamma=1.4\n"
                        "custom 10 mm density=1000 pressure=5066250 gamma=2.35 Pi=1e9", 1.5e-6,
                        settings, **SPHERE)
    return collapse(source, 1.261959, 2.987055, curves.RADIUS_1427)


def ratio_353(settings: Settings) -> Outcome:
    """The water starts with the pressure of incompressible flow."""
    faces = np.append(np.linspace(0, 1e-4, 50, endpoint=False), np.geomspace(1e-4, 1e-2, 1451))
    radii = (faces[1:] + faces[:-1]) / 2
    gas = radii < 1e-4
    state = profile(faces, Density=np.where(gas, 1, 1000), Velocity=0,
                    Pressure=np.where(gas, 1e5, 353e5 - 352e5 * 1e-4 / radii),
                    Gamma=np.where(gas, 1.4, 2.35), Stiffness=np.where(gas, 0, 1e9))
    source = simple.LamellaEvolve(state, Geometry="Spherical", Mesh="Automatic", EndTime=7e-7,
                                  Threads=1, **settings)
    return collapse(source, 0.5272879, 6.971664, curves.RADIUS_353)


def keller_miksis(times: Any, radius: float, gas: float, far: float) -> Any:
    """The radii of a bubble of air in water."""
    density, sound, exponent = 998.2, 1482.3, 3 * 1.4

    def slopes(_: float, state: Any) -> list[float]:
        now, speed = state
        pressure, mach = gas * (radius / now)**exponent, speed / sound
        force = ((1 + mach) * (pressure - far) - exponent * pressure * mach) / density
        return [speed, (force - 1.5 * speed**2 * (1 - mach / 3)) / (now * (1 - mach))]

    # Water at one pressure starts the wall at once, with the velocity of an acoustic release.
    return solve_ivp(slopes, (0, times[-1]), [radius, (gas - far) / (density * sound)],
                     t_eval=times, rtol=1e-9, atol=1e-12).y[0]


def mild_collapse(settings: Settings) -> Outcome:
    source = experiment("air 1 mm 0.1 bar\nwater 0.5 m", 2.2e-4, settings, **SPHERE)
    wall = history(source, 1, 441)
    exact = keller_miksis(wall["Time"], 1e-3, 1e4, 1e5)
    score = Score("Largest difference in radius, over 1 mm",
                  100 * np.abs(wall["Position"] - exact).max() / 1e-3, 0.5)
    return Outcome(source, [score], (1e6 * wall["Time"], 1e3 * wall["Position"]),
                   (1e6 * wall["Time"], 1e3 * exact),
                   {"xlabel": "Time (µs)", "ylabel": "Radius (mm)"})


def near_open_end(settings: Settings) -> Outcome:
    """The water ends 20 radii from the centre. A period ends at the next largest radius."""
    source = experiment("air 1 mm 0.5 bar\nwater 19 mm", 3.6e-4, settings, **SPHERE)
    wall = history(source, 1, 1801)
    times, exact = 1e6 * wall["Time"], keller_miksis(wall["Time"], 1e-3, 5e4, 1e5)
    late = times > 180
    found, expected = (times[late][radii[late].argmax()] for radii in (wall["Position"], exact))
    return Outcome(source, [near("Period, µs", found, expected, 1)],
                   (times, 1e3 * wall["Position"]), (times, 1e3 * exact),
                   {"xlabel": "Time (µs)", "ylabel": "Radius (mm)"})


def underwater(settings: Settings) -> Outcome:
    source = experiment("TNT 35.28702 mm\n"
                        "custom 40 m density=1000 pressure=997959 gamma=7.15 Pi=3.309e8", 0.034,
                        settings, **SPHERE)
    wall = history(source, 1, 1701)
    times, radii = 1e3 * wall["Time"], 1e3 * wall["Position"]
    top = radii.argmax()
    scores = [near("Largest radius, mm", radii[top], 500.8036, 1),
              near("Period, ms", times[top + radii[top:].argmin()], 30.26655, 1)]
    return Outcome(source, scores, (times, radii), (times[::25], curves.RADIUS_UNDERWATER),
                   {"xlabel": "Time (ms)", "ylabel": "Radius (mm)"}, "k.")


def all_parts(study: Study) -> None:
    score_group(study, "bubbles", [
        Problem("Pressure ratio 10", mild_collapse, explicit=False),
        Problem("Pressure ratio 353", ratio_353, quick=False, explicit=False),
        Problem("Pressure ratio 1427", ratio_1427, quick=False, explicit=False),
        Problem("Open end at 20 radii", near_open_end, quick=False, explicit=False),
        Problem("Underwater explosion", underwater, quick=False, explicit=False)], 3)

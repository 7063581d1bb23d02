"""Blasts and implosions. The constants of Sedov's and Guderley's solutions are from ExactPack
(LANL)."""
from functools import partial
from typing import Any

import curves
import numpy as np
from paraview import simple
from scipy.optimize import curve_fit
from scoring import (Outcome, Problem, Settings, bin_means, crossings, experiment, in_l1,
                     load_table, near, profile, score_group)
from study import Frame, Study, frame, stack

DENSITY_PROFILE = {"xlabel": "Radius", "ylabel": "Density"}
CURVATURES = {"Cylindrical": 1, "Spherical": 2}


def sedov_density(gamma: float) -> tuple[Any, Any]:
    """Radii and densities behind a spherical blast of radius 1 (Landau and Lifshitz, section 106),
    with the scaled velocity as the parameter."""
    velocity = 1 / gamma + (2 / (gamma + 1) - 1 / gamma) * np.geomspace(1e-6, 1, 200)
    first = (gamma + 1) / (7 - gamma) * (5 - (3 * gamma - 1) * velocity)
    second = (gamma + 1) / (gamma - 1) * (gamma * velocity - 1)
    third = (gamma + 1) / (gamma - 1) * (1 - velocity)
    power = -(13 * gamma**2 - 7 * gamma + 12) / ((3 * gamma - 1) * (2 * gamma + 1))
    radius = (((gamma + 1) * velocity / 2)**-2 * first**power
              * second**(5 * (gamma - 1) / (2 * gamma + 1)))**0.2
    return radius, ((gamma + 1) / (gamma - 1) * second**(3 / (2 * gamma + 1))
                    * first**(-power / (2 - gamma)) * third**(-2 / (2 - gamma)))


def sedov(settings: Settings) -> Outcome:
    core = 0.012
    pressure = 0.4 * 0.851072 / (4 / 3 * np.pi * core**3)  # the energy that reaches radius 1
    source = experiment(f"custom {core} m density=1 pressure={pressure} gamma=1.4\n"
                        f"custom {1.2 - core} m density=1 pressure=1e-9 gamma=1.4", 1, settings,
                        Geometry="Spherical")
    end = frame(source)
    radius = crossings(end["Position"], end["Density"], 3.5)[-1]
    return Outcome(source, [near("Shock radius", radius, 1, 0.5)],
                   (end["Position"], end["Density"]), sedov_density(1.4),
                   {**DENSITY_PROFILE, "xlim": (0.5, 1.1)})


def noh(geometry: str, settings: Settings) -> Outcome:
    def exact(radius: Any) -> Any:
        curvature = CURVATURES[geometry]
        return np.where(radius < 0.2, 4**(curvature + 1), (1 + 0.6 / radius)**curvature)

    scores = []
    for cells in (250, 1000):
        source = stack(Layers=[1, 1, -1, 1e-6, 5 / 3, 0], Geometry=geometry, EndTime=0.6,
                       RightBoundary="Velocity", RightBoundaryValue=-1, NumberOfCells=cells,
                       **settings)
        end = frame(source)
        scores.append(in_l1(f"Density on {cells} cells", end["Density"], exact(end["Position"]),
                            4 * 1000 / cells, end["Width"]))
    return Outcome(source, scores, (end["Position"], end["Density"]),
                   (end["Position"], exact(end["Position"])), DENSITY_PROFILE)


def kidder(settings: Settings) -> Outcome:
    """The shell shrinks without shocks, as r = r0 sqrt(1 - (t / focus)^2)."""
    inner, outer = 0.01 * 0.01**0.6, 0.01  # densities, at pressures of 0.1 and 10
    focus = np.sqrt(0.19 / (5 * (10 / outer - 0.1 / inner)))
    shares = np.linspace(0, 0.91, 20000)
    rise = (1 - shares**2)**-2.5
    shrunk = np.sqrt(1 - 0.9**2)
    errors = []
    for cells in (200, 800):
        faces = np.linspace(0.9, 1, cells + 1)
        depth = (((faces[1:] + faces[:-1]) / 2)**2 - 0.81) / 0.19
        density = (depth * outer**(2 / 3) + (1 - depth) * inner**(2 / 3))**1.5
        source = simple.LamellaEvolve(
            profile(faces, Density=density, Velocity=0, Pressure=10 * (density / outer)**(5 / 3)),
            Gamma=5 / 3, Geometry="Spherical", EndTime=0.9 * focus, Threads=1, **settings,
            **load_table("Left", focus * shares, 0.1 * rise),
            **load_table("Right", focus * shares, 10 * rise))
        end = frame(source)
        errors.append(np.abs(end["Faces"] / (shrunk * faces) - 1).mean())
    scores = [near("Inner radius", end["Faces"][0], 0.9 * shrunk, 0.5),
              near("Order from 200 cells", np.log2(errors[0] / errors[1]) / 2, 2, 10)]
    return Outcome(source, scores, (end["Position"], end["Density"]),
                   (shrunk * (faces[1:] + faces[:-1]) / 2, density / shrunk**3), DENSITY_PROFILE)


def guderley(geometry: str, exponent: float, end_time: float, settings: Settings) -> Outcome:
    """Fits R = A (t0 - t)^exponent to the shock's way from radius 0.15 to 0.04."""
    cells = 2400
    source = stack(Layers=[1, 1, 0, 1e-6, 1.4, 0], Geometry=geometry, EndTime=end_time,
                   RightBoundary="Pressure", RightBoundaryValue=1, NumberOfCells=cells, **settings)

    def shock_radius(values: Frame) -> float:
        # The gas ahead is at rest, so the shock is where the cell that it is crossing began.
        return crossings((np.arange(cells) + 0.5) / cells, values["Density"], 3)[0]

    times = np.linspace(0.85, 1, 101) * end_time
    radii = np.array([shock_radius(frame(source, time)) for time in times])
    times, radii = (values[(radii > 0.04) & (radii < 0.15)] for values in (times, radii))
    (focus, scale, found), _ = curve_fit(lambda r, t0, a, power: t0 - a * r**(1 / power), radii,
                                         times, (end_time, 1, 1))
    return Outcome(source, [near("Exponent", found, exponent, 1)], (focus - times, radii),
                   (focus - times, radii[0] * ((focus - times) / (focus - times[0]))**exponent),
                   {"xlabel": "Time before the focus", "ylabel": "Shock radius"},
                   energy_gain=frame(source)["TotalEnergy"].mean() / (1e-6 / 0.4))


def explosion(settings: Settings) -> Outcome:
    source = experiment("custom 0.4 m density=1 pressure=1 gamma=1.4\n"
                        "custom 0.6 m density=0.125 pressure=0.1 gamma=1.4", 0.25, settings,
                        Geometry="Spherical")
    end = frame(source)
    edges = np.linspace(0, 1, 101)
    scores = [in_l1("Density", bin_means(end, "Density", edges), curves.EXPLOSION_DENSITY, 0.5),
              near("Contact radius", end["Faces"][np.argmax(end["Layer"])], 0.606131, 0.5),
              near("Shock radius", crossings(end["Position"], end["Pressure"], 0.1515)[-1],
                   0.793002, 0.5)]
    return Outcome(source, scores, (end["Position"], end["Density"]),
                   (edges[1:] - 0.005, curves.EXPLOSION_DENSITY), DENSITY_PROFILE, "k.")


def all_parts(study: Study) -> None:
    score_group(study, "curved", [
        Problem("Sedov's blast", sedov, quick=False),
        Problem("Spherical explosion", explosion),
        Problem("Noh, cylinder", partial(noh, "Cylindrical")),
        Problem("Noh, sphere", partial(noh, "Spherical"), quick=False),
        Problem("Guderley, cylinder", partial(guderley, "Cylindrical", 0.8353232, 0.8),
                quick=False),
        Problem("Guderley, sphere", partial(guderley, "Spherical", 0.7171745, 0.715),
                quick=False),
        Problem("Kidder's shell", kidder)], 4)

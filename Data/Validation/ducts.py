"""Weak waves in ducts, and the open end of a sphere, against linear acoustics."""
from typing import Any

import numpy as np
from scoring import Outcome, Problem, Score, Settings, experiment, history, near, score_group
from study import Study, frame

GAS = "density=1.4 pressure=1 gamma=1.4"  # its sound speed is 1
AMPLITUDE = 1e-5
WAVE_PROFILE = {"xlabel": "x", "ylabel": "Pressure over the incident peak"}


def gaussian(places: Any, centre: float, width: float) -> Any:
    return np.exp(-((places - centre) / width)**2)


def pulse_in_duct(areas: list[float], time: float, settings: Settings) -> tuple[Any, Any, Any]:
    """The source, places and scaled pressures, after half of a pulse has run right from x = 1."""
    source = experiment(f"custom 4 m {GAS}", time, settings, Geometry="Duct", AreaTable=areas,
                        LeftBoundary="Open", RightBoundary="Open", PulseShape="Gaussian",
                        PulseCenter=1, PulseWidth=0.08, PulseAmplitude=2 * AMPLITUDE,
                        Accuracy=0.005)
    end = frame(source)
    return source, end["Position"], (end["Pressure"] - 1) / AMPLITUDE


def widening(settings: Settings) -> Outcome:
    source, places, wave = pulse_in_duct([1.5, 1, 3.5, 2], 2.75, settings)
    return Outcome(source, [near("Peak at twice the area", wave.max(), 2**-0.5, 2)], (places, wave),
                   (places, 2**-0.5 * gaussian(places, 3.75, 0.08)),
                   {**WAVE_PROFILE, "xlim": (3, 4)})


def sudden_change(settings: Settings) -> Outcome:
    source, places, wave = pulse_in_duct([2, 1, 2, 3], 1.5, settings)
    scores = [near("Reflected peak", wave.min(), -0.5, 2),
              near("Transmitted peak", wave.max(), 0.5, 2)]
    exact = 0.5 * (gaussian(places, 2.5, 0.08) - gaussian(places, 1.5, 0.08))
    return Outcome(source, scores, (places, wave), (places, exact),
                   {**WAVE_PROFILE, "xlim": (1, 3)})


def leaving_pulse(settings: Settings) -> Outcome:
    """A spherical wave keeps its r p, so that measures both the pulse and its reflection."""
    source = experiment(f"custom 1 m {GAS}", 1.6, settings, Geometry="Spherical",
                        RightBoundary="Open", PulseShape="Gaussian", PulseCenter=0, PulseWidth=0.2,
                        PulseAmplitude=AMPLITUDE)
    peak = 0.1 / np.sqrt(2 * np.e)
    end = frame(source)
    reflected = np.abs(end["Position"] * (end["Pressure"] - 1)).max() / AMPLITUDE
    edge = history(source, -1, 321)
    ahead = 1 - edge["Time"]
    return Outcome(source, [Score("Reflected share", 100 * reflected / peak, 2)],
                   (edge["Time"], (edge["Pressure"] - 1) / (AMPLITUDE * peak)),
                   (edge["Time"], 0.5 * ahead * gaussian(ahead, 0, 0.2) / peak),
                   {"xlabel": "Time", "ylabel": "Pressure at the end over its peak"})


def all_parts(study: Study) -> None:
    score_group(study, "ducts", [Problem("Widening duct", widening, quick=False),
                                 Problem("Sudden change of area", sudden_change),
                                 Problem("Open end of a sphere", leaving_pulse)], 3)

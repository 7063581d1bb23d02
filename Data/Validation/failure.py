"""Spall and cavitation, against linear acoustics."""
import numpy as np
from paraview import simple
from scoring import (Outcome, Problem, Score, Settings, columns, crossings, experiment, history,
                     load_table, near, score_group)
from study import Study, frame, solve


def spall(settings: Settings) -> Outcome:
    density, sound, peak, duration, strength = 8930, 3940, 3e8, 1e-6, 1e8
    source = experiment(
        f"custom 10 mm pressure=0 density={density} c0={sound} s=0 Gamma0=0 spall={strength}",
        3.5e-6, settings, **load_table("Left", [0, duration], [peak, 0]))
    fastest, pull_back = 2 * np.array([peak, strength]) / (density * sound)
    period = duration * strength / peak  # of the sound in the scab
    rear = history(source, -1)
    since, velocity = rear["Time"] - 0.01 / sound, rear["Velocity"]
    top = int(np.argmax(np.where(since < period / 2, velocity, 0)))
    trough = velocity[top:][since[top:] < 1.5 * period].min()
    end = frame(source)
    scab = end["CellMass"][np.flatnonzero(end["Damage"])[-1] + 1:].sum() / density
    scores = [near("Pull-back, m/s", velocity[top] - trough, pull_back, 5),
              near("Scab, mm", 1e3 * scab, 1e3 * sound * period / 2, 5)]
    return Outcome(source, scores, (1e6 * since, velocity),
                   (1e6 * period * np.array([0, 0, 1, 1, 2]),
                    [0, *[fastest, fastest - pull_back] * 2]),
                   {"xlabel": "Time since arrival (µs)", "ylabel": "Rear velocity (m/s)",
                    "xlim": (-0.1, 0.9)})


def column_separation(settings: Settings) -> Outcome:
    source = experiment("custom 100 m 0.5 m/s 5 bar density=997 gamma=7.3 Pi=3e8 cutoff=2340", 0.46,
                        settings, LeftBoundary="Pressure", LeftBoundaryValue=5e5)
    opens, closes, spike_starts, spike_ends = 0.1348323, 0.312926, 0.4044969, 0.4477583
    hammer, cavity, closed, spike = 12.39437, 0.0234, 7.558829, 17.51203  # bar
    valve = history(source, -1)
    time, pressure = valve["Time"], valve["Pressure"] / 1e5
    late = time > 0.1
    scores = [near("First pressure, bar", np.interp(0.07, time, pressure), hammer, 1),
              # The cut-off clips the release, whose middle is at the reservoir's pressure.
              near("Cavity opens, s", crossings(time[late], pressure[late], 5)[0], opens, 1),
              near("Cavity closes, s", crossings(time[late], pressure[late], closed / 2)[1], closes,
                   1),
              near("Pressure then, bar", np.interp(0.36, time, pressure), closed, 1),
              near("Spike, bar", np.interp(0.426, time, pressure), spike, 1)]
    corners = np.repeat([0, opens, closes, spike_starts, spike_ends], 2)[1:-1]
    return Outcome(source, scores, (time, pressure),
                   (corners, np.repeat([hammer, cavity, closed, spike], 2)),
                   {"xlabel": "Time (s)", "ylabel": "Pressure at the valve (bar)"})


def taylors_plate(settings: Settings) -> Outcome:
    """The plate is dense and stiff enough to be the rigid one of Taylor's theory."""
    peak, decay, mass, density, sound = 1e7, 1e-4, 89, 998.2, 1482.3
    times = np.linspace(0, 6e-4, 301)
    source = experiment("water 0.5 m\ncustom 1 mm density=89000 c0=10000 s=1 Gamma0=1 spall=1e9",
                        6e-4, settings,
                        **load_table("Left", times, 1e5 + peak * np.exp(-times / decay)))
    ratio = density * sound * decay / mass
    scaled = np.linspace(0, np.log(ratio) / (ratio - 1), 50)  # up to the peak, where water parts
    exact = 2 * peak * decay / (mass * (ratio - 1)) * (np.exp(-scaled) - np.exp(-ratio * scaled))
    plate = history(source, -1, 601)
    return Outcome(source, [near("Peak velocity, m/s", plate["Velocity"].max(), exact[-1], 2)],
                   (1e6 * (plate["Time"] - 0.5 / sound), plate["Velocity"]),
                   (1e6 * decay * scaled, exact),
                   {"xlabel": "Time since arrival (µs)", "ylabel": "Velocity (m/s)",
                    "xlim": (-20, 250)})


def closed_gap(settings: Settings) -> Outcome:
    """The reference is the same impact without the gap, which the flyer takes 0.2 us to cross."""
    flyer, target, gap = "copper 4 mm 500 m/s 0 Pa", "aluminium 6 mm 0 Pa", 1e-4
    direct = solve(experiment(f"{flyer}\n{target}", 6e-7, settings))
    source = experiment(f"{flyer}\ngap {gap} m\n{target}", 8e-7, settings)
    end = frame(source)
    places, stress = 1e3 * (end["Position"] - gap), end["Stress"] / 1e9
    reference = 1e3 * direct["Position"], direct["Stress"] / 1e9
    return Outcome(source, [near("Stress in the target, GPa", np.interp(6, places, stress),
                                 np.interp(6, *reference), 0.5)],
                   (places, stress), reference, {"xlabel": "x (mm)", "ylabel": "Stress (GPa)"})


def release_of_water(settings: Settings) -> Outcome:
    """The exact pressure nowhere falls below the air's, so the water must not cavitate."""
    source = experiment("water 0.5 m 10 MPa\nair 0.5 m", 2e-4, settings)
    frames = [frame(source, time) for time in np.linspace(0, 2e-4, 21)]
    lowest = min(values["Pressure"].min() for values in frames)
    sweep = simple.LamellaSweep(Base=source, ErrorBars=0, Ranges="Pressure0 = 10 MPa")
    cavitated = columns(sweep)["FailedLayerCount"][0]  # a sweep looks at every step
    end = frames[-1]
    scores = [Score("Undershoot, of the jump", 100 * max(1e5 - lowest, 0) / 99e5, 0.5),
              Score("Layers that cavitate", 100 * cavitated, 0, "0", f"{cavitated:.0f}")]
    front = 0.5 - 1490 * 2e-4  # at the mean of the sound speeds on its two sides
    return Outcome(source, scores, (end["Position"], end["Pressure"] / 1e6),
                   ([0, front, front, 1], [10, 10, 0.1, 0.1]),
                   {"xlabel": "x (m)", "ylabel": "Pressure (MPa)"})


def all_parts(study: Study) -> None:
    score_group(study, "failure", [
        Problem("Spall", spall, quick=False),
        Problem("Column separation", column_separation, quick=False),
        Problem("Taylor's plate", taylors_plate, quick=False),
        Problem("Closed gap", closed_gap),
        Problem("Release of water", release_of_water, explicit=False)], 3)

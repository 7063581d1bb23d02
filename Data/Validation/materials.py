"""Equations of state and strength. Exact states are from ExactPack (LANL) and the jump
conditions."""
from functools import partial

import curves
import numpy as np
from scoring import (Outcome, Problem, Score, Settings, bin_means, crossings, experiment, history,
                     in_l1, near, score_group)
from study import Study, frame

COPPER = "density=8960 c0=3970 s=1.479 Gamma0=2.12"
TNT = "rho0=1630 A=3.712e11 B=3.231e9 R1=4.15 R2=0.95 omega=0.3"
SHYUE = "rho0=1840 A=8.545e11 B=2.05e10 R1=4.6 R2=1.35 omega=0.25"
PYKO_FLYER = "custom 2 mm 700 m/s pressure=0 density=2700 c0=5200 s=1.5 Gamma0=2"
PYKO_TARGET = "custom 3 mm pressure=0 density=8930 c0=3900 s=1.49 Gamma0=1.99"
STRESS_PROFILE = {"xlabel": "x (mm)", "ylabel": "Stress (GPa)"}


def star_state(text: str, time: float, pressure: float, velocity: float, densities: list[float],
               edge_speeds: list[float], settings: Settings) -> Outcome:
    """Reads the state halfway between the contact and each edge of the star region."""
    source = experiment(text, time, settings, LeftBoundary="Open", RightBoundary="Open")
    start = frame(source, 0)
    contact = start["Faces"][np.argmax(start["Layer"])]
    end = frame(source)
    places = contact + 0.5 * (velocity + np.array(edge_speeds)) * time

    def worst(quantity: str, name: str, expected: list[float], unit: float = 1) -> Score:
        found = np.interp(places, end["Position"], end[name])
        return max((near(quantity, ours / unit, exact / unit, 0.5)
                    for ours, exact in zip(found, expected)), key=lambda score: score.error)

    scores = [worst("Pressure, GPa", "Pressure", [pressure] * 2, 1e9),
              worst("Velocity, m/s", "Velocity", [velocity] * 2),
              worst("Density, kg/m3", "Density", densities)]
    corners = contact + time * np.array([edge_speeds[0], velocity, velocity, edge_speeds[1]])
    return Outcome(source, scores, (1e3 * end["Position"], end["Density"]),
                   (1e3 * corners, np.repeat(densities, 2)),
                   {"xlabel": "x (mm)", "ylabel": "Density (kg/m3)"})


def laws(study: Study) -> None:
    score_group(study, "laws", [
        Problem("Aluminium on copper", partial(
            star_state, f"{PYKO_FLYER}\n{PYKO_TARGET}", 3e-7,
            7.866943e9, 209.1707, [2943.368, 9396.683], [-5236.244, 4211.664])),
        Problem("Copper on copper", partial(
            star_state, f"custom 0.5 mm 5 km/s {COPPER}\ncustom 0.5 mm {COPPER}", 2.5e-8,
            1.717521e11, 2500, [13294.78, 13294.78], [-2667.501, 7667.501])),
        Problem("TNT products against water", partial(
            star_state, f"custom 0.5 m density=1630 pressure=8.383696e9 {TNT}\n"
            "custom 0.5 m density=1000 gamma=7.15 Pi=3.309e8", 1e-4,
            3.709963e9, 887.2239, [1272.503, 1269.329], [-2192.209, 4181.428])),
        Problem("Shyue's JWL tube", partial(
            star_state, f"custom 0.5 m density=1700 pressure=1e12 {SHYUE}\n"
            f"custom 0.5 m density=1000 pressure=5e10 {SHYUE}", 1.2e-5,
            4.407102e11, 16952.36, [888.0766, 3781.28], [-8009.046, 23047.53]))])


def piston(settings: Settings) -> Outcome:
    time = 2e-6
    elastic, plastic = 0.5379946, 1.618888  # GPa
    elastic_speed, plastic_speed = 6520.66, 5505.528
    source = experiment("custom 15 mm pressure=0 density=2790 c0=5330 s=1.34 Gamma0=2 "
                        "shear=28.6 GPa yield=0.26 GPa", time, settings,
                        LeftBoundary="Velocity", LeftBoundaryValue=100)
    end = frame(source)
    speeds, stress = end["Position"] / time, end["Stress"] / 1e9
    scores = [
        near("Elastic stress, GPa",
             np.interp((elastic_speed + plastic_speed) / 2, speeds, stress), elastic, 0.5),
        near("Plastic stress, GPa", np.interp(plastic_speed / 2, speeds, stress), plastic, 0.5),
        near("Elastic speed, m/s", crossings(speeds, stress, elastic / 2)[-1], elastic_speed, 1),
        near("Plastic speed, m/s", crossings(speeds, stress, (elastic + plastic) / 2)[-1],
             plastic_speed, 1)]
    corners = np.array([100, plastic_speed, plastic_speed, elastic_speed, elastic_speed, 7500])
    return Outcome(source, scores, (1e3 * end["Position"], stress),
                   (1e3 * time * corners, np.repeat([plastic, elastic, 0], 2)), STRESS_PROFILE)


def wilkins_flyer(settings: Settings) -> Outcome:
    metal = "pressure=0 density=2785 c0=5328 s=1.338 Gamma0=2 shear=27.6 GPa yield=0.3 GPa"
    source = experiment(f"custom 5 mm 800 m/s {metal}\ncustom 45 mm {metal}", 5e-6, settings,
                        RightBoundary="Wall")
    end = frame(source)
    edges = np.linspace(0.004, 0.05, 93)
    expected = np.array(curves.WILKINS_STRESS) / 1e3
    scores = [in_l1("Stress", bin_means(end, "Stress", edges) / 1e9, expected, 2),
              near("Highest stress, GPa", end["Stress"].max() / 1e9, 6.636646, 2)]
    return Outcome(source, scores, (1e3 * end["Position"], end["Stress"] / 1e9),
                   (500 * (edges[1:] + edges[:-1]), expected), {**STRESS_PROFILE, "xlim": (18, 42)},
                   "k.")


def plate_impact(settings: Settings) -> Outcome:
    source = experiment(f"{PYKO_FLYER} shear=24.8 GPa yield=0.3 GPa\n"
                        f"{PYKO_TARGET} shear=47.7 GPa yield=0.12 GPa", 1.5e-6, settings)
    rear = history(source, -1, 751)
    sampled = rear["Velocity"][::10]
    scores = [in_l1("Rear velocity", sampled, curves.PLATE_VELOCITY, 2),
              in_l1("Rear velocity against pyKO", sampled, curves.PLATE_VELOCITY_PYKO, 2)]
    return Outcome(source, scores, (1e6 * rear["Time"], rear["Velocity"]),
                   (1e6 * rear["Time"][::10], curves.PLATE_VELOCITY),
                   {"xlabel": "Time (µs)", "ylabel": "Rear velocity (m/s)", "xlim": (0.5, 1.5)},
                   "k.")


def strength(study: Study) -> None:
    score_group(study, "strength", [
        # At the default accuracy, Explicit smears the elastic front over most of its plateau.
        Problem("Elastic-plastic piston", piston, explicit_settings={"Accuracy": 0.01}),
        Problem("Wilkins' flyer", wilkins_flyer),
        Problem("Plate impact", plate_impact, quick=False)], 3)

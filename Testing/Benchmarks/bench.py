"""Measures speed and memory, and prints each figure beside its target.

    ./run bench                all sections; about half an hour, on idle cores
    ./run bench solve stage    some of them

Every ratio compares two timings taken moments apart."""
import itertools
import json
import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterator, Optional

from paraview import simple

sys.path.insert(0, str(Path(__file__).resolve().parent))
import sweep_ranks  # noqa: E402

MEASURE = sweep_ranks.support.BUILD / "Testing/Benchmarks/lamella_measure"
SCHEMES = {"Implicit Filtered": 0, "Implicit Conservative": 1}
EXPLICIT: dict[str, float] = {"scheme": 2, "control": 0, "cfl": 0.9}
FIXED = 2
UNIFORM_SPACE = 1
INSTRUCTIONS = {"Baseline": 1, "AVX2": 2, "AVX-512": 3}
STEPS_PER_CELL = 0.21  # in unit time on the stiff benchmark: 4200 steps at 20 000 cells

Result = dict[str, float]
Job = Callable[[], Result]
Rows = Iterator[tuple[str, str, str]]


def measure(*words: object) -> Result:
    return json.loads(subprocess.check_output([str(word) for word in (MEASURE, *words)]))


def run(problem: str, **options: float) -> Result:
    return measure("run", problem, *(f"{name}={+value}" for name, value in options.items()))


def in_turns(*jobs: Job, rounds: int = 5) -> list[Result]:
    """The best time of each. They alternate, so that a busy spell of the machine hits all alike."""
    results = [[job() for job in jobs] for _ in range(rounds)]
    return [min(own, key=lambda result: result["seconds"]) for own in zip(*results)]


def fixed_steps(cells: int, steps: int) -> dict[str, float]:
    step = 1 / (STEPS_PER_CELL * cells)
    return {"control": FIXED, "step": step, "end": steps * step}


def stiff_steps(cells: int, steps: int, **options: float) -> Result:
    return run("stiff", cells=cells, whole=1, **fixed_steps(cells, steps), **options)


def nanoseconds(result: Result) -> float:
    """For one cell and one stage."""
    return 1e9 * result["seconds"] / (result["cells"] * result["stages"])


def target(value: float, low: Optional[float] = None, high: Optional[float] = None) -> str:
    met = (low is None or value >= low) and (high is None or value <= high)
    return (f"at least {low}" if high is None else f"at most {high}") + ("" if met else ": MISSED")


def stiff_source(cells: int, **properties: Any) -> Any:
    source = simple.LamellaMultilayer(Problem="SM3", Threads=1)
    settings = {"Origin": -5, "FirstWidth": 0.5, "SecondWidth": 0.5, "Mesh": "Uniform Space",
                "NumberOfCells": cells, "StepControl": "Fixed",
                "TimeStep": 1 / (STEPS_PER_CELL * cells), **properties}
    for name, value in settings.items():
        setattr(source.Problem, name, value)
    source.UpdatePipeline(0)
    return source


def time_plugin(source: Any, times: list[float]) -> tuple[float, float]:
    """Seconds to show those times, and the steps to the last."""
    began = time.perf_counter()
    for moment in times:
        source.UpdatePipeline(moment)
    seconds = time.perf_counter() - began
    steps = source.GetClientSideObject().GetOutputDataObject(0).GetFieldData().GetArray("Steps")
    count = steps.GetTuple1(0)
    simple.Delete(source)
    return seconds, count


def solve() -> Rows:
    seconds = measure("solve", 65536)
    dptsv = seconds.pop("dptsv")
    yield "dptsv, 65 536 rows", f"{1e9 * dptsv / 65536:.2f} ns a row", ""
    for name, taken in seconds.items():
        widest = name == list(seconds)[-1]
        yield (f"Tridiagonal solve, {name}", f"{dptsv / taken:.1f} times faster",
               target(dptsv / taken, low=7) if widest else "")


def stage() -> Rows:
    """Every cell is solved in every step, so that skipping quiet cells does not count."""
    cells = 20000
    available = measure("solve", cells)
    dptsv = 1e9 * available.pop("dptsv") / cells
    stack: dict[str, float] = {"mesh": UNIFORM_SPACE, "cells": 5000}
    cases: list[tuple[str, str, dict[str, float], Optional[float]]] = [
        ("planar stiffened gas", "stiff", {"cells": 5000}, 1.1),
        ("the same, fixed steps", "stiff", {"cells": cells, **fixed_steps(cells, 1000)}, None),
        ("the same, Implicit Filtered", "stiff",
         {"cells": cells, "scheme": 0, **fixed_steps(cells, 1000)}, None),
        ("Mie-Grueneisen, strength and spall", "plates", stack, 2),
        ("sphere", "sphere", {"cells": 5000}, 1.5),
        ("JWL and water", "products", stack, 3)]
    for name in reversed(available):
        results = in_turns(*(partial(run, problem, whole=problem in ("stiff", "sphere"),
                                     instructions=INSTRUCTIONS[name], **options)
                             for _, problem, options, _ in cases),
                           rounds=5 if name == list(available)[-1] else 1)
        for (title, _, _, most), result in zip(cases, results):
            cost = nanoseconds(result)
            yield (f"Stage, {title}, {name}",
                   f"{cost / dptsv:.2f} dptsv ({cost:.1f} ns a cell, "
                   f"{result['iterations'] / result['stages']:.2f} solves)",
                   target(cost / dptsv, high=most) if most and name == list(available)[-1] else "")


def coarsest_to(problem: str, error: float, sizes: range, **options: float) -> Job:
    """The run with the fewest cells that meets the error."""
    for cells in sizes:
        result = run(problem, cells=cells, error=1, **options)
        if result["error"] <= error:
            return partial(run, problem, cells=cells, error=1,
                           repeats=1 if result["seconds"] > 0.2 else 5, **options)
    raise RuntimeError(f"{problem} with {options} never reaches an error of {error}.")


def describe(result: Result) -> str:
    return (f"{1e3 * result['seconds']:.1f} ms ({result['cells']} cells, {result['steps']} steps, "
            f"error {result['error']:.2e})")


def race() -> Rows:
    sizes = range(1000, 5000, 100)
    tolerances = (5e-4, 7e-4, 1e-3, 1.4e-3)
    results = in_turns(
        *(coarsest_to("stiff", 2e-3, sizes, acoustic=acoustic, **EXPLICIT) for acoustic in (0, 1)),
        *(coarsest_to("stiff", 2e-3, sizes, scheme=scheme, tolerance=tolerance)
          for scheme in sorted(SCHEMES.values()) for tolerance in tolerances))
    explicit = {"exact": results.pop(0), "acoustic": results.pop(0)}
    for name, result in explicit.items():
        yield f"Stiff benchmark to 2e-3, Explicit, {name}", describe(result), ""
    for name, scheme in SCHEMES.items():
        result = min(results[scheme * len(tolerances):(scheme + 1) * len(tolerances)],
                     key=lambda r: r["seconds"])
        yield f"Stiff benchmark to 2e-3, {name}", describe(result), ""
        for solver, least in (("exact", 60), ("acoustic", 30)):
            ratio = explicit[solver]["seconds"] / result["seconds"]
            yield (f"  against Explicit, {solver}", f"{ratio:.1f} times faster",
                   target(ratio, least) if scheme == 1 else "")
    for problem in ("Sod", "Toro4"):
        sizes = range(500, 8000, 100)
        rival, result = in_turns(coarsest_to(problem, 1e-3, sizes, acoustic=1, **EXPLICIT),
                                 coarsest_to(problem, 1e-3, sizes, scheme=1, control=1))
        ratio = result["seconds"] / rival["seconds"]
        yield f"{problem} to 1e-3, Explicit, acoustic", describe(rival), ""
        yield f"{problem} to 1e-3, Implicit Conservative", describe(result), ""
        yield "  over Explicit", f"{ratio:.2f}", target(ratio, high=1.2)


def fastest_collapse(**options: float) -> Result:
    """Over geometric meshes. One counts if the next finer one, too, has the least radius."""
    best: Result = {"seconds": float("inf")}
    for first, gas_share in itertools.product((1e-2, 1e-3, 1e-4, 1e-5), (0.05, 0.2)):
        passed: Optional[Result] = None
        for cells in (40, 60, 90, 135, 200, 300, 450, 680, 1000):
            mesh = {"first": first, "cells": cells, "gas": round(gas_share * cells), **options}
            result = run("bubble", error=1, **mesh)
            if result["error"] > 0.03:
                passed = None
            elif passed:
                best = min(best, passed, key=lambda r: r["seconds"])
                break
            else:
                passed = result
            if (passed or result)["seconds"] > min(best["seconds"], 10):
                break
    return best


def bubble() -> Rows:
    rival = fastest_collapse(acoustic=1, **EXPLICIT)
    result = fastest_collapse()
    ratio = rival["seconds"] / result["seconds"]
    yield "Strong collapse to 3% in least radius, Explicit", describe(rival), ""
    yield "Strong collapse to 3% in least radius, Implicit Conservative", describe(result), ""
    yield "  against Explicit", f"{ratio:.0f} times faster", target(ratio, 100)
    yield "  on the automatic mesh", describe(run("bubble", error=1, repeats=3)), ""


def automatic() -> Rows:
    for problem in ("Sod", "AirWater", "plates", "bubble", "plate_under_water"):
        result = run(problem, mesh=4, scheme=1, control=1, again=1,
                     repeats=20 if problem == "Sod" else 2)
        ratio = result["seconds"] / result["again"]
        yield (f"Automatic over one run on its mesh, {problem}",
               f"{ratio:.2f} ({result['seconds']:.3f} s, {result['cells']} cells)",
               target(ratio, high=1.6))
    result, uniform = in_turns(
        partial(run, "plate_under_water", error=1),
        coarsest_to("plate_under_water", 0.03, range(6000, 30000, 1000), mesh=UNIFORM_SPACE),
        rounds=2)
    ratio = result["seconds"] / uniform["seconds"]
    yield "Plate under water to 3%, Automatic", describe(result), ""
    yield "Plate under water to 3%, Uniform Space", describe(uniform), ""
    yield "  Automatic over uniform", f"{ratio:.2f}", target(ratio, high=1)


def thread_gain(cells: int, steps: int, scheme: int = 1, team: int = 2) -> float:
    pairs = [[stiff_steps(cells, steps, scheme=scheme, threads=threads)["seconds"]
              for threads in (1, team)] for _ in range(4)]
    return min(one for one, _ in pairs) / min(two for _, two in pairs)


def threads() -> Rows:
    for name, scheme in SCHEMES.items():
        for cells, steps in ((250000, 600), (1000000, 150)):
            gain = thread_gain(cells, steps, scheme)
            yield f"Two threads, {cells} cells, {name}", f"{gain:.2f} times", target(gain, 1.6)
    # Timings of equal work differ by a few percent, so "never slower" is judged at 0.95.
    for cells in (1000, 10000, 40000):
        gain = thread_gain(cells, 40000000 // cells)
        yield f"Two threads, {cells} cells", f"{gain:.2f} times", target(gain, 0.95)
    # With the run itself that is two tasks a core, so its share is the same on whichever it lands.
    hogs = [subprocess.Popen(["sh", "-c", "while :; do :; done"])
            for _ in range(2 * len(os.sched_getaffinity(0)) - 1)]
    try:
        gains = {cells: thread_gain(cells, 50000000 // cells, team=0) for cells in (20000, 250000)}
    finally:
        for hog in hogs:
            hog.kill()
            hog.wait()
    for cells, gain in gains.items():
        yield f"Automatic, {cells} cells, busy cores", f"{gain:.2f} times", target(gain, 0.95)


def size() -> Rows:
    for name, scheme in SCHEMES.items():
        small = stiff_steps(40000, 40, scheme=scheme, checkpoints=0, repeats=5)
        large = stiff_steps(4000000, 40, scheme=scheme, checkpoints=0)
        ratio = nanoseconds(large) / nanoseconds(small)
        yield (f"Cost a cell at 4 million over 40 000, {name}",
               f"{ratio:.2f} ({nanoseconds(large):.1f} ns)", target(ratio, high=3))
        memory = large["bytes"] / large["cells"]
        yield f"Memory, {name}", f"{memory:.0f} bytes a cell", target(memory, high=300)
    for geometry, name in ((0, "planar"), (2, "spherical")):
        result = run("plates", mesh=UNIFORM_SPACE, cells=2000000, checkpoints=0, geometry=geometry,
                     whole=1, control=FIXED, step=1e-12, end=5e-12)
        memory = result["bytes"] / result["cells"]
        yield f"Memory, all physics, {name}", f"{memory:.0f} bytes a cell", target(memory, high=400)


def frames() -> Rows:
    cells, steps, count = 20000, 1000, 100
    end = steps / (STEPS_PER_CELL * cells)
    times = [end * frame / (count - 1) for frame in range(1, count)]
    pairs = [(time_plugin(stiff_source(cells, EndTime=end), times)[0],
              run("stiff", cells=cells, scheme=0, frames=count,
                  **fixed_steps(cells, steps))["seconds"]) for _ in range(5)]
    extra = 100 * (min(plugin for plugin, _ in pairs) / min(bare for _, bare in pairs) - 1)
    yield ("Plugin over the library, 100 frames in 1000 steps", f"{extra:.1f}%",
           target(extra, high=15))
    result = stiff_steps(100000, 2000, back=100)
    share = result["slowest_back"] / result["seconds"]
    yield ("Slowest of 98 earlier frames, 100 000 cells", f"{share:.3f} of the run",
           target(share, high=0.05))


def largest() -> Rows:
    for problem, cells, cfl in (("SM3", 4000000, 1e9), ("SM4", 400000, 100)):
        result = run(problem, cells=cells, cfl=cfl, threads=0)
        yield (f"{problem}, {cells} cells, CFL {cfl:g}, all threads",
               f"{result['seconds']:.1f} s, {result['steps']} steps, {result['bytes'] / 2**20:.0f} "
               f"MiB, energy drift {result['drift']:.1e}", "")


def ranks() -> Rows:
    gain = sweep_ranks.measure()["speedup"]
    yield "Sweep of 200 cases, two MPI ranks", f"{gain:.2f} times", target(gain, 1.7)


SECTIONS: dict[str, Callable[[], Rows]] = {
    section.__name__: section
    for section in (solve, stage, race, bubble, automatic, threads, size, frames, largest, ranks)}


def main(names: list[str]) -> None:
    unknown = [name for name in names if name not in SECTIONS]
    if unknown:
        sys.exit(f"There is no section {unknown[0]!r}; choose from {', '.join(SECTIONS)}.")
    os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| Measure | Result | Target |\n|---|---|---|", file=sys.__stdout__)
        for name in names or SECTIONS:
            for row in SECTIONS[name]():
                print("| " + " | ".join(row) + " |", file=sys.__stdout__, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

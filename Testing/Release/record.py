"""Records a release for test_release.py: its interface, and the trace, state file and results of
a sitting in the GUI. Run it once with that release's plugin; the argument is the new folder."""
import json
import shutil
import sys
import tempfile
from pathlib import Path

TESTING = Path(__file__).resolve().parents[1]
sys.path += [str(TESTING / part) for part in ("Pipelines", "GUI", "Release")]

import interface  # noqa: E402
from driver import FIELDS, PRESET_FIELDS, Session  # noqa: E402

SAVE = """
import json, support
from paraview import simple, smtrace
open("trace.txt", "w").write(smtrace.stop_trace())
simple.SaveState("state.pvsm")
means = {name: {array: float(abs(values).mean())
                for array, values in support.arrays(support.output(source, 0.1)).items()
                if array.startswith(("Density", "Pressure", "PeakPressure", "Position"))
                and not array.endswith(("Difference", "L1", "L2", "Linf"))}
         for (name, _), source in simple.GetSources().items()}
json.dump(means, open("means.json", "w"), indent=1, sort_keys=True)
"""


def sit(gui):
    gui.python("from paraview import smtrace; smtrace.start_trace()")
    gui.menu("menuSources/Lamella", "LamellaRiemannProblem")
    gui.choose_preset("Lax")
    gui.type(f"{PRESET_FIELDS}/LeftDensity", 0.6)
    gui.apply()
    gui.menu("menuSources/Lamella", "LamellaMultilayer")
    gui.choose_preset("SM2")
    gui.type(f"{PRESET_FIELDS}/NumberOfCells", 400)
    gui.apply()
    gui.menu("menuSources/Lamella", "LamellaLayerStack")
    gui.choose(f"{FIELDS}/LeftBoundary", "Velocity")
    gui.type(f"{FIELDS}/LeftBoundaryValue", 0.7)
    gui.apply()
    gui.menu("menuSources/Lamella", "LamellaSweep")
    gui.type(f"{FIELDS}/EndTime", 0.5)
    gui.apply()
    for name in ("LamellaEvolve", "LamellaGauges", "LamellaSpaceTime"):
        gui.python("from paraview import simple\n"
                   "simple.SetActiveSource(simple.FindSource('LamellaLayerStack1'))")
        gui.menu("menuFilters/Lamella", name)
        gui.apply()
    gui.python(SAVE)
    gui.run()


target = Path(sys.argv[1])
target.mkdir(exist_ok=True)
lines = [f"{json.dumps(name)}: {json.dumps(facts)}" for name, facts in interface.describe().items()]
(target / "interface.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
with tempfile.TemporaryDirectory() as folder:
    sit(Session(Path(folder)))
    for made in ("trace.txt", "state.pvsm", "means.json"):
        shutil.copy(Path(folder) / made, target)

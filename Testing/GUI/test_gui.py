"""One sitting in ParaView's window: create, edit, apply, play, cancel a run, and replay the
recorded trace."""
import pickle

from paraview import simple

import support
from driver import FIELDS, PRESET_FIELDS, Session

SAVE_RESULTS = """
import pickle, support
from paraview import simple, smtrace
open("trace.py", "w").write(smtrace.stop_trace())
simple.FindSource("LamellaRiemannProblem1").UpdatePipeline(0.4)  # hidden by its filter
results = {}
for (name, _), source in simple.GetSources().items():
    assert source.LastError == "", source.LastError
    results[name] = support.arrays(source.GetClientSideObject().GetOutputDataObject(0))
    shown = [view for view in simple.GetViews()
             for display in [simple.servermanager.GetRepresentation(source, view)]
             if display and (display.Visibility or name == "LamellaRiemannProblem1")]
    results[name + " views"] = [view.GetXMLName() for view in shown]
results["time"] = simple.GetTimeKeeper().Time
results["modes"] = [str(view.InteractionMode) for view in simple.GetRenderViews()]
pickle.dump(results, open("results.pickle", "wb"))
"""

HOLD_CANCEL_KEYS = """
import subprocess
from paraview import simple
subprocess.run(["xdotool", "keydown", "ctrl+shift"], check=True)
endless = simple.LamellaLayerStack(NumberOfCells=20000, EndTime=1e6, StepControl="CFL", CFL=0.1,
                                   MaximumSteps=1000000000, LeftBoundary="Wall")
endless.UpdatePipeline(1e3)
subprocess.run(["xdotool", "keyup", "ctrl+shift"], check=True)
assert "cancelled" in endless.LastError, endless.LastError
"""


class Window(support.TestCase):
    def create_and_edit(self, gui):
        gui.menu("menuSources/Lamella", "LamellaRiemannProblem")
        gui.choose_preset("Lax")
        gui.check(f"{PRESET_FIELDS}/LeftDensity/DoubleLineEdit0", "text", "0.445")
        gui.type(f"{PRESET_FIELDS}/LeftDensity", 0.6)
        gui.type(f"{PRESET_FIELDS}/EndTime", 0.12)
        gui.type(f"{FIELDS}/NumberOfFrames", 3)
        gui.apply()

        gui.menu("menuSources/Lamella", "LamellaMultilayer")
        gui.choose_preset("SM2")
        gui.type(f"{PRESET_FIELDS}/NumberOfCells", 400)
        gui.type(f"{PRESET_FIELDS}/EndTime", 0.12)
        gui.type(f"{FIELDS}/NumberOfFrames", 3)
        gui.apply()

        gui.menu("menuSources/Lamella", "LamellaLayerStack")
        gui.choose(f"{FIELDS}/LeftBoundary", "Velocity")
        gui.check(f"{FIELDS}/LeftBoundaryValue", "visible", "true")
        gui.type(f"{FIELDS}/LeftBoundaryValue", 0.7)
        gui.type(f"{FIELDS}/NumberOfCells", 200)
        gui.type(f"{FIELDS}/NumberOfFrames", 3)
        gui.apply()
        gui.type(f"{FIELDS}/EndTime", 0.4)
        gui.apply()

        gui.menu("menuSources/Lamella", "LamellaSweep")
        gui.type(f"{FIELDS}/NumberOfCells", 100)
        gui.event(f"{FIELDS}/Ranges/Ranges", "set_string", "Width2 = 0.1 to 0.3 in 3")
        gui.apply()

        for name, source in (("LamellaEvolve", "LamellaRiemannProblem1"),
                             ("LamellaGauges", "LamellaLayerStack1"),
                             ("LamellaSpaceTime", "LamellaLayerStack1")):
            gui.python("from paraview import simple\n"
                       f"simple.SetActiveSource(simple.FindSource('{source}'))")
            gui.menu("menuFilters/Lamella", name)
            if name == "LamellaEvolve":
                gui.type(f"{FIELDS}/NumberOfFrames", 2)
            gui.apply()

    def test_a_sitting_and_its_trace(self):
        gui = Session(self.folder)
        gui.python("from paraview import smtrace; smtrace.start_trace()")
        self.create_and_edit(gui)
        gui.play()
        gui.python(SAVE_RESULTS)
        gui.python(HOLD_CANCEL_KEYS)
        log = gui.run().stdout
        complaints = [line for line in log.splitlines() if "ERR|" in line or "warning:" in line]
        self.assertEqual([line for line in complaints if "cancelled" not in line], [])

        seen = pickle.loads((self.folder / "results.pickle").read_bytes())
        self.assertEqual(seen["time"], 0.4)
        self.assertEqual(seen["LamellaMultilayer1"]["Density"].size, 400)
        self.assertEqual(list(seen["LamellaSweep1"]["Width2"]), [0.1, 0.2, 0.3])
        self.assertAlmostEqual(seen["LamellaLayerStack1"]["X"][0], 0.7 * 0.4)
        for name in ("LamellaRiemannProblem1", "LamellaLayerStack1"):
            self.assertEqual(seen[name + " views"], ["XYChartView"])
        self.assertEqual(seen["LamellaGauges1 views"], ["LamellaHistoryView"])
        self.assertEqual(seen["LamellaSpaceTime1 views"], ["RenderView"])
        self.assertIn("'2D'", seen["modes"])

        exec((self.folder / "trace.py").read_text(), {"__name__": "trace"})
        self.assertEqual(simple.GetTimeKeeper().Time, 0.4)
        replayed = {name: source for (name, _), source in simple.GetSources().items()}
        self.assertEqual(len(replayed), 7)
        for name, source in replayed.items():
            with self.subTest(name):
                self.assert_same_bits(support.arrays(support.output(source, 0.4)), seen[name])


support.main()

"""In ParaView's window: typing a stack, and choosing it as the base of a sweep."""
import support
from driver import FIELDS, Session

CHECK = """
import support
from paraview import simple
shot, sweep = map(simple.FindSource, ["LamellaExperiment1", "LamellaSweep1"])
assert "Layer 1: air, 2 m" in shot.Summary, shot.Summary
assert sweep.Base == shot and sweep.LastError == "", sweep.LastError
peaks = support.arrays(support.output(sweep))["PeakPressure"]
assert 2e5 < peaks[0] < peaks[1], peaks
"""


class Experiment(support.TestCase):
    def test_a_typed_stack_is_the_base_of_a_sweep(self):
        gui = Session(self.folder)
        gui.menu("menuSources/Lamella", "LamellaExperiment")
        gui.event(f"{FIELDS}/Stack/Stack", "set_string", "He 1 m 5 bar\nair 2 m")
        gui.choose(f"{FIELDS}/Mesh", "Uniform Space")
        gui.type(f"{FIELDS}/NumberOfCells", 200)
        gui.apply()
        gui.menu("menuSources/Lamella", "LamellaSweep")
        gui.event(f"{FIELDS}/Base/1QComboBox0", "activated", "LamellaExperiment1")
        gui.event(f"{FIELDS}/Ranges/Ranges", "set_string", "Pressure0 = 5, 10 bar")
        gui.apply()
        gui.python(CHECK)
        gui.run()


support.main()

"""LamellaCompare in ParaView's window: its two inputs, its array menus and its summary."""
import support
from driver import FIELDS, Session

CREATE = """
from paraview import simple
simple.LamellaLayerStack(registrationName="fixed", Scheme="Eulerian", NumberOfCells=100)
simple.UpdatePipeline()
simple.LamellaLayerStack(registrationName="moving", NumberOfCells=100)
simple.UpdatePipeline()
"""

CHECK = """
from paraview import simple
comparison = simple.GetActiveSource()
assert comparison.Reference == simple.FindSource("fixed"), comparison.Reference
assert "Pressure against PeakPressure" in comparison.Summary, comparison.Summary
assert "Density against Density" in comparison.Summary, comparison.Summary
shown = simple.GetDisplayProperties(comparison).SeriesVisibility
assert sorted(shown) == ["Pressure", "ReferencePressure"], shown
"""

RECORD = """
from paraview import simple
run = simple.LamellaLayerStack(NumberOfCells=100, LeftBoundary="Pressure",
                               LeftBoundaryFile="record.tab")
simple.LamellaGauges(run, registrationName="gauge", Interfaces=[0])
simple.UpdatePipeline()
simple.OpenDataFile("record.tab")
simple.UpdatePipeline()
simple.SetActiveSource(simple.FindSource("gauge"))
"""

CHECK_RECORD = """
from paraview import simple
comparison = simple.GetActiveSource()
assert "Compared along time" in comparison.Summary, comparison.Summary + comparison.LastError
assert simple.GetDisplayProperties(comparison).XArrayName == "Time"
"""

DIALOG = "pqClientMainWindow/SelectInputDialog"


class Window(support.TestCase):
    def test_choose_the_reference_and_an_array(self):
        gui = Session(self.folder)
        gui.python(CREATE)
        gui.menu("menuFilters/Lamella", "LamellaCompare")
        gui.event(f"{DIALOG}/buttonFrame/Reference", "set_boolean", "true")
        gui.event(f"{DIALOG}/pipelineView", "currentChanged", "/0/0|0")
        gui.event(f"{DIALOG}/buttonBox/1QPushButton0", "activate")
        gui.choose(f"{FIELDS}/ReferencePressureArray", "PeakPressure")
        gui.apply()
        gui.python(CHECK)
        gui.run()

    def test_a_gauge_against_a_record_is_drawn_against_time(self):
        (self.folder / "record.tab").write_text("# t p\n0 1\n0.1 2\n0.2 1.5\n0.35 1.5\n")
        gui = Session(self.folder)
        gui.python(RECORD)
        gui.menu("menuFilters/Lamella", "LamellaCompare")
        gui.event(f"{DIALOG}/buttonFrame/Reference", "set_boolean", "true")
        gui.event(f"{DIALOG}/pipelineView", "currentChanged", "/0/1|0")
        gui.event(f"{DIALOG}/buttonBox/1QPushButton0", "activate")
        gui.apply()
        gui.python(CHECK_RECORD)
        gui.run()


if __name__ == "__main__":
    support.main()

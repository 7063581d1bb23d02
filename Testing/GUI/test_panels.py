"""The Properties panel, and ParaView's commands on Lamella's proxies."""
import re

import numpy as np
from paraview import simple

import support
from driver import FIELDS, PANEL, PRESET_FIELDS, SCROLLED, WINDOW, Session


def the_table_refuses_what_is_no_number(gui):
    gui.create("LayerStack")
    gui.type(f"{FIELDS}/NumberOfCells", 200)
    gui.type(f"{FIELDS}/NumberOfFrames", 3)
    gui.check(f"{FIELDS}/Layers/Table", "rowCount", "6")
    gui.check_in_sight("Layers", "EndTime", "LeftBoundary", "RightBoundary")
    gui.type_cell("Layers", 5, 1, "3e8 Pa")
    gui.apply()
    gui.check_in_sight("LastError")
    gui.python("""
        same(simple.GetActiveSource().LastError, 'Layers, layer 1: Stiffness is "3e8 Pa". '
             "Write a plain number, such as 12.5 or 3e8, without a unit.")
        """)
    gui.type_cell("Layers", 5, 1, "0")
    gui.type_cell("Layers", 1, 2, "12,5")
    gui.apply()
    gui.python("""assert 'layer 2: Density is "12,5"' in simple.GetActiveSource().LastError""")


def the_table_and_the_solver_agree_on_the_layer(gui):
    gui.type_cell("Layers", 1, 2, "-1")
    gui.apply()
    gui.python("""assert "layer 2" in simple.GetActiveSource().LastError.lower()""")
    gui.type_cell("Layers", 1, 2, "0.25")
    gui.apply()
    gui.python("""
        stack = simple.GetActiveSource()
        same((stack.LastError, stack.Layers[13]), ("", 0.25))
        same(list(curves(simple.GetActiveView())), ["Pressure"])
        """)


def save_data_gives_a_useful_table_and_a_stored_run(gui):
    for name in "cells.csv", "run1.lamella.h5":
        gui.menu("menu_File", "actionFileSaveData")
        gui.event(f"{WINDOW}/FileSaveDialog", "filesSelected", gui.folder / name)
        gui.event("WriterSettingsDialog/widget/OKButton", "activate")
    gui.python("""simple.SaveData("run2.lamella.h5", simple.LamellaLayerStack(NumberOfFrames=2))""")


def a_group_of_files_opens_each_and_a_run_continues(gui):
    gui.menu("menu_File", "actionFileOpen")
    gui.event(f"{WINDOW}/FileOpenDialog", "filesSelected", gui.folder / "run..lamella.h5")
    gui.type(f"{FIELDS}/ContinueTo", 0.7)
    gui.apply()
    gui.play()
    gui.python("""
        same(sorted(curves(simple.GetActiveView())),
             [f"{name}: Pressure"
              for name in ("LamellaLayerStack1", "run1.lamella.h5", "run2.lamella.h5")])
        same(simple.GetTimeKeeper().Time, 0.7)
        solved, stored = map(simple.FindSource, ["LamellaLayerStack2", "run2.lamella.h5"])
        solved.EndTime = 0.7
        for time in 0.35, 0.7:
            first, second = (support.arrays(support.output(run, time)) for run in (solved, stored))
            assert (first["Pressure"] == second["Pressure"]).all()
        """)


def a_refused_first_apply_is_shown_once_corrected(gui):
    gui.create("Experiment")
    gui.check_in_sight("Stack", "EndTime", "LeftBoundary", "RightBoundary", "Geometry")
    gui.type_stack("He 1 m 5 bar\naiir 2 m")
    gui.choose(f"{FIELDS}/Mesh", "Uniform Space")
    gui.type(f"{FIELDS}/NumberOfCells", 200)
    gui.apply()
    gui.check_in_sight("LastError")
    gui.python("""assert "aiir" in simple.GetActiveSource().LastError""")
    gui.type_stack("He 1 m 5 bar\nair 2 m")
    gui.apply()
    gui.python("""assert "LamellaExperiment1: Stress" in curves(simple.GetActiveView())""")
    gui.check(f"{FIELDS}/LastError", "visible", "false")
    gui.check_in_sight("Summary", share=0.25)


def a_typed_stack_is_the_base_of_a_sweep(gui):
    gui.create("Sweep")
    gui.event(f"{FIELDS}/Base/1QComboBox0", "activated", "LamellaExperiment1")
    gui.event(f"{FIELDS}/Ranges/Ranges", "set_string", "Pressure0 = 5, 10 bar")
    gui.apply()
    gui.python("""
        same(simple.GetActiveView().GetXMLName(), "SpreadSheetView")
        peaks = support.arrays(support.output(simple.GetActiveSource()))["PeakPressure"]
        assert 2e5 < peaks[0] < peaks[1], peaks
        start_again()
        """)


def undo_and_restore_defaults_reach_the_preset(gui):
    gui.create("RiemannProblem")
    gui.type(f"{FIELDS}/NumberOfFrames", 3)
    gui.apply()
    gui.event(f"{WINDOW}/VCRToolbar/actionVCRLastFrame", "activate")
    gui.choose_preset("Lax")
    gui.apply()
    gui.menu("menu_Edit", "actionEditUndo")
    gui.python("""
        tube = simple.GetActiveSource()
        same(tube.Problem.GetXMLName(), "Sod")
        same(simple.GetTimeKeeper().TimestepValues[:], [0, 0.125, 0.25])
        simple.Render()
        data = tube.GetClientSideObject().GetOutput()
        shown = data.GetInformation().Get(data.DATA_TIME_STEP())
        same({simple.GetAnimationScene().AnimationTime, simple.GetTimeKeeper().Time}, {shown})
        """)
    gui.type(f"{PRESET_FIELDS}/LeftDensity", 2.0)
    gui.apply()
    gui.event(f"{SCROLLED}/PropertiesButtons/PropertiesRestoreDefaults", "activate")
    gui.check(f"{PRESET_FIELDS}/LeftDensity/DoubleLineEdit0", "text", "1")
    gui.apply()
    gui.python("""
        same(support.arrays(support.output(simple.GetActiveSource(), 0))["Density"][0], 1)
        """)


def undo_and_redo_survive_the_gauges_spreadsheet(gui):
    gui.create("Gauges")
    gui.apply()
    gui.undo_and_redo()
    gui.python("""
        same(list(views()), ["LamellaHistoryView", "SpreadSheetView", "XYChartView"])
        same(len(curves(views()["LamellaHistoryView"])), 3)
        start_again()
        """)


def compare_takes_a_reference_and_an_array(gui):
    (gui.folder / "record.tab").write_text("# t p\n0 1\n0.1 2\n0.2 1.5\n0.35 1.5\n")
    gui.python("""
        simple.OpenDataFile("record.tab").UpdatePipeline()
        for name, scheme in ("fixed", "Eulerian"), ("moving", "Implicit Conservative"):
            simple.LamellaLayerStack(registrationName=name, Scheme=scheme, NumberOfCells=100)
            simple.UpdatePipeline()
        """)
    gui.create("Compare")
    gui.choose_reference(1)
    gui.choose(f"{FIELDS}/ReferencePressureArray", "PeakPressure")
    gui.apply()
    gui.python("""
        comparison = simple.GetActiveSource()
        same(comparison.Reference, simple.FindSource("fixed"))
        assert "Pressure against PeakPressure" in comparison.Summary, comparison.Summary
        assert "Density against Density" in comparison.Summary, comparison.Summary
        same(sorted(curves(simple.GetActiveView())), ["Pressure", "ReferencePressure"])
        """)


def a_gauge_against_a_record_is_drawn_against_time(gui):
    gui.python("""
        run = simple.LamellaLayerStack(NumberOfCells=100, LeftBoundary="Pressure",
                                       LeftBoundaryFile="record.tab")
        simple.LamellaGauges(run, Interfaces=[0]).UpdatePipeline()
        """)
    gui.create("Compare")
    gui.choose_reference(0)
    gui.apply()
    gui.python("""
        assert "Compared along time" in simple.GetActiveSource().Summary
        same([view.BottomAxisTitle for view in simple.GetViews()], ["Position", "Time"])
        """)


def the_help_button_opens_the_page(gui):
    if support.VERSION != (5, 13):  # whose help browser does not work with Qt 6
        gui.event(f"{PANEL}/Help", "activate")
        gui.check(f"{WINDOW}/pqHelpWindow/1QTextBrowser0", "documentTitle", "Lamella Compare")


class Panels(support.TestCase):
    def test_a_sitting_with_slips(self):
        gui = Session(self.folder)
        the_table_refuses_what_is_no_number(gui)
        the_table_and_the_solver_agree_on_the_layer(gui)
        save_data_gives_a_useful_table_and_a_stored_run(gui)
        a_group_of_files_opens_each_and_a_run_continues(gui)
        a_refused_first_apply_is_shown_once_corrected(gui)
        a_typed_stack_is_the_base_of_a_sweep(gui)
        undo_and_restore_defaults_reach_the_preset(gui)
        undo_and_redo_survive_the_gauges_spreadsheet(gui)
        compare_takes_a_reference_and_an_array(gui)
        a_gauge_against_a_record_is_drawn_against_time(gui)
        the_help_button_opens_the_page(gui)
        complaints = gui.complaints()
        self.assertEqual([line for line in complaints if not re.search("ayer [12]|aiir", line)], [])

        cells = np.genfromtxt(self.folder / "cells.csv", delimiter=",", names=True, deletechars='"')
        self.assertEqual(cells["Pressure"].size, 200)
        stored = simple.OpenDataFile(str(self.folder / "run1.lamella.h5"))
        positions = support.arrays(support.output(stored, 0))["Position"]
        np.testing.assert_allclose(cells["Position"], positions, rtol=1e-11)
        self.assertTrue((self.folder / "run1.lamella.xmf").exists())


support.main()

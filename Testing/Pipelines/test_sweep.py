"""LamellaSweep: its table, its agreement with LamellaGauges, two MPI ranks, and resuming."""
import csv
import signal

import numpy as np
from paraview import simple

import support
from support import arrays, output

STUDY = dict(NumberOfCells=100, Ranges="Width2 = -1, 0.1, 0.2\nPressure0 = 1.5 to 3 in 20")

# The first update finds the journal unusable on rank 0 alone; no rank may be left waiting.
JOB = f"""
import os, signal, sys
from paraview import simple
journal, table = sys.argv[1:]
sweep = simple.LamellaSweep(**{STUDY}, Threads=1, JournalFile=journal + "/none")
sweep.UpdatePipeline()
assert "cannot be opened" in sweep.LastError, sweep.LastError
sweep.JournalFile = journal
def kill_halfway(algorithm, event):
    if table == "kill.csv" and 0.4 < algorithm.GetProgress() < 1:
        os.kill(os.getpid(), signal.SIGKILL)
sweep.GetClientSideObject().AddObserver("ProgressEvent", kill_halfway)
simple.SaveData(table, sweep, Precision=17, UseScientificNotation=1)
"""


def texts(table, name):
    column = table.GetColumnByName(name)
    return [column.GetValue(row) for row in range(column.GetNumberOfValues())]


def rows_without_timings(path):
    with open(path, newline="") as file:
        return [{**row, "SolveSeconds": None} for row in csv.DictReader(file)]


class Sweep(support.TestCase):
    def test_each_row_is_what_a_gauge_on_that_stack_reads(self):
        self.allow_notes("rows are too few")
        for gauge, place in [("Interface", dict(Interfaces=[3])),
                             ("Particle", dict(Particles=[0.62])),
                             ("Position", dict(Positions=[0.62]))]:
            sweep = simple.LamellaSweep(NumberOfCells=200, Cases="Width2,Gamma2\n0.1,1.3\n0.2,1.5",
                                        Gauge=gauge, GaugePosition=0.62)
            table = arrays(output(sweep))
            for row in range(2):
                layers = list(sweep.Layers)
                layers[12], layers[16] = table["Width2"][row], table["Gamma2"][row]
                stack = simple.LamellaLayerStack(NumberOfCells=200, Layers=layers)
                read = arrays(output(simple.LamellaGauges(stack, **place), port=1))
                self.assertEqual(table["Steps"][row], arrays(support.last_frame(stack))["Steps"])
                for name in "PeakPressure", "Impulse", "ArrivalTime":
                    np.testing.assert_allclose(table[name][row], read[name], 3e-3, err_msg=name)
                if gauge != "Position":  # without frames between the steps, both read the same
                    ends = simple.LamellaGauges(stack, NumberOfTimes=2, **place)
                    for name in "PeakPressure", "Impulse":
                        np.testing.assert_allclose(table[name][row],
                                                   arrays(output(ends, port=1))[name], 1e-9)

    def test_materials_failures_and_a_spreadsheet_of_cases(self):
        self.allow_notes("too few cells")
        path = self.folder / "cases é.csv"
        path.write_text("Material1;Width1\r\ncopper;0,002\r\nepoxy;0,002\r\nair;-1\r\n", "utf-16")
        sweep = simple.LamellaSweep(LayersFile=str(support.ROOT / "Data/screen.csv"), EndTime=1e-4,
                                    NumberOfCells=200, CasesFile=str(path))
        table = output(sweep)
        self.assertEqual(texts(table, "Material1"), ["copper", "epoxy", "air"])
        self.assertEqual(texts(table, "Status"), ["OK", "OK", "Refused"])
        self.assertIn("width is -1", texts(table, "Message")[2])
        numbers = arrays(table)
        self.assertEqual((numbers["FailedCases"], numbers["ResumedCases"]), (1, 0))
        sweep.CasesFile = ""  # the front plate of the base stack is 2 mm of copper
        self.assertEqual(list(numbers["Impulse"] == arrays(output(sweep))["Impulse"]),
                         [True, False, False])

        sweep.CasesFile = str(path)
        sweep.UpdatePipeline()
        path.write_text("Material1,Width1\nepoxy,0.002\nspinel,0.002\n")
        sweep.Resume()
        self.assertEqual(arrays(output(sweep))["ResumedCases"], 1)
        sweep.Ranges = "Width9 = 1"
        self.assert_fails(sweep, "Ranges: Line 1: Width9 names no layer")
        sweep.Ranges = ""
        self.assertEqual(output(sweep).GetNumberOfRows(), 2)

    def test_a_killed_study_resumes_on_two_ranks_with_the_same_table(self):
        script, journal = self.folder / "job.py", self.folder / "journal.csv"
        script.write_text(JOB)
        job = support.pvbatch(script, journal, "kill.csv", check=False)
        self.assertEqual(job.returncode, -signal.SIGKILL, job.stdout)
        finished = journal.read_text()
        self.assertIn(finished.count("\n") - 1, range(24, 60))
        support.pvbatch(script, journal, self.folder / "two.csv", ranks=2)
        self.assertTrue(journal.read_text().startswith(finished))
        self.assertEqual(journal.read_text().count("\n") - 1, 60, "no case is solved twice")

        simple.SaveData(str(self.folder / "one.csv"), simple.LamellaSweep(**STUDY), Precision=17,
                        UseScientificNotation=1)
        one = rows_without_timings(self.folder / "one.csv")
        self.assertEqual([row["Status"] for row in one], ["Refused"] * 20 + ["OK"] * 40)
        self.assertEqual(rows_without_timings(self.folder / "two.csv"), one)


support.main()

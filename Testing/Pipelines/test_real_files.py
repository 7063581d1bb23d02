"""The output of other codes and instruments, with default settings, where that is at hand."""
import os
import unittest
from pathlib import Path

import numpy as np
from paraview import simple

import support
from support import arrays, output
from test_compare import compare
from test_table import READS_UNNAMED_COLUMNS, TableCase

RESULTS = Path(os.environ.get("LAMELLA_OTHER_RESULTS",
                              support.ROOT.parent / "shared" / "inputs" / "results"))
FLOW = ("Density", "Velocity", "Pressure")


def opened(name):
    return simple.OpenDataFile(str(RESULTS / name))


def table(name):
    return simple.LamellaTable(FileName=str(RESULTS / name))


def sod(left=0, densities=(1, 0.125), pressures=(1, 0.1), end=0.25, **properties):
    layers = [[0.5, rho, 0, p, 1.4, 0] for rho, p in zip(densities, pressures)]
    return simple.LamellaLayerStack(Layers=sum(layers, []), Origin=left, EndTime=end,
                                    LeftBoundary="Open", RightBoundary="Open", **properties)


@unittest.skipUnless(RESULTS.is_dir(), "set LAMELLA_OTHER_RESULTS to the folder of these files")
class RealFiles(TableCase):
    def assert_within(self, run, reference, time, percentages):
        """Each limit is the expected L1 difference, to its last digit, or better."""
        result = compare(run, reference, time)
        found = [100 * result[name + "L1"] for name in FLOW]
        np.testing.assert_array_less(found, np.add(percentages, 0.05))
        self.assertGreater(result["CoveredFraction"], 0.999)

    def assert_moving(self, data, speed):
        fastest = arrays(output(simple.LamellaEvolve(data), 0))["Velocity"].max()
        self.assertAlmostEqual(fastest / speed, 1, delta=0.03)

    def test_pluto(self):
        self.assert_within(sod(), opened("pluto_sod_t0.2.vtk"), 0.2, [0.4, 0.9, 0.3])
        self.assert_moving(opened("pluto_sod_t0.2.vtk"), 0.92745)

    def test_athena(self):
        for name in ("athena_sod_prim_t0.25.tab", "athena_sod_cons_t0.25.vtk"):
            self.assert_within(sod(-0.5), opened(name), 0.25, [0.5, 0.7, 0.3])
            self.assert_moving(opened(name), 0.92745)

    def test_castro_at_the_time_that_it_states(self):
        self.assert_within(sod(), table("castro_sod-exact.out"), 0, [0.5, 1.2, 0.5])

    def test_eilmer(self):
        run = sod(0, (0.999732, 0.124931), (1e5, 1e4), 6e-4)
        self.assert_within(run, table("eilmer_analytic.data"), 6e-4, [0.3, 1.0, 0.4])
        state = arrays(output(simple.LamellaEvolve(table("eilmer_analytic.data")), 0))
        np.testing.assert_allclose(state["X"][[0, -1]], [0, 1], atol=1e-12)

    def test_xyst(self):
        mesh = opened("xyst_sod.std.exo")
        result = compare(sod(), mesh, 1)
        whole = arrays(output(simple.IntegrateVariables(Input=mesh), result["ReferenceTime"]))
        self.assertAlmostEqual(result["ReferenceVelocity"] @ np.diff(result["X"])
                               / (whole["xvelocity"][0] / whole["Volume"][0]), 1, delta=0.01)
        gauge = simple.LamellaGauges(sod(), Positions=[0.9])
        history = compare(gauge, opened("xyst_sod_hist_range.p2.std"))
        self.assertLess(max(history["PressureL1"], history["DensityL1"]), 0.002)

    def test_a_measured_pressure_drives_an_end_and_compares_with_its_gauge(self):
        self.allow_notes("rows are too few")  # for the record's noise
        name = "stanshock_case1_last3000.csv"
        run = simple.LamellaExperiment(
            Stack="air 1 m 0.67 atm", Mesh="Uniform Space", NumberOfCells=400, EndTime=3e-3,
            LeftBoundary="Pressure", LeftBoundaryFile=str(RESULTS / name),
            LeftBoundaryTimeShift=-0.057)
        gauge = simple.LamellaGauges(run, Interfaces=[0])
        for record in (opened(name), table(name)):
            result = compare(gauge, record, TimeShift=-0.057)
            self.assertLess(result["PressureL1"], 0.005)
            self.assertAlmostEqual(result["ReferencePressurePeak"], 0.727546086 * 101325, 4)

    def test_tables_of_pandas_and_gnuplot(self):
        by_paraview = [opened("unnamed_column.csv")] if READS_UNNAMED_COLUMNS else []
        for data in (*by_paraview, table("unnamed_column.csv"), table("hash_header.dat")):
            self.assert_within(sod(), data, 0, [0, 0, 0])
            self.assertEqual(arrays(output(simple.LamellaEvolve(data), 0))["Pressure"][-1], 0.1)


support.main()

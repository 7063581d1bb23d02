"""LamellaCompare on the output of another solver, ECOGEN, where that is at hand."""
import os
import unittest
from pathlib import Path

import numpy as np
from paraview import simple

import support
from test_compare import NORMS, compare, tube

ECOGEN = Path(os.environ.get("LAMELLA_ECOGEN_DATA", support.ROOT.parent / "shared" / "eulerian"))


@unittest.skipUnless(ECOGEN.is_dir(), "set LAMELLA_ECOGEN_DATA to the folder of ECOGEN's results")
class Ecogen(support.TestCase):
    def setUp(self):
        super().setUp()
        self.allow_notes("Layer 0 is in tension")  # the paper's scheme undershoots in AK3

    def open(self, path):
        return simple.OpenDataFile(str(ECOGEN / path))

    def test_ak3_in_every_format(self):
        run = tube("AK3", 1000, EndTime=1.6e-4)
        text, binary = (compare(run, self.open(f"{name}/physical_time.pvd"), 1.5e-4)
                        for name in ("ecogen_water_air_1000", "ecogen_water_air_1000_binary"))
        path = str(ECOGEN / "ecogen_water_air_1000_columns/result_CPU0_TIME10.out")
        readers = (simple.CSVReader(FileName=[path], HaveHeaders=0, FieldDelimiterCharacters=" "),
                   simple.LamellaTable(FileName=path))
        rows = [compare(run, columns, text["ReferenceTime"], ReferenceDensityArray="Field 9",
                        ReferencePressureArray="Field 10", ReferenceVelocityArray="Field 12")
                for columns in readers]
        self.assertAlmostEqual(text["InputTime"], 1.50151e-4, 9)
        self.assertLess(text["PressureL1"], 0.02)
        for other in (binary, *rows):
            np.testing.assert_allclose([other[name] for name in NORMS],
                                       [text[name] for name in NORMS], rtol=1e-6)

    def test_frame_numbers_in_place_of_times(self):
        frames = self.open("ecogen_water_air_1000/collectionParaview.pvd")
        self.assertEqual(compare(tube("AK3"), frames, 1.5e-4)["ReferenceTime"], 0)
        self.assertIn("frame numbers", self.take_log())
        scaled = compare(tube("AK3", 1000), frames, 1.5e-4, TimeScale=1.5e-5)
        self.assertLess(scaled["PressureL1"], 0.02)

    def test_evolve_goes_on_from_its_volume_fractions(self):
        frames = self.open("ecogen_water_air_1000/physical_time.pvd")
        evolve = simple.LamellaEvolve(frames, InputTime=7.5e-5, EndTime=8e-5, SecondGamma=4.4,
                                      SecondStiffness=6e8)
        start = frames.TimestepValues[5]
        run = tube("AK3", 1000, EndTime=1.6e-4)
        self.assertLess(compare(evolve, run, 7.5e-5, TimeShift=-start)["PressureL1"], 0.02)

    def test_the_layers_on_a_shifted_domain(self):
        run = simple.LamellaLayerStack(
            Layers=[0.5, 1e4, 0, 10, 4.4, 1e8, 0.5, 10, 0, 10, 1.4, 0], Repeat=10, Origin=-5,
            PulseShape="Cosine", PulseCenter=0, PulseWidth=2.5, PulseAmplitude=100, EndTime=1.01,
            LeftBoundary="Wall", RightBoundary="Wall")
        reference = self.open("ecogen_layers_2000/physical_time.pvd")
        self.assertLess(compare(run, reference, 0, XShift=-5)["PressureL1"], 1e-4)
        result = compare(run, reference, 1, XShift=-5)
        self.assertEqual(result["CoveredFraction"], 1)
        gas = result["Stiffness"] == 0
        error = support.relative_l1(result["Pressure"][gas], result["ReferencePressure"][gas],
                                    np.diff(result["X"])[gas])
        self.assertLess(error, 0.04)


support.main()

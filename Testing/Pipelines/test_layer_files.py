"""Tables of layers and cases as users wrote them, where those are at hand."""
import os
import unittest
from pathlib import Path

import numpy as np
from paraview import simple

import support
from support import arrays, output

FILES = Path(os.environ.get("LAMELLA_LAYER_FILES",
                            support.ROOT.parent / "shared" / "inputs" / "layers"))
SOURCES = "LamellaExperiment", "LamellaLayerStack"
HELIUM = 8314.46 / 4.0026  # its gas constant


@unittest.skipUnless(FILES.is_dir(), "set LAMELLA_LAYER_FILES to the folder of these tables")
class LayerFiles(support.TestCase):
    def read(self, source, name, note=""):
        """Each layer's initial state, and the faces at both ends."""
        proxy = getattr(simple, source)(LayersFile=str(FILES / name), Mesh="Uniform Space",
                                        NumberOfCells=200, EndTime=1e-9)
        frame = arrays(output(proxy, 0))
        self.assertEqual(proxy.LastError, "")
        if note:
            self.assertIn(note, proxy.Notes)
            self.assertIn(note, self.take_log())
        else:
            self.assertEqual(proxy.Notes, "")
        first_cells = np.unique(frame["Layer"], return_index=True)[1]
        layers = {name: frame[name][first_cells] for name in ("Density", "Velocity", "Pressure")}
        return {**layers, "Width": np.diff(frame["X"][[*first_cells, -1]])}

    def assert_layers(self, layers, **expected):
        for name, values in expected.items():
            np.testing.assert_allclose(layers[name], values, 1e-3, 1e-9, err_msg=name)

    def test_a_driver_is_at_room_temperature_or_noted(self):
        for name in "driver.csv", "presstext.csv":
            self.assert_layers(self.read("LamellaExperiment", name), Pressure=[2e6, 1e5],
                               Density=[2e6 / (HELIUM * 293.15), 1.188])
            self.assert_layers(self.read("LamellaLayerStack", name, "keeps its density"),
                               Pressure=[2e6, 1e5], Density=[0.163, 1.2])

    def test_tables_are_read_as_they_were_meant(self):
        for source in SOURCES:
            for name, expected in {
                    "tempfull.csv": dict(Density=[2e6 / (HELIUM * 600), 1e5 / (287.05 * 300)]),
                    "veltext.csv": dict(Velocity=[500, 0], Width=[0.002, 0.01]),
                    "cells.csv": dict(Width=[0.005, 0.01]),
                    "gas.csv": dict(Width=[1, 3], Pressure=[1e6, 1e5], Density=[1.6, 1.2]),
                    "metals.csv": dict(Width=[0.005, 0.01, 0.003], Density=[2703, 1185, 7896]),
                    "xs.csv": dict(Width=[0.5, 0.5])}.items():
                with self.subTest(source=source, file=name):
                    self.assert_layers(self.read(source, name), **expected)

    def test_likely_slips_are_noted(self):
        for source in SOURCES:
            self.read(source, "speed.csv", "its own sound speed")
            self.read(source, "nounit.csv", "the density of copper is 8.9")

    def test_tables_of_cases_are_read(self):
        base = simple.LamellaExperiment(Stack="air 1 m\nwater 1 cm", Mesh="Uniform Mass",
                                        NumberOfCells=400, EndTime=1e-6)
        for name, widths in ("cases_sep.csv", [0.002]), ("cases_units.csv", [0.002, 0.005]):
            table = arrays(output(simple.LamellaSweep(Base=base, CasesFile=str(FILES / name))))
            self.assertEqual((list(table["Width1"]), set(table["Pressure0"])), (widths, {5e6}))
        self.take_log()  # such a mesh may be noted


support.main()

"""LamellaTable, and loads from files."""
import numpy as np
from paraview import simple

import support
from support import arrays, output

AIR = [1, 1.2, 0, 1e5, 1.4, 0]
READS_UNNAMED_COLUMNS = support.VERSION < (6, 0)  # 6.0 crashes on them, even without the plugin


class TableCase(support.TestCase):
    def write(self, text, name="table.dat"):
        (self.folder / name).write_text(text)
        return str(self.folder / name)

    def assert_notes(self, proxy, *phrases, time=None):
        proxy.UpdatePipeline(time)
        self.assertEqual(proxy.LastError, "")
        self.take_log()
        self.assertEqual(bool(proxy.Notes), bool(phrases), proxy.Notes)
        for phrase in phrases:
            self.assertIn(phrase, proxy.Notes)


class Reader(TableCase):
    def test_columns_keep_their_names_values_and_text(self):
        path = self.write("# 1:x(mm) 2:p(bar) 3:gas\n1.0D0 2 air\n2.0D0 3 helium\n")
        reader = simple.LamellaTable(FileName=path)
        table = output(reader)
        self.assertEqual({name: list(values) for name, values in arrays(table).items()},
                         {"x(mm)": [1, 2], "p(bar)": [2, 3]})
        self.assertEqual(table.GetColumnByName("gas").GetValue(1), "helium")
        self.assertEqual(len(reader.TimestepValues), 0)
        reader.ColumnNames = "r, q, what"
        self.assertEqual(set(arrays(output(reader))), {"r", "q"})
        self.write("5 6 a\n7 8 b\n")
        reader.Reload()
        self.assertEqual(list(arrays(output(reader))["q"]), [6, 8])

    def test_files_form_a_series_by_their_times_or_their_numbers(self):
        timed = [self.write(f"# t = {n} ms\nx p\n0 {n}\n1 0\n", f"a{20 - n}.dat")
                 for n in (3, 1, 12)]
        reader = simple.LamellaTable(FileName=timed)
        self.assertEqual(reader.TimestepValues[:], [1e-3, 3e-3, 12e-3])
        self.assertEqual([arrays(output(reader, t))["p"][0] for t in (0, 0.0029, 1)], [1, 3, 12])
        reader.FileName = sorted(self.write(f"x p\n0 {n}\n1 0\n", f"b{n}.dat") for n in (1, 2, 10))
        self.assertEqual([arrays(output(reader, t))["p"][0] for t in reader.TimestepValues],
                         [1, 2, 10])
        reader.FileName = [timed[0], reader.FileName[0]]
        self.assert_notes(reader, "b1.dat states no time")

    def test_faults_name_the_file_and_the_line(self):
        reader = simple.LamellaTable()
        self.assert_fails(reader, "FileName is empty")
        reader.FileName = self.write("x p\n0 1\n1 2\n2\n")
        self.assert_fails(reader, "table.dat: Line 4")
        reader.FileName = self.write("x p\n0 1\n1 2\nend\n", "other.dat")
        self.assert_notes(reader, "Line 4")

    def test_it_takes_no_ending_from_another_reader(self):
        definitions = simple.servermanager.ProxyManager().GetProxyDefinitionManager()
        entries = definitions.NewSingleGroupIterator("sources")
        entries.UnRegister(None)
        entries.GoToFirstItem()
        endings = {}
        while not entries.IsDoneWithTraversal():
            hints = entries.GetProxyHints()
            factory = hints and hints.FindNestedElementByName("ReaderFactory")
            if factory:
                endings[entries.GetProxyName()] = factory.GetAttributeOrEmpty("extensions").split()
            entries.GoToNextItem()
        ours = endings.pop("LamellaTableReader")
        self.assertEqual(set(ours) & set(sum(endings.values(), [])), set())
        for name, reader in (("a.tab", "LamellaTableReader"), ("a.csv", "CSVReader")):
            opened = simple.OpenDataFile(self.write("x,p\n0,1\n", name))
            self.assertEqual(opened.GetXMLName(), reader)


class Loads(TableCase):
    def stack(self, kind="Pressure", **properties):
        return simple.LamellaLayerStack(Layers=AIR, NumberOfCells=50, EndTime=1e-3,
                                        LeftBoundary=kind, RightBoundary="Wall", **properties)

    def test_a_file_drives_an_end_as_its_table_would(self):
        typed = self.stack(LeftBoundarySignal="Table", LeftBoundaryTable=[0, 1e5, 0.25e-3, 2e5])
        for text, more in (("t (ms),Pressure (bar)\n0,1\n0.25,2\n", {}),
                           ("0 1e5\n0.25e-3 2e5\n", {}),
                           ("# i time a b\n1 0 7 1e5\n2 0.25e-3 7 2e5\n",
                            {"LeftBoundaryColumn": "b"})):
            read = self.stack(LeftBoundaryFile=self.write(text), **more)
            self.assert_same_bits(arrays(output(read, 1e-3)), arrays(output(typed, 1e-3)))

    def test_a_piston_with_a_jump_moves_by_the_integral(self):
        path = self.write("time u\n5 0\n5.0004 0\n5.0004 -10\n5.001 -10\n")
        tube = simple.LamellaRiemannProblem(Problem="Sod")
        tube.Problem.RightBoundary, tube.Problem.RightBoundaryFile = "Velocity", path
        self.assert_notes(tube, "RightBoundaryTimeShift to -5")
        run = simple.LamellaLayerStack(
            Layers=AIR, NumberOfCells=50, EndTime=1e-3, RightBoundary="Velocity",
            RightBoundaryFile=path, RightBoundaryTimeShift=-5)
        self.assertAlmostEqual(arrays(output(run, 1e-3))["X"][-1], 1 - 10 * 6e-4, 6)

    def test_rounded_times_keep_the_record(self):
        times = np.linspace(0, 1e-3, 501)
        speeds = 10 * np.sin(np.pi * times / 1e-3) ** 2
        rows = "".join(f"{time:.5f},{speed}\n" for time, speed in zip(times, speeds))
        run = self.stack("Velocity", LeftBoundaryFile=self.write("t,u\n" + rows))
        self.assertAlmostEqual(arrays(output(run, 1e-3))["X"][0] / 5e-3, 1, 2)

    def test_refusals(self):
        for text, kind, phrase in [
                ("t p\n0 1\n1 2\n", "Wall", "must be Pressure or Velocity"),
                ("t p\n0 1\n1 2\n", "Velocity", "LeftBoundaryColumn"),
                ("t,p (psig)\n0,1\n1,2\n", "Pressure", '"psig"'),
                ("t,p\n0,1\n1,\n2,3\n", "Pressure", "row 2"),
                ("x p\n0 1\n1 2\n", "Pressure", "no times"),
                ("t p\n0 1\n2 2\n1 2\n", "Pressure", "Row 3 has time 1 after 2")]:
            with self.subTest(phrase):
                self.assert_fails(self.stack(kind, LeftBoundaryFile=self.write(text)),
                                  "LeftBoundaryFile", phrase)
        relative = self.stack(LeftBoundaryFile=self.write("t,overpressure\n0,1e5\n1,2e5\n"))
        self.assert_notes(relative, "absolute")


if __name__ == "__main__":
    support.main()

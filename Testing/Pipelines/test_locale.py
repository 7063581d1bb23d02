"""A locale with a decimal comma, in which I is not the capital of i, changes no result."""
import locale
import os

from paraview import simple

import support
from support import arrays, output
from test_table import TableCase


class Turkish(TableCase):
    def results(self, name):
        shot = simple.LamellaExperiment(Stack="TIN 1.5 mm VELOCITY=300.5\nALUMINIUM 2.5 mm",
                                        Mesh="Uniform Space", NumberOfCells=200, NumberOfFrames=3)
        columns = self.write("POSITION,DENSITY,VELOCITY\n0.0005,7290.5,1.5\n0.003,2703.5,0.5\n")
        comparison = simple.LamellaCompare(Input=shot,
                                           Reference=simple.LamellaTable(FileName=columns))
        sweep = simple.LamellaSweep(Base=shot, Ranges="WIDTH1 = 1.5 to 2.5 mm in 3",
                                    JournalFile=str(self.folder / f"{name}.journal"))
        found = [arrays(output(comparison, 0)), arrays(output(sweep))]
        self.assertLessEqual({"DensityL1", "VelocityL1"}, found[0].keys())
        (self.folder / name).mkdir()
        simple.SaveData(str(self.folder / name / "run.lamella.h5"), shot)
        self.take_log()  # the notes hold numbers, which may follow the locale
        return found, (self.folder / name / "run.lamella.xmf").read_text()

    def test_names_numbers_and_files_are_the_same(self):
        expected, expected_index = self.results("plain")
        support.run(["localedef", "-i", "tr_TR", "-f", "ISO-8859-9", self.folder / "tr_TR"])
        os.environ["LOCPATH"] = str(self.folder)
        for category in locale.LC_CTYPE, locale.LC_NUMERIC:
            self.addCleanup(locale.setlocale, category, locale.setlocale(category))
            locale.setlocale(category, "tr_TR")
        self.assertEqual(locale.str(1.5), "1,5")
        found, index = self.results("turkish")
        for first, second in zip(found, expected):
            self.assert_same_bits(first, second)
        self.assertEqual(index, expected_index)
        resumed = simple.LamellaSweep(Base=simple.FindSource("LamellaExperiment1"),
                                      Ranges="WIDTH1 = 1.5 to 2.5 mm in 3",
                                      JournalFile=str(self.folder / "plain.journal"))
        self.assertEqual(arrays(output(resumed))["ResumedCases"], 3)
        self.take_log()


support.main()

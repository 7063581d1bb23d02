"""VTK XML files with appended data, which is ParaView's default for saving."""
import unittest

from paraview import simple

import support
from support import arrays, output


@unittest.skipIf(support.VERSION == (5, 11), "it cannot read them with a current expat")
class Appended(support.TestCase):
    def test_a_saved_series_comes_back(self):
        source = simple.LamellaLayerStack(NumberOfCells=100, EndTime=0.2, NumberOfFrames=3)
        for encoded in 0, 1:
            path = self.folder / f"run{encoded}.pvd"
            simple.SaveData(str(path), source, WriteTimeSteps=1, DataMode="Appended",
                            EncodeAppendedData=encoded)
            frames = list(self.folder.glob(f"run{encoded}/*.vtr"))
            self.assertIn(b"<AppendedData", frames[0].read_bytes())
            read = arrays(output(simple.OpenDataFile(str(path)), 0.1))
            solved = arrays(output(source, 0.1))
            self.assert_same_bits({name: read[name] for name in solved}, solved)


support.main()

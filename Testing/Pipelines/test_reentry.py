"""Code that runs during an update, as the GUI's timers do from ParaView 6.1 on."""
from paraview import simple

import support
from support import arrays, output


def once_during(proxy, action):
    algorithm = proxy.GetClientSideObject()

    def observe(*_):
        if 0 < algorithm.GetProgress() < 1:
            algorithm.RemoveObserver(tag)
            action()
    tag = algorithm.AddObserver("ProgressEvent", observe)


def stack(**settings):
    return simple.LamellaLayerStack(**{"NumberOfCells": 400, "EndTime": 0.2, **settings})


class Reentry(support.TestCase):
    def assert_cancelled_by_change(self, proxy, time):
        proxy.UpdatePipeline(time)
        self.assertIn("A property changed during the update", proxy.LastError)
        self.assertIn(proxy.LastError, self.take_log())

    def test_a_nested_update_does_not_mislabel_the_frame(self):
        source = stack()
        once_during(source, lambda: source.UpdatePipeline(0.1))
        self.assert_same_bits(arrays(output(source, 0.2)), arrays(output(stack(), 0.2)))
        self.assert_same_bits(arrays(output(source, 0.1)), arrays(output(stack(), 0.1)))

    def test_a_changed_property_cancels_the_update_and_holds_in_the_next(self):
        source = stack()
        once_during(source, lambda: setattr(source, "NumberOfCells", 100))
        self.assert_cancelled_by_change(source, 0.2)
        self.assert_same_bits(arrays(output(source, 0.2)),
                              arrays(output(stack(NumberOfCells=100), 0.2)))

    def test_a_filter_never_mixes_two_runs(self):
        self.allow_notes("rows are too few")
        source = stack()
        gauges = simple.LamellaGauges(source, NumberOfTimes=5)
        once_during(gauges, lambda: setattr(source, "Tolerance", 0.01))
        gauges.UpdatePipeline()
        self.assertIn("A property changed during the update", self.take_log())
        expected = simple.LamellaGauges(stack(Tolerance=0.01), NumberOfTimes=5)
        self.assert_same_bits(arrays(output(gauges, 0)), arrays(output(expected, 0)))

    def test_a_file_may_be_reloaded_while_its_run_continues(self):
        path = str(self.folder / "run.lamella.h5")
        simple.SaveData(path, stack(EndTime=0.01, NumberOfFrames=2))
        reader = simple.OpenDataFile(path)
        reader.ContinueTo = 0.2
        once_during(reader, lambda: simple.ReloadFiles(reader))
        self.assert_cancelled_by_change(reader, 0.2)
        self.assert_same_bits(arrays(output(reader, 0.2)), arrays(output(stack(), 0.2)))

    def test_a_run_that_changes_while_it_is_saved_leaves_no_finished_file(self):
        source = stack()
        path = self.folder / "run.lamella.h5"
        writer = simple.CreateWriter(str(path), source)
        once_during(writer, lambda: setattr(source, "Layers", list(source.Layers) * 20))
        writer.UpdatePipeline()
        self.assertIn("A property changed during the update", self.take_log())
        self.assertFalse(path.exists())


support.main()

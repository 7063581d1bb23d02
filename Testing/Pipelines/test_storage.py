"""Save Data and Open on .lamella.h5 files, as scripts, h5py and plain ParaView see them."""
import json
import runpy
import shutil
import signal

import h5py
import numpy as np
from paraview import simple

import support
from support import arrays, output

SAMPLES = support.ROOT / "Testing/Data"
STACK = dict(NumberOfCells=120, EndTime=0.2, NumberOfFrames=5)

KILLED_JOB = f"""
import os, signal, sys
from paraview import simple
writer = simple.CreateWriter(sys.argv[1], simple.LamellaLayerStack(**{STACK}),
                             CheckpointSeconds=1e-9)
def kill_near_the_end(algorithm, event):
    if 0.8 < algorithm.GetProgress() < 1:
        os.kill(os.getpid(), signal.SIGKILL)
writer.GetClientSideObject().AddObserver("ProgressEvent", kill_near_the_end)
writer.UpdatePipeline()
"""

# Python ignores SIGXFSZ, so a limit on file size acts as a full disk.
MEMORY_THEN_FULL_DISK_JOB = """
import json, resource, sys
from paraview import simple
stack = simple.LamellaLayerStack(NumberOfCells=500, EndTime=0.01)
peaks = []
for frames in 10, 1000:
    stack.NumberOfFrames = frames
    simple.SaveData(sys.argv[1] + "/long.lamella.h5", stack)
    peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024)
open(sys.argv[1] + "/peaks.json", "w").write(json.dumps(peaks))
resource.setrlimit(resource.RLIMIT_FSIZE, (3000000, 3000000))
simple.SaveData(sys.argv[1] + "/run.lamella.h5", stack)
"""


class Storage(support.TestCase):
    def save(self, source, name="run.lamella.h5", **options):
        path = self.folder / name
        simple.SaveData(str(path), source, **options)
        return path

    def script(self, text):
        (self.folder / "job.py").write_text(text)
        return self.folder / "job.py"

    def assert_same_series(self, reader, source):
        self.assertEqual(list(reader.TimestepValues), list(source.TimestepValues))
        for time in reversed(list(source.TimestepValues)):
            self.assert_same_bits(arrays(output(reader, time)), arrays(output(source, time)))

    def test_every_source_comes_back_bit_for_bit(self):
        self.allow_notes("in tension", "too few cells")
        riemann = simple.LamellaRiemannProblem(Problem="AK3", NumberOfFrames=4)
        riemann.Problem.NumberOfCells = 100
        layers = simple.LamellaMultilayer(Problem="SM1", NumberOfFrames=3)
        layers.Problem.NumberOfCells = 200
        stack = simple.LamellaLayerStack(**STACK, Scheme="Eulerian")
        start = simple.LamellaLayerStack(**STACK)
        evolved = simple.LamellaEvolve(start, EndTime=0.1, NumberOfFrames=3)
        shot = simple.LamellaExperiment(MaximumWork=1e5, Accuracy=0.5, NumberOfFrames=3)
        for index, source in enumerate([riemann, layers, stack, shot, evolved]):
            reader = simple.OpenDataFile(str(self.save(source, Compression=index)))
            self.assert_same_series(reader, source)
        for proxy in reader, evolved:
            proxy.XCoordinate, proxy.StripHeight = "Mass Coordinate", 0.5
        self.assert_same_series(reader, evolved)

    def test_filters_see_no_difference(self):
        self.allow_notes("rows are too few")
        source = simple.LamellaLayerStack(**STACK)
        reader = simple.OpenDataFile(str(self.save(source)))
        for make in simple.LamellaGauges, simple.LamellaSpaceTime:
            self.assert_same_bits(*[arrays(output(make(run, NumberOfTimes=5)))
                                    for run in (reader, source)])
        self.assert_same_bits(arrays(output(reader, 0.06)), arrays(output(source, 0.05)))

    def test_h5py_and_xdmf_read_it_without_the_plugin(self):
        source = simple.LamellaLayerStack(**STACK)
        path = self.save(source, " Stoß & <é> 'a' \"b\" 100%s.lamella.h5", Compression=5)
        plain = simple.Xdmf3ReaderS(FileName=[str(path.with_suffix(".xmf"))])
        self.assertEqual(list(plain.TimestepValues), list(source.TimestepValues))
        with h5py.File(path, "r") as run:
            self.assertEqual(run.attrs["format_version"], 1)
            self.assertEqual(list(run["setup/Layers"][:].flat), list(source.Layers))
            self.assertEqual(run["frames/000002/Density"].compression, "gzip")
            self.assertIn("CellMass", run["static"])
            for frame, time in enumerate(run["times"]):
                solved, shown = arrays(output(source, time)), arrays(output(plain, time))
                self.assertEqual(run["totals/Steps"][frame], solved["Steps"])
                self.assertFalse(set(run["static"]) & set(run[f"frames/{frame:06d}"]))
                stored = {**run["static"], **run[f"frames/{frame:06d}"]}
                stored["X"] = stored.pop("FacePosition")
                del stored["FaceMassCoordinate"]
                self.assertEqual(stored.keys(), {name for name in solved if solved[name].size > 1})
                for name, values in stored.items():
                    np.testing.assert_array_equal(values[:], solved[name], name)
                    np.testing.assert_array_equal(shown[name], solved[name], name)

    def test_the_older_xdmf_reader_gets_every_array_on_a_line_along_y(self):
        source = simple.LamellaLayerStack(**STACK)
        older = simple.XDMFReader(FileNames=[str(self.save(source).with_suffix(".xmf"))])
        self.assertEqual(list(older.TimestepValues), list(source.TimestepValues))
        grid, solved = output(older, 0.1), arrays(output(source, 0.1))
        shown = {**arrays(grid), "X": support.vtk_to_numpy(grid.GetYCoordinates())}
        self.assert_same_bits(shown, {name: solved[name] for name in solved
                                      if solved[name].size > 1})

    def test_every_property_that_shapes_a_run_is_stored(self):
        source = simple.LamellaLayerStack(**STACK)
        with h5py.File(self.save(source), "r") as run:
            stored = dict(run["setup"].attrs)
        elsewhere = {"Layers", "LayersFile", "LeftBoundaryTable", "RightBoundaryTable", "AreaTable",
                     "NumberOfFrames", "TimestepValues", "XCoordinate", "StripHeight", "Threads",
                     "CheckpointMegabytes", "Reload", "LastError", "Notes", "PropertyFault",
                     "TypingFault"}
        # A boundary's file is stored as its table.
        elsewhere |= {f"{side}Boundary{name}" for side in ("Left", "Right")
                      for name in ("File", "Column", "TimeShift")}
        results = {"EstimatedError", "EstimatedLayerError", "SIUnits"}
        self.assertEqual(stored.keys() - results,
                         set(source.ListProperties()) - elsewhere)
        # The end time shapes only an automatic mesh.
        for name in stored.keys() - results - {"InstructionSet", "EndTime"}:
            self.assertEqual(stored[name], source.SMProxy.GetProperty(name).GetElement(0), name)

    def test_a_continued_run_equals_an_uninterrupted_one(self):
        source = simple.LamellaRiemannProblem(Problem="Lax", NumberOfFrames=5)
        source.Problem.NumberOfCells, source.Problem.EndTime = 100, 0.07
        reader = simple.OpenDataFile(str(self.save(source)))
        source.Problem.EndTime, source.NumberOfFrames = 0.14, 9
        reader.ContinueTo = 0.14
        self.assert_same_series(reader, source)
        self.save(reader)
        reader.ContinueTo = 0
        simple.ReloadFiles(reader)
        self.assert_same_series(reader, source)

        source.Problem.EndTime = reader.ContinueTo = 0.2
        reader.AddedFrames = 2
        np.testing.assert_allclose(reader.TimestepValues[-3:], [0.14, 0.17, 0.2])
        self.assert_same_bits(arrays(output(reader, 0.2)), arrays(output(source, 0.2)))
        reader.AddedFrames, reader.ContinueTo = 0, 1e9
        self.assert_fails(reader, "ContinueTo", "100000")

    def test_a_killed_job_resumes_from_its_checkpoint(self):
        self.allow_notes("too few cells")
        path = self.save(simple.LamellaLayerStack(NumberOfCells=8, NumberOfFrames=2))
        before = path.read_bytes()
        job = support.pvbatch(self.script(KILLED_JOB), path, check=False)
        self.assertEqual(job.returncode, -signal.SIGKILL, job.stdout)
        self.assertEqual(path.read_bytes(), before)
        # A mark that only a resumed save can carry over.
        with h5py.File(self.folder / "run.checkpoint.lamella.h5", "r+") as checkpoint:
            checkpoint["totals/SolveSeconds"][0] = 1234
        source = simple.LamellaLayerStack(**STACK)
        reader = simple.OpenDataFile(str(self.save(source)))
        self.assert_same_series(reader, source)
        self.assertEqual(arrays(output(reader, 0))["SolveSeconds"], 1234)
        self.assertEqual({file.name for file in self.folder.glob("run*")},
                         {"run.lamella.h5", "run.lamella.xmf"})

    def test_memory_is_flat_and_a_full_disk_harms_nothing(self):
        self.save(simple.LamellaLayerStack(**STACK))
        before = {file: file.read_bytes() for file in self.folder.glob("run*")}
        job = support.pvbatch(self.script(MEMORY_THEN_FULL_DISK_JOB), self.folder)
        self.assertIn("cannot be written: File too large", job.stdout)
        self.assertEqual({file: file.read_bytes() for file in self.folder.glob("run*")}, before)
        few, many = json.loads((self.folder / "peaks.json").read_text())
        self.assertGreater((self.folder / "long.lamella.h5").stat().st_size, 40e6)
        self.assertLess(many - few, 3e6)

    def test_a_file_in_use_is_safe(self):
        source = simple.LamellaLayerStack(**STACK)
        path = self.save(source)
        source.NumberOfFrames = 3
        with h5py.File(path, "r+"):
            self.save(source)
            self.assertIn("in use", self.take_log())
        with h5py.File(path, "r") as old:
            self.save(source)
            self.assertEqual(len(old["times"][:]), 5)
        self.assertEqual(len(simple.OpenDataFile(str(path)).TimestepValues), 3)

    def test_what_is_not_a_run_is_not_saved(self):
        source = simple.LamellaLayerStack(**STACK)
        self.save(simple.Calculator(source, AttributeType="Cell Data", Function="2*Density"))
        self.assertIn("select the Lamella source", self.take_log())
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_other_hdf5_files_are_left_to_other_readers(self):
        reader = simple.OpenDataFile(str(self.save(simple.LamellaLayerStack(**STACK), "ours.h5")))
        self.assertEqual(reader.GetXMLName(), "LamellaReader")
        with h5py.File(self.folder / "theirs.h5", "w") as other:
            other["times"] = [0, 1]
        self.assertFalse(simple.servermanager.vtkSMReaderFactory.CanReadFile(
            str(self.folder / "theirs.h5"), "sources", "LamellaReader", reader.GetSession()))
        path = shutil.copy(self.folder / "theirs.h5", self.folder / "theirs.lamella.h5")
        self.assert_fails(simple.OpenDataFile(str(path)), "not a Lamella run")

    def test_bad_files_get_clear_errors(self):
        good = self.save(simple.LamellaLayerStack(**STACK))

        def declare(name, shape):
            def edit(run):
                del run[name]
                run.create_dataset(name, shape, "f8", chunks=True)
            return edit

        def link_outside(run):
            del run["static/Gamma"]
            run["static/Gamma"] = h5py.ExternalLink(str(good), "static/Gamma")

        cases = [
            (lambda run: run.attrs.modify("format_version", 3), "format version 3"),
            (lambda run: run.attrs.modify("cell_count", 10**15), "cell_count is 1e+15"),
            (lambda run: run.attrs.modify("cell_count", 40000000), "must have 40000001"),
            (lambda run: run["setup"].attrs.modify("NumberOfCells", 40000000), "40000000 cells"),
            (lambda run: run["setup"].attrs.modify("Scheme", 77), "Scheme is 77"),
            (declare("times", (10**12,)), "declares 1000000000000 rows"),
            (declare("setup/Layers", (10**11, 6)), "/setup/Layers declares"),
            (declare("frames/000004/Density", (120,)), "does not hold the values"),
            (lambda run: run["times"].write_direct(np.zeros(5)), "frame 1 is not after"),
            (lambda run: run["frames/000004/Pressure"].write_direct(np.full(120, np.nan)),
             "not finite"),
            (lambda run: run["frames"].pop("000004"), "/frames/000004/FacePosition is missing"),
            (link_outside, "Gamma is missing")]
        for index, (edit, phrase) in enumerate(cases):
            path = shutil.copy(good, self.folder / f"bad{index}.lamella.h5")
            with h5py.File(path, "r+") as run:
                edit(run)
            self.assert_fails(simple.OpenDataFile(str(path)), path.name, phrase, time=0.2)

        reader = simple.OpenDataFile(str(good))
        good.write_bytes(good.read_bytes()[:20000])
        self.assert_fails(reader, "truncated", time=0.1)
        self.assert_fails(simple.OpenDataFile(str(good)), "truncated")

    def test_the_sample_of_version_1_still_opens_and_continues(self):
        path = shutil.copy(SAMPLES / "version1.lamella.h5", self.folder / "old.lamella.h5")
        with h5py.File(path, "r+") as run:
            del run["setup"].attrs["OuterPasses"]  # as if it came with a later release
            frames = [{name: values[:] for name, values in {**run["static"], **frame}.items()}
                      for frame in run["frames"].values()]
        reader = simple.OpenDataFile(str(path))
        self.assertEqual(list(reader.TimestepValues), [0, 0.05, 0.1])
        for time, frame in zip(reader.TimestepValues, frames):
            shown = arrays(output(reader, time))
            frame["X"] = frame.pop("FacePosition")
            del frame["FaceMassCoordinate"]
            self.assert_same_bits(frame, {name: shown[name] for name in frame})

        # The stored half was solved with another viscosity, so both are held to a fine run.
        reader.ContinueTo = 0.2
        continued = arrays(output(reader, 0.2))
        setup = runpy.run_path(str(SAMPLES / "write_format_sample.py"))["SETUP"]
        fresh, fine = (
            arrays(output(simple.LamellaLayerStack(**{**setup, "NumberOfCells": cells},
                                                   EndTime=0.2), 0.2))
            for cells in (50, 2000))
        for name in "Position", "Density", "Velocity", "Pressure", "PeakPressure", "Impulse":
            truth = fine[name].reshape(50, -1).mean(axis=1)
            self.assertLess(support.relative_l1(continued[name], truth, 1),
                            1.1 * support.relative_l1(fresh[name], truth, 1), name)
        self.assertLess(abs(continued["EnergyDrift"]), 1e-12)

    def test_the_sample_of_version_2_still_opens_and_continues(self):
        path = str(SAMPLES / "version2.lamella.h5")
        reader = simple.OpenDataFile(path)
        with h5py.File(path) as run:
            self.assertEqual(run.attrs["format_version"], 2)
            stored = {name: values[:] for name, values in run["frames/000002"].items()}
        shown = arrays(support.last_frame(reader))
        for name in "Stress", "PlasticStrain", "Damage", "Temperature":
            np.testing.assert_array_equal(shown[name], stored[name])
            self.assertGreater(shown[name].max(), 0, name)

        # An instant later the run is where the file left it, so its restart state is whole.
        reader.ContinueTo = 5.00001e-7
        resumed = arrays(output(reader, reader.ContinueTo))
        self.assertGreater(resumed["Impulse"].sum(), stored["Impulse"].sum())
        for name in "Density", "Velocity", "Pressure", "Stress", "PlasticStrain", "Damage":
            self.assertLess(support.relative_l1(resumed[name], stored[name], 1), 5e-3, name)

        # Releases differ in their steps, so later it need only be about as right as a fresh run.
        reader.ContinueTo = 8e-7
        continued = arrays(output(reader, 8e-7))
        setup = runpy.run_path(str(SAMPLES / "write_format_sample.py"))["EXPERIMENT"]
        fresh, fine = (
            arrays(output(simple.LamellaExperiment(**{**setup, "NumberOfCells": cells},
                                                   EndTime=8e-7), 8e-7))
            for cells in (60, 1500))
        self.assertLess(support.relative_l1(continued["X"], fresh["X"], 1), 5e-3)
        masses, fine_masses = (np.r_[0, np.cumsum(run["CellMass"])] for run in (fresh, fine))
        for name in "Density", "Velocity", "Stress", "PlasticStrain", "Impulse":
            sums = np.r_[0, np.cumsum(fine[name] * fine["CellMass"])]
            truth = np.diff(np.interp(masses, fine_masses, sums)) / fresh["CellMass"]
            self.assertLess(support.relative_l1(continued[name], truth, 1),
                            1.3 * support.relative_l1(fresh[name], truth, 1), name)

    def test_only_what_version_1_would_continue_wrongly_is_version_2(self):
        for settings, version in [({}, 1), ({"Geometry": "Spherical", "Origin": 1}, 2),
                                  ({"Mesh": "Automatic", "Accuracy": 0.2}, 2)]:
            with h5py.File(self.save(simple.LamellaLayerStack(**STACK, **settings))) as run:
                self.assertEqual(run.attrs["format_version"], version, settings)


support.main()

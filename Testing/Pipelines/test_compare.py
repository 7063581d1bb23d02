"""LamellaCompare on data that the tests make."""
import json
import sys
from pathlib import Path

import numpy as np
import support
from paraview import simple
from support import arrays, output
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet, vtkRectilinearGrid, vtkTable

NORMS = [name + norm for name in ("Density", "Velocity", "Pressure")
         for norm in ("L1", "L2", "Linf")]


def add_arrays(fields, values):
    for name, numbers in values.items():
        array = numpy_to_vtk(np.ascontiguousarray(numbers, dtype=float), deep=True)
        array.SetName(name)
        fields.AddArray(array)


def grid(x, y=(0,), z=(0,), points=None, **cells):
    data = vtkRectilinearGrid()
    data.SetDimensions(len(x), len(y), len(z))
    for axis, values in zip("XYZ", (x, y, z)):
        getattr(data, f"Set{axis}Coordinates")(numpy_to_vtk(np.array(values, float), deep=True))
    add_arrays(data.GetCellData(), cells)
    add_arrays(data.GetPointData(), points or {})
    return data


def table(columns):
    data = vtkTable()
    add_arrays(data.GetRowData(), columns)
    return data


def source(data):
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    return producer


def tube(problem="Sod", cells=200, frames=11, **settings):
    run = simple.LamellaRiemannProblem(NumberOfFrames=frames)
    run.Problem = problem
    run.Problem.NumberOfCells = cells
    for name, value in settings.items():
        setattr(run.Problem, name, value)
    return run


def compare(first, second, time=None, **properties):
    proxy = simple.LamellaCompare(Input=first, Reference=second, **properties)
    values = arrays(output(proxy, time))
    return {name: value[0] if len(value) == 1 else value for name, value in values.items()}


FACES = np.linspace(0, 1, 9)
CENTRES = 0.5 * (FACES[1:] + FACES[:-1])


def ramp():
    """Pressure 1 + x, on eight cells."""
    return source(grid(FACES, Pressure=1 + CENTRES))


class Shapes(support.TestCase):
    def assert_is_ramp(self, reference, **properties):
        result = compare(ramp(), reference, **properties)
        np.testing.assert_allclose(result["ReferencePressure"], 1 + CENTRES, rtol=1e-7)
        self.assertAlmostEqual(result["CoveredFraction"], 1, 7)

    def test_a_run_against_itself_gives_zero_on_either_mesh(self):
        run = tube()
        for mesh in ("Input", "Reference"):
            result = compare(run, run, 0.11, Mesh=mesh)
            self.assertEqual([result[name] for name in NORMS], [0] * 9)
            self.assertEqual((result["CoveredFraction"], result["ReferenceTime"]), (1, 0.11))

    def test_display_options_do_not_change_the_result(self):
        shown = tube()
        shown.XCoordinate, shown.StripHeight = shown.XCoordinate.Available[1], 0.1
        for pair in ((shown, tube()), (tube(), shown)):
            result = compare(*pair, 0.2)
            self.assertEqual(np.abs(result["DensityDifference"]).max(), 0)

    def test_a_known_offset_gives_the_known_norms(self):
        faces = np.array([0, 0.1, 0.25, 0.7, 1])
        result = compare(source(grid(faces, Pressure=[5, 5, 2, 2])), source(grid(FACES, p=[2] * 8)))
        np.testing.assert_allclose(result["PressureDifference"], [3, 3, 0, 0])
        found = [result["Pressure" + name] for name in ("L1", "L2", "Linf", "AbsoluteL1")]
        np.testing.assert_allclose(found, [0.375, 0.75, 1.5, 0.75], rtol=1e-14)

    def test_remapping_conserves_mass_on_either_mesh(self):
        walls = dict(LeftBoundary="Wall", RightBoundary="Wall")
        runs = tube(**walls), tube(cells=77, Scheme="Eulerian", CFL=0.8, **walls)
        for mesh, owner in zip(("Input", "Reference"), runs):
            result = compare(*runs, 0.25, Mesh=mesh)
            widths = np.diff(arrays(output(owner, 0.25))["X"])
            for name in ("Density", "ReferenceDensity"):
                self.assertAlmostEqual(result[name] @ widths, 0.5625, 12)

    def test_the_cross_section_is_averaged_by_area_along_each_axis(self):
        self.allow_notes("varies more across")
        across = [0, 0.25, 1]
        for axis, name in enumerate("XYZ"):
            coordinates = [across, across, across]
            coordinates[axis] = np.linspace(0, 1, 17)
            centres = [0.5 * (np.array(faces)[1:] + np.array(faces)[:-1]) for faces in coordinates]
            at = np.meshgrid(*centres[::-1], indexing="ij")[::-1]
            values = (1 + at[axis] + 3 * (at[axis - 1] - 0.5)).ravel()
            velocity = np.outer(values, np.eye(3)[axis])
            box = source(grid(*coordinates, Pressure=values, U=velocity))
            self.assert_is_ramp(box, Axis=name)
            self.assert_is_ramp(simple.Tetrahedralize(Input=box), Axis=name)
            moving = source(grid(FACES, Velocity=1 + CENTRES))
            self.assertLess(compare(moving, box, Axis=name)["VelocityLinf"], 1e-15)
            self.assertEqual(np.abs(compare(box, box, Axis=name)["PressureDifference"]).max(), 0)

    def test_every_kind_of_dataset(self):
        image = simple.Calculator(
            Input=simple.ResampleToImage(Input=source(grid(FACES, [0, 1], [0, 1], c=[0] * 8)),
                                         SamplingDimensions=[9, 3, 3], UseInputBounds=0,
                                         SamplingBounds=[0, 1, 0, 1, 0, 1]),
            ResultArrayName="PRES", Function="1 + coordsX")
        sheet = source(grid(FACES, [0, 1], p=1 + CENTRES))
        line = simple.Line(Resolution=16, Point1=[1, 0, 0], Point2=[0, 0, 0])
        line = simple.Calculator(Input=line, ResultArrayName="p", Function="1 + coordsX")
        references = {
            "image with point data": image,
            "structured": simple.Transform(Input=sheet),
            "unstructured": simple.MergeBlocks(Input=simple.GroupDatasets(Input=[sheet])),
            "triangles": simple.Triangulate(Input=simple.ExtractSurface(Input=sheet)),
            "polyline": line,
            "loose points": simple.CellCenters(Input=sheet),
            "table": source(table({"P [Pa]": 1 + CENTRES[::-1], "x (m)": CENTRES[::-1]})),
        }
        for name, reference in references.items():
            with self.subTest(name):
                self.assert_is_ramp(reference)

    def test_blocks_join_and_boundary_patches_are_ignored(self):
        halves = [grid(FACES[:4], [0, 1], p=1 + CENTRES[:3]),
                  grid(FACES[3:], [0, 1], p=1 + CENTRES[3:])]
        blocks = vtkMultiBlockDataSet()
        for index, block in enumerate([grid(FACES, other=CENTRES), *halves]):
            blocks.SetBlock(index, block)
        self.assert_is_ramp(source(blocks))
        group = simple.GroupDatasets(Input=[source(half) for half in halves])
        group.OutputType = "vtkPartitionedDataSetCollection"
        self.assert_is_ramp(group)

    def test_shift_scale_and_mirror(self):
        mirrored = source(grid(1000 * (2 - FACES), p=1 + CENTRES, u=-CENTRES))
        self.assert_is_ramp(mirrored, XScale=-1e-3, XShift=2)
        moving = source(grid(FACES, Velocity=CENTRES))
        self.assertLess(compare(moving, mirrored, XScale=-1e-3, XShift=2)["VelocityL1"], 1e-14)

    def test_uncovered_cells_do_not_count_as_agreement(self):
        flat, part = source(grid(FACES, Pressure=[3] * 8)), source(grid([0.6875, 2], p=[2]))
        result = compare(flat, part)
        self.assertEqual((result["PressureL1"], result["PressureL2"]), (0.5, 0.5))
        self.assertEqual(result["CoveredFraction"], 0.3125)
        self.assertEqual(list(result["Coverage"]), [0] * 5 + [0.5, 1, 1])
        self.assertTrue(np.isnan(result["PressureDifference"][:5]).all())

    def test_missed_probes_are_gaps(self):
        box = source(grid(FACES[:5], [0, 1], [0, 1], p=[2] * 4))
        probe = simple.PlotOverLine(Input=box, Point1=[0, 0.5, 0.5], Point2=[1, 0.5, 0.5],
                                    Resolution=101)
        result = compare(source(grid(FACES, Pressure=[3] * 8)), probe)
        self.assertAlmostEqual(result["CoveredFraction"], 50 / 101, 6)
        self.assertEqual(result["PressureL1"], 0.5)

    def test_bad_input_is_named_and_the_filter_recovers(self):
        broken = 1 + CENTRES
        broken[2] = np.nan
        cases = [
            (grid(FACES + 1, p=CENTRES), {}, "do not overlap"),
            (vtkRectilinearGrid(), {}, "Reference (along X): It is empty"),
            (grid(FACES, p=broken), {}, '"p" is NaN or infinite near x = 0.25'),
            (grid(FACES, PeakPressure=CENTRES), {}, '"PeakPressure"'),
            (grid(FACES, rho=CENTRES), {}, "no pair of arrays"),
            (grid(FACES, p_mix=CENTRES, p_static=CENTRES), {}, "could be the Pressure array"),
            (grid(FACES, p=CENTRES), {"ReferencePressureArray": "q"}, 'no array "q"'),
            (grid(FACES, p=np.ones((8, 3))), {}, "3 components"),
            (grid(FACES, p=CENTRES), {"Axis": "Y"}, "(along Y): No cell has"),
            (table({"p": CENTRES, "s": CENTRES}), {}, "ReferencePositionArray"),
            (grid(FACES, p=CENTRES), {"XScale": 0}, "XScale is 0"),
            (grid(FACES, p=CENTRES), {"TimeScale": np.nan}, "TimeScale is nan"),
        ]
        for data, properties, message in cases:
            with self.subTest(message):
                proxy = simple.LamellaCompare(Input=ramp(), Reference=source(data), **properties)
                self.assert_fails(proxy, message)
        self.assert_fails(simple.LamellaCompare(Input=ramp(), Reference=None), "is not set")
        proxy = simple.LamellaCompare(Input=ramp(), Reference=source(grid(FACES, p=broken)))
        self.assert_fails(proxy, "SkipNonFinite")
        proxy.SkipNonFinite = 1
        self.assertEqual(arrays(output(proxy))["CoveredFraction"], 0.875)
        self.assertEqual(proxy.LastError, "")
        self.assertIn("Pressure against p: 0%", proxy.Summary)


class Times(support.TestCase):
    def series(self):
        """Frames at 0, 0.05, ... 0.25."""
        run = tube(cells=300, frames=6, Scheme="Eulerian", CFL=0.8)
        return support.save_series(self.folder / "sod.pvd", run)

    def test_both_are_taken_at_the_nearest_frame_of_the_reference(self):
        reference = self.series()
        run = simple.Calculator(Input=tube(frames=2), AttributeType="Cell Data", Function="Density")
        result = compare(run, reference, 0.14)
        self.assertAlmostEqual(result["ReferenceTime"], 0.15)
        self.assertEqual(result["InputTime"], result["ReferenceTime"])
        self.assertEqual(result["PressureL1"], compare(run, reference, 0.16)["PressureL1"])
        self.assertLess(result["PressureL1"], 0.015)

    def test_time_shift_and_scale(self):
        reference = self.series()
        moved = simple.TemporalShiftScale(Input=reference, Scale=20, PostShift=3)
        result = compare(tube(), moved, 0.1, TimeScale=0.05, TimeShift=-0.15)
        run = tube()
        unmoved = compare(run, self.series(), 0.1)
        self.assertAlmostEqual(result["PressureL1"], unmoved["PressureL1"], 9)
        with_itself = simple.LamellaCompare(Input=run, Reference=run, TimeShift=0.01)
        self.assert_fails(with_itself, "one source", time=0.1)

    def test_a_reference_behind_a_filter_is_not_cropped_to_the_input(self):
        self.allow_notes("too few cells")
        merged = simple.AppendDatasets(Input=[self.series()])
        self.assertEqual(compare(tube(cells=20), merged, 0)["CoveredFraction"], 1)

    def test_a_time_that_the_input_cannot_reach(self):
        run = tube(EndTime=0.249)
        proxy = simple.LamellaCompare(Input=run, Reference=self.series())
        self.assertEqual(arrays(output(proxy, 0.25))["InputTime"], 0.249)
        self.assertIn("cannot reach t = 0.25", self.take_log())
        run.Problem.EndTime = 0.17
        self.assert_fails(proxy, "cannot reach t = 0.25", "from 0 to 0.17", time=0.25)
        np.testing.assert_allclose(proxy.TimestepValues, [0, 0.05, 0.1, 0.15])

    def test_its_times_follow_any_change_upstream(self):
        self.allow_notes("too few cells")
        run = simple.LamellaLayerStack(NumberOfCells=20, NumberOfFrames=3, EndTime=2)
        shifted = simple.TemporalShiftScale(Input=run)
        proxy = simple.LamellaCompare(Input=shifted, Reference=ramp())
        run.EndTime = 1
        self.assertEqual(proxy.TimestepValues[:], [0, 0.5, 1])
        shifted.Scale = 0.5
        self.assertEqual(proxy.TimestepValues[:], [0, 0.25, 0.5])
        self.assertEqual(simple.GetTimeKeeper().TimestepValues[:], [0, 0.25, 0.5])
        evolve = simple.LamellaEvolve(run, NumberOfFrames=2)
        before = evolve.TimestepValues[-1]
        run.Repeat = 0  # a passing fault, which must not be logged
        run.Repeat = 2
        evolve.UpdatePipeline()
        self.assertAlmostEqual(evolve.TimestepValues[-1], 2 * before)

    def test_norms_plot_over_time(self):
        proxy = simple.LamellaCompare(Input=tube(), Reference=self.series())
        history = arrays(output(simple.PlotGlobalVariablesOverTime(Input=proxy)))
        np.testing.assert_allclose(history["Time"], np.linspace(0, 0.25, 6))
        self.assertEqual(history["PressureL1"][3], arrays(output(proxy, 0.15))["PressureL1"])
        self.assertGreater(history["PressureL1"][3], 0)

    def test_one_and_two_ranks_agree(self):
        self.series()
        results = []
        for ranks in (1, 2):
            support.pvbatch(__file__, "--ranks", self.folder, ranks=ranks)
            results.append(json.loads((self.folder / "norms.json").read_text()))
        np.testing.assert_allclose(results[0], results[1], rtol=1e-12)
        self.assertGreater(np.min(results[0]), 0)


def write_norms(folder):
    """Under MPI the reader and the redistributed copy are split, and the run is on rank 0."""
    rows = []
    for mesh, swapped, spread in [("Input", 0, 0), ("Reference", 0, 1), ("Input", 1, 0)]:
        reference = simple.OpenDataFile(str(folder / "sod.pvd"))
        if spread:
            reference = simple.RedistributeDataSet(Input=reference)
            ghosts = simple.GhostCells if support.VERSION >= (6, 0) else simple.GhostCellsGenerator
            reference = ghosts(Input=reference, BuildIfRequired=0)
        first, second = (reference, tube()) if swapped else (tube(), reference)
        proxy = simple.LamellaCompare(Input=first, Reference=second, Mesh=mesh)
        result = arrays(output(proxy, 0.15))
        differences = proxy.GetCellDataInformation()["PressureDifference"].GetRange()
        rows.append([result[name][0] for name in NORMS + ["CoveredFraction"]]
                    + [proxy.GetDataInformation().GetNumberOfCells(), *np.abs(differences)])
    about_centre = simple.Calculator(Input=simple.Wavelet(), ResultArrayName="p", Function="RTData")
    (folder / "p.dat").write_text("t p\n0 1\n0.1 1\n0.1 2\n1 2\n")
    for first, second, axis in [
            (about_centre, about_centre, "Radius"),
            (simple.LamellaGauges(tube(), Positions=[0.3]),
             simple.LamellaTable(FileName=str(folder / "p.dat")), "X")]:
        scale = 2 if axis == "Radius" else 1
        rows[0].append(compare(first, second, Axis=axis, XScale=scale)["PressureL1"])
    (folder / "norms.json").write_text(json.dumps(sum(rows, [])))


class Schemes(support.TestCase):
    def test_the_shock_bubble_problem_agrees_with_the_eulerian_scheme(self):
        runs = simple.LamellaLayerStack(), simple.LamellaLayerStack(Scheme="Eulerian")
        self.assertLess(compare(*runs, 0.35)["PressureL1"], 0.02)

    def test_sm1_agrees_with_the_eulerian_scheme(self):
        self.allow_notes("is in tension")
        runs = simple.LamellaMultilayer(), simple.LamellaMultilayer()
        for run in runs:
            run.Problem = "SM1"
            run.Problem.NumberOfCells = 10000
        runs[1].Problem.Scheme, runs[1].Problem.CFL = "Eulerian", 0.8
        self.assertLess(compare(*runs, 2)["PressureL1"], 0.02)


if __name__ == "__main__":
    if "--ranks" in sys.argv:
        write_norms(Path(sys.argv[-1]))
    else:
        support.main()

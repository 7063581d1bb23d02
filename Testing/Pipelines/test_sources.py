"""The preset sources and the layer stack, as a script sees them."""
import ctypes
import math
import os

import numpy as np
from paraview import simple

import support

RIEMANN_PRESETS = ["Sod", "Lax", *(f"Toro{i}" for i in range(1, 7)), "AK1", "AK2", "AK3"]
CELL_ARRAYS = {"Density", "Velocity", "Pressure", "SpecificVolume", "InternalEnergy", "TotalEnergy",
               "SoundSpeed", "Material", "Layer", "Gamma", "Stiffness", "Position",
               "MassCoordinate", "CellMass", "PeakPressure", "Impulse"}
AIR = [1, 0, 1, 1.4, 0]


def final(source):
    return support.arrays(support.last_frame(source))


def errors(frame):
    return [support.relative_l1(frame[name], frame["Exact" + name], np.diff(frame["X"]))
            for name in ("Density", "Velocity", "Pressure")]


def count_progress(source):
    fractions = []
    algorithm = source.GetClientSideObject()
    algorithm.AddObserver("ProgressEvent", lambda *_: fractions.append(algorithm.GetProgress()))
    return fractions


class RiemannProblem(support.TestCase):
    def test_presets_match_the_exact_solution(self):
        source = simple.LamellaRiemannProblem()
        self.assertEqual(source.GetProperty("Problem").Available, RIEMANN_PRESETS)
        self.allow_notes("in tension")  # the paper's scheme undershoots in AK3's water
        for name in RIEMANN_PRESETS:
            with self.subTest(name):
                source.Problem = name
                self.assertEqual(source.Problem.Scheme, "Implicit Filtered")
                np.testing.assert_array_less(errors(final(source)), [0.025, 0.04, 0.02])

    def test_default_scheme_is_within_a_percent(self):
        source = simple.LamellaRiemannProblem()
        for name in RIEMANN_PRESETS:
            with self.subTest(name):
                source.Problem = name
                source.Problem.Scheme = "Implicit Conservative"
                source.Problem.StepControl = "Adaptive"
                self.assertLess(errors(final(source))[0], 0.01)

    def test_sod_at_cfl_50_takes_16_steps(self):
        source = simple.LamellaRiemannProblem()
        source.Problem.CFL = 50
        self.assertEqual(final(source)["Steps"], 16)

    def test_exact_arrays_follow_the_edited_fields(self):
        source = simple.LamellaRiemannProblem()
        source.Problem.Domain = [2, 4]
        source.Problem.InterfacePosition = 3.2
        frame = final(source)
        # Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, test 1.
        star = np.abs(frame["Position"] - 3.4) < 0.1
        np.testing.assert_allclose(frame["ExactPressure"][star], 0.30313, rtol=1e-4)
        np.testing.assert_allclose(frame["ExactVelocity"][star], 0.92745, rtol=1e-4)

    def test_each_preset_keeps_its_own_edits(self):
        source = simple.LamellaRiemannProblem(Problem="Lax")
        source.Problem.LeftDensity = 7
        source.Problem = "Sod"
        self.assertEqual(support.arrays(support.output(source, 0))["Density"][0], 1)
        source.Problem = "Lax"
        self.assertAlmostEqual(support.arrays(support.output(source, 0))["Density"][0], 7)


class Multilayer(support.TestCase):
    def test_presets_run_to_their_end(self):
        source = simple.LamellaMultilayer()
        self.allow_notes("in tension")  # the stiff layers ring
        for name, layers in [("SM1", 20), ("SM2", 20), ("SM3", 20), ("SM4", 200),
                             ("SmoothPulse", 2), ("AirWater", 20)]:
            with self.subTest(name):
                source.Problem = name
                frame = final(source)
                self.assertEqual(frame["Layer"][-1], layers - 1)
                self.assertTrue(all(np.isfinite(values).all() for values in frame.values()))
                self.assertGreater(np.abs(frame["Velocity"]).max(), 0)

    def test_sm3_runs_with_400_cells(self):
        source = simple.LamellaMultilayer(Problem="SM3")
        source.Problem.NumberOfCells = 400
        source.Problem.CFL = 1e5
        self.assertEqual(source.Problem.Mesh, "Graded")
        self.assertEqual(len(final(source)["Density"]), 400)

    def test_air_and_water_have_their_sound_speeds(self):
        frame = support.arrays(support.output(simple.LamellaMultilayer(Problem="AirWater"), 0))
        np.testing.assert_allclose(frame["SoundSpeed"][[0, -1]], [1482, 343], rtol=0.01)

    def test_an_odd_number_of_unequal_layers(self):
        source = simple.LamellaMultilayer()
        source.Problem.NumberOfLayers = 3
        source.Problem.SecondWidth, source.Problem.Origin = 2, -2
        frame = support.arrays(support.output(source, 0))
        layer = frame["Layer"].astype(int)
        np.testing.assert_allclose(np.bincount(layer, np.diff(frame["X"])), [1, 2, 1])
        np.testing.assert_allclose(np.bincount(layer, frame["CellMass"]), [20, 20, 20])


class LayerStack(support.TestCase):
    def test_opens_on_the_shock_bubble_with_the_robust_scheme(self):
        stack = simple.LamellaLayerStack()
        self.assertEqual((stack.Scheme, stack.StepControl), ("Implicit Conservative", "Adaptive"))
        grid = support.last_frame(stack)
        cells = grid.GetCellData()
        self.assertEqual({cells.GetArrayName(i) for i in range(cells.GetNumberOfArrays())},
                         CELL_ARRAYS)
        frame = support.arrays(grid)
        self.assertEqual(set(frame["Gamma"]), {1.4, 1.67})
        self.assertLess(abs(frame["EnergyDrift"]), 1e-12)
        self.assertEqual(grid.GetDimensions(), (len(frame["FaceVelocity"]), 1, 1))

    def test_repeats_its_layers_from_the_origin(self):
        self.allow_notes("too few cells")
        stack = simple.LamellaLayerStack(Layers=[1, 2, 0, 3, 1.4, 0, 2, 5, 0, 3, 4.4, 7], Origin=2,
                                         Repeat=2, NumberOfCells=6)
        frame = support.arrays(support.output(stack, 0))
        np.testing.assert_allclose(frame["X"], range(2, 9))
        np.testing.assert_allclose(frame["Density"], [2, 5, 5] * 2)
        np.testing.assert_allclose(frame["Stiffness"], [0, 7, 7] * 2)

    def test_adds_a_pulse(self):
        stack = simple.LamellaLayerStack(Layers=[1, *AIR], PulseShape="Gaussian", PulseCenter=0.3,
                                         PulseWidth=0.2, PulseAmplitude=4)
        frame = support.arrays(support.output(stack, 0))
        np.testing.assert_allclose(
            frame["Pressure"], 1 + 4 * np.exp(-((frame["Position"] - 0.3) / 0.2) ** 2), rtol=1e-4)

    def test_pistons_follow_their_signals(self):
        stack = simple.LamellaLayerStack(
            Layers=[1, *AIR], NumberOfCells=200, EndTime=0.5,
            LeftBoundary="Velocity", LeftBoundarySignal="Sine", LeftBoundaryValue=0.1,
            LeftBoundaryAmplitude=0.05, LeftBoundaryFrequency=1, LeftBoundaryPhase=1,
            RightBoundary="Velocity", RightBoundarySignal="Table",
            RightBoundaryTable=[0, 0, 0.2, -0.1])
        ends = final(stack)["X"][[0, -1]]
        np.testing.assert_allclose(ends, [0.05 + 0.05 * math.cos(1) / math.pi, 0.96], atol=1e-4)

    def test_a_pressure_load_drives_the_shock_of_rankine_and_hugoniot(self):
        stack = simple.LamellaLayerStack(Layers=[1, *AIR], EndTime=0.3, LeftBoundary="Pressure",
                                         LeftBoundaryValue=4.5)
        frame = final(stack)
        np.testing.assert_allclose(np.median(frame["Density"][100:600]), 8 / 3, rtol=2e-3)

    def test_reads_a_file_again_on_reload(self):
        path = self.folder / "läyers & more.csv"
        stack = simple.LamellaLayerStack(LayersFile=str(path))
        self.assert_fails(stack, path.name)
        for density in (2, 3):
            path.write_text(f"width,density,velocity,pressure,gamma,Pi\n1,{density},0,1,1.4,0\n")
            stack.Reload()
            np.testing.assert_allclose(final(stack)["Density"], density)


class Frames(support.TestCase):
    def test_same_bits_for_any_order_count_and_threads(self):
        def source(**settings):
            # The pulse leaves no cell quiet, so that both threads have work.
            return simple.LamellaLayerStack(
                NumberOfCells=4000, EndTime=1 / 128, PulseShape="Gaussian", PulseWidth=1,
                PulseAmplitude=0.01, **settings)
        forward = source(NumberOfFrames=5, Threads=1)
        frames = {time: support.arrays(support.output(forward, time))
                  for time in forward.TimestepValues}
        ctypes.CDLL("libgomp.so.1").omp_pause_resource_all(1)  # ends idle threads of earlier tests
        threads_before = set(os.listdir("/proc/self/task"))
        shuffled = source(NumberOfFrames=17, Threads=2, CheckpointMegabytes=0)
        for time in (fraction / 128 for fraction in (0.75, 0.04, 1, 0, 0.5, 0.25)):
            frame = support.arrays(support.output(shuffled, time))
            if time in frames:
                self.assert_same_bits(frame, frames.pop(time))
        self.assertFalse(frames)
        self.assertEqual(len(set(os.listdir("/proc/self/task")) - threads_before), 1)

    def test_time_steps_follow_the_properties(self):
        source = simple.LamellaRiemannProblem(NumberOfFrames=3)
        self.assertEqual(source.TimestepValues[:], [0, 0.125, 0.25])
        source.Problem.EndTime = 2
        self.assertEqual(source.TimestepValues[:], [0, 1, 2])
        source.Problem = "Lax"
        source.NumberOfFrames = 2
        self.assertEqual(simple.GetTimeKeeper().TimestepValues[:], [0, 0.1])

    def test_times_out_of_range_give_the_nearest_frame(self):
        source = simple.LamellaRiemannProblem()
        self.assert_same_bits(support.arrays(support.output(source, 9)), final(source))
        self.assertEqual(support.arrays(support.output(source, -1))["Steps"], 0)

    def test_only_the_set_up_restarts_the_solve(self):
        def masses():  # a static array lives as long as its run
            source.UpdatePipeline(0.1)
            grid = source.GetClientSideObject().GetOutputDataObject(0)
            return grid.GetCellData().GetArray("CellMass")
        source = simple.LamellaRiemannProblem()
        first = masses()
        source.Problem.EndTime = 1
        source.NumberOfFrames = 7
        source.XCoordinate = "Mass Coordinate"
        source.StripHeight = 0.1
        self.assertIs(masses(), first)
        source.Problem.CFL = 5
        self.assertIsNot(masses(), first)

    def test_a_kept_frame_survives_later_ones(self):
        source = simple.LamellaRiemannProblem()
        source.UpdatePipeline(0)
        grid = source.GetClientSideObject().GetOutputDataObject(0)
        kept = grid.GetCellData().GetArray("Velocity").NewInstance()
        kept.ShallowCopy(grid.GetCellData().GetArray("Velocity"))  # shares only the memory
        for time in (0.1, 0.15, 0.2):
            source.UpdatePipeline(time)
        simple.Delete(source)
        self.assertEqual(kept.GetRange(), (0, 0))

    def test_strip_in_mass_coordinates(self):
        source = simple.LamellaRiemannProblem()
        line = final(source)
        source.XCoordinate = "Mass Coordinate"
        source.StripHeight = 0.1
        strip = support.last_frame(source)
        np.testing.assert_allclose(strip.GetBounds(), [0, 0.5625, 0, 0.1, 0, 0])
        np.testing.assert_array_equal(support.arrays(strip)["FacePosition"], np.tile(line["X"], 2))

    def test_opens_as_a_chart_even_after_a_failed_start(self):
        source = simple.LamellaLayerStack(NumberOfCells=0)
        view = simple.CreateView("XYChartView")
        display = simple.Show(source, view)
        self.assertIn("NumberOfCells", self.take_log())
        source.NumberOfCells = 100
        source.UpdatePipeline()
        self.assertEqual(display.SeriesVisibility[:], ["Pressure"])
        self.assertEqual((display.AttributeType, display.XArrayName, view.BottomAxisTitle),
                         ("Cell Data", "Position", "Position"))

    def test_an_aborted_run_can_go_on(self):
        source = simple.LamellaLayerStack(NumberOfCells=4000)
        algorithm = source.GetClientSideObject()
        fractions = count_progress(source)
        tag = algorithm.AddObserver(
            "ProgressEvent",
            lambda *_: 0 < algorithm.GetProgress() < 1 and algorithm.AbortExecuteOn())
        self.assert_fails(source, "cancelled", time=0.35)
        self.assertTrue(any(0 < fraction < 1 for fraction in fractions))
        algorithm.RemoveObserver(tag)
        self.assert_same_bits(final(source), final(simple.LamellaLayerStack(NumberOfCells=4000)))


class Failures(support.TestCase):
    def check_refusals(self, source, fields, cases):
        for name, value, phrase in cases:
            with self.subTest(name=name, value=value):
                holder = fields if name in fields.ListProperties() else source
                good = holder.GetProperty(name).GetData()
                setattr(holder, name, value)
                self.assert_fails(source, phrase)
                setattr(holder, name, good)
                self.assertGreater(support.output(source).GetNumberOfCells(), 0)
                self.assertEqual(source.LastError, "")

    def test_riemann_refusals(self):
        source = simple.LamellaRiemannProblem()
        self.check_refusals(source, source.Problem, [
            ("LeftDensity", -1, "Left state: density is -1"),
            ("RightGamma", 1, "Right state: gamma is 1"),
            ("LeftPressure", -2, "p + Pi"),
            ("RightVelocity", math.nan, "velocity is nan"),
            ("InterfacePosition", 3, "InterfacePosition is 3"),
            ("NumberOfCells", 1, "NumberOfCells"),
            ("NumberOfCells", 2_000_000_000, "NumberOfCells is 2000000000"),
            ("NumberOfFrames", 2_000_000_000, "NumberOfFrames is 2000000000"),
            ("EndTime", math.inf, "EndTime"),
            ("CFL", 0, "CFL is 0"),
            ("StripHeight", -1, "StripHeight is -1"),
            ("LeftBoundary", "Periodic", "both"),
            ("LeftBoundaryTable", [0, 1, 2], "LeftBoundaryTable has 3 values")])

    def test_multilayer_refusals(self):
        source = simple.LamellaMultilayer()
        self.check_refusals(source, source.Problem, [
            ("NumberOfLayers", 2_000_000_001, "NumberOfLayers is 2000000001"),
            ("NumberOfLayers", 0, "NumberOfLayers is 0"),
            ("NumberOfCells", 19, "20 layers"),
            ("SecondWidth", 0, "Second material: width is 0"),
            ("PulseWidth", -1, "PulseWidth is -1")])

    def test_stack_refusals(self):
        source = simple.LamellaLayerStack()
        self.check_refusals(source, source, [
            ("Layers", [], "number of layers"),
            ("Layers", [1, *AIR, 1], "Layers has 7 values"),
            ("Layers", [1, *AIR, -1, *AIR], "Layer 1: width is -1"),
            ("Repeat", 2_000_000_000, "Repeat"),
            ("Tolerance", math.nan, "Tolerance")])

    def test_earlier_frames_outlive_a_breakdown(self):
        source = simple.LamellaLayerStack(Layers=[1, *AIR], NumberOfCells=50, EndTime=2,
                                          LeftBoundary="Velocity", LeftBoundaryValue=1,
                                          RightBoundary="Wall")
        self.assert_fails(source, "broke down at t = 1 ", time=2)  # piston meets wall
        self.assertAlmostEqual(support.arrays(support.output(source, 0.5))["X"][0], 0.5)
        self.assertEqual(source.LastError, "")

    def test_one_line_stops_a_script_at_a_failure(self):
        script = self.folder / "fails.py"
        script.write_text(
            "import os\nfrom paraview.simple import *\n"
            "os.environ['LAMELLA_EXIT_ON_ERROR'] = '1'\n"
            "stack = LamellaLayerStack()\nstack.LeftBoundary = 'Periodic'\n"
            "stack.RightBoundary = 'Periodic'\nstack.UpdatePipeline()\nprint('one update')\n"
            "stack.Repeat = 0\nstack.UpdatePipeline()\nprint('two updates')\n")
        result = support.pvbatch(script, check=False)
        self.assertEqual(result.returncode, 1)
        self.assertIn("one update", result.stdout)
        self.assertIn("Repeat is 0", result.stdout)
        self.assertNotIn("two updates", result.stdout)


support.main()

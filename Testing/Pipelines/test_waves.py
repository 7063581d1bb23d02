"""Gauges and x-t diagrams, against exact solutions."""
import math

import numpy as np
from paraview import simple

import support

# Sod's problem in Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, test 1.
STAR_PRESSURE, STAR_VELOCITY, SHOCKED_DENSITY = 0.30313, 0.92745, 0.26557
SHOCK_SPEED = SHOCKED_DENSITY * STAR_VELOCITY / (SHOCKED_DENSITY - 0.125)


def sod(**settings):
    return simple.LamellaLayerStack(**{
        "Layers": [0.5, 1, 0, 1, 1.4, 0, 0.5, 0.125, 0, 0.1, 1.4, 0], "NumberOfCells": 1000,
        "EndTime": 0.25, **settings})


def tables(gauges):
    return [support.arrays(support.output(gauges, port=port)) for port in (0, 1)]


class Gauges(support.TestCase):
    def check_sod(self, source):
        self.allow_notes("rows are too few")
        histories, summary = tables(simple.LamellaGauges(source, Particles=[0.7], Positions=[0.8]))
        arrivals = np.array([0.2, 0.3]) / SHOCK_SPEED
        np.testing.assert_allclose(summary["ArrivalTime"], arrivals, rtol=7e-3)
        np.testing.assert_allclose(summary["PeakPressure"], STAR_PRESSURE, rtol=0.01)
        np.testing.assert_allclose(summary["Impulse"], (STAR_PRESSURE - 0.1) * (0.25 - arrivals),
                                   rtol=0.01)
        np.testing.assert_allclose(histories["Position (particle 0.7)"][-1],
                                   0.7 + STAR_VELOCITY * (0.25 - arrivals[0]), atol=2e-3)
        np.testing.assert_allclose(histories["Density (position 0.8)"][-1], SHOCKED_DENSITY,
                                   rtol=0.01)
        self.assertEqual(list(histories["Time"]), source.TimestepValues[:])

    def test_shock_tube_with_few_frames(self):
        self.check_sod(sod(NumberOfFrames=4))

    def test_shock_tube_on_a_fixed_grid(self):
        self.check_sod(sod(Scheme="Eulerian"))

    def test_shock_tube_from_stored_frames(self):
        source = sod(NumberOfFrames=5)
        self.check_sod(support.save_series(self.folder / "sod.pvd", source))
        simple.SaveData(str(self.folder / "sod.lamella.h5"), source)
        self.check_sod(simple.OpenDataFile(str(self.folder / "sod.lamella.h5")))

    def test_a_rarefaction_arrives(self):
        summary = tables(simple.LamellaGauges(sod(), Positions=[0.3], ArrivalFraction=0.25))[1]
        # In the fan, c = c0 (5 + 0.2 / (c0 t)) / 6 and p = (c / c0)^7.
        c0 = math.sqrt(1.4)
        lowest = ((5 + 0.2 / (c0 * 0.25)) / 6) ** 7
        ratio = (1 - 0.25 * (1 - lowest)) ** (1 / 7)
        exact = 0.2 / (c0 * (6 * ratio - 5))
        np.testing.assert_allclose(summary["ArrivalTime"], exact, rtol=0.015)
        self.assertLess(abs(summary["ArrivalTime"] - exact), summary["ArrivalTimeError"])
        np.testing.assert_allclose(summary["PeakPressure"], 1, rtol=1e-3)

    def test_a_pulse_between_frames_has_the_acoustic_transmission(self):
        self.allow_notes("The 2 rows are too few")
        source = simple.LamellaLayerStack(
            Layers=[1, 1, 0, 1, 1.4, 0, 1, 4, 0, 1, 3, 2], NumberOfCells=4000, EndTime=1.3,
            NumberOfFrames=2, PulseShape="Gaussian", PulseCenter=0.5, PulseWidth=0.04,
            PulseAmplitude=2e-4, StepControl="CFL", CFL=1)
        histories, summary = tables(
            simple.LamellaGauges(source, Particles=[1.5], Interfaces=[1], Positions=[1.4]))
        left_speed, right_speed = math.sqrt(1.4), 1.5
        transmitted = 1e-4 * 2 * 4 * right_speed / (left_speed + 4 * right_speed)
        self.assertLess(np.abs(histories["Pressure (interface 1)"] - 1).max(), 1e-6)
        np.testing.assert_allclose(summary["PeakPressure"] - 1, transmitted, rtol=0.01)
        np.testing.assert_allclose(summary["Impulse"],
                                   transmitted * 0.04 * math.sqrt(math.pi) / left_speed, rtol=0.01)
        half_height = (0.5 - 0.04 * math.sqrt(math.log(2))) / left_speed
        np.testing.assert_allclose(summary["ArrivalTime"],
                                   half_height + np.array([0.5, 0, 0.4]) / right_speed, rtol=5e-3)

    def test_the_ends_and_a_position_that_the_fluid_leaves(self):
        source = sod(Layers=[1, 1, 0.5, 1, 1.4, 0], EndTime=1, NumberOfFrames=5, NumberOfCells=10)
        gauges = simple.LamellaGauges(source, Interfaces=[0, -1], Positions=[0.3])
        histories, summary = tables(gauges)
        np.testing.assert_allclose(histories["Position (interface -1)"], np.linspace(1, 1.5, 5))
        np.testing.assert_allclose(summary["FractionInFluid"], [1, 1, 0.6])
        self.assertEqual(list(summary["ArrivalTime"]), [-1] * 3)

    def test_error_bars_cover_the_exact_shock(self):
        summary = tables(simple.LamellaGauges(sod(), Particles=[0.6, 0.7, 0.8]))[1]
        arrivals = np.array([0.1, 0.2, 0.3]) / SHOCK_SPEED
        for name, exact in [("PeakPressure", STAR_PRESSURE), ("ArrivalTime", arrivals),
                            ("Impulse", (STAR_PRESSURE - 0.1) * (0.25 - arrivals))]:
            np.testing.assert_array_less(abs(summary[name] - exact), summary[name + "Error"], name)
            np.testing.assert_array_less(summary[name + "Error"], 0.05 * exact, name)

    def test_an_initial_jump_gives_its_gauge_no_false_peak(self):
        summary = tables(simple.LamellaGauges(sod(), Interfaces=[1]))[1]
        np.testing.assert_allclose(summary["PeakPressure"], STAR_PRESSURE,
                                   atol=0.05 * (STAR_PRESSURE - 0.1))

    def test_a_free_surface_keeps_its_pressure_and_times_the_wave(self):
        shot = simple.LamellaExperiment(Stack="copper 2 mm 2 m/s\ncopper 4 mm", EndTime=1.1e-6,
                                        Mesh="Uniform Space", NumberOfCells=400)
        self.allow_notes("rows are too few")
        simple.SaveData("./shot.lamella.h5", shot)
        for source in (shot, simple.OpenDataFile("./shot.lamella.h5")):
            histories, summary = tables(simple.LamellaGauges(source, Interfaces=[1, -1]))
            np.testing.assert_allclose(histories["Pressure (interface -1)"], 1e5)
            # The elastic wave runs at 4759 m/s, and carries half of the flyer's velocity.
            np.testing.assert_allclose(summary["PeakPressure"], [8930 * 4759, 1e5], rtol=0.02)
            self.assertEqual(summary["Impulse"][1], 0)
            np.testing.assert_allclose(summary["ArrivalTime"][1], 4e-3 / 4759, rtol=0.03)
        sweep = simple.LamellaSweep(Base=shot, GaugeInterface=-1)
        np.testing.assert_allclose(support.arrays(support.output(sweep))["PeakPressure"], 1e5)

    def test_rows_resolve_the_ringing_of_a_water_layer_or_are_noted(self):
        air, water = [0.1, 1.2, 0, 1e5, 1.4, 0], [0.02, 997, 0, 1e5, 7.3, 3e8]
        source = simple.LamellaLayerStack(
            Layers=air + water + air, LeftBoundary="Pressure", LeftBoundaryValue=5e5,
            RightBoundary="Wall", EndTime=2e-3)
        self.allow_notes("rows are too few", "in tension")
        gauges = simple.LamellaGauges(source, Particles=[0.11])
        gauges.UpdatePipeline()
        self.assertIn("Set NumberOfTimes to -1", gauges.Notes)
        gauges.NumberOfTimes = -1
        histories = tables(gauges)[0]
        self.assertEqual(gauges.Notes, "")
        pressure = np.diff(histories["Pressure (particle 0.11)"])
        frequencies = np.fft.rfftfreq(pressure.size, histories["Time"][1])
        spectrum = abs(np.fft.rfft(pressure)) * (frequencies > 1e4)  # the air rings below that
        np.testing.assert_allclose(frequencies[spectrum.argmax()],
                                   math.sqrt(7.3 * 3e8 / 997) / (2 * 0.02), rtol=0.02)

    def test_the_first_arrival_is_that_of_the_weaker_shock(self):
        source = sod(Layers=[1, 1.4, 0, 1, 1.4, 0], EndTime=0.9, LeftBoundary="Pressure",
                     LeftBoundarySignal="Table",
                     LeftBoundaryTable=[0, 1.001, 0.4, 1.001, 0.40001, 1.01])
        summary = tables(simple.LamellaGauges(source, Particles=[0.3], NumberOfTimes=-1))[1]
        np.testing.assert_allclose([summary["FirstArrivalTime"], summary["ArrivalTime"]],
                                   [[0.3], [0.7]], rtol=0.01)

    def test_they_agree_with_a_filter_that_rescales_time(self):
        source = sod(NumberOfCells=200)
        plain = tables(simple.LamellaGauges(source, Particles=[0.7]))[1]
        shifted = simple.TemporalShiftScale(source, Scale=1000, PostShift=5)
        scaled = tables(simple.LamellaGauges(shifted, Particles=[0.7]))[1]
        for name, scale, shift in [("ArrivalTime", 1000, 5), ("Impulse", 1000, 0),
                                   ("ImpulseError", 1000, 0), ("PeakPressure", 1, 0)]:
            np.testing.assert_allclose(scaled[name], scale * plain[name] + shift, rtol=1e-6)

    def test_display_options_change_nothing(self):
        plain = tables(simple.LamellaGauges(sod(NumberOfCells=100)))
        styled = tables(simple.LamellaGauges(
            sod(NumberOfCells=100, XCoordinate="Mass Coordinate", StripHeight=1)))
        self.assert_same_bits(plain[0], styled[0])
        np.testing.assert_allclose(plain[1]["InitialPosition"], [0.25, 0.5, 0.75])

    def test_the_chart_shows_the_pressure_of_each_new_gauge(self):
        gauges = simple.LamellaGauges(sod(NumberOfCells=50), Interfaces=[1])
        display = simple.Show(gauges, simple.CreateView("XYChartView"))
        gauges.Positions = [0.8]
        gauges.UpdatePipeline()
        self.assertEqual(display.XArrayName, "Time")
        self.assertEqual(sorted(display.SeriesVisibility),
                         ["Pressure (interface 1)", "Pressure (position 0.8)"])

    def test_refusals(self):
        source = sod(NumberOfCells=50)
        for settings, phrase in [({"Particles": [1.5]}, "Particles is 1.5"),
                                 ({"Positions": [math.nan]}, "Positions is nan"),
                                 ({"Interfaces": [3]}, "from -3 to 2"),
                                 ({"Interfaces": [0.5]}, "whole number"),
                                 ({"Interfaces": [1, 1]}, "twice"),
                                 ({"ArrivalFraction": 0}, "ArrivalFraction is 0"),
                                 ({"NumberOfTimes": 2_000_000_000}, "NumberOfTimes")]:
            with self.subTest(settings):
                self.assert_fails(simple.LamellaGauges(source, **settings), phrase)
        self.assert_fails(simple.LamellaGauges(simple.Wavelet()), "must be a Lamella run")
        few_arrays = simple.PassArrays(source, CellDataArrays=["Density"])
        self.assert_fails(simple.LamellaGauges(few_arrays), "lacks the array Velocity")

    def test_passes_on_the_failure_of_its_input(self):
        source = sod(MaximumSteps=5)
        gauges = simple.LamellaGauges(source)
        self.assert_fails(gauges, "The input failed", "MaximumSteps")
        source.MaximumSteps = 100000
        self.assertEqual(len(tables(gauges)[1]["Impulse"]), 3)


class SpaceTime(support.TestCase):
    def rows(self, diagram):
        surface = support.output(diagram)
        columns, rows = (last + 1 for last in surface.GetExtent()[1:4:2])
        return {name: values.reshape(rows, columns)
                for name, values in support.arrays(surface).items()}

    def test_rows_are_the_frames(self):
        source = sod(NumberOfCells=200, NumberOfFrames=6)
        diagram = simple.LamellaSpaceTime(source, NumberOfTimes=6)
        rows = self.rows(diagram)
        for row, time in enumerate(source.TimestepValues):
            frame = support.arrays(support.output(source, time))
            for name in ("Pressure", "Position", "MassCoordinate"):
                np.testing.assert_array_equal(rows[name][row], frame[name])
            self.assertEqual(support.output(diagram).GetPoint(200 * row + 7),
                             (frame["Position"][7], time, 0))

    def test_the_contact_moves_at_the_star_velocity(self):
        paths = support.output(simple.LamellaSpaceTime(sod(), NumberOfTimes=11), port=1)
        self.assertEqual(list(support.arrays(paths)["Interface"]), [0, 1, 2])
        x, t, _ = support.vtk_to_numpy(paths.GetCell(1).GetPoints().GetData()).T
        np.testing.assert_allclose(x, 0.5 + STAR_VELOCITY * t, atol=1e-3)

    def test_schlieren_is_dark_at_the_shock_and_white_ahead(self):
        rows = self.rows(simple.LamellaSpaceTime(sod(), NumberOfTimes=20))
        x, schlieren = rows["Position"][-1], rows["Schlieren"][-1]
        shock = 0.5 + 0.25 * SHOCK_SPEED
        self.assertLess(schlieren[np.abs(x - shock).argmin()], 0.01)
        self.assertGreater(schlieren[x > shock + 0.04].min(), 0.99)
        self.assertGreater(rows["Schlieren"][0].min(), 0.99)  # an interface is no wave

    def test_columns_keep_the_layers_apart(self):
        source = simple.LamellaLayerStack(
            Layers=[0.31, 1000, 0, 1, 4.4, 50, 0.17, 1, 0, 1, 1.4, 0], Repeat=7,
            NumberOfCells=200000, EndTime=1e-9, NumberOfFrames=2)
        rows = self.rows(simple.LamellaSpaceTime(source, MaximumColumns=50))
        self.assertEqual(rows["Layer"].shape, (2, 50))
        self.assertEqual(set(rows["Layer"][0]), set(range(14)))
        np.testing.assert_allclose(rows["Density"], np.where(rows["Layer"] % 2, 1, 1000))

    def test_stored_runs_give_their_own_frames(self):
        path = str(self.folder / "sod.lamella.h5")
        source = sod(NumberOfCells=50, NumberOfFrames=5)
        simple.SaveData(path, source)
        self.assert_same_bits(self.rows(simple.LamellaSpaceTime(simple.OpenDataFile(path))),
                              self.rows(simple.LamellaSpaceTime(source, NumberOfTimes=5)))

    def test_the_view_has_one_shape_for_microseconds_and_minutes(self):
        source = sod(Layers=[2, 1, 0, 1, 1.4, 0], NumberOfCells=10, EndTime=3e-6)
        diagram = simple.LamellaSpaceTime(source, NumberOfTimes=5)
        view = simple.CreateView("RenderView")
        display = simple.Show(diagram, view)
        self.assertEqual((view.InteractionMode, view.AxesGrid.YTitle.strip()), ("2D", "Time"))
        paths = simple.servermanager.GetRepresentation(diagram[1], view)
        self.assertEqual(paths.Visibility, 1)
        for source.EndTime in (3e-6, 120):
            diagram.UpdatePipeline()
            self.assertAlmostEqual(display.Scale[1] * source.EndTime / 1.8, 0.7)
            self.assertEqual(view.AxesGrid.DataScale[:], display.Scale[:])
            self.assertEqual(paths.Scale[:], display.Scale[:])

    def test_refusals(self):
        source = sod()
        self.assert_fails(simple.LamellaSpaceTime(source, MaximumColumns=0), "MaximumColumns is 0")
        self.assert_fails(simple.LamellaSpaceTime(source, NumberOfTimes=100000), "the limit is")
        self.assert_fails(simple.LamellaSpaceTime(source, NumberOfTimes=2, SchlierenContrast=-1),
                          "SchlierenContrast is -1")
        self.assert_fails(simple.LamellaSpaceTime(simple.Sphere()), "must be a Lamella run")


support.main()

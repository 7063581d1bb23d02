"""LamellaExperiment as a user meets it, and as the base of a sweep."""
import numpy as np
from paraview import simple

import support
from support import arrays, last_frame, output

FIXED_MESH = dict(Mesh="Uniform Space", NumberOfCells=300)
FLYER = "copper 2 mm 300 m/s\ngap 0\ncopper 4 mm"
IMPACT_STRESS = 8930 * (3940 + 1.489 * 150) * 150  # from copper's Hugoniot


def texts(table, name):
    column = table.GetColumnByName(name)
    return [column.GetValue(row) for row in range(column.GetNumberOfValues())]


class Experiment(support.TestCase):
    def test_it_opens_on_a_plate_that_spalls(self):
        shot = simple.LamellaExperiment()
        frame = last_frame(shot)
        self.assertEqual((shot.LastError, shot.Notes), ("", ""))
        self.assertEqual(frame.GetFieldData().GetAbstractArray("Units").GetValue(0), "SI")
        cells = arrays(frame)
        target = cells["Layer"] == 2
        self.assertAlmostEqual(np.median(cells["PeakPressure"][target]) / IMPACT_STRESS, 1,
                               delta=0.03)
        self.assertTrue(cells["Damage"][target].any())
        for line in ("Layer 2: copper, 4 mm, 8930 kg/m3", "LeftBoundary: a free surface at 100000",
                     f"EndTime: {shot.TimestepValues[-1]:g} s",
                     f"Mesh: {frame.GetNumberOfCells()} cells"):
            self.assertIn(line, shot.Summary)

    def test_strength_and_failure_switch_off(self):
        for strength, failure in (1, 0), (0, 1):
            shot = simple.LamellaExperiment(Stack=FLYER, Strength=strength, Failure=failure,
                                            **FIXED_MESH)
            cells = arrays(last_frame(shot))
            self.assertEqual(cells["PlasticStrain"].any(), strength)
            self.assertEqual(cells["Damage"][cells["Layer"] == 2].any(), failure)
            self.assertIn("Failure is off" if strength else "Strength is off", shot.Summary)
            self.assertEqual("has no way to fail" in self.take_log(), not failure)

    def test_a_stack_at_rest_stays_at_rest_between_its_automatic_ends(self):
        for stack in "steel 1 cm 50 bar\nwater 1 cm 50 bar", "air 1 cm 3 bar\nPMMA 1 cm 3 bar":
            cells = arrays(last_frame(simple.LamellaExperiment(Stack=stack, **FIXED_MESH)))
            self.assertLess(abs(cells["Velocity"]).max(), 1e-8)

    def test_the_end_time_follows_the_stack_unless_it_is_set(self):
        shot = simple.LamellaExperiment(Stack="water 1 m", **FIXED_MESH)
        for width in 1, 10:
            shot.Stack = f"water {width} m"
            self.assertAlmostEqual(shot.TimestepValues[-1] / (2 * width / 1482), 1.15, delta=0.1)
        shot.EndTime = 0.5
        self.assertEqual(shot.TimestepValues[-1], 0.5)
        self.assertNotIn("EndTime", shot.Summary)

    def test_faults_are_named_and_can_be_mended(self):
        shot = simple.LamellaExperiment(Stack="air 1 m\nwatre 1 m", **FIXED_MESH)
        self.assert_fails(shot, 'Line 2: "watre"', 'Did you mean "water"?')
        self.assertEqual(shot.Summary, "")
        shot.Stack = "air 1 m\nwater 1 m"
        shot.LeftBoundaryValue = 2e5
        self.assertEqual(output(shot, 0).GetNumberOfCells(), 300)
        self.assertIn("LeftBoundary is Automatic", shot.Notes)
        self.assertIn(shot.Notes, self.take_log())
        shot.LeftBoundary = "Pressure"
        self.assertAlmostEqual(arrays(last_frame(shot))["Pressure"][0] / 2e5, 1, delta=0.02)
        self.assertEqual(shot.Notes, "")

    def test_breaking_at_a_rough_spall_stress_is_noted(self):
        shot = simple.LamellaExperiment(Stack="Al 1 mm 300 m/s\nAl 2 mm", **FIXED_MESH)
        last_frame(shot)
        self.assertIn("Layer 1 has spalled at 2.76e+08 Pa", self.take_log())
        shot.Stack = "Al 1 mm 300 m/s spall=1.2 GPa\nAl 2 mm spall=1.2 GPa"
        self.assertTrue(arrays(last_frame(shot))["Damage"].any())
        self.assertEqual(shot.Notes, "")

    def test_a_file_is_the_same_as_the_text_and_can_be_read_again(self):
        path = self.folder / "shot.csv"
        path.write_text("Material;Thickness (mm);Impact velocity\nCu;2;0,3 km/s\ngap;0;\nCu;4;\n")
        from_file = simple.LamellaExperiment(LayersFile=str(path), **FIXED_MESH)
        typed = simple.LamellaExperiment(Stack=FLYER, **FIXED_MESH)
        self.assert_same_bits(arrays(last_frame(from_file)), arrays(last_frame(typed)))
        path.write_text("material,x_start,x_end\nair,2,3\n")
        from_file.Reload()
        np.testing.assert_allclose(arrays(output(from_file, 0))["X"][[0, -1]], [2, 3])


class Downstream(support.TestCase):
    def test_a_spherical_wave_is_gauged_drawn_and_compared(self):
        # Linear acoustics: behind the front, a step in pressure on a sphere falls off as 1 / r.
        wave = simple.LamellaExperiment(
            Stack="water 0.2 m", Geometry="Spherical", Origin=0.1, LeftBoundary="Pressure",
            LeftBoundaryValue=1.1e6, RightBoundary="Open", EndTime=1e-4)
        front = 0.1 + 1482.3e-4
        read = arrays(output(simple.LamellaGauges(wave, Positions=[0.2], NumberOfTimes=-1), port=1))
        np.testing.assert_allclose([read["PeakPressure"] - 1e5, read["ArrivalTime"]],
                                   [[5e5], [0.1 / 1482.3]], 0.02)
        drawn = arrays(output(simple.LamellaSpaceTime(wave)))
        behind = drawn["Position"] < 0.09 + 1482.3 * drawn["Time"]
        np.testing.assert_allclose((drawn["Stress"] - 1e5)[behind],
                                   1e5 / drawn["Position"][behind], 0.03)
        path = self.folder / "exact.dat"
        rows = [(r, 1e5 + 1e5 / r) for r in np.linspace(0.1, front, 30)]
        np.savetxt(path, rows + [(front, 1e5), (0.3, 1e5)], header="r p")
        wave.Accuracy = 0.005  # the default promises no more than 2%
        self.allow_notes("too high on any mesh")
        proxy = simple.LamellaCompare(Input=wave, Reference=simple.LamellaTable(FileName=str(path)))
        self.assertLess(arrays(output(proxy, 1e-4))["PressureL1"], 0.01)
        self.assertIn("spherical shells", proxy.Summary)

    def test_the_stress_of_an_impact_across_a_contact_is_compared(self):
        path = self.folder / "plateau.dat"
        path.write_text(f"x stress\n0.0015 {IMPACT_STRESS}\n0.0025 {IMPACT_STRESS}\n")
        shot = simple.LamellaExperiment(Stack=FLYER, **FIXED_MESH)
        proxy = simple.LamellaCompare(
            Input=shot, Reference=simple.LamellaTable(FileName=str(path)), TableRows="Corners",
            InputPressureArray="Stress", ReferencePressureArray="stress")
        self.assertLess(arrays(output(proxy, 3e-7))["PressureLinf"], 0.03)

    def test_only_an_ideal_gas_lends_its_gamma_to_a_reference(self):
        path = self.folder / "conserved.dat"
        path.write_text("x rho mom Etot\n0.25 1.2 0 2.5e5\n0.75 1.2 0 2.5e5\n")
        run = simple.LamellaExperiment(Stack="air 1 m", **FIXED_MESH)
        proxy = simple.LamellaCompare(Input=run, Reference=simple.LamellaTable(FileName=str(path)))
        self.assertLess(arrays(output(proxy, 0))["PressureL1"], 1e-12)
        run.Stack = "copper 1 m"
        self.assertNotIn("PressureL1", arrays(output(proxy, 0)))
        self.assertIn("set Gamma", proxy.Summary)

    def test_real_materials_are_never_evolved_in_silence(self):
        shot = simple.LamellaExperiment(Stack="copper 1 mm", **FIXED_MESH)
        for data in shot, simple.CellDatatoPointData(shot):
            self.assert_fails(simple.LamellaEvolve(data), "a run of real materials")
        bare = simple.PassArrays(shot, CellDataArrays=["Density", "Velocity", "Pressure"])
        output(simple.LamellaEvolve(bare), 0)
        self.assertIn("only a stiffened gas is evolved", self.take_log())


class SweepOfABase(support.TestCase):
    def test_every_source_can_be_the_base(self):
        self.allow_notes("rows are too few")  # the impulse does not depend on them
        stack = simple.LamellaLayerStack(NumberOfCells=400, Origin=-0.1)
        tube = simple.LamellaRiemannProblem(Problem="Lax")
        tube.Problem.NumberOfCells = 100
        for base in (simple.LamellaExperiment(Stack="He 1 m 5 bar\nair 2 m", **FIXED_MESH), stack,
                     tube, simple.LamellaEvolve(stack)):
            with self.subTest(base.GetXMLName()):
                sweep = simple.LamellaSweep(Base=base, GaugeInterface=1, ErrorBars=0)
                row = arrays(output(sweep))
                self.assertEqual(sweep.LastError, "")
                self.assertEqual(row["Steps"], arrays(last_frame(base))["Steps"])
                gauge = simple.LamellaGauges(base, Interfaces=[1])
                read = arrays(output(gauge, port=1))
                np.testing.assert_allclose(row["Impulse"], read["Impulse"], 3e-3)
                self.assertNotIn("EnergyDrift", row)

    def test_it_follows_its_base_and_varies_its_materials(self):
        shot = simple.LamellaExperiment(Stack=FLYER, **FIXED_MESH)
        sweep = simple.LamellaSweep(Base=shot, ErrorBars=0,
                                    Ranges="Material2 = Cu, Al\nVelocity0 = 5, 300 m/s")
        table = output(sweep)
        self.assertEqual(texts(table, "Material2"), ["copper"] * 2 + ["aluminium 6061-T6"] * 2)
        self.assertEqual(texts(table, "FailedLayers")[:3], ["", "2", ""])
        # A free surface doubles the velocity that elastic impedances share out.
        copper, aluminium = 8930 * 4759, 2703 * 6409
        np.testing.assert_allclose(arrays(table)["RearVelocity"][[0, 2]],
                                   [5, 10 * copper / (copper + aluminium)], 0.03)
        self.take_log()
        shot.Failure = 0
        self.assertEqual(texts(output(sweep), "FailedLayers"), [""] * 4)
        sweep.Ranges = "Spall2 = 1, 2 GPa"
        self.assert_fails(sweep, "changes nothing without Failure")

    def test_geometry_and_the_automatic_mesh_reach_the_cases(self):
        # Linear acoustics: the front of a spherical wave decays as 1 / r.
        pulse = simple.LamellaExperiment(Stack="water 0.2 m", Origin=0.1, LeftBoundary="Pressure",
                                         LeftBoundaryValue=1.1e6, RightBoundary="Open",
                                         EndTime=1e-4)
        sweep = simple.LamellaSweep(Base=pulse, Ranges="Geometry = 0, 2", Gauge="Particle",
                                    GaugePosition=0.2)
        table = output(sweep)
        self.assertEqual(sweep.Notes, "")
        rows = arrays(table)
        np.testing.assert_allclose(rows["PeakPressure"] - 1e5, [1e6, 5e5], 0.02)
        np.testing.assert_allclose(rows["FirstArrivalTime"], 0.1 / 1482.3, 0.01)
        self.assertEqual([table.GetColumnName(table.GetNumberOfColumns() - back)
                          for back in (3, 2, 1)],
                         ["PeakPressureError", "ImpulseError", "ArrivalTimeError"])
        sweep.Ranges = "NumberOfCells = 10, 20"
        self.assert_fails(sweep, "without a Mesh other than Automatic")

    def test_the_doubts_of_cases_are_passed_on(self):
        sweep = simple.LamellaSweep(Ranges="NumberOfCells = 1000, 20", ErrorBars=0)
        table = output(sweep)
        self.assertEqual([bool(note) for note in texts(table, "Notes")], [False, True])
        self.assertIn("1 of 2 cases are in doubt", sweep.Notes)
        self.assertIn("too few cells", self.take_log())
        self.assertNotIn("PeakPressureError", arrays(table))

    def test_nothing_is_ignored_without_a_word(self):
        simple.LamellaExperiment()  # the active source is no base
        sweep = simple.LamellaSweep(NumberOfCells=400, ErrorBars=0)
        own = arrays(output(sweep))
        sweep.Base = simple.LamellaLayerStack(NumberOfCells=400)
        self.assert_fails(sweep, "NumberOfCells is set here, but it comes from the Base")
        sweep.NumberOfCells = simple.LamellaSweep().NumberOfCells
        self.assertEqual(arrays(output(sweep))["Impulse"], own["Impulse"])
        sweep.Base = simple.Sphere()
        self.assert_fails(sweep, "Base must be a source that solves")
        sweep.Base = None
        sweep.NumberOfCells = 400
        self.assertEqual(arrays(output(sweep))["Impulse"], own["Impulse"])


support.main()

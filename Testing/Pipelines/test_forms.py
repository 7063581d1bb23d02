"""LamellaCompare and LamellaEvolve on the forms in which other codes write a flow."""
import unittest

import numpy as np
from paraview import simple

import support
from support import arrays, output
from test_compare import CENTRES, FACES, NORMS, compare, grid, source, table, tube
from test_table import READS_UNNAMED_COLUMNS, TableCase

R = 287.0


def moving_gas():
    """Air in SI, whose cells have many widths by the end."""
    return simple.LamellaLayerStack(Layers=[0.5, 1.2, 30, 3e5, 1.4, 0, 0.5, 0.3, -20, 1e5, 1.4, 0],
                                    NumberOfCells=60, EndTime=4e-4)


def flow(x=FACES, **more):
    return source(grid(x, **{"rho": [2] * 8, "p": [3] * 8, **more}))


def start_of(evolve):
    return arrays(output(evolve, 0))


class Forms(TableCase):
    def forms(self, state):
        rho, u, p = (state[name] for name in ("Density", "Velocity", "Pressure"))
        e = state["InternalEnergy"]
        total = rho * (e + u * u / 2)
        across = 0 * u + 7
        return [
            ({"rho": rho, "vx1": u, "prs": p}, {}),
            ({"dens": rho, "mom1": rho * u, "Etot": total}, {}),
            ({"density": rho, "xmom": rho * u, "ymom": rho * across, "rho_e": rho * e,
              "rho_E": total + rho * across ** 2 / 2}, {}),
            ({"rho": rho, "rhou": rho * u, "E": total}, {}),
            ({"rho": rho, "u": u, "e": e}, {}),
            ({"rho": rho, "u": u, "E (kJ/kg)": total / rho / 1e3},
             {"EnergyKind": "Total per Mass", "Units": "To SI"}),
            ({"SpecificVolume": 1 / rho, "u": u, "p": p}, {}),
            ({"alpha_rho1": rho / 4, "alpha_rho2": 3 * rho / 4, "vel1": u, "pres": p}, {}),
            ({"p": p, "U": u, "T": p / rho / R}, {"GasConstant": R}),
            ({"rho": rho, "u": u, "T (C)": p / rho / R - 273.15},
             {"GasConstant": R, "Units": "To SI"}),
            ({"rho [g/cc]": rho / 1e3, "V (km/s)": u / 1e3, "p_bar": p / 1e5}, {"Units": "To SI"})]

    def test_a_frame_in_each_form_matches_itself(self):
        run = moving_gas()
        state = arrays(output(run, 4e-4))
        for columns, properties in self.forms(state):
            with self.subTest(list(columns)):
                path = self.folder / "frame.dat"
                np.savetxt(path, np.transpose([state["Position"], *columns.values()]),
                           header="time = 0.4 ms\n" + ", ".join(["x", *columns]))
                cells = source(grid(state["X"], **columns))
                for data, time in ((simple.LamellaTable(FileName=str(path)), 0), (cells, 4e-4)):
                    result = compare(run, data, time, **properties)
                    self.assertLess(max(result[name] for name in NORMS), 1e-13)
                result = compare(cells, run, 4e-4, **properties)
                self.assertLess(max(result[name] for name in NORMS), 1e-13)
                start = start_of(simple.LamellaEvolve(cells, **properties))
                for name in ("Density", "Velocity", "Pressure"):
                    np.testing.assert_allclose(start[name], state[name], rtol=1e-12, atol=1e-10)

    def test_a_frame_in_each_kind_of_file_matches_itself(self):
        run = moving_gas()
        state = arrays(output(run, 4e-4))
        rows = np.c_[state["Position"], state["Density"], state["Velocity"], state["Pressure"]]
        corners = np.repeat(rows, 2, axis=0)
        corners[:, 0] = np.repeat(state["X"], 2)[1:-1]

        def text(values, separator=" "):
            return "".join(separator.join(f"{cell:.16E}" for cell in row) + "\n" for row in values)
        for contents, names in [
                ("# 1:x(m) 2:rho(kg/m**3) 3:V(m/s) 4:p(Pa)\n" + text(rows), ""),
                ('VARIABLES = "x" "rho" "u" "p"\nZONE I=60, F=POINT\n' + text(rows), ""),
                (text(rows).replace("E", "D"), "x rho u p"),
                ("x;rho;u;p\r\n" + text(rows[::-1], ";").replace(".", ","), ""),
                ("x rho u p\n" + text(corners), "")]:
            with self.subTest(contents[:40]):
                data = simple.LamellaTable(FileName=self.write(contents), ColumnNames=names)
                result = compare(run, data, 4e-4)
                self.assertLess(max(result[name] for name in NORMS), 1e-13)

    def test_the_summary_says_what_was_derived_or_how_to(self):
        conserved = source(grid(FACES, rho=[2] * 8, mom=[[6, 8, 0]] * 8, Etot=[35] * 8))
        evolve = simple.LamellaEvolve(conserved, Gamma=3, Stiffness=1)
        start = start_of(evolve)
        np.testing.assert_allclose([start["Velocity"][0], start["Pressure"][0]], [3, 17])
        self.assertIn('Velocity is derived from the momentum "mom"', evolve.Summary)
        self.assertIn('total energy per volume "Etot" with gamma 3 and Pi 1', evolve.Summary)
        proxy = simple.LamellaCompare(Input=flow(), Reference=conserved)
        self.assertNotIn("PressureL1", arrays(output(proxy)))
        self.assertIn("set Gamma", proxy.Summary)
        proxy.Gamma = 1.3
        self.assertAlmostEqual(arrays(output(proxy))["PressureL1"][0], 0, 14)
        self.assert_fails(simple.LamellaEvolve(source(grid(FACES, p=[1] * 8, T=[300] * 8))),
                          "GasConstant")

    def test_an_energy_of_doubtful_kind_is_never_used_in_silence(self):
        def evolve(name):
            return simple.LamellaEvolve(
                source(grid(FACES, rho=[2] * 8, u=[1] * 8, **{name: [9] * 8})))
        self.assert_fails(evolve("energy"), "EnergyKind")
        self.assert_notes(evolve("TotalEnergy"), "total energy per mass", "EnergyKind")

    def test_names_of_the_velocity(self):
        for names in (["vx1", "vx2"], ["vel1", "vel2"], ["xvelocity", "yvelocity"], ["u", "v"],
                      ["U:0", "U:1"], ["U_0", "U_1"], ["VELX", "VELY"], ["u1", "u2"],
                      ["X-Velocity", "Y-Velocity"], ["u-velocity", "v-velocity"],
                      ["v_x (m/s)", "v_y (m/s)"], ["Velocity[i] (m/s)", "Velocity[j] (m/s)"]):
            with self.subTest(names):
                box = source(grid([0, 1, 2], [0, 1, 2], rho=[1] * 4, p=[1] * 4,
                                  **{names[0]: [3] * 4, names[1]: [4] * 4}))
                for axis, speed in (("X", 3), ("Y", 4)):
                    start = start_of(simple.LamellaEvolve(box, Axis=axis))
                    self.assertEqual(list(start["Velocity"]), [speed] * 2)

    def test_names_that_only_look_alike_are_not_taken(self):
        for columns, phrase in (({"MassCoordinate": CENTRES, "p": CENTRES}, "PositionArray"),
                                ({"x": CENTRES, "Pr": CENTRES}, "PressureArray"),
                                ({"x": CENTRES, "FreeEnergy": CENTRES}, "PressureArray")):
            evolve = simple.LamellaEvolve(source(table({"rho": CENTRES, **columns})),
                                          EnergyKind="Internal per Mass")
            self.assert_fails(evolve, phrase)

    def test_an_unused_array_that_may_be_the_velocity_is_named(self):
        for name in ("speed", "q2", "U.water", "Mach"):
            evolve = simple.LamellaEvolve(flow(**{name: CENTRES}))
            self.assert_notes(evolve, f'"{name}"', "StartAtRest")
            evolve.StartAtRest = 1
            self.assert_notes(evolve)
        harmless = {"T": CENTRES, "SoundSpeed": CENTRES, "q2": 0 * CENTRES, "u (J/kg)": CENTRES}
        self.assert_notes(simple.LamellaEvolve(flow(**harmless)))
        self.assert_notes(simple.LamellaCompare(Input=flow(u=CENTRES), Reference=flow(w1=CENTRES)),
                          '"w1"', "ReferenceVelocityArray")

    def test_an_internal_energy_called_u_is_noted(self):
        state = arrays(output(moving_gas(), 4e-4))
        cells = dict(rho=state["Density"], p=state["Pressure"], v=state["Velocity"])
        evolve = simple.LamellaEvolve(source(grid(state["X"], u=state["InternalEnergy"], **cells)))
        self.assert_notes(evolve, "as an internal energy does")
        evolve.VelocityArray = "v"
        self.assert_notes(evolve)
        fast = source(grid(state["X"], u=state["Velocity"] + 500, **cells))
        self.assert_notes(simple.LamellaEvolve(fast))

    def test_an_absolute_pressure_is_preferred(self):
        for name in "Absolute Pressure (Pa)", "absolute-pressure", "p_abs":
            data = flow(Pressure=[-1] * 8, **{name: [7] * 8})
            np.testing.assert_allclose(start_of(simple.LamellaEvolve(data))["Pressure"], 7)

    def test_volume_fractions_of_two_materials(self):
        share = np.array([1, 1, 1, 0.75, 0.25, 0, 0, 0])
        data = flow(rho=1 + 999 * share, p=[1e5] * 8, F0_Alpha_liq=share, F1_Alpha_gas=1 - share)
        evolve = simple.LamellaEvolve(data)
        self.assert_notes(evolve, "F0_Alpha_liq", "SecondGamma")
        evolve.SecondGamma, evolve.SecondStiffness = 4.4, 6e8
        self.assert_notes(evolve, "stiffer material is in the lighter")
        evolve.VolumeFractionArray = "F1_Alpha_gas"
        self.assert_notes(evolve)
        start = start_of(evolve)
        energy = share * (1e5 + 4.4 * 6e8) / 3.4 + (1 - share) * 1e5 / 0.4
        np.testing.assert_allclose(start["Density"] * start["InternalEnergy"], energy, rtol=1e-13)
        self.assertEqual(list(start["Layer"]), [0, 0, 0, 1, 2, 3, 3, 3])
        materials = dict(Gamma=4.4, Stiffness=6e8, SecondGamma=1.4)
        conserved = source(grid(FACES, rho=1 + 999 * share, mom=[0] * 8, rhoE=energy, alpha1=share))
        np.testing.assert_allclose(
            start_of(simple.LamellaEvolve(conserved, **materials))["Pressure"], 1e5, rtol=1e-9)
        self.assert_fails(simple.LamellaEvolve(flow(alpha=100 * share), **materials), "0 to 1")
        self.assert_fails(simple.LamellaEvolve(flow(), **materials), "VolumeFractionArray")

    def test_units_are_converted_and_named_where_the_other_side_has_none(self):
        bars = source(table({"x (mm)": 1e3 * CENTRES, "p (bar)": [3e-5] * 8}))
        proxy = simple.LamellaCompare(Input=flow(), Reference=bars)
        self.assert_notes(proxy, '"p (bar)", "x (mm)" are converted')
        self.assertAlmostEqual(arrays(output(proxy))["PressureL1"][0], 0, 14)
        proxy.XScale = 1e-3
        self.assert_notes(proxy, '"p (bar)" is converted')
        self.assertEqual(arrays(output(proxy))["ReferenceCoveredFraction"], 1)
        proxy.Units = "As Written"
        self.assert_notes(proxy)
        self.assertAlmostEqual(arrays(output(proxy))["ReferencePressure"][0], 3e-5)
        stated = source(table({"x [cm]": 100 * CENTRES, "p [kPa]": [3e-3] * 8}))
        self.assertLess(compare(stated, bars)["PressureL1"], 1e-14)
        self.assert_notes(simple.LamellaCompare(
            Input=flow(), Reference=source(table({"x": CENTRES, "p (psig)": CENTRES}))), '"psig"')

    def test_a_run_of_real_materials_is_no_initial_state(self):
        self.assert_fails(simple.LamellaEvolve(flow(Stress=CENTRES)), "Stress")


class ParaViewsCsvReader(TableCase):
    def both(self, text, **options):
        reader = simple.CSVReader(FileName=[self.write(text, "table.csv")], **options)
        return simple.LamellaCompare(Input=flow(), Reference=reader), simple.LamellaEvolve(reader)

    @unittest.skipUnless(READS_UNNAMED_COLUMNS, "this ParaView crashes on one by itself")
    def test_a_column_without_a_name(self):
        comparison, evolve = self.both(",x,rho,u,p\n0,0.25,2,0,3\n1,0.75,2,0,3\n")
        self.assertEqual(arrays(output(comparison))["PressureL1"], 0)
        self.assertEqual(list(start_of(evolve)["X"]), [0, 0.5, 1])
        self.assertIn("rho", comparison.GetProperty("ReferenceDensityArray").Available)

    def test_shifted_names_and_empty_cells_are_errors(self):
        for text, options, phrase in [
                ("# x rho u p\n0.25 2 0 3\n0.75 2 0 3\n", {"FieldDelimiterCharacters": " "},
                 "a # before the header"),
                ("0.25,2,3\n0.75,2,3\n", {}, "first row was taken for its names"),
                ("# x rho u p\n0.25 2 0 3\n0.75 2 0 3\n", {}, "LamellaTable"),
                ("# a run\n0.25 2 3\n0.75 2 3\n", {"FieldDelimiterCharacters": " "},
                 "LamellaTable"),
                ("x,rho,p\n1,0.25,2,3\n2,0.75,2,3\n", {}, "names 3 columns, but the rows have 4"),
                ("x,rho,p\n0.25,2,3\n0.5,2\n0.75,2,3\n", {}, "Line 3 has 2 cells"),
                ("x,rho,u,p\n0.25,2,,3\n0.75,2,,3\n", {}, '"u" is not filled in row 1'),
                ("x,rho,p\n0.25,2,3\n0.75,2,\n", {}, '"p" is not filled in row 2')]:
            for proxy in self.both(text, **options):
                with self.subTest(phrase):
                    self.assert_fails(proxy, phrase)
            self.clear_pipeline()


class Polylines(TableCase):
    CORNERS = {"x": [0, 0.3, 0.3, 0.8, 1], "p": [1, 1, 4, 9, 9], "rho": [1] * 5}

    def means(self, faces):
        """Of the line through CORNERS, from its integral."""
        ramp = np.clip(faces, 0.3, 0.8) - 0.3
        integral = np.minimum(faces, 0.3) + 4 * ramp + 5 * ramp ** 2 + 9 * (faces - 0.8).clip(0)
        return np.diff(integral) / np.diff(faces)

    def test_corners_are_compared_as_the_line_through_them(self):
        faces = np.linspace(0, 1, 24)
        exact = source(grid(faces, p=self.means(faces)))
        backwards = {name: values[::-1] for name, values in self.CORNERS.items()}
        for columns in (self.CORNERS, backwards):
            self.assertLess(compare(exact, source(table(columns)))["PressureLinf"], 1e-14)
        self.assertEqual(compare(exact, source(table(self.CORNERS)))["ReferenceCoveredFraction"], 1)
        centres = compare(exact, source(table(self.CORNERS)), TableRows="Cell Centers")
        self.assertGreater(centres["PressureL1"], 0.1)

    def test_a_long_segment_hides_no_difference(self):
        wavy = source(grid(FACES, p=[2, 4] * 4))
        flat = source(table({"x": [0, 1], "p": [3, 3]}))
        for mesh in ("Input", "Reference"):
            result = compare(wavy, flat, Mesh=mesh, TableRows="Corners")
            self.assertAlmostEqual(result["PressureL1"], 1 / 3)

    def test_point_data_on_a_line_vary_along_its_segments(self):
        line = simple.Line(Point1=[1, 0, 0], Point2=[0, 0, 0], Resolution=3)
        line = simple.Calculator(Input=line, ResultArrayName="p", Function="1 + coordsX")
        self.assertLess(compare(source(grid(FACES, p=1 + CENTRES)), line)["PressureLinf"], 1e-7)

    def test_evolve_keeps_the_extent_and_the_jump(self):
        start = start_of(simple.LamellaEvolve(source(table(self.CORNERS))))
        np.testing.assert_allclose(start["X"][[0, -1]], [0, 1], atol=1e-13)
        np.testing.assert_allclose(start["Pressure"], self.means(start["X"]), rtol=1e-9)
        self.assertEqual(start["Pressure"].size, 1000)

    def test_rows_of_a_2d_mesh_are_still_averaged_but_those_of_two_times_are_noted(self):
        rows = {"x": np.repeat(CENTRES, 2), "p": [2, 4] * 8}
        self.assertEqual(compare(flow(), source(table(rows)))["PressureL1"], 0)
        series = source(table({**rows, "time": [0, 1] * 8}))
        self.assert_notes(simple.LamellaCompare(Input=flow(), Reference=series), "several times")
        blocks = {"x": np.r_[CENTRES, CENTRES + 0.01], "p": [2] * 8 + [4] * 8}
        self.assert_notes(simple.LamellaCompare(Input=flow(), Reference=source(table(blocks))),
                          "start over in row 9")
        scan = source(table({**blocks, "y": [0] * 8 + [1] * 8}))
        self.assert_notes(simple.LamellaCompare(Input=flow(), Reference=scan))


class Traces(TableCase):
    def record(self, delay=0.0):
        """Sod's shock reaches x = 0.8 at 0.3 / 1.75216 (Toro, test 1)."""
        times = np.linspace(0, 0.25, 2501)
        rows = "".join(f"{1e3 * (time + delay):.0f},{0.30313 if time > 0.171217 else 0.1}\n"
                       for time in times)
        return simple.LamellaTable(FileName=self.write("t (ms),p\n" + rows, f"{delay}.csv"))

    def gauges(self, **places):
        return simple.LamellaGauges(tube(cells=600, Scheme="Explicit", CFL=0.8),
                                    NumberOfTimes=251, **places)

    def test_a_gauge_compares_along_time_and_arrivals_align(self):
        gauge = self.gauges(Positions=[0.8])
        result = compare(gauge, self.record(), Units="To SI")
        self.assertLess(result["PressureL1"], 0.01)
        peak = arrays(output(gauge))["Pressure (position 0.8)"].max()
        np.testing.assert_allclose([result["PressurePeak"], result["ReferencePressurePeak"]],
                                   [peak, 0.30313], rtol=1e-12)
        self.assertAlmostEqual(result["Time"][0], 0.0005)
        late = compare(gauge, self.record(0.03), Units="To SI", Axis="Time")
        self.assertGreater(late["PressureL1"], 0.1)
        aligned = compare(gauge, self.record(0.03), Units="To SI", AlignArrivals=1)
        self.assertAlmostEqual(aligned["ArrivalShift"], -0.03, delta=1e-3)
        self.assertLess(aligned["PressureL1"], 0.01)
        self.assertLess(compare(self.record(), gauge, Units="To SI")["PressureL1"], 0.01)

    def test_saved_gauges_match_themselves_and_one_array_selects_a_gauge(self):
        gauges = self.gauges(Particles=[0.4, 0.8])
        simple.SaveData(str(self.folder / "saved.csv"), gauges, Precision=17)
        proxy = simple.LamellaCompare(
            Input=gauges, Reference=simple.LamellaTable(FileName=str(self.folder / "saved.csv")))
        self.assert_fails(proxy, "(along Time)", "select one")
        proxy.InputPressureArray = proxy.ReferencePressureArray = "Pressure (particle 0.8)"
        result = arrays(output(proxy))
        self.assertLess(max(result[name] for name in NORMS), 1e-13)
        self.assertIn("Velocity (particle 0.8) against", proxy.Summary)

    def test_a_history_and_a_profile_do_not_mix(self):
        for proxy, phrase in [
                (simple.LamellaCompare(Input=flow(), Reference=self.record()), "LamellaGauges"),
                (simple.LamellaCompare(Input=self.record(), Reference=flow()), "LamellaGauges"),
                (simple.LamellaCompare(Input=flow(), Reference=flow(), AlignArrivals=1), "profile"),
                (simple.LamellaEvolve(self.record()), "LeftBoundaryFile"),
                (simple.LamellaEvolve(self.record(), Axis="Time"), "LeftBoundaryFile")]:
            self.assert_fails(proxy, phrase)


class EmptyInputs(TableCase):
    def test_the_cause_upstream_is_named(self):
        absent = simple.LamellaTable(FileName=str(self.folder / "absent.dat"))
        self.assert_fails(simple.LamellaCompare(Input=flow(), Reference=absent), "absent.dat")
        path = self.folder / "cut.vtr"
        simple.SaveData(str(path), flow(), DataMode="Ascii")
        path.write_bytes(path.read_bytes().replace(b"</VTKFile>", b"<AppendedData\x01"))
        unread = simple.XMLRectilinearGridReader(FileName=[str(path)])
        for proxy in simple.LamellaCompare(Input=flow(), Reference=unread), \
                simple.LamellaEvolve(unread):
            self.assert_fails(proxy, "empty", "expat", "DataMode")


support.main()

"""Reducing 2D and 3D data about a centre or an axis."""
import numpy as np
from paraview import simple

import support
from support import arrays, output
from test_compare import add_arrays, compare, grid, source, table
from test_table import TableCase

CYLINDRICAL, SPHERICAL, DUCT = 1, 2, 3


def middles(faces):
    return 0.5 * (np.array(faces)[1:] + np.array(faces)[:-1]) if len(faces) > 1 else np.array(faces)


def places(x, y, z):
    at = np.meshgrid(middles(z), middles(y), middles(x), indexing="ij")
    return np.reshape(at[::-1], (3, -1)).T


def blast(offsets):
    """The arrays of a smooth outflow, at offsets from its centre."""
    radius = np.linalg.norm(offsets, axis=1)
    return {"rho": 2 - radius ** 2 / 4, "p": 1 + radius, "U": offsets}


def frame(geometry, faces=np.linspace(0, 1, 11), **cells):
    """As a Lamella run gives it; by default, of `blast`."""
    outflow = blast(middles(faces)[:, None])
    data = grid(faces, **(cells or {**outflow, "U": outflow["U"].ravel()}))
    add_arrays(data.GetFieldData(), {"Geometry": [geometry]})
    return source(data)


class Radius(TableCase):
    def assert_matches(self, run, data, limit=0.01, **properties):
        result = compare(run, data, Axis="Radius", **properties)
        for name in ("Density", "Velocity", "Pressure"):
            self.assertLess(result[name + "L1"], limit, name)
        self.assertGreater(result["CoveredFraction"], 0.999)

    def test_a_sphere_in_every_kind_of_data(self):
        centre = [3, -1, 0.5]
        axes = [np.linspace(-1, 1, 22) + at for at in centre]
        offsets = places(*axes) - centre
        values = blast(offsets)
        box = source(grid(*axes, **values))
        scalars = {"rho": values["rho"], "p": values["p"],
                   **dict(zip(("vx", "vy", "vz"), offsets.T))}
        kinds = {"voxels": box, "tetrahedra": simple.Tetrahedralize(Input=box),
                 "components": source(grid(*axes, **scalars)),
                 "loose points": simple.CellCenters(Input=box),
                 "table": source(table({**scalars, **dict(zip("xyz", places(*axes).T))}))}
        for name, data in kinds.items():
            with self.subTest(name):
                self.assert_matches(frame(SPHERICAL), data, Center=centre)
        self.assertLess(compare(box, frame(SPHERICAL), Axis="Radius", Center=centre,
                                Mesh="Reference")["PressureL1"], 0.01)

    def test_a_cylinder_about_each_axis_and_in_a_plane(self):
        across = np.linspace(0, 1, 21)
        for axis, name in enumerate("XYZ"):
            for length, about in (([0, 0.3, 5], name + " Axis"), ([7], "Automatic")):
                axes = [length if other == axis else across for other in range(3)]
                data = source(grid(*axes, **blast(places(*axes) * (1 - np.eye(3)[axis]))))
                self.assert_matches(frame(CYLINDRICAL), data, RadiusAbout=about)

    def test_an_axisymmetric_mesh_is_weighted_by_radius(self):
        self.allow_notes("varies more")
        x, y = np.linspace(-1, 1, 61), np.linspace(0, 1, 31)
        at = places(x, y, [0])
        # On a sphere the mean of the squared cosine is 1/3; on a circle, 1/2.
        sheet = source(grid(x, y, p=at[:, 0] ** 2 / (at ** 2).sum(axis=1)))
        pipe = source(grid([0, 1, 2], [0, 1, 3], p=[9, 9, 0, 0]))
        for form in (lambda data: data, lambda data: simple.Tetrahedralize(Input=data)):
            for about, mean in (("X", 1 / 3), ("None", 1 / 2)):
                result = compare(frame(SPHERICAL), form(sheet), Axis="Radius",
                                 AxisymmetricAbout=about)
                np.testing.assert_allclose(result["ReferencePressure"][2:], mean, rtol=0.02)
            result = compare(source(grid([0, 1, 2], p=[1, 1])), form(pipe), AxisymmetricAbout="X")
            self.assertLess(result["PressureLinf"], 1e-14)

    def test_means_and_norms_are_weighted_by_volume(self):
        halves = source(grid([0, 0.5, 1], p=[9, 1]))
        for geometry, inner in ((0, 1 / 2), (CYLINDRICAL, 1 / 4), (SPHERICAL, 1 / 8)):
            whole = compare(frame(geometry, [0, 1], p=[1]), halves)
            self.assertAlmostEqual(whole["ReferencePressure"], 1 + 8 * inner, 14)
            apart = compare(frame(geometry, [0, 0.5, 1], p=[1, 1]), halves)
            self.assertAlmostEqual(apart["PressureAbsoluteL1"], 8 * inner, 14)
        duct = frame(DUCT, [0, 0.5, 1], p=[1, 1], Density=[2, 4], CellMass=[1, 18])
        self.assertAlmostEqual(compare(duct, halves)["PressureAbsoluteL1"], 0.8, 14)

    def test_a_reduction_that_does_not_suit_the_run_is_noted(self):
        axes = [np.linspace(0, 1, 4)] * 3
        box = source(grid(*axes, **blast(places(*axes))))
        for run, data, axis, phrase in ((frame(SPHERICAL), box, "X", "set Axis to Radius"),
                                        (frame(0), box, "Radius", "Geometry is Planar"),
                                        (frame(0), frame(SPHERICAL), "X", "is a Spherical run")):
            self.assert_notes(simple.LamellaCompare(Input=run, Reference=data, Axis=axis), phrase)
        lone = source(grid(*axes, p=[1] * 27, vx=[1] * 27))
        proxy = simple.LamellaCompare(Input=frame(SPHERICAL), Reference=lone, Axis="Radius")
        self.assert_fails(proxy, "one direction of a vector")

    def test_a_wrong_centre_or_axis_is_noted(self):
        axes = [np.linspace(0, 1, 15)] * 3
        at = places(*axes)
        ball = source(grid(*axes, rho=[1] * len(at),
                           p=1 + 9 * (np.linalg.norm(at - 0.5, axis=1) < 0.2)))
        tube = source(grid(*axes, rho=1 + at[:, 1], p=1 + 9 * (at[:, 1] < 0.4)))
        for geometry, data, wrong, right, phrase in (
                (SPHERICAL, ball, "Radius", {"Center": [0.5] * 3}, "Check Center"),
                (0, tube, "X", {"Axis": "Y"}, "Check Axis")):
            evolve = simple.LamellaEvolve(data, Axis=wrong, EndTime=1e-3,
                                          Geometry="Spherical" if geometry else "Planar")
            for proxy in (evolve, simple.LamellaCompare(Input=frame(geometry), Reference=data,
                                                        Axis=wrong)):
                self.assert_notes(proxy, phrase)
                simple.SetProperties(proxy, **right)
                proxy.UpdatePipeline()
                self.assertEqual((proxy.LastError, proxy.Notes), ("", ""))

    def test_evolve_starts_from_shells_that_keep_the_mass(self):
        axes = [np.linspace(-1, 1, 25)] * 3
        at = places(*axes)
        charge = np.linalg.norm(at, axis=1) < 0.6
        box = source(grid(*axes, rho=1 + 9 * charge, p=1 + 0 * charge, U=at))
        evolve = simple.LamellaEvolve(box, Axis="Radius")
        start = arrays(output(evolve, 0))
        self.assertIn("Geometry is Planar", self.take_log())
        excess = (start["Density"] - 1) @ np.diff(start["X"] ** 3) * 4 * np.pi / 3
        self.assertAlmostEqual(excess / (9 * charge.sum() / 12 ** 3), 1, delta=0.003)
        self.assertEqual(start["X"][0], 0)

    def test_evolve_solves_a_ball_of_voxels_as_a_sphere_on_an_automatic_mesh(self):
        # Linear acoustics: r p = ((r - c t) f(r - c t) + (r + c t) f(r + c t)) / 2, with c = 1.
        def pulse(radius):
            return 1e-3 * np.exp(-(radius / 0.25) ** 2)
        axes = [np.linspace(0, 1, 33)] * 3
        excess = pulse(np.linalg.norm(places(*axes), axis=1))
        octant = source(grid(*axes, rho=1.4 * (1 + excess / 1.4), p=1 + excess))
        evolve = simple.LamellaEvolve(octant, Axis="Radius", Geometry="Spherical",
                                      Mesh="Automatic", EndTime=0.6)
        cells = arrays(output(evolve, 0.6))
        self.assertEqual((evolve.LastError, evolve.Notes), ("", ""))
        self.assertLess(cells["EstimatedError"], 0.02)
        r = cells["Position"]
        exact = ((r - 0.6) * pulse(r - 0.6) + (r + 0.6) * pulse(r + 0.6)) / (2 * r)
        self.assertLess(support.relative_l1(cells["Pressure"] - 1, exact, cells["CellMass"]), 0.03)


support.main()

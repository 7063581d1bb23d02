"""LamellaDisc: a cylindrical or spherical run as rings."""
import numpy as np
from paraview import simple

import support
from support import arrays, output


def blast(**properties):
    return simple.LamellaLayerStack(**{
        "Layers": [0.4, 1, 0, 1, 1.4, 0, 0.6, 0.125, 0, 0.1, 1.4, 0], "Geometry": "Cylindrical",
        "Repeat": 1, "LeftBoundary": "Wall", "RightBoundary": "Wall", "NumberOfCells": 100,
        "EndTime": 0.2, **properties})


def integrals(disc, time):
    return arrays(output(simple.IntegrateVariables(disc), time))


class Disc(support.TestCase):
    def test_a_cylinder_keeps_its_area_and_mass(self):
        for coordinate in "Position", "Mass Coordinate":
            with self.subTest(coordinate):
                found = integrals(simple.LamellaDisc(blast(XCoordinate=coordinate), Sectors=6), 0.2)
                hexagon = 1.5 * np.sqrt(3)
                self.assertAlmostEqual(found["Area"][0], hexagon)
                self.assertAlmostEqual(found["Density"][0], hexagon * (0.16 + 0.125 * 0.84))

    def test_it_is_cut_at_the_outer_radius_and_keeps_a_hole(self):
        disc = simple.LamellaDisc(blast(Geometry="Spherical", Origin=0.1), Sectors=4,
                                  OuterRadius=0.777)
        found = integrals(disc, 0)
        self.assertAlmostEqual(found["Area"][0], 2 * (0.777 ** 2 - 0.1 ** 2))
        self.assertAlmostEqual(found["Pressure"][0], 2 * (0.24 + 0.1 * (0.777 ** 2 - 0.25)))

    def test_refusals(self):
        self.assert_fails(simple.LamellaDisc(blast(Geometry="Planar")), "Cylindrical or Spherical")
        self.assert_fails(simple.LamellaDisc(blast(), Sectors=2), "Sectors is 2")
        self.assert_fails(simple.LamellaDisc(blast(), Sectors=2 ** 31 - 1), "the limit is")
        self.assert_fails(simple.LamellaDisc(blast(), OuterRadius=-1), "OuterRadius is -1")


support.main()

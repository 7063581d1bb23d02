"""LamellaEvolve on each kind of input."""
import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet

import support

SOD = [0.5, 1, 0, 1, 1.4, 0, 0.5, 0.125, 0, 0.1, 1.4, 0]
WATER_AND_AIR = [0.5, 1000, 0, 1e9, 4.4, 6e8, 0.5, 50, 0, 1e5, 1.4, 0]


def frame(proxy, time=0):
    return support.arrays(support.output(proxy, time))


def image(cells, origin=(0, 0, 0), spacing=(1, 1, 1), **arrays):
    data = vtkImageData()
    data.SetDimensions(*(count + 1 for count in cells))
    data.SetOrigin(origin)
    data.SetSpacing(spacing)
    for name, values in arrays.items():
        array = numpy_to_vtk(np.asarray(values, float), deep=True)
        array.SetName(name)
        data.GetCellData().AddArray(array)
    return data


def producer(data):
    proxy = simple.PVTrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    return proxy


def totals(state):
    mass = state["CellMass"]
    return [mass.sum(), mass @ state["Velocity"], mass @ state["TotalEnergy"]]


class Inputs(support.TestCase):
    def check_sod(self, evolve):
        state = frame(evolve, 0.2)
        star = np.abs(state["Position"] - 0.7) < 0.1
        # Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, test 1.
        np.testing.assert_allclose(state["Pressure"][star], 0.30313, rtol=0.01)
        np.testing.assert_allclose(state["Velocity"][star], 0.92745, rtol=0.01)
        return state

    def test_a_first_frame_evolves_like_its_source(self):
        stack = simple.LamellaLayerStack(Layers=WATER_AND_AIR, NumberOfCells=200, EndTime=1e-4)
        evolved = frame(simple.LamellaEvolve(stack, EndTime=1e-4), 1e-4)
        expected = frame(stack, 1e-4)
        for name in ("X", "Density", "Gamma", "Stiffness", "Layer"):
            np.testing.assert_allclose(evolved[name], expected[name], rtol=1e-6, atol=1e-12)

    def test_goes_on_from_a_stored_eulerian_frame(self):
        stored = support.save_series(self.folder / "run.pvd", simple.LamellaLayerStack(
            Layers=SOD, Scheme="Eulerian", NumberOfCells=400, EndTime=0.2, NumberOfFrames=5))
        evolve = simple.LamellaEvolve(stored, InputTime=0.06, EndTime=0.2)
        state = frame(evolve, 0.15)
        self.assertIn("400 cells at time 0.05", evolve.Summary)
        shock = state["Position"][state["Pressure"] > 0.2][-1]
        self.assertAlmostEqual(shock, 0.5 + 1.7522 * 0.2, delta=0.005)

    def test_goes_on_from_a_smeared_interface(self):
        self.allow_notes("two sides of the jump")

        def source(scheme):
            return simple.LamellaLayerStack(Layers=WATER_AND_AIR, Scheme=scheme, EndTime=1.5e-4)
        evolve = simple.LamellaEvolve(source("Eulerian"), InputTime=5e-5, EndTime=1e-4)
        state, truth = frame(evolve, 1e-4), frame(source("Implicit Conservative"), 1.5e-4)
        pressure = np.interp(state["Position"], truth["Position"], truth["Pressure"])
        self.assertLess(support.relative_l1(state["Pressure"], pressure, np.diff(state["X"])), 0.02)

    def test_calculators_on_the_points_of_a_line(self):
        line = simple.Line(Point1=[0, 0, 0], Point2=[1, 0, 0], Resolution=400)
        for name, formula in (("rho", "if(coordsX < 0.5, 1, 0.125)"),
                              ("p", "if(coordsX < 0.5, 1, 0.1)")):
            line = simple.Calculator(line, ResultArrayName=name, Function=formula)
        evolve = simple.LamellaEvolve(line, EndTime=0.2)
        self.assertEqual(self.check_sod(evolve)["Density"].size, 400)
        self.assertIn('Density from "rho", Velocity = 0', evolve.Summary)

    def test_a_table_in_any_order(self):
        x = np.random.default_rng(1).permutation(np.arange(0.5, 400) / 400)
        path = self.folder / "state.csv"
        np.savetxt(path, np.c_[x, np.where(x < 0.5, 1, 0.125), np.where(x < 0.5, 1, 0.1)],
                   delimiter=",", header="depth,a,b", comments="")
        self.check_sod(simple.LamellaEvolve(simple.OpenDataFile(str(path)), PositionArray="depth",
                                            DensityArray="a", PressureArray="b", EndTime=0.2))

    def test_a_line_sample_keeps_two_materials_and_drops_its_misses(self):
        stack = simple.LamellaLayerStack(Layers=WATER_AND_AIR, NumberOfCells=100, StripHeight=1)
        sample = simple.PlotOverLine(stack, Point1=[-0.2, 0.5, 0], Point2=[1.2, 0.5, 0],
                                     Resolution=333)
        state = frame(simple.LamellaEvolve(sample))
        self.assertEqual(set(zip(state["Gamma"], state["Stiffness"])), {(4.4, 6e8), (1.4, 0)})
        np.testing.assert_allclose(state["X"][[0, -1]], [0, 1], atol=0.005)

    def test_a_box_along_y_with_a_vector_velocity(self):
        self.allow_notes("varies more across Y")
        box = image((1, 3, 2), Density=[1, 2, 3, 3, 4, 5], Pressure=[7] * 6,
                    Velocity=[[9, 2, 8]] * 6)
        state = frame(simple.LamellaEvolve(producer(box), Axis="Y", Gamma=3, Stiffness=5))
        np.testing.assert_allclose(state["Density"], [2, 3, 4])
        np.testing.assert_allclose(state["Velocity"], 2)
        np.testing.assert_allclose(state["SoundSpeed"], np.sqrt(3 * 12 / state["Density"]))

    def test_constants_can_replace_the_material_arrays(self):
        line = producer(image((2, 0, 0), Density=[1, 1], Pressure=[1, 1], Gamma=[2, 2 + 4e-16]))
        evolve = simple.LamellaEvolve(line, Gamma=3)
        self.assertEqual(list(frame(evolve)["Layer"]), [0, 0])
        self.assertEqual(list(frame(evolve)["Gamma"]), [2, 2])
        evolve.UseMaterialArrays = 0
        self.assertEqual(list(frame(evolve)["Gamma"]), [3, 3])

    def test_remeshing_conserves_mass_momentum_and_energy(self):
        rng = np.random.default_rng(2)
        density, velocity, pressure = rng.uniform(1, 2, (3, 60))
        gamma = np.repeat([1.4, 3, 1.4], 20)
        evolve = simple.LamellaEvolve(producer(image(
            (60, 0, 0), Density=density, Velocity=velocity, Pressure=pressure, Gamma=gamma)))
        energy = pressure / (gamma - 1) + 0.5 * density * velocity ** 2
        for evolve.Mesh in ("Input Cells", "Uniform Mass", "Uniform Space", "Graded"):
            for evolve.NumberOfCells in (17, 233):
                np.testing.assert_allclose(totals(frame(evolve)),
                                           [density.sum(), density @ velocity, energy.sum()],
                                           rtol=1e-12)


class Pipeline(support.TestCase):
    def test_the_end_time_suits_the_input(self):
        line = producer(image((4, 0, 0), Density=[1.4] * 4, Pressure=[1e6] * 4))
        self.assertAlmostEqual(simple.LamellaEvolve(line).TimestepValues[-1], 0.25 * 4 / 1000)

    def test_follows_a_change_upstream_but_not_its_animation(self):
        stack = simple.LamellaLayerStack(Layers=SOD, NumberOfCells=50)
        evolve = simple.LamellaEvolve(stack, EndTime=0.3)
        before = frame(evolve, 0.2)
        stack.UpdatePipeline(0.1)
        runs = []
        stack.GetClientSideObject().AddObserver("StartEvent", lambda *_: runs.append(1))
        frame(evolve, 0.3)
        self.assert_same_bits(frame(evolve, 0.2), before)
        self.assertEqual(runs, [])
        stack.NumberOfCells = 70
        self.assertEqual(frame(evolve, 0.2)["Density"].size, 70)

    def test_filters_downstream_see_the_whole_run(self):
        evolve = simple.LamellaEvolve(simple.LamellaLayerStack(Layers=SOD, NumberOfCells=50))
        derived = simple.Calculator(evolve, AttributeType="Cell Data", Function="Density")
        diagram = simple.LamellaSpaceTime(derived, NumberOfTimes=4)
        self.assertEqual(support.output(diagram).GetExtent(), (0, 49, 0, 3, 0, 0))

    def test_refusals(self):
        def line(**arrays):
            return producer(image((2, 0, 0), **{"Density": [1, 1], "Pressure": [1, 1], **arrays}))
        apart = vtkMultiBlockDataSet()
        for block in (0, 1):
            apart.SetBlock(block, image((1, 0, 0), (2 * block, 0, 0), Density=[1], Pressure=[1]))
        for source, settings, phrase in [
                (line(Density=[1, -1]), {}, "cell 1 at x = 1: density is -1"),
                (line(Pressure=[np.nan, 1]), {}, "NaN"),
                (line(), {"Gamma": 1}, "gamma is 1"),
                (line(), {"GammaArray": "absent"}, "GammaArray"),
                (simple.Wavelet(), {}, "DensityArray"),
                (producer(vtkImageData()), {}, "empty"),
                (producer(apart), {}, "no data at x = 1"),
                (simple.LamellaLayerStack(), {"InputTime": 5}, "InputTime is 5"),
                (simple.LamellaLayerStack(Repeat=0), {}, "The input failed")]:
            with self.subTest(phrase):
                self.assert_fails(simple.LamellaEvolve(source, **settings), phrase)


support.main()

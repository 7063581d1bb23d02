"""The examples of docs/applications.md, on coarse meshes. The screen's search is a test itself."""
import sys

import numpy as np

import support

sys.path.insert(0, str(support.ROOT / "Data/Validation"))
import applications  # noqa: E402

EXPLICIT = {"Scheme": "Explicit", "Threads": 1}


class Applications(support.TestCase):
    def test_a_shock_grows_in_graded_layers_as_with_the_explicit_scheme(self):
        example = applications.example("shock_growth")
        rates = [example.growth(example.peaks(2.5, 20, 16, 50, **settings))
                 for settings in ({"Threads": 1}, EXPLICIT)]
        self.assertGreater(rates[0], 1.25)
        self.assertAlmostEqual(rates[0] / rates[1], 1, delta=0.03)

    def test_without_a_contrast_the_shock_keeps_its_exact_pressure(self):
        found = applications.example("shock_growth").peaks(2, 1, 6, 50, Threads=1)
        np.testing.assert_allclose(found, 4 / 3, rtol=0.02)

    def test_a_scaled_repeat_gives_the_peaks_of_the_examples_own_mesh(self):
        self.allow_notes("The automatic mesh stopped")
        typed = applications.peaks_of_typed_stack(6, 0.655, MaximumWork=2e7)[:4]
        own = applications.example("shock_growth").peaks(2, 25, 4, Threads=1)
        np.testing.assert_allclose(typed, own, rtol=0.05)

    def test_a_pulse_breaks_into_three_waves_that_keep_their_heights(self):
        self.allow_notes("too few cells")
        times, pressures = applications.example("solitary_waves").histories(16, Threads=1)
        (early, before), (late, heights) = (applications.solitary_peaks(times, history)
                                            for history in pressures[-2:])
        np.testing.assert_allclose(heights, before, rtol=0.02)
        np.testing.assert_allclose(heights, [3.75, 2.21, 0.83], rtol=0.02)  # Explicit, 80 cells
        self.assertTrue(np.all(np.diff(late - early) > 0), "the taller wave is the faster")

    def test_the_band_gap_has_the_edges_of_the_transfer_matrix(self):
        example = applications.example("band_gap")
        np.testing.assert_allclose(example.edges(example.transmission(Threads=1)),
                                   example.exact_edges(), rtol=0.02)

    def test_the_screens_error_bar_covers_the_explicit_scheme_on_a_finer_mesh(self):
        self.allow_notes("near a threshold of failure")
        example = applications.example("optimise_screen")
        widths = [7.55, 0.45, 0.51, 1.49]
        (peak,), (bar,) = example.peaks(example.shot(widths, Threads=1), [widths])
        (truth,), _ = example.peaks(example.shot(widths, cells=720, **EXPLICIT), [widths])
        self.assertAlmostEqual(peak, truth, delta=bar)
        self.assertLess(bar, 0.05 * peak)


if __name__ == "__main__":
    support.main()

"""Scripts and state files of every release still work. record.py made their records."""
import json
import re

from paraview import simple

import interface
import support

RELEASES = sorted((support.ROOT / "Testing/Data").glob("release*"))


class Releases(support.TestCase):
    def setUp(self):
        super().setUp()
        self.assertTrue(RELEASES)

    def test_no_proxy_property_default_choice_or_array_has_changed(self):
        now = interface.flatten(interface.describe())
        for release in RELEASES:
            released = interface.flatten(json.loads((release / "interface.json").read_text()))
            self.assertEqual({fact: (value, now.get(fact)) for fact, value in released.items()
                              if now.get(fact) != value}, {})

    def check_results(self, release):
        """Within 1%, since a later release may be more accurate."""
        expected = json.loads((release / "means.json").read_text())
        self.assertEqual({name for name, _ in simple.GetSources()}, set(expected))
        for name, means in expected.items():
            found = support.arrays(support.output(simple.FindSource(name), 0.1))
            for array, mean in means.items():
                with self.subTest(source=name, array=array):
                    self.assertAlmostEqual(abs(found[array]).mean() / mean, 1, delta=0.01)

    def test_traced_scripts_replay(self):
        for release in RELEASES:
            simple.ResetSession()
            # A later ParaView needs the lines that name the trace's own, which are comments.
            trace = re.sub(r"^#(?=import paraview$|paraview\.compatibility)", "",
                           (release / "trace.txt").read_text(), flags=re.MULTILINE)
            exec(trace, {"__name__": "trace"})
            log = [line for line in self.take_log().splitlines() if line]
            self.assertEqual([line for line in log if "compatibility mode" not in line], [])
            self.check_results(release)

    def test_state_files_load(self):
        for release in RELEASES:
            simple.ResetSession()
            simple.LoadState(str(release / "state.pvsm"))
            self.check_results(release)


support.main()

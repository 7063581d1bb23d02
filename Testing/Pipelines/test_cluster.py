"""The cores that a run gets under mpiexec, and threads in a forked child."""
import multiprocessing
import os
import sys
import unittest

from paraview import simple

import support


def solve_with_threads():
    source = simple.LamellaLayerStack(NumberOfCells=4000, EndTime=0.002, Threads=2)
    return support.arrays(support.last_frame(source))["Pressure"].tobytes()


class Cluster(support.TestCase):
    def cores_under_mpiexec(self, *options):
        """Before and after a run."""
        job = support.run(["mpiexec", "-n", 1, *options, "pvbatch", "--dr", __file__, "--job"],
                          {"OMPI_MCA_rmaps_base_oversubscribe": "0"})
        (line,) = [line for line in job.stdout.splitlines() if line.startswith("cores")]
        return [int(word) for word in line.split()[1:]]

    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "needs two cores")
    def test_only_the_default_binding_is_lifted(self):
        self.assertEqual(self.cores_under_mpiexec()[1], len(os.sched_getaffinity(0)))
        self.assertEqual(self.cores_under_mpiexec("--bind-to", "hwthread"), [1, 1])

    def test_multiprocessing_works_after_a_threaded_run(self):
        expected = solve_with_threads()
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertEqual(pool.apply_async(solve_with_threads).get(60), expected)


if "--job" in sys.argv:
    before = len(os.sched_getaffinity(0))
    solve_with_threads()
    print("cores", before, len(os.sched_getaffinity(0)))
else:
    support.main()

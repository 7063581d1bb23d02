"""What the pvbatch tests share. Each is a unittest module that ends in support.main()."""
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LAMELLA_BUILD_DIR", ROOT / "build"))
VERSION = (simple.GetParaViewVersion().major, simple.GetParaViewVersion().minor)
SKIPPED = 77  # the status for which CTest lists a test as skipped

# Open MPI as root, on few cores, and through shared memory and loopback only. The launcher of
# Open MPI 5 listens on every interface all the same.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_btl": "self,vader", "OMPI_MCA_pml": "ob1", "OMPI_MCA_oob_tcp_if_include": "lo",
}


def proxy_names(*groups):
    """The group and name of each of the plugin's proxies in these groups."""
    definitions = simple.servermanager.ProxyManager().GetProxyDefinitionManager()
    found = []
    for group in groups:
        entries = definitions.NewSingleGroupIterator(group)
        entries.UnRegister(None)
        entries.GoToFirstItem()
        while not entries.IsDoneWithTraversal():
            if "lamella" in (group + entries.GetProxyName()).lower():
                found.append((group, entries.GetProxyName()))
            entries.GoToNextItem()
    return found


def python_name(group, name):
    label = simple.servermanager.ProxyManager().GetPrototypeProxy(group, name).GetXMLLabel()
    return label.replace(" ", "")


def output(proxy, time=None, port=0):
    """A copy of the proxy's output. servermanager.Fetch would corrupt a rectilinear grid."""
    proxy.UpdatePipeline(time)
    data = proxy.GetClientSideObject().GetOutputDataObject(port)
    copy = data.NewInstance()
    copy.DeepCopy(data)
    return copy


def last_frame(proxy):
    return output(proxy, proxy.TimestepValues[-1])


def arrays(data):
    """Every numeric array of a dataset or table by name, and a rectilinear grid's faces as "X"."""
    found = {}
    for association in range(data.NUMBER_OF_ATTRIBUTE_TYPES):
        fields = data.GetAttributesAsFieldData(association)
        for index in range(fields.GetNumberOfArrays() if fields else 0):
            if fields.GetArray(index):
                found[fields.GetArrayName(index)] = vtk_to_numpy(fields.GetArray(index)).copy()
    if data.IsA("vtkRectilinearGrid") and data.GetXCoordinates():
        found["X"] = vtk_to_numpy(data.GetXCoordinates()).copy()
    return found


def save_series(path, source):
    """Saves a .pvd series without appended data, which Debian 12's ParaView may fail to read."""
    simple.SaveData(str(path), source, WriteTimeSteps=1, DataMode="Binary")
    return simple.OpenDataFile(str(path))


def relative_l1(values, truth, weights):
    return np.sum(weights * np.abs(values - truth)) / np.sum(weights * np.abs(truth))


def run(command, environment=None, check=True, **options):
    """Runs a program, with both of its streams in the result's stdout."""
    # A pvbatch that has started MPI leaves variables behind that make mpiexec fail.
    inherited = {name: value for name, value in os.environ.items()
                 if not name.startswith(("OMPI_", "ORTE_", "PMIX_"))}
    result = subprocess.run(
        [str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        text=True, errors="replace", timeout=240,
        env={**inherited, **MPI_ENVIRONMENT, **(environment or {})}, **options)
    if check and result.returncode != 0:
        raise AssertionError(f"{command} gave status {result.returncode}:\n{result.stdout}")
    return result


def pvbatch(script, *arguments, ranks=1, **options):
    launcher = ["pvbatch", "--no-mpi"] if ranks == 1 else ["mpiexec", "-n", ranks, "pvbatch"]
    return run([*launcher, "--dr", script, *arguments], **options)


class TestCase(unittest.TestCase):
    """Gives each test a temporary `folder` and an empty pipeline, and fails it if VTK logs an
    error or warning that it did not take with `take_log` or `assert_fails`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.allowed = ()
        self.console = vtkOutputWindow.GetInstance()
        self.log = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.log)

    def clear_pipeline(self):
        for view in simple.GetViews():
            simple.Delete(view)
        for key in sorted(simple.GetSources(), key=lambda key: -int(key[1])):
            simple.Delete(simple.GetSources()[key])

    def tearDown(self):
        self.clear_pipeline()
        unexpected = "".join(
            message for message in re.split(r"(?m)^(?=Warning: |ERROR: )", self.take_log())
            if not (message.startswith("Warning") and any(map(message.count, self.allowed))))
        vtkOutputWindow.SetInstance(self.console)
        self.assertEqual(unexpected, "", "VTK logged something unexpected")

    def take_log(self):
        text = self.log.GetOutput()
        self.log = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.log)
        return text

    def allow_notes(self, *phrases):
        """Lets the test log warnings with any of these phrases, and still no others."""
        self.allowed = phrases

    def assert_fails(self, proxy, *phrases, time=None):
        """The update gives an empty output, and a LastError with every phrase, which it logs."""
        data = output(proxy, time)
        for phrase in phrases:
            self.assertIn(phrase, proxy.LastError)
        self.assertNotEqual(proxy.LastError, "")
        self.assertIn(proxy.LastError, self.take_log())
        self.assertEqual([data.GetNumberOfElements(kind) for kind in (data.CELL, data.ROW)], [0, 0])

    def assert_same_bits(self, first, second):
        """Two results of `arrays` are identical, but for the timing."""
        self.assertEqual(first.keys(), second.keys())
        self.assertTrue(first)
        for name in first.keys() - {"SolveSeconds"}:
            self.assertEqual(first[name].tobytes(), second[name].tobytes(), name)


def main():
    # pvbatch sends print() through VTK's output window, which the tests watch.
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    result = unittest.main(exit=False, verbosity=2).result
    if result.wasSuccessful() and result.skipped:
        sys.exit(SKIPPED)
    sys.exit(0 if result.wasSuccessful() and result.testsRun else 1)

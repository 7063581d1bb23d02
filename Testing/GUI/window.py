"""For the code that a Session runs inside ParaView's window."""
import ctypes
import os
import subprocess

import numpy as np
from paraview import simple
from PIL import ImageGrab
from vtkmodules import vtkChartsCore
from vtkmodules.util.numpy_support import vtk_to_numpy

import support

SIZE = (1600, 1000)
PROGRESS = []
NATIVE = ctypes.CDLL(support.BUILD / "Testing/liblamella_sight.so")


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True,
                          text=True).stdout


def resize():
    window = xdotool("search", "--onlyvisible", "--name", "^ParaView [0-9]").split()[0]
    xdotool("windowmove", window, 0, 0, "windowsize", window, *SIZE, "windowfocus", window,
            "mousemove", SIZE[0] - 1, 0)


def photograph():
    return ImageGrab.grab((0, 0, *SIZE), xdisplay=os.environ["DISPLAY"])


def share_in_sight(field):
    NATIVE.share_in_sight.restype = ctypes.c_double
    return NATIVE.share_in_sight(field.encode())


def watch_progress():
    """Keeps in PROGRESS what the status bar is told, up to the first report of work under way."""
    def keep(*_):
        PROGRESS.append((handler.GetLastProgress(), handler.GetLastProgressText()))
        if 0 < handler.GetLastProgress() < 100:
            handler.RemoveObserver(observer)
            handler.SetProgressInterval(usual)

    handler = simple.servermanager.ActiveConnection.Session.GetProgressHandler()
    usual = handler.GetProgressInterval()
    handler.SetProgressInterval(0)
    observer = handler.AddObserver("ProgressEvent", keep)


def start_again():
    simple.ResetSession()


def go_to_frame(frame):
    simple.GetAnimationScene().AnimationTime = simple.GetTimeKeeper().TimestepValues[frame]


def same(found, expected):
    assert found == expected, f"{found!r} is not {expected!r}"


def views():
    """The views of the active tab, by their type."""
    found = simple.GetViewsInLayout(simple.GetLayout())
    return dict(sorted(((view.GetXMLName(), view) for view in found), key=lambda item: item[0]))


def display(name, view=None):
    return simple.servermanager.GetRepresentation(simple.FindSource(name),
                                                  view or simple.GetActiveView())


def axis_range(view, side):
    simple.Render(view)
    axis = view.GetContextItem().GetAxis(getattr(vtkChartsCore.vtkAxis, side))
    return axis.GetUnscaledMinimum(), axis.GetUnscaledMaximum()


def curves(view):
    """The colour and the axis of each curve that is drawn, by its name in the legend."""
    simple.Render(view)
    chart = view.GetContextItem()
    plots = [chart.GetPlot(index) for index in range(chart.GetNumberOfPlots())]
    return {plot.GetLabel(): (str(plot.GetPen().GetColorObject()),
                              ("left", "right")[chart.GetPlotCorner(plot)])
            for plot in plots if plot.GetVisible() and plot.GetInput()}


def pixels(view):
    """Rows from the bottom up, of red, green and blue."""
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    width, height, _ = image.GetDimensions()
    return vtk_to_numpy(image.GetPointData().GetScalars()).reshape(height, width, -1).astype(int)


def where(image, colour):
    """The rows and the columns of the pixels with this colour."""
    return np.nonzero(np.abs(image[..., :3] - colour).max(axis=-1) <= 4)


def layer_strip(view, colour):
    """From where to where on a chart's X the strip of layers has this colour, and its pixels of
    text."""
    image = pixels(view)
    rows, columns = where(image, colour)
    axis = view.GetContextItem().GetAxis(vtkChartsCore.vtkAxis.BOTTOM)
    ends = np.interp([columns.min(), columns.max()], [axis.GetPoint1()[0], axis.GetPoint2()[0]],
                     [axis.GetMinimum(), axis.GetMaximum()])
    strip = image[rows.min():rows.max(), columns.min() + 5:columns.max() - 5]
    return ends, np.count_nonzero(strip.max(axis=-1) < 100)

"""A weak, short pulse crosses a laminate of three materials. The spectrum behind it has a band gap,
whose edges are compared with those from the transfer matrix of one period."""
import os
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from paraview import servermanager, simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

PERIOD = "PMMA 0.5 mm \n aluminium 0.25 mm \n tungsten 0.25 mm"
# Width, density and longitudinal sound speed of these layers; see docs/materials.md.
ACOUSTICS = ((0.5e-3, 1185, 3037), (0.25e-3, 2703, 6409), (0.25e-3, 19300, 5224))
FREQUENCIES = np.linspace(0.1e6, 3.3e6, 6401)


def exact_edges() -> Any:
    """Waves pass an endless laminate where the trace of a period's matrix is within +-2."""
    matrix = np.eye(2)
    for width, density, sound in ACOUSTICS:
        phase, impedance = 2 * np.pi * FREQUENCIES * width / sound, density * sound
        matrix = matrix @ np.array([[np.cos(phase), impedance * np.sin(phase)],
                                    [-np.sin(phase) / impedance, np.cos(phase)]]).transpose(2, 0, 1)
    return FREQUENCIES[np.flatnonzero(np.diff(np.abs(np.einsum("fii", matrix)) > 2))[:2]]


def transmission(cells: int = 48, **settings: Any) -> Any:
    """The amplitude behind 16 periods over that of the load, with `cells` in a period."""
    times = np.linspace(0, 150e-6, 6001)
    load = 1e4 * np.exp(-(times / 0.1e-6 - 4)**2)
    laminate = simple.LamellaExperiment(
        Stack=f"repeat 16 \n {PERIOD} \n end", Mesh="Uniform Space", NumberOfCells=16 * cells,
        LeftBoundary="Pressure", LeftBoundarySignal="Table", RightBoundary="Open",
        LeftBoundaryTable=np.column_stack([times, 1e5 + load])[:41].ravel().tolist(),
        EndTime=times[-1], **settings)
    gauges = simple.LamellaGauges(laminate, Interfaces=[48], NumberOfTimes=len(times))
    table = WrapDataObject(servermanager.Fetch(gauges, 0)).RowData
    behind = table["Pressure (interface 48)"] - 1e5
    fade = np.cos(0.5 * np.pi * times / times[-1])**2  # the laminate still rings at the end
    spectra = np.abs(np.fft.rfft([fade * behind, load], 2**19))
    return np.interp(FREQUENCIES, np.fft.rfftfreq(2**19, times[1]), spectra[0] / spectra[1])


def edges(amplitudes: Any) -> Any:
    """The ends of the widest band in which less than 1% passes."""
    passing = FREQUENCIES[amplitudes > 0.01]
    return passing[np.diff(passing).argmax() + np.arange(2)]


def draw(amplitudes: Any) -> Figure:
    print("Edges in MHz:", edges(amplitudes) / 1e6, "Transfer matrix:", exact_edges() / 1e6)
    figure = Figure(figsize=(10, 3.2), layout="constrained")
    axes = figure.subplots()
    axes.semilogy(FREQUENCIES / 1e6, amplitudes, lw=1)
    axes.axvspan(*exact_edges() / 1e6, color="0.9", label="The gap of the transfer matrix")
    axes.set(xlabel="Frequency (MHz)", ylabel="Transmitted amplitude", ylim=(1e-6, 30))
    axes.legend()
    return figure


if __name__ == "__main__":
    os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"
    draw(transmission()).savefig("band_gap.png")

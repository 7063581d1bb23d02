"""Writes the sample of the current file format, which every later release must read:

    ./run batch Testing/Data/write_format_sample.py Testing/Data/versionN.lamella.h5

Add a sample for each new format version. Never replace one that has been released."""
import os
import sys

from paraview import simple

# Of the sample of version 1.
SETUP = dict(Layers=[0.4, 1, 0, 1, 1.4, 0, 0.6, 3, 0, 1, 3, 2], Origin=-0.25, NumberOfCells=50,
             PulseShape="Gaussian", PulseCenter=0.3, PulseWidth=0.1, PulseAmplitude=0.5,
             LeftBoundary="Pressure", LeftBoundarySignal="Table",
             LeftBoundaryTable=[0, 1, 0.15, 1.5], RightBoundary="Open", Tolerance=1e-4)

EXPERIMENT = dict(Stack="""copper 1 mm 400 m/s
                           gap 0.02 mm
                           aluminium 1 mm
                           water 1 mm
                           air 1 mm""", Mesh="Uniform Space", NumberOfCells=60)

if __name__ == "__main__":
    os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"
    stack = simple.LamellaExperiment(**EXPERIMENT, EndTime=5e-7, NumberOfFrames=3)
    simple.SaveData(sys.argv[1], stack, Compression=6, WriteXDMF=0)

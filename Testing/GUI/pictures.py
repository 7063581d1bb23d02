"""Redraws the manual's pictures of the window: ./run pictures [gallery] [tutorial] [EXAMPLE]."""
import sys
import tempfile
from pathlib import Path

from PIL import Image

import support
from driver import EXAMPLES, FIELDS, Session

IMAGES = support.ROOT / "docs/images"


def example(gui, name):
    gui.open_example(name)
    gui.photograph(gui.folder / f"gallery_{name.lower().replace(' ', '_')}.png")


def tutorial(gui):
    """The steps of docs/tutorial.md."""
    stack = "copper    2 mm 200 m/s\naluminium 2 mm\nPMMA      6 mm"
    gui.create("Experiment")
    gui.type_stack(stack)
    gui.type(f"{FIELDS}/EndTime", 2e-6)
    gui.apply()
    gui.python("go_to_frame(15)")
    gui.toggle("Velocity")
    gui.photograph(gui.folder / "tutorial_profile.png")
    gui.toggle("Velocity")

    gui.create("SpaceTime")
    gui.apply()
    gui.select("LamellaExperiment1")
    gui.create("Gauges")
    gui.add_row("Interfaces")
    gui.type_cell("Interfaces", 0, 0, "2")
    gui.apply()
    gui.photograph(gui.folder / "tutorial_waves.png")

    gui.create("Experiment")
    gui.type_stack(stack)
    gui.type(f"{FIELDS}/EndTime", 2e-6)
    gui.event(f"{FIELDS}/Strength/CheckBox", "set_boolean", "false")
    gui.apply()
    gui.create("Compare")
    gui.choose_reference(0)
    gui.apply()
    gui.python("go_to_frame(45)")
    gui.photograph(gui.folder / "tutorial_compare.png")


def draw(steps, *arguments):
    with tempfile.TemporaryDirectory() as folder:
        session = Session(Path(folder))
        steps(session, *arguments)
        complaints = session.complaints()
        if complaints:
            sys.exit("\n".join(complaints))
        for picture in Path(folder).glob("*.png"):
            Image.open(picture).save(IMAGES / picture.name, optimize=True)


pages = sys.argv[1:] or ["gallery", "tutorial"]
known = ["gallery", "tutorial", *EXAMPLES]
for page in pages:
    if page not in known:
        sys.exit(f"There is no picture {page!r}; choose from {', '.join(known)}.")
for name in EXAMPLES:
    if "gallery" in pages or name in pages:
        draw(example, name)
if "tutorial" in pages:
    draw(tutorial)

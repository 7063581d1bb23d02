"""Plays a user's clicks and typing into the real ParaView window."""
import sys
import textwrap
from xml.sax.saxutils import quoteattr

import support

WINDOW = "pqClientMainWindow"
PANEL = f"{WINDOW}/propertiesDock/propertiesPanel"
SCROLLED = f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents"
FIELDS = f"{SCROLLED}/PropertiesFrame/ProxyPanel"
PRESET = f"{FIELDS}/Problem/ProxySelectionWidget"
PRESET_FIELDS = f"{PRESET}/frame/ChosenProxyWidget"
TABS = f"{WINDOW}/centralwidget/MultiViewWidget/CoreWidget"
ENTER = 0x01000004  # Qt::Key_Return
EXAMPLES = ("Shock Tube", "Plate Impact", "Layered Screen", "Water Hammer", "Underwater Blast",
            "Bubble Collapse")

STEP = """import os, sys, traceback
sys.path += {path!r}
try:
    import support
    from window import *
    NATIVE.hold_player(True)
    exec(compile({code!r}, {name!r}, "exec"))
    NATIVE.hold_player(False)
    os.remove({script!r})
except BaseException:
    print({code!r}, file=sys.__stderr__)
    traceback.print_exc(file=sys.__stderr__)
    sys.__stderr__.flush()
    os._exit(1)
"""


class Session:
    """Collects events, then plays them with `run` in a window of 1600 by 1000."""

    def __init__(self, folder):
        self.folder = folder
        self.events = []
        self.script_count = 0
        for _ in "open", "close":  # a closed shell still runs commands
            self.menu("menu_View", "Python Shell")
        self.python("resize()")

    def event(self, target, command, arguments=""):
        self.events.append(f"<pqevent object={quoteattr(target)} command={quoteattr(command)} "
                           f"arguments={quoteattr(str(arguments))}/>")

    def check(self, target, name, value):
        self.events.append(f"<pqcheck object={quoteattr(target)} property={quoteattr(name)} "
                           f"arguments={quoteattr(value)}/>")

    def check_in_sight(self, *fields, share=1):
        """At least this share of each field shows without scrolling."""
        self.python(f"""
            shares = {{field: share_in_sight(field) for field in {fields!r}}}
            assert min(shares.values()) >= {share}, shares
            """)

    def menu(self, path, item):
        self.event(f"{WINDOW}/menubar", "activate", path.split("/")[0])
        self.event(f"{WINDOW}/menubar/{path}", "activate", item)

    def choose_preset(self, name):
        self.event(f"{PRESET}/comboBox", "activated", name)

    def choose(self, field, text):
        self.event(f"{field}/ComboBox", "activated", text)

    def type(self, field, value):
        editor = "DoubleLineEdit0" if isinstance(value, float) else "LineEdit0"
        self.event(f"{field}/{editor}", "set_string", value)

    def apply(self):
        self.event(f"{PANEL}/Accept", "activate")

    def create(self, name):
        filters = ("Compare", "Disc", "Evolve", "Gauges", "SpaceTime")
        self.menu("menuFilters/Lamella" if name in filters else "menuSources/Lamella",
                  "Lamella" + name)

    def type_stack(self, text):
        self.event(f"{FIELDS}/Stack/Stack", "set_string", text)

    def add_row(self, table):
        self.event(f"{FIELDS}/{table}/Add", "activate")

    def type_cell(self, table, row, column, text):
        """Through the cell's editor, since the player's editAccepted cuts text at a comma."""
        editor = f"{FIELDS}/{table}/Table/qt_scrollarea_viewport/1QExpandingLineEdit0"
        self.event(f"{FIELDS}/{table}/Table", "edit", f"{row}.{column}")
        self.event(editor, "set_string", text)
        self.event(editor, "key", ENTER)

    def select(self, name):
        self.python(f"simple.SetActiveSource(simple.FindSource({name!r}))")

    def choose_reference(self, row):
        """In the dialog that LamellaCompare opens; `row` is among the pipeline's sources."""
        dialog = f"{WINDOW}/SelectInputDialog"
        self.event(f"{dialog}/buttonFrame/Reference", "set_boolean", "true")
        self.event(f"{dialog}/pipelineView", "currentChanged", f"/0/{row}|0")
        self.event(f"{dialog}/buttonBox/1QPushButton0", "activate")

    def open_example(self, name):
        self.event(f"{WINDOW}/LamellaExamples/{name}", "activate")

    def toggle(self, quantity):
        self.event(f"{WINDOW}/LamellaQuantities/{quantity}", "activate")

    def undo_and_redo(self):
        for action in "actionEditUndo", "actionEditRedo":
            self.menu("menu_Edit", action)

    def play(self):
        self.event(f"{WINDOW}/VCRToolbar/actionVCRPlay", "activate")

    def pause(self, milliseconds=300):
        self.event(WINDOW, "pause", milliseconds)

    def start_again(self):
        self.python("start_again()")

    def photograph(self, path):
        self.pause(1000)
        self.python(f"photograph().save({str(path)!r})")

    def python(self, code):
        """Runs code that can use all of window.py. The shell swallows exceptions, so one ends
        ParaView with a failure instead."""
        self.script_count += 1
        script = self.folder / f"step{self.script_count}.py"
        script.write_text(STEP.format(path=sys.path, code=textwrap.dedent(code), name=script.stem,
                                      script=str(script)))
        self.event(f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget", "executeCommand",
                   f"exec(open({str(script)!r}).read())")

    def run(self):
        events = self.folder / "events.xml"
        events.write_text("<pqevents>\n" + "\n".join(self.events) + "\n</pqevents>\n")
        result = support.run(["paraview", "--dr", f"--test-script={events}", "--exit"],
                             {"HOME": str(self.folder), "XDG_RUNTIME_DIR": str(self.folder)},
                             cwd=self.folder)
        skipped = [script.name for script in self.folder.glob("step*.py")]  # each removes itself
        assert not skipped, f"The shell never ran {skipped}."
        return result

    def complaints(self):
        """Runs, and returns the errors and warnings of ParaView and of Qt."""
        return [line for line in self.run().stdout.splitlines()
                if any(sign in line for sign in ("ERR|", "WARN|", "warning:", "critical:"))]

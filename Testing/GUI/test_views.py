"""What Apply shows: the views, their layout, and what is drawn in them."""
import support
from driver import FIELDS, TABS, Session

TUBE = "helium 1 m 10 bar\nair 3 m"


def add_tube(gui, stack=TUBE):
    gui.create("Experiment")
    gui.type_stack(stack)
    gui.type(f"{FIELDS}/EndTime", 0.006)
    gui.type(f"{FIELDS}/NumberOfFrames", 7)
    gui.apply()


def add_diagram(gui):
    gui.create("SpaceTime")
    gui.type(f"{FIELDS}/NumberOfTimes", 30)
    gui.apply()


def the_automatic_mesh_shows_progress(gui):
    gui.python("watch_progress()")
    add_tube(gui)
    gui.python("""
        done, text = PROGRESS[-1]  # the first frame takes no step, so only the mesh can report
        assert 0 < done < 100 and "Ctrl+Shift to cancel" in text, PROGRESS
        """)


def a_profile_replaces_the_empty_view_and_shows_its_layers(gui):
    gui.python("""
        same([view.GetXMLName() for view in simple.GetViews()], ["XYChartView"])
        chart = simple.GetActiveView()
        same((chart.BottomAxisTitle, chart.LeftAxisTitle), ("Position (m)", "Stress (Pa)"))
        held = axis_range(chart, "LEFT"), axis_range(chart, "BOTTOM")
        for frame in 0, 2, 5:
            go_to_frame(frame)
            same((axis_range(chart, "LEFT"), axis_range(chart, "BOTTOM")), held)
            run = support.arrays(simple.GetActiveSource().GetClientSideObject().GetOutput())
            assert held[0][0] <= run["Stress"].min() and run["Stress"].max() <= held[0][1]
            interface = run["X"][np.argmax(run["Layer"] == 1)]
            layers = {(166, 200, 232): (0, interface), (247, 200, 140): (interface, 4)}
            for colour, layer in layers.items():
                ends, text = layer_strip(chart, colour)
                assert np.allclose(ends, layer, atol=0.02) and text > 20, (frame, ends, layer, text)
        """)


def velocity_and_density_take_one_click_and_their_own_axis(gui):
    gui.toggle("Velocity")
    gui.python("""
        chart = simple.GetActiveView()
        same({name: axis for name, (_, axis) in curves(chart).items()},
             {"Stress": "left", "Velocity": "right"})
        same(chart.RightAxisTitle, "Velocity (m/s)")
        assert 400 < axis_range(chart, "RIGHT")[1] < 1000
        """)
    gui.toggle("Density")
    gui.toggle("Pressure")
    gui.python("""
        chart = simple.GetActiveView()
        same({name: axis for name, (_, axis) in curves(chart).items()}, {"Density": "left"})
        same((chart.LeftAxisTitle, chart.RightAxisTitle), ("Density (kg/m\\xb3)", ""))
        """)
    gui.toggle("Density")
    gui.toggle("Pressure")


def the_views_share_the_window_and_the_diagram_marks_the_time(gui):
    add_diagram(gui)
    gui.select("LamellaExperiment1")
    gui.create("Gauges")
    gui.check(f"{FIELDS}/NumberOfTimes/LineEdit0", "text", "-1")
    gui.type(f"{FIELDS}/NumberOfTimes", 200)
    gui.apply()
    gui.pause()
    gui.python("""
        same(list(views()), ["LamellaHistoryView", "RenderView", "SpreadSheetView", "XYChartView"])
        for name in "LamellaHistoryView", "RenderView", "XYChartView":
            np.testing.assert_allclose(views()[name].ViewSize[:], [645, 365], atol=25)
        same(len({colour for colour, _ in curves(views()["LamellaHistoryView"]).values()}), 3)
        for frame in 2, 5:
            go_to_frame(frame)
            image = pixels(views()["RenderView"])
            coloured = np.ptp(image, axis=-1) > 30
            columns = np.flatnonzero(coloured.mean(axis=0) > 0.5)
            surface, bar = np.split(columns, np.flatnonzero(np.diff(columns) > 10) + 1)
            assert len(surface) > 380 and 5 < len(bar) < 20, (surface, bar)
            rows = np.flatnonzero(coloured[:, surface].mean(axis=1) > 0.5)
            marker = where(image, (0, 128, 26))[0].mean()
            assert len(rows) > 270, rows
            np.testing.assert_allclose(marker, np.quantile(rows, frame / 6), atol=3)
        """)


def two_runs_differ_in_colour_and_name(gui):
    add_tube(gui, TUBE.replace("10 bar", "5 bar"))
    gui.python("""
        same(len(simple.GetViews()), 4)
        drawn = curves(views()["XYChartView"])
        same(sorted(drawn), ["LamellaExperiment1: Stress", "LamellaExperiment2: Stress"])
        same(len(set(drawn.values())), 2)
        simple.SaveState("window.pvsm")
        start_again()
        simple.LoadState("window.pvsm")
        simple.SetActiveView(simple.FindView("LineChartView1"))
        """)


def a_state_file_keeps_all_this(gui):
    gui.toggle("Velocity")
    gui.python("""
        chart = views()["XYChartView"]
        same(len(set(curves(chart).values())), 4)
        same(chart.RightAxisTitle, "Velocity (m/s)")
        assert where(pixels(views()["RenderView"]), (0, 128, 26))[0].size > 380
        start_again()
        """)


def an_example_has_its_own_tab_and_times_and_leaves_other_data_alone(gui):
    gui.python("""
        simple.Show(simple.Sphere())
        view = simple.Render()
        view.CameraPosition = [1, 2, 3]
        simple.Show(simple.LamellaLayerStack(NumberOfCells=100), simple.CreateView("XYChartView"))
        same(display("LamellaLayerStack1").ShowLayers, 0)
        simple.Delete(simple.GetActiveView())
        simple.SetActiveView(view)
        """)
    add_diagram(gui)
    gui.undo_and_redo()
    gui.pause()
    gui.python("""
        view = simple.FindView("RenderView1")
        same((len(view.Representations), view.CameraPosition[:], view.AxesGrid.Visibility),
             (1, [1, 2, 3], 0))
        coloured = np.ptp(pixels(simple.FindView("RenderView2")), axis=-1) > 30
        assert 0.3 < coloured.mean() < 0.7, coloured.mean()
        """)
    gui.open_example("Bubble Collapse")
    gui.python("""
        same([name for name, _ in simple.GetLayouts()], ["Bubble Collapse", "Layout #1"])
        same(simple.GetActiveSource().Geometry, "Spherical")
        same(simple.GetTimeKeeper().TimestepValues[-1], 4e-4)
        same(views()["XYChartView"].BottomAxisTitle, "Radius (m)")
        same(list(curves(views()["LamellaHistoryView"])), ["Position (interface 1)"])
        image = pixels(views()["RenderView"])[:, :-115]
        rows, columns = np.nonzero(np.ptp(image, axis=-1) > 30)
        assert np.ptp(rows) > 270 and abs(np.ptp(rows) - np.ptp(columns)) < 3  # the disc
        """)
    gui.event(f"{TABS}/qt_tabwidget_tabbar", "set_tab_with_text", "Layout #1")
    gui.python("""
        same(simple.GetTimeKeeper().TimestepValues[:],
             simple.FindSource("LamellaLayerStack1").TimestepValues[:])
        """)


class Views(support.TestCase):
    def test_a_first_sitting(self):
        gui = Session(self.folder)
        the_automatic_mesh_shows_progress(gui)
        a_profile_replaces_the_empty_view_and_shows_its_layers(gui)
        velocity_and_density_take_one_click_and_their_own_axis(gui)
        the_views_share_the_window_and_the_diagram_marks_the_time(gui)
        two_runs_differ_in_colour_and_name(gui)
        a_state_file_keeps_all_this(gui)
        an_example_has_its_own_tab_and_times_and_leaves_other_data_alone(gui)
        self.assertEqual(gui.complaints(), [])


support.main()

"""ParaView's habits, for every Lamella proxy that the plugin defines."""
import json
import os
import sys

from paraview import servermanager, simple, smstate

import support

HERE = support.ROOT / "Testing/Pipelines"


def settings(proxy):
    """The properties that a user can set, but for the inputs."""
    return {name: prop for name in proxy.ListProperties()
            for prop in [proxy.GetProperty(name).SMProperty]
            if prop.IsA("vtkSMVectorProperty") and not prop.GetInformationOnly()
            and not prop.GetIsInternal()}


def presets(proxy):
    choice = proxy.GetProperty("Problem")
    domain = choice.SMProperty.FindDomain("vtkSMProxyListDomain") if choice else None
    return [servermanager._getPyProxy(domain.GetProxy(i))
            for i in range(domain.GetNumberOfProxies() if domain else 0)]


def elements(prop):
    return [prop.GetElement(i) for i in range(prop.GetNumberOfElements())]


def other_value(prop):
    old = elements(prop)
    choices = prop.FindDomain("vtkSMEnumerationDomain")
    if choices:
        values = [choices.GetEntryValue(i) for i in range(choices.GetNumberOfEntries())]
        return [next(value for value in reversed(values) if value != old[0])]
    if prop.FindDomain("vtkSMBooleanDomain"):
        return [1 - old[0]]
    added = prop.GetNumberOfElementsPerCommand() if prop.GetRepeatCommand() else 0
    if prop.IsA("vtkSMStringVectorProperty"):
        return [f"/näme <{i}> & \"it's\"" for i in range(len(old) + added)]
    step = 1 / 3 if prop.IsA("vtkSMDoubleVectorProperty") else 1
    return [value + step for value in old + [1] * added]


def edit_everything(proxy):
    for prop in settings(proxy).values():
        values = other_value(prop)
        prop.SetNumberOfElements(len(values))
        for index, value in enumerate(values):
            prop.SetElement(index, value)
    proxy.UpdateVTKObjects()


def values_of(proxy):
    values = {name: elements(prop) for name, prop in settings(proxy).items()}
    if presets(proxy):
        values["Problem"] = [proxy.Problem.GetXMLName(), values_of(proxy.Problem)]
    return values


class Documentation(support.TestCase):
    def test_every_property_has_a_tooltip_and_every_quantity_a_unit(self):
        manager = servermanager.ProxyManager()
        names = support.proxy_names("sources", "filters", "writers", "lamella_problems")
        self.assertIn(("filters", "LamellaGauges"), names)
        for group, name in names:
            properties = manager.GetPrototypeProxy(group, name).NewPropertyIterator()
            properties.UnRegister(None)
            properties.Begin()
            while not properties.IsAtEnd():
                prop = properties.GetProperty()
                with self.subTest(proxy=name, property=properties.GetKey()):
                    if not prop.GetIsInternal() and prop.GetPanelVisibility() != "never":
                        self.assertTrue(prop.GetDocumentation())
                        text = " ".join(prop.GetDocumentation().GetDescription().split())
                        real = prop.IsA("vtkSMDoubleVectorProperty")
                        self.assertRegex(text, r"[Uu]nits?\b|Dimensionless" if real else r"\w+ \w+")
                properties.Next()


class StateFiles(support.TestCase):
    def round_trip(self, save, load):
        feed = simple.Wavelet()
        expected = {}
        for group, proxy_name in support.proxy_names("sources", "filters"):
            proxy = getattr(simple, support.python_name(group, proxy_name))(
                registrationName=proxy_name, **({"Input": feed} if group == "filters" else {}))
            if "Reference" in proxy.ListProperties():
                proxy.Reference = feed
            if presets(proxy):
                proxy.Problem = presets(proxy)[-1].GetXMLName()
                edit_everything(proxy.Problem)
            edit_everything(proxy)
            expected[proxy_name] = values_of(proxy)
        saved = save()
        self.clear_pipeline()
        load(saved)
        self.take_log()  # the values make no sense
        self.maxDiff = None
        self.assertGreaterEqual(len(expected), 5)
        for proxy_name, values in expected.items():
            with self.subTest(proxy_name):
                self.assertEqual(values_of(simple.FindSource(proxy_name)), values)

    def test_every_property_survives_a_pvsm_file(self):
        path = str(self.folder / "state.pvsm")
        self.round_trip(lambda: simple.SaveState(path), lambda _: servermanager.LoadState(path))

    def test_every_property_survives_a_python_state(self):
        self.round_trip(smstate.get_state, lambda script: exec(script, {"__name__": "state"}))

    def test_a_diagram_survives_a_python_state_in_a_new_session(self):
        diagram = simple.LamellaSpaceTime(simple.LamellaLayerStack(NumberOfCells=100))
        view = simple.CreateView("RenderView")
        simple.Show(diagram, view)
        scale = view.AxesGrid.DataScale[:]
        script = smstate.get_state()
        simple.ResetSession()
        exec(script, {"__name__": "state"})
        (view,) = simple.GetViews()
        self.assertEqual((len(view.Representations), view.AxesGrid.DataScale[:]), (2, scale))

    def test_a_loaded_state_keeps_its_chart_and_follows_its_end_time(self):
        source = simple.LamellaRiemannProblem(registrationName="tube", NumberOfFrames=2)
        display = simple.Show(source, simple.CreateView("XYChartView"))
        display.XArrayName = "MassCoordinate"
        display.SeriesVisibility = ["Velocity"]
        path = str(self.folder / "state.pvsm")
        simple.SaveState(path)
        self.clear_pipeline()
        simple.LoadState(path)
        source = simple.FindSource("tube")
        source.Problem.EndTime = 3
        self.assertEqual(source.TimestepValues[:], [0, 3])
        display = simple.GetDisplayProperties(source, simple.GetViews()[0])
        self.assertEqual((display.XArrayName, display.SeriesVisibility[:]),
                         ("MassCoordinate", ["Velocity"]))


class OtherProcesses(support.TestCase):
    def check_like_one_process(self, result):
        self.assertNotRegex(result.stdout, r"ERR|WARN")
        sys.path.append(str(HERE))
        import survey
        self.assertEqual(json.loads((self.folder / "survey.json").read_text()), survey.take())

    def test_two_ranks_duplicate_nothing(self):
        self.check_like_one_process(support.pvbatch(HERE / "survey.py", ranks=2, cwd=self.folder))

    def test_a_client_of_pvserver(self):
        # pvserver listens on every interface, so both get a network with nothing but loopback.
        as_root = ["--map-root-user"] if os.geteuid() != 0 else []
        self.check_like_one_process(support.run(
            ["unshare", *as_root, "--net", "sh", "-ec",
             'PATH=$PATH:/usr/sbin; ip link set lo up; pvserver --no-mpi --dr &'
             'trap "kill $! 2>/dev/null || true" EXIT; timeout 200 pvpython --dr "$0" 127.0.0.1',
             HERE / "survey.py"], cwd=self.folder))


support.main()

"""What scripts can see of the loaded plugin: proxies, properties, defaults, choices and arrays."""
from paraview import servermanager, simple

import support

GROUPS = ("sources", "filters", "writers", "views", "lamella_problems")


def describe_property(prop):
    facts = {"type": prop.GetClassName(), "label": prop.GetXMLLabel().replace(" ", ""),
             "read_only": bool(prop.GetInformationOnly())}
    if prop.IsA("vtkSMVectorProperty") and not prop.GetInformationOnly():
        facts["default"] = [prop.GetElement(i) for i in range(prop.GetNumberOfElements())]
    choices = prop.FindDomain("vtkSMEnumerationDomain")
    if choices:
        facts["choices"] = {choices.GetEntryText(i): choices.GetEntryValue(i)
                            for i in range(choices.GetNumberOfEntries())}
    presets = prop.FindDomain("vtkSMProxyListDomain")
    if presets:
        facts["first_preset"] = presets.GetProxyName(0)
        facts["presets"] = {presets.GetProxyName(i): presets.GetProxyGroup(i)
                            for i in range(presets.GetNumberOfProxyTypes())}
    return facts


def describe_proxy(group, name):
    proxy = servermanager.ProxyManager().GetPrototypeProxy(group, name)
    facts = {"label": support.python_name(group, name)}
    properties = proxy.NewPropertyIterator()
    properties.UnRegister(None)
    properties.Begin()
    while group != "views" and not properties.IsAtEnd():  # a view's properties are ParaView's
        if not properties.GetProperty().GetIsInternal():
            facts[properties.GetKey()] = describe_property(properties.GetProperty())
        properties.Next()
    return facts


def describe_output(data):
    facts = {"type": data.GetClassName()}
    for kind in ("POINT", "CELL", "FIELD", "ROW"):
        fields = data.GetAttributesAsFieldData(getattr(data, kind))
        for index in range(fields.GetNumberOfArrays() if fields else 0):
            array = fields.GetAbstractArray(index)
            # Scripts read a table's columns by number too.
            place = f" {index}" if kind == "ROW" else ""
            facts[f"{kind} {array.GetName()}"] = array.GetClassName() + place
    return facts


def describe_outputs():
    stack = simple.LamellaLayerStack(NumberOfCells=400)
    tube = simple.LamellaRiemannProblem()
    examples = {
        "stack": stack, "tube": tube, "layers": simple.LamellaMultilayer(),
        "by mass": simple.LamellaLayerStack(XCoordinate="Mass Coordinate"),
        "fixed grid": simple.LamellaLayerStack(Scheme="Eulerian"),
        "evolve": simple.LamellaEvolve(stack),
        "diagram": simple.LamellaSpaceTime(stack, NumberOfTimes=3),
        "gauges": simple.LamellaGauges(stack, Particles=[0.1], Interfaces=[2], Positions=[0.7]),
        "compare": simple.LamellaCompare(Input=tube, Reference=stack),
        "sweep": simple.LamellaSweep(NumberOfCells=400, Ranges="Width2 = 0.1, 0.2"),
        "stored": simple.OpenDataFile(str(support.ROOT / "Testing/Data/version1.lamella.h5"))}
    return {f"{name} {proxy.GetOutputPortName(port)}":
            describe_output(support.output(proxy, 0, port))
            for name, proxy in examples.items() for port in range(proxy.GetNumberOfOutputPorts())}


def describe():
    proxies = {f"{group} {name}": describe_proxy(group, name)
               for group, name in support.proxy_names(*GROUPS)}
    return {**proxies, **describe_outputs()}


def flatten(facts, path=""):
    """One entry for each fact, so that a later release may add facts but not change any."""
    if not isinstance(facts, dict):
        return {path: facts}
    return {key: value for name, part in facts.items()
            for key, value in flatten(part, f"{path}/{name}").items()}

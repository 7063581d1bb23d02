<!-- A stack of layers, for vtkLamellaSetup. Needs a preset. -->
<Fragment>
  <DoubleVectorProperty name="Layers" command="AddLayer" clean_command="ClearLayers"
      repeat_command="1" number_of_elements_per_command="6" number_of_elements="@LayerValueCount@"
      default_values="@Layers@">
    <Documentation>
      One row a layer, from left to right: width, density, velocity, pressure, gamma and the
      stiffness Pi, which is a pressure and 0 for an ideal gas. Any consistent units. In Python, one
      flat list.
    </Documentation>
    <Hints>
      <ShowComponentLabels>
        <ComponentLabel component="0" label="Width"/>
        <ComponentLabel component="1" label="Density"/>
        <ComponentLabel component="2" label="Velocity"/>
        <ComponentLabel component="3" label="Pressure"/>
        <ComponentLabel component="4" label="Gamma"/>
        <ComponentLabel component="5" label="Pi"/>
      </ShowComponentLabels>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LayersFile"
          value=""/>
    </Hints>
  </DoubleVectorProperty>
  <Include fragment="LayersFile" Replaced="Layers"
      Columns="width, density, velocity, pressure, gamma, Pi, or a built-in material in SI units"/>
  <IntVectorProperty name="Repeat" command="SetRepeat" number_of_elements="1"
      default_values="@Repeat@">
    <Documentation>How many copies of the layers follow one another.</Documentation>
  </IntVectorProperty>
  <Include fragment="Origin"/>
  <PropertyGroup label="Layers">
    <Property name="Layers"/>
    <Property name="LayersFile"/>
    <Property name="Reload"/>
    <Property name="Repeat"/>
    <Property name="Origin"/>
  </PropertyGroup>
</Fragment>

<!-- The table of layers, for vtkLamellaSetup. Needs a preset. -->
<Fragment>
  <DoubleVectorProperty name="Layers" command="AddLayer" clean_command="ClearLayers"
      repeat_command="1" number_of_elements_per_command="6" number_of_elements="@LayerValueCount@"
      default_values="@Layers@" panel_widget="lamella_table">
    <Documentation>
      The layers from left to right, numbered from 0 as in errors and sweeps. Each has a width,
      density, velocity, pressure, gamma and stiffness (Pi), which is a pressure and 0 for an ideal
      gas. Plain numbers, in any consistent units. In Python, one flat list, layer after layer.
    </Documentation>
    <Hints>
      <ShowComponentLabels>
        <ComponentLabel component="0" label="Width"/>
        <ComponentLabel component="1" label="Density"/>
        <ComponentLabel component="2" label="Velocity"/>
        <ComponentLabel component="3" label="Pressure"/>
        <ComponentLabel component="4" label="Gamma"/>
        <ComponentLabel component="5" label="Stiffness"/>
      </ShowComponentLabels>
      <LamellaTable item="layer" first="0" across="1"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LayersFile"
          value=""/>
    </Hints>
  </DoubleVectorProperty>
</Fragment>

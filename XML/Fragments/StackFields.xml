<!-- The whole set-up of a stack of layers, for vtkLamellaSetup. Needs a preset. What a newcomer must
     set comes first and without headings, so that it needs no scrolling. -->
<Fragment>
  <Include fragment="Layers"/>
  <Include fragment="EndTime"/>
  <Include fragment="Ends"/>
  <Include fragment="LayersFile" Replaced="Layers"
      Columns="width, density, velocity, pressure, gamma, Pi, or a built-in material in SI units"/>
  <IntVectorProperty name="Repeat" command="SetRepeat" number_of_elements="1"
      default_values="@Repeat@">
    <Documentation>How many copies of the layers follow one another.</Documentation>
  </IntVectorProperty>
  <Include fragment="Origin"/>
  <PropertyGroup label="Stack">
    <Property name="LayersFile"/>
    <Property name="Reload"/>
    <Property name="Repeat"/>
    <Property name="Origin"/>
  </PropertyGroup>
  <Include fragment="Geometry"/>
  <Include fragment="Pulse"/>
  <Include fragment="Mesh"/>
  <Include fragment="Scheme"/>
</Fragment>

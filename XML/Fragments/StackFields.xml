<!-- The whole set-up of a stack of layers, for vtkLamellaSetup. Needs a preset. -->
<Fragment>
  <Include fragment="Layers"/>
  <Include fragment="Geometry"/>
  <Include fragment="Pulse"/>
  <Include fragment="Boundaries"/>
  <Include fragment="Mesh"/>
  <Include fragment="Scheme"/>
</Fragment>

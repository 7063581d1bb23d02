<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <LamellaProxy name="LamellaDisc" label="Lamella Disc" class="vtkLamellaDisc">
      <Documentation short_help="A cylindrical or spherical run as a disc.">
        Gives the section through the centre of a cylindrical or spherical run, in the XY plane.
        Each cell becomes a ring, with all its cell arrays.
      </Documentation>
      <Include fragment="RunInput"/>
      <DoubleVectorProperty name="OuterRadius" command="SetOuterRadius" number_of_elements="1"
          default_values="0">
        <Documentation>Where the disc is cut off; 0 for the whole run. Unit: length.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Sectors" command="SetSectors" number_of_elements="1"
          default_values="72">
        <Documentation>The number of cells around each ring.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Lamella"/>
        <View type="RenderView"/>
        <PipelineIcon name="GEOMETRY"/>
        <Visibility replace_input="0"/>
        <LamellaDisc/>
      </Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

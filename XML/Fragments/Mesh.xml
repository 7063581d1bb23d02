<!-- The mesh of a stack of layers, for vtkLamellaSetup. -->
<Fragment>
  <IntVectorProperty name="Mesh" command="SetMesh" number_of_elements="1" default_values="@Mesh@">
    <Documentation>
      Cells of equal mass, of equal width, or graded so that their mass changes smoothly across each
      interface. Automatic places and counts the cells itself, by trial runs, until it reaches
      Accuracy. Interfaces always lie on faces.
    </Documentation>
    <EnumerationDomain name="enum"><Include fragment="MeshKinds"/></EnumerationDomain>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="0 1 2"/></Hints>
  </IntVectorProperty>
  <Include fragment="NumberOfCells"/>
</Fragment>

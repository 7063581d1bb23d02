<!-- The geometry of a problem, for vtkLamellaSetup. -->
<Fragment>
  <IntVectorProperty name="Geometry" command="SetGeometry" number_of_elements="1" default_values="0">
    <Documentation>
      In a cylinder or sphere, X is the radius, and an end at radius 0 is the centre whatever its
      boundary says. A duct has the areas of AreaTable.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Planar"/>
      <Entry value="1" text="Cylindrical"/>
      <Entry value="2" text="Spherical"/>
      <Entry value="3" text="Duct"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <DoubleVectorProperty name="AreaTable" command="AddAreaRow" clean_command="ClearAreaRows"
      repeat_command="1" number_of_elements_per_command="2" panel_widget="lamella_table">
    <Documentation>
      Rows of a position and the duct's area there. The area is linear between rows and constant
      beyond them; two rows at one position make a sudden change. In Python, one flat list. Units:
      length and area.
    </Documentation>
    <Hints>
      <ShowComponentLabels>
        <ComponentLabel component="0" label="Position"/>
        <ComponentLabel component="1" label="Area"/>
      </ShowComponentLabels>
      <Include fragment="ShownWhen" Property="Geometry" Values="3"/>
    </Hints>
  </DoubleVectorProperty>
</Fragment>

<!-- How data are reduced to a line; see ReadingProperties.h. TimeText ends the help of Axis. -->
<Fragment>
  <IntVectorProperty name="Axis" command="SetAxis" number_of_elements="1"
      default_values="0">
    <Documentation>
      The direction of the flow. Data in 2D and 3D are averaged over planes across X, Y or Z, or
      over shells about Center. @TimeText@
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="X"/>
      <Entry value="1" text="Y"/>
      <Entry value="2" text="Z"/>
      <Entry value="3" text="Radius"/>
      <Entry value="4" text="Time"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <IntVectorProperty name="RadiusAbout" command="SetRadiusAbout" number_of_elements="1"
      default_values="0">
    <Documentation>
      Whether the radius is measured from Center, or from an axis through it. Automatic takes the
      point, unless the run is cylindrical: then the axis of an axisymmetric mesh, the normal of a
      plane one, or Z.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="Point"/>
      <Entry value="2" text="X Axis"/>
      <Entry value="3" text="Y Axis"/>
      <Entry value="4" text="Z Axis"/>
    </EnumerationDomain>
    <Hints><Include fragment="ShownWhen" Property="Axis" Values="3"/></Hints>
  </IntVectorProperty>
  <IntVectorProperty name="AxisymmetricAbout" command="SetAxisymmetricAbout" number_of_elements="1"
      default_values="-1" panel_visibility="advanced">
    <Documentation>
      The axis through Center about which a 2D mesh is revolved. Its cells are then weighted by
      their distance from it.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="-1" text="None"/>
      <Entry value="0" text="X"/>
      <Entry value="1" text="Y"/>
      <Entry value="2" text="Z"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <DoubleVectorProperty name="Center" command="SetCenter" number_of_elements="3"
      default_values="0 0 0">
    <Documentation>
      Where the radius is 0, in the coordinates of the 2D or 3D data. Unit: length.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="CompositeDecorator">
        <Expression type="or">
          <Include fragment="ShownWhen" Property="Axis" Values="3"/>
          <Include fragment="ShownWhen" Property="AxisymmetricAbout" Values="0 1 2"/>
        </Expression>
      </PropertyWidgetDecorator>
    </Hints>
  </DoubleVectorProperty>
  <IntVectorProperty name="Units" command="SetUnits" number_of_elements="1"
      default_values="0">
    <Documentation>
      To SI converts the arrays whose names hold a unit, such as p (bar). Automatic does too, but
      leaves a note where the other data state no units. As Written converts nothing.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="To SI"/>
      <Entry value="2" text="As Written"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <IntVectorProperty name="TableRows" command="SetTableRows" number_of_elements="1"
      default_values="0" panel_visibility="advanced">
    <Documentation>
      Whether the rows of a table are the centres of cells, or the corners of a line through them.
      Automatic takes corners if the rows are in order and two of them lie at a jump.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="Cell Centers"/>
      <Entry value="2" text="Corners"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <IntVectorProperty name="EnergyKind" command="SetEnergyKind" number_of_elements="1"
      default_values="0" panel_visibility="advanced">
    <Documentation>
      What the energy array holds, if the pressure is derived from it. Automatic judges by its name
      and unit, and by whether it comes with a momentum.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="Total per Volume"/>
      <Entry value="2" text="Total per Mass"/>
      <Entry value="3" text="Internal per Volume"/>
      <Entry value="4" text="Internal per Mass"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <DoubleVectorProperty name="GasConstant" command="SetGasConstant" number_of_elements="1"
      default_values="0" panel_visibility="advanced">
    <Documentation>
      R in p + Pi = density R T, to derive the density or the pressure from a temperature; 287 for
      air in SI. 0 for none. Unit: energy / (mass temperature).
    </Documentation>
  </DoubleVectorProperty>
</Fragment>

<!-- The arrays of one Side, Input or Reference, of vtkLamellaCompare. -->
<Fragment>
  <Include fragment="ArrayChoice" Name="@Side@DensityArray" Of="@Side@" Text="The density array."/>
  <Include fragment="ArrayChoice" Name="@Side@VelocityArray" Of="@Side@"
      Text="The velocity array. Of a vector it takes the component along Axis."/>
  <Include fragment="ArrayChoice" Name="@Side@PressureArray" Of="@Side@" Text="The pressure array."/>
  <Include fragment="ArrayChoice" Name="@Side@PositionArray" Of="@Side@"
      Text="For a table only: the column of positions, or of times."/>
  <Include fragment="SourceArrays" Of="@Side@"/>
  <PropertyGroup label="@Side@ Arrays">
    <Property name="@Side@DensityArray"/>
    <Property name="@Side@VelocityArray"/>
    <Property name="@Side@PressureArray"/>
    <Property name="@Side@PositionArray"/>
    <Property name="@Side@MomentumArray"/>
    <Property name="@Side@EnergyArray"/>
    <Property name="@Side@TemperatureArray"/>
  </PropertyGroup>
</Fragment>

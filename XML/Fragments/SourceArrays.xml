<!-- The arrays of the input property Of from which others are derived. Side starts their names. -->
<Fragment>
  <Include fragment="ArrayChoice" Name="@Side@MomentumArray" Visibility="advanced"
      Text="The momentum per volume, from which to derive the velocity."/>
  <Include fragment="ArrayChoice" Name="@Side@EnergyArray" Visibility="advanced"
      Text="The energy, from which to derive the pressure as EnergyKind says."/>
  <Include fragment="ArrayChoice" Name="@Side@TemperatureArray" Visibility="advanced"
      Text="The temperature, to derive the density or the pressure with GasConstant."/>
</Fragment>

<!-- The fields of vtkLamellaRiemannSetup. Needs a preset. -->
<Fragment>
  <Include fragment="EndTime"/>
  <DoubleVectorProperty name="Domain" command="SetDomain" number_of_elements="2"
      default_values="@Origin@ @RightEnd@">
    <Documentation>The positions of the left and right ends. Unit: length.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="InterfacePosition" command="SetInterfacePosition"
      number_of_elements="1" default_values="@InterfacePosition@">
    <Documentation>Where the two states meet. Unit: length.</Documentation>
  </DoubleVectorProperty>
  <Include fragment="Density" Part="Left" Of="the left state" Density="@FirstDensity@"/>
  <DoubleVectorProperty name="LeftVelocity" command="SetLeftVelocity" number_of_elements="1"
      default_values="@FirstVelocity@">
    <Documentation>The velocity of the left state. Unit: length / time.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="LeftPressure" command="SetLeftPressure" number_of_elements="1"
      default_values="@FirstPressure@">
    <Documentation>The pressure of the left state; above -Pi. Unit: pressure.</Documentation>
  </DoubleVectorProperty>
  <Include fragment="Material" Part="Left" Of="the left state"
      Gamma="@FirstGamma@" Stiffness="@FirstStiffness@"/>
  <PropertyGroup label="Left State">
    <Property name="LeftDensity"/>
    <Property name="LeftVelocity"/>
    <Property name="LeftPressure"/>
    <Property name="LeftGamma"/>
    <Property name="LeftStiffness"/>
  </PropertyGroup>
  <Include fragment="Density" Part="Right" Of="the right state" Density="@SecondDensity@"/>
  <DoubleVectorProperty name="RightVelocity" command="SetRightVelocity" number_of_elements="1"
      default_values="@SecondVelocity@">
    <Documentation>The velocity of the right state. Unit: length / time.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="RightPressure" command="SetRightPressure" number_of_elements="1"
      default_values="@SecondPressure@">
    <Documentation>The pressure of the right state; above -Pi. Unit: pressure.</Documentation>
  </DoubleVectorProperty>
  <Include fragment="Material" Part="Right" Of="the right state"
      Gamma="@SecondGamma@" Stiffness="@SecondStiffness@"/>
  <PropertyGroup label="Right State">
    <Property name="RightDensity"/>
    <Property name="RightVelocity"/>
    <Property name="RightPressure"/>
    <Property name="RightGamma"/>
    <Property name="RightStiffness"/>
  </PropertyGroup>
  <Include fragment="Boundaries" BoundaryFileField="TypedPath"/>
  <Include fragment="Mesh"/>
  <Include fragment="Scheme"/>
</Fragment>

<!-- The fields of vtkLamellaMultilayerSetup. Needs a preset. -->
<Fragment>
  <Include fragment="EndTime"/>
  <IntVectorProperty name="NumberOfLayers" command="SetNumberOfLayers" number_of_elements="1"
      default_values="@NumberOfLayers@">
    <Documentation>
      The number of layers of both materials together. The leftmost is of the first.
    </Documentation>
  </IntVectorProperty>
  <Include fragment="Origin"/>
  <DoubleVectorProperty name="BasePressure" command="SetBasePressure" number_of_elements="1"
      default_values="@FirstPressure@">
    <Documentation>
      The pressure of every layer before the pulse is added. Unit: pressure.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="FirstWidth" command="SetFirstWidth" number_of_elements="1"
      default_values="@FirstWidth@">
    <Documentation>The width of each layer of the first material. Unit: length.</Documentation>
  </DoubleVectorProperty>
  <Include fragment="Density" Part="First" Of="the first material" Density="@FirstDensity@"/>
  <Include fragment="Material" Part="First" Of="the first material"
      Gamma="@FirstGamma@" Stiffness="@FirstStiffness@"/>
  <PropertyGroup label="First Material">
    <Property name="FirstWidth"/>
    <Property name="FirstDensity"/>
    <Property name="FirstGamma"/>
    <Property name="FirstStiffness"/>
  </PropertyGroup>
  <DoubleVectorProperty name="SecondWidth" command="SetSecondWidth" number_of_elements="1"
      default_values="@SecondWidth@">
    <Documentation>The width of each layer of the second material. Unit: length.</Documentation>
  </DoubleVectorProperty>
  <Include fragment="Density" Part="Second" Of="the second material" Density="@SecondDensity@"/>
  <Include fragment="Material" Part="Second" Of="the second material"
      Gamma="@SecondGamma@" Stiffness="@SecondStiffness@"/>
  <PropertyGroup label="Second Material">
    <Property name="SecondWidth"/>
    <Property name="SecondDensity"/>
    <Property name="SecondGamma"/>
    <Property name="SecondStiffness"/>
  </PropertyGroup>
  <Include fragment="Pulse"/>
  <Include fragment="Boundaries" BoundaryFileField="TypedPath"/>
  <Include fragment="Mesh"/>
  <Include fragment="Scheme"/>
</Fragment>

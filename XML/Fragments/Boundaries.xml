<!-- Both ends, under a heading. -->
<Fragment>
  <Include fragment="Ends"/>
  <PropertyGroup label="Boundaries">
    <Property name="LeftBoundary"/>
    <Property name="LeftBoundarySignal"/>
    <Property name="LeftBoundaryValue"/>
    <Property name="LeftBoundaryAmplitude"/>
    <Property name="LeftBoundaryFrequency"/>
    <Property name="LeftBoundaryPhase"/>
    <Property name="LeftBoundaryTable"/>
    <Property name="LeftBoundaryFile"/>
    <Property name="LeftBoundaryColumn"/>
    <Property name="LeftBoundaryTimeShift"/>
    <Property name="RightBoundary"/>
    <Property name="RightBoundarySignal"/>
    <Property name="RightBoundaryValue"/>
    <Property name="RightBoundaryAmplitude"/>
    <Property name="RightBoundaryFrequency"/>
    <Property name="RightBoundaryPhase"/>
    <Property name="RightBoundaryTable"/>
    <Property name="RightBoundaryFile"/>
    <Property name="RightBoundaryColumn"/>
    <Property name="RightBoundaryTimeShift"/>
  </PropertyGroup>
</Fragment>

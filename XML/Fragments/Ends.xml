<!-- Both ends, for vtkLamellaSetup, without a heading. -->
<Fragment>
  <Include fragment="Boundary" Side="Left" Kind="@LeftBoundary@"/>
  <Include fragment="Boundary" Side="Right" Kind="@RightBoundary@"/>
</Fragment>

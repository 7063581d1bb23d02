<!-- The entries of a boundary of vtkLamellaExperiment. -->
<Fragment>
  <Entry value="-1" text="Automatic"/>
  <Include fragment="BoundaryKinds"/>
</Fragment>

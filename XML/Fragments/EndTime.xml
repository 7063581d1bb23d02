<!-- For vtkLamellaSetup. Needs a preset or EndTime. -->
<Fragment>
  <DoubleVectorProperty name="EndTime" command="SetEndTime" number_of_elements="1"
      default_values="@EndTime@">
    <Documentation>
      The time of the last frame. Changing it keeps what is already solved.@EndTimeNote@ Unit: time.
    </Documentation>
  </DoubleVectorProperty>
</Fragment>

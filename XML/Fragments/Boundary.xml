<!-- One end. Side is Left or Right, and Kind is the default. -->
<Fragment>
  <IntVectorProperty name="@Side@Boundary" command="Set@Side@Boundary" number_of_elements="1"
      default_values="@Kind@">
    <Documentation>
      Wall reflects waves, and Open lets them leave. Periodic joins the two ends, and must be chosen
      for both. Velocity is a piston. Pressure is a load or a free surface.@BoundaryNote@
    </Documentation>
    <EnumerationDomain name="enum"><Include fragment="@BoundaryKinds@"/></EnumerationDomain>
  </IntVectorProperty>
  <IntVectorProperty name="@Side@BoundarySignal" command="Set@Side@BoundarySignal"
      number_of_elements="1" default_values="0">
    <Documentation>
      How the velocity or pressure at this end varies. Sine is value + amplitude sin(2 pi frequency
      t + phase).
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Constant"/>
      <Entry value="1" text="Sine"/>
      <Entry value="2" text="Table"/>
    </EnumerationDomain>
    <Hints>
      <Include fragment="ShownWhen" Property="@Side@Boundary" Values="3 4"/>
      <Include fragment="ShownWithFile" With="0"/>
    </Hints>
  </IntVectorProperty>
  <DoubleVectorProperty name="@Side@BoundaryValue" command="Set@Side@BoundaryValue"
      number_of_elements="1" default_values="0">
    <Documentation>
      The constant value, or the mean of the sine. A pressure is absolute; a velocity is positive to
      the right. Unit: velocity or pressure.
    </Documentation>
    <Hints>
      <Include fragment="ShownWhen" Property="@Side@Boundary" Values="3 4"/>
      <Include fragment="ShownWithFile" With="0"/>
      <Include fragment="ShownWhen" Property="@Side@BoundarySignal" Values="0 1"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="@Side@BoundaryAmplitude" command="Set@Side@BoundaryAmplitude"
      number_of_elements="1" default_values="0">
    <Documentation>The amplitude of the sine. Unit: velocity or pressure.</Documentation>
    <Hints>
      <Include fragment="ShownWhen" Property="@Side@Boundary" Values="3 4"/>
      <Include fragment="ShownWithFile" With="0"/>
      <Include fragment="ShownWhen" Property="@Side@BoundarySignal" Values="1"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="@Side@BoundaryFrequency" command="Set@Side@BoundaryFrequency"
      number_of_elements="1" default_values="1">
    <Documentation>Cycles of the sine in unit time. Unit: 1 / time.</Documentation>
    <Hints>
      <Include fragment="ShownWhen" Property="@Side@Boundary" Values="3 4"/>
      <Include fragment="ShownWithFile" With="0"/>
      <Include fragment="ShownWhen" Property="@Side@BoundarySignal" Values="1"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="@Side@BoundaryPhase" command="Set@Side@BoundaryPhase"
      number_of_elements="1" default_values="0">
    <Documentation>The phase of the sine at time 0. Unit: radians.</Documentation>
    <Hints>
      <Include fragment="ShownWhen" Property="@Side@Boundary" Values="3 4"/>
      <Include fragment="ShownWithFile" With="0"/>
      <Include fragment="ShownWhen" Property="@Side@BoundarySignal" Values="1"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="@Side@BoundaryTable" command="Add@Side@BoundaryRow"
      clean_command="Clear@Side@BoundaryRows" repeat_command="1" number_of_elements_per_command="2"
      number_of_elements="2" default_values="0 0" panel_widget="lamella_table">
    <Documentation>
      Rows of increasing times and their values, joined by straight lines and held constant outside
      them. In Python, one flat list. Units: time, and velocity or pressure.
    </Documentation>
    <Hints>
      <ShowComponentLabels>
        <ComponentLabel component="0" label="Time"/>
        <ComponentLabel component="1" label="Value"/>
      </ShowComponentLabels>
      <Include fragment="ShownWhen" Property="@Side@Boundary" Values="3 4"/>
      <Include fragment="ShownWithFile" With="0"/>
      <Include fragment="ShownWhen" Property="@Side@BoundarySignal" Values="2"/>
    </Hints>
  </DoubleVectorProperty>
  <StringVectorProperty name="@Side@BoundaryFile" command="Set@Side@BoundaryFile"
      number_of_elements="1" default_values="">
    <Documentation>
      A table of times and of the pressure or velocity at this end, such as a gauge's record. It
      replaces the signal. Units in its columns' names are converted to SI.
    </Documentation>
    <Include fragment="@BoundaryFileField@"/>
    <Hints>
      <PropertyWidgetDecorator type="CompositeDecorator">
        <Expression type="or">
          <Include fragment="ShownWhen" Property="@Side@Boundary" Values="3 4"/>
          <Include fragment="ShownWithFile" With="1"/>
        </Expression>
      </PropertyWidgetDecorator>
    </Hints>
  </StringVectorProperty>
  <StringVectorProperty name="@Side@BoundaryColumn" command="Set@Side@BoundaryColumn"
      number_of_elements="1" default_values="">
    <Documentation>The name of the file's column of values. Empty to guess it.</Documentation>
    <Hints><Include fragment="ShownWithFile" With="1"/></Hints>
  </StringVectorProperty>
  <DoubleVectorProperty name="@Side@BoundaryTimeShift" command="Set@Side@BoundaryTimeShift"
      number_of_elements="1" default_values="0">
    <Documentation>Added to the file's times. Unit: time.</Documentation>
    <Hints><Include fragment="ShownWithFile" With="1"/></Hints>
  </DoubleVectorProperty>
</Fragment>

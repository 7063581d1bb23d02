<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <LamellaProxy name="LamellaReader" label="Lamella Reader" class="vtkLamellaReader">
      <Documentation short_help="Opens a stored run, and can continue it.">
        Reads a .lamella.h5 file one frame at a time, exactly as it was solved. With ContinueTo it
        solves on from the file's end; Save Data then stores the longer run.
      </Documentation>
      <Include fragment="LastError"/>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          default_values="" panel_visibility="never" animateable="0">
        <Documentation>The stored run.</Documentation>
        <FileListDomain name="files"/>
      </StringVectorProperty>
      <Property name="Reload" command="Reload" panel_visibility="never">
        <Documentation>Opens the file again, after it was replaced.</Documentation>
      </Property>
      <DoubleVectorProperty name="ContinueTo" command="SetContinueTo" number_of_elements="1"
          default_values="0">
        <Documentation>
          A time after the last stored frame continues the run to it, with the result of an
          uninterrupted run. 0 for the stored frames only. Unit: time.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="AddedFrames" command="SetAddedFrames" number_of_elements="1"
          default_values="0">
        <Documentation>
          The number of frames after the stored ones; 0 keeps their spacing.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MaximumSteps" command="SetMaximumSteps" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          The most steps from time 0 that the continued run may take; 0 for the stored limit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Threads" command="SetThreads" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>The number of threads to continue with; 0 for automatic.</Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Continue the Run">
        <Property name="ContinueTo"/>
        <Property name="AddedFrames"/>
        <Property name="MaximumSteps"/>
        <Property name="Threads"/>
      </PropertyGroup>
      <Include fragment="Display"/>
      <PropertyGroup label="Output">
        <Property name="XCoordinate"/>
        <Property name="StripHeight"/>
      </PropertyGroup>
      <Include fragment="Times"/>
      <Hints>
        <ReaderFactory extensions="lamella.h5 h5" file_description="Lamella runs"/>
        <ReloadFiles property="Reload"/>
        <View type="XYChartView"/>
        <Representation view="XYChartView" type="LamellaChartRepresentation"/>
        <LamellaChart x="Position" series="Pressure"/>
      </Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

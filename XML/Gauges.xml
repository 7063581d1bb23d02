<ServerManagerConfiguration>
  <ProxyGroup name="views">
    <!-- A line chart by another name, so that histories do not open in a chart against position. -->
    <ContextViewProxy name="LamellaHistoryView" label="Lamella History View" class="vtkPVXYChartView"
        processes="client|renderserver|dataserver" representation_name="XYChartRepresentation"
        post_creation="SetChartTypeToLine" base_proxygroup="views" base_proxyname="XYChartView"/>
  </ProxyGroup>
  <ProxyGroup name="filters">
    <LamellaProxy name="LamellaGauges" label="Lamella Gauges" class="vtkLamellaGauges">
      <Documentation short_help="Histories at particles, interfaces or fixed positions.">
        Records pressure, velocity and density over a run. The second output has one row a gauge,
        with its peak pressure, arrival time and impulse; peaks and impulses come from every step
        of the solver, not only from the frames. With no gauge listed, it follows the particles at
        a quarter, half and three quarters of the length.
      </Documentation>
      <Include fragment="RunInput"/>
      <DoubleVectorProperty name="Particles" command="AddParticle" clean_command="ClearParticles"
          repeat_command="1" number_of_elements_per_command="1" panel_widget="lamella_table">
        <Documentation>The starting positions of gauges that move with the fluid. Unit: length.</Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Start"/>
          </ShowComponentLabels>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Interfaces" command="AddInterface" clean_command="ClearInterfaces"
          repeat_command="1" number_of_elements_per_command="1" panel_widget="lamella_table">
        <Documentation>
          Gauges on interfaces, each given as the number of layers to its left: 0 is the left end,
          and -1 is the right end, from which negative numbers count. Dimensionless.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Number"/>
          </ShowComponentLabels>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Positions" command="AddPosition" clean_command="ClearPositions"
          repeat_command="1" number_of_elements_per_command="1" panel_widget="lamella_table">
        <Documentation>The positions of gauges that stay where they are. Unit: length.</Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Position"/>
          </ShowComponentLabels>
        </Hints>
      </DoubleVectorProperty>
      <Include fragment="ArrivalFraction"/>
      <IntVectorProperty name="NumberOfTimes" command="SetNumberOfTimes" number_of_elements="1"
          default_values="0">
        <Documentation>
          The number of rows of the histories; 0 for one a frame, and -1 for as many as the signal
          needs. A stored run gives at most its frames.
        </Documentation>
        <Hints><LamellaWindowDefault value="-1"/></Hints>
      </IntVectorProperty>
      <OutputPort name="Histories" index="0"/>
      <OutputPort name="Summary" index="1"/>
      <Hints>
        <ShowInMenu category="Lamella"/>
        <View type="LamellaHistoryView" port="0"/>
        <PipelineIcon name="XYChartView" port="0"/>
        <View type="SpreadSheetView" port="1"/>
        <Visibility replace_input="0"/>
        <LamellaChart x="Time" series="Pressure .*"/>
        <LamellaColumns first="Gauge PeakPressure PeakPressureError ArrivalTime Impulse"/>
      </Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

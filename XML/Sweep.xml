<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <LamellaProxy name="LamellaSweep" label="Lamella Sweep" class="vtkLamellaSweep">
      <Documentation short_help="Many variations of a stack, as one table.">
        Solves variations of a stack of layers, over threads and MPI ranks. Each case is a row with
        its parameters, and the peak pressure, impulse and arrival time at one gauge. A failed case
        is a row with its message. With no variations, the stack itself is the one case. The stack
        is that of the Base, or else the one on this panel.
      </Documentation>
      <Include fragment="LastError"/>
      <!-- Python would fill an input of port 0 with the active source. -->
      <InputProperty name="Base" command="SetBaseConnection" port_index="1" null_on_empty="1"
          panel_widget="input_selector" panel_visibility="default">
        <Documentation>
          A Lamella source whose layers, loads and settings are used in place of those on this
          panel. With a Lamella Experiment, its materials and their constants can be varied.
        </Documentation>
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkRectilinearGrid"/>
        </DataTypeDomain>
        <Hints>
          <Optional/>
          <LamellaReplaces first="Layers" last="RiemannSolver"/>
        </Hints>
      </InputProperty>
      <StringVectorProperty name="Ranges" command="SetRanges" number_of_elements="1"
          default_values="# Width2 = 0.05 to 0.3 in 6">
        <Documentation>
          One parameter a line, as "Width2 = 0.05 to 0.3 in 6", "Density2 = 0.1 to 10 in 3 log" or
          "Material1 = air, water". Every combination is a case; # starts a comment. A parameter is
          Width, Density, Velocity, Pressure, Gamma, Stiffness or Material with a layer's number
          from 0, or a numeric property of the stack. A Lamella Experiment adds Temperature and its
          constants, as in Spall2. Units: as written, as in "1 to 5 mm in 3", or those of the stack.
        </Documentation>
        <Hints><Widget type="multi_line"/></Hints>
      </StringVectorProperty>
      <StringVectorProperty name="Cases" command="SetCases" number_of_elements="1"
          default_values="">
        <Documentation>
          A table as CSV text, with parameters in its header and one case a row. Each row is
          combined with the ranges. Units: as written, as in "Width1 (mm)", or those of the stack.
        </Documentation>
        <Hints>
          <Widget type="multi_line"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="CasesFile"
              value=""/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="CasesFile" command="SetCasesFile" number_of_elements="1"
          default_values="">
        <Documentation>A CSV file that is used in place of Cases.</Documentation>
        <FileListDomain name="files"/>
        <Hints><FileChooser extensions="csv tsv txt" file_description="Tables of cases"/></Hints>
      </StringVectorProperty>
      <StringVectorProperty name="JournalFile" command="SetJournalFile" number_of_elements="1"
          default_values="">
        <Documentation>
          A file that takes each case as it finishes, and is created if need be. A study that was
          killed, or has been extended, then solves only the missing cases.
        </Documentation>
        <FileListDomain name="files"/>
        <Hints><AcceptAnyFile/></Hints>
      </StringVectorProperty>
      <Property name="Resume" command="Restart" panel_widget="command_button">
        <Documentation>
          Reads the input files again, and solves the cases that are still missing.
        </Documentation>
      </Property>
      <PropertyGroup label="Variations">
        <Property name="Base"/>
        <Property name="Ranges"/>
        <Property name="Cases"/>
        <Property name="CasesFile"/>
        <Property name="JournalFile"/>
        <Property name="Resume"/>
      </PropertyGroup>

      <IntVectorProperty name="Gauge" command="SetGauge" number_of_elements="1" default_values="1">
        <Documentation>
          Where each case is measured: on an interface, on a particle that moves with the fluid, or
          at a fixed position.
        </Documentation>
        <EnumerationDomain name="enum">
          <Entry value="1" text="Interface"/>
          <Entry value="0" text="Particle"/>
          <Entry value="2" text="Position"/>
        </EnumerationDomain>
      </IntVectorProperty>
      <IntVectorProperty name="GaugeInterface" command="SetGaugeInterface" number_of_elements="1"
          default_values="-2">
        <Documentation>
          The number of layers to the gauge's left. Negative numbers count from the right: -1 is the
          right end, and -2 is the front of the last layer.
        </Documentation>
        <Hints><Include fragment="ShownWhen" Property="Gauge" Values="1"/></Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="GaugePosition" command="SetGaugePosition" number_of_elements="1"
          default_values="0">
        <Documentation>Where the gauge starts. Unit: length.</Documentation>
        <Hints><Include fragment="ShownWhen" Property="Gauge" Values="0 2"/></Hints>
      </DoubleVectorProperty>
      <Include fragment="ArrivalFraction"/>
      <IntVectorProperty name="ErrorBars" command="SetErrorBars" number_of_elements="1"
          default_values="1">
        <Documentation>
          Solves each case on a coarser mesh too, and adds the estimated errors of the peak
          pressure, the impulse, the arrival time and the rear velocity.
        </Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <PropertyGroup label="Gauge">
        <Property name="Gauge"/>
        <Property name="GaugeInterface"/>
        <Property name="GaugePosition"/>
        <Property name="ArrivalFraction"/>
        <Property name="ErrorBars"/>
      </PropertyGroup>

      <Include fragment="StackFields" preset="ShockBubble"/>
      <Include fragment="Threads"/>
      <PropertyGroup label="Resources">
        <Property name="Threads"/>
        <Property name="InstructionSet"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Lamella"/>
        <View type="SpreadSheetView"/>
        <LamellaChart x="Case" series="PeakPressure"/>
        <ReloadFiles property="Reload"/>
      </Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <LamellaProxy name="LamellaCompare" label="Lamella Compare" class="vtkLamellaCompare">
      <Documentation short_help="Differences and norms against a reference on any mesh.">
        Compares density, velocity and pressure with a reference: a grid of any kind and dimension,
        a table, or another run; or a gauge's history with a recorded one. It remaps by exact
        overlap, and gives the differences as cell data and their L1, L2 and Linf norms as field
        data, which Plot Global Variables Over Time draws.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <Documentation>The data to judge, usually a Lamella run.</Documentation>
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <InputArrayDomain name="arrays" attribute_type="any-except-field" optional="1"/>
      </InputProperty>
      <InputProperty name="Reference" command="SetReferenceConnection">
        <Documentation>The data to compare with.</Documentation>
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <InputArrayDomain name="arrays" attribute_type="any-except-field" optional="1"/>
      </InputProperty>
      <Include fragment="LastError"/>
      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default"
          panel_widget="lamella_report">
        <Documentation>What the last update compared, at what time, and the result.</Documentation>
        <SimpleStringInformationHelper/>
        <Hints><Widget type="multi_line"/></Hints>
      </StringVectorProperty>
      <IntVectorProperty name="Mesh" command="SetOnReferenceMesh" number_of_elements="1"
          default_values="0">
        <Documentation>
          Whose cells hold the result. The other side is averaged over them, so choose the coarser.
        </Documentation>
        <EnumerationDomain name="enum">
          <Entry value="0" text="Input"/>
          <Entry value="1" text="Reference"/>
        </EnumerationDomain>
      </IntVectorProperty>
      <Include fragment="Reading"
          TimeText="Time compares histories, and is taken by itself when Input is one."/>
      <DoubleVectorProperty name="XScale" command="SetXScale" number_of_elements="1"
          default_values="1">
        <Documentation>
          A reference coordinate c lies at x = XScale c + XShift. A negative scale mirrors the
          reference and reverses its velocity. No unit.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="XShift" command="SetXShift" number_of_elements="1"
          default_values="0">
        <Documentation>Added to the reference's scaled coordinates. Unit: length.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TimeScale" command="SetTimeScale" number_of_elements="1"
          default_values="1">
        <Documentation>
          A reference time s stands for t = TimeScale s + TimeShift. For files that hold frame
          numbers, give the time between frames. No unit.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TimeShift" command="SetTimeShift" number_of_elements="1"
          default_values="0">
        <Documentation>Added to the reference's scaled times. Unit: time.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TimeTolerance" command="SetTimeTolerance" number_of_elements="1"
          default_values="0.01" panel_visibility="advanced">
        <Documentation>
          How far the input's time may be from the reference's, as a fraction of the input's
          duration. Within it a mismatch is a warning; beyond it, an error. No unit.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="AlignArrivals" command="SetAlignArrivals" number_of_elements="1"
          default_values="0">
        <Documentation>
          For histories: moves the reference in time, so that its wave arrives with the input's.
        </Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <DoubleVectorProperty name="ArrivalFraction" command="SetArrivalFraction"
          number_of_elements="1" default_values="0.5">
        <Documentation>
          A wave has arrived when the pressure, or else the velocity, has first risen or fallen by
          this fraction of its largest change. Dimensionless.
        </Documentation>
        <Hints><Include fragment="ShownWhen" Property="AlignArrivals" Values="1"/></Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Alignment">
        <Property name="Mesh"/>
        <Property name="Axis"/>
        <Property name="RadiusAbout"/>
        <Property name="AxisymmetricAbout"/>
        <Property name="Center"/>
        <Property name="XScale"/>
        <Property name="XShift"/>
        <Property name="TimeScale"/>
        <Property name="TimeShift"/>
        <Property name="TimeTolerance"/>
        <Property name="AlignArrivals"/>
        <Property name="ArrivalFraction"/>
      </PropertyGroup>
      <DoubleVectorProperty name="Gamma" command="SetGamma" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          The adiabatic index with which to derive a pressure from an energy, for data without an
          array of it. 0 takes it, and the stiffness, from the other side. Dimensionless.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Stiffness" command="SetStiffness" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>The stiffness Pi that goes with Gamma. Unit: pressure.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Interpretation">
        <Property name="Units"/>
        <Property name="TableRows"/>
        <Property name="EnergyKind"/>
        <Property name="Gamma"/>
        <Property name="Stiffness"/>
        <Property name="GasConstant"/>
      </PropertyGroup>
      <Include fragment="ComparedSide" Side="Reference" Visibility="default"/>
      <Include fragment="ComparedSide" Side="Input" Visibility="advanced"/>
      <IntVectorProperty name="CompareDensity" command="SetCompareDensity" number_of_elements="1"
          default_values="1" panel_visibility="advanced">
        <Documentation>Compare the density, if both sides have one.</Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <IntVectorProperty name="CompareVelocity" command="SetCompareVelocity" number_of_elements="1"
          default_values="1" panel_visibility="advanced">
        <Documentation>Compare the velocity, if both sides have one.</Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <IntVectorProperty name="ComparePressure" command="SetComparePressure" number_of_elements="1"
          default_values="1" panel_visibility="advanced">
        <Documentation>Compare the pressure, if both sides have one.</Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <IntVectorProperty name="SkipNonFinite" command="SetSkipNonFinite" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          Treat places with NaN or infinite values as not covered, instead of refusing the data.
        </Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <PropertyGroup label="What to Compare">
        <Property name="CompareDensity"/>
        <Property name="CompareVelocity"/>
        <Property name="ComparePressure"/>
        <Property name="SkipNonFinite"/>
      </PropertyGroup>
      <Include fragment="Times"/>
      <Hints>
        <Include fragment="ChartHints" Series="Pressure|ReferencePressure"/>
      </Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <LamellaProxy name="LamellaEvolve" label="Lamella Evolve" class="vtkLamellaEvolve">
      <Documentation short_help="Solves from the state in any dataset.">
        Takes its initial state from the input: a frame of another solver, a Calculator's result, a
        line sample or a table. Data in 2D and 3D are averaged over the cross-section. The output's
        time starts from 0.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <Documentation>A dataset or table with a density and a pressure.</Documentation>
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <InputArrayDomain name="arrays" attribute_type="any-except-field" optional="1"/>
      </InputProperty>
      <Include fragment="LastError"/>
      <Include fragment="EndTime" EndTime="0"
          EndTimeNote=" 0 is a quarter of the time that sound takes to cross the input."/>
      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <Documentation>The time, arrays and constants that the initial state came from.</Documentation>
        <SimpleStringInformationHelper/>
        <Hints><Widget type="one_liner_wrapped"/></Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="InputTime" command="SetInputTime" number_of_elements="1"
          default_values="0">
        <Documentation>The input's frame nearest to this time is the initial state. Unit: time.</Documentation>
      </DoubleVectorProperty>
      <Include fragment="Reading"
          TimeText="Time is refused: a history is a load, for LeftBoundaryFile."/>
      <Include fragment="ArrayChoice" Name="DensityArray" Of="Input" Visibility="default"
          Text="The density array."/>
      <Include fragment="ArrayChoice" Name="VelocityArray" Of="Input" Visibility="default"
          Text="The velocity array, or a vector along Axis. Without one the fluid is at rest."/>
      <Include fragment="ArrayChoice" Name="PressureArray" Of="Input" Visibility="default"
          Text="The pressure array."/>
      <Include fragment="ArrayChoice" Name="PositionArray" Of="Input" Visibility="advanced"
          Text="For a table only: the column of positions."/>
      <Include fragment="SourceArrays" Side="" Of="Input"/>
      <IntVectorProperty name="StartAtRest" command="SetStartAtRest" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>Starts the fluid at rest, whatever arrays the input has.</Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <PropertyGroup label="Initial State">
        <Property name="InputTime"/>
        <Property name="Axis"/>
        <Property name="RadiusAbout"/>
        <Property name="AxisymmetricAbout"/>
        <Property name="Center"/>
        <Property name="DensityArray"/>
        <Property name="VelocityArray"/>
        <Property name="PressureArray"/>
        <Property name="PositionArray"/>
        <Property name="MomentumArray"/>
        <Property name="EnergyArray"/>
        <Property name="TemperatureArray"/>
        <Property name="StartAtRest"/>
        <Property name="Units"/>
        <Property name="TableRows"/>
        <Property name="EnergyKind"/>
        <Property name="GasConstant"/>
      </PropertyGroup>
      <IntVectorProperty name="UseMaterialArrays" command="SetUseMaterialArrays"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>When off, Gamma and Stiffness apply even if the input has arrays of them.</Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <Include fragment="ArrayChoice" Name="GammaArray" Of="Input" Visibility="default"
          Text="The array of the adiabatic index."/>
      <Include fragment="ArrayChoice" Name="StiffnessArray" Of="Input" Visibility="default"
          Text="The array of the stiffness Pi."/>
      <Include fragment="Material" Part="" Of="the fluid, if the input has no such array"
          Gamma="1.4" Stiffness="0"/>
      <DoubleVectorProperty name="SecondGamma" command="SetSecondGamma" number_of_elements="1"
          default_values="0">
        <Documentation>
          For data with volume fractions: the adiabatic index where the fraction is 0. Gamma and
          Stiffness then hold where it is 1. 0 for one material. Dimensionless.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SecondStiffness" command="SetSecondStiffness"
          number_of_elements="1" default_values="0">
        <Documentation>The stiffness Pi that goes with SecondGamma. Unit: pressure.</Documentation>
      </DoubleVectorProperty>
      <Include fragment="ArrayChoice" Name="VolumeFractionArray" Of="Input" Visibility="default"
          Text="With SecondGamma: the volume fraction of the first material."/>
      <PropertyGroup label="Material">
        <Property name="UseMaterialArrays"/>
        <Property name="GammaArray"/>
        <Property name="StiffnessArray"/>
        <Property name="Gamma"/>
        <Property name="Stiffness"/>
        <Property name="SecondGamma"/>
        <Property name="SecondStiffness"/>
        <Property name="VolumeFractionArray"/>
      </PropertyGroup>
      <Include fragment="Geometry"/>
      <Include fragment="Boundaries"/>
      <IntVectorProperty name="Mesh" command="SetMesh" number_of_elements="1" default_values="3">
        <Documentation>
          Input Cells keeps the input's cells. The others remesh each layer, and conserve its mass,
          momentum and energy. A layer is a run of cells with one gamma and Pi.
        </Documentation>
        <EnumerationDomain name="enum">
          <Entry value="3" text="Input Cells"/>
          <Include fragment="MeshKinds"/>
        </EnumerationDomain>
      </IntVectorProperty>
      <Include fragment="NumberOfCells"/>
      <Include fragment="Scheme"/>
      <Include fragment="Series"/>
      <Hints><Include fragment="ChartHints" Series="Pressure"/></Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

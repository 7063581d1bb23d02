<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <LamellaProxy name="LamellaExperiment" label="Lamella Experiment" class="vtkLamellaExperiment">
      <Documentation short_help="Layers of real materials, in real units.">
        Solves a stack of gases, liquids and solids that is typed by name, with units. Solids have
        strength and can spall, liquids cavitate, and gaps close. It opens on a copper plate that
        strikes another and breaks it. The output and all other properties are in SI units.
      </Documentation>
      <Include fragment="LastError"/>
      <StringVectorProperty name="Stack" command="SetStack" number_of_elements="1"
          default_values="copper 2 mm 300 m/s # flyer&#10;gap    0&#10;copper 4 mm">
        <Documentation>
          One layer a line, from left to right: a material, then its width and any of velocity,
          pressure, temperature and density, each with its unit. A constant is set by name, as in
          spall=1.2 GPa. "gap 0.1 mm" is a vacuum, and "custom" has only the constants on its line.
          Lines between "repeat 8" and "end" are repeated, and # starts a comment.
        </Documentation>
        <Hints>
          <Widget type="multi_line"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LayersFile"
              value=""/>
        </Hints>
      </StringVectorProperty>
      <Include fragment="EndTime" EndTime="0"
          EndTimeNote=" 0 is long enough for the first waves to cross the stack and return."/>
      <Include fragment="Ends" LeftBoundary="-1" RightBoundary="-1"
          BoundaryKinds="AutomaticBoundaryKinds"
          BoundaryNote=" Automatic is a free surface beside a solid, and otherwise a wall."/>
      <Include fragment="Geometry"/>
      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default" panel_widget="lamella_report">
        <Documentation>
          Each layer as it was understood, with its number, and every automatic choice.
        </Documentation>
        <SimpleStringInformationHelper/>
        <Hints><Widget type="multi_line"/></Hints>
      </StringVectorProperty>
      <Include fragment="LayersFile" Replaced="Stack"
          Columns="material, width, and any other quantity or constant of a stack"/>
      <IntVectorProperty name="Strength" command="SetStrength" number_of_elements="1"
          default_values="1">
        <Documentation>
          Solids are elastic up to their yield stress. Without it they flow like liquids.
        </Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <IntVectorProperty name="Failure" command="SetFailure" number_of_elements="1"
          default_values="1">
        <Documentation>
          Liquids cavitate and solids spall. Without it they hold any tension. Gaps stay gaps.
        </Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <Include fragment="Origin" Origin="0"/>
      <PropertyGroup label="Stack">
        <Property name="LayersFile"/>
        <Property name="Reload"/>
        <Property name="Strength"/>
        <Property name="Failure"/>
        <Property name="Origin"/>
      </PropertyGroup>
      <Include fragment="Pulse"/>
      <Include fragment="Mesh" Mesh="4"/>
      <Include fragment="Scheme"/>
      <Include fragment="Series"/>
      <Hints>
        <Include fragment="ChartHints" Series="Stress"/>
        <ReloadFiles property="Reload"/>
        <Include fragment="Examples" only="proxies"/>
      </Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

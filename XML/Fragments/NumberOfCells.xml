<!-- What goes with Mesh: the number of cells, or the aims of an automatic mesh. -->
<Fragment>
  <IntVectorProperty name="NumberOfCells" command="SetNumberOfCells" number_of_elements="1"
      default_values="@NumberOfCells@">
    <Documentation>The number of cells in all layers together; at least one a layer.</Documentation>
    <Hints><Include fragment="ShownWhen" Property="Mesh" Values="0 1 2"/></Hints>
  </IntVectorProperty>
  <DoubleVectorProperty name="Accuracy" command="SetAccuracy" number_of_elements="1"
      default_values="@Accuracy@">
    <Documentation>
      The relative error that an automatic mesh aims for: of each layer's peak pressure and impulse,
      and of the last frame in L1. Dimensionless.
    </Documentation>
    <Hints><Include fragment="ShownWhen" Property="Mesh" Values="4"/></Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="MaximumWork" command="SetMaximumWork" number_of_elements="1"
      default_values="@MaximumWork@" panel_visibility="advanced">
    <Documentation>
      The cells times steps that an automatic mesh may spend on its trials. The default takes about
      ten seconds. Notes says if it was not enough. Dimensionless.
    </Documentation>
    <Hints><Include fragment="ShownWhen" Property="Mesh" Values="4"/></Hints>
  </DoubleVectorProperty>
  <PropertyGroup label="Mesh">
    <Property name="Mesh"/>
    <Property name="NumberOfCells"/>
    <Property name="Accuracy"/>
    <Property name="MaximumWork"/>
  </PropertyGroup>
</Fragment>

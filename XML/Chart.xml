<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <ChartRepresentationProxy name="LamellaChartRepresentation" class="vtkLamellaChartRepresentation"
        processes="client|dataserver|renderserver" post_creation="SetChartTypeToLine"
        base_proxygroup="representations" base_proxyname="XYChartRepresentation">
      <IntVectorProperty name="ShowLayers" command="SetShowLayers" number_of_elements="1"
          default_values="0">
        <Documentation>Tints each layer by its material, and names it above the chart.</Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
      <IntVectorProperty name="HoldRanges" command="SetHoldRanges" number_of_elements="1"
          default_values="0">
        <Documentation>
          Fits the axes to all frames, so that they hold still during Play. For a long run it fits
          them to the first frames, and widens them when a later one needs it.
        </Documentation>
        <BooleanDomain name="bool"/>
      </IntVectorProperty>
    </ChartRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

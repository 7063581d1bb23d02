<!-- The input of a filter that takes a run. -->
<Fragment>
  <InputProperty name="Input" command="SetInputConnection">
    <Documentation>A Lamella run, solved or stored.</Documentation>
    <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
    <DataTypeDomain name="input_type" composite_data_supported="0">
      <DataType value="vtkRectilinearGrid"/>
    </DataTypeDomain>
  </InputProperty>
  <Include fragment="LastError"/>
</Fragment>

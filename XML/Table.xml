<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <LamellaProxy name="LamellaTable" label="Lamella Table" class="vtkLamellaTable">
      <Include fragment="TableFields"/>
      <Hints>
        <ShowInMenu category="Lamella"/>
        <ReloadFiles property="Reload"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </LamellaProxy>
    <!-- The same for File > Open, since ParaView keeps such readers out of its menus. It has only
         endings that no reader of ParaView's own has. -->
    <LamellaProxy name="LamellaTableReader" label="Lamella Table Reader" class="vtkLamellaTable">
      <Include fragment="TableFields"/>
      <Hints>
        <ReaderFactory extensions="tab hst std xy prn asc col"
            file_description="Columns of numbers"/>
        <ReloadFiles property="Reload"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </LamellaProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

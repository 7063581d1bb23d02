<!-- A file that is used in place of the property Replaced. Columns says what it holds. -->
<Fragment>
  <StringVectorProperty name="LayersFile" command="SetLayersFile" number_of_elements="1"
      default_values="">
    <Documentation>
      A CSV file with one layer a row, used in place of @Replaced@. Its header names the columns:
      @Columns@.
    </Documentation>
    <FileListDomain name="files"/>
    <Hints><FileChooser extensions="csv tsv txt" file_description="Tables of layers"/></Hints>
  </StringVectorProperty>
  <Property name="Reload" command="Restart" panel_widget="command_button">
    <Documentation>Reads the layers file again, after it was edited.</Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LayersFile"
          value="" inverse="1"/>
    </Hints>
  </Property>
</Fragment>

<!-- For every proxy whose class derives from vtkLamellaAlgorithm. -->
<Fragment>
  <StringVectorProperty name="LastError" command="GetLastError" information_only="1"
      number_of_elements="1" default_values="" panel_visibility="default" panel_widget="lamella_report">
    <Documentation>Why the last update failed. Empty after a success.</Documentation>
    <SimpleStringInformationHelper/>
    <Hints>
      <Widget type="one_liner_wrapped"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LastError"
          value="" inverse="1"/>
    </Hints>
  </StringVectorProperty>
  <StringVectorProperty name="Notes" command="GetNotes" information_only="1"
      number_of_elements="1" default_values="" panel_visibility="default" panel_widget="lamella_report">
    <Documentation>
      Why the last result is in doubt, and the cure. Empty for a sound one.
    </Documentation>
    <SimpleStringInformationHelper/>
    <Hints>
      <Widget type="one_liner_wrapped"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Notes"
          value="" inverse="1"/>
    </Hints>
  </StringVectorProperty>
  <Include fragment="PropertyFault" only="proxies"/>
</Fragment>

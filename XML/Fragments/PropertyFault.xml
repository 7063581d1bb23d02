<!-- Carries a fault that only the client can see to the algorithm; see vtkSMLamellaProxy.h. -->
<Fragment>
  <StringVectorProperty name="PropertyFault" command="SetPropertyFault" number_of_elements="1"
      default_values="" is_internal="1" panel_visibility="never"/>
  <!-- Set by the window's tables while a cell holds no number. -->
  <StringVectorProperty name="TypingFault" number_of_elements="1" default_values="" is_internal="1"
      panel_visibility="never"/>
</Fragment>

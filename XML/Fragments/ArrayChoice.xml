<!-- A property called Name that selects an array of the input property Of. -->
<Fragment>
  <StringVectorProperty name="@Name@" command="Set@Name@"
      number_of_elements="1" default_values="(Automatic)" panel_visibility="@Visibility@">
    <Documentation>@Text@ Automatic guesses it from the names.</Documentation>
    <LamellaArrayListDomain name="array_list" none_string="(Automatic)" input_domain_name="arrays">
      <RequiredProperties><Property function="Input" name="@Of@"/></RequiredProperties>
    </LamellaArrayListDomain>
  </StringVectorProperty>
</Fragment>

<!-- For vtkLamellaSetup. -->
<Fragment>
  <IntVectorProperty name="Threads" command="SetThreads" number_of_elements="1"
      default_values="@Threads@" panel_visibility="advanced">
    <Documentation>
      The number of threads, up to one for every 2000 cells; 0 uses the cores that are free.
      The result is the same for any number.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="InstructionSet" command="SetInstructionSet" number_of_elements="1"
      default_values="@InstructionSet@" panel_visibility="advanced">
    <Documentation>
      The processor's vector instructions to use. Results agree to the iteration tolerance.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Best Available"/>
      <Entry value="1" text="Baseline"/>
      <Entry value="2" text="AVX2"/>
      <Entry value="3" text="AVX-512"/>
    </EnumerationDomain>
  </IntVectorProperty>
</Fragment>

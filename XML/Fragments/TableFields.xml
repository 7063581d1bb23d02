<!-- The help and the properties of vtkLamellaTable. -->
<Fragment>
  <Documentation short_help="Reads columns of numbers from other codes and instruments.">
    Reads a text file of columns, with any separator, comments, a header behind # or none,
    numbered names, Tecplot's point format and Fortran's exponents. A time in a comment becomes
    the table's time, and several files form a series.
  </Documentation>
  <Include fragment="LastError"/>
  <StringVectorProperty name="FileName" command="AddFileName" clean_command="ClearFileNames"
      repeat_command="1" number_of_elements_per_command="1" animateable="0">
    <Documentation>The file, or the files of a time series.</Documentation>
    <FileListDomain name="files"/>
    <Hints><AcceptAnyFile/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="ColumnNames" command="SetColumnNames" number_of_elements="1"
      default_values="">
    <Documentation>
      Names in place of the file's own, one for each column, such as: x (mm), rho, u, p (bar).
    </Documentation>
  </StringVectorProperty>
  <Property name="Reload" command="Reload" panel_widget="command_button">
    <Documentation>Reads the files again, after they have changed.</Documentation>
  </Property>
  <Include fragment="Times"/>
</Fragment>

<!-- Gives a path a button that opens a file dialog. -->
<Fragment>
  <FileListDomain name="files"/>
</Fragment>

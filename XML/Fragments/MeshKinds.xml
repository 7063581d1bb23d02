<!-- The entries of Mesh that suit any problem. -->
<Fragment>
  <Entry value="0" text="Uniform Mass"/>
  <Entry value="1" text="Uniform Space"/>
  <Entry value="2" text="Graded"/>
  <Entry value="4" text="Automatic"/>
</Fragment>

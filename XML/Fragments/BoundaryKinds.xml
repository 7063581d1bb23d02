<!-- The entries of a boundary that suit any problem. -->
<Fragment>
  <Entry value="0" text="Wall"/>
  <Entry value="1" text="Open"/>
  <Entry value="2" text="Periodic"/>
  <Entry value="3" text="Velocity"/>
  <Entry value="4" text="Pressure"/>
</Fragment>

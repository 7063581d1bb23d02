<!-- Hints that open a grid of frames as a line chart of the cell arrays that Series, a regular
     expression, matches. See DefaultViews.h. -->
<Fragment>
  <ShowInMenu category="Lamella"/>
  <View type="XYChartView"/>
  <Representation view="XYChartView" type="LamellaChartRepresentation"/>
  <LamellaChart x="Position" series="@Series@"/>
</Fragment>

<!-- An example's x-t diagram, with about one point a pixel in a quarter of the window. -->
<Fragment>
  <Filter name="LamellaSpaceTime">
    <Set name="MaximumColumns" values="500"/>
    <Set name="NumberOfTimes" values="300"/>
  </Filter>
</Fragment>

<!-- A hint that shows a property only while one Side has a file (With is 1), or has none (0). -->
<Fragment>
  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="@Side@BoundaryFile"
      value="" inverse="@With@"/>
</Fragment>

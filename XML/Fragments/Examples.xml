<!-- The examples in the window's toolbar; see Plugin/Window/Examples.cxx. Each is a
     LamellaExperiment with filters, and opens at `frame`. docs/gallery.md describes them. -->
<Fragment>
  <LamellaExamples>
    <Example label="Shock Tube" frame="45"
        help="Helium at 10 bar drives a shock through air to the closed end.">
      <Set name="Stack" text="helium 1 m 10 bar&#10;air    3 m"/>
      <Set name="EndTime" values="6e-3"/>
      <Include fragment="ExampleDiagram"/>
      <Filter name="LamellaGauges">
        <Set name="Positions" values="2 3"/>
        <Set name="Interfaces" values="-1"/>
      </Filter>
    </Example>
    <Example label="Plate Impact" frame="28"
        help="A copper flyer strikes a copper plate, which spalls.">
      <Set name="Stack" text="copper 2 mm 200 m/s # flyer&#10;gap    0&#10;copper 4 mm"/>
      <Set name="EndTime" values="2.5e-6"/>
      <Include fragment="ExampleDiagram"/>
      <Filter name="LamellaGauges" show="Velocity">
        <Set name="Interfaces" values="-1"/>
      </Filter>
    </Example>
    <Example label="Layered Screen" frame="33"
        help="Three steel plates in water spread a short, sharp pulse into a long, low one.">
      <Set name="Stack"
          text="water 40 mm&#10;repeat 3&#10;  steel 3 mm&#10;  water 5 mm&#10;end&#10;water 30 mm"/>
      <Set name="EndTime" values="6e-5"/>
      <Set name="Accuracy" values="0.05"/>
      <Set name="LeftBoundary" text="Open"/>
      <Set name="RightBoundary" text="Open"/>
      <Set name="PulseShape" text="Gaussian"/>
      <Set name="PulseCenter" values="0.02"/>
      <Set name="PulseWidth" values="0.004"/>
      <Set name="PulseAmplitude" values="2e7"/>
      <Include fragment="ExampleDiagram"/>
      <Filter name="LamellaGauges">
        <Set name="Positions" values="0.03 0.065"/>
      </Filter>
    </Example>
    <Example label="Water Hammer" frame="10"
        help="A valve closes on water that flows from a reservoir at 1 m/s.">
      <Set name="Stack" text="water 100 m 20 bar 1 m/s"/>
      <Set name="EndTime" values="0.45"/>
      <Set name="Accuracy" values="0.05"/>
      <Set name="LeftBoundary" text="Pressure"/>
      <Set name="LeftBoundaryValue" values="2e6"/>
      <Set name="RightBoundary" text="Wall"/>
      <Include fragment="ExampleDiagram"/>
      <Filter name="LamellaGauges">
        <Set name="Positions" values="50"/>
        <Set name="Interfaces" values="-1"/>
      </Filter>
    </Example>
    <Example label="Underwater Blast" frame="60" logarithmic="1"
        help="A sphere of TNT, 0.85 kg, sends a shock into water.">
      <Set name="Stack" text="TNT   5 cm&#10;water 75 cm"/>
      <Set name="EndTime" values="4e-4"/>
      <Set name="Geometry" text="Spherical"/>
      <Set name="RightBoundary" text="Open"/>
      <Set name="Accuracy" values="0.05"/>
      <Include fragment="ExampleDiagram"/>
      <Filter name="LamellaGauges">
        <Set name="Positions" values="0.3 0.45 0.6"/>
      </Filter>
    </Example>
    <Example label="Bubble Collapse" frame="24" logarithmic="1"
        help="Water crushes a bubble of air at 0.1 bar, which rebounds.">
      <Set name="Stack" text="air   1 mm 0.1 bar&#10;water 20 mm"/>
      <Set name="EndTime" values="4e-4"/>
      <Set name="Geometry" text="Spherical"/>
      <Set name="RightBoundary" text="Open"/>
      <Filter name="LamellaDisc">
        <Set name="OuterRadius" values="1.5e-3"/>
      </Filter>
      <Filter name="LamellaGauges" show="Position">
        <Set name="Interfaces" values="1"/>
      </Filter>
    </Example>
  </LamellaExamples>
</Fragment>

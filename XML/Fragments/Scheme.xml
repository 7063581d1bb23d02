<!-- The scheme and its steps, for vtkLamellaSetup. -->
<Fragment>
  <IntVectorProperty name="Scheme" command="SetScheme" number_of_elements="1"
      default_values="@Scheme@">
    <Documentation>
      Implicit Conservative suits most problems. Implicit Filtered is the scheme of Chiocchetti and
      Russo. The others are references: Explicit moves with the fluid, Eulerian has a fixed grid,
      and Homogenised replaces the layers by their mixture. The Semi-Implicit forms of those two
      step over the sound in stiff layers.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Implicit Filtered"/>
      <Entry value="1" text="Implicit Conservative"/>
      <Entry value="2" text="Explicit"/>
      <Entry value="3" text="Eulerian"/>
      <Entry value="4" text="Homogenised"/>
      <Entry value="5" text="Eulerian Semi-Implicit"/>
      <Entry value="6" text="Homogenised Semi-Implicit"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <IntVectorProperty name="TimeIntegrator" command="SetTimeIntegrator" number_of_elements="1"
      default_values="@TimeIntegrator@">
    <Documentation>
      The order in time: SDIRK for the implicit schemes, and SSPRK for Explicit.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="1" text="First Order"/>
      <Entry value="2" text="Second Order"/>
      <Entry value="3" text="Third Order"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <IntVectorProperty name="StepControl" command="SetStepControl" number_of_elements="1"
      default_values="@StepControl@">
    <Documentation>
      Adaptive chooses each step to meet Tolerance; the explicit schemes then step at CFL 0.8. CFL
      takes a multiple of the explicit limit. Fixed takes TimeStep.
    </Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="CFL"/>
      <Entry value="1" text="Adaptive"/>
      <Entry value="2" text="Fixed"/>
    </EnumerationDomain>
  </IntVectorProperty>
  <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
      default_values="@Tolerance@">
    <Documentation>
      The relative error allowed in one step. Smaller is more accurate and slower. Dimensionless.
    </Documentation>
    <Hints>
      <Include fragment="ShownWhen" Property="StepControl" Values="1"/>
      <Include fragment="ShownWhen" Property="Scheme" Values="0 1 5 6"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="CFL" label="CFL" command="SetCFL" number_of_elements="1" default_values="@CFL@">
    <Documentation>
      The step over the shortest time that sound takes to cross a cell. The explicit schemes allow
      at most 1. Dimensionless.
    </Documentation>
    <Hints><Include fragment="ShownWhen" Property="StepControl" Values="0"/></Hints>
  </DoubleVectorProperty>
  <IntVectorProperty name="RampSteps" command="SetRampSteps" number_of_elements="1"
      default_values="@RampSteps@" panel_visibility="advanced">
    <Documentation>
      The number of steps over which the CFL number grows to its full value; 0 for no ramp.
    </Documentation>
    <Hints><Include fragment="ShownWhen" Property="StepControl" Values="0"/></Hints>
  </IntVectorProperty>
  <DoubleVectorProperty name="RampStart" command="SetRampStart" number_of_elements="1"
      default_values="@RampStart@" panel_visibility="advanced">
    <Documentation>The fraction of CFL that the first step takes. Dimensionless.</Documentation>
    <Hints><Include fragment="ShownWhen" Property="StepControl" Values="0"/></Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="TimeStep" command="SetTimeStep" number_of_elements="1"
      default_values="@TimeStep@">
    <Documentation>The length of each step. Unit: time.</Documentation>
    <Hints><Include fragment="ShownWhen" Property="StepControl" Values="2"/></Hints>
  </DoubleVectorProperty>
  <IntVectorProperty name="MaximumSteps" command="SetMaximumSteps" number_of_elements="1"
      default_values="@MaximumSteps@" panel_visibility="advanced">
    <Documentation>A run that needs more steps than this stops with an error.</Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="IterationTolerance" command="SetIterationTolerance"
      number_of_elements="1" default_values="@IterationTolerance@" panel_visibility="advanced">
    <Documentation>
      The relative pressure residual at which an implicit stage has converged. Dimensionless.
    </Documentation>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="0 1 5 6"/></Hints>
  </DoubleVectorProperty>
  <IntVectorProperty name="OuterPasses" command="SetOuterPasses" number_of_elements="1"
      default_values="@OuterPasses@" panel_visibility="advanced">
    <Documentation>
      How often each stage repeats its pressure solve, filters and energy update.
    </Documentation>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="0"/></Hints>
  </IntVectorProperty>
  <IntVectorProperty name="EnergyDiffusion" command="SetEnergyDiffusion" number_of_elements="1"
      default_values="@EnergyDiffusion@" panel_visibility="advanced">
    <Documentation>The order of the diffusion in the energy flux.</Documentation>
    <EnumerationDomain name="enum">
      <Entry value="1" text="First Order"/>
      <Entry value="2" text="Second Order"/>
    </EnumerationDomain>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="0"/></Hints>
  </IntVectorProperty>
  <IntVectorProperty name="VolumeFilter" command="SetVolumeFilter" number_of_elements="1"
      default_values="@VolumeFilter@" panel_visibility="advanced">
    <Documentation>
      Smooths spurious peaks in specific volume, and conserves the total.
    </Documentation>
    <BooleanDomain name="bool"/>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="0"/></Hints>
  </IntVectorProperty>
  <IntVectorProperty name="PressureFilter" command="SetPressureFilter" number_of_elements="1"
      default_values="@PressureFilter@" panel_visibility="advanced">
    <Documentation>
      Blends the pressure of the wave equation with that of the equation of state.
    </Documentation>
    <BooleanDomain name="bool"/>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="0"/></Hints>
  </IntVectorProperty>
  <IntVectorProperty name="ExtraDiffusion" command="SetExtraDiffusion" number_of_elements="1"
      default_values="@ExtraDiffusion@" panel_visibility="advanced">
    <Documentation>
      Adds the diffusion of the paper's appendix, for strong colliding shocks.
    </Documentation>
    <BooleanDomain name="bool"/>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="0"/></Hints>
  </IntVectorProperty>
  <IntVectorProperty name="RiemannSolver" command="SetRiemannSolver" number_of_elements="1"
      default_values="@RiemannSolver@">
    <Documentation>The solver at each face. Acoustic is much cheaper than Exact.</Documentation>
    <EnumerationDomain name="enum">
      <Entry value="0" text="Exact"/>
      <Entry value="1" text="Acoustic"/>
    </EnumerationDomain>
    <Hints><Include fragment="ShownWhen" Property="Scheme" Values="2"/></Hints>
  </IntVectorProperty>
  <PropertyGroup label="Solver">
    <Property name="Scheme"/>
    <Property name="TimeIntegrator"/>
    <Property name="StepControl"/>
    <Property name="Tolerance"/>
    <Property name="CFL"/>
    <Property name="RampSteps"/>
    <Property name="RampStart"/>
    <Property name="TimeStep"/>
    <Property name="MaximumSteps"/>
    <Property name="IterationTolerance"/>
    <Property name="OuterPasses"/>
    <Property name="EnergyDiffusion"/>
    <Property name="VolumeFilter"/>
    <Property name="PressureFilter"/>
    <Property name="ExtraDiffusion"/>
    <Property name="RiemannSolver"/>
  </PropertyGroup>
</Fragment>

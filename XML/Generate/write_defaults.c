/* Prints the library's defaults and presets as CMake macros, from which Expand.cmake fills the
 * XML. Each variable is named after its property. */
#include "lamella/preset.h"
#include "layers/quantity.h"

#include <stdio.h>

/* Fifteen digits give back the decimal that the preset was written with. */
static void set_member(const char *prefix, const char *name, double value) {
  printf("  set(%s%s %.15g)\n", prefix, name, value);
}

static void set(const char *name, double value) { set_member("", name, value); }

static void set_settings(const lam_settings *settings) {
  set("Scheme", settings->scheme);
  set("TimeIntegrator", settings->time_order);
  set("Mesh", settings->mesh);
  set("NumberOfCells", (double)settings->cell_count);
  set("StepControl", settings->step_control);
  set("CFL", settings->cfl);
  set("RampSteps", settings->ramp_steps);
  set("RampStart", settings->ramp_start);
  set("Accuracy", settings->accuracy);
  set("MaximumWork", settings->max_work);
  set("Tolerance", settings->tolerance);
  set("TimeStep", settings->time_step);
  set("MaximumSteps", (double)settings->max_steps);
  set("IterationTolerance", settings->iteration_tolerance);
  set("OuterPasses", settings->outer_passes);
  set("EnergyDiffusion", settings->energy_diffusion_order);
  set("VolumeFilter", settings->volume_filter);
  set("PressureFilter", settings->pressure_filter);
  set("ExtraDiffusion", settings->extra_diffusion);
  set("RiemannSolver", settings->riemann_solver);
  set("InstructionSet", settings->instructions);
  set("Threads", settings->threads);
  set("CheckpointMegabytes", settings->checkpoint_megabytes);
}

static void set_loads(const lam_problem *problem) {
  set("LeftBoundary", problem->left.kind);
  set("RightBoundary", problem->right.kind);
  const bool has_pulse = problem->pulse.shape != LAM_PULSE_NONE;
  set("PulseShape", problem->pulse.shape);
  /* Without a pulse, values from which one can be switched on. */
  set("PulseCenter", has_pulse ? problem->pulse.center : 0.5);
  set("PulseWidth", has_pulse ? problem->pulse.width : 0.1);
  set("PulseAmplitude", has_pulse ? problem->pulse.amplitude : 1);
}

static void set_layer(const char *prefix, const lam_layer *layer) {
  for (int member = 0; member < LAM_LAYER_MEMBERS; ++member) {
    set_member(prefix, lam_quantities[member].title, lam_member_get(layer, (lam_quantity)member));
  }
}

static void set_layers(const lam_problem *problem) {
  const lam_layer *layers = problem->layers;
  set("Origin", problem->origin);
  set("Repeat", (double)problem->repeat);
  set("NumberOfLayers", (double)(problem->layer_count * problem->repeat));
  set("InterfacePosition", problem->origin + layers[0].width);
  set("RightEnd", problem->origin + layers[0].width + layers[1].width);
  set_layer("First", &layers[0]);
  set_layer("Second", &layers[1]);
  set("LayerValueCount", (double)(LAM_LAYER_MEMBERS * problem->layer_count));
  printf("  set(Layers \"");
  for (int64_t i = 0; i < problem->layer_count; ++i) {
    for (int member = 0; member < LAM_LAYER_MEMBERS; ++member) {
      printf("%s%.15g", i + member ? " " : "", lam_member_get(&layers[i], (lam_quantity)member));
    }
  }
  printf("\")\n");
}

static void set_markup(const char *name, const char *text) {
  printf("  set(%s [==[", name);
  for (; *text; ++text) {
    if (*text == '&' || *text == '<' || *text == '>' || *text == '"') {
      printf("&#%d;", *text);
    } else {
      putchar(*text);
    }
  }
  printf("]==])\n");
}

int main(void) {
  static const char *const families[] = {"Riemann", "Multilayer", "Stack"};

  const lam_settings settings = lam_default_settings();
  printf("macro(use_library_defaults)\n");
  set_settings(&settings);
  set_loads(&(lam_problem){.left.kind = LAM_BOUNDARY_OPEN, .right.kind = LAM_BOUNDARY_OPEN});
  printf("endmacro()\n");

  for (int index = 0; index < lam_preset_count(); ++index) {
    lam_preset preset;
    if (lam_preset_at(index, &preset, NULL) != LAM_OK) {
      return 1;
    }
    printf("list(APPEND %s_presets %s)\n", families[preset.family], preset.name);
    printf("macro(use_preset_%s)\n", preset.name);
    set_markup("Preset", preset.name);
    set_markup("Description", preset.description);
    set("EndTime", preset.end_time);
    set_settings(&preset.settings);
    set_loads(&preset.problem);
    set_layers(&preset.problem);
    printf("endmacro()\n");
  }
  return fflush(stdout) != 0;
}

/* Stacks as text and as tables: spellings, states, repeats, refusals and random damage. */
#include "lamella/stack.h"

#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const double molar_gas_constant = 8.314462618;

typedef struct posed {
  lam_stack *stack;
  lam_problem problem;
} posed;

static bool is_table(const char *text) { return strncmp(text, "material", 8) == 0; }

static lam_status parse(const char *text, const lam_stack_options *options, lam_stack **stack,
                        lam_error *error) {
  return is_table(text) ? lam_stack_parse_table(text, strlen(text), options, stack, error)
                        : lam_stack_parse(text, options, stack, error);
}

static posed pose_with(const char *text, const lam_stack_options *options) {
  posed it = {0};
  assert_ok(parse(text, options, &it.stack, &error));
  lam_stack_pose(it.stack, LAM_AUTOMATIC_BOTH, &it.problem);
  return it;
}

static posed pose(const char *text) { return pose_with(text, NULL); }

typedef struct single {
  lam_layer layer;
  lam_substance substance;
} single;

/* The stack has this note, or none if it is empty. */
static single noted(const char *text, const char *note) {
  const posed it = pose(text);
  const char *notes = lam_stack_notes(it.stack);
  if (*note ? !strstr(notes, note) : *notes) {
    fail_msg("%s has the notes \"%s\"", text, notes);
  }
  const single first = {it.problem.layers[0], it.problem.substances[0]};
  lam_stack_destroy(it.stack);
  return first;
}

static single first_of(const char *text) { return noted(text, ""); }

static const char *const spellings[] = {
    "copper 2 mm 500 m/s\ngap 0.1 mm\nrepeat 2\n  epoxy 0.7 mm\n  aluminium 0.4 mm spall=1.2 GPa\n"
    "end\nhelium 1 m 20 bar 300 K\ncustom 5 mm density=2204 c0=2220 s=1.61 Gamma0=0.65\n",
    "# shot 7\r\n\tCu,\t500m/s,2mm # a flyer, 3 mm\r\n\r\nVACUUM 100 \u00B5m\rRepeat 2 times:\n"
    "Epoxy 828; 0,7 mm\nAluminum 6061-T6 .4mm, Spall = 12 kbar\nend repeat\n"
    "He 2 MPa 300 degrees K 100\u00A0cm\n"
    "custom c0=2.22 km / s,s=1.61,gamma0=0.65 5e-3m 2.204 g cm-3",
    "copper u=500 thickness=0.002\ngap width=1e-4\nepoxy 0.7 mm\nAl 0.4 mm spall=1.2e9\n"
    "epoxy 0.7 mm\nAl (6061) 0.4 mm spall=1200MPa\nhelium p=2e6 T=300 1 m\n"
    "custom 5 mm rho0=2204 c0=2220 s=1.61 Gamma0=0.65",
    "material,width (mm),velocity,p (bar),T (K),spall (GPa),rho0 (kg/m3),c0 (m/s),s,Gamma0\n"
    "copper,2,500 m/s,,,,,,,\ngap,0.1,,,,,,,,\nrepeat 2,,,,,,,,,\nepoxy,0.7,,,,,,,,\n"
    "aluminium,0.4,,,,1.2,,,,\nend,,,,,,,,,\nhelium,0.1e4,,20,300,,,,,\n"
    ",5,,,,,2204,2220,1.61,0.65\n",
};

TEST(every_spelling_gives_the_same_bits) {
  const posed first = pose(spellings[0]);
  const lam_layer *layers = first.problem.layers;
  const lam_substance *substances = first.problem.substances;
  assert_int_equal(first.problem.layer_count, 8);
  assert_true(layers[0].width == 0.002 && layers[0].velocity == 500 && layers[0].pressure == 1e5);
  assert_true(substances[1].is_gap && layers[1].width == 1e-4);
  assert_true(substances[5].spall == 1.2e9 && substances[5].c0 == 5240);
  assert_true(substances[7].law == LAM_LAW_MIE_GRUENEISEN && substances[7].rho0 == 2204 &&
              substances[7].shear == 0 && !substances[7].cavitates);
  assert_non_null(strstr(lam_stack_summary(first.stack),
                         "Layer 5: aluminium 6061-T6, 400 um, 2703 kg/m3, 100 kPa\n"));
  for (size_t i = 1; i < COUNT(spellings); ++i) {
    const posed other = pose(spellings[i]);
    assert_int_equal(other.problem.layer_count, 8);
    assert_memory_equal(other.problem.layers, layers, 8 * sizeof *layers);
    assert_memory_equal(other.problem.substances, substances, 8 * sizeof *substances);
    assert_string_equal(lam_stack_notes(other.stack), "");
    lam_stack_destroy(other.stack);
  }
  lam_stack_destroy(first.stack);
}

TEST(a_gas_follows_the_ideal_law) {
  assert_relative(first_of("helium 1 m 20 bar").layer.density,
                  2e6 * 4.0026e-3 / (molar_gas_constant * 293.15), 1e-5);
  const lam_layer standard = first_of("air 3 ft 760 Torr 15 \u00B0C").layer;
  assert_relative(standard.density, 1.225, 1e-4); /* the standard atmosphere */
  assert_relative(standard.width, 0.9144, 1e-15);
  assert_relative(first_of("air 1 m 14.696 psi 59 degrees Fahrenheit").layer.density, 1.225, 1e-4);
  assert_relative(first_of("air 1 m 1.225 kg/m3 15 deg C").layer.pressure, 101325, 1e-4);
  assert_near(first_of("air 1 m 2 kg/m3").layer.pressure, 1e5, 0);
  assert_relative(first_of("custom 1 m gamma=1.3 R=200 250 K").layer.density, 2, 1e-15);
  assert_relative(first_of("custom 1 m gamma=1.3 density=2 250 K").substance.gas_constant, 200,
                  1e-15);
  assert_relative(first_of("custom 1 m gamma=1.3 R=200 250 K b=0.5").layer.density, 1, 1e-15);
}

TEST(condensed_matter_under_pressure_is_on_its_isentrope) {
  /* IAPWS-95, from 1 bar and 293.15 K. */
  assert_relative(first_of("water 1 m 100 bar").layer.density - 998.2, 4.455, 0.01);
  assert_relative(first_of("water 1 m 1 kbar").layer.density - 998.2, 40.75, 0.02);
  assert_relative(first_of("spinel 1 mm 50 GPa").layer.density,
                  3622 * pow(191e9 / (141e9 + 1e5), 1 / 1.62), 1e-8);
  const single sample = first_of("copper 1 mm 8.96 g/cc");
  assert_near(sample.substance.rho0, 8960, 0);
  const single shocked = first_of("copper 1 mm 9.5 g/cc 10 GPa");
  assert_true(shocked.substance.rho0 == 8930 && shocked.layer.density == 9500);
}

TEST(products_start_with_the_energy_of_the_explosive) {
  const double pressure =
      371.2e9 * (1 - 0.3 / 4.15) * exp(-4.15) + 3.231e9 * (1 - 0.3 / 0.95) * exp(-0.95) + 0.3 * 7e9;
  assert_relative(first_of("TNT products 1 cm").layer.pressure, pressure, 1e-9);
  assert_between(first_of("TNT 1 cm 1 GPa").layer.density, 600, 1000);
}

TEST(strength_and_failure_can_be_set_and_switched_off) {
  assert_near(first_of("water 1 m").substance.cutoff, 2339, 0);
  assert_true(first_of("mercury 1 m").substance.cavitates);
  assert_false(first_of("water 1 m cutoff=none").substance.cavitates);
  assert_near(first_of("copper 1 m spall=none").substance.spall, 0, 0);
  assert_near(first_of("copper 1 m yield=0").substance.shear, 0, 0);
  assert_near(first_of("copper 1 m shear=0").substance.yield, 0, 0);
  assert_near(first_of("copper 1 m yield=none").substance.shear, 47.7e9, 0);
  assert_near(noted("iron 1 m", "phase transition").substance.shear, 0, 0);
  assert_near(noted("iron 1 m yield=0.3 GPa", "phase transition").substance.shear, 80e9, 0);
  for (int off = 0; off < 4; ++off) {
    const posed it = pose_with("copper 1 mm\nwater 1 mm\ncustom 1 mm rho=1 c0=1 s=1 cutoff=0",
                               &(lam_stack_options){off & 1, off & 2});
    const lam_substance *substances = it.problem.substances;
    assert_int_equal(substances[0].shear > 0 || substances[0].yield > 0, !(off & 1));
    assert_int_equal(substances[0].spall > 0 || substances[1].cavitates || substances[2].cavitates,
                     !(off & 2));
    assert_int_equal(it.problem.left.kind, LAM_BOUNDARY_PRESSURE);
    assert_int_equal(it.problem.right.kind, LAM_BOUNDARY_WALL);
    lam_stack_destroy(it.stack);
  }
}

TEST(repeats_nest_and_scale) {
  const posed it = pose("repeat 3 scale=0.5\nair 8 m\nrepeat 2, scale = 3\nwater 4 m\ngap 0\nend\n"
                        "end\nsteel 304 mm\nsteel 304 2 mm");
  const double widths[] = {8, 4, 0, 12, 0, 4, 2, 0, 6, 0, 2, 1, 0, 3, 0, 0.304, 0.002};
  assert_int_equal(it.problem.layer_count, COUNT(widths));
  for (size_t i = 0; i < COUNT(widths); ++i) {
    assert_near(it.problem.layers[i].width, widths[i], 0);
    assert_int_equal(it.problem.substances[i].is_gap, widths[i] == 0);
  }
  lam_stack_destroy(it.stack);
  const posed most = pose("repeat 50000\nair 1 mm\nwater 1 mm\nend");
  assert_non_null(strstr(lam_stack_summary(most.stack), "(99800 more layers)\nLayer 99950: air"));
  lam_stack_destroy(most.stack);
}

TEST(likely_slips_are_noted) {
  (void)noted("copper 5 mm density=8.9", "Line 1: the density of copper is 8.9");
  (void)noted("air 5 mm density=0.0012", "has a temperature of 2.903e+05 K");
  (void)noted("water 5 mm 80 C", "353.15 K plays no part");
  (void)noted("water 5 mm 22 C", "");
  (void)noted("copper 5 mm spall=1.2", "spall has no unit, so it is 1.2 Pa");
  (void)noted("custom 5 mm density=2.2 c0=2.22 s=1.6", "c0 has no unit, so it is 2.22 m/s");
  (void)noted("material,width,pressure\nhelium,1,20", "pressure has no unit, so it is 20 Pa");
  (void)noted("material,width,pressure (Pa)\nhelium,1,20", "");
  (void)noted("water 5 mm shear=10 kPa", "");
  (void)noted("custom 1 m density=1 pressure=1 gamma=3 Pi=2", "");
  (void)noted("material,width,speed\ncopper,1,3940", "its own sound speed");
  assert_string_equal(noted("material,width,rho,gamma\nmix 3,1,2,1.2", "").substance.name, "mix 3");
}

TEST(faults_name_the_line_and_the_word) {
  static const char *const cases[][2] = {
      {" \n# nothing", "no layer of any material"},
      {"gap 1 mm", "no layer of any material"},
      {"air 1 m\n\ncoper 2 mm",
       "Line 3: \"coper\" is not a built-in material. Did you mean \"copper"},
      {"carbon dioxid 1 m", "Did you mean \"carbon dioxide\"?"},
      {"cheese 1 m", "\"cheese\" is not a built-in material. Any other"},
      {"2 mm copper", "does not start with a material"},
      {"copper", "copper has no width"},
      {"copper 2", "\"2\" after copper has no unit"},
      {"steel 316 2 mm", "\"316\" after steel 304 has no unit"},
      {"steel 30.4 2 mm", "\"30.4\" after steel 304 has no unit"},
      {"copper 2 mm 1 000 m/s", "\"1\" after copper has no unit"},
      {"copper 2 mm 1,500 m/s", "\"1,500\" is ambiguous"},
      {"steel 304,5 mm", "\"304,5\" may be one number or two"},
      {"copper 1 mm spall=2,5 GPa", "\"2,5\" may be one number or two"},
      {"copper 2 mm 3 mm", "the width is given twice"},
      {"copper 2 mm 1 GPaa", "\"GPaa\" is not a known unit. Did you mean \"GPa\"?"},
      {"air 2 m 5 psig", "gauge pressure"},
      {"air 2 m 5 ms", "\"ms\" is a unit of time"},
      {"copper 2 mm flyer", "\"flyer\" is not a quantity"},
      {"copper 2 mm spall 1 GPa", "\"spall\" needs an equals sign"},
      {"copper 2 mm yeild=1 GPa", "Did you mean \"yield\"?"},
      {"copper 2 mm spall=1 mm", "\"mm\" is not a known unit of spall"},
      {"copper 2 mm s=1.5 500", "\"500\" after copper has no unit"},
      {"copper 2 mm spall=", "spall is \"\""},
      {"copper 2 mm spall=0", "reads two ways"},
      {"copper 2 mm spall=-1 GPa", "spall is -1000000000"},
      {"copper 2 mm c0=none", "c0 is \"none\""},
      {"copper 2 mm Gamma=2", "gamma is no constant of copper"},
      {"copper -2 mm", "Line 1: width is -0.002"},
      {"copper 1e999 mm", "width is inf"},
      {"copper 1 mm 1e9 GPa", "outside the range"},
      {"spinel 2 mm gamma=2", "fitted together"},
      {"water 1 m 0 Pa", "fails below 2339"},
      {"air 1 m 0 bar", "Pressures are absolute"},
      {"air 1 m -300 C", "above 0 K"},
      {"air 1 m 1 bar 300 K 5 kg/m3", "state only two of the three"},
      {"air 1 m rho0=2", "air has no rho0"},
      {"gap 1 mm 1 bar", "a gap is a vacuum"},
      {"custom 1 mm 1000 kg/m3", "custom has no law"},
      {"custom 1 mm c0=1 s=1", "needs a density"},
      {"custom 1 mm rho=1 c0=1", "needs s too"},
      {"custom 1 mm rho=1 gamma=2 c0=1 s=1", "gamma and c0 are constants of different laws"},
      {"custom 1 mm rho=1 A=1 b=1 R1=4 R2=1 omega=0.3", "b and A are constants of different laws"},
      {"custom 1 mm rho=1 A=1 B=1 R1=4 R2=1 omega=0.3", "need their pressure"},
      {"custom 1 mm rho=1 c0=1 s=1 yield=1", "no shear modulus"},
      {"air 1 m\nend", "Line 2: \"end\" has no \"repeat\""},
      {"repeat 2\nair 1 m", "Line 1: \"repeat\" has no \"end\""},
      {"repeat 2 air 1 m\nend", "write \"repeat 8\""},
      {"repeat 2.5\nair 1 m\nend", "repeat is 2.5"},
      {"repeat 1e30\nair 1 m\nend", "from 1 to 100000"},
      {"repeat 2\nend", "holds no layer"},
      {"repeat 2 scale=0\nair 1 m\nend", "scale is 0"},
      {"repeat 200 scale=0.5\nair 1 m\nend", "a scaled width"},
      {"repeat 1000\nrepeat 1000\nair 1 m\nend\nend", "Line 1: this makes 1000000 layers"},
      {"repeat 1\nrepeat 1\nrepeat 1\nrepeat 1\nrepeat 1\nrepeat 1\nrepeat 1\nrepeat 1\nrepeat 1",
       "Line 9: repeats may be nested 8 deep"},
      {"air 1 m \xFF", "not UTF-8"},
      {"material,width\nwatre,1", "Line 2: \"watre\" is not a built-in material. Did you mean"},
      {"material,width,spal\ncopper,1,1e9", "Did you mean \"spall\"?"},
      {"material,width (mm),T\nair,1,20", "width is in mm but temperature has no unit"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    lam_stack *stack = NULL;
    assert_refused(parse(cases[i][0], NULL, &stack, &error), cases[i][1]);
    assert_null(stack);
  }
}

static double end_time_with(const char *text, lam_boundary left, lam_geometry_kind geometry) {
  posed it = pose(text);
  it.problem.left = left.kind == LAM_BOUNDARY_WALL ? it.problem.left : left;
  it.problem.geometry.kind = geometry;
  double end_time = 0;
  assert_ok(lam_automatic_end_time(&it.problem, &end_time, &error));
  lam_stack_destroy(it.stack);
  return end_time;
}

static double end_time_of(const char *text) {
  return end_time_with(text, (lam_boundary){0}, LAM_GEOMETRY_PLANAR);
}

TEST(the_end_time_lets_the_first_waves_return) {
  assert_between(end_time_of("water 1 m") / (2 / 1482.3), 1, 1.3);
  assert_between(end_time_of("copper 2 mm 500 m/s\ncopper 8 mm") / (0.02 / (3940 + 1.489 * 250)), 1,
                 1.3);
  assert_between(end_time_of("copper 2 mm 1 m/s\ngap 1 mm\ncopper 8 mm") / 1e-3, 1.005, 1.3);
  assert_between(end_time_of("copper 8 mm\ngap 1 mm\ncopper 2 mm -1 m/s") / 1e-3, 1.005, 1.3);
  assert_below(end_time_of("copper 2 mm -1 m/s\ngap 1 mm\ncopper 8 mm"), 1e-5);
  /* The struck plate leaves at the flyer's speed. */
  assert_between(end_time_of("copper 2 mm 10 m/s\ncopper 2 mm\ngap 1 mm\ncopper 8 mm") / 1e-4, 1.05,
                 1.4);
  assert_between(end_time_of("copper 1 mm 20 m/s\nair 1 mm\ncopper 5 mm") / 5e-5, 1.05, 1.5);
  /* A light flyer gives a heavy plate twice its momentum at most. */
  assert_above(end_time_of("PMMA 1 mm 100 m/s\ntungsten 4 mm\ngap 1 mm\ncopper 1 mm"),
               1e-3 * 19300 * 4 / (2 * 1185 * 100));
  /* A piston's shock crosses a cold gas at 4/3 of its speed, and returns in 3/8 of that time. */
  const lam_boundary piston = {LAM_BOUNDARY_VELOCITY, {.value = 1}};
  assert_between(end_time_with("custom 1 m rho=1 p=1e-12 gamma=1.6666667", piston, 0) / 0.75, 1.375,
                 2.5);
  static const double late[] = {0, 1e5, 0.1, 1e5, 0.101, 2e5};
  const lam_boundary load = {LAM_BOUNDARY_PRESSURE, {LAM_SIGNAL_TABLE, .row_count = 3, late}};
  assert_between(end_time_with("water 1 m", load, 0), 0.1024, 0.13);
  /* Far from a small charge, the blast is little faster than sound. */
  assert_between(end_time_with("TNT 1 cm\nair 10 m", (lam_boundary){0}, LAM_GEOMETRY_SPHERICAL),
                 20 / 350.0, 0.07);
}

TEST(damaged_stacks_give_valid_layers_or_a_message) {
  static const char likely[] = ",;\t \n\r.-e0159#(=/mKPa\xC2";
  uint64_t seed = 3;
  int accepted = 0;
  for (int trial = 0; trial < 20000; ++trial) {
    char *text = strdup(spellings[trial % COUNT(spellings)]);
    size_t size = strlen(text);
    for (int edits = random_int(&seed, 1, 3); edits > 0; --edits) {
      const size_t at = (size_t)random_int(&seed, 0, (int)size - 1);
      const int edit = random_int(&seed, 0, 2);
      if (edit == 0) {
        memmove(text + at, text + at + 1, size-- - at);
      } else {
        text[at] = (char)(edit == 1 ? likely[random_int(&seed, 0, sizeof likely - 2)]
                                    : random_int(&seed, 1, 255));
      }
    }
    lam_stack *stack = NULL;
    lam_error failure = {0};
    if (parse(text, NULL, &stack, &failure) == LAM_OK) {
      lam_problem problem = {0};
      lam_stack_pose(stack, LAM_AUTOMATIC_BOTH, &problem);
      for (int64_t i = 0; i < problem.layer_count; ++i) {
        assert_ok(lam_substance_check(&problem.layers[i], &problem.substances[i], "", &error));
      }
      double end_time = 0;
      assert_true(lam_problem_check(&problem, NULL) != LAM_OK ||
                  lam_automatic_end_time(&problem, &end_time, NULL) == LAM_OK);
      ++accepted;
    } else {
      assert_true(strstr(failure.message, "Line ") || strstr(failure.message, "UTF-8"));
      assert_null(stack);
    }
    lam_stack_destroy(stack);
    free(text);
  }
  assert_between(accepted, 500, 10000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_spelling_gives_the_same_bits),
      cmocka_unit_test(a_gas_follows_the_ideal_law),
      cmocka_unit_test(condensed_matter_under_pressure_is_on_its_isentrope),
      cmocka_unit_test(products_start_with_the_energy_of_the_explosive),
      cmocka_unit_test(strength_and_failure_can_be_set_and_switched_off),
      cmocka_unit_test(repeats_nest_and_scale),
      cmocka_unit_test(likely_slips_are_noted),
      cmocka_unit_test(faults_name_the_line_and_the_word),
      cmocka_unit_test(the_end_time_lets_the_first_waves_return),
      cmocka_unit_test(damaged_stacks_give_valid_layers_or_a_message),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The layers file: one table in many spellings, ambiguous files, and random damage. */
#include "lamella/layers_file.h"

#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define NAMES "width,density,velocity,pressure,gamma,Pi"
#define GAS "0.25,1.2,0,100000,1.4,0"
#define LIQUID "0.0125,1000.5,-2.5,1250000,4.4,6e8"

static const lam_layer expected[] = {{0.25, 1.2, 0, 1e5, 1.4, 0},
                                     {0.0125, 1000.5, -2.5, 1.25e6, 4.4, 6e8}};

static const char *const spellings[] = {
    NAMES "\n" GAS "\n" LIQUID "\n",
    "\xEF\xBB\xBF" NAMES "\r\n" GAS "\r\n" LIQUID,
    NAMES "\r" GAS "\r \r,,,,,\r" LIQUID "\r\r",
    "\"Shot 12, \"\"final\"\"\nwidth of tube,3\n\n" NAMES ",\n" GAS ",\n# note, \"\n" LIQUID ",\n",
    "PI , Gamma,P,U,RHO,Thickness\n0,1.4,1e5,0,1.2,.25\n6.0D+08,4.4,1.25E+06,-2.5,1000.5,125e-4\n",
    "sep=;\nwidth;density;velocity;pressure;gamma;Pi\n0,25;1,200;;100 000;1,4;\n"
    "0,0125;1.000,5;\u22122,5;1.250.000;4,4;600\u00A0000\u00A0000\n",
    "name," NAMES "\n\"gas, \"\"dry\"\"\nfrom a bottle\"," GAS "\n5\" of caf\xE9," LIQUID
    "\nTotal,0.2625,1001.7,-2.5,1350000,5.8,6e8\n",
    NAMES "\n" GAS "\n\"0.0125\",\"1,000.5\",\"-2.5\",\"1,250,000\",\"4.4\",\"6e8\"\n",
    "# width  density velocity\tpressure gamma Pi\n 0.25  1.2 0 1e5 1.4 0 \n"
    "0.0125 1000.5 -2.5 1.25e6 4.4 6e8\n",
    "Material\tWidth (mm)\t\u03C1 [g/cm\u00B3]\tu / km/s\tp_bar\t\u03B3 (-)\tp_inf (GPa)\n"
    "Air\t250\t\t\t\t\t\nWATER\t12.5\t1.0005\t-0.0025\t12.5\t4.4\t0.6\n",
    NAMES "\n\xB5m,kg/m3,m/s,kPa,-,MPa\n250000,1.2,0,100,1.4,0\n12500,1000.5,-2.5,1250,4.4,600\n",
    "," NAMES ",temperature\n0," GAS ",300\n1," LIQUID ",290\n",
    "name," NAMES ",temperature (approx.),impact velocity,B\nsteel," GAS ",hot,1,2\nCu," LIQUID
    ",,3,4\n",
    "gas,length,rho,impact velocity,fill pressure,gamma,Pi\nair,25 cm,,0,1bar,,\n"
    "oil,12.5mm,1.0005 g/cc,-2.5 m/s,1 250 kPa,4.4,0.6 GPa\n",
};

static lam_status parse(const char *text, lam_layer_list *list, lam_error *error) {
  return lam_layers_parse(text, strlen(text), list, error);
}

static void assert_expected(const void *bytes, size_t size) {
  lam_layer_list list;
  assert_ok(lam_layers_parse(bytes, size, &list, &error));
  assert_int_equal(list.count, 2);
  assert_memory_equal(list.layers, expected, sizeof expected);
  lam_layers_release(&list);
}

TEST(every_spelling_gives_the_same_bits) {
  for (size_t i = 0; i < COUNT(spellings); ++i) {
    assert_expected(spellings[i], strlen(spellings[i]));
  }
}

TEST(wide_encodings_give_the_same_bits) {
  const char *text = spellings[0];
  for (size_t width = 2; width <= 4; width += 2) {
    for (int big_endian = 0; big_endian < 2; ++big_endian) {
      unsigned char bytes[1024] = {0};
      const size_t low = big_endian ? width - 1 : 0;
      bytes[low] = 0xFF;
      bytes[big_endian ? low - 1 : 1] = 0xFE;
      size_t size = width;
      for (const char *c = text; *c; ++c, size += width) {
        bytes[size + low] = (unsigned char)*c;
      }
      assert_expected(bytes, size);
      if (width == 2) {
        assert_expected(bytes + 2, size - 2);
      }
      lam_layer_list list;
      assert_refused(lam_layers_parse(bytes, size - 1, &list, &error), "cut short");
    }
  }
}

TEST(doubtful_files_are_refused_with_line_and_cause) {
  static const char *const cases[][2] = {
      {"", "The file is empty"},
      {"PK\x03\x04", "workbook"},
      {GAS "\n", "no header"},
      {"material,#width\nair,1\n", "no header"},
      {"material,from,#to\nair,0,1\n", "no header"},
      {NAMES "\n", "No layer follows the header on line 1"},
      {NAMES ",rho\n", "Line 1: columns 2 and 7 both give the density"},
      {NAMES "\n" GAS "\n0,5,1,0,1,1,4,0\n", "Line 3 has 8 cells"},
      {NAMES "\n0.5,1,1,1.4,0\n", "Line 2 has 5 of the 6 cells"},
      {NAMES "\r\n\r\n0.5,1,0,n/a,1.4,0\r\n", "Line 3: pressure is \"n/a\""},
      {NAMES "\n0.5,NaN,0,1,1.4,0\n", "Line 2: density is \"NaN\""},
      {NAMES "\n5 mm,1,0,1,1.4,0\n", "width is in mm but pressure has no unit"},
      {"material,width\nair,5 mm\nair,5\n", "width is in mm but another width has no unit"},
      {"material,width\nair,5 bar\n", "Line 2: \"bar\" is not a known unit of width"},
      {"material,width,charge\nair,1,20 bar\n", "column 3, \"charge\", holds numbers"},
      {"material,from,to\nair,0,1\nair,2,3\n", "Line 3 starts at 2, but the layer before it ends"},
      {"material,width\nTNT,1\n", "Only LamellaExperiment has it"},
      {NAMES "\n1,1,0,1e999,1.4,0\n", "Line 2: pressure is inf"},
      {NAMES "\n1,-1,0,1,1.4,0\n", "Line 2: density is -1"},
      {NAMES "\n,1,0,1,1.4,0\n", "Line 2 gives no width"},
      {NAMES "\n1,1,0,,1.4,0\n", "Line 2 gives no pressure"},
      {NAMES "\n#REF!,1,0,1,1.4,0\n" GAS, "Line 2 starts with \"#REF!\""},
      {NAMES "\n1,\"1,000\",0,1,1.4,0\n", "Line 2: density \"1,000\" is ambiguous"},
      {"material;width\nair;1.000\n", "Line 2: width \"1.000\" is ambiguous"},
      {"material;width;density\nair;0,5;1.225\n", "Line 2: density \"1.225\" is ambiguous"},
      {"material;width\nair;0,5\nair;0.5\n", "Line 3: width \"0.5\" needs a decimal point"},
      {"material,width\nwatre,1\n", "Line 2 gives no density, and \"watre\" is not a built-in"},
      {"material,width,gamma\nwater,1,4.4\n", "Line 2 changes the gamma of water but gives no Pi"},
      {"material,width,presure\nair,1,2e5\n", "Line 1: column 3, \"presure\", holds numbers"},
      {"material,width (yd)\nair,1\n", "Line 1: \"yd\" is not a known unit of width"},
      {"material,width,p (GPa),Pi\nair,1,1,1\n", "pressure is in GPa but Pi has no unit"},
      {"material,width,notes\nair,1,\"a\nair,2,\"b\"\n", "Line 2: a cell starts with a quote"},
      {"material,width,notes\nair,1,\"a\nb\"\nair,x,\n", "Line 4: width is \"x\""},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    lam_layer_list list;
    assert_refused(parse(cases[i][0], &list, &error), cases[i][1]);
    assert_null(list.layers);
    assert_int_equal(list.count, 0);
  }
}

TEST(the_sample_is_read_in_si_units) {
  lam_layer_list list;
  assert_ok(lam_layers_read(LAMELLA_SOURCE_DIR "/Data/screen.csv", &list, &error));
  assert_int_equal(list.count, 7);
  const lam_layer first[] = {{0.1, 60, 0, 5e6, 1.4, 0}, {0.002, 8900, 0, 1e5, 4.22, 34.2e9}};
  assert_memory_equal(list.layers, first, sizeof first);
  lam_layers_release(&list);
  assert_fails(lam_layers_read("no such.csv", &list, &error), LAM_FILE_ERROR,
               "no such.csv: It cannot be opened");
  assert_fails(lam_layers_read(".", &list, &error), LAM_FILE_ERROR, "folder");
}

static lam_layer first_layer(const char *text, const char *note) {
  lam_layer_list list;
  assert_ok(parse(text, &list, &error));
  assert_true(*note ? strstr(list.notes, note) != NULL : !list.notes[0]);
  const lam_layer layer = list.layers[0];
  lam_layers_release(&list);
  return layer;
}

TEST(likely_slips_are_noted) {
  assert_near(first_layer("material,width,p\nhelium,1,2e6", "keeps its density").density, 0.163, 0);
  (void)first_layer("material,width,rho\ncopper,5,8.9", "Line 2: the density of copper is 8.9");
  (void)first_layer("material,width,rho\ncopper,5,8960", "");
  (void)first_layer("material,width,speed\nwater,1,1480\nair,1,0", "its own sound speed");
  (void)first_layer("material,width,u\nwater,1,1480\ncopper,1,4700", "its own sound speed");
  (void)first_layer("material,width,u\ncopper,1,4000\ncopper,1,0", "");
  (void)first_layer("material,width,speed\ncopper,1,500", "");
  assert_near(first_layer("material,width,u,#speed\nwater,1,2,1480", "").velocity, 2, 0);
  (void)first_layer("material,width,T\nwater,1,350", "350 K plays no part");
}

TEST(temperatures_positions_and_further_materials_are_read) {
  assert_relative(first_layer("gas,length (m),p (bar),T (degC)\nHe,1,20,326.85", "").density,
                  2e6 * 4.0026e-3 / (8.31446 * 600), 1e-5);
  /* The stiffened gas has the sound speed and the first slope of the Hugoniot. */
  const lam_layer metal = first_layer("material,width\nAluminum,1", "");
  assert_relative(sqrt(metal.gamma * (metal.pressure + metal.stiffness) / 2703), 5240, 1e-5);
  assert_relative((metal.gamma + 1) / 4, 1.4, 1e-12);
  assert_near(first_layer("name,width,rho,p,gamma\nsteel,1,2,3,4", "").stiffness, 0, 0);
  lam_layer_list list;
  assert_ok(parse("material,x_start (cm),x_end (cm)\nair,-50,25\nwater,25,50", &list, &error));
  assert_true(list.origin == -0.5 && list.layers[0].width == 0.75 && list.layers[1].width == 0.25);
  lam_layers_release(&list);
}

TEST(materials_have_their_known_sound_speeds) {
  static const struct {
    const char *name;
    double speed;
  } known[] = {{"Air", 343}, {"HELIUM", 1007}, {"SF6", 134}, {"water", 1482}, {"copper", 3940}};
  for (size_t i = 0; i < COUNT(known); ++i) {
    const lam_material *m = lam_material_find(known[i].name);
    assert_non_null(m);
    assert_relative(sqrt(m->gamma * (LAM_AMBIENT_PRESSURE + m->stiffness) / m->density),
                    known[i].speed, 0.025);
  }
  assert_null(lam_material_find("waters"));
  assert_null(lam_material_at(lam_material_count()));
}

TEST(printed_doubles_come_back_exactly) {
  uint64_t seed = 1;
  for (int trial = 0; trial < 1000; ++trial) {
    const lam_layer layer = {random_scale(&seed, 1e-9, 1e9),   random_scale(&seed, 1e-9, 1e9),
                             random_between(&seed, -1e4, 1e4), random_scale(&seed, 1e-9, 1e12),
                             random_between(&seed, 1.01, 9),   random_scale(&seed, 1, 1e12)};
    char text[512];
    (void)snprintf(text, sizeof text, "width;rho;u;p;gamma;Pi\n%.17g;%.17g;%.17g;%.17g;%.16e;%.17g",
                   layer.width, layer.density, layer.velocity, layer.pressure, layer.gamma,
                   layer.stiffness);
    for (char *c = strchr(text, '.'); c && trial % 2; c = strchr(c, '.')) {
      *c = ',';
    }
    lam_layer_list list;
    assert_ok(parse(text, &list, &error));
    assert_memory_equal(list.layers, &layer, sizeof layer);
    lam_layers_release(&list);
  }
}

TEST(damaged_files_give_valid_layers_or_a_message) {
  static const char likely[] = ",;\t \"\n\r.-e0159#([\xFF";
  uint64_t seed = 2;
  int accepted = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    const char *original = spellings[trial % COUNT(spellings)];
    size_t size = strlen(original);
    char *bytes = strdup(original);
    for (int edits = random_int(&seed, 1, 3); edits > 0; --edits) {
      const size_t at = (size_t)random_int(&seed, 0, (int)size - 1);
      const int edit = random_int(&seed, 0, 2);
      if (edit == 0) {
        memmove(bytes + at, bytes + at + 1, --size - at);
      } else {
        bytes[at] = (char)(edit == 1 ? likely[random_int(&seed, 0, sizeof likely - 1)]
                                     : random_int(&seed, 0, 255));
      }
    }
    lam_layer_list list;
    lam_error failure = {0};
    const lam_status status = lam_layers_parse(bytes, size, &list, &failure);
    assert_true(status == LAM_OK ? list.count > 0 : failure.message[0] && !list.layers);
    for (int64_t i = 0; i < list.count; ++i) {
      assert_ok(lam_layer_check(&list.layers[i], "Layer", &error));
    }
    accepted += status == LAM_OK;
    lam_layers_release(&list);
    free(bytes);
  }
  assert_between(accepted, 200, 4000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_spelling_gives_the_same_bits),
      cmocka_unit_test(wide_encodings_give_the_same_bits),
      cmocka_unit_test(doubtful_files_are_refused_with_line_and_cause),
      cmocka_unit_test(the_sample_is_read_in_si_units),
      cmocka_unit_test(likely_slips_are_noted),
      cmocka_unit_test(temperatures_positions_and_further_materials_are_read),
      cmocka_unit_test(materials_have_their_known_sound_speeds),
      cmocka_unit_test(printed_doubles_come_back_exactly),
      cmocka_unit_test(damaged_files_give_valid_layers_or_a_message),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

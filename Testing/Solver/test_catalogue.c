/* The built-in materials, and their tables in the manual. With --redraw, it writes those tables. */
#include "layers/catalogue.h"

#include "support/scratch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char page_path[] = LAMELLA_SOURCE_DIR "/docs/materials.md";
static const char start_mark[] = "<!-- Drawn from the catalogue. -->\n";
static const char end_mark[] = "<!-- End of what is drawn. -->\n";

typedef struct at_rest {
  double density;
  double pressure;
  double sound_speed;
} at_rest;

static at_rest state_of(const char *name) {
  char line[80];
  (void)snprintf(line, sizeof line, "%s 1 m", name);
  lam_stack *stack = NULL;
  lam_problem problem = {0};
  assert_ok(lam_stack_parse(line, NULL, &stack, &error));
  lam_stack_pose(stack, LAM_AUTOMATIC_NEITHER, &problem);
  const at_rest state = {problem.layers->density, problem.layers->pressure,
                         lam_substance_sound_speed(problem.layers, problem.substances)};
  lam_stack_destroy(stack);
  return state;
}

static void draw_names(FILE *out, const lam_builtin *material) {
  (void)fprintf(out, "| `%s` |", material->name);
  for (const char *alias = material->aliases; *alias;) {
    const int size = (int)strcspn(alias, " ");
    (void)fprintf(out, " %.*s%s", size, alias, alias[size] ? "," : "");
    alias += size + (alias[size] == ' ');
  }
  (void)fputs(" |", out);
}

static void draw_value(FILE *out, double value, double unit) {
  (void)(value != 0 ? fprintf(out, " %.6g |", value / unit) : fprintf(out, " missing |"));
}

typedef enum kind { IDEAL, HUGONIOT, OTHER } kind;

static kind kind_of(const lam_builtin *material) {
  return material->law == LAM_LAW_MIE_GRUENEISEN                           ? HUGONIOT
         : material->law == LAM_LAW_JWL || material->values[LAM_STIFFNESS] ? OTHER
                                                                           : IDEAL;
}

static void draw_row(FILE *out, const lam_builtin *material) {
  const double *values = material->values;
  const at_rest state = state_of(material->name);
  draw_names(out, material);
  (void)fprintf(out, kind_of(material) == IDEAL ? " %.4g |" : " %.5g |", state.density);
  (void)fprintf(out, " %.0f |", state.sound_speed);
  if (kind_of(material) == IDEAL) {
    (void)fprintf(out, " %.4g | %.5g |", values[LAM_GAMMA], values[LAM_GAS_CONSTANT]);
  } else if (kind_of(material) == HUGONIOT) {
    for (int quantity = LAM_C0; quantity <= LAM_GAMMA0; ++quantity) {
      draw_value(out, values[quantity], 1);
    }
    if (material->phase == LAM_PHASE_LIQUID) {
      (void)fprintf(out, " %g |", values[LAM_CUTOFF]);
    }
    for (int quantity = LAM_SHEAR; material->phase == LAM_PHASE_SOLID && quantity <= LAM_SPALL;
         ++quantity) {
      draw_value(out, values[quantity], 1e9);
    }
  } else {
    for (int quantity = LAM_GAMMA; quantity < LAM_QUANTITY_COUNT; ++quantity) {
      if (values[quantity] != 0) {
        (void)fprintf(out, " %s=%.6g", lam_quantities[quantity].name, values[quantity]);
      }
    }
    if (material->energy > 0) {
      (void)fprintf(out, "; %.6g J/m3 give it %.5g Pa", material->energy, state.pressure);
    }
    (void)fputs(
        material->phase == LAM_PHASE_SOLID ? "; shear, yield and spall are missing |" : " |", out);
  }
  (void)fprintf(out, " %s |\n", material->sources);
}

static void draw_tables(FILE *out) {
  static const struct {
    kind kind;
    int phase; /* -1 for any */
    const char *title;
    const char *columns;
  } tables[] = {
      {IDEAL, -1, "Ideal gases", "gamma | R"},
      {HUGONIOT, LAM_PHASE_LIQUID, "Liquids (Mie-Grueneisen)", "c0 | s | Gamma0 | cutoff"},
      {HUGONIOT, LAM_PHASE_SOLID, "Solids (Mie-Grueneisen)",
       "c0 | s | Gamma0 | shear (GPa) | yield (GPa) | spall (GPa)"},
      {OTHER, -1, "Other laws", "Constants"}};
  for (size_t i = 0; i < sizeof tables / sizeof *tables; ++i) {
    (void)fprintf(out,
                  "\n## %s\n\n| Name | Other names | Density | Sound speed | %s | Sources |\n"
                  "|---|---|---|---|---|---|",
                  tables[i].title, tables[i].columns);
    for (const char *c = tables[i].columns; *c; ++c) {
      (void)fputs(*c == '|' ? "---|" : "", out);
    }
    (void)fputc('\n', out);
    for (int index = 0; index < lam_builtin_count(); ++index) {
      const lam_builtin *material = lam_builtin_at(index);
      if (kind_of(material) == tables[i].kind &&
          (tables[i].phase < 0 || tables[i].phase == (int)material->phase)) {
        draw_row(out, material);
      }
    }
  }
  (void)fputs("\n## Remarks\n\n", out);
  for (int index = 0; index < lam_builtin_count(); ++index) {
    const lam_builtin *material = lam_builtin_at(index);
    if (material->remark) {
      (void)fprintf(out, "- `%s`: %s.\n", material->name, material->remark);
    }
  }
  (void)fputc('\n', out);
}

/* Release it with free(). */
static char *redrawn(const char *page) {
  const char *start = strstr(page, start_mark);
  const char *end = strstr(page, end_mark);
  assert_true(start && end);
  char *text = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&text, &size);
  assert_non_null(out);
  (void)fprintf(out, "%.*s%s", (int)(start - page), page, start_mark);
  draw_tables(out);
  (void)fprintf(out, "%s", end);
  assert_int_equal(fclose(out), 0);
  return text;
}

TEST(the_manual_shows_the_catalogue) {
  size_t size = 0;
  char *page = read_scratch_file(page_path, &size);
  char *expected = redrawn(page);
  const bool same = strcmp(page, expected) == 0;
  free(expected);
  free(page);
  if (!same) {
    fail_msg("docs/materials.md is out of date; run test_catalogue --redraw");
  }
}

TEST(each_name_means_one_material) {
  assert_above(lam_builtin_count(), 25);
  assert_null(lam_builtin_name(lam_builtin_count()));
  for (int index = 0; index < lam_builtin_count(); ++index) {
    const char *name = lam_builtin_name(index);
    assert_int_equal(lam_builtin_named((lam_span){name, strlen(name)}), index);
    for (const char *alias = lam_builtin_at(index)->aliases; *alias;) {
      const lam_span word = {alias, strcspn(alias, " ")};
      assert_int_equal(lam_builtin_named(word), index);
      assert_near(state_of(lam_word_of(word).text).density, state_of(name).density, 0);
      alias += word.size + (alias[word.size] == ' ');
    }
  }
}

TEST(fluids_are_close_to_their_real_equations_of_state) {
  /* Real-fluid values at 1 bar and 293.15 K, from CoolProp 7.1. */
  static const struct {
    const char *name;
    double density;
    double sound_speed;
  } known[] = {{"air", 1.1888, 343.34},  {"He", 0.16414, 1007.9},  {"H2", 0.082658, 1304.7},
               {"N2", 1.1496, 349.10},   {"O2", 1.3138, 326.00},   {"Ne", 0.82751, 448.93},
               {"Ar", 1.6401, 318.96},   {"Kr", 3.4455, 220.07},   {"Xe", 5.4163, 175.51},
               {"CO2", 1.8152, 266.57},  {"CH4", 0.65941, 445.02}, {"SF6", 6.0640, 133.87},
               {"water", 998.21, 1482.3}};
  for (size_t i = 0; i < sizeof known / sizeof *known; ++i) {
    const at_rest fluid = state_of(known[i].name);
    /* Heavy molecules are not quite ideal. */
    const double margin = fluid.density > 1.7 && fluid.density < 10 ? 0.013 : 0.002;
    assert_relative(fluid.density, known[i].density, margin);
    assert_relative(fluid.sound_speed, known[i].sound_speed, margin);
  }
}

int main(int argc, char **argv) {
  if (argc == 2 && strcmp(argv[1], "--redraw") == 0) {
    size_t size = 0;
    char *page = read_scratch_file(page_path, &size);
    char *text = redrawn(page);
    write_scratch_file(page_path, text, strlen(text));
    free(text);
    free(page);
    return 0;
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_manual_shows_the_catalogue),
      cmocka_unit_test(each_name_means_one_material),
      cmocka_unit_test(fluids_are_close_to_their_real_equations_of_state),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

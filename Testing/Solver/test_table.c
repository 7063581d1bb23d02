/* Tables as codes, instruments and spreadsheets write them. */
#include "lamella/table.h"
#include "support/scratch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static lam_table parse(const char *text) {
  lam_table table;
  lam_error error;
  if (lam_table_parse(text, strlen(text), NULL, &table, &error) != LAM_OK) {
    fail_msg("%s\n%s", error.message, text);
  }
  return table;
}

static void assert_names(const lam_table *table, const char *expected) {
  char joined[256] = "";
  for (int i = 0; i < table->column_count; ++i) {
    const size_t used = strlen(joined);
    (void)snprintf(joined + used, sizeof joined - used, i ? "|%s" : "%s", table->columns[i].name);
  }
  assert_string_equal(joined, expected);
}

#define ROWS "0.25 1.5 -200\n0.75 0.125 3000\n"
#define CSV_ROWS "0.25,1.5,-200\n0.75,0.125,3000\n"

/* Each holds the same numbers in its last three columns. */
static const struct {
  const char *text;
  const char *names;
} forms[] = {
    {"x rho p\n" ROWS, "x|rho|p"},
    {ROWS, "Field 0|Field 1|Field 2"},
    {"# A run of ours\n# x rho p\n# some more words\n\n" ROWS, "x|rho|p"},
    {"#x\trho\tp\n" ROWS, "x|rho|p"},
    {"% x, rho, p\n" ROWS, "x|rho|p"},
    {"! x rho p\n" CSV_ROWS, "x|rho|p"},
    {"# Columns: a b c\n" ROWS, "a|b|c"},
    {"# 1:x(m)  2:rho(kg/m**3) 3:p(Pa)\n" ROWS, "x(m)|rho(kg/m**3)|p(Pa)"},
    {"# [1]=x [2]=rho [3]=p\n" ROWS, "x|rho|p"},
    {"# 1: x  2: mass density  3: p\n" ROWS, "x|mass density|p"},
    {"# Column 1: x (m)\n# Column 2: rho\n# Column 3: p\n" ROWS, "x (m)|rho|p"},
    {"# x (mm) rho [g/cc] p / bar\n" ROWS, "x (mm)|rho [g/cc]|p / bar"},
    {"  position   mass density   static pressure\n" ROWS, "position|mass density|static pressure"},
    {"x\uFF08mm\uFF09,rho,p\uFF3Bbar\uFF3D\n" CSV_ROWS, "x(mm)|rho|p[bar]"},
    {"x rho p\nmm g/cc bar\n" ROWS, "x (mm)|rho (g/cc)|p (bar)"},
    {"# x rho p\n# [m] [-] [Pa]\n" ROWS, "x [m]|rho [-]|p [Pa]"},
    {"# x rho p\n# Units: mm, g/cc, bar\n" ROWS, "x (mm)|rho (g/cc)|p (bar)"},
    {"# in SI units\n# x rho p\n" ROWS, "x|rho|p"},
    {"x,rho,p\nmm,,bar\n" CSV_ROWS, "x (mm)|rho|p (bar)"},
    {"x rho p\n------ --- ---\n" ROWS, "x|rho|p"},
    {"TITLE = \"a b c\"\nVARIABLES = \"x\", \"rho\", \"p, Pa\"\nZONE T=\"a\", I=2, F=POINT\n" ROWS,
     "x|rho|p, Pa"},
    {"VARIABLES = \"x\"\n\"rho\"\n\"p\"\nZONE I=2\n DT=(SINGLE SINGLE SINGLE )\n" ROWS, "x|rho|p"},
    {"variables=x,rho,p\nzone i=2\n" ROWS, "x|rho|p"},
    {"x rho p\n 2.5D-01 .15d+1 -0.2E+003\n 0.75 +125e-3 0.3+004\n", "x|rho|p"},
    {"\xEF\xBB\xBFsep=;\r\nx;rho;p\r\n0,25;1,5;-200\r\n0,75;0,125;3.000,0\r\n;;\r\n", "x|rho|p"},
    {"x rho p\r0,25 1,5 -200\r0,75 0,125 3000", "x|rho|p"},
    {"Shot 12,,\n,,\n\"x\",\"rho\",\"p\"\n\"0,25\",\"1,5\",-200\n\"0,75\",\"0,125\",3000\n",
     "x|rho|p"},
    {"x, rho, p,\n0.25, 1.5, -200,\n0.75, 0.125, 3000,\n", "x|rho|p"},
    {"x\trho\tp\n0.25\t\t1.5\t\t-200\n0.75\t\t0.125\t\t3000\n", "x|rho|p"},
    {"x|rho|p\n0.25|1.5|-200\n0.75|0.125|3000\n", "x|rho|p"},
    {"Record Length,2\nModel,ABC\nx,rho,p\n" CSV_ROWS, "x|rho|p"},
    {"x rho p\n0.25 1.5 -200 # first\n\n# between\n0.75 0.125 3000\n# cpu time = 3\n", "x|rho|p"},
    {",x,rho,p\n0,0.25,1.5,-200\n1,0.75,0.125,3000\n", "Unnamed 0|x|rho|p"},
    {"\"x\" \"rho\" \"p\"\n\"1\" 0.25 1.5 -200\n\"2\" 0.75 0.125 3000\n", "Unnamed 0|x|rho|p"},
    {"#,x,rho,p\n1,0.25,1.5,-200\n2,0.75,0.125,3000\n", "Unnamed 0|x|rho|p"},
    {"gas,x,rho,p\ndry air,0.25,1.5,-200\nHe,0.75,0.125,3000\n", "gas|x|rho|p"},
    {"x p p\n" ROWS, "x|p (column 2)|p (column 3)"},
};
enum { FORM_COUNT = sizeof forms / sizeof *forms };

TEST(every_form_gives_the_same_numbers) {
  const double expected[3][2] = {{0.25, 0.75}, {1.5, 0.125}, {-200, 3000}};
  for (int form = 0; form < FORM_COUNT; ++form) {
    lam_table table = parse(forms[form].text);
    assert_names(&table, forms[form].names);
    assert_string_equal(table.notes, "");
    assert_int_equal(table.row_count, 2);
    assert_true(isnan(table.time));
    for (int i = 0; i < 3; ++i) {
      assert_memory_equal(table.columns[table.column_count - 3 + i].values, expected[i],
                          sizeof expected[i]);
    }
    lam_table_release(&table);
  }
}

TEST(empty_cells_are_not_zeros) {
  lam_table table = parse("x,u,p,name\n1,,NaN,\"a \"\"b\"\"\"\n2,,-Infinity,c\n#DIV/0!,,#N/A,d\n");
  assert_true(isnan(table.columns[1].values[0]) && isnan(table.columns[2].values[2]));
  assert_true(table.row_count == 3 && isnan(table.columns[0].values[2]));
  assert_true(table.columns[2].values[1] == -INFINITY);
  assert_string_equal(table.columns[3].words[0], "a \"b\"");
  lam_table_release(&table);
}

TEST(the_time_is_read_from_a_comment) {
  const struct {
    const char *line;
    double time;
  } cases[] = {{"# data at time=2.500000e-01  cycle=175", 0.25},
               {"# The solution at t = 0.2 s, by an exact solver", 0.2},
               {"# Time: 15 us", 15e-6},
               {"# time (ms) = 2", 2e-3},
               {"# step 10, time 1.5D-3.", 1.5e-3},
               {"# dt = 1e-3, T = 300, t=0,5", 0.5},
               {"ZONE T=\"a\" SOLUTIONTIME=4", 4},
               {"# cpu time = 3.5, end_time = 2, time step = 0.1", NAN},
               {"# Time: 12:30:05", NAN},
               {"# time = 2024-01-02", NAN},
               {"# t = 20 C", NAN}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    char text[200];
    (void)snprintf(text, sizeof text, "%s\n# x rho p\n" ROWS, cases[i].line);
    lam_table table = parse(text);
    assert_names(&table, "x|rho|p");
    if (table.time != cases[i].time && !(isnan(table.time) && isnan(cases[i].time))) {
      fail_msg("%s gives %g", cases[i].line, table.time);
    }
    lam_table_release(&table);
  }
}

TEST(what_may_be_misread_is_refused) {
  const char *const cases[][2] = {
      {"", "empty"},
      {"just words\n", "no rows of numbers"},
      {"x rho u p\n" ROWS, "names 4 columns, but the rows have 3"},
      {"x,p\n" CSV_ROWS, "names 2 columns, but the rows have 3"},
      {"x rho p\nmm bar\n" ROWS, "Line 2 holds units"},
      {"x rho p\n" ROWS "0.9 0.1", "Line 4 has 2 cells"},
      {"x rho p\n" ROWS "0.9 1.0E+00-2.0E+00\n", "Line 4 has 2 cells"},
      {"x rho p\n" ROWS "0.9 ***** 1\n", "Line 4: rho is \"*****\""},
      {"x;p\n1;1.000\n2;2.500\n", "ambiguous"},
      {"# t = 1\n" ROWS "\n\n# t = 2\n" ROWS, "Line 6 starts another time"},
      {"VARIABLES = x rho p\nZONE I=2\n" ROWS "ZONE I=2\n" ROWS, "Line 5 starts another time"},
      {"VARIABLES = x rho p\nZONE I=2, DATAPACKING = BLOCK\n" ROWS, "Tecplot reader"},
      {"x rho p\n" ROWS "x rho p\n" ROWS, "second table"},
      {"x rho p\n" ROWS "oops\n" ROWS, "Line 4, \"oops\""}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    lam_table table;
    assert_refused(lam_table_parse(cases[i][0], strlen(cases[i][0]), NULL, &table, &error),
                   cases[i][1]);
    assert_int_equal(table.column_count, 0);
  }
}

TEST(what_is_left_out_is_noted) {
  const char *const cases[][2] = {{"x rho p\n0.1 1..5 3\n" ROWS, "Line 2 is left out"},
                                  {"2\n" ROWS, "Line 1 is left out"},
                                  {"x,rho,p\nnear 0.1,1,2\n" CSV_ROWS, "Line 2 is left out"},
                                  {"% Length unit: mm\n% x rho p\n" ROWS, "Line 1 may state units"},
                                  {"# in CGS units\n" ROWS, "Line 1 may state units"},
                                  {"mm,g/cc,Pa\nx,rho,p\n" CSV_ROWS, "Line 1 may state units"},
                                  {"# x rho u p\n" ROWS, "Line 1 names 4 columns"},
                                  {"x,rho,p\n" CSV_ROWS "Total,1.625,2800\n", "Line 4, \"Total"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    lam_table table = parse(cases[i][0]);
    assert_non_null(strstr(table.notes, cases[i][1]));
    assert_int_equal(table.row_count, 2);
    lam_table_release(&table);
  }
  lam_table table = parse("0,1,2\n" CSV_ROWS);
  assert_non_null(strstr(table.notes, "numbers of the columns"));
  lam_table_release(&table);
}

TEST(given_names_replace_the_header) {
  const char text[] = "x rho u p\n" ROWS;
  lam_table table;
  assert_ok(lam_table_parse(text, strlen(text), "r (mm), rho, p", &table, &error));
  assert_names(&table, "r (mm)|rho|p");
  lam_table_release(&table);
  assert_refused(lam_table_parse(text, strlen(text), "x, p", &table, &error), "each of the 3");
}

TEST(titles_give_their_units) {
  const struct {
    const char *name;
    const char *quantity;
    double two; /* in SI; 0 without a known unit */
  } cases[] = {{"3:p(bar)", "p", 2e5},     {"rho [g/cm**3]", "rho", 2000},
               {"x / mm", "x", 2e-3},      {"t_us", "t", 2e-6},
               {"Time, ms", "Time", 2e-3}, {"T (\u00B0C)", "T", 275.15},
               {"p in atm", "p", 202650},  {"u (km/s) (column 3)", "u", 2000},
               {"m (kg/(m2 s))", "m", 2},  {"Pressure (particle 2)", "Pressure", 0},
               {"p_static", "p_static", 0}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    const lam_title title = lam_title_of(cases[i].name);
    assert_string_equal(title.quantity, cases[i].quantity);
    assert_relative(title.si_unit ? 2 * title.scale + title.offset : 0, cases[i].two, 1e-15);
  }
}

TEST(random_numbers_come_back_exactly) {
  enum { COUNT = 3000 }; /* more rows than settle the layout */
  static double values[COUNT][2];
  static char text[64 * COUNT];
  uint64_t seed = 1;
  for (const char *separator = " ,;\t"; *separator; ++separator) {
    size_t size = 0;
    for (int row = 0; row < COUNT; ++row) {
      values[row][0] = random_scale(&seed, 1e-300, 1e300);
      values[row][1] = random_between(&seed, -1, 1);
      size += (size_t)sprintf(text + size, "%.17g%c%.16e\n", values[row][0], *separator,
                              values[row][1]);
    }
    lam_table table = parse(text);
    assert_int_equal(table.row_count, COUNT);
    for (int row = 0; row < COUNT; ++row) {
      assert_true(table.columns[0].values[row] == values[row][0]);
      assert_true(table.columns[1].values[row] == values[row][1]);
    }
    lam_table_release(&table);
  }
}

/* LAMELLA_FUZZED_TABLES sets how many. */
TEST(damaged_files_are_read_or_refused) {
  static const char alphabet[] = "0123456789.,;|\t \r\n\"#%!=:()[]/-+eDxt\xC2\xFF";
  const char *wanted = getenv("LAMELLA_FUZZED_TABLES");
  const long trials = wanted ? strtol(wanted, NULL, 10) : 5000;
  uint64_t seed = 2;
  long read = 0;
  for (long trial = 0; trial < trials; ++trial) {
    char text[256];
    int size = snprintf(text, sizeof text, "%s", forms[trial % FORM_COUNT].text);
    for (int edits = random_int(&seed, 1, 6); edits > 0 && size > 1; --edits) {
      const int at = random_int(&seed, 0, size - 1);
      const int change = random_int(&seed, -1, 1);
      memmove(text + at + (change > 0), text + at + (change < 0), (size_t)(size - at));
      size += change;
      if (change >= 0) {
        text[at] = alphabet[random_int(&seed, 0, sizeof alphabet - 1)];
      }
    }
    lam_table table;
    lam_error error = {0};
    if (lam_table_parse(text, (size_t)size, NULL, &table, &error) != LAM_OK) {
      assert_int_equal(error.status, LAM_INVALID_INPUT);
      assert_true(strlen(error.message) > 10);
      continue;
    }
    ++read;
    assert_true(table.row_count > 0);
    for (int i = 0; i < table.column_count; ++i) {
      assert_true(*table.columns[i].name && !table.columns[i].values != !table.columns[i].words);
      (void)lam_title_of(table.columns[i].name);
    }
    lam_table_release(&table);
  }
  assert_between((double)read / (double)trials, 0.2, 0.95);
}

TEST(a_file_past_the_limit_is_refused_unread) {
  write_scratch_file("large.dat", "# t = 3\n", 8);
  assert_int_equal(truncate("large.dat", LAM_MAX_TABLE_BYTES + 1L), 0);
  lam_table table;
  assert_refused(lam_table_read("large.dat", NULL, &table, &error), "size in bytes");
  double time = 0;
  assert_ok(lam_table_read_time("large.dat", &time, &error));
  assert_true(time == 3);
  assert_fails(lam_table_read("absent.dat", NULL, &table, &error), LAM_FILE_ERROR, "absent.dat");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_form_gives_the_same_numbers),
                                     cmocka_unit_test(empty_cells_are_not_zeros),
                                     cmocka_unit_test(the_time_is_read_from_a_comment),
                                     cmocka_unit_test(what_may_be_misread_is_refused),
                                     cmocka_unit_test(what_is_left_out_is_noted),
                                     cmocka_unit_test(given_names_replace_the_header),
                                     cmocka_unit_test(titles_give_their_units),
                                     cmocka_unit_test(random_numbers_come_back_exactly),
                                     cmocka_unit_test(damaged_files_are_read_or_refused),
                                     SCRATCH_TEST(a_file_past_the_limit_is_refused_unread)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

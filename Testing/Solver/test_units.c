/* The table of units, against the definitions of the units. */
#include "support/check.h"
#include "text/units.h"

#include <string.h>

static const lam_unit *unit_of(const char *text) {
  return lam_find_unit(lam_unit_spelling((lam_span){text, strlen(text)}).text);
}

TEST(values_convert_as_the_units_are_defined) {
  const double pound = 0.45359237;
  const double inch = 0.0254;
  const struct {
    double value;
    const char *spelling;
    const char *si;
    double expected;
  } cases[] = {{1, "ft", "m", 12 * inch},
               {3, "(\u00B5s)", "s", 3e-6},
               {2, "[ms]", "s", 2e-3},
               {2, "m s-1", "m/s", 2},
               {2, "cm/us", "m/s", 2e4},
               {36, "km/h", "m/s", 10},
               {3600, "mph", "m/s", 5280 * 12 * inch},
               {760, "Torr", "Pa", 101325},
               {760, "mTorr", "Pa", 101.325},
               {1, "inHg", "Pa", 13595.1 * 9.80665 * inch},
               {1, "psi", "Pa", pound * 9.80665 / (inch * inch)},
               {1e6, "dyn/cm^2", "Pa", 1e5},
               {1, "lb/ft3", "kg/m3", pound / pow(12 * inch, 3)},
               {20, "\u00B0C", "K", 293.15},
               {-40, "deg F", "K", 233.15},
               {212, "\u00B0F", "K", 373.15},
               {1e4, "erg/g", "J/kg", 1},
               {1, "g/(cm^2 s)", "kg/m2/s", 10},
               {287, "J/(kg\u00B7K)", "J/kg/K", 287}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    const lam_unit *unit = unit_of(cases[i].spelling);
    assert_non_null(unit);
    assert_string_equal(lam_si_spelling(unit->dimension), cases[i].si);
    assert_relative(lam_to_si(unit, cases[i].value), cases[i].expected, 5e-16);
  }
  assert_null(unit_of("furlong"));
  assert_null(unit_of("-"));
}

TEST(no_spelling_has_two_meanings) {
  for (size_t i = 0; lam_unit_spellings(i); ++i) {
    for (const char *rest = lam_unit_spellings(i); *rest; rest += *rest == ' ') {
      const lam_span spelling = {rest, strcspn(rest, " ")};
      assert_string_equal(lam_unit_spelling(spelling).text, lam_word_of(spelling).text);
      for (size_t other = 0; other < i; ++other) {
        assert_false(lam_is_one_of(lam_word_of(spelling).text, lam_unit_spellings(other)));
      }
      rest += spelling.size;
    }
  }
}

TEST(every_dimension_has_its_si_unit) {
  for (int dimension = LAM_DIMENSION_NONE + 1; dimension < LAM_DIMENSION_COUNT; ++dimension) {
    const lam_unit *unit = unit_of(lam_si_spelling((lam_dimension)dimension));
    assert_non_null(unit);
    assert_int_equal(unit->dimension, dimension);
    assert_true(lam_unit_is_si(unit));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(values_convert_as_the_units_are_defined),
      cmocka_unit_test(no_spelling_has_two_meanings),
      cmocka_unit_test(every_dimension_has_its_si_unit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

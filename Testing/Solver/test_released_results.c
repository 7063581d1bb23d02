/* Every preset under every scheme, against what release 1.0 gave. With the argument "record", this
 * prints the file that it otherwise reads. The conservative scheme of that release had false peaks
 * and troughs, so it is held only to their size. */
#include "support/check.h"
#include "support/snapshot.h"

#include <stdio.h>
#include <stdlib.h>

enum { SCHEMES = LAM_SCHEME_HOMOGENISED + 1, MEASURES = 4 };

/* Sums of magnitudes, with weights that differ from cell to cell so that no shift goes unseen. */
static void measure(int index, lam_scheme scheme, double nudge, double sums[MEASURES]) {
  lam_preset preset;
  assert_ok(lam_preset_at(index, &preset, &error));
  preset.settings.scheme = scheme;
  preset.settings.cell_count = 400;
  preset.settings.cfl *= 1 + nudge;
  preset.problem.pulse.center *= 1 + nudge;
  preset.settings.instructions = LAM_INSTRUCTIONS_BASELINE;
  if (scheme != LAM_SCHEME_FILTERED) {
    preset.settings.step_control = LAM_STEP_ADAPTIVE;
    preset.settings.mesh = LAM_MESH_UNIFORM_SPACE;
  }
  preset.end_time *= scheme >= LAM_SCHEME_EXPLICIT ? 0.1 : 0.5;
  snapshot frame = solve_preset(&preset);
  const lam_field fields[MEASURES] = {LAM_FIELD_DENSITY, LAM_FIELD_PRESSURE, LAM_FIELD_TOTAL_ENERGY,
                                      LAM_FIELD_PEAK_PRESSURE};
  for (int k = 0; k < MEASURES; ++k) {
    sums[k] = 0;
    for (int64_t i = 0; i < frame.cells; ++i) {
      sums[k] += fabs(frame.field[fields[k]][i]) * (2 + sin(0.02 * (double)i));
    }
  }
  release_snapshot(&frame);
}

TEST(every_preset_and_scheme_gives_the_released_result) {
  FILE *file = fopen(LAMELLA_SOURCE_DIR "/Testing/Data/release1/results.txt", "r");
  assert_non_null(file);
  int row = 0;
  int sensitive = 0;
  for (char line[256]; fgets(line, sizeof line, file); ++row) {
    double sums[MEASURES];
    double nudged[MEASURES];
    measure(row / SCHEMES, row % SCHEMES, 0, sums);
    /* The paper's scheme can amplify round-off, which a nudge in the last digit shows. */
    measure(row / SCHEMES, row % SCHEMES, 1e-15, nudged);
    double round_off = 1e-9;
    for (int k = 0; k < MEASURES; ++k) {
      round_off = fmax(round_off, 5 * fabs(nudged[k] / sums[k] - 1));
    }
    sensitive += round_off > 1e-9;
    char *rest = line;
    for (int k = 0; k < MEASURES; ++k) {
      const double released = strtod(rest, &rest);
      assert_relative(sums[k], released,
                      row % SCHEMES != LAM_SCHEME_CONSERVATIVE ? round_off
                      : k % 2 == 0                             ? 0.01
                                                               : 0.2);
    }
  }
  assert_below((double)sensitive, 3);
  assert_int_equal(row, 18 * SCHEMES);
  assert_int_equal(fclose(file), 0);
}

int main(int count, __attribute__((unused)) char **words) {
  for (int row = 0; count > 1 && row < SCHEMES * lam_preset_count(); ++row) {
    double sums[MEASURES];
    measure(row / SCHEMES, row % SCHEMES, 0, sums);
    printf("%.15g %.15g %.15g %.15g\n", sums[0], sums[1], sums[2], sums[3]);
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_preset_and_scheme_gives_the_released_result)};
  return count > 1 ? 0 : cmocka_run_group_tests(tests, NULL, NULL);
}

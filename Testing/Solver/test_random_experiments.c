/* Seeded random experiments with every built-in material, gaps, impacts to 3 km/s and every
 * geometry. Arguments set the first seed and the number. */
#include "support/check.h"
#include "support/experiment.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long first_seed = 0;
static long seed_count = 80;

enum { TEXT_SIZE = 1024 };

static void write_stack(uint64_t *seed, char *text) {
  const int count = random_int(seed, 2, 5);
  const double speed = random_scale(seed, 10, 3000);
  int used = 0;
  for (int i = 0; i < count; ++i) {
    if (i > 0 && random_int(seed, 0, 3) == 0) {
      const double gap = random_int(seed, 0, 2) ? random_scale(seed, 1e-3, 1) : 0;
      used += snprintf(text + used, (size_t)(TEXT_SIZE - used), "gap %.3g mm\n", gap);
    }
    const int material = random_int(seed, 0, lam_builtin_count() - 1);
    const double width = random_scale(seed, 0.1, 20);
    const double velocity = i == 0 ? speed : random_int(seed, 0, 7) ? 0 : -0.3 * speed;
    used += snprintf(text + used, (size_t)(TEXT_SIZE - used), "%s %.3g mm %.3g m/s",
                     lam_builtin_name(material), width, velocity);
    if (lam_builtin_phase(material) == LAM_PHASE_GAS && random_int(seed, 0, 2) == 0 &&
        !strstr(lam_builtin_name(material), "TNT")) {
      used += snprintf(text + used, (size_t)(TEXT_SIZE - used), " %.3g bar",
                       random_scale(seed, 0.01, 300));
    }
    used += snprintf(text + used, (size_t)(TEXT_SIZE - used), "\n");
  }
}

static void vary(uint64_t *seed, double *area_rows, experiment *posed) {
  lam_problem *problem = &posed->problem;
  if (random_int(seed, 0, 3) == 0) {
    problem->right.kind = LAM_BOUNDARY_OPEN;
  }
  if (random_int(seed, 0, 3) == 0) {
    problem->geometry = (lam_geometry){(lam_geometry_kind)random_int(seed, 1, 3), 2, area_rows};
    problem->origin = random_int(seed, 0, 1) ? 0 : random_scale(seed, 0.01, 1);
    area_rows[0] = problem->origin;
    area_rows[2] = problem->origin + random_scale(seed, 1e-3, 0.05);
    area_rows[1] = 1;
    area_rows[3] = random_scale(seed, 0.2, 5);
  }
  assert_ok(lam_automatic_end_time(problem, &posed->settings.end_time, &error));
  posed->settings.threads = 1;
  posed->settings.max_steps = 1000000; /* a tenth of the default, so that a stall shows soon */
  posed->settings.max_work = 1e6;
  if (random_int(seed, 0, 3) == 0) {
    use_uniform_mesh(&posed->settings, 150);
  }
}

static void try_seeds(long first, long count) {
  int failures = 0;
  double out_of_range = 0;
  for (long trial = first; trial < first + count; ++trial) {
    uint64_t seed = (uint64_t)trial << 20;
    char text[TEXT_SIZE];
    double area_rows[4];
    write_stack(&seed, text);
    experiment posed = pose(text, 1);
    vary(&seed, area_rows, &posed);
    lam_run *run = start_experiment(&posed);
    lam_error error = {0};
    lam_run_seek(run, posed.settings.end_time, NULL, &error);
    lam_balance balance;
    lam_run_read(run, NULL, 0, &balance);
    const double drift =
        fabs(balance.volume_drift) + fabs(balance.momentum_drift) + fabs(balance.energy_drift);
    /* A hollow shell's inner surface may not pass the centre either. */
    const bool at_limit = strstr(error.message, "outside the range") ||
                          strstr(error.message, "has reached the centre");
    out_of_range += at_limit;
    if ((error.status && !at_limit) || !(drift < 1e-9)) {
      ++failures;
      print_message("Seed %ld, geometry %d from %.3g, mesh %d, ends %d %d, drift %.2g:\n%s%s\n\n",
                    trial, posed.problem.geometry.kind, posed.problem.origin, posed.settings.mesh,
                    posed.problem.left.kind, posed.problem.right.kind, drift, text, error.message);
    }
    lam_run_destroy(run);
    release_experiment(&posed);
  }
  assert_int_equal(failures, 0);
  assert_below(out_of_range / (double)count, 0.03);
}

TEST(every_experiment_finishes_or_leaves_the_range_of_a_law) { try_seeds(first_seed, seed_count); }

/* Explosives crush a gas here, and steps reach CFL 1e13. */
TEST(volume_is_conserved_around_a_crushed_gas) {
  try_seeds(2141, 1);
  try_seeds(2713, 1);
  try_seeds(3950, 1);
}

int main(int count, char **words) {
  first_seed = count > 1 ? strtol(words[1], NULL, 10) : first_seed;
  seed_count = count > 2 ? strtol(words[2], NULL, 10) : seed_count;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(volume_is_conserved_around_a_crushed_gas),
      cmocka_unit_test(every_experiment_finishes_or_leaves_the_range_of_a_law)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Equations of state and strength, against exact solutions. Those for Mie-Grueneisen and JWL are
 * from ExactPack (LANL) and from the jump conditions. */
#include "material/material.h"
#include "support/check.h"
#include "support/experiment.h"
#include "support/functions.h"

#define TNT "rho0=1630 A=3.712e11 B=3.231e9 R1=4.15 R2=0.95 omega=0.3"
#define ALUMINIUM "density=2790 c0=5330 s=1.34 Gamma0=2 pressure=0 shear=2.86e10 yield=2.6e8"

TEST(the_vector_functions_match_the_c_library) {
  uint64_t seed = 1;
  double decay = 0;
  double root = 0;
  for (int k = 0; k < 100000; ++k) {
    const double x = random_scale(&seed, 1e-6, 199);
    decay = fmax(decay, fabs(lam_decay(x) / exp(-x) - 1));
    const double y = random_scale(&seed, 1e-140, 1e140);
    root = fmax(root, fabs(lam_cube_root(y) / cbrt(y) - 1));
  }
  assert_below(decay, 1e-15);
  assert_below(root, 2e-15);
  assert_true(lam_cube_root(0) == 0);
}

TEST(each_modulus_is_the_slope_of_its_isentrope) {
  experiment all = pose("water NASG 1 m\ncopper 1 m\nTNT 1 m\nair 1 m\nsapphire 1 m", 1);
  for (int i = 0; i < all.problem.layer_count; ++i) {
    const lam_layer *layer = &all.problem.layers[i];
    const lam_medium medium = lam_medium_of(layer, &all.problem.substances[i]);
    const double rest = lam_energy_at(&medium, 1 / layer->density, layer->pressure);
    assert_relative(lam_pressure_at(&medium, 1 / layer->density, rest), layer->pressure, 1e-9);
    for (int k = 0; k < 3; ++k) {
      const double volume = (0.8 + 0.11 * k) / layer->density;
      const double energy = lam_isentropic_energy(&medium, 1 / layer->density, rest, volume);
      const double pressure = lam_pressure_at(&medium, volume, energy);
      const double step = 1e-6 * volume;
      const double slope = (lam_pressure_at(&medium, volume + step, energy - pressure * step) -
                            lam_pressure_at(&medium, volume - step, energy + pressure * step)) /
                           (2 * step);
      assert_relative(lam_modulus_at(&medium, volume, pressure), -volume * slope, 1e-7);
    }
  }
  release_experiment(&all);
}

typedef struct tube {
  const char *stack;
  double time;
  double pressure;
  double velocity;
  double density[2];
  double wave_speeds[2]; /* of the edges of the star region */
} tube;

/* Halfway between the contact and each wave. */
static void check_star_state(const tube *exact) {
  experiment posed = pose(exact->stack, exact->time);
  posed.problem.left.kind = posed.problem.right.kind = LAM_BOUNDARY_OPEN;
  FOR_BOTH_SCHEMES (posed.settings) {
    snapshot frame = solve_experiment(&posed);
    assert_balanced(&frame);
    for (int side = 0; side < 2; ++side) {
      const double x = posed.problem.layers[0].width +
                       0.5 * (exact->velocity + exact->wave_speeds[side]) * exact->time;
      assert_relative(value_at(&frame, LAM_FIELD_PRESSURE, x), exact->pressure, 0.005);
      assert_relative(value_at(&frame, LAM_FIELD_VELOCITY, x), exact->velocity, 0.005);
      assert_relative(value_at(&frame, LAM_FIELD_DENSITY, x), exact->density[side], 0.005);
    }
    assert_true(highest_in(&frame, LAM_FIELD_DAMAGE, -1) == 0);
    release_snapshot(&frame);
  }
  release_experiment(&posed);
}

TEST(star_states_match_the_exact_ones) {
  static const tube tubes[] = {
      {"custom 2 mm 700 m/s pressure=0 density=2700 c0=5200 s=1.5 Gamma0=2\n"
       "custom 3 mm pressure=0 density=8930 c0=3900 s=1.49 Gamma0=1.99",
       3e-7,
       7.866943e9,
       209.1707,
       {2943.368, 9396.683},
       {-5236.244, 4211.664}},
      {"custom 0.5 mm 5 km/s density=8960 c0=3970 s=1.479 Gamma0=2.12\n"
       "custom 0.5 mm density=8960 c0=3970 s=1.479 Gamma0=2.12",
       2.5e-8,
       1.717521e11,
       2500,
       {13294.78, 13294.78},
       {-2667.501, 7667.501}},
      {"custom 0.5 m density=1630 pressure=8.383696e9 " TNT
       "\ncustom 0.5 m density=1000 gamma=7.15 Pi=3.309e8",
       1e-4,
       3.709963e9,
       887.2239,
       {1272.503, 1269.329},
       {-2192.209, 4181.428}},
      {"custom 0.5 m density=1700 pressure=1e12 rho0=1840 A=8.545e11 B=2.05e10 R1=4.6 R2=1.35 "
       "omega=0.25\n"
       "custom 0.5 m density=1000 pressure=5e10 rho0=1840 A=8.545e11 B=2.05e10 R1=4.6 R2=1.35 "
       "omega=0.25",
       1.2e-5,
       4.407102e11,
       16952.36,
       {888.0766, 3781.28},
       {-8009.046, 23047.53}}};
  for (size_t k = 0; k < sizeof tubes / sizeof *tubes; ++k) {
    check_star_state(&tubes[k]);
  }
}

/* In V - b a Noble-Abel gas is a stiffened gas, and mass coordinates see nothing else. */
TEST(a_covolume_only_shifts_the_volume) {
  experiment crowded = pose("custom 1 m density=500 pressure=1e9 gamma=1.3 Pi=1e8 b=1e-3\ncustom 1 "
                            "m density=500 gamma=1.3 Pi=1e8 b=1e-3",
                            1e-4);
  experiment plain = pose("custom 0.5 m density=1000 pressure=1e9 gamma=1.3 Pi=1e8\ncustom 0.5 m "
                          "density=1000 gamma=1.3 Pi=1e8",
                          1e-4);
  use_uniform_mesh(&crowded.settings, 1000);
  FOR_BOTH_SCHEMES (crowded.settings) {
    plain.settings = crowded.settings;
    snapshot a = solve_experiment(&crowded);
    snapshot b = solve_experiment(&plain);
    assert_relative(a.field[LAM_FIELD_PRESSURE][530], b.field[LAM_FIELD_PRESSURE][530], 5e-3);
    assert_relative(a.field[LAM_FIELD_SPECIFIC_VOLUME][530] - 1e-3,
                    b.field[LAM_FIELD_SPECIFIC_VOLUME][530], 5e-3);
    release_snapshot(&a);
    release_snapshot(&b);
  }
  release_experiment(&crowded);
  release_experiment(&plain);
}

TEST(a_piston_sends_an_elastic_and_a_plastic_wave) {
  const double time = 2e-6;
  const double deviator = 1.733333e8;
  const double elastic = 3.646613e8 + deviator;
  const double plastic = 1.445555e9 + deviator;
  experiment posed = pose("custom 15 mm " ALUMINIUM, time);
  posed.problem.left = (lam_boundary){LAM_BOUNDARY_VELOCITY, {.value = 100}};
  FOR_BOTH_SCHEMES (posed.settings) {
    if (posed.settings.scheme == LAM_SCHEME_EXPLICIT) { /* it smears the short precursor more */
      use_uniform_mesh(&posed.settings, 800);
    }
    snapshot frame = solve_experiment(&posed);
    assert_balanced(&frame);
    assert_relative(value_at(&frame, LAM_FIELD_STRESS, 6013 * time), elastic, 0.005);
    assert_relative(value_at(&frame, LAM_FIELD_STRESS, 3000 * time), plastic, 0.005);
    assert_relative(value_at(&frame, LAM_FIELD_PRESSURE, 3000 * time), plastic - deviator, 0.005);
    assert_relative(last_crossing(&frame, LAM_FIELD_STRESS, 0.5 * elastic) / time, 6520.66, 0.01);
    assert_relative(last_crossing(&frame, LAM_FIELD_STRESS, 0.5 * (elastic + plastic)) / time,
                    5505.528, 0.01);
    assert_relative(value_at(&frame, LAM_FIELD_PLASTIC_STRAIN, 3000 * time),
                    2.0 / 3 * log(2839.227 / 2802.711), 0.02);
    release_snapshot(&frame);
  }
  release_experiment(&posed);
}

TEST(both_schemes_agree_on_wilkins_flyer) {
  experiment posed =
      pose("custom 5 mm 800 m/s pressure=0 density=2785 c0=5328 s=1.338 Gamma0=2 shear=2.76e10 "
           "yield=3e8\n"
           "custom 45 mm pressure=0 density=2785 c0=5328 s=1.338 Gamma0=2 shear=2.76e10 yield=3e8",
           5e-6);
  posed.problem.right.kind = LAM_BOUNDARY_WALL;
  use_uniform_mesh(&posed.settings, 2000);
  snapshot implicit = solve_experiment(&posed);
  posed.settings.scheme = LAM_SCHEME_EXPLICIT;
  snapshot explicit = solve_experiment(&posed);
  double distance = 0;
  double size = 0;
  for (int64_t i = 0; i < implicit.cells; ++i) {
    distance += fabs(implicit.field[LAM_FIELD_STRESS][i] - explicit.field[LAM_FIELD_STRESS][i]);
    size += fabs(explicit.field[LAM_FIELD_STRESS][i]);
  }
  assert_below(distance / size, 0.03);
  assert_relative(highest_in(&implicit, LAM_FIELD_PEAK_PRESSURE, 1), 6.636646e9, 0.02);
  release_snapshot(&implicit);
  release_snapshot(&explicit);
  release_experiment(&posed);
}

TEST(an_open_end_lets_both_waves_of_a_solid_out) {
  experiment posed = pose("custom 5 mm " ALUMINIUM, 1.6e-6);
  posed.problem.left = (lam_boundary){LAM_BOUNDARY_VELOCITY, {.value = 100}};
  posed.problem.right.kind = LAM_BOUNDARY_OPEN;
  use_uniform_mesh(&posed.settings, 200);
  FOR_BOTH_SCHEMES (posed.settings) {
    snapshot frame = solve_experiment(&posed);
    assert_balanced(&frame);
    assert_relative(lowest_in(&frame, LAM_FIELD_STRESS, -1), 1.618888e9, 0.01);
    assert_relative(highest_in(&frame, LAM_FIELD_STRESS, -1), 1.618888e9, 0.01);
    release_snapshot(&frame);
  }
  release_experiment(&posed);
}

/* Mach 2 in a monatomic gas: pressure 4.75 and density 16 / 7 times as high. */
TEST(a_shock_heats_a_gas_as_the_jump_conditions_say) {
  experiment posed = pose("argon 1 m 300 K\ncopper 1 mm", 1e-3);
  posed.problem.left = (lam_boundary){LAM_BOUNDARY_PRESSURE, {.value = 4.75e5}};
  snapshot frame = solve_experiment(&posed);
  assert_relative(value_at(&frame, LAM_FIELD_TEMPERATURE, 0.5), 300 * 4.75 * 7 / 16, 0.005);
  assert_relative(value_at(&frame, LAM_FIELD_TEMPERATURE, 0.9), 300, 1e-9);
  assert_true(highest_in(&frame, LAM_FIELD_TEMPERATURE, 1) == 0);
  release_snapshot(&frame);
  release_experiment(&posed);
}

TEST(other_schemes_refuse_new_physics_by_name) {
  experiment posed = pose("air 1 m\ncopper 1 mm", 1e-3);
  posed.settings.scheme = LAM_SCHEME_FILTERED;
  assert_refused(lam_run_check(&posed.problem, &posed.settings, &error),
                 "Implicit Filtered solves only plain stiffened gases, but layer 1 has the "
                 "Mie-Grueneisen law");
  posed.problem.layer_count = 1;
  assert_ok(lam_run_check(&posed.problem, &posed.settings, &error));
  posed.problem.geometry.kind = LAM_GEOMETRY_SPHERICAL;
  assert_refused(lam_run_check(&posed.problem, &posed.settings, &error), "only Geometry Planar");
  release_experiment(&posed);
}

TEST(a_state_beyond_its_law_is_an_error) {
  experiment posed = pose("PTFE 1 mm 60 km/s\ntungsten 1 mm", 1e-7);
  FOR_BOTH_SCHEMES (posed.settings) {
    lam_run *run = start_experiment(&posed);
    assert_fails(lam_run_seek(run, 1e-7, NULL, &error), LAM_BREAKDOWN,
                 "outside the range of its Mie-Grueneisen law");
    lam_run_destroy(run);
  }
  release_experiment(&posed);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_vector_functions_match_the_c_library),
      cmocka_unit_test(each_modulus_is_the_slope_of_its_isentrope),
      cmocka_unit_test(star_states_match_the_exact_ones),
      cmocka_unit_test(a_covolume_only_shifts_the_volume),
      cmocka_unit_test(a_piston_sends_an_elastic_and_a_plastic_wave),
      cmocka_unit_test(both_schemes_agree_on_wilkins_flyer),
      cmocka_unit_test(an_open_end_lets_both_waves_of_a_solid_out),
      cmocka_unit_test(a_shock_heats_a_gas_as_the_jump_conditions_say),
      cmocka_unit_test(other_schemes_refuse_new_physics_by_name),
      cmocka_unit_test(a_state_beyond_its_law_is_an_error)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The C interface of release 1.0. This file compiles and links only while every function keeps its
 * type, every constant its value, and every structure its members in their order. */
#include "lamella/diagram.h"
#include "lamella/gauge.h"
#include "lamella/layers_file.h"
#include "lamella/preset.h"
#include "lamella/problem.h"
#include "lamella/profile.h"
#include "lamella/remap.h"
#include "lamella/riemann.h"
#include "lamella/run.h"
#include "lamella/settings.h"
#include "lamella/snapshot.h"
#include "lamella/status.h"
#include "lamella/storage.h"
#include "lamella/study.h"
#include "support/check.h"

#define HOLDS(fact) _Static_assert(fact, #fact)

HOLDS(LAM_GAUGE_PARTICLE == 0);
HOLDS(LAM_GAUGE_INTERFACE == 1);
HOLDS(LAM_GAUGE_POSITION == 2);
HOLDS(LAM_PRESET_RIEMANN == 0);
HOLDS(LAM_PRESET_MULTILAYER == 1);
HOLDS(LAM_PRESET_STACK == 2);
HOLDS(LAM_PULSE_NONE == 0);
HOLDS(LAM_PULSE_COSINE == 1);
HOLDS(LAM_PULSE_GAUSSIAN == 2);
HOLDS(LAM_SIGNAL_CONSTANT == 0);
HOLDS(LAM_SIGNAL_SINE == 1);
HOLDS(LAM_SIGNAL_TABLE == 2);
HOLDS(LAM_BOUNDARY_WALL == 0);
HOLDS(LAM_BOUNDARY_OPEN == 1);
HOLDS(LAM_BOUNDARY_PERIODIC == 2);
HOLDS(LAM_BOUNDARY_VELOCITY == 3);
HOLDS(LAM_BOUNDARY_PRESSURE == 4);
HOLDS(LAM_FIELD_FACE_POSITION == 0);
HOLDS(LAM_FIELD_FACE_MASS_COORDINATE == 1);
HOLDS(LAM_FIELD_FACE_VELOCITY == 2);
HOLDS(LAM_FIELD_DENSITY == 3);
HOLDS(LAM_FIELD_VELOCITY == 4);
HOLDS(LAM_FIELD_PRESSURE == 5);
HOLDS(LAM_FIELD_SPECIFIC_VOLUME == 6);
HOLDS(LAM_FIELD_INTERNAL_ENERGY == 7);
HOLDS(LAM_FIELD_TOTAL_ENERGY == 8);
HOLDS(LAM_FIELD_SOUND_SPEED == 9);
HOLDS(LAM_FIELD_MATERIAL == 10);
HOLDS(LAM_FIELD_LAYER == 11);
HOLDS(LAM_FIELD_GAMMA == 12);
HOLDS(LAM_FIELD_STIFFNESS == 13);
HOLDS(LAM_FIELD_POSITION == 14);
HOLDS(LAM_FIELD_MASS_COORDINATE == 15);
HOLDS(LAM_FIELD_CELL_MASS == 16);
HOLDS(LAM_FIELD_PEAK_PRESSURE == 17);
HOLDS(LAM_FIELD_IMPULSE == 18);
HOLDS(LAM_FIELD_VOLUME_FRACTION == 19);
HOLDS(LAM_FIELD_ABSENT == 0);
HOLDS(LAM_FIELD_STATIC == 1);
HOLDS(LAM_FIELD_CHANGING == 2);
HOLDS(LAM_SCHEME_FILTERED == 0);
HOLDS(LAM_SCHEME_CONSERVATIVE == 1);
HOLDS(LAM_SCHEME_EXPLICIT == 2);
HOLDS(LAM_SCHEME_EULERIAN == 3);
HOLDS(LAM_SCHEME_HOMOGENISED == 4);
HOLDS(LAM_STEP_CFL == 0);
HOLDS(LAM_STEP_ADAPTIVE == 1);
HOLDS(LAM_STEP_FIXED == 2);
HOLDS(LAM_MESH_UNIFORM_MASS == 0);
HOLDS(LAM_MESH_UNIFORM_SPACE == 1);
HOLDS(LAM_MESH_GRADED == 2);
HOLDS(LAM_MESH_INPUT == 3);
HOLDS(LAM_RIEMANN_EXACT == 0);
HOLDS(LAM_RIEMANN_ACOUSTIC == 1);
HOLDS(LAM_INSTRUCTIONS_BEST == 0);
HOLDS(LAM_INSTRUCTIONS_BASELINE == 1);
HOLDS(LAM_INSTRUCTIONS_AVX2 == 2);
HOLDS(LAM_INSTRUCTIONS_AVX512 == 3);
HOLDS(LAM_OK == 0);
HOLDS(LAM_INVALID_INPUT == 1);
HOLDS(LAM_OUT_OF_MEMORY == 2);
HOLDS(LAM_BREAKDOWN == 3);
HOLDS(LAM_STEP_LIMIT == 4);
HOLDS(LAM_CANCELLED == 5);
HOLDS(LAM_FILE_ERROR == 6);
HOLDS(LAM_MESSAGE_SIZE == 768);
HOLDS(LAM_MAX_LAYERS_FILE_BYTES >= 200000000);
HOLDS(LAM_MAX_LAYERS >= 1000000);
HOLDS(LAM_MAX_CELLS >= 50000000);
HOLDS(LAM_MAX_TABLE_ROWS >= 1000000);
HOLDS(LAM_MAX_STEPS >= 1000000000);
HOLDS(LAM_MAX_FRAMES >= 100000);
HOLDS(LAM_MAX_THREADS >= 1024);
HOLDS(LAM_FORMAT_VERSION >= 1);
HOLDS(LAM_MAX_CASES >= 1000000);
HOLDS(LAM_MAX_PARAMETERS >= 256);

/* Programs fill these structures by position or member by member, so they cannot grow. */
#define ENDS_WITH(type, member)                                                                    \
  HOLDS(sizeof(type) - offsetof(type, member) < sizeof(((type *)0)->member) + 8)

ENDS_WITH(lam_layer, stiffness);
ENDS_WITH(lam_profile, stiffness);
ENDS_WITH(lam_pulse, amplitude);
ENDS_WITH(lam_signal, rows);
ENDS_WITH(lam_boundary, signal);
ENDS_WITH(lam_snapshot, layer);
ENDS_WITH(lam_gauge, place);
ENDS_WITH(lam_progress, context);
ENDS_WITH(lam_piece, measure);
ENDS_WITH(lam_line, values);
ENDS_WITH(lam_columns, starts);
ENDS_WITH(lam_diagram, material);
ENDS_WITH(lam_save_plan, resume);
ENDS_WITH(lam_study_plan, cases_path);
ENDS_WITH(lam_ranks, context);

#define AT(type, member) offsetof(type, member)

static const size_t members[] = {
    AT(lam_columns, count),
    AT(lam_columns, starts),
    AT(lam_diagram, column_count),
    AT(lam_diagram, row_count),
    AT(lam_diagram, position),
    AT(lam_diagram, density),
    AT(lam_diagram, layer),
    AT(lam_diagram, material),
    AT(lam_gauge, kind),
    AT(lam_gauge, place),
    AT(lam_reading, time),
    AT(lam_reading, position),
    AT(lam_reading, density),
    AT(lam_reading, velocity),
    AT(lam_reading, pressure),
    AT(lam_reading, peak_pressure),
    AT(lam_reading, impulse),
    AT(lam_reading, in_fluid),
    AT(lam_reading, first_pressure),
    AT(lam_reading, cell),
    AT(lam_reading, share),
    AT(lam_reading, cell_peak_pressure),
    AT(lam_reading, cell_impulse),
    AT(lam_material, name),
    AT(lam_material, density),
    AT(lam_material, gamma),
    AT(lam_material, stiffness),
    AT(lam_layer_list, count),
    AT(lam_layer_list, layers),
    AT(lam_preset, name),
    AT(lam_preset, description),
    AT(lam_preset, family),
    AT(lam_preset, problem),
    AT(lam_preset, settings),
    AT(lam_preset, end_time),
    AT(lam_layer, width),
    AT(lam_layer, density),
    AT(lam_layer, velocity),
    AT(lam_layer, pressure),
    AT(lam_layer, gamma),
    AT(lam_layer, stiffness),
    AT(lam_profile, cell_count),
    AT(lam_profile, faces),
    AT(lam_profile, density),
    AT(lam_profile, velocity),
    AT(lam_profile, pressure),
    AT(lam_profile, gamma),
    AT(lam_profile, stiffness),
    AT(lam_pulse, shape),
    AT(lam_pulse, center),
    AT(lam_pulse, width),
    AT(lam_pulse, amplitude),
    AT(lam_signal, kind),
    AT(lam_signal, value),
    AT(lam_signal, amplitude),
    AT(lam_signal, frequency),
    AT(lam_signal, phase),
    AT(lam_signal, row_count),
    AT(lam_signal, rows),
    AT(lam_boundary, kind),
    AT(lam_boundary, signal),
    AT(lam_problem, origin),
    AT(lam_problem, layer_count),
    AT(lam_problem, layers),
    AT(lam_problem, repeat),
    AT(lam_problem, profile),
    AT(lam_problem, pulse),
    AT(lam_problem, left),
    AT(lam_problem, right),
    AT(lam_piece, corner_count),
    AT(lam_piece, corners),
    AT(lam_piece, measure),
    AT(lam_line, cell_count),
    AT(lam_line, array_count),
    AT(lam_line, faces),
    AT(lam_line, values),
    AT(lam_norms, l1),
    AT(lam_norms, l2),
    AT(lam_norms, linf),
    AT(lam_difference, weight),
    AT(lam_difference, absolute),
    AT(lam_difference, relative),
    AT(lam_riemann_wave, ahead),
    AT(lam_riemann_wave, is_shock),
    AT(lam_riemann_wave, head_speed),
    AT(lam_riemann_wave, tail_speed),
    AT(lam_riemann_wave, star_density),
    AT(lam_riemann_wave, star_velocity),
    AT(lam_riemann_solution, star_pressure),
    AT(lam_riemann_solution, has_vacuum),
    AT(lam_riemann_solution, left),
    AT(lam_riemann_solution, right),
    AT(lam_riemann_state, density),
    AT(lam_riemann_state, velocity),
    AT(lam_riemann_state, pressure),
    AT(lam_statistics, steps),
    AT(lam_statistics, rejected_steps),
    AT(lam_statistics, stages),
    AT(lam_statistics, iterations),
    AT(lam_statistics, solve_seconds),
    AT(lam_balance, volume_drift),
    AT(lam_balance, momentum_drift),
    AT(lam_balance, energy_drift),
    AT(lam_cell_sample, density),
    AT(lam_cell_sample, velocity),
    AT(lam_cell_sample, pressure),
    AT(lam_cell_sample, peak_pressure),
    AT(lam_cell_sample, impulse),
    AT(lam_settings, scheme),
    AT(lam_settings, time_order),
    AT(lam_settings, mesh),
    AT(lam_settings, cell_count),
    AT(lam_settings, step_control),
    AT(lam_settings, cfl),
    AT(lam_settings, ramp_steps),
    AT(lam_settings, ramp_start),
    AT(lam_settings, tolerance),
    AT(lam_settings, time_step),
    AT(lam_settings, max_steps),
    AT(lam_settings, iteration_tolerance),
    AT(lam_settings, outer_passes),
    AT(lam_settings, energy_diffusion_order),
    AT(lam_settings, volume_filter),
    AT(lam_settings, pressure_filter),
    AT(lam_settings, extra_diffusion),
    AT(lam_settings, riemann_solver),
    AT(lam_settings, instructions),
    AT(lam_settings, threads),
    AT(lam_settings, checkpoint_megabytes),
    AT(lam_snapshot, time),
    AT(lam_snapshot, cell_count),
    AT(lam_snapshot, fixed_grid),
    AT(lam_snapshot, faces),
    AT(lam_snapshot, density),
    AT(lam_snapshot, velocity),
    AT(lam_snapshot, pressure),
    AT(lam_snapshot, peak_pressure),
    AT(lam_snapshot, impulse),
    AT(lam_snapshot, layer),
    AT(lam_error, status),
    AT(lam_error, message),
    AT(lam_progress, report),
    AT(lam_progress, context),
    AT(lam_save_plan, problem),
    AT(lam_save_plan, settings),
    AT(lam_save_plan, frame_count),
    AT(lam_save_plan, times),
    AT(lam_save_plan, earlier),
    AT(lam_save_plan, exact_solution),
    AT(lam_save_plan, compression),
    AT(lam_save_plan, xdmf),
    AT(lam_save_plan, checkpoint_seconds),
    AT(lam_save_plan, resume),
    AT(lam_study_plan, problem),
    AT(lam_study_plan, settings),
    AT(lam_study_plan, end_time),
    AT(lam_study_plan, gauge),
    AT(lam_study_plan, arrival_fraction),
    AT(lam_study_plan, ranges),
    AT(lam_study_plan, cases),
    AT(lam_study_plan, cases_path),
    AT(lam_outcome, status),
    AT(lam_outcome, peak_pressure),
    AT(lam_outcome, impulse),
    AT(lam_outcome, arrival_time),
    AT(lam_outcome, steps),
    AT(lam_outcome, solve_seconds),
    AT(lam_ranks, rank),
    AT(lam_ranks, count),
    AT(lam_ranks, all_gather),
    AT(lam_ranks, context),
};

typedef void (*function)(void);
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are types */
#define HAS(name, result, ...) _Generic(&name, result(*)(__VA_ARGS__) : (function)name)

static const function functions[] = {
    HAS(lam_columns_choose, void, const lam_snapshot *, const lam_columns *),
    HAS(lam_columns_centres, void, const lam_columns *, const double *, double *),
    HAS(lam_columns_average, void, const lam_columns *, const double *, const double *, double *),
    HAS(lam_diagram_schlieren, lam_status, const lam_diagram *, double, double *, lam_error *),
    HAS(lam_gauge_start, lam_status, const lam_gauge *, const lam_snapshot *, lam_reading *,
        lam_error *),
    HAS(lam_gauge_advance, lam_reading, const lam_gauge *, const lam_snapshot *,
        const lam_reading *, const lam_snapshot *),
    HAS(lam_arrival_threshold, double, const lam_reading *, int64_t, double),
    HAS(lam_arrival_index, int64_t, const lam_reading *, int64_t, double),
    HAS(lam_arrival_time, double, const lam_reading *, const lam_reading *, double),
    HAS(lam_material_count, int, void),
    HAS(lam_material_at, const lam_material *, int),
    HAS(lam_material_find, const lam_material *, const char *),
    HAS(lam_layers_read, lam_status, const char *, lam_layer_list *, lam_error *),
    HAS(lam_layers_parse, lam_status, const void *, size_t, lam_layer_list *, lam_error *),
    HAS(lam_layers_release, void, lam_layer_list *),
    HAS(lam_preset_count, int, void),
    HAS(lam_preset_at, lam_status, int, lam_preset *, lam_error *),
    HAS(lam_preset_find, lam_status, const char *, lam_preset *, lam_error *),
    HAS(lam_problem_check, lam_status, const lam_problem *, lam_error *),
    HAS(lam_layer_check, lam_status, const lam_layer *, const char *, lam_error *),
    HAS(lam_signal_at, double, const lam_signal *, double),
    HAS(lam_profile_join_materials, void, int64_t, const double *, double *, double *),
    HAS(lam_profile_crossing_time, double, const lam_profile *),
    HAS(lam_line_from_pieces, lam_status, int64_t, const lam_piece *, int, const double *,
        lam_line *, lam_error *),
    HAS(lam_line_from_samples, lam_status, int64_t, const double *, int, const double *, lam_line *,
        lam_error *),
    HAS(lam_line_release, void, lam_line *),
    HAS(lam_remap, void, const lam_line *, int, int64_t, const double *, double *, double *),
    HAS(lam_measure_difference, lam_difference, int64_t, const double *, const double *,
        const double *),
    HAS(lam_riemann_solve, lam_status, const lam_layer *, const lam_layer *, lam_riemann_solution *,
        lam_error *),
    HAS(lam_riemann_sample, lam_riemann_state, const lam_riemann_solution *, double),
    HAS(lam_riemann_profile, void, const lam_riemann_solution *, double, double, int64_t,
        const double *, double *, double *, double *),
    HAS(lam_field_name, const char *, lam_field),
    HAS(lam_field_is_on_faces, bool, lam_field),
    HAS(lam_run_check, lam_status, const lam_problem *, const lam_settings *, lam_error *),
    HAS(lam_planned_cell_count, int64_t, const lam_problem *, const lam_settings *),
    HAS(lam_run_create, lam_status, const lam_problem *, const lam_settings *, lam_run **,
        lam_error *),
    HAS(lam_run_destroy, void, lam_run *),
    HAS(lam_run_seek, lam_status, lam_run *, double, const lam_progress *, lam_error *),
    HAS(lam_run_step, lam_status, lam_run *, double, lam_error *),
    HAS(lam_run_problem, const lam_problem *, const lam_run *),
    HAS(lam_run_settings, const lam_settings *, const lam_run *),
    HAS(lam_run_cell_count, int64_t, const lam_run *),
    HAS(lam_run_field_use, lam_field_use, const lam_run *, lam_field),
    HAS(lam_run_time, double, const lam_run *),
    HAS(lam_run_statistics, lam_statistics, const lam_run *),
    HAS(lam_run_sample, lam_cell_sample, const lam_run *, int64_t),
    HAS(lam_run_read_field, void, const lam_run *, lam_field, double *),
    HAS(lam_run_read, void, const lam_run *, double *const *, int, lam_balance *),
    HAS(lam_default_settings, lam_settings, void),
    HAS(lam_settings_check, lam_status, const lam_settings *, lam_error *),
    HAS(lam_best_instruction_set, lam_instruction_set, void),
    HAS(lam_scheme_name, const char *, lam_scheme),
    HAS(lam_frame_times_check, lam_status, double, int64_t, lam_error *),
    HAS(lam_frame_time, double, double, int64_t, int64_t),
    HAS(lam_snapshot_layer_count, int64_t, const lam_snapshot *),
    HAS(lam_snapshot_interface, int64_t, const lam_snapshot *, int64_t),
    HAS(lam_store_recognise, bool, const char *),
    HAS(lam_store_open, lam_status, const char *, lam_store **, lam_error *),
    HAS(lam_store_close, void, lam_store *),
    HAS(lam_store_problem, const lam_problem *, const lam_store *),
    HAS(lam_store_settings, const lam_settings *, const lam_store *),
    HAS(lam_store_cell_count, int64_t, const lam_store *),
    HAS(lam_store_frame_count, int64_t, const lam_store *),
    HAS(lam_store_times, const double *, const lam_store *),
    HAS(lam_store_field_use, lam_field_use, const lam_store *, lam_field),
    HAS(lam_store_has_exact_solution, bool, const lam_store *),
    HAS(lam_store_read_field, lam_status, const lam_store *, int64_t, lam_field, double *,
        lam_error *),
    HAS(lam_store_read_exact_solution, lam_status, const lam_store *, int64_t, double *, double *,
        double *, lam_error *),
    HAS(lam_store_read_totals, lam_status, const lam_store *, int64_t, lam_statistics *,
        lam_balance *, lam_error *),
    HAS(lam_store_resume, lam_status, const lam_store *, const lam_settings *, lam_run **,
        lam_error *),
    HAS(lam_store_save, lam_status, const char *, const lam_save_plan *, const lam_progress *,
        lam_error *),
    HAS(lam_study_create, lam_status, const lam_study_plan *, lam_study **, lam_error *),
    HAS(lam_study_destroy, void, lam_study *),
    HAS(lam_study_case_count, int64_t, const lam_study *),
    HAS(lam_study_parameter_count, int, const lam_study *),
    HAS(lam_study_parameter_name, const char *, const lam_study *, int),
    HAS(lam_study_parameter_is_material, bool, const lam_study *, int),
    HAS(lam_study_value, double, const lam_study *, int64_t, int),
    HAS(lam_journal_open, lam_status, const char *, lam_journal **, lam_error *),
    HAS(lam_journal_close, void, lam_journal *),
    HAS(lam_ranks_agree, lam_status, const lam_ranks *, lam_status, lam_error *),
    HAS(lam_study_run, lam_status, lam_study *, lam_journal *, const lam_ranks *,
        const lam_progress *, lam_error *),
    HAS(lam_study_outcome, lam_outcome, const lam_study *, int64_t),
    HAS(lam_study_message, const char *, const lam_study *, int64_t),
    HAS(lam_study_resumed_count, int64_t, const lam_study *),
    HAS(lam_outcome_status_name, const char *, lam_status),
};

TEST(members_keep_their_order) {
  for (size_t i = 1; i < sizeof members / sizeof *members; ++i) {
    assert_true(members[i] == 0 || members[i] > members[i - 1]);
  }
}

TEST(functions_are_linked_and_fields_keep_their_names) {
  for (size_t i = 0; i < sizeof functions / sizeof *functions; ++i) {
    assert_true(functions[i] != NULL);
  }
  const char *const names[] = {
      "FacePosition", "FaceMassCoordinate", "FaceVelocity",   "Density",
      "Velocity",     "Pressure",           "SpecificVolume", "InternalEnergy",
      "TotalEnergy",  "SoundSpeed",         "Material",       "Layer",
      "Gamma",        "Stiffness",          "Position",       "MassCoordinate",
      "CellMass",     "PeakPressure",       "Impulse",        "VolumeFraction"};
  for (int field = 0; field <= LAM_FIELD_VOLUME_FRACTION; ++field) {
    assert_string_equal(lam_field_name(field), names[field]);
    assert_int_equal(lam_field_is_on_faces(field), field < 3);
  }
}

TEST(built_in_materials_keep_their_places_and_numbers) {
  const lam_material released[] = {{"air", 1.2, 1.4, 0},          {"helium", 0.163, 5.0 / 3, 0},
                                   {"sf6", 6.17, 1.1074, 0},      {"water", 997, 7.3, 3e8},
                                   {"epoxy", 1185, 2.43, 5.3e9},  {"spinel", 3622, 1.62, 141e9},
                                   {"copper", 8900, 4.22, 34.2e9}};
  for (int index = 0; index < 7; ++index) {
    const lam_material *material = lam_material_at(index);
    assert_ptr_equal(material, lam_material_find(released[index].name));
    assert_near(material->density, released[index].density, 0);
    assert_near(material->gamma, released[index].gamma, 0);
    assert_near(material->stiffness, released[index].stiffness, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(members_keep_their_order),
      cmocka_unit_test(functions_are_linked_and_fields_keep_their_names),
      cmocka_unit_test(built_in_materials_keep_their_places_and_numbers)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

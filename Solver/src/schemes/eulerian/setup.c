#include "schemes/eulerian/setup.h"

#include "lamella/remap.h"
#include "mesh/fill.h"
#include "support/error.h"

static bool is_homogenised(lam_scheme scheme) {
  return scheme == LAM_SCHEME_HOMOGENISED || scheme == LAM_SCHEME_HOMOGENISED_SEMI_IMPLICIT;
}

static lam_phase phase_of(const lam_layer *fluid) {
  return (lam_phase){fluid->gamma, fluid->stiffness, 1 / (fluid->gamma - 1),
                     (fluid->gamma - 1) / fluid->gamma};
}

static bool is_made_of(const lam_layer *fluid, lam_phase phase) {
  return fluid->gamma == phase.gamma && fluid->stiffness == phase.stiffness;
}

/* The problem's layers, or the cells of its profile. */
static int64_t part_count(const lam_problem *problem) {
  return problem->profile.cell_count ? problem->profile.cell_count : problem->layer_count;
}

static lam_layer part_of(const lam_problem *problem, int64_t index) {
  return problem->profile.cell_count ? lam_profile_cell(&problem->profile, index)
                                     : problem->layers[index];
}

static lam_status find_phases(const lam_problem *problem, lam_scheme scheme,
                              lam_composition *composition, lam_error *error) {
  const lam_layer leftmost = part_of(problem, 0);
  const lam_phase first = phase_of(&leftmost);
  lam_phase second = first;
  bool has_second = false;
  for (int64_t i = 1; i < part_count(problem); ++i) {
    const lam_layer part = part_of(problem, i);
    if (is_made_of(&part, first) || is_made_of(&part, second)) {
      continue;
    }
    if (has_second) {
      return LAM_FAIL(
          error, LAM_INVALID_INPUT,
          "Scheme %s holds two materials, but %s %lld is a third material (gamma %.10g, "
          "Pi %.10g). Choose Explicit or an implicit scheme.",
          lam_scheme_name(scheme), problem->profile.cell_count ? "cell" : "layer", (long long)i,
          part.gamma, part.stiffness);
    }
    second = phase_of(&part);
    has_second = true;
  }
  const bool swapped = second.stiffness < first.stiffness;
  const bool mixed = is_homogenised(scheme);
  /* In a true mixture the smallest fraction counts. */
  *composition = (lam_composition){
      .phases = {swapped ? second : first, swapped ? first : second, mixed ? 0 : 1e-4},
      .soft_material = swapped,
      .mixed = mixed};
  return LAM_OK;
}

static lam_status check_end(const char *name, const lam_boundary *end, lam_scheme scheme,
                            lam_error *error) {
  if (end->kind == LAM_BOUNDARY_VELOCITY || end->kind == LAM_BOUNDARY_PRESSURE) {
    return LAM_FAIL(
        error, LAM_INVALID_INPUT,
        "%s is %s, which moves the end, but Scheme %s has a fixed grid. Use Wall, Open "
        "or Periodic, or choose Explicit or an implicit scheme.",
        name, end->kind == LAM_BOUNDARY_VELOCITY ? "Velocity (a piston)" : "Pressure (a load)",
        lam_scheme_name(scheme));
  }
  return LAM_OK;
}

/* Meshes by mass belong to the Lagrangian schemes. */
static lam_mesh_kind grid_kind(const lam_settings *settings) {
  return settings->mesh == LAM_MESH_INPUT ? LAM_MESH_INPUT : LAM_MESH_UNIFORM_SPACE;
}

/* A mixture may have fewer cells than the layers that it stands for. */
static int64_t layered_cell_count(const lam_problem *problem, const lam_settings *settings) {
  const int64_t least = is_homogenised(settings->scheme) ? lam_slab_count(problem) : 0;
  return settings->cell_count > least ? settings->cell_count : least;
}

lam_status lam_check_grid_problem(const lam_problem *problem, const lam_settings *settings,
                                  lam_error *error) {
  lam_composition composition;
  LAM_TRY(find_phases(problem, settings->scheme, &composition, error));
  LAM_TRY(check_end("LeftBoundary", &problem->left, settings->scheme, error));
  LAM_TRY(check_end("RightBoundary", &problem->right, settings->scheme, error));
  if (settings->time_order > 2) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "TimeIntegrator is Third Order, but Scheme %s has only First Order and "
                    "Second Order.",
                    lam_scheme_name(settings->scheme));
  }
  return lam_mesh_check(problem, grid_kind(settings), layered_cell_count(problem, settings), error);
}

/* Spreads the materials evenly, keeping each one's volume and the total mass. */
static double mix(const lam_problem *problem, lam_composition *composition) {
  double width = 0;
  double soft_width = 0;
  double mass = 0;
  for (int64_t i = 0; i < part_count(problem); ++i) {
    const lam_layer part = part_of(problem, i);
    width += part.width;
    soft_width += is_made_of(&part, composition->phases.soft) ? part.width : 0;
    mass += part.density * part.width;
  }
  composition->mixed_fraction = soft_width / width;
  return mass / width;
}

/* Gives `mesh` the uniform density, and the layers' pressure and velocity at each place. */
static void fill_mixture(const lam_mesh *layered, double density, lam_mesh *mesh) {
  const lam_line pressure = {layered->cell_count, 1, layered->faces, layered->pressure};
  const lam_line velocity = {layered->cell_count, 1, layered->faces, layered->velocity};
  lam_remap(&pressure, 0, mesh->cell_count, mesh->faces, mesh->pressure, mesh->mass);
  lam_remap(&velocity, 0, mesh->cell_count, mesh->faces, mesh->velocity, mesh->mass);
  for (int64_t i = 0; i < mesh->cell_count; ++i) {
    mesh->density[i] = density;
    mesh->mass[i] = density * (mesh->faces[i + 1] - mesh->faces[i]);
  }
}

static lam_status check_tension(const lam_mesh *mesh, lam_phase soft, lam_scheme scheme,
                                lam_error *error) {
  for (int64_t i = 0; i < mesh->cell_count; ++i) {
    if (!(mesh->pressure[i] + soft.stiffness > 0)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Scheme %s puts both materials at x = %.10g, but the one with Pi = "
                      "%.10g cannot bear the pressure there, %.10g; p + Pi must be positive.",
                      lam_scheme_name(scheme), mesh->faces[i], soft.stiffness, mesh->pressure[i]);
    }
  }
  return LAM_OK;
}

static lam_status build_mixture(const lam_problem *problem, const lam_settings *settings,
                                lam_mesh *mesh, lam_composition *composition, lam_error *error) {
  lam_problem unpulsed = *problem; /* the pulse is added last, so that no remap blurs it */
  unpulsed.pulse.shape = LAM_PULSE_NONE;
  lam_mesh layered;
  LAM_TRY(lam_mesh_build(&unpulsed, grid_kind(settings), layered_cell_count(problem, settings),
                         &layered, error));
  const lam_layer slab = {layered.faces[layered.cell_count] - layered.faces[0], 1, 0, 1, 2, 0};
  const lam_problem blank = {
      .origin = layered.faces[0], .layer_count = 1, .layers = &slab, .repeat = 1};
  const bool keeps_cells = settings->mesh == LAM_MESH_INPUT;
  lam_status status =
      lam_mesh_build(&blank, LAM_MESH_UNIFORM_SPACE,
                     keeps_cells ? layered.cell_count : settings->cell_count, mesh, error);
  if (status == LAM_OK) {
    for (int64_t face = 0; keeps_cells && face <= mesh->cell_count; ++face) {
      mesh->faces[face] = layered.faces[face];
    }
    fill_mixture(&layered, mix(problem, composition), mesh);
    lam_add_pulse(&problem->pulse, mesh);
    status = check_tension(mesh, composition->phases.soft, settings->scheme, error);
  }
  lam_mesh_release(&layered);
  if (status != LAM_OK) {
    lam_mesh_release(mesh);
  }
  return status;
}

lam_status lam_build_grid(const lam_problem *problem, const lam_settings *settings, lam_mesh *mesh,
                          lam_composition *composition, lam_error *error) {
  LAM_TRY(find_phases(problem, settings->scheme, composition, error));
  return composition->mixed
             ? build_mixture(problem, settings, mesh, composition, error)
             : lam_mesh_build(problem, grid_kind(settings), settings->cell_count, mesh, error);
}

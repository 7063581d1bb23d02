#include "automatic/placement.h"

#include "automatic/layer_plan.h"
#include "material/stiffened_gas.h"
#include "material/stress.h"
#include "mesh/births.h"
#include "mesh/gaps.h"
#include "problem/slabs.h"
#include "support/error.h"
#include "support/memory.h"

#include <stdlib.h>

static const double fewest_cells = 4; /* in any layer */

typedef struct planned_layer {
  lam_layer gas; /* the nearest stiffened gas, with the layer's width */
  bool is_gap;
  bool can_fail;
  double speed; /* of its waves */
  lam_layer_plan plan;
  double cells;
} planned_layer;

typedef struct planner {
  const lam_problem *problem;
  double resolution;
  lam_mesh survey; /* a uniform one, from which the state is read */
  lam_births births;
  int64_t count;
  planned_layer *layers;
} planner;

double lam_first_resolution(const lam_problem *problem) {
  double resolution = fmax(100, fewest_cells * (double)lam_slab_count(problem));
  if (problem->pulse.shape != LAM_PULSE_NONE) { /* or two trials might agree in missing it */
    resolution = fmax(resolution, fmin(4 * lam_total_width(problem) / problem->pulse.width, 1e4));
  }
  return resolution;
}

bool lam_spacing_create(int64_t cell_count, int64_t layer_count, lam_spacing *spacing,
                        double **widths, double **layer_cells) {
  *widths = lam_new_doubles((size_t)(cell_count + layer_count));
  *layer_cells = *widths ? *widths + cell_count : NULL;
  *spacing = (lam_spacing){cell_count, *widths, *layer_cells, 1, 1};
  return *widths;
}

void lam_spacing_release(lam_spacing *spacing) {
  free((void *)spacing->widths);
  *spacing = (lam_spacing){0};
}

static double sound_speed(const lam_layer *gas) {
  return sqrt(lam_gas_modulus(gas->gamma, gas->stiffness, gas->pressure) / gas->density);
}

static double impedance(const lam_layer *gas) { return gas->density * sound_speed(gas); }

/* Waves take equally long to cross each cell, unless that leaves a layer too few. */
static void plan_bulk(const planner *self, const lam_slab *slabs) {
  double crossing_time = 0;
  for (int64_t i = 0; i < self->count; ++i) {
    planned_layer *layer = &self->layers[i];
    layer->is_gap = lam_slab_is_gap(&slabs[i]);
    layer->can_fail = self->survey.general && lam_can_fail(*self->survey.layers[i].medium);
    layer->gas = slabs[i].state;
    layer->gas.gamma = self->survey.layers[i].gamma;
    layer->gas.stiffness = self->survey.layers[i].stiffness;
    layer->speed =
        layer->is_gap ? INFINITY : sound_speed(&layer->gas) + 0.5 * self->births.velocity_range;
    crossing_time += layer->gas.width / layer->speed;
  }
  const double least = fmax(fewest_cells, self->resolution / (8 * fmax((double)self->count, 6)));
  for (int64_t i = 0; i < self->count; ++i) {
    planned_layer *layer = &self->layers[i];
    const double share = layer->gas.width / layer->speed / crossing_time;
    const double cells = fmax(self->resolution * share, least);
    layer->plan =
        (lam_layer_plan){.left = slabs[i].left, .width = layer->gas.width, .bulk_cells = cells};
    for (int k = 0; k < LAM_GRADINGS; ++k) {
      layer->plan.gradings[k] = (lam_grading){{INFINITY, INFINITY}, fmax(4, 0.5 * sqrt(cells))};
    }
  }
}

/* What is left of a layer's volume once it has stopped a mass that the loads have set moving. */
static double compression_of(const planner *self, const planned_layer *layer) {
  const double strongest = 1e-6; /* sound carries the rest of the energy away */
  if (layer->is_gap) {
    return strongest;
  }
  const lam_layer *gas = &layer->gas;
  const double load = self->births.pressure_range / (gas->pressure + gas->stiffness);
  return fmax(pow(1 + (gas->gamma - 1) * load, -1 / (gas->gamma - 1)), strongest);
}

/* A shell thickens as it moves inwards, so cells are even in the logarithm of the volume that they
 * will enclose then. */
static void plan_curvature(const planner *self) {
  const lam_shape *shape = &self->survey.shape;
  const double dimensions = shape->kind == LAM_GEOMETRY_SPHERICAL ? 3 : 2;
  const bool is_hollow = self->problem->left.kind != LAM_BOUNDARY_WALL;
  double core = lam_volume_within(shape, self->layers[0].plan.left) * (is_hollow ? 1e-3 : 1);
  for (planned_layer *layer = self->layers; layer < self->layers + self->count; ++layer) {
    if (core > 0) {
      layer->plan.core_volume = core;
      layer->plan.radial_cells =
          self->resolution / (8 * dimensions * fmax(1, 0.25 * (double)self->count));
    } else {
      layer->plan.bulk_cells = fmax(layer->plan.bulk_cells, self->resolution / 4);
    }
    core +=
        lam_shell_volume(shape, layer->plan.left, layer->plan.width) * compression_of(self, layer);
  }
}

/* One side of an interface. */
typedef struct edge {
  planned_layer *layer;
  int side;
} edge;

static double width_at(const planner *self, edge at) {
  const lam_layer_plan *plan = &at.layer->plan;
  return lam_cell_width_at(plan, &self->survey.shape, at.side ? plan->width : 0);
}

static double mass_at(const planner *self, edge at) {
  return width_at(self, at) * at.layer->gas.density;
}

static void limit_width(const planner *self, edge at, int grading, double width) {
  lam_layer_plan *plan = &at.layer->plan;
  const double resolvable = 1e-11 * (fabs(plan->left) + plan->width);
  const double present = width_at(self, at);
  width = fmax(width, resolvable);
  if (width < 0.7 * present) { /* densities of cells add up */
    double *graded = &plan->gradings[grading].edge_widths[at.side];
    *graded = 1 / (1 / *graded + 1 / width - 1 / present);
  }
}

/* See mesh/cushion.h and mesh/births.h for what goes wrong without these three rules. */
static void plan_interface(const planner *self, edge own, edge other, bool across_gap) {
  const lam_layer *gas = &own.layer->gas;
  const lam_layer *beyond = &other.layer->gas;
  const bool is_cushion = compression_of(self, other.layer) < 0.5 &&
                          beyond->density * beyond->width < 10 * mass_at(self, own);
  if (is_cushion) {
    limit_width(self, own, LAM_GRADING_CONTRAST, 2 * mass_at(self, other) / gas->density);
  }
  const double behind =
      own.side ? lam_pressure_behind_jump(gas, beyond) : lam_pressure_behind_jump(beyond, gas);
  const bool drives = behind < gas->pressure && behind > beyond->pressure;
  /* A driver that can fail is damped enough as it is, and tiny cells of it would fly apart. */
  if (drives && lam_is_strong_wave(gas, behind) && !across_gap && !own.layer->can_fail) {
    limit_width(self, own, LAM_GRADING_CONTRAST, mass_at(self, other) / gas->density);
  }
}

static void plan_impact(const planner *self, edge own, edge other) {
  const lam_layer *gas = &own.layer->gas;
  const lam_layer *beyond = &other.layer->gas;
  if (gas->velocity != beyond->velocity && impedance(gas) < impedance(beyond)) {
    limit_width(self, own, LAM_GRADING_CONTRAST,
                1.5 * width_at(self, other) * own.layer->speed / other.layer->speed);
  }
}

/* A thin layer feels the peak of a shock only if the front is thinner still. A shock of strength s
 * forgets how it was smeared within about 1 / s^2 cells, so only those last cells have to be fine.
 * A wave too weak for that gains nothing. */
static void plan_approach(const planner *self, edge own, edge other) {
  const double most_refinement = 16;
  const lam_layer *gas = &own.layer->gas;
  lam_layer_plan *plan = &own.layer->plan;
  const double strength = 0.5 * (gas->gamma + 1) * self->births.pressure_range /
                          lam_gas_modulus(gas->gamma, gas->stiffness, gas->pressure);
  const double memory = 0.5 / (strength * strength);
  const double refinement = fmin(1 + 4 * plan->bulk_cells / memory, most_refinement);
  const lam_layer_plan *beyond = &other.layer->plan;
  const double matched = beyond->width / beyond->bulk_cells * own.layer->speed / other.layer->speed;
  lam_grading *grading = &plan->gradings[LAM_GRADING_SHOCK];
  grading->cells = fmax(grading->cells, fmin(memory, plan->bulk_cells));
  limit_width(self, own, LAM_GRADING_SHOCK,
              fmax(matched, plan->width / plan->bulk_cells / refinement));
}

static void plan_edges(const planner *self) {
  const bool periodic = self->problem->left.kind == LAM_BOUNDARY_PERIODIC;
  for (int64_t i = 0; i < self->count; ++i) {
    const bool across_gap = self->layers[(i + 1) % self->count].is_gap;
    const int64_t next = i + 1 + across_gap;
    if (self->layers[i].is_gap || (next >= self->count && !periodic)) {
      continue;
    }
    const edge left = {&self->layers[i], 1};
    const edge right = {&self->layers[next % self->count], 0};
    plan_approach(self, left, right);
    plan_approach(self, right, left);
    plan_interface(self, left, right, across_gap);
    plan_interface(self, right, left, across_gap);
    plan_impact(self, left, right);
    plan_impact(self, right, left);
  }
}

static int by_contents(const void *first, const void *second) {
  const lam_layer *a = &(*(const planned_layer *const *)first)->gas;
  const lam_layer *b = &(*(const planned_layer *const *)second)->gas;
  const double differences[] = {a->width - b->width, a->density - b->density, a->gamma - b->gamma,
                                a->stiffness - b->stiffness, a->pressure - b->pressure};
  for (size_t k = 0; k < sizeof differences / sizeof *differences; ++k) {
    if (differences[k] != 0) {
      return differences[k] < 0 ? -1 : 1;
    }
  }
  return 0;
}

/* Equal layers of a planar stack get equal numbers, whatever their neighbours. Returns the total.
 */
static double count_cells(const planner *self, planned_layer **sorted) {
  for (int64_t i = 0; i < self->count; ++i) {
    planned_layer *layer = sorted[i] = &self->layers[i];
    const double whole = 1e-6; /* far above the round-off of a change of units */
    layer->cells =
        layer->is_gap
            ? 1
            : ceil(lam_cells_within(&layer->plan, &self->survey.shape, layer->plan.width) - whole);
  }
  qsort((void *)sorted, (size_t)self->count, sizeof(planned_layer *), by_contents);
  const bool planar = self->survey.shape.kind == LAM_GEOMETRY_PLANAR;
  double total = 0;
  for (int64_t first = 0, end = 0; first < self->count; first = end) {
    double most = sorted[first]->cells;
    for (end = first + 1; planar && end < self->count &&
                          by_contents((void *)&sorted[first], (void *)&sorted[end]) == 0;
         ++end) {
      most = fmax(most, sorted[end]->cells);
    }
    for (int64_t k = first; k < end; ++k) {
      total += sorted[k]->cells = most;
    }
  }
  return total;
}

static lam_status divide_layers(const planner *self, const lam_slab *slabs, double total,
                                lam_spacing *spacing, lam_error *error) {
  double *widths = NULL;
  double *layer_cells = NULL;
  if (total > LAM_MAX_CELLS ||
      !lam_spacing_create((int64_t)total, self->count, spacing, &widths, &layer_cells)) {
    return LAM_NO_MEMORY(error, total);
  }
  double *next = widths;
  for (int64_t i = 0; i < self->count; next += (int64_t)layer_cells[i++]) {
    layer_cells[i] = self->layers[i].cells;
    if (!self->layers[i].is_gap) {
      lam_divide_layer(&self->layers[i].plan, &self->survey.shape, (int64_t)layer_cells[i], next);
    }
  }
  next = widths;
  for (int64_t i = 0; i < self->count; next += (int64_t)layer_cells[i++]) {
    if (self->layers[i].is_gap) {
      *next = next[lam_gap_host(slabs, self->count, i) - i];
    }
  }
  return LAM_OK;
}

lam_status lam_place_cells(const lam_problem *problem, double resolution, lam_spacing *spacing,
                           lam_error *error) {
  planner self = {.problem = problem, .resolution = resolution, .count = lam_slab_count(problem)};
  LAM_TRY(lam_mesh_build(problem, LAM_MESH_UNIFORM_SPACE, (int64_t)lam_first_resolution(problem),
                         &self.survey, error));
  self.births = lam_survey_births(problem, &self.survey);
  self.layers = calloc((size_t)self.count, sizeof *self.layers);
  planned_layer **sorted = (planned_layer **)calloc((size_t)self.count, sizeof(planned_layer *));
  lam_slab *slabs = calloc((size_t)self.count, sizeof *slabs);
  lam_status status = LAM_OK;
  if (self.layers && sorted && slabs) {
    lam_list_slabs(problem, slabs);
    plan_bulk(&self, slabs);
    if (lam_is_radial(problem->geometry.kind)) {
      plan_curvature(&self);
    }
    plan_edges(&self);
    status = divide_layers(&self, slabs, count_cells(&self, sorted), spacing, error);
  } else {
    status = LAM_NO_MEMORY(error, self.count);
  }
  free(slabs);
  free((void *)sorted);
  free(self.layers);
  lam_mesh_release(&self.survey);
  return status;
}

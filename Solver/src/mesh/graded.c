#include "mesh/graded.h"

#include <math.h>

/* The paper's beta_0 and q_f. */
static const double widest_beta = 0.25;
static const double largest_misfit = 0.25;

/* Shifts and lengths come from fixed grids, so round-off in the input cannot move them. */
enum { SHIFT_POINTS = 4096, LENGTH_BISECTIONS = 10 };

static double step_integral(double t) { return 0.5 * (t * erfc(-t) + exp(-t * t) / sqrt(M_PI)); }

/* The mean of (1 + erf t) / 2 for z from `from` to `to`. */
static double mean_step(const lam_grading *grading, double from, double to) {
  const double low = (from - grading->shift) / grading->length;
  const double high = (to - grading->shift) / grading->length;
  if (high - low > 0.01) {
    return (step_integral(high) - step_integral(low)) / (high - low);
  }
  /* That difference would cancel, and two Gauss points are exact to 1e-10 here. */
  const double middle = 0.5 * (low + high);
  const double offset = (high - low) / sqrt(12);
  return 0.25 * (erfc(offset - middle) + erfc(-offset - middle));
}

/* Solves the two mass constraints: each half layer keeps its mean cell mass. */
static lam_grading fit(double ratio, double light_span, double heavy_span, double length,
                       int shift_point) {
  /* Ten lengths into the heavy layer, the step's tail is below any ratio of doubles that matters.
   */
  const double reach = fmin(heavy_span, 10 * length);
  lam_grading grading = {.length = length, .shift = reach * shift_point / SHIFT_POINTS};
  const double light_step = mean_step(&grading, -light_span, 0);
  const double heavy_step = mean_step(&grading, 0, heavy_span);
  grading.light = (ratio * heavy_step - light_step) / (heavy_step - light_step);
  grading.heavy = (1 - light_step - ratio * (1 - heavy_step)) / (heavy_step - light_step);
  grading.misfit = fabs(1 - grading.light / (grading.heavy * ratio)); /* 1 or more if light <= 0 */
  return grading;
}

lam_grading lam_grading_for_length(double ratio, double light_span, double heavy_span,
                                   double length) {
  int low = 0;
  int high = SHIFT_POINTS;
  while (low < high) { /* the misfit falls and then rises */
    const int middle = (low + high) / 2;
    if (fit(ratio, light_span, heavy_span, length, middle + 1).misfit <
        fit(ratio, light_span, heavy_span, length, middle).misfit) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return fit(ratio, light_span, heavy_span, length, low);
}

lam_grading lam_best_grading(double ratio, double light_span, double heavy_span) {
  double too_long = widest_beta * fmin(light_span, heavy_span);
  lam_grading best = lam_grading_for_length(ratio, light_span, heavy_span, too_long);
  if (best.misfit <= largest_misfit) {
    return best;
  }
  best = (lam_grading){.light = ratio, .heavy = 1}; /* no length: a plain jump */
  for (int i = 0; i < LENGTH_BISECTIONS; ++i) {
    const double length = 0.5 * (best.length + too_long);
    const lam_grading trial = lam_grading_for_length(ratio, light_span, heavy_span, length);
    if (trial.misfit <= largest_misfit) {
      best = trial;
    } else {
      too_long = length;
    }
  }
  return best;
}

/* One side of an interface: half a layer, or all of it if its other side is an end of the line. */
typedef struct side {
  double *nearest;   /* the cell at the interface */
  int64_t direction; /* from it into the layer */
  double span;       /* in cells */
  double mean_mass;
} side;

static double mean_mass(const lam_grading *grading, bool heavy, double from, double to) {
  if (grading->length == 0) {
    return heavy ? grading->heavy : grading->light;
  }
  const double step = heavy ? mean_step(grading, from, to) : mean_step(grading, -to, -from);
  return grading->light + (grading->heavy - grading->light) * step;
}

/* A layer's middle cell gets a share from each half. */
static void fill_side(const side *part, const lam_grading *grading, bool heavy, double unit) {
  for (int64_t cell = 0; (double)cell < part->span; ++cell) {
    const double from = (double)cell;
    const double to = fmin(from + 1, part->span);
    part->nearest[cell * part->direction] +=
        unit * (to - from) * mean_mass(grading, heavy, from, to);
  }
}

/* Stacks repeat, so the last search usually answers the next. */
typedef struct remembered {
  double ratio;
  double light_span;
  double heavy_span;
  lam_grading grading;
} remembered;

static void grade_interface(const side *light, const side *heavy, remembered *last) {
  const double ratio = light->mean_mass / heavy->mean_mass;
  if (ratio != last->ratio || light->span != last->light_span || heavy->span != last->heavy_span) {
    *last = (remembered){ratio, light->span, heavy->span, {.light = ratio, .heavy = 1}};
    /* With equal masses, or a single cell on one side, there is nothing to grade. */
    if (ratio < 1 - 1e-9 && light->span > 1 && heavy->span > 1) {
      last->grading = lam_best_grading(ratio, light->span, heavy->span);
    }
  }
  fill_side(light, &last->grading, false, heavy->mean_mass);
  fill_side(heavy, &last->grading, true, heavy->mean_mass);
}

static side side_of(const lam_slab *slabs, const lam_mesh *mesh, int64_t index, int64_t direction,
                    bool reaches_end) {
  const lam_mesh_layer *layer = &mesh->layers[index];
  const int64_t nearest = layer->first_cell + (direction > 0 ? 0 : layer->cell_count - 1);
  const double cells = (double)layer->cell_count;
  return (side){mesh->mass + nearest, direction, reaches_end ? cells : 0.5 * cells,
                slabs[index].state.density * slabs[index].state.width / cells};
}

void lam_grade_cells(const lam_slab *slabs, bool periodic, lam_mesh *mesh) {
  const int64_t count = mesh->layer_count;
  for (int64_t cell = 0; cell < mesh->cell_count; ++cell) {
    mesh->mass[cell] = count == 1 ? 1 : 0;
  }
  remembered last = {0};
  for (int64_t i = 0; count > 1 && i < (periodic ? count : count - 1); ++i) {
    side left = side_of(slabs, mesh, i, -1, !periodic && i == 0);
    side right = side_of(slabs, mesh, (i + 1) % count, 1, !periodic && i == count - 2);
    if (left.mean_mass == 0 || right.mean_mass == 0) { /* there is nothing to grade to in a gap */
      left.mean_mass = right.mean_mass = left.mean_mass + right.mean_mass;
    }
    const bool rises = left.mean_mass <= right.mean_mass;
    grade_interface(rises ? &left : &right, rises ? &right : &left, &last);
  }
}

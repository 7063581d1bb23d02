#include "mesh/births.h"

#include "material/stiffened_gas.h"
#include "problem/signal.h"

/* A jump is sharp from this share of the range of pressures, and a wave is strong from this share
 * of p + Pi. */
static const double sharp_share = 0.1;
static const double strong_share = 0.3;
/* A driver whose cell is heavier than the driven one by more than this is a piston that rings. */
static const double like_masses = 1.5;
/* Beyond these ratios a first-order start leaves an overshoot of over 5%: of the masses beside a
 * strong driver, and of the times that sound takes to cross the cells of an impact. */
static const double unlike_masses = 20;
static const double unlike_times = 3;

typedef struct survey {
  double lowest; /* pressures, those behind the jumps' waves included */
  double highest;
  double slowest;
  double fastest;
  double kick; /* the largest change of velocity in a wave */
  double jump; /* each is the largest of its kind */
  double ringing_jump;
  double mismatched_jump;
  int64_t mismatched_face;
} survey;

static double impedance_of(const lam_layer *cell) {
  return sqrt(cell->density * lam_gas_modulus(cell->gamma, cell->stiffness, cell->pressure));
}

static double shock_impedance(const lam_layer *state, double behind) {
  return sqrt(pow(impedance_of(state), 2) +
              0.5 * (state->gamma + 1) * state->density * (behind - state->pressure));
}

double lam_pressure_behind_jump(const lam_layer *left, const lam_layer *right) {
  const double left_impedance = impedance_of(left);
  const double right_impedance = impedance_of(right);
  return left->pressure + left_impedance / (left_impedance + right_impedance) *
                              (right->pressure - left->pressure +
                               right_impedance * (left->velocity - right->velocity));
}

bool lam_is_strong_wave(const lam_layer *ahead, double behind) {
  return fabs(behind - ahead->pressure) >= strong_share * (ahead->pressure + ahead->stiffness);
}

static void add_wave(const lam_layer *cell, double behind, bool is_pushed, survey *all) {
  const double jump = fabs(behind - cell->pressure);
  all->lowest = fmin(all->lowest, fmin(behind, cell->pressure));
  all->highest = fmax(all->highest, fmax(behind, cell->pressure));
  all->slowest = fmin(all->slowest, cell->velocity);
  all->fastest = fmax(all->fastest, cell->velocity);
  all->kick = fmax(all->kick, jump / (impedance_of(cell) + sqrt(cell->density * jump)));
  all->jump = fmax(all->jump, jump);
  if (is_pushed || !lam_is_strong_wave(cell, behind)) {
    all->ringing_jump = fmax(all->ringing_jump, jump);
  }
}

static void add_jump(const lam_layer *left, const lam_layer *right, int64_t face, survey *all) {
  const double behind = lam_pressure_behind_jump(left, right);
  add_wave(left, behind, false, all);
  add_wave(right, behind, false, all);
  /* The driver expands. In an impact, it is the side with the higher impedance. */
  const bool is_impact = behind > fmax(left->pressure, right->pressure);
  const bool from_left =
      is_impact ? impedance_of(left) > impedance_of(right) : left->pressure > right->pressure;
  const lam_layer *driver = from_left ? left : right;
  const lam_layer *driven = from_left ? right : left;
  if (!(behind > driven->pressure)) {
    return;
  }
  const double mass_ratio = (driver->density * driver->width) / (driven->density * driven->width);
  add_wave(driver, behind, !is_impact && mass_ratio > like_masses, all);
  const bool mismatched = is_impact
                              ? mass_ratio * unlike_times < shock_impedance(driver, behind) /
                                                                shock_impedance(driven, behind)
                              : mass_ratio > unlike_masses && lam_is_strong_wave(driver, behind);
  if (mismatched && fabs(behind - driver->pressure) > all->mismatched_jump) {
    all->mismatched_jump = fabs(behind - driver->pressure);
    all->mismatched_face = face;
  }
}

/* A load that rises within the time that sound takes to cross the end cell is a jump too. */
static void add_end(const lam_boundary *end, const lam_layer *cell, double inward, survey *all) {
  const double impedance = impedance_of(cell);
  for (int crossings = 0; crossings < 2 && end->kind != LAM_BOUNDARY_OPEN; ++crossings) {
    const double time = crossings * cell->width * cell->density / impedance;
    const double load = end->kind == LAM_BOUNDARY_WALL ? 0 : lam_signal_at(&end->signal, time);
    const double behind = end->kind == LAM_BOUNDARY_PRESSURE
                              ? load
                              : cell->pressure + inward * impedance * (load - cell->velocity);
    /* A smooth load's range must count, or its first small rise would pass for a jump. */
    if (lam_boundary_has_signal(end)) {
      const lam_range range = lam_signal_range(&end->signal);
      const double scale = end->kind == LAM_BOUNDARY_PRESSURE ? 1 : impedance;
      all->highest = fmax(all->highest, cell->pressure + scale * (range.high - range.low));
    }
    if (end->kind != LAM_BOUNDARY_PRESSURE) { /* a cold gas has no impedance to show this by */
      all->kick = fmax(all->kick, fabs(load - cell->velocity));
    }
    add_wave(cell, behind, false, all);
  }
}

lam_births lam_survey_births(const lam_problem *problem, const lam_mesh *mesh) {
  survey all = {
      .lowest = INFINITY, .highest = -INFINITY, .slowest = INFINITY, .fastest = -INFINITY};
  const lam_layer first = lam_mesh_state(mesh, 0, 0);
  lam_layer before = first;
  add_wave(&first, first.pressure, false, &all);
  for (int64_t cell = 1, layer = 0; cell < mesh->cell_count; ++cell) {
    layer += cell == mesh->layers[layer].first_cell + mesh->layers[layer].cell_count;
    if (!lam_is_gap(&mesh->layers[layer])) { /* its neighbours may soon meet */
      const lam_layer state = lam_mesh_state(mesh, layer, cell);
      add_jump(&before, &state, cell, &all);
      before = state;
    }
  }
  if (problem->left.kind == LAM_BOUNDARY_PERIODIC) {
    add_jump(&before, &first, 0, &all);
  } else {
    add_end(&problem->left, &first, 1, &all);
    add_end(&problem->right, &before, -1, &all);
  }
  const double range = all.highest - all.lowest;
  return (lam_births){all.jump > sharp_share * range, all.ringing_jump > sharp_share * range, range,
                      all.fastest - all.slowest + all.kick,
                      all.mismatched_jump > sharp_share * range ? all.mismatched_face : 0};
}

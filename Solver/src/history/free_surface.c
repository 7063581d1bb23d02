#include "geometry/geometry.h"
#include "lamella/gauge.h"
#include "problem/signal.h"
#include "problem/slabs.h"

#include <math.h>

static bool holds(const lam_boundary *end, double pressure) {
  if (end->kind != LAM_BOUNDARY_PRESSURE) {
    return false;
  }
  const lam_range range = lam_signal_range(&end->signal);
  return range.low == range.high && fabs(range.low - pressure) <= 1e-6 * fabs(pressure);
}

bool lam_is_on_free_surface(const lam_problem *problem, const lam_gauge *gauge,
                            const lam_reading *first) {
  const double depth = (first->position - lam_left_edge(problem)) / lam_total_width(problem);
  const double round_off = 1e-12;
  return gauge->kind != LAM_GAUGE_POSITION &&
         ((depth < round_off && !lam_has_centre(problem) &&
           holds(&problem->left, first->pressure)) ||
          (depth > 1 - round_off && holds(&problem->right, first->pressure)));
}

void lam_hold_first_pressure(lam_reading *readings, int64_t count) {
  for (lam_reading *reading = readings; reading < readings + count; ++reading) {
    reading->pressure = reading->peak_pressure = reading->first_pressure;
    reading->impulse = 0;
  }
}

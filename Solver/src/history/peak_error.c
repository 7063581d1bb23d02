/* The error bar of a gauge's peak pressure. */
#include "lamella/gauge.h"

#include "lamella/run.h"

#include <math.h>

/* A captured shock overshoots by a share of its jump that grows with its compression, up to a
 * limit. That is alike on every mesh, so a coarser run does not show it. */
static const double overshoot_per_strain = 0.1;
static const double largest_overshoot = 0.025;

double lam_peak_error_bar(const lam_reading *readings, int64_t count, double companion_peak) {
  double strain = 0;
  for (int64_t i = 1; i < count; ++i) {
    if (readings[i].density > readings[0].density) {
      strain = fmax(strain, 1 - readings[0].density / readings[i].density);
    }
  }
  const lam_reading *last = &readings[count - 1];
  return lam_error_bar(last->peak_pressure, companion_peak) +
         fmin(overshoot_per_strain * strain, largest_overshoot) *
             fmax(last->peak_pressure - last->first_pressure, 0);
}

/* A gauge's error bars. A quantity that converges at order q is off by 1 / (2^q - 1) times its
 * difference from the companion's. The margins cover nine gauges in ten on random stacks. */
#include "lamella/gauge.h"

#include <math.h>

static const double peak_margin = 3.5;
static const double impulse_margin = 1.5;
static const double arrival_margin = 3;

lam_gauge_history lam_gauge_history_of(const lam_reading *readings, int64_t count,
                                       double fraction) {
  const double threshold = lam_arrival_threshold(readings, count, fraction);
  return (lam_gauge_history){
      readings,
      count,
      lam_time_of_threshold(readings, count, (1 - LAM_RISE_SHARE) * threshold),
      lam_time_of_threshold(readings, count, threshold),
      lam_time_of_threshold(readings, count, (1 + LAM_RISE_SHARE) * threshold),
      threshold};
}

static double rise_time(const lam_gauge_history *history) {
  return history->arrival_time < 0
             ? 0
             : fmax(history->rise_end, history->arrival_time) - history->rise_start;
}

/* A captured front overshoots by a share of its jump that grows with its compression, up to a
 * limit. That is alike on every mesh, so a coarser run does not show it. */
static double overshoot(const lam_gauge_history *history) {
  const double least = 0.008;
  const double per_strain = 0.1;
  const double most = 0.025;
  const lam_reading *first = history->readings;
  const lam_reading *last = first + history->count - 1;
  double density = first->density;
  for (const lam_reading *reading = first; reading <= last; ++reading) {
    density = fmax(density, reading->density);
  }
  const double strain = density > first->density ? 1 - first->density / density : 0;
  return fmin(least + per_strain * strain, most) *
         fmax(last->peak_pressure - last->first_pressure, 0);
}

static double arrival_error(const lam_gauge_history *own, const lam_gauge_history *companion) {
  const double end_time = own->readings[own->count - 1].time;
  if ((own->arrival_time < 0) != (companion->arrival_time < 0)) {
    return arrival_margin * (end_time - fmax(own->arrival_time, companion->arrival_time));
  }
  /* A smeared front lags by part of the width that it owes to the mesh, and a slow rise turns a
   * small error in the threshold into one of time. */
  const double lag = 0.4 * fabs(rise_time(companion) - rise_time(own)) + 0.01 * rise_time(own);
  return arrival_margin * fabs(own->arrival_time - companion->arrival_time) + lag;
}

/* The threshold is as uncertain as the peak. On a signal that rises in steps, that may decide which
 * step is the arrival. */
static double threshold_error(const lam_gauge_history *own, double peak_error) {
  if (own->arrival_time < 0) {
    return 0;
  }
  const double largest_change = lam_arrival_threshold(own->readings, own->count, 1);
  const double share = fmin(0.5 * peak_error / largest_change, 0.5);
  double times[3];
  for (int k = 0; k < 3; ++k) {
    times[k] =
        lam_time_of_threshold(own->readings, own->count, own->threshold * (1 + (k - 1) * share));
  }
  return fmax(times[1] - times[0], times[2] - times[1]);
}

lam_error_bars lam_gauge_error_bars(const lam_gauge_history *own,
                                    const lam_gauge_history *companion) {
  const lam_reading *last = &own->readings[own->count - 1];
  const lam_reading *other = &companion->readings[companion->count - 1];
  const double peak_difference = fabs(last->peak_pressure - other->peak_pressure);
  /* Impulses often agree by chance, but an uncertain peak leaves its own area uncertain. */
  const double peak_area = 0.3 * peak_difference * rise_time(own);
  const double peak_error = fmax(peak_margin * peak_difference, overshoot(own));
  return (lam_error_bars){peak_error,
                          fmax(impulse_margin * fabs(last->impulse - other->impulse), peak_area),
                          fmax(arrival_error(own, companion), threshold_error(own, peak_error))};
}

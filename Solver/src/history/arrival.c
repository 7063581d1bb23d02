#include "lamella/gauge.h"

#include <math.h>

/* Relative changes of pressure below this are taken for round-off. */
#define NOISE 1e-9

static double rise(const lam_reading *reading) {
  return reading->peak_pressure - reading->first_pressure;
}

static double change(const lam_reading *reading) {
  return fmax(rise(reading), reading->first_pressure - reading->pressure);
}

double lam_arrival_threshold(const lam_reading *readings, int64_t count, double fraction) {
  double largest = 0;
  for (int64_t i = 0; i < count; ++i) {
    largest = fmax(largest, change(&readings[i]));
  }
  return largest > NOISE * fabs(readings[0].first_pressure) ? fraction * largest : INFINITY;
}

double lam_first_arrival_threshold(const lam_reading *readings, int64_t count, double fraction) {
  const double faintest = 1e-3; /* of the largest change */
  const double levelled = 0.2;  /* of the steepest rise, where the first front ends */
  int64_t index =
      lam_arrival_index(readings, count, lam_arrival_threshold(readings, count, faintest));
  if (index == 0 || index == count) {
    return INFINITY;
  }
  double steepest = change(&readings[index]) - change(&readings[index - 1]);
  while (index + 1 < count) {
    const double growth = change(&readings[index + 1]) - change(&readings[index]);
    index += growth > 0;
    if (!(growth > levelled * steepest)) {
      break;
    }
    steepest = fmax(steepest, growth);
  }
  return fraction * change(&readings[index]);
}

double lam_sampling_loss(const lam_reading *readings, int64_t count) {
  const lam_reading *last = &readings[count - 1];
  double highest = readings[0].pressure;
  double lowest = highest;
  double misfit = 0;
  for (const lam_reading *now = readings + 1; now <= last; ++now) {
    highest = fmax(highest, now->pressure);
    lowest = fmin(lowest, now->pressure);
    const double mean = 0.5 * (now->pressure + now[-1].pressure) - now->first_pressure;
    misfit += fabs(now->impulse - now[-1].impulse - mean * (now->time - now[-1].time));
  }
  const double range = last->peak_pressure - lowest;
  if (isinf(lam_arrival_threshold(readings, count, 1)) || !(range > 0)) {
    return 0;
  }
  return fmax(0.1 * (last->peak_pressure - highest), misfit / (last->time - readings[0].time)) /
         range;
}

int64_t lam_arrival_index(const lam_reading *readings, int64_t count, double threshold) {
  int64_t index = 0;
  while (index < count && !(change(&readings[index]) >= threshold)) {
    ++index;
  }
  return index;
}

/* Models the change as a ramp from `start` to `end`, as long as fits between the two readings,
 * placed so that it has the impulse that the solver measured. */
double lam_arrival_time(const lam_reading *before, const lam_reading *after, double threshold) {
  const bool rising = rise(after) >= threshold;
  const double sign = rising ? 1 : -1;
  const double start = sign * (before->pressure - before->first_pressure);
  const double reached = sign * (after->pressure - after->first_pressure);
  const double end = reached >= threshold ? reached : rise(after); /* or a pulse has passed */
  const double step = after->time - before->time;
  if (!(end > start)) {
    return before->time;
  }
  const double impulse = sign * (after->impulse - before->impulse);
  const double middle = fmin(fmax((end * step - impulse) / (end - start), 0), step);
  const double half_width = fmin(middle, step - middle);
  const double level = fmax((threshold - start) / (end - start), 0);
  /* A ramp that stays inside the interval could as well be a jump. One that spans the interval is
   * a smooth rise, and crosses the threshold away from its middle. */
  const double smoothness = pow(2 * half_width / step, 8);
  return before->time + middle + smoothness * half_width * (2 * level - 1);
}

double lam_time_of_threshold(const lam_reading *readings, int64_t count, double threshold) {
  const int64_t index = lam_arrival_index(readings, count, threshold);
  return index > 0 && index < count
             ? lam_arrival_time(&readings[index - 1], &readings[index], threshold)
             : -1;
}

#include "lamella/gauge.h"

#include "support/error.h"
#include "support/search.h"

#include <math.h>

static double cell_mass(const lam_snapshot *frame, int64_t cell) {
  return frame->density[cell] * (frame->faces[cell + 1] - frame->faces[cell]);
}

static int64_t cell_at(const lam_snapshot *frame, double position) {
  return lam_last_at_or_before(frame->faces, frame->cell_count, position);
}

/* How far through its cell a position lies, from 0 to 1. */
static double depth_in(const lam_snapshot *frame, int64_t cell, double position) {
  const double width = frame->faces[cell + 1] - frame->faces[cell];
  return fmin(fmax((position - frame->faces[cell]) / width, 0), 1);
}

static double interpolate(const double *values, const lam_reading *at) {
  const double own = values[at->cell];
  return at->share > 0 ? own + at->share * (values[at->cell + 1] - own) : own;
}

/* Interpolates in mass, since dp/dm is continuous across an interface and dp/dx is not. */
static lam_reading read_at(const lam_snapshot *frame, double position) {
  const int64_t holder = cell_at(frame, position);
  const double depth = depth_in(frame, holder, position);
  const int64_t left = depth < 0.5 ? holder - 1 : holder;
  lam_reading reading = {.time = frame->time, .position = position, .cell = holder};
  if (left >= 0 && left + 1 < frame->cell_count) {
    const double span = 0.5 * (cell_mass(frame, left) + cell_mass(frame, left + 1));
    reading.cell = left;
    reading.share = (double)(holder - left) + (depth - 0.5) * cell_mass(frame, holder) / span;
  }
  reading.in_fluid = position >= frame->faces[0] && position <= frame->faces[frame->cell_count];
  reading.density = frame->density[holder];
  reading.velocity = interpolate(frame->velocity, &reading);
  reading.pressure = interpolate(frame->pressure, &reading);
  reading.cell_peak_pressure = interpolate(frame->peak_pressure, &reading);
  reading.cell_impulse = interpolate(frame->impulse, &reading);
  return reading;
}

static double particle_position(double start, const lam_snapshot *first,
                                const lam_reading *previous, const lam_snapshot *now) {
  if (now->fixed_grid) { /* Heun's method */
    const double step = now->time - previous->time;
    const lam_reading guess = read_at(now, previous->position + step * previous->velocity);
    return previous->position + 0.5 * step * (previous->velocity + guess.velocity);
  }
  const int64_t cell = cell_at(first, start);
  const double left = now->faces[cell];
  const double right = now->faces[cell + 1];
  return fmin(left + depth_in(first, cell, start) * (right - left), right);
}

static double interface_position(const lam_gauge *gauge, const lam_snapshot *first,
                                 const lam_snapshot *now) {
  const int64_t from_right = gauge->place < 0 ? lam_snapshot_layer_count(first) + 1 : 0;
  return now->faces[lam_snapshot_interface(now, (int64_t)gauge->place + from_right)];
}

static lam_status check_gauge(const lam_gauge *gauge, const lam_snapshot *first, lam_error *error) {
  LAM_TRY(lam_check_count("A gauge's kind", gauge->kind, 0, LAM_GAUGE_POSITION, error));
  if (gauge->kind == LAM_GAUGE_INTERFACE) {
    if (gauge->place != floor(gauge->place)) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "An entry of Interfaces is %.10g; it must be a whole number of layers.",
                      gauge->place);
    }
    const double count = (double)lam_snapshot_layer_count(first);
    return lam_check_number("An entry of Interfaces", gauge->place, -1 - count, count, error);
  }
  /* The ends are sums of widths, so they may miss the decimal that the user means. */
  const double left = first->faces[0];
  const double right = first->faces[first->cell_count];
  const double slack = 1e-12 * (fabs(left) + fabs(right));
  if (!(gauge->place >= left - slack && gauge->place <= right + slack)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "An entry of %s is %.10g; it must be in the fluid, from %.10g to %.10g.",
                    gauge->kind == LAM_GAUGE_PARTICLE ? "Particles" : "Positions", gauge->place,
                    left, right);
  }
  return LAM_OK;
}

lam_status lam_gauge_start(const lam_gauge *gauge, const lam_snapshot *first, lam_reading *reading,
                           lam_error *error) {
  LAM_TRY(check_gauge(gauge, first, error));
  *reading =
      read_at(first, gauge->kind == LAM_GAUGE_INTERFACE ? interface_position(gauge, first, first)
                                                        : gauge->place);
  reading->in_fluid = true;
  reading->first_pressure = reading->pressure;
  reading->peak_pressure = reading->pressure;
  return LAM_OK;
}

/* Beside an initial jump, one cell peaks at time 0 and the other later, and the mean of their peaks
 * never occurs. So a cell that has only fallen counts with its present pressure. */
static double later_peak(const lam_snapshot *first, const lam_snapshot *now,
                         const lam_reading *at) {
  double peaks[2] = {0};
  for (int k = 0; k <= (at->share > 0); ++k) {
    const double peak = now->peak_pressure[at->cell + k];
    const double pressure = now->pressure[at->cell + k];
    const bool has_risen = peak - first->pressure[at->cell + k] > 0.01 * (peak - pressure);
    peaks[k] = has_risen ? peak : pressure;
  }
  return interpolate(peaks, &(lam_reading){.share = at->share});
}

/* Each cell has its own peak and impulse from every step. A gauge may drift to other cells between
 * frames, so it takes what happened to the cells that it started from, and corrects for the drift.
 */
lam_reading lam_gauge_advance(const lam_gauge *gauge, const lam_snapshot *first,
                              const lam_reading *previous, const lam_snapshot *now) {
  const double position = gauge->kind == LAM_GAUGE_POSITION ? gauge->place
                          : gauge->kind == LAM_GAUGE_INTERFACE
                              ? interface_position(gauge, first, now)
                              : particle_position(gauge->place, first, previous, now);
  lam_reading reading = read_at(now, position);
  reading.first_pressure = previous->first_pressure;

  /* A new peak counts as far as both the old and the new cells have felt it. */
  reading.peak_pressure = fmax(previous->peak_pressure, reading.pressure);
  if (interpolate(now->peak_pressure, previous) > previous->cell_peak_pressure) {
    reading.peak_pressure = fmax(reading.peak_pressure, fmin(later_peak(first, now, previous),
                                                             later_peak(first, now, &reading)));
  }

  /* The gauge's pressure less the old cells' grows from 0, and is integrated as a triangle. */
  const double drift = reading.pressure - interpolate(now->pressure, previous);
  const double baseline = interpolate(first->pressure, previous) - previous->first_pressure;
  reading.impulse = previous->impulse +
                    (interpolate(now->impulse, previous) - previous->cell_impulse) +
                    (now->time - previous->time) * (baseline + 0.5 * drift);
  return reading;
}

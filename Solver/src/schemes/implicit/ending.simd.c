/* The end of a step: the cells' histories, the stable step and the step's error. It follows the
 * kernel that writes the output, in the same sweep. */
#include "schemes/implicit/kernels.h"

#include <math.h>

/* A face whose enclosed volume changes by more than this in a step may cross the centre. */
#define MOST_ENCLOSED_CHANGE 2.0

/* See compression_weight. This holds the overshoot of shocks in water and metals near 2%. */
#define WEIGHT_PER_GAMMA 1.7

LAM_INLINE double local_error(const lam_stage *s, const double *start, const double *input,
                              const double *output, ptrdiff_t i) {
  return s->error_weight * (output[i] - input[i]) - (output[i] - start[i]);
}

LAM_INLINE double velocity_error(const lam_stage *s, ptrdiff_t i) {
  return local_error(s, s->start.velocity, s->input.velocity, s->output.velocity, i);
}

/* Each lane's part of a lam_tally. */
typedef struct lane_sums {
  double stable_step[LAM_LANES];
  double tension[LAM_LANES];
  double tension_row[LAM_LANES];
  double impacts[LAM_LANES];
  double error[LAM_LANES];
  double crossing[LAM_LANES];
  double signal[LAM_LANES];
  double compliance[LAM_LANES];
  double pressure[LAM_LANES];
  double velocity[LAM_LANES];
  double heat[LAM_LANES];
  double volume_change[LAM_LANES];
} lane_sums;

/* A cell at the end of the step. */
typedef struct ending {
  double stress; /* once it has failed, if it does */
  double modulus;
  double shifted_pressure; /* sets the size of round-off */
  double tension;
  bool is_open;
} ending;

LAM_INLINE ending end_gas(const lam_stage *s, ptrdiff_t i) {
  const double pressure = s->output.pressure[i];
  return (ending){pressure, lam_gas_modulus(s->gamma[i], s->stiffness[i], pressure),
                  pressure + s->stiffness[i], -pressure, false};
}

LAM_INLINE ending end_general(const lam_stage *s, lam_row row, int lane,
                              const lam_responses *responses, ptrdiff_t k, lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const lam_medium medium = lam_medium_at(s, row, lane, physics);
  const lam_deformation past = lam_past_deformation(s, i, physics);
  const lam_deviator deviator = {.stress = responses->deviator[k], .excess = responses->excess[k]};
  const lam_response response = {s->output.pressure[i], responses->modulus[k], responses->relief[k],
                                 true};
  const float *conducts = s->conservative.conducts;
  const bool is_at_edge = (double)conducts[i] * (double)conducts[LAM_RIGHT(i)] == 0;
  const lam_step_outcome outcome =
      lam_outcome_of(medium, past, deviator, response, s->past.peak[i], is_at_edge);
  s->history.damage[i] = outcome.deformation.damage;
  if (lam_has_strength(physics)) {
    s->history.deviator[i] = outcome.deformation.deviator;
    s->history.plastic_strain[i] = outcome.deformation.plastic_strain;
  }
  return (ending){outcome.stress, response.modulus, response.modulus,
                  lam_unrelieved_tension(medium, outcome.stress), response.relief >= 0};
}

/* How far a face has moved towards or away from the centre, as a share of the volume within it. */
LAM_INLINE double enclosed_change(const lam_stage *s, ptrdiff_t i) {
  const double start = s->start.enclosed[i];
  const double end = s->output.enclosed[i];
  return fabs(end - start) / lam_max(lam_min(start, end), 1 / LAM_UNLIMITED);
}

LAM_INLINE double volume_change(const lam_stage *s, ptrdiff_t i, lam_physics physics) {
  const double volume = s->output.volume[i];
  /* Only what the faces can have caused: the volume filter's part would not shrink with the step.
   */
  const double swept = s->step.size * s->inverse_mass[i] *
                       (fabs(lam_swell(s, s->start.velocity, i, physics)) +
                        fabs(lam_swell(s, s->output.velocity, i, physics)));
  return lam_min(fabs(volume - s->start.volume[i]), swept) / lam_min(volume, s->start.volume[i]);
}

/* A liquid or solid stiffens far faster than a gas, so its shock is as steep at a smaller strain,
 * and overshoots unless steps are as short. The weight is 1 for every ideal gas. */
LAM_INLINE double compression_weight(const lam_stage *s, lam_row row, int lane, double crowding,
                                     lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const lam_medium medium = lam_medium_at(s, row, lane, physics);
  const bool was_closed = !lam_is_general(physics) ||
                          s->start.pressure[i] > lam_cutoff_after(medium.cutoff, s->past.damage[i]);
  const double gamma = (medium.gamma + 1) * crowding - 1;
  const double weight = 1 + WEIGHT_PER_GAMMA * (gamma - 5.0 / 3);
  const bool is_compressed = s->output.volume[i] < s->start.volume[i];
  return lam_max(lam_only_if(lam_both(was_closed, is_compressed), weight), 1);
}

LAM_INLINE void add_error(const lam_stage *s, ptrdiff_t i, int lane, bool is_cell, ending cell,
                          double softness, double crossing_time, double change, lane_sums *sums) {
  const double mass = s->mass[i];
  const double compliance = mass * softness;
  const double pressure = s->output.pressure[i] - s->step.mean_pressure;
  const double velocity =
      0.5 * (s->output.velocity[i] + s->output.velocity[LAM_RIGHT(i)]) - s->step.mean_velocity;
  const double error =
      compliance *
          lam_square(local_error(s, s->start.pressure, s->input.pressure, s->output.pressure, i)) +
      0.5 * mass * (lam_square(velocity_error(s, i)) + lam_square(velocity_error(s, LAM_RIGHT(i))));
  sums->error[lane] += lam_only_if(is_cell, error);
  sums->crossing[lane] += lam_only_if(is_cell, error * crossing_time);
  sums->signal[lane] +=
      lam_only_if(is_cell, compliance * pressure * pressure + mass * velocity * velocity);
  sums->compliance[lane] += lam_only_if(is_cell, compliance);
  sums->pressure[lane] += lam_only_if(is_cell, compliance * pressure);
  sums->velocity[lane] += lam_only_if(is_cell, mass * velocity);
  sums->heat[lane] += lam_only_if(is_cell, mass * s->output.volume[i] * cell.shifted_pressure);
  sums->volume_change[lane] = lam_max(lam_only_if(is_cell, change), sums->volume_change[lane]);
}

LAM_INLINE void end_cell(const lam_stage *s, const lam_block *block, int index, lam_row row,
                         int lane, const lam_responses *responses, double radial, bool with_error,
                         lane_sums *sums, double *fault_rows, lam_physics physics) {
  const ptrdiff_t i = row.first + lane;
  const bool is_cell = lam_is_cell(block, index, lane);
  const ending cell = lam_is_general(physics)
                          ? end_general(s, row, lane, responses, i - lam_base_of(block), physics)
                          : end_gas(s, i);
  const double pressure = s->output.pressure[i];
  s->history.peak[i] = lam_max(pressure, s->past.peak[i]);
  s->history.integral[i] =
      s->past.integral[i] + 0.5 * s->step.size * (s->start.pressure[i] + pressure);

  const double softness = s->output.volume[i] / cell.modulus;
  const double area = lam_max(lam_area(s, i, physics), lam_area(s, LAM_RIGHT(i), physics));
  const double crossing_time = s->mass[i] * sqrt(softness) / area; /* dm / a */
  sums->stable_step[lane] = lam_min(is_cell ? crossing_time : INFINITY, sums->stable_step[lane]);
  const double tension = lam_only_if(is_cell, cell.tension);
  const double tensest_row = sums->tension_row[lane];
  sums->tension_row[lane] = tension > sums->tension[lane] ? (double)index : tensest_row;
  sums->tension[lane] = lam_max(tension, sums->tension[lane]);

  double change = 0;
  if (lam_is_curved(physics)) {
    change = radial * enclosed_change(s, i);
    lam_require(change < MOST_ENCLOSED_CHANGE, block, index, lane, fault_rows);
  }
  if (with_error) { /* a cavity may grow and shrink freely */
    const double crowding =
        lam_is_general(physics) ? responses->crowding[i - lam_base_of(block)] : 1;
    const double strain =
        volume_change(s, i, physics) * compression_weight(s, row, lane, crowding, physics);
    change = lam_max(lam_only_if(!cell.is_open, strain), change);
    add_error(s, i, lane, is_cell, cell, softness, crossing_time, change, sums);
  }
  if (lam_is_general(physics)) {
    s->output.pressure[i] = cell.stress;
    const double cutoff = lam_cutoff_after(lam_medium_at(s, row, lane, physics).cutoff, LAM_BROKEN);
    const bool was_gap = (s->past.damage[i] == LAM_BROKEN) & (s->past.peak[i] <= cutoff);
    sums->impacts[lane] += lam_only_if(is_cell & was_gap & (pressure > cutoff), 1);
  }
}

LAM_INLINE void tally_sums(const lam_stage *s, const lam_block *block, const lane_sums *sums) {
  lam_tally *tally = &s->tallies[block->index];
  tally->stable_step = INFINITY;
  tally->tension = 0;
  tally->has_impact = false;
  lam_step_error total = {0};
  for (int lane = 0; lane < LAM_LANES; ++lane) {
    tally->stable_step = lam_min(sums->stable_step[lane], tally->stable_step);
    tally->has_impact = tally->has_impact || sums->impacts[lane] > 0;
    if (sums->tension[lane] > tally->tension) {
      tally->tension = sums->tension[lane];
      tally->tension_cell =
          (block->index * LAM_LANES + lane) * block->rows + (int)sums->tension_row[lane];
    }
    const lam_step_error part = {.error_squared = sums->error[lane],
                                 .crossing_time = sums->crossing[lane],
                                 .signal_squared = sums->signal[lane],
                                 .scale_squared = sums->heat[lane],
                                 .compliance = sums->compliance[lane],
                                 .mean_pressure = sums->pressure[lane],
                                 .mean_velocity = sums->velocity[lane],
                                 .volume_change = sums->volume_change[lane]};
    lam_add_error_sums(&total, &part);
  }
  tally->error = total;
}

LAM_INLINE void end_step(const lam_stage *shared, const lam_block *shared_block,
                         const lam_scratch *scratch, bool with_error, lam_physics physics) {
  if (scratch->has_fault) {
    return;
  }
  const lam_stage s = *shared;
  const lam_block block = *shared_block;
  const double radial = lam_is_radial(s.shape->kind);
  lane_sums sums = {0};
  double fault_rows[LAM_LANES];
  lam_clear_faults(fault_rows);
  LAM_FOR_LANES (lane) {
    sums.stable_step[lane] = INFINITY;
  }
  if (lam_is_curved(physics)) {
    LAM_FOR_FACES (i, &block) {
      s.output.enclosed[i] = lam_output_enclosed(&s, i);
    }
  }
  LAM_FOR_ROWS (index, &block) {
    const lam_row row = lam_row_at(&s, &block, index, NULL, physics);
    LAM_FOR_LANES (lane) {
      end_cell(&s, &block, index, row, lane, &scratch->responses, radial, with_error, &sums,
               fault_rows, physics);
    }
  }
  tally_sums(&s, &block, &sums);
  lam_tally_faults(&s, &block, fault_rows, LAM_FAULT_VOLUME);
}

LAM_KERNEL_FOR_ALL_PHYSICS(record, end_step(shared, block, scratch, false, physics))
LAM_KERNEL_FOR_ALL_PHYSICS(measure, end_step(shared, block, scratch, true, physics))

const lam_ending_kernels LAM_VARIANT(lam_ending_kernels) = {record, measure};

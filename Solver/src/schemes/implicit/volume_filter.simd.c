/* The filtered scheme's volume filter. Each extremum of the candidate volume gets a target, and
 * diffusive fluxes then approach the targets as far as conservation allows. */
#include "schemes/implicit/kernels.h"

#include <math.h>

/* The paper's absolute thresholds, as fractions of the cell's volume. */
#define FLAT_JUMP 1e-7
#define ROUND_OFF 1e-14
/* The paper's K: how much nearer the parabola must be than a neighbour to be preferred. */
#define PARABOLA_PENALTY 4.0

#define FAR_LEFT(i) LAM_LEFT(LAM_LEFT(i))
#define FAR_RIGHT(i) LAM_RIGHT(LAM_RIGHT(i))

LAM_INLINE bool same_material(const lam_stage *s, ptrdiff_t i, ptrdiff_t j) {
  return (s->gamma[i] == s->gamma[j]) & (s->stiffness[i] == s->stiffness[j]);
}

/* Filtering any other cell would move the volume of a gas into a stiff liquid. */
LAM_INLINE bool inside_material(const lam_stage *s, ptrdiff_t i) {
  return lam_both(same_material(s, i, LAM_LEFT(i)), same_material(s, i, LAM_RIGHT(i)));
}

LAM_INLINE bool is_extremum(const double *volume, ptrdiff_t i) {
  return (volume[LAM_LEFT(i)] - volume[i]) * (volume[LAM_RIGHT(i)] - volume[i]) >
         lam_square(FLAT_JUMP * volume[i]);
}

/* The least-squares parabola through the four neighbours' averages, averaged over cell i, less that
 * cell's volume. With the basis m and m^2 - 1/12, in units of the cell's own mass about its centre,
 * that is the fit's constant term. */
LAM_INLINE double parabola_offset(const lam_stage *s, ptrdiff_t i) {
  const double *volume = s->filtered.candidate;
  const double w1 = s->mass[FAR_LEFT(i)] * s->inverse_mass[i];
  const double w2 = s->mass[LAM_LEFT(i)] * s->inverse_mass[i];
  const double w3 = s->mass[LAM_RIGHT(i)] * s->inverse_mass[i];
  const double w4 = s->mass[FAR_RIGHT(i)] * s->inverse_mass[i];
  const double x1 = -0.5 * (1 + w1) - w2;
  const double x2 = -0.5 * (1 + w2);
  const double x3 = 0.5 * (1 + w3);
  const double x4 = 0.5 * (1 + w4) + w3;
  const double twelfth = 1.0 / 12;
  const double y1 = x1 * x1 + (w1 * w1 - 1) * twelfth;
  const double y2 = x2 * x2 + (w2 * w2 - 1) * twelfth;
  const double y3 = x3 * x3 + (w3 * w3 - 1) * twelfth;
  const double y4 = x4 * x4 + (w4 * w4 - 1) * twelfth;
  const double v1 = volume[FAR_LEFT(i)] - volume[i];
  const double v2 = volume[LAM_LEFT(i)] - volume[i];
  const double v3 = volume[LAM_RIGHT(i)] - volume[i];
  const double v4 = volume[FAR_RIGHT(i)] - volume[i];

  const double x = 0.25 * ((x1 + x4) + (x2 + x3));
  const double y = 0.25 * ((y1 + y4) + (y2 + y3));
  const double v = 0.25 * ((v1 + v4) + (v2 + v3));
#define COVARIANCE(a, b)                                                                           \
  ((((a##1) - (a)) * ((b##1) - (b)) + ((a##4) - (a)) * ((b##4) - (b))) +                           \
   (((a##2) - (a)) * ((b##2) - (b)) + ((a##3) - (a)) * ((b##3) - (b))))
  const double xx = COVARIANCE(x, x);
  const double xy = COVARIANCE(x, y);
  const double yy = COVARIANCE(y, y);
  const double xv = COVARIANCE(x, v);
  const double yv = COVARIANCE(y, v);
#undef COVARIANCE
  /* At a wild jump in mass the fit is singular to round-off; the floor keeps it finite. */
  const double determinant = lam_max(xx * yy - xy * xy, ROUND_OFF * xx * yy);
  return v - (x * (yy * xv - xy * yv) + y * (xx * yv - xy * xv)) / determinant;
}

LAM_INLINE double eighth_power(double a) { return lam_square(lam_square(lam_square(a))); }

/* A weighted mean of the three candidates, in which the nearest all but wins. */
LAM_INLINE double target_offset(const lam_stage *s, ptrdiff_t i) {
  const double *volume = s->filtered.candidate;
  const double left = volume[LAM_LEFT(i)] - volume[i];
  const double right = volume[LAM_RIGHT(i)] - volume[i];
  const double parabola = parabola_offset(s, i);
  const double tiny = ROUND_OFF * volume[i];
  const double left_distance = fabs(left) + tiny;
  const double right_distance = fabs(right) + tiny;
  const double parabola_distance = PARABOLA_PENALTY * fabs(parabola) + tiny;
  const double nearest = lam_min(lam_min(left_distance, right_distance), parabola_distance);
  const double left_weight = eighth_power(nearest / left_distance);
  const double right_weight = eighth_power(nearest / right_distance);
  const double parabola_weight = eighth_power(nearest / parabola_distance);
  return ((left_weight * left + right_weight * right) + parabola_weight * parabola) /
         ((left_weight + right_weight) + parabola_weight);
}

/* Most rows hold no extremum, and skip the costly part. */
LAM_INLINE void find_targets_within(const lam_stage *shared, const lam_block *block,
                                    lam_scratch *scratch, int reach) {
  const lam_stage s = *shared;
  const ptrdiff_t base = lam_base_of(block);
  lam_fetch_halo(&s.layout, block, reach + 2, s.filtered.candidate);
  for (int row = -reach; row < block->rows + reach; ++row) {
    const ptrdiff_t first = lam_at(block, row, 0);
    int64_t extrema = 0;
#pragma omp simd reduction(| : extrema)
    for (ptrdiff_t i = first; i < first + LAM_LANES; ++i) {
      extrema |= is_extremum(s.filtered.candidate, i);
      scratch->target_offset[i - base] = 0;
    }
    if (extrema) {
      LAM_FOR_LANES (lane) {
        const ptrdiff_t i = first + lane;
        const double offset = target_offset(&s, i);
        scratch->target_offset[i - base] = lam_only_if(
            lam_both(is_extremum(s.filtered.candidate, i), inside_material(&s, i)), offset);
      }
    }
  }
}

LAM_KERNEL(find_targets) { find_targets_within(shared, block, scratch, 1); }

LAM_KERNEL(find_inner_targets) {
  find_targets_within(shared, block, scratch, 0);
  const lam_stage s = *shared;
  const ptrdiff_t base = lam_base_of(block);
  LAM_FOR_CELLS (i, block, 0) {
    s.filtered.target[i] = s.filtered.candidate[i] + scratch->target_offset[i - base];
  }
}

LAM_INLINE double face_mass(const lam_stage *s, ptrdiff_t i) {
  return 0.5 * (s->mass[LAM_LEFT(i)] + s->mass[i]);
}

/* The appendix's extra diffusion. A window of four cells around each face pulls its middle two
 * towards the line through its outer two, as far as the regression lines of its halves disagree. */
LAM_KERNEL(smooth_targets) {
  const lam_stage s = *shared;
  const ptrdiff_t base = lam_base_of(block);
  const double *volume = s.filtered.target;
  lam_fetch_halo(&s.layout, block, 3, s.filtered.target);
  alignas(64) double slope[LAM_BLOCK_ROOM];
  alignas(64) double misfit[LAM_BLOCK_ROOM];
  LAM_FOR_CELLS (i, block, 2) {
    const double left = -face_mass(&s, i);
    const double right = face_mass(&s, LAM_RIGHT(i));
    const double left_rise = volume[LAM_LEFT(i)] - volume[i];
    const double right_rise = volume[LAM_RIGHT(i)] - volume[i];
    const double middle = (left + right) / 3;
    const double mean_rise = (left_rise + right_rise) / 3;
    slope[i - base] = ((left - middle) * left_rise + (right - middle) * right_rise) /
                      (lam_square(left - middle) + lam_square(right - middle) + lam_square(middle));
    const double intercept = mean_rise - slope[i - base] * middle;
    misfit[i - base] = (fabs(intercept + slope[i - base] * left - left_rise) +
                        fabs(intercept + slope[i - base] * right - right_rise) + fabs(intercept)) /
                       (fabs(right_rise - left_rise) + ROUND_OFF * volume[i]);
  }
  alignas(64) double pull[LAM_BLOCK_ROOM]; /* on faces */
  LAM_FOR_ROW_RANGE (i, block, -1, block->rows + 2) {
    const ptrdiff_t j = LAM_LEFT(i);
    const double tiny = ROUND_OFF * (volume[j] + volume[i]) / face_mass(&s, i);
    const double bend = 2 * fabs(slope[j - base] - slope[i - base]) /
                        (fabs(slope[j - base]) + fabs(slope[i - base]) + tiny);
    const double weight = lam_min(misfit[j - base] * misfit[i - base] + bend, 1);
    pull[i - base] = lam_only_if(lam_both(inside_material(&s, j), inside_material(&s, i)), weight);
  }
  LAM_FOR_CELLS (i, block, 1) {
    const double left = face_mass(&s, i);
    const double right = face_mass(&s, LAM_RIGHT(i));
    const double far_left = left + face_mass(&s, LAM_LEFT(i));
    const double far_right = right + face_mass(&s, FAR_RIGHT(i));
    const double left_window = (right * (volume[FAR_LEFT(i)] - volume[i]) +
                                far_left * (volume[LAM_RIGHT(i)] - volume[i])) /
                               (far_left + right);
    const double right_window = (left * (volume[FAR_RIGHT(i)] - volume[i]) +
                                 far_right * (volume[LAM_LEFT(i)] - volume[i])) /
                                (far_right + left);
    scratch->target_offset[i - base] =
        volume[i] - s.filtered.candidate[i] +
        0.5 * (pull[i - base] * left_window + pull[LAM_RIGHT(i) - base] * right_window);
  }
}

/* Each cell asks for the smallest pair of face coefficients that would reach its target, and a face
 * takes the mean of its two cells' wishes. */
LAM_KERNEL(redistribute) {
  const lam_stage s = *shared;
  const ptrdiff_t base = lam_base_of(block);
  const double *volume = s.filtered.candidate;
  alignas(64) double wish[LAM_BLOCK_ROOM]; /* times the jump to a neighbour: dt S of that face */
  alignas(64) double flux[LAM_BLOCK_ROOM];
  LAM_FOR_CELLS (i, block, 1) {
    const double jumps =
        lam_square(volume[LAM_LEFT(i)] - volume[i]) + lam_square(volume[LAM_RIGHT(i)] - volume[i]);
    wish[i - base] =
        scratch->target_offset[i - base] * s.mass[i] / (jumps + lam_square(ROUND_OFF * volume[i]));
  }
  LAM_FOR_FACES (i, block) {
    const double jump = volume[i] - volume[LAM_LEFT(i)];
    /* Beyond half the lighter cell's mass, the exchange would overshoot. */
    const double most = 0.5 * lam_min(s.mass[LAM_LEFT(i)], s.mass[i]);
    flux[i - base] =
        s.filtered.strength *
        lam_min(lam_max(0.5 * (wish[LAM_LEFT(i) - base] - wish[i - base]) * jump, 0), most) * jump;
  }
  LAM_FOR_CELLS (i, block, 0) {
    s.output.volume[i] =
        volume[i] + (flux[LAM_RIGHT(i) - base] - flux[i - base]) * s.inverse_mass[i];
  }
}

const lam_volume_filter_kernels LAM_VARIANT(lam_volume_filter_kernels) = {
    find_targets, find_inner_targets, smooth_targets, redistribute};

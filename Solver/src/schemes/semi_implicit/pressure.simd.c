/* A stage solves, by Newton's method, for the total pressure P of each cell and the velocity u of
 * each face,
 *
 *   u = u_input - dt / m_face (P_right - P_left)
 *   P = p - viscosity (u_right - u_left)
 *   width expansion(p) = growth in the earlier stage + dt (u_right - u_left)
 *
 * The expansion counts from the start of the step, so no stage starts from an extrapolated state,
 * in which a trace of gas could have a negative volume. */
#include "schemes/semi_implicit/split_step.h"

/* The explicit viscosity may take this part of a velocity jump in a step. Half removes a zigzag at
 * once, and more would reverse it. */
#define MOST_EXCHANGE 0.5

/* In units of a strong shock's own. It keeps such a shock's overshoot to about 5%. */
#define QUADRATIC_VISCOSITY 3

/* An iteration may lower p + Pi to this part of it. */
#define LARGEST_FALL 0.1

/* Relative. In a cold cell p is a small difference of P and the viscous pressure. */
#define ROUND_OFF 1e-14

LAM_INLINE double shock_impedance(const lam_grid_step *grid, int64_t i, double closing) {
  const lam_mixture cell = lam_mixture_in(&grid->from, i);
  return cell.density * (lam_mixture_sound_speed(grid->phases, cell) +
                         lam_steepness(grid->phases, cell.fraction) * lam_max(closing, 0));
}

/* What a Riemann solver adds to the pressure for the jump between reconstructed velocities. It is
 * explicit, and damps the zigzag in the cells' velocities, which the faces cannot see.
 * This also sets the faces' shares. */
static double find_viscous_stress(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
  const double *velocity = s.grid.from.velocity;
  const int64_t end = first + lam_faces_of_tile(&s.grid, first, count);
#pragma omp simd
  for (int64_t i = first; i < end; ++i) {
    const double closing = velocity[i - 1] - velocity[i] +
                           lam_half_slope(velocity + i - 1, s.grid.shares + i - 1, s.grid.reach) +
                           lam_half_slope(velocity + i, s.grid.shares + i, s.grid.reach);
    const double left = shock_impedance(&s.grid, i - 1, closing);
    const double right = shock_impedance(&s.grid, i, closing);
    s.left_share[i] = left / (left + right);
    const double reduced_mass = 1 / (1 / lam_mass_in(&s.grid, i - 1) + 1 / lam_mass_in(&s.grid, i));
    s.viscous_stress[i] =
        closing * lam_min(s.left_share[i] * right, MOST_EXCHANGE * reduced_mass / s.grid.dt);
  }
  return 0;
}

/* A face starts with the velocity of an acoustic Riemann problem, which is near that of the cell
 * with the higher impedance. Its mass is the largest that takes at most half of either cell's, so
 * that the step cannot raise the energy of sound. */
static double interpolate_velocity(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
#pragma omp simd
  for (int64_t i = first; i < first + count; ++i) {
    const double share = s.left_share[i];
    const double ahead = lam_viscous_velocity(&s, i);
    s.start_velocity[i] = ahead + share * (lam_viscous_velocity(&s, i - 1) - ahead);
    s.mobility[i] =
        2 * s.now.dt *
        lam_max(share / lam_mass_in(&s.grid, i - 1), (1 - share) / lam_mass_in(&s.grid, i));
  }
  return 0;
}

/* Of the pressure's rise. Unlike the velocity gradient, it is continuous across an interface. */
static double find_rates(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
#pragma omp simd
  for (int64_t i = first; i < first + count; ++i) {
    const lam_mixture cell = lam_mixture_in(&s.grid.from, i);
    s.pressure_rate[i] = lam_response_of(s.grid.phases, cell.fraction, cell.pressure).modulus *
                         (s.start_velocity[i] - s.start_velocity[i + 1]) * s.grid.inverse_width[i];
  }
  return 0;
}

/* By the minmod limiter: 0 where the rate is that of both neighbours, and 1 at a front. */
LAM_INLINE double roughness(const double *rate) {
  const double common = lam_minmod(rate[0], lam_minmod(rate[-1], rate[1]));
  return 1 - lam_only_if(rate[0] != 0, common / rate[0]);
}

/* Central differences and SDIRK2 would ring behind a front. There a cell gets the damping of an
 * upwind difference and of an implicit Euler step, and that of a strong shock.
 *
 * The limiter lags by a step, and could feed on its own roughness in smooth flow. So the linear
 * part looks at smoothed rates, and stops growing at CFL 1. */
static double find_viscosity(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
  double smoothed[LAM_TILE_ROOM];
#pragma omp simd
  for (int64_t k = 0; k < count + 2; ++k) {
    const double *rate = s.pressure_rate + first + k - 1;
    smoothed[k] = (rate[-1] + rate[1]) + 2 * rate[0];
  }
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const int64_t i = first + k;
    const lam_mixture cell = lam_mixture_in(&s.grid.from, i);
    const double sound = lam_mixture_sound_speed(s.grid.phases, cell);
    const double cells_crossed = lam_min(sound * s.grid.dt * s.grid.inverse_width[i], 1);
    const double closing = lam_max(s.start_velocity[i] - s.start_velocity[i + 1], 0);
    const double linear = 0.5 * sound * (1 + cells_crossed);
    const double quadratic =
        QUADRATIC_VISCOSITY * lam_steepness(s.grid.phases, cell.fraction) * closing;
    s.viscosity[i] = cell.density * (roughness(smoothed + k + 1) * linear +
                                     roughness(s.pressure_rate + i) * quadratic);
    s.tangent_pressure[i] = cell.pressure;
  }
  return 0;
}

static double begin_stage(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
#pragma omp simd
  for (int64_t i = first; i < first + count; ++i) {
    s.now.pressure[i] = s.guess[i];
    s.now.velocity[i] = lam_input_velocity(&s, i) + s.mobility[i] * (s.guess[i - 1] - s.guess[i]);
  }
  return 0;
}

/* The relative gain in a cell's volume when its pressure goes from the start's to `pressure`, and
 * minus the derivative. This is the path of lam_equilibrate. */
typedef struct expansion {
  double value;
  double compliance;
} expansion;

LAM_INLINE expansion expansion_at(lam_phases phases, lam_mixture start, double pressure) {
  const bool has_soft = start.fraction > phases.inert_fraction;
  const double soft_fraction = lam_only_if(has_soft, start.fraction);
  const double soft_scale = lam_only_if(has_soft, 1 / (pressure + phases.soft.stiffness));
  const double stiff_scale = 1 / (pressure + phases.stiff.stiffness);
  const double soft = soft_fraction * (1 - phases.soft.rigidity) * soft_scale;
  const double stiff = (1 - soft_fraction) * (1 - phases.stiff.rigidity) * stiff_scale;
  return (expansion){(start.pressure - pressure) * (soft + stiff),
                     soft * soft_scale * (start.pressure + phases.soft.stiffness) +
                         stiff * stiff_scale * (start.pressure + phases.stiff.stiffness)};
}

LAM_INLINE double linearise_about(const void *shared, int64_t first, int count, bool at_iterate) {
  const lam_split_step s = *(const lam_split_step *)shared;
  double excess[LAM_TILE_SIZE];
  double source[LAM_TILE_SIZE];
  double residual[LAM_TILE_SIZE];
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const int64_t i = first + k;
    const lam_mixture start = lam_mixture_in(&s.grid.from, i);
    const double parting = s.now.velocity[i + 1] - s.now.velocity[i];
    const double pressure = s.now.pressure[i] + s.viscosity[i] * parting;
    const double before = s.tangent_pressure[i];
    const double lowest =
        before - (1 - LARGEST_FALL) * lam_pressure_margin(s.grid.phases, start.fraction, before);
    const double tangent = at_iterate ? lam_max(pressure, lowest) : before;
    s.tangent_pressure[i] = tangent;
    const expansion law = expansion_at(s.grid.phases, start, tangent);
    const double earlier = s.earlier_dt * (s.first.velocity[i + 1] - s.first.velocity[i]);
    const double growth = lam_only_if(s.earlier_dt > 0, earlier) + s.now.dt * parting;
    const double mismatch = law.value - growth * s.grid.inverse_width[i];
    const double shortfall = law.compliance * (tangent - pressure);
    const double scale = 1 / (s.now.dt * s.grid.inverse_width[i] + law.compliance * s.viscosity[i]);
    excess[k] = law.compliance * scale;
    source[k] = (mismatch + shortfall) * scale;

    const double margin = lam_pressure_margin(s.grid.phases, start.fraction, tangent);
    const double allowed = s.iteration_tolerance * margin + ROUND_OFF * fabs(s.now.pressure[i]);
    residual[k] = (fabs(mismatch) + shortfall) / (allowed * law.compliance + ROUND_OFF);
  }
  const lam_pressure_system *system = &((const lam_split_step *)shared)->system;
  lam_scatter(&system->layout, excess, first, count, system->excess);
  lam_scatter(&system->layout, source, first, count, system->source);
  double worst = 0;
#pragma omp simd reduction(max : worst)
  for (int64_t k = 0; k < count; ++k) {
    worst = lam_max(worst, lam_min(residual[k], INFINITY)); /* a NaN counts as infinite */
  }
  return worst;
}

static double linearise_at_guess(const void *shared, int64_t first, int count) {
  return linearise_about(shared, first, count, false);
}

static double linearise(const void *shared, int64_t first, int count) {
  return linearise_about(shared, first, count, true);
}

/* Velocities take the solve's own jumps, since differences of pressures would be round-off. */
static double correct(const void *shared, int64_t first, int count) {
  const lam_split_step s = *(const lam_split_step *)shared;
  double change[LAM_TILE_SIZE];
  double jump[LAM_TILE_SIZE];
  const lam_pressure_system *system = &((const lam_split_step *)shared)->system;
  lam_gather(&system->layout, system->work.offset, first, count, change);
  lam_gather(&system->layout, system->work.before, first, count, jump);
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const int64_t i = first + k;
    s.now.pressure[i] += change[k];
    s.now.velocity[i + 1] += s.mobility[i + 1] * jump[k];
  }
  return 0;
}

const lam_pressure_kernels LAM_VARIANT(lam_pressure_kernels) = {
    find_viscous_stress, interpolate_velocity, find_rates, find_viscosity,
    begin_stage,         linearise_at_guess,   linearise,  correct};

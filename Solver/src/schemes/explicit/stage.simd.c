/* The kernels of an explicit Lagrangian stage. */
#include "schemes/explicit/stage.h"
#include "material/laws.h"

#include <math.h>
#include <stdalign.h>

/* Slopes of the cells before, in and after a tile, and the fluxes of its faces. Face k lies between
 * the cells with slopes k and k + 1. */
typedef struct tile {
  alignas(64) double velocity_slope[LAM_TILE_ROOM];
  double pressure_slope[LAM_TILE_ROOM];
  double face_velocity[LAM_TILE_ROOM];
  double face_pressure[LAM_TILE_ROOM];
  double density[LAM_TILE_ROOM]; /* new, of the tile's cells */
  double area[LAM_TILE_ROOM];    /* curved: of its faces */
  double excess[LAM_TILE_ROOM];  /* positive where the waves are too strong for the fast solver */
} tile;

LAM_INLINE void find_slopes(const lam_explicit_stage *stage, int64_t first, int count, tile *t) {
#pragma omp simd
  for (int64_t k = 0; k < count + 2; ++k) {
    t->velocity_slope[k] = lam_velocity_slope(stage, first + k - 1);
    t->pressure_slope[k] = lam_pressure_slope(stage, first + k - 1);
  }
}

/* Where a jump exceeds the elastic range, slopes would hold the precursor inside the shock. */
LAM_INLINE void flatten_precursors(const lam_explicit_stage *stage, int64_t first, int count,
                                   tile *t) {
  const double *stress = stage->current.pressure;
#pragma omp simd
  for (int64_t k = 0; k < count + 2; ++k) {
    const int64_t i = first + k - 1;
    const double jump = lam_max(fabs(stress[i] - stress[i - 1]), fabs(stress[i + 1] - stress[i]));
    const double reserve = stage->flow_stress[i] - fabs(stage->past.deviator[i]);
    const double kept = lam_only_if(!((reserve > 0) & (jump > 2 * stage->flow_stress[i])), 1);
    t->velocity_slope[k] *= kept;
    t->pressure_slope[k] *= kept;
  }
}

LAM_INLINE lam_layer left_of(const lam_explicit_stage *stage, const tile *t, int64_t first,
                             int64_t k) {
  return lam_fluid_at_face(stage, first + k - 1, 1, t->velocity_slope[k], t->pressure_slope[k]);
}

LAM_INLINE lam_layer right_of(const lam_explicit_stage *stage, const tile *t, int64_t first,
                              int64_t k) {
  return lam_fluid_at_face(stage, first + k, -1, t->velocity_slope[k + 1],
                           t->pressure_slope[k + 1]);
}

/* Where the lines p = p_l - Z_l (u - u_l) and p = p_r + Z_r (u - u_r) cross. */
LAM_INLINE lam_face_flux crossing(lam_face_flux left, double left_impedance, lam_face_flux right,
                                  double right_impedance) {
  const double inverse = 1 / (left_impedance + right_impedance);
  const double velocity_jump = right.velocity - left.velocity;
  const double pressure_jump = right.pressure - left.pressure;
  return (lam_face_flux){
      left.velocity + inverse * (right_impedance * velocity_jump - pressure_jump),
      left.pressure + inverse * left_impedance * (pressure_jump - right_impedance * velocity_jump)};
}

LAM_INLINE lam_face_flux flux_of(lam_layer fluid) {
  return (lam_face_flux){fluid.velocity, fluid.pressure};
}

/* Linear waves, unless one changes p + Pi by more than half. Returns the largest excess. */
LAM_INLINE double solve_acoustic(const lam_explicit_stage *stage, int64_t first, int count,
                                 tile *t) {
  const double *impedance = stage->current.impedance + first;
  double most = 0;
#pragma omp simd reduction(max : most)
  for (int64_t k = 0; k <= count; ++k) {
    const lam_layer left = left_of(stage, t, first, k);
    const lam_layer right = right_of(stage, t, first, k);
    const lam_face_flux flux =
        crossing(flux_of(left), impedance[k - 1], flux_of(right), impedance[k]);
    t->face_velocity[k] = flux.velocity;
    t->face_pressure[k] = flux.pressure;
    t->excess[k] =
        lam_max(2 * fabs(flux.pressure - left.pressure) - (left.pressure + left.stiffness),
                2 * fabs(flux.pressure - right.pressure) - (right.pressure + right.stiffness));
    most = lam_max(t->excess[k], most);
  }
  return most;
}

typedef struct weak_wave {
  double strength; /* (gamma + 1) / 4 times the Mach number of the velocity jump */
  double pressure;
  double impedance; /* d pressure / d speed */
} weak_wave;

/* The Hugoniot curve or the isentrope, to third order in the `speed` gained. */
LAM_INLINE weak_wave weak_wave_at(lam_layer fluid, double impedance, double slowness,
                                  double speed) {
  const double mach = speed * slowness;
  const double strength = 0.25 * (fluid.gamma + 1) * mach;
  const double cubic = strength * (speed > 0 ? 0.5 * strength : mach * (1.0 / 3));
  return (weak_wave){fabs(strength), fluid.pressure + impedance * speed * (1 + strength + cubic),
                     impedance * (1 + 2 * strength + 3 * cubic)};
}

/* Nearly all faces have weak waves. There one Newton step from the acoustic solution, which needs
 * no powers and vectorises, is exact to 1e-9 of the jump. Returns the largest excess. */
LAM_INLINE double solve_weak(const lam_explicit_stage *stage, int64_t first, int count, tile *t) {
  const double weak = 1e-3;
  const double *volume = stage->current.volume + first;
  double most = 0;
#pragma omp simd reduction(max : most)
  for (int64_t k = 0; k <= count; ++k) {
    const lam_layer left = left_of(stage, t, first, k);
    const lam_layer right = right_of(stage, t, first, k);
    const double left_modulus = left.gamma * (left.pressure + left.stiffness);
    const double right_modulus = right.gamma * (right.pressure + right.stiffness);
    const double left_slowness = 1 / sqrt(left_modulus * volume[k - 1]);
    const double right_slowness = 1 / sqrt(right_modulus * volume[k]);
    const double left_impedance = left_modulus * left_slowness;
    const double right_impedance = right_modulus * right_slowness;
    const double guess =
        crossing(flux_of(left), left_impedance, flux_of(right), right_impedance).velocity;
    const weak_wave a = weak_wave_at(left, left_impedance, left_slowness, left.velocity - guess);
    const weak_wave b =
        weak_wave_at(right, right_impedance, right_slowness, guess - right.velocity);
    const lam_face_flux flux = crossing((lam_face_flux){guess, a.pressure}, a.impedance,
                                        (lam_face_flux){guess, b.pressure}, b.impedance);
    t->face_velocity[k] = flux.velocity;
    t->face_pressure[k] = flux.pressure;
    t->excess[k] = a.strength + b.strength - weak;
    most = lam_max(t->excess[k], most);
  }
  return most;
}

LAM_INLINE void solve_strong(const lam_explicit_stage *stage, int64_t first, int count, tile *t) {
  for (int64_t k = 0; k <= count; ++k) {
    const bool is_given = !stage->periodic && (first + k == 0 || first + k == stage->cell_count);
    if (t->excess[k] > 0 && !is_given) {
      const lam_layer left = left_of(stage, t, first, k);
      const lam_layer right = right_of(stage, t, first, k);
      const lam_face_flux flux = lam_exact_face_flux(&left, &right);
      t->face_velocity[k] = flux.velocity;
      t->face_pressure[k] = flux.pressure;
    }
  }
}

/* No face bears less than either cell's cut-off, and so a face that would do so moves with the side
 * that holds together, and the other takes up the cavity. An open cell enters the Riemann problem
 * with the tension that it would have without its cavity. It so resists just before it closes;
 * without that, cells would rattle and gain energy. */
LAM_INLINE void part_faces(const lam_explicit_stage *stage, int64_t first, int count, tile *t) {
  const double *impedance = stage->current.impedance + first;
  const double *relief = stage->current.relief + first;
#pragma omp simd
  for (int64_t k = 0; k <= count; ++k) {
    const lam_face_flux left = flux_of(left_of(stage, t, first, k));
    const lam_face_flux right = flux_of(right_of(stage, t, first, k));
    const double left_cutoff = lam_cell_cutoff(stage, first + k - 1);
    const double right_cutoff = lam_cell_cutoff(stage, first + k);
    const double left_open = lam_only_if(lam_is_open(stage, first + k - 1), 1);
    const double right_open = lam_only_if(lam_is_open(stage, first + k), 1);
    const double highest = lam_max(left_cutoff, right_cutoff);
    const double open_cutoff = lam_max(left_open > 0 ? left_cutoff : -LAM_UNLIMITED,
                                       right_open > 0 ? right_cutoff : -LAM_UNLIMITED);
    const double pressure = left_open + right_open > 0 ? open_cutoff : highest;
    const double by_cutoff =
        left_cutoff < right_cutoff ? 1 : lam_only_if(left_cutoff == right_cutoff, 0.5);
    const double left_share = left_open == right_open ? by_cutoff : right_open;
    const double velocity =
        left_share * (left.velocity + (left.pressure - pressure) / impedance[k - 1]) +
        (1 - left_share) * (right.velocity - (right.pressure - pressure) / impedance[k]);
    const lam_face_flux solved = {t->face_velocity[k], t->face_pressure[k]};
    const lam_face_flux closing =
        crossing((lam_face_flux){left.velocity, left.pressure - relief[k - 1]}, impedance[k - 1],
                 (lam_face_flux){right.velocity, right.pressure - relief[k]}, impedance[k]);
    const bool has_cavity = left_open + right_open > 0;
    const lam_face_flux whole = {has_cavity ? closing.velocity : solved.velocity,
                                 has_cavity ? closing.pressure : solved.pressure};
    const bool parts = whole.pressure < pressure;
    t->face_velocity[k] = parts ? velocity : whole.velocity;
    t->face_pressure[k] = parts ? pressure : whole.pressure;
  }
}

LAM_INLINE void find_radial_areas(bool spherical, const double *enclosed, int count,
                                  double *areas) {
#pragma omp simd
  for (int k = 0; k <= count; ++k) {
    areas[k] = lam_radial_area(spherical, lam_radius_enclosing(spherical, enclosed[k]));
  }
}

LAM_INLINE void find_areas(const lam_explicit_stage *stage, int64_t first, int count, tile *t) {
  const lam_shape *shape = &stage->mesh->shape;
  const double *enclosed = stage->current.enclosed + first - 1;
  if (shape->kind == LAM_GEOMETRY_DUCT) {
    for (int k = 0; k <= count; ++k) { /* the two ends of a ring are one face */
      const bool wraps = stage->periodic && first + k == stage->cell_count;
      const double volume = wraps ? stage->current.enclosed[-1] : enclosed[k];
      t->area[k] = lam_area_at(shape, lam_position_enclosing(shape, volume));
    }
  } else if (shape->kind == LAM_GEOMETRY_SPHERICAL) {
    find_radial_areas(true, enclosed, count, t->area);
  } else {
    find_radial_areas(false, enclosed, count, t->area);
  }
}

LAM_INLINE double area_of(const tile *t, int64_t k, lam_physics physics) {
  return lam_is_curved(physics) ? t->area[k] : 1;
}

LAM_INLINE void exchange_end(const lam_explicit_stage *stage, int side, int face, tile *t,
                             lam_physics physics) {
  if (stage->periodic) {
    stage->ends[side] = (lam_face_flux){t->face_velocity[face], t->face_pressure[face]};
  } else {
    t->face_velocity[face] = stage->ends[side].velocity;
    t->face_pressure[face] = stage->ends[side].pressure;
  }
  stage->end_areas[side] = area_of(t, face, physics);
}

/* In increments, so that a cell at rest keeps its bits. */
LAM_INLINE double blend(double start, double current, double change, double weight) {
  return start + weight * ((current - start) + change);
}

/* V_t = (A u)_m, u_t = -A p_m, E_t = -(A p u)_m. */
LAM_INLINE void update(const lam_explicit_stage *stage, int64_t first, int count, tile *t,
                       lam_physics physics) {
  const lam_particles start = stage->start;
  const lam_particles now = stage->current;
  const lam_particles next = stage->next;
  const double *p = t->face_pressure;
#pragma omp simd
  for (int64_t k = 0; k < count; ++k) {
    const int64_t i = first + k;
    const double ratio = stage->dt * stage->inverse_mass[i];
    const double left_flow = area_of(t, k, physics) * t->face_velocity[k];
    const double right_flow = area_of(t, k + 1, physics) * t->face_velocity[k + 1];
    const double force =
        0.5 * (area_of(t, k, physics) + area_of(t, k + 1, physics)) * (p[k] - p[k + 1]);
    const double work = p[k] * left_flow - p[k + 1] * right_flow;
    next.volume[i] =
        blend(start.volume[i], now.volume[i], ratio * (right_flow - left_flow), stage->weight);
    next.velocity[i] = blend(start.velocity[i], now.velocity[i], ratio * force, stage->weight);
    next.energy[i] = blend(start.energy[i], now.energy[i], ratio * work, stage->weight);
    if (lam_is_curved(physics)) {
      next.enclosed[i] =
          blend(start.enclosed[i], now.enclosed[i], stage->dt * right_flow, stage->weight);
    }
    t->density[k] = 1 / next.volume[i];
  }
}

LAM_INLINE double internal_energy(const lam_particles *cells, int64_t i) {
  return cells->energy[i] - 0.5 * lam_square(cells->velocity[i]);
}

/* See lam_tile_kernel. In a cold gas a strong shock's mass flux, not the impedance, limits the
 * step, and so does a face's approach to the centre. */
LAM_INLINE double rate_of(const lam_explicit_stage *stage, int64_t first, int64_t k, const tile *t,
                          bool admissible, lam_physics physics) {
  const int64_t i = first + k;
  const double left_area = area_of(t, k, physics);
  const double right_area = area_of(t, k + 1, physics);
  double swell = fabs(right_area * t->face_velocity[k + 1] - left_area * t->face_velocity[k]);
  if (lam_is_curved(physics)) {
    swell = lam_max(swell, lam_max(left_area, right_area) *
                               fabs(t->face_velocity[k + 1] - t->face_velocity[k]));
  }
  const double rate = lam_max(0.5 * (stage->gamma[i] + 1) * t->density[k] * swell,
                              lam_max(left_area, right_area) * stage->next.impedance[i]) *
                      stage->inverse_mass[i];
  return admissible ? rate : INFINITY;
}

/* These set pressure and impedance, and return the highest rate. */

LAM_INLINE double close_gas(const lam_explicit_stage *stage, int64_t first, int count,
                            const tile *t, lam_physics physics) {
  const lam_particles next = stage->next;
  double rate = 0;
#pragma omp simd reduction(max : rate)
  for (int64_t k = 0; k < count; ++k) {
    const int64_t i = first + k;
    const double gamma = stage->gamma[i];
    const double stiffness = next.stiffness[i];
    const double density = t->density[k];
    const double pressure = lam_gas_pressure(gamma, stiffness, density, internal_energy(&next, i));
    next.pressure[i] = pressure;
    next.impedance[i] = sqrt(density * lam_gas_modulus(gamma, stiffness, pressure));
    rate = lam_max(rate_of(stage, first, k, t, (density > 0) & (pressure + stiffness > 0), physics),
                   rate);
  }
  return rate;
}

LAM_INLINE double close_cell(const lam_explicit_stage *stage, lam_medium medium,
                             lam_law_terms terms, int64_t first, int64_t k, const tile *t,
                             bool ends_step, lam_physics physics) {
  const int64_t i = first + k;
  const lam_particles next = stage->next;
  const lam_deformation past = {stage->past.deviator[i], stage->past.plastic_strain[i],
                                stage->past.damage[i]};
  const lam_deviator deviator =
      lam_deviator_after(medium, past, stage->start.volume[i], next.volume[i]);
  const lam_response response = lam_response_at(medium, terms, past.damage, next.volume[i],
                                                internal_energy(&next, i), deviator.stress);
  double stress = response.stress;
  if (ends_step) {
    const lam_step_outcome outcome =
        lam_outcome_of(medium, past, deviator, response, stage->history->old_peak[i], false);
    stage->deformed.deviator[i] = outcome.deformation.deviator;
    stage->deformed.plastic_strain[i] = outcome.deformation.plastic_strain;
    stage->deformed.damage[i] = outcome.deformation.damage;
    stress = outcome.stress;
  }
  next.pressure[i] = stress;
  next.impedance[i] = lam_only_if(response.admissible, sqrt(t->density[k] * response.modulus));
  next.relief[i] = lam_max(response.relief, 0) + (stress - response.stress);
  next.stiffness[i] = response.modulus / stage->gamma[i] - stress;
  return rate_of(stage, first, k, t, response.admissible, physics);
}

/* Layer by layer, since each has one law. */
LAM_INLINE double close_general(const lam_explicit_stage *stage, int64_t first, int count,
                                const tile *t, bool ends_step, lam_physics physics) {
  const lam_mesh_layer *layer = stage->mesh->layers + lam_mesh_layer_of(stage->mesh, first);
  double rate = 0;
  for (int64_t from = 0; from < count; ++layer) {
    const lam_medium medium = *layer->medium;
    const int64_t rest = layer->first_cell + layer->cell_count - first;
    const int64_t to = rest < count ? rest : count;
#define CLOSE(number, name, title)                                                                 \
  if (medium.law == (number)) {                                                                    \
    _Pragma("omp simd reduction(max : rate)") for (int64_t k = from; k < to; ++k) {                \
      rate = lam_max(close_cell(stage, medium,                                                     \
                                lam_##name##_terms(medium, stage->next.volume[first + k]), first,  \
                                k, t, ends_step, physics),                                         \
                     rate);                                                                        \
    }                                                                                              \
  }
    LAM_LAWS(CLOSE)
#undef CLOSE
    from = to;
  }
  return rate;
}

LAM_INLINE double advance_cells(const lam_explicit_stage *stage, int64_t first, int count, tile *t,
                                lam_physics physics) {
  if (lam_is_general(physics)) {
    part_faces(stage, first, count, t);
  }
  if (lam_is_curved(physics)) {
    find_areas(stage, first, count, t);
  }
  if (first == 0) {
    exchange_end(stage, 0, 0, t, physics);
  }
  if (first + count == stage->cell_count) {
    exchange_end(stage, 1, count, t, physics);
  }
  update(stage, first, count, t, physics);
  if (!lam_is_general(physics)) {
    return close_gas(stage, first, count, t, physics);
  }
  return stage->history ? close_general(stage, first, count, t, true, physics)
                        : close_general(stage, first, count, t, false, physics);
}

static double run_stage(const void *shared, int64_t first, int count, bool exact) {
  const lam_explicit_stage stage = *(const lam_explicit_stage *)shared; /* no store can alias it */
  tile t;
  find_slopes(&stage, first, count, &t);
  if (lam_has_strength(stage.physics)) {
    flatten_precursors(&stage, first, count, &t);
  }
  if ((exact ? solve_weak(&stage, first, count, &t) : solve_acoustic(&stage, first, count, &t)) >
      0) {
    solve_strong(&stage, first, count, &t);
  }
  double rate = 0;
  LAM_WITH_PHYSICS(stage.physics, rate = advance_cells(&stage, first, count, &t, physics))
  if (stage.history) {
    lam_record_history(*stage.history, stage.next.pressure, stage.dt, first, count);
  }
  return rate;
}

static double exact_stage(const void *stage, int64_t first, int count) {
  return run_stage(stage, first, count, true);
}

static double acoustic_stage(const void *stage, int64_t first, int count) {
  return run_stage(stage, first, count, false);
}

const lam_explicit_kernels LAM_VARIANT(lam_explicit_kernels) = {exact_stage, acoustic_stage};

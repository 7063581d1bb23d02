/* The fields of the current frame. */
#include "material/material.h"
#include "material/stiffened_gas.h"
#include "material/stress.h"
#include "problem/slabs.h"
#include "stepping/run.h"
#include "support/sum.h"

#include <math.h>
#include <string.h>

typedef struct field_facts {
  const char *name;
  lam_field_use moving_grid;
  lam_field_use fixed_grid;
  bool on_faces;
  bool needs_substances;
} field_facts;

#define STATIC LAM_FIELD_STATIC
#define CHANGING LAM_FIELD_CHANGING

static const field_facts facts[LAM_FIELD_COUNT] = {
    [LAM_FIELD_FACE_POSITION] = {.name = "FacePosition", CHANGING, STATIC, .on_faces = true},
    [LAM_FIELD_FACE_MASS_COORDINATE] = {.name = "FaceMassCoordinate",
                                        STATIC,
                                        CHANGING,
                                        .on_faces = true},
    [LAM_FIELD_FACE_VELOCITY] = {.name = "FaceVelocity", CHANGING, CHANGING, .on_faces = true},
    [LAM_FIELD_DENSITY] = {.name = "Density", CHANGING, CHANGING},
    [LAM_FIELD_VELOCITY] = {.name = "Velocity", CHANGING, CHANGING},
    [LAM_FIELD_PRESSURE] = {.name = "Pressure", CHANGING, CHANGING},
    [LAM_FIELD_SPECIFIC_VOLUME] = {.name = "SpecificVolume", CHANGING, CHANGING},
    [LAM_FIELD_INTERNAL_ENERGY] = {.name = "InternalEnergy", CHANGING, CHANGING},
    [LAM_FIELD_TOTAL_ENERGY] = {.name = "TotalEnergy", CHANGING, CHANGING},
    [LAM_FIELD_SOUND_SPEED] = {.name = "SoundSpeed", CHANGING, CHANGING},
    [LAM_FIELD_MATERIAL] = {.name = "Material", STATIC, CHANGING},
    [LAM_FIELD_LAYER] = {.name = "Layer", STATIC, CHANGING},
    [LAM_FIELD_GAMMA] = {.name = "Gamma", STATIC, CHANGING},
    [LAM_FIELD_STIFFNESS] = {.name = "Stiffness", STATIC, CHANGING},
    [LAM_FIELD_POSITION] = {.name = "Position", CHANGING, STATIC},
    [LAM_FIELD_MASS_COORDINATE] = {.name = "MassCoordinate", STATIC, CHANGING},
    [LAM_FIELD_CELL_MASS] = {.name = "CellMass", STATIC, CHANGING},
    [LAM_FIELD_PEAK_PRESSURE] = {.name = "PeakPressure", CHANGING, CHANGING},
    [LAM_FIELD_IMPULSE] = {.name = "Impulse", CHANGING, CHANGING},
    [LAM_FIELD_VOLUME_FRACTION] = {.name = "VolumeFraction", LAM_FIELD_ABSENT, CHANGING},
    [LAM_FIELD_STRESS] = {.name = "Stress", CHANGING, CHANGING, .needs_substances = true},
    [LAM_FIELD_PLASTIC_STRAIN] = {.name = "PlasticStrain",
                                  CHANGING,
                                  CHANGING,
                                  .needs_substances = true},
    [LAM_FIELD_DAMAGE] = {.name = "Damage", CHANGING, CHANGING, .needs_substances = true},
    [LAM_FIELD_TEMPERATURE] = {.name = "Temperature", CHANGING, CHANGING, .needs_substances = true},
};

static bool is_field(lam_field field) { return (unsigned)field < LAM_FIELD_COUNT; }

const char *lam_field_name(lam_field field) { return is_field(field) ? facts[field].name : NULL; }

bool lam_field_is_on_faces(lam_field field) { return is_field(field) && facts[field].on_faces; }

bool lam_field_is_optional(lam_field field) {
  return !is_field(field) || facts[field].needs_substances ||
         facts[field].moving_grid == LAM_FIELD_ABSENT;
}

lam_field_use lam_run_field_use(const lam_run *run, lam_field field) {
  if (!is_field(field) || (facts[field].needs_substances && !run->problem->substances)) {
    return LAM_FIELD_ABSENT;
  }
  return run->stepper->type->fixed_grid ? facts[field].fixed_grid : facts[field].moving_grid;
}

static void read_cells(const lam_run *run, int64_t first, int count, lam_cell_batch *cells) {
  run->stepper->type->read(run->stepper, &run->frame->state, run->frame->clock.time, first, count,
                           cells);
}

int lam_read_batch(const lam_run *run, int64_t first, int64_t end, lam_cell_batch *cells) {
  const int count = end - first < LAM_BATCH_SIZE ? (int)(end - first) : LAM_BATCH_SIZE;
  read_cells(run, first, count, cells);
  return count;
}

/* Where the batch that starts at `first` goes; null for fields that are not wanted. */
typedef struct outputs {
  double *at[LAM_FIELD_COUNT];
} outputs;

static void copy(double *to, const double *from, int count) {
  if (to) {
    memcpy(to, from, (size_t)count * sizeof *to);
  }
}

/* Faces from the cells' sizes. Sums within a batch stay small, and `start` carries its round-off.
 */
static void accumulate(const double *sizes, int count, lam_sum *start, double *faces) {
  const double first = lam_total(start);
  double sum = 0;
  faces[0] = first;
  for (int k = 0; k < count; ++k) {
    sum += sizes[k];
    faces[k + 1] = first + sum;
  }
  lam_add(start, sum);
  faces[count] = lam_total(start);
}

static void write_coordinates(const double *faces, int count, double *face_output,
                              double *centres) {
  copy(face_output, faces, count + 1);
  for (int k = 0; centres && k < count; ++k) {
    centres[k] = 0.5 * (faces[k] + faces[k + 1]);
  }
}

/* Plain stiffened gases leave to this what follows from their pressure. */
static void complete_gas(const lam_run *run, int count, const outputs *out, lam_cell_batch *cells) {
  for (int k = 0; k < count; ++k) {
    cells->energy[k] =
        lam_gas_energy(cells->gamma[k], cells->stiffness[k], cells->volume[k], cells->pressure[k]);
  }
  const bool needs_speed = out->at[LAM_FIELD_SOUND_SPEED] && !run->stepper->type->fixed_grid;
  for (int k = 0; needs_speed && k < count; ++k) {
    cells->sound_speed[k] =
        sqrt(lam_gas_modulus(cells->gamma[k], cells->stiffness[k], cells->pressure[k]) *
             cells->volume[k]);
  }
  for (int k = 0; run->problem->substances && k < count; ++k) {
    cells->deviator[k] = cells->plastic_strain[k] = cells->damage[k] = 0;
  }
}

static void find_sound_speeds(const lam_mesh *mesh, int count, lam_cell_batch *cells) {
  for (int k = 0; k < count; ++k) {
    const lam_medium *medium = mesh->layers[(int64_t)cells->layer[k]].medium;
    const bool is_open = cells->pressure[k] <= lam_cutoff_after(medium->cutoff, cells->damage[k]);
    const double volume = cells->volume[k];
    const double modulus = lam_wave_modulus(*medium, lam_terms_at(medium, volume), cells->damage[k],
                                            volume, cells->pressure[k] + cells->deviator[k], false);
    cells->sound_speed[k] = is_open ? 0 : sqrt(fmax(modulus, 0) * volume);
  }
}

static void write_substance_fields(const lam_problem *problem, const lam_cell_batch *cells,
                                   int count, const outputs *out) {
  double *pressure = out->at[LAM_FIELD_PRESSURE];
  for (int k = 0; pressure && k < count; ++k) {
    pressure[k] += cells->deviator[k];
  }
  double *damage = out->at[LAM_FIELD_DAMAGE];
  for (int k = 0; damage && k < count; ++k) {
    damage[k] = cells->damage[k] >= LAM_CAVITATED;
  }
  double *temperature = out->at[LAM_FIELD_TEMPERATURE];
  for (int k = 0; temperature && k < count; ++k) {
    const int64_t layer = (int64_t)cells->layer[k] % problem->layer_count;
    temperature[k] = lam_temperature_at(&problem->layers[layer], &problem->substances[layer],
                                        cells->volume[k], cells->pressure[k]);
  }
}

static void write_state(const lam_cell_batch *cells, int count, const outputs *out) {
  const double *const copied[LAM_FIELD_COUNT] = {
      [LAM_FIELD_FACE_VELOCITY] = cells->face_velocity,
      [LAM_FIELD_VELOCITY] = cells->velocity,
      [LAM_FIELD_PRESSURE] = cells->pressure,
      [LAM_FIELD_SPECIFIC_VOLUME] = cells->volume,
      [LAM_FIELD_INTERNAL_ENERGY] = cells->energy,
      [LAM_FIELD_SOUND_SPEED] = cells->sound_speed,
      [LAM_FIELD_MATERIAL] = cells->material,
      [LAM_FIELD_LAYER] = cells->layer,
      [LAM_FIELD_GAMMA] = cells->gamma,
      [LAM_FIELD_STIFFNESS] = cells->stiffness,
      [LAM_FIELD_CELL_MASS] = cells->mass,
      [LAM_FIELD_PEAK_PRESSURE] = cells->peak_pressure,
      [LAM_FIELD_IMPULSE] = cells->impulse,
      [LAM_FIELD_VOLUME_FRACTION] = cells->volume_fraction,
      [LAM_FIELD_STRESS] = cells->pressure,
      [LAM_FIELD_PLASTIC_STRAIN] = cells->plastic_strain};
  for (int field = 0; field < LAM_FIELD_COUNT; ++field) {
    if (copied[field]) {
      copy(out->at[field], copied[field], count + lam_field_is_on_faces(field));
    }
  }
  double *density = out->at[LAM_FIELD_DENSITY];
  for (int k = 0; density && k < count; ++k) {
    density[k] = 1 / cells->volume[k];
  }
  double *total_energy = out->at[LAM_FIELD_TOTAL_ENERGY];
  for (int k = 0; total_energy && k < count; ++k) {
    total_energy[k] = cells->energy[k] + cells->kinetic_energy[k];
  }
}

/* Carried from batch to batch. */
typedef struct running {
  lam_sum enclosed; /* the volume within the next face */
  lam_sum mass;
  lam_sum volume;
  lam_sum momentum;
  lam_sum energy;
  double energy_scale;
} running;

static void write_batch(const lam_run *run, int64_t first, int count, const outputs *out,
                        running *sums) {
  lam_cell_batch cells;
  read_cells(run, first, count, &cells);
  const lam_mesh *mesh = run->stepper->mesh;
  if (!mesh->general) {
    complete_gas(run, count, out, &cells);
  } else if (out->at[LAM_FIELD_SOUND_SPEED]) {
    find_sound_speeds(mesh, count, &cells);
  }
  write_state(&cells, count, out);
  if (run->problem->substances) {
    write_substance_fields(run->problem, &cells, count, out);
  }

  double cell_volume[LAM_BATCH_SIZE];
  double volume = 0;
  double momentum = 0;
  double total_energy = 0;
  for (int k = 0; k < count; ++k) {
    cell_volume[k] = cells.mass[k] * cells.volume[k];
    volume += cell_volume[k];
    momentum += cells.mass[k] * cells.velocity[k];
    total_energy += cells.mass[k] * (cells.energy[k] + cells.kinetic_energy[k]);
  }
  /* A solid at rest has next to no energy, so its stiffness counts too, as a stiffened gas's does.
   */
  for (int k = 0; mesh->general && k < count; ++k) {
    sums->energy_scale += cells.mass[k] * (fabs(cells.energy[k]) + cells.kinetic_energy[k]) +
                          cell_volume[k] * cells.stiffness[k] * (cells.damage[k] == LAM_INTACT);
  }
  lam_add(&sums->volume, volume);
  lam_add(&sums->momentum, momentum);
  lam_add(&sums->energy, total_energy);

  double faces[LAM_BATCH_SIZE + 1];
  accumulate(cells.mass, count, &sums->mass, faces);
  write_coordinates(faces, count, out->at[LAM_FIELD_FACE_MASS_COORDINATE],
                    out->at[LAM_FIELD_MASS_COORDINATE]);
  const bool unmoved = run->stepper->type->fixed_grid || run->frame->clock.time == 0;
  if (!unmoved) {
    accumulate(cell_volume, count, &sums->enclosed, faces);
    for (int k = 0; mesh->shape.kind != LAM_GEOMETRY_PLANAR && k <= count; ++k) {
      faces[k] = lam_position_enclosing(&mesh->shape, faces[k]);
    }
  }
  write_coordinates(unmoved ? mesh->faces + first : faces, count, out->at[LAM_FIELD_FACE_POSITION],
                    out->at[LAM_FIELD_POSITION]);
}

static lam_totals read_frame(const lam_run *run, double *const *fields, int field_count) {
  const int64_t cell_count = run->stepper->cell_count;
  const lam_mesh *mesh = run->stepper->mesh;
  running sums = {.enclosed = {lam_volume_within(&mesh->shape, mesh->faces[0]),
                               run->frame->state.ledger.left_shift}};
  for (int64_t first = 0; first < cell_count; first += LAM_BATCH_SIZE) {
    outputs out = {0};
    for (int field = 0; field < field_count && field < LAM_FIELD_COUNT; ++field) {
      if (fields[field] && lam_run_field_use(run, field) != LAM_FIELD_ABSENT) {
        out.at[field] = fields[field] + first;
      }
    }
    const int64_t rest = cell_count - first;
    write_batch(run, first, rest < LAM_BATCH_SIZE ? (int)rest : LAM_BATCH_SIZE, &out, &sums);
  }
  return (lam_totals){lam_total(&sums.mass), lam_total(&sums.volume), lam_total(&sums.momentum),
                      lam_total(&sums.energy),
                      mesh->general ? sums.energy_scale : lam_total(&sums.energy)};
}

lam_totals lam_frame_totals(const lam_run *run) { return read_frame(run, NULL, 0); }

void lam_run_read(const lam_run *run, double *const *fields, int field_count,
                  lam_balance *balance) {
  const lam_totals now = read_frame(run, fields, fields ? field_count : 0);
  if (!balance) {
    return;
  }
  /* A wall's first blow is on the ledger at time 0, but not yet in that frame. */
  const lam_ledger ledger = run->frame->clock.time > 0 ? run->frame->state.ledger : (lam_ledger){0};
  const lam_totals *initial = &run->initial;
  /* A load can multiply the totals, and with them their round-off. */
  const double energy = fmax(initial->energy_scale, now.energy_scale);
  const bool planar = run->problem->geometry.kind == LAM_GEOMETRY_PLANAR;
  *balance = (lam_balance){
      .volume_drift = (now.volume - initial->volume - (ledger.right_shift - ledger.left_shift)) /
                      fmax(initial->volume, now.volume),
      .momentum_drift = planar ? (now.momentum - initial->momentum - ledger.momentum) /
                                     sqrt(2 * now.mass * energy)
                               : 0,
      .energy_drift = (now.energy - initial->energy - ledger.energy) / initial->energy_scale};
}

void lam_run_read_field(const lam_run *run, lam_field field, double *values) {
  double *fields[LAM_FIELD_COUNT] = {0};
  if (is_field(field)) {
    fields[field] = values;
    read_frame(run, fields, LAM_FIELD_COUNT);
  }
}

lam_cell_sample lam_run_sample(const lam_run *run, int64_t cell) {
  if (cell < 0 || cell >= run->stepper->cell_count) {
    return (lam_cell_sample){NAN, NAN, NAN, NAN, NAN};
  }
  lam_cell_batch cells;
  read_cells(run, cell, 1, &cells);
  return (lam_cell_sample){1 / cells.volume[0], cells.velocity[0], cells.pressure[0],
                           cells.peak_pressure[0], cells.impulse[0]};
}

bool lam_run_layer_has_failed(const lam_run *run, int64_t layer) {
  const lam_mesh *mesh = run->stepper->mesh;
  if (!mesh->general || layer < 0 || layer >= mesh->layer_count) {
    return false;
  }
  const int64_t end = mesh->layers[layer].first_cell + mesh->layers[layer].cell_count;
  for (int64_t first = mesh->layers[layer].first_cell; first < end; first += LAM_BATCH_SIZE) {
    lam_cell_batch cells;
    const int count = lam_read_batch(run, first, end, &cells);
    for (int k = 0; k < count; ++k) {
      if (cells.damage[k] != LAM_INTACT) {
        return true;
      }
    }
  }
  return false;
}

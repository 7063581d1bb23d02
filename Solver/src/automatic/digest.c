#include "automatic/digest.h"

#include "material/stiffened_gas.h"
#include "material/stress.h"
#include "problem/slabs.h"
#include "stepping/run.h"
#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

/* A value near 0 has no relative error, so each is measured against at least a share of its
 * natural size. A layer's amplitude: of the strongest wave, as far as that can reach the layer. */
static const double least_amplitude = 0.05;
static const double least_impulse = 0.05; /* of the amplitude times the time */
static const double least_change = 0.15;  /* of the amplitude */

/* A converging wave has no finite peak at the centre, so this share of its layer is left out. */
static const double focus_share = 0.25;

void lam_digest_release(lam_digest *digest) {
  free(digest->layers);
  free(digest->faces);
  *digest = (lam_digest){0};
}

static void add_cell(const lam_run *run, const lam_cell_batch *cells, int k, int64_t cell,
                     double focus, lam_digest *digest) {
  const lam_mesh *mesh = run->stepper->mesh;
  const int64_t index = (int64_t)cells->layer[k];
  lam_layer_digest *layer = &digest->layers[index];
  const double initial = mesh->pressure[cell];
  const double width = mesh->faces[cell + 1] - mesh->faces[cell];
  digest->change[cell] = cells->pressure[k] - initial;
  digest->layer_of[cell] = cells->layer[k];
  const lam_substance *substance = lam_substance_of(run->problem, index);
  if (mesh->faces[cell + 1] <= focus || (substance && substance->is_gap)) {
    return;
  }
  layer->peak =
      layer->width > 0 ? fmax(layer->peak, cells->peak_pressure[k]) : cells->peak_pressure[k];
  layer->has_spalled = layer->has_spalled || (mesh->general && cells->damage[k] == LAM_BROKEN);
  const double *first_face = mesh->faces + mesh->layers[index].first_cell;
  const double middle = 0.5 * (first_face[0] + first_face[mesh->layers[index].cell_count]);
  /* Each of the two cells about the middle has the weight of linear interpolation. */
  const double centre = mesh->faces[cell] + 0.5 * width;
  const double weight = fmax(1 - fabs(centre - middle) / width, 0);
  layer->middle_peak += weight * cells->peak_pressure[k];
  layer->middle_weight += weight;
  layer->impulse += width * cells->impulse[k];
  layer->width += width;
  layer->amplitude = fmax(fmax(layer->amplitude, cells->peak_pressure[k] - initial),
                          fmax(fabs(digest->change[cell]), fabs(cells->impulse[k]) / digest->time));
  layer->impedance = sqrt(mesh->density[cell] *
                          fabs(lam_gas_modulus(cells->gamma[k], cells->stiffness[k], initial)));
}

/* A wave keeps the share of its pressure that the softest layer on its way allows. */
static void spread_wave(lam_digest *digest, int64_t source, int direction) {
  const lam_layer_digest *first = &digest->layers[source];
  double share = 1;
  for (int64_t i = source; i >= 0 && i < digest->layer_count; i += direction) {
    lam_layer_digest *layer = &digest->layers[i];
    if (layer->width > 0 && layer->impedance < share * first->impedance) {
      share = layer->impedance / first->impedance;
    }
    layer->natural_amplitude = share * first->amplitude;
  }
}

bool lam_digest_create(const lam_run *run, lam_digest *digest) {
  const lam_mesh *mesh = run->stepper->mesh;
  const int64_t count = run->stepper->cell_count;
  *digest = (lam_digest){.time = run->frame_time,
                         .layer_count = lam_slab_count(run->problem),
                         .cell_count = count,
                         .faces = lam_new_doubles(3 * (size_t)count + 1)};
  digest->layers = calloc((size_t)digest->layer_count, sizeof *digest->layers);
  if (!digest->faces || !digest->layers) {
    return false;
  }
  digest->change = digest->faces + count + 1;
  digest->layer_of = digest->change + count;
  memcpy(digest->faces, mesh->faces, (size_t)(count + 1) * sizeof(double));
  const double focus = lam_has_centre(run->problem)
                           ? focus_share * mesh->faces[mesh->layers[0].cell_count]
                           : -INFINITY;
  for (int64_t first = 0; first < count; first += LAM_BATCH_SIZE) {
    lam_cell_batch cells;
    const int size = lam_read_batch(run, first, count, &cells);
    for (int k = 0; k < size; ++k) {
      add_cell(run, &cells, k, first + k, focus, digest);
    }
  }
  int64_t strongest = 0;
  for (int64_t i = 0; i < digest->layer_count; ++i) {
    lam_layer_digest *layer = &digest->layers[i];
    strongest = layer->amplitude > digest->layers[strongest].amplitude ? i : strongest;
    layer->middle_peak /= layer->middle_weight > 0 ? layer->middle_weight : 1;
    layer->impulse /= layer->width > 0 ? layer->width : 1;
  }
  spread_wave(digest, strongest, -1);
  spread_wave(digest, strongest, 1);
  return true;
}

/* The L1 distance between the coarse frame and the fine one's means over the coarse cells. The
 * ringing in a spalled layer depends on where each crack falls, and so is left out. */
static double frame_distance(const lam_digest *coarse, const lam_digest *fine, double *size) {
  double distance = 0;
  for (int64_t cell = 0, other = 0; cell < coarse->cell_count; ++cell) {
    const double left = coarse->faces[cell];
    const double right = coarse->faces[cell + 1];
    double integral = 0;
    for (;; ++other) {
      integral += fine->change[other] *
                  fmax(fmin(right, fine->faces[other + 1]) - fmax(left, fine->faces[other]), 0);
      if (fine->faces[other + 1] >= right || other == fine->cell_count - 1) {
        break;
      }
    }
    const int64_t layer = (int64_t)coarse->layer_of[cell];
    const bool rings = coarse->layers[layer].has_spalled && fine->layers[layer].has_spalled;
    distance += rings ? 0 : fabs(integral - coarse->change[cell] * (right - left));
    *size += fabs(integral);
  }
  return distance;
}

void lam_compare_digests(const lam_digest *coarse, const lam_digest *fine,
                         double differences[LAM_MEASURES]) {
  double round_off = 0;
  for (const lam_layer_digest *layer = fine->layers; layer < fine->layers + fine->layer_count;
       ++layer) {
    round_off = fmax(round_off, 1e-7 * fabs(layer->peak));
  }
  differences[LAM_MEASURE_PEAK] = differences[LAM_MEASURE_IMPULSE] = 0;
  double least_size = 0;
  for (int64_t i = 0; i < fine->layer_count; ++i) {
    const lam_layer_digest *a = &coarse->layers[i];
    const lam_layer_digest *b = &fine->layers[i];
    if (a->width == 0 || b->width == 0) {
      continue;
    }
    const double amplitude =
        fmax(b->amplitude, least_amplitude * b->natural_amplitude) + round_off + 1 / LAM_UNLIMITED;
    differences[LAM_MEASURE_PEAK] =
        fmax(differences[LAM_MEASURE_PEAK],
             fmax(fabs(a->peak - b->peak), fabs(a->middle_peak - b->middle_peak)) / amplitude);
    differences[LAM_MEASURE_IMPULSE] =
        fmax(differences[LAM_MEASURE_IMPULSE],
             fabs(a->impulse - b->impulse) /
                 fmax(fabs(b->impulse), least_impulse * amplitude * fine->time));
    least_size += least_change * amplitude * b->width;
  }
  double size = 0;
  const double distance = frame_distance(coarse, fine, &size);
  differences[LAM_MEASURE_FRAME] = distance / fmax(size, least_size);
}

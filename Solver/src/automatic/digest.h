/* What two trial runs are compared by: each layer's peak and impulse, and the last frame. */
#ifndef LAMELLA_AUTOMATIC_DIGEST_H
#define LAMELLA_AUTOMATIC_DIGEST_H

#include "lamella/run.h"

typedef struct lam_layer_digest {
  double peak;
  double middle_peak;
  double middle_weight;
  double impulse;           /* the mean over its width */
  double amplitude;         /* of the changes in its pressure */
  double natural_amplitude; /* that the strongest layer's wave would have here */
  double impedance;
  double width;
  bool has_spalled;
} lam_layer_digest;

typedef struct lam_digest {
  double time;
  int64_t layer_count;
  lam_layer_digest *layers;
  int64_t cell_count;
  double *faces;  /* at time 0 */
  double *change; /* of each cell's stress since then */
  double *layer_of;
} lam_digest;

/* Of the run's current frame. False if memory ran out. */
bool lam_digest_create(const lam_run *run, lam_digest *digest);
/* Accepts a zeroed digest. */
void lam_digest_release(lam_digest *digest);

typedef enum lam_measure {
  LAM_MEASURE_PEAK,
  LAM_MEASURE_IMPULSE,
  LAM_MEASURE_FRAME,
  LAM_MEASURES
} lam_measure;

/* The largest relative difference of each kind. */
void lam_compare_digests(const lam_digest *coarse, const lam_digest *fine,
                         double differences[LAM_MEASURES]);

#endif

/* A problem's layers and their substances, in /setup. */
#ifndef LAMELLA_STORAGE_LAYERS_IO_H
#define LAMELLA_STORAGE_LAYERS_IO_H

#include "lamella/substance.h"
#include "storage/h5.h"

typedef struct lam_stored_layers {
  int64_t count;
  lam_layer *layers;
  lam_substance *substances;
} lam_stored_layers;

lam_status lam_stored_layers_write(lam_h5_output *output, const lam_problem *problem,
                                   lam_error *error);

/* `stored` starts zeroed. The caller frees its two arrays, after a failure too. */
lam_status lam_stored_layers_read(hid_t file, lam_stored_layers *stored, lam_error *error);

#endif

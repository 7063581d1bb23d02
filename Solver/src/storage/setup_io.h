/* The group /setup: the problem and the settings. */
#ifndef LAMELLA_STORAGE_SETUP_IO_H
#define LAMELLA_STORAGE_SETUP_IO_H

#include "problem/named.h"
#include "storage/layers_io.h"

enum { LAM_SETUP_ARRAYS = 11 };

typedef struct lam_stored_setup {
  lam_setup setup;
  double *arrays[LAM_SETUP_ARRAYS]; /* which the problem borrows, as it does the layers */
  lam_stored_layers layers;
} lam_stored_setup;

/* The lowest that can hold the set-up, so that earlier releases read whatever they can solve. */
int lam_format_version_for(const lam_setup *setup);

lam_status lam_setup_write(lam_h5_output *output, lam_setup setup, lam_error *error);

/* `stored` starts zeroed, and needs releasing after a failure too. */
lam_status lam_setup_read(hid_t file, lam_stored_setup *stored, lam_error *error);
void lam_setup_release(lam_stored_setup *stored);

#endif

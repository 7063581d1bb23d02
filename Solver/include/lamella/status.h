/* How every call reports failure and progress. The library never prints or exits. */
#ifndef LAMELLA_STATUS_H
#define LAMELLA_STATUS_H

#include "lamella/version.h"

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lam_status {
  LAM_OK = 0,
  LAM_INVALID_INPUT = 1, /* refused before any work */
  LAM_OUT_OF_MEMORY = 2,
  LAM_BREAKDOWN = 3,  /* the run cannot go on; earlier times stay available */
  LAM_STEP_LIMIT = 4, /* the time asked for needs more than max_steps */
  LAM_CANCELLED = 5,  /* by the progress callback; the call may be repeated */
  LAM_FILE_ERROR = 6
} lam_status;

enum { LAM_MESSAGE_SIZE = 768 };

/* Filled when a call fails and untouched otherwise. Every call accepts a null lam_error. */
typedef struct lam_error {
  lam_status status;
  char message[LAM_MESSAGE_SIZE];
} lam_error;

/* `report` gets the fraction done, on the calling thread, and returns false to cancel. */
typedef struct lam_progress {
  bool (*report)(double fraction, void *context);
  void *context;
} lam_progress;

#ifdef __cplusplus
}
#endif
#endif

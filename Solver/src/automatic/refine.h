/* Choosing an automatic mesh: trial runs on ever finer meshes, until two agree. */
#ifndef LAMELLA_AUTOMATIC_REFINE_H
#define LAMELLA_AUTOMATIC_REFINE_H

#include "lamella/run.h"

/* Hands over the last trial, at time 0 but with its checkpoints. The set-up has been checked. */
lam_status lam_refine(const lam_problem *problem, const lam_settings *settings,
                      const lam_progress *progress, lam_run **run, lam_error *error);

#endif

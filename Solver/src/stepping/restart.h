/* What a run needs to go on with the same bits: named numbers and named arrays. They describe the
 * last whole step at or before the current frame. Stored files hold them, so names must not change.
 */
#ifndef LAMELLA_STEPPING_RESTART_H
#define LAMELLA_STEPPING_RESTART_H

#include "lamella/run.h"

int lam_restart_number_count(void);
const char *lam_restart_number_name(int number);
void lam_restart_get_numbers(const lam_run *run, double *numbers);
/* What stands for a number that an earlier release did not store, given a run at time 0. */
void lam_restart_default_numbers(const lam_run *run, double *numbers);

/* Each array has cell count + 1 values. */
int lam_restart_array_count(const lam_run *run);
const char *lam_restart_array_name(const lam_run *run, int array);
void lam_restart_get_array(lam_run *run, int array, double *values);

typedef lam_status (*lam_restart_reader)(const char *name, double *values, void *context,
                                         lam_error *error);

/* Moves a run of the same problem and settings to the stored step, and makes that current.
 * Refuses numbers or a state that no run can have reached, and then returns to time 0. */
lam_status lam_restart_resume(lam_run *run, const double *numbers, lam_restart_reader read_array,
                              void *context, lam_error *error);

#endif

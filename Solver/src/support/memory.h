#ifndef LAMELLA_SUPPORT_MEMORY_H
#define LAMELLA_SUPPORT_MEMORY_H

#include "lamella/status.h"

#include <stddef.h>
#include <stdint.h>

/* Zeroed doubles on a 64-byte boundary, or null. Release them with free(). */
double *lam_new_doubles(size_t count);
/* The same, but not zeroed. */
double *lam_reserve_doubles(size_t count);

/* The least of the physical memory, the limit of a batch job or a container, and the process's
 * limit on its address space. */
double lam_installed_bytes(void);

/* The lowest memory limit of the control groups that the file `membership` lists, and of those
 * above them, in the file system mounted at `root`. Infinity if there is none. */
double lam_cgroup_bytes(const char *membership, const char *root);

#define LAM_NO_MEMORY(error, cell_count)                                                           \
  LAM_FAIL(error, LAM_OUT_OF_MEMORY,                                                               \
           "There is not enough memory for %lld cells; lower NumberOfCells.",                      \
           (long long)(cell_count))

#endif

/* What the ways of making a line share. */
#ifndef LAMELLA_REMAP_LINE_H
#define LAMELLA_REMAP_LINE_H

#include "lamella/remap.h"

/* Zeroed faces and values. After a failure the line is empty. */
lam_status lam_line_allocate(int64_t cell_count, int array_count, lam_line *line, lam_error *error);

bool lam_all_finite(const double *values, int count);

#endif

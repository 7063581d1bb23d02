/* The time that a table states in words: "# time = 0.25", "at t = 2 ms", "SOLUTIONTIME=0.1". */
#ifndef LAMELLA_TABLE_STATED_TIME_H
#define LAMELLA_TABLE_STATED_TIME_H

#include "text/text.h"

/* The time is in seconds if it has a unit. Each gives NaN for none. */
double lam_time_in_line(lam_span line);
double lam_time_above_rows(lam_span text);

#endif

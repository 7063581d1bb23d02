/* A problem that owns its arrays. */
#ifndef LAMELLA_PROBLEM_COPY_H
#define LAMELLA_PROBLEM_COPY_H

#include "lamella/problem.h"

/* One allocation, released with free(), or null. Arrays that the problem does not use are left
 * out, and a centre becomes a wall. The problem has been checked. */
lam_problem *lam_problem_copy(const lam_problem *problem);

#endif

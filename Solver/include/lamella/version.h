/* The library's release. The build reads its own version from here. */
#ifndef LAMELLA_VERSION_H
#define LAMELLA_VERSION_H

#define LAM_VERSION_MAJOR 1
#define LAM_VERSION_MINOR 1
#define LAM_VERSION_PATCH 0

/* For comparisons, as in `#if LAM_VERSION >= 10100`. Release 1.0 leaves it undefined. */
#define LAM_VERSION (10000 * LAM_VERSION_MAJOR + 100 * LAM_VERSION_MINOR + LAM_VERSION_PATCH)

#endif

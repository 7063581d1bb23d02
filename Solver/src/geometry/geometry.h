/* How area and enclosed volume depend on position. Volumes are whole: of the full sphere, of the
 * full cylinder per length, and of a planar stack per area. */
#ifndef LAMELLA_GEOMETRY_GEOMETRY_H
#define LAMELLA_GEOMETRY_GEOMETRY_H

#include "lamella/problem.h"
#include "support/functions.h"

lam_status lam_geometry_check(const lam_problem *problem, lam_error *error);

static inline bool lam_is_radial(lam_geometry_kind kind) {
  return kind == LAM_GEOMETRY_CYLINDRICAL || kind == LAM_GEOMETRY_SPHERICAL;
}

/* Whether the left end is at radius 0, where it is a wall whatever its boundary says. */
bool lam_has_centre(const lam_problem *problem);

/* A geometry, ready for use. */
typedef struct lam_shape {
  lam_geometry_kind kind;
  /* Of a duct: its table, with the volume enclosed up to each row. */
  int64_t row_count;
  double *positions;
  double *areas;
  double *volumes;
  /* Of a periodic duct, the stretch that repeats. Otherwise its length is 0. */
  double ring_start;
  double ring_length;
  double ring_start_volume;
  double ring_volume;
} lam_shape;

/* The problem has been checked. False if memory ran out. */
bool lam_shape_create(const lam_problem *problem, lam_shape *shape);
/* Accepts a zeroed shape. */
void lam_shape_release(lam_shape *shape);

double lam_area_at(const lam_shape *shape, double position);
/* From the centre, from position 0 or from a duct's first row. */
double lam_volume_within(const lam_shape *shape, double position);
double lam_position_enclosing(const lam_shape *shape, double volume);
/* Keeps its digits however thin the shell. */
double lam_shell_volume(const lam_shape *shape, double left, double width);

/* A' / (2 A): the rate at which a wave that runs to the right decays with distance. */
double lam_spreading_at(const lam_shape *shape, double position);

/* The same for cylinders and spheres, in a form that vectorises. */

LAM_INLINE double lam_radius_enclosing(bool spherical, double volume) {
  const double positive = lam_max(volume, 0);
  return spherical ? lam_cube_root(positive * (0.75 * M_1_PI)) : sqrt(positive * M_1_PI);
}

LAM_INLINE double lam_radial_area(bool spherical, double radius) {
  return spherical ? 4 * M_PI * radius * radius : 2 * M_PI * radius;
}

#endif

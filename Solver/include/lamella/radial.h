/* Reducing 2D and 3D meshes to a line along the radius, and the volumes of curved lines. */
#ifndef LAMELLA_RADIAL_H
#define LAMELLA_RADIAL_H

#include "lamella/remap.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The radius is the distance from `center` in the coordinates that count: all three about a point,
 * and two about an axis. */
typedef struct lam_radius {
  double center[3];
  bool counts[3];
} lam_radius;

double lam_radius_at(const lam_radius *radius, const double point[3]);

/* The outward part of a vector at a point; 0 at the centre. */
double lam_radial_part(const lam_radius *radius, const double point[3], const double vector[3]);

typedef void lam_piece_sink(const lam_piece *piece, void *context);

/* Each gives `sink` the pieces of one cell along the radius; their measures add up to `measure`.
 * A cell near the centre is first split until the radius is nearly linear in each part. */
void lam_radial_simplex(const lam_radius *radius, int corner_count, const double *corners,
                        double measure, lam_piece_sink *sink, void *context);
void lam_radial_box(const lam_radius *radius, const double low[3], const double high[3],
                    double measure, lam_piece_sink *sink, void *context);

/* The mean distance of a rectangle from an axis in its plane, which `ring` counts alone. */
double lam_ring_distance(const lam_radius *ring, const double low[3], const double high[3]);

/* The pieces of the ring that a triangle sweeps about an axis, from its corners' distances. */
void lam_ring_pieces(const lam_piece *triangle, const double distances[3], lam_piece_sink *sink,
                     void *context);

/* As lam_line_from_pieces, but with shells about half as thick as the pieces in them. */
lam_status lam_line_from_shells(int64_t count, const lam_piece *pieces, int array_count,
                                const double *values, lam_line *line, lam_error *error);

/* The cross-section along a line. It is |x|^power, or else `areas` between `faces`. */
typedef struct lam_cross_section {
  int power;
  int64_t cell_count; /* 0 without areas; beyond the faces, the first and last hold */
  const double *faces;
  const double *areas;
} lam_cross_section;

/* Replaces increasing positions by the volume up to each, so that lam_remap weights by volume. */
void lam_positions_to_volumes(const lam_cross_section *section, int64_t count, double *positions);

#ifdef __cplusplus
}
#endif
#endif

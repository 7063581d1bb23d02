#include "geometry/geometry.h"

#include "problem/slabs.h"
#include "support/error.h"
#include "support/search.h"

#include <inttypes.h>
#include <stdlib.h>

bool lam_has_centre(const lam_problem *problem) {
  return lam_is_radial(problem->geometry.kind) && lam_left_edge(problem) == 0;
}

static lam_status check_area_table(const lam_geometry *geometry, lam_error *error) {
  if (geometry->row_count == 0 || !geometry->rows) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Geometry is Duct, but AreaTable is empty; give positions and areas.");
  }
  LAM_TRY(lam_check_count("The number of rows in AreaTable", geometry->row_count, 1,
                          LAM_MAX_TABLE_ROWS, error));
  const double largest = LAM_MAX_MAGNITUDE;
  for (int64_t k = 0; k < geometry->row_count; ++k) {
    const double *row = geometry->rows + 2 * k;
    lam_error cause;
    if (lam_check_number("the position", row[0], -largest, largest, &cause) != LAM_OK ||
        lam_check_number("the area", row[1], 1 / largest, largest, &cause) != LAM_OK) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "AreaTable, row %" PRId64 ": %s", k + 1,
                      cause.message);
    }
    if (k > 0 && row[0] < row[-2]) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "AreaTable, row %" PRId64
                      ": position %.10g follows %.10g; positions must not decrease.",
                      k + 1, row[0], row[-2]);
    }
  }
  return LAM_OK;
}

lam_status lam_geometry_check(const lam_problem *problem, lam_error *error) {
  const lam_geometry_kind kind = problem->geometry.kind;
  LAM_TRY(lam_check_count("Geometry", kind, LAM_GEOMETRY_PLANAR, LAM_GEOMETRY_DUCT, error));
  if (kind == LAM_GEOMETRY_DUCT) {
    return check_area_table(&problem->geometry, error);
  }
  if (lam_is_radial(kind) && lam_left_edge(problem) < 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "The left end is at %.10g, but in a cylinder or sphere it is the inner radius, "
                    "which cannot be negative.",
                    lam_left_edge(problem));
  }
  if (lam_is_radial(kind) && problem->right.kind == LAM_BOUNDARY_PERIODIC) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "The boundaries are Periodic, but the ends of a cylinder or sphere differ in "
                    "area and cannot be joined.");
  }
  return LAM_OK;
}

bool lam_shape_create(const lam_problem *problem, lam_shape *shape) {
  const lam_geometry *geometry = &problem->geometry;
  *shape = (lam_shape){.kind = geometry->kind};
  if (geometry->kind != LAM_GEOMETRY_DUCT) {
    return true;
  }
  const int64_t count = shape->row_count = geometry->row_count;
  shape->positions = calloc(3 * (size_t)count, sizeof(double));
  if (!shape->positions) {
    return false;
  }
  shape->areas = shape->positions + count;
  shape->volumes = shape->areas + count;
  for (int64_t k = 0; k < count; ++k) {
    const double *row = geometry->rows + 2 * k;
    shape->positions[k] = row[0];
    shape->areas[k] = row[1];
    shape->volumes[k] =
        k > 0 ? shape->volumes[k - 1] + 0.5 * (row[1] + row[-1]) * (row[0] - row[-2]) : 0;
  }
  if (problem->left.kind == LAM_BOUNDARY_PERIODIC) {
    const double length = lam_total_width(problem);
    shape->ring_start = lam_left_edge(problem);
    shape->ring_start_volume = lam_volume_within(shape, shape->ring_start);
    shape->ring_volume = lam_shell_volume(shape, shape->ring_start, length);
    shape->ring_length = length;
  }
  return true;
}

void lam_shape_release(lam_shape *shape) {
  free(shape->positions);
  *shape = (lam_shape){0};
}

/* The part of a duct in which the area is area + slope (x - position). */
typedef struct segment {
  double position;
  double area;
  double slope;
  double volume;
} segment;

/* `keys` are the table's positions or its volumes. */
static segment segment_at(const lam_shape *shape, const double *keys, double key) {
  const int64_t k = lam_last_at_or_before(keys, shape->row_count, key);
  const bool inside = key >= keys[0] && k < shape->row_count - 1;
  const double *x = shape->positions + k;
  const double *area = shape->areas + k;
  return (segment){x[0], area[0], inside ? (area[1] - area[0]) / (x[1] - x[0]) : 0,
                   shape->volumes[k]};
}

/* Brings a position of a periodic duct into its first turn, and counts the turns. */
static double turns_to(const lam_shape *shape, double *position) {
  const double turns =
      shape->ring_length > 0 ? floor((*position - shape->ring_start) / shape->ring_length) : 0;
  *position -= turns * shape->ring_length;
  return turns;
}

double lam_area_at(const lam_shape *shape, double position) {
  if (shape->kind == LAM_GEOMETRY_PLANAR) {
    return 1;
  }
  if (shape->kind != LAM_GEOMETRY_DUCT) {
    return lam_radial_area(shape->kind == LAM_GEOMETRY_SPHERICAL, fmax(position, 0));
  }
  turns_to(shape, &position);
  const segment part = segment_at(shape, shape->positions, position);
  return part.area + part.slope * (position - part.position);
}

double lam_spreading_at(const lam_shape *shape, double position) {
  if (shape->kind == LAM_GEOMETRY_PLANAR) {
    return 0;
  }
  if (shape->kind != LAM_GEOMETRY_DUCT) {
    return (shape->kind == LAM_GEOMETRY_SPHERICAL ? 1 : 0.5) / position;
  }
  return 0.5 * segment_at(shape, shape->positions, position).slope / lam_area_at(shape, position);
}

double lam_volume_within(const lam_shape *shape, double position) {
  if (shape->kind != LAM_GEOMETRY_DUCT) {
    return lam_shell_volume(shape, 0, position);
  }
  const double turns = turns_to(shape, &position);
  const segment part = segment_at(shape, shape->positions, position);
  const double distance = position - part.position;
  return turns * shape->ring_volume + part.volume +
         distance * (part.area + 0.5 * part.slope * distance);
}

double lam_position_enclosing(const lam_shape *shape, double volume) {
  if (shape->kind == LAM_GEOMETRY_PLANAR) {
    return volume;
  }
  if (shape->kind != LAM_GEOMETRY_DUCT) {
    return lam_radius_enclosing(shape->kind == LAM_GEOMETRY_SPHERICAL, volume);
  }
  const double turns =
      shape->ring_length > 0 ? floor((volume - shape->ring_start_volume) / shape->ring_volume) : 0;
  volume -= turns * shape->ring_volume;
  const segment part = segment_at(shape, shape->volumes, volume);
  const double rest = volume - part.volume;
  const double area = sqrt(fmax(part.area * part.area + 2 * part.slope * rest, 0));
  return turns * shape->ring_length + part.position + 2 * rest / (part.area + area);
}

static double duct_shell_volume(const lam_shape *shape, double left, double width) {
  const double *x = shape->positions;
  const double right = left + width;
  if ((left < x[0]) == (right < x[0]) && lam_last_at_or_before(x, shape->row_count, left) ==
                                             lam_last_at_or_before(x, shape->row_count, right)) {
    return width * lam_area_at(shape, left + 0.5 * width);
  }
  return lam_volume_within(shape, right) - lam_volume_within(shape, left);
}

double lam_shell_volume(const lam_shape *shape, double left, double width) {
  switch (shape->kind) {
  case LAM_GEOMETRY_CYLINDRICAL:
    return M_PI * width * (2 * left + width);
  case LAM_GEOMETRY_SPHERICAL:
    return 4 * M_PI * width * (left * (left + width) + width * width / 3);
  case LAM_GEOMETRY_DUCT:
    return duct_shell_volume(shape, left, width);
  default:
    return width;
  }
}

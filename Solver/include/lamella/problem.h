/* The physical problem. Any consistent units work. A zeroed field means "none". */
#ifndef LAMELLA_PROBLEM_H
#define LAMELLA_PROBLEM_H

#include "lamella/status.h"

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LAM_MAX_LAYERS 1000000
#define LAM_MAX_CELLS 50000000
#define LAM_MAX_TABLE_ROWS 1000000
/* Inputs lie within this factor of 1, so that no product of them overflows. */
#define LAM_MAX_MAGNITUDE 1e30

/* A uniform slab of stiffened gas: e = (p + gamma Pi) / ((gamma - 1) density). */
typedef struct lam_layer {
  double width;
  double density;
  double velocity;
  double pressure;
  double gamma;
  double stiffness; /* Pi */
} lam_layer;

/* An initial state given cell by cell. Each run of equal gamma and Pi is one layer. */
typedef struct lam_profile {
  int64_t cell_count;
  const double *faces; /* cell_count + 1 increasing positions */
  const double *density;
  const double *velocity;
  const double *pressure;
  const double *gamma;
  const double *stiffness;
} lam_profile;

typedef enum lam_pulse_shape {
  LAM_PULSE_NONE = 0,
  LAM_PULSE_COSINE = 1,  /* cos^2(pi (x - center) / width) within width / 2 of the center */
  LAM_PULSE_GAUSSIAN = 2 /* exp(-((x - center) / width)^2) */
} lam_pulse_shape;

/* Adds amplitude times the shape to the initial pressure. */
typedef struct lam_pulse {
  lam_pulse_shape shape;
  double center;
  double width;
  double amplitude;
} lam_pulse;

typedef enum lam_signal_kind {
  LAM_SIGNAL_CONSTANT = 0, /* value */
  LAM_SIGNAL_SINE = 1,     /* value + amplitude sin(2 pi frequency t + phase) */
  LAM_SIGNAL_TABLE = 2     /* linear between rows, constant before the first and after the last */
} lam_signal_kind;

/* A function of time. */
typedef struct lam_signal {
  lam_signal_kind kind;
  double value;
  double amplitude;
  double frequency;
  double phase; /* radians */
  int64_t row_count;
  const double *rows; /* time, value, time, value, ... with increasing times */
} lam_signal;

typedef enum lam_boundary_kind {
  LAM_BOUNDARY_WALL = 0,
  LAM_BOUNDARY_OPEN = 1,     /* the initial state at that end continues without end */
  LAM_BOUNDARY_PERIODIC = 2, /* both ends or neither */
  LAM_BOUNDARY_VELOCITY = 3, /* a piston that follows the signal */
  LAM_BOUNDARY_PRESSURE = 4  /* a load or free surface that follows the signal */
} lam_boundary_kind;

typedef struct lam_boundary {
  lam_boundary_kind kind;
  lam_signal signal;
} lam_boundary;

typedef struct lam_substance lam_substance; /* see substance.h */

typedef enum lam_geometry_kind {
  LAM_GEOMETRY_PLANAR = 0,
  LAM_GEOMETRY_CYLINDRICAL = 1, /* x is the radius, and an end at 0 is the centre */
  LAM_GEOMETRY_SPHERICAL = 2,
  LAM_GEOMETRY_DUCT = 3
} lam_geometry_kind;

typedef struct lam_geometry {
  lam_geometry_kind kind;
  /* Of a duct: position, area, position, area, ... The area is linear between rows, and constant
   * beyond them. Two rows at one position make a sudden change. */
  int64_t row_count;
  const double *rows;
} lam_geometry;

/* The cells that LAM_MESH_AUTOMATIC has chosen. A problem that has them is solved on them. */
typedef struct lam_spacing {
  int64_t cell_count;
  const double *widths;      /* within a layer only their proportions count */
  const double *layer_cells; /* a whole number for each layer, repeats included */
  double estimated_error;    /* as lam_settings.accuracy; 1 if no two meshes could be compared */
  double layer_error;        /* the same for peaks and impulses alone */
} lam_spacing;

/* Either layers or a profile. The problem borrows its arrays; a run takes its own copy. */
typedef struct lam_problem {
  double origin; /* left edge of the first layer */
  int64_t layer_count;
  const lam_layer *layers;
  int64_t repeat;      /* copies of the layers, at least 1 */
  lam_profile profile; /* replaces the four fields above when its cell_count is not 0 */
  lam_pulse pulse;
  lam_boundary left;
  lam_boundary right;
  const lam_substance *substances; /* null, or one for each of `layers` */
  lam_geometry geometry;
  lam_spacing spacing;
  bool in_si_units; /* a label; it changes no result */
} lam_problem;

lam_status lam_problem_check(const lam_problem *problem, lam_error *error);

/* Checks one layer. `label` starts the message, for example "Line 3". */
lam_status lam_layer_check(const lam_layer *layer, const char *label, lam_error *error);

double lam_signal_at(const lam_signal *signal, double time);

#ifdef __cplusplus
}
#endif
#endif

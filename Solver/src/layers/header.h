/* The header of a layers file: its separator, and the place and unit of each column. */
#ifndef LAMELLA_LAYERS_HEADER_H
#define LAMELLA_LAYERS_HEADER_H

#include "text/csv.h"
#include "text/units.h"

typedef enum lam_column {
  LAM_COLUMN_WIDTH,
  LAM_COLUMN_DENSITY,
  LAM_COLUMN_VELOCITY,
  LAM_COLUMN_PRESSURE,
  LAM_COLUMN_GAMMA,
  LAM_COLUMN_STIFFNESS,
  LAM_COLUMN_MATERIAL, /* the first that holds no number */
  LAM_COLUMN_COUNT
} lam_column;

typedef struct lam_header {
  lam_csv_row row;
  int place[LAM_COLUMN_COUNT]; /* -1 for a column that the file lacks */
  lam_unit unit[LAM_COLUMN_COUNT];
  bool unknown[LAM_CSV_COLUMNS]; /* neither one of ours nor plainly a label */
} lam_header;

const char *lam_column_name(lam_column column);

/* Leaves `body` at the first line after the header and its units. */
lam_status lam_header_find(lam_span text, lam_header *header, lam_csv *body, lam_error *error);

#endif

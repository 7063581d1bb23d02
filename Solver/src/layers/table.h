/* A table of layers: which column holds what, and the numbers that each row gives. */
#ifndef LAMELLA_LAYERS_TABLE_H
#define LAMELLA_LAYERS_TABLE_H

#include "layers/quantity.h"
#include "layers/sheet.h"

/* Columns are numbered as the quantities, and then these. */
enum {
  LAM_COLUMN_START = LAM_QUANTITY_COUNT,
  LAM_COLUMN_END,
  LAM_COLUMN_MATERIAL,
  LAM_COLUMN_COUNT
};

typedef struct lam_layer_table {
  lam_sheet sheet;
  bool gases_only;               /* it knows the members of lam_layer and the temperature */
  int place[LAM_COLUMN_COUNT];   /* -1 for a column that the file lacks */
  bool unknown[LAM_CSV_COLUMNS]; /* neither one of ours nor plainly a label */
  bool titled_speed;             /* the velocity's column is called "speed" */
  int64_t row_count;
  /* Of a table that gives positions: where the first row starts, and where the last one read ends.
   */
  double origin;
  double position;
  bool has_position;
} lam_layer_table;

typedef struct lam_layer_row {
  long line;
  lam_span material;
  lam_given given;
} lam_layer_row;

/* Reads the header and surveys the rows. `table` starts zeroed, and borrows the text. */
lam_status lam_layer_table_open(lam_span text, bool gases_only, int64_t most_rows,
                                lam_layer_table *table, lam_error *error);

/* Call it row_count times. */
lam_status lam_layer_table_next(lam_layer_table *table, lam_layer_row *row, lam_error *error);

#endif

/* Where a table's rows begin and how they are divided, judged from its first lines. */
#ifndef LAMELLA_TABLE_LAYOUT_H
#define LAMELLA_TABLE_LAYOUT_H

#include "table/lines.h"

typedef struct lam_table_layout {
  long score;       /* higher for more numbers in regular rows; 0 if there are none */
  int cell_count;   /* of a usual row */
  int filled_count; /* the same, less the columns at its end that are always empty */
  bool is_text[LAM_CSV_COLUMNS];
  char mark;         /* the decimal mark; 0 if no cell shows it */
  lam_span preamble; /* all that precedes the rows */
  lam_csv body;
} lam_table_layout;

lam_table_layout lam_table_layout_with(char separator, lam_span text);

#endif

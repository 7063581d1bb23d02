/* The names of a table's columns, from the lines above its rows. */
#ifndef LAMELLA_TABLE_NAMES_H
#define LAMELLA_TABLE_NAMES_H

#include "lamella/table.h"
#include "table/layout.h"

typedef struct lam_table_names {
  int count; /* 0 without a header */
  long line;
  lam_span names[LAM_CSV_COLUMNS];
  lam_span units[LAM_CSV_COLUMNS]; /* from a row of their own; empty otherwise */
} lam_table_names;

/* `given`, unless empty, takes the place of the header. Doubts go to the table's notes. */
lam_status lam_find_names(const lam_table_layout *layout, lam_span given, lam_table_names *names,
                          lam_table *table, lam_error *error);

/* Adds a line to the notes, if it fits. */
void lam_table_note(lam_table *table, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif

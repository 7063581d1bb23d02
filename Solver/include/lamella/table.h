/* Columns of numbers as other codes and instruments write them. See docs/tables.md. */
#ifndef LAMELLA_TABLE_H
#define LAMELLA_TABLE_H

#include "lamella/status.h"

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LAM_MAX_TABLE_BYTES 500000000
#define LAM_MAX_TABLE_CELLS 100000000

typedef struct lam_table_column {
  char *name;     /* unique, with its unit; "Field 0" and so on in a file without a header */
  double *values; /* as written, and NaN in empty cells; null in a column of text */
  char **words;   /* null in a column of numbers */
} lam_table_column;

typedef struct lam_table {
  int64_t row_count;
  int column_count;
  lam_table_column *columns;
  double time;                  /* stated above the rows; NaN if it is not */
  char notes[LAM_MESSAGE_SIZE]; /* what was left out or is in doubt, one line each */
  bool is_ragged;               /* it was refused since its lines differ in their number of cells */
} lam_table;

/* `names`, unless null or empty, replaces the header: "x (mm), rho, p". After a failure the table
 * is empty, and the message names the file, the line and the cause. */
lam_status lam_table_read(const char *path, const char *names, lam_table *table, lam_error *error);

/* The same for a file's bytes. */
lam_status lam_table_parse(const void *bytes, size_t size, const char *names, lam_table *table,
                           lam_error *error);

/* The table's time alone, from the start of its file. */
lam_status lam_table_read_time(const char *path, double *time, lam_error *error);

/* Accepts a zeroed table, and leaves one. */
void lam_table_release(lam_table *table);

/* The parts of a column's name, such as "3:p (bar)", "x / mm" or "t_us". */
typedef struct lam_title {
  char quantity[128]; /* without its number and its unit */
  char unit[64];      /* as written; in brackets it may be any remark */
  bool in_brackets;
  const char *si_unit; /* "Pa", "m/s" and so on; null unless the unit is known */
  double scale;        /* in SI, a value is scale * value + offset */
  double offset;
} lam_title;

lam_title lam_title_of(const char *name);

#ifdef __cplusplus
}
#endif
#endif

/* What tables of layers and of cases share, as spreadsheets save them: lines above the header,
 * units in titles, a row of units, a row of totals, and either decimal mark. */
#ifndef LAMELLA_LAYERS_SHEET_H
#define LAMELLA_LAYERS_SHEET_H

#include "layers/amount.h"
#include "text/csv.h"

enum { LAM_SEARCHED_LINES = 200 };

/* A column that holds numbers. */
typedef struct lam_number_column {
  const char *name; /* null for any other column */
  lam_dimension dimension;
  lam_word spelling; /* of the unit that its title gives; may be empty */
  lam_unit unit;
} lam_number_column;

typedef struct lam_sheet {
  lam_csv_row header;
  lam_csv body;
  lam_number_column columns[LAM_CSV_COLUMNS];
  bool takes_both_marks; /* in different cells, which then settle nothing for the others */
  bool has_both_marks;
  char mark;      /* the decimal mark; 0 while no cell has shown it */
  long mark_line; /* 0 where it is only presumed */
  /* The last columns that were seen with a unit other than SI, and with a number but no unit. */
  const lam_number_column *converted;
  const lam_number_column *bare;
  lam_word converted_unit;
} lam_sheet;

/* Tries each of `separators` on the first lines. Leaves the body at the line after the header. */
bool lam_sheet_find_header(lam_span text, const char *separators,
                           bool (*is_header)(const lam_csv_row *row, const void *context),
                           const void *context, lam_sheet *sheet);

/* Splits "width (mm)", "width [mm]", "width / mm" or "width_mm", and returns the name.
 * `dimension_of` gives LAM_DIMENSION_COUNT for a name that it does not know. */
lam_span lam_split_title(lam_span title,
                         lam_dimension (*dimension_of)(lam_span name, const void *context),
                         const void *context, lam_word *unit);

/* Whether the title plainly names a column of labels or remarks. */
bool lam_is_label_title(lam_span title, int place);

/* Once the columns have their names and spellings: reads a row of units, and checks the units. */
lam_status lam_sheet_settle_units(lam_sheet *sheet, lam_error *error);

/* The next row of `csv`, which is the body or a copy of it. At the end, the row's count is 0. */
lam_status lam_sheet_next_row(const lam_sheet *sheet, lam_csv *csv, lam_csv_row *row,
                              lam_error *error);

/* A first pass shows every row to the one, and then calls the other. It settles the decimal mark,
 * and refuses numbers without a unit beside numbers that are converted. */
lam_status lam_sheet_survey_row(lam_sheet *sheet, const lam_csv_row *row, lam_error *error);
lam_status lam_sheet_end_survey(lam_sheet *sheet, lam_error *error);

/* In SI, if it has a unit. The message names the line. */
lam_status lam_sheet_read(const lam_sheet *sheet, const lam_csv_row *row, int place, double *value,
                          lam_error *error);

/* Whether neither the cell nor its column has a unit. */
bool lam_sheet_is_bare(const lam_sheet *sheet, const lam_csv_row *row, int place);

#endif

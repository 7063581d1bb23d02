/* The lines of a table, and the cells in them. */
#ifndef LAMELLA_TABLE_LINES_H
#define LAMELLA_TABLE_LINES_H

#include "text/csv.h"

typedef struct lam_text_line {
  lam_span text; /* of a comment, what follows its mark */
  long number;
  bool is_comment;
} lam_text_line;

/* Passes over blank and ruled lines. False at the end of the text. */
bool lam_next_line(lam_csv *text, lam_text_line *line);

/* Leaves out a remark at the end of the line. */
lam_status lam_split_line(const lam_text_line *line, char separator, lam_csv_row *row,
                          lam_error *error);

/* A numeral with that decimal mark, or one of the ways of writing NaN and infinity. */
bool lam_read_cell(lam_span cell, char mark, double *value);

/* With either mark. */
bool lam_is_number(lam_span cell);

/* Removes the lower-case `word` from the start of the span, if it is there in any case. */
bool lam_take_any_case(lam_span *span, const char *word);

static inline lam_span lam_span_after(lam_span span, size_t count) {
  return (lam_span){span.start + count, span.size - count};
}

static inline bool lam_is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool lam_is_blank(char c) { return c == ' ' || c == '\t'; }

#endif

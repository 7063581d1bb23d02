#include "table/lines.h"

#include "text/numeral.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool take_spreadsheet_error(lam_span *text) {
  static const char *const errors[] = {"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",
                                       "#NUM!", "#NAME?",  "#NULL!"};
  for (size_t i = 0; i < sizeof errors / sizeof *errors; ++i) {
    if (lam_take(text, errors[i])) {
      return true;
    }
  }
  return false;
}

/* Those of shells, MATLAB, Fortran, C++ and Grace. */
static bool take_comment_marks(lam_span *line) {
  lam_span probe = *line;
  if (take_spreadsheet_error(&probe)) {
    return false;
  }
  const size_t size = line->size;
  while (lam_take(line, "#") || lam_take(line, "%") || lam_take(line, "!") ||
         lam_take(line, "//") || lam_take(line, "@")) {
  }
  return line->size < size;
}

/* Such as "------ ---" under a header. */
static bool is_rule(lam_span line) {
  size_t size = 0;
  while (size < line.size && strchr("-=_+|: \t", line.start[size])) {
    ++size;
  }
  return size == line.size && size >= 3 && line.start[1] != ' ' && line.start[1] != '\t';
}

bool lam_next_line(lam_csv *text, lam_text_line *line) {
  while (text->rest.size > 0) {
    lam_span whole = {text->rest.start, 0};
    while (whole.size < text->rest.size && whole.start[whole.size] != '\n' &&
           whole.start[whole.size] != '\r') {
      ++whole.size;
    }
    line->number = text->line;
    text->rest = lam_span_after(text->rest, whole.size);
    lam_csv_skip_line(text);
    lam_span trimmed = lam_trim(whole);
    line->is_comment = take_comment_marks(&trimmed);
    line->text = line->is_comment ? lam_trim(trimmed) : whole;
    /* Ctrl-Z ends the text files of some old instruments. */
    if (trimmed.size > 0 && trimmed.start[0] != '\x1A' && !is_rule(trimmed)) {
      return true;
    }
  }
  return false;
}

static lam_span without_remark(lam_span line) {
  bool quoted = false;
  for (size_t i = 0; i + 1 < line.size; ++i) {
    const char c = line.start[i];
    quoted ^= c == '"';
    if ((c == '#' || c == '!') && !quoted && i > 0 && lam_is_blank(line.start[i - 1]) &&
        line.start[i + 1] == ' ') {
      return (lam_span){line.start, i - 1};
    }
  }
  return line;
}

lam_status lam_split_line(const lam_text_line *line, char separator, lam_csv_row *row,
                          lam_error *error) {
  const lam_span text = without_remark(line->text);
  lam_csv csv = {separator == ' ' ? lam_trim(text) : text, separator, line->number};
  return lam_csv_read_row(&csv, row, error);
}

bool lam_take_any_case(lam_span *span, const char *word) {
  const size_t size = strlen(word);
  for (size_t i = 0; i < size; ++i) {
    if (i == span->size) {
      return false;
    }
    const char c = span->start[i];
    if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != word[i]) {
      return false;
    }
  }
  *span = lam_span_after(*span, size);
  return true;
}

static bool read_non_finite(lam_span cell, double *value) {
  static const char *const words[] = {"inf", "infinity", "1.#inf", "nan",     "nan(ind)",
                                      "na",  "n/a",      "1.#ind", "1.#qnan", "null"};
  enum { INFINITIES = 3 };
  *value = NAN;
  if (take_spreadsheet_error(&cell)) {
    return cell.size == 0;
  }
  const double sign = lam_take(&cell, "-") ? -1 : 1;
  (void)lam_take(&cell, "+");
  for (size_t i = 0; i < sizeof words / sizeof *words; ++i) {
    lam_span rest = cell;
    if (lam_take_any_case(&rest, words[i]) && rest.size == 0) {
      *value = i < INFINITIES ? sign * INFINITY : NAN;
      return true;
    }
  }
  return false;
}

/* Fortran drops the E of an exponent with three digits: 0.1234-100. */
static bool read_long_exponent(lam_span cell, double *value) {
  enum { EXPONENT = 4 };
  char text[64];
  if (cell.size <= EXPONENT || cell.size + 2 > sizeof text || !memchr(cell.start, '.', cell.size)) {
    return false;
  }
  const int mantissa = (int)cell.size - EXPONENT;
  if (cell.start[mantissa] != '-' && cell.start[mantissa] != '+') {
    return false;
  }
  const int size =
      snprintf(text, sizeof text, "%.*se%.4s", mantissa, cell.start, cell.start + mantissa);
  return (size_t)size == cell.size + 1 &&
         lam_read_numeral((lam_span){text, cell.size + 1}, '.', 0, value);
}

bool lam_read_cell(lam_span cell, char mark, double *value) {
  return lam_read_numeral(cell, mark, 0, value) || read_non_finite(cell, value) ||
         read_long_exponent(cell, value);
}

bool lam_is_number(lam_span cell) {
  double value = 0;
  return lam_read_cell(cell, '.', &value) || lam_read_numeral(cell, ',', 0, &value);
}

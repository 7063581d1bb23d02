#include "layers/sheet.h"

#include "support/error.h"
#include "text/numeral.h"

#include <string.h>

enum { SEARCHED_BYTES = 100000 };

bool lam_sheet_find_header(lam_span text, const char *separators,
                           bool (*is_header)(const lam_csv_row *row, const void *context),
                           const void *context, lam_sheet *sheet) {
  const lam_span top = {text.start, text.size < SEARCHED_BYTES ? text.size : SEARCHED_BYTES};
  for (; *separators; ++separators) {
    for (lam_csv line = {top, *separators, 1};
         line.rest.size > 0 && line.line <= LAM_SEARCHED_LINES; lam_csv_skip_line(&line)) {
      lam_csv *body = &sheet->body;
      *body = line;
      /* NumPy writes its header after "# ". */
      if (*separators == ' ') {
        (void)lam_take(&body->rest, "#");
      }
      lam_csv probe = *body;
      if (lam_csv_read_row(&probe, &sheet->header, NULL) == LAM_OK &&
          is_header(&sheet->header, context)) {
        body->rest.size = text.size - (size_t)(body->rest.start - text.start);
        return lam_csv_read_row(body, &sheet->header, NULL) == LAM_OK;
      }
    }
  }
  return false;
}

static const lam_unit *unit_spelt(const lam_word *spelling) {
  return lam_unit_written_as((lam_span){spelling->text, strlen(spelling->text)});
}

lam_span lam_split_title(lam_span title,
                         lam_dimension (*dimension_of)(lam_span name, const void *context),
                         const void *context, lam_word *unit) {
  for (size_t size = 1; size < title.size && size < sizeof unit->text; ++size) {
    const char c = title.start[size];
    const bool bracket = c == '(' || c == '[';
    if (!bracket && c != '/' && c != '_' && c != ' ' && c != ',') {
      continue;
    }
    const lam_span name = {title.start, size};
    const lam_dimension dimension = dimension_of(name, context);
    *unit = lam_unit_spelling((lam_span){title.start + size + 1, title.size - size - 1});
    const lam_unit *found = unit_spelt(unit);
    if (dimension != LAM_DIMENSION_COUNT && (bracket || (found && found->dimension == dimension))) {
      return lam_trim(name);
    }
  }
  *unit = (lam_word){{0}};
  return title;
}

bool lam_is_label_title(lam_span title, int place) {
  static const char keys[] = "layer name label index id n no nr number note notes comment comments "
                             "description source layername layernumber case remark remarks";
  /* An unnamed first column is the index that pandas and R write. */
  return lam_is_one_of(lam_key_of(title).text, keys) || lam_take(&title, "#") ||
         (place == 0 && title.size == 0);
}

/* A row right below the header holds units if it has one, and no number. */
static bool is_units_row(const lam_sheet *sheet, const lam_csv_row *row) {
  bool has_unit = false;
  for (int i = 0; i < row->filled_count && i < sheet->header.filled_count; ++i) {
    const lam_number_column *column = &sheet->columns[i];
    if (column->name && column->dimension != LAM_DIMENSION_NONE) {
      if (lam_numeral_length(row->cells[i]) > 0) {
        return false;
      }
      has_unit |= lam_unit_written_as(row->cells[i]) != NULL;
    }
  }
  return has_unit;
}

static lam_status take_unit_below(lam_number_column *column, lam_span cell, lam_error *error) {
  const lam_word below = lam_unit_spelling(cell);
  if (!below.text[0]) {
    return LAM_OK;
  }
  if (column->name && column->spelling.text[0] &&
      unit_spelt(&column->spelling) != unit_spelt(&below)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "%s is in %s here, but in %s in its title.",
                    column->name, below.text, column->spelling.text);
  }
  column->spelling = below;
  return LAM_OK;
}

lam_status lam_sheet_settle_units(lam_sheet *sheet, lam_error *error) {
  lam_csv probe = sheet->body;
  lam_csv_row row;
  const bool has_row = lam_csv_read_row(&probe, &row, NULL) == LAM_OK && is_units_row(sheet, &row);
  sheet->body = has_row ? probe : sheet->body;
  for (int i = 0; i < sheet->header.filled_count; ++i) {
    lam_number_column *column = &sheet->columns[i];
    column->unit = lam_no_unit;
    if (has_row && i < row.count) {
      LAM_TRY(lam_name_line(take_unit_below(column, row.cells[i], error), row.line, error));
    }
    if (!column->name || !column->spelling.text[0] ||
        (column->dimension == LAM_DIMENSION_NONE && strcmp(column->spelling.text, "1") == 0)) {
      continue;
    }
    const lam_unit *unit = unit_spelt(&column->spelling);
    LAM_TRY(lam_name_line(
        lam_check_unit(column->name, column->dimension, &column->spelling, unit, error),
        has_row ? row.line : sheet->header.line, error));
    column->unit = *unit;
    if (!lam_unit_is_si(unit)) {
      sheet->converted = column;
      sheet->converted_unit = column->spelling;
    }
  }
  return LAM_OK;
}

static bool is_totals_row(const lam_csv_row *row) {
  int first = 0;
  while (row->cells[first].size == 0) {
    ++first;
  }
  return lam_is_one_of(lam_key_of(row->cells[first]).text, "total totals sum");
}

lam_status lam_sheet_next_row(const lam_sheet *sheet, lam_csv *csv, lam_csv_row *row,
                              lam_error *error) {
  do {
    LAM_TRY(lam_csv_next_row(csv, row, error));
  } while (row->count > 0 && is_totals_row(row));
  return row->count > 0 ? lam_csv_check_row(row, &sheet->header, error) : LAM_OK;
}

static const char *mark_name(char mark) { return mark == '.' ? "point" : "comma"; }

static lam_status survey_cell(lam_sheet *sheet, const lam_number_column *column, lam_span cell,
                              long line, lam_error *error) {
  const lam_amount amount = lam_amount_of(cell);
  double value = 0;
  const bool point = lam_read_numeral(amount.numeral, '.', 0, &value);
  const bool comma = lam_read_numeral(amount.numeral, ',', 0, &value);
  if (amount.unit && !lam_unit_is_si(amount.unit)) {
    sheet->converted = column;
    sheet->converted_unit = amount.spelling;
  } else if (!amount.unit && !column->spelling.text[0] && value != 0 &&
             column->dimension != LAM_DIMENSION_NONE) {
    sheet->bare = column;
  }
  const char mark = point ? '.' : ',';
  if (point == comma || mark == sheet->mark) {
    return LAM_OK;
  }
  if (sheet->mark && sheet->takes_both_marks) {
    sheet->has_both_marks = true;
    return LAM_OK;
  }
  if (sheet->mark) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld: %s \"%s\" needs a decimal %s, but line %ld has a decimal %s; use "
                    "one mark throughout.",
                    line, column->name, lam_word_of(cell).text, mark_name(mark), sheet->mark_line,
                    mark_name(sheet->mark));
  }
  sheet->mark = mark;
  sheet->mark_line = line;
  return LAM_OK;
}

lam_status lam_sheet_survey_row(lam_sheet *sheet, const lam_csv_row *row, lam_error *error) {
  for (int i = 0; i < sheet->header.filled_count; ++i) {
    if (sheet->columns[i].name && row->cells[i].size > 0) {
      LAM_TRY(survey_cell(sheet, &sheet->columns[i], row->cells[i], row->line, error));
    }
  }
  return LAM_OK;
}

lam_status lam_sheet_end_survey(lam_sheet *sheet, lam_error *error) {
  if (sheet->has_both_marks) {
    sheet->mark = 0;
  }
  if (!sheet->mark && sheet->body.separator == ',') {
    sheet->mark = '.';
  }
  if (!sheet->converted || !sheet->bare) {
    return LAM_OK;
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "Line %ld: %s is in %s but %s%s has no unit; give it one in brackets (%s).",
                  sheet->header.line, sheet->converted->name, sheet->converted_unit.text,
                  sheet->bare == sheet->converted ? "another " : "", sheet->bare->name,
                  lam_usual_units(sheet->bare->dimension));
}

lam_status lam_sheet_read(const lam_sheet *sheet, const lam_csv_row *row, int place, double *value,
                          lam_error *error) {
  const lam_number_column *column = &sheet->columns[place];
  const lam_amount amount = lam_amount_of(row->cells[place]);
  return lam_name_line(lam_read_amount(column->name, column->dimension, &amount, &column->unit,
                                       sheet->mark, value, error),
                       row->line, error);
}

bool lam_sheet_is_bare(const lam_sheet *sheet, const lam_csv_row *row, int place) {
  return !sheet->columns[place].spelling.text[0] && !lam_amount_of(row->cells[place]).unit;
}

/* A CSV table with a parameter in each column and a case in each row. */
#include "study/variations.h"

#include "layers/sheet.h"
#include "support/error.h"

typedef struct table {
  const lam_base *base;
  lam_sheet sheet;
  bool varied[LAM_CSV_COLUMNS];
  bool unknown[LAM_CSV_COLUMNS]; /* neither a parameter nor plainly a label */
  lam_parameter parameters[LAM_CSV_COLUMNS];
} table;

static lam_dimension dimension_named(lam_span name, const void *base) {
  return lam_parameter_dimension(name, base);
}

static lam_span name_in(lam_span title, const lam_base *base, lam_word *unit) {
  return lam_split_title(title, dimension_named, base, unit);
}

static bool names_a_parameter(const lam_csv_row *row, const void *base) {
  lam_span first = row->cells[0];
  if (lam_take(&first, "# ")) {
    return false;
  }
  for (int i = 0; i < row->filled_count; ++i) {
    lam_word unit;
    if (lam_parameter_dimension(name_in(row->cells[i], base, &unit), base) != LAM_DIMENSION_COUNT) {
      return true;
    }
  }
  return false;
}

static bool splits_into_parameters(const lam_csv_row *row, const void *base) {
  return row->count > 1 && names_a_parameter(row, base);
}

/* A lone column takes the comma, which then refuses an unquoted decimal comma. Where no line names
 * a parameter, the first is the header, so that the message can quote it. */
static lam_status find_header(lam_span text, table *cases, lam_error *error) {
  lam_sheet *sheet = &cases->sheet;
  if (lam_sheet_find_header(text, ";\t", splits_into_parameters, cases->base, sheet) ||
      lam_sheet_find_header(text, ", ", names_a_parameter, cases->base, sheet)) {
    return LAM_OK;
  }
  sheet->body = (lam_csv){text, ',', 1};
  LAM_TRY(lam_csv_next_row(&sheet->body, &sheet->header, error));
  lam_parameter none;
  return sheet->header.count == 0 || lam_is_label_title(sheet->header.cells[0], 0)
             ? LAM_OK
             : lam_name_line(lam_parameter_find(sheet->header.cells[0], cases->base, &none, error),
                             sheet->header.line, error);
}

static lam_status name_columns(table *cases, lam_error *error) {
  for (int i = 0; i < cases->sheet.header.filled_count; ++i) {
    lam_number_column *column = &cases->sheet.columns[i];
    lam_span title = cases->sheet.header.cells[i];
    const lam_span name = name_in(title, cases->base, &column->spelling);
    const bool is_label = lam_is_label_title(title, i);
    /* NumPy puts a # before the first title. Elsewhere it asks for the column to be ignored. */
    cases->varied[i] = lam_parameter_dimension(name, cases->base) != LAM_DIMENSION_COUNT &&
                       (i == 0 || !lam_take(&title, "#"));
    cases->unknown[i] = !cases->varied[i] && !is_label;
    if (cases->varied[i]) {
      lam_parameter *parameter = &cases->parameters[i];
      LAM_TRY(lam_parameter_find(name, cases->base, parameter, error));
      column->name = parameter->kind == LAM_PARAMETER_MATERIAL ? NULL : parameter->name.text;
      column->dimension = parameter->dimension;
    }
  }
  return LAM_OK;
}

/* A column of remarks may have any title, but numbers or materials may be under a misspelt one. */
static lam_status check_remarks(const table *cases, const lam_csv_row *row, lam_error *error) {
  const lam_csv_row *header = &cases->sheet.header;
  for (int i = 0; i < header->filled_count; ++i) {
    const lam_span cell = row->cells[i];
    lam_parameter none;
    if (cases->unknown[i] &&
        (lam_numeral_length(cell) > 0 || lam_material_named(cell) != LAM_UNKNOWN_MATERIAL)) {
      return lam_name_line(lam_parameter_find(header->cells[i], cases->base, &none, error),
                           header->line, error);
    }
  }
  return LAM_OK;
}

static lam_status survey_rows(table *cases, int64_t *count, lam_error *error) {
  lam_csv csv = cases->sheet.body;
  lam_csv_row row;
  for (*count = 0; *count <= LAM_MAX_CASES; ++*count) {
    LAM_TRY(lam_sheet_next_row(&cases->sheet, &csv, &row, error));
    if (row.count == 0) {
      break;
    }
    LAM_TRY(check_remarks(cases, &row, error));
    LAM_TRY(lam_sheet_survey_row(&cases->sheet, &row, error));
  }
  return *count > 0 ? lam_sheet_end_survey(&cases->sheet, error)
                    : LAM_FAIL(error, LAM_INVALID_INPUT,
                               "The table needs a header of parameters, and a row for each case.");
}

static lam_status read_cell(const table *cases, const lam_csv_row *row, int place, double *value,
                            lam_error *error) {
  const lam_parameter *parameter = &cases->parameters[place];
  return parameter->kind == LAM_PARAMETER_MATERIAL
             ? lam_parameter_read_material(parameter, row->cells[place], value, error)
             : lam_parameter_read_number(parameter, row->cells[place],
                                         &cases->sheet.columns[place].unit, cases->sheet.mark,
                                         value, error);
}

lam_status lam_read_case_table(lam_span text, const lam_base *base, lam_variations *variations,
                               lam_error *error) {
  table cases = {.base = base, .sheet.takes_both_marks = true};
  const lam_csv_row *header = &cases.sheet.header;
  int64_t count = 0;
  LAM_TRY(find_header(text, &cases, error));
  LAM_TRY(lam_name_line(name_columns(&cases, error), header->line, error));
  LAM_TRY(lam_sheet_settle_units(&cases.sheet, error));
  LAM_TRY(survey_rows(&cases, &count, error));
  LAM_TRY(lam_variations_multiply(variations, count, error));
  lam_csv ahead = cases.sheet.body;
  lam_csv_row row = {0};
  LAM_TRY(lam_sheet_next_row(&cases.sheet, &ahead, &row, error));
  double *columns[LAM_CSV_COLUMNS] = {NULL};
  for (int i = 0; i < header->filled_count; ++i) {
    if (cases.varied[i]) {
      cases.parameters[i].is_bare = lam_sheet_is_bare(&cases.sheet, &row, i);
      LAM_TRY(lam_name_line(
          lam_variations_add(variations, &cases.parameters[i], count, &columns[i], error),
          header->line, error));
    }
  }
  for (int64_t index = 0; index < count; ++index) {
    LAM_TRY(lam_sheet_next_row(&cases.sheet, &cases.sheet.body, &row, error));
    for (int i = 0; i < header->filled_count; ++i) {
      if (columns[i]) {
        LAM_TRY(
            lam_name_line(read_cell(&cases, &row, i, &columns[i][index], error), row.line, error));
      }
    }
  }
  return LAM_OK;
}

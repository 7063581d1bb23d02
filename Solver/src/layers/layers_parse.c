/* From the rows below the header to layers. A first pass settles the decimal mark. */
#include "lamella/layers_file.h"

#include "layers/header.h"
#include "layers/materials.h"
#include "support/file.h"
#include "text/numeral.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct sheet {
  lam_header header;
  lam_csv body;
  char mark;      /* the decimal mark; 0 while no cell has shown it */
  long mark_line; /* 0 where it is only presumed */
} sheet;

static const char *mark_name(char mark) { return mark == '.' ? "point" : "comma"; }

static lam_span cell_of(const sheet *file, const lam_csv_row *row, int column) {
  const int place = file->header.place[column];
  return place >= 0 ? row->cells[place] : (lam_span){"", 0};
}

static bool is_totals_row(const lam_csv_row *row) {
  int first = 0;
  while (row->cells[first].size == 0) {
    ++first;
  }
  return lam_is_one_of(lam_key_of(row->cells[first]).text, "total totals sum");
}

/* At the end of the file, the row's count is 0. */
static lam_status next_layer_row(const sheet *file, lam_csv *csv, lam_csv_row *row,
                                 lam_error *error) {
  do {
    LAM_TRY(lam_csv_next_row(csv, row, error));
  } while (row->count > 0 && is_totals_row(row));
  return row->count > 0 ? lam_csv_check_row(row, &file->header.row, error) : LAM_OK;
}

static lam_status note_decimal_mark(sheet *file, const lam_csv_row *row, lam_error *error) {
  for (int column = 0; column < LAM_COLUMN_MATERIAL; ++column) {
    const lam_span cell = cell_of(file, row, column);
    double value = 0;
    const bool point = lam_read_numeral(cell, '.', 0, &value);
    if (point == lam_read_numeral(cell, ',', 0, &value)) {
      continue;
    }
    const char mark = point ? '.' : ',';
    if (!file->mark) {
      file->mark = mark;
      file->mark_line = row->line;
    } else if (mark != file->mark) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Line %ld: %s \"%s\" needs a decimal %s, but line %ld has a decimal %s; use "
                      "one mark throughout.",
                      row->line, lam_column_name((lam_column)column), lam_word_of(cell).text,
                      mark_name(mark), file->mark_line, mark_name(file->mark));
    }
  }
  return LAM_OK;
}

/* Numbers under an unknown name may be a misspelt column, whose default would then be used. */
static lam_status check_unknown_columns(const sheet *file, const lam_csv_row *row,
                                        lam_error *error) {
  const lam_header *header = &file->header;
  int absent = 0;
  while (absent < LAM_COLUMN_MATERIAL && header->place[absent] >= 0) {
    ++absent;
  }
  for (int i = 0; i < header->row.filled_count && absent < LAM_COLUMN_MATERIAL; ++i) {
    double value = 0;
    if (header->unknown[i] && (lam_read_numeral(row->cells[i], '.', 0, &value) ||
                               lam_read_numeral(row->cells[i], ',', 0, &value))) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Line %ld: column %d, \"%s\", holds numbers but is none of width, density, "
                      "velocity, pressure, gamma and Pi. Rename it, or start its name with # to "
                      "have it ignored.",
                      header->row.line, i + 1, lam_word_of(header->row.cells[i]).text);
    }
  }
  return LAM_OK;
}

static lam_status survey_rows(sheet *file, int64_t *count, lam_error *error) {
  lam_csv csv = file->body;
  lam_csv_row row;
  for (*count = 0;; ++*count) {
    LAM_TRY(next_layer_row(file, &csv, &row, error));
    if (row.count == 0) {
      break;
    }
    if (*count == LAM_MAX_LAYERS) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld: the limit is %d layers.", row.line,
                      LAM_MAX_LAYERS);
    }
    LAM_TRY(check_unknown_columns(file, &row, error));
    LAM_TRY(note_decimal_mark(file, &row, error));
  }
  if (!file->mark && csv.separator == ',') {
    file->mark = '.';
  }
  if (*count == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "No layer follows the header on line %ld.",
                    file->header.row.line);
  }
  return LAM_OK;
}

/* Leaves `value` alone if the cell is empty. */
static lam_status read_value(const sheet *file, const lam_csv_row *row, int column, double *value,
                             lam_error *error) {
  const lam_span cell = cell_of(file, row, column);
  if (cell.size == 0) {
    return LAM_OK;
  }
  const lam_unit unit = file->header.unit[column];
  const char *name = lam_column_name((lam_column)column);
  LAM_TRY(lam_name_line(lam_read_number(name, cell, file->mark, unit.power, value, error),
                        row->line, error));
  *value = lam_shifted_to_si(&unit, *value);
  return LAM_OK;
}

static lam_status refuse_missing(const sheet *file, const lam_csv_row *row, int column,
                                 lam_error *error) {
  const lam_span material = cell_of(file, row, LAM_COLUMN_MATERIAL);
  const char *name = lam_column_name((lam_column)column);
  if (column == LAM_COLUMN_WIDTH) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld gives no width.", row->line);
  }
  const lam_word known = lam_material_names();
  if (material.size == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld gives no %s and names no material (%s).",
                    row->line, name, known.text);
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "Line %ld gives no %s, and \"%s\" is not a built-in material (%s).", row->line,
                  name, lam_word_of(material).text, known.text);
}

static lam_status read_layer(const sheet *file, const lam_csv_row *row, lam_layer *layer,
                             lam_error *error) {
  const lam_material *material =
      lam_material_find(lam_word_of(cell_of(file, row, LAM_COLUMN_MATERIAL)).text);
  /* NaN marks what the row must give. */
  *layer = (lam_layer){NAN, NAN, 0, NAN, NAN, 0};
  if (material) {
    *layer = (lam_layer){
        NAN, material->density, 0, LAM_AMBIENT_PRESSURE, material->gamma, material->stiffness};
  }
  double *const values[] = {&layer->width,    &layer->density, &layer->velocity,
                            &layer->pressure, &layer->gamma,   &layer->stiffness};
  for (int column = 0; column < LAM_COLUMN_MATERIAL; ++column) {
    LAM_TRY(read_value(file, row, column, values[column], error));
    if (isnan(*values[column])) {
      return refuse_missing(file, row, column, error);
    }
  }
  if (material && material->stiffness > 0 && layer->gamma != material->gamma &&
      cell_of(file, row, LAM_COLUMN_STIFFNESS).size == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld changes the gamma of %s but gives no Pi. The two are fitted "
                    "together; give both or neither.",
                    row->line, material->name);
  }
  char label[32];
  (void)snprintf(label, sizeof label, "Line %ld", row->line);
  return lam_layer_check(layer, label, error);
}

static lam_status parse_text(lam_span text, lam_layer_list *list, lam_error *error) {
  sheet file = {0};
  LAM_TRY(lam_header_find(text, &file.header, &file.body, error));
  LAM_TRY(survey_rows(&file, &list->count, error));
  list->layers = calloc((size_t)list->count, sizeof *list->layers);
  if (!list->layers) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the layers.");
  }
  lam_csv_row row = {0};
  for (int64_t i = 0; i < list->count; ++i) {
    LAM_TRY(next_layer_row(&file, &file.body, &row, error));
    LAM_TRY(read_layer(&file, &row, &list->layers[i], error));
  }
  return LAM_OK;
}

lam_status lam_layers_parse(const void *bytes, size_t size, lam_layer_list *list,
                            lam_error *error) {
  *list = (lam_layer_list){0};
  LAM_TRY(lam_check_count("The file's size in bytes", (int64_t)size, 0, LAM_MAX_LAYERS_FILE_BYTES,
                          error));
  char *text = NULL;
  size_t text_size = 0;
  LAM_TRY(lam_decode_text(size ? bytes : "", size, &text, &text_size, error));
  const lam_status status = parse_text((lam_span){text, text_size}, list, error);
  free(text);
  if (status != LAM_OK) {
    lam_layers_release(list);
  }
  return status;
}

lam_status lam_layers_read(const char *path, lam_layer_list *list, lam_error *error) {
  *list = (lam_layer_list){0};
  char *bytes = NULL;
  size_t size = 0;
  lam_status status = lam_read_file(path, LAM_MAX_LAYERS_FILE_BYTES, &bytes, &size, error);
  if (status == LAM_OK) {
    status = lam_layers_parse(bytes, size, list, error);
    free(bytes);
  }
  return lam_name_file(status, path, error);
}

void lam_layers_release(lam_layer_list *list) {
  if (list) {
    free(list->layers);
    *list = (lam_layer_list){0};
  }
}

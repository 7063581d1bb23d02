#include "layers/table.h"

#include "layers/nearest.h"
#include "support/error.h"
#include "text/numeral.h"

#include <math.h>
#include <string.h>

/* What a title means. Of two titles for one column the surer wins, and the other is unknown. */
typedef struct meaning {
  int column; /* LAM_COLUMN_COUNT if it is none of ours */
  enum { UNKNOWN, FALLBACK, LIKELY, SURE } sureness;
} meaning;

static const char *name_of(int column) {
  static const char *const others[] = {"start", "end", "material"};
  return column < LAM_QUANTITY_COUNT ? lam_quantities[column].name
                                     : others[column - LAM_QUANTITY_COUNT];
}

static lam_dimension dimension_of(int column) {
  return column < LAM_QUANTITY_COUNT     ? lam_quantities[column].dimension
         : column < LAM_COLUMN_MATERIAL  ? LAM_DIMENSION_LENGTH
         : column == LAM_COLUMN_MATERIAL ? LAM_DIMENSION_NONE
                                         : LAM_DIMENSION_COUNT;
}

static int quantity_named(const lam_layer_table *table, lam_span name) {
  lam_quantity quantity = lam_quantity_named(name);
  if (table->gases_only && quantity != LAM_TEMPERATURE) {
    quantity = lam_member_named(name);
  }
  return quantity == LAM_QUANTITY_COUNT ? LAM_COLUMN_COUNT : (int)quantity;
}

static meaning meaning_of(const lam_layer_table *table, lam_span name) {
  static const struct {
    const char *keys;
    meaning meaning;
  } others[] = {
      {"material materialname medium fluid substance", {LAM_COLUMN_MATERIAL, SURE}},
      {"gas liquid solid", {LAM_COLUMN_MATERIAL, LIKELY}},
      {"name", {LAM_COLUMN_MATERIAL, FALLBACK}},
      {"xstart xmin xleft xfrom xbegin start from", {LAM_COLUMN_START, LIKELY}},
      {"xend xmax xright xto xstop end to", {LAM_COLUMN_END, LIKELY}},
  };
  static const char *const qualifiers[] = {"initial", "fill", "impact", "flyer", "layer", "gas"};
  const lam_word key = lam_key_of(name);
  const int quantity = quantity_named(table, name);
  if (quantity != LAM_COLUMN_COUNT) {
    return (meaning){quantity, quantity == LAM_TEMPERATURE && table->gases_only ? LIKELY : SURE};
  }
  for (size_t i = 0; i < sizeof others / sizeof *others; ++i) {
    if (lam_is_one_of(key.text, others[i].keys)) {
      return others[i].meaning;
    }
  }
  for (size_t i = 0; i < sizeof qualifiers / sizeof *qualifiers; ++i) {
    lam_span rest = {key.text, strlen(key.text)};
    if (lam_take(&rest, qualifiers[i]) && rest.size > 3) {
      return (meaning){quantity_named(table, rest), LIKELY};
    }
  }
  return (meaning){LAM_COLUMN_COUNT, UNKNOWN};
}

static lam_dimension dimension_named(lam_span name, const void *table) {
  return dimension_of(meaning_of(table, name).column);
}

/* NumPy puts a # before the first title. Elsewhere it asks for the column to be ignored. */
static bool is_ignored(lam_span title, int place) { return place > 0 && lam_take(&title, "#"); }

static bool is_header(const lam_csv_row *row, const void *table) {
  bool has[LAM_COLUMN_COUNT + 1] = {false};
  for (int i = 0; i < row->filled_count; ++i) {
    lam_word unit;
    has[meaning_of(table, lam_split_title(row->cells[i], dimension_named, table, &unit)).column] |=
        !is_ignored(row->cells[i], i);
  }
  return (has[LAM_WIDTH] || (has[LAM_COLUMN_START] && has[LAM_COLUMN_END])) &&
         (has[LAM_DENSITY] || has[LAM_RHO0] || has[LAM_COLUMN_MATERIAL]);
}

static lam_status place_columns(lam_layer_table *table, lam_error *error) {
  const lam_csv_row *header = &table->sheet.header;
  meaning best[LAM_COLUMN_COUNT] = {{0}};
  for (int column = 0; column < LAM_COLUMN_COUNT; ++column) {
    table->place[column] = -1;
  }
  for (int i = 0; i < header->filled_count; ++i) {
    const lam_span title = header->cells[i];
    const lam_span name =
        lam_split_title(title, dimension_named, table, &table->sheet.columns[i].spelling);
    const meaning found = meaning_of(table, name);
    table->unknown[i] = !lam_is_label_title(title, i);
    if (found.column == LAM_COLUMN_COUNT || is_ignored(title, i)) {
      continue;
    }
    if (found.sureness == SURE && best[found.column].sureness == SURE) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Line %ld: columns %d and %d both give the %s; remove one.", header->line,
                      table->place[found.column] + 1, i + 1, name_of(found.column));
    }
    if (found.sureness > best[found.column].sureness) {
      best[found.column] = found;
      table->place[found.column] = i;
      if (found.column == LAM_VELOCITY) {
        table->titled_speed = strcmp(lam_key_of(name).text, "speed") == 0;
      }
    }
  }
  if (table->place[LAM_WIDTH] >= 0) {
    table->place[LAM_COLUMN_START] = table->place[LAM_COLUMN_END] = -1;
  }
  return LAM_OK;
}

/* Where every row has a density, a table of stiffened gases has no use for a temperature. */
static void drop_idle_temperature(lam_layer_table *table) {
  const int density = table->place[LAM_DENSITY];
  const int temperature = table->place[LAM_TEMPERATURE];
  if (!table->gases_only || temperature < 0 || density < 0) {
    return;
  }
  lam_csv csv = table->sheet.body;
  lam_csv_row row;
  while (lam_sheet_next_row(&table->sheet, &csv, &row, NULL) == LAM_OK && row.count > 0) {
    if (row.cells[density].size == 0 && lam_numeral_length(row.cells[temperature]) > 0) {
      return;
    }
  }
  table->place[LAM_TEMPERATURE] = -1;
}

static void name_columns(lam_layer_table *table) {
  for (int column = 0; column < LAM_COLUMN_COUNT; ++column) {
    const int place = table->place[column];
    if (place >= 0) {
      table->unknown[place] = false;
      table->sheet.columns[place].name = column == LAM_COLUMN_MATERIAL ? NULL : name_of(column);
      table->sheet.columns[place].dimension = dimension_of(column);
    }
  }
}

/* Whether the cell could be one of a quantity that has no column. */
static bool may_be_misplaced(const lam_layer_table *table, lam_span cell) {
  const lam_amount amount = lam_amount_of(cell);
  double value = 0;
  if (!lam_read_numeral(amount.numeral, '.', 0, &value) &&
      !lam_read_numeral(amount.numeral, ',', 0, &value)) {
    return false;
  }
  const int known = table->gases_only ? LAM_LAYER_MEMBERS : LAM_QUANTITY_COUNT;
  for (int quantity = LAM_WIDTH + 1; quantity < known; ++quantity) {
    if (table->place[quantity] < 0 &&
        (!amount.unit || amount.unit->dimension == lam_quantities[quantity].dimension)) {
      return true;
    }
  }
  return false;
}

static lam_status refuse_column(const lam_layer_table *table, int place, lam_error *error) {
  const lam_csv_row *header = &table->sheet.header;
  const lam_word title = lam_word_of(header->cells[place]);
  lam_nearest nearest = lam_nearest_to((lam_span){title.text, strcspn(title.text, "([")});
  for (int i = 0; i < (table->gases_only ? LAM_LAYER_MEMBERS : LAM_QUANTITY_COUNT); ++i) {
    lam_nearest_offer(&nearest, table->place[i] < 0 ? lam_quantities[i].keys : "",
                      lam_quantities[i].name);
  }
  return LAM_FAIL(
      error, LAM_INVALID_INPUT,
      "Line %ld: column %d, \"%s\", holds numbers but is none of width, density, "
      "velocity, pressure, %s.%s Rename it, or start its name with # to have it ignored.",
      header->line, place + 1, title.text,
      table->gases_only ? "gamma and Pi" : "temperature and a material's constants",
      lam_nearest_hint(&nearest).text);
}

static lam_status survey_rows(lam_layer_table *table, int64_t most_rows, lam_error *error) {
  lam_sheet *sheet = &table->sheet;
  lam_csv csv = sheet->body;
  for (lam_csv_row row;; ++table->row_count) {
    LAM_TRY(lam_sheet_next_row(sheet, &csv, &row, error));
    if (row.count == 0) {
      break;
    }
    if (table->row_count == most_rows) {
      return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld: the limit is %lld layers.", row.line,
                      (long long)most_rows);
    }
    /* Numbers under an unknown name may be a misspelt column, whose default would then be used. */
    for (int i = 0; i < sheet->header.filled_count; ++i) {
      if (table->unknown[i] && may_be_misplaced(table, row.cells[i])) {
        return refuse_column(table, i, error);
      }
    }
    LAM_TRY(lam_sheet_survey_row(sheet, &row, error));
  }
  if (table->row_count == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "No layer follows the header on line %ld.",
                    sheet->header.line);
  }
  return lam_sheet_end_survey(sheet, error);
}

lam_status lam_layer_table_open(lam_span text, bool gases_only, int64_t most_rows,
                                lam_layer_table *table, lam_error *error) {
  table->gases_only = gases_only;
  if (!lam_sheet_find_header(text, ",;\t ", is_header, table, &table->sheet)) {
    return LAM_FAIL(
        error, LAM_INVALID_INPUT,
        "%s A line among the first %d must name the columns: width, and either material "
        "or density, pressure and gamma; velocity and Pi are optional.",
        text.size ? "Line 1 and those after it hold no header." : "The file is empty.",
        LAM_SEARCHED_LINES);
  }
  LAM_TRY(place_columns(table, error));
  drop_idle_temperature(table);
  name_columns(table);
  LAM_TRY(lam_sheet_settle_units(&table->sheet, error));
  return survey_rows(table, most_rows, error);
}

static lam_status read_extent(lam_layer_table *table, const lam_csv_row *cells, lam_layer_row *row,
                              lam_error *error) {
  const int *place = table->place;
  if (cells->cells[place[LAM_COLUMN_START]].size + cells->cells[place[LAM_COLUMN_END]].size == 0) {
    return LAM_OK;
  }
  double start = 0;
  double end = 0;
  LAM_TRY(lam_sheet_read(&table->sheet, cells, place[LAM_COLUMN_START], &start, error));
  LAM_TRY(lam_sheet_read(&table->sheet, cells, place[LAM_COLUMN_END], &end, error));
  if (!table->has_position) {
    table->origin = start;
  } else if (!(fabs(start - table->position) <= 1e-12 * fabs(start))) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld starts at %.10g, but the layer before it ends at %.10g. Layers must "
                    "touch, from left to right.",
                    row->line, start, table->position);
  }
  table->has_position = true;
  table->position = end;
  lam_give(&row->given, LAM_WIDTH, end - start);
  return LAM_OK;
}

lam_status lam_layer_table_next(lam_layer_table *table, lam_layer_row *row, lam_error *error) {
  lam_csv_row cells;
  LAM_TRY(lam_sheet_next_row(&table->sheet, &table->sheet.body, &cells, error));
  const int material = table->place[LAM_COLUMN_MATERIAL];
  *row = (lam_layer_row){
      cells.line, material >= 0 ? cells.cells[material] : (lam_span){"", 0}, {.mask = 0}};
  for (int quantity = 0; quantity < LAM_QUANTITY_COUNT; ++quantity) {
    const int place = table->place[quantity];
    if (place < 0 || cells.cells[place].size == 0) {
      continue;
    }
    double value = NAN;
    if (!lam_means_none((lam_quantity)quantity, cells.cells[place])) {
      LAM_TRY(lam_sheet_read(&table->sheet, &cells, place, &value, error));
    }
    lam_give(&row->given, (lam_quantity)quantity, value);
    lam_mark_bare(&row->given, (lam_quantity)quantity,
                  lam_sheet_is_bare(&table->sheet, &cells, place));
  }
  return table->place[LAM_WIDTH] < 0 ? read_extent(table, &cells, row, error) : LAM_OK;
}

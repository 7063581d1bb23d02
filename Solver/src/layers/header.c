#include "layers/header.h"

#include "support/error.h"

#include <string.h>

enum { SEARCHED_LINES = 200, SEARCHED_BYTES = 100000 };

static const struct {
  const char *name;
  const char *keys;
  const char *units; /* for messages */
  lam_dimension dimension;
} columns[LAM_COLUMN_COUNT] = {
    {"width", "width thickness length layerwidth layerthickness", "m, cm, mm, um, nm or in",
     LAM_DIMENSION_LENGTH},
    {"density", "density rho rho0 \u03C1", "kg/m3 or g/cm3", LAM_DIMENSION_DENSITY},
    {"velocity", "velocity speed u u0", "m/s, cm/s, km/s or mm/us", LAM_DIMENSION_VELOCITY},
    {"pressure", "pressure p p0", "Pa, kPa, MPa, GPa, bar, kbar, Mbar, atm or psi",
     LAM_DIMENSION_PRESSURE},
    {"gamma", "gamma \u03B3 adiabaticindex", "no unit", LAM_DIMENSION_NONE},
    {"Pi", "pi stiffness pinf piinf pinfinity \u03A0 \u03C0 p\u221E", "a unit of pressure",
     LAM_DIMENSION_PRESSURE},
    {"material", "material materialname medium fluid substance", "no unit", LAM_DIMENSION_NONE}};

static const char label_keys[] = "layer name label index id n no nr number note notes comment "
                                 "comments description source layername layernumber";

const char *lam_column_name(lam_column column) { return columns[column].name; }

/* LAM_COLUMN_COUNT for a name that is not ours. */
static lam_column column_named(lam_span name) {
  const lam_word key = lam_key_of(name);
  int column = 0;
  while (column < LAM_COLUMN_COUNT && !lam_is_one_of(key.text, columns[column].keys)) {
    ++column;
  }
  return (lam_column)column;
}

static const lam_unit *find_unit(lam_column column, const lam_word *spelling) {
  const lam_unit *unit = lam_find_unit(spelling->text);
  return unit && unit->dimension == columns[column].dimension ? unit : NULL;
}

/* Splits "width (mm)", "width [mm]", "width / mm" or "width_mm". */
static lam_column read_title(lam_span title, lam_word *unit) {
  for (size_t size = 1; size < title.size && size < sizeof unit->text; ++size) {
    const char c = title.start[size];
    const bool bracket = c == '(' || c == '[';
    if (!bracket && c != '/' && c != '_' && c != ' ' && c != ',') {
      continue;
    }
    const lam_column column = column_named((lam_span){title.start, size});
    *unit = lam_unit_spelling((lam_span){title.start + size + 1, title.size - size - 1});
    if (column != LAM_COLUMN_COUNT && (bracket || find_unit(column, unit))) {
      return column;
    }
  }
  *unit = (lam_word){{0}};
  return column_named(title);
}

static bool is_header(const lam_csv_row *row) {
  bool width = false;
  bool other = false;
  for (int i = 0; i < row->filled_count; ++i) {
    lam_word unit;
    const lam_column column = read_title(row->cells[i], &unit);
    width |= column == LAM_COLUMN_WIDTH;
    other |= column == LAM_COLUMN_DENSITY || column == LAM_COLUMN_MATERIAL ||
             strcmp(lam_key_of(row->cells[i]).text, "name") == 0;
  }
  return width && other;
}

static bool search_with(char separator, lam_span text, lam_csv_row *row, lam_csv *body) {
  lam_csv line = {
      {text.start, text.size < SEARCHED_BYTES ? text.size : SEARCHED_BYTES}, separator, 1};
  for (; line.rest.size > 0 && line.line <= SEARCHED_LINES; lam_csv_skip_line(&line)) {
    *body = line;
    /* NumPy writes its header after "# ". */
    if (separator == ' ') {
      (void)lam_take(&body->rest, "#");
    }
    lam_csv probe = *body;
    if (lam_csv_read_row(&probe, row, NULL) == LAM_OK && is_header(row)) {
      body->rest.size = text.size - (size_t)(body->rest.start - text.start);
      return lam_csv_read_row(body, row, NULL) == LAM_OK;
    }
  }
  return false;
}

static lam_status place_columns(lam_header *header, lam_word *spellings, lam_error *error) {
  const lam_csv_row *row = &header->row;
  int name_place = -1;
  for (int column = 0; column < LAM_COLUMN_COUNT; ++column) {
    header->place[column] = -1;
  }
  for (int i = 0; i < row->filled_count; ++i) {
    lam_word unit;
    const lam_column column = read_title(row->cells[i], &unit);
    const lam_word key = lam_key_of(row->cells[i]);
    lam_span title = row->cells[i];
    /* An unnamed first column is the index that pandas and R write. */
    const bool label =
        lam_is_one_of(key.text, label_keys) || lam_take(&title, "#") || (i == 0 && title.size == 0);
    header->unknown[i] = column == LAM_COLUMN_COUNT && !label;
    name_place = strcmp(key.text, "name") == 0 ? i : name_place;
    if (column == LAM_COLUMN_COUNT) {
      continue;
    }
    if (header->place[column] >= 0) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Line %ld: columns %d and %d both give the %s; remove one.", row->line,
                      header->place[column] + 1, i + 1, columns[column].name);
    }
    header->place[column] = i;
    spellings[column] = unit;
  }
  if (header->place[LAM_COLUMN_MATERIAL] < 0) {
    header->place[LAM_COLUMN_MATERIAL] = name_place;
  }
  return LAM_OK;
}

/* A row right below the header holds units if its width is one. Returns the units' line. */
static long take_units_row(const lam_header *header, lam_csv *body, lam_word *spellings) {
  lam_csv probe = *body;
  lam_csv_row row;
  const int width = header->place[LAM_COLUMN_WIDTH];
  if (spellings[LAM_COLUMN_WIDTH].text[0] || lam_csv_read_row(&probe, &row, NULL) != LAM_OK ||
      width >= row.count) {
    return header->row.line;
  }
  const lam_word width_unit = lam_unit_spelling(row.cells[width]);
  if (!find_unit(LAM_COLUMN_WIDTH, &width_unit)) {
    return header->row.line;
  }
  for (int column = 0; column < LAM_COLUMN_MATERIAL; ++column) {
    const int place = header->place[column];
    if (place >= 0 && place < row.count && row.cells[place].size > 0) {
      spellings[column] = lam_unit_spelling(row.cells[place]);
    }
  }
  *body = probe;
  return row.line;
}

static lam_status set_units(lam_header *header, const lam_word *spellings, long line,
                            lam_error *error) {
  int converted = -1;
  int bare = -1;
  for (int column = 0; column < LAM_COLUMN_MATERIAL; ++column) {
    const char *spelling = spellings[column].text;
    header->unit[column] = lam_no_unit;
    if (!spelling[0] || (column == LAM_COLUMN_GAMMA && strcmp(spelling, "1") == 0)) {
      bare = header->place[column] >= 0 && column != LAM_COLUMN_GAMMA ? column : bare;
      continue;
    }
    const lam_unit *unit = find_unit((lam_column)column, &spellings[column]);
    if (!unit) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Line %ld: \"%s\" is not a known unit of %s, which takes %s.", line, spelling,
                      columns[column].name, columns[column].units);
    }
    header->unit[column] = *unit;
    converted = lam_unit_is_si(unit) ? converted : column;
  }
  if (converted >= 0 && bare >= 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld: %s is in %s but %s has no unit; give it one in brackets (%s).", line,
                    columns[converted].name, spellings[converted].text, columns[bare].name,
                    columns[bare].units);
  }
  return LAM_OK;
}

lam_status lam_header_find(lam_span text, lam_header *header, lam_csv *body, lam_error *error) {
  for (const char *separator = ",;\t "; *separator; ++separator) {
    if (search_with(*separator, text, &header->row, body)) {
      lam_word spellings[LAM_COLUMN_COUNT] = {{{0}}};
      LAM_TRY(place_columns(header, spellings, error));
      return set_units(header, spellings, take_units_row(header, body, spellings), error);
    }
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "%s A line among the first %d must name the columns: width, and either material "
                  "or density, pressure and gamma; velocity and Pi are optional.",
                  text.size ? "Line 1 and those after it hold no header." : "The file is empty.",
                  SEARCHED_LINES);
}

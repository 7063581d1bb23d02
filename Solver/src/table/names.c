#include "table/names.h"

#include "support/error.h"
#include "table/split.h"
#include "table/title.h"
#include "text/units.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The header is sought in this much of the text above the rows. */
enum { SEARCHED_BYTES = 100000 };

/* These tell a header from a sentence that has as many words. */
static const char familiar_names[] = "x y z r t i x1 x1v time position radius rho dens density p "
                                     "prs pres press pressure u v w vx ux vel vel1 velocity e "
                                     "energy temperature gamma";

typedef struct search {
  const lam_table_layout *layout;
  lam_table_names *best;
  bool is_sure;         /* the best is no mere comment with the right number of words */
  lam_text_line misfit; /* names, but too many or too few; its number is 0 for none */
  int misfit_count;
  long skipped; /* the first line that holds numbers but is no row */
  bool has_row_of_units;
} search;

void lam_table_note(lam_table *table, const char *format, ...) {
  char note[LAM_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(note, sizeof note, format, arguments);
  va_end(arguments);
  const size_t used = strlen(table->notes);
  const size_t size = strlen(note);
  if (used + size + 2 <= sizeof table->notes) {
    memcpy(table->notes + used, note, size);
    memcpy(table->notes + used + size, "\n", 2);
  }
}

static bool is_familiar(lam_span cell) {
  const lam_title title = lam_title_of_span(cell);
  const lam_word key = lam_key_of((lam_span){title.quantity, strlen(title.quantity)});
  return lam_is_one_of(key.text, familiar_names);
}

static bool is_unit(lam_span cell) {
  return cell.size > 0 && (cell.start[0] == '(' || cell.start[0] == '[' ||
                           lam_find_unit(lam_unit_spelling(cell).text));
}

static bool is_filled(lam_span cell) { return lam_unit_spelling(cell).text[0] != 0; }

static int count_cells(const lam_csv_row *row, bool (*is_such)(lam_span)) {
  int count = 0;
  for (int i = 0; i < row->filled_count; ++i) {
    count += is_such(row->cells[i]);
  }
  return count;
}

static bool fits(const lam_table_layout *layout, int count) {
  return count >= layout->filled_count && count <= layout->cell_count;
}

static void adopt(const lam_csv_row *row, int first, lam_table_names *names) {
  *names = (lam_table_names){.count = first + row->filled_count, .line = row->line};
  for (int i = 0; i < names->count; ++i) {
    names->names[i] = i < first ? (lam_span){"", 0} : row->cells[i - first];
    names->units[i] = (lam_span){"", 0};
    (void)lam_take_column_number(&names->names[i]);
  }
}

/* Whether `words`, in lower case and without blanks, occur in the line. */
static bool mentions(lam_span line, const char *words) {
  for (size_t start = 0; start < line.size; ++start) {
    lam_span rest = lam_span_after(line, start);
    char letter[2] = {words[0], 0};
    for (const char *next = words; lam_take_any_case(&rest, letter); letter[0] = *next) {
      if (!*++next) {
        return true;
      }
      rest = lam_trim(rest);
    }
  }
  return false;
}

static lam_status check_tecplot_zone(const lam_text_line *line, lam_error *error) {
  static const char *const other_forms[] = {"f=block", "datapacking=block", "f=fe", "zonetype=fe"};
  for (size_t i = 0; i < sizeof other_forms / sizeof *other_forms && !line->is_comment; ++i) {
    if (mentions(line->text, other_forms[i])) {
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Line %ld starts a Tecplot zone of blocks or elements, not of points. Open "
                      "it with ParaView's Tecplot reader.",
                      line->number);
    }
  }
  return LAM_OK;
}

/* Removes the word with its = or :, as in "VARIABLES =". */
static bool take_label(lam_span *text, const char *word) {
  lam_span rest = lam_trim(*text);
  if (!lam_take_any_case(&rest, word)) {
    return false;
  }
  rest = lam_trim(rest);
  if (!lam_take(&rest, "=") && !lam_take(&rest, ":")) {
    return false;
  }
  *text = lam_trim(rest);
  return true;
}

/* Tecplot's quoted names, which may go on over the lines that follow. */
static void read_quoted_names(lam_text_line line, lam_csv *rest, lam_csv_row *row) {
  *row = (lam_csv_row){.line = line.number};
  lam_csv ahead = *rest;
  do {
    *rest = ahead;
    const char *end = line.text.start + line.text.size;
    for (const char *open = memchr(line.text.start, '"', line.text.size); open;) {
      const char *close = memchr(open + 1, '"', (size_t)(end - open - 1));
      if (!close || row->count == LAM_CSV_COLUMNS) {
        return;
      }
      row->cells[row->count++] = (lam_span){open + 1, (size_t)(close - open - 1)};
      row->filled_count = row->count;
      open = memchr(close + 1, '"', (size_t)(end - close - 1));
    }
  } while (lam_next_line(&ahead, &line) && lam_trim(line.text).size > 0 &&
           lam_trim(line.text).start[0] == '"');
}

/* Of two headers the later is nearer to the rows, and wins unless only the earlier is sure. */
static bool consider_names(search *found, const lam_text_line *line, const lam_csv_row *row,
                           bool is_labelled) {
  if (count_cells(row, lam_is_number) > 0 || row->filled_count == 0) {
    return false;
  }
  const int familiar = count_cells(row, is_familiar);
  /* R names no column for the quoted names of its rows. */
  lam_span first_row = lam_trim(found->layout->body.rest);
  const int unnamed = !line->is_comment && row->filled_count + 1 == found->layout->cell_count &&
                      row->filled_count > 1 && lam_take(&first_row, "\"") && first_row.size > 0 &&
                      lam_trim(line->text).start[0] == '"' && !fits(found->layout, row->count);
  if (!fits(found->layout, unnamed + row->filled_count)) {
    if (is_labelled ? row->filled_count > 1 : familiar >= 2 && 2 * familiar > row->filled_count) {
      found->misfit = *line;
      found->misfit_count = row->filled_count;
    }
    return false;
  }
  const bool is_sure = is_labelled || !line->is_comment || 2 * familiar >= row->filled_count;
  if (is_sure || !found->is_sure) {
    adopt(row, unnamed, found->best);
    found->is_sure = is_sure;
    found->misfit.number = 0;
    found->skipped = 0;
    found->has_row_of_units = false;
  }
  return true;
}

static bool is_row_of_units(const search *found, const lam_csv_row *row) {
  const int units = count_cells(row, is_unit);
  return found->best->count > 0 && units > 0 && 2 * units >= count_cells(row, is_filled) &&
         count_cells(row, is_familiar) == 0 && count_cells(row, lam_is_number) < units;
}

static bool adopt_units(search *found, const lam_csv_row *row) {
  if (row->count < found->best->count || row->filled_count > found->best->count) {
    return false;
  }
  memcpy(found->best->units, row->cells, (size_t)found->best->count * sizeof *row->cells);
  found->has_row_of_units = true;
  return true;
}

/* From a line that says that it holds units. */
static void take_units(search *found, const lam_text_line *line) {
  lam_csv_row row;
  for (int way = 0; way < LAM_HEADER_SPLITS; ++way) {
    if (lam_split_header(line, way, found->layout->body.separator, &row) &&
        is_row_of_units(found, &row) && adopt_units(found, &row)) {
      return;
    }
  }
}

/* Such a line may still split into words in another way, but is no header. */
static bool is_damaged_row(const search *found, const lam_text_line *line) {
  lam_csv_row row;
  return !line->is_comment &&
         lam_split_line(line, found->layout->body.separator, &row, NULL) == LAM_OK &&
         row.filled_count > 0 && 2 * count_cells(&row, lam_is_number) >= row.filled_count &&
         (found->best->count > 0 || lam_is_number(row.cells[0]));
}

static lam_status consider_line(search *found, const lam_text_line *line, bool is_labelled,
                                lam_error *error) {
  if (is_damaged_row(found, line)) {
    found->skipped = found->skipped ? found->skipped : line->number;
    return LAM_OK;
  }
  lam_csv_row row;
  bool holds_units = false;
  for (int way = 0; way < LAM_HEADER_SPLITS; ++way) {
    if (!lam_split_header(line, way, found->layout->body.separator, &row)) {
      continue;
    }
    if (!is_row_of_units(found, &row)) {
      if (consider_names(found, line, &row, is_labelled)) {
        return LAM_OK;
      }
    } else if (adopt_units(found, &row)) {
      return LAM_OK;
    } else {
      holds_units |= row.filled_count > 1 && count_cells(&row, is_unit) == row.filled_count;
    }
  }
  if (holds_units) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld holds units, but not one for each of the %d columns. Write - for a "
                    "column without one.",
                    line->number, found->best->count);
  }
  return LAM_OK;
}

static lam_status search_lines(search *found, lam_csv rest, lam_error *error) {
  lam_text_line line;
  while (lam_next_line(&rest, &line)) {
    const bool is_labelled = take_label(&line.text, "variables") ||
                             take_label(&line.text, "columns") || take_label(&line.text, "fields");
    if (!is_labelled && take_label(&line.text, "units")) {
      take_units(found, &line);
    } else if (is_labelled && line.text.size > 0 && line.text.start[0] == '"') {
      lam_csv_row row;
      read_quoted_names(line, &rest, &row);
      (void)consider_names(found, &line, &row, true);
    } else if (memchr(line.text.start, '=', line.text.size) && !is_labelled &&
               (line.is_comment || found->best->count > 0 || rest.rest.size > 0)) {
      LAM_TRY(check_tecplot_zone(&line, error));
    } else if (line.text.size > 0) {
      LAM_TRY(consider_line(found, &line, is_labelled, error));
    }
  }
  return LAM_OK;
}

static lam_status use_given(const lam_table_layout *layout, lam_span given, lam_table_names *names,
                            lam_error *error) {
  const lam_text_line line = {given, 0, false};
  lam_csv_row row;
  for (int way = 0; way < LAM_HEADER_SPLITS; ++way) {
    if (lam_split_header(&line, way, ',', &row) && fits(layout, row.filled_count)) {
      adopt(&row, 0, names);
      return LAM_OK;
    }
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "ColumnNames must give one name for each of the %d columns, with commas between.",
                  layout->filled_count);
}

static lam_status judge(const search *found, bool is_named, lam_table *table, lam_error *error) {
  const int width = found->layout->filled_count;
  if (found->misfit.number > 0 && !is_named) {
    if (!found->misfit.is_comment) {
      table->is_ragged = true;
      return LAM_FAIL(error, LAM_INVALID_INPUT,
                      "Line %ld names %d columns, but the rows have %d, so the names may be over "
                      "the wrong numbers. Mend the header, or give ColumnNames.",
                      found->misfit.number, found->misfit_count, width);
    }
    if (!found->is_sure) {
      found->best->count = 0;
      lam_table_note(table,
                     "Line %ld names %d columns, but the rows have %d, so it is not used. Mend it, "
                     "or give ColumnNames.",
                     found->misfit.number, found->misfit_count, width);
    }
  }
  /* Not an error, since many codes put a count of the rows on a line of its own. */
  if (found->skipped > 0) {
    lam_table_note(table,
                   "Line %ld is left out, since it is not a row of %d numbers. Mend it, or start "
                   "it with #.",
                   found->skipped, width);
  }
  return LAM_OK;
}

/* "Length unit: mm", "in CGS units", or nothing but units, of which one is not SI. */
static bool states_other_units(lam_span text) {
  bool announced = false;
  int words = 0;
  int units = 0;
  int others = 0;
  const bool is_cgs = mentions(text, "cgs") && mentions(text, "unit");
  while (text.size > 0) {
    lam_span word = {text.start, 0};
    while (word.size < text.size && !strchr(" \t,;:=|\"", text.start[word.size])) {
      ++word.size;
    }
    text = lam_span_after(text, word.size < text.size ? word.size + 1 : word.size);
    const lam_word spelling = lam_unit_spelling(word);
    const lam_unit *unit = strcmp(spelling.text, "in") == 0 ? NULL : lam_find_unit(spelling.text);
    if (unit && !lam_unit_is_si(unit) && announced) {
      return true;
    }
    announced |= lam_is_one_of(lam_key_of(word).text, "unit units");
    words += spelling.text[0] != 0;
    units += unit != NULL;
    others += unit && !lam_unit_is_si(unit);
  }
  return is_cgs || (others > 0 && units == words && words > 1);
}

static void doubt_units(const search *found, lam_csv above, lam_table *table) {
  bool has_all = found->best->count > 0;
  for (int i = 0; i < found->best->count; ++i) {
    has_all &= lam_title_of_span(found->best->names[i]).unit[0] != 0;
  }
  lam_text_line line;
  while (!found->has_row_of_units && !has_all && lam_next_line(&above, &line)) {
    if (states_other_units(line.text)) {
      lam_table_note(table,
                     "Line %ld may state units, but they are not applied. Put each into its "
                     "column's name, as in x (mm), or give ColumnNames.",
                     line.number);
      return;
    }
  }
}

lam_status lam_find_names(const lam_table_layout *layout, lam_span given, lam_table_names *names,
                          lam_table *table, lam_error *error) {
  names->count = 0;
  lam_csv above = {layout->preamble, layout->body.separator, 1};
  while (above.rest.size > SEARCHED_BYTES) {
    lam_csv_skip_line(&above);
  }
  search found = {.layout = layout, .best = names};
  LAM_TRY(search_lines(&found, above, error));
  lam_csv_row numbered = {.line = above.line};
  lam_split_numbered(above.rest, &numbered);
  if (numbered.count > 1 && fits(layout, numbered.count) && !found.is_sure) {
    adopt(&numbered, 0, names);
    found.is_sure = true;
    found.misfit.number = 0;
  }
  LAM_TRY(judge(&found, given.size > 0, table, error));
  if (given.size > 0) {
    return use_given(layout, given, names, error);
  }
  doubt_units(&found, above, table);
  return LAM_OK;
}

#include "table/split.h"

#include "table/title.h"

#include <string.h>

static bool add_name(lam_span name, lam_csv_row *row) {
  name = lam_trim(name);
  if (name.size >= 2 && strchr("\"'", name.start[0]) &&
      name.start[name.size - 1] == name.start[0]) {
    name = (lam_span){name.start + 1, name.size - 2};
  }
  if (row->count == LAM_CSV_COLUMNS) {
    return false;
  }
  row->cells[row->count++] = name;
  row->filled_count = row->count;
  return true;
}

/* "p (Pa)" and "p / Pa" are one name, but "(s) (Pa)" is two units. */
static bool joins(lam_span name, char next) {
  const bool is_unit = name.start[0] == '(' || name.start[0] == '[';
  return !is_unit &&
         (next == '(' || next == '[' || next == '/' || name.start[name.size - 1] == '/');
}

/* At each run of at least `least_gap` blanks, or a tab, outside quotes and brackets. */
static bool split_at_blanks(lam_span text, size_t least_gap, lam_csv_row *row) {
  text = lam_trim(text);
  row->count = row->filled_count = 0;
  size_t start = 0;
  int depth = 0;
  bool quoted = false;
  for (size_t i = 0; i < text.size; ++i) {
    const char c = text.start[i];
    quoted ^= c == '"';
    depth += (c == '(' || c == '[') - (depth > 0 && (c == ')' || c == ']'));
    if (quoted || depth > 0 || !lam_is_blank(c)) {
      continue;
    }
    size_t end = i;
    while (lam_is_blank(text.start[end])) { /* the text is trimmed, so this stops within it */
      ++end;
    }
    const lam_span name = {text.start + start, i - start};
    if ((end - i >= least_gap || c == '\t') && !joins(name, text.start[end])) {
      if (!add_name(name, row)) {
        return false;
      }
      start = end;
    }
    i = end - 1;
  }
  return add_name(lam_span_after(text, start), row);
}

bool lam_split_header(const lam_text_line *line, int way, char separator, lam_csv_row *row) {
  const char separators[] = {separator, ',', ';', '\t', '|'};
  const int count = (int)sizeof separators;
  row->line = line->number;
  if (way >= count || separators[way] == ' ') {
    /* Blanks do not divide "x, rho" or "Time (s),Pressure (atm)". */
    return split_at_blanks(line->text, way == count + 1 ? 2 : 1, row) &&
           !memchr(row->cells[0].start, ',', row->cells[0].size);
  }
  return lam_split_line(line, separators[way], row, NULL) == LAM_OK;
}

/* Less what leads to the next number: a comma, or the word "column". */
static lam_span numbered_name(lam_span name) {
  size_t size = 0;
  while (size < name.size && name.start[size] != '\n' && name.start[size] != '\r') {
    lam_span rest = lam_span_after(name, size);
    if (lam_take_any_case(&rest, " column") && lam_trim(rest).size == 0) {
      break;
    }
    ++size;
  }
  while (size > 0 && strchr(" \t,;", name.start[size - 1])) {
    --size;
  }
  return (lam_span){name.start, size};
}

void lam_split_numbered(lam_span text, lam_csv_row *row) {
  row->count = row->filled_count = 0;
  for (size_t i = 0; i < text.size; ++i) {
    lam_span rest = lam_span_after(text, i);
    const bool starts_word = i == 0 || strchr(" \t\r\n,;#%!", text.start[i - 1]);
    const int number = starts_word ? lam_take_column_number(&rest) : -1;
    if (number != 1 && (number != row->count + 1 || row->count == LAM_CSV_COLUMNS)) {
      continue;
    }
    if (number > 1) {
      lam_span *previous = &row->cells[number - 2];
      *previous = (lam_span){previous->start, (size_t)(text.start + i - previous->start)};
    }
    row->cells[number - 1] = rest;
    row->count = row->filled_count = number;
    i = (size_t)(rest.start - text.start);
  }
  for (int i = 0; i < row->count; ++i) {
    row->cells[i] = numbered_name(row->cells[i]);
  }
}

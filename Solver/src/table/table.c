/* From a table's text to its columns. */
#include "lamella/table.h"

#include "support/file.h"
#include "table/names.h"
#include "table/stated_time.h"
#include "text/numeral.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lam_status out_of_memory(lam_error *error) {
  return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory to read the table.");
}

/* Control characters become spaces, and the doubled quotes of CSV single. Null without memory. */
static char *copy_cell(lam_span cell, size_t extra_room) {
  char *copy = malloc(cell.size + extra_room + 1);
  size_t size = 0;
  for (size_t i = 0; copy && i < cell.size; ++i) {
    i += cell.start[i] == '"' && i + 1 < cell.size && cell.start[i + 1] == '"';
    copy[size++] = (char)((unsigned char)cell.start[i] < ' ' ? ' ' : cell.start[i]);
  }
  if (copy) {
    copy[size] = 0;
  }
  return copy;
}

enum { NAME_ROOM = 128 }; /* for a unit and a column's number */

static char *name_column(const lam_table_names *names, int column) {
  const lam_span name = names->count > 0 ? names->names[column] : (lam_span){"", 0};
  char *text = copy_cell(name, NAME_ROOM);
  if (text && name.size == 0) {
    (void)snprintf(text, NAME_ROOM, names->count > 0 ? "Unnamed %d" : "Field %d", column);
  } else if (text && names->units[column].size > 0) {
    const lam_word unit = lam_word_of(names->units[column]);
    (void)snprintf(text + strlen(text), NAME_ROOM, strchr("([", *unit.text) ? " %s" : " (%s)",
                   unit.text);
  }
  return text;
}

/* Every column of a repeated name gets its number, so that none passes for the only one. */
static void number_repeated_names(lam_table *table) {
  bool repeated[LAM_CSV_COLUMNS] = {false};
  for (int i = 0; i < table->column_count; ++i) {
    for (int j = 0; j < i; ++j) {
      if (strcmp(table->columns[i].name, table->columns[j].name) == 0) {
        repeated[i] = repeated[j] = true;
      }
    }
  }
  for (int i = 0; i < table->column_count; ++i) {
    char *name = table->columns[i].name;
    if (repeated[i]) {
      (void)snprintf(name + strlen(name), NAME_ROOM / 4, " (column %d)", i + 1);
    }
  }
}

/* The body starts with a row. */
static int64_t count_rows(lam_csv body) {
  lam_text_line line;
  (void)lam_next_line(&body, &line);
  int64_t count = 1;
  while (lam_next_line(&body, &line)) {
    if (!line.is_comment) {
      ++count;
    }
  }
  return count;
}

static lam_status allocate(const lam_table_layout *layout, const lam_table_names *names,
                           lam_table *table, lam_error *error) {
  const int count = names->count > 0 ? names->count : layout->filled_count;
  const int64_t rows = count_rows(layout->body);
  LAM_TRY(
      lam_check_count("Its rows times its columns", rows * count, 1, LAM_MAX_TABLE_CELLS, error));
  table->columns = calloc((size_t)count, sizeof *table->columns);
  if (!table->columns) {
    return out_of_memory(error);
  }
  table->column_count = count;
  for (int i = 0; i < count; ++i) {
    lam_table_column *column = &table->columns[i];
    column->name = name_column(names, i);
    column->words = layout->is_text[i] ? calloc((size_t)rows, sizeof *column->words) : NULL;
    column->values = layout->is_text[i] ? NULL : calloc((size_t)rows, sizeof *column->values);
    if (!column->name || (!column->words && !column->values)) {
      return out_of_memory(error);
    }
  }
  number_repeated_names(table);
  return LAM_OK;
}

static lam_status read_value(const char *name, lam_span cell, char mark, double *value,
                             lam_error *error) {
  *value = NAN;
  /* The other mark may group thousands, or be a slip; lam_read_number refuses to guess. */
  const bool is_doubtful = memchr(cell.start, mark == '.' ? ',' : '.', cell.size) ||
                           (!mark && memchr(cell.start, ',', cell.size));
  if (cell.size == 0 || (!is_doubtful && lam_read_cell(cell, mark ? mark : '.', value))) {
    return LAM_OK;
  }
  return lam_read_number(lam_word_of((lam_span){name, strlen(name)}).text, cell, mark, 0, value,
                         error);
}

static lam_status add_row(const lam_csv_row *row, char mark, lam_table *table, lam_error *error) {
  if (row->count < table->column_count || row->filled_count > table->column_count) {
    table->is_ragged = true;
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld has %d cells, but the rows before it have %d. Is it cut short, or "
                    "have two numbers run together?",
                    row->line, row->filled_count, table->column_count);
  }
  const int64_t index = table->row_count++;
  for (int i = 0; i < table->column_count; ++i) {
    const lam_table_column *column = &table->columns[i];
    if (column->values) {
      LAM_TRY(lam_name_line(
          read_value(column->name, row->cells[i], mark, &column->values[index], error), row->line,
          error));
      continue;
    }
    column->words[index] = copy_cell(row->cells[i], 0);
    if (!column->words[index]) {
      return out_of_memory(error);
    }
  }
  return LAM_OK;
}

/* Words such as "end" or "Total" stand where the first number should. */
static bool is_remark(const lam_csv_row *row, const lam_table *table) {
  for (int i = 0; i < row->filled_count && i < table->column_count; ++i) {
    if (table->columns[i].values && row->cells[i].size > 0) {
      const char first = row->cells[i].start[0];
      return !lam_is_digit(first) && first != '-' && !lam_is_number(row->cells[i]);
    }
  }
  return row->count < table->column_count;
}

static bool is_same_line(const lam_text_line *line, lam_span above) {
  enum { SEARCHED_BYTES = 100000 };
  lam_csv rest = {
      lam_span_after(above, above.size > SEARCHED_BYTES ? above.size - SEARCHED_BYTES : 0), ' ', 1};
  lam_text_line other;
  while (lam_next_line(&rest, &other)) {
    if (other.text.size == line->text.size &&
        memcmp(other.text.start, line->text.start, other.text.size) == 0) {
      return true;
    }
  }
  return false;
}

/* What interrupts the rows. At the end of the file it does no harm. */
typedef struct interruption {
  lam_text_line remark; /* its number is 0 for none */
  long other_time;      /* the line that states it */
} interruption;

static lam_status check_interruption(const interruption *last, const lam_table_layout *layout,
                                     lam_error *error) {
  lam_span text = lam_trim(last->remark.text);
  if (last->other_time > 0 || (last->remark.number > 0 && lam_take_any_case(&text, "zone"))) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld starts another time or zone. Put each in a numbered file of its own.",
                    last->other_time > 0 ? last->other_time : last->remark.number);
  }
  if (last->remark.number > 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    is_same_line(&last->remark, layout->preamble)
                        ? "Line %ld, \"%s\", starts a second table. Put each in a file of its own."
                        : "Line %ld, \"%s\", is not a row of numbers. Mend it, or start it with #.",
                    last->remark.number, lam_word_of(text).text);
  }
  return LAM_OK;
}

static lam_status read_rows(const lam_table_layout *layout, lam_table *table, lam_error *error) {
  lam_csv body = layout->body;
  lam_text_line line;
  lam_csv_row row;
  interruption last = {.remark.text = {"", 0}};
  while (lam_next_line(&body, &line)) {
    if (line.is_comment) {
      const double time = lam_time_in_line(line.text);
      last.other_time = isnan(time) || time == table->time ? last.other_time : line.number;
      continue;
    }
    LAM_TRY(lam_split_line(&line, body.separator, &row, error));
    if (row.filled_count == 0) {
      continue;
    }
    if (is_remark(&row, table)) {
      last.remark = last.remark.number > 0 ? last.remark : line;
      continue;
    }
    LAM_TRY(check_interruption(&last, layout, error));
    LAM_TRY(add_row(&row, layout->mark, table, error));
  }
  if (last.remark.number > 0) {
    lam_table_note(table,
                   "Line %ld, \"%s\", and any after it are left out, since they are not rows of "
                   "numbers. Start them with #.",
                   last.remark.number, lam_word_of(lam_trim(last.remark.text)).text);
  }
  return LAM_OK;
}

/* pandas writes 0,1,2 over columns that have no names. */
static void doubt_first_row(lam_table *table) {
  bool counts = table->column_count >= 3 && table->row_count > 1;
  bool is_whole_below = true;
  for (int i = 0; counts && i < table->column_count; ++i) {
    const double *values = table->columns[i].values;
    counts = values && table->columns[0].values[0] <= 1 &&
             values[0] == floor(table->columns[0].values[0]) + i;
    is_whole_below = is_whole_below && counts && values[1] == floor(values[1]);
  }
  if (counts && !is_whole_below) {
    lam_table_note(table, "The first row may be the numbers of the columns, but is read as data. "
                          "If it is not data, start it with #.");
  }
}

static lam_status read_with(const lam_table_layout *layout, lam_span given, lam_table *table,
                            lam_error *error) {
  lam_table_names names;
  LAM_TRY(lam_find_names(layout, given, &names, table, error));
  LAM_TRY(allocate(layout, &names, table, error));
  LAM_TRY(read_rows(layout, table, error));
  doubt_first_row(table);
  return lam_check_count("Its number of rows", table->row_count, 1, LAM_MAX_TABLE_CELLS, error);
}

static lam_status read_text(lam_span text, lam_span given, lam_table *table, lam_error *error) {
  static const char separators[] = {';', '\t', ',', '|', ' '};
  lam_table_layout best = {0};
  lam_table_layout by_blanks = {0};
  for (size_t i = 0; i < sizeof separators; ++i) {
    by_blanks = lam_table_layout_with(separators[i], text);
    /* Blanks also divide "1, 2" and "1<tab>2", but only a separator keeps an empty cell. */
    if (by_blanks.score > best.score || (by_blanks.score == best.score && best.cell_count == 1)) {
      best = by_blanks;
    }
  }
  if (best.score == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    text.size == 0 ? "The file is empty."
                                   : "Line 1 and those after it hold no rows of numbers, in at "
                                     "most 256 columns.");
  }
  const double time = table->time = lam_time_above_rows(text);
  const lam_status status = read_with(&best, given, table, error);
  if (status != LAM_INVALID_INPUT || best.body.separator != '\t' || by_blanks.score < best.score) {
    return status;
  }
  /* Several tabs in a row may only align the columns. */
  lam_table_release(table);
  table->time = time;
  return read_with(&by_blanks, given, table, NULL) == LAM_OK ? LAM_OK : status;
}

lam_status lam_table_parse(const void *bytes, size_t size, const char *names, lam_table *table,
                           lam_error *error) {
  *table = (lam_table){0};
  LAM_TRY(
      lam_check_count("The file's size in bytes", (int64_t)size, 0, LAM_MAX_TABLE_BYTES, error));
  char *text = NULL;
  LAM_TRY(lam_decode_text(bytes, size, &text, &size, error));
  const lam_span given = names ? lam_trim((lam_span){names, strlen(names)}) : (lam_span){"", 0};
  const lam_status status =
      memchr(text, 0, size)
          ? LAM_FAIL(error, LAM_INVALID_INPUT, "It holds binary data, not a table of text.")
          : read_text((lam_span){text, size}, given, table, error);
  free(text);
  if (status != LAM_OK) {
    const bool is_ragged = table->is_ragged;
    lam_table_release(table);
    table->is_ragged = is_ragged;
  }
  return status;
}

lam_status lam_table_read(const char *path, const char *names, lam_table *table, lam_error *error) {
  *table = (lam_table){0};
  char *bytes = NULL;
  size_t size = 0;
  lam_status status = lam_read_file(path, LAM_MAX_TABLE_BYTES, &bytes, &size, error);
  if (status == LAM_OK) {
    status = lam_table_parse(bytes, size, names, table, error);
  }
  free(bytes);
  return lam_name_file(status, path, error);
}

static lam_status read_time(const char *path, double *time, lam_error *error) {
  int64_t file_size = 0;
  LAM_TRY(lam_file_size(path, &file_size, error));
  FILE *file = fopen(path, "rb");
  if (!file) {
    return lam_system_error(errno, "It cannot be opened", error);
  }
  char start[1 << 16];
  size_t size = fread(start, 1, sizeof start, file);
  (void)fclose(file);
  char *text = NULL;
  LAM_TRY(lam_decode_text(start, size, &text, &size, error));
  /* A time on a line that was cut could lack its last digits. */
  while (file_size > (int64_t)sizeof start && size > 0 && !strchr("\r\n", text[size - 1])) {
    --size;
  }
  *time = lam_time_above_rows((lam_span){text, size});
  free(text);
  return LAM_OK;
}

lam_status lam_table_read_time(const char *path, double *time, lam_error *error) {
  return lam_name_file(read_time(path, time, error), path, error);
}

void lam_table_release(lam_table *table) {
  for (int i = 0; i < table->column_count; ++i) {
    lam_table_column *column = &table->columns[i];
    for (int64_t row = 0; column->words && row < table->row_count; ++row) {
      free(column->words[row]);
    }
    free(column->words);
    free(column->values);
    free(column->name);
  }
  free(table->columns);
  *table = (lam_table){0};
}

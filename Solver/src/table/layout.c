#include "table/layout.h"

#include "text/numeral.h"

#include <string.h>

enum { SAMPLED_LINES = 1000, SAMPLED_BYTES = 1000000 };

typedef struct sample {
  lam_csv text;
  lam_csv before; /* the text from the current row on */
  long lines;
  size_t bytes;
  lam_csv_row row;
  bool is_number[LAM_CSV_COLUMNS];
  int numbers;
} sample;

/* Between commas, "5 100" is more likely parts of two numbers with decimal commas than 5100. */
static bool is_number_between(char separator, lam_span cell) {
  return lam_is_number(cell) && !(separator == ',' && (memchr(cell.start, ' ', cell.size) ||
                                                       memchr(cell.start, '\t', cell.size)));
}

/* Moves to the next row that holds a number. */
static bool next_sample(sample *at) {
  lam_text_line line;
  for (at->before = at->text;
       at->lines < SAMPLED_LINES && at->bytes < SAMPLED_BYTES && lam_next_line(&at->text, &line);
       at->before = at->text) {
    if (line.is_comment) {
      continue;
    }
    ++at->lines;
    at->bytes += line.text.size;
    if (line.text.size > SAMPLED_BYTES ||
        lam_split_line(&line, at->text.separator, &at->row, NULL) != LAM_OK) {
      continue;
    }
    at->numbers = 0;
    for (int i = 0; i < at->row.count; ++i) {
      at->is_number[i] = is_number_between(at->text.separator, at->row.cells[i]);
      at->numbers += at->is_number[i];
    }
    if (at->numbers > 0) {
      return true;
    }
  }
  return false;
}

/* The length of row that holds most of the numbers. */
static int usual_cell_count(lam_csv text) {
  long numbers[LAM_CSV_COLUMNS + 1] = {0};
  int usual = 0;
  for (sample at = {.text = text}; next_sample(&at);) {
    numbers[at.row.count] += at.numbers;
    usual = numbers[at.row.count] >= numbers[usual] ? at.row.count : usual;
  }
  return usual;
}

static void survey_columns(lam_csv text, lam_table_layout *layout) {
  long numbers[LAM_CSV_COLUMNS] = {0};
  long words[LAM_CSV_COLUMNS] = {0};
  for (sample at = {.text = text}; next_sample(&at);) {
    for (int i = 0; i < at.row.filled_count && at.row.count == layout->cell_count; ++i) {
      numbers[i] += at.is_number[i];
      words[i] += !at.is_number[i] && at.row.cells[i].size > 0;
    }
  }
  for (int i = 0; i < layout->cell_count; ++i) {
    layout->is_text[i] = words[i] > numbers[i];
    layout->filled_count = numbers[i] + words[i] > 0 ? i + 1 : layout->filled_count;
    layout->score += layout->is_text[i] ? 0 : 2 * numbers[i];
    layout->score -= words[i] > 0;
  }
}

static bool is_usual(const sample *at, const lam_table_layout *layout) {
  if (at->row.count < layout->filled_count || at->row.filled_count > layout->cell_count) {
    return false;
  }
  for (int i = 0; i < at->row.filled_count; ++i) {
    if (!layout->is_text[i] && !at->is_number[i] && at->row.cells[i].size > 0) {
      return false;
    }
  }
  return true;
}

static char decimal_mark(const lam_table_layout *layout) {
  for (sample at = {.text = layout->body}; next_sample(&at);) {
    for (int i = 0; i < at.row.filled_count; ++i) {
      double value = 0;
      const bool point = lam_read_numeral(at.row.cells[i], '.', 0, &value);
      if (!layout->is_text[i] && point != lam_read_numeral(at.row.cells[i], ',', 0, &value)) {
        return point ? '.' : ',';
      }
    }
  }
  /* Semicolons are the separator of the countries that write 1.000 for a thousand. */
  return layout->body.separator == ';' ? 0 : '.';
}

lam_table_layout lam_table_layout_with(char separator, lam_span text) {
  const lam_csv whole = {text, separator, 1};
  lam_table_layout layout = {.cell_count = usual_cell_count(whole)};
  survey_columns(whole, &layout);
  for (sample at = {.text = whole}; layout.score > 0 && next_sample(&at);) {
    if (is_usual(&at, &layout)) {
      layout.body = at.before;
      layout.preamble = (lam_span){text.start, text.size - at.before.rest.size};
      layout.mark = decimal_mark(&layout);
      return layout;
    }
  }
  return (lam_table_layout){0};
}

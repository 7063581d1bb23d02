/* Lines of "Name = a, b, c", "Name = a to b in n" or "Name = a to b in n log". Either each value
 * has a unit, or only the last, or none. */
#include "study/variations.h"

#include "layers/amount.h"
#include "support/error.h"
#include "text/csv.h"
#include "text/numeral.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The text up to the first of `stops`, which is removed with it. */
static lam_span take_until(lam_span *text, const char *stops) {
  lam_span part = {text->start, 0};
  while (part.size < text->size && !strchr(stops, part.start[part.size])) {
    ++part.size;
  }
  const size_t taken = part.size + (part.size < text->size);
  *text = (lam_span){text->start + taken, text->size - taken};
  return lam_trim(part);
}

static lam_span take_word(lam_span *text) {
  *text = lam_trim(*text);
  return take_until(text, " \t");
}

static bool is_word(lam_span text, const char *word) {
  return strcmp(lam_key_of(text).text, word) == 0;
}

/* So that a range holds 0.3 and not 0.30000000000000004, and equals the same value typed. */
static double tidy(double value, double scale) {
  char digits[40];
  (void)snprintf(digits, sizeof digits, "%.13e", value);
  return fabs(value) < 1e-14 * scale ? 0 : strtod(digits, NULL);
}

static lam_span take_last_word(lam_span *text) {
  *text = lam_trim(*text);
  lam_span word = {text->start + text->size, 0};
  for (; text->size > 0 && word.start[-1] != ' ' && word.start[-1] != '\t'; --text->size) {
    word = (lam_span){word.start - 1, word.size + 1};
  }
  return word;
}

/* Removes "<first> to" from the text, if it has that word. */
static bool take_first_value(lam_span *text, lam_span *first) {
  for (lam_span rest = lam_trim(*text); rest.size > 0;) {
    const lam_span word = take_word(&rest);
    if (is_word(word, "to")) {
      *first = lam_trim((lam_span){text->start, (size_t)(word.start - text->start)});
      *text = rest;
      return true;
    }
  }
  return false;
}

/* How the values of one line are written. */
typedef struct line_units {
  const lam_unit *of_last; /* may be null */
  bool others_have_one;
  bool others_lack_one;
} line_units;

static lam_status read_value(const lam_parameter *parameter, lam_span text, bool is_last,
                             line_units *units, double *value, lam_error *error) {
  const lam_amount amount = lam_amount_of(text);
  /* "100 200" would otherwise be read as one number with its thousands grouped. */
  if (memchr(amount.numeral.start, ' ', amount.numeral.size)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "\"%s\" is not one number with a known unit. Put commas between the values.",
                    lam_word_of(text).text);
  }
  LAM_TRY(lam_parameter_read_number(parameter, text, units->of_last ? units->of_last : &lam_no_unit,
                                    '.', value, error));
  units->others_have_one |= amount.unit && !is_last;
  units->others_lack_one |= !amount.unit && *value != 0;
  return units->others_have_one && units->others_lack_one
             ? LAM_FAIL(error, LAM_INVALID_INPUT,
                        "Give a unit to every value of %s, or to the last one alone.",
                        parameter->name.text)
             : LAM_OK;
}

static lam_status read_range(const lam_parameter *parameter, lam_span first_text, lam_span text,
                             lam_variations *variations, lam_error *error) {
  lam_span count_text = take_last_word(&text);
  const bool logarithmic = is_word(count_text, "log");
  count_text = logarithmic ? take_last_word(&text) : count_text;
  double count = 0;
  if (!is_word(take_last_word(&text), "in") || !lam_read_numeral(count_text, '.', 0, &count) ||
      count != floor(count) || parameter->kind == LAM_PARAMETER_MATERIAL) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Write a range of numbers as \"0.1 to 0.5 in 5\" or \"1 to 100 in 3 log\".");
  }
  LAM_TRY(lam_check_number("The number of values", count, 2, LAM_MAX_CASES, error));
  text = lam_trim(text);
  line_units units = {.of_last = lam_amount_of(text).unit};
  double first = 0;
  double last = 0;
  LAM_TRY(read_value(parameter, first_text, false, &units, &first, error));
  LAM_TRY(read_value(parameter, text, true, &units, &last, error));
  if (logarithmic && !(first * last > 0)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "A log range cannot reach or cross 0.");
  }
  const int64_t steps = (int64_t)count - 1;
  double *values = NULL;
  LAM_TRY(lam_variations_multiply(variations, steps + 1, error));
  LAM_TRY(lam_variations_add(variations, parameter, steps + 1, &values, error));
  variations->items[variations->count - 1].parameter.is_bare = !units.of_last;
  values[0] = first;
  values[steps] = last;
  for (int64_t i = 1; i < steps; ++i) {
    const double share = (double)i / (double)steps;
    values[i] = logarithmic ? tidy(first * pow(last / first, share), 0)
                            : tidy(first + share * (last - first), fabs(last - first));
    LAM_TRY(lam_parameter_check_value(parameter, values[i], error));
  }
  return LAM_OK;
}

static lam_status read_list(const lam_parameter *parameter, lam_span text,
                            lam_variations *variations, lam_error *error) {
  int64_t count = 1;
  lam_span last = text;
  for (size_t i = 0; i < text.size; ++i) {
    if (text.start[i] == ',') {
      ++count;
      last = (lam_span){text.start + i + 1, text.size - i - 1};
    }
  }
  double *values = NULL;
  LAM_TRY(lam_variations_multiply(variations, count, error));
  LAM_TRY(lam_variations_add(variations, parameter, count, &values, error));
  line_units units = {.of_last = lam_amount_of(lam_trim(last)).unit};
  variations->items[variations->count - 1].parameter.is_bare = !units.of_last;
  for (int64_t i = 0; i < count; ++i) {
    const lam_span item = take_until(&text, ",");
    LAM_TRY(parameter->kind == LAM_PARAMETER_MATERIAL
                ? lam_parameter_read_material(parameter, item, &values[i], error)
                : read_value(parameter, item, i == count - 1, &units, &values[i], error));
  }
  return LAM_OK;
}

static lam_status read_line(lam_span line, const lam_base *base, lam_variations *variations,
                            lam_error *error) {
  if (!memchr(line.start, '=', line.size)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Write \"Width0 = 0.1, 0.2\" or \"Width0 = 0.1 to 0.5 in 5\".");
  }
  lam_parameter parameter;
  LAM_TRY(lam_parameter_find(take_until(&line, "="), base, &parameter, error));
  lam_span first;
  return take_first_value(&line, &first) ? read_range(&parameter, first, line, variations, error)
                                         : read_list(&parameter, line, variations, error);
}

lam_status lam_read_ranges(lam_span text, const lam_base *base, lam_variations *variations,
                           lam_error *error) {
  for (long number = 1; text.size > 0; ++number) {
    lam_span whole = take_until(&text, "\n");
    const lam_span line = take_until(&whole, "#\r");
    if (line.size > 0) {
      LAM_TRY(lam_name_line(read_line(line, base, variations, error), number, error));
    }
  }
  return LAM_OK;
}

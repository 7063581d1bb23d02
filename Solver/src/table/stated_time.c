#include "table/stated_time.h"

#include "table/lines.h"
#include "text/numeral.h"
#include "text/units.h"

#include <math.h>
#include <string.h>

/* After these words, "time" is not the time of the data. */
static const char other_times[] = "cpu wall clock wallclock run elapsed total start initial end "
                                  "final max maximum stop delta sample sampling trigger rise "
                                  "arrival delay date creation compute computation execution user";

static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

static void take_blanks(lam_span *text) {
  while (lam_take_space(text)) {
  }
}

static lam_span take_until(lam_span *text, const char *ends) {
  lam_span taken = {text->start, 0};
  while (taken.size < text->size && !strchr(ends, text->start[taken.size])) {
    ++taken.size;
  }
  *text = lam_span_after(*text, taken.size);
  return taken;
}

/* The unit of any dimension that follows, or null. */
static const lam_unit *take_unit(lam_span *text) {
  lam_span rest = *text;
  take_blanks(&rest);
  lam_span word = take_until(&rest, " \t,;:=\"");
  word.size -= word.size > 0 && word.start[word.size - 1] == '.';
  const lam_unit *unit = lam_find_unit(lam_unit_spelling(word).text);
  /* "time = 0.2 in the tube" gives no inches. */
  if (!unit || unit->dimension == LAM_DIMENSION_LENGTH) {
    return NULL;
  }
  *text = rest;
  return unit;
}

/* A numeral, less the punctuation after it. A clock's 12:30 and a date are none. */
static bool take_numeral(lam_span *text, lam_span *numeral) {
  *numeral = (lam_span){text->start, 0};
  while (numeral->size < text->size && text->start[numeral->size] &&
         strchr("0123456789+-.,:/eEdD", text->start[numeral->size])) {
    ++numeral->size;
  }
  while (numeral->size > 0 && !lam_is_digit(numeral->start[numeral->size - 1])) {
    --numeral->size;
  }
  *text = lam_span_after(*text, numeral->size);
  return lam_is_number(*numeral);
}

/* `rest` follows the word. */
static double time_after(lam_span word, lam_span rest) {
  const bool is_symbol = word.size == 1;
  const lam_unit *unit = take_unit(&rest);
  take_blanks(&rest);
  const bool stated = lam_take(&rest, "=") || (!is_symbol && lam_take(&rest, ":"));
  if (is_symbol && !stated) {
    return NAN;
  }
  take_blanks(&rest);
  lam_span numeral;
  /* "time 2.5e-3" is a time, but in "time 2:x" or "time 3" the number may count something. */
  if (!take_numeral(&rest, &numeral) || (!stated && !memchr(numeral.start, '.', numeral.size))) {
    return NAN;
  }
  unit = unit ? unit : take_unit(&rest);
  /* A capital T alone is a temperature. */
  if (unit ? unit->dimension != LAM_DIMENSION_TIME : is_symbol && word.start[0] == 'T') {
    return NAN;
  }
  const char mark = memchr(numeral.start, '.', numeral.size) ? '.' : ',';
  double time = NAN;
  (void)lam_read_numeral(numeral, mark, unit ? unit->power : 0, &time);
  return isfinite(time) ? time : NAN;
}

double lam_time_in_line(lam_span line) {
  lam_word previous = {{0}};
  while (line.size > 0) {
    lam_span word = {line.start, 0};
    while (word.size < line.size && is_letter(line.start[word.size])) {
      ++word.size;
    }
    if (word.size == 0) {
      /* Only a space, _ or - joins two words into one name. */
      previous = strchr(" _-", line.start[0]) ? previous : (lam_word){{0}};
      line = lam_span_after(line, 1);
      continue;
    }
    line = lam_span_after(line, word.size);
    const lam_word key = lam_key_of(word);
    if (lam_is_one_of(key.text, "t time solutiontime simtime simulationtime physicaltime") &&
        !lam_is_one_of(previous.text, other_times)) {
      const double time = time_after(word, line);
      if (!isnan(time)) {
        return time;
      }
    }
    previous = key;
  }
  return NAN;
}

double lam_time_above_rows(lam_span text) {
  enum { SEARCHED_LINES = 1000, LONGEST_LINE = 10000 };
  lam_csv rest = {text, ' ', 1};
  lam_text_line line;
  while (rest.line <= SEARCHED_LINES && lam_next_line(&rest, &line)) {
    const double time = line.text.size < LONGEST_LINE ? lam_time_in_line(line.text) : NAN;
    lam_span start = lam_trim(line.text);
    if (!isnan(time) || (!line.is_comment && lam_is_number(take_until(&start, " \t,;|")))) {
      return time;
    }
  }
  return NAN;
}

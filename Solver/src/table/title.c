#include "table/title.h"

#include "table/lines.h"
#include "text/units.h"

#include <stdio.h>
#include <string.h>

int lam_take_column_number(lam_span *text) {
  lam_span rest = *text;
  const bool bracket = lam_take(&rest, "[") || lam_take(&rest, "(");
  int number = 0;
  int digits = 0;
  for (; digits < 3 && rest.size > 0 && lam_is_digit(rest.start[0]); ++digits) {
    number = 10 * number + (rest.start[0] - '0');
    rest = lam_span_after(rest, 1);
  }
  const bool closed = lam_take(&rest, ")") || (bracket && lam_take(&rest, "]"));
  (void)lam_take(&rest, " ");
  const bool marked = lam_take(&rest, ":") || lam_take(&rest, "=");
  rest = lam_trim(rest);
  if (digits == 0 || !(closed || (marked && !bracket)) || rest.size == 0 ||
      lam_is_digit(rest.start[0])) {
    return -1;
  }
  *text = rest;
  return number;
}

/* What the bracket at the start of `text` encloses. */
static lam_span enclosed(lam_span text) {
  size_t end = 0;
  for (int depth = 0; end < text.size; ++end) {
    depth += text.start[end] == '(' || text.start[end] == '[';
    depth -= text.start[end] == ')' || text.start[end] == ']';
    if (depth == 0) {
      break;
    }
  }
  return (lam_span){text.start + 1, end - 1};
}

static lam_title make_title(lam_span quantity, lam_span unit_text, bool in_brackets) {
  lam_title title = {.in_brackets = in_brackets, .scale = 1};
  quantity = lam_trim(quantity);
  const size_t size = quantity.size < sizeof title.quantity ? quantity.size : sizeof title.quantity;
  (void)snprintf(title.quantity, sizeof title.quantity, "%.*s", (int)size, quantity.start);
  const lam_word spelling = lam_unit_spelling(unit_text);
  if (spelling.text[0]) {
    memcpy(title.unit, lam_word_of(lam_trim(unit_text)).text, sizeof title.unit);
  }
  const lam_unit *unit = lam_find_unit(spelling.text);
  if (unit) {
    lam_unit step = *unit;
    step.offset = 0;
    title.si_unit = lam_si_spelling(unit->dimension);
    title.scale = lam_to_si(&step, 1);
    title.offset = lam_to_si(unit, 0);
  }
  return title;
}

/* Without brackets, only a known unit can be told from the rest of the name. */
static bool split_at_unit(lam_span name, lam_title *title) {
  for (size_t size = 1; size < name.size && size < sizeof title->quantity; ++size) {
    if (name.start[size] && strchr("/_ ,", name.start[size])) {
      lam_span unit = lam_trim(lam_span_after(name, size + 1));
      (void)lam_take(&unit, "in ");
      *title = make_title((lam_span){name.start, size}, unit, false);
      if (title->si_unit) {
        return true;
      }
    }
  }
  return false;
}

/* As in STAR-CCM+'s "Velocity[i] (m/s)". */
static bool starts_with_component(lam_span text) {
  return lam_take(&text, "[i]") || lam_take(&text, "[j]") || lam_take(&text, "[k]");
}

lam_title lam_title_of_span(lam_span name) {
  name = lam_trim(name);
  (void)lam_take_column_number(&name);
  lam_title title;
  if (split_at_unit(name, &title) && !strpbrk(title.quantity, "([") && !strchr("([", *title.unit)) {
    return title;
  }
  for (size_t size = 1; size < name.size; ++size) {
    if ((name.start[size] == '(' || name.start[size] == '[') &&
        !starts_with_component(lam_span_after(name, size))) {
      return make_title((lam_span){name.start, size}, enclosed(lam_span_after(name, size)), true);
    }
  }
  return make_title(name, (lam_span){"", 0}, false);
}

lam_title lam_title_of(const char *name) {
  return lam_title_of_span((lam_span){name, strlen(name)});
}

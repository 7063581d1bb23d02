/* A stack as text: on each line a material, and then quantities that are known by their units or
 * by their names. */
#include "stack/stack.h"

#include "layers/amount.h"
#include "support/error.h"
#include "text/csv.h"
#include "text/numeral.h"

#include <math.h>
#include <string.h>

enum { MOST_NAME_WORDS = 4, MOST_UNIT_WORDS = 3 };

/* ---- Words ---- */

static lam_span after(lam_span text, size_t size) {
  return (lam_span){text.start + size, text.size - size};
}

static lam_span from_to(const char *start, const char *end) {
  return (lam_span){start, (size_t)(end - start)};
}

static bool take_separator(lam_span *text) {
  return lam_take_space(text) || lam_take(text, ",") || lam_take(text, ";");
}

static lam_span skip_separators(lam_span text) {
  while (take_separator(&text)) {
  }
  return text;
}

static lam_span skip_spaces(lam_span text) {
  while (lam_take_space(&text)) {
  }
  return text;
}

/* Up to a separator or an equals sign. */
static lam_span take_word(lam_span *text) {
  const char *start = text->start;
  for (lam_span probe = *text; probe.size > 0 && *probe.start != '=' && !take_separator(&probe);) {
    *text = probe = after(probe, 1);
  }
  return from_to(start, text->start);
}

static bool take_equals(lam_span *text) {
  lam_span probe = skip_spaces(*text);
  const bool taken = lam_take(&probe, "=");
  *text = taken ? skip_spaces(probe) : *text;
  return taken;
}

static bool is_word(lam_span word, const char *keys) {
  return lam_is_one_of(lam_key_of(word).text, keys);
}

/* ---- Amounts ---- */

/* Whether a unit goes on in the next word, as in "m / s", "kg m-3" and "degrees C". */
static bool continues_unit(lam_span so_far, lam_span next) {
  if (next.size == 0 || lam_numeral_length(next) > 0) {
    return false;
  }
  return so_far.start[so_far.size - 1] == '/' || next.start[0] == '/' ||
         memchr(next.start, '-', next.size) || is_word(so_far, "deg degree degrees \u00B0");
}

/* The unit after a number, known or not. Empty if a number, a name or nothing follows. */
static lam_span take_unit(lam_span *text) {
  lam_span probe = skip_spaces(*text);
  lam_span unit = take_word(&probe);
  if (unit.size == 0 || (unit.start != text->start && lam_numeral_length(unit) > 0) ||
      (unit.start != text->start && take_equals(&probe))) {
    return (lam_span){text->start, 0};
  }
  *text = probe;
  for (int words = 1; words < MOST_UNIT_WORDS; ++words) {
    probe = skip_spaces(*text);
    const lam_span next = take_word(&probe);
    if (!continues_unit(unit, next) || take_equals(&probe)) {
      break;
    }
    unit = from_to(unit.start, probe.start);
    *text = probe;
  }
  return unit;
}

static lam_status refuse_unit(lam_span unit, lam_error *error) {
  const lam_unit *stem = lam_unit_written_as((lam_span){unit.start, unit.size - 1});
  if (stem && stem->dimension == LAM_DIMENSION_PRESSURE && unit.start[unit.size - 1] == 'g') {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "\"%s\" is a gauge pressure; add that of the room, and give the absolute one.",
                    lam_word_of(unit).text);
  }
  lam_nearest nearest = lam_nearest_to(unit);
  for (size_t i = 0; lam_unit_spellings(i); ++i) {
    lam_nearest_offer(&nearest, lam_unit_spellings(i), NULL);
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT, "\"%s\" is not a known unit.%s", lam_word_of(unit).text,
                  lam_nearest_hint(&nearest).text);
}

/* The text starts with a number. */
static lam_status take_amount(lam_span *text, lam_amount *amount, lam_error *error) {
  const lam_span numeral = {text->start, lam_numeral_length(*text)};
  *text = after(*text, numeral.size);
  const lam_span unit = take_unit(text);
  *amount = (lam_amount){numeral, unit.size ? lam_unit_written_as(unit) : NULL, lam_word_of(unit)};
  return unit.size > 0 && !amount->unit ? refuse_unit(unit, error) : LAM_OK;
}

static lam_status refuse_comma(lam_span numeral, lam_error *error) {
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "\"%s\" may be one number or two. Use a decimal point, or put a space after the "
                  "comma.",
                  lam_word_of(numeral).text);
}

/* What follows "name=". */
static lam_status take_value(lam_span *text, const char *name, lam_dimension dimension,
                             double *value, bool *is_bare, lam_error *error) {
  if (lam_numeral_length(*text) == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "%s is \"%s\", which is not a number such as -1.5 or 2e5.", name,
                    lam_word_of(take_word(text)).text);
  }
  lam_amount amount;
  LAM_TRY(take_amount(text, &amount, error));
  if (amount.unit && memchr(amount.numeral.start, ',', amount.numeral.size)) {
    return refuse_comma(amount.numeral, error);
  }
  *is_bare = !amount.unit;
  return lam_read_amount(name, dimension, &amount, &lam_no_unit, '.', value, error);
}

/* ---- Layers ---- */

static lam_status give_once(lam_given *given, lam_quantity quantity, double value,
                            lam_error *error) {
  if (lam_gives(given, quantity)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "the %s is given twice. A constant needs its name, as in spall=1 GPa or "
                    "c0=3940 m/s.",
                    lam_quantities[quantity].name);
  }
  lam_give(given, quantity, value);
  return LAM_OK;
}

static lam_status take_unnamed(lam_span *text, lam_statement *statement, lam_error *error) {
  static const lam_quantity state[] = {LAM_WIDTH, LAM_DENSITY, LAM_VELOCITY, LAM_PRESSURE,
                                       LAM_TEMPERATURE};
  lam_amount amount;
  LAM_TRY(take_amount(text, &amount, error));
  double value = 0;
  if (!amount.unit && statement->material == LAM_GAP &&
      lam_read_numeral(amount.numeral, '.', 0, &value) && value == 0) {
    return give_once(&statement->given, LAM_WIDTH, 0, error);
  }
  if (!amount.unit) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "\"%s\" after %s has no unit, so it could be anything. Write \"5 mm\", "
                    "\"500 m/s\" or \"name=5\".",
                    lam_word_of(amount.numeral).text, lam_material_name(statement->material));
  }
  for (size_t i = 0; i < sizeof state / sizeof *state; ++i) {
    const lam_quantity_info *info = &lam_quantities[state[i]];
    if (info->dimension == amount.unit->dimension) {
      LAM_TRY(lam_read_amount(info->name, info->dimension, &amount, NULL, '.', &value, error));
      return give_once(&statement->given, state[i], value, error);
    }
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "\"%s\" is a unit of %s. Without a name, a quantity is a width, density, "
                  "velocity, pressure or temperature.",
                  amount.spelling.text, lam_dimension_name(amount.unit->dimension));
}

static lam_status take_named(lam_span *text, lam_given *given, lam_error *error) {
  const lam_span name = take_word(text);
  const lam_quantity quantity = lam_quantity_named(name);
  const bool assigned = take_equals(text);
  if (quantity == LAM_QUANTITY_COUNT) {
    lam_nearest nearest = lam_nearest_to(name);
    for (int i = 0; assigned && i < LAM_QUANTITY_COUNT; ++i) {
      lam_nearest_offer(&nearest, lam_quantities[i].keys, lam_quantities[i].name);
    }
    return LAM_FAIL(
        error, LAM_INVALID_INPUT, "\"%s\" is not %s.%s", name.size ? lam_word_of(name).text : "=",
        assigned ? "the name of a quantity"
                 : "a quantity such as \"5 mm\" or \"spall=1 GPa\". Start a remark with #",
        lam_nearest_hint(&nearest).text);
  }
  const lam_quantity_info *info = &lam_quantities[quantity];
  if (!assigned) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "\"%s\" needs an equals sign, as in %s=5.",
                    lam_word_of(name).text, info->name);
  }
  double value = NAN;
  lam_span probe = *text;
  if (lam_means_none(quantity, take_word(&probe))) {
    *text = probe;
  } else {
    bool is_bare = false;
    LAM_TRY(take_value(text, info->name, info->dimension, &value, &is_bare, error));
    lam_mark_bare(given, quantity, is_bare);
  }
  return give_once(given, quantity, value, error);
}

/* In "steel 304 mm" the number is a width, and in "steel 304 2 mm" it is part of the name. */
static bool starts_quantity(lam_span text) {
  const size_t length = lam_numeral_length(text);
  lam_span rest = after(text, length);
  if (length > 0) {
    const lam_span unit = take_unit(&rest);
    return unit.size > 0 && lam_unit_written_as(unit);
  }
  (void)take_word(&rest);
  return take_equals(&rest);
}

/* The name is the longest run of words that is a known one. */
static lam_status take_material(lam_span *text, int *material, lam_error *error) {
  const lam_span line = *text;
  lam_span probe = line;
  lam_span words = {line.start, 0}; /* those before any number, for the message */
  *material = LAM_UNKNOWN_MATERIAL;
  for (int count = 0; count < MOST_NAME_WORDS && probe.size > 0; ++count) {
    const lam_span start = probe;
    const bool is_quantity = starts_quantity(start);
    const lam_span word = take_word(&probe);
    const lam_span name = from_to(line.start, probe.start);
    const int found = lam_material_named(name);
    if (is_quantity && found != LAM_UNKNOWN_MATERIAL && lam_numeral_length(start) > word.size) {
      return refuse_comma((lam_span){start.start, lam_numeral_length(start)}, error);
    }
    if (is_quantity || word.size == 0) {
      break;
    }
    words = lam_numeral_length(word) == word.size ? words : name;
    /* A key has no signs or points, so "steel -3.04" must not pass for a grade. */
    if (found != LAM_UNKNOWN_MATERIAL && !strchr("-.", *word.start) &&
        !memchr(word.start, '.', word.size)) {
      *material = found;
      *text = probe;
    }
    probe = skip_spaces(probe);
  }
  if (*material != LAM_UNKNOWN_MATERIAL) {
    return LAM_OK;
  }
  return words.size > 0
             ? lam_refuse_material(words, error)
             : LAM_FAIL(error, LAM_INVALID_INPUT,
                        "\"%s\" does not start with a material, as \"copper 2 mm\" does.",
                        lam_word_of(line).text);
}

static lam_status read_layer(lam_span text, lam_statement *statement, lam_error *error) {
  LAM_TRY(take_material(&text, &statement->material, error));
  while ((text = skip_separators(text)).size > 0) {
    LAM_TRY(lam_numeral_length(text) > 0 ? take_unnamed(&text, statement, error)
                                         : take_named(&text, &statement->given, error));
  }
  return LAM_OK;
}

/* ---- Repeats and lines ---- */

static lam_status read_repeat(lam_span text, lam_entry *entry, lam_error *error) {
  text = skip_spaces(text);
  const lam_span count = {text.start, lam_numeral_length(text)};
  bool understood = count.size > 0;
  if (understood) {
    LAM_TRY(lam_read_number("repeat", count, '.', 0, &entry->copies, error));
  }
  entry->scale = 1;
  bool scaled = false;
  for (text = after(text, count.size); understood && (text = skip_separators(text)).size > 0;) {
    const lam_span word = take_word(&text);
    if (!scaled && is_word(word, "scale") && take_equals(&text)) {
      bool is_bare = false;
      LAM_TRY(take_value(&text, "scale", LAM_DIMENSION_NONE, &entry->scale, &is_bare, error));
      scaled = true;
    } else {
      understood = is_word(word, "times") || (word.size == 1 && *word.start == ':');
    }
  }
  return understood ? LAM_OK
                    : LAM_FAIL(error, LAM_INVALID_INPUT,
                               "write \"repeat 8\" or \"repeat 8 scale=0.5\", then the layers on "
                               "lines of their own, then \"end\".");
}

bool lam_is_repeat_line(lam_span line) { return is_word(take_word(&line), "repeat end"); }

lam_status lam_read_entry(lam_span line, lam_entry *entry, lam_error *error) {
  lam_span rest = line;
  const lam_span first = take_word(&rest);
  if (is_word(first, "repeat")) {
    entry->kind = LAM_ENTRY_REPEAT;
    return read_repeat(rest, entry, error);
  }
  if (is_word(first, "end")) {
    entry->kind = LAM_ENTRY_END;
    rest = skip_separators(rest);
    return rest.size == 0 || is_word(rest, "repeat")
               ? LAM_OK
               : LAM_FAIL(error, LAM_INVALID_INPUT, "\"%s\" follows \"end\", which stands alone.",
                          lam_word_of(rest).text);
  }
  entry->kind = LAM_ENTRY_LAYER;
  return read_layer(line, &entry->statement, error);
}

static lam_status read_lines(lam_span text, lam_stack *stack, lam_error *error) {
  if (!lam_is_utf8(text)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The text is not UTF-8.");
  }
  for (lam_csv lines = {text, ' ', 1}; lines.rest.size > 0; lam_csv_skip_line(&lines)) {
    const lam_span line =
        skip_separators(lam_trim((lam_span){lines.rest.start, strcspn(lines.rest.start, "#\r\n")}));
    if (line.size > 0) {
      lam_entry entry = {.statement.line = lines.line};
      LAM_TRY(lam_name_line(lam_read_entry(line, &entry, error), lines.line, error));
      LAM_TRY(lam_stack_add(stack, &entry, error));
    }
  }
  return lam_stack_build(stack, error);
}

lam_status lam_stack_parse(const char *text, const lam_stack_options *options, lam_stack **stack,
                           lam_error *error) {
  LAM_TRY(lam_stack_begin(options, stack, error));
  const lam_span whole = {text ? text : "", text ? strlen(text) : 0};
  return lam_stack_finish(read_lines(whole, *stack, error), stack, error);
}

#include "text/text.h"

#include "lamella/layers_file.h"
#include "support/file.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

/* Plain, no-break, narrow no-break, thin, ideographic and zero-width. */
static const char *const spaces[] = {" ",      "\t",     "\u00A0", "\u202F",
                                     "\u2009", "\u3000", "\u200B", "\uFEFF"};
enum { SPACE_KINDS = sizeof spaces / sizeof *spaces };

bool lam_take(lam_span *span, const char *prefix) {
  if (span->size == 0 || span->start[0] != prefix[0]) {
    return false;
  }
  const size_t size = strlen(prefix);
  if (span->size < size || memcmp(span->start, prefix, size) != 0) {
    return false;
  }
  span->start += size;
  span->size -= size;
  return true;
}

bool lam_take_space(lam_span *span) {
  for (int i = 0; i < SPACE_KINDS; ++i) {
    if (lam_take(span, spaces[i])) {
      return true;
    }
  }
  return false;
}

static bool drop_last_space(lam_span *span) {
  for (int i = 0; i < SPACE_KINDS; ++i) {
    const size_t size = strlen(spaces[i]);
    if (span->size >= size && memcmp(span->start + span->size - size, spaces[i], size) == 0) {
      span->size -= size;
      return true;
    }
  }
  return false;
}

static bool is_visible_ascii(char c) { return c > ' ' && c <= '~'; }

lam_span lam_trim(lam_span span) {
  /* The usual case, which a large table meets millions of times. */
  if (span.size > 0 && is_visible_ascii(span.start[0]) &&
      is_visible_ascii(span.start[span.size - 1])) {
    return span;
  }
  while (lam_take_space(&span) || drop_last_space(&span)) {
  }
  return span;
}

lam_word lam_word_of(lam_span span) {
  lam_word word = {{0}};
  size_t size = span.size;
  if (size >= sizeof word.text) {
    size = sizeof word.text - 1;
    while (size > 0 && ((unsigned char)span.start[size] & 0xC0U) == 0x80U) {
      --size;
    }
  }
  for (size_t i = 0; i < size; ++i) {
    word.text[i] = (char)((unsigned char)span.start[i] < ' ' ? ' ' : span.start[i]);
  }
  return word;
}

lam_word lam_key_of(lam_span span) {
  const lam_word word = lam_word_of(lam_trim(span));
  lam_word key = {{0}};
  char *end = key.text;
  for (const char *c = word.text; *c; ++c) {
    if (!strchr(" _-.:#*\"'", *c)) {
      *end++ = (char)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c);
    }
  }
  return key;
}

bool lam_is_one_of(const char *word, const char *choices) {
  const size_t size = strlen(word);
  while (*choices) {
    const size_t length = strcspn(choices, " ");
    if (length == size && memcmp(choices, word, size) == 0) {
      return true;
    }
    choices += length + (choices[length] == ' ');
  }
  return false;
}

/* Removes the byte-order mark. Null where the bytes do not tell. */
static const char *take_encoding(lam_span *bytes) {
  static const struct {
    const char *mark;
    size_t size;
    const char *encoding;
  } marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
               {"\0\0\xFE\xFF", 4, "UTF-32BE"},
               {"\xFF\xFE", 2, "UTF-16LE"},
               {"\xFE\xFF", 2, "UTF-16BE"},
               {"\xEF\xBB\xBF", 3, NULL}};
  for (size_t i = 0; i < sizeof marks / sizeof *marks; ++i) {
    if (bytes->size >= marks[i].size && memcmp(bytes->start, marks[i].mark, marks[i].size) == 0) {
      *bytes = (lam_span){bytes->start + marks[i].size, bytes->size - marks[i].size};
      return marks[i].encoding;
    }
  }
  const char *first = bytes->start;
  if (bytes->size >= 4 && !first[0] != !first[1] && !first[0] == !first[2]) {
    return first[0] ? "UTF-16LE" : "UTF-16BE";
  }
  return NULL;
}

static bool convert(lam_span bytes, const char *encoding, char *text, size_t *size) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1) {
    return false;
  }
  char *from = (char *)bytes.start; /* iconv only reads it */
  char *to = text;
  size_t room = 2 * bytes.size;
  const bool converted = iconv(converter, &from, &bytes.size, &to, &room) != (size_t)-1;
  *size = (size_t)(to - text);
  (void)iconv_close(converter);
  return converted;
}

bool lam_is_utf8(lam_span text) {
  char *copy = malloc(2 * text.size + 1);
  size_t size = 0;
  const bool valid = copy && convert(text, "UTF-8", copy, &size);
  free(copy);
  return valid;
}

/* East Asian keyboards type wide brackets, which would hide the unit in a title. */
static void narrow_brackets(char *text, size_t *size) {
  static const char *const wide[] = {"\uFF08", "\uFF09", "\uFF3B", "\uFF3D"};
  static const char narrow[] = "()[]";
  char *to = memchr(text, wide[0][0], *size);
  if (!to) {
    return;
  }
  for (lam_span rest = {to, *size - (size_t)(to - text)}; rest.size > 0;) {
    size_t kind = 0;
    while (narrow[kind] && !lam_take(&rest, wide[kind])) {
      ++kind;
    }
    if (narrow[kind]) {
      *to++ = narrow[kind];
    } else {
      *to++ = *rest.start++;
      --rest.size;
    }
  }
  *size = (size_t)(to - text);
}

lam_status lam_decode_text(const void *bytes, size_t size, char **text, size_t *text_size,
                           lam_error *error) {
  lam_span input = {bytes, size};
  lam_span probe = input;
  if (lam_take(&probe, "PK\x03\x04") || lam_take(&probe, "\xD0\xCF\x11\xE0")) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "This is a workbook or an archive, not text; save the sheet as CSV.");
  }
  const char *encoding = take_encoding(&input);
  *text = malloc(2 * input.size + 1);
  if (!*text) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory to read the file.");
  }
  /* Every code page spells numbers and column names in ASCII, so Latin-1 can stand for them all. */
  if (convert(input, encoding ? encoding : "UTF-8", *text, text_size) ||
      (!encoding && convert(input, "ISO-8859-1", *text, text_size))) {
    narrow_brackets(*text, text_size);
    return LAM_OK;
  }
  free(*text);
  *text = NULL;
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "The text starts as %s but is damaged or cut short; save it again as UTF-8.",
                  encoding ? encoding : "UTF-8");
}

lam_status lam_read_text_file(const char *path, char **text, size_t *text_size, lam_error *error) {
  char *bytes = NULL;
  size_t size = 0;
  LAM_TRY(lam_read_file(path, LAM_MAX_LAYERS_FILE_BYTES, &bytes, &size, error));
  const lam_status status = lam_decode_text(bytes, size, text, text_size, error);
  free(bytes);
  return status;
}

#include "support/check.h"

#include <stdlib.h>
#include <string.h>

void check_between(double value, double low, double high, const char *what, const char *file,
                   int line) {
  if (getenv("LAMELLA_FIGURES")) { /* the manual's figures come from here */
    print_message("  %d: %s is %.6g in [%.6g, %.6g]\n", line, what, value, low, high);
  }
  if (!(value >= low && value <= high)) {
    print_error("%s is %.17g, outside [%.17g, %.17g]\n", what, value, low, high);
    _fail(file, line);
  }
}

void check_status(lam_status status, const lam_error *error, lam_status expected, const char *text,
                  const char *file, int line) {
  if (status != expected || !strstr(error->message, text)) {
    print_error("got status %d \"%s\", expected %d with \"%s\"\n", (int)status, error->message,
                (int)expected, text);
    _fail(file, line);
  }
}

double random_between(uint64_t *seed, double low, double high) {
  /* POSIX fixes this generator, so a seed means the same cases everywhere. Small seeds are spread
   * over its 48 bits by an odd multiplier. */
  const uint64_t spread = ++*seed * 0x9E3779B97F4A7C15U;
  const uint64_t mixed = (spread ^ (spread >> 29)) * spread;
  unsigned short words[3] = {(unsigned short)(mixed >> 16), (unsigned short)(mixed >> 32),
                             (unsigned short)(mixed >> 48)};
  return low + (high - low) * erand48(words);
}

double random_scale(uint64_t *seed, double low, double high) {
  return exp(random_between(seed, log(low), log(high)));
}

int random_int(uint64_t *seed, int low, int high) {
  return low + (int)random_between(seed, 0, high - low + 1);
}

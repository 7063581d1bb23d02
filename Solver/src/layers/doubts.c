#include "layers/doubts.h"

#include "lamella/stack.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void lam_doubts_add(lam_doubts *doubts, lam_doubt kind, long line, const char *format, ...) {
  if (doubts->kinds >> kind & 1U) {
    return;
  }
  doubts->kinds |= 1U << kind;
  char note[384];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(note, sizeof note, format, arguments);
  va_end(arguments);
  const size_t used = strlen(doubts->text);
  (void)snprintf(doubts->text + used, sizeof doubts->text - used, "%sLine %ld: %s",
                 used ? "\n" : "", line, note);
}

void lam_doubt_density(lam_doubts *doubts, long line, const char *material, double stated,
                       double usual) {
  /* Samples of one material differ by a few percent. */
  if (fabs(log(stated / usual)) > log(1.25)) {
    lam_doubts_add(doubts, LAM_DOUBT_DENSITY, line,
                   "the density of %s is %.6g, but its other constants are in SI units, where it "
                   "has %.6g kg/m3. Give the density its unit, or give all the constants.",
                   material, stated, usual);
  }
}

void lam_doubt_temperature(lam_doubts *doubts, long line, const char *material,
                           double temperature) {
  if (fabs(temperature - LAM_ROOM_TEMPERATURE) > 10) {
    lam_doubts_add(doubts, LAM_DOUBT_IGNORED_TEMPERATURE, line,
                   "the temperature of %.6g K plays no part, since the law of %s has none. Give "
                   "the constants that hold at that temperature.",
                   temperature, material);
  }
}

void lam_survey_speed(lam_speed_survey *survey, long line, double velocity, double sound_speed) {
  ++survey->layers;
  /* The margin spans a solid's bulk and longitudinal speeds. */
  if (velocity > sound_speed / 1.35 && velocity < sound_speed * 1.35 &&
      survey->sonic_layers++ == 0) {
    survey->first_sonic_line = line;
  }
}

void lam_doubt_speeds(lam_doubts *doubts, const lam_speed_survey *survey, bool titled_speed) {
  if (titled_speed ? survey->sonic_layers > 0
                   : survey->layers > 1 && survey->sonic_layers == survey->layers) {
    lam_doubts_add(doubts, LAM_DOUBT_SOUND_SPEEDS, survey->first_sonic_line,
                   "the layer moves at about its own sound speed. If the column holds sound speeds "
                   "and not velocities, start its name with # to have it ignored.");
  }
}

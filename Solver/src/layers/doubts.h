/* Notes on input that can be read but looks like a slip. Each kind is noted once. */
#ifndef LAMELLA_LAYERS_DOUBTS_H
#define LAMELLA_LAYERS_DOUBTS_H

#include "lamella/layers_file.h"

typedef enum lam_doubt {
  LAM_DOUBT_DENSITY,
  LAM_DOUBT_UNCOMPRESSED_GAS,
  LAM_DOUBT_IGNORED_TEMPERATURE,
  LAM_DOUBT_SOUND_SPEEDS,
  LAM_DOUBT_RANGE_OF_FIT,
  LAM_DOUBT_MISSING_UNIT
} lam_doubt;

typedef struct lam_doubts {
  char text[LAM_LAYER_NOTES_SIZE];
  unsigned kinds;
} lam_doubts;

/* Adds "Line <line>: ...", unless this kind has been noted. */
void lam_doubts_add(lam_doubts *doubts, lam_doubt kind, long line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Notes a liquid or solid whose stated density is far from the one that it has in SI units. */
void lam_doubt_density(lam_doubts *doubts, long line, const char *material, double stated,
                       double usual);

/* Notes a temperature that plays no part, unless it is about that of a room. */
void lam_doubt_temperature(lam_doubts *doubts, long line, const char *material, double temperature);

/* Tells a column of velocities from one of sound speeds, which tables of acoustics hold. */
typedef struct lam_speed_survey {
  int64_t layers;
  int64_t sonic_layers; /* those that move at about their own sound speed */
  long first_sonic_line;
} lam_speed_survey;

void lam_survey_speed(lam_speed_survey *survey, long line, double velocity, double sound_speed);
/* `titled_speed` says that the column's title could mean either. */
void lam_doubt_speeds(lam_doubts *doubts, const lam_speed_survey *survey, bool titled_speed);

#endif

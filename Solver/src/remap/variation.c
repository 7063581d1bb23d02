#include "remap/line.h"
#include "support/search.h"

#include <math.h>

static const double least_variation = 1e-5; /* of the mean; single precision is noisy below it */
static const double most_lost_share = 0.5;

static double line_at_middle(const lam_line *line, int array, const lam_piece *piece) {
  double middle = 0;
  for (int k = 0; k < piece->corner_count; ++k) {
    middle += piece->corners[k] / piece->corner_count;
  }
  return line->values[array * line->cell_count +
                      lam_last_at_or_before(line->faces, line->cell_count, middle)];
}

/* NaN if the array does not vary. */
static double lost_share(const lam_line *line, int64_t count, const lam_piece *pieces,
                         const double *values, int array) {
  double weight = 0;
  double mean = 0;
  double spread = 0; /* about the mean, by Welford's update */
  double lost = 0;
  for (int64_t i = 0; i < count; ++i) {
    const double value = values[i * line->array_count + array];
    const double miss = value - line_at_middle(line, array, &pieces[i]);
    const double measure = pieces[i].measure;
    if (isfinite(miss) && measure > 0) {
      const double offset = value - mean;
      weight += measure;
      mean += offset * (measure / weight);
      spread += measure * offset * (value - mean);
      lost += measure * miss * miss;
    }
  }
  return spread > weight * pow(least_variation * mean, 2) ? lost / spread : NAN;
}

bool lam_line_misses_variation(const lam_line *line, int64_t count, const lam_piece *pieces,
                               const double *values, int checked_count, const int *checked) {
  double least = NAN;
  for (int k = 0; k < checked_count; ++k) {
    least = fmin(least, lost_share(line, count, pieces, values, checked[k]));
  }
  return least > most_lost_share;
}

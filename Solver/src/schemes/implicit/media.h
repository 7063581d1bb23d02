/* The media of a general mesh, one in each lane of each row of the interleaved layout. */
#ifndef LAMELLA_SCHEMES_IMPLICIT_MEDIA_H
#define LAMELLA_SCHEMES_IMPLICIT_MEDIA_H

#include "material/laws.h"
#include "mesh/mesh.h"
#include "tridiagonal/layout.h"

#include <stdalign.h>

enum { LAM_MEDIUM_MEMBERS = sizeof(lam_medium) / sizeof(double) };

typedef struct lam_media_row {
  alignas(64) double members[LAM_MEDIUM_MEMBERS][LAM_LANES];
  unsigned laws; /* a bit for each law that some lane has */
} lam_media_row;

/* Rows differ only where a lane meets an interface, so most share the table of the one before. */
typedef struct lam_media {
  const lam_media_row **of_row;
  lam_media_row *tables;
} lam_media;

/* Makes room for any part of the mesh, whose whole has this layout. False if memory ran out. */
bool lam_media_create(const lam_mesh *mesh, const lam_layout *layout, lam_media *media);
/* The layout's first cell is cell `first` of the mesh. */
void lam_media_fill(const lam_mesh *mesh, int64_t first, const lam_layout *layout, bool periodic,
                    const lam_media *media);
void lam_media_release(lam_media *media);

/* The compiler loads only what the caller uses. */
LAM_INLINE lam_medium lam_medium_in(const lam_media_row *row, int lane) {
#define MEMBER(name) row->members[offsetof(lam_medium, name) / sizeof(double)][lane]
  return (lam_medium){MEMBER(law),
                      {MEMBER(constants[0]), MEMBER(constants[1]), MEMBER(constants[2]),
                       MEMBER(constants[3]), MEMBER(constants[4])},
                      MEMBER(least_volume),
                      MEMBER(gamma),
                      MEMBER(stiffness),
                      MEMBER(rest_modulus),
                      MEMBER(shear_modulus),
                      MEMBER(flow_stress),
                      MEMBER(spall),
                      MEMBER(cutoff)};
#undef MEMBER
}
_Static_assert(LAM_LAW_CONSTANTS == 5, "lam_medium_in lists each constant");

/* The lam_law_terms of each lane. */
typedef struct lam_terms_row {
  alignas(64) double cold[LAM_LANES];
  double cold_slope[LAM_LANES];
  double grueneisen[LAM_LANES];
  double grueneisen_slope[LAM_LANES];
  double thermal_steepness[LAM_LANES];
} lam_terms_row;

LAM_INLINE lam_law_terms lam_terms_in(const lam_terms_row *row, int lane) {
  return (lam_law_terms){row->cold[lane], row->cold_slope[lane], row->grueneisen[lane],
                         row->grueneisen_slope[lane], row->thermal_steepness[lane]};
}

LAM_INLINE void lam_store_terms(lam_law_terms terms, int lane, lam_terms_row *row) {
  row->cold[lane] = terms.cold;
  row->cold_slope[lane] = terms.cold_slope;
  row->grueneisen[lane] = terms.grueneisen;
  row->grueneisen_slope[lane] = terms.grueneisen_slope;
  row->thermal_steepness[lane] = terms.thermal_steepness;
}

LAM_INLINE lam_law_terms lam_select_terms(bool first, lam_law_terms a, lam_law_terms b) {
  return (lam_law_terms){first ? a.cold : b.cold, first ? a.cold_slope : b.cold_slope,
                         first ? a.grueneisen : b.grueneisen,
                         first ? a.grueneisen_slope : b.grueneisen_slope,
                         first ? a.thermal_steepness : b.thermal_steepness};
}

/* Evaluates each law that the row has in all lanes. The first fills the row, and each later one
 * replaces its own lanes. */
LAM_INLINE void lam_find_terms(const lam_media_row *media, const double *volumes,
                               lam_terms_row *terms) {
  bool is_filled = false;
#define EVALUATE(number, name, title)                                                              \
  if (media->laws & (1U << (number)) && is_filled) {                                               \
    LAM_FOR_LANES (lane) {                                                                         \
      const lam_medium medium = lam_medium_in(media, lane);                                        \
      lam_store_terms(lam_select_terms(medium.law == (number),                                     \
                                       lam_##name##_terms(medium, volumes[lane]),                  \
                                       lam_terms_in(terms, lane)),                                 \
                      lane, terms);                                                                \
    }                                                                                              \
  } else if (media->laws & (1U << (number))) {                                                     \
    LAM_FOR_LANES (lane) {                                                                         \
      lam_store_terms(lam_##name##_terms(lam_medium_in(media, lane), volumes[lane]), lane, terms); \
    }                                                                                              \
    is_filled = true;                                                                              \
  }
  LAM_LAWS(EVALUATE)
#undef EVALUATE
}

#endif

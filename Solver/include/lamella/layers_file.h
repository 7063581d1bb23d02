/* Layers from a CSV file, and the materials that its rows may name. See docs/layers-file.md. */
#ifndef LAMELLA_LAYERS_FILE_H
#define LAMELLA_LAYERS_FILE_H

#include "lamella/problem.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A stiffened gas in SI units, with its density at LAM_AMBIENT_PRESSURE and room temperature. */
typedef struct lam_material {
  const char *name;
  double density;
  double gamma;
  double stiffness;
} lam_material;

#define LAM_AMBIENT_PRESSURE 1e5
#define LAM_MAX_LAYERS_FILE_BYTES 200000000

int lam_material_count(void);
/* Null past the last one. */
const lam_material *lam_material_at(int index);
/* Ignores case. Null for an unknown name. */
const lam_material *lam_material_find(const char *name);

enum { LAM_LAYER_NOTES_SIZE = 2048 };

typedef struct lam_layer_list {
  int64_t count;
  lam_layer *layers; /* each has passed lam_layer_check */
  double origin;     /* the first position, of a file that gives positions; otherwise 0 */
  char notes[LAM_LAYER_NOTES_SIZE]; /* what looks like a slip in the file, one a line */
} lam_layer_list;

/* After a failure the list is empty, and the message names the file, the line and the cause. */
lam_status lam_layers_read(const char *path, lam_layer_list *list, lam_error *error);

/* The same for a file's bytes. */
lam_status lam_layers_parse(const void *bytes, size_t size, lam_layer_list *list, lam_error *error);

/* Accepts a zeroed list, and leaves one. */
void lam_layers_release(lam_layer_list *list);

#ifdef __cplusplus
}
#endif
#endif

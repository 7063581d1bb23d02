/* Layers of real materials in SI units, from text or a table. See docs/experiment.md. */
#ifndef LAMELLA_STACK_H
#define LAMELLA_STACK_H

#include "lamella/run.h"
#include "lamella/substance.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LAM_MAX_STACK_LAYERS 100000 /* the copies that `repeat` makes included */
#define LAM_MAX_REPEAT_DEPTH 8
#define LAM_ROOM_TEMPERATURE 293.15

typedef enum lam_phase {
  LAM_PHASE_GAS = 0,
  LAM_PHASE_LIQUID = 1,
  LAM_PHASE_SOLID = 2,
  LAM_PHASE_VACUUM = 3
} lam_phase;

/* The built-in materials of docs/materials.md. The name is null past the last one. */
int lam_builtin_count(void);
const char *lam_builtin_name(int index);
lam_phase lam_builtin_phase(int index);

/* A null pointer stands for zeroed options. */
typedef struct lam_stack_options {
  bool without_strength; /* no layer has a shear modulus */
  bool without_failure;  /* no layer cavitates or spalls */
} lam_stack_options;

typedef struct lam_stack lam_stack;

/* From UTF-8 text with one layer a line, such as "copper 2 mm 500 m/s". After a failure the stack
 * is null, and the message names the line and the word. */
lam_status lam_stack_parse(const char *text, const lam_stack_options *options, lam_stack **stack,
                           lam_error *error);

/* From a CSV file, and from the bytes of one. */
lam_status lam_stack_read_table(const char *path, const lam_stack_options *options,
                                lam_stack **stack, lam_error *error);
lam_status lam_stack_parse_table(const void *bytes, size_t size, const lam_stack_options *options,
                                 lam_stack **stack, lam_error *error);

/* Accepts null. */
void lam_stack_destroy(lam_stack *stack);

/* Which ends lam_stack_pose chooses. */
typedef enum lam_automatic_ends {
  LAM_AUTOMATIC_NEITHER = 0,
  LAM_AUTOMATIC_LEFT = 1,
  LAM_AUTOMATIC_RIGHT = 2,
  LAM_AUTOMATIC_BOTH = 3
} lam_automatic_ends;

/* Lends the layers and substances to `problem`, and moves its origin by a table's first position.
 * An automatic end is a free surface at the layer's pressure beside a solid, and otherwise a wall.
 */
void lam_stack_pose(const lam_stack *stack, lam_automatic_ends ends, lam_problem *problem);

/* The layers as they were understood, one a line. A long stack is cut short. */
const char *lam_stack_summary(const lam_stack *stack);

/* What looks like a slip in the input, one a line; empty if nothing does. */
const char *lam_stack_notes(const lam_stack *stack);

/* Names layers of the run that have broken at a built-in spall stress that is only rough. Writes
 * one note a line, in at most `size` bytes, which is at least 1. */
void lam_stack_spall_notes(const lam_run *run, char *notes, size_t size);

/* A time, of two digits, in which the first waves cross the layers of `problem` and return. It
 * allows for shocks, for gaps to close and for a load that starts late. */
lam_status lam_automatic_end_time(const lam_problem *problem, double *end_time, lam_error *error);

#ifdef __cplusplus
}
#endif
#endif

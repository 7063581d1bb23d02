/* A stack as it was written, and the layers that follow from that. */
#ifndef LAMELLA_STACK_STACK_H
#define LAMELLA_STACK_STACK_H

#include "layers/resolve.h"

typedef enum lam_entry_kind { LAM_ENTRY_LAYER, LAM_ENTRY_REPEAT, LAM_ENTRY_END } lam_entry_kind;

/* One line. */
typedef struct lam_entry {
  lam_entry_kind kind;
  lam_statement statement; /* of the other kinds, only its line counts */
  double copies;           /* of a repeat */
  double scale;            /* of each copy's widths to those of the one before */
  lam_full_layer resolved; /* once the stack is built */
} lam_entry;

struct lam_stack {
  lam_stack_options options;
  double origin;
  int64_t entry_count;
  int64_t entry_capacity;
  lam_entry *entries;

  /* Once it is built. */
  int64_t layer_count;
  lam_layer *layers;
  lam_substance *substances;
  int64_t *entry_of_layer;
  lam_doubts doubts;
  char *summary;
};

lam_status lam_stack_begin(const lam_stack_options *options, lam_stack **stack, lam_error *error);
lam_status lam_stack_add(lam_stack *stack, const lam_entry *entry, lam_error *error);

/* Resolves the entries, and lays out the repeats. */
lam_status lam_stack_build(lam_stack *stack, lam_error *error);

/* Writes the summary of a built stack if `status` is a success, and otherwise destroys the stack.
 */
lam_status lam_stack_finish(lam_status status, lam_stack **stack, lam_error *error);

/* The entries alone, to be changed and built. */
lam_status lam_stack_copy_entries(const lam_stack *stack, lam_stack **copy, lam_error *error);

/* Reads a line that is not blank and has no comment. The message does not name the line. */
lam_status lam_read_entry(lam_span line, lam_entry *entry, lam_error *error);
/* Whether the line starts or ends a repeat. */
bool lam_is_repeat_line(lam_span line);

/* Release it with free(). Null if memory ran out. */
char *lam_stack_describe(const lam_stack *stack);

#endif

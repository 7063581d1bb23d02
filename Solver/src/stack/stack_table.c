/* A stack from a table with one layer a row. */
#include "stack/stack.h"

#include "layers/table.h"
#include "support/file.h"

#include <stdio.h>
#include <stdlib.h>

static bool states_a_law(const lam_given *given) {
  return (lam_gives(given, LAM_DENSITY) || lam_gives(given, LAM_RHO0) ||
          lam_gives(given, LAM_GAS_CONSTANT)) &&
         (lam_gives(given, LAM_GAMMA) || lam_gives(given, LAM_C0) || lam_gives(given, LAM_A));
}

/* Cut between characters. */
static void set_label(lam_span name, char *label) {
  size_t size = name.size;
  if (size >= LAM_SUBSTANCE_NAME_SIZE) {
    size = LAM_SUBSTANCE_NAME_SIZE - 1;
    while (size > 0 && ((unsigned char)name.start[size] & 0xC0U) == 0x80U) {
      --size;
    }
  }
  (void)snprintf(label, LAM_SUBSTANCE_NAME_SIZE, "%.31s",
                 lam_word_of((lam_span){name.start, size}).text);
}

static lam_status read_row(const lam_layer_row *row, lam_entry *entry, lam_error *error) {
  lam_statement *statement = &entry->statement;
  *entry = (lam_entry){.statement = {row->line, lam_material_named(row->material), "", row->given}};
  if (row->given.mask == 0 && lam_is_repeat_line(row->material)) {
    return lam_read_entry(row->material, entry, error);
  }
  if (statement->material != LAM_UNKNOWN_MATERIAL) {
    return LAM_OK;
  }
  if (row->material.size > 0 && !states_a_law(&row->given)) {
    return lam_refuse_material(row->material, error);
  }
  statement->material = LAM_CUSTOM;
  set_label(row->material, statement->label);
  return LAM_OK;
}

static void doubt_speeds(lam_stack *stack, bool titled_speed) {
  lam_speed_survey speeds = {0};
  for (const lam_entry *entry = stack->entries; entry < stack->entries + stack->entry_count;
       ++entry) {
    const lam_full_layer *full = &entry->resolved;
    if (entry->kind == LAM_ENTRY_LAYER && !full->substance.is_gap) {
      lam_survey_speed(&speeds, entry->statement.line, full->layer.velocity,
                       lam_substance_sound_speed(&full->layer, &full->substance));
    }
  }
  lam_doubt_speeds(&stack->doubts, &speeds, titled_speed);
}

static lam_status read_rows(lam_span text, lam_stack *stack, lam_error *error) {
  lam_layer_table table = {0};
  LAM_TRY(lam_layer_table_open(text, false, LAM_MAX_STACK_LAYERS, &table, error));
  for (int64_t i = 0; i < table.row_count; ++i) {
    lam_layer_row row;
    lam_entry entry;
    LAM_TRY(lam_layer_table_next(&table, &row, error));
    LAM_TRY(lam_name_line(read_row(&row, &entry, error), row.line, error));
    LAM_TRY(lam_stack_add(stack, &entry, error));
  }
  stack->origin = table.origin;
  LAM_TRY(lam_stack_build(stack, error));
  doubt_speeds(stack, table.titled_speed);
  return LAM_OK;
}

lam_status lam_stack_parse_table(const void *bytes, size_t size, const lam_stack_options *options,
                                 lam_stack **stack, lam_error *error) {
  *stack = NULL;
  LAM_TRY(lam_check_count("The file's size in bytes", (int64_t)size, 0, LAM_MAX_LAYERS_FILE_BYTES,
                          error));
  char *text = NULL;
  size_t text_size = 0;
  LAM_TRY(lam_decode_text(size ? bytes : "", size, &text, &text_size, error));
  lam_status status = lam_stack_begin(options, stack, error);
  if (status == LAM_OK) {
    status = lam_stack_finish(read_rows((lam_span){text, text_size}, *stack, error), stack, error);
  }
  free(text);
  return status;
}

lam_status lam_stack_read_table(const char *path, const lam_stack_options *options,
                                lam_stack **stack, lam_error *error) {
  *stack = NULL;
  char *bytes = NULL;
  size_t size = 0;
  lam_status status = lam_read_file(path, LAM_MAX_LAYERS_FILE_BYTES, &bytes, &size, error);
  if (status == LAM_OK) {
    status = lam_stack_parse_table(bytes, size, options, stack, error);
    free(bytes);
  }
  return lam_name_file(status, path, error);
}

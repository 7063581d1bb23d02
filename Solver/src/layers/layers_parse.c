/* From the rows of a table to layers of stiffened gas. */
#include "lamella/layers_file.h"

#include "layers/materials.h"
#include "layers/resolve.h"
#include "layers/table.h"
#include "support/file.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lam_status refuse_missing(const lam_layer_row *row, lam_quantity member, lam_error *error) {
  const char *name = lam_quantities[member].name;
  if (member == LAM_WIDTH) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld gives no width.", row->line);
  }
  if (row->material.size == 0) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "Line %ld gives no %s and names no material.",
                    row->line, name);
  }
  return LAM_FAIL(error, LAM_INVALID_INPUT,
                  "Line %ld gives no %s, and \"%s\" is not a built-in material.%s", row->line, name,
                  lam_word_of(row->material).text, lam_gas_hint(row->material).text);
}

/* A row with all its own numbers may carry any label. Only the first materials are never one. */
static bool find_material(const lam_layer_row *row, lam_material *material) {
  const lam_given *given = &row->given;
  const bool stands_alone = lam_gives(given, LAM_DENSITY) && lam_gives(given, LAM_PRESSURE) &&
                            lam_gives(given, LAM_GAMMA);
  if (stands_alone && !lam_material_find(lam_word_of(row->material).text)) {
    return false;
  }
  return lam_gas_at(lam_gas_named(row->material), material);
}

/* Sets the density of a gas from its temperature, and notes what the row may not have meant. */
static void complete_state(const lam_layer_row *row, const lam_material *material, lam_layer *layer,
                           lam_doubts *doubts) {
  const lam_given *given = &row->given;
  const bool is_gas = material->stiffness == 0;
  const double temperature = given->values[LAM_TEMPERATURE];
  if (lam_gives(given, LAM_DENSITY)) {
    if (!is_gas && layer->stiffness == material->stiffness && layer->density > 0 &&
        (layer->density < material->density || layer->pressure < 0.1 * layer->stiffness)) {
      lam_doubt_density(doubts, row->line, material->name, layer->density, material->density);
    }
  } else if (is_gas && lam_gives(given, LAM_TEMPERATURE)) {
    const lam_builtin *gas = lam_builtin_at(lam_builtin_named(row->material));
    layer->density = layer->pressure / (gas->values[LAM_GAS_CONSTANT] * temperature);
  } else if (lam_gives(given, LAM_TEMPERATURE)) {
    lam_doubt_temperature(doubts, row->line, material->name, temperature);
  } else if (is_gas && fabs(layer->pressure / LAM_AMBIENT_PRESSURE - 1) > 0.1) {
    lam_doubts_add(doubts, LAM_DOUBT_UNCOMPRESSED_GAS, row->line,
                   "%s at %.6g Pa keeps its density at 1e5 Pa, so its temperature is %.4g K. Give "
                   "a density or a temperature, or use LamellaExperiment.",
                   material->name, layer->pressure,
                   LAM_ROOM_TEMPERATURE * layer->pressure / LAM_AMBIENT_PRESSURE);
  }
}

static lam_status read_layer(const lam_layer_row *row, lam_layer *layer, lam_doubts *doubts,
                             lam_error *error) {
  lam_material material;
  const bool named = find_material(row, &material);
  /* NaN marks what the row must give. */
  *layer = (lam_layer){.width = NAN,
                       .density = named ? material.density : NAN,
                       .pressure = named ? LAM_AMBIENT_PRESSURE : NAN,
                       .gamma = named ? material.gamma : NAN,
                       .stiffness = named ? material.stiffness : 0};
  for (int index = 0; index < LAM_LAYER_MEMBERS; ++index) {
    const lam_quantity member = (lam_quantity)index;
    if (lam_gives(&row->given, member)) {
      lam_member_set(layer, member, row->given.values[member]);
    } else if (isnan(lam_member_get(layer, member))) {
      return refuse_missing(row, member, error);
    }
  }
  if (named && material.stiffness > 0 && layer->gamma != material.gamma &&
      !lam_gives(&row->given, LAM_STIFFNESS)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "Line %ld changes the gamma of %s but gives no Pi. The two are fitted "
                    "together; give both or neither.",
                    row->line, material.name);
  }
  if (named) {
    complete_state(row, &material, layer, doubts);
  }
  char label[32];
  (void)snprintf(label, sizeof label, "Line %ld", row->line);
  return lam_layer_check(layer, label, error);
}

static lam_status parse_text(lam_span text, lam_layer_list *list, lam_error *error) {
  lam_layer_table table = {0};
  LAM_TRY(lam_layer_table_open(text, true, LAM_MAX_LAYERS, &table, error));
  list->count = table.row_count;
  list->layers = calloc((size_t)list->count, sizeof *list->layers);
  if (!list->layers) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the layers.");
  }
  lam_doubts doubts = {0};
  lam_speed_survey speeds = {0};
  for (lam_layer *layer = list->layers; layer < list->layers + list->count; ++layer) {
    lam_layer_row row;
    LAM_TRY(lam_layer_table_next(&table, &row, error));
    LAM_TRY(read_layer(&row, layer, &doubts, error));
    lam_survey_speed(&speeds, row.line, layer->velocity, lam_substance_sound_speed(layer, NULL));
  }
  lam_doubt_speeds(&doubts, &speeds, table.titled_speed);
  list->origin = table.origin;
  memcpy(list->notes, doubts.text, sizeof list->notes);
  return LAM_OK;
}

lam_status lam_layers_parse(const void *bytes, size_t size, lam_layer_list *list,
                            lam_error *error) {
  *list = (lam_layer_list){0};
  LAM_TRY(lam_check_count("The file's size in bytes", (int64_t)size, 0, LAM_MAX_LAYERS_FILE_BYTES,
                          error));
  char *text = NULL;
  size_t text_size = 0;
  LAM_TRY(lam_decode_text(size ? bytes : "", size, &text, &text_size, error));
  const lam_status status = parse_text((lam_span){text, text_size}, list, error);
  free(text);
  if (status != LAM_OK) {
    lam_layers_release(list);
  }
  return status;
}

lam_status lam_layers_read(const char *path, lam_layer_list *list, lam_error *error) {
  *list = (lam_layer_list){0};
  char *bytes = NULL;
  size_t size = 0;
  lam_status status = lam_read_file(path, LAM_MAX_LAYERS_FILE_BYTES, &bytes, &size, error);
  if (status == LAM_OK) {
    status = lam_layers_parse(bytes, size, list, error);
    free(bytes);
  }
  return lam_name_file(status, path, error);
}

void lam_layers_release(lam_layer_list *list) {
  if (list) {
    free(list->layers);
    *list = (lam_layer_list){0};
  }
}

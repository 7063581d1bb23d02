/* A journal's file is CSV, and only ever grows by whole lines. Each ends in a check on itself, so a
 * line that a kill or a full disk has cut is passed over, and its case is solved again. */
#define _DEFAULT_SOURCE /* NOLINT: the name is glibc's, and unlocks flock */

#include "study/journal.h"

#include "support/file.h"
#include "text/csv.h"
#include "text/numeral.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define FIRST_TITLES "LamellaCase,Status,PeakPressure,Impulse,ArrivalTime,Steps,SolveSeconds,"

static const char header[] =
    FIRST_TITLES "FirstArrivalTime,RearVelocity,FailedLayerCount,PeakPressureError,ImpulseError,"
                 "ArrivalTimeError,RearVelocityError,FailedLayers,Message,Check\n";
/* A file of release 1.0 gets today's header before its first new line. */
static const char first_header[] = FIRST_TITLES "Message,Check\n";

enum { FIRST_NUMBERS = 5, NUMBERS = 12, FIRST_COLUMNS = FIRST_NUMBERS + 4, COLUMNS = NUMBERS + 5 };

typedef struct entry {
  uint64_t key;
  lam_result result;
} entry;

struct lam_journal {
  char *path;
  int descriptor; /* -1 in memory */
  bool mid_line;
  bool has_header; /* today's */
  entry *entries;
  size_t count;
  size_t capacity;
  bool sorted;
};

/* The release is part of it, since another may give other results. */
static uint64_t check_of(const char *release, const char *line, size_t size) {
  return lam_fingerprint_bytes(lam_fingerprint_bytes(1, release, strlen(release) + 1), line, size);
}

static lam_status remember(lam_journal *journal, uint64_t key, const lam_outcome *outcome,
                           const char *message, lam_error *error) {
  if (journal->count == journal->capacity) {
    const size_t capacity = 2 * journal->capacity + 64;
    entry *entries = realloc(journal->entries, capacity * sizeof *entries);
    if (!entries) {
      return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the journal.");
    }
    journal->entries = entries;
    journal->capacity = capacity;
  }
  entry *added = &journal->entries[journal->count];
  *added = (entry){.key = key};
  LAM_TRY(lam_result_set(&added->result, outcome, message, error));
  ++journal->count;
  journal->sorted = false;
  return LAM_OK;
}

static uint64_t read_hexadecimal(lam_span cell) {
  return strtoull(lam_word_of(cell).text, NULL, 16);
}

/* An empty cell is NaN. */
static lam_outcome read_outcome(const lam_csv_row *row, int number_count) {
  double numbers[NUMBERS];
  for (int i = 0; i < NUMBERS; ++i) {
    if (i >= number_count || !lam_read_numeral(row->cells[2 + i], '.', 0, &numbers[i])) {
      numbers[i] = NAN;
    }
  }
  lam_outcome outcome = {.peak_pressure = numbers[0],
                         .impulse = numbers[1],
                         .arrival_time = numbers[2],
                         .steps = isnan(numbers[3]) ? 0 : (int64_t)numbers[3],
                         .solve_seconds = numbers[4],
                         .first_arrival_time = numbers[5],
                         .rear_velocity = numbers[6],
                         .failed_layer_count = numbers[7],
                         .peak_pressure_error = numbers[8],
                         .impulse_error = numbers[9],
                         .arrival_time_error = numbers[10],
                         .rear_velocity_error = numbers[11]};
  while (outcome.status < LAM_FILE_ERROR &&
         strcmp(lam_outcome_status_name(outcome.status), lam_word_of(row->cells[1]).text) != 0) {
    ++outcome.status;
  }
  if (number_count == NUMBERS) {
    (void)snprintf(outcome.failed_layers, sizeof outcome.failed_layers, "%s",
                   lam_word_of(row->cells[2 + NUMBERS]).text);
  }
  return outcome;
}

static lam_status read_line(lam_journal *journal, lam_span line, lam_error *error) {
  lam_csv csv = {line, ',', 1};
  lam_csv_row row;
  if (lam_csv_read_row(&csv, &row, NULL) != LAM_OK ||
      (row.count != COLUMNS && row.count != FIRST_COLUMNS)) {
    return LAM_OK;
  }
  const bool is_first_release = row.count == FIRST_COLUMNS;
  const lam_span check = row.cells[row.count - 1];
  if (read_hexadecimal(check) != check_of(is_first_release ? "Lamella 1.0.0" : LAM_RELEASE,
                                          line.start, (size_t)(check.start - line.start))) {
    return LAM_OK;
  }
  const uint64_t key = read_hexadecimal(row.cells[0]);
  const lam_outcome outcome = read_outcome(&row, is_first_release ? FIRST_NUMBERS : NUMBERS);
  if (!is_first_release) {
    const lam_span text = row.cells[COLUMNS - 2];
    char message[LAM_MESSAGE_SIZE];
    (void)snprintf(message, sizeof message, "%.*s", (int)text.size, text.start);
    return remember(journal, key, &outcome, message, error);
  }
  if (outcome.status != LAM_OK) {
    return LAM_OK; /* today's solver may finish it */
  }
  static const char note[] =
      "It was solved by release 1.0, whose peaks can be less accurate and which has no error bars. "
      "Choose a new JournalFile to solve it again.";
  LAM_TRY(remember(journal, key, &outcome, note, error));
  return remember(journal, lam_key_with_error_bars(key), &outcome, note, error);
}

static lam_status append(lam_journal *journal, const char *text, lam_error *error) {
  for (size_t left = strlen(text); left > 0;) {
    const ssize_t written = write(journal->descriptor, text, left);
    if (written < 0) {
      journal->mid_line = true;
      return lam_system_error(errno, "It cannot be written", error);
    }
    text += written;
    left -= (size_t)written;
  }
  journal->mid_line = false;
  return LAM_OK;
}

static lam_status read_lines(lam_journal *journal, lam_span text, lam_error *error) {
  if (text.size < strlen(header) && memcmp(text.start, header, text.size) == 0) {
    journal->has_header = true;
    return append(journal, header + text.size, error);
  }
  journal->mid_line = text.start[text.size - 1] != '\n';
  lam_csv lines = {text, ',', 1};
  lam_span probe = text;
  if (!lam_take(&probe, header) && !lam_take(&probe, first_header)) {
    return LAM_FAIL(error, LAM_FILE_ERROR,
                    "It is not a Lamella journal, and was left as it is. Choose another name.");
  }
  while (lines.rest.size > 0) {
    journal->has_header |= lam_take(&lines.rest, header);
    const char *start = lines.rest.start;
    lam_csv_skip_line(&lines);
    LAM_TRY(read_line(journal, (lam_span){start, (size_t)(lines.rest.start - start)}, error));
  }
  return LAM_OK;
}

static lam_status load(lam_journal *journal, const char *path, lam_error *error) {
  journal->path = strdup(path);
  journal->descriptor = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (journal->descriptor < 0) {
    return lam_system_error(errno, "It cannot be opened", error);
  }
  if (flock(journal->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    return LAM_FAIL(error, LAM_FILE_ERROR, "It is in use by another study.");
  }
  char *bytes = NULL;
  size_t size = 0;
  LAM_TRY(lam_read_file(path, (int64_t)1 << 31, &bytes, &size, error));
  const lam_status status = read_lines(journal, (lam_span){bytes, size}, error);
  free(bytes);
  return status;
}

lam_status lam_journal_open(const char *path, lam_journal **journal, lam_error *error) {
  *journal = calloc(1, sizeof **journal);
  if (!*journal) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the journal.");
  }
  (*journal)->descriptor = -1;
  const lam_status status = path && path[0] ? load(*journal, path, error) : LAM_OK;
  if (status != LAM_OK) {
    lam_journal_close(*journal);
    *journal = NULL;
  }
  return lam_name_file(status, path, error);
}

void lam_journal_close(lam_journal *journal) {
  if (!journal) {
    return;
  }
  if (journal->descriptor >= 0) {
    (void)close(journal->descriptor);
  }
  for (size_t i = 0; i < journal->count; ++i) {
    free(journal->entries[i].result.message);
  }
  free(journal->entries);
  free(journal->path);
  free(journal);
}

static int compare_keys(const void *first, const void *second) {
  const uint64_t a = ((const entry *)first)->key;
  const uint64_t b = ((const entry *)second)->key;
  return (a > b) - (a < b);
}

const lam_result *lam_journal_find(lam_journal *journal, uint64_t key) {
  if (journal->count == 0) {
    return NULL;
  }
  if (!journal->sorted) {
    qsort(journal->entries, journal->count, sizeof(entry), compare_keys);
    journal->sorted = true;
  }
  const entry *found =
      bsearch(&(entry){.key = key}, journal->entries, journal->count, sizeof(entry), compare_keys);
  return found ? &found->result : NULL;
}

static lam_status write_line(lam_journal *journal, uint64_t key, const lam_outcome *outcome,
                             const char *message, lam_error *error) {
  const double numbers[NUMBERS] = {outcome->peak_pressure,       outcome->impulse,
                                   outcome->arrival_time,        (double)outcome->steps,
                                   outcome->solve_seconds,       outcome->first_arrival_time,
                                   outcome->rear_velocity,       outcome->failed_layer_count,
                                   outcome->peak_pressure_error, outcome->impulse_error,
                                   outcome->arrival_time_error,  outcome->rear_velocity_error};
  char line[LAM_MESSAGE_SIZE + (COLUMNS + 1) * sizeof(lam_word)];
  size_t size = (size_t)snprintf(line, sizeof line, "%016" PRIx64 ",%s,", key,
                                 lam_outcome_status_name(outcome->status));
  for (int i = 0; i < NUMBERS; ++i) {
    size += (size_t)snprintf(line + size, sizeof line - size, "%s,",
                             isfinite(numbers[i]) ? lam_write_numeral(numbers[i]).text : "");
  }
  size += (size_t)snprintf(line + size, sizeof line - size, "%s,\"%.767s\",",
                           outcome->failed_layers, message);
  (void)snprintf(line + size, sizeof line - size, "%016" PRIx64 "\n",
                 check_of(LAM_RELEASE, line, size));
  LAM_TRY(append(journal, journal->mid_line ? "\n" : "", error));
  LAM_TRY(append(journal, journal->has_header ? "" : header, error));
  journal->has_header = true;
  return append(journal, line, error);
}

lam_status lam_journal_add(lam_journal *journal, uint64_t key, const lam_outcome *outcome,
                           const char *message, lam_error *error) {
  LAM_TRY(remember(journal, key, outcome, message, error));
  if (journal->descriptor < 0) {
    return LAM_OK;
  }
  return lam_name_file(write_line(journal, key, outcome, message, error), journal->path, error);
}

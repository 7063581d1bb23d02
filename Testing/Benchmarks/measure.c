/* Times the bare library and prints one JSON object.
 *
 *   lamella_measure solve ROWS
 *   lamella_measure run PROBLEM [name=value ...]    see cases.h
 */
#include "cases.h"
#include "support/check.h"
#include "support/line_system.h"
#include "support/snapshot.h"

#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The best of many tries, each with its input in the cache as far as it fits. */
static void time_solves(int64_t rows) {
  line_system line = new_line_system(rows);
  uint64_t seed = 1;
  for (int64_t i = 0; i < rows; ++i) {
    line.excess[i] = random_between(&seed, 1, 2);
    line.coupling[i] = i > 0 ? random_between(&seed, 50, 150) : 0;
    line.source[i] = random_between(&seed, -1, 1);
  }
  interleave_line_system(&line, false);
  double best[LAM_INSTRUCTIONS_AVX512 + 1] = {INFINITY, INFINITY, INFINITY, INFINITY};
  for (int trial = 0; trial < 300; ++trial) {
    const int set = trial / 10 % ((int)lam_best_instruction_set() + 1); /* 0 stands for LAPACK */
    if (set == 0) {
      prepare_lapack(&line);
    }
    const double began = omp_get_wtime();
    if (set == 0) {
      assert_int_equal(solve_with_lapack(&line), 0);
    } else {
      solve_interleaved(&line, set);
    }
    best[set] = fmin(best[set], omp_get_wtime() - began);
  }
  read_line_solution(&line);
  for (int64_t i = 0; i < rows; ++i) {
    assert_near(line.values[i], line.lapack_values[i], 1e-12);
  }
  const char *const names[] = {"dptsv", "Baseline", "AVX2", "AVX-512"};
  for (int set = 0; set <= (int)lam_best_instruction_set(); ++set) {
    printf("%s\"%s\": %g", set ? ", " : "{", names[set], best[set]);
  }
  puts("}");
  release_line_system(&line);
}

/* Unlike getrusage, this does not count the process that started ours. */
static double peak_bytes(void) {
  FILE *status = fopen("/proc/self/status", "r");
  assert_non_null(status);
  double bytes = 0;
  for (char line[256]; fgets(line, sizeof line, status);) {
    if (strncmp(line, "VmHWM:", 6) == 0) {
      bytes = 1024 * strtod(line + 6, NULL);
    }
  }
  (void)fclose(status);
  return bytes;
}

static double time_seek(lam_run *run, double time) {
  const double began = omp_get_wtime();
  assert_ok(lam_run_seek(run, time, NULL, &error));
  return omp_get_wtime() - began;
}

/* Seeks each frame and reads its changing fields into one buffer, as a C program would. */
static double time_frames(lam_run *run, double end_time, int64_t frames) {
  snapshot buffer = snapshot_at(run, 0);
  double *fields[LAM_FIELD_COUNT];
  for (int field = 0; field < LAM_FIELD_COUNT; ++field) {
    fields[field] =
        lam_run_field_use(run, field) == LAM_FIELD_CHANGING ? buffer.field[field] : NULL;
  }
  const double began = omp_get_wtime();
  for (int64_t frame = 1; frame < frames; ++frame) {
    time_seek(run, lam_frame_time(end_time, frames, frame));
    lam_run_read(run, fields, LAM_FIELD_COUNT, &buffer.balance);
  }
  const double seconds = omp_get_wtime() - began;
  release_snapshot(&buffer);
  return seconds;
}

static void time_run(const char *name, const options *given) {
  const lam_preset preset = case_named(name, given);
  const int64_t frames = (int64_t)option(given, "frames", 0);
  const int repeats = (int)option(given, "repeats", 1);
  lam_run *run = NULL;
  double seconds = INFINITY;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    lam_run_destroy(run);
    const double began = omp_get_wtime();
    run = start_run(&preset.problem, &preset.settings);
    /* An automatic mesh is solved as it is chosen. */
    const double search = preset.settings.mesh == LAM_MESH_AUTOMATIC ? omp_get_wtime() - began : 0;
    seconds = fmin(seconds, search + (frames ? time_frames(run, preset.end_time, frames)
                                             : time_seek(run, preset.end_time)));
  }
  const lam_statistics statistics = lam_run_statistics(run);
  lam_balance balance;
  lam_run_read(run, NULL, 0, &balance);
  printf("{\"seconds\": %g, \"cells\": %lld, \"steps\": %lld, \"stages\": %lld, \"bytes\": %g, "
         "\"iterations\": %lld, \"drift\": %g",
         seconds, (long long)lam_run_cell_count(run), (long long)statistics.steps,
         (long long)statistics.stages, peak_bytes(), (long long)statistics.iterations,
         balance.energy_drift);
  if (option(given, "again", 0) != 0) { /* on the mesh that the run has */
    double again = INFINITY;
    for (int repeat = 0; repeat < repeats; ++repeat) {
      lam_run *single = start_run(lam_run_problem(run), &preset.settings);
      again = fmin(again, time_seek(single, preset.end_time));
      lam_run_destroy(single);
    }
    printf(", \"again\": %g", again);
  }
  if (option(given, "error", 0) != 0) {
    printf(", \"error\": %g", error_of(name, &preset, run));
  }
  const int64_t back = (int64_t)option(given, "back", 0);
  double slowest = 0;
  for (int64_t frame = back - 2; frame > 0; --frame) {
    slowest = fmax(slowest, time_seek(run, lam_frame_time(preset.end_time, back, frame)));
  }
  printf(", \"slowest_back\": %g}\n", slowest);
  lam_run_destroy(run);
}

int main(int count, char **words) {
  if (count == 3 && strcmp(words[1], "solve") == 0) {
    time_solves(strtoll(words[2], NULL, 10));
  } else if (count >= 3 && strcmp(words[1], "run") == 0) {
    time_run(words[2], &(options){count - 3, words + 3});
  } else {
    (void)fputs("Usage: lamella_measure solve ROWS | run PROBLEM [name=value ...]\n", stderr);
    return 2;
  }
  return 0;
}

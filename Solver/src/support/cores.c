#define _GNU_SOURCE /* NOLINT: the name is glibc's, and unlocks sched_setaffinity */

#include "support/cores.h"

#include <limits.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A forked child lacks OpenMP's idle threads, and GCC's runtime would wait for them for ever.
 * Once they have ended, the parent and the child each start new ones when they need them. */
static void end_idle_threads(void) { (void)omp_pause_resource_all(omp_pause_soft); }

static void prepare_for_forks(void) {
  (void)omp_get_num_devices(); /* loads libraries now, which must not happen inside fork() */
  (void)pthread_atfork(end_idle_threads, NULL, NULL);
}

static const char *variable(const char *name) {
  return getenv(name); /* NOLINT(concurrency-mt-unsafe): the library never sets a variable */
}

/* Open MPI 5 does not pass its options on, so they are read from the launcher's command line. Its
 * daemon on another node, prted, does not have them there, and so counts as having chosen. */
static bool launcher_chose_binding(void) {
  static const char *const signs[] = {"-bind-to", "-map-by", "-cpu-set", "-cpu-list",
                                      "rankfile", "_policy", "prted"};
  char path[64];
  (void)snprintf(path, sizeof path, "/proc/%ld/cmdline", (long)getppid());
  FILE *file = fopen(path, "r");
  if (!file) {
    return true;
  }
  bool chose = false;
  char *word = NULL;
  for (size_t room = 0; !chose && getdelim(&word, &room, 0, file) > 0;) {
    for (size_t k = 0; k < sizeof signs / sizeof *signs; ++k) {
      chose = chose || strstr(word, signs[k]);
    }
  }
  free(word);
  (void)fclose(file);
  return chose;
}

/* Unless told otherwise, Open MPI binds each rank of a job of one or two ranks to a single core.
 * Larger jobs get a socket or a NUMA node for each rank, which leaves room for threads. */
static bool has_default_mpi_binding(void) {
  static const char *const choices[] = {"OMPI_MCA_hwloc_base_binding_policy",
                                        "OMPI_MCA_hwloc_base_cpu_set",
                                        "OMPI_MCA_hwloc_base_cpu_list",
                                        "OMPI_MCA_rmaps_base_mapping_policy",
                                        "OMPI_MCA_orte_rankfile",
                                        "PRTE_MCA_hwloc_default_binding_policy",
                                        "PRTE_MCA_rmaps_default_mapping_policy"};
  const char *ranks = variable("OMPI_COMM_WORLD_SIZE");
  bool is_default = ranks && strtol(ranks, NULL, 10) <= 2 && omp_get_num_places() == 0;
  for (size_t k = 0; k < sizeof choices / sizeof *choices; ++k) {
    is_default = is_default && !variable(choices[k]);
  }
  return is_default && !launcher_chose_binding();
}

/* The launcher is the parent process, and its cores are those that the job was given. */
static void adopt_cores_of_launcher(void) {
  cpu_set_t own;
  cpu_set_t launcher;
  if (sched_getaffinity(0, sizeof own, &own) == 0 &&
      sched_getaffinity(getppid(), sizeof launcher, &launcher) == 0 &&
      CPU_COUNT(&launcher) > CPU_COUNT(&own) &&
      sched_setaffinity(0, sizeof launcher, &launcher) == 0 && !variable("OMP_NUM_THREADS")) {
    omp_set_num_threads(CPU_COUNT(&launcher));
  }
}

int lam_claim_cores(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  (void)pthread_once(&once, prepare_for_forks);
  if (has_default_mpi_binding()) {
    adopt_cores_of_launcher();
  }
  return omp_get_max_threads();
}

/* The fourth field of Linux's load file is "runnable/total", and counts this thread too. */
int lam_count_free_cores(void) {
  char line[128] = "";
  FILE *file = fopen("/proc/loadavg", "r");
  if (file) {
    line[fread(line, 1, sizeof line - 1, file)] = 0;
    (void)fclose(file);
  }
  const char *field = strchr(line, '/');
  if (!field) {
    return INT_MAX;
  }
  while (field > line && field[-1] != ' ') {
    --field;
  }
  const long others = strtol(field, NULL, 10) - 1;
  return (int)(sysconf(_SC_NPROCESSORS_ONLN) - others);
}

static void add_place(int place, cpu_set_t *cores) {
  int members[CPU_SETSIZE];
  const int count = omp_get_place_num_procs(place);
  if (count <= CPU_SETSIZE) {
    omp_get_place_proc_ids(place, members);
    for (int k = 0; k < count; ++k) {
      CPU_SET((size_t)members[k], cores);
    }
  }
}

/* OpenMP binds the program's first thread to the first place, and other threads inherit that. It
 * also puts every thread's team on the same first places, so each member is moved afterwards. */
void lam_take_share_of_cores(int worker, int workers, int team) {
  omp_set_num_threads(team);
  const int places = omp_get_num_places();
  if (places == 0) {
    return;
  }
  cpu_set_t share;
  CPU_ZERO(&share);
  int place = worker * places / workers;
  do {
    add_place(place, &share);
  } while (++place < (worker + 1) * places / workers);
#pragma omp parallel num_threads(team)
  (void)sched_setaffinity(0, sizeof share, &share);
}

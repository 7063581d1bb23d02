#define _DEFAULT_SOURCE /* NOLINT: the name is glibc's, and unlocks madvise */

#include "support/memory.h"

#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

double *lam_reserve_doubles(size_t count) {
  const size_t bytes = (count ? count : 1) * sizeof(double);
  const size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
  void *memory = NULL;
  if (posix_memalign(&memory, alignment, bytes) != 0) {
    return NULL;
  }
#ifdef MADV_HUGEPAGE
  /* A kernel reads twenty arrays at once; small pages would cost it a TLB miss in each. */
  if (alignment == HUGE_PAGE) {
    (void)madvise(memory, bytes - bytes % HUGE_PAGE, MADV_HUGEPAGE);
  }
#endif
  return memory;
}

double *lam_new_doubles(size_t count) {
  double *memory = lam_reserve_doubles(count);
  return memory ? memset(memory, 0, count * sizeof(double)) : NULL;
}

/* Infinity if the file is missing or says "max". */
static double limit_in(const char *root, const char *group, const char *name) {
  char path[2 * PATH_MAX];
  char text[32] = "";
  (void)snprintf(path, sizeof path, "%s%s/%s", root, group, name);
  FILE *file = fopen(path, "r");
  if (file) {
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    (void)fclose(file);
  }
  const unsigned long long bytes = strtoull(text, NULL, 10);
  return bytes > 0 ? (double)bytes : INFINITY;
}

/* A batch system limits a job's group and runs its tasks in groups below it. A container sees its
 * own group as the root. So every level counts. This shortens `group`. */
static double least_limit_above(const char *root, char *group, const char *name) {
  double least = limit_in(root, group, name);
  for (char *slash; (slash = strrchr(group, '/'));) {
    *slash = 0;
    least = fmin(least, limit_in(root, group, name));
  }
  return least;
}

double lam_cgroup_bytes(const char *membership, const char *root) {
  FILE *file = fopen(membership, "r");
  if (!file) {
    return INFINITY;
  }
  char version1_root[PATH_MAX];
  (void)snprintf(version1_root, sizeof version1_root, "%s/memory", root);
  double least = INFINITY;
  /* A line is "0::/group" in version 2 of cgroups, and "4:memory:/group" in version 1. */
  for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
    line[strcspn(line, "\n")] = 0;
    char *controller = strchr(line, ':');
    if (controller && strncmp(controller, "::", 2) == 0) {
      least = fmin(least, least_limit_above(root, controller + 2, "memory.max"));
    } else if (controller && strncmp(controller, ":memory:", 8) == 0) {
      least =
          fmin(least, least_limit_above(version1_root, controller + 8, "memory.limit_in_bytes"));
    }
  }
  (void)fclose(file);
  return least;
}

static double fixed_limit = INFINITY;

/* Once, because every case of a sweep asks. */
static void find_fixed_limit(void) {
  const long pages = sysconf(_SC_PHYS_PAGES);
  fixed_limit = fmin(pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : INFINITY,
                     lam_cgroup_bytes("/proc/self/cgroup", "/sys/fs/cgroup"));
}

double lam_installed_bytes(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  (void)pthread_once(&once, find_fixed_limit);
  struct rlimit limit;
  return getrlimit(RLIMIT_AS, &limit) == 0 ? fmin(fixed_limit, (double)limit.rlim_cur)
                                           : fixed_limit;
}

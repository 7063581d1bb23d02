#include "study/crew.h"

#include "support/cores.h"
#include "support/error.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct lam_crew {
  const lam_study *study;
  int threads_each;
  atomic_bool stopping;
  pthread_t *workers;
  int planned_workers;
  int worker_count;       /* created so far */
  atomic_int next_worker; /* each worker takes its number from here */

  pthread_mutex_t lock; /* of all below */
  pthread_cond_t has_work;
  pthread_cond_t is_idle;
  /* Two rings. Cases are counted as they are given, started, solved and collected. */
  int64_t capacity;
  int64_t *queue;
  lam_report *reports;
  int64_t given, started, solved, collected;
};

static bool goes_on(double fraction, void *crew) {
  (void)fraction;
  return !atomic_load(&((lam_crew *)crew)->stopping);
}

static lam_report solve(lam_crew *crew, int64_t index) {
  lam_error error = {0};
  /* An automatic case stays within the worker's share of the cores. */
  const int threads = crew->study->settings.threads > 0 ? crew->threads_each : 0;
  lam_report report = {
      index, lam_case_solve(crew->study, index, threads, &(lam_progress){goes_on, crew}, &error),
      ""};
  memcpy(report.message, error.message, sizeof report.message);
  for (char *c = report.message; (c = strpbrk(c, "\"\r\n"));) {
    *c = *c == '"' ? '\'' : ' ';
  }
  return report;
}

static void *work(void *context) {
  lam_crew *crew = context;
  lam_take_share_of_cores(atomic_fetch_add(&crew->next_worker, 1), crew->planned_workers,
                          crew->threads_each);
  (void)pthread_mutex_lock(&crew->lock);
  while (!atomic_load(&crew->stopping)) {
    if (crew->started == crew->given) {
      (void)pthread_cond_wait(&crew->has_work, &crew->lock);
      continue;
    }
    const int64_t index = crew->queue[crew->started++ % crew->capacity];
    (void)pthread_mutex_unlock(&crew->lock);
    const lam_report report = solve(crew, index);
    (void)pthread_mutex_lock(&crew->lock);
    crew->reports[crew->solved++ % crew->capacity] = report;
    if (crew->solved == crew->given) {
      (void)pthread_cond_signal(&crew->is_idle);
    }
  }
  (void)pthread_mutex_unlock(&crew->lock);
  return NULL;
}

static bool start_workers(lam_crew *crew, int workers) {
  pthread_condattr_t steady;
  (void)pthread_condattr_init(&steady);
  (void)pthread_condattr_setclock(&steady, CLOCK_MONOTONIC);
  (void)pthread_cond_init(&crew->is_idle, &steady);
  (void)pthread_condattr_destroy(&steady);
  (void)pthread_cond_init(&crew->has_work, NULL);
  (void)pthread_mutex_init(&crew->lock, NULL);
  crew->capacity = (int64_t)workers * LAM_CASES_PER_WORKER;
  crew->queue = calloc((size_t)crew->capacity, sizeof *crew->queue);
  crew->reports = calloc((size_t)crew->capacity, sizeof *crew->reports);
  crew->workers = calloc((size_t)workers, sizeof *crew->workers);
  while (crew->queue && crew->reports && crew->workers && crew->worker_count < workers &&
         pthread_create(&crew->workers[crew->worker_count], NULL, work, crew) == 0) {
    ++crew->worker_count;
  }
  return crew->worker_count == workers;
}

lam_status lam_crew_start(const lam_study *study, int workers, int threads_each, lam_crew **crew,
                          lam_error *error) {
  *crew = calloc(1, sizeof **crew);
  if (*crew) {
    (*crew)->study = study;
    (*crew)->threads_each = threads_each;
    (*crew)->planned_workers = workers;
    if (start_workers(*crew, workers)) {
      return LAM_OK;
    }
  }
  lam_crew_stop(*crew);
  *crew = NULL;
  return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "%d threads could not be started; lower Threads.",
                  workers);
}

void lam_crew_stop(lam_crew *crew) {
  if (!crew) {
    return;
  }
  (void)pthread_mutex_lock(&crew->lock);
  atomic_store(&crew->stopping, true);
  (void)pthread_cond_broadcast(&crew->has_work);
  (void)pthread_mutex_unlock(&crew->lock);
  for (int i = 0; i < crew->worker_count; ++i) {
    (void)pthread_join(crew->workers[i], NULL);
  }
  (void)pthread_cond_destroy(&crew->has_work);
  (void)pthread_cond_destroy(&crew->is_idle);
  (void)pthread_mutex_destroy(&crew->lock);
  free(crew->workers);
  free(crew->reports);
  free(crew->queue);
  free(crew);
}

void lam_crew_give(lam_crew *crew, int64_t index) {
  (void)pthread_mutex_lock(&crew->lock);
  crew->queue[crew->given++ % crew->capacity] = index;
  (void)pthread_cond_signal(&crew->has_work);
  (void)pthread_mutex_unlock(&crew->lock);
}

void lam_crew_wait(lam_crew *crew, double seconds) {
  const long second = 1000000000;
  struct timespec until;
  (void)clock_gettime(CLOCK_MONOTONIC, &until);
  until.tv_nsec += (long)(seconds * (double)second);
  until.tv_sec += until.tv_nsec / second;
  until.tv_nsec %= second;
  (void)pthread_mutex_lock(&crew->lock);
  /* A crew with nothing at all sleeps too; otherwise its rank would spin in MPI. */
  while (!(crew->solved == crew->given && crew->collected < crew->solved) &&
         pthread_cond_timedwait(&crew->is_idle, &crew->lock, &until) == 0) {
  }
  (void)pthread_mutex_unlock(&crew->lock);
}

int lam_crew_collect(lam_crew *crew, lam_report *reports, int most) {
  int count = 0;
  (void)pthread_mutex_lock(&crew->lock);
  while (count < most && crew->collected < crew->solved) {
    reports[count++] = crew->reports[crew->collected++ % crew->capacity];
  }
  (void)pthread_mutex_unlock(&crew->lock);
  return count;
}

/* Running a study. Many times a second the ranks tell one another what they have solved and how
 * many cases they want. Each then deals out the next cases by the same rule, so none is a master,
 * and a rank with slow cases simply gets fewer. */
#include "study/crew.h"
#include "study/journal.h"
#include "study/ranks.h"
#include "support/error.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const double shortest_round = 0.005; /* seconds */
static const double longest_round = 0.1;

enum { REPORTS_PER_ROUND = 64 };

typedef struct request {
  int reports;
  int workers;
  int held; /* cases given to the rank and not yet reported */
  int stop;
} request;

typedef struct schedule {
  lam_study *study;
  lam_journal *journal;
  const lam_ranks *ranks;
  lam_crew *crew;
  uint64_t *keys;
  bool *known;       /* to the journal */
  int64_t next_case; /* all before it are known or dealt */
  int64_t undealt;
  int64_t finished;
  request own;
  request *requests;
  lam_report *reports; /* this rank's, then room for every rank's */
} schedule;

static lam_status prepare(schedule *plan, lam_error *error) {
  lam_study *study = plan->study;
  const size_t count = (size_t)lam_study_case_count(study);
  plan->keys = calloc(count, sizeof *plan->keys);
  plan->known = calloc(count, sizeof *plan->known);
  plan->requests = calloc((size_t)plan->ranks->count, sizeof *plan->requests);
  plan->reports = calloc(((size_t)plan->ranks->count + 1) * REPORTS_PER_ROUND, sizeof(lam_report));
  if (!plan->keys || !plan->known || !plan->requests || !plan->reports) {
    return LAM_FAIL(error, LAM_OUT_OF_MEMORY, "There is not enough memory for the study.");
  }
  for (size_t index = 0; index < count; ++index) {
    LAM_TRY(lam_case_key(study, (int64_t)index, &plan->keys[index], error));
    const lam_result *result =
        plan->journal ? lam_journal_find(plan->journal, plan->keys[index]) : NULL;
    if (result) {
      plan->known[index] = true;
      LAM_TRY(lam_result_set(&study->results[index], &result->outcome, result->message, error));
    }
  }
  return LAM_OK;
}

static lam_status start(schedule *plan, lam_error *error) {
  lam_study *study = plan->study;
  const lam_ranks *ranks = plan->ranks;
  const int64_t count = lam_study_case_count(study);
  const lam_status prepared = prepare(plan, error);
  LAM_TRY(lam_ranks_agree(ranks, prepared, error));
  LAM_TRY(prepared);
  if (!lam_ranks_match(ranks, lam_fingerprint_bytes(1, plan->keys, count * sizeof *plan->keys))) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "The ranks have different studies; each must see the same input files.");
  }
  lam_ranks_share(ranks, 0, plan->known, (size_t)count * sizeof *plan->known);
  for (int64_t index = 0; index < count; ++index) {
    plan->finished += plan->known[index];
  }
  study->resumed_count = plan->finished;
  plan->undealt = count - plan->finished;

  /* With fewer cases than threads, each case gets several. */
  const int share = lam_ranks_thread_share(ranks);
  const int threads = study->settings.threads > 0 ? study->settings.threads : share;
  const int64_t cases_each = (plan->undealt + ranks->count - 1) / ranks->count;
  plan->own.workers = cases_each < 1 ? 1 : cases_each < threads ? (int)cases_each : threads;
  return lam_ranks_agree(
      ranks,
      lam_crew_start(study, plan->own.workers, threads / plan->own.workers, &plan->crew, error),
      error);
}

/* A case that lacked memory may succeed another time, so the journal leaves it out. */
static lam_status record(schedule *plan, const lam_report *report, lam_error *error) {
  LAM_TRY(lam_result_set(&plan->study->results[report->index], &report->outcome, report->message,
                         error));
  if (!plan->journal || report->outcome.status == LAM_OUT_OF_MEMORY) {
    return LAM_OK;
  }
  return lam_journal_add(plan->journal, plan->keys[report->index], &report->outcome,
                         report->message, error);
}

static lam_status exchange_reports(schedule *plan, lam_error *error) {
  const lam_ranks *ranks = plan->ranks;
  int most = 0;
  for (int rank = 0; rank < ranks->count; ++rank) {
    most = plan->requests[rank].reports > most ? plan->requests[rank].reports : most;
    plan->finished += plan->requests[rank].reports;
  }
  if (most == 0) {
    return LAM_OK;
  }
  lam_report *all = plan->reports + REPORTS_PER_ROUND;
  ranks->all_gather(plan->reports, all, (size_t)most * sizeof *all, ranks->context);
  for (int rank = 0; ranks->rank == 0 && rank < ranks->count; ++rank) {
    for (int i = 0; i < plan->requests[rank].reports; ++i) {
      LAM_TRY(record(plan, &all[rank * most + i], error));
    }
  }
  return LAM_OK;
}

/* A rank holds enough cases that no worker waits for the next round. Near the end it holds only
 * one for each worker, so that all ranks finish together. */
static bool wants_case(const request *rank, bool near_end) {
  const int ahead = near_end ? 0 : rank->workers + 2 * rank->reports;
  return rank->held < rank->workers + ahead && rank->held < rank->workers * LAM_CASES_PER_WORKER;
}

static void deal(schedule *plan) {
  const lam_ranks *ranks = plan->ranks;
  int64_t workers = 0;
  for (int rank = 0; rank < ranks->count; ++rank) {
    workers += plan->requests[rank].workers;
  }
  for (bool dealt = true; dealt;) {
    dealt = false;
    for (int rank = 0; rank < ranks->count && plan->undealt > 0; ++rank) {
      if (!wants_case(&plan->requests[rank], plan->undealt <= 2 * workers)) {
        continue;
      }
      while (plan->known[plan->next_case]) {
        ++plan->next_case;
      }
      if (rank == ranks->rank) {
        lam_crew_give(plan->crew, plan->next_case);
        ++plan->own.held;
      }
      ++plan->requests[rank].held;
      ++plan->next_case;
      --plan->undealt;
      dealt = true;
    }
  }
}

/* MPI spins while it waits for a late rank, at the workers' expense. So rounds grow as long as they
 * can without leaving a worker idle, and are short again for the last cases. */
static double next_round(const schedule *plan, double seconds) {
  bool hurried = false;
  for (int rank = 0; rank < plan->ranks->count; ++rank) {
    const request *asked = &plan->requests[rank];
    if (asked->reports == REPORTS_PER_ROUND) {
      return 0;
    }
    if (asked->reports > 0 && plan->undealt <= asked->workers) {
      return shortest_round;
    }
    hurried |= asked->reports > 4 * asked->workers;
  }
  return fmin(fmax(seconds * (hurried ? 0.5 : 1.25), shortest_round), longest_round);
}

static lam_status run_rounds(schedule *plan, const lam_progress *progress, lam_error *error) {
  const lam_ranks *ranks = plan->ranks;
  const int64_t count = lam_study_case_count(plan->study);
  lam_status status = LAM_OK;
  for (double seconds = 0;;) {
    if (status == LAM_OK && progress && progress->report &&
        !progress->report((double)plan->finished / (double)count, progress->context)) {
      status = LAM_FAIL(error, LAM_CANCELLED,
                        "The study was cancelled after %" PRId64 " of %" PRId64 " cases.",
                        plan->finished, count);
    }
    plan->own.reports = lam_crew_collect(plan->crew, plan->reports, REPORTS_PER_ROUND);
    plan->own.held -= plan->own.reports;
    plan->own.stop = status != LAM_OK;
    ranks->all_gather(&plan->own, plan->requests, sizeof plan->own, ranks->context);
    const lam_status recorded = exchange_reports(plan, error);
    status = recorded != LAM_OK ? recorded : status;

    bool stop = plan->finished == count;
    for (int rank = 0; rank < ranks->count; ++rank) {
      stop |= plan->requests[rank].stop != 0;
    }
    if (stop) {
      return lam_ranks_agree(ranks, status, error);
    }
    deal(plan);
    seconds = next_round(plan, seconds);
    lam_crew_wait(plan->crew, seconds);
  }
}

lam_status lam_study_run(lam_study *study, lam_journal *journal, const lam_ranks *ranks,
                         const lam_progress *progress, lam_error *error) {
  ranks = lam_ranks_or_alone(ranks);
  schedule plan = {.study = study, .journal = ranks->rank == 0 ? journal : NULL, .ranks = ranks};
  lam_status status = start(&plan, error);
  if (status == LAM_OK) {
    status = run_rounds(&plan, progress, error);
  }
  lam_crew_stop(plan.crew);
  free(plan.reports);
  free(plan.requests);
  free(plan.known);
  free(plan.keys);
  return status;
}

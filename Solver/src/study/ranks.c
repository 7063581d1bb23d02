#include "study/ranks.h"

#include "problem/named.h"
#include "support/cores.h"
#include "support/error.h"

#include <string.h>
#include <unistd.h>

/* These exchanges use the stack, since a rank that failed to allocate could not take part. */
enum { BUFFER_BYTES = 16 * LAM_MAX_RANKS };

static void gather_alone(const void *own, void *all, size_t size, void *context) {
  (void)context;
  memcpy(all, own, size);
}

const lam_ranks *lam_ranks_or_alone(const lam_ranks *ranks) {
  static const lam_ranks alone = {0, 1, gather_alone, NULL};
  return ranks ? ranks : &alone;
}

void lam_ranks_share(const lam_ranks *ranks, int from, void *bytes, size_t size) {
  char all[BUFFER_BYTES];
  const size_t block = BUFFER_BYTES / (size_t)ranks->count;
  for (size_t done = 0; done < size; done += block) {
    const size_t part = size - done < block ? size - done : block;
    ranks->all_gather((char *)bytes + done, all, part, ranks->context);
    memcpy((char *)bytes + done, all + (size_t)from * part, part);
  }
}

/* How many ranks have this rank's value; `first_set` is the first whose value is not 0, or -1. */
static int count_equal(const lam_ranks *ranks, uint64_t value, int *first_set) {
  uint64_t all[LAM_MAX_RANKS];
  ranks->all_gather(&value, all, sizeof value, ranks->context);
  int equal = 0;
  *first_set = -1;
  for (int rank = ranks->count - 1; rank >= 0; --rank) {
    equal += all[rank] == value;
    *first_set = all[rank] ? rank : *first_set;
  }
  return equal;
}

bool lam_ranks_match(const lam_ranks *ranks, uint64_t value) {
  int first_set = 0;
  return count_equal(ranks, value, &first_set) == ranks->count;
}

int lam_ranks_thread_share(const lam_ranks *ranks) {
  char host[256] = "";
  (void)gethostname(host, sizeof host - 1);
  int first_set = 0;
  const int neighbours =
      count_equal(ranks, lam_fingerprint_bytes(1, host, strlen(host)), &first_set);
  const long share = sysconf(_SC_NPROCESSORS_ONLN) / (neighbours > 1 ? neighbours : 1);
  const int allowed = lam_claim_cores();
  return share < 1 ? 1 : share < allowed ? (int)share : allowed;
}

lam_status lam_ranks_agree(const lam_ranks *ranks, lam_status status, lam_error *error) {
  ranks = lam_ranks_or_alone(ranks);
  LAM_TRY(lam_check_count("The number of ranks", ranks->count, 1, LAM_MAX_RANKS, error));
  int failed = 0;
  (void)count_equal(ranks, status, &failed);
  if (failed < 0) {
    return LAM_OK;
  }
  lam_error cause = {0};
  if (error && status != LAM_OK) {
    cause = *error;
  }
  cause.status = status;
  lam_ranks_share(ranks, failed, &cause, sizeof cause);
  return failed > 0 ? LAM_FAIL(error, cause.status, "Rank %d: %s", failed, cause.message)
                    : LAM_FAIL(error, cause.status, "%s", cause.message);
}

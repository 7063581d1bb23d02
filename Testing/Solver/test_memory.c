/* Memory limits of control groups, read from a copy of their file system. */
#include "support/memory.h"
#include "support/scratch.h"

#include <string.h>
#include <sys/stat.h>

static void put(const char *name, const char *text) {
  write_scratch_file(name, text, strlen(text));
}

static double limit_for(const char *membership) {
  put("cgroup", membership);
  return lam_cgroup_bytes("cgroup", ".");
}

TEST(the_lowest_limit_above_the_process_counts) {
  assert_int_equal(mkdir("job", 0700) | mkdir("job/task", 0700), 0);
  put("job/task/memory.max", "max\n");
  assert_true(isinf(limit_for("0::/job/task\n")));
  put("memory.max", "9000000000\n");
  put("job/memory.max", "5000000000\n");
  assert_near(limit_for("0::/job/task\n"), 5e9, 0);
  assert_near(limit_for("0::/\n"), 9e9, 0);
  assert_near(limit_for("0::/group/of/the/host"), 9e9, 0);
}

TEST(version_1_has_a_folder_for_memory) {
  assert_int_equal(mkdir("memory", 0700) | mkdir("memory/job", 0700), 0);
  put("memory/memory.limit_in_bytes", "9223372036854771712\n");
  put("memory/job/memory.limit_in_bytes", "2000000000\n");
  assert_near(limit_for("5:cpu,cpuacct:/other\n4:memory:/job/task\n0::/\n"), 2e9, 0);
  assert_above(limit_for("5:cpu,cpuacct:/job\n4:memory:/\n"), 1e18);
}

TEST(without_control_groups_there_is_no_limit) {
  assert_true(isinf(lam_cgroup_bytes("missing", ".")));
  assert_true(isinf(limit_for("\nnonsense\n:\n")));
}

int main(void) {
  const struct CMUnitTest tests[] = {SCRATCH_TEST(the_lowest_limit_above_the_process_counts),
                                     SCRATCH_TEST(version_1_has_a_folder_for_memory),
                                     SCRATCH_TEST(without_control_groups_there_is_no_limit)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

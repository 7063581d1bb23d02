/* Threads: that they run, change no bit, keep to the right cores, and survive fork(). */
#define _GNU_SOURCE /* NOLINT: the name is glibc's, and unlocks sched_getaffinity */

#include "lamella/study.h"
#include "stepping/run.h"
#include "support/check.h"
#include "support/snapshot.h"

#include <dirent.h>
#include <omp.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_THREADS = 2048 };

typedef struct thread_list {
  int count;
  pid_t ids[MOST_THREADS];
} thread_list;

/* The threads that Linux lists for this process, other than those in `known`. */
static thread_list threads_besides(const thread_list *known) {
  thread_list found = {0};
  DIR *folder = opendir("/proc/self/task");
  for (const struct dirent *entry; folder && (entry = readdir(folder));) {
    const pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
    bool is_new = id > 0 && found.count < MOST_THREADS;
    for (int k = 0; known && k < known->count; ++k) {
      is_new = is_new && known->ids[k] != id;
    }
    if (is_new) {
      found.ids[found.count++] = id;
    }
  }
  if (folder) {
    (void)closedir(folder);
  }
  return found;
}

static lam_preset threaded_problem(lam_scheme scheme, int threads) {
  lam_preset preset = preset_named("SM1");
  preset.problem.pulse.width = 15; /* so that every block has work */
  preset.settings.scheme = scheme;
  preset.settings.cell_count = 6007;
  preset.settings.step_control = LAM_STEP_ADAPTIVE;
  preset.settings.threads = threads;
  preset.settings.checkpoint_megabytes = 0; /* their copies would start threads too */
  preset.end_time = 0.008;
  return preset;
}

/* OpenMP keeps a team's threads until the next team starts, so they can be counted afterwards. */
static snapshot solve_on_team(const lam_preset *preset, int team) {
  assert_int_equal(omp_pause_resource_all(omp_pause_soft), 0);
  const thread_list before = threads_besides(NULL);
  const snapshot frame = solve_preset(preset);
  assert_int_equal(1 + threads_besides(&before).count, team);
  return frame;
}

TEST(every_scheme_runs_the_threads_requested_and_gives_the_same_bits) {
  for (lam_scheme scheme = 0; lam_scheme_name(scheme); ++scheme) {
    for (int variant = 0; variant < 2; ++variant) {
      lam_preset preset = threaded_problem(scheme, 1);
      preset.problem.left.kind = preset.problem.right.kind =
          variant ? LAM_BOUNDARY_PERIODIC : LAM_BOUNDARY_OPEN;
      preset.settings.step_control = variant ? LAM_STEP_CFL : LAM_STEP_ADAPTIVE;
      preset.settings.cfl = scheme <= LAM_SCHEME_CONSERVATIVE ? 10 : 0.8;
      preset.settings.extra_diffusion = !variant;
      preset.settings.riemann_solver = variant ? LAM_RIEMANN_ACOUSTIC : LAM_RIEMANN_EXACT;
      snapshot alone = solve_on_team(&preset, 1);
      for (preset.settings.threads = 2; preset.settings.threads <= 3; ++preset.settings.threads) {
        snapshot shared = solve_on_team(&preset, preset.settings.threads);
        assert_true(same_snapshot(&alone, &shared));
        release_snapshot(&shared);
      }
      release_snapshot(&alone);
    }
  }
}

static int one_core(void) { return 1; }
static int many_cores(void) { return 64; }

/* The seconds for 10 000 steps that take one thread 0.01 s, and a team `team_seconds`. */
static double simulate(int requested, int (*free_cores)(void), double team_seconds) {
  const int usual = omp_get_max_threads();
  omp_set_num_threads(2);
  lam_threads threads = lam_threads_for(requested, 1000000);
  omp_set_num_threads(usual);
  threads.free_cores = free_cores;
  double seconds = 0;
  for (int step = 0; step < 10000; ++step) {
    assert_in_range(threads.team, 1, 2);
    const double taken = threads.team > 1 ? team_seconds : 0.01;
    lam_threads_observe(&threads, 1, taken);
    seconds += taken;
  }
  return seconds;
}

TEST(automatic_threads_are_used_only_while_they_gain_time) {
  assert_near(simulate(0, many_cores, 0.006), 60, 0.1);
  assert_between(simulate(0, many_cores, 0.05), 100, 103);
  assert_near(simulate(0, one_core, 0.05), 100, 1e-6);
}

TEST(requested_threads_are_limited_by_the_mesh_alone) {
  assert_near(simulate(2, one_core, 0.05), 500, 1e-6);
  assert_int_equal(lam_threads_for(8, 3999).team, 1);
  assert_int_equal(lam_threads_for(8, 10000).team, 5);
  assert_int_equal(lam_threads_for(200, 1000000).team, 200);
}

/* Runs `check` in a child, which the alarm ends if it hangs. */
static void assert_in_child(bool (*check)(void)) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(check() ? 0 : 1);
  }
  int status = -1;
  assert_int_equal(waitpid(child, &status, 0), child);
  assert_int_equal(status, 0);
}

static bool solves_on_two_threads(void) {
  const lam_preset preset = threaded_problem(LAM_SCHEME_CONSERVATIVE, 2);
  lam_run *run = NULL;
  const bool solved = lam_run_create(&preset.problem, &preset.settings, &run, NULL) == LAM_OK &&
                      lam_run_seek(run, 1e-3, NULL, NULL) == LAM_OK;
  lam_run_destroy(run);
  return solved && threads_besides(NULL).count >= 2;
}

TEST(a_child_forked_after_a_threaded_run_can_use_threads) {
  assert_true(solves_on_two_threads());
  assert_in_child(solves_on_two_threads);
  assert_true(solves_on_two_threads());
}

static cpu_set_t cores_of(pid_t thread) {
  cpu_set_t cores;
  CPU_ZERO(&cores);
  (void)sched_getaffinity(thread, sizeof cores, &cores);
  return cores;
}

static int core_count(pid_t thread) {
  const cpu_set_t cores = cores_of(thread);
  return CPU_COUNT(&cores);
}

static bool bind_as_mpiexec_does(void) {
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET((size_t)sched_getcpu(), &one);
  return sched_setaffinity(0, sizeof one, &one) == 0 && setenv("OMPI_COMM_WORLD_SIZE", "2", 1) == 0;
}

static bool lifts_the_default_binding(void) {
  return bind_as_mpiexec_does() && solves_on_two_threads() &&
         core_count(0) == core_count(getppid());
}

static bool keeps_a_chosen_binding(void) {
  return bind_as_mpiexec_does() && setenv("OMPI_MCA_hwloc_base_binding_policy", "core", 1) == 0 &&
         solves_on_two_threads() && core_count(0) == 1;
}

static bool keeps_a_binding_without_mpi(void) {
  return bind_as_mpiexec_does() && unsetenv("OMPI_COMM_WORLD_SIZE") == 0 &&
         solves_on_two_threads() && core_count(0) == 1;
}

TEST(only_the_default_binding_of_mpiexec_is_lifted) {
  assert_in_child(lifts_the_default_binding);
  assert_in_child(keeps_a_chosen_binding);
  assert_in_child(keeps_a_binding_without_mpi);
}

typedef struct sweep_watch {
  thread_list before;
  bool apart;
} sweep_watch;

static bool watch_workers(double fraction, void *context) {
  (void)fraction;
  sweep_watch *watch = context;
  const thread_list workers = threads_besides(&watch->before);
  if (workers.count == 2) {
    const cpu_set_t first = cores_of(workers.ids[0]);
    cpu_set_t common = cores_of(workers.ids[1]);
    CPU_AND(&common, &common, &first);
    watch->apart = CPU_COUNT(&common) == 0;
  }
  return !watch->apart;
}

static bool sweep_workers_have_cores_of_their_own(void) {
  lam_preset preset = preset_named("Sod");
  preset.settings.threads = 2;
  const lam_study_plan plan = {&preset.problem,
                               &preset.settings,
                               0.2,
                               {LAM_GAUGE_PARTICLE, 0.65},
                               0.5,
                               .ranges = "Density0 = 1 to 2 in 1000"};
  sweep_watch watch = {.before = threads_besides(NULL)};
  lam_study *study = NULL;
  if (lam_study_create(&plan, &study, NULL) == LAM_OK) {
    (void)lam_study_run(study, NULL, NULL, &(lam_progress){watch_workers, &watch}, NULL);
  }
  lam_study_destroy(study);
  return watch.apart;
}

/* OpenMP reads its variables when a program starts. */
static bool restart_with_bound_threads(void) {
  char *const arguments[] = {"test_threads", "sweep", NULL};
  char *const environment[] = {"OMP_PROC_BIND=true", "OMP_PLACES=threads", NULL};
  return execve("/proc/self/exe", arguments, environment) == 0;
}

TEST(under_omp_proc_bind_a_sweep_spreads_over_the_places) {
  if (core_count(0) < 2) {
    skip();
  }
  assert_in_child(restart_with_bound_threads);
}

int main(int count, char **arguments) {
  if (count > 1 && strcmp(arguments[1], "sweep") == 0) {
    return sweep_workers_have_cores_of_their_own() ? 0 : 1;
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_scheme_runs_the_threads_requested_and_gives_the_same_bits),
      cmocka_unit_test(automatic_threads_are_used_only_while_they_gain_time),
      cmocka_unit_test(requested_threads_are_limited_by_the_mesh_alone),
      cmocka_unit_test(a_child_forked_after_a_threaded_run_can_use_threads),
      cmocka_unit_test(only_the_default_binding_of_mpiexec_is_lifted),
      cmocka_unit_test(under_omp_proc_bind_a_sweep_spreads_over_the_places)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

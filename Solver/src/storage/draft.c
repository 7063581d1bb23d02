#include "storage/draft.h"

#include "lamella/riemann.h"
#include "storage/restart_io.h"
#include "support/error.h"
#include "support/memory.h"

#include <stdlib.h>

static lam_status write_array(lam_draft *draft, int array, const double *values, lam_error *error) {
  const lam_contents *contents = &draft->contents;
  const lam_h5_path path = lam_array_path(contents, contents->frame_count, array);
  return lam_h5_write_array(&draft->output, path.text, lam_array_size(contents, array), 1, values,
                            error);
}

static lam_status allocate(lam_draft *draft, const lam_save_plan *plan, lam_error *error) {
  lam_contents *contents = &draft->contents;
  contents->cell_count = lam_run_cell_count(draft->run);
  const size_t size = (size_t)contents->cell_count + 1;
  draft->scratch = lam_new_doubles(size);
  bool allocated = draft->scratch != NULL;
  const lam_field_use exact = plan->exact_solution ? LAM_FIELD_CHANGING : LAM_FIELD_ABSENT;
  for (int array = 0; array < LAM_ARRAY_COUNT; ++array) {
    contents->use[array] =
        array < LAM_FIELD_COUNT ? lam_run_field_use(draft->run, (lam_field)array) : exact;
    if (contents->use[array] == LAM_FIELD_CHANGING) {
      draft->values[array] = lam_new_doubles(size);
      allocated &= draft->values[array] != NULL;
    }
  }
  return allocated ? lam_contents_allocate(contents, plan->frame_count, error)
                   : LAM_NO_MEMORY(error, contents->cell_count);
}

lam_status lam_draft_start(lam_draft *draft, const lam_save_plan *plan, const lam_store *earlier,
                           lam_error *error) {
  LAM_TRY(allocate(draft, plan, error));
  lam_h5_output *output = &draft->output;
  const lam_contents *contents = &draft->contents;
  lam_setup setup = {*plan->problem, *lam_run_settings(draft->run)};
  setup.problem.spacing = lam_run_problem(draft->run)->spacing;
  LAM_TRY(lam_h5_write_text(output, "format", LAM_FORMAT_NAME, error));
  LAM_TRY(lam_h5_write_number(output, "/", "format_version", lam_format_version_for(&setup), true,
                              error));
  LAM_TRY(lam_h5_write_text(output, "written_by", LAM_RELEASE, error));
  LAM_TRY(
      lam_h5_write_number(output, "/", "cell_count", (double)contents->cell_count, true, error));
  LAM_TRY(lam_setup_write(output, setup, error));
  LAM_TRY(lam_h5_new_group(output, "/static", error));
  LAM_TRY(lam_h5_new_group(output, "/totals", error));
  LAM_TRY(lam_h5_new_group(output, "/frames", error));
  for (int array = 0; array < LAM_FIELD_COUNT; ++array) {
    if (contents->use[array] != LAM_FIELD_STATIC) {
      continue;
    }
    if (earlier) {
      LAM_TRY(lam_store_read_array(earlier, 0, array, draft->scratch, error));
    } else {
      lam_run_read_field(draft->run, (lam_field)array, draft->scratch);
    }
    LAM_TRY(write_array(draft, array, draft->scratch, error));
  }
  return LAM_OK;
}

static lam_status write_frame(lam_draft *draft, double time, const lam_statistics *statistics,
                              const lam_balance *balance, lam_error *error) {
  LAM_TRY(
      lam_h5_new_group(&draft->output, lam_frame_path(draft->contents.frame_count).text, error));
  for (int array = 0; array < LAM_ARRAY_COUNT; ++array) {
    if (draft->values[array]) {
      LAM_TRY(write_array(draft, array, draft->values[array], error));
    }
  }
  lam_contents_add_frame(&draft->contents, time, statistics, balance);
  return LAM_OK;
}

lam_status lam_draft_copy_frame(lam_draft *draft, const lam_store *earlier, lam_error *error) {
  const int64_t frame = draft->contents.frame_count;
  for (int array = 0; array < LAM_ARRAY_COUNT; ++array) {
    if (draft->values[array]) {
      LAM_TRY(lam_store_read_array(earlier, frame, array, draft->values[array], error));
    }
  }
  lam_statistics statistics;
  lam_balance balance;
  lam_contents_get_frame(&earlier->contents, frame, &statistics, &balance);
  draft->earlier_seconds = statistics.solve_seconds;
  return write_frame(draft, lam_store_times(earlier)[frame], &statistics, &balance, error);
}

static lam_status find_exact_solution(lam_draft *draft, lam_error *error) {
  const lam_problem *problem = lam_run_problem(draft->run);
  lam_riemann_solution solution;
  LAM_TRY(lam_riemann_solve(&problem->layers[0], &problem->layers[1], &solution, error));
  lam_run_read_field(draft->run, LAM_FIELD_POSITION, draft->scratch);
  lam_riemann_profile(&solution, problem->origin + problem->layers[0].width,
                      lam_run_time(draft->run), draft->contents.cell_count, draft->scratch,
                      draft->values[LAM_EXACT_DENSITY], draft->values[LAM_EXACT_VELOCITY],
                      draft->values[LAM_EXACT_PRESSURE]);
  return LAM_OK;
}

lam_status lam_draft_add_frame(lam_draft *draft, lam_error *error) {
  lam_balance balance;
  lam_run_read(draft->run, draft->values, LAM_FIELD_COUNT, &balance);
  if (draft->values[LAM_EXACT_DENSITY]) {
    LAM_TRY(find_exact_solution(draft, error));
  }
  lam_statistics statistics = lam_run_statistics(draft->run);
  statistics.solve_seconds += draft->earlier_seconds;
  return write_frame(draft, lam_run_time(draft->run), &statistics, &balance, error);
}

lam_status lam_draft_seal(lam_draft *draft, lam_error *error) {
  const lam_contents *contents = &draft->contents;
  for (int total = 0; total < LAM_TOTAL_COUNT; ++total) {
    LAM_TRY(lam_h5_write_array(&draft->output, lam_total_path(total), contents->frame_count, 1,
                               contents->totals[total], error));
  }
  LAM_TRY(lam_restart_write(&draft->output, draft->run, draft->scratch, error));
  return lam_h5_end(&draft->output, error);
}

void lam_draft_release(lam_draft *draft) {
  (void)lam_h5_end(&draft->output, NULL);
  lam_contents_release(&draft->contents);
  lam_run_destroy(draft->run);
  for (int array = 0; array < LAM_ARRAY_COUNT; ++array) {
    free(draft->values[array]);
  }
  free(draft->scratch);
}

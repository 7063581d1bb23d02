/* One save, from its plan to the finished file: resuming, solving and checkpoints. */
#include "storage/destination.h"
#include "storage/draft.h"
#include "storage/xdmf.h"
#include "support/file.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

/* A checkpoint copies the file. The interval until the next is at least this many times as long as
 * that copy took, so that checkpoints cost at most a tenth of the time. */
static const double least_interval_per_cost = 10;

typedef struct saving {
  const lam_save_plan *plan;
  const lam_progress *progress;
  lam_destination files;
  lam_draft draft;
  lam_store *checkpoint;
  double checkpoint_due; /* on the wall clock */
  double seek_from;
  double seek_to;
  bool cancelled;
} saving;

static bool has_spacing(const lam_store *store, const lam_spacing *wanted) {
  const lam_spacing *stored = &lam_store_problem(store)->spacing;
  return wanted->cell_count == 0 || stored->cell_count == 0 ||
         (stored->cell_count == wanted->cell_count &&
          memcmp(stored->widths, wanted->widths, (size_t)wanted->cell_count * sizeof(double)) == 0);
}

static bool starts_the_plan(const lam_store *store, const lam_save_plan *plan) {
  const lam_setup setup = {*plan->problem, *plan->settings};
  const int64_t count = lam_store_frame_count(store);
  return lam_setup_fingerprint(&store->stored.setup) == lam_setup_fingerprint(&setup) &&
         lam_store_has_exact_solution(store) == plan->exact_solution &&
         has_spacing(store, &plan->problem->spacing) && count <= plan->frame_count &&
         memcmp(lam_store_times(store), plan->times, (size_t)count * sizeof(double)) == 0;
}

static lam_status check_plan(const lam_save_plan *plan, lam_error *error) {
  if (!plan || !plan->times) {
    return LAM_FAIL(error, LAM_INVALID_INPUT, "The plan or its times are null.");
  }
  LAM_TRY(lam_run_check(plan->problem, plan->settings, error));
  LAM_TRY(lam_check_times(plan->times, plan->frame_count, error));
  LAM_TRY(lam_check_count("Compression", plan->compression, 0, 9, error));
  LAM_TRY(lam_check_number("CheckpointSeconds", plan->checkpoint_seconds, 0, 1e9, error));
  if (plan->exact_solution &&
      (plan->problem->profile.cell_count != 0 || plan->problem->layer_count != 2 ||
       plan->problem->substances || plan->problem->geometry.kind != LAM_GEOMETRY_PLANAR)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "An exact solution needs exactly two layers of planar stiffened gas.");
  }
  if (plan->earlier && !starts_the_plan(plan->earlier, plan)) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "The earlier file does not hold the first frames of this run.");
  }
  return LAM_OK;
}

/* The file that gets furthest, or null. A checkpoint of another run or release is of no use. */
static const lam_store *choose_earlier(saving *save) {
  const lam_save_plan *plan = save->plan;
  if (!plan->resume || lam_store_open(save->files.checkpoint, &save->checkpoint, NULL) != LAM_OK) {
    return plan->earlier;
  }
  const lam_store *found = save->checkpoint;
  const bool useful = found->from_this_release && starts_the_plan(found, plan) &&
                      found->restart_time <= plan->times[plan->frame_count - 1] &&
                      (!plan->earlier || found->restart_time > plan->earlier->restart_time);
  return useful ? found : plan->earlier;
}

static lam_status create_run(saving *save, const lam_store *earlier, lam_error *error) {
  lam_settings settings = *save->plan->settings;
  settings.checkpoint_megabytes = 0; /* it only goes forward */
  if (!earlier) {
    return lam_run_create_with_progress(save->plan->problem, &settings, save->progress,
                                        &save->draft.run, error);
  }
  settings.instructions = lam_store_settings(earlier)->instructions;
  return lam_store_resume(earlier, &settings, &save->draft.run, error);
}

static lam_status open_draft(saving *save, bool from_checkpoint, lam_error *error) {
  lam_destination *files = &save->files;
  LAM_TRY(lam_destination_start_draft(files, from_checkpoint, error));
  save->draft.output.compression = save->plan->compression;
  return lam_h5_begin(&save->draft.output, files->draft, files->draft_descriptor, !from_checkpoint,
                      error);
}

static void schedule_checkpoint(saving *save, double last_cost) {
  const double interval = save->plan->checkpoint_seconds;
  save->checkpoint_due = interval > 0
                             ? omp_get_wtime() + fmax(interval, least_interval_per_cost * last_cost)
                             : INFINITY;
}

static bool is_checkpoint_due(const saving *save) {
  return save->draft.contents.frame_count > 0 && omp_get_wtime() >= save->checkpoint_due;
}

static lam_status checkpoint_and_go_on(saving *save, lam_error *error) {
  const double began = omp_get_wtime();
  LAM_TRY(lam_draft_seal(&save->draft, error));
  LAM_TRY(lam_destination_keep_checkpoint(&save->files, error));
  LAM_TRY(open_draft(save, true, error));
  schedule_checkpoint(save, omp_get_wtime() - began);
  return LAM_OK;
}

static bool report_time(saving *save, double time) {
  const double end = save->plan->times[save->plan->frame_count - 1];
  const lam_progress *progress = save->progress;
  save->cancelled = progress && progress->report &&
                    !progress->report(end > 0 ? time / end : 1, progress->context);
  return !save->cancelled;
}

/* Interrupts a seek for a checkpoint, since frames may be hours apart; but not before it moves. */
static bool watch_seek(double fraction, void *context) {
  saving *save = context;
  return report_time(save, save->seek_from + fraction * (save->seek_to - save->seek_from)) &&
         !(fraction > 0 && is_checkpoint_due(save));
}

/* Where the run stops, what it has done goes to the checkpoint. */
static lam_status keep_what_is_done(saving *save, const lam_error *cause, lam_error *error) {
  lam_draft *draft = &save->draft;
  if (draft->contents.frame_count == 0 ||
      (draft->output.file > 0 && lam_draft_seal(draft, NULL) != LAM_OK) ||
      lam_destination_keep_checkpoint(&save->files, NULL) != LAM_OK) {
    return LAM_FAIL(error, cause->status, "%s", cause->message);
  }
  return LAM_FAIL(error, cause->status, "%s The frames so far are in %s.", cause->message,
                  save->files.checkpoint);
}

static lam_status reach(saving *save, double time, lam_error *error) {
  const lam_progress watch = {watch_seek, save};
  for (;;) {
    if (is_checkpoint_due(save)) {
      LAM_TRY(checkpoint_and_go_on(save, error));
    }
    save->seek_from = lam_run_time(save->draft.run);
    save->seek_to = time;
    lam_error cause = {0};
    const lam_status status = lam_run_seek(save->draft.run, time, &watch, &cause);
    if (status == LAM_OK) {
      return LAM_OK;
    }
    if (status != LAM_CANCELLED || save->cancelled) {
      return keep_what_is_done(save, &cause, error);
    }
  }
}

static lam_status write_frames(saving *save, lam_error *error) {
  const lam_save_plan *plan = save->plan;
  const lam_store *earlier = choose_earlier(save);
  LAM_TRY(create_run(save, earlier, error));
  LAM_TRY(open_draft(save, false, error));
  LAM_TRY(lam_draft_start(&save->draft, plan, earlier, error));
  int64_t frame = 0;
  for (; earlier && frame < lam_store_frame_count(earlier); ++frame) {
    if (!report_time(save, plan->times[frame])) {
      return LAM_FAIL(error, LAM_CANCELLED, "Saving was cancelled.");
    }
    LAM_TRY(lam_draft_copy_frame(&save->draft, earlier, error));
  }
  lam_store_close(save->checkpoint);
  save->checkpoint = NULL;
  schedule_checkpoint(save, 0);
  for (; frame < plan->frame_count; ++frame) {
    LAM_TRY(reach(save, plan->times[frame], error));
    LAM_TRY(lam_draft_add_frame(&save->draft, error));
  }
  return lam_draft_seal(&save->draft, error);
}

static lam_status carry_out(saving *save, const char *path, lam_error *error) {
  lam_destination *files = &save->files;
  const bool xdmf = save->plan->xdmf;
  LAM_TRY(lam_destination_claim(files, path, error));
  LAM_TRY(xdmf ? lam_xdmf_check_name(files->target, error) : LAM_OK);
  LAM_TRY(write_frames(save, error));
  lam_error cause = {0};
  if ((xdmf &&
       lam_xdmf_write(files->xdmf_draft, files->target, &save->draft.contents, &cause) != LAM_OK) ||
      lam_destination_finish(files, xdmf, &cause) != LAM_OK) {
    return keep_what_is_done(save, &cause, error);
  }
  return LAM_OK;
}

lam_status lam_store_save(const char *path, const lam_save_plan *plan, const lam_progress *progress,
                          lam_error *error) {
  LAM_TRY(check_plan(plan, error));
  saving save = {.plan = plan, .progress = progress};
  lam_status status = LAM_OK;
  LAM_QUIETLY(status = carry_out(&save, path, error); lam_draft_release(&save.draft));
  lam_store_close(save.checkpoint);
  lam_destination_release(&save.files);
  return lam_name_file(status, path, error);
}

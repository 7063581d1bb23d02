/* Why a run is in doubt. A note's words do not change from frame to frame, so that it is logged
 * once. */
#include "material/stress.h"
#include "mesh/cushion.h"
#include "problem/slabs.h"
#include "stepping/run.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const int64_t fewest_cells = 10; /* that resolve a layer */

__attribute__((format(printf, 2, 3))) static void note(char *notes, const char *format, ...) {
  size_t used = strlen(notes);
  if (used > 0 && used + 1 < LAM_NOTES_SIZE) {
    notes[used++] = '\n';
  }
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(notes + used, LAM_NOTES_SIZE - used, format, arguments);
  va_end(arguments);
}

static void note_accuracy(const lam_run *run, char *notes) {
  const double estimate = run->problem->spacing.estimated_error;
  const double of_layers = run->problem->spacing.layer_error;
  if (estimate > run->settings.accuracy && estimate > of_layers && of_layers > 0) {
    note(notes,
         "The automatic mesh stopped at %lld cells. The estimated error of the layers' peaks and "
         "impulses is %.2g, and that of the last frame is %.2g, above Accuracy = %.2g. Raise "
         "MaximumWork, or shorten EndTime.",
         (long long)run->stepper->cell_count, of_layers, estimate, run->settings.accuracy);
  } else if (estimate >= 1) {
    note(notes,
         "The automatic mesh stopped at %lld cells, before it could bound its error. Raise "
         "MaximumWork, or shorten EndTime.",
         (long long)run->stepper->cell_count);
  } else if (estimate > run->settings.accuracy) {
    note(notes,
         "The automatic mesh stopped at %lld cells. The estimated error of a layer's peak or "
         "impulse is %.2g, above Accuracy = %.2g. Raise MaximumWork, or shorten EndTime.",
         (long long)run->stepper->cell_count, estimate, run->settings.accuracy);
  } else if (run->settings.accuracy < LAM_UNDERSHOOT && run->stepper->type->implicit &&
             run->frame->clock.has_fronts > 0) {
    note(notes, "The peak behind a sharp front is up to 1%% too high on any mesh, which is above "
                "Accuracy. Read the level behind the front, or check it with Explicit.");
  }
}

/* A profile's blurred interface is many thin layers, which more cells would not help. */
static void note_thin_layers(const lam_run *run, char *notes) {
  const lam_mesh *mesh = run->stepper->mesh;
  int64_t count = 0;
  int64_t thinnest = 0;
  for (int64_t i = 0; run->problem->profile.cell_count == 0 && i < mesh->layer_count; ++i) {
    const lam_mesh_layer *layer = &mesh->layers[i];
    if (!lam_is_gap(layer) && layer->cell_count < fewest_cells) {
      thinnest =
          count++ == 0 || layer->cell_count < mesh->layers[thinnest].cell_count ? i : thinnest;
    }
  }
  if (count > 0) {
    note(notes,
         "Layer %lld has too few cells (%lld) to resolve its waves%s. Set Mesh to Automatic, or "
         "raise NumberOfCells.",
         (long long)thinnest, (long long)mesh->layers[thinnest].cell_count,
         count > 1 ? ", and so have others" : "");
  }
}

static void note_cushions(const lam_run *run, char *notes) {
  const double crushed = 1000; /* times its initial p + Pi */
  const lam_mesh *mesh = run->stepper->mesh;
  for (int64_t i = 0; run->control.shortest_step > 0 && i < mesh->layer_count; ++i) {
    const lam_mesh_layer *layer = &mesh->layers[i];
    const double shift = layer->stiffness;
    if (lam_run_sample(run, layer->first_cell).peak_pressure + shift >
            crushed * (mesh->pressure[layer->first_cell] + shift) &&
        !isinf(lam_piston_crossing_time(run->problem, mesh, i))) {
      note(notes,
           "Layer %lld is crushed by a cell that is heavier than all of it, so its peak pressure "
           "may be far too high. Set Mesh to Automatic.",
           (long long)i);
      return;
    }
  }
}

static void note_mesh(const lam_run *run, char *notes) {
  if (run->settings.mesh == LAM_MESH_AUTOMATIC) {
    note_accuracy(run, notes);
    return;
  }
  note_thin_layers(run, notes);
  note_cushions(run, notes);
  if (run->births.mismatched_face > 0 && run->stepper->type->is_last_resort) {
    note(notes,
         "The cells on the two sides of the jump at x = %.6g differ so much that the peak pressure "
         "beside it may be over 5%% too high. Set Mesh to Automatic.",
         run->stepper->mesh->faces[run->births.mismatched_face]);
  }
}

static void note_pulse(const lam_problem *problem, char *notes) {
  const lam_pulse *pulse = &problem->pulse;
  const double left = lam_left_edge(problem);
  const double right = left + lam_total_width(problem);
  const double slack = 1e-9 * (right - left);
  if (pulse->shape != LAM_PULSE_NONE && pulse->amplitude != 0 &&
      (pulse->center < left - slack || pulse->center > right + slack)) {
    note(notes,
         "PulseCenter is %.6g, outside the stack, which spans %.6g to %.6g. Move the pulse, or set "
         "Origin.",
         pulse->center, left, right);
  }
}

static void note_strength(const lam_problem *problem, char *notes) {
  for (int64_t i = 0; problem->substances && i < problem->layer_count; ++i) {
    const lam_substance *substance = &problem->substances[i];
    if (problem->geometry.kind != LAM_GEOMETRY_PLANAR && !substance->is_gap &&
        substance->shear > 0) {
      note(notes,
           "Strength is solved only in planar geometry, so layer %lld and any other solid flow as "
           "fluids here. Switch Strength off to accept that.",
           (long long)i);
      return;
    }
  }
}

/* The implicit schemes watch every step. Of the others, only the present frame is known. */
static void note_tension(const lam_run *run, char *notes) {
  const lam_mesh *mesh = run->stepper->mesh;
  double tension = run->frame->clock.tension;
  int64_t cell = (int64_t)run->frame->clock.tension_cell;
  for (int64_t first = 0; !run->stepper->type->implicit && first < mesh->cell_count;
       first += LAM_BATCH_SIZE) {
    lam_cell_batch cells;
    const int count = lam_read_batch(run, first, mesh->cell_count, &cells);
    for (int k = 0; k < count; ++k) {
      const double own = mesh->general
                             ? lam_unrelieved_tension(*mesh->layers[(int64_t)cells.layer[k]].medium,
                                                      cells.pressure[k])
                             : -cells.pressure[k];
      cell = own > tension ? first + k : cell;
      tension = fmax(own, tension);
    }
  }
  /* A release undershoots by a share of the pressure that it releases. */
  const double released = fmax(run->births.pressure_range, lam_run_sample(run, cell).peak_pressure);
  if (tension > 2 * LAM_UNDERSHOOT * released) {
    note(notes,
         "Layer %lld is in tension, at which a liquid would cavitate and a solid may spall, but it "
         "has no way to fail. %s",
         (long long)lam_mesh_layer_of(mesh, cell),
         run->problem->substances ? "Give it cutoff= or spall=, with Failure on."
                                  : "LamellaExperiment models both.");
  }
}

void lam_run_notes(const lam_run *run, char notes[LAM_NOTES_SIZE]) {
  notes[0] = '\0';
  note_mesh(run, notes);
  note_pulse(run->problem, notes);
  note_strength(run->problem, notes);
  note_tension(run, notes);
}

#include "automatic/layer_plan.h"

static double graded_cells(const lam_grading *grading, int side, double distance) {
  const double width = grading->edge_widths[side];
  return isinf(width) ? 0 : grading->cells * log1p(distance / (grading->cells * width));
}

double lam_cells_within(const lam_layer_plan *plan, const lam_shape *shape, double depth) {
  double cells = plan->bulk_cells * depth / plan->width;
  for (const lam_grading *part = plan->gradings; part < plan->gradings + LAM_GRADINGS; ++part) {
    cells += graded_cells(part, 0, depth) + graded_cells(part, 1, plan->width) -
             graded_cells(part, 1, plan->width - depth);
  }
  if (plan->radial_cells > 0) {
    cells +=
        plan->radial_cells * log1p(lam_shell_volume(shape, plan->left, depth) / plan->core_volume);
  }
  return cells;
}

double lam_cell_width_at(const lam_layer_plan *plan, const lam_shape *shape, double depth) {
  double density = plan->bulk_cells / plan->width;
  for (const lam_grading *part = plan->gradings; part < plan->gradings + LAM_GRADINGS; ++part) {
    density += 1 / (part->edge_widths[0] + depth / part->cells) +
               1 / (part->edge_widths[1] + (plan->width - depth) / part->cells);
  }
  if (plan->radial_cells > 0) {
    density += plan->radial_cells * lam_area_at(shape, plan->left + depth) /
               (plan->core_volume + lam_shell_volume(shape, plan->left, depth));
  }
  return 1 / density;
}

/* Newton's method from the face before. Each step stays within half of what is left on its side. */
static double depth_holding(const lam_layer_plan *plan, const lam_shape *shape, double cells,
                            double before) {
  double depth = before;
  for (int iteration = 0; iteration < 100; ++iteration) {
    const double missing = cells - lam_cells_within(plan, shape, depth);
    const double step = missing * lam_cell_width_at(plan, shape, depth);
    depth += fmax(fmin(step, 0.5 * (plan->width - depth)), 0.5 * (before - depth));
    if (fabs(missing) < 1e-3) {
      break;
    }
  }
  return depth;
}

void lam_divide_layer(const lam_layer_plan *plan, const lam_shape *shape, int64_t count,
                      double *widths) {
  bool is_uniform = plan->radial_cells == 0;
  for (const lam_grading *part = plan->gradings; part < plan->gradings + LAM_GRADINGS; ++part) {
    is_uniform = is_uniform && isinf(part->edge_widths[0]) && isinf(part->edge_widths[1]);
  }
  const double per_cell = lam_cells_within(plan, shape, plan->width) / (double)count;
  double depth = 0;
  for (int64_t k = 0; k < count; ++k) {
    const double next = is_uniform || k == count - 1
                            ? plan->width
                            : depth_holding(plan, shape, per_cell * (double)(k + 1), depth);
    widths[k] = is_uniform ? plan->width / (double)count : next - depth;
    depth = next;
  }
}

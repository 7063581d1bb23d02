#include "automatic/layer_plan.h"

static double edge_cells_within(const lam_layer_plan *plan, int side, double distance) {
  return plan->edge_cells * log1p(distance / (plan->edge_cells * plan->edge_widths[side]));
}

double lam_cells_within(const lam_layer_plan *plan, const lam_shape *shape, double depth) {
  double cells = plan->bulk_cells * depth / plan->width + edge_cells_within(plan, 0, depth) +
                 edge_cells_within(plan, 1, plan->width) -
                 edge_cells_within(plan, 1, plan->width - depth);
  if (plan->radial_cells > 0) {
    cells +=
        plan->radial_cells * log1p(lam_shell_volume(shape, plan->left, depth) / plan->core_volume);
  }
  return cells;
}

double lam_cell_width_at(const lam_layer_plan *plan, const lam_shape *shape, double depth) {
  double density = plan->bulk_cells / plan->width +
                   1 / (plan->edge_widths[0] + depth / plan->edge_cells) +
                   1 / (plan->edge_widths[1] + (plan->width - depth) / plan->edge_cells);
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
  const bool is_uniform =
      isinf(plan->edge_widths[0]) && isinf(plan->edge_widths[1]) && plan->radial_cells == 0;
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

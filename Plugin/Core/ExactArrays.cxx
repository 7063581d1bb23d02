#include "ExactArrays.h"

#include "Failure.h"
#include "lamella/riemann.h"
#include "vtkCellData.h"
#include "vtkRectilinearGrid.h"

namespace lamella {

ExactArrays AddExactArrays(vtkRectilinearGrid *grid) {
  const auto add = [grid](const char *name) {
    return AddArray(grid->GetCellData(), name, grid->GetNumberOfCells());
  };
  return {add("ExactDensity"), add("ExactVelocity"), add("ExactPressure")};
}

void AddExactSolution(const lam_problem &problem, const Frame &frame, vtkRectilinearGrid *grid) {
  lam_riemann_solution solution;
  Call(lam_riemann_solve, &problem.layers[0], &problem.layers[1], &solution);
  vtkDoubleArray *positions = frame.Fields[LAM_FIELD_POSITION];
  const ExactArrays exact = AddExactArrays(grid);
  lam_riemann_profile(&solution, problem.origin + problem.layers[0].width, frame.Time,
                      positions->GetNumberOfValues(), positions->GetPointer(0), exact.Density,
                      exact.Velocity, exact.Pressure);
}

} // namespace lamella

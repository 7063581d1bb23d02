// The cell arrays that hold a Riemann problem's exact solution.
#ifndef lamella_ExactArrays_h
#define lamella_ExactArrays_h

#include "Frame.h"

namespace lamella {

struct ExactArrays {
  double *Density;
  double *Velocity;
  double *Pressure;
};

// Adds them to the grid, for the caller to fill.
ExactArrays AddExactArrays(vtkRectilinearGrid *grid);

// Adds and fills them, for a problem of two layers.
void AddExactSolution(const lam_problem &problem, const Frame &frame, vtkRectilinearGrid *grid);

} // namespace lamella

#endif

// The times that an input of a filter can give.
#ifndef lamella_Timeline_h
#define lamella_Timeline_h

#include <vector>

class vtkAlgorithm;

namespace lamella {

struct Timeline {
  // Times become scale * time + shift, with a positive scale.
  Timeline(vtkAlgorithm *consumer, int port, double scale = 1, double shift = 0);

  // The nearest time that it can give. Data without time stand for any.
  double Nearest(double time) const;

  // What to ask the pipeline for, to get a time that Nearest gave.
  double Unscaled(double time) const;

  bool HasOnlyFrames() const { return !this->Frames.empty() && !this->Solves; }

  std::vector<double> Frames; // scaled; empty for data without time
  vtkAlgorithm *Origin;       // the source at the head of the pipeline
  bool Solves = false;        // a solver, which gives any time between its first and last frames

private:
  std::vector<double> OwnFrames;
  double Scale;
  double Shift;
};

// How filters upstream have changed the time: the input's is Scale * the source's + Shift.
struct TimeMap {
  // Throws if they have done anything else to it.
  explicit TimeMap(vtkAlgorithm *consumer);

  double Unmapped(double time) const { return (time - this->Shift) / this->Scale; }

  double Scale = 1;
  double Shift = 0;
};

} // namespace lamella

#endif

// Arrays whose memory serves again once nothing uses it. Fresh pages for each frame of a large run
// would cost as much as a step of the solver.
#ifndef lamella_ArrayPool_h
#define lamella_ArrayPool_h

#include "vtkDoubleArray.h"
#include "vtkSmartPointer.h"

#include <memory>

namespace lamella {

class ArrayPool {
public:
  // Its values are undefined. It may outlive the pool.
  vtkSmartPointer<vtkDoubleArray> NewArray(const char *name, vtkIdType size);

  struct Shelf;

private:
  std::shared_ptr<Shelf> Spares;
};

} // namespace lamella

#endif

#ifndef lamella_Observer_h
#define lamella_Observer_h

#include "vtkCommand.h"
#include "vtkObject.h"
#include "vtkSmartPointer.h"

#include <functional>
#include <utility>

namespace lamella {

// Runs an action on an event, ahead of ParaView's own observers, until the action returns false.
class Observer : public vtkCommand {
public:
  static void Add(vtkObject *subject, unsigned long event, std::function<bool()> action) {
    const auto observer = vtk::TakeSmartPointer(new Observer);
    observer->Action = std::move(action);
    subject->AddObserver(event, observer, 1.0F);
  }

  void Execute(vtkObject *subject, unsigned long, void *) override {
    if (std::exchange(this->Busy, true)) {
      return;
    }
    if (!this->Action()) {
      subject->RemoveObserver(this);
    }
    this->Busy = false;
  }

private:
  std::function<bool()> Action;
  bool Busy = false;
};

} // namespace lamella

#endif

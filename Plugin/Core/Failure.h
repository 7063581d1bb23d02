// How the classes give up: they throw, and vtkLamellaAlgorithm turns that into LastError.
#ifndef lamella_Failure_h
#define lamella_Failure_h

#include "lamella/status.h"

#include <sstream>
#include <stdexcept>
#include <utility>

namespace lamella {

// Throws with the parts joined into one message.
template <typename... Parts> [[noreturn]] void Fail(const Parts &...parts) {
  std::ostringstream message;
  message.precision(10);
  (message << ... << parts);
  throw std::runtime_error(message.str());
}

// Calls a library function, adding its last argument, and throws its message if it fails.
template <typename Function, typename... Arguments>
void Call(Function function, Arguments &&...arguments) {
  lam_error error{};
  if (function(std::forward<Arguments>(arguments)..., &error) != LAM_OK) {
    throw std::runtime_error(error.message);
  }
}

} // namespace lamella

#endif

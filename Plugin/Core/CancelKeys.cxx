#include "CancelKeys.h"

#include <chrono>
#include <dlfcn.h>
#include <thread>

namespace lamella {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr unsigned ControlAndShift = 0x06000000; // Qt::ControlModifier | Qt::ShiftModifier

// Qt may be asked only on the thread that runs the GUI, which is the one that loads plugins.
const std::thread::id GuiThread = std::this_thread::get_id();

using Query = unsigned (*)();

// QGuiApplication::queryKeyboardModifiers asks the window system without running the event loop,
// which could re-enter the pipeline. It is looked up, not linked, so that servers need no Qt.
Query FindQuery() {
  auto *const application =
      static_cast<void **>(dlsym(RTLD_DEFAULT, "_ZN16QCoreApplication4selfE"));
  void *const query = dlsym(RTLD_DEFAULT, "_ZN15QGuiApplication22queryKeyboardModifiersEv");
  return application && *application ? reinterpret_cast<Query>(query) : nullptr;
}

Query ModifierQuery() {
  static const Query query = FindQuery();
  return query;
}

} // namespace

bool CancelKeysHeld() {
  if (std::this_thread::get_id() != GuiThread || !ModifierQuery()) {
    return false;
  }
  static Clock::time_point lastAsked;
  static int timesHeld = 0;
  const Clock::time_point now = Clock::now();
  if (now - lastAsked >= 250ms) {
    lastAsked = now;
    timesHeld = (ModifierQuery()() & ControlAndShift) == ControlAndShift ? timesHeld + 1 : 0;
  }
  return timesHeld > 4;
}

const char *ProgressText() {
  return ModifierQuery() ? "Lamella (hold Ctrl+Shift to cancel)" : "Lamella";
}

} // namespace lamella

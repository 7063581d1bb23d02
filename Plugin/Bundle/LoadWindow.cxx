// Opens the library of Plugin/Window as the plugin is loaded, if this process is ParaView's window.
#include <dlfcn.h>
#include <filesystem>
#include <iostream>

namespace {

bool LoadWindow() noexcept {
  Dl_info plugin{};
  // The symbol is pqApplicationCore::instance, which only the window has.
  if (!dlsym(RTLD_DEFAULT, "_ZN17pqApplicationCore8instanceEv") ||
      !dladdr(reinterpret_cast<void *>(&LoadWindow), &plugin)) {
    return false;
  }
  std::error_code absent;
  const std::filesystem::path path =
      std::filesystem::canonical(plugin.dli_fname, absent).parent_path() /
      "window/libLamellaWindow.so";
  if (absent || !std::filesystem::exists(path, absent)) {
    return false;
  }
  void *library = dlopen(path.c_str(), RTLD_NOW);
  void *start = library ? dlsym(library, "lamella_start_window") : nullptr;
  if (!start) {
    std::cerr << "Lamella cannot add to the window: " << dlerror() << "\n";
    return false;
  }
  reinterpret_cast<void (*)()>(start)();
  return true;
}

[[maybe_unused]] const bool WindowLoaded = LoadWindow();

} // namespace

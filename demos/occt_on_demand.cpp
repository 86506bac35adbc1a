// Stands in for the import of STEP and IGES, and loads it with Open CASCADE only when a file needs it.
#include <dlfcn.h>
#include <fmt/format.h>

// Private, because this file stands in for a part of the library when the program is linked.
#include "io/cad/exchange_text.h"

namespace greville::io {

void greville_read_with_occt(Exchange format, std::string_view text, Reading& reading) {
  constexpr const char* name = "greville_occt.so";
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  const std::filesystem::path path =
      exists(folder / name, ignored) ? folder / name : folder / GREVILLE_MODULE_FOLDER / name;
  void* library = dlopen(path.c_str(), RTLD_LAZY);
  void* entry = library != nullptr ? dlsym(library, "greville_read_with_occt") : nullptr;
  if (entry == nullptr) reading.fail(fmt::format("the reader of STEP and IGES cannot be loaded: {}", dlerror()));
  reinterpret_cast<decltype(&greville_read_with_occt)>(entry)(format, text, reading);
}

}  // namespace greville::io

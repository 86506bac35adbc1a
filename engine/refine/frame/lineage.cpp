#include <greville/refiner.h>

#include <atomic>

namespace greville {

std::uint64_t new_lineage() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

}  // namespace greville

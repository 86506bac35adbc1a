#include "support/syncs.h"

#include <sys/syscall.h>
#include <unistd.h>

#include <string>
#include <utility>

namespace {

thread_local std::vector<std::filesystem::path> synced_so_far;

}  // namespace

std::vector<std::filesystem::path> greville::test::synced_by(const std::function<void()>& work) {
  synced_so_far.clear();
  work();
  return std::exchange(synced_so_far, {});
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's is a reserved one
extern "C" int fsync(int descriptor) {
  std::error_code ignored;
  synced_so_far.push_back(std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor), ignored));
  return static_cast<int>(syscall(SYS_fsync, descriptor));
}

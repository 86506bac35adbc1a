// What the program prints.
#pragma once

#include <fmt/format.h>
#include <greville/io.h>

#include <cstdio>
#include <stdexcept>
#include <string_view>

// Private, so that the command line reads numbers and quotes words exactly as the readers do.
#include "io/common/text.h"

namespace greville::app {

/// The command line asks for something impossible, whatever the files hold. The exit code is 2.
class WrongCall : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// To standard error.
inline void say(std::string_view message) {
  std::fputs(fmt::format("greville: {}\n", message).c_str(), stderr);
}

inline void warn(std::string_view message) {
  say(fmt::format("warning: {}", message));
}

/// To standard output, at once.
inline void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw FileError{"cannot write to standard output"};
  }
}

}  // namespace greville::app

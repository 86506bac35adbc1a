// A bar on standard error, where that is a terminal.
#pragma once

#include <fmt/format.h>

#include <cstdio>
#include <string_view>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace greville::app {

class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() {
    if (shown_) std::fprintf(stderr, "\r%*s\r", 72, "");
  }

  void show(double share, std::string_view label) const {
    constexpr int width = 30;
    const std::string done(static_cast<std::size_t>(share * width), '#');
    if (shown_) std::fputs(fmt::format("\r[{:<{}}] {:3.0f}% {:<24}", done, width, 100 * share, label).c_str(), stderr);
  }

 private:
  bool shown_ = isatty(fileno(stderr)) != 0;
};

}  // namespace greville::app

#pragma once

namespace greville::app {

/// Parses the arguments and runs their command. Returns the exit code, or throws.
[[nodiscard]] int run_command_line(int argc, const char* const* argv);

}  // namespace greville::app

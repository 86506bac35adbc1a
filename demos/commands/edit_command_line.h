// The arguments of the commands that change splines.
#pragma once

#include <CLI/CLI.hpp>

#include "commands/edit_commands.h"

namespace greville::app {

class EditCommandLine {
 public:
  /// Adds the commands to the program.
  explicit EditCommandLine(CLI::App& program);
  EditCommandLine(const EditCommandLine&) = delete;
  EditCommandLine& operator=(const EditCommandLine&) = delete;

  /// After parsing. Returns whether one of them was called for.
  [[nodiscard]] bool run() const;

 private:
  using Command = void (*)(const EditOptions&);

  CLI::App& add_command(CLI::App& program, const std::string& name, const std::string& help, Command command);
  void add_choice_of_splines(CLI::App& command);
  void add_extend_options(CLI::App& command);

  EditOptions options_;
  std::vector<std::pair<const CLI::App*, Command>> commands_;
};

}  // namespace greville::app

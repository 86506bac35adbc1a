// The options of the settings' table on the command line.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include <greville/options.h>

namespace CLI {
class App;
}

namespace greville::app {

class GivenSettings {
 public:
  /// The command then fills this as it parses, and throws `WrongCall` for a bad value.
  void add_options(CLI::App& command);

  /// First the settings file, then the options, wherever they stood.
  void apply(Settings& settings) const;

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] bool has(std::string_view name) const;
  void warn_of_idle_options(const Settings& settings) const;

 private:
  std::string file_;
  std::vector<std::pair<const Option*, double>> values_;
};

}  // namespace greville::app

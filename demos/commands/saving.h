// Writing edited splines, for the commands and the viewer alike.
#pragma once

#include "commands/inputs.h"

namespace greville::app {

/// For each spline of an edited scene, the number of the loaded one that it came from. A new one has none.
struct Origins {
  using Numbers = std::vector<std::optional<std::size_t>>;
  Numbers curves;
  Numbers surfaces;

  /// Of the scene as it was loaded.
  [[nodiscard]] static Origins of(const Scene& scene);
};

/// Throws `WrongCall` unless its ending is .json or .dxf.
void check_spline_ending(const std::filesystem::path& path);

/// Which curves to change if none is chosen. A drawing keeps its lines, arcs and hatches if it has SPLINEs.
[[nodiscard]] std::vector<bool> usual_curves(const std::filesystem::path& output, const Opened& input);

/// What would be written, in the format of a path's ending. What a single source of that format holds is kept.
class Saving {
 public:
  Saving(const std::filesystem::path& path, const Scene& scene, const Origins& origins,
         std::span<const Source> sources);

  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }
  [[nodiscard]] const std::vector<std::string>& contents() const { return contents_; }
  /// What of the source's drawing they lack, as a noun. Empty if nothing.
  [[nodiscard]] const std::string& loss() const { return loss_; }
  /// The same for all that the source would lose if one of them took its place.
  [[nodiscard]] std::string loss_over(const Source& source) const;

  void write() const;

 private:
  std::vector<std::filesystem::path> files_;
  std::vector<std::string> contents_;
  std::string loss_;
  /// Whether they hold all of their one source, but for `loss_`.
  bool keeps_source_ = false;
};

}  // namespace greville::app

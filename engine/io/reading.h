// What every reader fills, and the limits that keep a small file from expanding without end.
#pragma once

#include <greville/io.h>

#include <glm/ext/matrix_double4x4.hpp>
#include <set>
#include <string>
#include <string_view>

namespace greville::io {

/// How deep groups, `use` and INSERT may nest.
inline constexpr std::size_t max_nesting = 256;
/// Entities or elements, with every copy counted.
inline constexpr std::size_t max_entities = 4'000'000;
inline constexpr std::size_t max_control_points = 20'000'000;

/// One entity cannot be drawn, but the rest of its drawing can.
class BadEntity : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

class Reading {
 public:
  explicit Reading(std::string file_name) : file_name_(std::move(file_name)) {}

  void add(Curve curve, std::optional<Color> color = std::nullopt);
  void add(const Curve& curve, const glm::dmat4& transform, std::optional<Color> color);
  void check_depth(std::size_t depth) const;
  /// Counts one entity against the limit.
  void count_entity();
  void skip(std::string_view kind);

  /// Whether to describe another fault at this position: a copied entity is reported once, and a flood is counted.
  [[nodiscard]] bool wants_warning(std::size_t position);
  void warn(std::string_view place, std::string_view cause);
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;

  /// Throws `FileError` if there is nothing to draw.
  [[nodiscard]] Scene finish(LoadReport& report);

 private:
  std::string file_name_;
  Scene scene_;
  std::map<std::string, std::size_t> skipped_;
  std::vector<std::string> faults_;
  std::set<std::size_t> fault_positions_;
  std::size_t entity_count_ = 0;
  std::size_t point_count_ = 0;
};

// The readers.
void read_geomdl(std::string_view text, Reading& reading);
void read_svg(std::string_view text, Reading& reading);
void read_dxf(std::string_view text_or_binary, Reading& reading);
[[nodiscard]] bool is_binary_dxf(std::string_view bytes);

}  // namespace greville::io

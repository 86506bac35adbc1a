// What every reader fills, and the limits that keep a small file from expanding without end.
#pragma once

#include <greville/io.h>

#include <glm/ext/matrix_double4x4.hpp>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "io/common/model_builder.h"
#include "spline/construct/placed.h"

namespace greville::io {

/// How deep groups, `use` and INSERT may nest.
inline constexpr std::size_t max_nesting = 256;
/// Entities or elements, with every copy counted.
inline constexpr std::size_t max_entities = 4'000'000;
inline constexpr std::size_t max_control_points = 20'000'000;

/// Of things that are about to be made. Copies of copies can be more than an integer holds.
struct Amount {
  double entities = 0;
  double curves = 0;
  double points = 0;
  double surfaces = 0;
};

/// One entity cannot be drawn, but the rest of its drawing can.
class BadEntity : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

class Reading {
 public:
  Reading(std::string file_name, LoadProgress progress)
      : file_name_(std::move(file_name)), progress_(std::move(progress)) {}

  /// Makes it the reading of a model.
  void keep_objects(const LoadOptions& options) {
    options_ = options;
    builder_.emplace();
  }
  void drop_objects() { builder_.reset(); }
  /// Null unless it is making objects.
  [[nodiscard]] ModelBuilder* builder() { return builder_ ? &*builder_ : nullptr; }
  [[nodiscard]] const LoadOptions& options() const { return options_; }
  /// For a reader of outlines that meets what painting would show.
  void note_paint() { has_paint_ = true; }
  void note_file_unit(double meters) { meters_per_file_unit_ = meters; }
  /// For a reader that paints. The flat scene is then the model's own.
  void start_painting() { is_painted_ = true; }
  [[nodiscard]] bool is_painted() const { return is_painted_; }
  [[nodiscard]] const Scene& scene() const { return scene_; }
  /// Of the flat scene, as painting is about to go through the same entities.
  void forget_omissions();
  void count_points(std::size_t count) { check_points(point_count_ += count); }

  void add(Curve curve, std::optional<Color> color = std::nullopt);
  void add(const Curve& curve, const glm::dmat4& transform, std::optional<Color> color);
  /// Throws `BadEntity` for trim curves that claim to be one edge and cannot be.
  void add(Surface surface, std::optional<Color> color = std::nullopt, float opacity = 1);
  /// Holds control points that are kept aside, or about to be made, to the limit.
  void check_points(std::size_t count) const;
  /// Fails unless this much more is within the limits.
  void check_room(const Amount& more) const;
  /// The same, for an `Outline` to call as it grows.
  [[nodiscard]] std::function<void(std::size_t curves, std::size_t points)> room_check() const;
  /// Tells the caller how far the work is, now and then. Throws `LoadCancelled`.
  void advance(double share);
  void check_depth(std::size_t depth) const;
  /// Counts them against the limit.
  void count_entities(std::size_t count = 1);
  void skip(std::string_view kind, std::size_t count = 1);
  /// Counts what would change the look of something that is drawn without it, such as a mask.
  void ignore(std::string_view kind, std::size_t count = 1);

  /// Whether to describe another fault at this position: a copied entity is reported once, and a flood is counted.
  [[nodiscard]] bool wants_warning(std::size_t position);
  void warn(std::string_view place, std::string_view cause);
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;

  /// Throws `FileError` if there is nothing to draw.
  [[nodiscard]] Scene finish(LoadReport& report);
  /// The same. What belongs to no object goes to one with this name.
  [[nodiscard]] Model finish_model(const std::string& name, LoadReport& report);

 private:
  std::string file_name_;
  LoadProgress progress_;
  double share_ = 0;
  std::size_t quiet_steps_ = 0;
  Scene scene_;
  LoadOptions options_;
  std::optional<ModelBuilder> builder_;
  bool is_painted_ = false;
  bool has_paint_ = false;
  std::optional<double> meters_per_file_unit_;
  std::map<std::uint32_t, Interval> edge_domains_;
  std::map<std::string, std::size_t> skipped_;
  std::map<std::string, std::size_t> ignored_;
  std::vector<std::string> faults_;
  std::set<std::size_t> fault_positions_;
  std::size_t entity_count_ = 0;
  std::size_t point_count_ = 0;
};

/// Chooses the reader by the content. `ending`, such as ".obj", only picks whose error suits a file that none knows.
void read_any(std::string bytes, const std::string& ending, Reading& reading);

// The readers.
void read_geomdl(std::string_view text, Reading& reading);
void read_svg(std::string_view text, Reading& reading);
void read_dxf(std::string_view text_or_binary, Reading& reading);
void paint_svg(std::string_view text, Reading& reading);
void paint_dxf(std::string_view text_or_binary, Reading& reading);
void read_obj(std::string_view text, Reading& reading);
void read_g2(std::string_view text, Reading& reading);
void read_bpt(std::string_view text, Reading& reading);
void read_step(std::string_view text, Reading& reading);
void read_iges(std::string_view text, Reading& reading);
[[nodiscard]] bool is_step(std::string_view text);
[[nodiscard]] bool is_iges(std::string_view text);
[[nodiscard]] bool is_binary_dxf(std::string_view bytes);
[[nodiscard]] bool is_obj_statement(std::string_view line);
[[nodiscard]] bool is_g2_header(std::string_view line);

}  // namespace greville::io

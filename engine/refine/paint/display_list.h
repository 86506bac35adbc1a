// What a view shows of a model's paint, in order: its shapes, the copies of patterns, and the layers that opacity and
// masks need.
#pragma once

#include <greville/view.h>

#include <deque>

#include "refine/paint/outline.h"

namespace greville::paint {

/// A dash pattern, a hatch or a pattern that repeats within this many pixels becomes its average tone.
inline constexpr double finest_period_px = 1.5;

/// Of masks and patterns within each other.
inline constexpr int deepest_copy = 8;

/// The outlines of a model's paths, each made when it is first needed.
class Outlines {
 public:
  explicit Outlines(const Model& model) : model_(model) {}

  [[nodiscard]] const Outline& of(PathId path);
  /// Follows a change to one of the model's own curves.
  void changed(std::uint32_t curve);

 private:
  const Model& model_;
  std::vector<std::unique_ptr<Outline>> outlines_;
  /// For each of the model's own curves, the paths that were made from it.
  std::vector<std::vector<PathId>> users_;
};

struct Item {
  enum class Kind : std::uint8_t { fill, stroke, hatch, layer };

  Kind kind = Kind::fill;
  /// Of a layer. All that follows is of the others.
  Command::Kind command = Command::Kind::open;
  const Outline* outline = nullptr;
  const Shape* shape = nullptr;
  const Brush* brush = nullptr;
  ObjectId object{};
  /// From its object to (x w, y w, w, 1), in pixels from the lower left.
  const glm::dmat4* to_screen = nullptr;
  /// What it is clipped to, and what it may cover of that.
  Rectangle clip{0};
  Rectangle area{0};
  /// Replaces the brush, where it is set.
  std::optional<Color> color = std::nullopt;
  /// Of a layer too.
  double opacity = 1;
  bool dashed = false;
  /// Whether it is part of a mask or a pattern.
  bool is_copy = false;
};

class DisplayList {
 public:
  DisplayList(const Model& model, Outlines& outlines) : model_(model), outlines_(outlines) {}

  /// `to_screen` is as an item's, for the model itself.
  void make(const glm::dmat4& to_screen, const Rectangle& image);

  std::vector<Item> items;
  /// How many patterns were too many or too deep to draw, and became their tone.
  std::size_t toned_count = 0;

 private:
  struct Context {
    const glm::dmat4* to_screen;
    Rectangle clip;
    std::optional<Color> color = std::nullopt;
    double opacity = 1;
    /// Of masks and patterns.
    int depth = 0;
  };

  void add_object(ObjectId id, Context context);
  void add_content(ObjectId id, const Context& context);
  [[nodiscard]] std::optional<Rectangle> rectangle_of(const Masking& mask, const glm::dmat4& to_screen);
  void add_shape(ObjectId id, const Shape& shape, const Context& context);
  void add_item(Item item, const Context& context);
  void add_pattern(Item item, const Pattern& pattern, const Context& context);
  void add_hatch(Item item, const Hatch& hatch);
  void add_layer(Command::Kind command, double opacity = 1);
  /// What was added since `first` shows only through the item.
  void close_through(Item item, std::size_t first);
  void add_tone(ObjectId id, double scale, glm::dvec4& sum);

  const Model& model_;
  Outlines& outlines_;
  std::size_t copy_count_ = 0;
  std::deque<glm::dmat4> matrices_;
  const Brush opaque_{Color{}};
};

/// The box of a plane that the area shows, or nothing if it reaches the horizon.
[[nodiscard]] std::optional<Rectangle> seen_of_plane(const glm::dmat4& to_screen, const Rectangle& area);
/// The least and the most pixels that a unit of the plane takes at this pixel, roughly.
[[nodiscard]] glm::dvec2 scales_at(const glm::dmat4& to_screen, glm::dvec2 pixel);

}  // namespace greville::paint

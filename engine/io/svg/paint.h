// The inherited properties that decide whether an outline is drawn, and in which colour.
#pragma once

#include "io/svg/css/style.h"
#include "io/svg/document.h"

namespace greville::io::svg {

/// A fill or a stroke.
struct LineInk {
  /// `unknown` is a colour that cannot be read.
  enum class Kind : std::uint8_t { none, plain, current_color, pattern, unknown } kind = Kind::plain;
  std::optional<Color> color = std::nullopt;
};

/// The gradients and patterns of a document, each looked up once.
class PaintServers {
 public:
  explicit PaintServers(Document& document) : document_(document) {}

  /// A gradient stands for its middle stop. None where "#id" names neither kind.
  [[nodiscard]] std::optional<LineInk> ink_of(std::string_view reference);

 private:
  [[nodiscard]] LineInk ink_of_gradient(pugi::xml_node gradient);

  Document& document_;
  std::map<pugi::xml_node, LineInk> gradients_;
};

class OutlinePaint {
 public:
  /// The paint of an element with this style, whose parent has this one. `viewport` is for percentages.
  [[nodiscard]] OutlinePaint inherited_by(const ComputedStyle& style, glm::dvec2 viewport, PaintServers& servers) const;
  /// Makes it what `context-fill` and `context-stroke` stand for, as a `use` does.
  void become_context() { context_ = {fill_, stroke_}; }

  /// A `line` has no inside.
  [[nodiscard]] bool shows(bool has_inside) const { return visible_ && (strokes() || (has_inside && fills())); }
  /// That of the stroke, or failing that of the fill.
  [[nodiscard]] const LineInk& ink() const { return strokes() ? stroke_ : fill_; }
  [[nodiscard]] std::optional<Color> color() const;
  /// 0 without a stroke.
  [[nodiscard]] double stroke_width() const { return strokes() ? stroke_width_ : 0; }

  [[nodiscard]] bool has_dashes() const { return strokes() && dashed_; }
  [[nodiscard]] bool has_caps() const { return strokes() && capped_; }
  [[nodiscard]] bool has_markers() const { return visible_ && (markers_[0] || markers_[1] || markers_[2]); }

 private:
  [[nodiscard]] std::optional<LineInk> parse_ink(std::string_view text, PaintServers& servers) const;
  [[nodiscard]] bool fills() const { return fill_.kind != LineInk::Kind::none && !fill_is_clear_; }
  [[nodiscard]] bool strokes() const {
    return stroke_.kind != LineInk::Kind::none && !stroke_is_clear_ && stroke_width_ > 0;
  }

  LineInk fill_;
  LineInk stroke_{LineInk::Kind::none};
  std::array<LineInk, 2> context_{LineInk{LineInk::Kind::none}, LineInk{LineInk::Kind::none}};
  std::optional<Color> current_color_;
  double stroke_width_ = 1;
  bool fill_is_clear_ = false;
  bool stroke_is_clear_ = false;
  bool visible_ = true;
  bool dashed_ = false;
  bool capped_ = false;
  /// At the start, between segments and at the end.
  std::array<bool, 3> markers_{};
};

/// Whether the element and all within it are hidden.
[[nodiscard]] bool is_hidden(const ComputedStyle& style);

}  // namespace greville::io::svg

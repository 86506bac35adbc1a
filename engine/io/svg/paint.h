// The inherited properties that decide whether an outline is drawn, and in which colour.
#pragma once

#include "io/svg/document.h"

namespace greville::io::svg {

class Paint {
 public:
  /// The paint of an element with this style, whose parent has this one.
  [[nodiscard]] Paint inherited_by(const Style& style, const Document& document) const;

  [[nodiscard]] bool shows() const { return visible_ && (strokes() || fill_.shows()); }
  /// That of the stroke, or failing that of the fill.
  [[nodiscard]] std::optional<Color> color() const;

 private:
  struct Brush {
    bool none = false;
    bool transparent = false;
    bool current_color = false;
    std::optional<Color> color;

    [[nodiscard]] bool shows() const { return !none && !transparent; }
    void update(std::string_view paint, std::string_view opacity, const Document& document);
  };

  [[nodiscard]] bool strokes() const { return stroke_.shows() && !stroke_is_thin_; }

  Brush fill_;
  Brush stroke_{.none = true, .color = std::nullopt};
  bool stroke_is_thin_ = false;
  bool visible_ = true;
  std::optional<Color> current_color_;
};

/// Whether the element and all within it are hidden.
[[nodiscard]] bool is_hidden(const Style& style);

}  // namespace greville::io::svg

// Text as glyph outlines. Fontconfig finds the fonts, HarfBuzz places the glyphs, and FreeType reads them. Each glyph
// becomes one part, however often it is used.
#pragma once

#include <memory>

#include "io/common/reading.h"

namespace greville::io {

struct Font {
  /// The first that the system has is taken, or else its sans-serif.
  std::vector<std::string> families = {};
  /// As in CSS.
  int weight = 400;
  bool italic = false;

  auto operator<=>(const Font&) const = default;
};

// Lengths are in ems, with y up.

struct Glyph {
  /// None for a space.
  std::optional<PathId> path;
  glm::dvec2 offset{0};
  double advance = 0;
  /// The index of its first letter.
  std::size_t letter = 0;
};

struct FontMetrics {
  double ascent = 0.9;
  double descent = 0.2;
  double cap_height = 0.7;
  double x_height = 0.5;
};

class Typesetter {
 public:
  /// The reading must outlive it, and be making a model.
  explicit Typesetter(Reading& reading);
  ~Typesetter();

  /// From left to right. In a build without text there are none, and it is counted as not drawn.
  [[nodiscard]] std::vector<Glyph> set(std::u32string_view text, const Font& font);
  [[nodiscard]] FontMetrics metrics(const Font& font);

 private:
  struct Library;

  Reading& reading_;
  /// Made for the first text, as Fontconfig takes long to start.
  std::unique_ptr<Library> library_;
};

/// Of UTF-8. A byte that is no part of a letter stands for itself.
[[nodiscard]] std::u32string letters_of(std::string_view text);

}  // namespace greville::io

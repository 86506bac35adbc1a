// The properties that an element hands down, as painting needs them.
#pragma once

#include "io/svg/css/colors.h"
#include "io/svg/css/style.h"
#include "io/svg/document.h"
#include "io/text/typesetter.h"

namespace greville::io::svg {

/// A fill or a stroke, as it is stated.
struct Ink {
  /// A gradient or a pattern.
  pugi::xml_node server = {};
  std::optional<CssColor> color = std::nullopt;
  bool is_current_color = false;
};

struct Inherited {
  /// Those of an element with this style, whose parent has these. `viewport` is for percentages.
  [[nodiscard]] Inherited by(const ComputedStyle& style, glm::dvec2 viewport, const Document& document,
                             Reading& reading) const;

  Ink fill{.color = CssColor{}};
  Ink stroke;
  /// What `context-fill` and `context-stroke` stand for.
  std::array<Ink, 2> context;
  CssColor color;
  double fill_opacity = 1;
  double stroke_opacity = 1;
  FillRule fill_rule = FillRule::nonzero;
  FillRule clip_rule = FillRule::nonzero;
  /// Without its brush.
  Stroke line;
  /// At the start, between segments and at the end.
  std::array<pugi::xml_node, 3> markers;
  /// The first letters of fill, stroke and markers.
  std::string order = "fsm";
  bool visible = true;

  Font font{{"serif"}};
  /// The share of a text that lies before its position.
  double anchor = 0;
  double letter_spacing = 0;
  double word_spacing = 0;
  std::string baseline;
  bool underlined = false;
  bool struck = false;
  bool keeps_spaces = false;
};

/// From 0 to 1, of a number or a percentage.
[[nodiscard]] std::optional<double> parse_share(std::string_view text);
/// The element that a "url(#id)" at the start of the text names, or an empty node.
[[nodiscard]] pugi::xml_node referred(std::string_view text, const Document& document);

}  // namespace greville::io::svg

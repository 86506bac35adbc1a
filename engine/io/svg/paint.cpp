#include "io/svg/paint.h"

#include <deque>

#include "io/common/text.h"
#include "io/svg/coordinates.h"
#include "io/svg/css/colors.h"
#include "io/svg/css/units.h"

namespace greville::io::svg {
namespace {

/// Of an opacity.
std::optional<bool> is_zero(std::string_view value) {
  const std::optional<double> number = take_number(value);
  return number ? std::optional{*number <= 0} : std::nullopt;
}

}  // namespace

std::optional<LineInk> PaintServers::ink_of(std::string_view reference) {
  const pugi::xml_node server = document_.find(reference);
  const std::string_view name = document_.name_of(server);
  if (name == "pattern" || name == "hatch") return LineInk{LineInk::Kind::pattern};
  if (name == "meshgradient") return LineInk{LineInk::Kind::unknown};
  if (name != "linearGradient" && name != "radialGradient") return std::nullopt;
  const auto found = gradients_.find(server);
  return found != gradients_.end() ? found->second : gradients_[server] = ink_of_gradient(server);
}

LineInk PaintServers::ink_of_gradient(pugi::xml_node gradient) {
  constexpr int max_links = 8;
  std::vector<pugi::xml_node> stops;
  for (int link = 0; link < max_links && stops.empty(); ++link, gradient = document_.find(href_of(gradient))) {
    for (const pugi::xml_node child : gradient.children()) {
      document_.sheet().budget().spend(1);
      if (document_.name_of(child) == "stop") stops.push_back(child);
    }
  }
  if (stops.empty()) return {LineInk::Kind::none};
  // A stop inherits from its own ancestors, not from what it paints.
  std::vector<pugi::xml_node> lineage{stops[(stops.size() - 1) / 2]};
  while (lineage.back() != document_.root()) lineage.push_back(lineage.back().parent());
  std::deque<ComputedStyle> styles;
  std::optional<CssColor> current;
  for (; !lineage.empty(); lineage.pop_back()) {
    document_.sheet().budget().spend(attribute_bytes(lineage.back()) / 2);
    const ComputedStyle& style =
        styles.emplace_back(lineage.back(), styles.empty() ? nullptr : &styles.back(), document_.sheet());
    if (const std::optional<CssColor> own = style.parsed("color", parse_color)) current = own;
  }
  const ComputedStyle& stop = styles.back();
  const bool is_current = stop.is("stop-color", "currentcolor");
  const std::optional<CssColor> color = is_current ? current : stop.parsed("stop-color", parse_color);
  if (color) return {.color = color->color};
  return {stop.has("stop-color") && !is_current ? LineInk::Kind::unknown : LineInk::Kind::plain};
}

std::optional<LineInk> OutlinePaint::parse_ink(std::string_view text, PaintServers& servers) const {
  if (equal_but_for_case(text.substr(0, 4), "url(")) {
    text.remove_prefix(3);
    const std::string_view address = unquoted(take_bracketed(text));
    const std::optional<LineInk> served = servers.ink_of(address.substr(std::min(address.find('#'), address.size())));
    if (served) return served;
    text = trim(text);
    if (text.empty()) return LineInk{address.starts_with('#') ? LineInk::Kind::none : LineInk::Kind::unknown};
  }
  if (equal_but_for_case(text, "none")) return LineInk{LineInk::Kind::none};
  if (equal_but_for_case(text, "currentcolor")) return LineInk{LineInk::Kind::current_color};
  if (equal_but_for_case(text, "context-fill")) return context_[0];
  if (equal_but_for_case(text, "context-stroke")) return context_[1];
  const std::optional<CssColor> color = parse_color(text);
  if (!color) return std::nullopt;
  return color->opacity == 0 ? LineInk{LineInk::Kind::none} : LineInk{.color = color->color};
}

OutlinePaint OutlinePaint::inherited_by(const ComputedStyle& style, glm::dvec2 viewport, PaintServers& servers) const {
  OutlinePaint paint = *this;
  const auto update = [&](std::string_view name, LineInk& ink) {
    if (style[name].empty()) return;
    ink = style.parsed(name, [&](std::string_view text) { return parse_ink(text, servers); })
              .value_or(LineInk{LineInk::Kind::unknown});
  };
  update("fill", paint.fill_);
  update("stroke", paint.stroke_);
  paint.fill_is_clear_ = style.parsed("fill-opacity", is_zero).value_or(fill_is_clear_);
  paint.stroke_is_clear_ = style.parsed("stroke-opacity", is_zero).value_or(stroke_is_clear_);
  const auto parse_width = [&](std::string_view text) {
    const std::optional<double> width = parse_length(text, diagonal_of(viewport), style.font_px());
    return width >= 0 ? width : std::nullopt;
  };
  paint.stroke_width_ = style.parsed("stroke-width", parse_width).value_or(stroke_width_);
  if (const std::optional<CssColor> color = style.parsed("color", parse_color)) paint.current_color_ = color->color;
  if (style.has("visibility"))
    paint.visible_ = !style.is("visibility", "hidden") && !style.is("visibility", "collapse");
  if (style.has("stroke-linecap")) paint.capped_ = !style.is("stroke-linecap", "butt");
  if (const std::string_view dashes = style["stroke-dasharray"]; !dashes.empty()) {
    paint.dashed_ = dashes.find_first_of("123456789") != std::string_view::npos;
  }
  if (!style["marker"].empty()) paint.markers_.fill(style.has("marker"));
  constexpr std::array<std::string_view, 3> marker_names{"marker-start", "marker-mid", "marker-end"};
  for (std::size_t i = 0; i < marker_names.size(); ++i) {
    if (!style[marker_names[i]].empty()) paint.markers_[i] = style.has(marker_names[i]);
  }
  return paint;
}

std::optional<Color> OutlinePaint::color() const {
  return ink().kind == LineInk::Kind::current_color ? current_color_ : ink().color;
}

bool is_hidden(const ComputedStyle& style) {
  return style.is("display", "none") || style.parsed("opacity", is_zero).value_or(false);
}

}  // namespace greville::io::svg

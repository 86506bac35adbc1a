#include "io/svg/painted/inherited.h"

#include "io/common/text.h"
#include "io/svg/coordinates.h"
#include "io/svg/css/units.h"

namespace greville::io::svg {
namespace {

std::optional<Ink> parse_ink(std::string_view text, const Inherited& outer, const Document& document) {
  if (equal_but_for_case(text.substr(0, 4), "url(")) {
    const pugi::xml_node server = referred(text, document);
    const std::string_view name = document.name_of(server);
    if (name == "pattern" || name == "linearGradient" || name == "radialGradient") return Ink{server};
    text.remove_prefix(3);
    take_bracketed(text);
    if (text = trim(text); text.empty()) return server.empty() ? std::optional{Ink{}} : std::nullopt;
  }
  if (equal_but_for_case(text, "none")) return Ink{};
  if (equal_but_for_case(text, "currentcolor")) return Ink{.is_current_color = true};
  if (equal_but_for_case(text, "context-fill")) return outer.context[0];
  if (equal_but_for_case(text, "context-stroke")) return outer.context[1];
  const std::optional<CssColor> color = parse_color(text);
  return color ? std::optional{Ink{.color = color}} : std::nullopt;
}

/// Sets the value to the number of the keyword, if the property has one of them.
template <class Value>
void choose(const ComputedStyle& style, std::string_view name, std::initializer_list<std::string_view> keywords,
            Value& value) {
  const std::string_view text = style[name];
  const auto found =
      std::ranges::find_if(keywords, [&](std::string_view keyword) { return equal_but_for_case(text, keyword); });
  if (found != keywords.end()) value = static_cast<Value>(found - keywords.begin());
}

void update_line(const ComputedStyle& style, double whole, Stroke& line) {
  const auto length = [&](std::string_view text) { return parse_length(text, whole, style.font_px()); };
  if (const std::optional<double> width = style.parsed("stroke-width", length); width >= 0) line.width = *width;
  if (const std::optional<double> limit = style.parsed("stroke-miterlimit", to_number); limit >= 1)
    line.miter_limit = *limit;
  line.dash_offset = style.parsed("stroke-dashoffset", length).value_or(line.dash_offset);
  choose(style, "stroke-linecap", {"butt", "round", "square"}, line.cap);
  choose(style, "stroke-linejoin", {"miter", "round", "bevel"}, line.join);
  if (const std::string_view dashes = style["stroke-dasharray"]; !dashes.empty()) {
    line.dashes.clear();
    for (const std::string_view word : split_outside(dashes, ", \t\n\r"))
      line.dashes.push_back(length(word).value_or(-1));
    if (std::ranges::any_of(line.dashes, [](double dash) { return dash < 0; })) line.dashes.clear();
  }
}

void update_font(const ComputedStyle& style, Font& font) {
  const auto set_families = [&](std::string_view list) {
    font.families.clear();
    for (const std::string_view family : split_outside(list, ",")) font.families.emplace_back(unquoted(family));
  };
  const auto take_word = [&](std::string_view word) {
    if (word == "italic" || word == "oblique") font.italic = true;
    if (word == "bold" || word == "bolder") font.weight = 700;
    if (word == "lighter") font.weight = 300;
    if (const std::optional<double> weight = to_number(word); weight >= 1 && weight <= 1000)
      font.weight = static_cast<int>(*weight);
  };
  if (const std::string_view all = style["font"]; !size_in_font(all).empty()) {
    font = {};
    const std::size_t size_at = size_in_font(all).data() - all.data();
    for (const std::string_view word : split_outside(all.substr(0, size_at), " ")) take_word(word);
    set_families(all.substr(std::min(all.find(' ', size_at), all.size())));
  }
  if (!style["font-family"].empty()) set_families(style["font-family"]);
  if (style.is("font-weight", "normal")) font.weight = 400;
  if (style.is("font-style", "normal")) font.italic = false;
  take_word(style["font-weight"]);
  take_word(style["font-style"]);
}

void update_text(const ComputedStyle& style, Inherited& own) {
  update_font(style, own.font);
  int anchor = -1;
  choose(style, "text-anchor", {"start", "middle", "end"}, anchor);
  if (anchor >= 0) own.anchor = anchor / 2.0;
  for (const auto& [name, spacing] :
       {std::pair{"letter-spacing", &own.letter_spacing}, {"word-spacing", &own.word_spacing}}) {
    if (!style[name].empty()) *spacing = parse_length(style[name], style.font_px(), style.font_px()).value_or(0);
  }
  for (const std::string_view name : {"dominant-baseline", "alignment-baseline"}) {
    if (!style[name].empty()) own.baseline = style[name];
  }
  own.underlined = own.underlined || style["text-decoration"].find("underline") != std::string_view::npos;
  own.struck = own.struck || style["text-decoration"].find("line-through") != std::string_view::npos;
  if (!style["xml:space"].empty()) own.keeps_spaces = style.is("xml:space", "preserve");
  if (!style["white-space"].empty()) own.keeps_spaces = style["white-space"].starts_with("pre");
}

}  // namespace

std::optional<double> parse_share(std::string_view text) {
  const std::optional<double> number = take_number(text);
  if (!number || std::isnan(*number)) return std::nullopt;
  return std::clamp(text.starts_with('%') ? *number / 100 : *number, 0.0, 1.0);
}

pugi::xml_node referred(std::string_view text, const Document& document) {
  if (!equal_but_for_case(text.substr(0, 4), "url(")) return {};
  text.remove_prefix(3);
  const std::string_view address = unquoted(trim(take_bracketed(text)));
  return document.find(address.substr(std::min(address.find('#'), address.size())));
}

Inherited Inherited::by(const ComputedStyle& style, glm::dvec2 viewport, const Document& document,
                        Reading& reading) const {
  Inherited own = *this;
  for (const auto& [name, ink] : {std::pair{"fill", &own.fill}, {"stroke", &own.stroke}}) {
    const std::optional<Ink> stated =
        style.parsed(name, [&](std::string_view text) { return parse_ink(text, *this, document); });
    if (!stated && !style[name].empty()) reading.ignore("colour that is not understood");
    *ink = stated.value_or(*ink);
  }
  own.color = style.parsed("color", parse_color).value_or(color);
  own.fill_opacity = style.parsed("fill-opacity", parse_share).value_or(fill_opacity);
  own.stroke_opacity = style.parsed("stroke-opacity", parse_share).value_or(stroke_opacity);
  choose(style, "fill-rule", {"nonzero", "evenodd"}, own.fill_rule);
  choose(style, "clip-rule", {"nonzero", "evenodd"}, own.clip_rule);
  update_line(style, diagonal_of(viewport), own.line);
  if (style.has("visibility")) own.visible = style.is("visibility", "visible");
  if (!style["marker"].empty()) own.markers.fill(referred(style["marker"], document));
  constexpr std::array<std::string_view, 3> marker_names{"marker-start", "marker-mid", "marker-end"};
  for (std::size_t i = 0; i < marker_names.size(); ++i) {
    if (!style[marker_names[i]].empty()) own.markers[i] = referred(style[marker_names[i]], document);
  }
  if (const std::string_view words = style["paint-order"]; !words.empty()) {
    std::string letters;
    for (const std::string_view word : split_outside(words, " ")) letters += word[0];
    own.order.clear();
    for (const char letter : letters + "fsm") {
      if ((letter == 'f' || letter == 's' || letter == 'm') && own.order.find(letter) == std::string::npos)
        own.order += letter;
    }
  }
  update_text(style, own);
  return own;
}

}  // namespace greville::io::svg

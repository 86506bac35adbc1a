// `text` and `tspan`, on lines from left to right. Source: SVG 2, §11.
#include <glm/ext/matrix_transform.hpp>

#include "io/common/text.h"
#include "io/svg/css/units.h"
#include "io/svg/painted/walker.h"
#include "model/placements.h"

namespace greville::io::svg {

struct Walker::Letter {
  char32_t code;
  const ComputedStyle* style;
  const Context* context;
  /// Of its baseline, upwards.
  double shift;
  /// Its x, y, dx, dy and rotation, where they are stated.
  std::array<std::optional<double>, 5> stated = {};
};

namespace {

/// How far the line that the text hangs on is above its baseline, in ems.
double height_of_baseline(std::string_view name, const FontMetrics& font) {
  if (name == "middle") return font.x_height / 2;
  if (name == "central") return (font.ascent - font.descent) / 2;
  if (name == "hanging") return 0.8 * font.ascent;
  if (name == "mathematical") return font.ascent / 2;
  if (name == "text-before-edge" || name == "before-edge" || name == "text-top") return font.ascent;
  return name == "text-after-edge" || name == "after-edge" || name == "text-bottom" || name == "ideographic"
             ? -font.descent
             : 0;
}

struct SetGlyph {
  Glyph glyph;
  glm::dvec2 position;
  /// Among the runs, which each have one style.
  std::size_t run;
  double stretch = 1;
};

}  // namespace

void Walker::gather_letters(const ComputedStyle& style, const Context& context, double shift,
                            std::deque<ComputedStyle>& styles, std::deque<Context>& contexts,
                            std::vector<Letter>& letters) {
  const std::size_t first = letters.size();
  const double size = style.font_px();
  shift += style.is("baseline-shift", "super") ? size / 3
           : style.is("baseline-shift", "sub") ? -size / 5
                                               : parse_length(style["baseline-shift"], size, size).value_or(0);
  for (const pugi::xml_node child : style.element().children()) {
    const std::string_view name = document_.name_of(child);
    if (child.type() == pugi::node_pcdata || child.type() == pugi::node_cdata) {
      for (const char32_t code : letters_of(child.value())) {
        const bool is_space = code == ' ' || code == '\n' || code == '\t' || code == '\r';
        if (is_space && !context.inherited.keeps_spaces && (letters.empty() || letters.back().code == ' ')) continue;
        letters.push_back({is_space ? U' ' : code, &style, &context, shift});
      }
    } else if (name == "textPath" || name == "tref") {
      reading_.skip(name);
    } else if (name == "tspan" || name == "a") {
      const ComputedStyle& own = styles.emplace_back(child, &style, document_.sheet());
      if (own.is("display", "none")) continue;
      Context& inner = contexts.emplace_back(context);
      inner.inherited = context.inherited.by(own, context.viewport, document_, reading_);
      gather_letters(own, inner, shift, styles, contexts, letters);
    }
  }
  constexpr std::array names{"x", "y", "dx", "dy", "rotate"};
  for (std::size_t kind = 0; kind < names.size(); ++kind) {
    const std::vector<std::string_view> words = split_outside(style.attribute(names[kind]), ", \t\n\r");
    const bool repeats = kind == 4 && !words.empty();
    for (std::size_t i = 0; first + i < letters.size() && (i < words.size() || repeats); ++i) {
      std::optional<double>& value = letters[first + i].stated[kind];
      if (!value)
        value = parse_length(words[std::min(i, words.size() - 1)], context.viewport[static_cast<int>(kind % 2)], size);
    }
  }
}

void Walker::add_text(const ComputedStyle& style, const Context& context) {
  std::deque<ComputedStyle> styles;
  std::deque<Context> contexts;
  std::vector<Letter> letters;
  gather_letters(style, context, 0, styles, contexts, letters);
  if (!letters.empty() && letters.back().code == ' ' && !letters.back().context->inherited.keeps_spaces)
    letters.pop_back();
  if (style["writing-mode"].starts_with("tb") || style["writing-mode"].starts_with("vertical"))
    reading_.ignore("vertical writing-mode");

  std::vector<SetGlyph> glyphs;
  glm::dvec2 pen{0};
  std::size_t chunk = 0;
  const auto end_chunk = [&](bool is_whole) {
    if (chunk == glyphs.size()) return;
    const double start = glyphs[chunk].position.x;
    const double width = pen.x - start;
    const double wanted =
        is_whole && width > 0 ? length(style, "textLength", context.viewport.x).value_or(width) : width;
    const double anchor = letters[glyphs[chunk].run].context->inherited.anchor;
    const bool stretches = style.attribute("lengthAdjust") == "spacingAndGlyphs" && width > 0;
    for (std::size_t i = chunk; i < glyphs.size(); ++i) {
      const double share =
          stretches ? (glyphs[i].position.x - start) / width
                    : static_cast<double>(i - chunk) / std::max(static_cast<double>(glyphs.size() - chunk - 1), 1.0);
      glyphs[i].position.x += share * (wanted - width) - anchor * wanted;
      if (stretches) glyphs[i].stretch = wanted / width;
    }
    chunk = glyphs.size();
  };
  for (std::size_t first = 0, end = 0; first < letters.size(); first = end) {
    const Letter& letter = letters[first];
    const auto goes_on = [&](const Letter& next) {
      return next.style == letter.style && next.stated == decltype(next.stated){};
    };
    std::u32string run{letter.code};
    for (end = first + 1; end < letters.size() && !letter.stated[4] && goes_on(letters[end]); ++end)
      run += letters[end].code;
    const auto [x, y, dx, dy, degrees] = letter.stated;
    if (x || y) end_chunk(false);
    pen = {x.value_or(pen.x) + dx.value_or(0), y.value_or(pen.y) + dy.value_or(0)};
    const Inherited& inherited = letter.context->inherited;
    const double size = letter.style->font_px();
    const double drop =
        height_of_baseline(inherited.baseline, typesetter_.metrics(inherited.font)) * size - letter.shift;
    for (const Glyph& glyph : typesetter_.set(run, inherited.font)) {
      glyphs.push_back({glyph, pen + glm::dvec2{0, drop}, first});
      pen.x +=
          glyph.advance * size + inherited.letter_spacing + (run[glyph.letter] == ' ' ? inherited.word_spacing : 0);
    }
  }
  end_chunk(chunk == 0);

  Box box;
  for (const auto& [glyph, position, run, stretch] : glyphs) {
    const double size = letters[run].style->font_px();
    box.include({position.x, position.y - 0.9 * size, 0});
    box.include({position.x + glyph.advance * size * stretch, position.y + 0.2 * size, 0});
  }
  if (context.measured != nullptr) return include(*context.measured, transformed(box, context.transform));
  for (auto first = glyphs.begin(); first != glyphs.end();) {
    const Letter& letter = letters[first->run];
    const Inherited& inherited = letter.context->inherited;
    const double size = letter.style->font_px();
    const auto end = std::find_if(first, glyphs.end(), [&](const SetGlyph& own) { return own.run != first->run; });
    std::vector<Shape> shapes;
    for (const auto& [glyph, position, run, stretch] : std::span{first, end}) {
      const glm::dmat4 placed =
          glm::rotate(context.transform * translation(position), glm::radians(letter.stated[4].value_or(0)), {0, 0, 1});
      if (glyph.path)
        shapes.push_back({*glyph.path, nullptr, placed * scaling({size * stretch, -size}) * translation(glyph.offset)});
    }
    for (const auto& [has_line, height] : {std::pair{inherited.underlined, -0.1}, {inherited.struck, 0.3}}) {
      const ViewBox line{first->position - glm::dvec2{0, height * size},
                         {end[-1].position.x + end[-1].glyph.advance * size - first->position.x, size / 16}};
      if (has_line)
        shapes.push_back({builder_.add_extra_path({builder_.add_extras({rectangle_curve(line)}, true)}), nullptr,
                          context.transform});
    }
    if (inherited.visible)
      paint(
          shapes, *letter.style, [&] { return box; }, 1, *letter.context, [] {});
    first = end;
  }
}

}  // namespace greville::io::svg

#include "io/dxf/painted/lettering.h"

#include <utility>

#include <glm/ext/matrix_transform.hpp>

#include "io/common/text.h"
#include "io/dxf/entities.h"

namespace greville::io::dxf {
namespace {

glm::dmat4 moved(glm::dvec2 offset) {
  return glm::translate(glm::dmat4{1}, {offset, 0});
}

/// From the name of its file. CAD programs' own stroke fonts become the system's sans-serif.
Font font_named(std::string_view file) {
  const std::string lower = lower_case(file.substr(file.find_last_of("/\\") + 1));
  std::string stem = lower.substr(0, lower.find('.'));
  Font font{.weight = stem.ends_with("bd") || stem.find("bold") != std::string::npos ? 700 : 400,
            .italic = stem.find("italic") != std::string::npos};
  for (const auto& [start, family] :
       {std::pair{"arial", "Arial"}, {"times", "Times New Roman"}, {"cour", "Courier New"}}) {
    if (stem.starts_with(start)) stem = family;
  }
  if (!lower.ends_with(".shx")) font.families = {stem.substr(0, stem.find('-'))};
  return font;
}

/// Takes a code that starts with %% off the front, and returns its letter: 0 for none, or 1 to 3 to switch a line.
std::optional<char32_t> take_special(std::u32string_view& text) {
  if (!text.starts_with(U"%%") || text.size() < 3) return std::nullopt;
  constexpr std::u32string_view codes = U"cCdDpP%uUoOkK";
  constexpr std::u32string_view letters = U"ØØ°°±±%\1\1\2\2\3\3";
  if (const std::size_t found = codes.find(text[2]); found != std::u32string_view::npos) {
    text.remove_prefix(3);
    return letters[found];
  }
  char32_t number = 0;
  std::size_t end = 2;
  for (; end < std::min<std::size_t>(text.size(), 5) && text[end] >= '0' && text[end] <= '9'; ++end)
    number = 10 * number + text[end] - '0';
  if (number < ' ') return std::nullopt;
  text.remove_prefix(end);
  return number;
}

void move_all(std::vector<TextShape>& shapes, const glm::dmat4& transform) {
  for (TextShape& shape : shapes) shape.transform = transform * shape.transform;
}

}  // namespace

Lettering::Format Lettering::format_of(const Record* style, double height) const {
  Format format{.font = {}, .height = height};
  if (style == nullptr) return format;
  format.font = font_named(drawing_.decoded(style->text(3)));
  if (style->text(3).empty() && !style->text(1000).empty())
    format.font.families = {drawing_.decoded(style->text(1000))};
  format.widening = style->number(41, 1) > 0 ? style->number(41, 1) : 1;
  format.slant = std::tan(glm::radians(style->number(50)));
  return format;
}

TextShape Lettering::rectangle(glm::dvec2 corner, glm::dvec2 size) {
  ModelBuilder& builder = *reading_.builder();
  if (!square_)
    square_ = builder.add_extra_path(
        {builder.add_extras({Curve{1, {0, 0, 1, 2, 3, 3}, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}}}, true)});
  return {*square_, glm::scale(moved(corner), {size, 1})};
}

void Lettering::append(std::u32string_view text, const Format& format, Word& word) {
  word.height = std::max(word.height, format.height);
  word.alignment = format.alignment;
  if (text.empty()) return;
  const double em = format.height / typesetter_.metrics(format.font).cap_height;
  const glm::dmat4 shape{{em * format.widening, 0, 0, 0}, {em * format.slant, em, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
  const double start = word.width;
  for (const Glyph& glyph : typesetter_.set(text, format.font)) {
    if (glyph.path)
      word.shapes.push_back({*glyph.path, moved({word.width, 0}) * shape * moved(glyph.offset), format.color});
    word.width += glyph.advance * em * format.widening * format.tracking;
  }
  constexpr std::array heights{-0.25, 1.2, 0.45};
  for (std::size_t line = 0; line < heights.size(); ++line) {
    if (format.lines[line])
      word.shapes
          .emplace_back(rectangle({start, heights[line] * format.height}, {word.width - start, format.height / 14}))
          .color = format.color;
  }
}

std::vector<TextShape> Lettering::of_text(const Record& entity) {
  const bool is_text = entity.type() == "TEXT";
  const Record own = entity.before(101);
  Format format =
      format_of(drawing_.table_entry("STYLE", own.find(7) != nullptr ? own.text(7) : "Standard"), own.number(40, 1));
  format.widening = own.number(41, 1) != 0 ? own.number(41, 1) : 1;
  format.slant = std::tan(glm::radians(own.number(51)));
  const std::u32string letters =
      letters_of(drawing_.decoded(own.text(entity.type() == "ATTDEF" && !own.has_flag(2) ? 2 : 1)));
  Word word;
  std::u32string run;
  for (std::u32string_view rest = letters; !rest.empty();) {
    const std::optional<char32_t> special = take_special(rest);
    if (special && *special <= 3) {
      append(std::exchange(run, {}), format, word);
      format.lines[*special - 1] = !format.lines[*special - 1];
    } else {
      run += special.value_or(rest.empty() ? ' ' : std::max(rest[0], U' '));
    }
    if (!special) rest.remove_prefix(1);
  }
  append(run, format, word);

  const int across = own.integer(72);
  const int up = own.integer(is_text ? 73 : 74);
  const bool is_fitted = (across == 3 || across == 5) && own.find(11) != nullptr;
  const glm::dvec3 anchor =
      position_of(own, (across != 0 || up != 0) && !is_fitted && own.find(11) != nullptr ? 11 : 10);
  const glm::dvec2 span = own.point(11) - own.point(10);
  const double fit = is_fitted && word.width > 0 && span != glm::dvec2{0} ? glm::length(span) / word.width : 1;
  const auto flags = static_cast<unsigned>(own.integer(71));
  const glm::dvec3 scale{(flags & 2U) != 0 ? -fit : fit, (across == 3 ? fit : 1) * ((flags & 4U) != 0 ? -1 : 1), 1};
  const glm::dvec2 within{across == 1 || across == 4 ? 0.5
                          : across == 2              ? 1
                                                     : 0,
                          across == 4 ? 0.4
                          : up == 1   ? -0.28
                          : up == 2   ? 0.5
                          : up == 3   ? 1
                                      : 0};
  const double angle = fit != 1 ? std::atan2(span.y, span.x) : glm::radians(own.number(50));
  move_all(word.shapes, glm::scale(glm::rotate(glm::translate(from_extrusion(own), anchor), angle, {0, 0, 1}), scale) *
                            moved(-within * glm::dvec2{word.width, format.height}));
  return std::move(word.shapes);
}

void Lettering::apply(char32_t code, const std::string& argument, Format& format) {
  std::string_view rest = argument;
  const double number = take_number(rest).value_or(0);
  const auto set = [&](double& value) {
    if (number > 0 && number < 1e30) value = rest.starts_with('x') ? value * number : number;
  };
  const auto has = [&](std::string_view part) { return argument.find(part) != std::string::npos; };
  const auto bits = static_cast<std::uint32_t>(number >= 0 && number < 4e9 ? number : 0);
  if (code == 'H') set(format.height);
  if (code == 'W') set(format.widening);
  if (code == 'T') set(format.tracking);
  if (code == 'Q') format.slant = std::tan(glm::radians(number));
  if (code == 'C') format.color = indexed_color(static_cast<int>(bits % 1000));
  if (code == 'c')
    format.color = Color{static_cast<std::uint8_t>(bits), static_cast<std::uint8_t>(bits >> 8U),
                         static_cast<std::uint8_t>(bits >> 16U)};
  if (code == 'F') format.font = font_named(argument.substr(0, argument.find('|')));
  if (code == 'f') format.font = {{argument.substr(0, argument.find('|'))}, has("|b1") ? 700 : 400, has("|i1")};
  if (code == 'p' && has("q"))
    format.alignment = has("qc") ? 0.5 : has("qr") ? 1 : has("q*") ? std::nullopt : std::optional{0.0};
}

void Lettering::append_fraction(std::u32string_view text, const Format& format, Word& word) {
  const std::size_t bar = text.find_first_of(U"^/#");
  if (bar == std::u32string_view::npos) return append(text, format, word);
  if (text[bar] == '#') return append(std::u32string{text}.replace(bar, 1, 1, '/'), format, word);
  std::array<Word, 2> parts;
  append(text.substr(0, bar), format, parts[0]);
  append(text.substr(std::min(text.find_first_not_of(' ', bar + 1), text.size())), format, parts[1]);
  const double width = std::max(parts[0].width, parts[1].width);
  for (const int side : {0, 1}) {
    const double indent = text[bar] == '/' ? (width - parts[side].width) / 2 : 0;
    move_all(parts[side].shapes, moved({word.width + indent, (side == 0 ? 0.95 : -0.45) * format.height}));
    word.shapes.insert(word.shapes.end(), parts[side].shapes.begin(), parts[side].shapes.end());
  }
  if (text[bar] == '/')
    word.shapes.emplace_back(rectangle({word.width, 0.72 * format.height}, {width, format.height / 14})).color =
        format.color;
  word.width += width;
  word.height = std::max(word.height, format.height);
}

std::vector<Lettering::Word> Lettering::words_of(std::u32string_view text, const Format& first) {
  std::vector<Word> words(1);
  std::vector<Format> formats{first};
  std::u32string run;
  const auto flush = [&] {
    return run.empty() ? void() : append(std::exchange(run, {}), formats.back(), words.back());
  };
  const auto add_gap = [&](char32_t gap, std::u32string_view spaces) {
    flush();
    append(spaces, formats.back(), words.emplace_back(Word{.shapes = {}, .gap = gap}));
    words.emplace_back();
  };
  const auto take = [&] { return text.empty() ? U' ' : std::exchange(text, text.substr(1))[0]; };
  while (!text.empty()) {
    const std::optional<char32_t> special = take_special(text);
    const char32_t letter = special ? *special : take();
    const char32_t code = letter == '\\' || (letter == '^' && !text.empty()) ? take() : 0;
    if (letter == '{' || letter == '}') {
      flush();
      letter == '{' ? formats.push_back(formats.back()) : formats.resize(std::max<std::size_t>(formats.size() - 1, 1));
    } else if (letter == '^' && (code == 'I' || code == 'J')) {
      code == 'I' ? add_gap(' ', U"    ") : add_gap('\n', U"");
    } else if (letter == ' ') {
      add_gap(' ', U" ");
    } else if (letter != '\\') {
      if (letter > ' ') run += letter;
    } else if (code == 'P' || code == 'N' || code == 'X') {
      add_gap('\n', U"");
    } else if (const std::size_t line = std::u32string_view{U"LlOoKk"}.find(code); line != std::u32string_view::npos) {
      flush();
      formats.back().lines[line / 2] = line % 2 == 0;
    } else if (std::u32string_view{U"ACcFfHQSTWp"}.find(code) != std::u32string_view::npos) {
      flush();
      const std::u32string_view argument = text.substr(0, text.find(';'));
      text.remove_prefix(std::min(argument.size() + 1, text.size()));
      std::string narrow;
      for (const char32_t own : argument) append_utf8(narrow, own);
      code == 'S' ? append_fraction(argument, formats.back(), words.back()) : apply(code, narrow, formats.back());
    } else {
      run += code == '~' ? U' ' : code;
    }
  }
  flush();
  return words;
}

std::vector<TextShape> Lettering::set(const Paragraphs& paragraphs, Box* box) {
  const int attachment = std::clamp(paragraphs.attachment, 1, 9) - 1;
  const int row = attachment / 3;
  const glm::dvec2 within{attachment % 3 / 2.0, row / 2.0};
  std::vector<Word> lines(1);
  double spaces = 0;
  for (Word& word : words_of(letters_of(paragraphs.text), format_of(paragraphs.style, paragraphs.height))) {
    const bool overflows = word.gap == 0 && word.width > 0 && paragraphs.width > 0 && lines.back().width > 0 &&
                           lines.back().width + spaces + word.width > paragraphs.width * 1.001;
    if (word.gap == '\n' && lines.back().height == 0) lines.back().height = word.height;
    if (overflows || word.gap == '\n') {
      lines.emplace_back();
      spaces = 0;
    }
    if (word.gap != 0 || word.width == 0) {
      spaces += word.width;
      continue;
    }
    Word& line = lines.back();
    move_all(word.shapes, moved({line.width += std::exchange(spaces, 0), 0}));
    line.shapes.insert(line.shapes.end(), word.shapes.begin(), word.shapes.end());
    line.width += word.width;
    line.height = std::max(line.height, word.height);
    line.alignment = word.alignment;
  }
  const double width = std::max(paragraphs.width, std::ranges::max(lines, {}, &Word::width).width);
  std::vector<TextShape> shapes;
  double y = 0;
  for (Word& line : lines) {
    y -= line.height * (&line == lines.data() ? 1 : paragraphs.spacing * 5 / 3);
    move_all(line.shapes, moved({(width - line.width) * line.alignment.value_or(within.x) - width * within.x, y}));
    shapes.insert(shapes.end(), line.shapes.begin(), line.shapes.end());
  }
  move_all(shapes, paragraphs.transform * moved({0, -y * within.y}));
  if (box != nullptr) *box = {{-width * within.x, y * (1 - within.y), 0}, {width * (1 - within.x), -y * within.y, 0}};
  return shapes;
}

std::vector<TextShape> Lettering::of_mtext(const Record& entity) {
  const Record own = entity.before(101);
  const auto has_columns = [](const Record& embedded) {
    return embedded.integer(72) > 1 || embedded.numbers(46).size() > 1;
  };
  if (std::ranges::any_of(entity.split(101), has_columns) || own.integer(76) > 1) reading_.ignore("MTEXT's columns");
  std::string text;
  for (const Tag& tag : own.tags()) text += tag.code == 3 ? tag.text() : "";
  const glm::dmat4 plane = from_extrusion(own);
  const double angle = glm::radians(own.number(50));
  const glm::dvec3 way = own.point(11);
  const glm::dvec3 across = way != glm::dvec3{0}
                                ? glm::normalize(way)
                                : glm::dvec3{plane * glm::dvec4{std::cos(angle), std::sin(angle), 0, 0}};
  const Paragraphs paragraphs{drawing_.decoded(text + std::string{own.text(1)}),
                              drawing_.table_entry("STYLE", own.find(7) != nullptr ? own.text(7) : "Standard"),
                              own.number(40, 1),
                              own.number(41),
                              own.integer(71, 1),
                              own.number(44, 1),
                              {glm::dvec4{across, 0}, glm::dvec4{glm::cross(glm::dvec3{plane[2]}, across), 0}, plane[2],
                               glm::dvec4{own.point(10), 1}}};
  Box box;
  std::vector<TextShape> shapes = set(paragraphs, &box);
  if (const auto fill = static_cast<unsigned>(own.integer(90)); (fill & 3U) != 0) {
    const double margin = (own.number(45, 1.5) - 1) * paragraphs.height;
    const TextShape ground = rectangle(glm::dvec2{box.low} - margin, glm::dvec2{box.size()} + 2 * margin);
    shapes.insert(shapes.begin(), {ground.path, paragraphs.transform * ground.transform,
                                   (fill & 2U) != 0 ? std::nullopt : indexed_color(own.integer(63)), true});
  }
  return shapes;
}

}  // namespace greville::io::dxf

// TEXT, ATTRIB and MTEXT as glyphs. A text's height is that of its capitals. Source: the DXF reference.
#pragma once

#include "io/dxf/drawing.h"
#include "io/text/typesetter.h"

namespace greville::io::dxf {

struct TextShape {
  PathId path;
  /// To the coordinates of the entity's block.
  glm::dmat4 transform;
  /// In place of the entity's.
  std::optional<Color> color = std::nullopt;
  /// Whether it is the ground behind the text, which without a colour is the background's.
  bool is_ground = false;
};

class Lettering {
 public:
  /// The two must outlive it.
  Lettering(const Drawing& drawing, Reading& reading) : drawing_(drawing), reading_(reading) {}

  [[nodiscard]] std::vector<TextShape> of_text(const Record& entity);
  [[nodiscard]] std::vector<TextShape> of_mtext(const Record& entity);

  struct Paragraphs {
    std::string text;
    const Record* style = nullptr;
    double height = 1;
    /// 0 where lines do not wrap.
    double width = 0;
    /// From 1 at the top left to 9 at the bottom right.
    int attachment = 1;
    double spacing = 1;
    glm::dmat4 transform{1};
  };
  /// `box`, if given, gets the rectangle around it, before its transform.
  [[nodiscard]] std::vector<TextShape> set(const Paragraphs& paragraphs, Box* box = nullptr);

 private:
  struct Format {
    Font font;
    double height = 1;
    double widening = 1;
    double slant = 0;
    double tracking = 1;
    std::optional<Color> color = std::nullopt;
    /// Under, over and through.
    std::array<bool, 3> lines{};
    /// The share of a line's spare room that lies before it, in place of the attachment's.
    std::optional<double> alignment = std::nullopt;
  };
  /// Set from the origin.
  struct Word {
    std::vector<TextShape> shapes;
    double width = 0;
    double height = 0;
    /// Whether it is a space or a line's end, at which a line may break.
    char32_t gap = 0;
    std::optional<double> alignment = std::nullopt;
  };

  [[nodiscard]] Format format_of(const Record* style, double height) const;
  void append(std::u32string_view text, const Format& format, Word& word);
  void append_fraction(std::u32string_view text, const Format& format, Word& word);
  [[nodiscard]] TextShape rectangle(glm::dvec2 corner, glm::dvec2 size);
  [[nodiscard]] std::vector<Word> words_of(std::u32string_view text, const Format& first);
  static void apply(char32_t code, const std::string& argument, Format& format);

  const Drawing& drawing_;
  Reading& reading_;
  Typesetter typesetter_{reading_};
  std::optional<PathId> square_;
};

}  // namespace greville::io::dxf

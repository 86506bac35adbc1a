#include "io/text/typesetter.h"

#ifdef GREVILLE_WITH_TEXT
#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H
#include <hb-ft.h>
#include <hb-ot.h>
#endif

#include <bit>

#include "spline/construct/outline.h"

namespace greville::io {

std::u32string letters_of(std::string_view text) {
  std::u32string letters;
  while (!text.empty()) {
    const auto first = static_cast<unsigned char>(text[0]);
    std::size_t length = std::countl_one(first);
    if (length < 2 || length > std::min<std::size_t>(text.size(), 4)) length = 1;
    char32_t letter = length == 1 ? first : first & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) letter = letter << 6U | (static_cast<unsigned char>(text[i]) & 0x3FU);
    letters += letter;
    text.remove_prefix(length);
  }
  return letters;
}

#ifdef GREVILLE_WITH_TEXT
namespace {

template <class Thing, auto Free>
using Owned = std::unique_ptr<Thing, decltype([](Thing* thing) { Free(thing); })>;

struct Face {
  Owned<FT_FaceRec, FT_Done_Face> outlines;
  Owned<hb_font_t, hb_font_destroy> shaper;
  std::map<unsigned, std::optional<PathId>> glyphs;
};

struct GlyphPen {
  Outline outline;
  double scale;

  [[nodiscard]] glm::dvec2 point(const FT_Vector* units) const { return glm::dvec2{units->x, units->y} * scale; }
  template <class... Points>
  static int draw(const Points*... points, void* self) {
    auto& pen = *static_cast<GlyphPen*>(self);
    pen.outline.segment_to({pen.point(points)...});
    return 0;
  }
};

std::optional<PathId> path_of(FT_Face face, unsigned glyph, ModelBuilder& builder) {
  if (FT_Load_Glyph(face, glyph, FT_LOAD_NO_SCALE) != 0 || face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
    return std::nullopt;
  GlyphPen pen{Outline{}, 1.0 / face->units_per_EM};
  const auto move = [](const FT_Vector* to, void* self) {
    static_cast<GlyphPen*>(self)->outline.move_to(static_cast<GlyphPen*>(self)->point(to));
    return 0;
  };
  const FT_Outline_Funcs calls{move,
                               GlyphPen::draw<FT_Vector>,
                               GlyphPen::draw<FT_Vector, FT_Vector>,
                               GlyphPen::draw<FT_Vector, FT_Vector, FT_Vector>,
                               0,
                               0};
  FT_Outline_Decompose(&face->glyph->outline, &calls, &pen);
  Part part{"glyph"};
  for (Curve& curve : pen.outline.finish()) part.scene.curves.push_back({std::move(curve)});
  if (part.scene.curves.empty()) return std::nullopt;
  Path path{{}, builder.add_part(std::move(part))};
  std::uint32_t curve = 0;
  for (const Outline::Subpath& subpath : pen.outline.subpaths()) {
    for (Contour& contour = path.contours.emplace_back(Contour{{}, true}); curve < subpath.end_curve; ++curve)
      contour.curves.push_back(curve);
  }
  return builder.add_path(std::move(path));
}

}  // namespace

struct Typesetter::Library {
  Library() {
    FT_Library made = nullptr;
    if (FT_Init_FreeType(&made) == 0) freetype.reset(made);
  }

  /// All the system's, the best first.
  FcFontSet* fonts_for(const Font& font) {
    const auto [entry, is_new] = sets.try_emplace(font);
    if (!is_new) return entry->second.get();
    const Owned<FcPattern, FcPatternDestroy> pattern{FcPatternCreate()};
    for (const std::string& family : font.families)
      FcPatternAddString(pattern.get(), FC_FAMILY, reinterpret_cast<const FcChar8*>(family.c_str()));
    FcPatternAddInteger(pattern.get(), FC_WEIGHT, FcWeightFromOpenType(font.weight));
    FcPatternAddInteger(pattern.get(), FC_SLANT, font.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    FcPatternAddBool(pattern.get(), FC_OUTLINE, FcTrue);
    FcConfigSubstitute(config.get(), pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());
    FcResult result = FcResultMatch;
    entry->second.reset(FcFontSort(config.get(), pattern.get(), FcTrue, nullptr, &result));
    return entry->second.get();
  }

  Face* open(const FcPattern* font) {
    FcChar8* file = nullptr;
    int index = 0;
    if (!freetype || FcPatternGetString(font, FC_FILE, 0, &file) != FcResultMatch) return nullptr;
    FcPatternGetInteger(font, FC_INDEX, 0, &index);
    const auto [entry, is_new] = faces.try_emplace({reinterpret_cast<const char*>(file), index});
    Face& face = entry->second;
    if (FT_Face made = nullptr; is_new && FT_New_Face(freetype.get(), entry->first.first.c_str(), index, &made) == 0) {
      face.outlines.reset(made);
      const Owned<hb_face_t, hb_face_destroy> tables{hb_ft_face_create_referenced(made)};
      if (FT_IS_SCALABLE(made)) face.shaper.reset(hb_font_create(tables.get()));
    }
    return face.shaper ? &face : nullptr;
  }

  /// The first that has the letter.
  Face* face_for(const Font& font, char32_t letter) {
    const FcFontSet* set = fonts_for(font);
    for (const FcPattern* own :
         set != nullptr ? std::span{set->fonts, static_cast<std::size_t>(set->nfont)} : std::span<FcPattern*>{}) {
      FcCharSet* letters = nullptr;
      if (FcPatternGetCharSet(own, FC_CHARSET, 0, &letters) != FcResultMatch ||
          FcCharSetHasChar(letters, letter) == FcFalse)
        continue;
      if (Face* face = open(own)) return face;
    }
    return nullptr;
  }

  Owned<FcConfig, FcConfigDestroy> config{FcInitLoadConfigAndFonts()};
  Owned<FT_LibraryRec_, FT_Done_FreeType> freetype;
  std::map<Font, Owned<FcFontSet, FcFontSetDestroy>> sets;
  std::map<std::pair<std::string, int>, Face> faces;
  Owned<hb_buffer_t, hb_buffer_destroy> buffer{hb_buffer_create()};
};

std::vector<Glyph> Typesetter::set(std::u32string_view text, const Font& font) {
  if (!library_) library_ = std::make_unique<Library>();
  reading_.count_entities(text.size());
  std::vector<Glyph> glyphs;
  hb_buffer_t* buffer = library_->buffer.get();
  for (std::size_t first = 0, end = 0; first < text.size(); first = end) {
    Face* face = library_->face_for(font, text[first]);
    for (end = first + 1; end < text.size() && library_->face_for(font, text[end]) == face;) ++end;
    if (face == nullptr) {
      reading_.skip("letter that no font has", end - first);
      continue;
    }
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf32(buffer, reinterpret_cast<const std::uint32_t*>(text.data()), static_cast<int>(text.size()),
                        first, static_cast<int>(end - first));
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(face->shaper.get(), buffer, nullptr, 0);
    unsigned count = 0;
    const hb_glyph_info_t* names = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer, nullptr);
    const double scale = 1.0 / face->outlines->units_per_EM;
    for (unsigned i = 0; i < count; ++i) {
      const auto [entry, is_new] = face->glyphs.try_emplace(names[i].codepoint);
      if (is_new) entry->second = path_of(face->outlines.get(), names[i].codepoint, *reading_.builder());
      glyphs.push_back({entry->second, glm::dvec2{places[i].x_offset, places[i].y_offset} * scale,
                        places[i].x_advance * scale, names[i].cluster});
    }
  }
  return glyphs;
}

FontMetrics Typesetter::metrics(const Font& font) {
  if (!library_) library_ = std::make_unique<Library>();
  FontMetrics metrics;
  const Face* face = library_->face_for(font, 'H');
  if (face == nullptr) return metrics;
  FT_Face own = face->outlines.get();
  const double scale = 1.0 / own->units_per_EM;
  const auto height_of = [&](char letter, double usual) {
    return FT_Load_Char(own, letter, FT_LOAD_NO_SCALE) == 0 && own->glyph->metrics.horiBearingY > 0
               ? static_cast<double>(own->glyph->metrics.horiBearingY) * scale
               : usual;
  };
  return {own->ascender * scale, -own->descender * scale, height_of('H', metrics.cap_height),
          height_of('x', metrics.x_height)};
}
#else
struct Typesetter::Library {};

std::vector<Glyph> Typesetter::set(std::u32string_view text, const Font& /*font*/) {
  reading_.skip("letter, as this build has no text", text.size());
  return {};
}

FontMetrics Typesetter::metrics(const Font& /*font*/) {
  return {};
}
#endif

Typesetter::Typesetter(Reading& reading) : reading_(reading) {}
Typesetter::~Typesetter() = default;

}  // namespace greville::io

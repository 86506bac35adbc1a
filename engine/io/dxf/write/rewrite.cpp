#include "io/dxf/write/rewrite.h"

#include <algorithm>
#include <glm/matrix.hpp>
#include <map>

#include "io/common/text.h"
#include "io/dxf/entities.h"
#include "io/dxf/reader.h"
#include "io/dxf/write/moved_points.h"
#include "io/dxf/write/writer.h"

namespace greville::io::dxf {
namespace {

/// What SPLINEs in the entity's place would lack.
std::vector<std::string_view> beyond_curves(Entity entity) {
  if (entity.front().type() == "SPLINE") return {};
  std::vector<std::string_view> traits = undrawn_traits(entity);
  if (is_mesh(entity.front())) traits.emplace_back("mesh");
  if (entity.front().type() == "HELIX") traits.emplace_back("HELIX");
  return traits;
}

/// UTF-16 and UTF-32 have a zero in their first letter. No CAD program reads them, so they are saved as UTF-8.
bool is_wide_text(std::string_view file) {
  return file.substr(0, 4).find('\0') != std::string_view::npos;
}

/// As the reader needs it, but with every byte at its own offset and in its own code page.
std::string with_line_feeds(std::string text) {
  if (is_binary_dxf(text)) return text;
  for (std::size_t at = 0; text.compare(at, 3, "\xEF\xBB\xBF") == 0; at += 3) text.replace(at, 3, "   ");
  text.resize(text.find_last_not_of(std::string_view{"\x1A\0", 2}) + 1);
  for (std::size_t at = text.find('\r'); at != std::string::npos;) {
    const std::size_t end = std::min(text.find_first_not_of('\r', at), text.size());
    if (text[end] != '\n') text.replace(at, end - at, end - at, '\n');
    at = text.find('\r', end);
  }
  return text;
}

/// A file, and what the reader makes of it.
struct Original {
  explicit Original(std::string_view file)
      : bytes(is_wide_text(file) ? decode(std::string{file}) : std::string{file}), text(with_line_feeds(bytes)) {
    read_curves(drawing, reading, &copies);
    LoadReport report;
    curves = reading.finish(report).curves;
  }

  std::string bytes;
  std::string text;
  Reading reading{"the drawing", {}};
  Drawing drawing{text, reading};
  std::vector<Copy> copies;
  std::vector<SceneCurve> curves;
};

class Rewriter {
 public:
  Rewriter(std::string_view file, std::span<const SceneCurve> curves,
           std::span<const std::optional<std::size_t>> origins)
      : original_(file), curves_(curves), origins_(origins), successors_(original_.curves.size()) {
    for (std::size_t i = 0; i < curves.size(); ++i) {
      if (origins[i]) successors_.at(*origins[i]).push_back(i);
    }
  }

  Rewritten rewrite() {
    std::map<const Record*, std::vector<const Copy*>> copies_of_entities;
    for (const Copy& copy : original_.copies) copies_of_entities[copy.entity.data()].push_back(&copy);
    for (const auto& [record, copies] : copies_of_entities) update(copies);
    explode();
    for (std::size_t i = 0; i < curves_.size(); ++i) {
      if (!origins_[i]) patch_.add_after(original_.copies.back().outermost, curves_[i], original_.drawing.layer("0"));
    }
    if (patch_.has_written_splines() && !takes_splines()) return in_later_version();
    std::string loss;
    for (const auto& [kind, count] : losses_) loss += fmt::format("{}{} {}", loss.empty() ? "" : ", ", count, kind);
    return {patch_.finish(), loss};
  }

 private:
  /// What has become of its curves, by their numbers.
  [[nodiscard]] std::vector<std::size_t> successors_of(const Copy& copy) const {
    std::vector<std::size_t> all;
    for (const auto& some : std::span{successors_}.subspan(copy.first_curve, copy.curve_count)) {
      all.insert(all.end(), some.begin(), some.end());
    }
    return all;
  }

  [[nodiscard]] bool is_edited(const Copy& copy) const {
    const auto is_same = [&](std::size_t now, const SceneCurve& before) {
      const Curve& curve = curves_[now].curve;
      return curve.knots() == before.curve.knots() && curve.points() == before.curve.points() &&
             curve.weights() == before.curve.weights();
    };
    return !std::ranges::equal(successors_of(copy),
                               std::span{original_.curves}.subspan(copy.first_curve, copy.curve_count), is_same);
  }

  /// The curves, in the coordinates of an entity's block, of which all its copies are now copies, if there are such.
  [[nodiscard]] std::optional<std::vector<Curve>> common_curves(std::span<const Copy* const> copies) const try {
    std::vector<Curve> curves;
    const glm::dmat4 inverse = glm::inverse(copies.front()->transform);
    for (const std::size_t i : successors_of(*copies.front())) curves.push_back(transformed(curves_[i].curve, inverse));
    for (const Copy* copy : copies) {
      const auto agrees = [&](std::size_t now, const Curve& curve) {
        return is_nearly(curves_[now].curve, transformed(curve, copy->transform));
      };
      if (!std::ranges::equal(successors_of(*copy), curves, agrees)) return std::nullopt;
    }
    return curves;
  } catch (const InvalidSpline&) {
    // A scale of zero has no inverse.
    return std::nullopt;
  }

  /// They are all those of one entity.
  void update(std::span<const Copy* const> copies) {
    if (std::ranges::none_of(copies, [&](const Copy* copy) { return is_edited(*copy); })) return;
    const Entity entity = copies.front()->entity;
    const std::optional<std::vector<Curve>> curves = common_curves(copies);
    if (!curves) {
      for (const Copy* copy : copies) {
        if (is_edited(*copy)) exploded_.emplace(copy->outermost.data(), copy->outermost);
      }
    } else if (const std::optional<std::vector<Change>> changes = moved_points(entity, *curves)) {
      for (const Change& change : *changes) patch_.change(change);
    } else {
      patch_.replace(entity, *curves);
      // What the user has deleted is not lost.
      if (curves->empty()) return;
      for (const std::string_view trait : beyond_curves(entity)) ++losses_[trait];
    }
  }

  /// An INSERT that no longer shows its block gives way to its curves.
  void explode() {
    for (const auto& [record, entity] : exploded_) patch_.replace(entity, {});
    for (const Copy& copy : original_.copies) {
      if (!exploded_.contains(copy.outermost.data())) continue;
      for (const std::size_t i : successors_of(copy)) patch_.add_after(copy.outermost, curves_[i], *copy.layer);
    }
    if (!exploded_.empty()) losses_["INSERT, of which only the curves stay"] = exploded_.size();
  }

  /// SPLINE came with R13, and a file that states no version counts as older. Some writers use it all the same.
  [[nodiscard]] bool takes_splines() const {
    return original_.drawing.version() >= "AC1012" || std::ranges::any_of(original_.copies, [](const Copy& copy) {
             return copy.entity.front().type() == "SPLINE";
           });
  }

  Rewritten in_later_version() {
    Drawing& drawing = original_.drawing;
    Inheritance inheritance{.layers = {drawing.layers().begin(), drawing.layers().end()},
                            .curve_layers = std::vector(curves_.size(), &drawing.layer("0"))};
    const Tag* units = drawing.variable("$INSUNITS");
    if (const double unit = units != nullptr ? units->value().value_or(0) : 0; unit > 0 && unit < 100) {
      inheritance.units = static_cast<int>(unit);
    }
    if (const Tag* page = drawing.variable("$DWGCODEPAGE")) inheritance.code_page = page->text();
    for (const Copy& copy : original_.copies) {
      for (const std::size_t i : successors_of(copy)) inheritance.curve_layers[i] = copy.layer;
    }
    return {new_drawing(curves_, inheritance),
            "all but its curves, layers and units, as its version of DXF has no splines"};
  }

  Original original_;
  std::span<const SceneCurve> curves_;
  std::span<const std::optional<std::size_t>> origins_;
  /// For each curve of the original.
  std::vector<std::vector<std::size_t>> successors_;
  TextPatch patch_{original_.drawing, original_.bytes};
  std::map<const Record*, Entity> exploded_;
  std::map<std::string_view, std::size_t> losses_;
};

}  // namespace

bool is_dxf(std::string_view file) {
  constexpr std::size_t bytes_to_tell = 65536;
  return is_binary_dxf(file) || starts_with_tags(decode(std::string{file.substr(0, bytes_to_tell)}));
}

std::vector<Nature> natures_of(std::string_view file) {
  const Original original{file};
  std::vector<Nature> natures;
  for (const Copy& copy : original.copies) {
    const Nature nature = copy.entity.front().type() == "SPLINE" ? Nature::spline
                          : beyond_curves(copy.entity).empty()   ? Nature::only_curves
                                                                 : Nature::more_than_curves;
    natures.insert(natures.end(), copy.curve_count, nature);
  }
  return natures;
}

Rewritten rewrite(std::string_view file, std::span<const SceneCurve> curves,
                  std::span<const std::optional<std::size_t>> origins) {
  Rewritten rewritten = Rewriter{file, curves, origins}.rewrite();
  // The reader forgives flaws by their surroundings, which a change can upset, and this may replace the only copy.
  if (!curves.empty() && Original{rewritten.file}.curves.size() != curves.size()) {
    throw FileError{"the drawing would not read back with the edits in it; save them as .json"};
  }
  return rewritten;
}

}  // namespace greville::io::dxf

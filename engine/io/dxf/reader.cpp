#include "io/dxf/reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <map>

#include "io/common/text.h"
#include "io/dxf/entities.h"

namespace greville::io {
namespace dxf {
namespace {

bool has_nonzero(const Record& record, std::initializer_list<int> codes) {
  return std::ranges::any_of(record.tags(), [&](const Tag& tag) {
    return std::ranges::find(codes, tag.code) != codes.end() && tag.value().value_or(0) != 0;
  });
}

class Reader {
 public:
  Reader(Drawing& drawing, Reading& reading, std::vector<Copy>* copies)
      : drawing_(drawing), reading_(reading), placer_(drawing, reading, copies) {}

  void read() {
    read_space(drawing_.model());
    if (reading_.is_painted()) return;
    for (const Layout& layout : drawing_.layouts()) {
      if (placer_.curve_count() > 0) {
        if (!layout.entities.empty()) reading_.skip("in paper space", layout.entities.size());
        continue;
      }
      read_space(layout.entities);
      if (placer_.curve_count() == 0) continue;
      reading_.warn("model space",
                    fmt::format("it has no curves, so {} is drawn",
                                layout.name.empty() ? "paper space" : "the layout \"" + layout.name + '"'));
    }
    if (const std::size_t count = placer_.switched_off_count(); count > 0 && reading_.builder() == nullptr) {
      reading_.warn("layers", fmt::format("{} {} drawn from layers that are off or frozen", count,
                                          count == 1 ? "entity is" : "entities are"));
    }
  }

 private:
  void read_space(std::span<const Entity> entities) {
    for_each_entity(entities, [&](Entity entity) {
      BlockDefinition alone;
      add(entity, alone);
      placer_.place(alone, entity);
      const std::string_view file = drawing_.file();
      reading_.advance(static_cast<double>(entity.front().type().data() - file.data()) /
                       static_cast<double>(file.size()));
    });
  }

  template <class Work>
  void for_each_entity(std::span<const Entity> entities, const Work& work) {
    reading_.check_room({.entities = static_cast<double>(entities.size())});
    for (const Entity entity : entities) {
      try {
        work(entity);
      } catch (const std::invalid_argument& error) {
        drawing_.warn(entity.front(), fmt::format("left out: {}", error.what()));
      }
    }
  }

  void add(Entity entity, BlockDefinition& block) {
    constexpr unsigned constant_attribute = 2;
    const Record& record = entity.front();
    block.amount.entities += 1;
    // Each INSERT has its own ATTRIB in place of the block's definition.
    if (record.type() == "ATTDEF" && depth_ > 0 && !record.has_flag(constant_attribute)) return;
    if (has_nonzero(record, {60})) {
      ++block.skipped["hidden"];
      return;
    }
    for (const Record& follower : entity.subspan(1)) {
      if (follower.type() == "ATTRIB") ++block.skipped["ATTRIB"];
    }
    if (drawing_.is_reordered(record)) ++block.skipped["draw order"];
    if (record.type() == "INSERT") return add_insert(record, block);
    std::optional<EntityCurves> shape = shape_of(entity, reading_);
    if (!shape || shape->curves.empty()) {
      ++block.skipped[printable(record.type()) + (shape ? " without length" : "")];
      return;
    }
    add_figure(entity, std::move(*shape), block);
  }

  void add_figure(Entity entity, EntityCurves shape, BlockDefinition& block) {
    Figure figure{entity, std::move(shape.curves), drawing_.ink(entity.front())};
    if (shape.transform != glm::dmat4{1}) {
      for (Curve& curve : figure.curves) curve = transformed(curve, shape.transform);
    }
    for (const Record& face : shape.faces) {
      const bool has_color = face.find(62) != nullptr || face.find(420) != nullptr;
      figure.face_inks.push_back(has_color ? drawing_.ink(face) : figure.ink);
    }
    if (!shape.doubt.empty()) drawing_.warn(entity.front(), shape.doubt);
    for (const std::string_view trait : undrawn_traits(entity)) ++block.skipped[std::string{trait}];
    block.add(std::move(figure));
  }

  void add_insert(const Record& entity, BlockDefinition& outer) {
    const BlockSource* source = drawing_.block(entity.text(2));
    if (source == nullptr) throw BadEntity{fmt::format("there is no block \"{}\"", drawing_.shown(entity.text(2)))};
    constexpr unsigned external_flag = 4;
    if (source->header.has_flag(external_flag)) {
      ++outer.skipped["external reference"];
      return;
    }
    const glm::dvec3 scale{entity.number(41, 1), entity.number(42, 1), entity.number(43, 1)};
    const glm::dvec2 spacing{entity.number(44), entity.number(45)};
    outer.add(Insert{.name = entity.text(2),
                     .block = &block_of(*source),
                     .placement = glm::rotate(glm::translate(from_extrusion(entity), position_of(entity)),
                                              glm::radians(entity.number(50)), {0, 0, 1}),
                     .scaling = glm::translate(glm::scale(glm::dmat4{1}, scale), -source->header.point(10)),
                     .spacing = spacing,
                     .copies = {spacing.x != 0 ? std::max(entity.integer(70), 1) : 1,
                                spacing.y != 0 ? std::max(entity.integer(71), 1) : 1},
                     .ink = drawing_.ink(entity)});
    if (drawing_.is_clipped(entity)) ++outer.skipped["clipping of an INSERT"];
  }

  const BlockDefinition& block_of(const BlockSource& source) {
    const auto [entry, is_new] = blocks_.try_emplace(&source);
    if (entry->second) return *entry->second;
    if (!is_new)
      throw BadEntity{fmt::format("the block \"{}\" contains itself", drawing_.shown(source.header.text(2)))};
    reading_.check_depth(++depth_);
    BlockDefinition block;
    for_each_entity(source.entities, [&](Entity entity) {
      add(entity, block);
      reading_.check_room(block.amount);
    });
    --depth_;
    return entry->second.emplace(std::move(block));
  }

  Drawing& drawing_;
  Reading& reading_;
  Placer placer_;
  /// Each is made when it is first inserted, and is empty meanwhile.
  std::map<const BlockSource*, std::optional<BlockDefinition>> blocks_;
  /// How many blocks are being made.
  std::size_t depth_ = 0;
};

}  // namespace

void read_curves(Drawing& drawing, Reading& reading, std::vector<Copy>* copies) {
  Reader{drawing, reading, copies}.read();
}

std::vector<std::string_view> undrawn_traits(Entity entity) {
  const std::string_view type = entity.front().type();
  std::vector<std::string_view> traits;
  if (type == "HATCH") traits.emplace_back("HATCH fill");
  if (has_nonzero(entity.front(), {39})) traits.emplace_back("thickness");
  const auto is_wide = [](const Record& record) { return has_nonzero(record, {40, 41, 43}); };
  if (type.ends_with("POLYLINE") && std::ranges::any_of(entity, is_wide)) traits.emplace_back("polyline width");
  return traits;
}

}  // namespace dxf

void read_dxf(std::string_view text_or_binary, Reading& reading) {
  dxf::Drawing drawing{text_or_binary, reading};
  dxf::read_curves(drawing, reading);
}

}  // namespace greville::io

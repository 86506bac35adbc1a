// A DXF drawing's model space: sections, layers and blocks, with every INSERT expanded.
#include <fmt/core.h>

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <map>

#include "io/dxf/colors.h"
#include "io/dxf/entities.h"
#include "io/dxf/tags.h"
#include "io/text.h"

namespace greville::io {
namespace dxf {
namespace {

struct Block {
  Record header;
  std::vector<Record> entities;
};

/// What an INSERT hands down to the entities of its block.
struct Context {
  glm::dmat4 transform{1};
  std::optional<Color> block_color;
  /// Stands in for layer 0.
  std::string_view layer = "0";
};

class Reader {
 public:
  Reader(std::string_view file, Reading& reading) : file_(file), reading_(reading), tags_(read_tags(file, reading)) {}

  void read() {
    sort_records();
    add_all(entities_, {});
  }

 private:
  void sort_records() {
    // A fragment without a SECTION is taken as entities.
    std::string_view section = "ENTITIES";
    Block* block = nullptr;
    for (const Record& record : Record{tags_}.split(0)) {
      const std::string_view type = record.type();
      if (type == "SECTION" || type == "ENDSEC") {
        section = type == "SECTION" ? record.text(2) : "";
        block = nullptr;
      } else if (section == "ENTITIES") {
        entities_.push_back(record);
      } else if (type == "LAYER") {
        layers_.insert_or_assign(lower_case(record.text(2)), record);
      } else if (type == "BLOCK") {
        block = &blocks_.insert_or_assign(lower_case(record.text(2)), Block{record, {}}).first->second;
      } else if (type == "ENDBLK") {
        block = nullptr;
      } else if (block != nullptr) {
        block->entities.push_back(record);
      }
    }
  }

  void add_all(std::span<const Record> records, const Context& context) {
    for (auto next = records.begin(); next != records.end();) {
      const Record& entity = *next++;
      const auto vertices = next;
      next = std::find_if(next, records.end(), [](const Record& record) { return record.type() != "VERTEX"; });
      if (entity.type() == "SEQEND") continue;
      reading_.count_entity();
      try {
        add(entity, {vertices, next}, context);
      } catch (const std::invalid_argument& error) {
        const Tag& first = entity.tags().front();
        if (reading_.wants_warning(first.position)) {
          reading_.warn(place_of(file_, first), fmt::format("{} left out: {}", printable(entity.type()), error.what()));
        }
      }
    }
  }

  void add(const Record& entity, std::span<const Record> vertices, const Context& context) {
    if (open_blocks_.empty() && entity.integer(67) == 1) return reading_.skip("in paper space");
    if (entity.type() == "INSERT") return insert(entity, context);
    const std::optional<Shape> shape = shape_of(entity, vertices);
    if (!shape) return reading_.skip(entity.type() == "POLYLINE" ? "POLYLINE mesh" : entity.type());
    const std::optional<Color> color = color_of(entity, context);
    for (const Curve& curve : shape->curves) reading_.add(curve, context.transform * shape->transform, color);
  }

  void insert(const Record& entity, const Context& outer) {
    const auto found = blocks_.find(lower_case(entity.text(2)));
    if (found == blocks_.end()) throw BadEntity{fmt::format("there is no block \"{}\"", printable(entity.text(2)))};
    const Block& block = found->second;
    if (std::find(open_blocks_.begin(), open_blocks_.end(), &block) != open_blocks_.end()) {
      throw BadEntity{fmt::format("the block \"{}\" contains itself", printable(entity.text(2)))};
    }
    constexpr unsigned external_flag = 4;
    if ((static_cast<unsigned>(block.header.integer(70)) & external_flag) != 0)
      return reading_.skip("external reference");

    const glm::dmat4 placed = glm::rotate(glm::translate(outer.transform * from_extrusion(entity), entity.point(10)),
                                          glm::radians(entity.number(50)), {0, 0, 1});
    const glm::dvec3 scale{entity.number(41, 1), entity.number(42, 1), entity.number(43, 1)};
    const glm::dmat4 scaled = glm::translate(glm::scale(glm::dmat4{1}, scale), -block.header.point(10));
    const glm::dvec3 spacing{entity.number(44), entity.number(45), 0};
    const int columns = spacing.x != 0 ? std::max(entity.integer(70), 1) : 1;
    const int rows = spacing.y != 0 ? std::max(entity.integer(71), 1) : 1;
    Context inner{.block_color = color_of(entity, outer), .layer = layer_of(entity, outer)};

    open_blocks_.push_back(&block);
    reading_.check_depth(open_blocks_.size());
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        reading_.count_entity();
        inner.transform = glm::translate(placed, spacing * glm::dvec3{column, row, 0}) * scaled;
        add_all(block.entities, inner);
      }
    }
    open_blocks_.pop_back();
  }

  [[nodiscard]] static std::string_view layer_of(const Record& entity, const Context& context) {
    const std::string_view layer = entity.text(8);
    return layer.empty() || layer == "0" ? context.layer : layer;
  }

  [[nodiscard]] std::optional<Color> color_of(const Record& entity, const Context& context) const {
    const int index = entity.integer(62, by_layer);
    if (entity.find(420) != nullptr || (index != by_block && index != by_layer)) return own_color(entity);
    if (index == by_block) return context.block_color;
    const auto layer = layers_.find(lower_case(layer_of(entity, context)));
    return layer != layers_.end() ? own_color(layer->second) : std::nullopt;
  }

  std::string_view file_;
  Reading& reading_;
  std::vector<Tag> tags_;
  std::vector<Record> entities_;
  std::map<std::string, Record> layers_;
  std::map<std::string, Block> blocks_;
  std::vector<const Block*> open_blocks_;
};

}  // namespace
}  // namespace dxf

void read_dxf(std::string_view text_or_binary, Reading& reading) {
  dxf::Reader{text_or_binary, reading}.read();
}

}  // namespace greville::io

// A drawing's blocks, each converted once, and their copies in the scene.
#pragma once

#include <memory>
#include <variant>

#include "io/dxf/drawing.h"

namespace greville::io::dxf {

/// An entity's curves, in its block's coordinates.
struct Figure {
  Entity entity;
  std::vector<Curve> curves;
  Ink ink;
  /// For each curve, or empty where the entity's own ink is that of all.
  std::vector<Ink> face_inks = {};
};

struct BlockDefinition;

struct Insert {
  std::string_view name;
  const BlockDefinition* block;
  /// Each copy is moved by its place in the array after `scaling` and before `placement`.
  glm::dmat4 placement;
  glm::dmat4 scaling;
  glm::dvec2 spacing;
  glm::ivec2 copies;
  Ink ink;
};

struct BlockDefinition {
  std::vector<std::variant<Figure, std::unique_ptr<Insert>>> items;
  /// With all that its inserts bring, so that too much is refused before any of it is made.
  Amount amount;
  std::size_t depth = 0;
  /// The kinds of its own entities, and of their traits, that are not drawn, and their numbers.
  std::map<std::string, std::size_t> skipped;

  void add(Figure figure);
  void add(const Insert& insert);
};

/// One copy of an entity in the scene.
struct Copy {
  Entity entity;
  /// What stands for it in model space or the layout: itself, or the outermost INSERT.
  Entity outermost;
  /// From its block's coordinates.
  glm::dmat4 transform;
  const Layer* layer;
  std::size_t first_curve;
  std::size_t curve_count;
};

/// Adds blocks' curves to the scene.
class Placer {
 public:
  /// `copies`, if given, hears where each curve came from.
  Placer(Drawing& drawing, Reading& reading, std::vector<Copy>* copies)
      : drawing_(drawing), layer_0_(drawing.layer("0")), reading_(reading), copies_(copies) {}

  /// The block is what `outermost` amounts to. Throws `InvalidSpline` where a copy is out of range.
  void place(const BlockDefinition& block, Entity outermost);

  [[nodiscard]] std::size_t curve_count() const { return curve_count_; }
  /// Of the entities that were drawn on a layer that is off or frozen.
  [[nodiscard]] std::size_t switched_off_count() const { return switched_off_count_; }

 private:
  /// What an INSERT hands down to the entities of its block.
  struct Context {
    Entity outermost;
    glm::dmat4 transform;
    Look look;
    const Layer* layer;
    bool frozen;
    const BlockDefinition* block = nullptr;
    std::optional<ObjectId> object = std::nullopt;
  };

  /// The object for what is on this layer there.
  [[nodiscard]] ObjectId object_for(const Layer& layer, const Context& context);
  void place_within(const BlockDefinition& block, const Context& context);
  void place_figure(const Figure& figure, const Context& context);

  const Drawing& drawing_;
  const Layer& layer_0_;
  /// Null unless the flat list is to be shared out among objects.
  ModelBuilder* builder_ = nullptr;
  /// By the copy of a block that they are in, if any, and their layer.
  std::map<std::pair<std::optional<ObjectId>, const Layer*>, ObjectId> objects_;
  Reading& reading_;
  std::vector<Copy>* copies_;
  std::size_t curve_count_ = 0;
  std::size_t switched_off_count_ = 0;
};

}  // namespace greville::io::dxf

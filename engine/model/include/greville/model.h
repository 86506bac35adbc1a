// Parts, and a tree of named objects that place them. docs/objects.md shows their use.
#pragma once

#include <greville/paint.h>

#include <functional>
#include <string>
#include <string_view>

namespace greville {

/// Splines that are stored, prepared and meshed once, however many objects place them.
struct Part {
  std::string name = {};
  Scene scene = {};
  /// One for each surface, or none if all are opaque.
  std::vector<float> opacities = {};
  /// Whether its surfaces enclose a volume, which a section then caps.
  bool is_solid = false;
};

struct Object {
  std::string name = {};
  std::optional<ObjectId> parent = std::nullopt;
  std::optional<PartId> part = std::nullopt;
  /// To its parent's coordinates. It is affine, and may mirror, shear and scale unevenly.
  glm::dmat4 transform{1};

  // Each of these acts on all below it too. Of colours and widths, the one nearest the root wins.
  std::optional<Color> color = std::nullopt;
  double opacity = 1;
  /// Of thin lines.
  std::optional<double> line_width_px = std::nullopt;
  bool visible = true;
  /// Hiding that object hides this one too.
  std::optional<ObjectId> layer = std::nullopt;

  /// Painted in order, and before its children.
  std::vector<Shape> shapes = {};
  std::optional<Masking> mask = std::nullopt;
  /// A template has no parent, and is drawn only through a mask or a pattern.
  bool is_template = false;
};

/// What a drawing says of its sheet.
struct Page {
  Box box;
  /// Whether it is made for white paper, and not for a dark screen.
  bool is_white = false;
};

/// A handle that is not of this model throws `std::out_of_range`, and any other bad value `std::invalid_argument`.
class Model {
 public:
  Model() = default;
  /// Its own splines are drawn where they are, by no object. They are the ones that a `Refiner` can edit.
  explicit Model(Part own) : own_(std::move(own)) {}

  // What they refer to must be there already. Children are drawn in the order in which they were added.
  PartId add_part(Part part);
  PathId add_path(Path path);
  ObjectId add_object(Object object);
  void add_shape(ObjectId object, Shape shape);
  /// Adds `root`, with all of another model below it. That one's own splines become a part.
  ObjectId add_model(const Model& other, Object root);
  /// With all below it. Their handles go on naming empty, hidden objects.
  void remove(ObjectId object);

  // None of these has anything refined or uploaded again that the view does not call for.
  void set_transform(ObjectId object, const glm::dmat4& transform);
  void set_color(ObjectId object, std::optional<Color> color);
  void set_opacity(ObjectId object, double opacity);
  void set_line_width(ObjectId object, std::optional<double> width_px);
  void set_visible(ObjectId object, bool visible);

  [[nodiscard]] const Part& own() const { return own_; }
  [[nodiscard]] const Part& part(PartId id) const { return *parts_.at(static_cast<std::size_t>(id)); }
  [[nodiscard]] const Path& path(PathId id) const { return paths_.at(static_cast<std::size_t>(id)); }
  [[nodiscard]] const Object& object(ObjectId id) const { return objects_.at(static_cast<std::size_t>(id)); }
  [[nodiscard]] std::size_t part_count() const { return parts_.size(); }
  [[nodiscard]] std::span<const Path> paths() const { return paths_; }
  /// By their handles, so each after its parent.
  [[nodiscard]] std::span<const Object> objects() const { return objects_; }
  /// Without a parent, those that have none, but for the templates.
  [[nodiscard]] std::span<const ObjectId> children(std::optional<ObjectId> parent = std::nullopt) const;
  /// The first with this name.
  [[nodiscard]] std::optional<ObjectId> find(std::string_view name) const;
  /// From the object's coordinates to the model's.
  [[nodiscard]] glm::dmat4 placement(ObjectId id) const;

  /// Around all that is visible. Where there are many turned copies, it is around their parts' own boxes.
  [[nodiscard]] Box bounds() const;
  /// Its own splines, and a copy of a part's for each visible object. Opacities are lost, and so is paint.
  [[nodiscard]] Scene flattened() const;
  /// Grows with each change.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

  /// Where the file says.
  std::optional<double> meters_per_unit;
  std::optional<Page> page;

 private:
  friend class Refiner;

  /// Of the model's own curves, in its paths.
  void renumber_curves(const std::function<std::uint32_t(std::uint32_t)>& number_of);
  Object& change(ObjectId id);
  void check(const Shape& shape) const;

  Part own_;
  /// Refiners keep their addresses, and copies of the model share them.
  std::vector<std::shared_ptr<const Part>> parts_;
  std::vector<Path> paths_;
  std::vector<Object> objects_;
  std::vector<std::vector<ObjectId>> children_;
  std::vector<ObjectId> roots_;
  std::uint64_t revision_ = 1;
};

}  // namespace greville

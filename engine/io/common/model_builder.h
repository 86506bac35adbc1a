// Gathers a file's objects, parts and paint in any order, and makes a model of them.
#pragma once

#include <greville/model.h>

#include <array>
#include <map>

namespace greville::io {

class ModelBuilder {
 public:
  /// Objects with equal keys, and curves of equal colours, have the same curves in their own coordinates.
  using Key = std::array<const void*, 3>;

  /// Its own parent counts, and not the current object.
  ObjectId add(Object object, std::optional<Key> key = std::nullopt);
  /// Adds it to the current object.
  ObjectId add_child(Object object);
  PartId add_part(Part part);
  [[nodiscard]] Object& object(ObjectId id) { return objects_[static_cast<std::size_t>(id)].object; }

  /// Of the flat scene's curves, or of `extras`.
  PathId add_path(Path path);
  /// Of one contour of curves that are only for painting.
  [[nodiscard]] Contour add_extras(std::vector<Curve> curves, bool closed);
  PathId add_extra_path(std::vector<Contour> contours) { return add_path({std::move(contours), extras_}); }
  /// Paints it over all that the current object has so far.
  void add_shape(Shape shape);
  [[nodiscard]] bool has_content() const { return shape_count_ > 0 || parts_.size() > (extras_ ? 1 : 0); }

  /// The current object is to have the last curve or surface of the flat scene.
  void own_curve() { curve_owners_.push_back(current); }
  void own_surface(float opacity) { surface_owners_.emplace_back(current, opacity); }

  /// If it is `painted`, the flat scene becomes the model's own. Otherwise its splines go to their objects' parts, and
  /// those without an object to one with this name. `refused` counts the shapes that are out of range.
  [[nodiscard]] Model finish(Scene flat, const std::string& name, bool painted, std::size_t& refused);

  std::optional<ObjectId> current;
  std::optional<double> meters_per_unit;
  std::optional<Page> page;

 private:
  struct Node {
    Object object;
    std::optional<Key> key;
    /// Its last child, and whether that only holds shapes that came after another.
    std::optional<ObjectId> last_child = std::nullopt;
    bool is_run = false;
  };

  void share_out(Scene flat, const std::string& name);

  std::vector<Node> objects_;
  std::optional<ObjectId> last_root_;
  std::vector<Part> parts_;
  std::optional<PartId> extras_;
  std::vector<Path> paths_;
  std::size_t shape_count_ = 0;
  std::vector<std::optional<ObjectId>> curve_owners_;
  std::vector<std::pair<std::optional<ObjectId>, float>> surface_owners_;
};

}  // namespace greville::io

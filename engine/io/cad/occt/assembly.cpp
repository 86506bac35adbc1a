// Walks a model's assemblies, and puts each body and free edge where it belongs.
#include <fmt/format.h>

#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Message_ProgressScope.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>

#include "io/cad/face.h"
#include "io/cad/occt/body.h"
#include "io/cad/occt/painter.h"
#include "io/cad/occt/sewing.h"

namespace greville::io::cad {
namespace {

/// A share of the size of all the loose faces together.
constexpr double sewing_tolerance = 1e-5;

struct Instance {
  TopoDS_Shape shape;
  Coat coat;
  /// In a model: the object that it lies in.
  std::optional<ObjectId> owner = std::nullopt;
};

int count_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  int count = 0;
  for (TopExp_Explorer part{shape, kind}; part.More(); part.Next()) ++count;
  return count;
}

/// Its colour or -1, and its opacity, which is -1 if it is hidden.
using PaintKey = std::pair<int, float>;

PaintKey key_of(const Appearance& paint) {
  return {paint.surface ? (paint.surface->red * 256 + paint.surface->green) * 256 + paint.surface->blue : -1,
          paint.hidden ? -1 : paint.opacity};
}

class Assembly {
 public:
  Assembly(const Model& model, Reading& reading) : model_(model), painter_(model), reading_(reading) {}

  void add_all(const Message_ProgressRange& progress) {
    path_ = {model_.shape};
    if (builder_ != nullptr) builder_->meters_per_unit = 0.001;
    collect(model_.shape, {}, std::nullopt);
    Message_ProgressScope steps{progress, nullptr, loose_faces_.size() > 1 ? 2.0 : 1.0};
    if (loose_faces_.size() > 1) sew_loose_faces(steps.Next());
    bodies_.insert(bodies_.end(), loose_faces_.begin(), loose_faces_.end());
    if (!convert_bodies(steps.Next())) return;
    double point_count = 0;
    for (const Instance& body : bodies_)
      point_count += static_cast<double>(converted_.at(body.shape.TShape().get()).point_count);
    if (builder_ == nullptr) reading_.check_room({.points = point_count});
    for (const Instance& body : bodies_) {
      if (body.owner) ++body_counts_[*body.owner];
    }
    for (const Instance& body : bodies_) add_body(body);
    for (const auto& [fault, count] : faults_) reading_.warn(fmt::format("{} {}", count, fault.first), fault.second);
  }

 private:
  /// `shape` is the last of `path_`, at its place in the model.
  void collect(const TopoDS_Shape& shape, const Coat& parents, std::optional<ObjectId> owner) {
    reading_.check_depth(path_.size() - 1);
    reading_.count_entities();
    const Coat coat = painter_.coat_of(path_, parents);
    const TopAbs_ShapeEnum kind = shape.ShapeType();
    const bool is_body = kind == TopAbs_SOLID || (kind == TopAbs_SHELL && shape.NbChildren() > 1);
    if (kind == TopAbs_VERTEX) return reading_.skip("point");
    if (coat.paint.hidden && (is_body || kind == TopAbs_FACE || kind == TopAbs_WIRE || kind == TopAbs_EDGE)) {
      return reading_.skip(is_body ? "hidden body" : kind == TopAbs_FACE ? hidden_face : "hidden curve");
    }
    if (builder_ != nullptr) builder_->current = owner = object_for(shape, owner);
    if (kind == TopAbs_EDGE && owner) body_counts_[*owner] += 2;
    if (kind == TopAbs_EDGE) return add_free_edge(shape, coat.paint);
    if (kind == TopAbs_FACE) return loose_faces_.push_back({shape, coat, owner});
    if (is_body) return bodies_.push_back({shape, coat, owner});
    for (TopoDS_Iterator placed{shape}, held{shape, false, false}; placed.More(); placed.Next(), held.Next()) {
      path_.push_back(held.Value());
      collect(placed.Value(), coat, owner);
      path_.pop_back();
    }
  }

  /// A new one if the last of `path_` has a name.
  std::optional<ObjectId> object_for(const TopoDS_Shape& shape, std::optional<ObjectId> parent) {
    const std::string* copy = model_.copy_names.Seek(path_.back());
    const auto own = model_.names.find(shape.TShape().get());
    if (copy == nullptr && own == model_.names.end()) return parent;
    const std::string name = copy != nullptr && (!copy->empty() || own == model_.names.end()) ? *copy : own->second;
    const ObjectId id = builder_->add(
        {.name = name, .parent = parent, .transform = matrix_of(location_of(parent).Inverted() * shape.Location())});
    if (parent) body_counts_[*parent] += 2;
    locations_[id] = shape.Location();
    product_names_[id] = own != model_.names.end() ? own->second : name;
    return id;
  }

  [[nodiscard]] TopLoc_Location location_of(std::optional<ObjectId> id) const {
    return id ? locations_.at(*id) : TopLoc_Location{};
  }

  void add_free_edge(const TopoDS_Shape& edge, const Appearance& paint) {
    constexpr const char* what = "of its curves cannot be converted";
    try {
      OCC_CATCH_SIGNALS
      reading_.add(curve_of_edge(edge, 1e-8 * size_of(edge)), paint.curve);
      if (paint.dashed) reading_.ignore("curve's dashes");
    } catch (const std::invalid_argument& error) {
      ++faults_[{what, error.what()}];
    } catch (const Standard_Failure&) {
      ++faults_[{what, "the geometry is damaged"}];
    }
  }

  /// Most IGES files, and some STEP files, do not say which faces meet. They stay loose if sewing would lose one.
  void sew_loose_faces(const Message_ProgressRange& progress) {
    TopoDS_Compound all;
    BRep_Builder{}.MakeCompound(all);
    for (const Instance& face : loose_faces_) BRep_Builder{}.Add(all, face.shape);
    try {
      OCC_CATCH_SIGNALS
      Sewing sewing{sewing_tolerance * size_of(all)};
      for (const Instance& face : loose_faces_) sewing.Add(face.shape);
      sewing.Perform(progress);
      const TopoDS_Shape& sewn = sewing.SewedShape();
      if (sewn.IsNull() || count_of(sewn, TopAbs_FACE) != static_cast<int>(loose_faces_.size())) return;
      for (const Instance& face : loose_faces_) sewn_.Bind(sewing.Modified(face.shape), {face.coat.paint, face.owner});
      std::vector<Instance> made;
      for (TopExp_Explorer shell{sewn, TopAbs_SHELL}; shell.More(); shell.Next()) {
        made.push_back({facing_out(shell.Current()), {}, owner_of_sewn(shell.Current())});
      }
      for (TopExp_Explorer face{sewn, TopAbs_FACE, TopAbs_SHELL}; face.More(); face.Next()) {
        made.push_back({face.Current(), {}, owner_of_sewn(face.Current())});
      }
      loose_faces_ = std::move(made);
    } catch (const Standard_Failure&) {
      reading_.warn("its loose faces cannot be joined", "the geometry is damaged");
    }
  }

  /// That of its first face.
  [[nodiscard]] std::optional<ObjectId> owner_of_sewn(const TopoDS_Shape& shape) const {
    const auto* first = sewn_.Seek(TopExp_Explorer{shape, TopAbs_FACE}.Current());
    return first != nullptr ? first->second : std::nullopt;
  }

  static TopoDS_Shape facing_out(const TopoDS_Shape& shell) {
    if (!BRep_Tool::IsClosed(shell)) return shell;
    GProp_GProps volume;
    BRepGProp::VolumeProperties(shell, volume);
    return volume.Mass() < 0 ? shell.Reversed() : shell;
  }

  /// Each once, however many copies it has. Returns false if that was cancelled.
  bool convert_bodies(const Message_ProgressRange& progress) {
    std::vector<TopoDS_Shape> originals;
    double face_count = 0;
    for (const Instance& body : bodies_) {
      if (!converted_.try_emplace(body.shape.TShape().get()).second) continue;
      originals.push_back(body.shape.Located({}).Oriented(TopAbs_FORWARD));
      face_count += count_of(body.shape, TopAbs_FACE);
    }
    Message_ProgressScope faces{progress, nullptr, face_count};
    for (const TopoDS_Shape& shape : originals) {
      if (!faces.More()) return false;
      converted_[shape.TShape().get()] = body_of(shape, faces.Next(count_of(shape, TopAbs_FACE)));
    }
    return faces.More();
  }

  void place_part(const Instance& instance, const Body& body) {
    const TopoDS_Shape& shape = instance.shape;
    std::vector<Appearance> paints;
    std::vector<PaintKey> keys;
    keys.reserve(body.faces.size());
    for (const BodyFace& face : body.faces) keys.push_back(key_of(paints.emplace_back(paint_of(face, instance))));
    if (keys.empty()) return;
    // Where all faces are alike, the paint is the object's, and copies in other colours share the part.
    const bool is_plain = !paints[0].hidden && std::ranges::count(keys, keys[0]) == std::ssize(keys);
    const bool inverted = shape.Orientation() == TopAbs_REVERSED;
    const std::string name = instance.owner ? product_names_.at(*instance.owner) : "body";
    const auto [entry, is_new] =
        parts_.try_emplace({shape.TShape().get(), inverted, is_plain ? std::vector<PaintKey>{} : keys});
    if (is_new) {
      reading_.count_points(body.point_count);
      Part part{.name = name,
                .is_solid = body.faults.empty() && (shape.ShapeType() == TopAbs_SOLID ||
                                                    (shape.ShapeType() == TopAbs_SHELL && BRep_Tool::IsClosed(shape)))};
      for (std::size_t i = 0; i < paints.size(); ++i) {
        if (paints[i].hidden) {
          reading_.skip(hidden_face);
          part.is_solid = false;
          continue;
        }
        part.scene.surfaces.push_back(
            {placed_face(body.faces[i].surface, glm::dmat4{1}, body.faces[i].reversed != inverted, 0),
             is_plain ? std::nullopt : paints[i].surface});
        if (!is_plain) part.opacities.push_back(paints[i].opacity);
      }
      entry->second = builder_->add_part(std::move(part));
    }
    const glm::dmat4 within = matrix_of(location_of(instance.owner).Inverted() * shape.Location());
    const bool is_all = instance.owner && within == glm::dmat4{1} && body_counts_[*instance.owner] == 1;
    Object& object = builder_->object(
        is_all ? *instance.owner : builder_->add({.name = name, .parent = instance.owner, .transform = within}));
    object.part = entry->second;
    if (is_plain) std::tie(object.color, object.opacity) = std::pair{paints[0].surface, paints[0].opacity};
  }

  void add_body(const Instance& instance) {
    const TopoDS_Shape& shape = instance.shape;
    const Body& body = converted_.at(shape.TShape().get());
    for (const std::string& cause : body.faults) ++faults_[{face_fault, cause}];
    if (builder_ != nullptr && shape.ShapeType() != TopAbs_FACE) return place_part(instance, body);
    if (builder_ != nullptr) builder_->current = instance.owner;
    const bool inverted = (shape.Orientation() == TopAbs_REVERSED) != shape.Location().Transformation().IsNegative();
    const glm::dmat4 placement = matrix_of(shape.Location());
    for (const BodyFace& face : body.faces) {
      const Appearance paint = paint_of(face, instance);
      if (paint.hidden) {
        reading_.skip(hidden_face);
        continue;
      }
      try {
        reading_.add(placed_face(face.surface, placement, face.reversed != inverted, edge_count_), paint.surface,
                     paint.opacity);
        if (paint.opacity < 1 && builder_ == nullptr) reading_.ignore("face's transparency");
      } catch (const std::invalid_argument& error) {
        ++faults_[{face_fault, error.what()}];
      }
    }
    edge_count_ += body.edge_count;
  }

  [[nodiscard]] Appearance paint_of(const BodyFace& face, const Instance& body) const {
    if (const auto* sewn = sewn_.IsEmpty() ? nullptr : sewn_.Seek(face.face.Moved(body.shape.Location(), false)))
      return sewn->first;
    if (face.shell.IsNull()) return body.coat.paint;
    const bool in_solid = body.shape.ShapeType() == TopAbs_SOLID;
    return painter_.paint_of(face.face, body.coat,
                             in_solid ? painter_.paint_of(face.shell, body.coat, body.coat.paint) : body.coat.paint);
  }

  static constexpr const char* hidden_face = "hidden face";
  static constexpr const char* face_fault = "of its faces cannot be converted";

  const Model& model_;
  Painter painter_;
  Reading& reading_;
  /// From the root, each shape as its parent holds it.
  std::vector<TopoDS_Shape> path_;
  std::vector<Instance> bodies_;
  std::vector<Instance> loose_faces_;
  /// Sewing makes new faces, and takes them out of their assemblies.
  NCollection_DataMap<TopoDS_Shape, std::pair<Appearance, std::optional<ObjectId>>, TopTools_ShapeMapHasher> sewn_;
  ModelBuilder* builder_ = reading_.builder();
  std::map<ObjectId, TopLoc_Location> locations_;
  std::map<ObjectId, std::string> product_names_;
  /// How many bodies, objects and curves lie in each, as an object's paint would go on them all.
  std::map<ObjectId, int> body_counts_;
  /// By the body, whether it is turned inside out, and the paint of its faces.
  std::map<std::tuple<const TopoDS_TShape*, bool, std::vector<PaintKey>>, PartId> parts_;
  std::unordered_map<const TopoDS_TShape*, Body> converted_;
  std::uint32_t edge_count_ = 0;
  /// How often each thing has failed for each cause.
  std::map<std::pair<std::string, std::string>, std::size_t> faults_;
};

}  // namespace

void add_shapes(const Model& model, Reading& reading, const Message_ProgressRange& progress) {
  if (!model.shape.IsNull()) Assembly{model, reading}.add_all(progress);
}

}  // namespace greville::io::cad

// Walks a model's assemblies, and puts each body and free edge where it belongs.
#include <fmt/core.h>

#include <BRepBuilderAPI_Sewing.hxx>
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

namespace greville::io::cad {
namespace {

/// A share of the size of all the loose faces together.
constexpr double sewing_tolerance = 1e-5;

struct Instance {
  TopoDS_Shape shape;
  Coat coat;
};

int count_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  int count = 0;
  for (TopExp_Explorer part{shape, kind}; part.More(); part.Next()) ++count;
  return count;
}

class Assembly {
 public:
  Assembly(const Model& model, Reading& reading) : model_(model), painter_(model), reading_(reading) {}

  void add_all(const Message_ProgressRange& progress) {
    path_ = {model_.shape};
    collect(model_.shape, {});
    Message_ProgressScope steps{progress, nullptr, loose_faces_.size() > 1 ? 2.0 : 1.0};
    if (loose_faces_.size() > 1) sew_loose_faces(steps.Next());
    bodies_.insert(bodies_.end(), loose_faces_.begin(), loose_faces_.end());
    if (!convert_bodies(steps.Next())) return;
    double point_count = 0;
    for (const Instance& body : bodies_)
      point_count += static_cast<double>(converted_.at(body.shape.TShape().get()).point_count);
    reading_.check_room({.points = point_count});
    for (const Instance& body : bodies_) add_body(body);
    for (const auto& [fault, count] : faults_) reading_.warn(fmt::format("{} {}", count, fault.first), fault.second);
  }

 private:
  /// `shape` is the last of `path_`, at its place in the model.
  void collect(const TopoDS_Shape& shape, const Coat& parents) {
    reading_.check_depth(path_.size() - 1);
    reading_.count_entities();
    const Coat coat = painter_.coat_of(path_, parents);
    const TopAbs_ShapeEnum kind = shape.ShapeType();
    const bool is_body = kind == TopAbs_SOLID || (kind == TopAbs_SHELL && shape.NbChildren() > 1);
    if (kind == TopAbs_VERTEX) return reading_.skip("point");
    if (coat.paint.hidden && (is_body || kind == TopAbs_FACE || kind == TopAbs_WIRE || kind == TopAbs_EDGE)) {
      return reading_.skip(is_body ? "hidden body" : kind == TopAbs_FACE ? hidden_face : "hidden curve");
    }
    if (kind == TopAbs_EDGE) return add_free_edge(shape, coat.paint);
    if (kind == TopAbs_FACE) return loose_faces_.push_back({shape, coat});
    if (is_body) return bodies_.push_back({shape, coat});
    for (TopoDS_Iterator placed{shape}, held{shape, false, false}; placed.More(); placed.Next(), held.Next()) {
      path_.push_back(held.Value());
      collect(placed.Value(), coat);
      path_.pop_back();
    }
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
      BRepBuilderAPI_Sewing sewing{sewing_tolerance * size_of(all)};
      for (const Instance& face : loose_faces_) sewing.Add(face.shape);
      sewing.Perform(progress);
      const TopoDS_Shape& sewn = sewing.SewedShape();
      if (sewn.IsNull() || count_of(sewn, TopAbs_FACE) != static_cast<int>(loose_faces_.size())) return;
      for (const Instance& face : loose_faces_) sewn_paints_.Bind(sewing.Modified(face.shape), face.coat.paint);
      std::vector<Instance> made;
      for (TopExp_Explorer shell{sewn, TopAbs_SHELL}; shell.More(); shell.Next()) {
        made.push_back({facing_out(shell.Current()), {}});
      }
      for (TopExp_Explorer face{sewn, TopAbs_FACE, TopAbs_SHELL}; face.More(); face.Next()) {
        made.push_back({face.Current(), {}});
      }
      loose_faces_ = std::move(made);
    } catch (const Standard_Failure&) {
      reading_.warn("its loose faces cannot be joined", "the geometry is damaged");
    }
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

  void add_body(const Instance& instance) {
    const TopoDS_Shape& shape = instance.shape;
    const Body& body = converted_.at(shape.TShape().get());
    const bool inverted = (shape.Orientation() == TopAbs_REVERSED) != shape.Location().Transformation().IsNegative();
    const glm::dmat4 placement = matrix_of(shape.Location());
    for (const BodyFace& face : body.faces) {
      const Appearance paint = paint_of(face, instance);
      if (paint.hidden) {
        reading_.skip(hidden_face);
        continue;
      }
      try {
        reading_.add(placed_face(face.surface, placement, face.reversed != inverted, edge_count_), paint.surface);
        if (paint.transparent) reading_.ignore("face's transparency");
      } catch (const std::invalid_argument& error) {
        ++faults_[{face_fault, error.what()}];
      }
    }
    for (const std::string& cause : body.faults) ++faults_[{face_fault, cause}];
    edge_count_ += body.edge_count;
  }

  [[nodiscard]] Appearance paint_of(const BodyFace& face, const Instance& body) const {
    if (const Appearance* sewn = sewn_paints_.Seek(face.face.Moved(body.shape.Location(), false))) return *sewn;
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
  NCollection_DataMap<TopoDS_Shape, Appearance, TopTools_ShapeMapHasher> sewn_paints_;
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

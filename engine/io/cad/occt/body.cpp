#include "io/cad/occt/body.h"

#include <BRepBndLib.hxx>
#include <BRepLib.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Geom2d_Curve.hxx>
#include <Message_ProgressScope.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Wire.hxx>

#include "io/cad/face.h"
#include "io/cad/occt/geometry.h"
#include "refine/common/workers.h"

namespace greville::io::cad {
namespace {

/// A share of a body's size. A quarter of a pixel, zoomed in a thousand times, is a hundred times as much.
constexpr double edge_tolerance = 1e-9;

bool bounds_face(const TopoDS_Shape& part) {
  return part.Orientation() == TopAbs_FORWARD || part.Orientation() == TopAbs_REVERSED;
}

std::vector<TopoDS_Edge> edges_in_order(const TopoDS_Wire& wire, const TopoDS_Face& face) {
  std::vector<TopoDS_Edge> stored;
  for (TopoDS_Iterator edge{wire}; edge.More(); edge.Next()) {
    if (bounds_face(edge.Value())) stored.push_back(TopoDS::Edge(edge.Value()));
  }
  if (stored.empty()) return stored;
  std::vector<TopoDS_Edge> followed;
  for (BRepTools_WireExplorer edge{wire, face}; edge.More(); edge.Next()) {
    if (bounds_face(edge.Current())) followed.push_back(edge.Current());
  }
  // The explorer gives up at a gap.
  if (wire.Orientation() == TopAbs_REVERSED) std::reverse(stored.begin(), stored.end());
  return followed.size() == stored.size() ? followed : stored;
}

Sketch sketch_of(const TopoDS_Edge& edge, const TopoDS_Face& face) {
  Interval range;
  const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(edge, face, range.start, range.end);
  if (curve.IsNull()) throw BadEntity{"an edge does not lie on its surface"};
  return [curve, range](double share) {
    const gp_Pnt2d point = curve->Value(std::lerp(range.start, range.end, share));
    return glm::dvec2{point.X(), point.Y()};
  };
}

std::size_t point_count_of(const Surface& surface) {
  std::size_t count = surface.points().size();
  for (const TrimLoop& loop : surface.loops()) {
    for (const TrimCurve& trim : loop.curves) count += trim.curve.points().size();
  }
  return count;
}

class BodyMaker {
 public:
  explicit BodyMaker(const TopoDS_Shape& shape) : tolerance_(edge_tolerance * size_of(shape)) {
    for (TopExp_Explorer edge{shape, TopAbs_EDGE}; edge.More(); edge.Next()) {
      const std::size_t index = edges_.Add(edge.Current());
      use_counts_.resize(std::max(use_counts_.size(), index));
      ++use_counts_[index - 1];
    }
    body_.edge_count = edges_.Extent();
    workers_.resize(0);
  }

  void add(const TopoDS_Shape& shape, const TopoDS_Shape& parent, Message_ProgressScope& progress) {
    if (shape.ShapeType() < TopAbs_FACE) {
      for (TopoDS_Iterator part{shape}; part.More() && progress.More(); part.Next()) add(part.Value(), shape, progress);
    }
    if (shape.ShapeType() != TopAbs_FACE) return;
    Pending& face = pending_.emplace_back(Pending{shape, parent});
    guarded(face, [&] { gather(TopoDS::Face(shape.Oriented(TopAbs_FORWARD)), face); });
    if (pending_.size() == faces_at_a_time) trim_pending();
    progress.Next();
  }

  Body finish() {
    trim_pending();
    return std::move(body_);
  }

 private:
  /// Open CASCADE's part of a face is done one at a time, as it changes edges. The rest is done on all cores.
  struct Pending {
    TopoDS_Shape face;
    TopoDS_Shape shell;
    std::optional<Surface> surface = std::nullopt;
    std::vector<Wire> wires = {};
    std::uint32_t first_edge = 0;
    std::string fault = {};
  };

  static constexpr std::size_t faces_at_a_time = 128;

  static void guarded(Pending& face, const std::function<void()>& work) {
    try {
      OCC_CATCH_SIGNALS
      work();
    } catch (const std::invalid_argument& error) {
      face.fault = error.what();
    } catch (const Standard_Failure&) {
      face.fault = "the geometry is damaged";
    }
  }

  void trim_pending() {
    workers_.run(pending_.size(), [&](std::size_t index, int /*worker*/) {
      Pending& face = pending_[index];
      if (face.surface)
        guarded(face, [&] { face.surface = trimmed_face(*face.surface, face.wires, tolerance_, face.first_edge); });
    });
    for (Pending& face : pending_) {
      if (!face.fault.empty() || !face.surface) {
        body_.faults.push_back(face.fault);
        continue;
      }
      body_.point_count += point_count_of(*face.surface);
      const bool reversed =
          (face.face.Orientation() == TopAbs_REVERSED) != face.face.Location().Transformation().IsNegative();
      body_.faces.push_back({std::move(*face.surface), reversed, face.face, face.shell});
    }
    pending_.clear();
  }

  [[nodiscard]] EdgeUse use_of(const TopoDS_Edge& edge, const TopoDS_Face& face) const {
    EdgeUse use{std::nullopt, sketch_of(edge, face), edge.Orientation() == TopAbs_REVERSED};
    if (BRep_Tool::Degenerated(edge)) return use;
    use.curve = curve_of_edge(edge, tolerance_);
    if (const int index = edges_.FindIndex(edge) - 1; use_counts_[index] > 1) use.number = index;
    return use;
  }

  void gather(const TopoDS_Face& face, Pending& pending) {
    TopLoc_Location location;
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face, location);
    if (surface.IsNull()) throw BadEntity{"the surface is missing"};
    std::vector<Wire>& wires = pending.wires;
    Box box;
    for (TopExp_Explorer wire{face, TopAbs_WIRE}; wire.More(); wire.Next()) {
      Wire uses;
      for (const TopoDS_Edge& edge : edges_in_order(TopoDS::Wire(wire.Current()), face)) {
        uses.push_back(use_of(edge, face));
        for (int i = 0; i <= 32; ++i) box.include({uses.back().sketch(i / 32.0), 0});
      }
      if (!uses.empty()) wires.push_back(std::move(uses));
    }
    if (wires.empty()) surface->Bounds(box.low.x, box.high.x, box.low.y, box.high.y);
    join_seams(wires, 1e4 * tolerance_, body_.edge_count);
    const Surface whole = spline_of(surface, {box.low.x, box.high.x}, {box.low.y, box.high.y}, 10 * tolerance_);
    pending.surface = placed_face(whole, matrix_of(location), false, 0);
    // Each edge that is a point may need a number.
    pending.first_edge = body_.edge_count;
    for (const Wire& wire : wires)
      body_.edge_count += std::ranges::count_if(wire, [](const EdgeUse& use) { return !use.number; });
  }

  double tolerance_;
  TopTools_IndexedMapOfShape edges_;
  std::vector<int> use_counts_;
  Workers workers_;
  std::vector<Pending> pending_;
  Body body_;
};

}  // namespace

glm::dmat4 matrix_of(const TopLoc_Location& location) {
  glm::dmat4 matrix{1};
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 4; ++column)
      matrix[column][row] = location.Transformation().Value(row + 1, column + 1);
  }
  return matrix;
}

double size_of(const TopoDS_Shape& shape) {
  // The edges alone bound most faces well enough, and the surfaces' own boxes can be far too large.
  Bnd_Box box;
  for (TopExp_Explorer edge{shape, TopAbs_EDGE}; edge.More(); edge.Next()) BRepBndLib::Add(edge.Current(), box, false);
  return box.IsVoid() || box.IsOpen() ? 1 : std::sqrt(box.SquareExtent());
}

Body body_of(const TopoDS_Shape& shape, const Message_ProgressRange& progress) {
  int face_count = 0;
  for (TopExp_Explorer face{shape, TopAbs_FACE}; face.More(); face.Next()) ++face_count;
  Message_ProgressScope scope{progress, nullptr, static_cast<double>(face_count)};
  BodyMaker maker{shape};
  maker.add(shape, {}, scope);
  return maker.finish();
}

Curve curve_of_edge(const TopoDS_Shape& edge, double tolerance) {
  BRepLib::BuildCurve3d(TopoDS::Edge(edge), tolerance);
  TopLoc_Location location;
  Interval range;
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(edge), location, range.start, range.end);
  if (curve.IsNull()) throw BadEntity{"an edge has no curve"};
  Curve spline = spline_of(curve, range, tolerance);
  std::vector<glm::dvec3> points = spline.points();
  const glm::dmat4 placement = matrix_of(location);
  for (glm::dvec3& point : points) point = placement * glm::dvec4{point, 1};
  spline.move_points(points);
  return spline;
}

}  // namespace greville::io::cad

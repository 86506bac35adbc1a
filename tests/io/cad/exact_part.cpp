#include "io/cad/exact_part.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <IGESControl_Reader.hxx>
#include <Message.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <cmath>
#include <deque>
#include <vector>

namespace greville::test {
namespace {

template <class Reader>
TopoDS_Shape shape_in(const std::filesystem::path& path) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  Reader reader;
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone) throw std::runtime_error{"cannot read " + path.string()};
  reader.TransferRoots();
  return reader.OneShape();
}

class ExactEdge {
 public:
  explicit ExactEdge(const BRepAdaptor_Curve& curve) : curve_(curve) {
    for (int i = 0; i <= steps; ++i) points_.push_back(at(i));
    for (int i = 0; i < steps; ++i) spacing_ = std::max(spacing_, points_[i].Distance(points_[i + 1]));
  }

  /// A ternary search about each sample that is nearer than its neighbours.
  [[nodiscard]] double distance(const gp_Pnt& point, double reach) const {
    for (int i = 0; i <= steps; ++i) {
      const double own = point.Distance(points_[i]);
      int before = std::max(i - 1, 0);
      int after = std::min(i + 1, steps);
      if (own > reach + spacing_ || own > point.Distance(points_[before]) || own > point.Distance(points_[after]))
        continue;
      double low = before;
      double high = after;
      while (high - low > 1e-9) {
        const double third = (high - low) / 3;
        point.Distance(at(low + third)) < point.Distance(at(high - third)) ? high -= third : low += third;
      }
      reach = std::min(reach, point.Distance(at(low)));
    }
    return reach;
  }

 private:
  static constexpr int steps = 64;

  [[nodiscard]] gp_Pnt at(double step) const {
    return curve_.Value(std::lerp(curve_.FirstParameter(), curve_.LastParameter(), step / steps));
  }

  BRepAdaptor_Curve curve_;
  std::vector<gp_Pnt> points_;
  double spacing_ = 0;
};

class ExactFace {
 public:
  explicit ExactFace(const TopoDS_Face& face) : surface_(face), classifier_(face, 1e-9) {
    BRepBndLib::Add(face, box_, false);
    for (TopExp_Explorer edge{face, TopAbs_EDGE}; edge.More(); edge.Next()) {
      edges_.emplace_back(BRepAdaptor_Curve{TopoDS::Edge(edge.Current()), face});
      edges_.emplace_back(BRepAdaptor_Curve{TopoDS::Edge(edge.Current())});
    }
    constexpr int steps = 20;
    for (int i = 0; i < steps; ++i) {
      for (int j = 0; j < steps; ++j) {
        const gp_Pnt2d uv{std::lerp(surface_.FirstUParameter(), surface_.LastUParameter(), (i + 0.5) / steps),
                          std::lerp(surface_.FirstVParameter(), surface_.LastVParameter(), (j + 0.5) / steps)};
        grid_.emplace_back(uv, surface_.Value(uv.X(), uv.Y()));
      }
    }
  }

  [[nodiscard]] bool is_near(const gp_Pnt& point, double reach) const {
    Bnd_Box box = box_;
    box.SetGap(box.GetGap() + reach);
    return !box.IsOut(point);
  }

  [[nodiscard]] double edge_distance(const gp_Pnt& point, double reach) const {
    for (const ExactEdge& edge : edges_) reach = edge.distance(point, reach);
    return reach;
  }

  [[nodiscard]] double inner_distance(const gp_Pnt& point, double reach, std::size_t start_count) const {
    std::vector<Sample> starts(std::min(start_count, grid_.size()));
    std::partial_sort_copy(grid_.begin(), grid_.end(), starts.begin(), starts.end(),
                           [&](const Sample& a, const Sample& b) {
                             return point.SquareDistance(a.second) < point.SquareDistance(b.second);
                           });
    for (const Sample& start : starts) {
      const auto [uv, foot] = projected(point, start.first);
      if (point.Distance(foot) < 0.999 * reach && classifier_.Perform(uv) != TopAbs_OUT) reach = point.Distance(foot);
    }
    return reach;
  }

 private:
  using Sample = std::pair<gp_Pnt2d, gp_Pnt>;

  /// By Gauss-Newton steps.
  [[nodiscard]] Sample projected(const gp_Pnt& point, gp_Pnt2d uv) const {
    gp_Pnt foot;
    gp_Vec a;
    gp_Vec b;
    for (int round = 0;; ++round) {
      surface_.D1(uv.X(), uv.Y(), foot, a, b);
      const gp_Vec miss{foot, point};
      const gp_Vec across = a ^ b;
      if (round == 20 || across.SquareMagnitude() == 0) return {uv, foot};
      const double du = (miss ^ b) * across / across.SquareMagnitude();
      const double dv = (a ^ miss) * across / across.SquareMagnitude();
      if ((du * a + dv * b).Magnitude() < 1e-3 * miss.Magnitude()) return {uv, foot};
      uv = {std::clamp(uv.X() + du, surface_.FirstUParameter(), surface_.LastUParameter()),
            std::clamp(uv.Y() + dv, surface_.FirstVParameter(), surface_.LastVParameter())};
    }
  }

  BRepAdaptor_Surface surface_;
  BRepTopAdaptor_FClass2d classifier_;
  Bnd_Box box_;
  std::deque<ExactEdge> edges_;
  std::vector<Sample> grid_;
};

}  // namespace

std::filesystem::path sample_part(std::string_view name) {
  return std::filesystem::path{"/usr/share/opencascade/data"} / (name.ends_with("step") ? "step" : "iges") / name;
}

struct ExactPart::State {
  TopoDS_Shape shape;
  std::deque<ExactFace> faces = {};
};

ExactPart::ExactPart(const std::filesystem::path& path) : state_(std::make_unique<State>()) {
  const bool is_step = std::tolower(path.string().back()) == 'p';
  state_->shape = is_step ? shape_in<STEPControl_Reader>(path) : shape_in<IGESControl_Reader>(path);
  for (TopExp_Explorer face{state_->shape, TopAbs_FACE}; face.More(); face.Next()) {
    state_->faces.emplace_back(TopoDS::Face(face.Current()));
  }
}

ExactPart::~ExactPart() = default;

std::size_t ExactPart::face_count() const {
  return state_->faces.size();
}

double ExactPart::area() const {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(state_->shape, properties);
  return properties.Mass();
}

double ExactPart::diagonal() const {
  Bnd_Box box;
  BRepBndLib::AddOptimal(state_->shape, box, false);
  return std::sqrt(box.SquareExtent());
}

double ExactPart::face_distance(const glm::dvec3& point, double reach) const {
  const gp_Pnt at{point.x, point.y, point.z};
  double least = edge_distance(point, reach);
  // On a thread, the nearest samples can all be on other turns.
  for (const std::size_t start_count : {4, 400}) {
    for (const ExactFace& face : state_->faces) {
      if (face.is_near(at, least)) least = face.inner_distance(at, least, start_count);
    }
    if (least < reach / 8) break;
  }
  return least;
}

double ExactPart::edge_distance(const glm::dvec3& point, double reach) const {
  const gp_Pnt at{point.x, point.y, point.z};
  for (const ExactFace& face : state_->faces) {
    if (face.is_near(at, reach)) reach = face.edge_distance(at, reach);
  }
  return reach;
}

std::size_t ExactPart::mesh(double deflection) {
  BRepTools::Clean(state_->shape);
  // So loose an angle leaves it to the deflection.
  const BRepMesh_IncrementalMesh mesher{state_->shape, deflection, false, 1.5, false};
  std::size_t count = 0;
  for (TopExp_Explorer face{state_->shape, TopAbs_FACE}; face.More(); face.Next()) {
    TopLoc_Location location;
    if (const auto& mesh = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location))
      count += mesh->NbTriangles();
  }
  return count;
}

}  // namespace greville::test

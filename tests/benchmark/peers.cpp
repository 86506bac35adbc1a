#include "benchmark/peers.h"

#include <GL/glu.h>
#include <agg_curves.h>

#include <GCPnts_TangentialDeflection.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <algorithm>
#include <array>
#include <glm/ext/vector_double2.hpp>
#include <memory>

#include "spline/knots.h"
#include "spline/piece.h"

namespace greville::benchmark {
namespace {

bool any_curve(const Scene& scene, bool (*is)(const Curve&)) {
  return std::any_of(scene.curves.begin(), scene.curves.end(), [&](const SceneCurve& item) { return is(item.curve); });
}

struct GluCurve {
  int order;
  bool rational;
  std::vector<float> knots;
  std::vector<float> coordinates;
  std::vector<glm::vec2>* line = nullptr;
};

void take_glu_vertex(const GLfloat* vertex, void* data) {
  const auto& curve = *static_cast<GluCurve*>(data);
  curve.line->push_back(glm::vec2{vertex[0], vertex[1]} / (curve.rational ? vertex[3] : 1));
}

std::shared_ptr<GLUnurbs> make_glu(double tolerance) {
  std::shared_ptr<GLUnurbs> glu{gluNewNurbsRenderer(), gluDeleteNurbsRenderer};
  gluNurbsProperty(glu.get(), GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
  gluNurbsProperty(glu.get(), GLU_SAMPLING_METHOD, GLU_PARAMETRIC_ERROR);
  gluNurbsProperty(glu.get(), GLU_SAMPLING_TOLERANCE, static_cast<float>(tolerance));
  gluNurbsProperty(glu.get(), GLU_AUTO_LOAD_MATRIX, GL_FALSE);
  std::array<float, 16> identity{};
  for (std::size_t i = 0; i < identity.size(); i += 5) identity[i] = 1;
  const std::array<GLint, 4> two_pixels{0, 0, 2, 2};
  gluLoadSamplingMatrices(glu.get(), identity.data(), identity.data(), two_pixels.data());
  gluNurbsCallback(glu.get(), GLU_NURBS_VERTEX_DATA, reinterpret_cast<void (*)()>(take_glu_vertex));
  return glu;
}

opencascade::handle<Geom2d_BSplineCurve> to_occt(const Curve& curve) {
  const int count = static_cast<int>(curve.points().size());
  TColgp_Array1OfPnt2d poles{1, count};
  TColStd_Array1OfReal weights{1, count};
  for (int i = 0; i < count; ++i) {
    poles.SetValue(i + 1, {curve.points()[i].x, curve.points()[i].y});
    weights.SetValue(i + 1, curve.rational() ? curve.weights()[i] : 1);
  }
  std::vector<double> distinct;
  std::unique_copy(curve.knots().begin(), curve.knots().end(), std::back_inserter(distinct));
  std::vector<int> counts(distinct.size());
  std::transform(distinct.begin(), distinct.end(), counts.begin(),
                 [&](double knot) { return multiplicity(curve.knots(), knot); });
  const int last = static_cast<int>(distinct.size());
  return new Geom2d_BSplineCurve{poles, weights, {distinct[0], 1, last}, {counts[0], 1, last}, curve.degree()};
}

}  // namespace

Flatten agg_flatten(const Scene& scene, double tolerance) {
  if (any_curve(scene, [](const Curve& curve) { return curve.degree() != 3 || curve.rational(); })) return {};
  std::vector<std::vector<agg::curve4_points>> curves;
  Piece span;
  for (const SceneCurve& item : scene.curves) {
    curves.emplace_back();
    for (const Interval range : ranges_between(item.curve, 1)) {
      span.assign(item.curve, range);
      agg::curve4_points& segment = curves.back().emplace_back();
      for (int i = 0; i < 8; ++i) segment[i] = span.points[i / 2].position[i % 2];
    }
  }
  const auto divider = std::make_shared<agg::curve4_div>();
  // AGG has no tolerance. This scale gives about as many vertices as one would.
  divider->approximation_scale(0.25 / tolerance);
  return [curves, divider](std::size_t index, std::vector<glm::vec2>& line) {
    for (const agg::curve4_points& segment : curves[index]) {
      divider->init(segment);
      if (!line.empty()) line.pop_back();
      for (glm::dvec2 point; agg::is_vertex(divider->vertex(&point.x, &point.y));) line.emplace_back(point);
    }
  };
}

Flatten glu_flatten(const Scene& scene, double tolerance) {
  if (any_curve(scene, [](const Curve& curve) { return curve.degree() > 22; })) return {};
  std::vector<GluCurve> curves;
  for (const auto& [curve, color] : scene.curves) {
    curves.push_back({curve.degree() + 1, curve.rational(), {curve.knots().begin(), curve.knots().end()}, {}});
    for (std::size_t i = 0; i < curve.points().size(); ++i) {
      const double weight = curve.rational() ? curve.weights()[i] : 1;
      const glm::vec2 point{curve.points()[i] * weight};
      curves.back().coordinates.insert(curves.back().coordinates.end(),
                                       {point.x, point.y, 0, static_cast<float>(weight)});
    }
  }
  return [curves, glu = make_glu(tolerance)](std::size_t index, std::vector<glm::vec2>& line) mutable {
    GluCurve& curve = curves[index];
    curve.line = &line;
    gluNurbsCallbackData(glu.get(), &curve);
    gluBeginCurve(glu.get());
    gluNurbsCurve(glu.get(), static_cast<GLint>(curve.knots.size()), curve.knots.data(), 4, curve.coordinates.data(),
                  curve.order, curve.rational ? GL_MAP1_VERTEX_4 : GL_MAP1_VERTEX_3);
    gluEndCurve(glu.get());
  };
}

Flatten occt_flatten(const Scene& scene, double tolerance) {
  if (any_curve(scene, [](const Curve& curve) { return curve.degree() > Geom2d_BSplineCurve::MaxDegree(); })) return {};
  std::vector<opencascade::handle<Geom2d_BSplineCurve>> curves;
  curves.reserve(scene.curves.size());
  for (const SceneCurve& item : scene.curves) curves.push_back(to_occt(item.curve));
  return [curves, tolerance](std::size_t index, std::vector<glm::vec2>& line) {
    // An angle of one radian leaves the decision to the distance.
    const GCPnts_TangentialDeflection points{Geom2dAdaptor_Curve{curves[index]}, 1, tolerance};
    for (int i = 1; i <= points.NbPoints(); ++i) line.emplace_back(points.Value(i).X(), points.Value(i).Y());
  };
}

}  // namespace greville::benchmark

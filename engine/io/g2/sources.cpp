#include "io/g2/sources.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/common/reading.h"
#include "io/geometry/trimming.h"

namespace greville::io::g2 {

std::string class_name(long long code) {
  static constexpr std::array<std::pair<int, const char*>, 13> names{{{line, "line"},
                                                                      {hyperbola, "hyperbola"},
                                                                      {parabola, "parabola"},
                                                                      {bounded_curve, "bounded curve"},
                                                                      {trimmed_surface, "trimmed surface"},
                                                                      {plane, "plane"},
                                                                      {cylinder, "cylinder"},
                                                                      {extrusion, "extrusion"},
                                                                      {cone, "cone"},
                                                                      {293, "LR spline surface"},
                                                                      {400, "point cloud"},
                                                                      {410, "line cloud"},
                                                                      {700, "volume"}}};
  const auto* found = std::find_if(names.begin(), names.end(), [&](const auto& name) { return name.first == code; });
  return found != names.end() ? found->second : fmt::format("object of class {}", code);
}

double ParameterRange::natural(double t) const {
  if (!bounds || !domain) return t;
  return std::lerp(bounds->start, bounds->end, (t - domain->start) / (domain->end - domain->start));
}

Curve CurveSource::make() const {
  if (!axis.bounds) throw BadEntity{"a curve has no ends"};
  Curve curve = over(*axis.bounds);
  if (!reversed) return curve;
  const Curve turned = backwards(curve);
  std::vector<double> knots = turned.knots();
  for (double& knot : knots) knot += curve.domain().start + curve.domain().end;
  return {turned.degree(), std::move(knots), turned.points(), turned.weights()};
}

}  // namespace greville::io::g2

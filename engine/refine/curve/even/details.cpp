// The vertices of even steps again, in the model's own terms and in double precision.
#include "refine/curve/even/steps.h"
#include "refine/curve/knot_detail.h"

namespace greville::even {
namespace {

/// F - step² F″ / 16 in homogeneous coordinates, by de Casteljau's algorithm.
glm::dvec3 tight_point(const Piece& span, double at, double step) {
  std::array<glm::dvec4, most_degree + 1> row{};
  const auto& [origin, first_weight] = span.points.front();
  for (int i = 0; i <= span.degree; ++i) {
    row[i] = glm::dvec4{span.points[i].position - origin, 1} * (span.points[i].weight / first_weight);
  }
  glm::dvec4 second{0};
  for (int degree = span.degree; degree > 0; --degree) {
    if (degree == 2) second = (row[0] - 2.0 * row[1] + row[2]) * (span.degree * (span.degree - 1.0));
    for (int i = 0; i < degree; ++i) row[i] = glm::mix(row[i], row[i + 1], at);
  }
  const glm::dvec4 point = row[0] - second * (step * step / 16);
  return origin + glm::dvec3{point} / point.w;
}

}  // namespace

void describe_steps(const Job& job, const EvenSteps& steps, SpanRange columns, Output& output) {
  KnotDetail control;
  Detail tight;
  for (std::size_t column = columns.first; column < columns.end; ++column) {
    if (steps.keys[column] == hidden) continue;
    const Curve& whole = job.scene.curves[steps.spans->owners[column] / 2].curve;
    const double* knots = &whole.knots()[steps.spans->knots[column]];
    const Piece& span = control.start(whole, {knots[0], knots[1]});
    const int count = steps.keys[column] % key_of_a_degree;
    if (job.settings.polygon == Polygon::control) {
      for (int i = 1; i < count; ++i) control.add(std::lerp(knots[0], knots[1], static_cast<double>(i) / count));
      output.describe(control.finish());
      continue;
    }
    tight.points.assign(1, span.points.front().position);
    for (int i = 1; i < count; ++i) {
      tight.points.push_back(tight_point(span, parameter_of(count, i), 1 / (count - end_shortening)));
    }
    tight.points.push_back(span.points.back().position);
    output.describe(tight);
  }
}

}  // namespace greville::even

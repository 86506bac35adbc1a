#include "spline/edit/degree/simple_elevation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace greville::edit {
namespace {

/// Returns false unless each inner knot is simple, and each added one lies between two.
bool merge_knots(const Lifted& curve, int by, std::span<const double> added, double* raised) {
  const double* knots = curve.knots.data();
  const std::size_t count = curve.points.size();
  double* out = std::fill_n(raised, curve.degree + 1, knots[0]);
  auto next = added.begin();
  bool is_simple = true;
  for (std::size_t i = curve.degree; i < count; ++i) {
    // Two at a time, of which the last may be written over.
    for (int copy = 0; copy < by; copy += 2) out[copy] = out[copy + 1] = knots[i];
    out += by;
    is_simple = is_simple && knots[i] < knots[i + 1] && (next == added.end() || knots[i] < *next);
    while (next != added.end() && *next < knots[i + 1]) *out++ = *next++;
    *out++ = knots[i + 1];
  }
  std::fill_n(out, curve.degree + by, knots[count]);
  return is_simple;
}

template <int Degree>
class Tables {
 public:
  Tables(const Lifted& curve, int by) : knots_(curve.knots.data()), points_(curve.points.data()) {
    for (int level = 0; level < Degree; ++level)
      scales_[level + 1] = scales_[level] * (Degree - level) / (Degree + by - level);
  }

  /// Takes the old points up to the one with this index, which are at the start.
  template <int Last>
  void start() {
    if constexpr (Last > 0) start<Last - 1>();
    take_point<Last>(Last);
  }

  template <int Top>
  void take_point(std::size_t index) {
    const double* ahead = knots_ + index + Degree;
    const double knot = knots_[index];
    glm::dvec4 difference = points_[index];
    double magnitude = 1;
    for (int level = 0; level < Top; ++level) {
      const double inverse = 1 / (ahead[-level] - knot);
      difference = (difference - std::exchange(differences_[level], difference)) * inverse;
      magnitude = (magnitude + std::exchange(magnitudes_[level], magnitude)) * inverse;
    }
    differences_[Top] = difference;
    sums_[Top] = difference * scales_[Top];
    double error = errors_[Top] = magnitudes_[Top] = magnitude;
    for (int level = Top - 1; level >= 0; --level)
      error = errors_[level] += magnitudes_[level] + (ahead[-level] - knot) * error;
  }

  /// The new point that trades the knot at `knots` for one that is `degree` further on.
  template <int Top>
  [[nodiscard]] glm::dvec4 step(const double* knots, int degree) {
    glm::dvec4 value = sums_[Top];
    for (int level = Top - 1; level >= 0; --level) value = sums_[level] += (knots[degree - level] - knots[0]) * value;
    return value;
  }

  /// In roundings. It only grows.
  [[nodiscard]] double error() const { return errors_[0]; }

 private:
  const double* knots_;
  const glm::dvec4* points_;
  std::array<double, Degree + 1> scales_{1};
  std::array<glm::dvec4, Degree + 1> differences_{};
  std::array<glm::dvec4, Degree + 1> sums_{};
  std::array<double, Degree + 1> magnitudes_{};
  std::array<double, Degree + 1> errors_{};
};

/// Returns the bound on round-off.
template <int Degree>
double sum_points(const Lifted& curve, Lifted& raised) {
  const int degree = raised.degree;
  const double* knots = raised.knots.data();
  glm::dvec4* out = raised.points.data();
  Tables<Degree> tables{curve, degree - Degree};
  tables.template start<Degree>();
  [&]<int... Top>(std::integer_sequence<int, Top...>) {
    ((*out++ = tables.template step<Top>(knots++, degree)), ...);
  }
  (std::make_integer_sequence<int, Degree>{});
  for (std::size_t next = Degree + 1;; ++next) {
    const double end = curve.knots[next];
    do {
      *out++ = tables.template step<Degree>(knots, degree);
    } while (*++knots < end);
    if (next == curve.points.size()) return tables.error();
    tables.template take_point<Degree>(next);
  }
}

}  // namespace

bool elevate_simple(const Lifted& curve, int by, std::span<const double> added, double growth_limit, Lifted& raised) {
  const std::vector<double>& knots = curve.knots;
  const int degree = curve.degree;
  const std::size_t count = curve.points.size();
  if (degree < 2 || degree > 3 || knots[0] != knots[degree] || knots[count] != knots.back()) return false;
  raised.points.resize(count + (count - degree) * by + added.size());
  raised.knots.resize(raised.points.size() + raised.degree + 1);
  if (!merge_knots(curve, by, added, raised.knots.data())) return false;
  const double error = degree == 2 ? sum_points<2>(curve, raised) : sum_points<3>(curve, raised);
  // Differences that overflow leave their mark on the last point.
  const glm::dvec4& last = raised.points.back();
  return error <= growth_limit && std::isfinite(last.x + last.y + last.z + last.w);
}

}  // namespace greville::edit

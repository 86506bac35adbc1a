#include "io/svg/path.h"

#include <fmt/format.h>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <utility>

#include "io/common/reading.h"
#include "io/svg/css/scanner.h"

namespace greville::io::svg {
namespace {

/// Follows `Outline`'s rules, and keeps only the numbers.
class CountingPen {
 public:
  [[nodiscard]] glm::dvec2 position() const { return position_; }

  void move_to(glm::dvec2 point) {
    end_subpath();
    start_ = position_ = point;
  }

  void segment_to(std::initializer_list<glm::dvec2> points) {
    has_segment_ = true;
    if (std::ranges::all_of(points, [&](glm::dvec2 point) { return point == position_; })) return;
    add(points.size(), static_cast<double>(points.size()), *std::prev(points.end()));
  }

  void arc_to(glm::dvec2 end, double sweep, const glm::dmat2& /*shape*/) {
    if (!(std::abs(sweep) >= 1e-16) || end == position_) return segment_to({end});
    constexpr std::size_t arc_kind = 4;
    add(arc_kind, 2 * std::ceil(std::abs(sweep) / (std::numbers::pi / 2) - 1e-9), end);
  }

  void close() {
    segment_to({start_});
    end_subpath();
  }

  PathCount finish() {
    end_subpath();
    return count_;
  }

 private:
  void add(std::size_t kind, double points, glm::dvec2 end) {
    const int started = std::exchange(kind_, kind) != kind ? 1 : 0;
    count_.amount.curves += started;
    count_.amount.points += started + points;
    position_ = end;
  }

  void end_subpath() {
    if (has_segment_ && kind_ == 0) ++count_.dots;
    has_segment_ = false;
    kind_ = 0;
  }

  PathCount count_;
  glm::dvec2 start_{0};
  glm::dvec2 position_{0};
  /// Of the curve that is growing, or 0.
  std::size_t kind_ = 0;
  bool has_segment_ = false;
};

template <class Pen>
class PathTracer {
 public:
  PathTracer(std::string_view data, Pen& pen) : scanner_(data), pen_(pen) {}

  void trace() {
    if (scanner_.done() || scanner_.take("none")) return;
    if (!scanner_.rest().starts_with('M') && !scanner_.rest().starts_with('m')) fail("a move");
    char command = 0;
    while (!scanner_.done()) {
      constexpr std::string_view commands = "MLHVCSQTAZmlhvcsqtaz";
      if (const std::size_t index = commands.find(scanner_.rest().front()); index != std::string_view::npos) {
        scanner_.take(commands.substr(index, 1));
        command = commands[index % (commands.size() / 2)];
        relative_ = index >= commands.size() / 2;
      } else if (command == 'Z') {
        fail("a command");
      } else if (command == 'M') {
        command = 'L';
      }
      follow(command);
      previous_ = command;
    }
  }

 private:
  void follow(char command) {
    const glm::dvec2 from = pen_.position();
    switch (command) {
      case 'M':
        return pen_.move_to(point());
      case 'L':
        return pen_.segment_to({point()});
      case 'H':
        return pen_.segment_to({{number() + (relative_ ? from.x : 0), from.y}});
      case 'V':
        return pen_.segment_to({{from.x, number() + (relative_ ? from.y : 0)}});
      case 'C':
      case 'S': {
        const glm::dvec2 first = command == 'C' ? point() : reflected_handle("CS");
        handle_ = point();
        return pen_.segment_to({first, handle_, point()});
      }
      case 'Q':
      case 'T':
        handle_ = command == 'Q' ? point() : reflected_handle("QT");
        return pen_.segment_to({handle_, point()});
      case 'A':
        return arc();
      default:
        return pen_.close();
    }
  }

  void arc() {
    const double x_radius = std::abs(number());
    const double y_radius = std::abs(number());
    const double tilt = glm::radians(number());
    const bool large = flag();
    const bool positive = flag();
    const glm::dvec2 end = point();
    if (x_radius == 0 || y_radius == 0) return pen_.segment_to({end});
    const glm::dvec2 along{std::cos(tilt), std::sin(tilt)};
    const glm::dvec2 across{-along.y, along.x};
    const glm::dvec2 chord = end - pen_.position();
    // Radii too small to span the chord grow until they do, which makes the arc a half.
    const double half_chord = std::hypot(glm::dot(chord, along) / x_radius, glm::dot(chord, across) / y_radius) / 2;
    const double small_sweep = 2 * std::asin(std::min(half_chord, 1.0));
    const double sweep = large ? 2 * std::numbers::pi - small_sweep : small_sweep;
    pen_.arc_to(end, positive ? sweep : -sweep, {along, across * (y_radius / x_radius)});
  }

  [[nodiscard]] glm::dvec2 reflected_handle(std::string_view family) const {
    const glm::dvec2 from = pen_.position();
    return family.find(previous_) != std::string_view::npos ? from + (from - handle_) : from;
  }

  double number() {
    const std::optional<double> value = scanner_.number();
    if (!value) fail("a finite number");
    return *value;
  }

  glm::dvec2 point() {
    const double x = number();
    const double y = number();
    return glm::dvec2{x, y} + (relative_ ? pen_.position() : glm::dvec2{0});
  }

  bool flag() {
    if (scanner_.take("1")) return true;
    if (!scanner_.take("0")) fail("an arc's flag, 0 or 1");
    return false;
  }

  [[noreturn]] void fail(std::string_view expected) const {
    throw BadEntity{scanner_.done() ? fmt::format("its data ends where it needs {}", expected)
                                    : fmt::format("its data needs {} at \"{}\"", expected, printable(scanner_.rest()))};
  }

  Scanner scanner_;
  Pen& pen_;
  bool relative_ = false;
  char previous_ = 'M';
  glm::dvec2 handle_{0};
};

}  // namespace

PathCount count_path(std::string_view data) {
  CountingPen pen;
  try {
    PathTracer{data, pen}.trace();
    return pen.finish();
  } catch (const BadEntity&) {
    return pen.finish();
  }
}

void trace_path(std::string_view data, Outline& outline) {
  PathTracer{data, outline}.trace();
}

}  // namespace greville::io::svg

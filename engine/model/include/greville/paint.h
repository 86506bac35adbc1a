// How the shapes of a drawing are filled and stroked. Positions and lengths are in the coordinates of the object that
// has the shape. docs/painting.md has the rules.
#pragma once

#include <greville/scene.h>

#include <glm/ext/matrix_double4x4.hpp>
#include <glm/ext/vector_double2.hpp>
#include <memory>
#include <variant>

namespace greville {

// Handles into one model. They stay valid for as long as it lives.
enum class PartId : std::uint32_t {};
enum class PathId : std::uint32_t {};
enum class ObjectId : std::uint32_t {};

/// Curves end to end, each in the direction that joins it to the one before. A gap is closed by a line.
struct Contour {
  /// Among the curves of the path's part.
  std::vector<std::uint32_t> curves;
  /// For strokes. A fill closes every contour.
  bool closed = false;
};

struct Path {
  std::vector<Contour> contours;
  /// Without one, its curves are the model's own, which are then painted and no longer drawn as thin lines.
  std::optional<PartId> part = std::nullopt;
};

struct Gradient {
  struct Stop {
    double offset = 0;
    Color color;
    double opacity = 1;
  };
  /// What lies beyond the offsets 0 and 1.
  enum class Spread : std::uint8_t { pad, reflect, repeat };

  /// With ascending offsets.
  std::vector<Stop> stops;
  /// From the gradient's own plane. There a linear one's offset is x, and a radial one's is 1 on the unit circle.
  glm::dmat4 transform{1};
  bool is_radial = false;
  /// The circle on which a radial one's offset is 0.
  glm::dvec2 focus{0};
  double focus_radius = 0;
  Spread spread = Spread::pad;
};

/// Copies of an object, one in each cell of a grid.
struct Pattern {
  /// A template, in the pattern's own plane.
  ObjectId tile{};
  glm::dvec2 cell{1};
  glm::dmat4 transform{1};
};

/// Families of parallel lines.
struct Hatch {
  struct Family {
    glm::dvec2 origin{0};
    /// A unit vector.
    glm::dvec2 direction{1, 0};
    /// From the origin of each line to that of the next.
    glm::dvec2 offset{0, 1};
    /// As a stroke's.
    std::vector<double> dashes = {};
  };

  std::vector<Family> families;
  glm::dmat4 transform{1};
  double width_px = 1;
};

/// Paints in the colour of the background.
struct Erasure {};

struct Brush {
  /// Without one, it takes the renderer's ink.
  std::optional<Color> color = std::nullopt;
  double opacity = 1;
  /// Of these, only a hatch uses the colour.
  std::variant<std::monostate, Gradient, Pattern, Hatch, Erasure> texture = {};
};

enum class FillRule : std::uint8_t { nonzero, even_odd };

struct Stroke {
  enum class Cap : std::uint8_t { butt, round, square };
  enum class Join : std::uint8_t { miter, round, bevel };

  Brush brush = {};
  double width = 1;
  /// Whether the width is in pixels at any zoom. The path need then not lie in a plane.
  bool in_pixels = false;
  Cap cap = Cap::butt;
  Join join = Join::miter;
  double miter_limit = 4;
  /// The lengths of a dash, a gap, a dash and so on, along each contour.
  std::vector<double> dashes = {};
  double dash_offset = 0;
  /// From the coordinates in which the pen is round, and in which its width and dashes are measured.
  glm::dmat4 pen{1};
};

struct Paint {
  std::optional<Brush> fill = std::nullopt;
  FillRule rule = FillRule::nonzero;
  /// It goes over the fill.
  std::optional<Stroke> stroke = std::nullopt;
};

struct Shape {
  PathId path{};
  /// Shared, as the letters of a text have the same.
  std::shared_ptr<const Paint> paint;
  /// Of the path alone, and not of its paint. It is affine.
  glm::dmat4 transform{1};
  /// Hiding that object hides the shape too.
  std::optional<ObjectId> layer = std::nullopt;
};

/// Lets an object show only where a template has paint.
struct Masking {
  /// In the coordinates of the object that is masked.
  ObjectId stencil{};
  /// Whether dark paint hides, as clear paint does.
  bool by_luminance = false;
};

}  // namespace greville

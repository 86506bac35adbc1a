// Counts what a drawing states as its tags go by, so that one past a limit is refused before any of it is kept.
#pragma once

#include <array>

#include "io/dxf/names.h"
#include "io/dxf/record.h"

namespace greville::io::dxf {

/// It takes every entity as valid, and every segment as having a length. Where it cannot tell, it counts too little,
/// and the reader meets the limit later.
class Census {
 public:
  explicit Census(const Reading& reading) : reading_(reading) {}

  /// Both fail the reading once the drawing is past a limit.
  void add(const Tag& tag);
  void finish();

 private:
  enum class Kind : std::uint8_t { other, line, arc, ellipse, flat_polyline, polyline, vertex, spline, hatch, insert };

  /// Of model space or a block.
  struct Contents {
    Amount amount;
    /// How many copies it has of each block.
    std::unordered_map<std::string_view, double> inserts;
    /// Whether `amount` includes them, or is about to.
    bool expanded = false;
  };

  /// Of the record whose tags are going by.
  struct Current {
    std::string_view type;
    Kind kind = Kind::other;
    std::string_view name;
    Amount amount;
    double fit_points = 0;
    /// Its groups 41 to 45, 50 and 51, and 70 and 71, where they matter.
    std::array<double, 5> reals{};
    std::array<double, 2> angles{0, 360};
    std::array<double, 2> integers{};
    bool drawn = true;
  };

  /// Of the polyline whose vertices are going by.
  struct Pen {
    bool is_down = false;
    double bulge = 0;
    std::optional<bool> was_arc;
    bool drawn = true;
    double flags = 0;
  };

  void begin_record(std::string_view type);
  void end_record();
  void add_vertex();
  void count_shape();
  const Amount& expand(Contents& contents, std::size_t depth);

  const Reading& reading_;
  Contents model_;
  NameTable<Contents> blocks_;
  /// A fragment without a SECTION is taken as entities.
  Contents* owner_ = &model_;
  Current current_;
  Pen pen_;
  std::size_t stated_points_ = 0;
};

}  // namespace greville::io::dxf

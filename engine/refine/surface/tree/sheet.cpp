#include "refine/surface/tree/sheet.h"

#include "spline/knots.h"
#include "spline/piece.h"

namespace greville::surface {
namespace {

void trace_rims(Sheet& sheet) {
  const Surface& surface = sheet.body->surface;
  sheet.rims.clear();
  if (sheet.body->loops.trimming.count == 0) return;
  for (int side = 0; side < side_count; ++side) {
    const int axis = side / 2;
    const Interval across = sheet.root.ranges[axis];
    // At a break, the limit from inside.
    const bool before_break = side % 2 == 1 && across.end < surface.domain(directions[axis]).end;
    const double at = before_break ? std::nextafter(across.end, across.start) : end_of(across, side % 2);
    Piece rim;
    rim.assign(iso_curve(surface, directions[1 - axis], at), sheet.root.ranges[1 - axis]);
    sheet.rims.push_back(rim.to_curve(false));
  }
}

}  // namespace

std::unique_ptr<PreparedSurface> make_body(const Surface& surface) {
  auto body = std::make_unique<PreparedSurface>(PreparedSurface{surface, {}, {}, {}});
  body->loops.assign(surface);
  const auto between_breaks = [&](Direction direction) {
    return ranges_between(surface.knots(direction), surface.degree(direction), surface.degree(direction) + 1);
  };
  const std::vector<Interval> ranges_v = between_breaks(Direction::v);
  for (const Interval& range_u : between_breaks(Direction::u)) {
    for (const Interval& range_v : ranges_v) {
      Sheet& sheet = *body->sheets.emplace_back(std::make_unique<Sheet>());
      sheet.body = body.get();
      sheet.root.sheet = &sheet;
      sheet.root.ranges = {range_u, range_v};
      sheet.root.trimming = body->loops.within(sheet.root.ranges);
      for (Side& side : sheet.root.sides) side.sharp = true;
      trace_rims(sheet);
    }
  }
  return body;
}

void move_body(PreparedSurface& body, const Surface& moved) {
  const int size_v = moved.size(Direction::v);
  std::array<glm::ivec2, 2> changed{glm::ivec2{moved.size(Direction::u), -1}, glm::ivec2{size_v, -1}};
  for (int index = 0; index < static_cast<int>(moved.points().size()); ++index) {
    if (moved.points()[index] == body.surface.points()[index]) continue;
    const glm::ivec2 place{index / size_v, index % size_v};
    for (int axis = 0; axis < 2; ++axis) {
      changed[axis] = {std::min(changed[axis].x, place[axis]), std::max(changed[axis].y, place[axis])};
    }
  }
  body.surface.move_points(moved.points());
  for (const std::unique_ptr<Sheet>& sheet : body.sheets) {
    sheet->root.forget(changed);
    trace_rims(*sheet);
  }
}

}  // namespace greville::surface

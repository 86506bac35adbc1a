#include "io/dxf/painted/figures.h"

#include <glm/ext/matrix_transform.hpp>
#include <numbers>

#include "io/dxf/entities.h"
#include "io/geometry/trimming.h"

namespace greville::io::dxf {
namespace {

using Kind = Drawn::Kind;

Drawn polygon(Kind kind, std::vector<glm::dvec3> corners, const glm::dmat4& transform = glm::dmat4{1}) {
  if (corners.size() < 2) return {};
  return {kind, {{transformed(polyline(std::move(corners)), transform)}}};
}

void add_line(Drawn& drawn, const glm::dvec3& from, const glm::dvec3& to) {
  drawn.contours.push_back({Curve::bezier({from, to})});
}

Drawn face_of(const Record& entity) {
  const std::array corners{entity.point(10), entity.point(11), entity.point(12), entity.point(13, entity.point(12))};
  Drawn edges;
  for (unsigned i = 0; i < 4; ++i) {
    if (!entity.has_flag(1U << i)) add_line(edges, corners[i], corners[(i + 1) % 4]);
  }
  return edges;
}

Drawn point_of(const Record& entity, const Drawing& drawing, const Box& extent) {
  const auto mode = static_cast<unsigned>(std::clamp(drawing.number("$PDMODE", 0), 0.0, 127.0));
  const double stated = drawing.number("$PDSIZE", 0);
  // Below 0 it is a percentage of the screen, for which the drawing stands.
  const double radius =
      (stated > 0 ? stated : (stated < 0 ? -stated : 5) / 100 * (extent.empty() ? 20 : extent.size().y)) / 2;
  const glm::dvec3 center = entity.point(10);
  const auto at = [&](double x, double y) { return center + glm::dvec3{x, y, 0} * radius; };
  Drawn mark;
  if (mode % 32 == 0) add_line(mark, center, center);
  if (mode % 32 == 4) add_line(mark, center, at(0, 1));
  for (const double side : {-1, 1}) {
    if (mode % 32 == 2) add_line(mark, at(1 + side, 1 - side), at(-1 - side, side - 1));
    if (mode % 32 == 3) add_line(mark, at(1.414, 1.414 * side), at(-1.414, -1.414 * side));
  }
  Outline circle;
  circle.ellipse(center, {radius, 0}, {0, radius}, 0, 2 * std::numbers::pi);
  if ((mode & 32U) != 0) mark.contours.push_back(circle.finish());
  if ((mode & 64U) != 0) mark.contours.push_back({polyline({at(1, 1), at(-1, 1), at(-1, -1), at(1, -1), at(1, 1)})});
  return mark;
}

Drawn endless_line_of(const Record& entity, const Box& extent) {
  const glm::dvec3 start = entity.point(10);
  const glm::dvec3 way = entity.point(11);
  const Box box = extent.empty() ? Box{start - 1.0, start + 1.0} : extent;
  const double margin = glm::length(box.size()) / 20;
  Interval inside{entity.type() == "RAY" ? 0 : -INFINITY, INFINITY};
  for (int axis = 0; axis < 3; ++axis) {
    if (way[axis] == 0) continue;
    const auto [low, high] = std::minmax(
        {(box.low[axis] - margin - start[axis]) / way[axis], (box.high[axis] + margin - start[axis]) / way[axis]});
    inside = {std::max(inside.start, low), std::min(inside.end, high)};
  }
  return inside.start < inside.end ? polygon(Kind::lines, {start + way * inside.start, start + way * inside.end})
                                   : Drawn{};
}

Drawn arrow_at(const glm::dvec3& tip, const glm::dvec3& from, double size) {
  if (tip == from || size <= 0) return {};
  const glm::dvec3 back = glm::normalize(from - tip) * size;
  const glm::dvec3 side{-back.y / 6, back.x / 6, 0};
  return polygon(Kind::solid, {tip, tip + back + side, tip + back - side});
}

std::vector<Drawn> leader_of(const Record& entity, const Drawing& drawing) {
  const std::vector<glm::dvec3> points = entity.points(10);
  if (points.size() < 2) return {};
  const Record* style = drawing.table_entry("DIMSTYLE", entity.text(3));
  std::array factors{style != nullptr ? style->number(40, 1) : 1, style != nullptr ? style->number(41, 0.18) : 0.18};
  for (const Record& changed : entity.split(1070)) {
    if (const int code = changed.integer(1070); code == 40 || code == 41)
      factors[code - 40] = changed.number(1040, factors[code - 40]);
  }
  return {polygon(Kind::lines, points),
          arrow_at(points[0], points[1], entity.integer(71, 1) * (factors[0] > 0 ? factors[0] : 1) * factors[1])};
}

std::vector<Drawn> multileader_of(const Record& entity) {
  std::vector<Drawn> figures;
  const Record context = entity.before(301);
  for (const Record& leader : context.split(302)) {
    const Record head = leader.before(304);
    for (const Record& line : leader.before(303).split(304)) {
      std::vector<glm::dvec3> points = line.before(305).points(10);
      points.insert(points.end(), {head.point(10), head.point(10) + head.point(11) * head.number(40)});
      figures.insert(figures.end(),
                     {polygon(Kind::lines, points), arrow_at(points[0], points[1], context.number(140))});
    }
  }
  return figures;
}

Drawn multiline_of(const Record& entity) {
  std::vector<std::vector<glm::dvec3>> lines;
  for (const Record& vertex : entity.split(11)) {
    const std::vector<Record> elements = vertex.split(74);
    lines.resize(std::max(lines.size(), elements.size()));
    for (std::size_t i = 0; i < elements.size(); ++i)
      lines[i].push_back(vertex.point(11) + vertex.point(13) * elements[i].number(41));
  }
  Drawn drawn;
  for (std::vector<glm::dvec3>& line : lines) {
    if ((static_cast<unsigned>(entity.integer(71)) & 2U) != 0) line.push_back(line[0]);
    if (line.size() > 1) drawn.contours.push_back({polyline(line)});
  }
  return drawn;
}

Drawn subdivision_mesh_of(const Record& entity) {
  const std::vector<glm::dvec3> points = entity.before(93).points(10);
  Drawn drawn;
  for (const Record& list : entity.before(94).split(93)) {
    const std::vector<double> numbers = list.numbers(90);
    for (std::size_t at = 0; at < numbers.size();) {
      std::vector<glm::dvec3> corners;
      for (const double count = numbers[at++]; static_cast<double>(corners.size()) < count && at < numbers.size();
           ++at) {
        if (!(numbers[at] >= 0 && numbers[at] < static_cast<double>(points.size())))
          throw BadEntity{"a face names a vertex that is not there"};
        corners.push_back(points[static_cast<std::size_t>(numbers[at])]);
      }
      if (corners.size() < 2) continue;
      corners.push_back(corners[0]);
      drawn.contours.push_back({polyline(corners)});
    }
  }
  return drawn;
}

Drawn wipeout_of(const Record& entity) {
  std::vector<glm::dvec3> corners = entity.points(14);
  if (corners.size() == 2)
    corners = {corners[0], {corners[1].x, corners[0].y, 0}, corners[1], {corners[0].x, corners[1].y, 0}};
  for (glm::dvec3& corner : corners)
    corner = entity.point(10) + entity.point(11) * (corner.x + 0.5) +
             entity.point(12) * (entity.number(23, 1) - 0.5 - corner.y);
  return polygon(Kind::erasure, corners);
}

/// Counterclockwise, so that bands add up where they overlap.
std::vector<Curve> band(glm::dvec2 from, glm::dvec2 to, double bulge, glm::dvec2 widths) {
  const double sweep = 4 * std::atan(bulge);
  const glm::dvec2 along = glm::normalize(to - from);
  const auto left = [&](double angle) {
    return glm::dvec2{-along.y, along.x} * std::cos(angle) - along * std::sin(angle);
  };
  const glm::dvec2 first = left(-sweep / 2) * (widths.x / 2);
  const glm::dvec2 second = left(sweep / 2) * (widths.y / 2);
  Outline outline;
  outline.move_to(from - first);
  outline.arc_to(to - second, sweep);
  outline.segment_to({to + second});
  outline.arc_to(from + first, -sweep);
  return outline.finish();
}

}  // namespace

std::optional<std::vector<Drawn>> figures_of(const Record& entity, const Drawing& drawing, const Box& extent) {
  const std::string_view type = entity.type();
  if (type == "SOLID" || type == "TRACE") {
    return {{polygon(Kind::solid,
                     {position_of(entity), position_of(entity, 11),
                      position_of(entity, entity.find(13) != nullptr ? 13 : 12), position_of(entity, 12)},
                     from_extrusion(entity))}};
  }
  if (type == "3DFACE") return {{face_of(entity)}};
  if (type == "POINT") return {{point_of(entity, drawing, extent)}};
  if (type == "XLINE" || type == "RAY") return {{endless_line_of(entity, extent)}};
  if (type == "LEADER") return leader_of(entity, drawing);
  if (type == "MULTILEADER" || type == "MLEADER") return multileader_of(entity);
  if (type == "MLINE") return {{multiline_of(entity)}};
  if (type == "MESH") return {{subdivision_mesh_of(entity)}};
  if (type == "WIPEOUT") return {{wipeout_of(entity)}};
  return std::nullopt;
}

Widths widths_of(Entity polyline) {
  const Record& entity = polyline.front();
  const bool is_light = entity.type() == "LWPOLYLINE";
  std::vector<Record> vertices =
      is_light ? entity.split(10) : std::vector<Record>{polyline.begin() + 1, polyline.end()};
  if (!is_light)
    std::erase_if(vertices, [](const Record& vertex) { return vertex.type() != "VERTEX" || vertex.has_flag(16); });
  const glm::dvec2 usual = is_light ? glm::dvec2{entity.number(43)} : glm::dvec2{entity.number(40), entity.number(41)};
  const std::size_t count = vertices.size() - (entity.has_flag(1) || vertices.empty() ? 0 : 1);
  const auto widths_at = [&](std::size_t i) {
    return glm::abs(glm::dvec2{vertices[i].number(40, usual.x), vertices[i].number(41, usual.y)});
  };
  Widths widths{count > 0 ? widths_at(0).x : 0};
  for (std::size_t i = 0; i < count; ++i) {
    if (widths.constant && widths_at(i) != glm::dvec2{*widths.constant}) widths.constant.reset();
  }
  const glm::dmat4 plane = from_extrusion(entity, is_light ? entity.number(38) : entity.number(30));
  for (std::size_t i = 0; !widths.constant && i < count; ++i) {
    const glm::dvec2 from = vertices[i].point(10);
    const glm::dvec2 to = vertices[(i + 1) % vertices.size()].point(10);
    if (from == to || widths_at(i) == glm::dvec2{0}) continue;
    for (Curve& curve : widths.bands.contours.emplace_back(band(from, to, vertices[i].number(42), widths_at(i))))
      curve = transformed(curve, plane);
  }
  return widths;
}

std::vector<double> dashes_of(std::span<const double> elements, double scale, double& offset) {
  std::vector<double> dashes;
  for (const double element : elements) {
    // Two of a kind in a row have one of no length between them.
    if ((dashes.size() % 2 == 1) != (element < 0)) dashes.push_back(0);
    dashes.push_back(std::abs(element * scale));
  }
  if (dashes.size() % 2 == 1) dashes.push_back(0);
  offset = 0;
  if (dashes.size() > 2 && elements[0] < 0) {
    // A first dash of no length would show as a dot.
    offset = -dashes[1];
    dashes.back() += dashes[1];
    dashes.erase(dashes.begin(), dashes.begin() + 2);
  }
  return std::ranges::any_of(elements, [](double element) { return element < 0; }) ? dashes : std::vector<double>{};
}

decltype(Brush::texture) texture_of(const Record& hatch, const glm::dmat4& placement, const Box& box, double width_px) {
  if (const std::vector<Record> stops = hatch.split(463);
      hatch.integer(450) == 1 && stops.size() == 2 && !box.empty()) {
    const auto color_of = [](const Record& stop) {
      return stop.find(421) != nullptr ? Color::from_hex(static_cast<std::uint32_t>(stop.integer(421)))
                                       : indexed_color(stop.integer(63)).value_or(Color{255, 255, 255});
    };
    const std::string_view name = hatch.text(470);
    const bool is_round = name.ends_with("SPHERICAL");
    const bool is_centred = is_round || name.ends_with("CYLINDER");
    const bool swaps = name.starts_with("INV") != is_centred;
    const double angle = hatch.number(460);
    const double size = is_round ? glm::length(box.size())
                                 : std::abs(box.size().x * std::cos(angle)) + std::abs(box.size().y * std::sin(angle));
    const glm::dmat4 middle = glm::scale(glm::rotate(glm::translate(placement, box.center()), angle, {0, 0, 1}),
                                         glm::dvec3{is_centred ? size / 2 : size});
    return Gradient{.stops = {{0, color_of(stops[swaps ? 1 : 0])}, {1, color_of(stops[swaps ? 0 : 1])}},
                    .transform = glm::translate(middle, {is_centred ? 0 : -0.5, 0, 0}),
                    .is_radial = is_round,
                    .spread = is_centred ? Gradient::Spread::reflect : Gradient::Spread::pad};
  }
  if (hatch.has_flag(1)) return {};
  Hatch lines{{}, placement, width_px};
  for (const Record& pattern : hatch.before(98).split(78)) {
    for (const Record& family : pattern.split(53)) {
      const double angle = glm::radians(family.number(53));
      const glm::dvec2 along{std::cos(angle), std::sin(angle)};
      double offset = 0;
      std::vector<double> dashes = dashes_of(family.numbers(49), 1, offset);
      lines.families.push_back({glm::dvec2{family.number(43), family.number(44)} - along * offset,
                                along,
                                {family.number(45), family.number(46)},
                                std::move(dashes)});
    }
  }
  return lines;
}

}  // namespace greville::io::dxf

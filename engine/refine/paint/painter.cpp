#include "refine/paint/painter.h"

#include <fmt/format.h>

#include <bit>
#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>

#include "refine/common/projection.h"
#include "refine/paint/pen.h"
#include "spline/construct/placed.h"

namespace greville::paint {
namespace {

/// An edge that is off by d changes a pixel's coverage by d, which shows long before its place does.
constexpr double tolerance_share = 0.4;
constexpr std::size_t most_batches = 16;
constexpr std::size_t least_items_in_a_batch = 32;

std::uint32_t bits_of(double value) {
  return std::bit_cast<std::uint32_t>(static_cast<float>(std::clamp(value, -1e30, 1e30)));
}

glm::uvec4 bits_of(const glm::dvec4& values) {
  return {bits_of(values.x), bits_of(values.y), bits_of(values.z), bits_of(values.w)};
}

std::uint32_t bits_of(Color color) {
  return color.red | color.green << 8U | color.blue << 16U;
}

void add_gradient(const Gradient& gradient, const glm::dmat4& to_screen, std::vector<glm::uvec4>& brushes) {
  const glm::dmat4 own = to_screen * gradient.transform;
  const glm::dmat3 rows = glm::transpose(glm::inverse(plane_of(own)));
  for (int row = 0; row < 3; ++row) brushes.push_back(bits_of(glm::dvec4{rows[row], 0}));
  brushes.push_back(bits_of(glm::dvec4{gradient.focus, gradient.focus_radius, 0}));
  for (const Gradient::Stop& stop : gradient.stops)
    brushes.emplace_back(bits_of(stop.offset), bits_of(stop.color), bits_of(stop.opacity), 0);
}

/// Returns its first texel, which is `last` again if that is the same.
std::uint32_t add_brush(const Item& item, std::optional<std::uint32_t> last, std::vector<glm::uvec4>& brushes) {
  const auto* gradient = item.color ? nullptr : std::get_if<Gradient>(&item.brush->texture);
  const std::optional<Color> color = item.color ? item.color : item.brush->color;
  unsigned flags = item.kind == Item::Kind::fill && item.shape->paint->rule == FillRule::even_odd ? even_odd : 0;
  if (std::holds_alternative<Erasure>(item.brush->texture)) flags |= erases;
  if (!color) flags |= inked;
  if (gradient != nullptr) {
    flags |= gradient->is_radial ? radial : linear;
    if (gradient->spread != Gradient::Spread::pad)
      flags |= gradient->spread == Gradient::Spread::reflect ? reflects : repeats;
  }
  const glm::uvec4 head{bits_of(color.value_or(Color{})), flags, gradient != nullptr ? gradient->stops.size() : 0,
                        bits_of(item.opacity)};
  const glm::uvec4 clip = bits_of(item.clip);
  if (last && gradient == nullptr && brushes[*last] == head && brushes[*last + 1] == clip) return *last;
  const auto first = static_cast<std::uint32_t>(brushes.size());
  if (first >= 1U << 21U) throw std::length_error{"the drawing has too many different paints in view"};
  brushes.insert(brushes.end(), {head, clip});
  if (gradient != nullptr) add_gradient(*gradient, *item.to_screen, brushes);
  return first;
}

glm::dmat4 screen_of(const View& view) {
  const Projection projection{view};
  const glm::dvec2 middle = glm::dvec2{view.size} / 2.0;
  const glm::dmat4 rows{{projection.x_row + middle.x * projection.w_row, middle.x},
                        {projection.y_row + middle.y * projection.w_row, middle.y},
                        {projection.w_row, 1},
                        {0, 0, 0, 1}};
  return glm::translate(glm::transpose(rows), -view.target);
}

glm::ivec4 united(glm::ivec4 a, glm::ivec4 b) {
  if (a.x == a.z || b.x == b.z) return a.x == a.z ? b : a;
  return {std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.z, b.z), std::max(a.w, b.w)};
}

}  // namespace

void Painter::add_hatch_lines(const Item& item, Workspace& workspace) const {
  constexpr double most_lines = 100'000;
  const auto& hatch = std::get<Hatch>(item.brush->texture);
  const glm::dmat4 to_screen = *item.to_screen * hatch.transform;
  const Box own = transformed(item.outline->box, glm::inverse(hatch.transform) * item.shape->transform);
  const Rectangle whole{glm::dvec2{own.low}, glm::dvec2{own.high}};
  const Rectangle seen = seen_of_plane(to_screen, item.area + Rectangle{-1, -1, 1, 1} * hatch.width_px).value_or(whole);
  const double scale = scales_at(to_screen, {item.area.x, item.area.y}).y;
  const glm::dvec2 center{(seen.x + seen.z) / 2, (seen.y + seen.w) / 2};
  const glm::dvec2 half{(seen.z - seen.x) / 2, (seen.w - seen.y) / 2};
  for (const auto& [origin, along, offset, dashes] : hatch.families) {
    const Stroke stroke{.width = hatch.width_px, .in_pixels = true, .cap = Stroke::Cap::square, .dashes = dashes};
    Pen pen{stroke,         period_of(dashes) * scale >= finest_period_px, to_screen, tolerance_px_, workspace.stack,
            workspace.tiler};
    const glm::dvec2 across{-along.y, along.x};
    const double apart = glm::dot(offset, across);
    const double middle = glm::dot(center - origin, across) / apart;
    const double reach = std::abs(glm::dot(half, glm::abs(across)) / apart);
    const double length = glm::dot(half, glm::abs(along));
    const bool is_too_many = !(2 * reach < most_lines);
    for (int i = 0; !is_too_many && std::ceil(middle - reach) + i <= middle + reach && i <= 2 * reach; ++i) {
      const glm::dvec2 own_origin = origin + offset * (std::ceil(middle - reach) + i);
      const double start = glm::dot(center - own_origin, along) - length;
      pen.draw_line({own_origin + along * start, 0}, {own_origin + along * (start + 2 * length), 0}, start);
    }
    workspace.gave_up = workspace.gave_up || pen.gave_up() || is_too_many;
  }
}

void Painter::add_edges(const Item& item, Workspace& workspace) const {
  if (item.kind == Item::Kind::hatch) return add_hatch_lines(item, workspace);
  const Outline& outline = *item.outline;
  if (item.kind == Item::Kind::stroke) {
    const Stroke& stroke = *item.shape->paint->stroke;
    const bool has_pen = stroke.pen != glm::dmat4{1};
    Pen pen{stroke,        item.dashed,     has_pen ? *item.to_screen * stroke.pen : *item.to_screen,
            tolerance_px_, workspace.stack, workspace.tiler};
    pen.draw(outline, has_pen ? glm::inverse(stroke.pen) * item.shape->transform : item.shape->transform);
    workspace.gave_up = workspace.gave_up || pen.gave_up();
    return;
  }
  BezierStack::Scope scope{workspace.stack};
  const Bezier points = scope.transformed(outline.points, *item.to_screen * item.shape->transform);
  outline.for_each_contour([&](std::span<const Outline::Segment> segments, bool /*closed*/) {
    for (const Outline::Segment& segment : segments) {
      add_chords(points.subspan(segment.first_point, segment.point_count), tolerance_px_, workspace.stack,
                 workspace.tiler);
    }
    const std::array back{points[segments.back().first_point + segments.back().point_count - 1],
                          points[segments[0].first_point]};
    add_chords(back, tolerance_px_, workspace.stack, workspace.tiler);
  });
}

void Painter::paint(const View& view, double tolerance_px, Frame& frame) {
  constexpr double rounding_px = 0.75 / steps_in_a_pixel;
  size_ = view.size;
  tolerance_px_ = tolerance_share * tolerance_px;
  list_.make(screen_of(view), {0, 0, size_});
  const std::span<const Item> items = list_.items;
  const std::size_t batch_count = std::clamp<std::size_t>(items.size() / least_items_in_a_batch, 1, most_batches);
  painting_.batches.resize(batch_count);
  painted_.resize(items.size());
  workspaces_.resize(workers_.count());
  for (Workspace& workspace : workspaces_) {
    workspace.edge_count = 0;
    workspace.gave_up = false;
  }
  workers_.run(batch_count, [&](std::size_t number, int worker) {
    Batch& batch = painting_.batches[number];
    Workspace& workspace = workspaces_[worker];
    batch.tiles.clear();
    batch.edges.clear();
    batch.brushes.clear();
    std::optional<std::uint32_t> brush;
    for (std::size_t i = items.size() * number / batch_count; i < items.size() * (number + 1) / batch_count; ++i) {
      if (items[i].kind == Item::Kind::layer) continue;
      brush = add_brush(items[i], brush, batch.brushes);
      const auto first_tile = static_cast<std::uint32_t>(batch.tiles.size());
      workspace.tiler.open(glm::clamp(items[i].area, Rectangle{0}, {size_, size_}));
      add_edges(items[i], workspace);
      const glm::ivec4 area = workspace.tiler.close(*brush, batch);
      painted_[i] = {static_cast<std::uint32_t>(number), first_tile, static_cast<std::uint32_t>(batch.tiles.size()),
                     area};
      workspace.edge_count += workspace.tiler.edge_count();
      if (batch.tiles.size() * 6 + batch.edges.size() > max_vertices / 4)
        throw std::length_error{"the drawing has too much paint in view"};
    }
  });
  list_commands();
  painting_.revision = new_lineage();
  frame.painting = &painting_;
  for (const Workspace& workspace : workspaces_) frame.vertex_count += workspace.edge_count;
  if (frame.error_px && !items.empty()) frame.error_px = std::max(*frame.error_px, tolerance_px_ + rounding_px);
  if (tolerance_px_ + rounding_px > tolerance_px)
    frame.notes.emplace_back("painted edges are placed to 1/256 px, and no finer");
  if (std::ranges::any_of(workspaces_, &Workspace::gave_up)) {
    frame.notes.emplace_back("there are too many dashes or hatch lines in view, so some are solid or left out");
  }
  if (list_.toned_count > 0) {
    frame.notes.push_back(fmt::format(
        "{} patterns or masks are too many or nest too deep, and show as a tone or not at all", list_.toned_count));
  }
}

void Painter::list_commands() {
  std::vector<Command>& commands = painting_.commands;
  commands.clear();
  std::vector<std::size_t> open;
  const auto cover = [&](glm::ivec4 area) {
    if (!open.empty()) commands[open.back()].area = united(commands[open.back()].area, area);
  };
  for (std::size_t i = 0; i < list_.items.size(); ++i) {
    const Item& item = list_.items[i];
    if (item.kind != Item::Kind::layer) {
      const auto [batch, first_tile, end_tile, area] = painted_[i];
      const bool follows = !commands.empty() && commands.back().kind == Command::Kind::paint &&
                           commands.back().batch == batch && commands.back().end_tile == first_tile;
      if (!follows) commands.push_back({Command::Kind::paint, batch, first_tile});
      commands.back().end_tile = end_tile;
      cover(area);
    } else if (item.command == Command::Kind::open) {
      open.push_back(commands.size());
      commands.push_back({Command::Kind::open});
    } else {
      const std::size_t top = open.back();
      if (item.command != Command::Kind::close) open.pop_back();
      const std::size_t content = open.back();
      open.pop_back();
      // Only where both have paint does anything show.
      const glm::ivec4 a = commands[top].area;
      const glm::ivec4 b = commands[content].area;
      const glm::ivec4 area{std::max(a.x, b.x), std::max(a.y, b.y), std::min(a.z, b.z), std::min(a.w, b.w)};
      if (area.x >= area.z || area.y >= area.w) {
        commands.resize(content);
        continue;
      }
      commands[top].is_mask = top != content;
      commands[top].area = commands[content].area = area;
      commands.push_back({.kind = item.command, .area = area, .opacity = static_cast<float>(item.opacity)});
      cover(area);
    }
  }
}

std::optional<ObjectId> Painter::object_at(glm::dvec2 position) {
  const glm::dvec2 pixel = glm::floor(position + size_ / 2.0);
  const Rectangle around{pixel, pixel + 1.0};
  for (auto item = list_.items.end(); item != list_.items.begin();) {
    --item;
    if (item->kind == Item::Kind::layer || item->kind == Item::Kind::hatch || item->is_copy ||
        are_apart(item->area, around))
      continue;
    // Moved so that the position is on the right side of one tile, the winding there is that of the run after it.
    const glm::dmat4 moved =
        glm::dmat4{{1, 0, 0, 0}, {0, 1, 0, 0}, {tile_side - pixel.x - 0.5, -pixel.y, 1, 0}, {0, 0, 0, 1}} *
        *item->to_screen;
    Item probe = *item;
    probe.to_screen = &moved;
    Workspace& workspace = workspaces_[0];
    Batch batch;
    workspace.tiler.open({0, 0, 2 * tile_side, tile_side});
    add_edges(probe, workspace);
    workspace.tiler.close(0, batch);
    const auto run =
        std::ranges::find_if(batch.tiles, [](const Tile& tile) { return tile.column + tile.width_and_brush == 2; });
    const bool alternates = item->kind == Item::Kind::fill && item->shape->paint->rule == FillRule::even_odd;
    if (run != batch.tiles.end() && (alternates ? run->windings[0] % (2 * steps_in_a_pixel) : run->windings[0]) != 0)
      return item->object;
  }
  return std::nullopt;
}

}  // namespace greville::paint

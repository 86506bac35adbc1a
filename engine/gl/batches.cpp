#include "gl/batches.h"

#include <bit>
#include <utility>

#include "gl/meshes.h"
#include "spline/color.h"

namespace greville::gl {
namespace {

/// Keeps a mesh's edges apart from a group of polylines with the same revision.
constexpr std::uint32_t edges_look = 1U << 24U;

/// `vertices` and `depths` start with those of the polyline.
LinePoint* write_polyline(const Polyline& polyline, const glm::vec2* vertices, const float* depths, const float* errors,
                          const Style& style, LinePoint* out) {
  const Color color = legible(polyline.color, style.ink, style.background);
  const std::size_t count = polyline.vertices.size();
  for (std::size_t i = 0; i < count; ++i) {
    const auto flags =
        static_cast<std::uint8_t>((i + 1 < count ? LinePoint::leads_on : 0) | (i > 0 ? LinePoint::follows : 0));
    *out++ = {
        {vertices[i], depths != nullptr ? depths[i] : 0}, errors != nullptr ? error_color(errors[i]) : color, flags};
  }
  return out;
}

void write_group(const Frame& frame, const PolylineGroup& group, const Style& style, LinePoint* out) {
  std::size_t first = 0;
  for (const Polyline& polyline : std::span{frame.polylines}.subspan(group.first_polyline, group.polyline_count)) {
    write_polyline(polyline, group.vertices.data() + first, group.depths.empty() ? nullptr : &group.depths[first],
                   nullptr, style, out + first);
    first += polyline.vertices.size();
  }
}

/// A power of two, so that counting a float in steps loses only what is below a step.
float step_for(std::span<const glm::vec2> vertices) {
  // The bits of positive floats are in their order, and a compiler compares integers in vectors.
  std::int32_t most = std::bit_cast<std::int32_t>(1.0F);
  for (const float coordinate : std::span{&vertices[0].x, 2 * vertices.size()}) {
    most = std::max(most, std::bit_cast<std::int32_t>(std::abs(coordinate)));
  }
  return std::ldexp(1.0F, std::ilogb(std::bit_cast<float>(most) / NarrowPoint::most_steps) + 1);
}

void write_narrow_group(const Frame& frame, const PolylineGroup& group, const Style& style, LinePoint* out) {
  constexpr std::uint32_t leads_on = LinePoint::leads_on << 6U;
  constexpr std::uint32_t follows = LinePoint::follows << 6U;
  const float step = out->position.x = step_for(group.vertices);
  auto* points = reinterpret_cast<NarrowPoint*>(out + 1);
  auto* colors = reinterpret_cast<std::uint32_t*>(out + NarrowPoint::colors_texel(group.vertices.size()));
  const auto counted = [scale = 256 / step](float coordinate) {
    return (static_cast<std::uint32_t>(static_cast<std::int32_t>(coordinate * scale)) + 128U) & ~255U;
  };
  const glm::vec2* vertices = group.vertices.data();
  for (std::uint32_t number = 0; number < group.polyline_count; ++number) {
    const Polyline& polyline = frame.polylines[group.first_polyline + number];
    colors[number] = bits_of(legible(polyline.color, style.ink, style.background));
    const auto point = [&](std::size_t i, std::uint32_t flags) {
      return NarrowPoint{counted(vertices[i].x) | (number & 255U), counted(vertices[i].y) | number >> 8U | flags};
    };
    const std::size_t last = polyline.vertices.size() - 1;
    points[0] = point(0, leads_on);
    for (std::size_t i = 1; i < last; ++i) points[i] = point(i, leads_on | follows);
    points[last] = point(last, follows);
    points += last + 1;
    vertices += last + 1;
  }
}

LineBatch batch_of_group(const Frame& frame, const PolylineGroup& group, const Style& style, LineBuffers& buffers) {
  if (group.steps != nullptr) return {{}, buffers.steps().add(group, style), group.to_screen};
  const bool is_narrow =
      group.depths.empty() && group.polyline_count <= NarrowPoint::most_polylines && buffers.takes_narrow_points();
  const auto write = is_narrow ? write_narrow_group : write_group;
  return {{group.revision, 0, frame.lineage},
          group.vertices.size(),
          group.to_screen,
          [&, write](LinePoint* out) { write(frame, group, style, out); },
          is_narrow ? group.polyline_count : 0};
}

bool continues(std::span<const glm::uvec2> edges, std::size_t index) {
  return index > 0 && index < edges.size() && edges[index - 1].y == edges[index].x;
}

std::size_t edge_point_count(const Mesh& mesh) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < mesh.edges.size(); ++i) count += continues(mesh.edges, i) ? 1 : 2;
  return count;
}

Color edge_color(Color surface) {
  return mixed(surface, Color::from_hex(0x0C1220), 0.85);
}

LinePoint* write_edges(const Mesh& mesh, Color color, LinePoint* out) {
  for (std::size_t i = 0; i < mesh.edges.size(); ++i) {
    if (!continues(mesh.edges, i)) *out++ = {mesh.vertices[mesh.edges[i].x].position, color, LinePoint::leads_on};
    const auto flags =
        static_cast<std::uint8_t>(LinePoint::follows | (continues(mesh.edges, i + 1) ? LinePoint::leads_on : 0));
    *out++ = {mesh.vertices[mesh.edges[i].y].position, color, flags};
  }
  return out;
}

void add_edges(std::vector<LineBatch>& batches, const Frame& frame, const Style& style, bool is_own) {
  for (const Mesh& mesh : frame.meshes) {
    const std::size_t count = edge_point_count(mesh);
    if (count == 0) continue;
    const Color color = edge_color(color_of(mesh, style, is_own));
    batches.push_back({.key = {mesh.revision, bits_of(color) | edges_look, frame.lineage},
                       .count = count,
                       .write = [&mesh, color](LinePoint* out) { write_edges(mesh, color, out); }});
  }
}

}  // namespace

void add_polylines(std::vector<LineBatch>& batches, const Frame& frame, const Style& style,
                   std::span<const float> errors, LineBuffers& buffers) {
  // A frame that its user made or changed has no groups to go by.
  const bool grouped =
      !frame.groups.empty() &&
      frame.groups.back().first_polyline + frame.groups.back().polyline_count == frame.polylines.size();
  const bool has_steps = std::ranges::any_of(frame.groups, [](const auto& group) { return group.steps != nullptr; });
  if (grouped && (errors.empty() || has_steps)) {
    for (const PolylineGroup& group : frame.groups) batches.push_back(batch_of_group(frame, group, style, buffers));
    return;
  }
  std::size_t count = 0;
  for (const Polyline& polyline : frame.polylines) count += polyline.vertices.size();
  if (count == 0) return;
  const auto write = [&frame, &style,
                      first_error = errors.size() >= count ? errors.data() : nullptr](LinePoint* start) {
    LinePoint* out = start;
    for (const Polyline& polyline : frame.polylines) {
      out =
          write_polyline(polyline, polyline.vertices.data(), polyline.depths.empty() ? nullptr : polyline.depths.data(),
                         first_error != nullptr ? first_error + (out - start) : nullptr, style, out);
    }
  };
  batches.push_back({.key = {}, .count = count, .write = write});
}

void add_instance_curves(std::vector<LineBatch>& batches, const Frame& frame, const Style& style,
                         LineBuffers& buffers) {
  const Projection projection{frame.view};
  for (const Instance& instance : frame.instances) {
    const Frame& own = *instance.frame;
    const std::size_t first = batches.size();
    add_polylines(batches, own, style, {}, buffers);
    for (LineBatch& batch : std::span{batches}.subspan(first)) {
      if (instance.color) batch.color = legible(instance.color, style.ink, style.background);
      batch.opacity = instance.opacity;
      batch.width_px = instance.line_width_px;
      if (!instance.is_shared) continue;
      batch.key = {1, 0, own.lineage};
      batch.to_screen = projection.from_mesh(instance.to_model * own.mesh_to_model);
      batch.in_space = true;
    }
  }
}

void add_mesh_edges(std::vector<LineBatch>& batches, const Frame& frame, const Style& style) {
  // On an object that is smaller than this, edges would hide the surfaces.
  constexpr double least_radius_px = 12;
  add_edges(batches, frame, style, true);
  const Projection projection{frame.view};
  std::unordered_map<const Frame*, std::size_t> counts;
  for (const Instance& instance : frame.instances) {
    const Frame& own = *instance.frame;
    if (instance.radius * frame.view.pixels_per_unit < least_radius_px * projection.clip(instance.center).z) continue;
    const std::size_t first = batches.size();
    if (instance.is_shared) {
      const auto [count, is_new] = counts.try_emplace(&own);
      for (const Mesh& mesh : is_new ? own.meshes : std::span<const Mesh>{}) count->second += edge_point_count(mesh);
      const auto write = [&own, &style](LinePoint* out) {
        for (const Mesh& mesh : own.meshes) out = write_edges(mesh, edge_color(color_of(mesh, style, false)), out);
      };
      if (count->second > 0)
        batches.push_back({.key = {1, edges_look, own.lineage}, .count = count->second, .write = write});
    } else {
      add_edges(batches, own, style, false);
    }
    for (LineBatch& batch : std::span{batches}.subspan(first)) {
      batch.to_screen = projection.from_mesh(instance.to_model * own.mesh_to_model);
      batch.in_space = true;
      batch.opacity = std::min(2 * instance.opacity, 1.0F);
    }
  }
}

LineBatch batch_of(Strokes strokes) {
  const std::size_t count = strokes.size();
  return {.key = {}, .count = count, .write = [points = std::move(strokes)](LinePoint* out) {
            std::copy(points.begin(), points.end(), out);
          }};
}

}  // namespace greville::gl

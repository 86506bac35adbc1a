#include "gl/batches.h"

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

bool continues(std::span<const glm::uvec2> edges, std::size_t index) {
  return index > 0 && index < edges.size() && edges[index - 1].y == edges[index].x;
}

void write_edges(const Mesh& mesh, Color color, LinePoint* out) {
  for (std::size_t i = 0; i < mesh.edges.size(); ++i) {
    if (!continues(mesh.edges, i)) *out++ = {mesh.vertices[mesh.edges[i].x].position, color, LinePoint::leads_on};
    const auto flags =
        static_cast<std::uint8_t>(LinePoint::follows | (continues(mesh.edges, i + 1) ? LinePoint::leads_on : 0));
    *out++ = {mesh.vertices[mesh.edges[i].y].position, color, flags};
  }
}

}  // namespace

void add_polylines(std::vector<LineBatch>& batches, const Frame& frame, const Style& style,
                   std::span<const float> errors) {
  // A frame that its user made or changed has no groups to go by.
  const bool grouped =
      !frame.groups.empty() &&
      frame.groups.back().first_polyline + frame.groups.back().polyline_count == frame.polylines.size();
  if (grouped && errors.empty()) {
    for (const PolylineGroup& group : frame.groups) {
      batches.push_back({{group.revision}, group.vertices.size(), group.to_screen, [&](LinePoint* out) {
                           write_group(frame, group, style, out);
                         }});
    }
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

void add_mesh_edges(std::vector<LineBatch>& batches, const Frame& frame, const Style& style) {
  for (const Mesh& mesh : frame.meshes) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < mesh.edges.size(); ++i) count += continues(mesh.edges, i) ? 1 : 2;
    if (count == 0) continue;
    const Color color = mixed(color_of(mesh, style), Color::from_hex(0x0C1220), 0.85);
    batches.push_back({.key = {mesh.revision, bits_of(color) | edges_look},
                       .count = count,
                       .write = [&mesh, color](LinePoint* out) { write_edges(mesh, color, out); }});
  }
}

LineBatch batch_of(Strokes strokes) {
  const std::size_t count = strokes.size();
  return {.key = {}, .count = count, .write = [points = std::move(strokes)](LinePoint* out) {
            std::copy(points.begin(), points.end(), out);
          }};
}

}  // namespace greville::gl

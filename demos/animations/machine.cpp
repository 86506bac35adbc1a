// A field of cranks, each driving a piston: five parts, placed thousands of times, that move in every frame.
#include <fmt/format.h>

#include <glm/ext/matrix_transform.hpp>

#include "animations/demo.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

constexpr double machine_seconds = 16;
constexpr int columns = 20;
constexpr int rows = 36;
constexpr glm::dvec2 pitch{5.4, 2.8};
constexpr double throw_length = 0.7;
constexpr double rod_length = 2.1;
constexpr double rod_height = 0.5;

/// The children of each engine, in the order in which they are added.
enum Member : std::uint8_t { wheel, pin, rod, piston, sleeve, member_count };

glm::dmat4 moved(const glm::dvec3& to) {
  return glm::translate(glm::dmat4{1}, to);
}

/// What was turned about z then lies along x.
glm::dmat4 laid(const glm::dvec3& at, double heading = 0) {
  return glm::rotate(glm::rotate(moved(at), heading, {0, 0, 1}), full_turn / 4, {0, 1, 0});
}

Part turned(const char* name, int degree, const std::vector<glm::dvec2>& profile) {
  std::vector<glm::dvec3> points;
  points.reserve(profile.size());
  for (const glm::dvec2 point : profile) points.emplace_back(point, 0);
  return {name, {{}, {{revolved({degree, clamped_knots(degree, static_cast<int>(points.size())), points})}}}};
}

void build(Model& model) {
  const std::array<PartId, member_count> parts{
      model.add_part(turned("wheel", 1, {{0, 0}, {1.1, 0}, {1.1, 0.3}, {0.92, 0.3}, {0.86, 0.18}, {0, 0.18}})),
      model.add_part({"pin", {{}, {{sphere({0, 0, 0}, 0.24)}}}}),
      model.add_part(turned("rod", 2, {{0.17, 0}, {0.04, rod_length / 2}, {0.17, rod_length}})),
      model.add_part(turned("piston", 1, {{0, -0.1}, {0.36, -0.1}, {0.36, 0.6}, {0, 0.6}})),
      model.add_part(turned("sleeve", 1, {{0.38, 0}, {0.5, 0}, {0.5, 1.1}, {0.38, 1.1}, {0.38, 0}}))};
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const glm::dvec2 place = pitch * glm::dvec2{column - columns / 2.0, row - rows / 2.0};
      const ObjectId engine =
          model.add_object({.name = fmt::format("engine {}, {}", column, row), .transform = moved({place, 0})});
      const std::array<Color, member_count> colors{ramp((column + row) / (columns + rows - 2.0)),
                                                   Color::from_hex(0xF2F2F2), Color::from_hex(0xD8DEE8),
                                                   Color::from_hex(0xE0B060), Color::from_hex(0x5A6678)};
      for (std::size_t i = 0; i < parts.size(); ++i) {
        model.add_object({.name = model.part(parts[i]).name,
                          .parent = engine,
                          .part = parts[i],
                          .transform = i == sleeve ? laid({2.3, 0, rod_height}) : glm::dmat4{1},
                          .color = colors[i]});
      }
    }
  }
}

std::string pose_machine(Refiner& refiner, double seconds) {
  Model& model = refiner.model();
  if (model.objects().empty()) build(model);
  for (const ObjectId engine : model.children()) {
    const std::span<const ObjectId> members = model.children(engine);
    const double angle =
        4 * full_turn * seconds / machine_seconds - 0.25 * glm::length(glm::dvec2{model.object(engine).transform[3]});
    const glm::dvec3 crank = polar(throw_length, angle, rod_height);
    const double heading = -std::asin(crank.y / rod_length);
    model.set_transform(members[wheel], glm::rotate(glm::dmat4{1}, angle, {0, 0, 1}));
    model.set_transform(members[pin], moved(crank));
    model.set_transform(members[rod], laid(crank, heading));
    model.set_transform(members[piston], laid(crank + polar(rod_length, heading)));
  }
  return fmt::format("{} objects of {} parts", member_count * rows * columns, model.part_count());
}

}  // namespace

Demo machine_demo() {
  return {.name = "machine",
          .summary = "Thousands of moving objects that share five parts",
          .seconds = machine_seconds,
          .pose = pose_machine,
          .camera =
              [](glm::ivec2 size, double seconds) {
                const double turn = full_turn * seconds / machine_seconds;
                const double distance = 36 - 24 * std::cos(turn);
                return View::perspective(size, polar(distance, turn - 1, 0.55 * distance), {0, 0, 0});
              },
          .dress = [](Style& style) { style.haze_distance = 120; }};
}

}  // namespace greville::app

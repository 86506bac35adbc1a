#include "io/dxf/write/moved_points.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <map>

#include "io/dxf/entities.h"

namespace greville::io::dxf {
namespace {

constexpr double round_off = 1e-12;

double reach_of(const Curve& curve) {
  double reach = 0;
  for (const glm::dvec3& point : curve.points()) reach = std::max(reach, glm::length(point));
  return reach;
}

struct Move {
  glm::dvec3 from;
  glm::dvec3 to;
};

/// By the x and y that they start from.
using Moves = std::multimap<std::pair<double, double>, Move>;

void add_changes(const Record& record, const Moves& moves, bool in_space, std::vector<Change>& changes) {
  // A HATCH starts with its elevation, and ends with its seed points.
  const std::span<const Tag> tags =
      record.type() == "HATCH" ? record.before(98).tags().subspan(record.before(91).tags().size()) : record.tags();
  for (std::size_t i = 0; i + 1 < tags.size(); ++i) {
    if ((tags[i].code != 10 && tags[i].code != 11) || tags[i + 1].code != tags[i].code + 10) continue;
    const int axes = in_space && i + 2 < tags.size() && tags[i + 2].code == tags[i].code + 20 ? 3 : 2;
    const auto [first, last] = moves.equal_range({tags[i].number(), tags[i + 1].number()});
    const auto found = std::find_if(
        first, last, [&](const auto& move) { return axes == 2 || move.second.from.z == tags[i + 2].number(); });
    for (int axis = 0; found != last && axis < axes; ++axis)
      changes.push_back({&tags[i + axis], found->second.to[axis]});
  }
}

/// What the reader makes of the entity after the changes, which are in the order of its tags.
EntityCurves shape_after(Entity entity, std::span<const Change> changes, const Reading& reading) {
  const Tag* first = entity.front().tags().data();
  std::vector<Tag> tags{first, &entity.back().tags().back() + 1};
  std::vector<std::string> values;
  values.reserve(changes.size());
  for (const Change& change : changes) {
    const std::string& value = values.emplace_back(fmt::to_string(change.value));
    tags[change.tag - first] = {value.data(), static_cast<std::uint32_t>(value.size()), change.tag->code};
  }
  return shape_of(Record{tags}.split(0), reading).value();
}

}  // namespace

bool is_nearly(const Curve& one, const Curve& other) {
  const double within = round_off * reach_of(one);
  const auto same_weight = [](double a, double b) { return std::abs(a - b) <= round_off * a; };
  const auto same_point = [&](const glm::dvec3& a, const glm::dvec3& b) { return glm::distance(a, b) <= within; };
  return one.knots() == other.knots() && std::ranges::equal(one.weights(), other.weights(), same_weight) &&
         std::ranges::equal(one.points(), other.points(), same_point);
}

std::optional<std::vector<Change>> moved_points(Entity entity, std::span<const Curve> curves) try {
  const std::string_view type = entity.front().type();
  if (type != "LINE" && type != "HATCH" && !type.ends_with("POLYLINE")) return std::nullopt;
  const Reading reading{"", {}};
  const EntityCurves before = shape_of(entity, reading).value();
  if (before.curves.size() != curves.size()) return std::nullopt;
  std::vector<Curve> wanted;
  Moves moves;
  for (const Curve& old : before.curves) {
    const Curve& curve = wanted.emplace_back(transformed(curves[wanted.size()], glm::inverse(before.transform)));
    if (curve.points().size() != old.points().size()) return std::nullopt;
    const double within = round_off * reach_of(curve);
    for (std::size_t i = 0; i < old.points().size(); ++i) {
      const Move move{old.points()[i], curve.points()[i]};
      if (glm::distance(move.from, move.to) > within) moves.insert({{move.from.x, move.from.y}, move});
    }
  }
  const bool in_space = type == "LINE" || (type == "POLYLINE" && entity.front().has_flag(8 | 16 | 64));
  std::vector<Change> changes;
  for (const Record& record : entity) {
    if (record.type() != "POLYLINE") add_changes(record, moves, in_space, changes);
  }
  if (!std::ranges::equal(wanted, shape_after(entity, changes, reading).curves, is_nearly)) return std::nullopt;
  return changes;
} catch (const std::invalid_argument&) {
  // The moved points do not make a valid entity of this type.
  return std::nullopt;
}

}  // namespace greville::io::dxf

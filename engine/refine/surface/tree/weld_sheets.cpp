#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <map>
#include <unordered_map>
#include <utility>

#include "refine/surface/tree/sheet.h"
#include "spline/knots.h"

namespace greville::surface {
namespace {

/// Points are one if they are nearer than this share of their sheet's size, or than round-off can tell.
double nearness(const Sheet& sheet) {
  Box box;
  for (const Curve& rim : sheet.rims) {
    for (const glm::dvec3& point : rim.points()) box.include(point);
  }
  return 1e-9 * glm::length(box.size()) + 1e-15 * glm::length(box.center());
}

/// Numbers points so that those near an earlier one get its number.
class Corners {
 public:
  /// No nearness is above `cell`.
  explicit Corners(double cell) : cell_(cell) {}

  std::size_t number(const glm::dvec3& point, double near) {
    const glm::dvec3 low = glm::floor((point - near) / cell_ + 0.37);
    const glm::dvec3 high = glm::floor((point + near) / cell_ + 0.37);
    for (int which = 0; which < 8; ++which) {
      const glm::dvec3 cell = glm::mix(low, high, glm::bvec3{(which & 1) != 0, (which & 2) != 0, (which & 4) != 0});
      if (which > 0 && cell == low) continue;
      for (auto [found, end] = cells_.equal_range(hash(cell)); found != end; ++found) {
        if (glm::distance(points_[found->second], point) <= near) return found->second;
      }
    }
    cells_.emplace(hash(glm::floor(point / cell_ + 0.37)), points_.size());
    points_.push_back(point);
    return points_.size() - 1;
  }
  [[nodiscard]] const glm::dvec3& operator[](std::size_t number) const { return points_[number]; }

 private:
  static std::size_t hash(const glm::dvec3& cell) {
    const std::hash<double> of;
    return (of(cell.x) * 31 + of(cell.y)) * 31 + of(cell.z);
  }

  double cell_;
  std::vector<glm::dvec3> points_;
  std::unordered_multimap<std::size_t, std::size_t> cells_;
};

/// How far apart two rims are at like shares of their domains, or infinity once that is above `near`.
double distance_apart(const Curve& a, const Curve& b, bool reversed, double near) {
  double most = 0;
  // Enough samples in each span of both to tell two rational pieces of their degrees apart.
  const int samples = a.degree() + b.degree() + 1;
  for (const Curve* own : {&a, &b}) {
    const Curve* other = own == &a ? &b : &a;
    const auto [start, end] = own->domain();
    for (const Interval& span : ranges_between(*own, 1)) {
      for (int i = 0; i < samples; ++i) {
        const double t = std::lerp(span.start, span.end, (i + 0.5) / samples);
        const double share = (reversed ? end - t : t - start) / (end - start);
        const double other_t = std::lerp(other->domain().start, other->domain().end, share);
        most = std::max(most, glm::distance(evaluate(*own, t), evaluate(*other, other_t)));
        if (most > near) return std::numeric_limits<double>::infinity();
      }
    }
  }
  return most;
}

/// The usual case, which needs no samples.
bool same_bezier(const Curve& a, const Curve& b, bool reversed) {
  const auto polynomial_bezier = [](const Curve& rim) {
    return !rim.rational() && rim.points().size() == static_cast<std::size_t>(rim.degree()) + 1;
  };
  if (!polynomial_bezier(a) || !polynomial_bezier(b)) return false;
  return reversed ? std::equal(a.points().begin(), a.points().end(), b.points().rbegin(), b.points().rend())
                  : a.points() == b.points();
}

struct Rim {
  const Sheet* sheet;
  SheetRim* outline;
  int side;

  [[nodiscard]] const Curve& curve() const { return sheet->rims[side]; }
};

/// Puts `rim` on the seam of `owner`, if they are one curve.
bool join(const Rim& rim, const Rim& owner, bool reversed, double near) {
  const double gap = same_bezier(rim.curve(), owner.curve(), reversed)
                         ? 0
                         : distance_apart(rim.curve(), owner.curve(), reversed, near);
  if (gap > near) return false;
  Border& first = owner.outline->borders[owner.side];
  const bool twin = rim.sheet == owner.sheet && rim.side / 2 == owner.side / 2 && !reversed;
  const Border::Company company = twin ? Border::Company::twins : Border::Company::strangers;
  first.company = std::max(first.company, company);
  rim.outline->borders[rim.side] = {first.seam, reversed ? glm::dvec2{first.keys.y, first.keys.x} : first.keys,
                                    company};
  for (SheetRim* outline : {rim.outline, owner.outline}) outline->gap = std::max(outline->gap, gap);
  return true;
}

class SheetWelder {
 public:
  explicit SheetWelder(double most_near) : corners_(64 * most_near + 1e-300) {}

  void add(const Sheet& sheet, double near, SheetRim& outline) {
    std::array<std::size_t, 4> numbers{};
    for (int corner = 0; corner < 4; ++corner) {
      const std::vector<glm::dvec3>& points = sheet.rims[corner / 2].points();
      const glm::dvec3& own = corner % 2 == 0 ? points.front() : points.back();
      numbers[corner] = corners_.number(own, near);
      outline.corners[corner] = corners_[numbers[corner]];
      outline.gap = std::max(outline.gap, glm::distance(own, outline.corners[corner]));
    }
    for (int side = 0; side < side_count; ++side) {
      const int first_corner = side < 2 ? 2 * side : side - 2;
      add_rim({&sheet, &outline, side}, numbers[first_corner], numbers[first_corner + (side < 2 ? 1 : 2)], near);
    }
  }

  /// A seam on which any strangers lie has them for all its sides.
  void finish() {
    for (const auto& [rim, owner] : joined_) rim->company = owner->company;
  }

 private:
  struct Owner {
    Rim rim;
    std::size_t start;
  };

  void add_rim(const Rim& rim, std::size_t start, std::size_t end, double near) {
    double length = 0;
    for (const glm::dvec3& point : rim.curve().points())
      length = std::max(length, glm::distance(point, corners_[start]));
    if (start == end && length <= near) {
      rim.outline->gap = std::max(rim.outline->gap, length);
      return;
    }
    std::vector<Owner>& owners = owners_[std::minmax(start, end)];
    for (const Owner& owner : owners) {
      const bool reversed = owner.start != start;
      if (join(rim, owner.rim, reversed, near) || (start == end && join(rim, owner.rim, true, near))) {
        joined_.emplace_back(&rim.outline->borders[rim.side], &owner.rim.outline->borders[owner.rim.side]);
        return;
      }
    }
    owners.push_back({rim, start});
    rim.outline->borders[rim.side] = {seam_at(&rim.sheet->outline.borders[rim.side]),
                                      {rim.curve().domain().start, rim.curve().domain().end}};
  }

  Corners corners_;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Owner>> owners_;
  std::vector<std::pair<Border*, const Border*>> joined_;
};

}  // namespace

void weld_sheets(std::span<const std::unique_ptr<PreparedSurface>> bodies) {
  std::vector<Sheet*> sheets;
  std::vector<double> nears;
  for (const std::unique_ptr<PreparedSurface>& body : bodies) {
    for (const std::unique_ptr<Sheet>& sheet : body->sheets) {
      if (sheet->rims.empty()) continue;
      sheets.push_back(sheet.get());
      nears.push_back(nearness(*sheet));
    }
  }
  if (sheets.empty()) return;
  SheetWelder welder{*std::max_element(nears.begin(), nears.end())};
  std::vector<SheetRim> outlines(sheets.size());
  for (std::size_t i = 0; i < sheets.size(); ++i) welder.add(*sheets[i], nears[i], outlines[i]);
  welder.finish();
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    if (std::exchange(sheets[i]->outline, outlines[i]) != outlines[i]) sheets[i]->root.role = Block::Role::none;
  }
}

}  // namespace greville::surface

// Source: Dahl (2019), §3.3.
#include "refine/thesis/adaptive/plan.h"

#include <algorithm>
#include <cmath>

#include "refine/curve/edge_bound.h"
#include "spline/knots.h"

namespace greville {

double Site::knot_average(int point) const {
  return greville::knot_average(knots.subspan(point, degree));
}

namespace adaptive {
namespace {

double midway(const Site& site) {
  return std::lerp(site.knot_average(site.rating.first), site.knot_average(site.rating.last), 0.5);
}

/// The middle one of the blamed edges. For a point, the one beside it whose knots reach further.
int blamed_edge(const Site& site) {
  const int point = site.rating.first;
  if (site.rating.last > point) return (point + site.rating.last - 1) / 2;
  if (point == 0 || point + 1 == site.point_count()) return std::max(0, point - 1);
  const auto width = [&](int edge) { return site.knots[edge + site.degree] - site.knots[edge]; };
  return width(point - 1) > width(point) ? point - 1 : point;
}

/// The knot interval with length that holds `t`.
Interval interval_around(const Site& site, double t) {
  const int span = span_after(site.knots, 0, t);
  return {site.knots[span], site.knots[span + 1]};
}

double nearest_knot(const Site& site, double t) {
  const auto [start, end] = interval_around(site, t);
  return t - start <= end - t ? start : end;
}

double middle(Interval interval) {
  return std::lerp(interval.start, interval.end, 0.5);
}

void raise_to_bezier(const Site& site, std::vector<double>& knots) {
  const double t = midway(site);
  const double nearest = nearest_knot(site, t);
  const int missing = site.degree - multiplicity(site.knots, nearest);
  // A segment that is a Bézier curve already is split.
  missing > 0 ? knots.insert(knots.end(), missing, nearest)
              : knots.insert(knots.end(), site.degree, middle(interval_around(site, t)));
}

class ThesisPlacement final : public Placement {
 public:
  explicit ThesisPlacement(PlacementRule rule) : rule_(rule) {}

  void place(const Site& site, std::vector<double>& knots) const override {
    switch (rule_) {
      case PlacementRule::midway:
        return knots.push_back(midway(site));
      case PlacementRule::start:
        return knots.push_back(site.knot_average(site.rating.first));
      case PlacementRule::end:
        return knots.push_back(site.knot_average(site.rating.last));
      case PlacementRule::uniform:
        for (int i = 1; i <= site.degree; ++i) {
          knots.push_back(
              std::lerp(site.knot_average(0), site.knot_average(site.point_count() - 1), i / (site.degree + 1.0)));
        }
        return;
      case PlacementRule::chaikin:
        // By equation 3.23 the new point lies on the edge as the knot lies between the edge's outermost knots.
        return knots.push_back(middle({site.knots[blamed_edge(site)], site.knots[blamed_edge(site) + site.degree]}));
      case PlacementRule::parity:
        return knots.push_back(site.degree % 2 == 0 ? middle(interval_around(site, midway(site)))
                                                    : nearest_knot(site, midway(site)));
      case PlacementRule::bezier:
        return raise_to_bezier(site, knots);
      case PlacementRule::widest: {
        const int slot = interval_to_halve(site.knots.data(), site.degree, blamed_edge(site));
        return knots.push_back(middle({site.knots[slot], site.knots[slot + 1]}));
      }
    }
  }

 private:
  PlacementRule rule_;
};

}  // namespace

std::shared_ptr<const Placement> make_placement(PlacementRule rule) {
  return std::make_shared<ThesisPlacement>(rule);
}

}  // namespace adaptive
}  // namespace greville

// Control polygons as linked lists, so that a knot costs O(degree) however long the curve is.
#pragma once

#include <vector>

#include "refine/curve/edge_bound.h"

namespace greville::adaptive {

/// A link's index, which stays the same while others are inserted around it.
using LinkId = int;
inline constexpr LinkId no_link = -1;

/// A knot, and the control point whose first knot it is. A polygon's last `degree - 1` links have no point.
struct Link {
  WeightedPoint point;
  double knot = 0;
  LinkId previous = no_link;
  LinkId next = no_link;
  int polygon = 0;
  bool has_point = true;
};

/// Consecutive links, copied out.
struct Window {
  std::vector<LinkId> links;
  std::vector<double> knots;
  std::vector<WeightedPoint> points;
  /// The index of the link that it was gathered around.
  int anchor = 0;

  [[nodiscard]] int size() const { return static_cast<int>(points.size()); }
  [[nodiscard]] PolygonWindow polygon() const {
    return {static_cast<int>(knots.size() - points.size()) + 1, knots, points};
  }
};

class Chain {
 public:
  /// The pieces are clamped, and of one degree.
  void assign(std::span<const Piece> pieces);

  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] const Link& operator[](LinkId link) const { return links_[link]; }
  [[nodiscard]] std::size_t link_count() const { return links_.size(); }
  [[nodiscard]] std::size_t point_count() const { return links_.size() - heads_.size() * (degree_ - 1); }
  [[nodiscard]] std::span<const LinkId> heads() const { return heads_; }

  /// Up to `before` points before the anchor's and `after` points after it, with all their knots.
  void gather(LinkId anchor, int before, int after, Window& window) const;

  /// The last link whose knot is at most `knot`, which lies in its polygon's domain, by walking from `near`.
  [[nodiscard]] LinkId find(LinkId near, double knot) const;

  struct Insertion {
    /// It has the last of the `degree` new points.
    LinkId link;
    /// The furthest that a new point is from the nearer end of the edge that it lies on.
    double movement_px;
  };

  /// By Böhm's rule, after the link that `find` gave. The knot lies strictly inside the domain.
  Insertion insert(LinkId after, double knot);

  /// Whether so many links have come since the last `reorder` that walking the lists has become slow.
  [[nodiscard]] bool is_scattered() const { return links_.size() > ordered_ + ordered_ / 2 + 1024; }
  /// Lays the links out in order again. Returns each one's new id by its old one.
  std::span<const LinkId> reorder();

  /// Fetches what are likely the link's neighbours all at once, which following their links cannot.
  void prefetch(LinkId link) const;

  void copy_out(std::size_t polygon, Piece& piece) const;

 private:
  int degree_ = 0;
  std::vector<Link> links_;
  std::vector<LinkId> heads_;
  std::size_t ordered_ = 0;
  std::vector<Link> spare_links_;
  std::vector<LinkId> new_ids_;
  Window scratch_;
};

/// Moves what is kept for each link to its new id.
template <class Value>
void renumber(std::vector<Value>& values, std::span<const LinkId> new_ids) {
  std::vector<Value> moved(new_ids.size());
  for (std::size_t i = 0; i < values.size(); ++i) moved[new_ids[i]] = values[i];
  values = std::move(moved);
}

}  // namespace greville::adaptive

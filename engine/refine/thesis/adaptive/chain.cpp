#include "refine/thesis/adaptive/chain.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <glm/geometric.hpp>

namespace greville::adaptive {

void Chain::assign(std::span<const Piece> pieces) {
  degree_ = pieces.front().degree;
  links_.clear();
  heads_.clear();
  for (const Piece& piece : pieces) {
    const int polygon = static_cast<int>(heads_.size());
    heads_.push_back(static_cast<LinkId>(links_.size()));
    for (std::size_t i = 0; i + 2 < piece.knots.size(); ++i) {
      const auto id = static_cast<LinkId>(links_.size());
      const bool has_point = i < piece.points.size();
      links_.push_back({has_point ? piece.points[i] : WeightedPoint{}, piece.knots[i + 1], i > 0 ? id - 1 : no_link,
                        id + 1, polygon, has_point});
    }
    links_.back().next = no_link;
  }
  ordered_ = links_.size();
}

void Chain::gather(LinkId anchor, int before, int after, Window& window) const {
  LinkId link = anchor;
  for (window.anchor = 0; window.anchor < before && links_[link].previous != no_link; ++window.anchor)
    link = links_[link].previous;
  window.links.clear();
  window.knots.clear();
  window.points.clear();
  for (; links_[link].has_point && window.size() - window.anchor <= after; link = links_[link].next) {
    window.links.push_back(link);
    window.knots.push_back(links_[link].knot);
    window.points.push_back(links_[link].point);
  }
  for (int i = 1; i < degree_; ++i, link = links_[link].next) window.knots.push_back(links_[link].knot);
}

LinkId Chain::find(LinkId near, double knot) const {
  while (links_[near].knot > knot) near = links_[near].previous;
  while (links_[near].next != no_link && links_[links_[near].next].knot <= knot) near = links_[near].next;
  return near;
}

Chain::Insertion Chain::insert(LinkId after, double knot) {
  gather(after, degree_ - 1, 1, scratch_);
  Insertion insertion{static_cast<LinkId>(links_.size()), 0};
  const LinkId next = links_[after].next;
  links_.push_back({{}, knot, after, next, links_[after].polygon, true});
  links_[after].next = links_[next].previous = insertion.link;

  scratch_.links.back() = insertion.link;
  for (int i = 1; i <= degree_; ++i) {
    const WeightedPoint& from = scratch_.points[i - 1];
    const WeightedPoint& to = scratch_.points[i];
    const WeightedPoint point = blend(from, to, scratch_.knots[i - 1], scratch_.knots[i + degree_ - 1], knot);
    links_[scratch_.links[i]].point = point;
    const double moved =
        std::min(glm::distance(point.position, from.position), glm::distance(point.position, to.position));
    insertion.movement_px = std::max(insertion.movement_px, moved);
  }
  return insertion;
}

std::span<const LinkId> Chain::reorder() {
  spare_links_.clear();
  new_ids_.resize(links_.size());
  for (LinkId& head : heads_) {
    for (LinkId old = head; old != no_link; old = links_[old].next) {
      const LinkId id = new_ids_[old] = static_cast<LinkId>(spare_links_.size());
      Link& link = spare_links_.emplace_back(links_[old]);
      if (link.previous != no_link) link.previous = id - 1;
      if (link.next != no_link) link.next = id + 1;
    }
    head = new_ids_[head];
  }
  std::swap(links_, spare_links_);
  ordered_ = links_.size();
  return new_ids_;
}

void Chain::prefetch(LinkId link) const {
  const LinkId reach = 2 * degree_ + 2;
  const LinkId end = std::min(link + reach, static_cast<LinkId>(links_.size()));
  for (LinkId near = std::max(0, link - reach); near < end; ++near) hwy::Prefetch(&links_[near]);
}

void Chain::copy_out(std::size_t polygon, Piece& piece) const {
  piece.degree = degree_;
  piece.knots.assign(1, links_[heads_[polygon]].knot);
  piece.points.clear();
  for (LinkId link = heads_[polygon]; link != no_link; link = links_[link].next) {
    piece.knots.push_back(links_[link].knot);
    if (links_[link].has_point) piece.points.push_back(links_[link].point);
  }
  piece.knots.push_back(piece.knots.back());
}

}  // namespace greville::adaptive

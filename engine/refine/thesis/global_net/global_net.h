// The thesis's form: one knot vector a direction for each surface, refined in rounds until every visible cell is
// proved within the tolerance.
//
// Source: Dahl (2019), §4.1 and §4.2. A round checks the net, lets its rows propose knots, and inserts their union in
// one direction. The next round takes the other.
#pragma once

#include "refine/common/budget.h"
#include "refine/surface/tree/sheet.h"
#include "refine/thesis/global_net/proposals.h"

namespace greville::surface {

class GlobalRefiner {
 public:
  GlobalRefiner(Workers& workers, const Budget& budget) : workers_(workers), budget_(budget) {}

  /// Makes leaves of the blocks, which lie between creases. Returns false if its `share` of the time ran out first.
  [[nodiscard]] bool refine(std::span<Block* const> blocks, const Planner& planner, double share,
                            std::span<GridWorkspace> workspaces);
  [[nodiscard]] bool unrefined() const;
  /// How many surfaces have as many cells as a net may have, and need more.
  [[nodiscard]] std::size_t full_count() const;

 private:
  struct Member {
    Block* block;
    bool checked = false;
    Proposals proposals = {};
  };
  /// The members of one surface.
  struct NetLeaves {
    GlobalNet* net;
    std::span<Member> members;
    bool grew = false;
    bool full = false;
  };

  void gather(std::span<Block* const> blocks, const Planner& planner);
  static void predict(const NetLeaves& group, const Planner& planner);
  void check(Member& member, const Planner& planner, const RowRules* rules, GridFields& fields);
  /// Inserts the knots that are at least this urgent.
  static void insert(NetLeaves& group, double urgency);

  Workers& workers_;
  const Budget& budget_;
  std::vector<Member> members_;
  std::vector<NetLeaves> groups_;
  /// What the nets' knots were chosen for.
  std::optional<Settings> settings_;
  std::optional<Anchor> anchor_;
};

}  // namespace greville::surface

#include "refine/thesis/global_net/global_net.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "refine/curve/output.h"

namespace greville::surface {
namespace {

/// For one surface: about 1 GB.
constexpr double most_net_cells = 4e6;
/// Enough to halve both directions down to the last digit of a double.
constexpr int most_net_rounds = 256;
/// A placement need not shrink the bound, so from this round on intervals are halved.
constexpr int rounds_by_criterion = 60;
/// Another round has up to twice the cells, and they must still be stitched.
constexpr double rounds_of_reserve = 5;

/// The knots of the block's grid: the net's, in its ranges. Returns whether they changed.
bool take_knots(Block& block, const GlobalNet& net, Stance stance) {
  bool changed = false;
  for (int axis = 0; axis < 2; ++axis) {
    const std::vector<double>& added = net.added[axis];
    const auto [start, end] = block.ranges[axis];
    std::vector<double> knots =
        stance == Stance::control_points ? block.shape->patch.axes[axis].knots : std::vector{start, end};
    knots.insert(knots.end(), std::upper_bound(added.begin(), added.end(), start),
                 std::lower_bound(added.begin(), added.end(), end));
    std::sort(knots.begin(), knots.end());
    changed = changed || knots != block.leaf->grid.knots[axis];
    block.leaf->grid.knots[axis] = std::move(knots);
  }
  return changed;
}

bool same_choices(Settings a, const Settings& b) {
  a.focus = b.focus;
  a.budget = b.budget;
  a.details = b.details;
  return a == b;
}

}  // namespace

void GlobalRefiner::gather(std::span<Block* const> blocks, const Planner& planner) {
  members_.clear();
  groups_.clear();
  for (Block* block : blocks) members_.push_back({block});
  const auto body_of = [](const Member& member) { return member.block->sheet->body; };
  std::ranges::stable_sort(members_, std::less{}, body_of);
  const Settings& settings = planner.settings();
  const bool keeps = settings.reuse && settings_ && same_choices(*settings_, settings);
  const bool still = anchor_ == planner.view_scale().anchor();
  for (auto first = members_.begin(); first != members_.end();) {
    PreparedSurface& body = *body_of(*first);
    const auto end =
        std::find_if(first, members_.end(), [&](const Member& member) { return body_of(member) != &body; });
    // Knots only ever go in, so a net that a moving view has left too rich starts again.
    if (!keeps || !body.net || (!still && body.net->is_stale())) body.net.emplace();
    groups_.push_back({&*body.net, {first, end}});
    first = end;
  }
  settings_ = settings;
  anchor_ = planner.view_scale().anchor();
}

void GlobalRefiner::predict(const NetLeaves& group, const Planner& planner) {
  for (int axis = 0; axis < 2; ++axis) {
    // Of the blocks over one range, the one that wants most knots decides.
    std::map<double, std::vector<double>> wanted;
    for (const Member& member : group.members) {
      const Block& block = *member.block;
      if (block.footprint.overflows || block.footprint.depth_ratio > 3) continue;
      const BlockShape& shape = *block.shape;
      const Stance stance = planner.rules_for(block).stance;
      const glm::dvec2 intervals =
          shape.density.intervals(shape.patch, stance, planner.limit_for(block) / shape.patch.unit);
      std::vector<double> knots;
      place_knots(shape.patch.axes[axis], shape.map.tilings[axis], shape.density.profiles[axis], stance,
                  std::min(intervals[axis], max_intervals), knots);
      const auto [start, end] = block.ranges[axis];
      const std::vector<double> own =
          stance == Stance::control_points ? shape.patch.axes[axis].knots : std::vector{start, end};
      std::vector<double> added;
      std::ranges::set_difference(knots, own, std::back_inserter(added));
      if (added.size() > wanted[start].size()) wanted[start] = std::move(added);
    }
    for (const auto& [start, added] : wanted)
      group.net->added[axis].insert(group.net->added[axis].end(), added.begin(), added.end());
  }
}

void GlobalRefiner::check(Member& member, const Planner& planner, const RowRules* rules, GridFields& fields) {
  Block& block = *member.block;
  const GlobalNet& net = *block.sheet->body->net;
  const GridRules grid_rules = planner.rules_for(block);
  if (!block.leaf) block.leaf = std::make_unique<Leaf>();
  Leaf& leaf = *block.leaf;
  const bool is_new = take_knots(block, net, grid_rules.stance) || block.role != Block::Role::leaf ||
                      leaf.grid.stance != grid_rules.stance;
  if (!is_new && member.checked) return;
  member.checked = true;
  leaf.grid.check(*block.shape, grid_rules, fields);
  if (is_new) {
    leaf.grid.keep(block.shape->patch, fields);
    finish_leaf(block, grid_rules, 0);
  }
  member.proposals.assign(block, fields, planner, rules, workers_);
}

void GlobalRefiner::insert(NetLeaves& group, double urgency) {
  GlobalNet& net = *group.net;
  group.grew = false;
  for (const int axis : {1 - net.last_axis, net.last_axis}) {
    std::vector<Proposal> proposals;
    for (const Member& member : group.members) {
      for (const Proposal& proposal : member.proposals.along(axis)) {
        if (proposal.urgency >= urgency) proposals.push_back(proposal);
      }
    }
    if (proposals.empty()) continue;
    const std::vector<double> knots = union_of(std::move(proposals));
    const Surface& surface = group.members.front().block->sheet->body->surface;
    const auto lines = [&](int along) {
      return static_cast<double>(net.added[along].size()) + surface.size(directions[along]);
    };
    group.full = (lines(axis) + static_cast<double>(knots.size())) * lines(1 - axis) > most_net_cells;
    if (group.full) return;
    net.added[axis].insert(net.added[axis].end(), knots.begin(), knots.end());
    std::sort(net.added[axis].begin(), net.added[axis].end());
    net.last_axis = axis;
    group.grew = true;
    return;
  }
}

bool GlobalRefiner::refine(std::span<Block* const> blocks, const Planner& planner, double share,
                           std::span<GridWorkspace> workspaces) {
  groups_.clear();
  if (blocks.empty()) return true;
  const bool resting = planner.settings().reuse && anchor_ == planner.view_scale().anchor();
  const double end_ms = budget_.now_ms() + share * budget_.left_ms();
  gather(blocks, planner);
  workers_.run(members_.size(),
               [&](std::size_t task, int /*worker*/) { members_[task].block->shape->use(Grain::global, false); });
  std::optional<RowRules> rules;
  if (is_adaptive(planner.settings().method)) rules.emplace(planner.settings());
  for (const NetLeaves& group : groups_) {
    if (!rules && !budget_.limited() && group.net->knot_count() == 0) predict(group, planner);
  }

  bool finished = false;
  for (int round = 0; !finished; ++round) {
    const double start_ms = budget_.now_ms();
    const RowRules* own_rules = rules && round < rounds_by_criterion ? &*rules : nullptr;
    workers_.run(members_.size(), [&](std::size_t task, int worker) {
      check(members_[task], planner, own_rules, workspaces[worker].fields);
    });
    double worst = 0;
    double vertices = 0;
    for (const Member& member : members_) {
      worst = std::max(worst, member.proposals.urgency());
      vertices += static_cast<double>(member.block->leaf->grid.points.size());
    }
    if (round == most_net_rounds) {
      for (NetLeaves& group : groups_) group.full = group.full || group.grew;
    }
    if (worst == 0 || round == most_net_rounds) break;
    // A view that rests gains a round each frame, whatever that costs: the net cannot be refined in parts.
    const double now_ms = budget_.now_ms();
    if (end_ms - now_ms < rounds_of_reserve * (now_ms - start_ms) && !(resting && round == 0)) return false;
    check_vertex_count(2 * vertices);
    workers_.run(groups_.size(),
                 [&](std::size_t task, int /*worker*/) { insert(groups_[task], budget_.limited() ? worst / 4 : 0); });
    finished = std::ranges::none_of(groups_, &NetLeaves::grew);
  }
  for (const NetLeaves& group : groups_) {
    double error_px = 0;
    for (const Member& member : group.members) error_px = std::max(error_px, member.block->leaf->cells_px);
    group.net->settle(error_px / planner.settings().tolerance_px);
  }
  return true;
}

bool GlobalRefiner::unrefined() const {
  return !groups_.empty() &&
         std::ranges::all_of(groups_, [](const NetLeaves& group) { return group.net->knot_count() == 0; });
}

std::size_t GlobalRefiner::full_count() const {
  return std::ranges::count_if(groups_, &NetLeaves::full);
}

}  // namespace greville::surface

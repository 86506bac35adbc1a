#include "refine/thesis/global_net/proposals.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <map>

#include "refine/surface/tree/sheet.h"
#include "spline/knots.h"

namespace greville::surface {
namespace {

struct CellFindings {
  /// The model's length of a pixel there, or 0 if the cell is hidden.
  double pixel = 0;
  double urgency = 0;
  /// For each axis, the knot interval to halve, or -1.
  glm::ivec2 intervals{-1};
};

class CellJudge {
 public:
  CellJudge(const Block& block, const GridFields& fields, const Planner& planner, double tolerance_px)
      : block_(block), grid_(block.leaf->grid), fields_(fields), planner_(planner), tolerance_px_(tolerance_px) {}

  /// Raises `worst_px` to the cell's bound. With `own_sight`, a cell that passes as part of its block is looked at too.
  CellFindings judge(glm::ivec2 cell, bool own_sight, double& worst_px) const {
    const double error = std::sqrt(fields_.squared_errors.row(0, cell.x)[cell.y]) * block_.shape->patch.unit;
    Footprint footprint = block_.footprint;
    if (own_sight || bound_px(error, footprint) > tolerance_px_) footprint = look_at(cell, error);
    if (footprint.hidden) return {};
    const double error_px = bound_px(error, footprint);
    worst_px = std::max(worst_px, error_px);
    CellFindings verdict{footprint.pixel};
    if (error_px <= tolerance_px_) return verdict;
    // Where doubles run out, their round-off is reported and not made up for by ever more knots.
    const bool flat = error <= block_.leaf->reserve;
    verdict.urgency = std::min(error_px / tolerance_px_, 1e3) / planner_.falloff_at(footprint);
    // The sides of a cell that bulges beyond them say nothing of its size: round a ring, they have no length.
    const bool bulges = !flat && error > std::max(side_length(cell, 0), side_length(cell, 1)) / 2;
    if (!bulges && (footprint.depth_ratio > (flat ? 1.5 : 4) || footprint.rounding_px > tolerance_px_ / 4)) {
      // It fails by its size, as it reaches close to the eye or far off screen.
      const int axis = side_length(cell, 0) >= side_length(cell, 1) ? 0 : 1;
      verdict.intervals[axis] = interval_under(*block_.shape, grid_, axis, cell[axis]);
    } else if (!flat) {
      verdict.intervals = intervals_to_halve(*block_.shape, grid_, fields_, cell, false);
    }
    return verdict;
  }

 private:
  [[nodiscard]] const glm::dvec3& point(glm::ivec2 vertex) const {
    return grid_.points[vertex.x * grid_.size().y + vertex.y];
  }

  [[nodiscard]] double side_length(glm::ivec2 cell, int axis) const {
    const glm::ivec2 step{1 - axis, axis};
    return glm::distance(point(cell), point(cell + step)) + glm::distance(point(cell + 1 - step), point(cell + 1));
  }

  [[nodiscard]] Footprint look_at(glm::ivec2 cell, double error) const {
    Box box;
    for (int corner = 0; corner < 4; ++corner) box.include(point(cell + glm::ivec2{corner / 2, corner % 2}));
    // Twice, for the vertices that others put on its sides.
    return planner_.view_scale().look({box.low - 2 * error, box.high + 2 * error}, nullptr);
  }

  [[nodiscard]] double bound_px(double error, const Footprint& footprint) const {
    return planner_.view_scale().in_pixels(error + block_.leaf->reserve, footprint) + footprint.rounding_px;
  }

  const Block& block_;
  const Grid& grid_;
  const GridFields& fields_;
  const Planner& planner_;
  double tolerance_px_;
};

/// What the rows want at one cell of an axis.
struct Wish {
  double urgency = 0;
  int interval = -1;
  RowRating worst;

  void merge(const Wish& other) {
    if (other.urgency == 0) return;
    if (urgency == 0 || other.worst.rating.value > worst.rating.value) worst = other.worst;
    if (other.urgency > urgency) interval = other.interval;
    urgency = std::max(urgency, other.urgency);
  }
};

Wish wish_of(const Block& block, int axis, glm::ivec2 cell, const CellFindings& verdict, const RowRules* rules) {
  const bool fails = verdict.intervals[axis] >= 0;
  Wish wish{fails ? verdict.urgency : 0, verdict.intervals[axis], {}};
  if (rules == nullptr || verdict.pixel == 0) return wish;
  const std::size_t knot_count = block.sheet->body->net->added[axis].size();
  const std::optional<double> threshold = rules->threshold(axis, knot_count);
  if (!fails && !threshold) return wish;
  wish.worst = rules->rate(block.leaf->grid, axis, cell, verdict.pixel, knot_count);
  if (!fails && wish.worst.rating.value > *threshold) {
    wish.interval = interval_under(*block.shape, block.leaf->grid, axis, cell[axis]);
    wish.urgency = wish.interval >= 0 ? 1 : 0;
  }
  return wish;
}

Proposal proposal_of(const Block& block, int axis, const Wish& wish, const RowRules* rules) {
  const std::vector<double>& knots = block.leaf->grid.knots[axis];
  const Interval interval{knots[wish.interval], knots[wish.interval + 1]};
  Proposal proposal{{}, interval, wish.worst.rating.value, wish.urgency};
  if (rules != nullptr) proposal.knots = rules->place(knots, block.shape->patch.axes[axis].degree, wish.worst);
  // Twist shows in no row, and a placement may have nowhere left to go.
  if (proposal.knots.empty())
    return {{(interval.start + interval.end) / 2}, interval, wish.worst.rating.value, wish.urgency};
  // It speaks for the intervals that its knots touch.
  const auto [low, high] = std::ranges::minmax(proposal.knots);
  proposal.reach = {*std::prev(std::ranges::lower_bound(knots, low)), *std::ranges::upper_bound(knots, high)};
  return proposal;
}

}  // namespace

std::vector<double> union_of(std::vector<Proposal> proposals) {
  std::ranges::stable_sort(proposals, std::greater{}, &Proposal::rank);
  // The ends of the reaches that are taken, by their starts.
  std::map<double, double> taken;
  std::vector<double> knots;
  for (const Proposal& proposal : proposals) {
    const auto after = taken.lower_bound(proposal.reach.end);
    if (after != taken.begin() && std::prev(after)->second > proposal.reach.start) continue;
    taken.emplace(proposal.reach.start, proposal.reach.end);
    knots.insert(knots.end(), proposal.knots.begin(), proposal.knots.end());
  }
  return knots;
}

void Proposals::assign(Block& block, const GridFields& fields, const Planner& planner, const RowRules* rules,
                       Workers& workers) {
  Leaf& leaf = *block.leaf;
  const double tolerance_px = planner.settings().tolerance_px;
  if (leaf.revision == 0) {
    leaf.give = std::min(1.5 * block.sheet->outline.gap, planner.limit_for(block) / 16) + 6 * block.footprint.round_off;
    leaf.reserve = leaf.give + block.footprint.round_off;
  }
  const CellJudge judge{block, fields, planner, tolerance_px * (1 - 1e-4)};
  const bool own_sight = rules != nullptr && (rules->threshold(0, 0) || rules->threshold(1, 0));

  // Each band of rows proposes on its own, and their number does not depend on the threads.
  struct Band {
    std::array<std::vector<Wish>, 2> wishes;
    double worst_px = 0;
  };
  const glm::ivec2 cells = leaf.grid.size() - 1;
  std::vector<Band> bands(std::clamp(cells.x * cells.y / 1024, 1, std::min(cells.x, 32)));
  workers.run(bands.size(), [&](std::size_t index, int /*worker*/) {
    Band& band = bands[index];
    band.wishes = {std::vector<Wish>(cells.x), std::vector<Wish>(cells.y)};
    for (auto i = static_cast<int>(index * cells.x / bands.size());
         i < static_cast<int>((index + 1) * cells.x / bands.size()); ++i) {
      for (glm::ivec2 cell{i, 0}; cell.y < cells.y; ++cell.y) {
        const CellFindings verdict = judge.judge(cell, own_sight, band.worst_px);
        for (int axis = 0; axis < 2; ++axis)
          band.wishes[axis][cell[axis]].merge(wish_of(block, axis, cell, verdict, rules));
      }
    }
  });

  leaf.cells_px = std::ranges::max_element(bands, {}, &Band::worst_px)->worst_px;
  for (int axis = 0; axis < 2; ++axis) {
    proposals_[axis].clear();
    for (int cell = 0; cell < cells[axis]; ++cell) {
      Wish wish;
      for (const Band& band : bands) wish.merge(band.wishes[axis][cell]);
      if (wish.urgency > 0) proposals_[axis].push_back(proposal_of(block, axis, wish, rules));
    }
  }
}

double Proposals::urgency() const {
  double most = 0;
  for (const std::vector<Proposal>& proposals : proposals_) {
    for (const Proposal& proposal : proposals) most = std::max(most, proposal.urgency);
  }
  return most;
}

}  // namespace greville::surface

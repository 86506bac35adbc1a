#include "refine/surface/mesh/drawn_leaves.h"

#include <algorithm>
#include <utility>

namespace greville::surface {
namespace {

void for_each_contact(Leaf& leaf, const auto& visit) {
  for (Contact& contact : leaf.contacts) visit(contact);
  for (TrimRun& run : leaf.trim_runs()) visit(run.contact);
}

}  // namespace

void DrawnLeaves::collect(Block& block, std::uint32_t surface) {
  if (block.role == Block::Role::leaf) drawn_.push_back({&block, surface});
  if (block.role != Block::Role::halved) return;
  for (Block& half : *block.halves[block.halving]) collect(half, surface);
}

bool DrawnLeaves::place_anchor(const Planner& planner) {
  const ViewScale& view_scale = planner.view_scale();
  bool serves = anchor_ != view_scale.anchor() && anchor_number_ > 0 && planner.settings().reuse;
  for (auto drawn = drawn_.begin(); serves && drawn != drawn_.end(); ++drawn) {
    const Block& block = *drawn->block;
    drawn->rounding_px = view_scale.rounding_px(anchor_, block.box, block.footprint.pixel);
    // A global net is bounded cell by cell, with the view's own anchor.
    serves = planner.net_for(block) == Net::local && drawn->rounding_px <= planner.rounding_allowed_px(block);
  }
  if (serves) return false;
  for (Drawn& drawn : drawn_) drawn.rounding_px = drawn.block->footprint.rounding_px;
  if (std::exchange(anchor_, view_scale.anchor()) == anchor_ && anchor_number_ > 0) return false;
  ++anchor_number_;
  return true;
}

void DrawnLeaves::link_seams() {
  seams_.clear();
  for (const Drawn& drawn : drawn_) {
    Leaf& leaf = *drawn.block->leaf;
    for_each_contact(leaf, [&](Contact& contact) {
      if (leaf.revision == 0) contact.revision = ++revision_;
      seams_.add(contact);
    });
  }
  seams_.link();
  for (const Drawn& drawn : drawn_) {
    Leaf& leaf = *drawn.block->leaf;
    std::uint64_t sum = anchor_number_;
    for_each_contact(leaf, [&](const Contact& contact) { sum += fingerprint(contact); });
    if (std::exchange(leaf.fingerprint, sum) != sum || leaf.revision == 0) unstitched_.push_back(drawn.block);
  }
}

double DrawnLeaves::stitch(std::span<const std::unique_ptr<PreparedSurface>> bodies, const Planner& planner) {
  const std::size_t last_count = drawn_.size();
  drawn_.clear();
  for (std::uint32_t surface = 0; surface < bodies.size(); ++surface) {
    for (const std::unique_ptr<Sheet>& sheet : bodies[surface]->sheets) collect(sheet->root, surface);
  }
  const auto is_new = [](const Drawn& drawn) { return drawn.block->leaf->revision == 0; };
  unstitched_.clear();
  if (place_anchor(planner) || drawn_.size() != last_count || std::any_of(drawn_.begin(), drawn_.end(), is_new)) {
    link_seams();
  }
  double work = 0;
  for (const Block* block : unstitched_) {
    Leaf& leaf = *block->leaf;
    if (leaf.revision != 0) work += work_for(static_cast<double>(leaf.grid.points.size())) / 2;
    leaf.revision = ++revision_;
    if (planner.net_for(*block) == Net::local) leaf.set_give(planner.limit_for(*block));
  }
  stitchers_.resize(workers_.count());
  workers_.run(unstitched_.size(),
               [&](std::size_t task, int worker) { stitchers_[worker].stitch(*unstitched_[task], anchor_); });
  measure(planner);
  return work;
}

void DrawnLeaves::measure(const Planner& planner) {
  error_px_ = 0;
  any_coarse_ = false;
  for (Drawn& drawn : drawn_) {
    const Block& block = *drawn.block;
    const Leaf& leaf = *block.leaf;
    const bool local = planner.net_for(block) == Net::local;
    const double distance = local ? leaf.error + leaf.filling_error + leaf.moved + block.footprint.round_off
                                  : std::max(leaf.moved - leaf.reserve, 0.0);
    const double error_px =
        planner.view_scale().in_pixels(distance, block.footprint) + (local ? drawn.rounding_px : leaf.cells_px);
    error_px_ = std::max(error_px_, error_px);
    drawn.above_tolerance = error_px > planner.settings().tolerance_px;
    any_coarse_ = any_coarse_ || (local && leaf.need() > planner.limit_for(block));
  }
}

void DrawnLeaves::publish(const Scene& scene, Frame& frame, NoteCounts& notes) const {
  frame.meshes.clear();
  frame.mesh_details.clear();
  frame.triangle_count = 0;
  frame.mesh_to_model = anchor_.to_model();
  if (frame.error_px) frame.error_px = std::max(*frame.error_px, error_px_);
  // Each note counts a surface once.
  std::array<std::optional<std::uint32_t>, std::tuple_size_v<NoteCounts>> last_counted;
  const Drawn* first_uncertified = nullptr;
  std::size_t uncertified_count = 0;
  for (const Drawn& drawn : drawn_) {
    const Leaf& leaf = *drawn.block->leaf;
    const auto count = [&](Note note) {
      const auto index = static_cast<std::size_t>(note);
      if (std::exchange(last_counted[index], drawn.surface) != drawn.surface) ++notes[index];
    };
    if (leaf.parted > 0) count(Note::parted);
    if (drawn.above_tolerance && leaf.error > leaf.aim) {
      if (drawn.block->sheet->body->loops.is_rough && leaf.run_count > 0) count(Note::rough_trims);
      if (leaf.shortfall == Shortfall::too_many_lines) count(Note::full_block);
      if (leaf.shortfall == Shortfall::moved_trims) count(Note::moved_trims);
    }
    if (leaf.uncertified_count > 0 && first_uncertified == nullptr) first_uncertified = &drawn;
    uncertified_count += leaf.uncertified_count;
    if (leaf.triangles.empty()) continue;
    frame.meshes.push_back(
        {drawn.surface, scene.surfaces[drawn.surface].color, leaf.vertices, leaf.triangles, leaf.edges, leaf.revision});
    frame.vertex_count += leaf.vertices.size();
    frame.triangle_count += leaf.triangles.size();
  }
  if (first_uncertified != nullptr) {
    frame.notes.push_back(uncertified_note(uncertified_count, first_uncertified->surface,
                                           first_uncertified->block->leaf->uncertified_at));
  }
}

void DrawnLeaves::add_details(Frame& frame) {
  unstitched_.clear();
  for (const Drawn& drawn : drawn_) {
    if (!drawn.block->leaf->triangles.empty()) unstitched_.push_back(drawn.block);
  }
  frame.mesh_details.resize(unstitched_.size());
  workers_.run(unstitched_.size(), [&](std::size_t mesh, int worker) {
    Block& block = *unstitched_[mesh];
    // The same mesh comes out, in the same memory, and this time its doubles are kept.
    stitchers_[worker].stitch(block, anchor_);
    frame.mesh_details[mesh] = stitchers_[worker].detail();
    const bool first = mesh == 0 || frame.meshes[mesh - 1].surface != frame.meshes[mesh].surface;
    frame.mesh_details[mesh].blocks = nets_of(block, first);
  });
}

}  // namespace greville::surface

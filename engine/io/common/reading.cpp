#include "io/common/reading.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/common/text.h"

namespace greville::io {
namespace {

constexpr std::size_t max_warnings = 20;
constexpr std::size_t max_kinds = 60;

std::string listed(const std::map<std::string, std::size_t>& counts) {
  std::string list;
  for (const auto& [kind, count] : counts) list += fmt::format("{}{} {}", list.empty() ? "" : ", ", count, kind);
  return list;
}

}  // namespace

void Reading::add(Curve curve, std::optional<Color> color) {
  point_count_ += curve.points().size();
  check_room({.curves = 1});
  scene_.curves.push_back({std::move(curve), color});
  if (builder_) builder_->own_curve();
  advance(share_);
}

void Reading::add(const Curve& curve, const glm::dmat4& transform, std::optional<Color> color) {
  add(transformed(curve, transform), color);
}

void Reading::add(Surface surface, std::optional<Color> color, float opacity) {
  check_points(point_count_ += surface.points().size());
  for (const TrimLoop& loop : surface.loops()) {
    for (const TrimCurve& trim : loop.curves) {
      check_points(point_count_ += trim.curve.points().size());
      if (!trim.edge) continue;
      const Interval domain = trim.curve.domain();
      const Interval first = edge_domains_.try_emplace(*trim.edge, domain).first->second;
      if (first.start != domain.start || first.end != domain.end) {
        throw BadEntity{fmt::format("the trim curves of edge {} have different domains", *trim.edge)};
      }
    }
  }
  check_room({.surfaces = 1});
  scene_.surfaces.push_back({std::move(surface), color});
  if (builder_) builder_->own_surface(opacity);
  advance(share_);
}

void Reading::check_points(std::size_t count) const {
  if (count > max_control_points)
    fail(fmt::format("it has more than the limit of {} control points", max_control_points));
}

void Reading::check_room(const Amount& more) const {
  if (more.entities + static_cast<double>(entity_count_) > max_entities) {
    fail(fmt::format("it expands to more than the limit of {} entities", max_entities));
  }
  if (more.curves + static_cast<double>(scene_.curves.size()) > max_entities) {
    fail(fmt::format("it has more than the limit of {} curves", max_entities));
  }
  if (more.surfaces + static_cast<double>(scene_.surfaces.size()) > max_entities) {
    fail(fmt::format("it has more than the limit of {} surfaces", max_entities));
  }
  check_points(point_count_ + static_cast<std::size_t>(std::min(more.points, max_control_points + 1.0)));
}

std::function<void(std::size_t, std::size_t)> Reading::room_check() const {
  return [this](std::size_t curves, std::size_t points) {
    check_room({.curves = static_cast<double>(curves), .points = static_cast<double>(points)});
  };
}

void Reading::advance(double share) {
  if (!progress_ || (share < share_ + 0.002 && quiet_steps_++ % 1024 != 0)) return;
  share_ = std::clamp(share, share_, 1.0);
  if (!progress_(share_)) throw LoadCancelled{};
}

void Reading::check_depth(std::size_t depth) const {
  if (depth > max_nesting) fail(fmt::format("it nests deeper than the limit of {} levels", max_nesting));
}

void Reading::count_entities(std::size_t count) {
  entity_count_ += count;
  check_room({});
}

void Reading::skip(std::string_view kind, std::size_t count) {
  // A file of noise would otherwise have a kind for each line.
  std::string name = printable(kind, 60);
  skipped_[skipped_.size() < max_kinds || skipped_.contains(name) ? name : "of other kinds"] += count;
}

void Reading::ignore(std::string_view kind, std::size_t count) {
  ignored_[std::string{kind}] += count;
}

bool Reading::wants_warning(std::size_t position) {
  return fault_positions_.insert(position).second && fault_positions_.size() <= max_warnings;
}

void Reading::warn(std::string_view place, std::string_view cause) {
  faults_.push_back(fmt::format("{}: {}", place, cause));
}

void Reading::fail(std::string_view place, std::string_view cause) const {
  fail(fmt::format("{}: {}", place, cause));
}

void Reading::fail(std::string_view cause) const {
  throw FileError{fmt::format("{}: {}", file_name_, cause)};
}

Scene Reading::finish(LoadReport& report) {
  if (fault_positions_.size() > max_warnings) {
    faults_.push_back(fmt::format("and {} more faults", fault_positions_.size() - max_warnings));
  }
  if (!skipped_.empty()) faults_.push_back("not drawn: " + listed(skipped_));
  if (!ignored_.empty()) faults_.push_back("ignored: " + listed(ignored_));
  if (scene_.curves.empty() && scene_.surfaces.empty() && !(builder_ && builder_->has_content())) {
    fail(faults_.empty() ? "there is nothing to draw" : fmt::format("there is nothing to draw ({})", faults_.front()));
  }
  if (progress_ && !progress_(1)) throw LoadCancelled{};
  for (const auto& [kind, count] : skipped_) report.skipped[kind] += count;
  for (const std::string& fault : faults_) report.warnings.push_back(fmt::format("{}: {}", file_name_, fault));
  report.has_paint = report.has_paint || has_paint_;
  if (!report.meters_per_file_unit) report.meters_per_file_unit = meters_per_file_unit_;
  return std::move(scene_);
}

void Reading::forget_omissions() {
  skipped_.clear();
  entity_count_ = 0;
}

Model Reading::finish_model(const std::string& name, LoadReport& report) {
  Scene flat = finish(report);
  if (!builder_) return Model{Part{.scene = std::move(flat)}};
  std::size_t refused = 0;
  try {
    Model model = builder()->finish(std::move(flat), name, is_painted_, refused);
    if (refused > 0)
      report.warnings.push_back(
          fmt::format("{}: not drawn: {} shapes whose numbers are out of range", file_name_, refused));
    return model;
  } catch (const std::invalid_argument& error) {
    fail(error.what());
  }
}

}  // namespace greville::io

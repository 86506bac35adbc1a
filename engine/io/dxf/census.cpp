#include "io/dxf/census.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "io/dxf/entities.h"

namespace greville::io::dxf {
namespace {

double stated_number(const Tag& tag) {
  const double number = tag.value().value_or(0);
  return std::isfinite(number) ? std::clamp(number, -2e9, 2e9) : 0;
}

/// An arc has two for each quarter of a turn, after its first.
double arc_points(double turns) {
  return 2 * std::max(1.0, std::ceil(4 * turns - 1e-6));
}

void add_copies(Amount& amount, const Amount& each, double copies) {
  amount.entities += copies * each.entities;
  amount.curves += copies * each.curves;
  amount.points += copies * each.points;
}

}  // namespace

void Census::add(const Tag& tag) {
  const Kind kind = current_.kind;
  switch (tag.code) {
    case 0:
      end_record();
      return begin_record(tag.text());
    case 2:
      if (current_.name.empty()) current_.name = tag.text();
      return;
    case 10:
      if (kind == Kind::flat_polyline) add_vertex();
      if (kind == Kind::spline || kind == Kind::hatch) ++current_.amount.points;
      [[fallthrough]];
    case 11:
      if (tag.code == 11) ++current_.fit_points;
      if (++stated_points_ > max_control_points) reading_.check_points(stated_points_);
      return;
    case 41:
    case 42:
    case 44:
    case 45:
      if (kind == Kind::flat_polyline && tag.code == 42) pen_.bulge = stated_number(tag);
      if (kind == Kind::ellipse || kind == Kind::insert || kind == Kind::vertex) {
        current_.reals[tag.code - 41] = stated_number(tag);
      }
      return;
    case 50:
    case 51:
      if (kind == Kind::arc) current_.angles[tag.code - 50] = stated_number(tag);
      return;
    case 60:
    case 67:
      if (stated_number(tag) == 1) current_.drawn = false;
      return;
    case 70:
    case 71:
      if (kind != Kind::other) current_.integers[tag.code - 70] = stated_number(tag);
      return;
    case 72:
      // An edge of a boundary that is no line is a curve of its own.
      if (kind == Kind::hatch && stated_number(tag) > 1) add_copies(current_.amount, {.curves = 1, .points = 1}, 1);
      return;
    case 93:
      if (kind == Kind::hatch && current_.amount.curves == 0) current_.amount.curves = 1;
      return;
    default:
      return;
  }
}

void Census::finish() {
  reading_.check_room(expand(model_, 0));
}

void Census::begin_record(std::string_view type) {
  current_ = {};
  current_.type = type;
  current_.kind = type == "LINE"                      ? Kind::line
                  : type == "VERTEX"                  ? Kind::vertex
                  : type == "ARC" || type == "CIRCLE" ? Kind::arc
                  : type == "ELLIPSE"                 ? Kind::ellipse
                  : type == "LWPOLYLINE"              ? Kind::flat_polyline
                  : type == "POLYLINE"                ? Kind::polyline
                  : type == "SPLINE"                  ? Kind::spline
                  : type == "HATCH"                   ? Kind::hatch
                  : type == "INSERT"                  ? Kind::insert
                                                      : Kind::other;
  if (current_.kind != Kind::vertex) pen_ = {};
}

void Census::add_vertex() {
  if (pen_.is_down) {
    const bool is_arc = pen_.bulge != 0;
    if (pen_.was_arc != is_arc) add_copies(current_.amount, {.curves = 1, .points = 1}, 1);
    current_.amount.points += is_arc ? arc_points(2 * std::atan(std::abs(pen_.bulge)) / std::numbers::pi) : 1;
    pen_.was_arc = is_arc;
  }
  pen_.is_down = true;
  pen_.bulge = 0;
}

void Census::count_shape() {
  const auto has_flag = [](double flags, unsigned bits) { return (static_cast<int>(flags) & bits) != 0; };
  const auto one_arc = [&](double start, double end, double turn) {
    const double sweep = sweep_between(start, end, turn);
    current_.amount = {.curves = 1, .points = 1 + arc_points(sweep > 0 ? sweep / turn : 1)};
  };
  switch (current_.kind) {
    case Kind::line:
      current_.amount = {.curves = 1, .points = 2};
      return;
    case Kind::arc:
      return one_arc(current_.angles[0], current_.angles[1], 360);
    case Kind::ellipse:
      return one_arc(current_.reals[0], current_.reals[1], 2 * std::numbers::pi);
    case Kind::spline:
      current_.amount.curves = 1;
      if (current_.amount.points == 0) current_.amount.points = current_.fit_points;
      return;
    case Kind::flat_polyline:
      if (has_flag(current_.integers[0], 1)) add_vertex();
      return;
    case Kind::polyline:
      pen_.drawn = current_.drawn;
      pen_.flags = current_.integers[0];
      return;
    case Kind::vertex:
      current_.drawn = pen_.drawn;
      if (has_flag(pen_.flags, 64)) {
        // A face of a polyface mesh, whose first edge shows.
        if (current_.integers[1] > 0) current_.amount = {.curves = 1, .points = 2};
      } else if (!has_flag(current_.integers[0], 16)) {
        add_vertex();
        pen_.bulge = has_flag(pen_.flags, 8 | 16) ? 0 : current_.reals[1];
      }
      return;
    default:
      return;
  }
}

void Census::end_record() {
  const std::string_view type = current_.type;
  if (current_.kind == Kind::other) {
    if (type.empty() || type == "SEQEND") return;
    if (type == "SECTION" || type == "ENDSEC" || type == "ENDBLK") {
      owner_ = type == "SECTION" && current_.name == "ENTITIES" ? &model_ : nullptr;
      return;
    }
    if (type == "BLOCK" && owner_ != &model_) {
      owner_ = &blocks_.define(current_.name, {}, {});
      return;
    }
  }
  if (owner_ == nullptr) return;
  count_shape();
  if (current_.kind != Kind::vertex) ++owner_->amount.entities;
  if (current_.drawn) add_copies(owner_->amount, current_.amount, 1);
  if (current_.drawn && current_.kind == Kind::insert) {
    const auto copies = [&](int axis) {
      return current_.reals[3 + axis] != 0 ? std::max(std::trunc(current_.integers[axis]), 1.0) : 1;
    };
    owner_->inserts[current_.name] += copies(0) * copies(1);
  }
  if (owner_ == &model_) reading_.check_room(model_.amount);
}

const Amount& Census::expand(Contents& contents, std::size_t depth) {
  reading_.check_depth(depth);
  contents.expanded = true;
  // A block that contains itself counts as empty meanwhile.
  Amount sum = std::exchange(contents.amount, {});
  for (const auto& [name, copies] : contents.inserts) {
    Contents* block = blocks_.find(name, {});
    if (block == nullptr) continue;
    add_copies(sum, block->expanded ? block->amount : expand(*block, depth + 1), copies);
    sum.entities += copies;
    reading_.check_room(sum);
  }
  return contents.amount = sum;
}

}  // namespace greville::io::dxf

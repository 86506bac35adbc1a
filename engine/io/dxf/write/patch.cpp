#include "io/dxf/write/patch.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "io/dxf/entities.h"

namespace greville::io::dxf {
namespace {

/// An entity's tags that do not depend on its type.
struct CommonTags {
  /// Its handle, and its ties to other objects, which no second entity may have.
  std::vector<const Tag*> identity;
  std::vector<const Tag*> owner;
  std::vector<const Tag*> space;
  std::vector<const Tag*> look;
  std::vector<const Tag*> extended;
};

CommonTags common_tags(const Record& entity) {
  constexpr std::array look_codes{6, 8, 48, 60, 62, 284, 347, 348, 370, 380, 390, 420, 430, 440};
  // Those of a HATCH point to other entities under the code of the owner.
  const Tag* boundaries = entity.find(91);
  CommonTags common;
  bool in_group = false;
  for (const Tag& tag : entity.tags()) {
    if (in_group || tag.code == 102 || tag.code == 5) {
      common.identity.push_back(&tag);
    } else if (tag.code == 330 && common.owner.empty() && (boundaries == nullptr || &tag < boundaries)) {
      common.owner.push_back(&tag);
    } else if (tag.code == 67 || tag.code == 410) {
      common.space.push_back(&tag);
    } else if (std::ranges::find(look_codes, tag.code) != look_codes.end()) {
      common.look.push_back(&tag);
    } else if (tag.code >= 1000) {
      common.extended.push_back(&tag);
    }
    if (tag.code == 102) in_group = tag.text().starts_with('{');
  }
  return common;
}

}  // namespace

TextPatch::TextPatch(const Drawing& drawing, std::string_view original)
    : drawing_(drawing), original_(original), spelling_(spelling_of(original)) {
  // Not every writer keeps $HANDSEED above its handles.
  for (const Tag& tag : drawing.tags()) {
    std::uint64_t handle = 0;
    if (tag.code == 5 || tag.code == 105) std::from_chars(tag.start, tag.start + tag.length, handle, 16);
    if (handle > 0) first_free_handle_ = std::max(first_free_handle_, handle + 1);
  }
  next_handle_ = first_free_handle_;
}

void TextPatch::change(const Change& change) {
  out_.add(change.tag->code, change.value);
  splices_.push_back({start_of(*change.tag), end_of(*change.tag), out_.take()});
}

void TextPatch::replace(Entity entity, std::span<const Curve> curves) {
  const Record& record = entity.front();
  const CommonTags common = common_tags(record);
  const int closed_flags = record.type() == "SPLINE" ? (record.has_flag(1) ? 1 : 0) + (record.has_flag(2) ? 2 : 0) : 0;
  for (const Curve& curve : curves) {
    out_.add(0, "SPLINE");
    &curve == curves.data() ? copy(common.identity) : add_new_handle();
    copy(common.owner);
    out_.add(100, "AcDbEntity");
    copy(common.space);
    copy(common.look);
    out_.add_spline(curve, ends_meet(curve) ? closed_flags : 0);
    copy(common.extended);
    has_written_splines_ = true;
  }
  splices_.push_back({start_of(record.tags().front()), end_of(entity.back().tags().back()), out_.take()});
}

void TextPatch::add_after(Entity entity, const SceneCurve& item, const Layer& layer) {
  const CommonTags common = common_tags(entity.front());
  out_.add(0, "SPLINE");
  add_new_handle();
  copy(common.owner);
  out_.add(100, "AcDbEntity");
  copy(common.space);
  out_.add(8, layer.name);
  out_.add_color(item.color, layer.look.color, drawing_.version().empty() || drawing_.version() >= "AC1018");
  out_.add_spline(item.curve);
  has_written_splines_ = true;
  const std::size_t end = end_of(entity.back().tags().back());
  splices_.push_back({end, end, out_.take()});
}

std::string TextPatch::finish() {
  if (const Tag* seed = drawing_.variable("$HANDSEED"); seed != nullptr && next_handle_ != first_free_handle_) {
    add_new_handle();
    splices_.push_back({start_of(*seed), end_of(*seed), out_.take()});
  }
  std::ranges::stable_sort(splices_, {}, [](const Splice& splice) { return std::pair{splice.start, splice.end}; });
  std::string file;
  std::size_t at = 0;
  for (const Splice& splice : splices_) {
    (file += original_.substr(at, splice.start - at)) += splice.bytes;
    at = splice.end;
  }
  return file += original_.substr(at);
}

std::size_t TextPatch::start_of(const Tag& tag) const {
  return extent_of(drawing_.file(), tag).data() - drawing_.file().data();
}

std::size_t TextPatch::end_of(const Tag& tag) const {
  const std::size_t end = start_of(tag) + extent_of(drawing_.file(), tag).size();
  return spelling_.double_spaced ? std::min(drawing_.file().find('\n', end), drawing_.file().size() - 1) + 1 : end;
}

void TextPatch::copy(std::span<const Tag* const> tags) {
  for (const Tag* tag : tags) out_.copy(original_.substr(start_of(*tag), end_of(*tag) - start_of(*tag)));
}

void TextPatch::add_new_handle() {
  if (next_handle_ != 0) out_.add(5, fmt::format("{:X}", next_handle_++));
}

}  // namespace greville::io::dxf

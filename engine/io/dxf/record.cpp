#include "io/dxf/record.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "io/common/text.h"

namespace greville::io::dxf {
namespace {

double binary_number(std::string_view bytes, Tag::Stored stored) {
  std::uint64_t bits = 0;
  for (const char byte : bytes) bits = bits >> 8U | std::uint64_t{static_cast<unsigned char>(byte)} << 56U;
  if (stored == Tag::Stored::real) return std::bit_cast<double>(bits);
  return static_cast<double>(static_cast<std::int64_t>(bits) >> (64 - 8 * bytes.size()));
}

}  // namespace

std::optional<double> Tag::value() const {
  if (stored != Stored::text) return binary_number(text(), stored);
  if (const std::optional<double> plain = to_number(text())) return plain;
  // A value stands alone on its line, so a comma in it can only be a decimal comma.
  std::string pointed{text()};
  std::replace(pointed.begin(), pointed.end(), ',', '.');
  return to_number(pointed);
}

double Tag::number() const {
  const std::optional<double> found = value();
  if (!found) throw BadEntity{fmt::format("group {} must be a number, but is \"{}\"", code, printable(text()))};
  if (!std::isfinite(*found)) throw BadEntity{fmt::format("group {} is not finite", code)};
  return *found;
}

int Tag::integer() const {
  return static_cast<int>(std::clamp(number(), -2e9, 2e9));
}

const Tag* Record::find(int code) const {
  const auto found = std::find_if(tags_.begin(), tags_.end(), [&](const Tag& tag) { return tag.code == code; });
  return found == tags_.end() ? nullptr : &*found;
}

std::string_view Record::text(int code) const {
  const Tag* tag = find(code);
  return tag != nullptr ? tag->text() : std::string_view{};
}

double Record::number(int code, double absent) const {
  const Tag* tag = find(code);
  return tag != nullptr ? tag->number() : absent;
}

int Record::integer(int code, int absent) const {
  const Tag* tag = find(code);
  return tag != nullptr ? tag->integer() : absent;
}

glm::dvec3 Record::point(int code, const glm::dvec3& absent) const {
  return {number(code, absent.x), number(code + 10, absent.y), number(code + 20, absent.z)};
}

void Record::require(std::initializer_list<int> codes) const {
  for (const int code : codes) {
    if (find(code) == nullptr) throw BadEntity{fmt::format("group {} is missing", code)};
  }
}

std::vector<double> Record::numbers(int code) const {
  std::vector<double> values;
  for (const Tag& tag : tags_) {
    if (tag.code == code) values.push_back(tag.number());
  }
  return values;
}

std::vector<glm::dvec3> Record::points(int code) const {
  std::vector<glm::dvec3> values;
  for (const Record& row : split(code)) {
    row.require({code + 10});
    values.push_back(row.point(code));
  }
  return values;
}

std::vector<Record> Record::split(int code) const {
  std::vector<Record> rows;
  for (std::span<const Tag> rest = tags_.subspan(before(code).tags_.size()); !rest.empty();) {
    const std::size_t length = 1 + Record{rest.subspan(1)}.before(code).tags_.size();
    rows.emplace_back(rest.first(length));
    rest = rest.subspan(length);
  }
  return rows;
}

Record Record::before(int code) const {
  const Tag* tag = find(code);
  return tag != nullptr ? Record{tags_.first(tag - tags_.data())} : *this;
}

}  // namespace greville::io::dxf

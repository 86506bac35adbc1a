// DXF's tags, each a group code and a value, and look-ups in a row of them.
#pragma once

#include <glm/ext/vector_double3.hpp>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "io/common/reading.h"

namespace greville::io::dxf {

/// Sixteen bytes, as a large drawing has a hundred million.
struct Tag {
  /// A binary file stores numbers with their least byte first.
  enum class Stored : std::uint8_t { text, integer, real };

  /// The value, in the file.
  const char* start = nullptr;
  std::uint32_t length = 0;
  std::int16_t code = 0;
  Stored stored = Stored::text;

  [[nodiscard]] std::string_view text() const { return {start, length}; }
  /// Nothing for a value that is not a number.
  [[nodiscard]] std::optional<double> value() const;
  /// Both throw `BadEntity` for a value that is not a finite number.
  [[nodiscard]] double number() const;
  [[nodiscard]] int integer() const;
};

/// Some tags in a row. An entity's start with its type, under code 0.
class Record {
 public:
  explicit Record(std::span<const Tag> tags) : tags_(tags) {}

  [[nodiscard]] std::span<const Tag> tags() const { return tags_; }
  [[nodiscard]] std::string_view type() const { return tags_.front().text(); }

  /// These take the first tag with the code.
  [[nodiscard]] const Tag* find(int code) const;
  [[nodiscard]] std::string_view text(int code) const;
  [[nodiscard]] double number(int code, double absent = 0) const;
  [[nodiscard]] int integer(int code, int absent = 0) const;
  /// Whether group 70 has any of these bits.
  [[nodiscard]] bool has_flag(unsigned flags) const { return (static_cast<unsigned>(integer(70)) & flags) != 0; }
  /// From the codes `code`, `code + 10` and `code + 20`.
  [[nodiscard]] glm::dvec3 point(int code, const glm::dvec3& absent = glm::dvec3{0}) const;
  /// Throws `BadEntity` unless these codes are all there.
  void require(std::initializer_list<int> codes) const;

  /// These take every tag with the code.
  [[nodiscard]] std::vector<double> numbers(int code) const;
  [[nodiscard]] std::vector<glm::dvec3> points(int code) const;
  /// The rows that each start with a tag of this code.
  [[nodiscard]] std::vector<Record> split(int code) const;
  /// The tags before the first with this code.
  [[nodiscard]] Record before(int code) const;

 private:
  std::span<const Tag> tags_;
};

/// An entity's own record, and then the VERTEX, ATTRIB and SEQEND records that belong to it.
using Entity = std::span<const Record>;

}  // namespace greville::io::dxf

// JSON, parsed into one flat run of tokens: nine bytes a value, where a tree of the same numbers takes five times that.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/common/reading.h"

namespace greville::io {

enum class JsonKind : std::uint8_t { null, boolean, number, string, array, object };

struct JsonTape {
  std::deque<JsonKind> kinds;
  /// A number, 0 or 1, the index of a string, or the index of the token after an array or an object.
  std::deque<double> payloads;
  std::deque<std::string> strings;
};

/// A value on a tape. It also serves as the iterator over the items of its array.
class JsonValue {
 public:
  JsonValue(const JsonTape& tape, std::size_t index) : tape_(&tape), index_(index) {}

  [[nodiscard]] bool is(JsonKind kind) const { return tape_->kinds[index_] == kind; }
  [[nodiscard]] const char* type_name() const;
  /// Of a number or a boolean.
  [[nodiscard]] double number() const { return tape_->payloads[index_]; }
  /// Empty unless it is a string.
  [[nodiscard]] std::string_view text() const;
  /// The last member of this name, if it is an object that has one.
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;

  /// Over the items of an array, or the keys and values of an object in turn.
  [[nodiscard]] JsonValue begin() const { return {*tape_, index_ + 1}; }
  [[nodiscard]] JsonValue end() const {
    return {*tape_, tape_->kinds[index_] >= JsonKind::array ? static_cast<std::size_t>(number()) : index_ + 1};
  }
  JsonValue operator*() const { return *this; }
  JsonValue& operator++() { return *this = end(); }
  bool operator==(const JsonValue&) const = default;

 private:
  const JsonTape* tape_;
  std::size_t index_;
};

/// Fails the reading unless the text is JSON. The root is token 0.
[[nodiscard]] JsonTape parse_json(std::string_view text, Reading& reading);

/// The same, but each item of the array that these keys lead to is handed over as it ends, and is not kept.
[[nodiscard]] JsonTape parse_json(std::string_view text, Reading& reading, std::span<const std::string_view> keys,
                                  const std::function<void(JsonValue)>& take_item);

}  // namespace greville::io

#include "io/common/json_tape.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/common/text.h"

namespace greville::io {
namespace {

/// Lets the parser's listener see how far it has read.
class SharedCursor {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  explicit SharedCursor(const char*& at) : at_(&at) {}

  reference operator*() const { return **at_; }
  SharedCursor& operator++() {
    ++*at_;
    return *this;
  }
  bool operator==(const SharedCursor& other) const { return *at_ == *other.at_; }

 private:
  const char** at_;
};

/// The listener of nlohmann's event parser.
class TapeWriter {
 public:
  TapeWriter(std::string_view text, Reading& reading, std::span<const std::string_view> keys,
             const std::function<void(JsonValue)>& take_item)
      : text_(text), at_(text.data()), reading_(reading), keys_(keys), take_item_(take_item) {}

  JsonTape parse() {
    const char* end = text_.data() + text_.size();
    nlohmann::json::sax_parse(SharedCursor{at_}, SharedCursor{end}, this);
    return std::move(tape_);
  }

  bool null() { return add(JsonKind::null, 0); }
  bool boolean(bool value) { return add(JsonKind::boolean, value ? 1 : 0); }
  bool number_integer(std::int64_t value) { return add(JsonKind::number, static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) { return add(JsonKind::number, static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*digits*/) { return add(JsonKind::number, value); }
  bool string(const std::string& value) {
    tape_.strings.push_back(value);
    return add(JsonKind::string, static_cast<double>(tape_.strings.size() - 1));
  }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool key(const std::string& name) {
    const std::size_t level = open_.size() - 1;
    if (level <= keys_matched_ && level < keys_.size()) keys_matched_ = level + (name == keys_[level] ? 1 : 0);
    return string(name);
  }
  bool start_object(std::size_t /*size*/) { return open(JsonKind::object); }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t byte, const std::string& token, const nlohmann::json::exception& error) {
    constexpr int number_overflow = 406;
    reading_.fail(place_of(text_, byte - 1),
                  error.id == number_overflow ? fmt::format("the number {} is not finite as a double", printable(token))
                                              : syntax_fault(byte, error.what()));
  }

 private:
  struct Container {
    std::size_t token;
    std::size_t strings_before;
    std::size_t item_count = 0;
  };

  /// The parser's own words, unless there are plainer ones.
  [[nodiscard]] std::string syntax_fault(std::size_t byte, std::string_view message) const {
    if (byte > text_.size()) return "the file ends in the middle of the JSON";
    const std::string_view rest = text_.substr(byte - 1);
    if (rest.starts_with("NaN") || rest.starts_with("Infinity")) return "a number is not finite (NaN or Infinity)";
    const std::string_view detail = message.substr(message.find(" - ") + 3);
    return fmt::format("this is not valid JSON: {}", detail.substr(0, detail.find("; last read")));
  }

  bool add(JsonKind kind, double payload) {
    tape_.kinds.push_back(kind);
    tape_.payloads.push_back(payload);
    return end_value();
  }

  bool open(JsonKind kind) {
    reading_.check_depth(open_.size());
    open_.push_back({tape_.kinds.size(), tape_.strings.size()});
    tape_.kinds.push_back(kind);
    tape_.payloads.push_back(0);
    return true;
  }

  bool close() {
    tape_.payloads[open_.back().token] = static_cast<double>(tape_.kinds.size());
    open_.pop_back();
    keys_matched_ = std::min(keys_matched_, open_.size());
    return end_value();
  }

  bool end_value() {
    if (open_.empty()) return true;
    Container& parent = open_.back();
    // No list is longer than a knot vector.
    if (++parent.item_count > max_control_points) reading_.check_points(parent.item_count - max_degree - 1);
    if (!take_item_ || keys_matched_ < keys_.size() || open_.size() != keys_.size() + 1 ||
        tape_.kinds[parent.token] != JsonKind::array) {
      return true;
    }
    take_item_({tape_, parent.token + 1});
    tape_.kinds.resize(parent.token + 1);
    tape_.payloads.resize(parent.token + 1);
    tape_.strings.resize(parent.strings_before);
    reading_.advance(static_cast<double>(at_ - text_.data()) / static_cast<double>(text_.size()));
    return true;
  }

  std::string_view text_;
  const char* at_;
  Reading& reading_;
  std::span<const std::string_view> keys_;
  const std::function<void(JsonValue)>& take_item_;
  JsonTape tape_;
  std::vector<Container> open_;
  /// How many of `keys_` lead to where the parser is.
  std::size_t keys_matched_ = 0;
};

}  // namespace

const char* JsonValue::type_name() const {
  constexpr std::array names{"null", "boolean", "number", "string", "array", "object"};
  return names[static_cast<std::size_t>(tape_->kinds[index_])];
}

std::string_view JsonValue::text() const {
  return is(JsonKind::string) ? tape_->strings[static_cast<std::size_t>(number())] : std::string_view{};
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  std::optional<JsonValue> found;
  if (!is(JsonKind::object)) return found;
  for (JsonValue name = begin(); name != end(); name = name.end().end()) {
    if (name.text() == key) found = name.end();
  }
  return found;
}

JsonTape parse_json(std::string_view text, Reading& reading, std::span<const std::string_view> keys,
                    const std::function<void(JsonValue)>& take_item) {
  return TapeWriter{text, reading, keys, take_item}.parse();
}

JsonTape parse_json(std::string_view text, Reading& reading) {
  return parse_json(text, reading, {}, {});
}

}  // namespace greville::io

#include "io/common/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/common/reading.h"
#include "io/common/text.h"

namespace greville::io {
namespace {

/// The length of the space at the front, or 0. Control characters count too: old editors end a file with one. A
/// backslash joins the lines of an OBJ statement.
std::size_t space_length(const char* at, const char* end) {
  if (static_cast<unsigned char>(*at) <= ' ' || *at == '\\') return 1;
  const bool is_no_break_space = *at == '\xC2' && at + 1 < end && at[1] == '\xA0';
  return is_no_break_space ? 2 : 0;
}

}  // namespace

bool Words::more() {
  const char* const end = text_.data() + text_.size();
  const char* at = text_.data() + at_;
  while (at < end) {
    const std::size_t length = *at == '#' ? std::find(at, end, '\n') - at : space_length(at, end);
    if (length == 0) break;
    at += length;
  }
  at_ = at - text_.data();
  return at < end;
}

std::string_view Words::next() {
  if (!more()) return {};
  word_start_ = at_;
  const char* const end = text_.data() + text_.size();
  const char* const start = text_.data() + at_;
  const char* at = start + 1;
  while (at < end && *at != '#' && space_length(at, end) == 0) ++at;
  at_ = at - text_.data();
  return {start, at};
}

std::string_view Words::peek_line() {
  return more() ? text_.substr(at_, text_.find('\n', at_) - at_) : std::string_view{};
}

void Words::skip_line() {
  const std::size_t length = peek_line().size();
  at_ += length;
}

std::string_view Words::expect(std::string_view what) {
  const std::string_view word = next();
  if (word.empty()) throw BadEntity{fmt::format("it ends where {} should be", what)};
  return word;
}

void Words::skip(std::string_view what, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) expect(what);
}

double Words::number(std::string_view what) {
  const std::string_view word = expect(what);
  std::optional<double> value = to_number(word);
  if (const std::size_t comma = word.find(','); !value && comma > 0 && comma < word.size() - 1) {
    value = to_number(std::string{word}.replace(comma, 1, "."));
  }
  if (!value) throw BadEntity{fmt::format("{} must be a number, but is \"{}\"", what, printable(word))};
  if (!std::isfinite(*value)) throw BadEntity{fmt::format("{} is not finite: {}", what, printable(word))};
  return *value;
}

long long Words::whole_number(std::string_view what, long long least, long long most) {
  return to_whole_number(expect(what), what, least, most);
}

std::vector<double> Words::numbers(std::string_view what, std::size_t count) {
  std::vector<double> values;
  while (values.size() < count) values.push_back(number(what));
  return values;
}

std::string Words::place() const {
  return fmt::format("line {}", std::count(text_.begin(), text_.begin() + word_start_, '\n') + 1);
}

long long to_whole_number(std::string_view word, std::string_view what, long long least, long long most) {
  long long digits = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), digits);
  if (error == std::errc{} && end == word.data() + word.size() && digits >= least && digits <= most) return digits;
  // It may be written as 3.0 or 1e3.
  const std::optional<double> value = to_number(word);
  if (!value || *value != std::floor(*value) || *value < static_cast<double>(least) ||
      *value > static_cast<double>(most)) {
    throw BadEntity{
        fmt::format("{} must be a whole number from {} to {}, but is \"{}\"", what, least, most, printable(word))};
  }
  return static_cast<long long>(*value);
}

}  // namespace greville::io

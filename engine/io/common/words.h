// Text as a run of words, for the formats that are numbers between spaces.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace greville::io {

/// `#` starts a comment that runs to the end of its line. A number may have a decimal comma.
/// What cannot give the word that is asked for throws `BadEntity`, and names it by `what`.
class Words {
 public:
  explicit Words(std::string_view text, std::size_t offset = 0) : text_(text), at_(offset), word_start_(offset) {}

  /// Moves to the next word, if there is one.
  [[nodiscard]] bool more();
  /// Empty at the end.
  std::string_view next();
  /// From the next word to the end of its line, without taking it.
  [[nodiscard]] std::string_view peek_line();
  void skip_line();
  /// Passes words without reading them as numbers.
  void skip(std::string_view what, std::size_t count);

  double number(std::string_view what);
  long long whole_number(std::string_view what, long long least, long long most);
  std::vector<double> numbers(std::string_view what, std::size_t count);

  [[nodiscard]] std::size_t offset() const { return at_; }
  [[nodiscard]] double share_read() const { return static_cast<double>(at_) / static_cast<double>(text_.size()); }
  /// "line L" of the last word.
  [[nodiscard]] std::string place() const;

 private:
  std::string_view expect(std::string_view what);

  std::string_view text_;
  std::size_t at_;
  std::size_t word_start_;
};

/// For a part of a word. Throws `BadEntity`.
[[nodiscard]] long long to_whole_number(std::string_view word, std::string_view what, long long least, long long most);

}  // namespace greville::io

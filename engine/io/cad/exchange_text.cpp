#include "io/cad/exchange_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/common/text.h"

namespace greville::io {
namespace {

constexpr std::size_t record_length = 80;
/// Where a record has the letter of its section, which its number follows.
constexpr std::size_t letter_column = 72;

void read_exchange([[maybe_unused]] Exchange format, [[maybe_unused]] std::string_view text, Reading& reading) {
#ifdef GREVILLE_WITH_OCCT
  greville_read_with_occt(format, text, reading);
#else
  reading.fail(
      "this greville was built without STEP and IGES: install Open CASCADE (on Debian, libocct-data-exchange-dev), "
      "and build with -DGREVILLE_OCCT=ON");
#endif
}

std::string_view after_comments(std::string_view text) {
  for (text = trim(text); text.starts_with("/*");) {
    const std::size_t end = text.find("*/", 2);
    text = end == std::string_view::npos ? "" : trim(text.substr(end + 2));
  }
  return text;
}

std::string_view without_trailing_spaces(std::string_view line) {
  return line.substr(0, line.find_last_not_of(" \t\x1A") + 1);
}

/// One byte a column, whether the writer counted bytes or letters.
std::string iges_record(std::string_view line) {
  std::string record;
  for (const char byte : line) {
    const bool continues_letter = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
    if (continues_letter && line.size() > record_length) continue;
    record.push_back(static_cast<unsigned char>(byte) < 0x7F && byte >= ' ' ? byte : '?');
  }
  return record;
}

/// The letter of the section, or 0 for a line that is no record.
char section_of(std::string_view record) {
  if (record.size() <= letter_column + 1 || record.size() > record_length) return 0;
  const char letter = record[letter_column];
  const bool numbered = record.find_first_not_of(" 0123456789", letter_column + 1) == std::string_view::npos;
  return numbered && std::string_view{"SGDPT"}.find(letter) != std::string_view::npos ? letter : '\0';
}

/// Takes the next line off the text. Some files have no line ends at all.
std::string_view take_iges_line(std::string_view& text) {
  const std::string_view head = text.substr(0, 4 * record_length);
  const bool unbroken = section_of(head.substr(0, record_length)) != 0 && head.size() >= 2 * record_length &&
                        section_of(head.substr(record_length, record_length)) != 0;
  const std::string_view line = text.substr(0, unbroken ? record_length : text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + (unbroken ? 0 : 1)));
  return without_trailing_spaces(line);
}

/// Blanks the remarks that may follow the end of an entity's parameters. Open CASCADE would take them for more
/// parameters.
class RemarkEraser {
 public:
  /// `global` is the start of the global section, which may declare other delimiters, as in "1H,,1H;,".
  void read_delimiters(std::string_view global) {
    global = trim(global);
    if (global.starts_with("1H") && global.size() > 2) comma_ = global[2];
    global = trim(global.substr(std::min<std::size_t>(global.starts_with("1H") ? 4 : 1, global.size())));
    if (global.starts_with("1H") && global.size() > 2) end_ = global[2];
  }

  /// Returns whether anything else is left of the record.
  bool erase(std::string& record) {
    constexpr std::size_t width = 64;
    const std::string owner{trim(std::string_view{record}.substr(width, letter_column - width))};
    if (std::exchange(owner_, owner) != owner) place_ = {};
    if (place_.ended) return false;
    for (char& letter : std::span{record}.first(width)) {
      if (place_.ended) {
        letter = ' ';
      } else if (place_.letters_left > 0) {
        --place_.letters_left;
      } else if (letter >= '0' && letter <= '9') {
        place_.number = std::min(10 * place_.number + (letter - '0'), 1'000'000);
      } else if (letter != ' ') {
        // A string is its length, an H, and its letters.
        place_.letters_left = letter == 'H' && place_.in_first_number ? place_.number : 0;
        place_.ended = letter == end_;
        place_.in_first_number = letter == comma_;
        place_.number = 0;
      }
    }
    return true;
  }

 private:
  struct Place {
    int number = 0;
    int letters_left = 0;
    bool in_first_number = true;
    bool ended = false;
  };

  char comma_ = ',';
  char end_ = ';';
  std::string owner_;
  Place place_;
};

}  // namespace

bool is_step(std::string_view text) {
  return after_comments(text).starts_with("ISO-10303-21");
}

bool is_iges(std::string_view text) {
  std::string_view line;
  while (line.empty() && !text.empty()) line = take_iges_line(text);
  const char section = section_of(iges_record(line.substr(0, 4 * record_length)));
  return section == 'S' || section == 'G';
}

void read_step(std::string_view text, Reading& reading) {
  if (!is_step(text)) reading.fail("this is not STEP: it does not start with ISO-10303-21");
  constexpr std::string_view last_word = "END-ISO-10303-21";
  const std::size_t end = text.rfind(last_word);
  if (end == std::string_view::npos) {
    reading.fail(place_of(text, text.size()), fmt::format("the file is cut short: it ends before {}", last_word));
  }
  std::size_t depth = 0;
  for (const char letter : text) {
    if (letter == '(') reading.check_depth(++depth);
    if (letter == ')' && depth > 0) --depth;
    // A name may hold any brackets.
    if (letter == ';') depth = 0;
  }
  std::string tidy = fmt::format("{};\n", text.substr(0, end + last_word.size()));
  // Open CASCADE misses the end of a string that a tab follows.
  std::ranges::replace(tidy, '\t', ' ');
  read_exchange(Exchange::step, tidy, reading);
}

void read_iges(std::string_view text, Reading& reading) {
  std::string records;
  std::map<char, std::size_t> counts;
  std::string record;
  std::size_t number = 0;
  RemarkEraser remarks;
  while (!text.empty() && !counts.contains('T')) {
    ++number;
    record = iges_record(take_iges_line(text));
    if (record.empty()) continue;
    const char section = section_of(record);
    if (section == 0 && !trim(text).empty()) {
      reading.fail(fmt::format("line {}", number),
                   "this is not a record of IGES: 80 columns, with one of S, G, D, P or T in column 73");
    }
    if (++counts[section] == 1 && section == 'G') remarks.read_delimiters(record);
    if (section == 'P' && !remarks.erase(record)) continue;
    records += fmt::format("{}{:>7}\n", record.substr(0, letter_column + 1),
                           record.substr(std::min(record.size(), letter_column + 1)));
  }
  const std::string place = fmt::format("line {}", number);
  if (!counts.contains('T')) reading.fail(place, "the file is cut short: it ends before its terminate record");
  // The last record counts the others. Writers often get those of the header wrong, which does no harm.
  for (const char section : {'D', 'P'}) {
    const std::optional<double> announced = to_number(std::string_view{record}.substr(section == 'D' ? 17 : 25, 7));
    if (announced && *announced > static_cast<double>(counts[section])) {
      reading.fail(place,
                   fmt::format("a part of the file is missing: it announces {} records of section {}, but has {}",
                               *announced, section, counts[section]));
    }
  }
  if (counts['G'] == 0 || counts['D'] == 0 || counts['P'] == 0) reading.fail("there is nothing to draw");
  read_exchange(Exchange::iges, records, reading);
}

}  // namespace greville::io

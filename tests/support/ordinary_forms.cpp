#include "support/ordinary_forms.h"

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <locale>

#include "io/common/reading.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

/// Latin-1's letters are the first 256 of Unicode.
std::string widened(std::string_view latin_1, std::size_t width, bool little_endian) {
  std::string bytes(latin_1.size() * width, '\0');
  for (std::size_t i = 0; i < latin_1.size(); ++i) bytes[i * width + (little_endian ? 0 : width - 1)] = latin_1[i];
  return bytes;
}

struct CommaPunctuation : std::numpunct<char> {
  [[nodiscard]] char do_decimal_point() const override { return ','; }
  [[nodiscard]] char do_thousands_sep() const override { return '.'; }
  [[nodiscard]] std::string do_grouping() const override { return "\3"; }
};

}  // namespace

std::vector<OrdinaryForm> ordinary_forms(const std::string& text, const std::string& ending) {
  const std::string name = "a." + ending;
  std::string upper = name;
  std::ranges::transform(name, upper.begin(), [](char letter) { return static_cast<char>(std::toupper(letter)); });
  const std::string latin_1 = replaced(text, "é", "\xE9");
  const std::string windows = replaced(latin_1, "\n", "\r\n");
  return {{"UTF-8 with a mark", name, "\xEF\xBB\xBF" + text},
          {"a mark before Latin-1", name, "\xEF\xBB\xBF" + latin_1},
          {"UTF-16 as Notepad saves it", name, "\xFF\xFE" + widened(windows, 2, true)},
          {"UTF-16, big-endian", name, "\xFE\xFF" + widened(latin_1, 2, false)},
          {"UTF-16 without a mark", name, widened(latin_1, 2, true)},
          {"UTF-32", name, std::string{"\xFF\xFE\0\0", 4} + widened(latin_1, 4, true)},
          {"Windows-1252 with CRLF", name, windows},
          {"code page 850 with Ctrl+Z", name, replaced(windows, "\xE9", "\x82") + "\x1A"},
          {"Mac Roman with CR", name, replaced(replaced(text, "é", "\x8E"), "\n", "\r")},
          {"CRLF converted twice", name, replaced(text, "\n", "\r\r\n")},
          {"blank lines around it", "a", "\n \n" + text + "\n\t\n"},
          {"double spacing", name, replaced(text, "\n", "\n\n")},
          {"trailing spaces", name, replaced(text, "\n", " \t \n")},
          {"no last line end", name, text.substr(0, text.size() - 1)},
          {"an upper-case ending", upper, text},
          {"no ending", "a", text},
          {"a wrong ending", name + ".txt", text},
          {"spaces and accents in the path", "Pièce n° 1 (copy)." + ending, text}};
}

Scene load_bytes(std::string bytes, const std::string& ending) {
  io::Reading reading{"sample." + ending, {}};
  io::read_any(std::move(bytes), "." + ending, reading);
  LoadReport report;
  return reading.finish(report);
}

std::string saved_text(const Scene& scene) {
  const Folder folder;
  std::string text;
  for (const std::filesystem::path& path : save_json(folder / "a.json", scene))
    text += folder.read(path.filename().string());
  return text;
}

CommaLocale::CommaLocale() {
  // No system is sure to have such a locale, so one is compiled. It lacks all other categories, which is a warning.
  folder_.write("source", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n");
  const Outcome outcome = folder_.shell("localedef -c -i ./source ./comma");
  setenv("LOCPATH", (folder_ / "").c_str(), 1);
  const bool set = std::setlocale(LC_NUMERIC, "comma") != nullptr && *std::localeconv()->decimal_point == ',';
  unsetenv("LOCPATH");
  if (!set) throw std::runtime_error{"no locale could be made; is the package locales installed? " + outcome.errors};
  std::locale::global({std::locale::classic(), new CommaPunctuation});
}

CommaLocale::~CommaLocale() {
  std::locale::global(std::locale::classic());
}

}  // namespace greville::test

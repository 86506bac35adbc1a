#include <map>

#include "support/checks.h"
#include "support/folder.h"
#include "support/ordinary_forms.h"
#include "support/sample_files.h"

namespace greville::test {

TEST_CASE("a file as people save it reads like the clean one", "[io]") {
  const std::string format{GENERATE(from_range(text_formats))};
  const std::string clean = sample_text(format, 2);
  const Loaded expected = load_text(clean, "clean." + format);
  REQUIRE(expected.report.warnings.empty());
  const std::map<std::string, std::size_t> counts{{"json", 4}, {"dxf", 4}, {"svg", 12},
                                                  {"obj", 4},  {"g2", 4},  {"bpt", 2}};
  REQUIRE(expected.size() + expected.scene.surfaces.size() == counts.at(format));
  std::vector<OrdinaryForm> forms = ordinary_forms(clean, format);
  // In JSON and SVG, a comma separates numbers.
  if (format != "json" && format != "svg") forms.push_back({"decimal commas", "a", replaced(clean, ".", ",")});
  for (const auto& [form, name, bytes] : forms) {
    CAPTURE(format, form);
    const Loaded loaded = load_text(bytes, name);
    CHECK(loaded.report.warnings.empty());
    CHECK(saved_text(loaded.scene) == saved_text(expected.scene));
  }
}

TEST_CASE("a blank line may stand anywhere", "[io]") {
  const std::string format{GENERATE(from_range(text_formats))};
  const std::string clean = sample_text(format, 1);
  const std::string expected = saved_text(load_text(clean).scene);
  for (std::size_t at = clean.find('\n'); at != std::string::npos; at = clean.find('\n', at + 1)) {
    CAPTURE(format, at);
    CHECK(saved_text(load_text(std::string{clean}.insert(at, "\n")).scene) == expected);
  }
}

TEST_CASE("a host's locale with a decimal comma changes nothing that is read or written", "[io]") {
  const std::string format{GENERATE(from_range(text_formats))};
  const std::string expected = saved_text(load_text(sample_text(format, 1)).scene);
  const CommaLocale locale;
  CHECK(saved_text(load_text(sample_text(format, 1)).scene) == expected);
}

TEST_CASE("a name in Shift JIS does not swallow the next line of an OBJ", "[io]") {
  const Loaded loaded = load_text("g \x95\x5C\nv 1 2 3\nv 4 5 6\nv 7 8 9\nl 1 2\n");
  check_near(start_of(loaded[0]), {1, 2, 3});
}

TEST_CASE("every prefix of a file gives a scene, or an error that names the file", "[io]") {
  const std::string format{GENERATE(from_range(text_formats))};
  const std::string whole = sample_text(format, 1);
  std::size_t refused = 0;
  for (std::size_t length = 0; length < whole.size(); ++length) {
    CAPTURE(format, length);
    try {
      const Scene scene = load_bytes(whole.substr(0, length), format);
      CHECK_FALSE(bounds(scene).empty());
    } catch (const FileError& error) {
      CHECK_THAT(error.what(), Contains("sample." + format + ": "));
      ++refused;
    }
  }
  // Only OBJ and G2 have no way to tell that more should follow.
  if (format != "obj" && format != "g2") CHECK(refused >= whole.size() - 8);
}

TEST_CASE("a foreign file is told what it is", "[io]") {
  CHECK_THROWS_WITH(load_text("AC1032", "a.dxf"), Contains("DWG"));
  CHECK_THROWS_WITH(load_text("version https://git-lfs.github.com/spec/v1\n", "a.step"), Contains("git lfs pull"));
  CHECK_THROWS_WITH(load_text("Dear reader", "a.txt"), Contains("not one that greville reads"));
}

TEST_CASE_METHOD(Folder, "no file makes greville open another", "[io]") {
  const std::string svg = write("other.svg", "<svg><path id='a' d='M0 0 5 5'/></svg>").string();
  const std::string data = write("data.txt", "M0 0 5 5").string();
  const std::string obj = write("other.obj", "v 0 0 0\nv 5 5 5\nl 1 2\n").string();
  const std::string dxf = write("other.dxf", dxf_drawing("0 LINE 10 0 20 0 11 5 21 5 ")).string();
  const std::vector<std::string> texts{
      "<!DOCTYPE svg [<!ENTITY d SYSTEM '" + data + "'>]><svg><path d='&d;'/><use href='" + svg + "#a'/><image href='" +
          svg + "'/><path d='M0 0 1 0'/></svg>",
      "mtllib " + obj + "\ncall " + obj + "\nv 0 0 0\nv 1 0 0\nl -2 -1\n",
      dxf_drawing("0 INSERT 2 X 0 LINE 10 0 20 0 11 1 21 0 ", "0 BLOCK 2 X 70 4 1 " + dxf + " 0 ENDBLK ")};
  for (const std::string& text : texts) {
    const Loaded loaded = load_text(text);
    REQUIRE(loaded.size() == 1);
    check_near(end_of(loaded[0]), {1, 0, 0});
    CHECK_FALSE(loaded.report.warnings.empty());
  }
}

TEST_CASE("a name from a file stays text in a message", "[io]") {
  CHECK_THROWS_WITH(load_text(dxf_drawing("0 INSERT 2 {}%s\x1B[2J\xC2\x9B ")), Contains("\"{}%s?[2J?\""));
}

}  // namespace greville::test

#include "support/checks.h"
#include "support/curves.h"
#include "support/folder.h"

namespace greville::test {
namespace {

std::string document(const std::string& splines) {
  return R"({"shape": {"count": 7, "data": [)" + splines + R"(], "type": "curve"}})";
}

constexpr const char* segment =
    R"({"degree": 1, "knotvector": [0, 0, 1, 1], "control_points": {"points": [[0, 0], [1, 2]]}})";

}  // namespace

TEST_CASE("saved splines read back exactly", "[io]") {
  Scene scene = random_scene(2, {1, 2, 3, 9, 64});
  scene.curves.push_back({Curve::function(2, {0, 0, 0, 1, 3, 3, 3}, {1, -2, 0.1, 4})});
  const Folder folder;
  save_json(folder / "a.json", scene);
  const Scene loaded = load(folder / "a.json");
  REQUIRE(loaded.curves.size() == scene.curves.size());
  for (std::size_t i = 0; i < scene.curves.size(); ++i) {
    const Curve& saved = scene.curves[i].curve;
    CHECK(loaded.curves[i].curve.knots() == saved.knots());
    CHECK(loaded.curves[i].curve.points() == saved.points());
    CHECK(loaded.curves[i].curve.weights() == saved.weights());
    CHECK(loaded.curves[i].curve.dimension() == saved.dimension());
  }
}

TEST_CASE("the data outrank what a geomdl file says of them", "[io]") {
  const Loaded loaded = load_text(document(
      R"({"rational": false, "dimension": 3, "degree": 1, "knotvector": [0, 0, 1, 1], "control_points": {"points": [[0, 0], [4, 0]], "weights": [1, 3]}},
         {"degree": 1, "knotvector": [2, 2, 6, 6], "control_points": {"points": [5, 7]}})"));
  check_near(true_point(loaded[0], 0.5), {3, 0, 0});
  check_near(true_point(loaded[1], 4), {4, 6, 0});
}

TEST_CASE("a bad geomdl file is refused with its place and cause", "[io]") {
  const auto with = [](const std::string& from, const std::string& to) {
    std::string bad = segment;
    return document(std::string{segment} + ",\n" + bad.replace(bad.find(from), from.size(), to));
  };
  CHECK_THROWS_WITH(load_text(with("[1, 2]", "[NaN, 2]"), "a.json"),
                    Contains("a.json: line 2") && Contains("not finite"));
  CHECK_THROWS_WITH(load_text(with("[1, 2]", "[1e999, 2]")), Contains("line 2") && Contains("not finite"));
  CHECK_THROWS_WITH(load_text(with("[1, 2]", "[1, null]")), Contains("shape.data[1]: control point 1"));
  CHECK_THROWS_WITH(load_text(with("[1, 2]", "[1, 2, 3]")), Contains("has 3 coordinates, but point 0 has 2"));
  CHECK_THROWS_WITH(load_text(with("\"degree\": 1", "\"degree\": 1.5")), Contains("whole number"));
  CHECK_THROWS_WITH(load_text(with("knotvector", "knots")), Contains("\"knotvector\" is missing"));
  CHECK_THROWS_WITH(load_text(with("0, 1, 1]", "1, 1]")), Contains("need 4 knots"));
  CHECK_THROWS_WITH(load_text(document("")), Contains("nothing to draw"));
  CHECK_THROWS_WITH(load_text(R"({"shape": 3})"), Contains("not geomdl"));
  CHECK_THROWS_WITH(load_text("{\"a\":" + std::string(100'000, '[')), Contains("nests deeper"));
}

TEST_CASE("every prefix of a geomdl file is an error", "[io]") {
  const std::string whole = document(segment);
  for (std::size_t length = 0; length < whole.size(); ++length)
    CHECK_THROWS_AS(load_text(whole.substr(0, length)), FileError);
}

TEST_CASE("text reads the same in any encoding", "[io]") {
  const std::string plain = "{\"name\": \"caf\xE9\",\r\n" + document(segment).substr(1);
  std::string little = "\xFF\xFE";
  std::string big;
  for (const char letter : plain) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& bytes : {plain, little, big, "\xEF\xBB\xBF" + document(segment)}) {
    check_near(end_of(load_text(bytes, "UPPER CASE.JSON")[0]), {1, 2, 0});
  }
}

}  // namespace greville::test

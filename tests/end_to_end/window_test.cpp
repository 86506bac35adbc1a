// The places are those of the panel's controls in a window of 1200 by 900 pixels.
#include <fmt/format.h>
#include <stb_image.h>

#include "support/checks.h"
#include "support/curves.h"
#include "support/live_window.h"

namespace greville::test {
namespace {

constexpr int row_height = 27;
constexpr int tolerance_y = 112;
constexpr int method_y = tolerance_y + row_height;

/// Each frame's vertices then depend on its view and settings alone, however busy the machine is.
constexpr const char* steady_circle = "circle.json --no-reuse --budget 100000";

/// Opens the list at `y`, and takes its item with this index.
void choose(LiveWindow& window, int y, int index) {
  window.click(200, y);
  window.click(170, y + 31 + 21 * index);
}

void check_quits_cleanly(LiveWindow& window) {
  const Outcome outcome = window.quit();
  CHECK(outcome.code == 0);
  CHECK(outcome.errors.empty());
}

}  // namespace

TEST_CASE_METHOD(WithCircle, "the window follows the wheel and the tolerance slider", "[window]") {
  LiveWindow window{*this, steady_circle};
  const int fitted = window.vertices();
  window.send("mousemove 800 450 click --repeat 8 5");
  window.await([&](const nlohmann::json& stats) { return stats["vertices"] < 0.6 * fitted; });
  window.send("key Home");
  window.await([&](const nlohmann::json& stats) { return stats["vertices"] == fitted; });

  window.click(290, tolerance_y);
  CHECK(window.await_other_than(fitted) < fitted / 3);
  window.click(140, tolerance_y);
  window.await([&](const nlohmann::json& stats) { return stats["vertices"] > 2 * fitted && stats["error_px"] < 0.05; });

  window.send("mousemove 800 450 key F12");
  window.press("ctrl+shift+s");
  window.answer("copy.json");
  check_quits_cleanly(window);
  glm::ivec2 size{0};
  stbi_info((*this / "greville-1.png").c_str(), &size.x, &size.y, nullptr);
  CHECK(size == glm::ivec2{1200, 900});
  CHECK(load(*this / "copy.json").curves.size() == 1);
  CHECK_FALSE(std::filesystem::exists(*this / "imgui.ini"));
}

TEST_CASE_METHOD(WithCircle, "a bad dropped file leaves the scene, and a good one replaces it", "[window]") {
  write("cut.json", read("circle.json").substr(0, 60));
  save_json(*this / "line.json", scene_of(Curve::bezier({{0, 0, 0}, {1, 1, 0}})));
  LiveWindow window{*this, steady_circle};
  const int of_circle = window.vertices();
  window.drop("cut.json");
  window.await([&](const nlohmann::json&) { return read("viewer.log").find("cut.json") != std::string::npos; });
  window.click(800, 100);
  CHECK(window.vertices() == of_circle);
  window.drop("line.json");
  CHECK(window.await_other_than(of_circle) == 2);
  const Outcome outcome = window.quit();
  CHECK(outcome.code == 0);
  CHECK_THAT(outcome.errors, !Contains("OpenGL"));
}

TEST_CASE_METHOD(WithCircle, "a file is chosen, reloaded when it changes, and opened again from the menu", "[window]") {
  std::filesystem::create_directory(*this / "more");
  const Curve line = Curve::bezier({{0, 0, 0}, {1, 1, 0}});
  save_json(*this / "more/line.json", scene_of(line));
  LiveWindow window{*this, steady_circle};
  const int of_circle = window.vertices();
  window.press("ctrl+o");
  window.answer("more");
  window.answer("line.json");
  CHECK(window.await_other_than(of_circle) == 2);
  CHECK(window.is_titled("line.json - greville"));
  save_json(*this / "more/line.json", {{{line}, {line}}});
  CHECK(window.await_other_than(2) == 4);

  for (const glm::ivec2 place : {glm::ivec2{30, 10}, {70, 63}, {290, 84}}) window.click(place.x, place.y);
  CHECK(window.await_other_than(4) == of_circle);
  CHECK_THAT(read("config/greville/recent-files.txt"),
             Contains("circle.json\n/") && Catch::Matchers::EndsWith("line.json\n"));
  check_quits_cleanly(window);
}

TEST_CASE_METHOD(WithCircle, "an export replaces a file only when told twice, and never the open one", "[window]") {
  write("mesh.obj", "mine");
  const std::string circle_text = read("circle.json");
  LiveWindow window{*this, steady_circle};
  window.press("ctrl+e");
  window.answer("mesh.obj");
  CHECK(read("mesh.obj") == "mine");
  window.press("Return");
  CHECK_THAT(read("mesh.obj"), Contains("o curve-0"));
  window.press("ctrl+e");
  window.answer("circle.json");
  window.press("Return");
  CHECK(read("circle.json") == circle_text);
  check_quits_cleanly(window);
}

TEST_CASE_METHOD(WithCircle, "matching the tolerance finds the angle that a circle needs", "[window]") {
  LiveWindow window{*this, std::string{steady_circle} + " --method angle --stop threshold --threshold 40"};
  const int coarse = window.vertices();
  window.click(170, 237);
  const nlohmann::json found = window.await([](const nlohmann::json& stats) { return stats["error_px"] <= 0.25; });
  CHECK(found["vertices"] > 4 * coarse);
  CHECK(found["vertices"] < 400);
  check_quits_cleanly(window);
}

TEST_CASE_METHOD(WithCircle, "a split keeps the scale, and sets predict beside another method", "[window]") {
  LiveWindow window{*this, steady_circle};
  const int predicted = window.vertices();
  choose(window, method_y, static_cast<int>(Method::angle));
  const int by_angle = window.await_other_than(predicted);
  window.send_and_settle("mousemove 600 450 key s");
  window.click(198, tolerance_y);
  CHECK(window.await_other_than(by_angle) == predicted);
  check_quits_cleanly(window);
}

TEST_CASE_METHOD(WithCircle, "the polygon follows the method and the threshold", "[window]") {
  constexpr int stop_y = 183;
  LiveWindow window{*this, steady_circle};
  const int predicted = window.vertices();
  choose(window, method_y, static_cast<int>(Method::angle));
  const int by_tolerance = window.await_other_than(predicted);

  // A circle in corners of at most 1° has at least 360.
  choose(window, stop_y, static_cast<int>(StoppingRule::threshold));
  const int by_threshold = window.await_other_than(by_tolerance);
  CHECK(by_threshold > 360);
  window.click(290, stop_y + row_height);
  CHECK(window.await_other_than(by_threshold) < 60);

  window.send("mousemove 600 450 key s key m");
  window.click(600, 100);
  check_quits_cleanly(window);
}

TEST_CASE_METHOD(WithCircle, "at a content scale of 2 the panel doubles, and the tolerance stays in pixels",
                 "[window]") {
  LiveWindow window{*this, steady_circle, "Xft.dpi: 192"};
  // The panel is 608 pixels wide, and the menus 112 high.
  Refiner refiner{scene_of(circle({0, 0}, 1))};
  const int fitted = window.vertices();
  CHECK(fitted == static_cast<int>(refiner.refine(View::fit({592, 788}, bounds(refiner.scene()))).vertex_count));
  window.click(2 * 260, 2 * tolerance_y);
  CHECK(window.await_other_than(fitted) < fitted / 3);
  check_quits_cleanly(window);
}

TEST_CASE_METHOD(WithCircle, "lines are as much wider as the content scale is", "[window]") {
  const int scale = GENERATE(1, 2);
  LiveWindow window{*this, steady_circle, fmt::format("Xft.dpi: {}", 96 * scale)};
  window.send_and_settle("mousemove 900 450 key p");
  window.send_and_settle("key F12");
  check_quits_cleanly(window);
  glm::ivec2 size{0};
  const std::unique_ptr<stbi_uc, void (*)(void*)> rgb{
      stbi_load((*this / "greville-1.png").c_str(), &size.x, &size.y, nullptr, 3), stbi_image_free};
  REQUIRE(rgb);
  // A row near the middle crosses the circle twice, away from its knots.
  const int row = size.y / 2 + 30;
  const Style style;
  double ink = 0;
  for (int x = 0; x < size.x; ++x) {
    const double red = rgb.get()[3 * (row * size.x + x)];
    ink += (red - style.background.red) / (style.ink.red - style.background.red);
  }
  CHECK(ink / 2 == Approx(scale * style.line_width_px).margin(0.15));
}

TEST_CASE_METHOD(WithCircle, "shortcuts follow the keyboard's layout", "[window]") {
  // X numbers the keys by their place: these are Q, E, D and X on a US keyboard.
  const auto with_control = [](int place) { return fmt::format("keydown 37 keydown {0} keyup {0} keyup 37", place); };
  constexpr int q = 24;
  constexpr int e = 26;
  constexpr int d = 40;
  constexpr int x = 53;
  LiveWindow window{*this, steady_circle};
  window.send_and_settle("mousemove 800 450 key F9");
  SECTION("Dvorak has ' and . where others have Q and E") {
    window.set_layout("us -variant dvorak");
    window.send_and_settle(with_control(q));
    window.send_and_settle(with_control(e));
    window.press("Return");
    CHECK_FALSE(std::filesystem::exists(*this / "circle.png"));
    window.send_and_settle(with_control(d));
    window.press("Return");
    window.send(with_control(x));
  }
  SECTION("a layout without Latin letters keeps their US places") {
    window.set_layout("ru");
    window.send_and_settle(with_control(e));
    window.press("Return");
    window.send(with_control(q));
  }
  CHECK(window.wait().code == 0);
  CHECK(std::filesystem::exists(*this / "circle.png"));
}

}  // namespace greville::test

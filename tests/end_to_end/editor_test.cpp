#include <fmt/format.h>

#include "editor/history.h"
#include "editor/reshape.h"
#include "support/checks.h"
#include "support/editing.h"
#include "support/live_window.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

Curve arch(double y) {
  return Curve::bezier({{0, y, 0}, {1, y + 2, 0}, {3, y + 2, 0}, {4, y, 0}});
}

/// The viewer on a file.
class EditedWindow : public LiveWindow {
 public:
  EditedWindow(const Folder& folder, const std::string& name)
      : LiveWindow(folder, name + " --window=-2,-3,6,5"), view_(View::window(live_picture_size, {-2, -3}, {6, 5})) {}

  [[nodiscard]] double pixel() const { return 1 / view_.pixels_per_unit; }

  void click_at(const glm::dvec3& point) { click(place_of(point).x, place_of(point).y); }

  void drag(const glm::dvec3& from, const glm::dvec3& to, const std::string& modifier = "") {
    move_to(from);
    send_and_settle((modifier.empty() ? "" : "keydown " + modifier) + " mousedown 1");
    move_to((from + to) / 2.0);
    move_to(to);
    send_and_settle("mouseup 1" + (modifier.empty() ? "" : " keyup " + modifier));
  }

  void save_as(const std::string& name) {
    press("ctrl+shift+s");
    answer(name);
  }

 private:
  [[nodiscard]] glm::ivec2 place_of(const glm::dvec3& point) const { return place_in_window(view_, point); }

  void move_to(const glm::dvec3& point) {
    send_and_settle(fmt::format("mousemove {} {}", place_of(point).x, place_of(point).y));
  }

  View view_;
};

}  // namespace

TEST_CASE("undo and redo pass through every state of the scene, in its order", "[program]") {
  Refiner refiner{Scene{{{arch(0)}, {arch(1)}, {arch(2)}}}};
  app::History history{refiner.scene(), [&]() -> Refiner& { return refiner; }};
  const auto heights = [&] {
    std::vector<double> found;
    for (const SceneCurve& item : refiner.scene().curves) found.push_back(item.curve.points().front().y);
    return found;
  };
  const std::vector<std::vector<double>> states{{0, 1, 2}, {0, 8, 2}, {2, 8}, {2, 8, 5}, {2, 8}};
  for (const double y : {7, 8}) history.draft({false, 1}, SceneCurve{arch(y)});
  history.keep();
  history.mark_saved();
  history.remove({false, 0});
  for (const double y : {4, 5}) history.draft_new(SceneCurve{arch(y)});
  history.keep();
  history.remove({false, 2});
  history.draft({false, 0}, SceneCurve{arch(9)});
  const std::vector<app::Origins::Numbers> origins{{0, 1, 2}, {0, 1, 2}, {2, 1}, {2, 1, std::nullopt}, {2, 1}};
  for (int step = 3; step >= 0; --step) {
    history.undo();
    CHECK(heights() == states[step]);
    CHECK(history.is_saved() == (step == 1));
  }
  CHECK_FALSE(history.can_undo());
  for (int step = 1; step <= 4; ++step) {
    history.redo();
    CHECK(history.origins().curves == origins[step]);
    CHECK(heights() == states[step]);
  }
}

TEST_CASE("a dragged point keeps a ring closed, a function one, and a face apart from its neighbours", "[program]") {
  const app::Spline moved = app::with_point_moved(SceneCurve{circle({0, 0}, 1)}, 0, {1, 1, 0});
  const Curve ring = std::get<SceneCurve>(app::with_weight_scaled(moved, 0, 3)).curve;
  CHECK(ring.points().back() == glm::dvec3{2, 1, 0});
  CHECK(ring.weights().back() == 3);

  const Curve function = Curve::function(1, {0, 0, 1, 1}, {0, 0});
  const Curve raised = std::get<SceneCurve>(app::with_point_moved(SceneCurve{function}, 1, {5, 2, 0})).curve;
  CHECK(raised.dimension() == 1);
  CHECK(raised.points().back() == glm::dvec3{1, 2, 0});

  const Surface face = Surface::bezier(1, 1, {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}})
                           .trimmed({{{{circle({0.5, 0.5}, 0.4), false, 7}}}});
  const Surface bent = std::get<SceneSurface>(app::with_point_moved(SceneSurface{face}, 3, {0, 0, 1})).surface;
  check_near(evaluate(bent, {0.5, 0.5}), {0.5, 0.5, 0.25});
  CHECK_FALSE(bent.loops().at(0).curves.at(0).edge);
}

TEST_CASE_METHOD(Folder, "a point is dragged, undone, redone, saved and opened again", "[window]") {
  save_json(*this / "arch.json", scene_of(arch(0)));
  const auto saved = [&](const char* name) { return load(*this / name).curves.at(0).curve; };
  {
    EditedWindow window{*this, "arch.json"};
    window.click_at({2, 1.5, 0});
    window.drag({1, 2, 0}, {-1, 3, 0});
    window.press("ctrl+z ctrl+s");
    CHECK(saved("arch.json").points() == arch(0).points());
    window.press("ctrl+y");
    CHECK(window.is_titled("arch.json* - greville"));
    window.press("ctrl+s");
    CHECK(window.is_titled("arch.json - greville"));
    std::vector<glm::dvec3> points = saved("arch.json").points();
    check_near(points.at(1), {-1, 3, 0}, 1.5 * window.pixel());
    points[1] = arch(0).points()[1];
    CHECK(points == arch(0).points());
    window.save_as("arch.dxf");
    CHECK(window.is_titled("arch.dxf - greville"));
    const Outcome outcome = window.quit();
    CHECK(outcome.code == 0);
    CHECK_THAT(outcome.errors, !Contains("OpenGL"));
  }
  std::filesystem::remove(*this / "stats");
  std::filesystem::remove(*this / "display");
  EditedWindow window{*this, "arch.dxf"};
  window.click_at({4, 0, 0});
  window.drag({3, 2, 0}, {3, 3, 0}, "ctrl");
  window.press("ctrl+s");
  CHECK(saved("arch.dxf").points() == saved("arch.json").points());
  CHECK(saved("arch.dxf").weights().at(2) > 2);
  CHECK(window.quit().errors.empty());
}

TEST_CASE_METHOD(Folder, "the tools draw, refine, extend and skin, and nothing is lost unasked", "[window]") {
  write("plan.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n8\nwalls\n10\n0\n20\n-2\n11\n4\n21\n-2\n0\nENDSEC\n0\nEOF\n");
  const std::string plan = read("plan.dxf");
  EditedWindow window{*this, "plan.dxf"};
  window.press("d");
  for (const glm::dvec3& point : {glm::dvec3{0, 0, 0}, {2, 2, 0}, {4, 0, 0}, {5, 3, 0}}) window.click_at(point);
  window.press("ctrl+z Return Up k");
  window.click_at({2, 1, 0});
  window.press("x");
  window.click_at({5, -1, 0});
  window.press("Return");
  window.save_as("plan.dxf");
  window.press("Escape l");
  CHECK(read("plan.dxf") == plan);
  window.click_at({1, -2, 0});
  window.click_at({2, 1, 0});

  // Asked twice: the first time it stays, and the second it saves and goes.
  window.press("ctrl+q");
  window.press("Escape");
  window.press("ctrl+q");
  window.press("Return");
  CHECK_FALSE(std::filesystem::exists(*this / "plan.json"));
  window.send("key Return");
  CHECK(window.wait().code == 0);
  CHECK(read("plan.dxf") == plan);
  const Curve drawn = load(*this / "plan.json").curves.at(1).curve;
  CHECK(drawn.degree() == 3);
  check_near(true_point(drawn, drawn.knots().at(4)), {2, 1, 0}, 2 * window.pixel());
  check_near(end_of(drawn), {5, -1, 0}, window.pixel());
  CHECK(distance_to_section(load(*this / "plan-surfaces.json").surfaces.at(0).surface, 1, drawn) < 1e-9);
}

TEST_CASE_METHOD(Folder, "Ctrl+S keeps what another program added, and asks if the file has changed since",
                 "[window]") {
  save_dxf(*this / "arch.dxf", scene_of(arch(0)));
  const auto add_text = [&](const std::string& words) {
    write("arch.dxf", replaced(read("arch.dxf"), "ENTITIES\n", "ENTITIES\n0\nTEXT\n8\nnotes\n1\n" + words + "\n"));
  };
  const auto degree_in = [&](const char* name) { return load(*this / name).curves.at(0).curve.degree(); };
  add_text("before");
  EditedWindow window{*this, "arch.dxf"};
  window.click_at({2, 1.5, 0});
  window.press("Up ctrl+s");
  CHECK(degree_in("arch.dxf") == 4);
  CHECK_THAT(read("arch.dxf"), Contains("before"));

  add_text("meanwhile");
  const std::string theirs = read("arch.dxf");
  window.press("Up ctrl+s");
  window.press("Escape");
  CHECK(read("arch.dxf") == theirs);
  CHECK_FALSE(std::filesystem::exists(*this / "arch-1.dxf"));
  window.press("ctrl+q");
  window.press("Return");
  window.press("Return");
  window.send("key Return");
  CHECK(window.wait().code == 0);
  CHECK(read("arch.dxf") == theirs);
  CHECK(degree_in("arch-1.dxf") == 5);
}

TEST_CASE_METHOD(Folder, "Ctrl+S asks before it drops anything, and replaces the file once told to", "[window]") {
  save_json(*this / "arch.json", scene_of(arch(0)));
  write("arch.json", replaced(read("arch.json"), R"("degree")", R"("name": "keel", "degree")"));
  EditedWindow window{*this, "arch.json"};
  window.click_at({2, 1.5, 0});
  window.press("Up ctrl+s");
  CHECK_THAT(read("arch.json"), Contains("keel"));
  const glm::ivec2 replace_button{510, 463};
  window.click(replace_button.x, replace_button.y);
  CHECK(load(*this / "arch.json").curves.at(0).curve.degree() == 4);
  window.press("Up ctrl+s");
  CHECK(load(*this / "arch.json").curves.at(0).curve.degree() == 5);
  CHECK(window.quit().code == 0);
}

}  // namespace greville::test

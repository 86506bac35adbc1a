// The sample pulley, whose dimensions are known: as objects, under the measuring tool, and in the window.
#include <fmt/format.h>

#include <cstring>
#include <set>

#include "inspect/feature.h"
#include "inspect/units.h"
#include "support/checks.h"
#include "support/live_window.h"
#include "support/program.h"

namespace greville::test {
namespace {

struct WithPulley : Folder {
  WithPulley() { write("pulley.step", io::read_file(source_folder() / "demos/samples/pulley.step")); }

  [[nodiscard]] nlohmann::json gltf(const std::string& name) const {
    const std::string bytes = read(name);
    std::uint32_t length = 0;
    std::memcpy(&length, bytes.substr(12, 4).data(), sizeof length);
    return nlohmann::json::parse(bytes.substr(20, length));
  }
};

}  // namespace

TEST_CASE_METHOD(WithPulley, "an assembly keeps its tree, names, places and unit, with each part once", "[cad]") {
  LoadReport report;
  const Model model = load_model(*this / "pulley.step", report);
  CHECK(model.part_count() == 6);
  CHECK(app::Unit::of(model.meters_per_unit, report.meters_per_file_unit).text_of(25.4) == "25.4 mm");
  const ObjectId screw = model.children(model.find("rear support")).back();
  CHECK(model.object(screw).name == "right screw");
  check_near(model.placement(screw)[3], {-26, 24, 14});
  CHECK(model.flattened().surfaces.size() == load(*this / "pulley.step").surfaces.size());

  std::string text = read("pulley.step");
  for (std::size_t at = 0; (at = text.find(".MILLI.")) != std::string::npos;) text.replace(at, 7, ".CENTI.");
  LoadReport other;
  const Model larger = load_model(write("larger.step", text), other);
  CHECK(app::Unit::of(larger.meters_per_unit, other.meters_per_file_unit).text_of(larger.bounds().size().x, 4) ==
        "120 cm");
}

TEST_CASE_METHOD(WithPulley, "glTF has the tree, and one mesh for all the screws", "[cad]") {
  REQUIRE(greville("refine pulley.step --within 0.05 --hide shaft -o pulley.glb").code == 0);
  const nlohmann::json file = gltf("pulley.glb");
  std::multiset<int> screws;
  for (const nlohmann::json& node : file["nodes"]) {
    CHECK(node.value("name", "") != "shaft");
    if (node.value("name", "").ends_with("screw")) screws.insert(node["mesh"].get<int>());
  }
  REQUIRE(screws.size() == 4);
  CHECK(screws.count(*screws.begin()) == 4);
  CHECK(greville("refine pulley.step -o pulley.glb").code == 2);
  CHECK_THAT(greville("render pulley.step --hide axle -o a.png").errors,
             Contains("no object or layer is named \"axle\""));
}

TEST_CASE_METHOD(WithPulley, "measuring finds the exact circles, cylinders, corners and planes", "[cad]") {
  using Kind = app::Feature::Kind;
  Refiner refiner{load_model(*this / "pulley.step")};
  const View view = View::perspective({1600, 1200}, {GENERATE(90.0, 130.0), -170, 150}, {0, 0, 20});
  refiner.refine(view, {.tolerance_px = GENERATE(0.25, 1.5)});
  const auto feature_at = [&](const glm::dvec3& point) {
    const glm::dvec2 position = view.project(point).value_or(glm::dvec2{0}) + glm::dvec2{2, -1};
    return app::find_feature(refiner.model(), view, position, 8,
                             [&](glm::dvec2 at, double reach) { return refiner.pick(at, reach); })
        .value_or(app::Feature{Kind::face});
  };
  const app::Feature hole = feature_at({49, -33.5, 8});
  REQUIRE(hole.kind == Kind::circle);
  CHECK(hole.circle.value_or(app::Circle{}).radius == Approx(4.5).epsilon(1e-7));
  check_near(hole.anchor(), {49, -29, 8}, 1e-6);
  const app::Feature arch = feature_at({0, -24, 62});
  CHECK(arch.kind == Kind::round_face);
  CHECK(arch.circle.value_or(app::Circle{}).radius == Approx(16).epsilon(1e-7));
  check_near(feature_at({32, -30, 14}).point, {32, -30, 14}, 1e-6);
  const app::Feature top = feature_at({48, 0, 8});
  CHECK(top.kind == Kind::flat_face);
  CHECK(std::abs(top.normal.z) == Approx(1));
}

TEST_CASE_METHOD(WithPulley, "in the window a part is hidden, isolated, cut and exported", "[window]") {
  const std::string camera = " --eye=90,-170,150 --target=0,0,20 --tolerance 1 --budget 100000";
  const View view = View::perspective(live_picture_size, {90, -170, 150}, {0, 0, 20});
  LiveWindow window{*this, "pulley.step" + camera};
  const auto click_at = [&](const glm::dvec3& point) {
    window.click(place_in_window(view, point).x, place_in_window(view, point).y);
  };
  const auto export_as = [&](const std::string& name) {
    window.press("ctrl+e");
    window.answer(name);
    return read(name);
  };
  const int whole = window.await([](const nlohmann::json& stats) { return stats["error_px"] <= 1; })["vertices"];
  click_at({48, 0, 8});
  window.press("ctrl+h");
  const int without_base = window.await_other_than(whole);
  CHECK_THAT(export_as("rest.glb"), Contains("wheel") && !Contains("\"base\""));

  window.press("u");
  CHECK(window.await_other_than(without_base) == whole);

  click_at({48, 0, 8});
  window.press("i");
  CHECK(window.await_other_than(whole) == whole - without_base);
  const std::string uncut = export_as("uncut.png");
  window.press("c");
  const std::string cut = export_as("cut.png");
  const glm::ivec2 handle = place_in_window(view, {0, 0, 40});
  for (const std::string& step : {fmt::format("mousemove {} {}", handle.x, handle.y),
                                  {"mousedown 1"},
                                  {"mousemove_relative 30 0"},
                                  {"mouseup 1"}})
    window.send_and_settle(step);
  CHECK(std::set{uncut, cut, export_as("dragged.png")}.size() == 3);
  window.press("c");
  CHECK(export_as("again.png") == uncut);
  CHECK(window.quit().errors.empty());
}

}  // namespace greville::test

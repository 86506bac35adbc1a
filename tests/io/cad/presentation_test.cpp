#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cfenv>
#include <map>

#include "io/cad/made_parts.h"
#include "support/checks.h"
#include "support/exchange_files.h"
#include "support/folder.h"
#include "support/packed.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

using Counts = std::map<std::string, std::size_t>;

/// How many faces have each colour, after the whole tens of x at which they lie: "0 ff0000".
Counts colors_by_place(const Scene& scene) {
  Counts counts;
  for (const auto& [surface, color] : scene.surfaces) {
    const int place = static_cast<int>(std::lround(bounds(surface).low.x)) / 10 * 10;
    ++counts[color ? fmt::format("{} {:02x}{:02x}{:02x}", place, color->red, color->green, color->blue)
                   : fmt::format("{} none", place)];
  }
  return counts;
}

/// The STEP text of a made part, to which a test adds entities.
class StepText {
 public:
  explicit StepText(Made part) {
    const Folder folder;
    write_part(folder / "part.step", part);
    text_ = folder.read("part.step");
  }

  [[nodiscard]] const std::string& text() const { return text_; }

  /// The label of the entity in which these words occur for the `index`-th time.
  [[nodiscard]] std::string label(std::string_view words, int index = 0) const {
    std::size_t at = text_.find(words);
    while (index-- > 0) at = text_.find(words, at + 1);
    const std::size_t start = text_.rfind(";\n#", at) + 2;
    return text_.substr(start, text_.find(' ', start) - start);
  }

  /// #9001 is a style assignment of yellow surfaces, and #9002 that style.
  [[nodiscard]] Loaded with(const std::string& entities) const {
    return load_text(std::string{text_}.insert(
        text_.rfind("ENDSEC"),
        "#9001=PRESENTATION_STYLE_ASSIGNMENT((#9002));#9002=SURFACE_STYLE_USAGE(.BOTH.,#9003);"
        "#9003=SURFACE_SIDE_STYLE('',(#9004));#9004=SURFACE_STYLE_FILL_AREA(#9005);#9005=FILL_AREA_STYLE('',(#9006));"
        "#9006=FILL_AREA_STYLE_COLOUR('',#9007);#9007=COLOUR_RGB('',1.,1.,0.);\n" +
            entities + "\n"));
  }

 private:
  std::string text_;
};

/// The square from the origin to (5, 5), over the parameters from 0 to 1, and the range that it states.
std::string iges_square(const std::string& range = "0.,1.,0.,1.") {
  return "128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,\n0.,0.,0.,5.,0.,0.,0.,5.,0.,5.,5.,0.," + range +
         ";";
}

}  // namespace

TEST_CASE("each copy of a STEP part has its own colour, and a hidden one is counted", "[cad]") {
  const Loaded loaded = load_text(StepText{Made::painted_copies}.text());
  CHECK(colors_by_place(loaded.scene) == Counts{{"0 ff0000", 6}, {"10 00ff00", 6}});
  CHECK(loaded.report.skipped == Counts{{"hidden body", 1}});
}

TEST_CASE("a STEP style finds its copy by any of the copy's names", "[cad]") {
  const StepText step{Made::assembly};
  const std::string context =
      step.label(GENERATE("NEXT_ASSEMBLY_USAGE", "CONTEXT_DEPENDENT_SHAPE", "( REPRESENTATION_RELATIONSHIP("), 1);
  const auto styled = [&](const std::string& item) {
    return fmt::format("#9100=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#9001),{},{},({}));", item,
                       step.label("= STYLED_ITEM"), context);
  };
  const Loaded body = step.with(styled(step.label("MANIFOLD_SOLID_BREP")));
  CHECK(body.report.warnings.empty());
  CHECK(colors_by_place(body.scene) == Counts{{"0 ff0000", 5}, {"0 0000ff", 1}, {"10 ffff00", 5}, {"10 0000ff", 1}});
  CHECK(colors_by_place(step.with(styled(step.label("ADVANCED_FACE"))).scene) ==
        Counts{{"0 ff0000", 5}, {"0 0000ff", 1}, {"10 ff0000", 4}, {"10 ffff00", 1}, {"10 0000ff", 1}});
  CHECK(colors_by_place(step.with(styled(step.label("MANIFOLD_SOLID_BREP")) + "#9101=INVISIBILITY((#9100));").scene) ==
        Counts{{"0 ff0000", 5}, {"0 0000ff", 1}});
}

TEST_CASE("STEP hides by style, by layer and by representation, but not for a saved view", "[cad]") {
  const StepText step{Made::assembly};
  const std::string body = fmt::format("#9100=STYLED_ITEM('',(#9001),{});", step.label("MANIFOLD_SOLID_BREP"));
  const auto skipped = [&](const std::string& entities) { return step.with(entities).report.skipped; };
  CHECK(skipped(body + "#9101=INVISIBILITY((#9100));") == Counts{{"hidden body", 2}});
  CHECK(skipped(fmt::format("#9101=INVISIBILITY(({}));", step.label("ADVANCED_BREP_SHAPE_REPRESENTATION"))) ==
        Counts{{"hidden body", 2}});
  const Loaded layered =
      step.with(fmt::format("#9100=PRESENTATION_LAYER_ASSIGNMENT('','',({},{}));#9101=INVISIBILITY((#9100));",
                            step.label("ADVANCED_FACE"), step.label("GEOMETRIC_CURVE_SET")));
  CHECK(layered.report.skipped == Counts{{"hidden curve", 1}, {"hidden face", 2}});
  CHECK(layered.scene.surfaces.size() == 10);
  CHECK(skipped(body +
                fmt::format("#9101=CONTEXT_DEPENDENT_INVISIBILITY((#9100),{});", step.label("MECHANICAL_DESIGN_GEO")))
            .empty());
}

TEST_CASE("STEP's transparency, annotations and meshes are counted", "[cad]") {
  const StepText step{Made::plate};
  const auto warning = [&](const std::string& entities) { return step.with(entities).report.warnings.at(0); };
  const std::string solid = step.label("MANIFOLD_SOLID_BREP");
  CHECK_THAT(warning("#9100=STYLED_ITEM('',(#9101)," + solid +
                     ");#9101=PRESENTATION_STYLE_ASSIGNMENT((#9102));#9102=SURFACE_STYLE_USAGE(.BOTH.,#9103);"
                     "#9103=SURFACE_SIDE_STYLE('',(#9104));#9105=SURFACE_STYLE_TRANSPARENT(0.4);"
                     "#9104=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#9007,(#9105));"),
             Contains("ignored: 7 face's transparency"));
  CHECK_THAT(warning("#9100=ANNOTATION_CURVE_OCCURRENCE('',(#9001)," + step.label("= LINE") + ");"),
             Contains("not drawn: 1 annotation"));
  const auto mesh = [](const std::string& exact) {
    return "#9100=COORDINATES_LIST('',3,((0.,0.,0.),(2.,0.,0.),(0.,2.,0.)));#9101=TRIANGULATED_FACE('',#9100,3,(),$,(),"
           "((1,2,3)));"
           "#9102=TESSELLATED_SHELL('',(#9101)," +
           exact + ");#9103=TESSELLATED_SHAPE_REPRESENTATION('',(#9102),$);";
  };
  CHECK_THAT(warning(mesh("$")), Contains("not drawn: 1 body that is only triangles"));
  CHECK(step.with(mesh(step.label("CLOSED_SHELL"))).report.warnings.empty());
  CHECK_THROWS_WITH(load_text(step_file(mesh("$"))), Contains("holds only triangles"));
}

TEST_CASE("a STEP part warns only of faults that touch its picture, in plain words", "[cad]") {
  const StepText step{Made::plate};
  const Loaded harmless =
      step.with("#9100=PERSON(#9999);#9101=UNHEARD_OF(1);#9102=APPROVAL(#9101,'');#9103=DIRECTION('',7);");
  CHECK(harmless.report.warnings.empty());
  CHECK(load_text(replaced(step.text(), "FILE_NAME(", "FILE_NAME(no string,")).report.warnings.empty());
  const auto without = [&](std::string_view kind) {
    return load_text(replaced(step.text(), "\n" + step.label(kind) + " =", "\n#9000 ="));
  };
  const auto missing = Contains("refers to something that is missing");
  CHECK_THAT(without("= PLANE").report.warnings.at(0), missing);
  CHECK_THAT(without("= LINE").report.warnings.at(0), missing);
  CHECK_THROWS_WITH(without("= VERTEX_POINT"), missing);
  CHECK_THAT(step.with("#9100=INVISIBILITY(#1 #2);").report.warnings.at(0),
             Contains("line ") && Contains("a record is damaged"));
}

TEST_CASE("a solid that lacks a face in its file says so", "[cad]") {
  std::string text = StepText{Made::plate}.text();
  CHECK(load_text(text).report.warnings.empty());
  const std::size_t first_face = text.find('#', text.find("CLOSED_SHELL"));
  text.erase(first_face, text.find(',', first_face) + 1 - first_face);
  const Loaded open = load_text(text);
  CHECK(open.scene.surfaces.size() == 6);
  CHECK_THAT(fmt::format("{}", fmt::join(open.report.warnings, "; ")), Contains("1 of its solids will not close"));
}

TEST_CASE("a packed STEP part opens", "[cad]") {
  const std::string text = StepText{Made::cone}.text();
  CHECK(load_text(gzipped(text), "a.stpZ").scene.surfaces.size() == 2);
  CHECK(load_text(zipped({{"a.stp", text}}), "a.stpZ").scene.surfaces.size() == 2);
}

TEST_CASE("text after the end of an IGES entity is a remark", "[cad]") {
  const Loaded loaded = load_text(iges_file({{"308,0,5Ha;b,c,1,3; the name holds both delimiters"},
                                             {"110,0.,0.,0.,1.,2.,3.; from 1, to 2;\n9H, 4, 5", "00010000"},
                                             {"408,1,1.,0.,0.,1.;7,7"}}));
  CHECK(loaded.report.warnings.empty());
  check_near(end_of(loaded[0]), {2, 2, 3});
}

TEST_CASE("an IGES spline is drawn over the range that it states", "[cad]") {
  for (const auto& entities : {std::vector<IgesEntity>{{iges_square("0.2,0.4,0.6,1.")}},
                               {{iges_square("0.2,0.4,0.6,1."), "01010000"}, {"144,1,0,0,0;"}},
                               {{"126,1,1,1,0,1,0,0.,0.,1.,1.,1.,1.,0.,1.,0.,4.,9.,0.,\n0.25,0.5,0.,0.,1.;"}}}) {
    const Box box = bounds(load_text(iges_file(entities)).scene);
    check_near(box.low, {1, 3, 0}, 1e-9);
    check_near(box.high, {2, 5, 0}, 1e-9);
  }
}

TEST_CASE("IGES's blanked entities are counted, and each copy of a subfigure has its own colour", "[cad]") {
  const Loaded loaded = load_text(iges_file({{iges_square(), "00010000"},
                                             {"308,0,1HA,1,1;", "01000200"},
                                             {.parameters = "408,3,0.,0.,0.,1.;", .color = 2},
                                             {.parameters = "408,3,10.,0.,0.,1.;", .color = 3},
                                             {"408,3,20.,0.,0.,1.;", "01000000"},
                                             {"110,0.,0.,0.,1.,1.,1.;", "01000000"},
                                             {.parameters = "110,0.,0.,0.,1.,1.,1.;", .line_font = 2},
                                             {"212,1,1,1.,1.,1,1.57,0.,0,0,0.,0.,0.,1HA;", "00000100"},
                                             {"158,1.,0.,0.,0.;"}}));
  CHECK(colors_by_place(loaded.scene) == Counts{{"0 ff0000", 1}, {"10 00ff00", 1}});
  CHECK(loaded.report.skipped ==
        Counts{{"annotation", 1}, {"hidden curve", 1}, {"hidden face", 1}, {"solid that is built from primitives", 1}});
  CHECK_THAT(loaded.report.warnings.at(1), Contains("ignored: 1 curve's dashes"));
}

TEST_CASE_METHOD(Folder, "an import neither follows nor changes the host's units and floating-point traps", "[cad]") {
  const std::string name = GENERATE("plate.step", "plate.iges");
  write_part(*this / name, Made::plate);
  const HostInMetres host;
  feenableexcept(FE_DIVBYZERO | FE_INVALID);
  const Scene scene = load(*this / name);
  CHECK(fedisableexcept(FE_ALL_EXCEPT) == (FE_DIVBYZERO | FE_INVALID));
  check_near(bounds(scene).high, {40, 30, 10}, 1e-6);
  CHECK(HostInMetres::still_is());
}

}  // namespace greville::test

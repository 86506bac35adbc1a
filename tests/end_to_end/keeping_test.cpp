#include <fmt/format.h>

#include "support/checks.h"
#include "support/curves.h"
#include "support/folder.h"
#include "support/program.h"
#include "support/sample_files.h"

namespace greville::test {

TEST_CASE_METHOD(WithCircle, "no output replaces an input, under any spelling or link", "[program]") {
  save_settings(*this / "settings.json", {});
  save_json(*this / "m-surfaces.json",
            {.surfaces = {{Surface::bezier(1, 1, {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}})}}});
  write("a.svg", sample_text("svg", 1));
  write("f0002.obj", "v 0 0 0\nv 1 1 0\nl 1 2\n");
  write("greville.png", sample_text("svg", 1));
  write("x-surfaces.json",
        "v 0 0 0\nv 1 1 0\nv 1 0 0\nv 0 1 1\nl 1 2\ncstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nparm u 0 1\nparm v 0 "
        "1\nend\n");
  write("painted.json", replaced(read("circle.json"), R"("degree")", R"("color": "red", "degree")"));
  write("plan.dxf", dxf_drawing("0 SPLINE 10 0 20 0 10 1 20 1 0 TEXT "));
  REQUIRE(shell("mkdir sub && ln a.svg hard.svg && ln -s a.svg soft.png && ln -s plan.dxf plan.json && ln -s "
                "settings.json s.png")
              .code == 0);
  const std::string listing = "cksum *.*";
  const std::string before = shell(listing).out;
  for (const auto& [arguments, code, cause] : std::vector<std::tuple<std::string, int, std::string>>{
           {"refine a.svg -o a.svg", 2, "overwrite the input a.svg"},
           {"refine a.svg -o sub/../hard.svg", 2, "overwrite the input a.svg"},
           {"refine circle.json -o ./circle.json", 2, "overwrite the input circle.json"},
           {"refine f0002.obj -o f%04d.obj --frames 4", 2, "overwrite the input f0002.obj"},
           {"refine circle.json m-surfaces.json -o m.json", 2, "overwrite the input m-surfaces.json"},
           {"refine circle.json --settings settings.json -o settings.json", 2, "overwrite the input settings.json"},
           {"refine circle.json --settings settings.json --stats settings.json", 2,
            "overwrite the input settings.json"},
           {"refine circle.json -o new.obj --stats sub/../new.obj", 2, "the same file"},
           {"refine circle.json -o n%04d.obj --stats n0000.obj", 2, "the same file"},
           {"compare a.svg -o hard.svg", 2, "overwrite the input a.svg"},
           {"render a.svg --size 8x8 -o soft.png", 2, "overwrite the input a.svg"},
           {"greville.png --size 8x8", 2, "overwrite the input greville.png"},
           {"demo ribbons --size 64x64 --settings settings.json -o s.png", 2, "overwrite the input settings.json"},
           {"elevate x-surfaces.json --by 1 -o x.json", 1, "x-surfaces.json: it holds more"},
           {"elevate painted.json --by 1 -o painted.json", 1, "holds more"},
           {"elevate plan.dxf --by 1 -o plan.json", 1, "holds more"}}) {
    CAPTURE(arguments);
    const Outcome outcome = greville(arguments);
    CHECK(outcome.code == code);
    CHECK_THAT(outcome.errors, Contains(cause));
  }
  CHECK(shell(listing).out == before);
}

TEST_CASE_METHOD(WithCircle, "JSON is edited in place with geomdl's sampling step", "[program]") {
  write("a.json", replaced(read("circle.json"), R"("degree")", R"("delta": 0.125, "degree")"));
  CHECK(greville("elevate a.json --by 1 -o a.json").code == 0);
  CHECK(load(*this / "a.json").curves.at(0).curve.degree() == 3);
  CHECK_THAT(read("a.json"), Contains(R"("delta": 0.125)"));
}

TEST_CASE_METHOD(Folder, "a DXF is edited in place, and ezdxf finds all the rest as it was", "[program]") {
  write("make.py", R"(
import ezdxf
for name, version, form in ("text", "R2000", "asc"), ("binary", "R2018", "bin"):
    document = ezdxf.new(version, units=1)
    document.layers.add("Fräse", color=3)
    block = document.blocks.new("leaf")
    block.add_open_spline([(0, 0), (1, 2), (2, 0), (3, 1)])
    space = document.modelspace()
    space.add_open_spline([(0, 0), (1, 1), (2, 0), (3, 1), (4, 0)], dxfattribs={"layer": "Fräse"}).set_xdata("ACAD", [(1000, "tool 4")])
    space.add_circle((0, 0), 2)
    space.add_text("Maße")
    for turn in 0, 40:
        space.add_blockref("leaf", (5, turn), {"rotation": turn})
    document.saveas(name + ".dxf", fmt=form)
)");
  write("list.py", R"(
import sys, ezdxf
document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
assert not audit.errors and not audit.fixes
first, second, *others = document.modelspace()
assert first.dxf.handle != second.dxf.handle and others[1].dxf.text == "Maße"
for spline in first, second:
    assert spline.dxf.layer == "Fräse" and spline.get_xdata("ACAD")[0].value == "tool 4"
print(document.units, first.dxf.degree, second.dxf.degree, document.blocks["leaf"][0].dxf.degree, *(one.dxftype() for one in others))
)");
  // Debian's packages are for its own Python, which need not be the first on the path.
  const std::string python = "PATH=/usr/bin:$PATH python3 ";
  REQUIRE(shell(python + "make.py").code == 0);
  for (const std::string name : {"text.dxf", "binary.dxf"}) {
    const Outcome edited = greville(fmt::format("elevate {0} --by 1 --uniform -o {0}", name));
    CHECK_THAT(edited.out, Contains("left as they are: 1"));
    const Outcome listed = shell(fmt::format("{}list.py {}", python, name));
    CAPTURE(name, edited.errors, listed.errors);
    CHECK(listed.out == "1 4 4 4 CIRCLE TEXT INSERT INSERT\n");
  }
}

TEST_CASE_METHOD(Folder, "what an edit drops of a DXF is said, and never dropped from the input", "[program]") {
  const std::string plan = dxf_drawing("0 SPLINE 10 0 20 0 10 1 20 1 0 LWPOLYLINE 43 2 10 0 20 0 10 4 20 0 ");
  write("plan.dxf", plan);
  const Outcome refused = greville("elevate plan.dxf --by 1 --curve 1 -o plan.dxf");
  CHECK(refused.code == 1);
  CHECK_THAT(refused.errors, Contains("would lose 1 polyline width"));
  CHECK(read("plan.dxf") == plan);
  CHECK_THAT(greville("elevate plan.dxf --by 1 --curve 1 -o out.dxf").errors,
             Contains("left out of out.dxf: 1 polyline width"));
  CHECK(load(*this / "out.dxf").curves.at(1).curve.degree() == 2);
  CHECK_THAT(shell("cat plan.dxf | '" + program_path() + "' elevate /dev/stdin --by 1 -o out.dxf").errors,
             Contains("layers and units"));
}

}  // namespace greville::test

#include "support/packed.h"

#include "support/checks.h"
#include "support/ordinary_forms.h"
#include "support/sample_files.h"

namespace greville::test {

TEST_CASE("a file that is packed with gzip or zip reads like the plain one", "[io]") {
  const std::string format{GENERATE(from_range(text_formats))};
  const std::string plain = sample_text(format, 2);
  const std::string expected = saved_text(load_text(plain).scene);
  for (const std::string& packed :
       {gzipped(plain), gzipped(plain.substr(0, 50)) + gzipped(plain.substr(50)), zipped({{"a", plain}}),
        zipped({{"folder/", ""}, {"__MACOSX/._a", "x"}, {"folder/a", plain}}, true)}) {
    CHECK(saved_text(load_text(packed).scene) == expected);
  }
}

TEST_CASE("a packed file that is cut, damaged or ambiguous is refused with the cause", "[io]") {
  const std::string plain = "<svg><circle r='1'/></svg>";
  for (const std::string& whole : {gzipped(plain), zipped({{"a.svg", plain}})}) {
    // A zip archive ends with the length of a comment, which nothing needs.
    for (std::size_t length = 4; length < whole.size() - (whole[0] == 'P' ? 2 : 0); ++length) {
      CHECK_THROWS_WITH(load_bytes(whole.substr(0, length), "svgz"), Contains("cut short"));
    }
  }
  std::string gzip = gzipped(plain);
  ++gzip[gzip.size() - 6];
  CHECK_THROWS_WITH(load_text(gzip), Contains("damaged"));
  std::string zip = zipped({{"a.svg", plain}});
  ++zip[zip.find("PK\x01\x02") + 16];
  CHECK_THROWS_WITH(load_text(zip), Contains("damaged"));
  CHECK_THROWS_WITH(load_text(zipped({{"a.svg", plain}, {"b.svg", plain}})), Contains("holds 2 files"));
  CHECK_THROWS_WITH(load_text(gzipped(gzipped(plain))), Contains("compressed twice"));
}

TEST_CASE_METHOD(Folder, "editing a packed DXF keeps what editing the plain one keeps", "[program]") {
  const std::string drawing = dxf_drawing("0 SPLINE 8 walls 71 1 10 0 20 0 10 1 20 1 0 POINT 10 7 20 7 ");
  write("plain.dxf", drawing);
  write("packed.dxf.gz", gzipped(drawing));
  CHECK(greville("elevate plain.dxf --by 1 -o a.dxf").code == 0);
  CHECK(greville("elevate packed.dxf.gz --by 1 -o b.dxf").code == 0);
  CHECK_THAT(read("b.dxf"), Contains("walls") && Catch::Matchers::Equals(read("a.dxf")));
}

}  // namespace greville::test

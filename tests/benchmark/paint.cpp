// Painting an SVG at 1080 by 1080 on one thread, beside librsvg and Cairo. Their time includes filling the pixels,
// which greville leaves to OpenGL.
#include <fmt/format.h>
#include <greville/io.h>
#include <librsvg/rsvg.h>

#include <random>

#include "benchmark/benchmark.h"
#include "io/common/file.h"

namespace greville::benchmark {
namespace {

constexpr int painted_side = 1080;

/// Overlapping leaves of many sizes, a third of them with an outline.
std::string illustration(int count) {
  std::mt19937 random{1};
  std::uniform_real_distribution<double> share;
  std::string text = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">)";
  for (int i = 0; i < count; ++i) {
    const double size = 200 * std::pow(0.1, share(random));
    const glm::dvec2 center{200 + 600 * share(random), 200 + 600 * share(random)};
    text += R"(<path d="M)";
    for (int point = 0; point < 19; ++point) {
      const double reach = size * (0.4 + 0.6 * share(random));
      text += fmt::format("{}{:.2f} {:.2f} ", point == 1 ? "C" : "", center.x + reach * std::cos(point / 3.0),
                          center.y + reach * std::sin(point / 3.0));
    }
    text += fmt::format(R"(Z" fill="#{:06x}" stroke="{}"/>)", random() % 0x1000000, i % 3 == 0 ? "#000" : "none");
  }
  return text + "</svg>";
}

double librsvg_ms(const std::filesystem::path& file) {
  const std::unique_ptr<RsvgHandle, void (*)(void*)> drawing{rsvg_handle_new_from_file(file.c_str(), nullptr),
                                                             g_object_unref};
  if (!drawing) throw FileError{file.string() + ": librsvg cannot read it"};
  const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> image{
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, painted_side, painted_side), cairo_surface_destroy};
  const std::unique_ptr<cairo_t, void (*)(cairo_t*)> context{cairo_create(image.get()), cairo_destroy};
  const RsvgRectangle viewport{0, 0, painted_side, painted_side};
  return best_ms([&] { rsvg_handle_render_document(drawing.get(), context.get(), &viewport, nullptr); });
}

void race_on_picture(const std::string& name, const std::filesystem::path& file) {
  Refiner refiner{load_model(file, {.painted = true})};
  const Box page = refiner.model().page.value_or(Page{refiner.model().bounds()}).box;
  const View view = View::window(glm::ivec2{painted_side}, page.low, page.high);
  const double ours = best_ms([&] { refiner.refine(view, {.threads = 1, .reuse = false}); });
  const double theirs = librsvg_ms(file);
  fmt::print("| {} | {:.2f} | {:.1f} | {:.1f} |\n", name, ours, theirs, theirs / ours);
}

}  // namespace

void race_librsvg(const std::vector<std::filesystem::path>& files) {
  fmt::print("\n| picture | greville, ms | librsvg, ms | ÷ greville's |\n| --- | --: | --: | --: |\n");
  for (const std::filesystem::path& file : files) race_on_picture(file.filename().string(), file);
  for (const int count : files.empty() ? std::vector{30, 300, 3000} : std::vector<int>{})
    race_on_picture(fmt::format("{} leaves", count), io::TemporaryFile{illustration(count)}.path());
}

}  // namespace greville::benchmark

// GoTools' G2: objects, each after a header of its class, the version 1 0, and perhaps a colour.
// Source: "The g2-format, GoTools file format for geometry entities", in the GoTools manual.
#include <fmt/format.h>

#include <algorithm>

#include "io/common/reading.h"
#include "io/g2/sources.h"

namespace greville::io {
namespace g2 {
namespace {

struct Object {
  long long code = 0;
  std::optional<Color> color;
  std::optional<CurveSource> curve;
  std::optional<SurfaceSource> surface;
  /// The curves of each loop, in the surface's parameters.
  std::vector<std::vector<CurveSource>> loops;
};

/// In the surface's parameters, and in space.
std::array<std::optional<CurveSource>, 2> read_curve_on_surface(Words& words) {
  words.whole_number("the flag for the curve that is preferred", 0, 1);
  const std::array codes{words.whole_number("a curve's class", 0, 999), words.whole_number("a curve's class", 0, 999)};
  std::array<std::optional<CurveSource>, 2> curves;
  for (std::size_t i = 0; i < 2; ++i) {
    if (codes[i] == 0) continue;
    // Old files have 1 for a spline curve.
    curves[i] = read_curve(codes[i] == 1 ? static_cast<int>(spline_curve) : codes[i], words);
    if (!curves[i]) throw BadEntity{fmt::format("a curve on a surface cannot be a {}", class_name(codes[i]))};
  }
  return curves;
}

void read_trimmed(Words& words, Object& object) {
  const long long code = words.whole_number("the class of a trimmed surface", 100, 999);
  object.surface = read_surface(code, words);
  if (!object.surface) throw BadEntity{fmt::format("a trimmed surface cannot be a {}", class_name(code))};
  const std::size_t loop_count = words.whole_number("the number of loops", 0, max_entities);
  while (object.loops.size() < loop_count) {
    std::vector<CurveSource>& loop = object.loops.emplace_back();
    const std::size_t curve_count = words.whole_number("the number of curves in a loop", 1, max_entities);
    words.number("a loop's tolerance");
    while (loop.size() < curve_count) {
      std::optional<CurveSource> trim = std::move(read_curve_on_surface(words)[0]);
      if (!trim) throw BadEntity{"a trim curve is given only in space, not in the surface's parameters"};
      loop.push_back(std::move(*trim));
    }
  }
}

Object read_object(Words& words) {
  Object object;
  object.code = words.whole_number("an object's class", 100, 999);
  words.whole_number("the major version", 1, 1);
  words.whole_number("the minor version", 0, 0);
  const std::vector<double> extra = words.numbers("a colour", words.whole_number("the header's length", 0, 16));
  if (extra.size() >= 3) {
    const auto channel = [&](int i) { return static_cast<std::uint8_t>(std::clamp(extra[i], 0.0, 255.0)); };
    object.color = {channel(0), channel(1), channel(2)};
  }
  if (object.code == trimmed_surface) {
    read_trimmed(words, object);
  } else if (object.code == curve_on_surface) {
    // Its surface is not in the file.
    object.curve = std::move(read_curve_on_surface(words)[1]);
    if (!object.curve) throw BadEntity{"a curve is given only in the parameters of a surface that is not there"};
  } else {
    object.curve = read_curve(object.code, words);
    object.surface = read_surface(object.code, words);
  }
  while (!object.curve && !object.surface && words.more()) words.skip_line();
  return object;
}

class Reader {
 public:
  Reader(std::string_view text, Reading& reading) : text_(text), reading_(reading) {}

  void read() {
    find_headers();
    Amount amount;
    const auto count = [&](const Object& object, std::size_t /*start*/) {
      amount.entities += 1;
      amount.points += object.curve ? object.curve->point_count : object.surface ? object.surface->point_count : 0;
      for (const std::vector<CurveSource>& loop : object.loops) {
        amount.entities += static_cast<double>(loop.size());
        for (const CurveSource& trim : loop) amount.points += trim.point_count;
      }
      reading_.check_room(amount);
    };
    for_each_object(count, [](const Words&, std::size_t, const char*) {});
    for_each_object([&](const Object& object, std::size_t start) { add(object, start); },
                    [&](const Words& words, std::size_t start, const char* cause) {
                      if (reading_.wants_warning(start)) reading_.warn(words.place(), cause);
                    });
  }

 private:
  void find_headers() {
    for (Words file{text_}; file.more(); file.skip_line()) {
      if (!starts_.empty() && !is_g2_header(file.peek_line())) continue;
      starts_.push_back(file.offset());
      reading_.check_room({.entities = static_cast<double>(starts_.size())});
    }
    starts_.push_back(text_.size());
  }

  template <class Take, class Report>
  void for_each_object(const Take& take, const Report& report) {
    for (std::size_t i = 0; i + 1 < starts_.size(); ++i) {
      // An object's words end at the next header, so that a wrong count harms only that object.
      Words words{text_.substr(0, starts_[i + 1]), starts_[i]};
      try {
        while (words.more()) take(read_object(words), starts_[i]);
      } catch (const std::invalid_argument& error) {
        report(words, starts_[i], error.what());
      }
    }
  }

  void add(const Object& object, std::size_t start) {
    reading_.advance(static_cast<double>(start) / static_cast<double>(text_.size()));
    if (!object.curve && !object.surface) return reading_.skip(class_name(object.code));
    const bool is_bounded =
        object.curve ? object.curve->axis.bounds.has_value() : !object.loops.empty() || object.surface->axes[1].bounds;
    if (!is_bounded) return reading_.skip("unbounded " + class_name(object.code));
    if (object.curve) return reading_.add(object.curve->make(), object.color);
    std::vector<TrimLoop> loops;
    for (const std::vector<CurveSource>& sources : object.loops) {
      TrimLoop loop{{}, loops.empty()};
      for (const CurveSource& source : sources) loop.curves.push_back({source.make()});
      loops.push_back(std::move(loop));
    }
    reading_.add(face_of(*object.surface, std::move(loops)), object.color);
  }

  std::string_view text_;
  Reading& reading_;
  /// Of each header, and the end of the text.
  std::vector<std::size_t> starts_;
};

}  // namespace
}  // namespace g2

bool is_g2_header(std::string_view line) {
  Words words{line};
  const std::string_view code = words.next();
  if (code.size() != 3 || code.find_first_not_of("0123456789") != std::string_view::npos) return false;
  if (words.next() != "1" || words.next() != "0") return false;
  // A rational point has four numbers too, but never the weight 0.
  const std::string_view extra = words.next();
  return extra == "0" || ((extra == "3" || extra == "4") && words.more());
}

void read_g2(std::string_view text, Reading& reading) {
  g2::Reader{text, reading}.read();
}

}  // namespace greville::io

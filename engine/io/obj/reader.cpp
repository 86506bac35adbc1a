// Wavefront OBJ: its free-form curves and surfaces, with their trimming, and its lines.
// Source: Wavefront's Advanced Visualizer manual, appendix B1.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

#include "io/common/reading.h"
#include "io/common/text.h"
#include "io/common/words.h"
#include "io/geometry/trimming.h"
#include "io/obj/basis.h"
#include "io/obj/statements.h"
#include "spline/construct/transposed.h"

namespace greville::io {
namespace obj {
namespace {

/// They say nothing of the shape of a curve or surface. `mtllib` and its like name files, which are not opened.
constexpr std::array<std::string_view, 22> idle_statements{
    "vt",    "vn",  "o",     "g",        "s",        "mg",  "usemtl", "mtllib", "usemap", "maplib",     "ctech",
    "stech", "lod", "bevel", "c_interp", "d_interp", "res", "scrv",   "sp",     "con",    "shadow_obj", "trace_obj"};

/// A `curv`, `curv2` or `surf`, until its `end`.
struct Element {
  std::string keyword;
  Words start;
  std::array<Interval, 2> ranges = {};
  std::vector<WeightedPoint> points = {};
  std::array<std::vector<double>, 2> parameters = {};
  std::vector<TrimLoop> loops = {};
  /// Its fault has been reported.
  bool bad = false;
};

class Reader {
 public:
  explicit Reader(Reading& reading) : reading_(reading) {}

  void read(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
      const std::size_t end = statement_end(text, at);
      Words words{text.substr(0, end), at};
      const std::string keyword = lower_case(words.next());
      const Words start = words;
      try {
        if (!keyword.empty()) read_statement(keyword, words);
      } catch (const std::invalid_argument& error) {
        // Other elements count on these, and would be misread without them.
        if (keyword == "v" || keyword == "vp") reading_.fail(words.place(), error.what());
        report(start, error.what());
        if (element_) element_->bad = true;
      }
      at = end + 1;
      reading_.advance(static_cast<double>(at) / static_cast<double>(text.size()));
    }
    if (element_ && !element_->bad && element_->keyword != "curv2") {
      const Words start = element_->start;
      finish_element();
      report(start, "the file ends before this element's \"end\", so some of it may be missing");
    }
  }

 private:
  void report(const Words& where, std::string_view cause) {
    if (reading_.wants_warning(where.offset())) reading_.warn(where.place(), cause);
  }

  void read_statement(const std::string& keyword, Words& words) {
    if (keyword == "v") return read_vertex(words, 3, vertices_);
    if (keyword == "vp") return read_vertex(words, 2, parameter_vertices_);
    if (keyword == "parm" || keyword == "trim" || keyword == "hole") return read_body(keyword, words);
    if (std::find(idle_statements.begin(), idle_statements.end(), keyword) != idle_statements.end()) return;
    if (keyword == "curv" || keyword == "curv2" || keyword == "surf" || keyword == "cstype" || keyword == "end" ||
        keyword == "l") {
      finish_element();
    }
    if (keyword == "curv" || keyword == "curv2" || keyword == "surf") return start_element(keyword, words);
    if (keyword == "cstype") return read_type(words);
    if (keyword == "deg" || keyword == "step" || keyword == "bmat") return read_attribute(keyword, words);
    if (keyword == "l") return reading_.add(polyline(net_of(read_references(words, vertices_)).points));
    if (keyword == "end") return;
    reading_.skip(keyword == "f" || keyword == "fo"       ? "polygon"
                  : keyword == "p"                        ? "point"
                  : keyword == "call" || keyword == "csh" ? "reference to another file or a command"
                                                          : "unknown statement");
  }

  static void read_vertex(Words& words, int dimension, std::deque<WeightedPoint>& vertices) {
    WeightedPoint vertex;
    // A parameter vertex on a curve has one coordinate.
    for (int axis = 0; axis < dimension && (dimension == 3 || axis == 0 || words.more()); ++axis) {
      vertex.position[axis] = words.number("a coordinate");
    }
    // Three more numbers are a colour.
    const std::vector<double> rest = remaining_numbers(words, "a weight");
    if (rest.size() == 1 || rest.size() == 4) vertex.weight = rest.front();
    vertices.push_back(vertex);
  }

  static std::vector<double> remaining_numbers(Words& words, std::string_view what) {
    std::vector<double> values;
    while (words.more()) values.push_back(words.number(what));
    return values;
  }

  /// A reference counts from 1, or back from −1.
  static std::size_t index_of(std::string_view word, std::size_t count, std::string_view kind) {
    constexpr long long most = 1'000'000'000'000;
    const long long number = to_whole_number(word.substr(0, word.find('/')), "a reference", -most, most);
    if (number == 0 || static_cast<std::size_t>(std::abs(number)) > count) {
      throw BadEntity{fmt::format("there is no {} {}: {} come before it", kind, number, count)};
    }
    return number > 0 ? number - 1 : count + number;
  }

  static std::vector<WeightedPoint> read_references(Words& words, const std::deque<WeightedPoint>& vertices) {
    std::vector<WeightedPoint> points;
    while (words.more()) points.push_back(vertices[index_of(words.next(), vertices.size(), "vertex")]);
    return points;
  }

  void read_type(Words& words) {
    constexpr std::array<std::string_view, 5> names{"bspline", "bezier", "cardinal", "taylor", "bmatrix"};
    std::string name = lower_case(words.next());
    rational_ = name == "rat";
    if (rational_) name = lower_case(words.next());
    const auto* found = std::find(names.begin(), names.end(), name);
    type_.reset();
    if (found == names.end()) throw BadEntity{fmt::format("\"{}\" is no type of curve or surface", printable(name))};
    type_ = static_cast<Type>(found - names.begin());
  }

  static int read_direction(Words& words) {
    const std::string name = lower_case(words.next());
    if (name != "u" && name != "v") throw BadEntity{fmt::format("\"{}\" stands where u or v should", printable(name))};
    return name == "u" ? 0 : 1;
  }

  void read_attribute(const std::string& keyword, Words& words) {
    if (keyword == "bmat") {
      std::vector<double>& matrix = attributes_[read_direction(words)].matrix;
      matrix.clear();
      matrix = remaining_numbers(words, "an entry");
      return;
    }
    // What a bad statement meant to replace must not be used in its place.
    if (keyword == "deg") attributes_[0].degree = attributes_[1].degree = 0;
    if (keyword == "step") attributes_[0].step = attributes_[1].step = 0;
    for (Attributes& attributes : attributes_) {
      if (keyword == "deg") attributes.degree = static_cast<int>(words.whole_number("the degree", 1, max_degree));
      if (keyword == "step") attributes.step = words.whole_number("the step", 1, max_control_points);
      if (!words.more()) break;
    }
  }

  void start_element(const std::string& keyword, Words& words) {
    reading_.count_entities();
    element_ = Element{keyword, words};
    if (keyword == "curv2") trim_curves_.emplace_back();
    for (int i = 0; i < (keyword == "surf" ? 2 : keyword == "curv" ? 1 : 0); ++i) {
      element_->ranges[i] = {words.number("the start of a range"), words.number("the end of a range")};
    }
    element_->points = read_references(words, keyword == "curv2" ? parameter_vertices_ : vertices_);
  }

  void read_body(const std::string& keyword, Words& words) {
    if (!element_) throw BadEntity{fmt::format("\"{}\" stands outside a curve or surface", keyword)};
    if (element_->bad) return;
    if (keyword == "parm") {
      std::vector<double>& parameters = element_->parameters[read_direction(words)];
      parameters = remaining_numbers(words, "a parameter");
      return;
    }
    TrimLoop& loop = element_->loops.emplace_back(TrimLoop{{}, keyword == "trim"});
    while (words.more()) {
      const Interval range{words.number("the start of a range"), words.number("the end of a range")};
      const std::size_t index = index_of(words.next(), trim_curves_.size(), "curv2");
      if (!trim_curves_[index]) throw BadEntity{fmt::format("curv2 {} could not be read", index + 1)};
      reading_.count_entities();
      Curve part = part_in(*trim_curves_[index], range);
      reading_.check_points(copied_points_ += part.points().size());
      loop.curves.push_back({std::move(part), range.start > range.end});
    }
  }

  void finish_element() {
    std::optional<Element> element = std::exchange(element_, std::nullopt);
    if (!element || element->bad) return;
    try {
      if (!type_) throw BadEntity{"no \"cstype\" gives its type"};
      if (!rational_) {
        for (WeightedPoint& point : element->points) point.weight = 1;
      }
      if (element->keyword == "surf") return reading_.add(surface_of(*element));
      if (element->keyword == "curv") return reading_.add(part_in(curve_of(*element), element->ranges[0]));
      trim_curves_.back() = curve_of(*element);
    } catch (const std::invalid_argument& error) {
      report(element->start, error.what());
    }
  }

  struct ElementNet {
    std::vector<glm::dvec3> points;
    std::vector<double> weights;
  };

  static ElementNet net_of(const std::vector<WeightedPoint>& points) {
    ElementNet net;
    net.points.reserve(points.size());
    net.weights.reserve(points.size());
    for (const WeightedPoint& point : points) {
      net.points.push_back(point.position);
      net.weights.push_back(point.weight);
    }
    return net;
  }

  Basis basis_of(Element& element, int direction) const {
    std::vector<double>& parameters = element.parameters[direction];
    // One segment needs no more than its range.
    if (parameters.empty() && type_ != Type::bspline) {
      const auto [low, high] = std::minmax(element.ranges[direction].start, element.ranges[direction].end);
      parameters = {std::min(low, 0.0), std::max(high, 1.0)};
    }
    return {*type_, attributes_[direction], std::move(parameters)};
  }

  Curve curve_of(Element& element) {
    const Basis basis = basis_of(element, 0);
    if (element.points.size() != basis.given_size()) {
      throw BadEntity{fmt::format("its degree and \"parm\" need {} control points, but there are {}",
                                  basis.given_size(), element.points.size())};
    }
    reading_.check_points(copied_points_ += basis.size());
    ElementNet net = net_of(basis.convert(std::move(element.points), rational_));
    return {basis.degree(), basis.knots(), std::move(net.points), std::move(net.weights)};
  }

  Surface surface_of(Element& element) {
    const Basis u = basis_of(element, 0);
    const Basis v = basis_of(element, 1);
    if (element.points.size() / u.given_size() != v.given_size() || element.points.size() % u.given_size() != 0) {
      throw BadEntity{fmt::format("its degrees and \"parm\" need {} × {} control points, but there are {}",
                                  u.given_size(), v.given_size(), element.points.size())};
    }
    reading_.check_points(copied_points_ += u.size() * v.size());
    ElementNet net =
        net_of(v.convert(transposed(u.convert(std::move(element.points), rational_), u.size()), rational_));
    Surface surface{u.degree(), v.degree(), u.knots(), v.knots(), std::move(net.points), std::move(net.weights)};
    return part_in(std::move(surface), element.ranges[0], element.ranges[1]).trimmed(std::move(element.loops));
  }

  Reading& reading_;
  std::deque<WeightedPoint> vertices_;
  std::deque<WeightedPoint> parameter_vertices_;
  /// One for each `curv2`, empty where it was bad.
  std::vector<std::optional<Curve>> trim_curves_;
  /// Also those of elements that turned out bad, which cost time all the same.
  std::size_t copied_points_ = 0;
  std::optional<Type> type_;
  bool rational_ = false;
  std::array<Attributes, 2> attributes_;
  std::optional<Element> element_;
};

}  // namespace
}  // namespace obj

bool is_obj_statement(std::string_view line) {
  const std::string keyword = lower_case(Words{line}.next());
  return keyword == "v" || keyword == "vp" || keyword == "cstype" || keyword == "deg" ||
         std::find(obj::idle_statements.begin(), obj::idle_statements.end(), keyword) != obj::idle_statements.end();
}

void read_obj(std::string_view text, Reading& reading) {
  obj::check_counts(text, reading);
  obj::Reader{reading}.read(text);
}

}  // namespace greville::io

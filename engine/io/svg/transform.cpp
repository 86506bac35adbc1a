#include "io/svg/transform.h"

#include <fmt/format.h>

#include <glm/ext/matrix_transform.hpp>

#include "io/svg/css/scanner.h"
#include "io/svg/css/units.h"

namespace greville::io::svg {
namespace {

using Terms = std::vector<std::string_view>;

/// Numbers with their units. In SVG's attribute they may touch, as in "1-2".
std::optional<Terms> terms_in(std::string_view text) {
  Terms terms;
  while (!(text = Scanner{text}.rest()).empty()) {
    std::string_view after = text;
    if (!take_number(after)) return std::nullopt;
    after.remove_prefix(std::min(after.find_first_of(" \t\n\r\f,+-."), after.size()));
    terms.push_back(text.substr(0, text.size() - after.size()));
    text = after;
  }
  return terms;
}

class TransformReader {
 public:
  TransformReader(const ViewBox& box, double font_px) : box_(box), font_px_(font_px) {}

  glm::dmat4 read(std::string_view list) {
    text_ = list;
    return function_list();
  }

  glm::dmat4 read(const ComputedStyle& style) {
    const auto start = [&](std::string_view property) {
      text_ = style[property];
      return !text_.empty() && !equal_but_for_case(text_, "none");
    };
    glm::dmat4 product{1};
    for (const std::string_view name : {"translate", "rotate", "scale"}) {
      if (start(name)) product *= single_property(name);
    }
    if (start("transform")) product *= function_list();
    if (product == glm::dmat4{1}) return product;
    const glm::dvec2 pivot = box_.corner + (start("transform-origin") ? origin() : glm::dvec2{0});
    product = translation(pivot) * product * translation(-pivot);
    if (product[0][3] != 0 || product[1][3] != 0 || product[3][3] != 1) throw BadEntity{"it is in perspective"};
    return {product[0][0], product[0][1], 0, 0, product[1][0], product[1][1], 0, 0, 0, 0, 1, 0,
            product[3][0], product[3][1], 0, 1};
  }

 private:
  template <class Value>
  [[nodiscard]] Value known(std::optional<Value> value) const {
    if (!value) throw BadEntity{fmt::format("\"{}\" is not a transform", printable(text_))};
    return std::move(*value);
  }

  [[nodiscard]] double distance(std::string_view term, int axis) const {
    return known(parse_length(term, axis < 2 ? box_.size[axis] : 0, font_px_));
  }
  [[nodiscard]] double factor(std::string_view term) const { return known(parse_length(term, 1)); }
  [[nodiscard]] double angle(std::string_view term) const { return known(parse_angle(term)); }

  [[nodiscard]] glm::dmat4 function_list() const {
    glm::dmat4 product{1};
    for (std::string_view rest = text_; !(rest = Scanner{rest}.rest()).empty();) {
      const std::size_t open = rest.find('(');
      const std::size_t close = rest.find(')');
      const bool whole = open < close && close != std::string_view::npos;
      const Terms terms = known(whole ? terms_in(rest.substr(open + 1, close - open - 1)) : std::nullopt);
      product *= known(function(lower_case(trim(rest.substr(0, open))), terms));
      rest.remove_prefix(close + 1);
    }
    return product;
  }

  /// CSS's `translate`, `rotate` and `scale`.
  [[nodiscard]] glm::dmat4 single_property(std::string_view name) const {
    const bool names_axis = name == "rotate" && text_.find_first_of("xyz") == 0;
    const Terms terms = known(terms_in(text_.substr(names_axis ? 1 : 0)));
    return known(function(fmt::format("{}{}", name,
                                      names_axis         ? text_.substr(0, 1)
                                      : terms.size() > 2 ? "3d"
                                                         : ""),
                          terms));
  }

  [[nodiscard]] std::optional<glm::dmat4> function(std::string_view name, const Terms& terms) const {
    const std::size_t count = terms.size();
    if (name.starts_with("matrix")) return matrix(name, terms);
    if (name == "rotate" && count == 3) {
      const glm::dvec2 pivot{distance(terms[1], 0), distance(terms[2], 1)};
      return glm::rotate(translation(pivot), angle(terms[0]), {0, 0, 1}) * translation(-pivot);
    }
    if (name == "rotate3d" && count == 4) {
      const glm::dvec3 axis{factor(terms[0]), factor(terms[1]), factor(terms[2])};
      return axis == glm::dvec3{0} ? glm::dmat4{1} : glm::rotate(glm::dmat4{1}, angle(terms[3]), axis);
    }
    // The others take one term for the axis that they name, or else one for each axis from x on.
    const std::size_t named = name.empty() ? std::string_view::npos : std::string_view{"xyz"}.find(name.back());
    const bool is_3d = name.ends_with("3d");
    const bool has_axis = named != std::string_view::npos;
    if (is_3d ? count != 3 : count == 0 || count > (has_axis ? 1 : 2)) return std::nullopt;
    name.remove_suffix(is_3d ? 2 : has_axis ? 1 : 0);
    const int first = has_axis ? static_cast<int>(named) : 0;
    glm::dvec3 values{name == "scale" ? 1.0 : 0.0};
    for (int axis = first; axis < first + static_cast<int>(count); ++axis) {
      const std::string_view term = terms[axis - first];
      values[axis] = name == "translate" ? distance(term, axis) : name == "scale" ? factor(term) : angle(term);
    }
    if (name == "translate") return glm::translate(glm::dmat4{1}, values);
    if (name == "scale")
      return glm::scale(glm::dmat4{1}, count == 1 && !has_axis ? glm::dvec3{values.x, values.x, 1} : values);
    if (name == "skew") return glm::dmat4{glm::dmat2{1, std::tan(values.y), std::tan(values.x), 1}};
    if (name != "rotate" || count != 1) return std::nullopt;
    return glm::rotate(glm::dmat4{1}, values[first], glm::dmat3{1}[has_axis ? first : 2]);
  }

  [[nodiscard]] std::optional<glm::dmat4> matrix(std::string_view name, const Terms& terms) const {
    if (terms.size() != (name == "matrix" ? 6U : name == "matrix3d" ? 16U : 0U) || terms.empty()) return std::nullopt;
    constexpr std::array<std::size_t, 6> flat_places{0, 1, 4, 5, 12, 13};
    glm::dmat4 result{1};
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const auto place = static_cast<int>(name == "matrix" ? flat_places[i] : i);
      result[place / 4][place % 4] = factor(terms[i]);
    }
    return result;
  }

  [[nodiscard]] glm::dvec2 origin() const {
    const std::string lower = lower_case(text_);
    Terms terms = split_outside(lower, " \t\n\r\f,");
    terms.resize(2, "center");
    if (terms[0] == "top" || terms[0] == "bottom" || terms[1] == "left" || terms[1] == "right")
      std::swap(terms[0], terms[1]);
    const auto along = [&](int axis, std::string_view low, std::string_view high) {
      const std::string_view term = terms[axis];
      return distance(term == low ? "0" : term == "center" ? "50%" : term == high ? "100%" : term, axis);
    };
    return {along(0, "left", "right"), along(1, "top", "bottom")};
  }

  ViewBox box_;
  double font_px_;
  /// Of the property that is being read.
  std::string_view text_;
};

}  // namespace

bool transforms_by_own_box(const ComputedStyle& style) {
  return style.has("transform-box") && !style.is("transform-box", "view-box") &&
         (style.has("transform") || style.has("translate") || style.has("rotate") || style.has("scale"));
}

glm::dmat4 transform_in(std::string_view list) {
  return TransformReader{{}, 0}.read(list);
}

glm::dmat4 transform_of(const ComputedStyle& style, const ViewBox& box) {
  return TransformReader{box, style.font_px()}.read(style);
}

}  // namespace greville::io::svg

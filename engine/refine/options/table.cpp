// Every option's name, range and explanation.
#include <type_traits>

#include <greville/options.h>

namespace greville {
namespace {

using Group = Option::Group;
using Kind = Option::Kind;

template <class T>
struct Field {
  using Value = T;
  static constexpr bool optional = false;
};

template <class T>
struct Field<std::optional<T>> {
  using Value = T;
  static constexpr bool optional = true;
};

template <class Whole, class Member, class Owner>
auto& field_of(Whole& settings, Member Owner::*member) {
  if constexpr (std::is_same_v<Owner, AdaptiveSettings>) {
    return settings.adaptive.*member;
  } else if constexpr (std::is_same_v<Owner, ClassicSettings>) {
    return settings.classic.*member;
  } else {
    return settings.*member;
  }
}

template <class Value>
double number_of(Value value) {
  if constexpr (std::is_same_v<Value, Milliseconds>) {
    return value.count();
  } else {
    return static_cast<double>(value);
  }
}

/// The option, tied to a member whose type decides its kind.
template <class Member, class Owner>
Option tied(Member Owner::*member, Option option) {
  using Value = typename Field<Member>::Value;
  using Number = std::conditional_t<std::is_enum_v<Value>, int, Value>;
  option.kind = std::is_enum_v<Value>         ? Kind::choice
                : std::is_same_v<Value, bool> ? Kind::flag
                : std::is_same_v<Value, int>  ? Kind::whole
                                              : Kind::number;
  if (option.kind == Kind::choice) option.most = static_cast<double>(option.choices.size() - 1);
  if (option.kind == Kind::flag) option.most = 1;
  option.can_be_open = Field<Member>::optional;
  option.get = [member](const Settings& settings) -> std::optional<double> {
    const std::optional<Value> value = field_of(settings, member);
    return value ? std::optional{number_of(*value)} : std::nullopt;
  };
  option.set = [member](Settings& settings, std::optional<double> value) {
    field_of(settings, member) = value ? Member{static_cast<Value>(static_cast<Number>(*value))} : Member{};
  };
  return option;
}

bool always(const Settings& /*settings*/) {
  return true;
}

bool adaptive(const Settings& settings) {
  return is_adaptive(settings.method);
}

bool rates_rows(const Settings& settings) {
  return adaptive(settings) && settings.net != Net::local;
}

bool has_budget(const Settings& settings) {
  return settings.budget && holds_tolerance(settings);
}

template <StoppingRule... Rules>
bool stops_by(const Settings& settings) {
  return adaptive(settings) && ((settings.adaptive.stopping == Rules) || ...);
}

bool switches(const Settings& settings) {
  return adaptive(settings) && settings.adaptive.then;
}

bool switches_threshold(const Settings& settings) {
  return switches(settings) && stops_by<StoppingRule::threshold>(settings);
}

template <Method... Methods>
bool method_is(const Settings& settings) {
  return ((settings.method == Methods) || ...);
}

/// What every option has.
struct Words {
  std::string_view name;
  std::string_view label;
  std::string_view help;
};

class Table {
 public:
  /// For the options that follow.
  void start(Group group) { group_ = group; }

  template <class Member>
  void number(Member member, const Words& words, bool (*applies)(const Settings&), std::string_view unit,
              Interval range, Interval usual) {
    options.push_back(tied(member, {words.name, words.label, group_, words.help, applies, Kind::number, unit,
                                    range.start, range.end, usual}));
  }

  /// Without choices, a flag.
  template <class Member>
  void choice(Member member, const Words& words, bool (*applies)(const Settings&),
              std::vector<std::string_view> choices = {}, double least = 0) {
    options.push_back(tied(
        member,
        {words.name, words.label, group_, words.help, applies, Kind::choice, {}, least, 0, {}, std::move(choices)}));
  }

  std::vector<Option> options;

 private:
  Group group_ = Group::general;
};

std::vector<std::string_view> method_names(Method last) {
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i <= static_cast<std::size_t>(last); ++i) names.push_back(method_traits[i].name);
  return names;
}

constexpr Interval any_rating{0, 1e12};
constexpr Interval usual_rating{0.01, 100};

void add_placement_and_stopping(Table& table) {
  using A = AdaptiveSettings;
  constexpr auto by_progress = stops_by<StoppingRule::threshold, StoppingRule::movement>;
  table.start(Group::placement);
  table.choice(&A::placement, {"placement", "Placement", "Where in the worst local polygon the knot goes"}, adaptive,
               {"midway", "start", "end", "uniform", "chaikin", "parity", "bezier", "widest"});
  table.choice(&A::overflow,
               {"overflow", "On overflow", "What becomes of a knot whose multiplicity would pass the degree"}, adaptive,
               {"perturb", "halve", "skip"});
  table.number(&A::repeat_above,
               {"repeat-above", "Double above", "Insert the knot twice where the criterion is above this"}, adaptive,
               criterion_unit, any_rating, usual_rating);

  table.start(Group::stopping);
  table.choice(&A::stopping, {"stop", "Stop by", "When a curve is done; the first two hold the tolerance"}, adaptive,
               {"tolerance", "second-derivative", "threshold", "movement"});
  table.number(&A::threshold, {"threshold", "Threshold", "Stop when the criterion is nowhere above this"},
               stops_by<StoppingRule::threshold>, criterion_unit, any_rating, usual_rating);
  table.number(&A::movement_px, {"movement", "Movement", "Stop when a knot moves no control point further than this"},
               stops_by<StoppingRule::movement>, "px", {0, 1e6}, {0.01, 50});
  table.number(&A::check_from, {"check-from", "Check from", "Do not stop before a curve has this many vertices"},
               by_progress, "vertices", {0, 1e6}, {1, 1000});
  table.number(&A::check_every, {"check-every", "Check every", "Consider stopping only at every so many steps"},
               by_progress, "steps", {1, 1e6}, {1, 100});
  table.number(&A::max_knots,
               {"max-knots", "Most knots", "Insert at most this many knots in a curve; 500 with a threshold"}, adaptive,
               "knots", {0, 8e6}, {1, 1e4});
}

void add_polygon_and_switching(Table& table) {
  using A = AdaptiveSettings;
  const std::vector<std::string_view> partitions{"sliding", "blocks", "knots"};
  table.start(Group::polygon);
  table.choice(&A::partition,
               {"partition", "Partition", "Local polygons that overlap, lie end to end, or end at multiple knots"},
               adaptive, partitions);
  table.number(&A::local_size,
               {"local-size", "Local size", "The points of a local polygon; at least what the criterion needs"},
               adaptive, "points", {2, max_degree + 1}, {2, 26});
  table.number(&A::uniform_first,
               {"uniform-first", "Even first", "Spread this many knots evenly over each curve first"}, adaptive,
               "knots", {0, 1e6}, {0, 500});
  table.number(&A::rounds_from,
               {"rounds-from", "Rounds from", "From this size on, refine a curve's worst tenth at once"}, adaptive,
               "vertices", {0, 1e9}, {10, 1e5});
  table.choice(&A::rounded, {"rounded", "Rounded corners", "Draw arcs in place of the polygon's corners"}, adaptive);
  table.choice(&A::keep_off_screen,
               {"keep-off-screen", "Keep what is off screen", "Also refine what lies up to four images away"},
               adaptive);

  table.start(Group::switching);
  table.choice(&A::then, {"then", "Then", "A second criterion that takes over on the way"}, adaptive,
               method_names(Method::area), 1);
  table.number(&A::switch_after,
               {"switch-after", "After", "Switch after this many knots, or when the first criterion is done"}, switches,
               "knots", {0, 8e6}, {1, 1000});
  table.number(&A::then_threshold, {"then-threshold", "Threshold", "The second criterion's threshold"},
               switches_threshold, criterion_unit, any_rating, usual_rating);
  table.choice(&A::then_partition, {"then-partition", "Partition", "The second criterion's partition"}, switches,
               partitions);
}

void add_classic(Table& table) {
  using C = ClassicSettings;
  constexpr auto by_angle = method_is<Method::recursive_angle>;
  table.start(Group::classic);
  table.number(&C::samples, {"samples", "Samples", "Points on each curve, in uniform and weighted"},
               method_is<Method::uniform, Method::weighted>, "a curve", {2, 1e7}, {2, 5000});
  table.number(&C::span_samples, {"span-samples", "Samples", "Points on each span, in span-uniform"},
               method_is<Method::span_uniform>, "a span", {2, 1e7}, {2, 500});
  table.number(&C::first_samples,
               {"first-samples", "First samples", "Points on each curve before recursive-angle halves any"}, by_angle,
               "a curve", {3, 1e7}, {3, 500});
  table.number(&C::max_angle_degrees,
               {"max-angle", "Angle", "In recursive-angle, halve both sides of a corner this sharp"}, by_angle, "°",
               {1e-6, 180}, {0.1, 90});
  table.number(&C::max_depth, {"max-depth", "Depth", "How often recursive-angle may halve"}, by_angle, "levels",
               {0, 40}, {0, 15});
  table.number(&C::length_weight,
               {"length-weight", "Length weight", "In weighted, 1 goes by length alone and 0 by angle alone"},
               method_is<Method::weighted>, "", {0, 1}, {0, 1});
  table.number(&C::rounds, {"rounds", "Rounds", "In chaikin and lane-riesenfeld; each about doubles the points"},
               method_is<Method::chaikin, Method::lane_riesenfeld>, "rounds", {0, 24}, {0, 10});
  table.number(&C::cutting_ratio, {"cutting-ratio", "Cutting ratio", "How much chaikin cuts from each end of an edge"},
               method_is<Method::chaikin>, "of an edge", {0, 0.5}, {0, 0.5});
}

std::vector<Option> make_options() {
  Table table;
  table.number(&Settings::tolerance_px,
               {"tolerance", "Tolerance", "How far the polygon may be from the curve on screen"}, always, "px",
               {least_tolerance_px({1, 1}), max_image_side}, {0.01, 50});
  table.choice(&Settings::method, {"method", "Method", "How knots or samples are chosen"}, always,
               method_names(Method::even));
  table.choice(&Settings::polygon,
               {"polygon", "Polygon", "The refined control polygon, or the polygon with the fewest vertices"},
               method_is<Method::predict, Method::even>, {"control", "tight"});
  table.choice(&Settings::evaluation,
               {"evaluate", "Evaluate", "Whether vertices are streamed, or worked out by the vertex shader"},
               method_is<Method::even>, {"cpu", "gpu"});
  table.start(Group::budget);
  table.number(&Settings::budget,
               {"budget", "Budget", "Time for refinement in each frame; where it is short, all is drawn more coarsely"},
               holds_tolerance, "ms", {1e-6, 1e9}, {0.1, 100});
  table.number(&Settings::falloff,
               {"falloff", "Falloff", "How strongly a short budget favours the centre or the cursor; 0 is even"},
               has_budget, "", {0, 1000}, {0, 20});
  table.start(Group::surface);
  table.choice(&Settings::net, {"net", "Net", "Refine a surface block by block, or with one knot vector a direction"},
               always, {"local", "global"});
  table.number(
      &AdaptiveSettings::threshold_u,
      {"threshold-u", "Threshold in u", "Rows of a global net that are rated above this along u get more knots"},
      rates_rows, criterion_unit, any_rating, usual_rating);
  table.number(&AdaptiveSettings::threshold_v, {"threshold-v", "Threshold in v", "The same along v"}, rates_rows,
               criterion_unit, any_rating, usual_rating);
  table.choice(&AdaptiveSettings::base_polygon,
               {"base-polygon", "Base polygon", "Rate a global net by the distance to a base polygon, in pixels"},
               rates_rows);
  add_placement_and_stopping(table);
  add_polygon_and_switching(table);
  add_classic(table);
  return std::move(table.options);
}

}  // namespace

const std::vector<Option>& options() {
  static const std::vector<Option> table = make_options();
  return table;
}

}  // namespace greville
